import type { NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import type { Cell, VerticesIn } from './cell.js';

type Stack = NonNullable<NodeRecord['stack']>;

/** How far lanes that were placed by hand may be from touching, in pixels. */
const SLACK = 1;

const hasHeaderAtLeft = ({ style }: Cell): boolean => style.get('horizontal') === '0';

/** Whether these lie one after another in that order, with no gaps, and fill the pool beside its header. */
function fills(pool: Cell, lanes: readonly Cell[], stack: Stack): boolean {
  const [along, size, across, length] =
    stack === 'rows' ? (['y', 'height', 'x', 'width'] as const) : (['x', 'width', 'y', 'height'] as const);
  const start = hasHeaderAtLeft(pool) ? { x: pool.headerSize, y: 0 } : { x: 0, y: pool.headerSize };
  let end = start[along];
  const isNext = ({ box }: Cell): boolean => {
    const gaps = [box[along] - end, box[across] - start[across], box[across] + box[length] - pool.box[length]];
    end += box[size];
    return gaps.every((gap) => Math.abs(gap) <= SLACK);
  };
  return lanes.every(isNext) && Math.abs(end - pool.box[size]) <= SLACK;
}

/** Reads draw.io's swimlanes as pools and lanes. It takes the nodes as they are once all else has been read. */
export class Pools {
  constructor(
    private readonly nodes: ReadonlyMap<Cell, NodeRecord>,
    private readonly verticesIn: VerticesIn,
    private readonly draft: Draft,
  ) {}

  read(): void {
    const lanes = new Set<Cell>();
    const pools = [...this.nodes.keys()].flatMap((cell) => {
      const stack = this.isSwimlane(cell) && this.stackOf(cell);
      return stack ? [[cell, stack] as const] : [];
    });
    for (const [pool] of pools) for (const child of this.verticesIn(pool)) if (this.isSwimlane(child)) lanes.add(child);
    for (const lane of lanes) this.makeSwimlane(lane);
    for (const [pool, stack] of pools) {
      // A lane is a pool too only if it says so, or has lanes of its own.
      if (
        lanes.has(pool) &&
        !pool.style.has('horizontalStack') &&
        !this.verticesIn(pool).some((child) => lanes.has(child))
      )
        continue;
      this.makeSwimlane(pool).stack = stack;
      if (!lanes.has(pool) && hasHeaderAtLeft(pool) !== (stack === 'rows')) this.moveHeader(pool, stack);
    }
  }

  private isSwimlane(cell: Cell): boolean {
    return cell.shape === 'swimlane' && !this.nodes.get(cell)?.rows;
  }

  /** Every group in a pool of ours is a lane, so a swimlane with any other group in it stays a plain group. */
  private stackOf(cell: Cell): Stack | undefined {
    const children = this.verticesIn(cell);
    const lanes = children.filter((child) => this.isSwimlane(child));
    const isGroup = (child: Cell): boolean => !this.nodes.get(child)?.rows && this.verticesIn(child).length > 0;
    if (children.some((child) => !this.isSwimlane(child) && isGroup(child))) return undefined;
    const isLaidOut = cell.style.get('childLayout') === 'stackLayout';
    if (isLaidOut && lanes.length < children.length) return undefined;
    if (isLaidOut || cell.style.has('horizontalStack'))
      return cell.style.get('horizontalStack') === '0' ? 'rows' : 'columns';
    if (!lanes.length) return hasHeaderAtLeft(cell) ? 'rows' : undefined;
    const ways = hasHeaderAtLeft(lanes[0]!) ? (['rows', 'columns'] as const) : (['columns', 'rows'] as const);
    return ways.find((stack) => fills(cell, lanes, stack));
  }

  private makeSwimlane(cell: Cell): NodeRecord {
    return Object.assign(this.nodes.get(cell)!, { group: true, headerSize: cell.headerSize, shape: undefined });
  }

  /** Our header runs across the ends of the lanes. It goes there, and the lanes stay where they are. */
  private moveHeader(cell: Cell, stack: Stack): void {
    const pool = this.nodes.get(cell)!;
    const by = stack === 'rows' ? cell.headerSize : -cell.headerSize;
    const { x = 0, y = 0, width = 0, height = 0 } = pool;
    Object.assign(pool, { x: x - by, y: y + by, width: width + by, height: height - by });
    for (const child of this.verticesIn(cell)) {
      const node = this.nodes.get(child)!;
      Object.assign(node, { x: node.x! + by, y: node.y! - by });
    }
    if (pool.label) this.draft.note(`A pool's title is moved to its ${stack === 'rows' ? 'left' : 'top'}`, pool.id);
  }
}
