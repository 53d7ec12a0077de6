import { svg } from 'lit/html.js';
import {
  boxAround,
  topLeftFor,
  distance,
  encloses,
  extentInFlow,
  flowOf,
  SIZE_KEY,
  middleOn,
  Path,
  pointInFlow,
  type Box,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Flow,
  type Point,
  type Size,
} from '../../extend.js';
import type { TreeLayout } from './layout.js';

/** A place in a layout: under a node or among the roots, and before a sibling or after them all. */
export interface Slot {
  parent?: string;
  before?: string;
  /** The child of `parent` that goes under the node, which is then between the two. */
  above?: string;
}

/** How far from a slot the pointer may be, in diagram units. */
const RANGE = 150;
/** The share of a node, at each side, that means beside it and not below it. */
const FLANK = 0.16;
const BAR = 4;
/** How near to an edge the pointer is on it, in diagram units. */
const ON_EDGE = 16;

/** The slot that a point means. `held` is the branch that is being dragged, its top first. */
export function slotAt(scene: DrawnScene, layout: TreeLayout, point: Point, held: readonly string[]): Slot | undefined {
  const { forest } = layout;
  const { direction, spacing, layerSpacing } = layout.settings;
  if (!forest.childrenOf(undefined).length) return {};
  const flow = flowOf(direction);
  const { along, across } = flow;
  const gone = new Set(held);
  let best: { slot: Slot; gap: number } | undefined;
  const offer = (slot: Slot, gap: number): void => {
    // Only a root goes among the roots, so that a slip of the hand cannot cut a branch off.
    const isAllowed = slot.parent !== undefined || (held.length > 0 && forest.parentOf(held[0]!) === undefined);
    if (isAllowed && gap < (best?.gap ?? RANGE)) best = { slot, gap };
  };
  for (const node of scene.nodesIn(boxAround(point, RANGE + layerSpacing))) {
    if (gone.has(node.id) || !forest.has(node.id)) continue;
    const parent = forest.parentOf(node.id);
    const siblings = forest.childrenOf(parent).filter((id) => !gone.has(id));
    const [breadth, middle] = [node[SIZE_KEY[across]], middleOn(node, across)];
    const isOver = encloses(node, boxAround(point));
    for (const way of [-1, 1]) {
      const flank = pointInFlow(flow, middleOn(node, along), middle + (way * (breadth + spacing)) / 2);
      const isOnFlank = isOver && (point[across] - middle) * way > breadth * (0.5 - FLANK);
      offer(
        { parent, before: way < 0 ? node.id : siblings[siblings.indexOf(node.id) + 1] },
        isOnFlank ? -2 : distance(point, flank),
      );
    }
    const beneath = pointInFlow(flow, extentInFlow(node, flow, 1) + (layerSpacing / 2) * flow.sign, middle);
    offer({ parent: node.id }, isOver ? -1 : distance(point, beneath));
  }
  return best?.slot;
}

/** The slot between two nodes whose edge a point is on. Where siblings share the line, it is the nearest one's. */
export function slotOnEdge(
  scene: DrawnScene,
  { forest, settings }: TreeLayout,
  point: Point,
  held: string | undefined,
): Slot | undefined {
  const { across } = flowOf(settings.direction);
  if (scene.nodesIn(boxAround(point)).some(({ id }) => id !== held && forest.has(id))) return undefined;
  const aside = ({ target }: DrawnEdge): number => Math.abs(middleOn(target!, across) - point[across]);
  const [edge] = scene
    .edgesTouching(boxAround(point, ON_EDGE))
    .filter(
      ({ id, source, target, record }) =>
        !record.locked &&
        forest.parentEdges.get(target?.id as string)?.id === id &&
        source?.id !== held &&
        target?.id !== held,
    )
    .sort((a, b) => aside(a) - aside(b));
  return edge && { parent: edge.source!.id, above: edge.target!.id };
}

/** What shows a slot: a bar in the gap between siblings, or where there are none, a box of this size. */
export function markOf(
  scene: DrawnScene,
  layout: TreeLayout,
  { parent, before }: Slot,
  held: string | undefined,
  size: Size,
): Box | undefined {
  const { direction, spacing, layerSpacing } = layout.settings;
  const flow = flowOf(direction);
  const siblings = layout.forest.childrenOf(parent).flatMap((id): DrawnNode | [] => {
    const node = scene.nodes.get(id)!;
    return id === held || node.hidden ? [] : node;
  });
  const next = siblings.find(({ id }) => id === before);
  const beside = next ?? siblings.at(-1);
  if (beside) {
    const aside = middleOn(beside, flow.across) + ((beside[SIZE_KEY[flow.across]] + spacing) / 2) * (next ? -1 : 1);
    const { x: width, y: height } = pointInFlow(flow, beside[SIZE_KEY[flow.along]], BAR);
    return { ...topLeftFor({ width, height }, pointInFlow(flow, middleOn(beside, flow.along), aside)), width, height };
  }
  const above = scene.nodes.get(parent!);
  if (!above) return undefined;
  const ahead = extentInFlow(above, flow, 1) + (layerSpacing + size[SIZE_KEY[flow.along]] / 2) * flow.sign;
  return {
    ...topLeftFor(size, pointInFlow(flow, ahead, middleOn(above, flow.across))),
    width: size.width,
    height: size.height,
  };
}

/** The mark of a slot between two nodes: their edge lit up, with a bar across it. */
export function renderSlotOnEdge(scene: DrawnScene, layout: TreeLayout, child: string, isRefused: boolean): unknown {
  const { direction, layerSpacing } = layout.settings;
  const flow = flowOf(direction);
  const [below, edge] = [scene.nodes.get(child)!, scene.edges.get(layout.forest.parentEdges.get(child)!.id)!];
  const { x: width, y: height } = pointInFlow(flow, BAR, below[SIZE_KEY[flow.across]]);
  const ahead = extentInFlow(below, flow, -1) - (layerSpacing / 3) * flow.sign;
  const { x, y } = topLeftFor({ width, height }, pointInFlow(flow, ahead, middleOn(below, flow.across)));
  // prettier-ignore
  return svg`<g class="slot ${isRefused ? 'refused' : ''}" part="slot"><path class="edge" d=${scene.routeOf(edge).path.toSvg()}></path><rect class="gap" x=${
    x} y=${y} width=${width} height=${height} rx="2"></rect></g>`;
}

/** A slot's mark, with a line to it from the parent. */
export function renderSlot(flow: Flow, mark: Box, parent: Box | undefined, isRefused: boolean): unknown {
  const [from, to] = [extentInFlow(parent ?? mark, flow, parent ? 1 : -1), extentInFlow(mark, flow, -1)];
  const [start, end] = [middleOn(parent ?? mark, flow.across), middleOn(mark, flow.across)];
  const half = (from + to) / 2;
  const line = [
    pointInFlow(flow, from, start),
    pointInFlow(flow, half, start),
    pointInFlow(flow, half, end),
    pointInFlow(flow, to, end),
  ];
  const isBar = Math.min(mark.width, mark.height) < 8;
  // prettier-ignore
  return svg`<g class="slot ${isRefused ? 'refused' : ''}" part="slot"><path d=${Path.through(line, 10).toSvg()}></path><rect class=${
    isBar ? 'gap' : ''} x=${mark.x} y=${mark.y} width=${mark.width} height=${mark.height} rx=${isBar ? 2 : 10}></rect></g>`;
}
