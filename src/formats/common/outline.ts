import type { Box, Point } from '../../core/geometry/box.js';
import { extentInFlow, flowOf } from '../../core/geometry/flow.js';
import type { Direction } from '../../core/geometry/sides.js';
import { layoutHintOf } from '../../core/model/layout-hint.js';
import { isPlaced, type Diagram, type EdgeRecord, type NodeRecord } from '../../core/model/records.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import { ownDirectionOf } from '../../core/model/structure.js';
import type { Notes } from './notes.js';

// What the writers share.

/** The least size of a plain card, in pixels. */
const USUAL = { width: 120, height: 40 };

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

/** The boxes of the nodes that have a place, in the diagram's coordinates. A size that is missing is guessed. */
function boxesIn(diagram: Diagram): Map<string | undefined, Box> {
  const boxes = new Map<string | undefined, Box>();
  const visit = ({ node, children }: Branch, origin: Point): void => {
    const { x = 0, y = 0, width = USUAL.width, height = USUAL.height } = node;
    const box = { x: origin.x + x, y: origin.y + y, width, height };
    if (isPlaced(node) && (!node.group || node.width !== undefined)) boxes.set(node.id, box);
    for (const child of children) visit(child, box);
  };
  for (const branch of outlineOf(diagram)) visit(branch, { x: 0, y: 0 });
  return boxes;
}

/** For each direction: how many edges lead that way, less half of those that lead back, and how far they go in all. */
function leadsIn(diagram: Diagram): { direction: Direction; count: number; length: number }[] {
  const boxes = boxesIn(diagram);
  const turned = new Set<unknown>(diagram.nodes.filter(ownDirectionOf).map(({ id }) => id));
  const parents = new Map<unknown, unknown>(diagram.nodes.map(({ id, parent }) => [id, parent]));
  const pairs = diagram.edges.flatMap(({ source, target }) => {
    const [from, to] = [boxes.get(source), boxes.get(target)];
    const isTurned = turned.has(parents.get(source)) && parents.get(source) === parents.get(target);
    return from && to && !isTurned ? [[from, to] as const] : [];
  });
  return (['right', 'down', 'left', 'up'] as const).map((direction) => {
    const flow = flowOf(direction);
    const gap = (from: Box, to: Box): number => (extentInFlow(to, flow, -1) - extentInFlow(from, flow, 1)) * flow.sign;
    const lead = { direction, count: 0, length: 0 };
    for (const [from, to] of pairs) {
      lead.count += gap(from, to) >= 0 ? 1 : gap(to, from) >= 0 ? -0.5 : 0;
      lead.length += Math.max(gap(from, to), 0);
    }
    return lead;
  });
}

/** The way that most of a diagram's edges run. The document's layout hint holds unless the picture plainly says otherwise. */
export function directionOf(diagram: Diagram): Direction {
  const leads = leadsIn(diagram).sort((a, b) => b.count - a.count || b.length - a.length);
  const wished = leads.find(({ direction }) => direction === layoutHintOf(diagram.meta ?? {})?.direction);
  if (wished && wished.count >= leads[0]!.count / 2) return wished.direction;
  // Few diagrams flow left or up, so a tangle that only leans that way is not taken for one.
  const isLikely = ({ direction, count }: (typeof leads)[number]): boolean =>
    flowOf(direction).sign > 0 || count > diagram.edges.length / 2;
  return leads.find(isLikely)!.direction;
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
