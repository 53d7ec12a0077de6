import { EXIT_SIDE, type Direction } from '../../core/geometry/sides.js';
import { layoutHintOf } from '../../core/model/layout-hint.js';
import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import type { Notes } from './notes.js';

// What the writers share.

export type JoinedEdge = EdgeRecord & { source: string; target: string };

/** The edges that have a node at each end. Few formats have any others. */
export function joinedEdges({ nodes, edges }: Diagram, notes: Notes): JoinedEdge[] {
  const ids = new Set<string | undefined>(nodes.map(({ id }) => id));
  return edges.filter((edge): edge is JoinedEdge => {
    const isJoined = ids.has(edge.source) && ids.has(edge.target);
    if (!isJoined) notes.add('Not written: an edge that does not end on two nodes', edge.id);
    return isJoined;
  });
}

export interface Branch {
  node: NodeRecord;
  children: Branch[];
}

/** The nodes as they nest. One whose parent is missing, or is in a circle of parents, is at the top. */
export function outlineOf({ nodes }: Diagram): Branch[] {
  const branches = new Map<string | undefined, Branch>(nodes.map((node) => [node.id, { node, children: [] }]));
  return [...branches.values()].filter((branch) => {
    const parent = branches.get(branch.node.parent);
    let above = parent;
    for (let depth = 0; above && depth <= MAX_DEPTH; depth++) above = branches.get(above.node.parent);
    return above ?? !parent?.children.push(branch);
  });
}

/** Every node, each before those in it, with the parent that it really has. */
export function parentsFirst(branches: readonly Branch[], parent?: string): NodeRecord[] {
  return branches.flatMap(({ node, children }) => [{ ...node, parent }, ...parentsFirst(children, node.id)]);
}

/** A node's label and description as one text. */
export function wordsOf({ label, description }: NodeRecord): string {
  return [label, description].filter(Boolean).join('\n');
}

/** The way that the document asks to be laid out, or else the way that most of its edges run. */
export function directionOf({ nodes, edges, meta = {} }: Diagram): Direction {
  const wished = layoutHintOf(meta)?.direction;
  if (wished && Object.hasOwn(EXIT_SIDE, wished)) return wished;
  const places = new Map<string | undefined, NodeRecord>(nodes.map((node) => [node.id, node]));
  const run = (axis: 'x' | 'y'): number =>
    edges.reduce(
      (sum, { source, target }) => sum + (places.get(target)?.[axis] ?? 0) - (places.get(source)?.[axis] ?? 0),
      0,
    );
  return run('y') > run('x') ? 'down' : 'right';
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
