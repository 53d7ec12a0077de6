import { mount } from '../../../support/canvas.js';

/** Three lanes of 100 pixels. The pool's header is at x = 40 to 76, and theirs at 76 to 112. */
export const NODES = [
  { id: 'pool', group: true, stack: 'rows', x: 40, y: 40, width: 600, label: 'Post office' },
  { id: 'one', parent: 'pool', group: true, height: 100, label: 'Window' },
  { id: 'two', parent: 'pool', group: true, height: 100, label: 'Sorting' },
  { id: 'three', parent: 'pool', group: true, height: 100, label: 'Van' },
  { id: 'a', parent: 'one', x: 80, y: 30, width: 100, height: 40, label: 'Weigh' },
  { id: 'b', parent: 'two', x: 240, y: 30, width: 100, height: 40, label: 'Sort' },
];

/** Shows that pool. `changes` has further fields by id, and `more` further nodes and edges. */
export async function openPool(changes = {}, attributes = '', more = {}) {
  const canvas = await mount('', `node-tools="resize" ${attributes}`);
  canvas.diagram = {
    nodes: [...NODES.map((node) => ({ ...node, ...changes[node.id] })), ...(more.nodes ?? [])],
    edges: more.edges ?? [{ id: 'e', source: 'a', target: 'b' }],
  };
  await canvas.settled;
  return canvas;
}

/** Where a node's element is in the diagram, as x, y, width and height. */
export function shownBox(canvas, id) {
  const { x, y, width, height } = canvas.elementOf(id).getBoundingClientRect();
  const corner = canvas.toDiagramPoint({ x, y });
  return [corner.x, corner.y, width, height].map(Math.round);
}

/** The labels of a pool's lanes, from the top down. */
export const laneOrder = (canvas, pool = 'pool') =>
  canvas.graph
    .childrenOf(pool)
    .toSorted((a, b) => shownBox(canvas, a.id)[1] - shownBox(canvas, b.id)[1])
    .map(({ label }) => label)
    .join();

export const at = (canvas, x, y) => canvas.toClientPoint({ x, y });
export const said = (canvas) => canvas.shadowRoot.querySelector('.announcer').textContent;
export const reasonOf = (canvas) => canvas.shadowRoot.querySelector('[part=reason]').textContent;
