import { toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import { at, listOf, objectOf } from '../common/loose.js';

// Where node-link JSON keeps its records, which both its detection and its reader need to know.

export const NODE_LISTS = ['nodes', 'vertices'];
export const EDGE_LISTS = ['edges', 'links', 'connections', 'relationships', 'arcs'];

const END_FIELDS = [
  ['source', 'target'],
  ['from', 'to'],
  ['sourceId', 'targetId'],
  ['source_id', 'target_id'],
  ['src', 'dst'],
  ['start', 'end'],
  ['startNode', 'endNode'],
  ['v', 'w'],
] as const;

/** The names of the two fields that hold an edge's ends. */
export function endFieldsOf(edge: Fields): readonly [string, string] | undefined {
  return END_FIELDS.find((names) => names.every((name) => edge[name] != null));
}

/** An edge may also be a list of its ends, which a weight or its fields may follow. */
export function edgeFieldsOf(item: unknown): Fields {
  if (!Array.isArray(item)) return objectOf(item);
  const [source, target, more] = item as unknown[];
  return item.length > 3 ? {} : { ...(isObject(more) ? more : { weight: more }), source, target };
}

/** The first of these fields that has a list with something in it, or else with nothing. */
export function listNameIn(root: Fields, names: readonly string[]): string | undefined {
  return names.find((name) => listOf(root[name]).length) ?? names.find((name) => Array.isArray(root[name]));
}

/** Cytoscape keeps even the id of an element, and the ends of an edge, in its `data`. */
export function isCytoscapeElement(item: unknown): boolean {
  const [{ id, source }, data] = [objectOf(item), objectOf(at(item, 'data'))];
  return id === undefined && source === undefined && toText(data.id ?? data.source) !== undefined;
}
