import { expect } from 'chai';
import '../../../../src/index.js';
import {
  canvasTag,
  centerOf,
  expectAttached,
  expectNear,
  isShown,
  mount,
  node,
  nodeOf,
  partOf,
  pause,
  plus,
  portOf,
  positionOf,
  show,
  THREE,
  until,
} from '../../../support/canvas.js';
import {
  click,
  dragBy,
  keyDown,
  keyUp,
  moveTo,
  needNativeGestures,
  pixelAt,
  press,
  release,
  slide,
  touch,
  wheel,
} from '../../../support/input.js';

const article = (attributes) => show(`${canvasTag(THREE, attributes)}<div style="height: 3000px"></div>`);
const BLANK = { x: 650, y: 420 };
const HOME = { x: 0, y: 0, zoom: 1 };

async function swipe(from, to) {
  await touch('Start', from);
  await slide([from, to]);
  // A finger that rests before it lifts sets off no fling.
  await pause(120);
  await touch('End');
}

async function spread(a, b) {
  await touch('Start', a, b);
  await slide([a, plus(a, -50, 0)], [b, plus(b, 50, 0)]);
  await touch('End');
}

describe('the wheel', () => {
  it('scrolls the page until the canvas has the focus, and then zooms about the pointer', async () => {
    const canvas = await article();
    await wheel(BLANK, 100);
    await until(() => scrollY === 100);
    expect(canvas.viewport).to.eql(HOME);
    const point = centerOf(nodeOf(canvas, 'c'));
    await click(point);
    await wheel(point, -100);
    expect(canvas.viewport.zoom).to.be.above(1.1);
    expectNear(centerOf(nodeOf(canvas, 'c')), point);
    expect(scrollY).to.equal(100);
  });

  it('zooms with Control held, focus or not', async () => {
    const canvas = await article();
    await wheel(BLANK, 100, { modifiers: ['Control'] });
    expect(canvas.viewport.zoom).to.be.below(0.9);
    expect(scrollY).to.equal(0);
  });

  it('zooms with the keys that `zoom-on` names, and still by a pinch', async () => {
    const canvas = await article('wheel="pan" zoom-on="alt+shift"');
    const zoomsWith = async (...modifiers) => {
      const { zoom } = canvas.viewport;
      await wheel(BLANK, 100, { modifiers });
      return canvas.viewport.zoom < zoom;
    };
    expect([await zoomsWith('Alt'), await zoomsWith('Meta')]).to.eql([false, false]);
    expect([await zoomsWith('Alt', 'Shift'), await zoomsWith('Control')]).to.eql([true, true]);
  });

  it('follows the wheel attribute', async () => {
    const canvas = await article('wheel="pan"');
    await wheel(BLANK, 60, { deltaX: 20 });
    expect(canvas.viewport).to.eql({ x: -20, y: -60, zoom: 1 });
    canvas.wheel = 'zoom';
    await wheel(BLANK, 100);
    const { zoom } = canvas.viewport;
    expect([zoom < 1, scrollY]).to.eql([true, 0]);
    canvas.wheel = 'none';
    await click(BLANK);
    await pause(600);
    await wheel(BLANK, 100);
    await until(() => scrollY === 100);
    expect(canvas.viewport.zoom).to.equal(zoom);
  });

  it('zooms at a like speed in every unit, never by a leap, and within the limits', async () => {
    const canvas = await mount(THREE, 'wheel="zoom" min-zoom="0.5" max-zoom="2"');
    // No driver can send lines or pages, so these events are made by hand.
    const zoomAfter = (init, times = 1) => {
      canvas.viewport = HOME;
      const event = () => new WheelEvent('wheel', { bubbles: true, composed: true, cancelable: true, ...init });
      for (let count = 0; count < times; count++) nodeOf(canvas, 'a').dispatchEvent(event());
      return canvas.viewport.zoom;
    };
    const notch = zoomAfter({ deltaY: -100 });
    expect(zoomAfter({ deltaY: -3, deltaMode: 1 })).to.be.closeTo(notch, 0.01);
    expect(zoomAfter({ deltaY: -100, ctrlKey: true })).to.be.closeTo(notch, 0.1);
    expect(zoomAfter({ deltaY: -2, ctrlKey: true }, 7)).to.be.closeTo(notch, 0.1);
    for (const init of [{ deltaY: -5000 }, { deltaY: -1, deltaMode: 2 }, { deltaY: -900, ctrlKey: true }]) {
      expect(zoomAfter(init)).to.be.within(1.1, 1.5);
    }
    expect([zoomAfter({ deltaY: -100 }, 30), zoomAfter({ deltaY: 100 }, 30)]).to.eql([2, 0.5]);
  });
});

describe('panning', () => {
  it('pans from a node with the middle button or with Space', async () => {
    const canvas = await mount();
    await dragBy(nodeOf(canvas, 'a'), 30, 10, { button: 'middle' });
    await keyDown(' ');
    await dragBy(nodeOf(canvas, 'a'), 30, 10);
    await keyUp(' ');
    expect([canvas.viewport, positionOf(canvas, 'a')]).to.eql([
      { x: 60, y: 20, zoom: 1 },
      { x: 60, y: 60 },
    ]);
  });

  it('shows each step on the screen while the button is down, and leaves nothing running', async () => {
    const canvas = await mount(node('a', 60, 60, 'style="background: rgb(0, 0, 200)"'));
    await press(BLANK);
    for (const shift of [70, 140, 210]) {
      await moveTo(plus(BLANK, shift / 2, shift / 7));
      expect(await pixelAt({ x: 172 + shift / 2, y: 98 + shift / 7 })).to.eql([0, 0, 200]);
    }
    await release();
    expect(canvas.shadowRoot.getAnimations()).to.eql([]);
  });

  it('comes to rest on whole device pixels', async () => {
    const canvas = await mount();
    canvas.viewport = { x: 0.3, y: 0.4, zoom: 1 };
    await dragBy(BLANK, 20.4, -10.7);
    const { x, y } = nodeOf(canvas, 'a').getBoundingClientRect();
    expect([x % 1, y % 1]).to.eql([0, 0]);
    expect(x).to.be.within(80, 81);
    expect(getComputedStyle(canvas.shadowRoot.querySelector('.world')).willChange).to.equal('auto');
  });
});

describe('touch', () => {
  it('scrolls the page by one finger until the canvas has the focus, and then pans', async () => {
    await needNativeGestures();
    const canvas = await article();
    await swipe(BLANK, plus(BLANK, 0, -120));
    await until(() => scrollY > 50);
    expect(canvas.viewport).to.eql(HOME);
    const scrolled = scrollY;
    const spot = { x: 650, y: 250 };
    await touch('Start', spot);
    await touch('End');
    await until(() => document.activeElement === canvas);
    await swipe(spot, plus(spot, 0, -120));
    expect([canvas.viewport.y, scrollY]).to.eql([-120, scrolled]);
  });

  it('takes one finger at once with wheel="zoom"', async () => {
    const canvas = await article('wheel="zoom"');
    await swipe(BLANK, plus(BLANK, 0, -120));
    expect([canvas.viewport.y, scrollY]).to.eql([-120, 0]);
  });

  it('zooms the canvas, not the page, by two fingers', async () => {
    const canvas = await article();
    const middle = canvas.toDiagramPoint({ x: 600, y: 420 });
    await spread({ x: 550, y: 420 }, { x: 650, y: 420 });
    expect(canvas.viewport.zoom).to.be.closeTo(2, 0.01);
    expectNear(canvas.toClientPoint(middle), { x: 600, y: 420 });
    expect([visualViewport.scale, scrollY]).to.eql([1, 0]);
  });

  it('drags and connects by one finger', async () => {
    const canvas = await article();
    const from = centerOf(nodeOf(canvas, 'c'));
    await swipe(from, plus(from, 0, -60));
    await swipe(centerOf(portOf(canvas, 'a', 'out')), centerOf(portOf(canvas, 'c', 'in')));
    expect([positionOf(canvas, 'c').y, scrollY]).to.eql([220, 0]);
    expectAttached(canvas, 2);
  });

  for (const what of ['node', 'port']) {
    for (const how of ['a second finger', 'a cancelled pointer']) {
      it(`leaves nothing of a drag from a ${what} after ${how}`, async () => {
        const canvas = await mount();
        const { nodes, edges } = canvas.diagram;
        const from = centerOf(what === 'node' ? nodeOf(canvas, 'a') : portOf(canvas, 'a', 'out'));
        const to = centerOf(portOf(canvas, 'c', 'in'));
        await touch('Start', from);
        await slide([from, to]);
        expect(isShown(partOf(canvas, 'connection')) || nodeOf(canvas, 'a').matches(':state(dragging)')).to.equal(true);
        if (how === 'a second finger') await touch('Start', to, BLANK);
        await touch(how === 'a second finger' ? 'End' : 'Cancel');
        expect(isShown(partOf(canvas, 'connection'))).to.equal(false);
        expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 60, y: 60 });
        expect(canvas.diagram).to.deep.include({ nodes, edges });
      });
    }
  }
});
