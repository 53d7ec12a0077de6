import { FlowError, quote, raise } from '../model/errors.js';
import { toText } from '../model/fields.js';
import { getField, isObject, sameJson, type Fields } from '../model/json.js';
import { describe, readRecord } from '../model/read-record.js';
import { FIXED_FIELDS, type RecordKind } from '../model/records.js';
import type { Notice, Transactions } from '../model/transactions.js';
import type { Marks } from '../scene/items.js';
import type { Scene } from '../scene/scene.js';
import type { Frames } from './frames.js';
import { Overrides } from './overrides.js';

/** It becomes part of a CSS name. */
const WORD = /^[a-z][a-z\d-]*$/i;
/** Each mark that spins is a layer for the compositor, and hundreds make a pan crawl. Past this many, all stand still. */
const MOST_SPINNING = 12;

interface CheckedDecoration {
  marks?: Marks;
  fields?: Fields;
}

type Layers = Map<string | undefined, CheckedDecoration>;

function check(kind: RecordKind, id: string, decoration: unknown): CheckedDecoration {
  const refuse = (complaint: string): never =>
    raise({ code: 'invalid-field', message: `${describe(kind, id)}: ${complaint}.`, id });
  if (!isObject(decoration)) return refuse(`a decoration must be an object or null, not ${quote(decoration)}`);
  const { badge, status, statusText, ...others } = decoration;
  if (badge != null && toText(badge) === undefined) refuse(`badge must be text or a number, not ${quote(badge)}`);
  if (status != null && !(typeof status === 'string' && WORD.test(status)))
    refuse(`status must be one word, such as running, not ${quote(status)}`);
  if (statusText != null && typeof statusText !== 'string') refuse(`statusText must be text, not ${quote(statusText)}`);
  const names = Object.keys(others).filter((name) => others[name] !== undefined);
  // An edge's width is that of its line.
  const fixed = [...FIXED_FIELDS, kind === 'node' && 'width'].find((name) => name && names.includes(name));
  if (fixed) refuse(`a decoration cannot set ${fixed}, since it changes only how an item looks`);
  const record = readRecord(kind, id, others);
  const marks = {
    badge: toText(badge) || undefined,
    status: toText(status),
    statusText: (status ? toText(statusText) : '') || undefined,
    class: record.class,
  };
  // A value that is the default is not in the record, and so unsets the item's own.
  const fields = names.flatMap((name) => (name === 'class' ? [] : [[name, getField(record, name)] as const]));
  return {
    marks: Object.values(marks).some(Boolean) ? marks : undefined,
    fields: fields.length ? Object.fromEntries(fields) : undefined,
  };
}

/** The layers of one item as one decoration. Later layers win over earlier ones, and no layer wins over all. */
function flatten(layers: Layers | undefined): CheckedDecoration {
  if (!layers || layers.size === 1) return layers?.values().next().value ?? {};
  const all = [...layers].sort(([a], [b]) => Number(a === undefined) - Number(b === undefined)).map(([, each]) => each);
  const { status, statusText } = all.findLast(({ marks }) => marks?.status)?.marks ?? {};
  const badge = all.findLast(({ marks }) => marks?.badge)?.marks?.badge;
  const classes = all.flatMap(({ marks }) => marks?.class ?? []).join(' ') || undefined;
  const fields = all.flatMap((each) => Object.entries(each.fields ?? {}));
  return {
    marks: (status ?? badge ?? classes) ? { badge, status, statusText, class: classes } : undefined,
    fields: fields.length ? Object.fromEntries(fields) : undefined,
  };
}

/**
 * What `canvas.decorate` has been given. Fields lie over the drawn record. Marks go beside it, in `scene.marks`,
 * since a record may have a `status` of its own, and a new mark then costs no routing or measuring.
 */
export class Decorations {
  readonly fields: Overrides;
  /** Whether the far painter has tiles left to paint. */
  isPainting: () => boolean = () => false;
  private readonly byId = new Map<string, Layers>();
  /** The scene must not read records inside a batch, which may yet be taken back. */
  private readonly due = new Set<string>();
  /** The items whose marks the scene has, and has not been told to draw. */
  private readonly undrawn = new Set<string>();
  private readonly running = new Set<string>();

  constructor(
    private readonly scene: Scene,
    private readonly frames: Frames,
    private readonly transactions: Transactions,
    private readonly world: HTMLElement,
  ) {
    this.fields = new Overrides(scene, frames);
  }

  set(id: string, decoration: unknown, layer?: string): void {
    const store = this.transactions.current;
    const layers: Layers = this.byId.get(id) ?? new Map<string | undefined, CheckedDecoration>();
    if (decoration == null) layers.delete(layer);
    else if (store.has(id)) layers.set(layer, check(store.nodes.has(id) ? 'node' : 'edge', id, decoration));
    else throw new FlowError('unknown-node', `There is no node or edge ${quote(id)} to decorate.`, id);
    if (layers.size) this.byId.set(id, layers);
    else this.byId.delete(id);
    this.due.add(id);
    this.frames.request();
    if (!this.transactions.isInBatch) this.show();
  }

  /** A decoration goes with its record, since a later one may get the same id. */
  follow({ changes, isReplacement }: Notice): void {
    if (!this.byId.size) return;
    const gone = isReplacement ? [...this.byId.keys()] : changes.flatMap(({ id, after }) => (after ? [] : id));
    for (const id of gone) if (this.byId.delete(id)) this.due.add(id);
    this.show();
  }

  /** Hands the scene what it does not have yet. */
  show(): void {
    const { scene, running } = this;
    const wasStill = running.size > MOST_SPINNING;
    for (const id of this.due) {
      if (!scene.store.has(id)) this.byId.delete(id);
      const { marks, fields } = flatten(this.byId.get(id));
      if (!hasSameEntries(this.fields.get(id), fields)) this.fields.set(id, fields);
      if (sameJson(scene.marks.get(id), marks)) continue;
      if (marks) scene.marks.set(id, marks);
      else scene.marks.delete(id);
      running[marks?.status === 'running' ? 'add' : 'delete'](id);
      if (scene.get(id)) this.undrawn.add(id);
    }
    this.due.clear();
    this.drawMarks();
    if (wasStill !== running.size > MOST_SPINNING) this.world.style.setProperty('--_spin', wasStill ? '' : 'none');
  }

  /** Far out, new marks wait until the picture is whole. A stream of them would keep the painter on its first tiles for ever. */
  private drawMarks(): void {
    if (!this.undrawn.size) return;
    if (this.isPainting()) return this.frames.request();
    for (const id of this.undrawn) {
      const item = this.scene.get(id);
      if (item) this.scene.touch(item);
    }
    this.undrawn.clear();
  }
}

/** An entry that is `undefined` unsets a field, and so differs from none. */
function hasSameEntries(a: Fields = {}, b: Fields = {}): boolean {
  return sameJson(Object.entries(a), Object.entries(b));
}
