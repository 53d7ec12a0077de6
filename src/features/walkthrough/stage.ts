export interface NamedNode {
  id: string;
  label: string;
}

/** The diagram that a walkthrough leads through: a canvas, or an embed's view. */
export interface Stage {
  readonly nodes: readonly NamedNode[];
  /** Frames these nodes and dims the rest. With `undefined`, it shows the whole. */
  spotlight(ids: readonly string[] | undefined): void;
  /** The same with no move of the view, for when the diagram has changed under a step. */
  relight?(ids: readonly string[] | undefined): void;
  /** Those of these nodes that cannot be shown along with the others. */
  elsewhere?(ids: readonly string[]): string[];
}
