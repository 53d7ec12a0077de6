import { distance, inflate, overlaps, segmentMeets, shifted, union, type Box } from '../../geometry/box.js';
import { LINE_REACH } from '../../geometry/lines.js';
import type { Path } from '../../geometry/path.js';
import { segmentsOf } from '../../geometry/routing/polylines.js';
import type { NodeRecord } from '../../model/records.js';
import { stackOf } from '../../model/structure.js';
import type { SceneEdge, SceneNode } from '../items.js';
import { liesIn } from '../loose-ends.js';
import { selfAndAncestors } from '../nested-boxes.js';
import { textBoxOf } from '../node-text.js';
import type { Scene } from '../scene.js';

// An edge that leads into a group is drawn above it, and so would strike its title through.

export interface Title {
  group: SceneNode;
  /** Round its words, in diagram coordinates. */
  box: Box;
}

/** The button that collapses a group, from the group's top left. Words that start beside it make one title with it. */
const TOGGLE: Box = { x: 8, y: 8, width: 28, height: 18 };
/** What a line leaves free round a title that it passes behind. */
const MARGIN = 2;
/** Distances along a path that differ by less than this many pixels are the same. */
const TOLERANCE = 0.01;

/** Setting the text takes time, and a group has a new record whenever its text or its size is new. */
const known = new WeakMap<NodeRecord, Box | undefined>();
/** The edges that have been told of each pool's titles. They need have no end in it. */
const passing = new WeakMap<SceneNode, Set<SceneEdge>>();

export function isOpenGroup({ record }: SceneNode): boolean {
  return !!record.group && !record.collapsed;
}

export function titleOf(scene: Scene, group: SceneNode): Box | undefined {
  if (!isOpenGroup(group) && !group.laneHeader) return undefined;
  if (!known.has(group.record)) {
    const box = textBoxOf(scene, group);
    const isByToggle =
      box && !group.laneHeader && box.y <= TOGGLE.y + TOGGLE.height && box.x <= TOGGLE.x + TOGGLE.width;
    known.set(group.record, isByToggle ? union(box, TOGGLE) : box);
  }
  const box = known.get(group.record);
  return box && { ...box, ...shifted(box, group) };
}

/** The titles of the groups that hold one end of an edge, and not the other. */
function titlesOfGroups(scene: Scene, { source, target }: SceneEdge): Title[] {
  if (source?.parent === target?.parent) return [];
  const [from, to] = [selfAndAncestors(source?.parent), selfAndAncestors(target?.parent)];
  return [...from, ...to].flatMap((group) => {
    const box = group.laneHeader || from.includes(group) === to.includes(group) ? undefined : titleOf(scene, group);
    return box ? { group, box } : [];
  });
}

/** The titles of a pool and of all its lanes. */
function titlesIn(scene: Scene, group: SceneNode): Title[] {
  if (group.hidden || !group.laneHeader) return [];
  const box = titleOf(scene, group);
  const lanes = stackOf(group.record) ? scene.childrenOf(group).filter(({ record }) => record.group) : [];
  return [...(box ? [{ group, box }] : []), ...lanes.flatMap((lane) => titlesIn(scene, lane))];
}

/** The titles that an edge is drawn over, and so must keep clear of. */
export function titlesOver(scene: Scene, edge: SceneEdge): Title[] {
  const titles = titlesOfGroups(scene, edge);
  for (const pool of scene.nesting.pools.outermost) {
    const isOver = edge.layer > pool.layer && overlaps(inflate(edge.bounds, LINE_REACH), pool);
    if (!isOver && !liesIn(edge.source, pool) && !liesIn(edge.target, pool)) continue;
    passing.set(pool, (passing.get(pool) ?? new Set<SceneEdge>()).add(edge));
    titles.push(...titlesIn(scene, pool));
  }
  return titles;
}

/** The edges that pass, or used to pass, the pools that these nodes are or are lanes of. */
function edgesOverPools(scene: Scene, nodes: readonly SceneNode[]): SceneEdge[] {
  const { pools } = scene.nesting;
  const changed = nodes.flatMap((node) =>
    passing.has(node) ? node : (node.laneHeader && selfAndAncestors(node).find((it) => pools.isOutermost(it))) || [],
  );
  return [...new Set(changed)].flatMap((pool) => {
    const near = pool.hidden ? [] : scene.edgesNear(pool).filter(({ layer }) => layer > pool.layer);
    const edges = [...(passing.get(pool) ?? []), ...near];
    passing.delete(pool);
    return edges.filter(({ hidden }) => !hidden);
  });
}

/** The edges that pass the titles of these nodes. */
export function edgesUnderTitles(scene: Scene, nodes: readonly SceneNode[]): SceneEdge[] {
  const groups = new Set(nodes.filter((node) => !node.removed && !node.laneHeader && titleOf(scene, node)));
  const overPools = edgesOverPools(scene, nodes);
  if (!groups.size) return overPools;
  return [...scene.store.withDescendants([...groups].map(({ id }) => id))]
    .flatMap((id) => [...scene.store.edgeIdsOf(id)].flatMap((edgeId) => scene.edges.get(edgeId) ?? []))
    .filter((edge) => titlesOfGroups(scene, edge).some(({ group }) => groups.has(group)))
    .concat(overPools);
}

export function crosses(path: Path, { box }: Title): boolean {
  const area = inflate(box, MARGIN);
  return segmentsOf(path.flatten().points).some(([a, b]) => segmentMeets(a, b, area));
}

/** The unbroken stretches of a path that lie in an area, as distances from its start. */
function stretchesIn(path: Path, area: Box): [number, number][] {
  const spanOn = (from: number, to: number, low: number, size: number): number[] =>
    from === to ? [0, 1] : [low, low + size].map((at) => (at - from) / (to - from)).sort((p, q) => p - q);
  const stretches: [number, number][] = [];
  let passed = 0;
  for (const [a, b] of segmentsOf(path.flatten().points)) {
    const length = distance(a, b);
    if (segmentMeets(a, b, area)) {
      const [across, down] = [spanOn(a.x, b.x, area.x, area.width), spanOn(a.y, b.y, area.y, area.height)];
      const open = passed + length * Math.max(across[0]!, down[0]!, 0);
      const close = passed + length * Math.min(across[1]!, down[1]!, 1);
      const last = stretches.at(-1);
      if (last && open - last[1] < TOLERANCE) last[1] = close;
      else stretches.push([open, close]);
    }
    passed += length;
  }
  return stretches;
}

/** Where a path is left out for titles. It never is at its ends, or it would seem not to be connected. */
export function gapsAt(path: Path, titles: readonly Title[]): [number, number][] {
  const { length } = path.flatten();
  return titles
    .flatMap(({ box }) => stretchesIn(path, inflate(box, MARGIN)))
    .filter(([open, close]) => open > TOLERANCE && close < length - TOLERANCE);
}
