import {
  boxAroundContent,
  centerOf,
  encloses,
  EXIT_SIDE,
  facingSide,
  inflate,
  middleOn,
  nearestFree,
  OTHER_AXIS,
  overlaps,
  ownDirectionOf,
  selfAndAncestors,
  pointAhead,
  SIZE_KEY,
  topLeftFor,
  unionOf,
  type Axis,
  type Box,
  type DrawnNode,
  type ExtensionContext,
  type PendingEdit,
  type Point,
  type Side,
  type Size,
} from '../../extend.js';
import { boxAt, groupAt } from '../base/adding.js';
import { clearOfNodes, GAP, nodeBoxesIn } from '../base/adding/places.js';
import { OUTWARD } from '../base/outward.js';

/** A new node's box in diagram coordinates, and the group that it goes in. */
export interface Place {
  box: Box;
  parent: string | undefined;
}

/** The length of the edge to a new node. Text is wider than it is high, so a label needs more of a level one. */
const EDGE_LENGTH = { x: 80, y: 60 };
/** How much further a node goes to the side, rather than leave its row. */
const RELUCTANCE = 3;
/** A new node joins the row of a node that is this near to its side, if that moves it by no more than `shift`. */
const ROW = { reach: 320, shift: 24 };

/** Moves a box along an axis onto the middle line of a neighbour, so that branches keep in step. */
function inRow(context: ExtensionContext, box: Box, along: Axis, parent: DrawnNode | undefined): Box {
  const across = OTHER_AXIS[along];
  const row = { ...box, [across]: box[across] - ROW.reach, [SIZE_KEY[across]]: box[SIZE_KEY[across]] + ROW.reach * 2 };
  const [shift = 0] = nodeBoxesIn(context, row, parent)
    .map((other) => middleOn(other, along) - middleOn(box, along))
    .filter((each) => Math.abs(each) <= ROW.shift)
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  return { ...box, [along]: box[along] + shift };
}

/** Whether a group that wraps its nodes could take in a box, and come to lie on no node that is outside it. */
function canGrow(context: ExtensionContext, group: DrawnNode, box: Box): boolean {
  const grown = unionOf([group.bounds, boxAroundContent(group.record, box)])!;
  return nodeBoxesIn(context, grown, group).every((other) => overlaps(other, group.bounds));
}

/** Moves a box along an axis to the middle of a lane that it has just entered, if that is free and not far. */
function inMiddleOf(context: ExtensionContext, lane: DrawnNode, box: Box, along: Axis): Box {
  const by = middleOn(lane, along) - middleOn(box, along);
  const moved = { ...box, [along]: box[along] + by };
  const isFree = !nodeBoxesIn(context, inflate(moved, GAP), lane).length;
  return isFree && Math.abs(by) <= EDGE_LENGTH[along] ? moved : box;
}

/** In line with a node on one of its sides. Where that is taken, it is the nearest free place in the same row. */
export function placeBeside(context: ExtensionContext, node: DrawnNode, side: Side, size: Size): Place {
  const { scene, input } = context;
  const way = OUTWARD[side];
  const along = way.x ? 'x' : 'y';
  const beyond = (from: Box): Box => {
    const length = (from[SIZE_KEY[along]] + size[SIZE_KEY[along]]) / 2 + EDGE_LENGTH[along];
    const middle = pointAhead({ ...centerOf(node.bounds), [along]: middleOn(from, along) }, way, length);
    const corner = topLeftFor(size, middle);
    return { ...size, ...corner, [along]: input.onGrid(corner)[along] };
  };
  const reluctance = { x: 1, y: 1, [along]: RELUCTANCE };
  const placeIn = (parent: DrawnNode | undefined, from: Box): Place => {
    const wanted = inRow(context, beyond(from), along, parent);
    const box = { ...size, ...nearestFree(wanted, GAP, (area) => nodeBoxesIn(context, area, parent), reluctance) };
    if (!parent) return { box, parent };
    if (parent.laneHeader) {
      // It joins the lane that it is on. Past the end of the pool, its own lane grows.
      const lane = scene.nodes.get(groupAt(context.canvas, centerOf(box))?.id ?? '');
      if (lane?.laneHeader)
        return { box: lane === parent ? box : inMiddleOf(context, lane, box, along), parent: lane.id };
      if (box.x > parent.x && box.y > parent.y && !parent.record.locked) return { box, parent: parent.id };
    }
    const holds = encloses(parent.bounds, box) || (scene.wraps(parent) && canGrow(context, parent, box));
    if (holds && parent.record.group && !parent.record.locked) return { box, parent: parent.id };
    // It goes outside a group that has no room for it.
    return placeIn(parent.parent, parent.bounds);
  };
  return placeIn(node.parent, node.bounds);
}

/** Where an edge from a node was let go. Near one of that node's middle lines, it is on that line. */
export function placeAtDrop(context: ExtensionContext, node: DrawnNode, point: Point, size: Size): Place {
  const { canvas, scene } = context;
  let box = boxAt(canvas, size, point);
  const side = facingSide(node.bounds, box);
  const across = OTHER_AXIS[OUTWARD[side].x ? 'x' : 'y'];
  const offLine = middleOn(node.bounds, across) - middleOn(box, across);
  if (Math.abs(offLine) <= size[SIZE_KEY[across]] / 2) box = { ...box, [across]: box[across] + offLine };
  if (overlaps(box, inflate(node.bounds, GAP))) return placeBeside(context, node, side, size);
  const parent = groupAt(canvas, point)?.id;
  return { box: clearOfNodes(context, box, scene.nodes.get(parent!)), parent };
}

/** The side on which the chart goes on from a node: the way that it came, or else a side that has no edge yet. */
export function onwardSide({ scene }: ExtensionContext, node: DrawnNode): Side {
  const edges = scene.edgesOf(node);
  const before = edges.find(({ source, target }) => target === node && source && source !== node)?.source;
  // A flowchart with nothing to go by is read from the top down.
  const isDirected =
    node.direction !== 'right' || selfAndAncestors(node.parent).some(({ record }) => ownDirectionOf(record));
  const usual = node.record.ports?.length || isDirected ? EXIT_SIDE[node.direction] : 'bottom';
  const ahead = before ? facingSide(before.bounds, node.bounds) : usual;
  const taken = edges.map((edge) => {
    const end = scene.routeOf(edge)[edge.source === node ? 'source' : 'target'];
    return facingSide(node.bounds, { x: end.x, y: end.y, width: 0, height: 0 });
  });
  const sides: Side[] = [ahead, 'right', 'bottom', 'left', 'top'];
  return sides.find((side) => !taken.includes(side)) ?? ahead;
}

/** A node at the end of a straight edge grows away from where that comes from, so that naming it never eats the edge. */
export function keepEdgeLength({ scene }: ExtensionContext, { changes, cause, byPerson, graph }: PendingEdit): void {
  const [change] = changes;
  if (!byPerson || !['label', 'change-shape'].includes(cause) || change?.kind !== 'node') return;
  const [node, now] = [scene.nodes.get(change.id), graph.getNode(change.id)];
  const [edge, ...others] = node ? scene.edgesOf(node) : [];
  const other = edge?.source === node ? undefined : edge?.source;
  if (!node || !now || !other || others.length || now.group || now.noDrag) return;
  const way = OUTWARD[facingSide(other.bounds, node.bounds)];
  const along = way.x ? 'x' : 'y';
  const length = SIZE_KEY[along];
  const apart = (axis: Axis): number => Math.abs(middleOn(node.bounds, axis) - middleOn(other.bounds, axis));
  const growth = ((now[length] ?? 0) - node[length]) / 2;
  const gap = apart(along) - (node.bounds[length] + other.bounds[length]) / 2 - growth;
  const by = Math.min(growth, EDGE_LENGTH[along] - gap);
  if (by > 0 && apart(OTHER_AXIS[along]) < 1 && now[along] !== undefined)
    graph.updateNode(node.id, { [along]: now[along] + by * way[along] });
}
