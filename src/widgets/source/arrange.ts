import {
  differingFields,
  getField,
  isPlaced,
  layoutHintOf,
  loadShapeSets,
  sameJson,
  sceneOf,
  splitByScope,
  type Diagram,
  type DrawnScene,
  type EdgeRecord,
  type ExtensionContext,
  type LayoutOptions,
  type NodeRecord,
} from '../../extend.js';
import { layoutChanges } from '../../layout.js';
import { isRemark } from '../base/mermaid-part.js';

/** Fields to set, by the id of their node or edge. */
export type Patches = Map<string, Partial<NodeRecord & EdgeRecord>>;

/** A node that is no further than this from where a layout would put it has not been moved. In pixels. */
const UNMOVED = 1.5;

export const layoutFor = ({ meta = {} }: Diagram): LayoutOptions => ({ algorithm: 'flow', ...layoutHintOf(meta) });

const hasOwnBends = ({ waypoints }: EdgeRecord): boolean => !!waypoints?.some(({ auto }) => !auto);

/** Whether the picture is as a layout would make it, and so nobody's work. */
export async function isAsLaidOut(scene: DrawnScene, options: LayoutOptions): Promise<boolean> {
  const changes = await layoutChanges(scene, { ...options, routes: false });
  return changes.every(({ kind, before, after }) => {
    if (kind !== 'node' || !isPlaced(before!)) return true;
    return Math.hypot((after!.x ?? 0) - (before!.x ?? 0), (after!.y ?? 0) - (before!.y ?? 0)) <= UNMOVED;
  });
}

/** Comments and ink are about what lies by them, which must then stay there. */
export const hasHandwork = ({ nodes, edges }: Pick<Diagram, 'nodes' | 'edges'>): boolean =>
  nodes.some(isRemark) || edges.some(hasOwnBends);

/** A node with the size that it will be drawn at. */
function sized({ scene }: ExtensionContext, node: NodeRecord): NodeRecord {
  if (node.group) return node;
  const [drawn, was] = [scene.nodes.get(node.id), scene.records.nodes.get(node.id)];
  const hasOwnContent = node.type !== undefined || node.label === undefined;
  const isMeasured = drawn && (hasOwnContent || (scene.isSmall && was === node));
  const { width, height } = isMeasured ? drawn : scene.sizeForText(node);
  return { width, height, ...node };
}

export interface Arranging {
  /** The document as the edit leaves it. */
  draft: Diagram;
  scope: string | undefined;
  options: LayoutOptions;
  /** The nodes that may move. */
  free: ReadonlySet<string>;
  /** The ids of the records, as the text has them one after another. A layout's choices follow the order. */
  order: readonly string[];
}

/** The places for the nodes that are free, and the routes for their edges. It changes nothing. */
export async function arrange(
  context: ExtensionContext,
  { draft, scope, options, free, order }: Arranging,
): Promise<Patches> {
  const part = splitByScope(draft).get(scope)!;
  await loadShapeSets(part.nodes);
  const ranks = new Map(order.map((id, rank) => [id, rank]));
  const nodes = part.nodes
    .map((node) => ({ ...sized(context, node), ...(free.has(node.id) && { x: undefined, y: undefined }) }))
    .sort((a, b) => (ranks.get(a.id) ?? -1) - (ranks.get(b.id) ?? -1));
  const { line, direction } = context.scene.settings;
  const settings = { line, direction: options.direction ?? direction, scope };
  const scene = sceneOf({ nodes, edges: part.edges, meta: draft.meta }, settings);
  const patches: Patches = new Map();
  for (const { kind, id, before, after } of await layoutChanges(scene, { ...options, keep: 'placed' })) {
    const record = before as NodeRecord & EdgeRecord;
    const isFree =
      kind === 'node' ? free.has(id) || record.group : free.has(record.source!) || free.has(record.target!);
    if (!isFree || record.locked || hasOwnBends(record)) continue;
    const fields = differingFields(record, after!).filter((name) => record.group ?? !/^(width|height)$/.test(name));
    patches.set(id, Object.fromEntries(fields.map((name) => [name, getField(after!, name)])));
  }
  return patches;
}

/** All that says where things lie, to be put back later. */
export function placesIn({ nodes, edges }: Pick<Diagram, 'nodes' | 'edges'>): Patches {
  const places: Patches = new Map();
  for (const { id, x, y, layoutRoom, parent } of nodes) places.set(id, { x, y, layoutRoom, parent });
  for (const { id, waypoints, sourceAnchor, targetAnchor, source, target } of edges)
    places.set(id, { waypoints, sourceAnchor, targetAnchor, source, target });
  return places;
}

/** Those of the places that still suit their records. */
export function placesFor({ nodes, edges }: Pick<Diagram, 'nodes' | 'edges'>, places: Patches): Patches {
  const structureOf = ({ parent, source, target }: Partial<NodeRecord & EdgeRecord>): unknown[] => [
    parent,
    source,
    target,
  ];
  const suits = (record: NodeRecord | EdgeRecord): boolean =>
    places.has(record.id) && sameJson(structureOf(record), structureOf(places.get(record.id)!));
  return new Map([...nodes, ...edges].filter(suits).map(({ id }) => [id, places.get(id)!]));
}
