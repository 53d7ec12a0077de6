import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import {
  edgeOf,
  expectNear,
  expectOneStep,
  handlesOf,
  centerOf,
  listen,
  mount,
  nodeOf,
  pointOn,
} from '../../../support/canvas.js';
import { click, dragBy, key } from '../../../support/input.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const PORTS = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];

/** The edge `ad` has to pass `b` and `c`. */
function passing(ports?) {
  const ends = ports && { sourcePort: 'out', targetPort: 'in' };
  return {
    nodes: [...'abcd'].map((id) => ({ id, label: id, ports })),
    edges: ['ab', 'bc', 'cd', 'ad'].map((id) => ({ id, source: id[0], target: id[1], ...ends })),
  };
}

async function laidOut(diagram = passing(), attributes = '') {
  const canvas = await mount('', attributes);
  canvas.diagram = diagram;
  await canvas.layOut({ duration: 0 });
  await canvas.settled;
  expect(bendsOf(canvas)).to.have.length.above(1);
  return canvas;
}

const bendsOf = (canvas) => canvas.graph.getEdge('ad').waypoints ?? [];
const lineOf = (canvas) => Array.from({ length: 99 }, (_, index) => pointOn(edgeOf(canvas, 'ad'), (index + 1) / 100));

/** The nodes that `ad` is drawn through. */
function crossed(canvas) {
  const line = lineOf(canvas);
  return ['b', 'c'].filter((id) => {
    const { left, right, top, bottom } = nodeOf(canvas, id).getBoundingClientRect();
    return line.some(({ x, y }) => x > left && x < right && y > top && y < bottom);
  });
}

describe('a layout’s routes on a canvas', () => {
  it('go round the nodes in each line style, which changes nothing in the document', async () => {
    const canvas = await laidOut(passing(PORTS));
    const changes = listen(canvas, 'flow-change');
    const drawings = new Set();
    for (const line of LINES) {
      canvas.line = line;
      await canvas.settled;
      expect(crossed(canvas), line).to.eql([]);
      drawings.add(JSON.stringify(lineOf(canvas)));
    }
    expect(drawings.size).to.be.at.least(4);
    expect(changes).to.eql([]);
  });

  const EDITS = {
    'a node is moved by code': ({ graph }) => graph.updateNode('d', { y: 300 }),
    'a node is resized': ({ graph }) => graph.updateNode('d', { height: 30 }),
    'a node is turned': ({ graph }) => graph.updateNode('d', { rotation: 90 }),
    'a port goes to another side': ({ graph }) =>
      graph.updateNode('d', { ports: [{ ...PORTS[0], side: 'bottom' }, PORTS[1]] }),
    'a new port pushes another aside': ({ graph }) =>
      graph.updateNode('d', { ports: [{ name: 'more', kind: 'in' }, ...PORTS] }),
    'an end is put on another node': ({ graph }) => graph.updateEdge('ad', { target: 'c' }),
    'a node is dragged': (canvas) => dragBy(nodeOf(canvas, 'a'), 0, 150),
  };
  for (const [name, edit] of Object.entries(EDITS))
    it(`go in the same step when ${name}`, async () => {
      const canvas = await laidOut(passing(PORTS));
      await expectOneStep(canvas, () => edit(canvas));
      expect(bendsOf(canvas)).to.eql([]);
    });

  it('stay through edits that move no end, and when a node is renamed', async () => {
    const canvas = await laidOut(passing(PORTS));
    const before = bendsOf(canvas);
    canvas.graph.updateNode('a', { color: 'red', data: { seen: true } });
    canvas.graph.updateNode('b', { height: 30 });
    expect(bendsOf(canvas)).to.eql(before);
    canvas.graph.updateNode('d', { label: 'A much longer name for it' });
    await canvas.settled;
    expect(crossed(canvas)).to.eql([]);
    expect(bendsOf(canvas)).to.have.length(before.length);
  });

  it('go along when both nodes move together, by code or by key', async () => {
    const canvas = await laidOut();
    const { graph } = canvas;
    const offsets = () => bendsOf(canvas).map(({ y }) => Math.round(y - graph.getNode('a').y));
    const [before, top] = [offsets(), graph.getNode('a').y];
    graph.batch(() => [...'ad'].forEach((id) => graph.updateNode(id, ({ y }) => ({ y: y + 100 }))));
    expect(offsets()).to.eql(before);
    await canvas.settled;
    await click(nodeOf(canvas, 'a'));
    await key('Control+a');
    await key('Shift+ArrowDown');
    await canvas.settled;
    expect(graph.getNode('a').y).to.be.above(top + 100);
    expect(offsets()).to.eql(before);
  });

  it('are not drawn while the direction has the ports on other sides', async () => {
    const canvas = await laidOut(passing(PORTS));
    const before = lineOf(canvas);
    canvas.direction = 'down';
    await canvas.settled;
    const turned = lineOf(canvas);
    canvas.graph.updateEdge('ad', { waypoints: undefined });
    await canvas.settled;
    lineOf(canvas).forEach((point, index) => expectNear(point, turned[index]));
    canvas.undo();
    canvas.direction = 'right';
    await canvas.settled;
    lineOf(canvas).forEach((point, index) => expectNear(point, before[index]));
  });

  for (const [line, part] of [
    ['bezier', 'waypoint'],
    ['straight', 'waypoint'],
    ['step', 'segment'],
  ])
    it(`have their handles on the ${line} line, and become the person’s own when one is dragged`, async () => {
      const canvas = await laidOut(passing(), `line="${line}"`);
      const before = lineOf(canvas);
      await click(pointOn(edgeOf(canvas, 'ad'), 0.4));
      await canvas.settled;
      const handles = handlesOf(canvas, part);
      const gapTo = (point) => Math.min(...before.map(({ x, y }) => Math.hypot(x - point.x, y - point.y)));
      for (const handle of handles) expect(gapTo(centerOf(handle))).to.be.below(4);
      const away = Math.sign(before[49].y - centerOf(nodeOf(canvas, 'b')).y) * 25;
      await expectOneStep(canvas, () => dragBy(handles[handles.length >> 1], 0, away));
      expect(crossed(canvas)).to.eql([]);
      const own = bendsOf(canvas);
      canvas.graph.updateNode('d', { y: 300 });
      expect(own).to.have.length.above(0);
      expect(bendsOf(canvas)).to.eql(own);
    });

  it('are shown where the app owns the data, until a node is dragged', async () => {
    const canvas = await mount('', 'controlled layout="flow" line="step"');
    let state = passing();
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = state = applyChanges(state, detail.changes)),
    );
    canvas.diagram = state;
    await canvas.settled;
    expect(crossed(canvas)).to.eql([]);
    expect(canvas.pathOf('ad').points).to.have.length(6);
    expect(bendsOf(canvas)).to.eql([]);
    await dragBy(nodeOf(canvas, 'd'), 0, 200);
    await canvas.settled;
    expect(canvas.pathOf('ad').points).to.have.length(4);
    expect(state.edges.filter(({ waypoints }) => waypoints?.length)).to.eql([]);
  });
});
