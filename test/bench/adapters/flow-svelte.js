import { flushSync, mount as mountApp } from 'svelte';
import App from '../lib/App.svelte';
import Card from '../lib/Card.svelte';
import { defaults, diagramOf, dress, patched, SETTINGS } from '../lib/wrapped.js';

export * from '../lib/wrapped.js';

let app;

export function mount(container, graph, viewport) {
  const props = { ...SETTINGS, viewport, start: diagramOf(graph), nodeTypes: { card: { component: Card, defaults } } };
  app = mountApp(App, { target: container, props });
  flushSync();
  dress(container);
}

export const assign = (id, patch) => void app.change((diagram) => patched(diagram, id, patch));
