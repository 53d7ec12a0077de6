import { schemas, type Schema } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';

const hasOnlyFieldsOf = (schema: Schema, record: Fields): boolean =>
  Object.keys(record).every((name) => name === 'id' || schema.has(name));

const isListOf = (list: unknown, fits: (record: Fields) => boolean): boolean =>
  Array.isArray(list) && list.every((record) => isObject(record) && fits(record));

const isOwnNode = (node: Fields): boolean =>
  hasOnlyFieldsOf(schemas.node, node) &&
  typeof node.id === 'string' &&
  node.type !== 'group' &&
  !/^(rect|edge)$/.test(typeof node.shape === 'string' ? node.shape : '') &&
  !isObject(node.ports) &&
  typeof (node.group ?? true) === 'boolean';

/**
 * Whether JSON can only be a document of our own, with all its edges where we look for them. This is in the main
 * script, and so is short: for any other JSON, ours or not, `formatOfJson` is loaded and has the last word.
 */
export function isPlainDocument(json: unknown): boolean {
  if (!isObject(json)) return false;
  const { version, nodes, edges = [] } = json;
  const isSaved = version === 1;
  const isOwnEdge = (edge: Fields): boolean =>
    typeof (edge.source ?? (edge.sourcePoint && '')) === 'string' &&
    !isObject(edge.target) &&
    (isSaved || hasOnlyFieldsOf(schemas.edge, edge));
  return (
    Object.keys(json).every((name) => /^(version|nodes|edges|meta|viewport)$/.test(name)) &&
    isListOf(nodes, isSaved ? (node) => !node.position : isOwnNode) &&
    isListOf(edges, isOwnEdge)
  );
}
