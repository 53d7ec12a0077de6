import { expect } from 'chai';
import { describe, it } from 'node:test';
import { pairsOf, read, refusal } from '../../support/formats.js';

describe('flow', () => {
  it('is read as it is, also with fields that other formats have', async () => {
    const diagram = {
      version: 1,
      nodes: [{ id: 'a', x: 1, y: 2, type: 'text', text: 'mine', position: { x: 5, y: 5 } }],
      edges: [],
    };
    expect(await read(diagram)).to.deep.include({ format: 'flow', diagram, warnings: [] });
  });

  it('refuses a newer version by name, and JSON that is no diagram', async () => {
    expect((await refusal(read({ version: 2, nodes: [{ id: 'a' }] }))).code).to.equal('newer-version');
    expect((await refusal(read({ name: 'package' }))).message).to.contain('not a diagram');
  });
});

describe('xyflow', () => {
  const flow = {
    nodes: [
      { id: 'g', type: 'group', position: { x: 100, y: 50 }, style: { width: 400, height: '200px' }, data: {} },
      {
        id: 'a',
        parentId: 'g',
        extent: 'parent',
        position: { x: 10, y: 40 },
        data: { label: '<b>A</b>', cost: 3 },
        sourcePosition: 'right',
      },
      {
        id: 'b',
        type: 'task',
        position: { x: 700, y: 90 },
        origin: [0.5, 0.5],
        measured: { width: 200, height: 80 },
        data: { title: 'B' },
        ariaLabel: 'x',
      },
    ],
    edges: [
      {
        id: 'a',
        source: 'a',
        target: 'b',
        targetHandle: 'h',
        type: 'step',
        label: 'go',
        style: { stroke: 'red', strokeDasharray: '5 5' },
        markerEnd: { type: 'arrowclosed' },
      },
      { id: 'e', source: 'b', sourceHandle: 'h', target: 'nobody', animated: true },
    ],
    viewport: { x: 1, y: 2, zoom: 0.5 },
  };

  it('reads an app’s own lists as it does their JSON, and says so of a side that it does not know', async () => {
    expect(await read(flow)).to.eql(await read(JSON.stringify(flow)));
    const nodes = ['a', 'b'].map((id) => ({ id, position: { x: 0, y: 0 }, sourcePosition: 'rigth' }));
    const { warnings } = await read({ nodes, edges: [{ source: 'a', target: 'b' }] });
    expect(warnings.join()).to.include('"rigth"');
  });

  it('keeps places, groups, handles, looks and data', async () => {
    const { format, node, edges, diagram } = await read(flow);
    expect(format).to.equal('xyflow');
    expect(node.g).to.include({ group: true, width: 400, height: 200, confine: true });
    expect(node.a).to.deep.include({ parent: 'g', x: 10, y: 40, label: '<b>A</b>', data: { cost: 3 } });
    expect(node.b).to.include({ type: 'task', x: 600, y: 50, label: 'B' });
    expect(edges[0]).to.include({
      sourcePort: 'out',
      targetPort: 'h',
      line: 'step',
      label: 'go',
      color: 'red',
      stroke: 'dashed',
    });
    expect(edges[1]).to.include({ sourcePort: 'h-out', animated: true, markerEnd: 'none' });
    expect(node.b.ports.map(({ kind }) => kind)).to.eql(['in', 'out']);
    expect(diagram.viewport).to.eql(flow.viewport);
  });

  it('gives the stock nodes their handles as ports, so that people can connect them', async () => {
    const nodes = ['input', 'default', 'output', 'group'].map((type) => ({
      id: type,
      type,
      position: { x: 0, y: 0 },
      sourcePosition: 'right',
    }));
    const reading = await read({ nodes, edges: [] });
    const ports = reading.nodes.map(({ ports }) => ports?.map(({ kind, side }) => `${kind} ${side}`));
    expect(ports).to.eql([['out right'], ['in top', 'out right'], ['in top'], undefined]);
  });

  it('names what it does not keep or show', async () => {
    expect((await read(flow)).warnings).to.eql([
      'Not kept: the node field ariaLabel ("B").',
      'Not shown: an edge whose target the file does not have ("B → nobody").',
    ]);
  });

  it("reads a list of elements, with Vue Flow's HTML labels", async () => {
    const reading = await read([
      { id: 1, label: 'A <i>b</i>', position: { x: 0, y: 0 } },
      { id: 'e', source: 1, target: 1 },
    ]);
    expect([reading.node[1].label, pairsOf(reading)]).to.eql(['A b', ['1>1']]);
  });
});

describe('x6 and jointjs', () => {
  it('reads X6, whose children have places in the diagram', async () => {
    const { format, node, edges } = await read({
      cells: [
        {
          id: 'e',
          shape: 'edge',
          source: { cell: 'b', port: 'p' },
          target: { x: 5, y: 6 },
          vertices: [{ x: 1, y: 2 }],
          router: { name: 'manhattan', args: { step: 5 } },
          labels: [{ attrs: { label: { text: 'hi' } }, position: 0.25 }],
          attrs: { line: { stroke: '#1890ff', sourceMarker: 'diamond', targetMarker: null } },
        },
        { id: 'g', shape: 'rect', position: { x: 100, y: 100 }, size: { width: 300, height: 200 }, children: ['b'] },
        {
          id: 'b',
          shape: 'ellipse',
          x: 130,
          y: 150,
          width: 120,
          height: 60,
          angle: 15,
          attrs: { label: { text: 'B' }, body: { fill: '#ff8800' } },
          ports: { groups: { under: { position: 'bottom' } }, items: [{ id: 'p', group: 'under' }] },
          data: { n: 1 },
        },
      ],
    });
    expect(format).to.equal('x6');
    expect(node.b).to.deep.include({
      parent: 'g',
      x: 30,
      y: 50,
      rotation: 15,
      shape: 'ellipse',
      color: '#ff8800',
      label: 'B',
      data: { n: 1 },
      ports: [{ name: 'p', side: 'bottom' }],
    });
    expect(edges[0]).to.deep.include({
      sourcePort: 'p',
      targetPoint: { x: 5, y: 6 },
      waypoints: [{ x: 1, y: 2 }],
      router: { name: 'manhattan', step: 5 },
      label: 'hi',
      labelAt: { distance: 0.25 },
      color: '#1890ff',
      markerStart: 'diamond',
      markerEnd: 'none',
    });
  });

  it("reads JointJS, with the app's own fields as data", async () => {
    const { format, node, edges, warnings } = await read({
      cells: [
        {
          id: 'a',
          type: 'standard.Cylinder',
          position: { x: 0, y: 0 },
          size: { width: 100, height: 90 },
          attrs: { label: { text: 'DB' } },
          owner: 'ops',
        },
        {
          id: 'l',
          type: 'standard.Link',
          source: { id: 'a', port: 0 },
          target: { id: 'a' },
          router: { name: 'mine' },
          attrs: { line: { 'stroke-dasharray': '1 3' } },
        },
      ],
    });
    expect(format).to.equal('jointjs');
    expect(node.a).to.deep.include({ shape: 'database', data: { owner: 'ops' }, ports: [{ name: '0', kind: 'out' }] });
    expect(edges[0].stroke).to.equal('dotted');
    expect(warnings).to.eql(['Not kept: the router mine ("DB → DB").']);
  });
});

describe('drawflow', () => {
  const block = (id, outputs = {}) => ({
    id,
    name: 'mail',
    data: { to: 'x' },
    html: '<div><h4>Send</h4><p>A &amp; B</p></div>',
    inputs: { input_1: {} },
    outputs,
    pos_x: id * 10,
    pos_y: 5,
  });
  const file = {
    drawflow: {
      Home: {
        data: {
          1: block(1, {
            output_1: { connections: [{ node: '2', output: 'input_1', points: [{ pos_x: 3, pos_y: 4 }] }] },
          }),
          2: block(2),
        },
      },
      Other: { data: { 9: block(9) } },
    },
  };

  it('reads nodes as text, and connections with their points', async () => {
    const { node, edges } = await read(file);
    expect(node[1]).to.deep.include({ x: 10, label: 'Send', description: 'A & B', type: 'mail', data: { to: 'x' } });
    expect(edges).to.have.length(1);
    expect(edges[0]).to.deep.include({ sourcePort: 'output_1', targetPort: 'input_1', waypoints: [{ x: 3, y: 4 }] });
  });

  it('has a page for each module', async () => {
    expect((await read(file)).warnings[0]).to.contain('"Other"');
    for (const page of [1, 'Other']) expect(await read(file, { page })).to.have.nested.property('nodes[0].id', '9');
    expect((await refusal(read(file, { page: 2 }))).message).to.contain('"Home", "Other"');
  });
});

describe('flowy', () => {
  const blocks = [
    {
      id: 0,
      parent: -1,
      data: [
        { name: 'blockid', value: '0' },
        { name: 'kind', value: 'visit' },
      ],
      attr: [{ class: 'block' }],
    },
    { id: 1, parent: 0, data: [] },
  ];

  it('takes words from the HTML, and corners from middles', async () => {
    const html =
      '<div class="block"><input class="blockid" value="0"><p>New visitor</p><div>When someone comes</div></div><div><input class="blockid" value="1">Mail</div>';
    const blockarr = [0, 1].map((id) => ({ id, x: 200, y: 100 + id * 200, width: 300, height: 120 }));
    const reading = await read({ html, blocks, blockarr });
    expect(reading.node[0]).to.deep.include({
      x: 50,
      y: 40,
      label: 'New visitor',
      description: 'When someone comes',
      data: { kind: 'visit' },
    });
    expect([reading.format, reading.node[1].label, pairsOf(reading)]).to.eql(['flowy', 'Mail', ['0>1']]);
  });

  it('asks for a tree when there are only blocks', async () => {
    expect((await read(blocks)).meta.layout).to.eql({ algorithm: 'tree', direction: 'down' });
  });
});

describe('elk', () => {
  it('reads a graph that was laid out, with bends counted from their container', async () => {
    const { node, edges, meta } = await read({
      id: 'root',
      children: [
        {
          id: 'g',
          x: 100,
          y: 10,
          width: 300,
          height: 200,
          children: [
            {
              id: 'a',
              x: 5,
              y: 40,
              width: 90,
              height: 40,
              labels: [{ text: 'A' }],
              ports: [{ id: 'p', x: 90, y: 6, width: 8, height: 8 }],
            },
            { id: 'b', x: 150, y: 90, width: 90, height: 40 },
          ],
          edges: [{ id: 'e', sources: ['p'], targets: ['b'], sections: [{ bendPoints: [{ x: 120, y: 50 }] }] }],
        },
      ],
    });
    expect(node.a).to.deep.include({ parent: 'g', x: 5, label: 'A', ports: [{ name: 'p', side: 'right', y: 10 }] });
    expect(edges[0]).to.deep.include({ source: 'a', sourcePort: 'p', target: 'b', waypoints: [{ x: 220, y: 60 }] });
    expect(meta).to.equal(undefined);
  });

  it("asks for the graph's own layout, and keeps a hyperedge's ends as data", async () => {
    const { meta, edges, warnings } = await read({
      layoutOptions: { 'elk.direction': 'DOWN', algorithm: 'mrtree' },
      children: ['a', 'b', 'c'].map((id) => ({ id })),
      edges: [{ id: 'e', sources: ['a'], targets: ['b', 'c'] }],
    });
    expect(meta.layout).to.eql({ algorithm: 'tree', direction: 'down' });
    expect(edges[0].data.targets).to.eql(['b', 'c']);
    expect(warnings[0]).to.contain('hyperedge');
  });
});

describe('json-canvas', () => {
  it('nests by place, and shows Markdown as text', async () => {
    const box = (id, x, size, more) => ({ id, x, y: x, width: size, height: size, ...more });
    const { format, node, edges } = await read({
      nodes: [
        box('t', 120, 200, { type: 'text', text: '# Title\n- **one** [two](x)', color: '4' }),
        box('inner', 100, 300, { type: 'group' }),
        box('outer', 0, 900, { type: 'group', label: 'All' }),
        box('u', 1000, 200, { type: 'link', url: 'https://example.org' }),
      ],
      edges: [
        { id: 'e', fromNode: 't', fromSide: 'top', fromEnd: 'arrow', toNode: 'u', toEnd: 'none', color: '#123456' },
      ],
    });
    expect(format).to.equal('json-canvas');
    expect(node.t).to.include({ parent: 'inner', x: 20, label: 'Title', description: '• one two', color: '#2fa968' });
    expect([node.inner.parent, node.u.parent, node.t.data.text]).to.eql([
      'outer',
      undefined,
      '# Title\n- **one** [two](x)',
    ]);
    expect(edges[0]).to.include({ sourceAnchor: 'top', markerStart: 'classic', markerEnd: 'none', color: '#123456' });
  });
});
