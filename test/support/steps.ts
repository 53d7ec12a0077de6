// Node types with typed ports, and ways to read a flow as text.
import { applyChanges } from '../../src/model.js';
import { mountWith } from './widgets.js';

export const input = (name, dataType, fields) => ({ name, kind: 'in', dataType, ...fields });
export const output = (name, dataType, fields) => ({ name, kind: 'out', dataType, ...fields });
const typeWith = (label, ...ports) => ({ defaults: { label, width: 100, height: 48, ports } });

export const TYPES = {
  photo: typeWith('Photo', output('image', 'image')),
  count: typeWith('Count', output('value', 'number')),
  blur: typeWith('Blur', input('radius', 'number'), input('image', 'image'), output('image-out', 'image')),
  measure: typeWith('Measure', input('image', 'image'), output('value', 'number')),
  view: typeWith('View', input('image', 'image')),
  log: typeWith('Log', input('value', '*')),
};

/** An edge from `node.port` to `node.port`, or between whole nodes. */
export function link(from, to, fields) {
  const [[source, sourcePort], [target, targetPort]] = [from.split('.'), to.split('.')];
  return { id: `${from}>${to}`, source, sourcePort, target, targetPort, ...fields };
}

/** The edges as sorted text, with each node's label or else its type. */
export function linksOf({ graph }) {
  const end = (id, port) =>
    [graph.getNode(id).label ?? graph.getNode(id).type ?? id, ...(port ? [port] : [])].join('.');
  return graph.edges
    .map((edge) => `${end(edge.source, edge.sourcePort)} ${edge.label ?? ''}> ${end(edge.target, edge.targetPort)}`)
    .sort();
}

/** A canvas with those types. If it is `controlled`, its app applies each request. */
export async function mountFlow(
  diagram,
  { widgets = '<flow-picker></flow-picker>', attributes = '', types = TYPES } = {},
) {
  const canvas = await mountWith(widgets, { content: '', attributes });
  Object.assign(canvas, { nodeTypes: types, diagram });
  if (canvas.controlled)
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
    );
  await canvas.settled;
  return canvas;
}
