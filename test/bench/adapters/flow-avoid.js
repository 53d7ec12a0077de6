// flow-elements with `line="avoid"`, on stock nodes.
import { canvas, mountCanvas } from './flow.js';

export { load } from './flow.js';

export async function mount(container, { nodes, edges }, viewport, hasPorts) {
  const ports = hasPorts ? ['in', 'out'].map((kind) => ({ name: kind, kind })) : undefined;
  const ends = hasPorts ? { sourcePort: 'out', targetPort: 'in' } : {};
  mountCanvas(container, '', viewport);
  canvas.line = 'straight';
  canvas.edgeDefaults = {}; // loads the routers before the clock starts, as X6's are
  canvas.diagram = {
    nodes: nodes.map((node) => ({ ...node, label: node.id, ports })),
    edges: edges.map((edge) => ({ ...edge, ...ends })),
  };
  await canvas.settled;
}

export function route() {
  canvas.line = 'avoid';
  return canvas.settled;
}

export const settled = () => canvas.settled;
export const pointsOf = (id) => canvas.pathOf(id).points;
export const boxOf = (id) => canvas.boundsOf(id);
