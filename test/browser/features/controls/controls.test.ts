import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import { centerOf, listen, mount, nodeOf, pause, plus, portOf, positionOf, until } from '../../../support/canvas.js';
import {
  click,
  drag,
  hold,
  key,
  keyDown,
  keyUp,
  moveTo,
  needNativeGestures,
  release,
  slide,
  touch,
  type,
} from '../../../support/input.js';

const input = (name, control) => ({ name, kind: 'in', control });
const PORTS = [
  input('radius', { type: 'range', default: 20 }),
  input('count', { type: 'number', min: 10, max: 50, default: 12 }),
  input('title', { type: 'text' }),
  input('invert', { type: 'checkbox' }),
  input('mode', { type: 'select', options: ['soft', { value: 2, label: 'Hard' }] }),
  input('tint', { type: 'color', default: '#ff0000' }),
];

let canvas;

async function open(fields = {}, attributes = '') {
  canvas = await mount('', attributes);
  canvas.diagram = {
    nodes: [
      { id: 'n', x: 300, y: 60, label: 'Blur', ports: PORTS, ...fields },
      { id: 's', x: 40, y: 60, label: 'Number', ports: [{ name: 'out', kind: 'out' }] },
    ],
  };
  await canvas.settled;
}

const field = (name) => nodeOf(canvas, 'n').shadowRoot.querySelector(`[data-flow-control=${name}]`);
const isSeen = (element) => element.checkVisibility({ visibilityProperty: true });
const data = () => canvas.graph.getNode('n').data;
const steps = () => canvas.graph.history.index;

function along(slider, share) {
  const { x, y, width, height } = slider.getBoundingClientRect();
  return { x: x + width * share, y: y + height / 2 };
}

async function typeOver(name, text) {
  await click(field(name));
  field(name).select();
  await type(text);
}

describe('the control of an input', () => {
  it('writes values during the drag of a slider, which is one step and does not move the node', async () => {
    await open();
    await hold(along(field('radius'), 0.2), along(field('radius'), 0.5));
    expect(data().radius).to.be.closeTo(50, 1);
    await moveTo(plus(along(field('radius'), 1), 80, 60));
    await release();
    expect([data(), steps(), positionOf(canvas, 'n')]).to.eql([{ radius: 100 }, 1, { x: 300, y: 60 }]);
    await drag(along(field('radius'), 0.9), along(field('radius'), -0.2));
    expect(steps()).to.equal(2);
    await key('Control+z');
    await key('Control+z');
    expect([data(), field('radius').value]).to.eql([undefined, '20']);
  });

  it('makes one step of typing up to Enter, and keeps the keys from the canvas', async () => {
    await open();
    canvas.selection = { nodes: ['n'] };
    const { viewport } = canvas;
    await typeOver('title', 'fl0 c+x');
    for (const each of ['Backspace', 'Delete', 'ArrowLeft', 'Enter']) await key(each);
    expect([data(), steps(), canvas.viewport]).to.eql([{ title: 'fl0 c+' }, 1, viewport]);
    for (const name of ['radius', 'invert', 'mode', 'tint']) {
      field(name).focus();
      await key('Delete');
      await key('l');
    }
    expect(canvas.graph.getNode('n')).to.include({ x: 300 }).and.not.have.property('locked');
  });

  it('brings a number into its range at the end, and takes an empty one as the default', async () => {
    await open();
    await typeOver('count', '3');
    expect(data()).to.equal(undefined);
    await type('00');
    await key('Enter');
    expect([data(), field('count').value, steps()]).to.eql([{ count: 50 }, '50', 1]);
    field('count').select();
    await key('Backspace');
    await key('Tab');
    expect([data()?.count, field('count').value]).to.eql([undefined, '12']);
  });

  it('keeps the types of a checkbox’s and an option’s value', async () => {
    await open({ data: { mode: 'gone' } });
    expect(field('mode').selectedOptions[0].text).to.equal('gone');
    await click(field('invert'));
    field('mode').focus();
    await key('h');
    expect([data(), steps()]).to.eql([{ invert: true, mode: 2 }, 2]);
  });

  it('is reached from its node by Enter and Tab, and Escape takes back what was typed and returns', async () => {
    await open();
    canvas.focus();
    expect(field('radius').tabIndex).to.equal(-1);
    for (const each of ['End', 'Enter', 'Enter']) await key(each);
    for (let repeat = 0; repeat < 3; repeat++) await keyDown('ArrowRight');
    await keyUp('ArrowRight');
    // WebKit's driver does not repeat a key.
    const { radius } = data();
    expect([radius > 20, steps()]).to.eql([true, 1]);
    await key('Tab');
    await type('44');
    expect(data().count).to.equal(44);
    await key('Escape');
    expect([data(), steps(), field('count').value]).to.eql([{ radius }, 1, '12']);
    await key('ArrowDown');
    expect(positionOf(canvas, 'n').y).to.be.above(60);
  });

  it('drops the drag of a slider on Escape', async () => {
    await open();
    await hold(along(field('radius'), 0.3), along(field('radius'), 0.6));
    await key('Escape');
    await moveTo(along(field('radius'), 0.9));
    await release();
    expect([data(), steps(), field('radius').value]).to.eql([undefined, 0, '20']);
  });

  it('follows a finger', async () => {
    await needNativeGestures();
    await open();
    const { viewport } = canvas;
    const [from, to] = [along(field('radius'), 0.4), along(field('radius'), 0.9)];
    await touch('Start', from);
    await slide([from, to]);
    await touch('End');
    expect(data().radius).to.be.closeTo(90, 2);
    expect([steps(), positionOf(canvas, 'n'), canvas.viewport]).to.eql([1, { x: 300, y: 60 }, viewport]);
  });

  it('ends its step when a finger drags a node, which leaves the focus where it is', async () => {
    await open();
    await typeOver('title', 'a');
    const from = centerOf(nodeOf(canvas, 's'));
    await touch('Start', from);
    await slide([from, plus(from, 0, 120)]);
    await touch('End');
    expect(positionOf(canvas, 's').y).to.be.above(60);
    canvas.undo();
    expect([data(), positionOf(canvas, 's').y]).to.eql([{ title: 'a' }, 60]);
  });

  it('follows the canvas into and out of being read-only', async () => {
    await open();
    for (const readonly of [true, false]) {
      canvas.readonly = readonly;
      await canvas.settled;
      expect(field('count').disabled).to.equal(readonly);
    }
  });

  it('gives way to a wire and comes back with its value, and no port moves', async () => {
    await open({ data: { count: 33 } });
    const places = () => PORTS.map(({ name }) => centerOf(portOf(canvas, 'n', name)));
    const before = places();
    await drag(portOf(canvas, 's', 'out'), portOf(canvas, 'n', 'count'));
    await canvas.settled;
    expect([isSeen(field('count')), isSeen(field('title')), places()]).to.eql([false, true, before]);
    expect(portOf(canvas, 'n', 'count').matches(':state(connected)')).to.equal(true);
    canvas.undo();
    await canvas.settled;
    expect([isSeen(field('count')), field('count').value, places()]).to.eql([true, '33', before]);
    expect(portOf(canvas, 'n', 'count').matches(':state(connected)')).to.equal(false);
  });

  for (const [what, fields, attributes] of [
    ['on a read-only canvas', {}, 'readonly'],
    ['on a locked node', { locked: true }, ''],
    ['if the node’s data has no keys', { data: 'mine' }, ''],
  ]) {
    it(`shows its value and takes none ${what}`, async () => {
      await open(fields, attributes);
      const changes = listen(canvas, 'flow-change');
      await click(along(field('radius'), 0.8));
      await click(field('invert'));
      expect([changes, field('radius').value, field('invert').checked]).to.eql([[], '20', false]);
    });
  }

  it('shows the document’s value again after a refusal', async () => {
    await open();
    canvas.use({ check: () => 'No.' });
    await click(field('invert'));
    await drag(along(field('radius'), 0.3), along(field('radius'), 0.8));
    expect([data(), field('invert').checked, field('radius').value]).to.eql([undefined, false, '20']);
  });

  it('is one step for an app that owns the data and applies it late', async () => {
    await open({}, 'controlled');
    let { diagram } = canvas;
    canvas.addEventListener('flow-change', async ({ detail }) => {
      diagram = applyChanges(diagram, detail.changes);
      await pause(120);
      canvas.diagram = diagram;
    });
    await typeOver('title', 'slow app');
    await key('Enter');
    expect(field('title').value).to.equal('slow app');
    await until(() => data()?.title === 'slow app');
    expect(steps()).to.equal(1);
    canvas.undo();
    await until(() => field('title').value === '');
  });

  it('leaves to somebody else what they set during a drag, also on undo', async () => {
    await open();
    await hold(along(field('radius'), 0.3), along(field('radius'), 0.5));
    const before = canvas.graph.getNode('n');
    const after = { ...before, label: 'Theirs', data: { ...before.data, title: 'theirs' } };
    canvas.graph.applyRemote([{ kind: 'node', id: 'n', before, after }]);
    await moveTo(along(field('radius'), 0.7));
    await release();
    canvas.undo();
    await canvas.settled;
    expect([data(), canvas.graph.getNode('n').label, field('title').value]).to.eql([
      { title: 'theirs' },
      'Theirs',
      'theirs',
    ]);
  });

  it('ends its step when its node is removed under it', async () => {
    await open();
    await typeOver('title', 'a');
    canvas.graph.applyRemote([{ kind: 'node', id: 'n', before: canvas.graph.getNode('n') }]);
    canvas.graph.updateNode('s', { x: 1 });
    canvas.graph.updateNode('s', { x: 2 });
    canvas.undo();
    expect(positionOf(canvas, 's').x).to.equal(1);
  });

  it('works in markup, and writes the node’s attribute', async () => {
    canvas = await mount(`<flow-node id="n" x="40" y="40" label="Blur">
      <flow-port name="invert" kind="in" control='{"type":"checkbox"}'></flow-port></flow-node>`);
    await click(field('invert'));
    expect(nodeOf(canvas, 'n').getAttribute('data')).to.equal('{"invert":true}');
  });

  it('can be a field in a template', async () => {
    canvas = await mount(`<template data-type="blur">
      <flow-port name="radius" kind="in" layout="inline" control='{"type":"range","default":5}'></flow-port>
      <input type="range" data-flow-control="radius"></template>`);
    canvas.diagram = {
      nodes: [
        { id: 'n', type: 'blur', x: 300, y: 40 },
        { id: 's', x: 0, y: 0 },
      ],
    };
    await canvas.settled;
    const own = canvas.querySelector('input');
    expect([own.value, nodeOf(canvas, 'n').matches(':state(port-rows)')]).to.eql(['5', false]);
    await drag(along(own, 0.3), along(own, 1));
    expect([data(), steps()]).to.eql([{ radius: 100 }, 1]);
    canvas.graph.addEdge({ source: 's', target: 'n', targetPort: 'radius' });
    await canvas.settled;
    expect(isSeen(own)).to.equal(false);
  });
});
