import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/widgets.js';
import {
  canvasTag,
  centerOf,
  edge,
  expectInside,
  expectNear,
  frame,
  node,
  nodeOf,
  page,
  partOf,
  plus,
  show,
  takeErrors,
  THREE,
  until,
} from '../../support/canvas.js';
import { click, drag, dragBy, key, pixelAt, slide, tap, touch, type, wheel } from '../../support/input.js';
import { buttonOf, focused, isOff, mountWith, shownIn } from '../../support/widgets.js';

const isRed = ([red, green]) => red - green > 25;

describe('a widget', () => {
  it('finds a canvas that comes after it, and takes its words and its theme', async () => {
    await show('<flow-controls for="plan"></flow-controls>');
    page.insertAdjacentHTML('beforeend', canvasTag(undefined, 'id="plan" theme="ocean"'));
    const canvas = page.lastChild;
    canvas.messages = { 'command-zoom-in': 'Näher' };
    await canvas.settled;
    await click(buttonOf('Näher'));
    expect(canvas.viewport.zoom).to.be.closeTo(1.2, 0.001);
    expect(getComputedStyle(buttonOf('Näher')).color).to.equal(getComputedStyle(canvas).color);
  });

  it('keeps its corner and its size as the view moves, even in a paragraph', async () => {
    const canvas = await mountWith('<p><flow-controls position="top-right"></flow-controls></p>');
    canvas.viewport = { x: 200, y: 90, zoom: 0.3 };
    await canvas.settled;
    const { right, top, height } = canvas.querySelector('flow-controls').getBoundingClientRect();
    expect([right, top, height]).to.eql([788, 12, 38]);
  });

  it('comes and goes with its canvas fifty times, and leaves nothing behind', async () => {
    const canvas = await mountWith(
      '<flow-minimap></flow-minimap><flow-search></flow-search><flow-shortcuts></flow-shortcuts><flow-toolbar float></flow-toolbar>',
    );
    await click(nodeOf(canvas, 'c'));
    for (let count = 0; count < 50; count++) {
      page.append(canvas);
      if (count % 10 === 0) await frame();
    }
    await canvas.settled;
    expect(shownIn(page, ':popover-open')).to.have.length(1);
    for (const widget of canvas.querySelectorAll('[slot]')) widget.remove();
    expect([canvas.can('search'), canvas.keys['?'], shownIn(page, ':popover-open')]).to.eql([false, undefined, []]);
  });

  it('names an option that it cannot take', async () => {
    await mountWith('<flow-background pattern="plaid"></flow-background><flow-toolbar items="[oops"></flow-toolbar>');
    expect(takeErrors().map(({ message }) => message.split(' must')[0])).to.eql([
      '<flow-background>: pattern',
      '<flow-toolbar>: items',
    ]);
  });
});

describe('<flow-background>', () => {
  it('flips every second copy of an image', async () => {
    const half =
      '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="50" height="50" fill="red"/></svg>';
    const canvas = await mountWith(`<flow-background mirror="x" src='data:image/svg+xml,${half}'></flow-background>`, {
      content: '',
    });
    await until(() => canvas.querySelector('flow-background').shadowRoot.querySelector('image'));
    await canvas.querySelector('flow-background').shadowRoot.querySelector('image').decode?.();
    await frame();
    const reds = [];
    for (const x of [125, 175, 225, 275, 325]) reds.push(isRed(await pixelAt({ x, y: 175 })));
    expect(reds).to.eql([true, false, false, true, true]);
  });

  it('repeats a tile of the page’s, which is told the zoom', async () => {
    const canvas = await mountWith('<flow-background color="red"></flow-background>', { content: '' });
    const background = canvas.querySelector('flow-background');
    background.tile = (zoom) => {
      const content = document.createElementNS('http://www.w3.org/2000/svg', 'circle');
      for (const [name, length] of Object.entries({ cx: 25, cy: 25, r: 10 })) content.setAttribute(name, length * zoom);
      return { width: 50 * zoom, height: 50 * zoom, content };
    };
    canvas.viewport = { x: 0, y: 0, zoom: 2 };
    await canvas.settled;
    expect([isRed(await pixelAt({ x: 215, y: 200 })), isRed(await pixelAt({ x: 250, y: 200 }))]).to.eql([true, false]);
    background.tile = () => ({ width: 0 });
    await frame();
    expect(takeErrors()[0].message).to.include('tile must give a width');
  });

  for (const [pattern, onMark, offMark] of [
    ['dots', [0, 0], [20, 0]],
    ['fixed-dots', [0, 0], [20, 0]],
    ['lines', [20, 0], [20, 20]],
    ['double-lines', [20, 0], [20, 20]],
    ['crosses', [2, 0], [20, 0]],
  ]) {
    it(`keeps its ${pattern} on the diagram's grid through a pan and a zoom`, async () => {
      const canvas = await mountWith(
        `<flow-background pattern="${pattern}" gap="40" thickness="4" color="red"></flow-background>`,
        { content: '' },
      );
      canvas.viewport = { x: 7, y: 3, zoom: 1.5 };
      await dragBy({ x: 400, y: 300 }, 33, -21);
      const colorAt = ([x, y]) => pixelAt(canvas.toClientPoint({ x: 200 + x, y: 200 + y }));
      expect([isRed(await colorAt(onMark)), isRed(await colorAt(offMark)), canvas.viewport.x]).to.eql([
        true,
        false,
        40,
      ]);
    });
  }

  it('tiles a picture, and writes a watermark as text', async () => {
    const src = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="20" height="40" fill="red"/></svg>')}`;
    const canvas = await mountWith(`<flow-background src="${src}"></flow-background>`, { content: '' });
    const background = canvas.querySelector('flow-background');
    await until(() => background.shadowRoot.querySelector('image'));
    await frame();
    expect([isRed(await pixelAt({ x: 110, y: 50 })), isRed(await pixelAt({ x: 130, y: 50 }))]).to.eql([true, false]);
    Object.assign(background, { src: undefined, pattern: 'watermark', text: '<b>Draft' });
    await frame();
    expect(background.shadowRoot.querySelector('text').textContent).to.equal('<b>Draft');
  });
});

describe('<flow-controls>', () => {
  it('zooms, shows the level, fits and locks', async () => {
    const canvas = await mountWith('<flow-controls></flow-controls>');
    await tap(buttonOf('Zoom out'));
    await until(() => buttonOf('83%'));
    await click(buttonOf('83%'));
    expect(canvas.viewport.zoom).to.equal(1);
    await canvas.panBy(900, 0);
    await click(buttonOf('Zoom to fit'));
    await canvas.settled;
    expectInside(nodeOf(canvas, 'b'), canvas);
    await click(buttonOf('Lock the diagram'));
    await dragBy(nodeOf(canvas, 'a'), 40, 0);
    expect([canvas.graph.getNode('a').x, buttonOf('Lock the diagram').ariaPressed]).to.eql([60, 'true']);
    await click(buttonOf('Lock the diagram'));
    expect(canvas.readonly).to.equal(false);
  });

  it('cannot unlock what the page has made read-only', async () => {
    await mountWith('<flow-controls></flow-controls>', { attributes: 'readonly' });
    expect(isOff(buttonOf('Lock the diagram'))).to.equal(true);
  });
});

describe('<flow-minimap>', () => {
  const BIG = 'width="400" height="300"';
  const content =
    node('a', 0, 0, `${BIG} color="blue"`) + node('b', 1600, 900, `${BIG} color="blue" minimap-color="red"`);
  async function mountMap() {
    const canvas = await mountWith('<flow-minimap></flow-minimap>', { content });
    const map = canvas.querySelector('flow-minimap');
    await until(() => partOf(map, 'view').offsetWidth > 10);
    /** Where a diagram point shows, going by the frame. */
    const spotOf = ({ x, y }) => {
      const [frameBox, view] = [partOf(map, 'view').getBoundingClientRect(), canvas.visibleArea];
      return plus(frameBox, ((x - view.x) * frameBox.width) / view.width, ((y - view.y) * frameBox.width) / view.width);
    };
    return { canvas, map, spotOf };
  }

  it('paints nodes in their colours, or in their own for it, and follows an edit', async () => {
    const { canvas, spotOf } = await mountMap();
    const [[, , blue], red] = [await pixelAt(spotOf({ x: 200, y: 150 })), await pixelAt(spotOf({ x: 1800, y: 1050 }))];
    expect([blue > 200, isRed(red)]).to.eql([true, true]);
    canvas.graph.updateNode('b', { y: 0 });
    await canvas.settled;
    expect(isRed(await pixelAt(spotOf({ x: 1800, y: 150 })))).to.equal(true);
  });

  it('paints again when the theme changes', async () => {
    const { canvas, spotOf } = await mountMap();
    canvas.style.setProperty('--hot', 'blue');
    canvas.graph.updateNode('b', { minimapColor: 'light-dark(var(--hot), red)' });
    await canvas.settled;
    const isHot = async () => isRed(await pixelAt(spotOf({ x: 1800, y: 1050 })));
    expect(await isHot()).to.equal(false);
    canvas.style.colorScheme = 'dark';
    for (let count = 0; count < 4; count++) await frame();
    expect(await isHot()).to.equal(true);
  });

  it('zooms by the frame’s corner, while the opposite one stays', async () => {
    const { canvas, map } = await mountMap();
    await canvas.panBy(-300, -200);
    const before = partOf(map, 'view').getBoundingClientRect();
    await dragBy({ x: before.right - 1, y: before.bottom - 1 }, before.width / 2, 0);
    expect(canvas.viewport.zoom).to.be.closeTo(1 / 1.5, 0.02);
    expectNear(canvas.visibleArea, { x: 300, y: 200 });
  });

  it('moves the view by click, drag, finger, wheel and key', async () => {
    const { canvas, map, spotOf } = await mountMap();
    await click(spotOf({ x: 1800, y: 1050 }));
    expectNear(centerOf(nodeOf(canvas, 'b')), centerOf(canvas), 30);
    await drag(partOf(map, 'view'), spotOf({ x: 500, y: 400 }));
    expectNear(canvas.toClientPoint({ x: 500, y: 400 }), centerOf(canvas), 40);
    const { x } = canvas.viewport;
    await touch('Start', partOf(map, 'view'));
    await slide([centerOf(partOf(map, 'view')), plus(centerOf(partOf(map, 'view')), 30, 0)]);
    await touch('End');
    expect(canvas.viewport.x).to.be.below(x - 200);
    await wheel(map, -100);
    const zoomed = canvas.viewport;
    await key('ArrowDown');
    expect([zoomed.zoom > 1.1, canvas.viewport.y]).to.eql([true, zoomed.y - 60]);
  });
});

describe('widgets over a canvas as narrow as a phone', () => {
  const isOnTop = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const corners = [left + 6, right - 6].flatMap((x) => [top + 4, bottom - 4].map((y) => [x, y]));
    return corners.every(([x, y]) => element.contains(element.getRootNode().elementFromPoint(x, y)));
  };
  async function mountNarrow(widgets, content = THREE) {
    const canvas = await mountWith(widgets, { content });
    canvas.style.width = '390px';
    await canvas.settled;
    return canvas;
  }

  it('keep off each other, and go back when there is room', async () => {
    const canvas = await mountNarrow(
      '<flow-toolbar position="top-left"></flow-toolbar><flow-inspector></flow-inspector><flow-controls></flow-controls>',
    );
    const inspector = canvas.querySelector('flow-inspector');
    canvas.selection = { nodes: ['a'] };
    await until(() => inspector.offsetHeight > 200 && [...canvas.querySelectorAll('[slot=overlay]')].every(isOnTop));
    expectInside(inspector, canvas);
    canvas.style.width = '800px';
    await until(() => inspector.getBoundingClientRect().top < 20);
  });

  it('are not covered by a floating toolbar', async () => {
    const canvas = await mountNarrow(
      '<flow-controls></flow-controls><flow-toolbar float></flow-toolbar>',
      node('a', 30, 490),
    );
    canvas.selection = { nodes: ['a'] };
    await until(() => buttonOf('Rename'));
    await frame();
    expect(shownIn(page, 'button').filter((each) => !isOnTop(each))).to.eql([]);
  });

  it('leave the label that is being typed in full view', async () => {
    const canvas = await mountNarrow(
      '<flow-controls></flow-controls><flow-toolbar float></flow-toolbar>',
      node('a', -20, 445),
    );
    canvas.selection = { nodes: ['a'] };
    canvas.run('rename');
    await type('A longer name');
    await canvas.settled;
    expect([isOnTop(partOf(canvas, 'editor')), buttonOf('Rename')]).to.eql([true, undefined]);
  });
});

describe('a floating toolbar', () => {
  for (const scroller of ['the page', 'a panel'])
    it(`hides while ${scroller} has scrolled its canvas away`, async () => {
      if (scroller === 'a panel') page.style.cssText = 'height: 300px; margin-top: 250px; overflow: auto';
      const canvas = await mountWith('<flow-toolbar float></flow-toolbar>', {
        outside: '<p style="height: 3000px"></p>',
      });
      const isSeen = () => buttonOf('Rename')?.checkVisibility({ visibilityProperty: true });
      canvas.selection = { nodes: ['a'] };
      await until(isSeen);
      (scroller === 'a panel' ? page : window).scrollTo(0, 200);
      await until(() => !isSeen());
      (scroller === 'a panel' ? page : window).scrollTo(0, 0);
      await until(isSeen);
    });
});

describe('<flow-search>', () => {
  const results = () => shownIn(page, '[role=option] span').map(({ textContent }) => textContent);

  it('finds a culled node by its data, whatever the case and the accents, and goes there', async () => {
    const canvas = await mountWith('<flow-search></flow-search>', { content: '' });
    const nodes = Array.from({ length: 3000 }, (_, id) => ({
      id,
      label: `Stop ${id}`,
      x: (id % 50) * 200,
      y: Math.floor(id / 50) * 100,
    }));
    nodes[2500].data = { place: { town: 'Zürich <Nord>' } };
    canvas.diagram = { nodes };
    await canvas.settled;
    canvas.focus();
    await key('/');
    await type('stop 25');
    expect(results().slice(0, 2)).to.eql(['Stop 25', 'Stop 250']);
    await type(' ZURICH');
    expect([results(), canvas.elementOf('2500')]).to.eql([['Stop 2500'], undefined]);
    await key('Enter');
    await until(() => canvas.isVisible('2500'));
    expect([canvas.selection.nodes, results(), focused().role]).to.eql([['2500'], [], 'application']);
  });

  it('finds an edge by any of its labels, and selects it', async () => {
    const content = THREE + edge('b', 'c', `label="Refused" labels='["twice"]'`);
    const canvas = await mountWith('<flow-search></flow-search>', { content });
    canvas.focus();
    await key('/');
    await type('twice');
    expect(shownIn(page, '[role=option] *').map(({ textContent }) => textContent)).to.eql(['Refused · twice', 'b → c']);
    await key('Enter');
    expect(canvas.selection).to.eql({ nodes: [], edges: ['bc'] });
  });

  it("finds words in a node's HTML, and opens the group that it is in", async () => {
    const content = node(
      'g',
      100,
      100,
      'group collapsed',
      '<flow-node id="deep" x="20" y="50"><h3>Secret plan</h3></flow-node>',
    );
    const canvas = await mountWith('', { content, outside: '<flow-search for="plan"></flow-search>' });
    await click(page.lastChild);
    await type('zzz');
    expect(shownIn(page, '.quiet')[0].textContent).to.equal('Nothing matches.');
    for (let count = 0; count < 3; count++) await key('Backspace');
    await type('secret');
    await click(shownIn(page, '[role=option]')[0]);
    expect([canvas.selection.nodes, canvas.isVisible('deep')]).to.eql([['deep'], true]);
  });
});

describe('<flow-shortcuts>', () => {
  it('opens on ? with the bindings in force, and gives the focus back', async () => {
    const canvas = await mountWith('<flow-shortcuts></flow-shortcuts>');
    canvas.use({ commands: { 'publish-now': () => {} }, keys: { 'Mod+P': 'publish-now', 'Mod+Y': null } });
    canvas.focus();
    await key('?');
    const rows = Object.fromEntries(
      shownIn(page, 'dl div').map((row) => [
        row.querySelector('dt').textContent,
        [...row.querySelectorAll('kbd')].map(({ textContent }) => textContent).join(' '),
      ]),
    );
    expect(rows).to.include({ 'Publish now': 'Ctrl+P', Redo: 'Ctrl+Shift+Z', Group: 'Ctrl+G' });
    await key('Escape');
    expect([shownIn(page, 'dialog'), focused().role]).to.eql([[], 'application']);
  });
});
