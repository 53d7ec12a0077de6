import { expect } from 'chai';
import { describe, it } from 'node:test';
import { overlaps } from '../../../../src/core/geometry/box.js';
import { naturalSize } from '../../../../src/core/scene/node-size.js';
import { pairsOf, read as readAny } from '../../../support/formats.js';

async function read(json) {
  const reading = await readAny(json);
  expect(reading.format).to.equal('node-link');
  return reading;
}

const named = ({ edges, node }) => edges.map(({ source, target }) => `${node[source].label}>${node[target].label}`);
const headsOf = ({ edges }) =>
  edges.map(({ markerStart = 'none', markerEnd = 'classic' }) => `${markerStart} ${markerEnd}`);
const boxOf = (node) => ({ x: node.x, y: node.y, ...naturalSize(node) });

describe('the ends of a link', () => {
  const [ada, bob] = [
    { name: 'Ada', index: 0, x: 0, y: 0, vx: 0.1, vy: 0 },
    { name: 'Bob', index: 1, x: 30, y: 0, vx: 0, vy: 0 },
  ];
  const ids = [{ id: 'Ada' }, { id: 'Bob' }];
  const numbered = (...numbers) => numbers.map((id, index) => ({ id, name: ['Ada', 'Bob'][index] }));
  for (const [how, json] of Object.entries({
    id: { nodes: ids, links: [{ source: 'Bob', target: 'Ada' }] },
    'id, in a file that has a version': { version: 1, nodes: ids, links: [{ source: 'Bob', target: 'Ada' }] },
    'id, beside an empty list of edges': { nodes: ids, edges: [], links: [{ source: 'Bob', target: 'Ada' }] },
    name: { nodes: numbered(7, 8), links: [{ source: 'Bob', target: 'Ada' }] },
    'name, under edges': { nodes: [{ name: 'Ada' }, { name: 'Bob' }], edges: [{ source: 'Bob', target: 'Ada' }] },
    'id, under edges, where nodes have only names': {
      nodes: numbered('a', 'b'),
      edges: [{ source: 'b', target: 'a' }],
    },
    index: { nodes: [{ name: 'Ada' }, { name: 'Bob' }], links: [{ source: 1, target: 0 }] },
    'index, under edges': { nodes: ids, edges: [{ source: 1, target: 0 }] },
    'index, where ids count from 1': { nodes: numbered(1, 2), links: [{ source: 1, target: 0 }] },
    'a number that is an id': { nodes: numbered(1, 0), links: [{ source: 0, target: 1 }] },
    'a copy of the node': { nodes: [ada, bob], links: [{ source: bob, target: ada, index: 0 }] },
    'a copy of the node, under edges': { nodes: [ada, bob], edges: [{ source: bob, target: ada }] },
    'from and to': { nodes: numbered(1, 2), edges: [{ from: 2, to: 1 }] },
    'a pair': { nodes: ['Ada', 'Bob'], edges: [['Bob', 'Ada']] },
    'links alone': { links: [{ source: 'Bob', target: 'Ada' }] },
    key: {
      nodes: ['Ada', 'Bob'].map((label, key) => ({ key: `k${key}`, attributes: { label } })),
      edges: [{ source: 'k1', target: 'k0' }],
    },
  }))
    it(`may be given by ${how}`, async () => {
      const reading = await read(json);
      expect([named(reading), headsOf(reading), reading.warnings]).to.eql([['Bob>Ada'], ['none classic'], []]);
      expect([...reading.nodes, ...reading.edges].flatMap(({ data }) => data ?? [])).to.eql([]);
    });

  it('get a node if there is none, and a link without them is warned of', async () => {
    const reading = await read({ nodes: ids, links: [{ source: 'Ada', target: 'Cy' }, { source: 'Ada' }] });
    expect(named(reading)).to.eql(['Ada>Cy']);
    expect(reading.warnings.join()).to.contain('only an edge names ("Cy")').and.contain('both of its ends');
  });
});

describe('D3', () => {
  it('has a colour for each group, and its other fields in data', async () => {
    const nodes = ['x', 'y', 'x'].map((group, id) => ({ id, group, age: 30 + id }));
    const { node, edges } = await read({ nodes, links: [{ source: 0, target: 1, value: 4, label: 'knows' }] });
    expect(node[0].color).to.equal(node[2].color).and.not.equal(node[1].color);
    expect([node[1].group, node[1].data]).to.eql([undefined, { group: 'y', age: 31 }]);
    expect(edges[0]).to.deep.include({ label: 'knows', data: { value: 4 } });
  });
});

describe('networkx', () => {
  const graph = (fields) => ({ directed: false, multigraph: false, graph: {}, ...fields });
  const path = { nodes: [{ id: 0 }, { id: 1 }], edges: [{ source: 0, target: 1 }] };

  it('has no heads and a layout by forces if it is undirected', async () => {
    const [web, flow] = [await read(graph(path)), await read(graph({ ...path, directed: true }))];
    expect([headsOf(web), web.meta.layout.algorithm, web.edges[0].line]).to.eql([['none none'], 'force', 'straight']);
    expect([headsOf(flow), flow.meta.layout.algorithm]).to.eql([['none classic'], 'flow']);
  });

  it('is a web of dots if its nodes are only numbers', async () => {
    const named = { ...path, nodes: [{ id: 0, name: 'Glasgow' }, { id: 1 }] };
    const [dots, cards] = [await read(graph(path)), await read(graph(named))];
    expect([dots.node[1].shape, cards.node[1].shape, dots.edges[0].targetAnchor]).to.eql([
      'circle',
      undefined,
      'center',
    ]);
  });

  it('keeps the edges of a multigraph, tuples as ids, and its name', async () => {
    const links = [0, 1].map((key) => ({ source: [0, 0], target: [0, 1], key }));
    const reading = await read(graph({ graph: { name: 'Grid' }, nodes: [{ id: [0, 0] }, { id: [0, 1] }], links }));
    expect(named(reading)).to.eql(['(0, 0)>(0, 1)', '(0, 0)>(0, 1)']);
    expect([reading.edges.map(({ data }) => data.key), reading.meta.title]).to.eql([[0, 1], 'Grid']);
  });

  it('has each undirected edge of its adjacency form once', async () => {
    const json = graph({ nodes: path.nodes, adjacency: [[{ id: 1, weight: 2 }], [{ id: 0, weight: 2 }]] });
    expect(pairsOf(await read(json))).to.eql(['0>1']);
    expect(pairsOf(await read({ ...json, directed: true }))).to.eql(['0>1', '1>0']);
  });

  it('has its small positions enlarged until no nodes overlap, with y upwards', async () => {
    const nodes = [0, 1, 2, 3, 4, 5].map((id) => ({ id, pos: [(id % 3) * 0.2 - 0.4, Math.floor(id / 3) * 0.9] }));
    const reading = await read(graph({ nodes, links: [] }));
    const boxes = reading.nodes.map(boxOf);
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)))).to.eql([]);
    expect((boxes[0].y - boxes[3].y) / (boxes[1].x - boxes[0].x)).to.be.closeTo(4.5, 0.05);
    expect(reading.meta?.layout).to.equal(undefined);
  });

  it('is laid out if all nodes have one position', async () => {
    const { nodes, meta } = await read(graph({ ...path, nodes: [0, 1].map((id) => ({ id, x: 0, y: 0 })) }));
    expect([nodes[0].x, meta.layout.algorithm]).to.eql([undefined, 'force']);
  });
});

describe('vis', () => {
  it('keeps arrows, dashes, shapes and colours', async () => {
    const reading = await read({
      nodes: [
        { id: 1, label: 'Store', shape: 'database', color: { background: '#ffd9d9', border: '#cc0000' } },
        { id: 2, title: 'A tooltip', shape: 'dot', size: 10, color: '#2266cc' },
        { id: 3, label: 'Logo', shape: 'image', image: 'logo.png' },
      ],
      edges: [
        { from: 1, to: 2, dashes: true, width: 3, color: { color: '#00aa00' } },
        { from: 1, to: 2, arrows: 'to, from' },
        { from: 1, to: 2, arrows: { to: { enabled: true, type: 'circle' }, from: { enabled: false } } },
      ],
    });
    expect(headsOf(reading)).to.eql(['none none', 'classic classic', 'none circle']);
    expect(reading.edges[0]).to.include({ stroke: 'dashed', width: 3, color: '#00aa00' });
    expect(reading.node[1]).to.include({ shape: 'database', color: '#cc0000' });
    expect(reading.node[2]).to.deep.include({ label: '2', shape: 'circle', width: 20, data: { title: 'A tooltip' } });
    expect(reading.warnings.join()).to.contain('picture that is in another file');
  });

  it('takes defaults from its options', async () => {
    const options = { edges: { arrows: 'to' }, groups: { db: { shape: 'database' } } };
    const reading = await read({ nodes: [{ id: 1, group: 'db' }, { id: 2 }], edges: [{ from: 1, to: 2 }], options });
    expect([headsOf(reading), reading.node[1].shape]).to.eql([['none classic'], 'database']);
  });
});

describe('Cytoscape', () => {
  const nodes = [
    { data: { id: 'box', name: 'Cell' }, position: { x: 300, y: 100 } },
    { data: { id: 'a', name: 'Actin', parent: 'box', kind: 'protein' }, position: { x: 100, y: 100 } },
    { data: { id: 'b', name: 'Myosin', SUID: 62, selected: false }, position: { x: 500, y: 300 }, classes: 'big old' },
  ];
  const edges = [{ data: { id: 'ab', source: 'a', target: 'b', weight: 2 } }];

  for (const [form, json] of Object.entries({
    'an object': { format_version: '1.0', elements: { nodes, edges } },
    'a list': { elements: [...edges, ...nodes] },
    'a bare list': [...nodes, ...edges],
    'a bare object': { nodes, edges },
  }))
    it(`has its elements as ${form}`, async () => {
      const reading = await read(json);
      const { a, b, box } = reading.node;
      expect([named(reading), reading.warnings]).to.eql([['Actin>Myosin'], []]);
      expect([a.parent, box.group, box.x, a.data, b.data]).to.eql([
        'box',
        true,
        undefined,
        { kind: 'protein' },
        undefined,
      ]);
      expect([b.x + boxOf(b).width / 2, b.y - a.y]).to.eql([500, 200]);
    });

  it('follows its stylesheet', async () => {
    const style = [
      { selector: 'node', style: { label: 'data(id)', 'background-color': '#2266cc' } },
      { selector: 'node.old, #none', css: { shape: 'round-diamond' } },
      { selector: 'node[ kind = "protein" ]', style: { 'background-color': '#cc0000' } },
      { selector: 'node:selected', style: { 'background-color': '#00aa00' } },
      { selector: 'edge', style: { 'line-style': 'dashed', label: 'data(weight)' } },
    ];
    const reading = await read({ elements: { nodes, edges }, style });
    expect(reading.node.a).to.include({ label: 'a', color: '#cc0000' });
    expect(reading.node.b).to.include({ shape: 'decision', color: '#2266cc' });
    expect(reading.edges[0]).to.include({ label: '2', stroke: 'dashed', markerEnd: 'none' });
  });
});
