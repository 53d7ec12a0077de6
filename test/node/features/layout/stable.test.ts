import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { sceneOf } from '../../../../src/extend.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { check } from '../../../support/arbitraries.js';
import { overlapsIn } from '../../../support/room-making.js';

const card = (id, fields = {}) => ({ id: `${id}`, width: 100, height: 40, ...fields });
const link = (source, target) => ({ id: `${source}>${target}`, source: `${source}`, target: `${target}` });
const diagramOf = (ids, links) => ({
  nodes: [...ids].map((id) => card(id)),
  edges: links.split(' ').map(([source, target]) => link(source, target)),
});
const grown = ({ nodes, edges }, added, ...links) => ({ nodes: [...nodes, ...added], edges: [...edges, ...links] });
const keep = (diagram, options = {}) => layoutDiagram(diagram, { stable: true, ...options });

function boxesOf(diagram) {
  const nodes = [...sceneOf(diagram, { direction: 'right' }).nodes.values()].filter(({ record }) => !record.group);
  return new Map(nodes.map(({ id, bounds }) => [id, bounds]));
}

/** How far each node has moved, by its id, if it has. */
function movesOf(before, after) {
  const now = boxesOf(after);
  const moves = [...boxesOf(before)].map(([id, { x, y }]) => [id, Math.hypot(now.get(id).x - x, now.get(id).y - y)]);
  return Object.fromEntries(moves.filter(([, length]) => length > 0.5));
}

/** Graphs of several parts, with cycles and labels, and with some nodes in two groups. */
const graphs = fc.noBias(
  fc
    .record({
      plans: fc.array(fc.tuple(fc.integer({ min: 60, max: 200 }), fc.nat(5)), { minLength: 14, maxLength: 14 }),
      pairs: fc.uniqueArray(fc.tuple(fc.nat(13), fc.nat(13)), { minLength: 6, maxLength: 18, selector: String }),
      direction: fc.constantFrom('right', 'down', 'left', 'up'),
    })
    .map(({ plans, pairs, direction }) => {
      const nodes = plans.map(([width, group], id) => card(id, { width, parent: ['g', 'h'][group] }));
      const groups = ['g', 'h'].filter((id) => nodes.some(({ parent }) => parent === id));
      const edges = pairs.flatMap(([a, b]) =>
        a === b ? [] : { ...link(a, b), label: (a + b) % 4 ? undefined : 'if so' },
      );
      return { diagram: { nodes: [...groups.map((id) => ({ id, group: true })), ...nodes], edges }, direction };
    }),
);

describe('a stable layout', () => {
  it('moves nothing in a fresh layout', () =>
    check(
      fc.asyncProperty(graphs, async ({ diagram, direction }) => {
        const fresh = await layoutDiagram(diagram, { direction });
        expect(movesOf(fresh, await keep(fresh, { direction }))).to.eql({});
      }),
      40,
    ));

  it('keeps the order of each layer and leaves no overlap, wherever a node is added', () =>
    check(
      fc.asyncProperty(graphs, fc.nat(13), fc.boolean(), async ({ diagram, direction }, at, leadsOn) => {
        const fresh = await layoutDiagram(diagram, { direction });
        const { parent } = fresh.nodes.find(({ id }) => id === `${at}`);
        const edge = leadsOn ? link(at, 'new') : link('new', at);
        const after = await keep(grown(fresh, [card('new', { parent })], edge), { direction });
        expect(overlapsIn(sceneOf(after, { direction }))).to.eql([]);

        const [was, is] = [boxesOf(fresh), boxesOf(after)];
        const [along, across, size] = /right|left/.test(direction) ? ['x', 'y', 'width'] : ['y', 'x', 'height'];
        const isAbove = (a, b) => a[across] < b[across];
        const sharesLayer = (a, b) => Math.abs(a[along] - b[along] + (a[size] - b[size]) / 2) < 1;
        for (const [a, one] of was)
          for (const [b, other] of was)
            if (sharesLayer(one, other) && sharesLayer(is.get(a), is.get(b)))
              expect(isAbove(is.get(a), is.get(b)), `${a} and ${b}`).to.equal(isAbove(one, other));
      }),
      40,
    ));

  it('keeps an edge that leads straight back, beside a label', async () => {
    const diagram = diagramOf('abc', 'ab ba');
    const fresh = await layoutDiagram(grown(diagram, [], { ...link('a', 'c'), label: 'if so' }));
    expect(await keep(fresh)).to.eql(fresh);
  });

  it('moves the fewer nodes when one comes between others', async () => {
    const fresh = await layoutDiagram(diagramOf('rabcdefg', 'ra rb rc rd re rf rg'));
    const { x, y } = boxesOf(fresh).get('a');
    const after = await keep(grown(fresh, [card('n', { x, y: y + 10 })], link('r', 'n')));
    expect(Object.keys(movesOf(fresh, after))).to.eql(['a']);
  });

  it('leaves separate parts where they are, and finds a new one a place of its own', async () => {
    const fresh = await layoutDiagram(diagramOf('abcdef', 'ab cd ef'));
    const apart = { ...fresh, nodes: fresh.nodes.map((node) => ('cd'.includes(node.id) ? { ...node, y: 900 } : node)) };
    const after = await keep(grown(apart, [card('m'), card('n')], link('m', 'n')));
    expect(movesOf(apart, after)).to.eql({});
    expect(overlapsIn(sceneOf(after, { direction: 'right' }))).to.eql([]);
  });

  it('takes a node on its own off the line of another part', async () => {
    const nodes = [card('a', { x: 0, y: 0 }), card('b', { x: 600, y: 0 }), card('note', { x: 300, y: 10 })];
    const boxes = boxesOf(await keep({ nodes, edges: [link('a', 'b')] }));
    expect([boxes.get('a').y, boxes.get('b').y]).to.eql([0, 0]);
    expect(boxes.get('note').y).to.be.above(40);
  });

  it('has a part that grows push the next one aside', async () => {
    const rows = [card('a', { x: 0, y: 0 }), card('b', { x: 180, y: 0 }), card('c', { x: 340, y: 0 })];
    const before = { nodes: [...rows, card('d', { x: 520, y: 0 })], edges: [link('a', 'b'), link('c', 'd')] };
    const boxes = boxesOf(await keep(grown(before, [card('n')], link('b', 'n'))));
    expect([...'abncd'].map((id) => [boxes.get(id).x, boxes.get(id).y])).to.eql(
      [0, 180, 344, 476, 656].map((x) => [x, 0]),
    );
  });

  it('moves nothing when an edge goes and a part falls in two', async () => {
    const fresh = await layoutDiagram(diagramOf('rabcdefgh', 'ra rb rc ad ae bf bg ch'));
    const after = await keep({ ...fresh, edges: fresh.edges.filter(({ id }) => id !== 'r>b') });
    expect(movesOf(fresh, after)).to.eql({});
  });

  it('leaves edges about as short as a fresh layout does, after fifty additions', async () => {
    let plain = { nodes: [card(0)], edges: [] };
    let kept = plain;
    for (const [index, pick] of fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: 50 }).entries()) {
      const add = (diagram) => grown(diagram, [card(index + 1)], link(pick % (index + 1), index + 1));
      [plain, kept] = [add(plain), await keep(add(kept))];
    }
    const lengthOf = (diagram) => {
      const boxes = boxesOf(diagram);
      const ends = diagram.edges.map(({ source, target }) => [boxes.get(source), boxes.get(target)]);
      return ends.reduce((sum, [a, b]) => sum + Math.abs(a.x - b.x) + Math.abs(a.y - b.y), 0);
    };
    expect(lengthOf(kept)).to.be.below(lengthOf(await layoutDiagram(plain)) * 1.2);
  });
});
