import { strategyName, type NodeRecord } from '../../../core/model/records.js';
import type { Notes } from '../../common/notes.js';
import { wordsOf } from '../../common/outline.js';
import type { Structure } from '../modelling/writing.js';
import type { Junction } from './parse.js';

/** What a node is written as. */
export type Role = 'state' | 'composite' | 'region' | 'note' | 'start' | 'end' | Junction;

/** Groups with no title and no edges are concurrent regions, if the state that they are in holds anything besides. */
function regionsIn(structure: Structure, group: NodeRecord): NodeRecord[] {
  const children = structure.childrenOf(group).filter((node) => !structure.looksLikeNote(node));
  const isRegion = (node: NodeRecord): boolean =>
    structure.childrenOf(node).some((child) => !structure.looksLikeNote(child)) &&
    !wordsOf(node) &&
    !structure.edgesOf(node).length;
  return children.length > 1 ? children.filter(isRegion) : [];
}

/** `[*]` means the start or the end of the block that it stands in, so its transitions must stand there too. */
function canBeTerminal(
  structure: Structure,
  node: NodeRecord,
  end: 'source' | 'target',
  regions: ReadonlySet<NodeRecord>,
): boolean {
  const edges = structure.edgesOf(node);
  const isInScope = (other: NodeRecord): boolean => {
    const around = structure.groupsAround(other);
    const depth = around.findIndex(({ id }) => id === node.parent);
    return node.parent === undefined || (depth >= 0 && !regions.has(around[depth - 1]!));
  };
  const fits = (edge: (typeof edges)[number]): boolean => {
    const other = structure.otherEnd(edge, node);
    const isOtherTerminal = /^uml\.(start|end)$/.test(strategyName(other.shape) ?? '');
    return (
      edge[end] === node.id && other !== node && isInScope(other) && !(isOtherTerminal && other.parent !== node.parent)
    );
  };
  return (end === 'source' || edges.length > 0) && edges.every(fits);
}

/** Mermaid draws both alike. Where the transitions do not tell, the name may. */
function barRole(structure: Structure, node: NodeRecord): Junction {
  const edges = structure.edgesOf(node);
  const arriving = edges.filter(({ target }) => target === node.id).length;
  if (edges.length - arriving > Math.max(arriving, 1)) return 'fork';
  return arriving > 1 || /join/i.test(node.id) ? 'join' : 'fork';
}

export function rolesIn(structure: Structure, notes: Notes): Map<NodeRecord, Role> {
  const regions = new Set<NodeRecord>();
  for (const node of structure.nodes)
    if (!regions.has(node)) for (const each of regionsIn(structure, node)) regions.add(each);
  const terminals = new Set<string>();

  const roleOf = (node: NodeRecord): Role => {
    if (structure.isGroup(node)) return regions.has(node) ? 'region' : 'composite';
    const shape = strategyName(node.shape);
    if (shape === 'decision') return 'choice';
    if (shape === 'uml.bar') return barRole(structure, node);
    if (shape !== 'uml.start' && shape !== 'uml.end') return 'state';
    const role = shape === 'uml.start' ? 'start' : 'end';
    if (!canBeTerminal(structure, node, role === 'start' ? 'source' : 'target', regions)) return 'state';
    if (wordsOf(node)) notes.add('Not written: the text of a start or an end', node.id);
    const key = `${role} ${node.parent ?? ''}`;
    if (terminals.has(key)) notes.add(`Several ${role}s in one state, or in none, are written as one`);
    terminals.add(key);
    return role;
  };
  const roles = new Map(structure.nodes.map((node) => [node, roleOf(node)]));

  // Mermaid draws no note that is about nothing.
  const canHaveNote = (subject: NodeRecord): boolean => !/^(start|end)$/.test(roles.get(subject)!);
  for (const node of structure.nodes)
    if (structure.edgesOf(node).length && structure.isNote(node, canHaveNote)) roles.set(node, 'note');
  // Nor can it draw a composite state with nothing in it.
  for (const [node, role] of roles)
    if (role === 'composite' && structure.childrenOf(node).every((child) => roles.get(child) === 'note'))
      roles.set(node, 'state');
  return roles;
}
