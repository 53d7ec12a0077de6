import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  deepAll,
  edgeOf,
  expectNear,
  expectOneStep,
  frame,
  handlesOf,
  listen,
  mount,
  nodeOf,
  plus,
  pointOn,
  positionOf,
  takeErrors,
} from '../../../support/canvas.js';
import { click, drag, hold, key, moveTo, pixelAt, release, slide, touch } from '../../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../../support/large.js';
import { link, rowsNamed, table } from '../../../support/row-ports.js';

const two = (edges = [], fields = {}) => ({ nodes: [table('p', 60, 60), table('q', 420, 160, fields)], edges });

/** The client point in the middle of a row's height, at a fraction of its width. */
function onRow(canvas, id, name, across = 0.5) {
  const row = nodeOf(canvas, id).shadowRoot.querySelector(`[data-row="${name}"]`);
  return { x: spotOn(canvas, id, across).x, y: centerOf(row).y };
}

const wiresOf = ({ diagram }) =>
  diagram.edges.map(({ source, sourcePort, target, targetPort }) =>
    [source, sourcePort, '>', target, targetPort].filter(Boolean).join(' '),
  );
const isBlue = ([red, , blue]) => blue - red > 20;

describe('a wire on a table', () => {
  it('starts at either side of a row, and takes the row that it is dropped on', async () => {
    const canvas = await load(two());
    await expectOneStep(canvas, () => drag(onRow(canvas, 'p', 'a', 1), onRow(canvas, 'q', 'b', 0.8)));
    await drag(onRow(canvas, 'p', 'id', 0), onRow(canvas, 'q', 'id', 0.3));
    await drag(onRow(canvas, 'q', 'a', 0), spotOn(canvas, 'p', 0.5, 0.1));
    await drag(onRow(canvas, 'q', 'b', 1), onRow(canvas, 'q', 'id'));
    expect(wiresOf(canvas)).to.eql(['p a > q b', 'p id > q id', 'q a > p', 'q b > q id']);
    const edge = edgeOf(canvas, canvas.diagram.edges[1].id);
    expectNear(pointOn(edge, 0), onRow(canvas, 'p', 'id', 1));
    expectNear(pointOn(edge, 1), onRow(canvas, 'q', 'id', 0));
    expect(deepAll(canvas, 'flow-port')).to.eql([]);
    expect(canvas.diagram.nodes).to.eql(two().nodes);
  });

  it('lights up the row that it would take', async () => {
    const canvas = await load(two());
    await hold(onRow(canvas, 'p', 'a', 1), onRow(canvas, 'q', 'a'));
    const lit = [];
    for (const name of ['id', 'a', 'b']) lit.push(isBlue(await pixelAt(onRow(canvas, 'q', name, 0.85))));
    expect(lit).to.eql([false, true, false]);
  });

  it('is refused by a row that does not fit, and takes no neighbour', async () => {
    const canvas = await load(two([link('e', 'p.id', 'q.a')], { ports: [{ name: 'a', max: 1 }] }));
    const ends = listen(canvas, 'flow-connect-end');
    await drag(onRow(canvas, 'p', 'b', 1), onRow(canvas, 'q', 'a', 0.2));
    expect(ends[0].reason.code).to.equal('port-full');
    expect(wiresOf(canvas)).to.eql(['p id > q a']);
  });

  it('starts from a row that has an edge, and where a resize handle would be', async () => {
    const canvas = await load(two([link('e', 'p.a', 'q.id')]), { attributes: 'node-tools="resize"' });
    await drag(plus(onRow(canvas, 'p', 'a', 1), 4, 0), onRow(canvas, 'q', 'a'));
    await click(spotOn(canvas, 'q', 0.5, 0.1));
    await canvas.settled;
    await drag(plus(onRow(canvas, 'q', 'id', 0), -4, 6), onRow(canvas, 'p', 'b'));
    expect(wiresOf(canvas)).to.eql(['p a > q id', 'p a > q a', 'q id > p b']);
    await click(spotOn(canvas, 'q', 0.5, 0.1));
    await canvas.settled;
    const beside = canvas.toClientPoint({ x: 585, y: 178 });
    await drag(beside, plus(beside, 40, 0));
    expect(canvas.boundsOf('q').width).to.equal(200);
  });

  it('has its end moved to another row', async () => {
    const canvas = await load(two([link('e', 'p.a', 'q', { targetAnchor: 'top' })]));
    await click(pointOn(edgeOf(canvas, 'e'), 0.4));
    await canvas.settled;
    await expectOneStep(canvas, () => drag(handlesOf(canvas, 'end').at(-1), onRow(canvas, 'q', 'b')));
    expect(canvas.diagram.edges).to.eql([link('e', 'p.a', 'q.b')]);
  });

  it('changes sides while its table is dragged past the other', async () => {
    const canvas = await load(two([link('e', 'p.a', 'q.b')]));
    const grip = spotOn(canvas, 'p', 0.5, 0.1);
    await hold(grip, plus(grip, 570, 0));
    expectNear(pointOn(edgeOf(canvas, 'e'), 1), onRow(canvas, 'q', 'b', 1));
    await release();
    expect(positionOf(canvas, 'p').x).to.equal(630);
  });

  it('is drawn by a finger', async () => {
    const canvas = await load(two());
    const from = plus(onRow(canvas, 'p', 'b', 1), 10, 0);
    await touch('Start', from);
    await slide([from, onRow(canvas, 'q', 'a')]);
    await touch('End');
    expect(wiresOf(canvas)).to.eql(['p b > q a']);
  });

  it('is drawn by keys, and announced with its rows', async () => {
    const canvas = await load(two());
    const say = async (...keys) => {
      for (const each of keys) await key(each);
      await frame();
      return canvas.shadowRoot.querySelector('[aria-live]').textContent.trim();
    };
    canvas.focus();
    expect(await say('Home', 'p', 'p')).to.equal('a, text. Row 2 of 3 in p.');
    expect(await say('c', 'n', 'p', 'Enter')).to.equal('Connected. Edge from a text in p to id text in q.');
    expect(await say('Home', 'c', 'n', 'Enter')).to.equal('Connected. Edge from p to q.');
  });

  it('is only asked for when the canvas is controlled', async () => {
    const canvas = await load(two(), { attributes: 'controlled' });
    const requests = listen(canvas, 'flow-change');
    await drag(onRow(canvas, 'p', 'a', 1), onRow(canvas, 'q', 'b'));
    expect(requests[0].changes[0].after).to.include({ sourcePort: 'a', targetPort: 'b' });
    expect(wiresOf(canvas)).to.eql([]);
  });

  it('starts and ends on rows far out', async () => {
    const { nodes } = grid(60, 40, { width: 160, rows: rowsNamed('id', 'a') });
    const canvas = await load({ nodes, viewport: { x: 20, y: 60, zoom: 0.2 } });
    expect(bitmapsOf(canvas)).not.to.eql([]);
    await moveTo(spotOn(canvas, '2,2'));
    await drag(spotOn(canvas, '2,2', 1, 0.85), spotOn(canvas, '5,4', 0.5, 0.55));
    expect(wiresOf(canvas)).to.eql(['2,2 a > 5,4 id']);
  });

  it('goes with its row in markup, in one step', async () => {
    const tag = (id, x) =>
      `<flow-node id="${id}" x="${x}" y="60" rows='${JSON.stringify(rowsNamed('id', 'a'))}'></flow-node>`;
    const canvas = await mount(
      `${tag('p', 60)}${tag('q', 400)}<flow-edge id="e" source="p" source-port="a" target="q" target-port="id"></flow-edge>`,
    );
    expectNear(pointOn(edgeOf(canvas, 'e'), 0), onRow(canvas, 'p', 'a', 1));
    await expectOneStep(canvas, () => canvas.graph.updateNode('p', { rows: rowsNamed('id') }));
    expect(canvas.querySelectorAll('flow-edge, flow-port')).to.have.length(0);
  });
});

describe('bad rows', () => {
  it('are kept and reported, and edges end on the first of two with one name', async () => {
    const diagram = two([link('e', 'p.a', 'q.a')], { rows: rowsNamed('a', 'b', 'a') });
    diagram.nodes.push(
      table('r', 60, 300, { rows: [...rowsNamed('a'), { name: 'b' }] }),
      table('own', 300, 360, { rows: 3 }),
    );
    const canvas = await load(diagram);
    const errors = takeErrors();
    expect(errors.map(({ code, id }) => [code, id])).to.eql([
      ['duplicate-row', 'q'],
      ['invalid-field', 'r'],
    ]);
    expect(errors[0].message).to.include('Node "q"').and.include('"a"');
    expect(canvas.diagram.nodes).to.eql(diagram.nodes);
    expectNear(pointOn(edgeOf(canvas, 'e'), 1), onRow(canvas, 'q', 'a', 0));
  });
});
