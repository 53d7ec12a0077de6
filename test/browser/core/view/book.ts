import '../../../../src/index.js';
import { isShown, mount } from '../../../support/canvas.js';

export const card = (id, x, y, parent?, more = {}) => ({
  id,
  label: id,
  x,
  y,
  width: 120,
  height: 50,
  parent,
  ...more,
});
export const page = (id, more = {}) => ({ id, page: true, label: id.toUpperCase(), ...more });
export const link = (source, target) => ({ id: source + target, source, target });

/** Three pages. The second lies far from the origin. */
export const BOOK = {
  nodes: [
    card('a', 40, 40),
    card('b', 300, 40),
    page('two'),
    card('c', 2000, 1000, 'two'),
    card('d', 2300, 1100, 'two'),
    page('three'),
    card('e', 40, 40, 'three'),
  ],
  edges: [link('a', 'b'), link('c', 'd')],
};

export async function open(attributes = '', diagram: object = BOOK, content = '') {
  const canvas = await mount(content, attributes);
  canvas.diagram = diagram;
  await canvas.settled;
  return canvas;
}

export async function visit(canvas, scope) {
  canvas.scope = scope;
  await canvas.settled;
}

/** The ids of the nodes and edges that can be seen. */
export const shown = (canvas) =>
  [...canvas.querySelectorAll('flow-node, flow-edge')]
    .filter((each) => each.matches(':state(shown)') && isShown(each))
    .map((each) => each.nodeId ?? each.edgeId)
    .sort();
