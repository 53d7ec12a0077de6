import { quote } from '../../core/model/errors.js';
import { schemas, toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import { EDGE_ENDS } from '../../core/model/records.js';
import { listOf, objectOf } from '../common/loose.js';

const ADVICE = 'Edges are read from a list "edges" in which each has a "source" and a "target".';
/** How many items of a list are looked at, and how deep the names of nodes may lie in one. */
const GLANCE = { items: 200, depth: 2 };

const membersOf = (value: unknown): unknown[] =>
  (isObject(value) ? Object.values(value) : listOf(value)).slice(0, GLANCE.items);

/** The texts and numbers in a value. */
function leavesOf(value: unknown, depth = GLANCE.depth): string[] {
  const text = toText(value);
  if (text !== undefined) return [text];
  return depth ? membersOf(value).flatMap((member) => leavesOf(member, depth - 1)) : [];
}

const idsOf = (nodes: readonly Fields[]): Set<unknown> => new Set(nodes.map(({ id, name }) => toText(id ?? name)));

/** A warning for each list beside `nodes` and `edges` in which an item names two nodes. */
export function unreadListsIn(json: unknown): string[] {
  const root = objectOf(json);
  const others = Object.keys(root).filter((name) => !/^(version|nodes|edges|meta|viewport)$/.test(name));
  const ids = idsOf(others.length ? listOf(root.nodes).map(objectOf) : []);
  const isPair = (item: unknown): boolean => new Set(leavesOf(item).filter((leaf) => ids.has(leaf))).size > 1;
  return others
    .slice(0, GLANCE.items)
    .filter((name) => membersOf(root[name]).some(isPair))
    .map((name) => `Not shown: the links that the file has in ${quote(name)}. ${ADVICE}`);
}

/** The field in which nodes name others, such as `next` or `dependsOn`. A number may well be an id by chance. */
function fieldOfNeighborsIn(nodes: readonly Fields[]): string | undefined {
  const ids = idsOf(nodes);
  for (const node of nodes.slice(0, GLANCE.items))
    for (const [name, value] of Object.entries(node)) {
      if (name === 'id' || schemas.node.has(name) || typeof value === 'number') continue;
      if (leavesOf(value).some((leaf) => leaf !== toText(node.id) && ids.has(leaf))) return name;
    }
  return undefined;
}

/** Warnings for JSON that is read for its `nodes` and `edges`, but seems to keep its edges in some other way. */
export function unreadEdgesIn(json: unknown): string[] {
  const root = objectOf(json);
  const [nodes, edges] = [listOf(root.nodes).map(objectOf), listOf(root.edges).map(objectOf)];
  const hasNoEnd = (edge: Fields): boolean => EDGE_ENDS.every(({ node, point }) => (edge[node] ?? edge[point]) == null);
  const count = edges.filter(hasNoEnd).length;
  if (count) return [`Not shown: ${count === 1 ? 'an edge' : `${count} edges`} with no "source" or "target".`];
  const field = edges.length || root.version === 1 ? undefined : fieldOfNeighborsIn(nodes);
  return field ? [`Not shown: the links that nodes have in ${quote(field)}. ${ADVICE}`] : unreadListsIn(json);
}
