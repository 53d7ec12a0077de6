// React Flow as an app would use it, to show what `writeDiagram` writes for it.
import { ReactFlow } from '@xyflow/react';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.getElementById('root'));

globalThis.showFlow = ({ nodes, edges }) =>
  root.render(createElement(ReactFlow, { key: nodes.length, defaultNodes: nodes, defaultEdges: edges }));
