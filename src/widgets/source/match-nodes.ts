import { sameJson, type Diagram } from '../../extend.js';
import type { Removed, SaidNode } from './removed.js';

/** The ids that a reader makes up by counting, which pass to other nodes when one is put in between. */
const COUNTED_ID = /^(subGraph\d+|note(-\d+)?)$/;

/** The nodes of a text, by their ids. */
export function saidNodesOf({ nodes, edges }: Diagram): Map<string, SaidNode> {
  const all = new Map(nodes.map((said) => [said.id, { said, links: [] as string[] }]));
  for (const { source, target } of edges) {
    all.get(source!)?.links.push(`to ${source === target ? '' : target}`);
    if (source !== target) all.get(target!)?.links.push(`from ${source}`);
  }
  for (const { id, parent } of nodes) all.get(parent!)?.links.push(`holds ${id}`);
  for (const { links } of all.values()) links.sort();
  return all;
}

/** The text gives it no label but its id. In a mind map, the id is the start of the label. */
const isBare = ({ said: { id, label = id } }: SaidNode): boolean =>
  label === id || (id.length >= 39 && label.startsWith(id));

function byLabel(nodes: Iterable<SaidNode>): Map<string | undefined, SaidNode[]> {
  const lists = new Map<string | undefined, SaidNode[]>();
  for (const node of nodes)
    if (!isBare(node) && !lists.get(node.said.label)?.push(node)) lists.set(node.said.label, [node]);
  return lists;
}

/**
 * For each node of a new text that is not new, the node that it was: one of the old text, or one that was removed.
 * An id is retyped at one mention after another, so the old id and the new one may both be there for a while.
 */
export function matchNodes(
  old: ReadonlyMap<string, SaidNode>,
  typed: ReadonlyMap<string, SaidNode>,
  removed: Removed,
): Map<string, SaidNode> {
  const matches = new Map<string, SaidNode>();
  const taken = new Set<SaidNode>();
  const pair = (node: SaidNode, was: SaidNode | undefined): void => {
    if (!was || taken.has(was) || matches.has(node.said.id)) return;
    matches.set(node.said.id, was);
    taken.add(was);
  };
  const isUnnamed = (node: SaidNode | undefined): boolean => !node || isBare(node) || COUNTED_ID.test(node.said.id);

  // A label has passed from one id to another.
  const oldLabels = byLabel(old.values());
  for (const [label, [node, twin]] of byLabel(typed.values())) {
    const [was, other] = oldLabels.get(label) ?? [];
    if (was && !twin && !other && isUnnamed(typed.get(was.said.id)) && isUnnamed(old.get(node!.said.id)))
      pair(node!, was);
  }
  // The last mention of an id has followed the others.
  const gone = [...old.values()].filter(({ said }) => !typed.has(said.id));
  for (const node of removed.newest.flatMap((id) => (old.has(id) && typed.get(id)) || [])) {
    const hasMoved = (was: SaidNode): boolean =>
      isBare(was) && sameJson([...was.links, ...old.get(node.said.id)!.links].sort(), node.links);
    pair(
      node,
      gone.find((was) => was.links.length > 0 && hasMoved(was)),
    );
  }
  for (const [id, node] of typed) pair(node, old.get(id));
  for (const [id, node] of typed) if (!old.has(id) || isBare(node)) pair(node, removed.nodes.get(id));

  const latest = removed.latest.flatMap((id) => removed.nodes.get(id) ?? []);
  const candidates = [...gone, ...latest].filter((was) => !taken.has(was));
  const isNamesake = (node: SaidNode, was: SaidNode): boolean => !isBare(node) && node.said.label === was.said.label;
  const isInPlace = (node: SaidNode, was: SaidNode): boolean =>
    isBare(node) && isBare(was) && !node.said.group === !was.said.group && sameJson(node.links, was.links);
  for (const fits of candidates.length ? [isNamesake, isInPlace] : [])
    for (const [id, node] of typed)
      if (!matches.has(id))
        pair(
          node,
          candidates.find((was) => !taken.has(was) && fits(node, was)),
        );
  return matches;
}
