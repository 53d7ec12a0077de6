// Compiled, never run. Each expected error proves that the line's mistake is caught.
import type { FlowCanvas } from 'flow-elements';
import { applyChanges, Graph, type Diagram } from 'flow-elements/model';

const plain = document.querySelector('flow-canvas')!;
let state: Diagram = plain.diagram;
plain.addEventListener('flow-change', ({ detail }) => (state = applyChanges(state, detail.changes)));
document.addEventListener('flow-before-change', (event) => event.waitUntil(Promise.resolve(true)));
document.createElement('flow-port').kind = 'in';
// @ts-expect-error no such kind
document.createElement('flow-port').kind = 'up';
// @ts-expect-error the kit's inner members are no part of the API
document.createElement('flow-node').draw();

const canvas = plain as FlowCanvas<{ title: string }>;
canvas.graph.getNode('a')?.data?.title.toUpperCase();
canvas.nodeTypes = { task: { render: ({ data }) => data?.title.trim(), defaults: { width: 100 } } };
// @ts-expect-error no such field in data
canvas.nodeTypes = { task: { render: ({ data }) => data?.price } };
// @ts-expect-error title is text
canvas.graph.addNode({ data: { title: 1 } });
// @ts-expect-error no such rule
new Graph({}, { rules: ['no-fun'] });

canvas.graph.node('a').label('Ingress').at(120, 180).port('out', { side: 'right' }).locked().add().data?.title.trim();
// @ts-expect-error a width is a number
canvas.graph.node().width('wide');
// @ts-expect-error an edge has no such field
canvas.graph.edge().from('a').shape('pill');
// @ts-expect-error title is text
canvas.graph.node().data({ title: 1 });
