// flow-elements from data, with every widget in the canvas.
import { canvas, mount as mountPlain } from './flow.js';

export * from './flow.js';

const script = '/dist/cdn/widgets.js';
export const load = () => import(script);

const WIDGETS = `<flow-background></flow-background><flow-controls></flow-controls><flow-minimap></flow-minimap>
  <flow-toolbar></flow-toolbar><flow-toolbar float></flow-toolbar><flow-menu></flow-menu><flow-shortcuts></flow-shortcuts>
  <flow-palette></flow-palette><flow-inspector></flow-inspector>
  <flow-search position="bottom-center"></flow-search><flow-history position="bottom-left"></flow-history>`;

export function mount(...given) {
  mountPlain(...given);
  canvas.insertAdjacentHTML('beforeend', WIDGETS);
}
