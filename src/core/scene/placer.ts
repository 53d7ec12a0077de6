import { inflate, type Box, type Point, type Size } from '../geometry/box.js';
import { topLeftFor, extentInFlow, flowOf, SIZE_KEY, middleOn, pointInFlow, type Flow } from '../geometry/flow.js';
import { nearestFree } from '../geometry/free-space.js';
import { isAnnotation } from '../model/records.js';
import { insetsOf, originOf } from './nested-boxes.js';
import type { SceneNode } from './items.js';
import { Occupancy } from './occupancy.js';
import type { Scene } from './scene.js';

const MARGIN = 40;
const GAP = 28;
const LAYER_GAP = 72;
/** Up to this many nodes that come at once go where the person is looking. */
const FEW = 12;
/** Nodes with no edges fill rows of at least this many. */
const SHORTEST_ROW = 5;

/**
 * Finds free places for the nodes that have no position: downstream of what leads to them, or else in rows.
 * It writes nothing to the document, and a node keeps its place unless it grows into another.
 */
export class Placer {
  private readonly known = new WeakMap<SceneNode, Point & Size>();
  private readonly due = new Set<SceneNode>();

  constructor(private readonly scene: Scene) {}

  /** The place that a node has for now. */
  placeFor(node: SceneNode): Point {
    if (node.givenPlace?.isArranged) return node.givenPlace;
    this.due.add(node);
    const { x = MARGIN, y = MARGIN } = this.known.get(node) ?? node.givenPlace ?? {};
    return { x, y };
  }

  /** Places what is due, and returns whether there was any. `focus` is the diagram point that a person is looking at. */
  place(focus: Point | undefined): boolean {
    const { scene, due } = this;
    scene.update();
    if (!due.size) return false;
    const nodes = [...due].filter((node) => this.needsPlace(node));
    const families = new Map<SceneNode | undefined, SceneNode[]>();
    // A group's size follows from what is in it, so the innermost go first.
    for (const node of nodes.sort((a, b) => b.depth - a.depth))
      if (!families.get(node.parent)?.push(node)) families.set(node.parent, [node]);
    let depth = nodes[0]?.depth;
    for (const [parent, family] of families) {
      if (depth !== (depth = family[0]!.depth)) scene.update();
      this.placeSiblings(family, parent, !parent && family.length <= FEW ? focus : undefined);
    }
    scene.update();
    due.clear();
    return nodes.length > 0;
  }

  private needsPlace(node: SceneNode): boolean {
    const was = this.known.get(node);
    if (node.removed || !node.givenPlace || node.givenPlace.isArranged || node.preview) return false;
    if (!was) return true;
    if (was.width === node.width && was.height === node.height) return false;
    Object.assign(was, { width: node.width, height: node.height });
    return this.scene
      .nodesIn(inflate(node.bounds, GAP / 4))
      .some((other) => other !== node && other.parent === node.parent && !isAnnotation(other));
  }

  private linked(node: SceneNode, end: 'source' | 'target'): SceneNode[] {
    const { store, nodes } = this.scene;
    return store
      .edgesOf(node.id)
      .flatMap((edge) => nodes.get(edge[end]!) ?? [])
      .filter(
        (other) =>
          other !== node && other.parent === node.parent && (!other.hidden || (node.hidden && !other.record.hidden)),
      );
  }

  /** One connected part after another, each node after those that lead to it as far as circles allow. */
  private *inFlowOrder(nodes: readonly SceneNode[]): Iterable<SceneNode> {
    const left = new Set(nodes);
    for (const first of left) {
      const part = new Set([first]);
      const blockers = new Map<SceneNode, number>();
      for (const node of part) {
        const sources = this.linked(node, 'source').filter((each) => left.has(each));
        blockers.set(node, sources.length);
        for (const other of sources.concat(this.linked(node, 'target'))) if (left.has(other)) part.add(other);
      }
      const ready = new Set([...part].filter((node) => !blockers.get(node)));
      for (const fallback of part) {
        if (!ready.size && left.has(fallback)) ready.add(fallback);
        for (const node of ready) {
          ready.delete(node);
          left.delete(node);
          yield node;
          for (const next of this.linked(node, 'target')) {
            blockers.set(next, blockers.get(next)! - 1);
            if (left.has(next) && !blockers.get(next)) ready.add(next);
          }
        }
      }
    }
  }

  private placeSiblings(nodes: readonly SceneNode[], parent: SceneNode | undefined, focus: Point | undefined): void {
    const { scene } = this;
    const flow = flowOf(nodes[0]!.direction);
    const [batch, taken, boxes] = [new Set(nodes), new Occupancy(), new Map<SceneNode, Box>()];
    const isInTheWay = (other: SceneNode): boolean =>
      other.parent === parent && !batch.has(other) && !isAnnotation(other);
    const boxesIn = (area: Box): Box[] => [
      ...taken.someIn(area),
      ...scene.nodesIn(area).flatMap((other) => (isInTheWay(other) ? other.bounds : [])),
    ];
    const boxesOf = (linked: SceneNode[]): Box[] =>
      linked.flatMap((other) => (batch.has(other) ? (boxes.get(other) ?? []) : other.bounds));
    const [origin, insets] = [originOf(parent), parent && insetsOf(parent.record)];
    const start = { x: origin.x + (insets?.side ?? MARGIN), y: origin.y + (insets?.top ?? MARGIN) };
    const header = parent?.laneHeader;
    if (header) {
      start.y = origin.y + insets!.side;
      start[header.side === 'left' ? 'x' : 'y'] += header.size;
    }
    const rowLength = Math.max(Math.ceil(Math.sqrt(nodes.length)), SHORTEST_ROW);
    // They are in the index where they stand in, all on one spot, which would slow every search.
    for (const node of nodes) scene.nodeIndex.remove(node);
    const row = { count: 0, ahead: start[flow.along], aside: start[flow.across] };
    let furthest = row.aside - GAP;

    for (const node of this.inFlowOrder(nodes)) {
      const { width, height } = node.bounds;
      const size = { width, height };
      let wanted =
        beside(size, boxesOf(this.linked(node, 'source')), flow, 1) ??
        beside(size, boxesOf(this.linked(node, 'target')), flow, -1) ??
        (this.known.has(node) ? node.bounds : focus && topLeftFor(size, focus));
      if (!wanted) {
        const isRoot = this.linked(node, 'target').length > 0;
        if (isRoot || row.count >= rowLength)
          Object.assign(row, { count: 0, ahead: start[flow.along], aside: furthest + GAP });
        wanted = pointInFlow(flow, row.ahead, row.aside);
        row.ahead += size[SIZE_KEY[flow.along]] + GAP;
        row.count = isRoot ? rowLength : row.count + 1;
      }
      const box = {
        ...size,
        ...nearestFree({ ...size, x: wanted.x, y: wanted.y }, GAP, boxesIn, pointInFlow(flow, 6, 1)),
      };
      boxes.set(node, box);
      taken.take(box);
      furthest = Math.max(furthest, box[flow.across] + box[SIZE_KEY[flow.across]]);
    }

    // A fan of nodes may have reached back over the margin. If they are all there is, they can move as one.
    const least = (axis: 'x' | 'y'): number =>
      [...boxes.values()].reduce((min, box) => Math.min(min, box[axis]), Infinity);
    const isAll = !(parent ? scene.childrenOf(parent) : [...scene.nodes.values()]).some(isInTheWay);
    const by = isAll && !focus ? { x: start.x - least('x'), y: start.y - least('y') } : { x: 0, y: 0 };
    for (const [node, box] of boxes) {
      const { position, bounds, width, height } = node;
      const [x, y] = [position.x + box.x + by.x - bounds.x, position.y + box.y + by.y - bounds.y];
      this.known.set(node, { x: Math.round(x), y: Math.round(y), width, height });
      scene.invalidate(node);
    }
  }
}

/** The place that is a layer downstream (1) or upstream (-1) of some boxes, and level with their middle. */
function beside(size: Size, boxes: readonly Box[], flow: Flow, way: 1 | -1): Point | undefined {
  if (!boxes.length) return undefined;
  const sign = flow.sign * way;
  const face = boxes.reduce((most, box) => Math.max(most, extentInFlow(box, flow, way) * sign), -Infinity);
  const aside = boxes.reduce((sum, box) => sum + middleOn(box, flow.across), 0) / boxes.length;
  return topLeftFor(size, pointInFlow(flow, (face + LAYER_GAP + size[SIZE_KEY[flow.along]] / 2) * sign, aside));
}
