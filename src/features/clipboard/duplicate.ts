import { svg } from 'lit/html.js';
import {
  contentsOf,
  copyBox,
  titlesOf,
  unionOf,
  type Box,
  type DrawnNode,
  type ExtensionContext,
  type Gesture,
  type Point,
  type Pointer,
} from '../../extend.js';
import { fragmentOfSelection } from './fragment.js';
import { insertCopies } from './insert.js';

/** With more nodes than this, one box stands for them all. */
const MOST_GHOSTS = 200;

function selectedNodes({ input }: ExtensionContext): DrawnNode[] {
  return input.selected.filter((item) => item.kind === 'node');
}

/** Copies the selection without the clipboard. With `at`, the copies go into the group there; else into their originals'. */
export function duplicate(context: ExtensionContext, by: Point, at?: Point): void {
  const fragment = fragmentOfSelection(context);
  if (!fragment) return;
  const contents = contentsOf(context, fragment);
  const under = at && context.input.containerAt(at, selectedNodes(context));
  const parentFor = (id: string): DrawnNode | undefined => (at ? under : context.scene.nodes.get(id)!.parent);
  insertCopies(context, fragment, {
    cause: 'duplicate',
    by,
    parentFor,
    contents,
    titles: titlesOf(fragment, contents),
  });
}

/** Drags outlines of the selected nodes, and puts copies where they are let go. */
export function dragCopy(context: ExtensionContext, start: Pointer): Gesture {
  const nodes = selectedNodes(context);
  const all = nodes.map(({ bounds }) => copyBox(bounds));
  const boxes = all.length > MOST_GHOSTS ? [unionOf(all)!] : all;
  let last: { by: Point; at: Point } | undefined;
  return {
    name: 'duplicate',
    ids: nodes.map(({ id }) => id),
    cursor: 'copy',
    move({ diagram }) {
      const by = context.input.onGrid({ x: diagram.x - start.diagram.x, y: diagram.y - start.diagram.y });
      const ghost = ({ x, y, width, height }: Box): unknown =>
        svg`<rect part="ghost" x=${x + by.x} y=${y + by.y} width=${width} height=${height} rx="10"></rect>`;
      last = { by, at: diagram };
      context.view.drawSvg(boxes.map(ghost));
    },
    end() {
      this.cancel();
      if (last) duplicate(context, last.by, last.at);
    },
    cancel: () => context.view.drawSvg(),
  };
}
