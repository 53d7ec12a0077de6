// Diagrams to pack into subgraphs, and short ways to read the result.
import { mount } from './canvas.js';

export const input = (name, more = {}) => ({ name, kind: 'in', ...more });
export const output = (name, more = {}) => ({ name, kind: 'out', ...more });

export const step = (id, x, y, more = {}) => ({ id, label: id, x, y, ports: [input('in'), output('out')], ...more });

/** An edge for text such as `a.out b.in`. Its id is the names of its nodes. */
export function wire(ends, more = {}) {
  const [[source, sourcePort], [target, targetPort]] = ends.split(' ').map((end) => end.split('.'));
  return { id: source + target, source, sourcePort, target, targetPort, ...more };
}

/** a → b → c → d in a row. */
export const row = () => ({
  nodes: [...'abcd'].map((id, index) => step(id, 20 + index * 190, 200)),
  edges: ['a.out b.in', 'b.out c.in', 'c.out d.in'].map((ends) => wire(ends)),
});

export async function open(diagram, attributes = '', content = '') {
  const canvas = await mount(content, attributes);
  canvas.diagram = diagram;
  await canvas.settled;
  return canvas;
}

/** Packs these, and gives the id of what is then selected. */
export function nest(canvas, ids, argument) {
  const { graph } = canvas;
  canvas.selection = { nodes: ids.filter((id) => graph.getNode(id)), edges: ids.filter((id) => graph.getEdge(id)) };
  canvas.run('nest', argument);
  return canvas.selection.nodes[0];
}

export function unnest(canvas, id) {
  canvas.selection = { nodes: [id] };
  canvas.run('unnest');
}

export async function enter(canvas, id) {
  canvas.scope = id;
  await canvas.settled;
}

/** Each edge as `a.out b.in`, sorted. */
export const wiresOf = ({ graph }) =>
  graph.edges
    .map(({ source, sourcePort, target, targetPort }) =>
      [
        [source, sourcePort],
        [target, targetPort],
      ]
        .map((end) => end.filter(Boolean).join('.'))
        .join(' '),
    )
    .sort();

export const socketsIn = ({ graph }, id) => graph.nodes.filter(({ parent, socket }) => socket && parent === id);
export const portNamesOf = ({ graph }, id) => (graph.getNode(id).ports ?? []).map(({ name }) => name);
export const reasonOn = (canvas) => canvas.shadowRoot.querySelector('[part~=reason]')?.textContent.trim();
export const saidBy = (canvas) => canvas.shadowRoot.querySelector('.announcer').textContent;
