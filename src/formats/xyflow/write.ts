import type { Side } from '../../core/geometry/sides.js';
import { stillScene } from '../common/still-scene.js';
import { toNumber, toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import {
  strategyName,
  type Diagram,
  type EdgeRecord,
  type NodeRecord,
  type Strategy,
} from '../../core/model/records.js';
import { rowsOf } from '../../core/model/structure.js';
import { dashesOf } from '../../core/scene/routes.js';
import { authored } from '../common/colors.js';
import { restOf } from '../common/loose.js';
import type { Notes } from '../common/notes.js';
import { asJson, joinedEdges, outlineOf, parentsFirst } from '../common/outline.js';
import { boxIn, sidesOf } from '../common/placed.js';
import { labelWithEnds, notePlainEnds, notePlainPools, notePlainTables, withRows } from '../common/tables.js';

export const KEPT = {
  nodes:
    'type data x y width height parent group label description color fill borderColor borderWidth stroke textColor opacity class z hidden ports noDrag noSelect noConnect noDelete confine',
  edges:
    'type data source target sourcePort targetPort sourceAnchor targetAnchor line label color width stroke animated markerStart markerEnd class z hidden noSelect noDelete',
};

const TYPES = { bezier: undefined, straight: 'straight', step: 'step', smoothstep: 'smoothstep', avoid: 'smoothstep' };
/** A stock node then shows each of a table's rows on a line of its own. */
const LINES = { whiteSpace: 'pre-line', textAlign: 'left' };
const unless = (isOff: boolean | undefined): false | undefined => (isOff ? false : undefined);
const asObject = (data: unknown): object | undefined => (data === undefined || isObject(data) ? data : { value: data });

function markerOf(marker: Strategy, { color }: EdgeRecord): object | undefined {
  const name = strategyName(marker);
  return name === 'none' ? undefined : { type: name === 'arrow' ? name : 'arrowclosed', color };
}

function styleFor(node: NodeRecord): Fields {
  const [fill, borderColor, color] = [node.fill, node.borderColor, node.textColor].map((each) =>
    authored(toText(each)),
  );
  const borderWidth = toNumber(node.borderWidth);
  return {
    background: fill,
    borderColor: borderColor ?? node.color,
    borderWidth: borderWidth === undefined ? undefined : `${borderWidth}px`,
    borderStyle: node.stroke,
    color,
    opacity: toNumber(node.opacity),
  };
}

/** A node or an edge of React Flow's. */
export interface Item {
  style: Fields | undefined;
  className: string | undefined;
}

/** What React Flow's `toObject()` would give. */
export async function flowOf(
  diagram: Diagram,
  notes: Notes,
): Promise<{ nodes: Item[]; edges: Item[]; viewport: Diagram['viewport'] }> {
  const scene = await stillScene(diagram);
  const recordOf = (id: string | undefined): Diagram['nodes'][number] | undefined => scene.store.nodes.get(id!);
  const [exits, entries] = [new Map<string, Side | undefined>(), new Map<string, Side | undefined>()];
  // A stock node has no named handles, and an edge that asks it for one is not drawn.
  const handle = (end: 'source' | 'target', edge: EdgeRecord): object => ({
    [`${end}${recordOf(edge[end])!.type === undefined ? 'Port' : 'Handle'}`]: edge[`${end}Port`],
  });
  const edges = joinedEdges(diagram, notes).map((edge) => {
    const [exit, entry] = sidesOf(scene, edge.id);
    exits.set(edge.source, exits.get(edge.source) ?? exit);
    entries.set(edge.target, entries.get(edge.target) ?? entry);
    const dashes = edge.stroke === 'dotted' ? '1 4' : dashesOf(edge).join(' ') || undefined;
    return {
      id: edge.id,
      type: edge.type ?? TYPES[edge.line ?? 'bezier'],
      source: edge.source,
      target: edge.target,
      ...handle('source', edge),
      ...handle('target', edge),
      label: labelWithEnds(edge, notes),
      data: asObject(edge.data),
      style: restOf({ stroke: edge.color, strokeWidth: edge.width, strokeDasharray: dashes }),
      markerStart: markerOf(edge.markerStart ?? 'none', edge),
      markerEnd: markerOf(edge.markerEnd ?? 'classic', edge),
      animated: edge.animated,
      className: edge.class,
      zIndex: edge.z,
      hidden: edge.hidden,
      selectable: unless(edge.noSelect),
      deletable: unless(edge.noDelete),
    };
  });
  const nodes = parentsFirst(outlineOf(diagram)).map((node) => {
    const { x, y, width, height } = boxIn(scene, node.id, node.parent);
    const rows = rowsOf(node);
    const hasLines = !!rows?.length && node.type === undefined;
    const label = hasLines ? withRows(node.label ?? '', node) : (node.label ?? '');
    const isJoined = exits.has(node.id) || entries.has(node.id);
    return {
      id: node.id,
      // The stock group has no handles at all.
      type: node.type ?? (node.group && !isJoined ? 'group' : undefined),
      position: { x, y },
      width,
      height,
      parentId: node.parent,
      extent: recordOf(node.parent)?.confine && 'parent',
      data: { ...asObject(node.data), ...restOf({ description: node.description, rows }), label },
      style: restOf({ ...styleFor(node), ...(hasLines && LINES) }),
      sourcePosition: exits.get(node.id),
      targetPosition: entries.get(node.id),
      // With no list, a stock node would be read back with the two handles that React Flow gives it.
      ports: node.ports ?? (node.type === undefined ? [] : undefined),
      className: node.class,
      zIndex: node.z,
      hidden: node.hidden,
      draggable: unless(node.noDrag),
      selectable: unless(node.noSelect),
      connectable: unless(node.noConnect),
      deletable: unless(node.noDelete),
    };
  });
  // A component of the app's own can draw the rows in `data`, with their handles.
  notePlainTables({ ...diagram, nodes: diagram.nodes.filter(({ type }) => type === undefined) }, notes);
  for (const note of [notePlainPools, notePlainEnds]) note(diagram, notes);
  return { nodes, edges, viewport: diagram.viewport };
}

export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  return asJson(await flowOf(diagram, notes));
}
