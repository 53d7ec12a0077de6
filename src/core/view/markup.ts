import { change, type Change } from '../model/changes.js';
import { IdMaker } from '../model/ids.js';
import { getField, sameJson } from '../model/json.js';
import type { Transactions } from '../model/transactions.js';
import type { NodeRecord, PortRecord, RecordKind } from '../model/records.js';
import type { Bindings } from './bindings.js';
import type { FieldsElement, Host, ItemElement, NodeElement, Registrar } from './host.js';
import { describeElement, readElement } from './read-element.js';

export interface MarkupHooks {
  /** There is something to catch up on. */
  pending(): void;
  /** The element now stands for this record, or stands somewhere else. */
  bound(id: string, element: ItemElement): void;
  showNow(element: NodeElement): void;
  /** A generated node's content has these ports. */
  contentPorts(id: string, ports: readonly PortRecord[]): void;
}

/**
 * Turns what the page says with elements into records. It only takes notes until somebody reads the model
 * or a frame is due, so the order of arrival never matters, and leaving and coming back is no change.
 */
export class Markup implements Registrar {
  /** True while the kit itself changes the DOM, which is not the owner speaking. */
  private muted = false;
  private readonly dirty = new Set<ItemElement>();
  private readonly arrivals = new Set<ItemElement>();
  private readonly departures = new Set<ItemElement>();
  /** Elements whose id is taken. One steps in when the holder leaves. */
  private readonly duplicates = new Set<ItemElement>();
  private readonly madeUpIds = new WeakMap<ItemElement, string>();
  private readonly told = new WeakMap<ItemElement, string[]>();
  private readonly ids = new IdMaker((id) => this.transactions.store.has(id));

  constructor(
    private readonly host: Host,
    private readonly transactions: Transactions,
    private readonly bindings: Bindings,
    private readonly hooks: MarkupHooks,
  ) {}

  get isBehind(): boolean {
    return this.dirty.size + this.departures.size > 0;
  }

  arrived(element: ItemElement): void {
    this.departures.delete(element);
    if (element.isGenerated || (this.muted && this.bindings.idOf(element) !== undefined)) return this.hooks.pending();
    this.arrivals.add(element);
    this.changed(element);
  }

  changed(element: ItemElement): void {
    this.dirty.add(element);
    this.hooks.pending();
  }

  /** What has just changed in the element is known already, and need not be read. */
  understood(element: ItemElement): void {
    this.dirty.delete(element);
  }

  left(element: ItemElement): void {
    this.dirty.delete(element);
    this.arrivals.delete(element);
    if (this.bindings.idOf(element) === undefined && !this.duplicates.has(element)) return;
    this.departures.add(element);
    this.hooks.pending();
  }

  showNow(element: NodeElement): void {
    this.hooks.showNow(element);
  }

  /** Runs the kit's own changes to the DOM. */
  quietly(write: () => void): void {
    const wasMuted = this.muted;
    this.muted = true;
    try {
      write();
    } finally {
      this.muted = wasMuted;
    }
  }

  catchUp(): void {
    // A canvas that is out of the page keeps its diagram, since its children left only with it.
    if (this.muted || !this.host.element.isConnected || !this.isBehind) return;
    const changes: Change[] = [];
    let reordered = false;
    this.quietly(() => {
      const vacated = this.releaseAll();
      const speakers = [...this.dirty].filter((element) => element.registrar === this);
      this.dirty.clear();
      const bound = speakers.filter((element) => this.bind(element, vacated));
      for (const [id, kind] of vacated) this.write(kind, id, undefined, changes);
      for (const element of bound) this.read(element, changes);
      reordered = this.followDocumentOrder();
    });
    if (changes.length || reordered) this.transactions.announce({ changes, reordered, isFromMarkup: true });
  }

  /** Frees the ids of the elements that have left or been renamed, and returns them. */
  private releaseAll(): Map<string, RecordKind> {
    const vacated = new Map<string, RecordKind>();
    const release = (element: ItemElement): void => {
      const id = this.bindings.release(element);
      if (id === undefined) return;
      if (element.registrar === this || !element.registrar) element.sleep();
      // Data stays when the page sweeps its generated element away. It is generated again.
      if (element.isGenerated) this.hooks.bound(id, element);
      else vacated.set(id, element.recordKind);
    };
    for (const element of this.departures) {
      release(element);
      this.duplicates.delete(element);
    }
    this.departures.clear();
    for (const element of this.dirty) {
      const id = this.bindings.idOf(element);
      if (!element.isGenerated && id !== (element.wantedId ?? this.madeUpIds.get(element))) release(element);
    }
    if (vacated.size) for (const element of this.duplicates) this.dirty.add(element);
    return vacated;
  }

  private bind(element: ItemElement, vacated: Map<string, RecordKind>): boolean {
    const kind = element.recordKind;
    if (this.bindings.idOf(element) !== undefined || element.isGenerated)
      return this.bindings.idOf(element) !== undefined;
    const id = element.wantedId ?? this.madeUpId(element);
    const holder = this.bindings.elementOf(id);
    const isOtherKind = this.transactions.store.list(kind === 'node' ? 'edge' : 'node').has(id) && !vacated.has(id);
    if ((holder && !holder.isGenerated) || isOtherKind) {
      const message = `${describeElement(element, id)}: another node or edge has this id, so this one is not shown.`;
      if (!this.duplicates.has(element)) this.host.report({ code: 'duplicate-id', message, id });
      this.duplicates.add(element);
      return false;
    }
    if (holder) {
      this.bindings.release(holder);
      holder.remove();
    }
    if (vacated.get(id) === kind) vacated.delete(id);
    this.duplicates.delete(element);
    this.bindings.bind(id, element);
    return true;
  }

  private madeUpId(element: ItemElement): string {
    let id = this.madeUpIds.get(element);
    if (id === undefined || this.bindings.elementOf(id)) id = this.ids.for(element.recordKind, element.fields);
    this.madeUpIds.set(element, id);
    return id;
  }

  private read(element: ItemElement, changes: Change[]): void {
    const id = this.bindings.idOf(element)!;
    const known = this.transactions.store.list(element.recordKind).get(id);
    const parent = element.container && this.bindings.idOf(element.container);
    const { record, contentPorts, problems } = readElement(element, id, known, parent);
    this.write(element.recordKind, id, record, changes);
    if (contentPorts) this.hooks.contentPorts(id, contentPorts);
    this.hooks.bound(id, element);

    const told = this.told.get(element);
    for (const problem of problems) if (!told?.includes(problem.message)) this.host.report(problem);
    if (told || problems.length)
      this.told.set(
        element,
        problems.map(({ message }) => message),
      );

    if (this.host.settings.controlled) return;
    reflect(element, record);
    if (element.recordKind === 'node' && !element.isGenerated) {
      element.declaredPorts().forEach((port, index) => reflect(port, (record as NodeRecord).ports?.[index] ?? {}));
    }
  }

  private write(kind: RecordKind, id: string, record: object | undefined, changes: Change[]): void {
    const known = this.transactions.store.list(kind).get(id);
    if (sameJson(known, record)) return;
    const made = change(kind, id, known, record);
    this.transactions.store.write(made);
    changes.push(made);
  }

  /** Puts the records of newcomers where their elements stand, since the browser paints in that order. */
  private followDocumentOrder(): boolean {
    let moved = false;
    for (const kind of ['node', 'edge'] as const) {
      if (![...this.arrivals].some((element) => element.recordKind === kind)) continue;
      let next: string | undefined;
      for (const element of [...this.host.element.querySelectorAll<ItemElement>(`flow-${kind}`)].reverse()) {
        const id = element.isGenerated ? undefined : this.bindings.idOf(element);
        if (id === undefined) continue;
        if (this.arrivals.has(element)) moved = this.transactions.store.list(kind).move(id, next) || moved;
        next = id;
      }
    }
    this.arrivals.clear();
    return moved;
  }
}

/** Brings attributes up to date with the properties that the page has set. */
function reflect(element: FieldsElement, record: object): void {
  for (const name of element.unreflected ?? []) {
    // The record's ports include those of the child elements, which the attribute must not repeat.
    element.writeField(name, name === 'ports' ? element.fields.ports : getField(record, name));
  }
  element.unreflected = undefined;
}
