import { centerOf, type Box } from '../../core/geometry/box.js';
import { tooLarge } from '../../core/model/limits.js';
import type { NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { lookOf } from '../common/look.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed, numberIn } from './document.js';
import { fontOf, type Label } from './yed-labels.js';
import { propertyOf } from './yed-shapes.js';

const ROWS = { stack: 'rows', name: 'Row', along: 'y', size: 'height', header: 'left' } as const;
const COLUMNS = { stack: 'columns', name: 'Column', along: 'x', size: 'width', header: 'top' } as const;

/** The lane of each node is searched for. */
const MOST_LANES = 1000;

type Way = typeof ROWS | typeof COLUMNS;

/** The id of the row or the column that a label is the title of. */
export function laneIdOf({ element }: Label): string | undefined {
  const parameter = childAt(element, 'ModelParameter')?.children[0];
  return parameter && /(Row|Column)NodeLabelModelParameter$/.test(parameter.name) ? parameter.attributes.id : undefined;
}

/** Reads one of yEd's tables as a pool. With both rows and columns, each row has a lane for each column. */
export class YedPool {
  /** The lanes of the pool, and of each lane that has some. Their places are the diagram's. */
  private readonly lanes = new Map<NodeRecord, NodeRecord[]>();
  private readonly titles: Map<string | undefined, Label>;
  /** Lanes take these in turn. */
  private readonly looks: Partial<NodeRecord>[];

  constructor(
    private readonly pool: NodeRecord,
    realizer: XmlElement,
    labels: readonly Label[],
    private readonly draft: Draft,
  ) {
    this.titles = new Map(labels.filter(laneIdOf).map((label) => [laneIdOf(label), label]));
    this.looks = ['main', 'alternating'].map((kind) =>
      lookOf({
        fill: propertyOf(realizer, `lane.color.${kind}`),
        headerFill: propertyOf(realizer, `header.color.${kind}`),
      }),
    );
    const table = childAt(realizer, 'Table');
    const [top = 0, left = 0] = ['top', 'left'].map((side) => numberIn(childAt(table, 'Insets'), side));
    const [rows, columns] = [ROWS, COLUMNS].map((way) => this.meaningful(childAt(table, `${way.name}s`), way));
    const way = columns && !rows ? COLUMNS : ROWS;
    const { x = 0, y = 0, width = 0, height = 0 } = pool;
    const header = top >= left ? { x: 0, y: top } : { x: left, y: 0 };
    const inside = { x: x + header.x, y: y + header.y, width: width - header.x, height: height - header.y };
    Object.assign(pool, { group: true, stack: way.stack, headerSize: header.x + header.y, shape: undefined });
    const last = this.divide(pool, inside, rows ?? columns, way, true);
    if (rows && columns) last.forEach(([row, box], index) => this.divide(row, box, columns, COLUMNS, !index));
  }

  /** The id of the innermost lane that the middle of a box is in, or is nearest to. */
  laneAt(box: Box): string {
    const middle = centerOf(box);
    let lane = this.pool;
    for (let inner; (inner = this.lanes.get(lane))?.length;) {
      const { along } = lane.stack === 'rows' ? ROWS : COLUMNS;
      lane = inner.findLast((each) => each[along]! <= middle[along]) ?? inner[0]!;
    }
    return lane.id;
  }

  /** A table always has a row and a column. A lone one with no title only gives the others their length. */
  private meaningful(list: XmlElement | undefined, { name }: Way): XmlElement | undefined {
    const lanes = childrenNamed(list, name);
    const saysSomething = (lane: XmlElement): boolean => this.titles.has(lane.attributes.id) || !!childAt(lane, name);
    return lanes.length > 1 || lanes.some(saysSomething) ? list : undefined;
  }

  /** Fills `box` with a lane for each in `list`. It gives those that have no lanes in them, with the room beside their headers. */
  private divide(
    parent: NodeRecord,
    box: Box,
    list: XmlElement | undefined,
    way: Way,
    hasTitles: boolean,
  ): [NodeRecord, Box][] {
    const { draft } = this;
    const given = childrenNamed(list, way.name);
    if (!given.length) return [[parent, box]];
    if (given.length > MOST_LANES) throw tooLarge('A table has more than the limit of 1,000 rows or columns.');
    const sizes = given.map((lane) => Math.abs(numberIn(lane, way.size) ?? 0));
    // The headers of the other kind of lane come before the first.
    sizes[0] = Math.max(box[way.size] - sizes.slice(1).reduce((sum, size) => sum + size, 0), 0);
    const lanes: NodeRecord[] = [];
    this.lanes.set(Object.assign(parent, { stack: way.stack }), lanes);
    let start = box[way.along];
    return given.flatMap((element, index) => {
      const title = hasTitles ? this.titles.get(element.attributes.id) : undefined;
      const headerSize = hasTitles ? Math.abs(numberIn(childAt(element, 'Insets'), way.header) ?? 0) : 0;
      const own = { ...box, [way.along]: start, [way.size]: sizes[index]! };
      const id = draft.freeId(`${parent.id}::${element.attributes.id ?? 'lane'}`);
      const look = { ...this.looks[index % 2], ...(title && fontOf(title)) };
      const lane = draft.node({ id, parent: parent.id, group: true, headerSize, ...own, ...look });
      lanes.push(lane);
      start += sizes[index]!;
      const room =
        way === ROWS
          ? { ...own, x: own.x + headerSize, width: own.width - headerSize }
          : { ...own, y: own.y + headerSize, height: own.height - headerSize };
      return this.divide(lane, room, element, way, hasTitles);
    });
  }
}
