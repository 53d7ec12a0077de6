import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  expectAttached,
  expectInside,
  expectNear,
  IN_OUT,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  plus,
  pointOn,
  portOf,
  THREE,
  pointAlong,
} from '../../../support/canvas.js';
import { drag, dragBy, hold, key, moveTo, release } from '../../../support/input.js';

const previewOf = (canvas) => partOf(canvas, 'connection');
const statesOf = (port) => ['source', 'valid', 'invalid', 'target'].filter((state) => port.matches(`:state(${state})`));
const endsOf = (canvas) => canvas.diagram.edges.map((e) => `${e.source}.${e.sourcePort}>${e.target}.${e.targetPort}`);

function tipOf(canvas) {
  const line = previewOf(canvas).firstElementChild;
  return pointAlong(line, 1);
}

describe('connecting', () => {
  it('previews, highlights, snaps, and adds an element', async () => {
    const canvas = await mount(THREE, 'rules="no-duplicates"');
    const events = [];
    for (const type of ['connect-start', 'change', 'connect', 'connect-end']) {
      canvas.addEventListener(`flow-${type}`, ({ detail }) => events.push([type, detail]));
    }
    const [from, to] = [portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in')];
    await hold(from, { x: 250, y: 250 });
    expectNear(tipOf(canvas), { x: 250, y: 250 });
    const ports = [from, to, portOf(canvas, 'b', 'in'), portOf(canvas, 'c', 'out')];
    expect(ports.map(statesOf)).to.eql([['source'], ['valid'], ['invalid'], ['invalid']]);
    await moveTo(plus(centerOf(to), -18, 8));
    expectNear(tipOf(canvas), centerOf(to));
    expect(statesOf(to)).to.eql(['target']);
    await release();

    expect(endsOf(canvas)).to.eql(['a.out>b.in', 'a.out>c.in']);
    expectAttached(canvas, 2);
    expect(isShown(previewOf(canvas))).to.equal(false);
    expect(ports.flatMap(statesOf)).to.eql([]);
    expect(events.map(([type]) => type)).to.eql(['connect-start', 'change', 'connect', 'connect-end']);
    expect(events[3][1]).to.have.keys('edge', 'point');
    expect(events[3][1].edge).to.eql(canvas.diagram.edges[1]);
    await key('Control+z');
    expectAttached(canvas, 1);
  });

  it('draws backwards from an input', async () => {
    const canvas = await mount();
    await drag(portOf(canvas, 'c', 'in'), portOf(canvas, 'a', 'out'));
    expect(endsOf(canvas)[1]).to.equal('a.out>c.in');
  });

  it('takes the first port that fits on a drop on a body, or the node if it has none', async () => {
    const inputs = ['image', 'text', 'text'].map(
      (type, i) => `<flow-port name="p${i}" kind="in" data-type="${type}"></flow-port>`,
    );
    const canvas = await mount(
      node('a', 60, 60, '', '<flow-port name="out" kind="out" data-type="text"></flow-port>') +
        node('b', 360, 60, 'width="200"', inputs.join('')) +
        node('bare', 360, 300, '', ''),
    );
    await drag(portOf(canvas, 'a', 'out'), nodeOf(canvas, 'b'));
    await drag(portOf(canvas, 'a', 'out'), nodeOf(canvas, 'bare'));
    expect(endsOf(canvas)).to.eql(['a.out>b.p1', 'a.out>bare.undefined']);
  });

  const typed = (type) => `<flow-port name="in" kind="in" ${type}></flow-port>`;
  const SOURCE = node('s', 60, 280, '', '<flow-port name="out" kind="out" data-type="text"></flow-port>');
  for (const [code, from, to, markup] of [
    ['self-loop', 'a', ['a', 'in'], THREE],
    ['duplicate-edge', 'a', ['b', 'in'], THREE],
    ['cycle', 'c', ['a', 'in'], THREE + edge('b', 'c')],
    ['port-kind', 'a', ['c', 'out'], THREE],
    ['port-type', 's', ['t', 'in'], SOURCE + node('t', 360, 280, '', typed('data-type="image"'))],
    [
      'port-full',
      's',
      ['t', 'in'],
      SOURCE + node('a', 60, 60) + node('t', 360, 280, '', typed('max="1"')) + edge('a', 't'),
    ],
    ['refused', 'b', ['c', 'in'], THREE],
  ]) {
    it(`gives one answer for ${code} on hover, on the drop and to the API`, async () => {
      const canvas = await mount(markup, 'rules="no-self-loops no-duplicates no-cycles"');
      canvas.use({ rules: [({ source }) => source.id !== 'b' || 'Not from b.'] });
      const [before, ends] = [canvas.diagram, listen(canvas, 'flow-connect-end')];
      await hold(portOf(canvas, from, 'out'), portOf(canvas, ...to));
      const reason = partOf(canvas, 'reason');
      const message = reason.textContent;
      expectInside(reason, canvas);
      await release();
      expect(ends[0].reason).to.eql({ code, message });
      expect(reason.textContent).to.equal(message);
      const wanted = { source: from, sourcePort: 'out', target: to[0], targetPort: to[1] };
      expect(() => canvas.graph.addEdge(wanted))
        .to.throw(message)
        .with.property('code', code);
      expect(canvas.diagram).to.eql(before);
    });
  }

  it('drops a rule when its remover is called, and words refusals from messages', async () => {
    const canvas = await mount();
    canvas.messages = { refused: 'Nein.' };
    const remove = canvas.use({ rules: [() => false] });
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect(partOf(canvas, 'reason').textContent).to.equal('Nein.');
    remove();
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expectAttached(canvas, 2);
  });

  it('makes nothing on Escape or over the empty canvas, and says which', async () => {
    const canvas = await mount();
    const ends = listen(canvas, 'flow-connect-end');
    await hold(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    await key('Escape');
    expect(isShown(previewOf(canvas))).to.equal(false);
    await release();
    await drag(portOf(canvas, 'a', 'out'), { x: 200, y: 400 });
    expect(ends.map(({ reason }) => reason.code)).to.eql(['cancelled', 'no-target']);
    expect(ends[1].point).to.eql({ x: 200, y: 400 });
    expectAttached(canvas, 1);
  });

  it('makes no loop from a slip of the hand on a port', async () => {
    const canvas = await mount();
    await dragBy(portOf(canvas, 'c', 'out'), -14, 0);
    expectAttached(canvas, 1);
  });

  it('connects from and to ports that wrap the page’s own elements', async () => {
    const canvas = await mount(
      node('a', 60, 60, '', '<flow-port name="out" kind="out" layout="inline"><button>Send</button></flow-port>') +
        node(
          'b',
          360,
          100,
          '',
          `${IN_OUT}<flow-port name="row" kind="in" layout="inline"><div style="width: 160px">Row</div></flow-port>`,
        ),
    );
    const [button, row] = [canvas.querySelector('button'), canvas.querySelector('div')];
    await drag(button, plus(centerOf(row), 60, 0));
    expect(endsOf(canvas)).to.eql(['a.out>b.row']);
    expectNear(pointOn(canvas.querySelector('flow-edge'), 1), plus(centerOf(row), -80, 0));
  });
});
