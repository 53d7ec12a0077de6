import { rotatedBounds, shifted, unionOf, type Box, type Point } from '../geometry/box.js';
import { sameJson } from '../model/json.js';
import type { NodeRecord } from '../model/records.js';
import { stackOf } from '../model/structure.js';
import type { LaneHeader } from './drawn.js';
import type { SceneNode } from './items.js';
import { boundsBeforeDrag } from './nested-boxes.js';
import { arrangePool, type LaneBox, type PoolTree } from './pool-layout.js';
import type { Scene } from './scene.js';

/** Pools and lanes are plain upright boxes, with their text in their header. */
const PLAIN = { shape: undefined, rotation: undefined, labelPosition: undefined };

/** How `Nesting` keeps a node's own record apart from the one that it is drawn with. */
export interface RecordKeeper {
  givenRecordOf(node: SceneNode): NodeRecord;
  derive(node: SceneNode, given: NodeRecord, fields: Partial<NodeRecord>): void;
}

function headerOf({ collapsed }: NodeRecord, { header, width, height }: LaneBox): LaneHeader {
  if (!collapsed) return header;
  return header.side === 'left' ? { side: 'top', size: height } : { side: 'left', size: width };
}

/** Puts the lanes of the scene's pools where `arrangePool` says, whatever their records do. */
export class Pools {
  /** Those that are no lane. */
  readonly outermost = new Set<SceneNode>();
  /** The box round each lane's nodes, from its top left. A drag in one lane need not go through the others. */
  private readonly contents = new WeakMap<SceneNode, Box | undefined>();

  constructor(
    private readonly scene: Scene,
    private readonly records: RecordKeeper,
  ) {}

  /** It goes by the records, so that it is right before the node has been placed. */
  isLane({ record }: SceneNode): boolean {
    const parent = record.group && this.scene.nodes.get(record.parent!);
    return !!parent && !!stackOf(parent.record);
  }

  isOutermost(node: SceneNode): boolean {
    return !!stackOf(node.record) && !this.isLane(node);
  }

  /** Runs before a stale node's record is read. Returns whether its box is for `arrange` to say. */
  prepare(node: SceneNode): boolean {
    const given = this.records.givenRecordOf(node);
    const isLane = this.isLane(node);
    if (!isLane && (!stackOf(given) || given.collapsed)) {
      if (node.laneHeader) Object.assign(node, { record: given, laneHeader: undefined, measured: undefined });
      return false;
    }
    this.contents.delete(node);
    // With a place and a size, nothing looks for one or measures it.
    const { x = 0, y = 0, width = node.width, height = node.height } = given;
    this.records.derive(node, given, { ...PLAIN, width, height, ...(isLane && { x, y }) });
    return true;
  }

  /** Takes note of a node that has been placed anew or removed. */
  follow(node: SceneNode): void {
    if (!node.removed && this.isOutermost(node)) this.outermost.add(node);
    else if (this.outermost.size) this.outermost.delete(node);
  }

  /** Something in this node may have moved. */
  forgetContentOf(node: SceneNode): void {
    this.contents.delete(node);
  }

  /** `change` is called before a node's box is changed. */
  arrange(pool: SceneNode, change: (node: SceneNode) => void): void {
    const { scene } = this;
    // Each comes before the lanes in it.
    for (const [id, box] of arrangePool(this.treeOf(pool))) {
      const node = scene.nodes.get(id)!;
      if (node === pool && pool.record.collapsed) continue;
      const { position, record } = node;
      const { width, height, x, y } = node === pool ? { ...box, ...position } : box;
      const header = headerOf(record, box);
      const isMoved = x !== position.x || y !== position.y;
      if (!isMoved && width === node.width && height === node.height && sameJson(header, node.laneHeader)) continue;
      change(node);
      // One that a drag holds stays with the pointer.
      if (isMoved && !node.preview) this.shift(node, { x: x - position.x, y: y - position.y }, change);
      const fields = { ...PLAIN, width, height, ...(node !== pool && { x, y }) };
      this.records.derive(node, this.records.givenRecordOf(node), fields);
      Object.assign(node, { width, height, laneHeader: header, ports: undefined });
      if (!node.hidden) scene.nodeIndex.put(node);
    }
    // Only the router keeps an edge off a header's text.
    if (!scene.router && scene.edges.size && !pool.hidden) void scene.need('edges');
  }

  private treeOf(node: SceneNode): PoolTree {
    const { scene, contents } = this;
    const record = this.records.givenRecordOf(node);
    const shownChildren = (): SceneNode[] => scene.childrenOf(node).filter((child) => !child.record.hidden);
    const lanes = stackOf(record) ? shownChildren().filter((child) => child.record.group) : [];
    lanes.sort((a, b) => scene.store.nodes.rankOf(a.id) - scene.store.nodes.rankOf(b.id));
    if (lanes.length) return { record, lanes: lanes.map((lane) => this.treeOf(lane)) };
    if (!contents.has(node)) {
      // A node that is dragged must be able to leave, so its lane does not follow it.
      const box = unionOf(shownChildren().map(boundsBeforeDrag));
      contents.set(node, box && { ...box, x: box.x - node.x, y: box.y - node.y });
    }
    return { record, lanes: [], content: contents.get(node) };
  }

  private shift(lane: SceneNode, by: Point, change: (node: SceneNode) => void): void {
    const { scene } = this;
    for (const id of scene.store.withDescendants([lane.id])) {
      const node = scene.nodes.get(id);
      if (!node) continue;
      change(node);
      Object.assign(node, shifted(node, by));
      if (node.angle) node.bounds = rotatedBounds(node, node.angle);
      if (!node.hidden) scene.nodeIndex.put(node);
    }
  }
}
