import { expect } from 'chai';
import fc from 'fast-check';
import '../../../../src/index.js';
import { mount } from '../../../support/canvas.js';
import { input, nest, output, socketsIn, unnest } from '../../../support/nesting.js';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const decimal = fc.integer({ min: -6_000_000, max: 6_000_000 }).map((whole) => whole / 1e4);
const anyFraction = fc.integer({ min: -4000, max: 4000 }).map((whole) => whole / 7);
const point = fc.record({ x: decimal, y: decimal });

const KINDS = {
  plain: {},
  ports: { ports: [input('in'), output('out')] },
  typed: {
    data: { gain: 3 },
    ports: [
      input('gain', { dataType: 'number', whenFull: 'replace', control: { type: 'number' } }),
      input('in', { max: 1, label: 'Image' }),
      output('out', { dataType: 'image', max: 1 }),
    ],
  },
  table: { rows: ['id', 'name'].map((name) => ({ name, cells: [name] })) },
  dot: { reroute: true },
  group: { group: true },
  box: { group: true, width: 300, height: 200 },
  shut: { group: true, collapsed: true },
};

const nodeSeeds = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  place: fc.option(fc.record({ x: anyFraction, y: decimal }), { nil: undefined, freq: 6 }),
  parent: maybe(fc.nat(20)),
  label: maybe(fc.constantFrom('Blur', 'Mix 2', '名前', '!')),
});
const endSeeds = fc.record({ on: fc.constantFrom(...'nnnnnnnnpe'), index: fc.nat(40), port: fc.nat(5), point });
const edgeSeeds = fc.record({
  source: endSeeds,
  target: endSeeds,
  fields: fc.record(
    {
      label: fc.constant('yes'),
      sourceLabel: fc.constant('1'),
      targetLabel: fc.constant('many'),
      labels: fc.constant([{ text: 'note', distance: 0.2 }]),
      waypoints: fc.array(point, { minLength: 1, maxLength: 4 }),
      sourceAnchor: fc.constant('top'),
      targetAnchor: fc.constant('bottom'),
      color: fc.constant('teal'),
      data: fc.constant({ weight: 2 }),
      hidden: fc.constant(true),
      own: fc.constant(['kept']),
    },
    { requiredKeys: [] },
  ),
});

function diagramFrom(seeds) {
  const nodes = [];
  for (const { kind, place, parent, label } of seeds.nodes) {
    const groups = nodes.filter(({ group }) => group);
    nodes.push({ id: `n${nodes.length}`, label, ...KINDS[kind], ...place, parent: groups[parent % groups.length]?.id });
  }
  const edges = [];
  const endFor = (end, { on, index, port, point }) => {
    if (on === 'p') return { [`${end}Point`]: point };
    if (on === 'e' && edges.length) return { [end]: edges[index % edges.length].id };
    const { id, rows = [], ports = [] } = nodes[index % nodes.length];
    const fitting = [...rows, ...ports.filter(({ kind }) => kind === (end === 'source' ? 'out' : 'in'))];
    return { [end]: id, [`${end}Port`]: fitting[port % fitting.length]?.name };
  };
  for (const { source, target, fields } of seeds.edges)
    edges.push({ id: `e${edges.length}`, ...fields, ...endFor('source', source), ...endFor('target', target) });
  return { nodes, edges };
}

const diagrams = fc
  .record({
    nodes: fc.array(nodeSeeds, { minLength: 2, maxLength: 9 }),
    edges: fc.array(edgeSeeds, { minLength: 2, maxLength: 12, size: 'max' }),
  })
  .map(diagramFrom);
const picks = fc.array(fc.nat(40), { minLength: 1, maxLength: 5 });

/** Some nodes on show that have one parent, and every edge with two free ends. */
function selectionFor({ graph, scope }, [first, ...others]) {
  const isOnShow = ({ id, socket }) =>
    !socket && graph.scopeOf(id) === scope && !graph.ancestorsOf(id).some(({ collapsed }) => collapsed);
  const nodes = graph.nodes.filter(isOnShow);
  const siblings = nodes.filter(({ parent }) => parent === nodes[first % nodes.length].parent);
  const free = graph.edges.filter((edge) => !edge.source && !edge.target && isOnShow(edge));
  return [nodes[first % nodes.length], ...others.map((index) => siblings[index % siblings.length]), ...free].map(
    ({ id }) => id,
  );
}

describe('unnest after nest', () => {
  let canvas;
  beforeEach(async () => {
    canvas = await mount('');
  });

  const records = () => {
    const { nodes, edges } = canvas.diagram;
    return { nodes, edges };
  };
  function load(diagram) {
    canvas.scope = undefined;
    canvas.diagram = { nodes: [], edges: [] };
    canvas.diagram = diagram;
    return records();
  }
  function pack(pick) {
    const id = nest(canvas, selectionFor(canvas, pick));
    const { graph } = canvas;
    const { nested, ports = [] } = graph.getNode(id);
    expect(nested).to.equal(true);
    expect(graph.edgesOf(id)).to.have.length(ports.length);
    expect(socketsIn(canvas, id).map((socket) => graph.edgesOf(socket.id).length)).to.eql(ports.map(() => 1));
    return id;
  }
  const holds = (property) => fc.assert(property, { seed: 22, numRuns: 120 });

  it('gives back the same document, also after a save and a load', () => {
    holds(
      fc.property(diagrams, picks, fc.boolean(), (diagram, pick, reloads) => {
        const before = load(diagram);
        const id = pack(pick);
        // The kit may give a group with no position another place after a load, and its waypoints would go along.
        const isFixed = canvas.graph.ancestorsOf(id).every(({ x }) => x !== undefined);
        if (reloads && isFixed) load(JSON.parse(JSON.stringify(canvas.diagram)));
        unnest(canvas, id);
        expect(records()).to.eql(before);
      }),
    );
  });

  it('does so for a second subgraph beside the first or around it', () => {
    holds(
      fc.property(diagrams, picks, picks, (diagram, first, second) => {
        const before = load(diagram);
        const inner = pack(first);
        const between = records();
        unnest(canvas, pack(second));
        expect(records()).to.eql(between);
        unnest(canvas, inner);
        expect(records()).to.eql(before);
      }),
    );
  });

  it('does so for a second subgraph inside the first', () => {
    holds(
      fc.property(diagrams, picks, picks, (diagram, first, second) => {
        const before = load(diagram);
        canvas.scope = pack(first);
        const outer = canvas.scope;
        unnest(canvas, pack(second));
        canvas.scope = undefined;
        unnest(canvas, outer);
        expect(records()).to.eql(before);
      }),
    );
  });
});
