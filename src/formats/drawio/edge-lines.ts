import { centerOf, rotatedBounds, shifted, type Point } from '../../core/geometry/box.js';
import { endOf } from '../../core/geometry/flow.js';
import { Polyline } from '../../core/geometry/path.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import { EDGE_ENDS, strategyName, type EndFields, type NodeRecord } from '../../core/model/records.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { exactRoute, type LineEnd } from '../common/exact-route.js';
import type { Cell } from './cell.js';
import type { End, Shape } from './routing/ends.js';
import { fixedPoint, perimeterOf, spacingOf } from './routing/perimeter.js';
import { routeOf, type Route } from './routing/route.js';
import type { ReadRow } from './tables.js';

/** The record that stands for a cell, with the row if that is part of a table, and whether the page has it. */
export type EndAt = (id: string | undefined) => { id: string | undefined; row?: ReadRow; isKnown?: boolean };

/** What one end of an edge is on. */
interface Terminal extends End {
  /** The node or the edge that the record names. */
  id?: string;
  /** The node that is drawn there, which may be a collapsed group. */
  node?: NodeRecord;
  row?: ReadRow;
  /** How far the row has moved down, since ours are all of one height. */
  drop?: number;
  /** The line of the edge that it is on. */
  host?: Polyline;
}

/** The perimeters that a node's own outline follows, so that a floating end finds the same point. */
const OUTLINED = /^(rectangle|orthogonal|ellipse|rhombus|triangle|hexagon|parallelogram|trapezoid|step)$/;
/** An end that is no further than this many pixels from a border is on it. */
const ON_BORDER = 2;
/** Each label on an edge, and each edge that ends on it, goes along all its bends. */
const MOST_BENDS = 500;

/** Works out where the edges of a page run, once its nodes are in the draft. */
export class EdgeLines {
  private readonly byId: Map<string | undefined, Cell>;
  private readonly shapes = new Map<Cell, Shape>();
  private readonly known = new Map<Cell, { terminals: [Terminal, Terminal]; route?: Route } | undefined>();

  constructor(
    cells: readonly Cell[],
    private readonly endAt: EndAt,
    private readonly draft: Draft,
  ) {
    this.byId = new Map(cells.flatMap((cell) => (cell.id === undefined ? [] : [[cell.id, cell]])));
  }

  /** As draw.io draws it. An edge that names an end which the page lacks has none. */
  pointsOf(cell: Cell): Point[] | undefined {
    return this.lineOf(cell, 0)?.route?.points;
  }

  /** The fields that say what an edge joins and which way it goes. `look` has its markers and its width. */
  fieldsOf(cell: Cell, look: DraftEdge): DraftEdge {
    const { terminals, route } = this.lineOf(cell, 0)!;
    const fields: DraftEdge = {};
    const [source, target] = EDGE_ENDS.map((end, index) => {
      const terminal = terminals[index]!;
      const { id, row, point } = terminal;
      const lineEnd =
        route && this.lineEndOf(cell, terminal, route.points.at(-index)!, route.points.at(index ? -2 : 1)!);
      if (id === undefined) fields[end.point] = point;
      else fields[end.node] = id;
      if (row && (lineEnd?.rowY !== undefined || terminal.node?.collapsed || !route)) fields[end.port] = row.name;
      return lineEnd;
    });
    if (!route) return fields;
    Object.assign(fields, exactRoute({ ...route, source, target, isRounded: cell.has('rounded') }, look));
    terminals.forEach(({ name, host }, index) => {
      const ratio = host && host.nearest(route.points.at(-index)!).distance / (host.length || 1);
      if (ratio !== undefined) fields[`${name}Anchor`] = { name: 'ratio', ratio: Math.round(ratio * 1000) / 1000 };
    });
    return fields;
  }

  /** `depth` counts the edges that wait for this one, since they end on it. */
  private lineOf(cell: Cell, depth: number): ReturnType<typeof this.known.get> {
    if (this.known.has(cell) || depth > MAX_DEPTH) return this.known.get(cell);
    // Edges may end on each other in a circle.
    this.known.set(cell, undefined);
    const origin = this.draft.originOf(this.endAt(cell.attributes.parent).id);
    const terminals = EDGE_ENDS.map((end) => this.terminalOf(cell, end, origin, depth)) as [Terminal, Terminal];
    const { points } = cell;
    if (points.length > MOST_BENDS) this.draft.lose(`the bends of an edge after its first ${MOST_BENDS}`, cell.id);
    const hints = points.slice(0, MOST_BENDS).map((point) => shifted(point, origin));
    // A hint that was level with its row stays so.
    terminals.forEach(({ shape, drop }, index) => {
      const hint = drop ? hints.at(-index) : undefined;
      if (hint && Math.abs(hint.y + drop! - centerOf(shape!.box).y) <= shape!.box.height / 2) hint.y += drop!;
    });
    const isWhole = terminals.every(({ shape, point }) => shape ?? point);
    const line = { terminals, route: isWhole ? routeOf(terminals, hints, cell.style) : undefined };
    this.known.set(cell, line);
    return line;
  }

  private terminalOf(edge: Cell, { node: name, point: loose }: EndFields, origin: Point, depth: number): Terminal {
    const cell = this.byId.get(edge.attributes[name]);
    const { id, row } = this.endAt(edge.attributes[name]);
    const own = this.draft.nodes.get(id!);
    // An end on a label is on that label's edge.
    const carrier = own ? undefined : [cell, cell?.parent].find((each) => each?.isEdge);
    if (carrier) {
      const points = this.lineOf(carrier, depth + 1)?.route?.points;
      if (!points) return { name, id: carrier.id };
      const host = new Polyline(points);
      const point = host.pointAt((host.length * (cell === carrier ? 1 : cell!.box.x + 1)) / 2);
      return { name, id: carrier.id, host, point };
    }
    if (!own || !cell) {
      const point = edge.place(loose);
      return id !== undefined && !point ? { name, id } : { name, point: shifted(point ?? { x: 0, y: 0 }, origin) };
    }
    const node = this.shownFor(own);
    const isRow = node === own && row && !own.collapsed;
    // The lines of one cell are rows of their own, and the edge is level with the middle of them all.
    const drop = isRow && !cell.text?.includes('\n') ? row.middle.even - row.middle.given : 0;
    const shape = this.shapeOf(
      isRow ? cell : (this.byId.get(node.id) ?? cell),
      node,
      isRow ? row.middle.given + drop : undefined,
    );
    return { name, id, node, row, drop, shape, point: fixedPoint(name, shape, edge.style) };
  }

  /** The node itself, or the outermost collapsed group that it is in. */
  private shownFor(node: NodeRecord): NodeRecord {
    let [shown, above]: (NodeRecord | undefined)[] = [node, node];
    for (let depth = 0; depth < MAX_DEPTH && (above = this.draft.nodes.get(above!.parent!)); depth++)
      if (above.collapsed) shown = above;
    return shown!;
  }

  /** `middle` is how far a row's is below the top of its table. */
  private shapeOf(cell: Cell, node: NodeRecord, middle?: number): Shape {
    const { width = 0, height = 0 } = node.collapsed ? cell.box : node;
    const box = { ...this.draft.originOf(node.id), width, height };
    if (middle !== undefined) Object.assign(box, { y: box.y + middle - cell.box.height / 2, height: cell.box.height });
    // Both ends of a loop must get the same one.
    const shape = this.shapes.get(cell) ?? { box, style: cell.style, share: cell.isRelative ? cell.box.x : undefined };
    this.shapes.set(cell, shape);
    return shape;
  }

  private lineEndOf(edge: Cell, terminal: Terminal, point: Point, next: Point): LineEnd | undefined {
    const { id, node, row, shape, point: fixed } = terminal;
    if (!node || !shape) return undefined;
    const { width = 0, height = 0 } = node.collapsed ? shape.box : node;
    const box = rotatedBounds({ ...this.draft.originOf(node.id), width, height }, node.rotation ?? 0);
    if (row && node.id === id && !node.collapsed) {
      const isAtSide = [box.x, endOf(box, 'x')].some((x) => Math.abs(point.x - x) <= ON_BORDER);
      const isAtTopOrBottom = [box.y, endOf(box, 'y')].some((y) => Math.abs(point.y - y) <= ON_BORDER);
      // An edge that comes to the last row from below joins the table, and no field of it.
      if (isAtTopOrBottom && (!isAtSide || point.x === next.x)) return { box };
      return { box, rowY: box.y + row.middle.even };
    }
    const isOutlined = OUTLINED.test(perimeterOf(shape)) && spacingOf(terminal, edge.style) <= ON_BORDER;
    const isBoxed = perimeterOf(shape) === 'rectangle' && (strategyName(node.shape) ?? 'rectangle') !== 'rectangle';
    return {
      box,
      isGroup: node.group,
      isBoxed,
      isRotated: !!node.rotation,
      isExact: true,
      isFloating: !fixed && isOutlined,
    };
  }
}
