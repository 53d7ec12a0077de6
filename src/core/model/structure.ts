import { EXIT_SIDE, type Direction } from '../geometry/sides.js';
import { isObject } from './json.js';
import type { NodeRecord, TableRow } from './records.js';

// What makes a node a table, a pool, a page or a subgraph. Any other value in these fields is the app's own.

/** Lists of rows are frozen and shared, and are asked about in every frame. */
const verdicts = new WeakMap<object, boolean>();

export function isTableRow(value: unknown): value is TableRow {
  return isObject(value) && typeof value.name === 'string' && Array.isArray(value.cells);
}

/** A table's rows, or nothing for any other node. */
export function rowsOf({ rows, group }: Readonly<NodeRecord>): readonly TableRow[] | undefined {
  if (!Array.isArray(rows) || group) return undefined;
  if (!verdicts.has(rows)) verdicts.set(rows, rows.every(isTableRow));
  return verdicts.get(rows) ? rows : undefined;
}

/** How a pool's lanes are stacked, or nothing for any other node. */
export function stackOf({ stack, group, nested }: Readonly<NodeRecord>): NodeRecord['stack'] {
  return group && nested !== true && (stack === 'rows' || stack === 'columns') ? stack : undefined;
}

/** The way that the nodes in a group flow, if it has a direction of its own. In a pool they run along the lanes. */
export function ownDirectionOf(node: Readonly<NodeRecord>): Direction | undefined {
  const { group, direction } = node;
  const isDirection = typeof direction === 'string' && Object.hasOwn(EXIT_SIDE, direction);
  return group && isDirection && !stackOf(node) ? direction : undefined;
}

/** The name that holds a node to one layer with its siblings. */
export function sameLayerOf({ sameLayer }: Readonly<NodeRecord>): string | undefined {
  return (typeof sameLayer === 'string' && sameLayer) || undefined;
}

/** Whether a node is a further page. */
export function isPage({ page }: Readonly<NodeRecord>): boolean {
  return page === true;
}

/** Whether a node is a subgraph, shared or not. */
export function isSubgraph({ nested, group, page }: Readonly<NodeRecord>): boolean {
  return nested === true && !!group && page !== true;
}

/** Whether a node is a shared subgraph, which only its instances show. */
export function isDefinition(node: Readonly<NodeRecord>): boolean {
  return node.definition === true && isSubgraph(node);
}

/** Whether a node is a page or a definition. Those are in no scope, and only their inside is ever shown. */
export function isNeverDrawn(node: Readonly<NodeRecord>): boolean {
  return isPage(node) || isDefinition(node);
}

/** Whether a node is a dot that wires pass through. A group, a table or a node with ports never is. */
export function isReroute({ reroute, group, ports, rows }: Readonly<NodeRecord>): boolean {
  return reroute === true && !group && !ports?.length && !rows;
}

/** The thickness that a table, a pool or a lane asks for its header, in pixels. */
export function headerSizeOf({ headerSize }: Readonly<NodeRecord>): number | undefined {
  return typeof headerSize === 'number' && headerSize >= 0 && headerSize <= 1000 ? headerSize : undefined;
}
