import {
  differingFields,
  sameJson,
  SIZE_KEY,
  stackOf,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
  type PendingEdit,
} from '../../extend.js';
import { joinLanes } from './join.js';
import { isPoolOrLane, outermostPoolOf, recordOf } from './lanes.js';
import { orderCopiedLanes, reorderMovedLanes } from './order.js';
import { PoolDraft } from './pool-draft.js';
import { turnPool } from './turn.js';
import { bentEdgesIn, carried } from './waypoints.js';

const AXES = ['x', 'y'] as const;
const MOVES = ['move', 'align', 'distribute'];
const REGROUPING = ['group', 'ungroup', 'nest', 'unnest'];

/** By id, the records that an edit has changed, as they were. */
type Earlier = ReadonlyMap<string, NodeRecord & EdgeRecord>;

/** The outermost pools that an edit has changed, or something in. Those inside others come first. */
function poolsChangedBy(context: ExtensionContext, { changes, graph }: PendingEdit): DrawnNode[] {
  const ids = new Set<string | undefined>();
  for (const { kind, id, before, after } of changes)
    if (kind === 'node') for (const each of [id, before?.parent, after?.parent]) ids.add(each);
  // A set also goes through what is added to it meanwhile.
  for (const id of ids) if (id !== undefined) ids.add(graph.getNode(id)?.parent);
  const pools = [...ids].flatMap((id) => (isPoolOrLane(context, id) ? outermostPoolOf(context, id!) : []));
  return [...new Set(pools)]
    .flatMap((id) => context.scene.nodes.get(id) ?? [])
    .filter(({ id, laneHeader }) => laneHeader && !recordOf(context, id)!.collapsed)
    .sort((a, b) => b.depth - a.depth);
}

/** A draft in which each size that the edit has set is made a stretch, so that the rest of the pool follows it. */
function stretchedDraft(context: ExtensionContext, pool: DrawnNode, earlier: Earlier): PoolDraft {
  const draft = new PoolDraft(context, pool.id, pool.laneHeader!, (record) => {
    const { width, height } = earlier.get(record.id) ?? record;
    return { ...record, width, height };
  });
  for (const id of [...draft.boxes.keys()].reverse()) {
    const [before, after] = [earlier.get(id), context.graph.getNode(id)!];
    for (const axis of before ? AXES : []) {
      const size = SIZE_KEY[axis];
      if (before![size] !== after[size]) draft.stretch(id, axis, (after[size] ?? 0) - draft.boxes.get(id)!.open[size]);
    }
  }
  return draft;
}

/** Writes into a pool's records where its lanes now are, and takes along the waypoints in them. */
function settle(context: ExtensionContext, pool: DrawnNode, { cause, graph }: PendingEdit, earlier: Earlier): void {
  const { scene } = context;
  const isResized = (id: string): boolean =>
    earlier.has(id) &&
    differingFields(earlier.get(id)!, graph.getNode(id)!).some((name) => name === 'width' || name === 'height');
  const asGiven = new PoolDraft(context, pool.id, pool.laneHeader!);
  const isWritten = ([id, patch]: [string, object]): boolean =>
    sameJson(graph.getNode(id), { ...graph.getNode(id), ...patch });
  // A resize by its handles has written all of it.
  if (cause === 'resize' && [...asGiven.patches].every(isWritten)) return;

  const hasNewSizes = [...asGiven.boxes.keys()].some(isResized);
  const draft = hasNewSizes && cause !== 'remove-lane' ? stretchedDraft(context, pool, earlier) : asGiven;
  const isAsDrawn = [...draft.boxes].every(([id, { x, y, width, height }]) => {
    const drawn = scene.nodes.get(id);
    const isInPlace = drawn === pool || (drawn?.position.x === x && drawn.position.y === y);
    return isInPlace && drawn?.width === width && drawn.height === height;
  });
  if (hasNewSizes || !isAsDrawn) for (const [id, patch] of draft.patches) graph.updateNode(id, patch);

  // A drag of a lane has taken its waypoints as far as the pointer went, which is not where the lane ends up.
  const { travels } = draft;
  const isLaneMove = MOVES.includes(cause) && [...draft.boxes.keys()].some((id) => id !== pool.id && earlier.has(id));
  for (const { id, waypoints } of cause === 'remove-lane' ? [] : bentEdgesIn(context, pool.id)) {
    const from = (isLaneMove ? earlier.get(id)?.waypoints : undefined) ?? waypoints!;
    if (scene.edges.has(id)) graph.updateEdge(id, { waypoints: carried(from, travels) });
  }
}

/** Keeps the pools that a person's edit touches whole, in the same step. */
export function amendPools(context: ExtensionContext, edit: PendingEdit): void {
  const { changes, cause, byPerson } = edit;
  // The checks refuse these where they would break a pool.
  if (!byPerson || REGROUPING.includes(cause)) return;
  const earlier = new Map(changes.flatMap(({ id, before, after }) => (before && after ? [[id, before]] : [])));
  joinLanes(context, edit);
  if (MOVES.includes(cause)) reorderMovedLanes(context, edit);
  if (cause === 'duplicate' || cause === 'paste') orderCopiedLanes(context, edit);
  for (const pool of poolsChangedBy(context, edit)) {
    const isTurned = stackOf(pool.record) !== stackOf(recordOf(context, pool.id)!);
    if (isTurned) turnPool(context, pool);
    else settle(context, pool, edit, earlier as Earlier);
  }
}
