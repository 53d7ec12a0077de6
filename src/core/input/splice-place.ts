import { centerOf, clamp, inflate, overlaps, shifted, type Box, type Point } from '../geometry/box.js';
import { extentInFlow, middleOn, SIZE_KEY, type Flow } from '../geometry/flow.js';
import { nearestFree } from '../geometry/free-space.js';
import { facingSide, OUTWARD, turnSide } from '../geometry/sides.js';
import type { DrawnEdge, DrawnNode } from '../scene/drawn.js';
import type { SceneNode } from '../scene/items.js';
import { originOf, selfAndAncestors } from '../scene/nested-boxes.js';
import type { View } from '../view/view.js';
import { Room, wholeOf } from './make-room.js';
import { containerAt } from './moving.js';

/** Where a node goes that is put into an edge. */
export interface SplicePlace {
  /** In diagram coordinates. */
  readonly box: Box;
  /** The fields that put it there. */
  readonly fields: Point & { parent: string | undefined };
  /** Within an `attempt` or an `amend`, moves what lies downstream out of its way. */
  makeRoom(this: void): void;
}

// In diagram units.
/** The length of each half of the edge. The half with the edge's label gets more. */
const HALF = 48;
const LABEL_ROOM = 28;
/** The least room between the node and any other. */
const GAP = 14;
/** How much further it goes to the side, rather than along the flow, to get clear of a node. */
const RELUCTANCE = 4;

/** The way that an edge leaves its port, or else the way from its source to its target. */
function flowAlong(
  { scene }: View,
  { record }: DrawnEdge,
  source: DrawnNode,
  target: DrawnNode,
): Flow & { isFixed: boolean } {
  const port = scene.portOf(source as SceneNode, record.sourcePort);
  const isFixed = !!port && !port.twin;
  const { x, y } = OUTWARD[isFixed ? turnSide(port.side, source.angle) : facingSide(source.bounds, target.bounds)];
  return x ? { along: 'x', across: 'y', sign: x, isFixed } : { along: 'y', across: 'x', sign: y, isFixed };
}

/** Finds the place for one node in one edge. */
class Placing {
  constructor(
    private readonly view: View,
    private readonly edge: DrawnEdge,
    private readonly wanted: Box,
    private readonly held: DrawnNode | undefined,
  ) {}

  find(): SplicePlace {
    const { source, target } = this.edge;
    // A tree places its nodes by itself.
    if (target?.givenPlace?.isArranged) return this.placeAt(this.wanted, undefined);
    const between = source && target && source !== target && this.between(source, target);
    return between || this.clearOfNodes(this.wanted, this.groupFor(this.wanted));
  }

  private between(source: DrawnNode, target: DrawnNode): SplicePlace | undefined {
    const { view, edge, wanted } = this;
    const flow = flowAlong(view, edge, source, target);
    const { along, sign } = flow;
    const half = wanted[SIZE_KEY[along]] / 2;
    const least = HALF + (edge.record.label ? LABEL_ROOM : 0) + half;
    /** The box between two nodes, as near to the wanted one as can be, and how much longer the gap must get for it. */
    const fitted = (from: DrawnNode, to: DrawnNode): { box: Box; lack: number } => {
      const start = extentInFlow(from.bounds, flow, 1);
      const most = (extentInFlow(to.bounds, flow, -1) - start) * sign - HALF - half;
      const ahead = clamp((middleOn(wanted, along) - start) * sign, least, Math.max(least, most));
      return { box: { ...wanted, [along]: start + ahead * sign - half }, lack: Math.max(least - most, 0) };
    };
    const direct = fitted(source, target);
    const isClearOfEnds = ![source, target].some(({ bounds }) => overlaps(inflate(wanted, HALF), bounds));
    // An edge with no port can turn a corner at the node, so it needs no length along the flow.
    const asItIs = direct.lack ? !flow.isFixed && isClearOfEnds && !edge.record.label && wanted : direct.box;
    if (asItIs && !this.blockersIn(inflate(asItIs, GAP), this.groupFor(asItIs)).length)
      return this.placeAt(asItIs, this.groupFor(asItIs));
    // An edge that runs back has no downstream.
    if ((middleOn(target.bounds, along) - middleOn(source.bounds, along)) * sign <= 0) return undefined;

    const [from, to] = [wholeOf(source, target), wholeOf(target, source)];
    if (!from || !to) return undefined;
    const { box, lack } = fitted(from, to);
    // Only in a pool can the two have different parents. The node then joins the lane that its middle is on.
    const lane = selfAndAncestors(this.groupAt(box)).find(({ laneHeader }) => laneHeader);
    const parent = from.parent === to.parent ? from.parent : (lane ?? to.parent);
    if (!lack) return this.clearOfNodes(box, parent, flow);
    const step = view.host.settings.snap || 1;
    const room = new Room(view, source, flow, Math.ceil(lack / step) * step, this.held);
    return room.plan(target, box, parent) ? this.clearOfNodes(box, parent, flow, room) : undefined;
  }

  /** The open group at a box's middle. */
  private groupAt(box: Box): DrawnNode | undefined {
    const under = containerAt(this.view, centerOf(box), this.held ? [this.held as SceneNode] : []);
    return selfAndAncestors<DrawnNode>(under).find(({ record }) => record.group && !record.collapsed);
  }

  /** A node between two that are in one group stays in that. */
  private groupFor(box: Box): DrawnNode | undefined {
    const { source, target } = this.edge;
    const under = this.groupAt(box);
    const shared = source?.parent === target?.parent && !source?.parent?.laneHeader ? source?.parent : undefined;
    return !shared || selfAndAncestors(under).includes(shared) ? under : shared;
  }

  /** The boxes of the nodes in an area, but for those that a node in `parent` may lie on. */
  private blockersIn(area: Box, parent: DrawnNode | undefined, room?: Room): Box[] {
    const holders = selfAndAncestors(parent);
    const isGround = (node: DrawnNode): boolean =>
      node === this.held ||
      node.record.annotation === true ||
      holders.includes(node) ||
      (!!parent?.laneHeader && !!node.laneHeader);
    return this.view.scene
      .nodesIn(room ? room.withOrigins(area) : area)
      .flatMap((node) => (isGround(node) ? [] : (room?.boundsOf(node) ?? node.bounds)))
      .filter((box) => overlaps(box, area));
  }

  private clearOfNodes(box: Box, parent: DrawnNode | undefined, flow?: Flow, room?: Room): SplicePlace {
    const reluctance = { x: 1, y: 1, ...(flow && { [flow.along]: RELUCTANCE }) };
    const free = nearestFree(box, GAP, (area) => this.blockersIn(area, parent, room), reluctance);
    return this.placeAt({ ...box, ...free }, parent, room);
  }

  private placeAt(box: Box, parent: DrawnNode | undefined, room?: Room): SplicePlace {
    const { x, y } = originOf(parent);
    const position = shifted(shifted(box, { x: -x, y: -y }), room?.offsetIn(parent) ?? { x: 0, y: 0 });
    return { box, fields: { ...position, parent: parent?.id }, makeRoom: () => room?.stage() };
  }
}

/** The place for a node in an edge that is nearest to the `wanted` box. `held` is the node, if it is being dragged. */
export function placeInEdge(view: View, edge: DrawnEdge, wanted: Box, held?: DrawnNode): SplicePlace {
  view.updateScene();
  return new Placing(view, edge, wanted, held).find();
}
