import { valueAt, type Edit, type Graph, type Report } from '../../extend.js';
import { parseKey } from './room/room.js';
import { namedRowsOf } from './room/row-edits.js';

/** A text in a record. */
interface Typed {
  id: string;
  path: string[];
  text: string;
}

const TEXT_FIELDS = ['label', 'description', 'reverseLabel', 'sourceLabel', 'targetLabel', 'labels', 'data', 'rows'];
/** The causes of edits to a label, to a cell and in the inspector. */
const TYPING = ['label', 'edit-cell', 'edit'];
/** After this long in the room, a text has been seen, and a change to it is no clash. */
const WATCH_MS = 60_000;
/** Two people in one field overwrite each other with each key, so the outcome is told once both pause. */
const PAUSE_MS = 700;
/** One text typed into many items is told once, so there is no need to watch them all. */
const MOST_WATCHED = 200;

/** What a path leads to in a record. Rows go by name, since they move, and each is the list of its cells. */
function textsAt(record: object | undefined, path: readonly string[]): unknown {
  if (path[0] !== 'rows' || !record) return valueAt(record, path);
  const rows = (namedRowsOf(record) ?? []).map(({ name, cells }) => [name, cells] as const);
  return valueAt(Object.fromEntries(rows), path.slice(1));
}

/** The texts in `after` that `before` lacks. */
function newTexts(id: string, path: string[], before: unknown, after: unknown): Typed[] {
  if (after === before) return [];
  if (typeof after === 'string') return after.trim() ? [{ id, path, text: after }] : [];
  if (typeof after !== 'object' || !after) return [];
  return Object.entries(after).flatMap(([key, value]) => newTexts(id, [...path, key], valueAt(before, [key]), value));
}

/** The texts that a person has typed with this edit. */
export function typedIn({ changes, cause }: Edit): Typed[] {
  if (!TYPING.includes(cause)) return [];
  return changes
    .slice(0, MOST_WATCHED)
    .flatMap(({ id, before, after }) =>
      TEXT_FIELDS.flatMap((field) => newTexts(id, [field], textsAt(before, [field]), textsAt(after, [field]))),
    );
}

/** Tells a person, word for word, of text that they have just typed and somebody else's edit has taken away. */
export class TypedTextWatch {
  private readonly watched = new Map<string, Typed & { until: number }>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly report: Report,
    signal: AbortSignal,
  ) {
    const unsubscribe = graph.subscribe((edit) => this.onEdit(edit));
    signal.addEventListener('abort', () => {
      unsubscribe();
      clearTimeout(this.timer);
    });
  }

  /** Edits that were made offline meet the others' only now, perhaps on a later visit. */
  watchUnsent(keys: readonly string[]): void {
    for (const key of keys) {
      const [id, path] = parseKey(key) ?? [];
      if (typeof id !== 'string' || !TEXT_FIELDS.includes(path![0])) continue;
      // A cell's key in the room is its index, unless columns have come or gone.
      const place = path![0] === 'rows' && path![2] === 'text' ? path!.toSpliced(2, 1) : path!;
      if (place[0] === 'rows' && place.length === 2) continue;
      this.watch(newTexts(id, place, undefined, textsAt(this.recordOf(id), place)));
    }
  }

  private recordOf(id: string): object | undefined {
    return this.graph.getNode(id) ?? this.graph.getEdge(id);
  }

  private watch(texts: readonly Typed[]): void {
    const until = Date.now() + WATCH_MS;
    for (const typed of texts) this.watched.set(JSON.stringify([typed.id, typed.path]), { ...typed, until });
  }

  private onEdit(edit: Edit): void {
    const changes = new Map(this.watched.size ? edit.changes.map((change) => [change.id, change]) : []);
    for (const [key, { id, path, until }] of this.watched) {
      const change = changes.get(id);
      const isChanged = change && textsAt(change.before, path) !== textsAt(change.after, path);
      if (until < Date.now() || (isChanged && edit.cause !== 'remote')) this.watched.delete(key);
      else if (isChanged) {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.reportLost(), PAUSE_MS);
      }
    }
    this.watch(typedIn(edit));
  }

  private reportLost(): void {
    const told = new Set<string>();
    for (const [key, { id, path, text }] of this.watched) {
      const record = this.recordOf(id);
      // Nothing is lost if the text has moved in its list, or somebody has only added to it.
      const field = path[0] === 'labels' ? ['labels'] : path[0] === 'rows' ? path.slice(0, 2) : path;
      if (newTexts(id, field, undefined, textsAt(record, field)).some((now) => now.text.includes(text))) continue;
      this.watched.delete(key);
      if (told.has(text)) continue;
      told.add(text);
      const what = record ? 'Somebody else’s edit replaced your text' : 'Somebody else deleted the item with your text';
      this.report({ code: 'text-replaced', message: `${what}: “${text}”`, isLoss: true });
    }
  }
}
