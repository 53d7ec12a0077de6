// What the adapters of the four wrappers share. Each binds `diagram` both ways, and has a component for the card.
import { dom as plain, STYLE, adopt } from '../adapters/flow.js';
import { ZOOM } from './card.js';

export { diagramOf, painter, patched, settled, update } from '../adapters/flow.js';

export const dom = { ...plain, cardId: (card) => card.closest('flow-node').nodeId };
export const SETTINGS = { wheel: 'zoom', minZoom: ZOOM.min, maxZoom: ZOOM.max };
export const defaults = { ports: ['in', 'out'].map((kind) => ({ name: kind, kind })) };

export function dress(container) {
  container.querySelector('flow-canvas').style.cssText = STYLE;
  adopt(container.querySelector('flow-canvas'));
}
