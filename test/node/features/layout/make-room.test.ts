import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { layoutDiagram } from '../../../../src/layout.js';
import { check } from '../../../support/arbitraries.js';
import { crossingsIn, openRoomy, overlapsIn } from '../../../support/room-making.js';

const card = (id, x, y, fields) => ({ id, x, y, width: 100, height: 40, ...fields });
const link = (source, target, fields) => ({ id: `${source}>${target}`, source, target, ...fields });
/** A collapsed group at 200, 0 that is 340 by 204 when it is open. */
const box = (fields = {}) => [
  { id: 'g', x: 200, y: 0, label: 'G', group: true, collapsed: true, laidOut: true, ...fields },
  card('one', 20, 44, { parent: 'g' }),
  card('two', 220, 144, { parent: 'g' }),
];
const AROUND = [card('before', 0, 0), card('after', 400, 0), card('below', 200, 100), card('far', 900, 0)];
const expand = ({ graph }, id = 'g') => graph.updateNode(id, { collapsed: false });

describe('making room', () => {
  it('moves only what an expanded group would lie on, and only as far as it must', () => {
    const opened = openRoomy({ nodes: [...box(), ...AROUND] });
    const before = opened.graph.toJSON();
    expand(opened);
    expect(opened.boxOf('g')).to.eql({ x: 200, y: 0, width: 340, height: 204 });
    expect(opened.graph.nodes.slice(3)).to.eql([AROUND[0], card('after', 572, 0), card('below', 200, 236), AROUND[3]]);
    opened.graph.undo();
    expect(opened.graph.toJSON()).to.eql(before);
  });

  it('leaves a diagram that no layout has placed', () => {
    const opened = openRoomy({ nodes: [...box({ laidOut: undefined }), ...AROUND] });
    expand(opened);
    expect(opened.graph.nodes.slice(3)).to.eql(AROUND);
  });

  it('does not drift as a group is collapsed and expanded again', () => {
    const opened = openRoomy({ nodes: [...box(), ...AROUND], edges: [link('before', 'two'), link('one', 'after')] });
    expand(opened);
    const { nodes } = opened.graph.toJSON();
    for (const collapsed of [true, false, true, false]) opened.graph.updateNode('g', { collapsed });
    expect(opened.graph.toJSON().nodes).to.eql(nodes);
  });

  it('gives way the other way for a locked node', () => {
    const locked = card('after', 400, 0, { locked: true });
    const opened = openRoomy({ nodes: [...box(), AROUND[0], locked] });
    expand(opened);
    expect(opened.graph.getNode('after')).to.eql(locked);
    expect(overlapsIn(opened.scene)).to.eql([]);
    expect(opened.boxOf('before').x).to.be.below(opened.boxOf('g').x);
  });

  it('leaves annotations, and overlaps that were there', () => {
    const others = [card('note', 400, 0, { annotation: true }), card('badge', 290, 20)];
    const opened = openRoomy({ nodes: [...box(), ...others] });
    expand(opened);
    expect(opened.graph.nodes.slice(3)).to.eql(others);
  });

  it('grows a group that has a size, and makes room for that', () => {
    const outer = { id: 'outer', group: true, x: 0, y: 0, width: 560, height: 140 };
    const nodes = [outer, ...box({ parent: 'outer', y: 50 }), card('after', 420, 50, { parent: 'outer' })];
    const opened = openRoomy({ nodes: [...nodes, card('next', 600, 0), card('under', 0, 200)] });
    expand(opened);
    expect(opened.boxOf('outer')).to.eql({ x: 0, y: 0, width: 692, height: 274 });
    expect([opened.boxOf('next').x, opened.boxOf('under').y]).to.eql([724, 306]);
  });

  it('thickens a lane, and makes room for its pool', () => {
    const lanes = ['top', 'bottom'].map((id) => ({ id, parent: 'pool', group: true, height: 120 }));
    const pool = [{ id: 'pool', group: true, stack: 'rows', x: 0, y: 0, width: 600 }, ...lanes];
    const inside = [...box({ parent: 'top', y: 30 }), card('after', 400, 30, { parent: 'top' })];
    const others = [card('low', 200, 30, { parent: 'bottom' }), card('under', 0, 300), card('next', 660, 0)];
    const opened = openRoomy({ nodes: [...pool, ...inside, ...others], edges: [link('two', 'low')] });
    expand(opened);
    expect(overlapsIn(opened.scene)).to.eql([]);
    expect(opened.graph.getNode('low')).to.eql(others[0]);
    const { y, height } = opened.boxOf('pool');
    expect(opened.boxOf('under').y).to.equal(y + height + 32);
  });

  it('makes room for a longer label and for more rows', () => {
    const rows = (count) => Array.from({ length: count }, (_, index) => ({ name: `r${index}`, cells: ['a'] }));
    const nodes = [{ id: 'text', x: 0, y: 0, label: 'Hi', laidOut: true }, card('right', 160, 0)];
    const opened = openRoomy({ nodes: [...nodes, { id: 'table', x: 0, y: 200, rows: rows(1) }, card('low', 0, 300)] });
    opened.graph.updateNode('text', { label: 'A label that is a good deal longer' });
    opened.graph.updateNode('table', { rows: rows(8) });
    expect(opened.boxOf('right').x).to.equal(opened.boxOf('text').width + 32);
    expect(opened.boxOf('low').y).to.equal(200 + opened.boxOf('table').height + 32);
  });

  it('pushes a long row on to its far end', () => {
    const row = Array.from({ length: 40 }, (_, at) => card(`n${at}`, at * 132, 0, { laidOut: true }));
    const opened = openRoomy({ nodes: row });
    opened.graph.updateNode('n0', { width: 150 });
    expect(opened.boxOf('n39').x).to.equal(39 * 132 + 50);
  });

  it("keeps a person's own waypoints", () => {
    const edges = [link('before', 'after', { waypoints: [{ x: 250, y: -80 }] })];
    const opened = openRoomy({ nodes: [...box(), ...AROUND], edges });
    expand(opened);
    expect(opened.graph.edges).to.eql(edges);
  });

  it('leaves no overlap and no line through a node, after any layout and any growth', () => {
    const index = fc.nat(11);
    const cases = fc.record({
      pairs: fc.array(fc.tuple(index, index, fc.boolean()), { minLength: 6, maxLength: 16 }),
      direction: fc.constantFrom('right', 'down', 'left', 'up'),
      line: fc.constantFrom('smoothstep', 'bezier'),
      grown: fc.tuple(fc.integer({ min: 4, max: 11 }), fc.nat(300), fc.nat(200)),
    });
    const property = fc.asyncProperty(cases, async ({ pairs, direction, line, grown }) => {
      const groups = [
        { id: 'outer', group: true, label: 'Outer' },
        { id: 'g', parent: 'outer', group: true, label: 'G', collapsed: true },
        { id: 'h', group: true, label: 'H', collapsed: true },
      ];
      const inside = [
        [20, 44, 'g'],
        [200, 120, 'g'],
        [20, 44, 'h'],
        [20, 140, 'h'],
      ];
      const nodes = Array.from({ length: 12 }, (_, at) => {
        const [x, y, parent = at < 7 ? 'outer' : undefined] = inside[at] ?? [];
        return card(`n${at}`, x, y, { parent });
      });
      const edges = pairs.flatMap(([a, b, hasLabel], at) =>
        a === b || (a < 4 && a >> 1 === b >> 1)
          ? []
          : link(`n${a}`, `n${b}`, { id: `e${at}`, label: hasLabel ? 'yes' : undefined }),
      );
      const opened = openRoomy(await layoutDiagram({ nodes: [...groups, ...nodes], edges }, { direction, line }), line);
      const known = crossingsIn(opened.scene);
      const [at, wider, higher] = grown;
      for (const edit of [
        () => expand(opened, 'g'),
        () => opened.graph.updateNode(`n${at}`, { width: 100 + wider, height: 40 + higher }),
        () => expand(opened, 'h'),
      ]) {
        edit();
        expect(overlapsIn(opened.scene)).to.eql([]);
        expect(known).to.include.members(crossingsIn(opened.scene));
      }
    });
    return check(property, 25);
  });
});
