import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { read } from '../../support/formats.js';

const flowWith = (node, edge) => ({
  nodes: [
    { id: 'a', position: { x: 0, y: 0 }, data: { label: 'A' }, style: node },
    { id: 'b', position: { x: 0, y: 200 }, data: { label: 'B' } },
  ],
  edges: [{ id: 'e', source: 'a', target: 'b', style: edge }],
});
const SVELTE = flowWith(
  'width: 220px;height:90px; background-image: url(data:image/png;base64,AA); background-color: rgb(255, 238, 170); border: 3px dashed #cc3300 !important; color: navy',
  'stroke: #cc3300; stroke-width: 4; stroke-dasharray: 6 3;',
);

describe('Svelte Flow', () => {
  it("has styles as text, which read as React Flow's objects do", async () => {
    const { diagram, node, edges } = await read(SVELTE);
    expect(node.a).to.include({ width: 220, height: 90, borderWidth: 3, stroke: 'dashed' });
    expect([node.a.fill, node.a.borderColor, node.a.textColor].join()).to.match(/#ffeeaa.*#cc3300.*#000080/);
    expect(edges[0]).to.include({ color: '#cc3300', width: 4, stroke: 'dashed' });
    const react = flowWith(
      { width: 220, height: 90, backgroundColor: 'rgb(255, 238, 170)', border: '3px dashed #cc3300', color: 'navy' },
      { stroke: '#cc3300', strokeWidth: 4, strokeDasharray: '6 3' },
    );
    expect(diagram).to.eql((await read(react)).diagram);
  });

  it('is written with styles as text, and reads back the same', async () => {
    const { diagram } = await read(SVELTE);
    const text = await writeDiagram(diagram, 'svelte-flow');
    const { nodes, edges } = JSON.parse(text);
    expect(nodes[0].style).to.contain('background: #ffeeaa; border-color: #cc3300; border-width: 3px;');
    expect(edges[0].style).to.contain('stroke: #cc3300; stroke-width: 4;');
    expect((await read(text)).node.a).to.deep.include({ ...diagram.nodes[0], color: '#cc3300' });
  });
});
