import { expect } from 'chai';
import { describe, it } from 'node:test';
import { cloneRecords, sceneOf, type DiagramInput, type Direction } from '../../../../src/extend.js';
import type { Job, JobEdge, JobNode } from '../../../../src/features/layout/job/job.js';
import { layoutInputFor } from '../../../../src/features/layout/layout-input.js';
import { Graph } from '../../../../src/model.js';

const card = (id: string, more: object = {}): object => ({ id, x: 0, y: 0, width: 120, height: 44, ...more });
const jobOf = (diagram: object, direction: Direction = 'right'): Job =>
  layoutInputFor(sceneOf(diagram as DiagramInput, { direction }), {}).job;
const edgeWith = (fields: object, direction?: Direction): JobEdge =>
  jobOf({ nodes: [card('a'), card('b', { x: 400 })], edges: [{ source: 'a', target: 'b', ...fields }] }, direction)
    .edges[0]!;
const nodeWith = (fields: object, ...loops: object[]): JobNode =>
  jobOf({ nodes: [card('a', fields)], edges: loops.map((loop) => ({ source: 'a', target: 'a', ...loop })) }).nodes[0]!;

describe('the room that a layout leaves for the labels of an edge', () => {
  it('is that of their text, with its lines, its wrapping and its script', () => {
    expect(edgeWith({}).label).to.equal(undefined);
    expect(edgeWith({ label: 'yes' }).label).to.eql({ width: 34, height: 18 });
    expect(edgeWith({ label: 'yes\nyes\nyes' }).label).to.eql({ width: 34, height: 50 });
    expect(edgeWith({ label: '承認済' }).label).to.eql({ width: 49, height: 18 });
    const long = edgeWith({ label: 'Only if the order was paid for before the goods had left the warehouse' }).label!;
    expect(long.width).to.be.within(180, 221);
    expect(long.height).to.equal(34);
  });

  it('parts several labels along the flow', () => {
    const labels = [0.25, 0.75].map((distance) => ({ text: 'yes', distance }));
    expect(edgeWith({ label: 'yes', labels }).label).to.eql({ width: (34 + 5) * 4, height: 18 });
    expect(edgeWith({ label: 'yes', labels }, 'down').label).to.eql({ width: 34, height: (18 + 5) * 4 });
  });

  it('reaches to a label beside the line, but not to where an earlier layout put one', () => {
    expect(edgeWith({ label: 'yes', labelAt: { offset: -20 } }).label!.height).to.equal(58);
    expect(edgeWith({ label: 'yes', labelAt: { offset: -20, auto: true } }).label!.height).to.equal(18);
    expect(edgeWith({ label: 'yes', labelAt: { distance: 'far' } }).label!.height).to.equal(18);
    expect(edgeWith({ label: 'yes', reverseLabel: 'no', bidirectional: true }).label!.height).to.be.above(44);
  });

  it('is at the ends for markers, and for labels that lie there', () => {
    expect(edgeWith({})).to.include({ sourceRoom: 0, targetRoom: 9 });
    expect(edgeWith({ markerStart: 'zeroOrMany' }).sourceRoom).to.be.at.least(14);
    expect(edgeWith({ targetLabel: 'supervisors' }).targetRoom).to.be.within(60, 75);
    expect(edgeWith({ targetLabel: 'supervisors' }, 'down').targetRoom).to.be.within(20, 25);
    const near = edgeWith({ labels: [{ text: 'yes', distance: '-28px' }] });
    expect(near).to.include({ label: undefined, sourceRoom: 0, targetRoom: 28 + 17 });
  });
});

describe('the room that a layout leaves round a node', () => {
  it('is none for a plain one', () => expect(nodeWith({ label: 'Order' }).margin).to.equal(undefined));

  it('holds its loops and their labels', () => {
    expect(nodeWith({}, {}).margin).to.eql({ left: 0, right: 24, top: 24, bottom: 0 });
    expect(nodeWith({}, {}, {}).margin).to.eql({ left: 0, right: 46, top: 46, bottom: 0 });
    const { top, right } = nodeWith({}, { label: 'try again a little later' }).margin!;
    expect(top).to.equal(33);
    expect(right).to.be.above(50);
  });

  it('holds a label outside it', () => {
    const event = { width: 36, height: 36, shape: 'circle', label: 'Order received', labelPosition: 'bottom' };
    const { left, right, top, bottom } = nodeWith(event).margin!;
    expect([left, top]).to.eql([right, 0]);
    expect(left).to.be.within(25, 40);
    expect(bottom).to.be.within(20, 28);
  });

  it('holds the labels of its ports', () => {
    const { left, right } = nodeWith({ ports: [{ name: 'in', kind: 'in', label: 'Quantity' }] }).margin!;
    expect([left > 45, right]).to.eql([true, 0]);
  });

  it('holds the nodes that hang on it', () => {
    const timer = card('timer', { parent: 'a', x: 100, y: 30, width: 30, height: 30 });
    const { nodes } = jobOf({ nodes: [card('a'), timer] });
    expect(nodes.map(({ margin }) => margin)).to.eql([{ left: 0, right: 10, top: 0, bottom: 16 }]);
  });

  it("holds a group's whole title, though that is cut off now", () => {
    const titleWidthOf = (more: object): number | undefined =>
      jobOf({ nodes: [{ id: 'g', group: true, ...more }, card('a', { parent: 'g' })] }).nodes[0]!.container!.titleWidth;
    const label = 'Northern warehouse and returns desk';
    expect(titleWidthOf({ label: 'North' })).to.be.within(60, 90);
    expect(titleWidthOf({ label })).to.be.within(230, 320);
    expect(titleWidthOf({ label, width: 160, height: 120 })).to.be.within(230, 320);
  });
});

describe('the ports of a job', () => {
  const table = (id: string): object => ({ id, rows: ['id', 'owner'].map((name) => ({ name, cells: [name] })) });
  const schema = (edge: object): object => ({
    nodes: [table('a'), table('b')],
    edges: [{ source: 'a', sourcePort: 'owner', target: 'b', ...edge }],
  });

  for (const [direction, ...sides] of [
    ['right', 'right', 'left'],
    ['left', 'left', 'right'],
    ['down', 'right', 'right'],
    ['up', 'right', 'right'],
  ] as const)
    it(`are on the ${sides.join(' and the ')} of rows in a flow that goes ${direction}, with a twin across`, () => {
      const { sourcePort, targetPort } = jobOf(schema({ targetPort: 'id' }), direction).edges[0]!;
      expect([sourcePort!.side, targetPort!.side]).to.eql(sides);
      expect(sourcePort!.y).to.be.above(targetPort!.y);
      for (const { y, side, twin } of [sourcePort!, targetPort!])
        expect([twin!.y, twin!.side === side]).to.eql([y, false]);
    });

  it('are at the header for an edge from a row to a whole table', () => {
    const { targetPort } = jobOf(schema({})).edges[0]!;
    expect(targetPort).to.include({ side: 'left', x: 0 });
    expect(targetPort!.y).to.be.below(20);
  });

  it("include a person's own anchor, if that is in one place", () => {
    expect(edgeWith({ sourceAnchor: 'bottom' }).sourcePort).to.include({ x: 60, y: 44, side: 'bottom' });
    const quarter = { name: 'topLeft', dx: '25%' };
    expect(edgeWith({ targetAnchor: quarter }).targetPort).to.include({ x: 30, y: 0, side: 'top' });
    for (const sourceAnchor of ['center', 'midSide', 'orth', 'unknown', { name: 'bottom', auto: true }])
      expect(edgeWith({ sourceAnchor }).sourcePort, JSON.stringify(sourceAnchor)).to.equal(undefined);
  });
});

describe("a group's direction", () => {
  const ports = [{ name: 'out', kind: 'out' }];
  const nested = (direction: unknown, more: object = {}): DiagramInput =>
    ({
      nodes: [
        { id: 'outer', group: true, direction, ports, ...more },
        { id: 'inner', group: true, parent: 'outer' },
        card('a', { parent: 'inner', ports }),
        card('b', { x: 400, ports }),
      ],
    }) as DiagramInput;
  const sidesIn = (diagram: DiagramInput): string[] => {
    const scene = sceneOf(diagram);
    return ['outer', 'a', 'b'].map((id) => scene.portsOf(scene.nodes.get(id)!)[0]!.side);
  };

  it('turns the ports of all that is in it, and reaches the job', () => {
    expect(sidesIn(nested('down'))).to.eql(['right', 'bottom', 'right']);
    expect(
      jobOf(nested('down'))
        .nodes.map(({ container }) => container?.direction)
        .slice(0, 2),
    ).to.eql(['down', undefined]);
  });

  it("is the app's own if it is any other value, or on any other node", () => {
    for (const value of ['rtl', 'Down', 'constructor', 7, { to: 'down' }, null]) {
      expect(sidesIn(nested(value))).to.eql(['right', 'right', 'right']);
      const diagram = { nodes: [{ id: 'a', direction: value, sameLayer: value }] } as DiagramInput;
      expect(new Graph(diagram).toJSON().nodes).to.eql(diagram.nodes);
    }
    expect(sidesIn(nested('down', { group: false }))).to.eql(['right', 'right', 'right']);
  });
});

describe('sameLayer', () => {
  it('reaches the job if it is a name', () => {
    expect(['top', '', 3].map((sameLayer) => nodeWith({ sameLayer }).rank)).to.eql(['top', undefined, undefined]);
  });

  it('ties copies to one another, and not to their originals', () => {
    const nodes = ['top', 'top', 'low'].map((sameLayer, index) => ({ id: `n${index}`, sameLayer }));
    const [a, b, c] = cloneRecords({ nodes, edges: [] }).nodes.map(({ sameLayer }) => sameLayer);
    expect(a).to.equal(b);
    expect(new Set([a, c, 'top', 'low']).size).to.equal(4);
    expect(nodes[0]!.sameLayer).to.equal('top');
  });
});
