import { unionOf, type Box, type Point } from '../../core/geometry/box.js';
import type { Subgraph } from '../../core/model/subgraph.js';
import type { SceneNode } from '../../core/scene/items.js';
import { textOf } from '../../core/view/text.js';
import type { View } from '../../core/view/view.js';
import { groupAt } from '../groups/reparent.js';
import { selectedNodes } from '../../core/input/selecting.js';
import { onGrid } from '../../core/input/gestures/edge-drag.js';
import type { Gesture, Pointer, InputContext } from '../../core/input/input-context.js';
import { contentsOf, type Contents } from './contents.js';
import { fragmentOfSelection } from './fragment.js';
import { insertCopies } from './insert.js';

/** With more nodes than this, one box stands for them all. */
const MOST_GHOSTS = 200;

/** The text of each node that has HTML and no label. */
export function titlesOf({ nodes }: Subgraph, contents: Contents): Record<string, string> {
  return Object.fromEntries(
    nodes.flatMap(({ id, label }) => {
      const text = label === undefined && textOf(contents.get(id));
      return text ? [[id, text.slice(0, 200)]] : [];
    }),
  );
}

/** Copies the selection without the clipboard. With `at`, the copies go into the group there; else into their originals'. */
export function duplicate(input: InputContext, by: Point, at?: Point): void {
  const { view } = input;
  const fragment = fragmentOfSelection(view);
  if (!fragment) return;
  const contents = contentsOf(view, fragment);
  const under = at && groupAt(view, at, selectedNodes(view));
  const parentFor = (id: string): SceneNode | undefined => (at ? under : view.scene.nodes.get(id)!.parent);
  insertCopies(input, fragment, {
    cause: 'duplicate',
    by,
    parentFor,
    contents,
    titles: titlesOf(fragment, contents),
  });
}

/** Drags outlines of the selected nodes, and puts copies where they are let go. */
export class DragCopy implements Gesture {
  readonly gesture = 'duplicate';
  readonly ids: string[];
  readonly cursor = 'copy';
  readonly autoPans = true;
  private readonly view: View;
  private readonly boxes: Box[];
  private last: { by: Point; at: Point } | undefined;

  constructor(
    private readonly input: InputContext,
    private readonly start: Pointer,
    private readonly show: (ghosts: readonly Box[] | undefined) => void,
  ) {
    const nodes = selectedNodes((this.view = input.view));
    const boxes = nodes.map(({ bounds: { x, y, width, height } }) => ({ x, y, width, height }));
    this.ids = nodes.map(({ id }) => id);
    this.boxes = boxes.length > MOST_GHOSTS ? [unionOf(boxes)!] : boxes;
  }

  move({ diagram }: Pointer): void {
    const by = onGrid(this.view, { x: diagram.x - this.start.diagram.x, y: diagram.y - this.start.diagram.y });
    this.last = { by, at: diagram };
    this.show(this.boxes.map((box) => ({ ...box, x: box.x + by.x, y: box.y + by.y })));
  }

  end(): void {
    this.cancel();
    if (this.last && !this.view.host.settings.readonly) duplicate(this.input, this.last.by, this.last.at);
  }

  cancel(): void {
    this.show(undefined);
  }
}
