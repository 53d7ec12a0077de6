import {
  changesBetween,
  unknownFieldsOf,
  sameJson,
  type Change,
  type Diagram,
  type DocumentApi,
  type Problem,
} from '../../extend.js';
import { mergeWithPages } from './page-merge.js';
import type { Scope } from './scopes.js';
import { clashesBetween } from './subgraph-clashes.js';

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

  /** Brings the store's changes to the canvas. With `isEdited`, the canvas's own stay on top of them. Gives what that has cost. */
  merge(stored: Diagram, isEdited: boolean): Problem[] {
    const { base, scope, current } = this;
    const own = isEdited && scope.savedPartOf(current);
    this.base = scope.interpret(stored, base);
    const merged = scope.applyTo(current, own ? mergeWithPages(base, own, this.base) : this.base);
    if (this.lastDocument) {
      this.lastDocument = merged;
      return [];
    }
    // No change tells of unknown top-level fields, so the canvas keeps its own unless the store has new ones.
    const rest = sameJson(unknownFieldsOf(base), unknownFieldsOf(this.base)) ? current : merged;
    this.doc.loadRemote({ ...rest, nodes: merged.nodes, edges: merged.edges, meta: merged.meta });
    return clashesBetween(current, merged);
  }

  /** Leaves the canvas alone from now on. What it holds now can still be saved. */
  detach(): void {
    this.lastDocument = this.current;
  }

  private get current(): Diagram {
    return this.lastDocument ?? this.doc.snapshot({ catchUp: false });
  }
}
