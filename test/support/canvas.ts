// Putting a canvas on the page, and reading off the page what a person would see.
import { expect } from 'chai';
import { reset } from './input.js';

export const IN_OUT = '<flow-port name="in" kind="in"></flow-port><flow-port name="out" kind="out"></flow-port>';

export const node = (id, x, y, attributes = '', content = IN_OUT) =>
  `<flow-node id="${id}" x="${x}" y="${y}" label="${id}" ${attributes}>${content}</flow-node>`;

export const edge = (source, target, attributes = '') =>
  `<flow-edge id="${source}${target}" source="${source}" source-port="out" target="${target}" target-port="in" ${attributes}></flow-edge>`;

/** a → b, and c on its own. */
export const THREE = node('a', 60, 60) + node('b', 360, 100) + node('c', 360, 280) + edge('a', 'b');

export const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export async function until(condition) {
  for (let frames = 0; !condition(); frames++) {
    if (frames > 600) throw new Error(`Never happened: ${condition}`);
    await frame();
  }
}

/** Every `flow-error` so far. One that a test does not take out fails it. */
export const errors = [];
export const takeErrors = () => errors.splice(0);
document.addEventListener('flow-error', (event) => {
  event.preventDefault();
  errors.push(event.detail);
});

export let page;
beforeEach(() => {
  document.body.style.margin = '0';
  page = document.body.appendChild(document.createElement('div'));
});
afterEach(async function () {
  await reset();
  page.remove();
  scrollTo(0, 0);
  const unexpected = takeErrors();
  if (unexpected.length) this.test.error(new Error(`Unexpected flow-error: ${unexpected[0].message}`));
});

/** Writes HTML to the page, and gives its first canvas once all are drawn. */
export async function show(html) {
  page.innerHTML = html;
  await Promise.all([...page.querySelectorAll('flow-canvas')].map((canvas) => canvas.settled));
  return page.querySelector('flow-canvas');
}

export const canvasTag = (content = THREE, attributes = '') =>
  `<flow-canvas style="width: 800px; height: 500px" ${attributes}>${content}</flow-canvas>`;

export const mount = (content, attributes) => show(canvasTag(content, attributes));

export function deepAll(root, selector) {
  const inside = [...root.querySelectorAll('*'), root].flatMap((each) =>
    each.shadowRoot ? deepAll(each.shadowRoot, selector) : [],
  );
  return [...root.querySelectorAll(selector), ...inside];
}

export const nodeOf = (canvas, id) => [...canvas.querySelectorAll('flow-node')].find((each) => each.nodeId === id);
export const edgeOf = (canvas, id) => [...canvas.querySelectorAll('flow-edge')].find((each) => each.edgeId === id);
export const portOf = (canvas, id, name) => deepAll(nodeOf(canvas, id), 'flow-port').find((each) => each.name === name);
export const pathOf = (edge) => edge.shadowRoot.querySelector('[part=path]');
export const partOf = (element, name) => element.shadowRoot.querySelector(`[part=${name}]`);
export const isShown = (element) => element?.checkVisibility() ?? false;
export const isSelected = (element) => element.matches(':state(selected)');

export function centerOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

export const plus = (point, x, y) => ({ x: point.x + x, y: point.y + y });

/** From a shape's own units to the client. `getScreenCTM` misses CSS transforms in WebKit, and CSS zoom in Firefox. */
export function matrixOf(shape) {
  const [o, a, b] = [
    [0, 0],
    [100, 0],
    [0, 100],
  ].map(([x, y]) => {
    const mark = document.createElementNS(shape.namespaceURI, 'rect');
    for (const [name, value] of Object.entries({ x: x - 1, y: y - 1, width: 2, height: 2, stroke: 'none' }))
      mark.setAttribute(name, value);
    const center = centerOf(shape.parentNode.appendChild(mark));
    mark.remove();
    return center;
  });
  return new DOMMatrix([(a.x - o.x) / 100, (a.y - o.y) / 100, (b.x - o.x) / 100, (b.y - o.y) / 100, o.x, o.y]);
}

/** The client point at a fraction of the way along a path. */
export function pointAlong(path, fraction, matrix = matrixOf(path)) {
  const { x, y } = matrix.transformPoint(DOMPoint.fromPoint(path.getPointAtLength(path.getTotalLength() * fraction)));
  return { x, y };
}

export const pointOn = (edge, fraction) => pointAlong(pathOf(edge), fraction);

export function expectNear(actual, expected, within = 1) {
  const away = Math.hypot(actual.x - expected.x, actual.y - expected.y);
  expect(away, `(${actual.x}, ${actual.y}) should be at (${expected.x}, ${expected.y})`).to.be.at.most(within);
}

/** Every edge that is shown ends within a pixel of the middle of its ports. */
export function expectAttached(canvas, count = 1) {
  const edges = [...canvas.querySelectorAll('flow-edge')].filter(isShown);
  expect(edges.length, 'edges drawn').to.equal(count);
  for (const each of edges) {
    expectNear(pointOn(each, 0), centerOf(portOf(canvas, each.source, each.sourcePort)));
    expectNear(pointOn(each, 1), centerOf(portOf(canvas, each.target, each.targetPort)));
  }
}

export function expectInside(inner, outer) {
  const [a, b] = [inner.getBoundingClientRect(), outer.getBoundingClientRect()];
  const isInside = a.width > 0 && a.left >= b.left && a.top >= b.top && a.right <= b.right && a.bottom <= b.bottom;
  expect(isInside, `${JSON.stringify(a)} should be inside ${JSON.stringify(b)}`).to.equal(true);
}

/** Collects the `detail` of each such event. */
export function listen(target, type) {
  const details = [];
  target.addEventListener(type, (event) => details.push(event.detail));
  return details;
}

export function positionOf(canvas, id) {
  const { x, y } = canvas.graph.getNode(id);
  return { x, y };
}

/** What `act` does is one edit, which undo takes back exactly and redo makes again. */
export async function expectOneStep(canvas, act) {
  const [before, changes] = [canvas.diagram, listen(canvas, 'flow-change')];
  await act();
  await canvas.settled;
  const after = canvas.diagram;
  expect(changes).to.have.length(1);
  canvas.undo();
  expect(canvas.diagram).to.eql(before);
  canvas.redo();
  expect(canvas.diagram).to.eql(after);
  await canvas.settled;
}

export const handlesOf = (canvas, kind) => [...canvas.shadowRoot.querySelectorAll(`[part~=${kind}]`)];
