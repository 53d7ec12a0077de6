import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/widgets.js';
import { applyChanges } from '../../../../src/model.js';
import {
  centerOf,
  deepAll,
  edge,
  edgeOf,
  expectAttached,
  expectNear,
  expectOneStep,
  frame,
  handlesOf,
  isShown,
  listen,
  mount,
  node,
  pathOf,
  plus,
  pointOn,
  portOf,
  until,
} from '../../../support/canvas.js';
import { click, drag, hold, key, moveTo, release, slide, tap, touch } from '../../../support/input.js';
import { GROUND, input, NODES, output, reasonOf, saidBy, wiresOf } from './parts.js';

const wired = (attributes = '', options = '') => mount(NODES + edge('a', 'y', attributes), options);
const [from, into] = [(canvas, id) => portOf(canvas, id, 'out'), (canvas, id) => portOf(canvas, id, 'in')];
const isDashed = (canvas, id) => getComputedStyle(pathOf(edgeOf(canvas, id))).strokeDasharray !== 'none';

function goTo(canvas, id, port?) {
  canvas.focus();
  canvas.run('go-to', { id, port });
}

describe('compatible', () => {
  it('decides for the feedback, the drop and code alike, until it is removed', async () => {
    const canvas = await mount(NODES);
    const remove = canvas.use({ compatible: (given, taken) => (given === 'text' && taken === 'image') || undefined });
    await hold(from(canvas, 't'), GROUND);
    expect(['y', 'l'].map((id) => into(canvas, id).matches(':state(valid)'))).to.eql([true, true]);
    await moveTo(into(canvas, 'y'));
    await release();
    expect(wiresOf(canvas)).to.eql(['t>y']);
    const ask = (source, target) =>
      canvas.graph.checkEdge({ source, sourcePort: 'out', target, targetPort: 'in' })?.code;
    expect([ask('t', 'z'), ask('a', 'l')]).to.eql([undefined, 'port-type']);
    remove();
    expect(ask('t', 'z')).to.equal('port-type');
  });
});

describe('a drop on a full input', () => {
  it('shows what it would replace, and does that in one step', async () => {
    const canvas = await wired();
    await expectOneStep(canvas, async () => {
      await hold(from(canvas, 'b'), GROUND);
      expect([into(canvas, 'y').matches(':state(valid)'), isDashed(canvas, 'ay')]).to.eql([true, false]);
      await moveTo(into(canvas, 'y'));
      expect(isDashed(canvas, 'ay')).to.equal(true);
      await release();
    });
    expect(wiresOf(canvas)).to.eql(['b>y']);
    canvas.undo();
    await canvas.settled;
    expectAttached(canvas);
    expect(isDashed(canvas, 'ay')).to.equal(false);
  });

  for (const flag of ['locked', 'no-delete'])
    it(`is refused with the reason if the edge there is ${flag}, but not to code`, async () => {
      const canvas = await wired(flag);
      await hold(from(canvas, 'b'), into(canvas, 'y'));
      expect(reasonOf(canvas)).to.equal('The edge that is there cannot be replaced.');
      await release();
      expect(wiresOf(canvas)).to.eql(['a>y']);
      canvas.graph.edge().from('b', 'out').to('y', 'in').add();
      expect(wiresOf(canvas)).to.eql(['b>y']);
    });

  it('works for the end of another edge', async () => {
    const canvas = await mount(NODES + edge('a', 'y') + edge('b', 'z'));
    await click(pointOn(edgeOf(canvas, 'bz'), 0.3));
    await expectOneStep(canvas, () => drag(handlesOf(canvas, 'end')[1], into(canvas, 'y')));
    expect([wiresOf(canvas), canvas.graph.edges[0].id]).to.eql([['b>y'], 'bz']);
  });

  it('works on the ports that a type gives or works out', async () => {
    const canvas = await mount(output('a', 40, 60) + output('b', 40, 180));
    const ports = [{ name: 'in', kind: 'in', whenFull: 'replace' }];
    canvas.nodeTypes = { given: { defaults: { ports } }, computed: { ports: () => ports } };
    for (const [index, type] of ['given', 'computed'].entries()) {
      canvas.graph.addNode({ id: type, type, label: type, x: 560, y: 60 + index * 120 });
      await canvas.settled;
      for (const id of 'ab') await drag(from(canvas, id), into(canvas, type));
    }
    expect(wiresOf(canvas)).to.eql(['b>computed', 'b>given']);
  });

  it('is one request on a controlled canvas', async () => {
    const { diagram } = await wired();
    const canvas = await mount('', 'controlled');
    canvas.diagram = diagram;
    await canvas.settled;
    const requests = listen(canvas, 'flow-change');
    await drag(from(canvas, 'b'), into(canvas, 'y'));
    expect([wiresOf(canvas), requests.length, isDashed(canvas, 'ay')]).to.eql([['a>y'], 1, false]);
    canvas.diagram = applyChanges(diagram, requests[0].changes);
    expect([wiresOf(canvas), canvas.graph.history.steps]).to.eql([['b>y'], ['connect']]);
  });

  it('by keyboard takes a free input first, and says when it replaces', async () => {
    const ports = ['in', 'free'].map((name) => `<flow-port name="${name}" kind="in" when-full="replace"></flow-port>`);
    const canvas = await mount(
      output('a', 40, 60) + output('b', 40, 180) + node('y', 560, 180, '', ports.join('')) + edge('a', 'y'),
    );
    for (const id of 'bb') {
      goTo(canvas, id, 'out');
      for (const each of ['Enter', 'ArrowRight', 'Enter']) await key(each);
      await frame();
      expect(saidBy(canvas)).to.include('Connected. Edge from b to y.');
      if (canvas.graph.getEdge('ay')) expect(wiresOf(canvas)).to.eql(['a>y', 'b>y']);
    }
    expect([wiresOf(canvas), saidBy(canvas).includes('It replaced another.')]).to.eql([['b>y', 'b>y'], true]);
  });
});

describe('a drag from a connected input', () => {
  it('takes the edge to another input, with its id and its data', async () => {
    const canvas = await mount(NODES + edge('a', 'y', `data='{"gain":2}'`) + edge('b', 'z'));
    await expectOneStep(canvas, async () => {
      await hold(into(canvas, 'y'), GROUND);
      expectNear(pointOn(edgeOf(canvas, 'ay'), 1), GROUND);
      await moveTo(into(canvas, 'z'));
      await release();
    });
    expect(canvas.graph.edges).to.have.length(1);
    expect(canvas.graph.getEdge('ay')).to.deep.include({ source: 'a', target: 'z', data: { gain: 2 } });
  });

  for (const options of ['', 'drop-on="canvas"'])
    it(`throws it away on empty ground ${options}`, async () => {
      const canvas = await wired('', options);
      const ends = listen(canvas, 'flow-connect-end');
      await expectOneStep(canvas, () => drag(into(canvas, 'y'), GROUND));
      expect([wiresOf(canvas), ends[0].reason.code, ends[0].previous.id]).to.eql([[], 'disconnected', 'ay']);
    });

  it('opens no picker, as a new wire on empty ground does', async () => {
    const canvas = await mount(`${NODES}${edge('a', 'y')}<flow-picker></flow-picker>`);
    canvas.nodeTypes = { blur: { defaults: { ports: [{ name: 'in', kind: 'in' }] } } };
    const isOpen = () => deepAll(canvas.querySelector('flow-picker'), 'input').some(isShown);
    await drag(into(canvas, 'y'), GROUND);
    await canvas.settled;
    expect([wiresOf(canvas), isOpen()]).to.eql([[], false]);
    await drag(from(canvas, 'a'), GROUND);
    await until(isOpen);
  });

  it('takes the inside of a group for empty ground', async () => {
    const group = node('g', 250, 20, 'group width="500" height="460"', input('y', 310, 60));
    const canvas = await mount(output('a', 40, 60) + group + edge('a', 'y'));
    await drag(into(canvas, 'y'), GROUND);
    expect(wiresOf(canvas)).to.eql([]);
  });

  it('changes nothing when it is put back, cancelled or refused', async () => {
    const canvas = await wired();
    const [changes, home] = [listen(canvas, 'flow-change'), centerOf(into(canvas, 'y'))];
    await hold(home, GROUND);
    await moveTo(plus(home, -10, 4));
    await release();
    await hold(home, GROUND);
    await key('Escape');
    await release();
    await drag(home, into(canvas, 'l'));
    expect([changes, canvas.graph.canUndo, reasonOf(canvas)]).to.eql([
      [],
      false,
      'This gives image, but that takes text.',
    ]);
    expectAttached(canvas);
  });

  it('cannot throw away an edge that may not be deleted, nor pick up a locked one', async () => {
    const canvas = await mount(NODES + edge('a', 'y', 'no-delete') + edge('b', 'z', 'locked'));
    await drag(into(canvas, 'y'), GROUND);
    expect(reasonOf(canvas)).to.equal('Edge from a to y cannot be deleted.');
    await hold(into(canvas, 'z'), GROUND);
    expectAttached(canvas, 2);
    await release();
    expect(wiresOf(canvas)).to.eql(['a>y', 'b>z']);
  });

  it('draws a new edge from an input that is empty', async () => {
    const canvas = await wired();
    await drag(into(canvas, 'z'), from(canvas, 'a'));
    expect(wiresOf(canvas)).to.eql(['a>y', 'a>z']);
  });

  it('works by finger, where a second tap on the ground puts it back', async () => {
    const canvas = await wired();
    await tap(into(canvas, 'y'));
    await tap(GROUND);
    expect(wiresOf(canvas)).to.eql(['a>y']);
    await tap(into(canvas, 'y'));
    await tap(into(canvas, 'z'));
    expect(wiresOf(canvas)).to.eql(['a>z']);
    const start = centerOf(into(canvas, 'z'));
    await touch('Start', start);
    await slide([start, GROUND]);
    await touch('End');
    expect(wiresOf(canvas)).to.eql([]);
  });

  it('works by keyboard, and says what happens', async () => {
    const canvas = await wired();
    goTo(canvas, 'y', 'in');
    await key('Enter');
    await frame();
    expect(saidBy(canvas)).to.include('Picked up. Edge from a to y.');
    for (const each of ['ArrowDown', 'Enter']) await key(each);
    expect(canvas.graph.getEdge('ay').target).to.equal('z');
    goTo(canvas, 'z', 'in');
    for (const each of ['Enter', 'Delete']) await key(each);
    await frame();
    expect([wiresOf(canvas), canvas.graph.nodes.length, saidBy(canvas).trim()]).to.eql([[], 6, 'Disconnected.']);
    expect(canvas.graph.history.steps).to.eql(['reconnect', 'disconnect']);
  });
});
