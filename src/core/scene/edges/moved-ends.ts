import { distance, type Point } from '../../geometry/box.js';
import type { Change } from '../../model/changes.js';
import { differingFields, sameJson } from '../../model/json.js';
import { MAX_DEPTH } from '../../model/limits.js';
import { EDGE_ENDS, strategyArgs, type EdgeRecord, type EndFields, type NodeRecord } from '../../model/records.js';
import { opensScope } from '../../model/scopes.js';
import { isSubgraph } from '../../model/structure.js';
import { SceneNode } from '../items.js';
import { naturalSize } from '../node-size.js';
import { updatePortRows } from '../port-rows.js';
import { placePorts } from '../ports.js';
import type { Scene } from '../scene.js';
import { layOutTable } from '../table-layout.js';
import { isLaidOut, movedWaypoints } from '../waypoints.js';

// What an edit does to a layout's bends. It goes by the records alone, so measuring a node never takes them away.

/** Ends that are closer than this many pixels have not moved. */
const STILL = 0.01;
/** The fields of a node that move no end on it. New text may make it grow, but a route is fitted to that as it is drawn. */
const HARMLESS = new Set(['x', 'y', 'parent', 'label', 'description']);

/** The nodes as they were before an edit, or as they are after it. */
class Nodes {
  private readonly drawn = new Map<NodeRecord, SceneNode>();

  constructor(
    private readonly scene: Scene,
    readonly get: (id: string | undefined) => NodeRecord | undefined,
  ) {}

  /** The top left of a node in its page or subgraph. */
  originOf(node: NodeRecord): Point {
    const origin = { x: 0, y: 0 };
    let at: NodeRecord | undefined = node;
    for (let depth = 0; at && depth < MAX_DEPTH && (at === node || !opensScope(at)); depth++) {
      const given = this.scene.nodes.get(at.id)?.givenPlace;
      origin.x += at.x ?? given?.x ?? 0;
      origin.y += at.y ?? given?.y ?? 0;
      at = this.get(at.parent);
    }
    return origin;
  }

  /** All that decides where on its node an end is: the place of its port, or else the node's size. */
  placeOn(record: NodeRecord, portName: string | undefined): unknown {
    const node = this.draw(record);
    const port = node.ports!.find((each) => each.record.name === portName);
    if (!port) return [node.width, node.height, node.angle];
    return [port, port.twin ?? port].map((each) => [node.toDiagram(each), each.side, node.angle]);
  }

  private draw(given: NodeRecord): SceneNode {
    const known = this.drawn.get(given);
    if (known) return known;
    const { store, environment, nodes, settings } = this.scene;
    const node = new SceneNode(given.id);
    const direction = nodes.get(given.id)?.direction ?? settings.direction;
    const record = (node.record = { portRows: isSubgraph(given), ...store.complete('node', given) });
    node.table = layOutTable(record, environment);
    updatePortRows(node, environment, direction);
    // The text of an open group does not decide its size.
    const isOpen = record.group && !record.collapsed && !isSubgraph(record);
    const { width = 0, height = 0 } = isOpen ? record : naturalSize(record, environment);
    Object.assign(node, { width, height, angle: record.rotation ?? 0 });
    node.ports = placePorts(node, direction);
    this.drawn.set(given, node);
    return node;
  }
}

/** How far an edit takes one end of an edge along with its node. It gives nothing if the end moves on its node. */
function travelOf(
  end: EndFields,
  edges: readonly EdgeRecord[],
  [then, now]: readonly [Nodes, Nodes],
): Point | undefined {
  const [before, after] = edges as [EdgeRecord, EdgeRecord];
  const [from, to] = [then.get(before[end.node]), now.get(after[end.node])];
  if (!from || !to) return undefined;
  const anchors = edges
    .map((edge) => edge[`${end.node}Anchor`])
    .map((each) => (strategyArgs(each).auto ? undefined : each));
  const isSame = before[end.port] === after[end.port] && differingFields(from, to).every((name) => HARMLESS.has(name));
  if (!sameJson(anchors[0], anchors[1])) return undefined;
  if (!isSame && !sameJson(then.placeOn(from, before[end.port]), now.placeOn(to, after[end.port]))) return undefined;
  const [a, b] = [then.originOf(from), now.originOf(to)];
  return { x: b.x - a.x, y: b.y - a.y };
}

/**
 * The new waypoints of each laid-out edge whose ends an edit has moved, and which it has not seen to itself. They go along
 * if both ends go the same way, and otherwise there are none. The scene's store must hold the edit.
 */
export function bendsAfter(scene: Scene, changes: readonly Change[]): Map<string, EdgeRecord['waypoints']> {
  const { store } = scene;
  const nodesBefore = new Map<string | undefined, NodeRecord | undefined>();
  const edgesBefore = new Map<string, EdgeRecord | undefined>();
  const moved: string[] = [];
  for (const { kind, id, before, after } of changes) {
    if (kind === 'edge') edgesBefore.set(id, before);
    if (kind !== 'node') continue;
    nodesBefore.set(id, before);
    if (!opensScope(after) && (before?.x !== after?.x || before?.y !== after?.y || before?.parent !== after?.parent))
      moved.push(id);
  }
  const ids = new Set(edgesBefore.keys());
  for (const node of [...nodesBefore.keys(), ...store.withDescendants(moved)])
    for (const id of store.edgeIdsOf(node!)) ids.add(id);

  const now = new Nodes(scene, (id) => store.nodes.get(id!));
  const then = new Nodes(scene, (id) => (nodesBefore.has(id) ? nodesBefore.get(id) : now.get(id)));
  const bends = new Map<string, EdgeRecord['waypoints']>();
  for (const id of ids) {
    const after = store.edges.get(id);
    const before = edgesBefore.has(id) ? edgesBefore.get(id) : after;
    if (!before || !after?.waypoints || !isLaidOut(after.waypoints) || !sameJson(before.waypoints, after.waypoints))
      continue;
    const [a, b] = EDGE_ENDS.map((end) => travelOf(end, [before, after], [then, now]));
    if (!a || !b || distance(a, b) > STILL) bends.set(id, undefined);
    else if (Math.hypot(a.x, a.y) > STILL) bends.set(id, movedWaypoints(after.waypoints, a));
  }
  return bends;
}
