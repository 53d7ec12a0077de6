import { inflate, segmentMeets, shifted, union, type Box } from '../../geometry/box.js';
import type { Path } from '../../geometry/path.js';
import { segmentsOf } from '../../geometry/routing/polylines.js';
import type { NodeRecord } from '../../model/records.js';
import type { SceneEdge, SceneNode } from '../items.js';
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

/** Setting the text takes time, and a group has a new record whenever its text or its size is new. */
const known = new WeakMap<NodeRecord, Box | undefined>();

export function isOpenGroup({ record }: SceneNode): boolean {
  return !!record.group && !record.collapsed;
}

export function titleOf(scene: Scene, group: SceneNode): Box | undefined {
  if (!isOpenGroup(group)) return undefined;
  if (!known.has(group.record)) {
    const box = textBoxOf(scene, group);
    const isByToggle = box && box.y <= TOGGLE.y + TOGGLE.height && box.x <= TOGGLE.x + TOGGLE.width;
    known.set(group.record, isByToggle ? union(box, TOGGLE) : box);
  }
  const box = known.get(group.record);
  return box && { ...box, ...shifted(box, group) };
}

/** The titles of the groups that hold one end of an edge, and not the other. */
export function titlesOver(scene: Scene, { source, target }: SceneEdge): Title[] {
  if (source?.parent === target?.parent) return [];
  const [from, to] = [selfAndAncestors(source?.parent), selfAndAncestors(target?.parent)];
  return [...from, ...to].flatMap((group) => {
    const box = from.includes(group) === to.includes(group) ? undefined : titleOf(scene, group);
    return box ? { group, box } : [];
  });
}

/** The edges that lead into those of these nodes that have a title. */
export function edgesUnderTitles(scene: Scene, nodes: readonly SceneNode[]): SceneEdge[] {
  const groups = new Set(nodes.filter((node) => !node.removed && titleOf(scene, node)));
  if (!groups.size) return [];
  return [...scene.store.withDescendants([...groups].map(({ id }) => id))]
    .flatMap((id) => [...scene.store.edgeIdsOf(id)].flatMap((edgeId) => scene.edges.get(edgeId) ?? []))
    .filter((edge) => titlesOver(scene, edge).some(({ group }) => groups.has(group)));
}

export function crosses(path: Path, { box }: Title): boolean {
  const area = inflate(box, MARGIN);
  return segmentsOf(path.flatten().points).some(([a, b]) => segmentMeets(a, b, area));
}

/** The stretches of a path that lie on titles, as distances from its start. */
export function gapsAt(path: Path, titles: readonly Title[]): [number, number][] {
  const gaps: [number, number][] = [];
  let passed = 0;
  for (const [a, b] of segmentsOf(path.flatten().points)) {
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    for (const { box } of titles) {
      const area = inflate(box, MARGIN);
      if (!segmentMeets(a, b, area)) continue;
      const spanOn = (from: number, to: number, low: number, size: number): number[] =>
        from === to ? [0, 1] : [low, low + size].map((at) => (at - from) / (to - from)).sort((p, q) => p - q);
      const [across, down] = [spanOn(a.x, b.x, area.x, area.width), spanOn(a.y, b.y, area.y, area.height)];
      gaps.push([
        passed + length * Math.max(across[0]!, down[0]!, 0),
        passed + length * Math.min(across[1]!, down[1]!, 1),
      ]);
    }
    passed += length;
  }
  return gaps;
}
