import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { EdgeRouter } from '../../../../src/core/scene/edges/edge-router.js';
import { edgeLabelDrawingOf } from '../../../../src/core/scene/label-drawing.js';
import { textBoxOf } from '../../../../src/core/scene/node-text.js';
import { createScene } from '../../../../src/core/scene/scene-of.js';
import { unionOf } from '../../../../src/core/geometry/box.js';
import { ENGINES } from '../../../../src/features/layout/engines.js';
import { layoutDiagram, registerLayout } from '../../../../src/layout.js';
import { faultsIn } from '../../../support/readable.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const RUNS = { seed: 23, numRuns: 30, endOnFailure: true };

/** The lines and boxes of a document, as a canvas draws it. */
function pictureOf(diagram, settings) {
  const scene = createScene(diagram, settings);
  const router = (scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false }));
  scene.refreshAll();
  scene.update();
  while (router.isBusy) router.work(() => true, { x: 0, y: 0, width: 0, height: 0 });
  router.publish();
  const titleOf = (node) => {
    const box = node.record.group && textBoxOf(scene, node);
    return box && { ...box, x: node.x + box.x, y: node.y + box.y };
  };
  return {
    nodes: [...scene.nodes.values()]
      .filter(({ hidden }) => !hidden)
      .map((node) => ({ id: node.id, parent: node.parent?.id, box: node.bounds, title: titleOf(node) })),
    edges: [...scene.edges.values()].map((edge) => ({
      id: edge.id,
      source: edge.source.id,
      target: edge.target.id,
      line: scene.routeOf(edge).path.flatten().points,
      labels: scene
        .labelPointsOf(edge)
        .map((point) => edgeLabelDrawingOf({ text: edge.record.label, ...point }, scene.environment).box),
    })),
  };
}

const faultsOf = (diagram, settings) => faultsIn(pictureOf(diagram, settings));

const PORTS = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];
const sometimes = (value) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary: value, weight: 1 });

/** Among so few nodes, many edges are loops or run side by side. */
const diagrams = fc
  .record({
    nodes: fc.array(
      fc.record({
        width: fc.integer({ min: 60, max: 220 }),
        height: fc.integer({ min: 36, max: 100 }),
        within: fc.nat(20),
      }),
      { minLength: 2, maxLength: 14, size: 'max' },
    ),
    links: fc.array(
      fc.record({
        from: fc.nat(1000),
        to: fc.nat(1000),
        sourcePort: sometimes(fc.constant('out')),
        targetPort: sometimes(fc.constant('in')),
        label: sometimes(fc.constantFrom('no', 'a label', 'a rather longer label')),
      }),
      { minLength: 1, maxLength: 18, size: 'max' },
    ),
  })
  .map(({ nodes, links }) => {
    const isGroup = (index) => nodes.some(({ within }, at) => within === index && at > index);
    return JSON.parse(
      JSON.stringify({
        nodes: nodes.map(({ within, ...size }, index) => ({
          id: `n${index}`,
          parent: within < index ? `n${within}` : undefined,
          ...(isGroup(index) ? { group: true, label: 'A group' } : { ...size, ports: PORTS }),
        })),
        edges: links.map(({ from, to, sourcePort, targetPort, label }, index) => ({
          id: `e${index}`,
          source: `n${from % nodes.length}`,
          target: `n${to % nodes.length}`,
          sourcePort: isGroup(from % nodes.length) ? undefined : sourcePort,
          targetPort: isGroup(to % nodes.length) ? undefined : targetPort,
          label,
        })),
      }),
    );
  });
const settings = fc.record({
  direction: fc.constantFrom('right', 'down', 'left', 'up'),
  line: fc.constantFrom(...LINES),
});

describe('after any layout', () => {
  for (const algorithm of ENGINES.keys()) {
    it(`edges go round nodes and labels are clear: ${algorithm}`, () =>
      fc.assert(
        fc.asyncProperty(diagrams, settings, async (diagram, chosen) => {
          expect(faultsOf(await layoutDiagram(diagram, { algorithm, ...chosen }), chosen)).to.eql([]);
        }),
        RUNS,
      ));
  }
});

const card = (id, fields) => ({ id, width: 100, height: 40, ...fields });
const link = (source, target, fields) => ({ id: source + target, source, target, ...fields });

describe('the step after an algorithm', () => {
  registerLayout('row', ({ nodes }) => nodes.map((_, index) => ({ x: index * 160, y: 0 })));
  const nodes = [...'abc'].map((id) => card(id));
  /** In a row, the line and the label of `ac` would lie on `b`. */
  const inRow = (fields, options) =>
    layoutDiagram({ nodes, edges: [link('a', 'c', { label: 'past', ...fields })] }, { algorithm: 'row', ...options });

  it('clears the picture of a registered one too, unless routes are off', async () => {
    expect(faultsOf(await inRow())).to.eql([]);
    const bare = await inRow({}, { routes: false });
    expect(faultsOf(bare)).to.eql(['ac crosses b', 'a label of ac lies on b']);
    expect(bare.edges[0]).not.to.have.property('waypoints');
  });

  it('adds nothing to a picture that is clear', async () => {
    const edges = [link('a', 'b', { label: 'no' }), link('b', 'c')];
    expect((await layoutDiagram({ nodes, edges }, { algorithm: 'row' })).edges).to.eql(edges);
  });

  it('gives the same picture a second time, and takes a detour away when it is no longer needed', async () => {
    const first = await inRow();
    expect(await layoutDiagram(first, { algorithm: 'row' })).to.eql(first);
    const without = await layoutDiagram({ ...first, nodes: first.nodes.toSpliced(1, 1) }, { algorithm: 'row' });
    expect(without.edges[0]).not.to.have.property('waypoints');
  });

  it('leaves the waypoints of a locked edge, and the place of its label', async () => {
    const own = { locked: true, waypoints: [{ x: 210, y: 20 }], labelAt: { distance: 0.5 } };
    expect((await inRow(own)).edges[0]).to.deep.include(own);
  });

  it('keeps a label’s own place while that is clear and near its line, and else gives it another', async () => {
    const withLabel = (fields) => layoutDiagram({ nodes, edges: [link('a', 'b', fields)] }, { algorithm: 'row' });
    const near = { label: 'no', labelAt: { offset: 14 } };
    expect((await withLabel(near)).edges).to.eql([link('a', 'b', near)]);
    for (const place of [{ offset: { x: 0, y: 200 } }, { distance: 0 }]) {
      const laid = await withLabel({ label: 'no', labelAt: place });
      expect(laid.edges[0]).not.to.have.property('labelAt');
      expect(faultsOf(laid)).to.eql([]);
      expect(pictureOf(laid).edges[0].labels[0].y).to.be.closeTo(laid.nodes[0].y + 11, 1);
      const listed = await withLabel({ labels: [{ text: 'no', color: 'red', ...place }] });
      expect(listed.edges[0].labels).to.eql([{ text: 'no', color: 'red' }]);
    }
  });

  it('leads a loop between its node and the title above that', async () => {
    const diagram = {
      nodes: [{ id: 'g', group: true, label: 'A group' }, card('a', { parent: 'g', width: 70, ports: PORTS })],
      edges: [link('a', 'a', { sourcePort: 'out', targetPort: 'in' })],
    };
    for (const line of LINES) {
      const chosen = { direction: 'down', line };
      expect(faultsOf(await layoutDiagram(diagram, { algorithm: 'grid', ...chosen }), chosen), line).to.eql([]);
    }
  });

  it('can be called off', async () => {
    const stop = new AbortController();
    registerLayout('called-off', ({ nodes: all }) => {
      // The job is done before a timer runs, and leaves seconds of work on its edges.
      setTimeout(() => stop.abort(new Error('enough')));
      return all.map((_, index) => ({ x: (index % 20) * 130, y: Math.floor(index / 20) * 70 }));
    });
    const many = Array.from({ length: 400 }, (_, index) => card(`n${index}`));
    const edges = many.map(({ id }, index) => link(id, `n${(index * 37 + 11) % 400}`));
    const laying = layoutDiagram({ nodes: many, edges }, { algorithm: 'called-off', signal: stop.signal });
    expect(await laying.catch(({ message }) => message)).to.equal('enough');
  });
});

describe('the round layouts', () => {
  const orders = JSON.parse(readFileSync('stories/orders.json', 'utf8'));
  for (const algorithm of ['radial', 'force', 'organic', 'stress']) {
    it(`${algorithm} fits the editor’s starting diagram in 1,250 by 850 pixels`, async () => {
      const diagram = { ...orders, nodes: orders.nodes.filter(({ annotation }) => !annotation) };
      const { nodes } = pictureOf(await layoutDiagram(diagram, { algorithm, direction: 'down' }));
      const { width, height } = unionOf(nodes.map(({ box }) => box));
      expect([width <= 1250, height <= 850], `${width} by ${height}`).to.eql([true, true]);
    });
  }

  it('force does not fold a chain over itself, in whatever order its nodes come', () =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray([...'abcdefg'], { minLength: 7 }), async (ids) => {
        const edges = ids.slice(1).map((id, index) => link(ids[index], id));
        const laid = await layoutDiagram(
          { nodes: [...'abcdefg'].map((id) => card(id)), edges },
          { algorithm: 'force' },
        );
        const [first, ...rest] = ids.map((id) => laid.nodes.find((node) => node.id === id));
        const away = rest.map(({ x, y }) => Math.hypot(x - first.x, y - first.y));
        expect(away).to.eql(away.toSorted((a, b) => a - b));
      }),
      { ...RUNS, numRuns: 10 },
    ));
});
