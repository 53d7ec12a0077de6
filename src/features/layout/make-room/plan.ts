import {
  arrangePool,
  boxAroundContent,
  copyBox,
  EDGE_ENDS,
  encloses,
  inflate,
  insetsOf,
  isAnnotation,
  isLane,
  originOf,
  overlaps,
  selfAndAncestors,
  shifted,
  stackOf,
  unionOf,
  type Box,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type NodeRecord,
  type Point,
  type PoolTree,
  type Size,
} from '../../../extend.js';
import { makeRoomIn, type Member } from './level.js';
import { lineOf, type Line } from './lines.js';

/** What has grown. Boxes are in diagram coordinates, and are those of the scene where none is given. */
export interface Growth {
  /** The new boxes of nodes whose own content has grown. */
  readonly boxes: Map<DrawnNode, Box>;
  /** The groups that are expanded. */
  readonly opened: Set<DrawnNode>;
  /** Where nodes were before, if the scene already shows them grown. */
  readonly earlier?: ReadonlyMap<DrawnNode, Box>;
  /** Nodes that the edit itself moves or removes. They are nobody's neighbours. */
  readonly moved: Set<DrawnNode>;
  /** A node's record after the edit. */
  recordOf(this: void, node: DrawnNode): Readonly<NodeRecord>;
  /** Orders ids as their records are. */
  rankOf(id: string): number;
}

/** Nothing that is further than this many pixels from a node is pushed by it. */
const REACH = 300;
const NOWHERE: Point = { x: 0, y: 0 };
const movedBox = (box: Box, by: Point): Box => ({ ...copyBox(box), ...shifted(box, by) });

/** Works out what moves for nodes that grow, from the innermost group outwards. It changes nothing. */
export class RoomPlan {
  /** How far nodes move in their parents. Lanes follow each other by themselves. */
  readonly travels = new Map<DrawnNode, Point>();
  /** Of the groups that have a size of their own, and need more. */
  readonly sizes = new Map<DrawnNode, Partial<Size>>();
  /** The boxes that change, before any travel. */
  readonly boxes: Map<DrawnNode, Box>;
  readonly lines = new Map<DrawnEdge, Line>();

  constructor(
    private readonly scene: DrawnScene,
    readonly growth: Growth,
  ) {
    this.boxes = new Map(growth.boxes);
    const starts = [...growth.opened, ...[...growth.boxes.keys()].map(({ parent }) => parent)];
    const groups = [...new Set(starts.flatMap((node) => selfAndAncestors(node)))].sort((a, b) => b.depth - a.depth);
    for (const group of groups) {
      if (!this.lanesOf(group).length) this.pushIn(group);
      if (growth.recordOf(group).collapsed || this.isLane(group)) continue;
      if (stackOf(growth.recordOf(group))) this.fitPool(group);
      else if (growth.recordOf(group).group) this.fit(group);
    }
    this.pushIn(undefined);
  }

  /** How far a node goes in the diagram. */
  travelOf(node: DrawnNode | undefined): Point {
    return selfAndAncestors(node).reduce((sum, each) => shifted(sum, this.travels.get(each) ?? NOWHERE), NOWHERE);
  }

  /** Where a node ends up. */
  boundsOf(node: DrawnNode): Box {
    return movedBox(this.boxOf(node), this.travelOf(node));
  }

  isLane(node: DrawnNode): boolean {
    return isLane(node) || (!!node.record.group && !!node.parent && !!stackOf(node.parent.record));
  }

  private boxOf(node: DrawnNode): Box {
    return this.boxes.get(node) ?? node.bounds;
  }

  private childrenOf(group: DrawnNode | undefined): DrawnNode[] {
    const { scene, growth } = this;
    const all = group ? scene.childrenOf(group) : [...scene.nodes.values()].filter(({ parent }) => !parent);
    return all.filter((node) => !growth.moved.has(node) && !growth.recordOf(node).hidden);
  }

  private lanesOf(pool: DrawnNode): DrawnNode[] {
    return this.childrenOf(pool).filter((node) => this.isLane(node));
  }

  private contentOf(group: DrawnNode): Box | undefined {
    return unionOf(this.childrenOf(group).map((node) => movedBox(this.boxOf(node), this.travels.get(node) ?? NOWHERE)));
  }

  private holdsLocked(node: DrawnNode): boolean {
    const inside = [node];
    for (const each of inside) for (const child of this.scene.childrenOf(each)) inside.push(child);
    return inside.some(({ record }) => record.locked);
  }

  private linesIn(group: DrawnNode | undefined, area: Box): Line[] {
    const { scene, lines } = this;
    const isRejoined = (edge: DrawnEdge): boolean =>
      EDGE_ENDS.some(({ node }) => this.growth.opened.has(edge[node]!) && edge[node]!.id !== edge.record[node]);
    const edges = group?.hidden
      ? []
      : scene.edgesIn(area).filter(({ bounds }) => !group || overlaps(bounds, group.bounds));
    return edges
      .filter(({ hidden, source, target }) => !hidden && source && target && source !== target)
      .map((edge) => lines.get(edge) ?? lines.set(edge, lineOf(scene, edge, isRejoined(edge))).get(edge)!);
  }

  private pushIn(group: DrawnNode | undefined): void {
    const { growth } = this;
    const nodes = this.childrenOf(group).filter((node) => !isAnnotation(node));
    if (!nodes.some((node) => this.boxes.has(node))) return;
    const grown = unionOf(nodes.flatMap((node) => this.boxes.get(node) ?? []))!;
    // In a large diagram, it looks only as far as the pushing goes.
    for (let area = inflate(grown, REACH * 2); ; area = inflate(area, Math.max(area.width, area.height) / 2)) {
      const near = nodes.filter((node) => this.boxes.has(node) || overlaps(node.bounds, area));
      const members = near.map((node): Member => ({
        node,
        was: growth.earlier?.get(node) ?? node.bounds,
        box: this.boxOf(node),
        isFixed: this.holdsLocked(node),
      }));
      const level = { group, members, lines: this.linesIn(group, area), floor: group && this.floorOf(group) };
      const { travels, lines } = makeRoomIn(level);
      const moves = near.map((node, index) => [node, travels[index]!] as const).filter(([, by]) => by.x || by.y);
      if (
        !moves.every(([node, by]) =>
          encloses(area, inflate(movedBox(this.boxOf(node), by), REACH + Math.hypot(by.x, by.y))),
        )
      )
        continue;
      for (const [node, by] of moves) this.travels.set(node, by);
      for (const line of lines) this.lines.set(line.edge, line);
      return;
    }
  }

  private floorOf(group: DrawnNode): Point | undefined {
    if (this.scene.wraps(group, 'width') && this.scene.wraps(group, 'height')) return undefined;
    const { side, top } = insetsOf(group.record);
    const { laneHeader: header } = group;
    if (!header) return shifted(group, { x: side, y: top });
    return shifted(group, { x: side, y: side, [header.side === 'left' ? 'x' : 'y']: header.size + side });
  }

  /** A group wraps its nodes. One with a size grows to hold what is pushed out of it. */
  private fit(group: DrawnNode): void {
    const record = this.growth.recordOf(group);
    const [origin, content] = [originOf(group), this.contentOf(group)];
    const around = content ? boxAroundContent(record, content) : copyBox(group);
    const box = { ...around, width: Math.max(around.width, this.scene.leastWidthOf(record)) };
    for (const [axis, length] of [
      ['x', 'width'],
      ['y', 'height'],
    ] as const) {
      const given = record[length];
      if (given === undefined) continue;
      const reaches = this.childrenOf(group)
        .filter((node) => this.boxes.has(node) || this.travels.has(node))
        .map((node) => this.boxOf(node)[axis] + this.boxOf(node)[length] + (this.travels.get(node)?.[axis] ?? 0));
      const needed = reaches.reduce((most, at) => Math.max(most, at + insetsOf(record).side - origin[axis]), given);
      const size = record.locked ? given : Math.ceil(needed);
      if (size > given) this.sizes.set(group, { ...this.sizes.get(group), [length]: size });
      Object.assign(box, { [axis]: origin[axis], [length]: size });
    }
    this.boxes.set(group, box);
  }

  private fitPool(pool: DrawnNode): void {
    const lanes = new Map<string, DrawnNode>();
    const treeOf = (lane: DrawnNode): PoolTree => {
      lanes.set(lane.id, lane);
      const inner = this.lanesOf(lane).sort((a, b) => this.growth.rankOf(a.id) - this.growth.rankOf(b.id));
      const content = inner.length ? undefined : this.contentOf(lane);
      const back = { x: -lane.x, y: -lane.y };
      return {
        record: this.growth.recordOf(lane),
        lanes: inner.map(treeOf),
        content: content && movedBox(content, back),
      };
    };
    for (const [id, { x, y, width, height }] of arrangePool(treeOf(pool))) {
      const lane = lanes.get(id)!;
      this.boxes.set(lane, { x: lane.x, y: lane.y, width, height });
      const by = { x: x - lane.position.x, y: y - lane.position.y };
      if (lane !== pool && (by.x || by.y)) this.travels.set(lane, by);
    }
    for (const { points } of this.linesIn(pool, pool.bounds))
      for (const point of points)
        for (const lane of selfAndAncestors(point.holder))
          if (lane !== pool && lanes.has(lane.id))
            Object.assign(point, shifted(point, this.travels.get(lane) ?? NOWHERE));
  }
}
