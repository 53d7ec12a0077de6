import { getField, type Change, type DrawnNode, type DrawnScene } from '../../extend.js';

const STRUCTURE = ['hidden', 'collapsed', 'annotation', 'source', 'sourcePort', 'target', 'targetPort'];

export function isStructural({ kind, before, after }: Change): boolean {
  if (kind === 'meta') return false;
  return !before || !after || ['parent', ...STRUCTURE].some((name) => getField(before, name) !== getField(after, name));
}

/** What a page was last seen to need its layout for. */
export interface PageState {
  settings: unknown;
  structure: string;
}

/** Tells a change of the page on show from one of another page, or of the pages' order. */
export class PageStates {
  /** By each of its nodes, since a page's id changes when it becomes the first. */
  private readonly states = new WeakMap<DrawnNode, Partial<PageState>>();
  private latest: Partial<PageState> = {};

  /** Notes the page as it is now, and gives that with what was noted before. */
  note(scene: DrawnScene, settings: unknown): [was: Partial<PageState>, is: PageState] {
    const { nodes, edges } = scene.records;
    const parts = [...scene.nodes.values(), ...scene.edges.values()].map((item) => {
      const record = (item.kind === 'node' ? nodes : edges).get(item.id)!;
      const parent = item.kind === 'node' ? item.parent?.id : undefined;
      return JSON.stringify([item.id, parent, ...STRUCTURE.map((name) => getField(record, name))]);
    });
    const is = { settings, structure: parts.sort().join() };
    let was: Partial<PageState> | undefined;
    this.latest = { ...is };
    for (const node of scene.nodes.values()) {
      was ??= this.states.get(node);
      this.states.set(node, this.latest);
    }
    return [was ?? {}, is];
  }

  /** The layout of the page that was noted last has been called off, and is still due. */
  forgetLatest(): void {
    this.latest.settings = this.latest.structure = undefined;
  }
}
