import { isObject, type Fields } from '../core/model/json.js';
import { strategyArgs, strategyName, type EdgeRecord, type NodeRecord } from '../core/model/records.js';
import type { Version } from './version.js';

// What a record says, as against where it lies and what a reader or a layout has noted in it.

export const PLACE_FIELDS = {
  node: ['x', 'y', 'width', 'height', 'rotation'],
  edge: [
    ...['sourcePoint', 'sourceAnchor', 'sourceConnectionPoint', 'targetPoint', 'targetAnchor', 'targetConnectionPoint'],
    ...['waypoints', 'line', 'router', 'connector', 'labelAt', 'reverseLabelAt'],
  ],
};
/** These name other records, and are compared by what those have become. */
const REFERENCES = ['id', 'parent', 'instanceOf', 'source', 'sourcePort', 'target', 'targetPort', 'rows', 'ports'];
/** Readers work these out from the text, the size and the neighbours. */
const FITTED = [
  'fontSize',
  'descriptionSize',
  'labelPosition',
  'textPadding',
  'textWrap',
  'columnWidths',
  'headerSize',
];
const ARRANGEMENT = ['z', 'padding', 'layoutRoom', 'laidOut', 'sameLayer', 'direction', 'order', 'collapsed', 'folded'];
const UNSAID = [...REFERENCES, ...ARRANGEMENT, 'drawio'];
const LEFT_OUT = {
  node: new Set([...UNSAID, ...FITTED, ...PLACE_FIELDS.node]),
  edge: new Set([...UNSAID, 'labelDefaults', ...PLACE_FIELDS.edge]),
};

const TEXTS = new Set(['label', 'description', 'sourceLabel', 'targetLabel', 'reverseLabel']);

/** Text that differs only in its spaces, its line breaks or the coding of its accents reads the same. */
const wordsIn = (text: string): string => text.normalize().replace(/\s+/g, ' ').trim();

function fieldsOf(record: object, kind: 'node' | 'edge'): Fields {
  const fields = Object.entries(record as Fields)
    .filter(([name]) => !LEFT_OUT[kind].has(name))
    .map(([name, value]) => [name, TEXTS.has(name) && typeof value === 'string' ? wordsIn(value) : value] as const);
  return Object.fromEntries(fields.filter(([, value]) => value !== ''));
}

/** Mermaid's plain box is square only beside rounded ones, and its bar turns with the flow. */
function shapeOf({ shape }: NodeRecord): unknown {
  const name = strategyName(shape);
  if (name === 'rectangle') return strategyArgs(shape).radius ? 'rounded' : undefined;
  return name === 'uml.bar' ? name : shape;
}

export function meaningOfNode(node: NodeRecord, { isMindMap }: Version): Fields {
  return { ...fieldsOf(node, 'node'), shape: shapeOf(node), ...(isMindMap && { color: undefined }) };
}

export function meaningOfEdge(edge: EdgeRecord, { isMindMap }: Version): Fields {
  const texts = edge.labels?.flatMap(({ text }) => text || []);
  return {
    ...fieldsOf(edge, 'edge'),
    markerStart: edge.markerStart ?? 'none',
    markerEnd: edge.markerEnd ?? 'classic',
    labels: texts?.length ? texts.sort() : undefined,
    ...(isMindMap && { color: undefined, width: undefined }),
  };
}

/** The same text for equal values, whatever the order of their fields. */
export function keyOfValue(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) =>
    isObject(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );
}

export function fieldsThatDiffer(before: Fields, after: Fields): string[] {
  const [one, other] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const differs = (name: string): boolean =>
    one.get(name) !== other.get(name) && keyOfValue(one.get(name)) !== keyOfValue(other.get(name));
  return [...new Set([...one.keys(), ...other.keys()])].filter(differs).sort();
}
