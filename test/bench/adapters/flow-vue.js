import { createApp, h, shallowRef } from 'vue';
import { FlowCanvas } from '../../../dist/frameworks/vue.js';
import { defaults, diagramOf, dress, patched, SETTINGS } from '../lib/wrapped.js';

export * from '../lib/wrapped.js';

const Card = ({ node: { data } }) =>
  h('div', { class: 'card' }, [
    h('div', { class: 'title' }, data.title),
    h('div', { class: 'subtitle' }, data.subtitle),
  ]);
const nodeTypes = { card: { component: Card, defaults } };
const diagram = shallowRef();

export function mount(container, graph, viewport) {
  diagram.value = diagramOf(graph);
  const props = { ...SETTINGS, viewport, nodeTypes, 'onUpdate:diagram': (next) => (diagram.value = next) };
  createApp(() => h(FlowCanvas, { ...props, diagram: diagram.value })).mount(container);
  dress(container);
}

export const assign = (id, patch) => void (diagram.value = patched(diagram.value, id, patch));
