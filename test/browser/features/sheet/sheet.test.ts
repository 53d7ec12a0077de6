import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  expectNear,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  takeErrors,
  THREE,
  until,
} from '../../../support/canvas.js';
import { click, devtools, drag, dragBy, key, wheel } from '../../../support/input.js';

const barOf = (canvas, axis) => canvas.shadowRoot.querySelector(`.scrollbar.${axis}`);

describe('bounds on panning', () => {
  it('hold for drags and for code', async () => {
    const canvas = await mount(THREE, `pan-bounds='{"x": 0, "y": 0, "width": 1000, "height": 1000}'`);
    await drag({ x: 600, y: 400 }, { x: 780, y: 480 });
    expect(canvas.viewport).to.include({ x: 48, y: 48 });
    await canvas.panBy(-5000, -5000);
    expect(canvas.viewport).to.include({ x: -248, y: -548 });
  });

  it('keep content that is smaller than the view inside it', async () => {
    const canvas = await mount(THREE, 'pan-bounds="content"');
    await canvas.panBy(5000, 0);
    expect(nodeOf(canvas, 'b').getBoundingClientRect().right).to.equal(752);
  });

  it('say what is wrong with them', async () => {
    await mount(THREE, `pan-bounds="near" sheet='{"width": 0, "height": 5}'`);
    expect(takeErrors().map(({ message }) => /in ([\w-]+)/.exec(message)[1])).to.have.members(['pan-bounds', 'sheet']);
  });
});

describe('a sheet', () => {
  it('adds pages as a node leaves it, and drops them again', async () => {
    const canvas = await mount(node('a', 20, 20), `sheet='{"width": 200, "height": 150, "grow": true}'`);
    const size = () => [partOf(canvas, 'sheet').offsetWidth, partOf(canvas, 'sheet').offsetHeight];
    expect(size()).to.eql([200, 150]);
    await dragBy(nodeOf(canvas, 'a'), 300, 150);
    expect(size()).to.eql([600, 300]);
    await key('Control+z');
    expect(size()).to.eql([200, 150]);
  });

  it('lets the view, and the scrollbars, go as far past it as its margin', async () => {
    const canvas = await mount(THREE, `scrollbars sheet='{"width": 2000, "height": 2000, "margin": 200}'`);
    await canvas.panBy(5000, -5000);
    const { scrollTop, scrollHeight, clientHeight } = barOf(canvas, 'y');
    expect(canvas.viewport).to.include({ x: 200, y: -1700 });
    expect([barOf(canvas, 'x').scrollLeft, scrollTop, scrollHeight - clientHeight]).to.eql([0, 1900, 1900]);
  });

  it('has scrollbars that move the view, and follow it', async () => {
    const canvas = await mount(THREE, `scrollbars sheet='{"width": 600, "height": 2000}'`);
    expect([barOf(canvas, 'x').hidden, barOf(canvas, 'y').scrollTop]).to.eql([true, 48]);
    await wheel(barOf(canvas, 'y'), 300);
    await until(() => canvas.viewport.y === -300);
    await canvas.panBy(0, -5000);
    const { scrollTop, scrollHeight, clientHeight } = barOf(canvas, 'y');
    expect([canvas.viewport.y, scrollHeight - clientHeight - scrollTop]).to.eql([-1548, 0]);
    await canvas.zoomTo(2);
    expect(barOf(canvas, 'x').hidden).to.equal(false);
  });
});

describe('fitView', () => {
  it('rounds the zoom down to a step, where there is one to round to', async () => {
    const canvas = await mount();
    const zoomFor = async (width, zoomStep) => {
      await canvas.fitView({ box: { x: 0, y: 0, width, height: 10 }, padding: 100, zoomStep });
      return canvas.viewport.zoom;
    };
    expect(await zoomFor(1000, 0.25)).to.equal(0.5);
    expect(await zoomFor(1000, 0.2)).to.be.closeTo(0.6, 1e-9);
    expect(await zoomFor(6000, 0.25)).to.equal(0.1);
  });

  it('frames a box, clear of a panel', async () => {
    const canvas = await mount();
    await canvas.fitView({ box: { x: 1000, y: 0, width: 1000, height: 100 }, padding: { left: 280, right: 20 } });
    expect(canvas.visibleArea).to.include({ x: 440, width: 1600 });
  });
});

describe('in a node', () => {
  it('a field that is bound to data keeps a composition, its caret and its Escape', async () => {
    const canvas = await mount('');
    const input = document.createElement('input');
    input.oninput = () => canvas.graph.mergeData('a', { text: input.value });
    canvas.nodeTypes = { field: { render: () => input } };
    canvas.diagram = { nodes: [{ id: 'a', type: 'field', x: 50, y: 50 }] };
    canvas.selection = { nodes: ['a'] };
    await canvas.settled;
    const ends = listen(input, 'compositionend');
    await click(input);
    for (const text of ['n', 'に', 'にほ', 'にほん']) {
      await devtools('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
      await canvas.settled;
    }
    await key('Escape');
    expect([ends.length, input.selectionStart, canvas.selection.nodes, document.activeElement]).to.eql([
      0,
      3,
      ['a'],
      input,
    ]);
    await devtools('Input.insertText', { text: '日本' });
    expect(canvas.graph.getNode('a').data).to.eql({ text: '日本' });
  });

  it('a popover opens at its trigger and over all else, at half zoom', async () => {
    const content = `<button popovertarget="menu">More</button>
      <div id="menu" popover style="margin: 0; width: 200px; height: 200px">Menu</div>`;
    const canvas = await mount(node('a', 300, 700, '', content) + node('b', 300, 790, 'z="5"'));
    canvas.viewport = { x: 0, y: 0, zoom: 0.5 };
    await canvas.settled;
    // CSS anchors would do in Chromium. Those of Firefox take no notice of a transform.
    canvas.querySelector('#menu').onbeforetoggle = ({ target }) => {
      const { left, bottom } = canvas.querySelector('button').getBoundingClientRect();
      target.style.inset = `${bottom}px auto auto ${left}px`;
    };
    await click(canvas.querySelector('button'));
    const [trigger, menu] = ['button', '#menu'].map((css) => canvas.querySelector(css).getBoundingClientRect());
    expectNear(menu, { x: trigger.x, y: trigger.bottom }, 2);
    for (const { x, y } of [centerOf(nodeOf(canvas, 'b')), { x: menu.x + 5, y: 540 }])
      expect(document.elementFromPoint(x, y).id).to.equal('menu');
  });
});
