import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { unionOf } from '../../../../src/core/geometry/box.js';
import { layoutDiagram, registerLayout, setLayoutWorkers } from '../../../../src/layout.js';
import { Graph } from '../../../../src/model.js';

const ALGORITHMS = ['flow', 'layered', 'dagre', 'tree', 'radial', 'force', 'organic', 'stress', 'grid', 'circular'];
const DIRECTIONS = { right: ['x', 1], left: ['x', -1], down: ['y', 1], up: ['y', -1] };

const card = (id, fields) => ({ id, width: 100, height: 40, ...fields });
const link = (source, target, fields) => ({ id: `${source}>${target}`, source, target, ...fields });
const of = (nodes, links) => ({
  nodes: [...nodes].map((id) => card(id)),
  edges: links.split(' ').map(([a, b]) => link(a, b)),
});
const BRANCHED = of('abcdef', 'ab ac bd be cf');

/** A graph with no canvas does not wrap its groups, so that is done here as the canvas does it. */
function boxesOf(diagram) {
  const graph = new Graph(diagram);
  const boxOf = ({ id, group, width, height }) => {
    const sum = (axis) => [graph.getNode(id), ...graph.ancestorsOf(id)].reduce((all, node) => all + node[axis], 0);
    if (!group || width !== undefined) return { x: sum('x'), y: sum('y'), width, height };
    const inner = unionOf(graph.childrenOf(id).map(boxOf));
    return { x: inner.x - 20, y: inner.y - 44, width: Math.max(inner.width + 40, 120), height: inner.height + 64 };
  };
  return Object.fromEntries(diagram.nodes.map((node) => [node.id, boxOf(node)]));
}

const overlap = (a, b) =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y) > 0.1;

/** Siblings are apart, unless both had to stay, and each node is inside its parent. */
function expectTidy(diagram, stays = () => false) {
  const boxes = boxesOf(diagram);
  for (const node of diagram.nodes) {
    const [box, outer] = [boxes[node.id], boxes[node.parent]];
    for (const other of diagram.nodes) {
      if (other !== node && other.parent === node.parent && !(stays(node) && stays(other)))
        expect(overlap(box, boxes[other.id]), `${node.id} on ${other.id}`).to.equal(false);
    }
    if (!outer) continue;
    const room = Math.min(
      box.x - outer.x,
      box.y - outer.y,
      outer.x + outer.width - box.x - box.width,
      outer.y + outer.height - box.y - box.height,
    );
    expect(room, `${node.id} in ${node.parent}`).to.be.at.least(0);
  }
}

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It did not fail.'),
    (error) => error,
  );

const diagrams = (more) =>
  fc
    .record({
      nodes: fc.array(
        fc.record({
          width: fc.integer({ min: 0, max: 300 }),
          height: fc.integer({ min: 0, max: 160 }),
          within: fc.nat(20),
          sized: fc.boolean(),
          ...more,
        }),
        { maxLength: 14, size: 'max' },
      ),
      links: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean(), fc.boolean()), { maxLength: 18, size: 'max' }),
    })
    .map(({ nodes, links }) => ({
      nodes: nodes.map(({ within, sized, ...fields }, index) => {
        const isGroup = nodes.slice(index + 1).some((each) => each.within === index);
        return {
          ...fields,
          id: `n${index}`,
          ports: [
            { name: 'in', kind: 'in' },
            { name: 'out', kind: 'out' },
          ],
          parent: within < index ? `n${within}` : undefined,
          ...(isGroup && { group: true, ...(!sized && { width: undefined, height: undefined }) }),
        };
      }),
      edges: (nodes.length ? links : []).map(([a, b, hasPorts, hasLabel], index) => ({
        id: `e${index}`,
        source: `n${a % nodes.length}`,
        target: `n${b % nodes.length}`,
        ...(hasPorts && { sourcePort: 'out', targetPort: 'in' }),
        ...(hasLabel && { label: 'a label' }),
      })),
    }));
const directions = fc.constantFrom(...Object.keys(DIRECTIONS));
const RUNS = { seed: 6, numRuns: Number(process.env.RUNS ?? 20), endOnFailure: true };

describe('layoutDiagram', () => {
  for (const algorithm of ALGORITHMS) {
    it(`${algorithm} keeps siblings apart and children inside, the same way each time`, () =>
      fc.assert(
        fc.asyncProperty(diagrams(), directions, async (diagram, direction) => {
          const laid = await layoutDiagram(diagram, { algorithm, direction, line: 'step' });
          expect(laid.nodes.filter(({ x, y }) => !Number.isFinite(x + y))).to.eql([]);
          expectTidy(laid);
          expect(await layoutDiagram(diagram, { algorithm, direction, line: 'step' })).to.eql(laid);
        }),
        RUNS,
      ));

    it(`${algorithm} leaves locked nodes where they are, and goes round them`, () => {
      const place = fc.integer({ min: -400, max: 400 });
      const locked = fc.constantFrom(true, false, false, false);
      return fc.assert(
        fc.asyncProperty(diagrams({ x: place, y: place, locked }), async (diagram) => {
          const laid = await layoutDiagram(diagram, { algorithm });
          const [before, after, graph] = [boxesOf(diagram), boxesOf(laid), new Graph(laid)];
          for (const { id } of diagram.nodes.filter((node) => node.locked && !node.group)) {
            expect(after[id].x).to.be.closeTo(before[id].x, 0.02);
            expect(after[id].y).to.be.closeTo(before[id].y, 0.02);
          }
          expectTidy(laid, (node) => [node, ...graph.childrenOf(node.id, { deep: true })].some((each) => each.locked));
        }),
        RUNS,
      );
    });
  }

  for (const options of [
    { algorithm: 'layered' },
    { algorithm: 'dagre' },
    { algorithm: 'tree' },
    { algorithm: 'force', bias: 1 },
  ]) {
    it(`${options.algorithm} runs in each of the four directions`, async () => {
      for (const [direction, [axis, sign]] of Object.entries(DIRECTIONS)) {
        const boxes = boxesOf(await layoutDiagram(BRANCHED, { ...options, direction }));
        for (const { source, target } of BRANCHED.edges)
          expect((boxes[target][axis] - boxes[source][axis]) * sign, direction).to.be.above(40);
      }
    });
  }

  for (const algorithm of ['flow', 'layered', 'dagre', 'tree']) {
    it(`${algorithm} keeps the spacing that it is given, and makes room for a label`, async () => {
      const { a, b, c } = boxesOf(
        await layoutDiagram(of('abc', 'ab ac'), { algorithm, spacing: 50, layerSpacing: 130 }),
      );
      expect([b.x - a.x - 100, Math.abs(c.y - b.y) - 40]).to.eql([130, 50]);
      const label = 'thirty letters make this label';
      const far = boxesOf(
        await layoutDiagram({ ...of('ab', 'ab'), edges: [link('a', 'b', { label })] }, { algorithm }),
      );
      expect(far.b.x - far.a.x - 100).to.be.above(label.length * 7);
    });
  }

  for (const algorithm of ['layered', 'tree']) {
    it(`${algorithm} follows the order of ports while another node is pinned`, async () => {
      const ports = ['first', 'second', 'third'].map((name) => ({ name, kind: 'out' }));
      const laid = await layoutDiagram(
        {
          nodes: [
            card('z'),
            card('x'),
            card('y'),
            card('hub', { height: 90, ports }),
            card('pin', { x: 500, y: -300, locked: true }),
          ],
          edges: [
            link('hub', 'z', { sourcePort: 'third' }),
            link('hub', 'x', { sourcePort: 'first' }),
            link('hub', 'y', { sourcePort: 'second' }),
            link('pin', 'hub'),
          ],
        },
        { algorithm },
      );
      const { x, y, z, pin, hub } = boxesOf(laid);
      expect(x.y < y.y && y.y < z.y).to.equal(true);
      expect(pin).to.include({ x: 500, y: -300 });
      expect(hub.x).to.be.within(620, 720);
    });
  }

  it('gives an edge that passes a layer waypoints that clear its nodes', async () => {
    for (const [algorithm, line] of [
      ['layered', 'step'],
      ['layered', 'bezier'],
      ['dagre', 'bezier'],
    ]) {
      const laid = await layoutDiagram(of('abcd', 'ab bc cd ad'), { algorithm, line });
      const { waypoints } = laid.edges.at(-1);
      const { b } = boxesOf(laid);
      expect(
        waypoints.some(({ y }) => y < b.y - 8 || y > b.y + b.height + 8),
        `${algorithm} ${line}`,
      ).to.equal(true);
      const again = await layoutDiagram(laid, { algorithm: 'grid' });
      expect(again.edges).to.eql(of('abcd', 'ab bc cd ad').edges);
    }
  });

  it('packs separate parts into something like a screen', async () => {
    const nodes = Array.from({ length: 60 }, (_, id) => card(`n${id}`));
    const edges = nodes.slice(0, 20).map(({ id }, index) => link(id, `n${index + 20}`));
    const { width, height } = new Graph(await layoutDiagram({ nodes, edges })).boundsOf();
    expect(width / height).to.be.within(1, 2.5);
    expect(width * height).to.be.below(60 * 100 * 40 * 4);
  });

  it('moves only the named nodes, and puts a new node beside the placed one that leads to it', async () => {
    const placed = { ...BRANCHED, nodes: BRANCHED.nodes.map((node, index) => ({ ...node, x: 900, y: index * 70 })) };
    const some = await layoutDiagram(placed, { nodes: ['b', 'd', 'e'] });
    expect(some.nodes.filter(({ id }) => 'acf'.includes(id))).to.eql(
      placed.nodes.filter(({ id }) => 'acf'.includes(id)),
    );
    expect(boxesOf(some).d.x).to.be.above(boxesOf(some).b.x);
    expectTidy(some);
    const grown = await layoutDiagram(
      { nodes: [...placed.nodes, card('g')], edges: [...placed.edges, link('f', 'g')] },
      { keep: 'placed' },
    );
    expect(grown.nodes.slice(0, 6)).to.eql(placed.nodes);
    expect(grown.nodes[6]).to.include({ x: 1064, y: 350 });
  });

  it('keeps all else in the document, whatever the ids are, and leaves its input alone', async () => {
    const ids = ['__proto__', 'a "b"', 'root', 'n0', 'constructor'];
    const diagram = {
      version: 1,
      nodes: [...ids.map((id) => card(id, { data: { id }, own: 1 })), card('away', { hidden: true })],
      edges: [...ids.slice(1).map((id) => link(ids[0], id)), link('root', 'missing')],
      viewport: { x: 1, y: 2, zoom: 3 },
      meta: { title: 'Plan' },
    };
    const text = JSON.stringify(diagram);
    for (const algorithm of ALGORITHMS) {
      const laid = await layoutDiagram(diagram, { algorithm, routes: false });
      expectTidy({ ...laid, nodes: laid.nodes.slice(0, -1) });
      for (const node of laid.nodes) for (const axis of 'xy') delete node[axis];
      expect(laid).to.eql(diagram);
    }
    expect(JSON.stringify(diagram)).to.equal(text);
  });

  it('names an option that it cannot take', async () => {
    const faults = [
      [{ algorithm: 'tidy' }, 'There is no layout "tidy"'],
      [{ direction: 'TB' }, 'direction must be one of right, down, left, up, not "TB"'],
      [{ spacing: -1 }, 'spacing must be'],
      [{ nodes: ['q'] }, 'There is no node "q"'],
      ['dagre', 'options must be an object'],
    ];
    for (const [options, words] of faults)
      expect((await failureOf(layoutDiagram(BRANCHED, options))).message).to.include(words);
    expect(() => setLayoutWorkers(1.5)).to.throw('whole number');
  });

  it('tells its progress, and can be called off', async () => {
    const nodes = Array.from({ length: 1000 }, (_, id) => card(id));
    const edges = nodes.slice(1).map(({ id }) => link(id >> 1, id));
    const [stop, told] = [new AbortController(), []];
    const onProgress = (done) => told.push(done) === 3 && stop.abort();
    const error = await failureOf(
      layoutDiagram({ nodes, edges }, { algorithm: 'force', signal: stop.signal, onProgress }),
    );
    expect(error.name).to.equal('AbortError');
    expect(told[2]).to.be.within(told[1], 0.99);
  });

  it('runs a registered algorithm with its own options, and says when that fails', async () => {
    registerLayout('stairs', ({ nodes }, { step }) =>
      nodes.map(({ width }, index) => ({ x: index * width, y: index * step })),
    );
    expect((await layoutDiagram(BRANCHED, { algorithm: 'stairs', step: 7 })).nodes[2]).to.include({ x: 200, y: 14 });
    expect((await failureOf(layoutDiagram(BRANCHED, { algorithm: 'stairs' }))).message).to.equal(
      'The layout "stairs" failed: it gave no x and y for the node "a"',
    );
    expect(() => registerLayout('dagre', () => [])).to.throw('exists already');
  });
});

describe('the options of one algorithm', () => {
  const laid = async (diagram, options) => boxesOf(await layoutDiagram(diagram, options));
  const loose = (count) => ({ nodes: Array.from({ length: count }, (_, id) => card(`n${id}`)), edges: [] });
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

  it('order a grid by the document, by links or by degree', async () => {
    const orderOf = async (order) => {
      const boxes = await laid(of('abcd', 'ad cd bc db'), { algorithm: 'grid', columns: 4, order });
      return Object.keys(boxes)
        .sort((a, b) => boxes[a].x - boxes[b].x)
        .join('');
    };
    expect(await Promise.all([undefined, 'linked', 'degree'].map(orderOf))).to.eql(['abcd', 'adcb', 'dbca']);
  });

  it('give a ring its radius and its way round, or make it an arc', async () => {
    const { n0, n1, n2, n3 } = await laid(loose(4), { algorithm: 'circular', radius: 500, sweep: -360 });
    expect([gap(n0, n2), n3.x - n1.x].map(Math.round)).to.eql([1000, 1000]);
    const arc = Object.values(await laid(loose(6), { algorithm: 'circular', sweep: 90 }));
    expect(arc.slice(1).every(({ x, y }, index) => x > arc[index].x && y > arc[index].y)).to.equal(true);
  });

  it('wind a spiral that is smaller than the ring, with each node next to the one before', async () => {
    const [ring, spiral] = await Promise.all(
      [360, 1440].map((sweep) => layoutDiagram(loose(80), { algorithm: 'circular', sweep })),
    );
    const boxes = Object.values(boxesOf(spiral));
    expectTidy(spiral);
    expect(unionOf(boxes).width).to.be.below(unionOf(ring.nodes).width / 2);
    expect(Math.max(...boxes.slice(1).map((box, index) => gap(box, boxes[index])))).to.be.below(200);
  });

  it('line a node of dagre’s up with the first, the middle or the last of those that it leads to', async () => {
    const placeOf = async (align) => {
      const { a, b, c } = await laid(of('abc', 'ab ac'), { algorithm: 'dagre', align });
      return (a.y - Math.min(b.y, c.y)) / Math.abs(b.y - c.y);
    };
    expect(await Promise.all(['start', 'center', 'end'].map(placeOf))).to.eql([0, 0.5, 1]);
  });
});
