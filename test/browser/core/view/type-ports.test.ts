import { expect } from 'chai';
import { html } from 'lit';
import { toSvg } from '../../../../src/image.js';
import '../../../../src/index.js';
import {
  centerOf,
  edgeOf,
  expectAttached,
  expectNear,
  expectOneStep,
  listen,
  pointOn,
  portOf,
  takeErrors,
} from '../../../support/canvas.js';
import { drag } from '../../../support/input.js';
import { load, PORTS, spotOn } from '../../../support/large.js';
import { link } from '../../../support/row-ports.js';

const START = { id: 's', x: 40, y: 100, label: 's', ports: PORTS };
const list = (names, fields) => ({ id: 'l', type: 'list', x: 400, y: 60, width: 200, data: { names }, ...fields });
const ports = ({ data }) => data.names.map((name) => ({ name, kind: 'in' }));
const render = ({ data }) =>
  data.names.map(
    (name) =>
      html`<flow-port name=${name} layout="inline" side="auto" kind=${name === 'out' ? 'out' : 'in'}
        ><div style="height: 50px; width: 170px">${name}</div></flow-port
      >`,
  );
const show = (type, node, edges = []) => load({ nodes: [START, node], edges }, { nodeTypes: { list: type } });
const OWN_ROWS = { render: (node) => html`<div style="display: grid">${render(node)}</div>` };

describe('rows of the page’s own HTML', () => {
  it('give a drop on the body to the nearest port that fits', async () => {
    const canvas = await show(OWN_ROWS, list(['a', 'b', 'out', 'c']));
    await drag(portOf(canvas, 's', 'out'), portOf(canvas, 'l', 'b'));
    await drag(portOf(canvas, 's', 'out'), spotOn(canvas, 'l', 0.5, 0.985));
    expect(canvas.diagram.edges.map(({ targetPort }) => targetPort)).to.eql(['b', 'c']);
  });

  it('lose their edges to removePort, which adds no step if there are none', async () => {
    const canvas = await show(OWN_ROWS, list(['a', 'b']), [link('e', 's.out', 'l.a')]);
    await expectOneStep(canvas, () => canvas.graph.removePort('l', 'a'));
    expect(canvas.diagram).to.deep.include({ nodes: [START, list(['a', 'b'])], edges: [] });
    const changes = listen(canvas, 'flow-change');
    canvas.graph.removePort('l', 'b');
    expect(changes).to.eql([]);
    expect(() => canvas.graph.removePort('l', 'c')).to.throw('Node "l" has no port "c"');
  });

  it('leave an edge loose, and off their sides, while its port is not rendered', async () => {
    const canvas = await show(OWN_ROWS, list(['a', 'b', 'c']), [link('e', 's.out', 'l.b')]);
    const isLoose = () => edgeOf(canvas, 'e').matches(':state(loose)');
    canvas.graph.updateNode('l', { data: { names: ['a', 'c'] } });
    await canvas.settled;
    expect(takeErrors().map(({ code }) => code)).to.eql(['unknown-port']);
    expect(isLoose()).to.equal(true);
    const { y } = pointOn(edgeOf(canvas, 'e'), 1);
    expect(y <= spotOn(canvas, 'l', 0, 0).y + 1 || y >= spotOn(canvas, 'l', 0, 1).y - 1).to.equal(true);
    canvas.undo();
    await canvas.settled;
    expect(isLoose()).to.equal(false);
    const row = portOf(canvas, 'l', 'b');
    expectNear(pointOn(edgeOf(canvas, 'e'), 1), { x: row.getBoundingClientRect().x, y: centerOf(row).y });
  });
});

describe('a type’s ports function', () => {
  it('gives dots that take wires, and that are not saved', async () => {
    const canvas = await show({ ports }, list(['a', 'b']));
    await drag(portOf(canvas, 's', 'out'), portOf(canvas, 'l', 'b'));
    await canvas.settled;
    expectAttached(canvas);
    expect(canvas.diagram.nodes[1]).to.eql(list(['a', 'b']));
  });

  for (const [where, x] of Object.entries({ 'in view': 400, 'never rendered': 90_000 }))
    it(`removes the edges of a port that an edit takes away, on a node ${where}`, async () => {
      const edges = [link('a', 's.out', 'l.a'), link('b', 's.out', 'l.b')];
      const canvas = await show({ ...OWN_ROWS, ports }, list(['a', 'b'], { x }), edges);
      expect(() => canvas.graph.addEdge(link('c', 's.out', 'l.c'))).to.throw('"c"');
      await expectOneStep(canvas, () => canvas.graph.updateNode('l', { data: { names: ['b'] } }));
      expect(canvas.diagram.edges).to.eql([edges[1]]);
    });

  it('is not missed by a picture of the document alone', async () => {
    const pictureWith = (node) => toSvg({ nodes: [START, node], edges: [link('e', 's.out', 'l.a')] });
    expect(await pictureWith(list(['a']))).not.to.include('dasharray');
    expect(await pictureWith(list(['a'], { type: undefined }))).to.include('dasharray');
  });

  it('is reported if it throws, and takes no edge away', async () => {
    const canvas = await show({ ports }, list(['a']), [link('e', 's.out', 'l.a')]);
    canvas.graph.updateNode('l', { data: {} });
    await canvas.settled;
    expect(takeErrors().map(({ code, id }) => [code, id])).to.eql([['ports-failed', 'l']]);
    expect(canvas.diagram.edges).to.have.length(1);
  });
});
