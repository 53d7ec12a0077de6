import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edgeOf,
  expectAttached,
  expectOneStep,
  listen,
  mount,
  nodeOf,
  partOf,
  pause,
  plus,
  pointOn,
  portOf,
  positionOf,
  THREE,
  until,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, moveTo, release, slide, tap, touch } from '../../../support/input.js';

describe('touch and pen', () => {
  it('select and ask for a menu on a long press, once', async () => {
    const canvas = await mount();
    const [menus, clicks] = [listen(canvas, 'flow-contextmenu'), listen(canvas, 'flow-click')];
    for (const id of ['a', 'c']) {
      await touch('Start', nodeOf(canvas, id));
      await pause(900);
      await touch('End');
    }
    expect([menus.map(({ node }) => node), canvas.selection.nodes, clicks]).to.eql([['a', 'c'], ['a', 'c'], []]);
  });

  for (const [name, press] of Object.entries({ tap, click })) {
    it(`connect by a ${name} on one port and then another`, async () => {
      const canvas = await mount();
      await expectOneStep(canvas, async () => {
        await press(portOf(canvas, 'b', 'out'));
        await until(() => portOf(canvas, 'c', 'in').matches(':state(valid)'));
        await press(portOf(canvas, 'c', 'in'));
      });
      expectAttached(canvas, 2);
    });
  }

  it('give up such a connection on the ground, or on Escape', async () => {
    const canvas = await mount();
    const ends = listen(canvas, 'flow-connect-end');
    for (const giveUp of [() => click({ x: 700, y: 450 }), () => key('Escape')]) {
      await click(portOf(canvas, 'b', 'out'));
      await canvas.settled;
      await moveTo({ x: 600, y: 300 });
      expect(partOf(canvas, 'connection').checkVisibility()).to.equal(true);
      await giveUp();
      expect(partOf(canvas, 'connection').checkVisibility()).to.equal(false);
    }
    expect([ends.map(({ reason }) => reason.code), canvas.graph.edges.length]).to.eql([['no-target', 'cancelled'], 1]);
  });

  it('take a port from 11 pixels away, however small it is', async () => {
    const canvas = await mount();
    await canvas.zoomTo(0.4);
    const [from, to] = [
      plus(centerOf(portOf(canvas, 'b', 'out')), 11, 0),
      plus(centerOf(portOf(canvas, 'c', 'in')), -11, 0),
    ];
    await touch('Start', from);
    await slide([from, to]);
    await touch('End');
    await canvas.settled;
    expectAttached(canvas, 2);
  });

  it('go on with a pen’s drag under a palm, whichever comes first', async () => {
    const pen = { pointerType: 'pen' };
    const palm = [
      { x: 600, y: 400 },
      { x: 660, y: 430 },
    ];
    for (const isPalmFirst of [false, true]) {
      const canvas = await mount(THREE, 'wheel="zoom"');
      if (isPalmFirst) await touch('Start', palm[0]);
      await hold(nodeOf(canvas, 'a'), { x: 140, y: 182 }, pen);
      await touch('Start', ...palm);
      await slide([palm[0], { x: 500, y: 380 }], [palm[1], { x: 760, y: 460 }]);
      await moveTo({ x: 160, y: 282 }, pen);
      await release(pen);
      await touch('End');
      expect([positionOf(canvas, 'a'), canvas.viewport]).to.eql([
        { x: 100, y: 260 },
        { x: 0, y: 0, zoom: 1 },
      ]);
      await touch('Start', palm[0]);
      await slide([palm[0], plus(palm[0], -60, 0)]);
      await touch('End');
      expect(canvas.viewport.x, 'a finger pans again afterwards').to.equal(-60);
    }
  });
});

describe('pan-on', () => {
  it('lets the right button pan from anything with no menu, and a still click ask for one', async () => {
    const canvas = await mount(THREE, 'pan-on="right"');
    const menus = listen(canvas, 'flow-contextmenu');
    const native = [];
    canvas.addEventListener('contextmenu', (event) => native.push(event.defaultPrevented));
    for (const from of [
      () => ({ x: 700, y: 400 }),
      () => nodeOf(canvas, 'a'),
      () => pointOn(edgeOf(canvas, 'ab'), 0.5),
    ])
      await dragBy(from(), 10, 5, { button: 'right' });
    expect([canvas.viewport, menus, native]).to.eql([{ x: 30, y: 15, zoom: 1 }, [], [true, true, true]]);
    await click(nodeOf(canvas, 'b'), { button: 'right' });
    expect(menus.map(({ node }) => node)).to.eql(['b']);
  });

  it('without `left` makes a drag on the ground a rubber band, and a key can pan', async () => {
    const canvas = await mount(THREE, 'pan-on="alt"');
    await click(nodeOf(canvas, 'a'));
    await drag({ x: 700, y: 450 }, { x: 400, y: 300 });
    await canvas.settled;
    await dragBy(nodeOf(canvas, 'b'), 20, 0, { modifiers: ['Alt'] });
    expect([canvas.selection.nodes, canvas.viewport.x]).to.eql([['c'], 20]);
  });
});
