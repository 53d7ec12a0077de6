import { useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { FlowCanvas } from '../../../dist/frameworks/react.js';
import { defaults, diagramOf, dress, patched, SETTINGS } from '../lib/wrapped.js';

export * from '../lib/wrapped.js';

const Card = ({ node: { data } }) => (
  <div className="card">
    <div className="title">{data.title}</div>
    <div className="subtitle">{data.subtitle}</div>
  </div>
);
const nodeTypes = { card: { component: Card, defaults } };
let change;

function App({ start, viewport }) {
  const [diagram, setDiagram] = useState(start);
  change = setDiagram;
  return <FlowCanvas {...SETTINGS} viewport={viewport} nodeTypes={nodeTypes} diagram={diagram} onChange={setDiagram} />;
}

export function mount(container, graph, viewport) {
  flushSync(() => createRoot(container).render(<App start={diagramOf(graph)} viewport={viewport} />));
  dress(container);
}

export const assign = (id, patch) => flushSync(() => change((diagram) => patched(diagram, id, patch)));
