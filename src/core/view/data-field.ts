/** How a `<flow-inspector>` edits one value of a node's `data`. */
export interface DataField {
  /** Default: its key, spelled out. */
  label?: string;
  /** Default: `select` if it has options, or else `number`, `checkbox` or `text`, as the value is. */
  type?: 'text' | 'textarea' | 'number' | 'checkbox' | 'select' | 'color';
  /** What a `select` offers. Plain text is both the value and its label. */
  options?: readonly (string | { value: string | number | boolean; label: string })[];
  /**
   * A control of your own, in place of that of `type`. Returns a Lit template or a DOM node. It runs when its
   * arguments or the selection change, and when `nodeTypes` is set.
   *
   * `set` writes a value to all selected nodes that are not locked, as one undo step; `undefined` removes it. Calls
   * with `partial`, as in a drag, share a step, which ends with the next call without it or when the focus leaves.
   * If the nodes' values differ, `mixed` is true and `value` is `undefined`.
   */
  render?(
    value: unknown,
    set: (value: unknown, options?: { partial?: boolean }) => void,
    state: { mixed: boolean; disabled: boolean },
  ): unknown;
}
