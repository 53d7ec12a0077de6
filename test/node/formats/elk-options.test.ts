import { expect } from 'chai';
import ELK from 'elkjs/lib/elk.bundled.js';
import { describe, it } from 'node:test';
import { read } from '../../support/formats.js';

const box = (id, more = {}) => ({ id, width: 60, height: 40, ...more });
const port = (id, side, index) => ({
  id,
  width: 6,
  height: 6,
  layoutOptions: { 'port.side': side, 'port.index': index },
});
const ORDERED = box('n', {
  layoutOptions: { portConstraints: 'FIXED_ORDER' },
  ports: [
    port('c', 'EAST', 2),
    port('w2', 'WEST', 4),
    port('a', 'EAST', 0),
    port('b', 'EAST', 1),
    port('w1', 'WEST', 3),
  ],
});
const nested = (layoutOptions) => ({
  id: 'root',
  layoutOptions,
  children: [
    box('first'),
    {
      id: 'outer',
      children: [box('p'), box('q'), { id: 'inner', children: [structuredClone(ORDERED)] }],
      edges: ['q', 'inner'].map((target) => ({ id: `to-${target}`, sources: ['p'], targets: [target] })),
    },
  ],
  edges: [{ id: 'in', sources: ['first'], targets: ['outer'] }],
});
const laidOut = async (graph) => read(JSON.stringify(await new ELK().layout(graph)));
const placesOf = ({ nodes, edges }) =>
  JSON.stringify(
    [nodes.map(({ x, y, ports }) => [x, y, ports]), edges.map(({ waypoints }) => waypoints)],
    (_, value) => (typeof value === 'number' ? Math.round(value * 10) : value),
  );

describe("ELK's options", () => {
  for (const options of [
    { 'elk.json.shapeCoords': 'ROOT' },
    { 'elk.json.edgeCoords': 'ROOT' },
    { 'org.eclipse.elk.json.shapeCoords': 'ROOT', 'org.eclipse.elk.json.edgeCoords': 'PARENT' },
  ]) {
    it(`give the same picture with ${JSON.stringify(options)}`, async () => {
      const usual = await laidOut(nested({}));
      expect(usual.edges.some(({ waypoints }) => waypoints)).to.equal(true);
      expect(placesOf(await laidOut(nested(options)))).to.equal(placesOf(usual));
    });
  }

  it('put ports in the order that ELK gives them by `port.index`', async () => {
    const graph = () => ({ id: 'root', children: [structuredClone(ORDERED)] });
    const down = (ports, side) => ports.filter((each) => each.side === side).map(({ name }) => name);
    const ours = (await read(graph())).node.n.ports;
    const theirs = (await laidOut(graph())).node.n.ports.toSorted((a, b) => a.y - b.y);
    expect([down(ours, 'right'), down(ours, 'left')]).to.eql([down(theirs, 'right'), down(theirs, 'left')]);
    expect(down(ours, 'right')).to.eql(['a', 'b', 'c']);
  });

  it('let `mrtree` go down, unless it is told otherwise', async () => {
    const hintOf = async (layoutOptions) =>
      (await read({ id: 'root', layoutOptions, children: [box('a')] })).meta.layout;
    expect(await hintOf({ 'elk.algorithm': 'mrtree' })).to.eql({ algorithm: 'tree', direction: 'down' });
    expect((await hintOf({ 'elk.algorithm': 'mrtree', 'elk.direction': 'LEFT' })).direction).to.equal('left');
  });
});
