// The nodes that the tests of wiring share.
import { node, partOf } from '../../../support/canvas.js';

export const output = (id, x, y, type = 'image') =>
  node(id, x, y, '', `<flow-port name="out" kind="out" data-type="${type}"></flow-port>`);

export const input = (id, x, y, type = 'image', attributes = '') =>
  node(id, x, y, attributes, `<flow-port name="in" kind="in" data-type="${type}" when-full="replace"></flow-port>`);

/** The outputs a and b and the inputs y and z take images. The output t and the input l take text. */
export const NODES =
  output('a', 40, 60) +
  output('b', 40, 180) +
  output('t', 40, 300, 'text') +
  input('y', 560, 60) +
  input('z', 560, 180) +
  input('l', 560, 300, 'text');

export const GROUND = { x: 350, y: 440 };

export const wiresOf = (canvas) =>
  canvas.graph.edges
    .map((edge) => [edge.source, edge.target].map((id) => (canvas.graph.getNode(id).reroute ? '•' : id)).join('>'))
    .sort();

export const reasonOf = (canvas) => partOf(canvas, 'reason').textContent;
export const saidBy = (canvas) => canvas.shadowRoot.querySelector('.announcer').textContent;
