import { centerOf, unionOf, type Box } from '../../core/geometry/box.js';
import { endOf, OTHER_AXIS, SIZE_KEY, type Axis } from '../../core/geometry/flow.js';
import type { NodeRecord } from '../../core/model/records.js';
import { SpatialIndex, type Indexed } from '../../core/scene/spatial-index.js';
import type { Draft } from '../common/draft.js';
import { dataOf, lookIn } from './look.js';
import { labelOf, type Element, type Model } from './model.js';
import { boxIn, type View } from './views.js';

// Places are in diagram coordinates.

/** The thickness of a header, which BPMN leaves to each tool. */
const HEADER = 30;
/** How far tools let lanes miss each other, in pixels. */
const SLACK = 2;
const MOST_OVERLAPPING = 50;

/** A pool with the lanes that nodes can be in. */
export interface Pool {
  node: NodeRecord;
  /** The first of the innermost lanes, or the pool itself if it has none. */
  first: NodeRecord;
  /** The innermost lane that lists each node, by the node's plain id. */
  listed: Map<string | undefined, NodeRecord>;
}

type Cell = Indexed & { pool: Pool; node: NodeRecord };

export const lanesIn = ({ laneSets = [], childLaneSet }: Element): Element[] =>
  (childLaneSet ? [childLaneSet] : laneSets).flatMap(({ lanes = [] }) => lanes);

/** Makes the pools and lanes of one page, and says which of them a node is in. */
export class Pools {
  private readonly cells = new SpatialIndex<Cell>();

  constructor(
    private readonly model: Model,
    private readonly view: View,
    private readonly draft: Draft,
    private readonly nodes: Map<Element, NodeRecord>,
  ) {}

  /** The pool of a participant. `holdsGroups` says that an open subprocess will be in it. */
  ofParticipant(participant: Element, holdsGroups: boolean): Pool {
    const { processRef: process, participantMultiplicity } = participant;
    const drawing = this.view.drawings.get(participant);
    const box = boxIn(drawing);
    const node = this.add(participant, { ...box, label: labelOf(participant), headerSize: HEADER });
    if ((participantMultiplicity?.maximum ?? 0) > 1)
      this.draft.lose('the mark of a pool that stands for several', node.id);
    const lanes = this.shownOf(process ? lanesIn(process) : [], !!box);
    return this.fill(node, box, lanes, drawing?.isHorizontal, holdsGroups);
  }

  /** Lanes that the file draws with no pool round them get one with no header. */
  ofLanes(holder: Element, parent: NodeRecord | undefined, isDrawn: boolean): Pool | undefined {
    const lanes = this.shownOf(lanesIn(holder), isDrawn);
    if (!lanes.length) return undefined;
    const box = unionOf(lanes.flatMap((lane) => this.boxOf(lane) ?? []));
    const id = this.draft.freeId(`${this.model.idOf(holder)}-lanes`);
    const node = this.draft.node({ id, parent: parent?.id, ...box, group: true, headerSize: 0, ...lookIn(undefined) });
    return this.fill(node, box, lanes, undefined, false);
  }

  /**
   * What a node at this place is in. A lane would grow to hold one that reaches over its far sides, so such a node is in
   * the pool, or in none. With no `pool`, any will do.
   */
  holderAt(box: Box, isGroup: boolean, pool?: Pool): NodeRecord | undefined {
    const middle = { ...centerOf(box), width: 0.01, height: 0.01 };
    const cell = this.cells.search(middle, MOST_OVERLAPPING).find((each) => !pool || each.pool === pool);
    if (!cell) return undefined;
    if (endOf(box, 'x') <= endOf(cell.bounds, 'x') && endOf(box, 'y') <= endOf(cell.bounds, 'y')) return cell.node;
    return isGroup || cell.node === cell.pool.node ? undefined : cell.pool.node;
  }

  private boxOf(element: Element): Box | undefined {
    return boxIn(this.view.drawings.get(element));
  }

  private add(element: Element, fields: Partial<NodeRecord>): NodeRecord {
    const look = lookIn(this.view.drawings.get(element));
    const node = this.draft.node({
      id: this.model.idOf(element),
      group: true,
      ...look,
      ...fields,
      data: dataOf(element),
    });
    this.nodes.set(element, node);
    return node;
  }

  /** Among shapes that have places, there is no room for a lane that has none. */
  private shownOf(lanes: readonly Element[], isDrawn: boolean): Element[] {
    const shown = lanes.filter((lane) => !isDrawn || this.boxOf(lane));
    for (const lane of isDrawn && lanes.length > 1 ? lanes : [])
      if (!this.boxOf(lane) && labelOf(lane)) this.draft.lose('a lane that the file does not draw', labelOf(lane));
    return shown;
  }

  private fill(
    node: NodeRecord,
    box: Box | undefined,
    lanes: Element[],
    isHorizontal: boolean | undefined,
    holdsGroups: boolean,
  ): Pool {
    const [one, other] = lanes.map((lane) => this.boxOf(lane));
    const isUpright =
      one && other
        ? Math.abs(one.x - other.x) > Math.abs(one.y - other.y)
        : !(isHorizontal ?? this.view.drawings.get(lanes[0]!)?.isHorizontal ?? (!box || box.width >= box.height));
    const axis = isUpright ? 'x' : 'y';
    const pool: Pool = { node, first: node, listed: new Map() };
    node.stack = isUpright ? 'columns' : 'rows';
    if (lanes.length) this.divide(pool, node, box, lanes, axis);
    else if (!holdsGroups) this.addCell(pool, node, box);
    else {
      // Every group in a pool is a lane, so a subprocess needs a lane to be in.
      const inside = box && besideHeader(box, HEADER, axis);
      const id = this.draft.freeId(`${node.id}-lane`);
      const { fill, borderColor } = node;
      this.addCell(
        pool,
        this.draft.node({ id, parent: node.id, group: true, headerSize: 0, fill, borderColor, ...inside }),
        inside,
      );
    }
    return pool;
  }

  private addCell(pool: Pool, node: NodeRecord, bounds: Box | undefined): void {
    if (pool.first === pool.node) pool.first = node;
    if (bounds) this.cells.put({ pool, node, bounds, cell: undefined, slot: 0 });
  }

  /** Our lanes leave no gaps, so each reaches to where the next begins. `axis` is that along which they follow each other. */
  private divide(pool: Pool, holder: NodeRecord, box: Box | undefined, lanes: Element[], axis: Axis): void {
    const across = OTHER_AXIS[axis];
    holder.stack = axis === 'x' ? 'columns' : 'rows';
    let room = box;
    if (box) {
      lanes.sort((a, b) => this.boxOf(a)![axis] - this.boxOf(b)![axis]);
      const indent = lanes.reduce((least, lane) => Math.min(least, this.boxOf(lane)![across] - box[across]), Infinity);
      holder.headerSize = indent > SLACK && indent < box[SIZE_KEY[across]] / 2 ? indent : holder.label ? HEADER : 0;
      room = besideHeader(box, holder.headerSize, axis);
    }
    const startOf = (index: number): number =>
      index === lanes.length ? endOf(room!, axis) : index ? this.boxOf(lanes[index]!)![axis] : room![axis];
    lanes.forEach((lane, index) => {
      const own = room && {
        ...room,
        [axis]: startOf(index),
        [SIZE_KEY[axis]]: Math.max(startOf(index + 1) - startOf(index), 1),
      };
      const label = labelOf(lane);
      const node = this.add(lane, { parent: holder.id, ...own, label, headerSize: label ? HEADER : 0 });
      if (!this.view.drawings.get(lane)?.fill) node.fill = holder.fill;
      const inner = this.shownOf(lanesIn(lane), !!own);
      if (inner.length) this.divide(pool, node, own, inner, axis);
      else this.addCell(pool, node, own);
      const innermost = inner.length ? this.innermostOf(inner[0]!) : node;
      for (const id of lane.member ?? []) if (!pool.listed.has(id)) pool.listed.set(id, innermost);
    });
  }

  private innermostOf(lane: Element): NodeRecord {
    const inner = lanesIn(lane).find((each) => this.nodes.has(each));
    return inner ? this.innermostOf(inner) : this.nodes.get(lane)!;
  }
}

function besideHeader(box: Box, size: number, axis: Axis): Box {
  const across = OTHER_AXIS[axis];
  return { ...box, [across]: box[across] + size, [SIZE_KEY[across]]: Math.max(box[SIZE_KEY[across]] - size, 1) };
}
