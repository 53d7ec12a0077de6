import { expect } from 'chai';
import '../../../src/editor.js';
import '../../../src/index.js';
import '../../../src/widgets.js';
import {
  centerOf,
  edgeOf,
  expectNear,
  expectOneStep,
  frame,
  isShown,
  listen,
  nodeOf,
  page,
  partOf,
  pointAlong,
  pointOn,
  portOf,
  until,
} from '../../support/canvas.js';
import { click, doubleClick, drag, key, moveTo, slide, tap, touch, type } from '../../support/input.js';
import { input, link, linksOf, mountFlow, output, TYPES } from '../../support/steps.js';
import { focused, menuNames, shownIn } from '../../support/widgets.js';

const PHOTO = { id: 'p', type: 'photo', x: 40, y: 60 };
const VIEW = { id: 'v', type: 'view', x: 600, y: 60 };
const GROUND = { x: 320, y: 260 };
const CHAIN = { nodes: [PHOTO, { ...VIEW, x: 240 }], edges: [link('p.image', 'v.image')] };

const options = () => shownIn(page, '[role=option]');
const offered = () => options().map((each) => each.querySelector('.words span').textContent);
const isOpen = () => shownIn(page, '[part=picker]').length > 0;
const newest = (canvas) => canvas.graph.nodes.at(-1);
const dropWire = (canvas, id, port, to = GROUND) => drag(portOf(canvas, id, port), to);

/** A pick is made once its node has been measured. */
async function pick(canvas, act) {
  const count = canvas.graph.nodes.length;
  await act();
  await until(() => canvas.graph.nodes.length > count);
  await canvas.settled;
}
const choose = (canvas, name) => pick(canvas, () => click(options()[offered().indexOf(name)]));

for (const mode of ['', 'controlled']) {
  describe(`the picker ${mode}`, () => {
    const start = (diagram, more) => mountFlow(diagram, { attributes: mode, ...more });

    it('offers what a wire from an output fits, and puts the first fitting port where it was dropped', async () => {
      const canvas = await start({ nodes: [PHOTO] });
      await dropWire(canvas, 'p', 'image');
      expect(offered()).to.eql(['Blur', 'Measure', 'View', 'Log']);
      expectNear(pointAlong(partOf(canvas, 'connection').firstElementChild, 1), GROUND, 8);
      await expectOneStep(canvas, () => choose(canvas, 'Blur'));
      expect(linksOf(canvas)).to.eql(['photo.image > blur.image']);
      expectNear(centerOf(portOf(canvas, newest(canvas).id, 'image')), GROUND);
      expect([isOpen(), isShown(partOf(canvas, 'connection'))]).to.eql([false, false]);
    });

    it('does the same for a wire from an input', async () => {
      const canvas = await start({ nodes: [VIEW] });
      await dropWire(canvas, 'v', 'image');
      expect(offered()).to.eql(['Photo', 'Blur']);
      await choose(canvas, 'Blur');
      expect(linksOf(canvas)).to.eql(['blur.image-out > view.image']);
      expectNear(centerOf(portOf(canvas, newest(canvas).id, 'image-out')), GROUND);
    });

    it('inserts a step by the + on an edge, and makes room', async () => {
      const canvas = await start(CHAIN);
      await moveTo(pointOn(edgeOf(canvas, 'p.image>v.image'), 0.2));
      await click(partOf(canvas, 'insert'));
      expect(offered()).to.eql(['Blur']);
      await expectOneStep(canvas, () => choose(canvas, 'Blur'));
      expect(linksOf(canvas)).to.eql(['blur.image-out > view.image', 'photo.image > blur.image']);
      expect([newest(canvas).x, canvas.graph.getNode('v').x]).to.eql([188, 336]);
    });

    it('leaves Alt and a click on the + to the reroute dot', async () => {
      const canvas = await start(CHAIN);
      await moveTo(pointOn(edgeOf(canvas, 'p.image>v.image'), 0.2));
      await pick(canvas, () => click(partOf(canvas, 'insert'), { modifiers: ['Alt'] }));
      expect([newest(canvas).reroute, isOpen()]).to.eql([true, false]);
    });

    it('adds to the subgraph on show', async () => {
      const canvas = await start({
        nodes: [
          { id: 'sub', group: true, nested: true },
          { ...PHOTO, parent: 'sub' },
        ],
      });
      canvas.scope = 'sub';
      await canvas.settled;
      await dropWire(canvas, 'p', 'image', { x: 700, y: 420 });
      await choose(canvas, 'View');
      expect([newest(canvas).parent, linksOf(canvas)]).to.eql(['sub', ['photo.image > view.image']]);
    });
  });
}

describe('what the picker offers', () => {
  it('asks compatible, rules and checks, port by port', async () => {
    const canvas = await mountFlow({ nodes: [{ ...PHOTO, type: 'count' }] });
    const typeOf = (id) => canvas.graph.getNode(id)?.type;
    canvas.use({
      compatible: (from, to) => (from === 'number' && to === 'image') || undefined,
      rules: [({ target }) => target.type !== 'view'],
      check: ({ changes }) =>
        !changes.some(({ after }) => typeOf(after?.target) === 'log' || after?.targetPort === 'radius'),
    });
    await dropWire(canvas, 'p', 'value');
    expect(offered()).to.eql(['Blur', 'Measure']);
    await choose(canvas, 'Blur');
    expect(linksOf(canvas)).to.eql(['count.value > blur.image']);
  });

  it('knows the ports of templates and of functions, and measures content', async () => {
    const template = (name, dataType) =>
      `<template data-type="${name}"><div style="width: 170px; padding-top: 90px"><flow-port name="in" kind="in" data-type="${dataType}" layout="inline"></flow-port></div></template>`;
    const types = { photo: TYPES.photo, mix: { ports: () => [input('amount', 'number'), input('a', 'image')] } };
    const widgets = `${template('tall-card', 'image')}${template('sum', 'number')}<flow-picker></flow-picker>`;
    const canvas = await mountFlow({ nodes: [PHOTO] }, { widgets, types });
    const heard = listen(page, 'flow-ready');
    await dropWire(canvas, 'p', 'image');
    expect(offered()).to.eql(['Mix', 'Tall card']);
    await choose(canvas, 'Tall card');
    expectNear(centerOf(portOf(canvas, newest(canvas).id, 'in')), GROUND);
    expect([heard, canvas.querySelector('flow-canvas')]).to.eql([[], null]);
  });

  it('learns the ports that a type only renders, and cleans up what it rendered to measure', async () => {
    const signals = new Set();
    const rendering = (dataType) => ({
      render(record, { signal }) {
        signals.add(signal);
        const content = document.createElement('div');
        content.innerHTML = `<flow-port name="i" kind="in" data-type="${dataType}"></flow-port><flow-port name="o" kind="out"></flow-port>`;
        return content;
      },
    });
    const types = { photo: TYPES.photo, sum: rendering('number'), half: rendering('number'), crop: rendering('image') };
    const canvas = await mountFlow({ nodes: [PHOTO, { id: 's', type: 'sum', x: 40, y: 400 }] }, { types });
    await dropWire(canvas, 'p', 'image');
    expect(offered()).to.eql(['Half', 'Crop']);
    await key('Enter');
    await until(() => partOf(canvas, 'reason').textContent === 'Half does not fit here.');
    expect([...signals].map(({ aborted }) => aborted)).to.eql([false, true]);
    await dropWire(canvas, 'p', 'image');
    expect(offered()).to.eql(['Crop']);
    await choose(canvas, 'Crop');
    canvas.selection = { edges: [canvas.graph.edges[0].id] };
    await key('Insert');
    await choose(canvas, 'Crop');
    expect(linksOf(canvas)).to.eql(['Crop.o > Crop.i', 'photo.image > Crop.i']);
  });

  it('takes its own items, or else the palette with its accepts', async () => {
    const canvas = await mountFlow(
      { nodes: [] },
      { widgets: '<flow-picker items="view log"></flow-picker><flow-palette></flow-palette>' },
    );
    const groups = [
      { label: 'Sources', items: [{ node: { type: 'photo' } }, { node: { type: 'count' }, label: '<b>1</b>' }] },
    ];
    Object.assign(canvas.querySelector('flow-palette'), { groups, accepts: ({ type }) => type !== 'photo' });
    await doubleClick(GROUND);
    expect(offered()).to.eql(['View', 'Log']);
    await key('Escape');
    canvas.querySelector('flow-picker').items = undefined;
    await key('Alt+a');
    expect(offered()).to.eql(['Photo', '<b>1</b>']);
    await key('Enter');
    await key('Alt+a');
    await choose(canvas, '<b>1</b>');
    expect(canvas.graph.nodes.map(({ type }) => type)).to.eql(['count']);
  });

  it('has the shared subgraphs, but none inside itself', async () => {
    const ports = [input('image', 'image'), output('result', 'image')];
    const shared = { id: 'd', label: 'Sharpen', group: true, nested: true, definition: true, ports };
    const canvas = await mountFlow({ nodes: [PHOTO, shared] }, { widgets: '<flow-picker items="view"></flow-picker>' });
    await dropWire(canvas, 'p', 'image');
    await choose(canvas, 'Sharpen');
    expect([newest(canvas).instanceOf, canvas.graph.edges[0].targetPort]).to.eql(['d', 'image']);
    expectNear(centerOf(portOf(canvas, newest(canvas).id, 'image')), GROUND);
    await doubleClick(nodeOf(canvas, newest(canvas).id));
    await canvas.settled;
    expect([canvas.scope, isOpen()]).to.eql(['d', false]);
    await doubleClick({ x: 700, y: 420 });
    expect(offered()).to.eql(['View']);
  });

  it('says when nothing fits, and Escape leaves all as it was', async () => {
    const canvas = await mountFlow({ nodes: [PHOTO] }, { widgets: '<flow-picker items="count photo"></flow-picker>' });
    await dropWire(canvas, 'p', 'image');
    expect(shownIn(page, '[part=picker] [role=status]')[0].textContent).to.equal('Nothing fits this connection.');
    await key('Enter');
    await key('Escape');
    expect([isOpen(), isShown(partOf(canvas, 'connection')), canvas.graph.canUndo]).to.eql([false, false, false]);
    expect(canvas.matches(':focus-within')).to.equal(true);
    canvas.use({ check: () => 'Signed off.' });
    await doubleClick(GROUND);
    expect(shownIn(page, '[part=picker] [role=status]')[0].textContent).to.equal('Signed off.');
  });
});

describe('using the picker', () => {
  it('filters as one types, with the best match first, and is a combobox', async () => {
    const canvas = await mountFlow({ nodes: [] });
    await doubleClick(GROUND);
    await type('l');
    expect(offered()).to.eql(['Log', 'Blur']);
    await key('ArrowUp');
    const active = focused().getRootNode().getElementById(focused().getAttribute('aria-activedescendant'));
    expect([focused().role, active.textContent, active.ariaSelected]).to.eql(['combobox', 'Blur', 'true']);
    await pick(canvas, () => key('Enter'));
    expectNear(centerOf(nodeOf(canvas, newest(canvas).id)), GROUND);
    expect([newest(canvas).type, canvas.selection.nodes]).to.eql(['blur', [newest(canvas).id]]);
  });

  it('builds a chain by keys alone', async () => {
    const canvas = await mountFlow({ nodes: [PHOTO] });
    canvas.focus();
    await key('Home');
    await key('Alt+a');
    await type('vi');
    await pick(canvas, () => key('Enter'));
    await key('e');
    await key('Alt+a');
    await pick(canvas, () => key('Enter'));
    expect(linksOf(canvas)).to.eql(['blur.image-out > view.image', 'photo.image > blur.image']);
  });

  it('works by touch, and leaves the keyboard down', async () => {
    const canvas = await mountFlow({ nodes: [PHOTO] });
    const from = centerOf(portOf(canvas, 'p', 'image'));
    await touch('Start', from);
    await slide([from, { x: 500, y: 84 }]);
    await touch('End');
    expect(isOpen()).to.equal(true);
    expect(focused().localName).not.to.equal('input');
    await pick(canvas, () => tap(options()[offered().indexOf('View')]));
    await tap(pointOn(edgeOf(canvas, canvas.graph.edges[0].id), 0.2));
    await until(() => partOf(canvas, 'insert'));
    await tap(partOf(canvas, 'insert'));
    await until(isOpen);
    await pick(canvas, () => tap(options()[0]));
    expect(canvas.graph.edges).to.have.length(2);
  });

  it("closes when somebody else deletes the wire's node", async () => {
    const canvas = await mountFlow({ nodes: [PHOTO] });
    await dropWire(canvas, 'p', 'image');
    canvas.graph.applyRemote([{ kind: 'node', id: 'p', before: canvas.graph.getNode('p') }]);
    await frame();
    expect([isOpen(), isShown(partOf(canvas, 'connection'))]).to.eql([false, false]);
  });

  it('stays shut on a read-only canvas, on a node, and for what open-on leaves out', async () => {
    const canvas = await mountFlow(CHAIN, { widgets: '<flow-picker open-on="wire"></flow-picker>' });
    const expectNoWayIn = async () => {
      await doubleClick(GROUND);
      await moveTo(pointOn(edgeOf(canvas, 'p.image>v.image'), 0.2));
      expect([isOpen(), partOf(canvas, 'insert')]).to.eql([false, null]);
    };
    await expectNoWayIn();
    canvas.querySelector('flow-picker').openOn = undefined;
    await doubleClick(nodeOf(canvas, 'p'));
    expect(isOpen()).to.equal(false);
    await key('Escape');
    canvas.readonly = true;
    await expectNoWayIn();
  });
});

describe('other menus for a dropped wire', () => {
  const items = Object.keys(TYPES).map((name) => ({ label: name, node: { type: name } }));

  it('a menu holds only what fits, and joins the first fitting port', async () => {
    const canvas = await mountFlow({ nodes: [PHOTO] }, { widgets: '<flow-menu></flow-menu>' });
    canvas.querySelector('flow-menu').connectItems = [{ label: 'Sources', items: items.slice(0, 2) }, '|', ...items];
    await dropWire(canvas, 'p', 'image');
    expect(menuNames()).to.eql(['blur', 'measure', 'view', 'log']);
    await click(shownIn(page, '[role=menuitem]')[0]);
    expect(linksOf(canvas)).to.eql(['photo.image > blur.image']);
  });

  it('so do the arrows', async () => {
    const canvas = await mountFlow({ nodes: [PHOTO] }, { widgets: '<flow-arrows></flow-arrows>' });
    canvas.querySelector('flow-arrows').groups = [{ items }];
    await click(nodeOf(canvas, 'p'));
    await drag(partOf(canvas, 'arrow'), GROUND);
    expect(menuNames()).to.eql(['blur', 'measure', 'view', 'log']);
    await key('Enter');
    expect(linksOf(canvas)).to.eql(['photo.image > blur.image']);
  });

  it('a menu leaves the wire to a picker', async () => {
    const canvas = await mountFlow(
      { nodes: [PHOTO] },
      { widgets: '<flow-menu></flow-menu><flow-picker></flow-picker>' },
    );
    canvas.querySelector('flow-menu').connectItems = items;
    await dropWire(canvas, 'p', 'image');
    expect([menuNames(), isOpen()]).to.eql([[], true]);
  });
});

describe('the picker in the editor', () => {
  async function editorWith(groups) {
    page.innerHTML = '<flow-editor style="width: 800px; height: 560px" hide="inspector history"></flow-editor>';
    const editor = Object.assign(page.firstElementChild, { groups });
    await editor.updateComplete;
    editor.canvas.nodeTypes = TYPES;
    await editor.canvas.settled;
    await frame();
    return editor.canvas;
  }
  const FREE = { x: 600, y: 140 };

  it('takes the double click where the palette has types', async () => {
    const canvas = await editorWith([{ items: [{ node: { type: 'photo' } }, { node: { type: 'view' } }] }]);
    await doubleClick(FREE);
    expect([offered(), canvas.graph.nodes]).to.eql([['Photo', 'View'], []]);
    await type('v');
    await pick(canvas, () => key('Enter'));
    expect(canvas.graph.nodes.map(({ type }) => type)).to.eql(['view']);
  });

  it('and leaves it to a plain diagram', async () => {
    const canvas = await editorWith(undefined);
    await doubleClick(FREE);
    expect([isOpen(), newest(canvas).label]).to.eql([false, 'Process']);
  });
});
