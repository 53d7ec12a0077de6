import { unionOf, type Box } from '../geometry/box.js';
import type { NodeRecord } from '../model/records.js';
import { stackOf } from '../model/structure.js';
import { isSized } from './estimate.js';
import type { SceneEdge, SceneItem, SceneNode } from './items.js';
import type { Scene } from './scene.js';
import { boxAroundContent, selfAndAncestors, originOf, boundsBeforeDrag } from './nested-boxes.js';
import { Pools } from './pools.js';
import { Stacking } from './stacking.js';

/** The size of a group with nothing in it. */
const EMPTY = { width: 200, height: 120 };

/**
 * What nesting adds to the scene: pools, groups that wrap their nodes or are collapsed, and how they stack. Such a group's
 * `record` in the scene has the size that it is drawn at, which the document never holds.
 */
export class Nesting {
  readonly stacking: Stacking;
  readonly pools: Pools;
  /** While there are none, a drag need not look for one. */
  readonly groups = new Set<SceneNode>();
  /** For each record that was made here, the one that it was made from. */
  private readonly given = new WeakMap<NodeRecord, NodeRecord>();
  private readonly shut = new WeakSet<SceneNode>();

  constructor(private readonly scene: Scene) {
    this.stacking = new Stacking(scene);
    this.pools = new Pools(scene, this);
  }

  /** A node's record without what follows from its being a group. */
  givenRecordOf({ record }: SceneNode): NodeRecord {
    return this.given.get(record) ?? record;
  }

  /** Whether a node takes its width or its height from what is in it. */
  wraps(node: SceneNode, length?: 'width' | 'height'): boolean {
    const given = this.givenRecordOf(node);
    if (!given.group || stackOf(given) || this.pools.isLane(node)) return false;
    return length ? given[length] === undefined : !isSized(given);
  }

  levelOf(item: SceneItem): number {
    return this.stacking.levelOf(item);
  }

  /** Runs before a stale node's record is read. */
  prepare(node: SceneNode): void {
    if (this.pools.prepare(node)) return void this.shut.delete(node);
    const given = this.givenRecordOf(node);
    if (!given.collapsed) return void (this.shut.delete(node) && (node.measured = undefined));
    if (node.record !== given) return;
    // What was measured may be its size when it was open.
    if (!this.shut.has(node)) node.measured = undefined;
    this.shut.add(node);
    this.derive(node, given, { width: undefined, height: undefined });
  }

  /** Runs once these nodes are placed, and before any edge is. */
  follow(nodes: readonly SceneNode[]): void {
    const { pools } = this;
    const due = new Set<SceneNode>();
    for (const node of nodes) {
      if (node.record.group && !node.removed) this.groups.add(node);
      else if (this.groups.size) this.groups.delete(node);
      pools.follow(node);
      if (node.removed || !(node.parent ?? node.record.group)) continue;
      for (const each of selfAndAncestors(node)) {
        if (each.laneHeader) pools.forgetContentOf(each);
        if (this.wraps(each) || pools.isOutermost(each)) due.add(each);
      }
    }
    // The page can put lanes in another order without changing any.
    for (const pool of this.stacking.isStale ? pools.outermost : [])
      for (const each of selfAndAncestors(pool)) if (this.wraps(each) || pools.isOutermost(each)) due.add(each);
    const placed = new Set(due.size ? nodes : []);
    for (const group of [...due].sort((a, b) => b.depth - a.depth)) {
      if (this.wraps(group)) this.wrap(group, placed);
      else pools.arrange(group, (node) => this.willChange(node, placed));
    }
    this.scene.contents.crossings.follow(nodes);
    if (this.stacking.follow(nodes)) this.restack();
  }

  /** An edge whose node is in a collapsed group ends on that group, unless it lies wholly inside. */
  redirect(edge: SceneEdge): void {
    if (!edge.source?.hidden && !edge.target?.hidden) return;
    const [source, target] = [standInFor(edge.source), standInFor(edge.target)];
    if (source === target) return;
    edge.source = source;
    edge.target = target;
  }

  derive(node: SceneNode, given: NodeRecord, fields: Partial<NodeRecord>): void {
    this.given.set((node.record = { ...given, ...fields }), given);
  }

  private boxOf(group: SceneNode): Box {
    const given = this.givenRecordOf(group);
    // A node that is dragged must be able to leave, so its group does not follow it, unless it confines it.
    const boxes = this.scene
      .childrenOf(group)
      .flatMap((child) => (child.record.hidden ? [] : given.confine ? child.bounds : boundsBeforeDrag(child)));
    const origin = selfAndAncestors(group).reduce(
      ({ x, y }, { preview, position }) =>
        preview ? { x: x + preview.x - position.x, y: y + preview.y - position.y } : { x, y },
      originOf(group),
    );
    const around = boxes.length ? boxAroundContent(given, unionOf(boxes)!) : { ...origin, ...EMPTY };
    return {
      x: given.width === undefined ? around.x : origin.x,
      y: given.height === undefined ? around.y : origin.y,
      width: group.record.collapsed
        ? group.width
        : (given.width ?? Math.max(around.width, this.scene.leastWidthOf(given))),
      height: group.record.collapsed ? group.height : (given.height ?? around.height),
    };
  }

  private wrap(group: SceneNode, placed: Set<SceneNode>): void {
    const { scene } = this;
    const box = this.boxOf(group);
    const { width, height } = box;
    const { record } = group;
    if (!record.collapsed && (record.width !== width || record.height !== height))
      this.derive(group, this.givenRecordOf(group), { collapsed: undefined, width, height });
    if (box.x === group.x && box.y === group.y && width === group.width && height === group.height) return;
    this.willChange(group, placed);
    Object.assign(group, box, { ports: undefined, angle: 0, bounds: group });
    if (group.outline) group.outline = scene.shapes?.outlineOf(group, scene.environment);
    if (!group.hidden) scene.nodeIndex.put(group);
  }

  /** Has a node drawn again with its edges, unless it is among those that this update has `placed` anyway. */
  private willChange(node: SceneNode, placed: Set<SceneNode>): void {
    const { scene } = this;
    if (placed.has(node)) return;
    placed.add(node);
    scene.invalidate(node);
    node.stale = false;
    for (const id of node.record.collapsed ? scene.store.withDescendants([node.id]) : [node.id]) {
      for (const edgeId of scene.store.edgeIdsOf(id)) scene.invalidate(scene.edges.get(edgeId));
    }
  }

  private restack(): void {
    const { scene } = this;
    for (const list of [scene.nodes, scene.edges]) {
      for (const item of list.values()) {
        const layer = item.stale ? item.layer : scene.layerOf(item);
        if (layer !== item.layer) scene.touch(item);
        item.layer = layer;
      }
    }
  }
}

function standInFor(node: SceneNode | undefined): SceneNode | undefined {
  const line = selfAndAncestors(node);
  if (line.some(({ record }) => record.hidden)) return node;
  return line.findLast(({ record }) => record.collapsed) ?? node;
}
