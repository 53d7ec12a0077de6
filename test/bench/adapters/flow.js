// flow-elements from data: the script-tag build, a template for the card, sizes given up front.
import { ZOOM } from '../lib/card.js';

export let canvas;
let isReady = false;
let state;

export const dom = {
  edge: 'flow-edge',
  query: (stage, css) =>
    [...stage.querySelectorAll(css)].flatMap((element) => {
      if (css === '*') return element;
      if (!element.closest('flow-node, flow-edge').matches(':state(shown)')) return [];
      return css === dom.edge ? element.shadowRoot.querySelector('[part=path]') : element;
    }),
  edgeId: (path) => path.getRootNode().host.edgeId,
  card: '.card',
  cardId: (card) => card.parentNode.nodeId,
};

/** Far out there are no elements to look at, only bitmaps. */
export const painter = {
  bitmaps: () => [...canvas.shadowRoot.querySelectorAll('.far canvas:not([hidden])')],
  isReady: () => isReady,
  clientBox(id) {
    const box = canvas.boundsOf(id);
    const { zoom } = canvas.viewport;
    return { ...canvas.toClientPoint(box), width: box.width * zoom, height: box.height * zoom };
  },
};

const script = '/dist/cdn/flow-elements.js';
export const load = () => import(script);

export const PORTS = '<flow-port name="in" kind="in"></flow-port><flow-port name="out" kind="out"></flow-port>';

export const STYLE = 'height: 100%; border-radius: 0; --flow-node-padding: 0; --flow-node-radius: 6px';

export function adopt(element) {
  canvas = element;
  canvas.addEventListener('flow-ready', () => (isReady = true));
}

export function mountCanvas(container, children, viewport) {
  container.innerHTML = `<flow-canvas wheel="zoom" min-zoom="${ZOOM.min}" max-zoom="${ZOOM.max}"
    style="${STYLE}">${children}</flow-canvas>`;
  adopt(container.firstChild);
  canvas.viewport = viewport;
}

export const diagramOf = ({ nodes, edges }) => ({
  nodes: nodes.map(({ id, x, y, width, height, title, subtitle }) => ({
    id,
    type: 'card',
    x,
    y,
    width,
    height,
    data: { title, subtitle },
  })),
  edges: edges.map(({ id, source, target }) => ({
    id,
    source,
    sourcePort: 'out',
    target,
    targetPort: 'in',
    markerEnd: 'none',
  })),
});

export const patched = (diagram, id, patch) => ({
  ...diagram,
  nodes: diagram.nodes.map((node) => (node.id === id ? { ...node, ...patch } : node)),
});

export function mount(container, graph, viewport) {
  const card =
    '<div class="card"><div class="title" data-text="data.title"></div><div class="subtitle" data-text="data.subtitle"></div></div>';
  mountCanvas(container, `<template data-type="card">${card}${PORTS}</template>`, viewport);
  canvas.diagram = state = diagramOf(graph);
}

export const settled = () => canvas.settled;
export const update = (id, patch) => canvas.graph.updateNode(id, patch);

/** As a controlled app does: a whole new document, in which one record is new. */
export const assign = (id, patch) => void (canvas.diagram = state = patched(state, id, patch));

export const bulk = {
  selectAll: () => canvas.run('select-all'),
  undo: () => canvas.undo(),
  count: () => canvas.graph.nodes.length,
};
