import type { Change } from '../model/changes.js';
import { schemas } from '../model/fields.js';
import { differingFields, getField } from '../model/json.js';
import type { Notice } from '../model/transactions.js';
import type { EdgeRecord, NodeRecord, PortRecord, RecordKind } from '../model/records.js';
import type { Store } from '../model/store.js';
import type { Bindings } from './bindings.js';
import { orderElements } from './element-order.js';
import type { FieldsElement, Host, ItemElement, NodeElement, PortElement } from './host.js';

/** An element that was taken out of the page, and where it stood. */
interface Parked<Taken extends Element> {
  element: Taken;
  parent: ParentNode | null;
  next: ChildNode | null;
}

function park<Taken extends Element>(element: Taken): Parked<Taken> {
  const parked = { element, parent: element.parentNode, next: element.nextSibling };
  element.remove();
  return parked;
}

function putBack({ element, parent, next }: Parked<Element>, fallback: Element): void {
  if (parent?.isConnected === fallback.isConnected)
    parent.insertBefore(element, next?.parentNode === parent ? next : null);
  else fallback.append(element);
}

/** Writes the fields in which two records differ. A node's ports are not one attribute, and are left out. */
export function writeFields(element: FieldsElement, kind: RecordKind | 'port', before: object, after: object): void {
  for (const name of differingFields(before, after)) {
    if (schemas[kind].has(name) && name !== 'ports') element.writeField(name, getField(after, name));
  }
}

export function createElement(host: Host, kind: RecordKind, record: NodeRecord | EdgeRecord): ItemElement {
  const element = host.create(kind);
  element.setAttribute(`${kind}-id`, record.id);
  writeFields(element, kind, {}, record);
  return element;
}

/** Keeps the markup true to the model: it updates attributes, and adds and removes elements. */
export class MarkupWriter {
  /** The history holds a deleted record for as long as it can be undone, and so holds its element too. */
  private readonly deleted = new WeakMap<object, Parked<ItemElement>>();
  /** The page's own elements have content that no document holds, so a load that names one brings it back. */
  private readonly authored = new Map<string, Parked<ItemElement> & { record: object }>();
  private readonly made = new WeakSet<ItemElement>();
  private readonly deletedPorts = new WeakMap<NodeElement, Map<string, Parked<PortElement>>>();

  constructor(
    private readonly host: Host,
    private readonly bindings: Bindings,
    private readonly hasTypedContent: (kind: RecordKind, record: NodeRecord | EdgeRecord) => boolean,
  ) {}

  follow({ changes, cause, isReplacement }: Notice, store?: Store): void {
    const isDocument = cause === undefined || !!isReplacement;
    // Another tab's undo brings a record back as a copy, so its element can only be found by its id.
    const findsById = isDocument || cause === 'remote';
    const writesMarkup = !isDocument && this.bindings.markupCount + this.authored.size > 0;
    for (const each of changes) {
      if (each.kind === 'meta') continue;
      const element = this.bindings.elementOf(each.id);
      if (element && !element.isGenerated && this.host.settings.controlled) continue;
      if (!each.after) this.remove(element, each);
      else if (element) this.update(element, each.before ?? {}, each.after);
      else if (!each.before && !this.host.settings.controlled) this.add(each.kind, each.after, findsById, writesMarkup);
    }
    if (this.host.settings.controlled || !this.bindings.markupCount) return;
    const moved = changes.filter(({ after, precedes, reorder }) => reorder ?? (after && precedes !== undefined));
    if (moved.length && store) orderElements(moved, store, this.bindings);
  }

  private add(kind: RecordKind, record: NodeRecord | EdgeRecord, findsById: boolean, writesMarkup: boolean): void {
    const authored = findsById ? this.authored.get(record.id) : undefined;
    const parked = authored ?? this.deleted.get(record);
    if (parked?.element.recordKind === kind && !parked.element.parentNode) {
      this.authored.delete(record.id);
      this.bindings.bind(record.id, parked.element);
      putBack(parked, this.host.element);
      if (authored) this.update(parked.element, authored.record, record);
    } else if (writesMarkup && !this.hasTypedContent(kind, record)) {
      const element = createElement(this.host, kind, record);
      this.made.add(element);
      this.bindings.bind(record.id, element);
      this.host.element.append(element);
      if (element.recordKind === 'node') this.updatePorts(element, [], (record as NodeRecord).ports ?? []);
    }
  }

  private update(element: ItemElement, before: object, after: NodeRecord | EdgeRecord): void {
    writeFields(element, element.recordKind, before, after);
    if (element.recordKind === 'edge') return;
    const [was, is] = [before as Partial<NodeRecord>, after as NodeRecord];
    if (element.isGenerated) delete element.fields.ports;
    else if (was.ports !== is.ports) this.updatePorts(element, was.ports ?? [], is.ports ?? []);
    // An element that sits in a node is stacked and hidden with it, so it cannot stay in one that it has left.
    if (element.container && was.parent !== is.parent) this.host.element.append(element);
  }

  private remove(element: ItemElement | undefined, { id, before }: Change): void {
    if (!element) return;
    this.bindings.release(element);
    element.sleep();
    // What merely sits in the element, and is not deleted with it, must not leave the page with it.
    for (const inner of element.querySelectorAll<ItemElement>('flow-node, flow-edge')) {
      if (inner.container === element && this.bindings.idOf(inner) !== undefined) element.before(inner);
    }
    const parked = park(element);
    if (element.isGenerated) return;
    this.deleted.set(before!, parked);
    if (!this.made.has(element)) this.authored.set(id, { ...parked, record: before! });
  }

  private updatePorts(node: NodeElement, before: readonly PortRecord[], after: readonly PortRecord[]): void {
    const elements = new Map(node.declaredPorts().map((port) => [port.boundName, port]));
    const deleted = this.deletedPorts.get(node) ?? new Map<string, Parked<PortElement>>();
    for (const [name, port] of elements) {
      if (after.some((record) => record.name === name)) continue;
      this.deletedPorts.set(node, deleted.set(name!, park(port)));
    }
    const isListed = node.fields.ports !== undefined;
    const listed: PortRecord[] = [];
    const inOrder: PortElement[] = [];
    // Backwards, so that a port's successor is in place before the port is put in front of it.
    for (const record of [...after].reverse()) {
      let port = elements.get(record.name);
      const parked = port ? undefined : deleted.get(record.name);
      if (!port && !parked && isListed) {
        listed.unshift(record);
        continue;
      }
      if (parked) putBack(parked, node);
      deleted.delete(record.name);
      port ??= parked?.element ?? this.host.create('port');
      const known = elements.has(record.name) ? before.find(({ name }) => name === record.name) : undefined;
      writeFields(port, 'port', known ?? port.fields, record);
      port.boundName = record.name;
      const [next] = inOrder;
      const isLate =
        next?.parentNode === port.parentNode && port.compareDocumentPosition(next) & port.DOCUMENT_POSITION_PRECEDING;
      if (next && (!port.parentNode || isLate)) next.before(port);
      else if (!port.parentNode) node.append(port);
      inOrder.unshift(port);
    }
    if (isListed) node.writeField('ports', listed);
  }
}
