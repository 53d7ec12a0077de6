import {
  changesBetween,
  isPage,
  unknownFieldsOf,
  mergeChanges,
  sameJson,
  type Change,
  type Diagram,
  type DocumentApi,
} from '../../extend.js';
import type { Scope } from './scopes.js';

/** Brings back each page that one tab has deleted while another put something on it. `earlier` documents still have it. */
function withPagesInUse(diagram: Diagram, earlier: readonly Diagram[]): Diagram {
  const pages = new Map(earlier.flatMap(({ nodes }) => nodes.filter(isPage).map((page) => [page.id, page])));
  for (const { id } of pages.size ? diagram.nodes : []) pages.delete(id);
  if (!pages.size) return diagram;
  const used = new Set([...diagram.nodes, ...diagram.edges].flatMap(({ parent }) => pages.get(parent!) ?? []));
  return { ...diagram, nodes: [...diagram.nodes, ...used] };
}

/** Works out what a canvas has changed since it last agreed with the store, and gives it what the store has gained. */
export class Reconciler {
  /** What was saved of the canvas when it last agreed with the store. */
  base: Diagram;
  /** Once the canvas has gone on to something else: its last document, which stands in for it. */
  private lastDocument: Diagram | undefined;

  constructor(
    private readonly doc: DocumentApi,
    private readonly scope: Scope,
    start: Diagram,
  ) {
    this.base = scope.savedPartOf(start);
  }

  /** What there is to save just now, and how that differs from `base`. */
  unsaved(): { diagram: Diagram; changes: Change[] } {
    const diagram = this.scope.savedPartOf(this.current);
    return { diagram, changes: changesBetween(this.base, diagram, { keepsOrder: true }) };
  }

  /** Puts what is stored in place of the starting diagram. */
  restore(stored: Diagram): void {
    this.base = this.scope.interpret(stored, this.base);
    this.doc.restore({ ...this.scope.applyTo(this.current, this.base), viewport: undefined });
  }

  /** Brings the store's changes to the canvas. With `isEdited`, the canvas's own stay on top of them. */
  merge(stored: Diagram, isEdited: boolean): void {
    const { base, scope, current } = this;
    const own = isEdited ? this.unsaved().changes : [];
    this.base = scope.interpret(stored, base);
    const merged = scope.applyTo(
      current,
      withPagesInUse(mergeChanges(this.base, own), own.length ? [current, base] : []),
    );
    if (this.lastDocument) return void (this.lastDocument = merged);
    // No change tells of unknown top-level fields, so the canvas keeps its own unless the store has new ones.
    const rest = sameJson(unknownFieldsOf(base), unknownFieldsOf(this.base)) ? current : merged;
    this.doc.loadRemote({ ...rest, nodes: merged.nodes, edges: merged.edges, meta: merged.meta });
  }

  /** Leaves the canvas alone from now on. What it holds now can still be saved. */
  detach(): void {
    this.lastDocument = this.current;
  }

  private get current(): Diagram {
    return this.lastDocument ?? this.doc.snapshot({ catchUp: false });
  }
}
