import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { sceneOf } from '../../../../src/extend.js';
import { link, rowsNamed, table } from '../../../support/row-ports.js';
import { routed } from '../../../support/scenes.js';

const STYLES = [
  ...['bezier', 'straight', 'step', 'smoothstep', 'avoid'].map((line) => ({ line })),
  ...['manhattan', 'metro', 'er'].map((router) => ({ router })),
];

const open = (nodes, edges) => routed({ nodes, edges }, 'bezier');

function levelOf({ scene }, id, name) {
  const node = scene.nodes.get(id);
  const { y, height } = node.table.rows.find(({ row }) => row.name === name);
  return node.y + y + height / 2;
}

const endsOf = ({ routeOf }, id) => [routeOf(id).source, routeOf(id).target].map(({ x, y }) => [x, y]);
const reachOf = ({ routeOf }, id) =>
  Math.max(
    ...routeOf(id)
      .path.flatten()
      .points.map(({ x }) => x),
  );

function expectClear({ scene, routeOf }, id) {
  const line = routeOf(id).path.flatten();
  for (let along = 0; along < line.length; along += 3) {
    const { x, y } = line.pointAt(along);
    for (const node of scene.nodes.values()) {
      const isInside = x > node.x + 1 && x < node.x + node.width - 1 && y > node.y + 1 && y < node.y + node.height - 1;
      expect(isInside, `(${x}, ${y}) is in ${node.id}`).to.equal(false);
    }
  }
}

describe('an edge between rows', () => {
  it('ends on them and crosses neither table, wherever they are and with every line', () => {
    const places = fc
      .tuple(fc.integer({ min: -500, max: 500 }), fc.integer({ min: -400, max: 400 }))
      .filter(([x, y]) => Math.abs(x) > 200 || Math.abs(y) > 150);
    fc.assert(
      fc.property(places, fc.constantFrom(...STYLES), ([x, y], style) => {
        const opened = open([table('p', 0, 0), table('q', x, y)], [link('e', 'p.a', 'q.b', style)]);
        const [source, target] = endsOf(opened, 'e');
        expect([source[1], target[1]]).to.eql([levelOf(opened, 'p', 'a'), levelOf(opened, 'q', 'b')]);
        const sides = [source[0], target[0] - x];
        if (Math.abs(x) >= 200) expect(sides).to.eql(x > 0 ? [160, 0] : [0, 160]);
        else expect(sides[0]).to.equal(sides[1]);
        expectClear(opened, 'e');
      }),
      { seed: 11, numRuns: 300 },
    );
  });

  it('goes round stacked tables 30 pixels out, and a longer one outside it', () => {
    const opened = open([table('p', 0, 0), table('q', 0, 200)], [link('long', 'p.id', 'q.b', { line: 'step' })]);
    const [from, to] = [levelOf(opened, 'p', 'id'), levelOf(opened, 'q', 'b')];
    expect(opened.pointsOf('long').map(({ x, y }) => [x, y])).to.eql([
      [160, from],
      [190, from],
      [190, to],
      [160, to],
    ]);
    opened.graph.addEdge(link('short', 'p.b', 'q.id'));
    opened.settle();
    expect([reachOf(opened, 'short'), reachOf(opened, 'long')]).to.eql([190, 202]);
    opened.graph.removeEdge('short');
    opened.settle();
    expect(reachOf(opened, 'long')).to.equal(190);
  });

  it('follows its row, and ends at the header of a collapsed table', () => {
    const opened = open([table('p', 0, 0), table('q', 400, 0)], [link('e', 'p.a', 'q.b')]);
    const top = levelOf(opened, 'q', 'id');
    opened.graph.updateNode('q', { rows: rowsNamed('b', 'id', 'a') });
    opened.graph.updateNode('p', { collapsed: true });
    opened.settle();
    expect(endsOf(opened, 'e')).to.eql([
      [160, 18],
      [400, top],
    ]);
  });

  it('loops beside its own table, with two ends that can be told apart', () => {
    for (const style of STYLES)
      for (const [to, collapsed] of [['p.id'], ['p.b'], ['p.id', true]]) {
        const opened = open([table('p', 0, 0, { collapsed })], [link('e', 'p.b', to, style)]);
        const [source, target] = endsOf(opened, 'e');
        expect([source[0], target[0]]).to.eql([160, 160]);
        expect(Math.abs(source[1] - target[1])).to.be.at.least(12);
        expectClear(opened, 'e');
      }
  });

  it('takes the side that a waypoint, a declared port or oneSide asks for', () => {
    const sidesWith = (edge, fields) =>
      endsOf(open([table('p', 0, 0, fields), table('q', 0, 200)], [link('e', 'p.a', 'q.a', edge)]), 'e').map(
        ([x]) => x,
      );
    expect(sidesWith({})).to.eql([160, 160]);
    expect(sidesWith({ waypoints: [{ x: -80, y: 150 }] })).to.eql([0, 0]);
    expect(sidesWith({}, { ports: [{ name: 'a', side: 'left' }] })).to.eql([0, 0]);
    expect(sidesWith({ router: { name: 'oneSide', side: 'left' } })).to.eql([0, 0]);
  });

  it('meets a whole table at its header, and so at none of its rows', () => {
    const opened = open([table('p', 0, 0), table('q', 400, 0)], [link('e', 'p.a', 'q')]);
    expect(endsOf(opened, 'e')[1]).to.eql([400, 18]);
  });
});

describe('a port with side auto', () => {
  it('gives each of its edges the side that faces the other end', () => {
    const card = (id, x, ports) => ({ id, x, y: 0, width: 100, height: 40, ports });
    const opened = open(
      [card('left', -300), card('middle', 0, [{ name: 'p', side: 'auto' }]), card('right', 300)],
      [link('l', 'middle.p', 'left'), link('r', 'middle.p', 'right')],
    );
    expect([endsOf(opened, 'l')[0], endsOf(opened, 'r')[0]]).to.eql([
      [0, 20],
      [100, 20],
    ]);
  });
});

describe('the ports of a table', () => {
  it('stay on their rows if they are asked for between a change and its drawing', () => {
    const scene = sceneOf({ nodes: [table('p', 0, 0)], edges: [] });
    const heightOfRow = () => scene.portOf(scene.nodes.get('p'), 'b').y;
    const before = heightOfRow();
    scene.refresh('p');
    heightOfRow();
    scene.update();
    expect(heightOfRow()).to.equal(before);
  });
});
