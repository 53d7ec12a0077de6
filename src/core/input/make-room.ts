import { inflate, overlaps, shifted, type Box, type Point } from '../geometry/box.js';
import { extentInFlow, middleOn, SIZE_KEY, type Flow } from '../geometry/flow.js';
import { update } from '../model/operations.js';
import type { DrawnNode } from '../scene/drawn.js';
import type { SceneNode } from '../scene/items.js';
import { insetsOf, selfAndAncestors } from '../scene/nested-boxes.js';
import { isLane } from '../scene/pool-headers.js';
import { stackAxisOf } from '../scene/pool-layout.js';
import type { View } from '../view/view.js';
import { stageMoves } from './moving.js';

// All boxes and lengths here are in diagram coordinates.

/** An edge may get this short before the node at its end goes along. */
const LEAST_EDGE = 96;
/** A node that is not joined to one that moves goes along if they would come this close. */
const LEAST_GAP = 16;

/** Pushes what lies beyond a node further along the flow. All that moves goes equally far, and so keeps its shape. */
export class Room {
  private readonly moved = new Set<DrawnNode>();
  /** How much longer each group of a fixed size gets. */
  private readonly grown = new Map<DrawnNode, number>();
  private readonly around: DrawnNode[];
  private readonly by: Point;

  /** `held` is a node that is being dragged, and so is in nobody's way. */
  constructor(
    private readonly view: View,
    private readonly source: DrawnNode,
    private readonly flow: Flow,
    private readonly length: number,
    private readonly held?: DrawnNode,
  ) {
    this.around = selfAndAncestors(source);
    this.by = { x: 0, y: 0, [flow.along]: length * flow.sign };
  }

  /** Works out what must move for `target` to, with a new node in `box`. Returns false if some of that may not. */
  plan(target: DrawnNode, box: Box, parent: DrawnNode | undefined): boolean {
    const first = wholeOf(target, this.source);
    if (!first) return false;
    this.push([first, ...this.inTheWayOf(box, first)]);
    for (const group of this.around.slice(1)) if (!this.grow(group, box, parent)) return false;
    return [...this.moved].every((node) => this.view.host.settings.allows('drag', node));
  }

  /** Where a node will be. */
  boundsOf(node: DrawnNode): Box {
    const goes = selfAndAncestors(node).some((each) => this.moved.has(each));
    return goes ? { ...node.bounds, ...shifted(node.bounds, this.by) } : node.bounds;
  }

  /** An area, with the places that nodes come into it from. */
  withOrigins(area: Box): Box {
    const { along, sign } = this.flow;
    const size = SIZE_KEY[along];
    return { ...area, [along]: area[along] - (sign > 0 ? this.length : 0), [size]: area[size] + this.length };
  }

  /** How far the nodes in a group must shift in it to stay where they are, if it grows at its left or its top. */
  offsetIn(group: DrawnNode | undefined): Point {
    return { x: 0, y: 0, [this.flow.along]: (this.flow.sign < 0 && this.grown.get(group!)) || 0 };
  }

  stage(): void {
    const { view } = this;
    const positions = new Map<DrawnNode, Point>();
    const shift = (node: DrawnNode, by: Point): unknown =>
      positions.set(node, shifted(positions.get(node) ?? node.position, by));
    for (const node of this.moved) shift(node, this.by);
    for (const [group, growth] of this.grown) {
      const size = SIZE_KEY[this.flow.along];
      update(view.transactions, 'node', group.id, { [size]: group[size] + growth });
      if (this.flow.sign > 0) continue;
      const { x, y } = this.offsetIn(group);
      shift(group, { x: -x, y: -y });
      for (const child of view.scene.childrenOf(group as SceneNode)) if (child !== this.held) shift(child, { x, y });
    }
    stageMoves(view, positions);
  }

  private push(nodes: readonly DrawnNode[]): void {
    const queue = new Set(nodes);
    for (const node of queue) {
      if (this.moved.has(node)) continue;
      this.moved.add(node);
      for (const other of [...this.crowdedBy(node), ...this.inTheWayOf(this.boundsOf(node), node)]) queue.add(other);
    }
  }

  /** The nodes ahead of one that moves whose edge to it would get too short. */
  private crowdedBy(node: DrawnNode): DrawnNode[] {
    const { scene, transactions } = this.view;
    const { flow } = this;
    return [...transactions.store.withDescendants([node.id])].flatMap((id) => {
      const inner = scene.nodes.get(id);
      return (inner ? scene.edgesOf(inner) : []).flatMap(({ source, target }) => {
        const other = source === inner ? target : source;
        if (!other) return [];
        const gap = (extentInFlow(other.bounds, flow, -1) - extentInFlow(inner!.bounds, flow, 1)) * flow.sign;
        const isAhead = gap > -inner!.bounds[SIZE_KEY[flow.along]] / 2;
        return isAhead && gap - this.length < LEAST_EDGE ? this.followerFor(other, node) : [];
      });
    });
  }

  /** What `pusher` would come to lie on in `box`, or would jump over on its way there. */
  private inTheWayOf(box: Box, pusher: DrawnNode): DrawnNode[] {
    const { along, sign } = this.flow;
    const swept = this.withOrigins(box);
    const ahead = { ...swept, [along]: swept[along] + LEAST_GAP * sign };
    return this.view.scene
      .nodesIn(inflate(ahead, -0.5))
      .flatMap((other) => this.followerFor(other, pusher))
      .filter((other) => other.record.annotation !== true || !overlaps(other.bounds, this.source.bounds));
  }

  /** What moves for a node to move, if it is for `pusher` to push. */
  private followerFor(node: DrawnNode, pusher: DrawnNode): DrawnNode | [] {
    const { source, flow } = this;
    const whole = wholeOf(node, source);
    if (!whole || whole === this.held) return [];
    const isBeyond = (middleOn(whole.bounds, flow.along) - extentInFlow(source.bounds, flow, 1)) * flow.sign > 0;
    // A lane that grows takes the later lanes along by itself.
    const [lane, own] = [whole.parent, pusher.parent];
    const isInLaterLane =
      lane && own && lane !== own && isLane(lane) && isLane(own) && stackAxisOf(lane.parent!.record) === flow.along;
    return isBeyond && !isInLaterLane ? whole : [];
  }

  /** Lets a group around the source hold what is in it, and pushes what is then in its way. Returns false if it cannot. */
  private grow(group: DrawnNode, box: Box, parent: DrawnNode | undefined): boolean {
    const { flow } = this;
    const size = SIZE_KEY[flow.along];
    const isInside = (node: DrawnNode | undefined): boolean => selfAndAncestors(node).includes(group);
    const boxes = [...this.moved].filter(isInside).map((node) => this.boundsOf(node));
    if (isInside(parent)) boxes.push(box);
    const { side, top } = insetsOf(group.record);
    const padding = flow.along === 'y' && flow.sign < 0 ? top : side;
    const end = extentInFlow(group.bounds, flow, 1);
    const beyond = (at: number): number => (at - end) * flow.sign + padding;
    const reaches = [
      ...boxes.map((each) => beyond(extentInFlow(each, flow, 1))),
      ...[...this.grown].map(([inner, growth]) => beyond(extentInFlow(inner.bounds, flow, 1)) + growth),
    ];
    const growth = Math.ceil(reaches.reduce((most, reach) => Math.max(most, reach), 0));
    if (!growth) return true;
    // Lanes follow their nodes, but only to the right and down.
    if (group.laneHeader ? flow.sign < 0 : group.record.locked) return false;
    if (!group.laneHeader && !this.view.scene.wraps(group as SceneNode, size)) this.grown.set(group, growth);
    const front = { ...group.bounds, [flow.along]: end + growth * flow.sign, [size]: 0 };
    const isOutside = (node: DrawnNode): boolean => !isInside(node) && !(isLane(group) && node.parent?.laneHeader);
    this.push(this.inTheWayOf(front, group).filter(isOutside));
    return true;
  }
}

/** A group goes as a whole, unless `other` is in it too. The lanes of the pool that `other` is in stay. */
export function wholeOf(node: DrawnNode, other: DrawnNode): DrawnNode | undefined {
  const around = selfAndAncestors(other);
  const stays = (each: DrawnNode): boolean => around.includes(each) || (isLane(each) && stays(each.parent!));
  return selfAndAncestors(node).findLast((each) => !stays(each));
}
