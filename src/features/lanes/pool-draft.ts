import {
  arrangePool,
  endOf,
  insetsOf,
  originOf,
  OTHER_AXIS,
  shifted,
  SIZE_KEY,
  stackAxisOf,
  stackOf,
  unionOf,
  type Axis,
  type Box,
  type ExtensionContext,
  type LaneBox,
  type LaneHeader,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { recordOf, shownChildrenOf } from './lanes.js';
import { boxInParent, positionOf } from './node-box.js';

/** A pool or a lane in a draft. */
interface Lane {
  record: NodeRecord;
  parent: Lane | undefined;
  lanes: Lane[];
  /** What is in it, if it has no lanes. */
  nodes: Readonly<NodeRecord>[];
  content: Box | undefined;
  /** How far the draft has moved those in it. */
  shift: Point;
}

/** A lane's box in the diagram before a change, and how far the change takes what is in it. */
export interface LaneTravel {
  from: Box;
  by: Point;
}

/** A person cannot make a lane's ground any smaller, in pixels. */
const SMALLEST = 48;
const NOWHERE: Point = { x: 0, y: 0 };

const tidy = (value: number): number => Math.round(value * 100) / 100 + 0;

/**
 * A working copy of a pool, whose lanes can be stretched, and which gives the fields that make the document agree with
 * it. Only the innermost lanes have sizes in it, so that each pool is as large as its lanes.
 */
export class PoolDraft {
  private readonly root: Lane;
  private readonly all = new Map<string, Lane>();
  /** Where each innermost lane was drawn when the draft was made. */
  private readonly drawn = new Map<Lane, Box>();
  private readonly origin: Point;
  private readonly position: Point;
  private readonly start: Map<Lane, Pick<Lane, 'record' | 'content'>>;
  private readonly hasHeaderBeforeLanes: boolean;
  private travel = NOWHERE;

  /** The pool keeps `header`, wherever its lanes' records put them. `read` gives the record to start from. */
  constructor(
    private readonly context: ExtensionContext,
    id: string,
    header: LaneHeader,
    read: (record: Readonly<NodeRecord>) => NodeRecord = (record) => record,
  ) {
    const record = recordOf(context, id)!;
    const root = (this.root = this.readLane(record, undefined, read));
    const axis = stackAxisOf(root.record);
    this.origin = originOf(context.scene.nodes.get(id));
    this.position = positionOf(context, record);
    this.hasHeaderBeforeLanes = (header.side === 'top') === (axis === 'y') && root.lanes.length > 0;
    // The layout tells from the lanes' places which side the header is on.
    const place = this.hasHeaderBeforeLanes ? { [axis]: header.size, [OTHER_AXIS[axis]]: 0 } : undefined;
    for (const lane of root.lanes) lane.record = { ...lane.record, x: undefined, y: undefined, ...place };
    if (place) root.record = { ...root.record, headerSize: header.size };
    const boxes = this.boxes;
    for (const [each, lane] of this.all) {
      const { open } = boxes.get(each)!;
      lane.record = { ...lane.record, ...(lane.lanes.length ? { width: undefined, height: undefined } : open) };
    }
    this.start = new Map([...this.all.values()].map((lane) => [lane, { record: lane.record, content: lane.content }]));
  }

  /** By id. Each pool comes before its lanes. */
  get boxes(): Map<string, LaneBox> {
    return arrangePool(this.root);
  }

  /** The new fields of the pool, its lanes, and the nodes in them that have moved. A locked lane keeps its record. */
  get patches(): Map<string, Partial<NodeRecord>> {
    const { context, root } = this;
    const patches = new Map<string, Partial<NodeRecord>>();
    for (const [id, box] of this.boxes) {
      const lane = this.all.get(id)!;
      const { x, y } = lane === root ? shifted(this.position, this.travel) : box;
      const patch: Partial<NodeRecord> = { x: tidy(x), y: tidy(y), ...box.open };
      if (lane === root && this.hasHeaderBeforeLanes && stackOf(recordOf(context, id) ?? { id }))
        patch.headerSize = box.header.size;
      if (!lane.record.locked) patches.set(id, patch);
      for (const node of lane.shift.x || lane.shift.y ? lane.nodes : []) {
        const to = shifted(positionOf(context, node), lane.shift);
        patches.set(node.id, { x: tidy(to.x), y: tidy(to.y) });
      }
    }
    return patches;
  }

  get travels(): LaneTravel[] {
    const { boxes } = this;
    return [...this.drawn].map(([lane, from]) => {
      let to = shifted(shifted(this.origin, this.travel), lane.shift);
      for (let at: Lane | undefined = lane; at; at = at.parent) to = shifted(to, boxes.get(at.record.id)!);
      return { from, by: { x: tidy(to.x - from.x), y: tidy(to.y - from.y) } };
    });
  }

  /** Takes back all stretching. */
  reset(): void {
    this.travel = NOWHERE;
    for (const [lane, start] of this.start) Object.assign(lane, start, { shift: NOWHERE });
  }

  /**
   * Makes a lane or the pool larger on one axis, or as much smaller as its nodes allow. With `atStart` its top or left
   * moves, and its nodes stay where they are in the diagram.
   */
  stretch(id: string, axis: Axis, wanted: number, atStart = false): void {
    const path = new Set<Lane>();
    for (let at = this.all.get(id); at; at = at.parent) path.add(at);
    const innermost = this.innermostAlong(this.root, path, axis, atStart);
    if (!innermost || (atStart && this.root.record.locked)) return;
    const { boxes } = this;
    const slack = Math.min(...innermost.map((lane) => slackOf(lane, boxes.get(lane.record.id)!, axis, atStart)));
    const by = Math.max(wanted, -Math.max(slack, 0));
    const shift = { ...NOWHERE, [axis]: atStart ? by : 0 };
    for (const lane of innermost) {
      const { record, content } = lane;
      lane.record = { ...record, [SIZE_KEY[axis]]: tidy(boxes.get(record.id)!.open[SIZE_KEY[axis]] + by) };
      lane.content = content && { ...content, ...shifted(content, shift) };
      lane.shift = shifted(lane.shift, shift);
    }
    this.travel = { x: this.travel.x - shift.x, y: this.travel.y - shift.y };
  }

  /** The innermost lanes that must grow for those on `path` to do so, or nothing if one of them cannot. */
  private innermostAlong(lane: Lane, path: ReadonlySet<Lane>, axis: Axis, atStart: boolean): Lane[] | undefined {
    const { lanes, record } = lane;
    if (!lanes.length) return [lane];
    const open = lanes.filter((each) => !each.record.collapsed && !each.record.locked);
    const one = lanes.find((each) => path.has(each)) ?? open.at(atStart ? 0 : -1);
    const growing = stackAxisOf(record) === axis ? [one] : lanes;
    const found = growing.map((each) => each && this.innermostAlong(each, path, axis, atStart));
    return found.every((each) => each !== undefined) ? found.flat() : undefined;
  }

  private readLane(
    given: Readonly<NodeRecord>,
    parent: Lane | undefined,
    read: (record: Readonly<NodeRecord>) => NodeRecord,
  ): Lane {
    const { context } = this;
    const record = read(given);
    const lane: Lane = { record, parent, lanes: [], nodes: [], content: undefined, shift: NOWHERE };
    this.all.set(record.id, lane);
    const children = shownChildrenOf(context, record.id);
    const groups = stackOf(record) ? children.filter(({ group, id }) => group && !this.all.has(id)) : [];
    lane.lanes = groups.map((child) => this.readLane(child, lane, read));
    if (groups.length) {
      lane.record = { ...record, [SIZE_KEY[stackAxisOf(record)]]: undefined };
      return lane;
    }
    lane.nodes = children.map((child) => ({ ...child, ...positionOf(context, child) }));
    lane.content = unionOf(children.map((child) => boxInParent(context, child)));
    const drawn = context.scene.nodes.get(record.id);
    if (!drawn) return lane;
    this.drawn.set(lane, { ...originOf(drawn), width: drawn.width, height: drawn.height });
    // One that has no size of its own keeps what it was drawn with, and gives up no room to a neighbour.
    if (!drawn.record.collapsed)
      lane.record = { ...record, width: record.width ?? drawn.width, height: record.height ?? drawn.height };
    return lane;
  }
}

/** How much smaller a lane can get at one side. */
function slackOf({ record, content }: Lane, { open, header }: LaneBox, axis: Axis, atStart: boolean): number {
  const inset = (header.side === 'left') === (axis === 'x') ? header.size : 0;
  const size = open[SIZE_KEY[axis]];
  const free = !content ? Infinity : atStart ? content[axis] - inset : size - endOf(content, axis);
  return Math.min(free - insetsOf(record).side, size - inset - SMALLEST);
}
