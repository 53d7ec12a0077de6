import { invert, type Change, type DrawnNode, type DrawnScene } from '../../extend.js';

/** How many layouts an undo can take back. */
const MOST_REMEMBERED = 20;

/** What a stable `live` layout keeps from one run to the next. */
export class LiveMemory {
  private readonly linked = new WeakSet<DrawnNode>();
  /** What the runs have changed since the page had each earlier structure. The latest is the last. */
  private readonly steps: { structure: string; changes: Change[] }[] = [];

  /**
   * The nodes that have just got their first edge, to one that had some. Such a node was put anywhere, as at the pointer,
   * and the picture should not make way for that place.
   */
  newcomersIn(scene: DrawnScene): Set<string> {
    const { linked } = this;
    const ids = new Set<string>();
    for (const { source, target, hidden } of scene.edges.values()) {
      if (hidden || !source || !target || linked.has(source) === linked.has(target)) continue;
      const node = linked.has(source) ? target : source;
      if (!node.record.group && source.parent === target.parent) ids.add(node.id);
    }
    return ids;
  }

  /** Notes a run that has been applied. */
  noteRun(scene: DrawnScene, changes: readonly Change[]): void {
    for (const { source, target } of scene.edges.values())
      for (const node of [source, target]) if (node) this.linked.add(node);
    const step = this.steps.at(-1);
    if (step) step.changes = step.changes.concat(changes);
  }

  /** Notes that the page had this structure until now. */
  leave(structure: string): void {
    if (this.steps.push({ structure, changes: [] }) > MOST_REMEMBERED) this.steps.shift();
  }

  /** The changes that bring back the picture of a structure that the page has returned to, if it is remembered. */
  returnTo(structure: string): Change[] | undefined {
    const index = this.steps.findLastIndex((step) => step.structure === structure);
    return index < 0 ? undefined : invert(this.steps.splice(index).flatMap(({ changes }) => changes));
  }
}
