import { expect } from 'chai';
import '../../../../src/index.js';
import {
  edgeOf,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  page,
  plus,
  pointOn,
  portOf,
  until,
} from '../../../support/canvas.js';
import { click, doubleClick, drag, dragBy, key, moveTo, wheel } from '../../../support/input.js';

const SCROLLER =
  '<div class="list" style="height: 80px; width: 140px; overflow: auto"><div style="height: 400px">List</div></div>';

describe('content inside nodes', () => {
  const across = (element) => {
    const { left, right, top } = element.getBoundingClientRect();
    return [
      { x: left + 4, y: top + 9 },
      { x: right - 20, y: top + 9 },
    ];
  };
  for (const [kind, control, responded] of [
    ['an input', '<input value="some words">', (each) => each.selectionEnd - each.selectionStart > 5],
    ['a text area', '<textarea>some words</textarea>', (each) => each.selectionEnd - each.selectionStart > 5],
    ['an editable region', '<div contenteditable>some words in here</div>', () => String(getSelection()).length > 5],
    ['a slider', '<input type="range" value="0">', (each) => each.valueAsNumber > 70],
  ]) {
    it(`lets a drag across ${kind} work it, and keeps the node still`, async () => {
      const canvas = await mount(node('a', 60, 60, '', control));
      const element = nodeOf(canvas, 'a').firstElementChild;
      await drag(...across(element));
      expect(responded(element)).to.equal(true);
      expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 60, y: 60 });
    });
  }

  for (const mode of ['', 'readonly']) {
    it(`opens a select made of plain elements that is marked once ${mode}`, async () => {
      const canvas = await mount(
        node('a', 60, 60, '', '<div data-flow-ignore><span>Choose</span><ul hidden><li>One</li></ul></div>'),
        mode,
      );
      const [trigger, list] = canvas.querySelectorAll('span, ul');
      trigger.addEventListener('click', () => (list.hidden = false));
      await dragBy(trigger, 8, 0);
      expect(isShown(list)).to.equal(true);
      expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 60, y: 60 });
      expect(canvas.selection.nodes).to.eql([]);
    });
  }

  it('scrolls a scrollable area by the wheel, but zooms the canvas by a pinch there', async () => {
    const canvas = await mount(node('a', 60, 60, '', SCROLLER), 'wheel="zoom"');
    const list = canvas.querySelector('.list');
    const cancelled = [];
    page.addEventListener('wheel', (event) => cancelled.push(event.defaultPrevented));
    await wheel(list, 100);
    await until(() => list.scrollTop > 0);
    expect(canvas.viewport.zoom).to.equal(1);
    await wheel(list, -10, { modifiers: ['Control'] });
    expect(canvas.viewport.zoom).to.be.above(1);
    expect(cancelled).to.eql([false, true]);
  });

  it('lets the document see a press on the empty canvas', async () => {
    await mount();
    const seen = [];
    const stop = new AbortController();
    for (const type of ['pointerdown', 'mousedown', 'click']) {
      document.addEventListener(type, (event) => seen.push([type, event.defaultPrevented]), stop);
    }
    await click({ x: 700, y: 450 });
    stop.abort();
    expect(seen).to.eql([
      ['pointerdown', false],
      ['mousedown', false],
      ['click', false],
    ]);
  });

  it('leaves a double click and a right click on a field to the browser', async () => {
    const canvas = await mount(node('a', 60, 60, '', '<input value="alpha beta">'));
    const input = canvas.querySelector('input');
    const heard = ['click', 'dblclick', 'contextmenu', 'select'].map((type) => listen(canvas, `flow-${type}`));
    const menus = [];
    page.addEventListener('contextmenu', (event) => {
      menus.push(event.defaultPrevented);
      event.preventDefault();
    });
    const word = plus(input.getBoundingClientRect(), 14, 9);
    await doubleClick(word);
    expect(input.value.slice(input.selectionStart, input.selectionEnd).trim()).to.equal('alpha');
    await click(word, { button: 'right' });
    expect(menus).to.eql([false]);
    expect(heard.flat()).to.eql([]);
    expect(canvas.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
  });

  it('keeps the gestures of a canvas inside a node to itself', async () => {
    const inner = `<flow-canvas style="width: 300px; height: 200px">${node('inner', 40, 40)}</flow-canvas>`;
    const outer = await mount(node('outer', 60, 60, '', inner));
    const nested = outer.querySelector('flow-canvas');
    const heard = [];
    outer.addEventListener('flow-change', ({ target }) => heard.push(target));
    await dragBy(nodeOf(nested, 'inner'), 30, 30);
    expect(heard.map((target) => target === nested)).to.eql([true]);
    expect(nested.diagram.nodes).to.have.length(1);
    expect(nested.graph.getNode('inner')).to.include({ x: 70, y: 70 }).and.not.have.property('parent');
    expect(outer.diagram.nodes).to.eql([{ id: 'outer', x: 60, y: 60, label: 'outer' }]);
    outer.selection = { nodes: ['outer'] };
    await key('Delete');
    expect([outer.diagram.nodes.length, nested.diagram.nodes.length]).to.eql([1, 0]);
  });
});

describe('pointer events', () => {
  it('say what is under the pointer, and where in the diagram', async () => {
    const canvas = await mount();
    canvas.viewport = { x: 20, y: 10, zoom: 1 };
    await canvas.settled;
    await moveTo({ x: 700, y: 450 });
    const [clicks, doubles, menus, hovers] = ['click', 'dblclick', 'contextmenu', 'hover'].map((type) =>
      listen(page, `flow-${type}`),
    );
    canvas.addEventListener('flow-contextmenu', (event) => event.preventDefault());
    await click({ x: 120, y: 90 });
    await click(portOf(canvas, 'a', 'out'));
    await click(pointOn(edgeOf(canvas, 'ab'), 0.5), { button: 'right' });
    await doubleClick({ x: 700, y: 450 });
    await dragBy({ x: 700, y: 450 }, 20, 0);
    expect(clicks[0]).to.eql({ node: 'a', point: { x: 100, y: 80 } });
    expect(clicks[1]).to.include({ node: 'a', port: 'out' });
    expect(clicks).to.have.length(4);
    expect(menus.map((detail) => detail.edge)).to.eql(['ab']);
    expect(doubles).to.eql([{ point: { x: 680, y: 440 } }]);
    expect(hovers.map((detail) => detail.port ?? detail.node ?? detail.edge)).to.eql(['a', 'out', 'ab', undefined]);
  });

  it('frame a gesture, and only those of every frame stay at the canvas', async () => {
    const canvas = await mount();
    const types = ['gesture-start', 'gesture-move', 'gesture-end', 'viewport-move', 'viewport'];
    const [here, above] = [canvas, page].map((target) => types.map((type) => listen(target, `flow-${type}`)));
    await dragBy(nodeOf(canvas, 'a'), 20, 20);
    await dragBy({ x: 700, y: 400 }, 20, 20);
    expect(here.map(({ length }) => length)).to.eql([2, 4, 2, 2, 1]);
    expect(above.map(({ length }) => length)).to.eql([2, 0, 2, 0, 1]);
    expect(here[0]).to.eql([
      { gesture: 'move', ids: ['a'] },
      { gesture: 'pan', ids: [] },
    ]);
    expect(here[4]).to.eql([{ x: 20, y: 20, zoom: 1 }]);
  });
});
