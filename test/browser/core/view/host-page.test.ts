import { expect } from 'chai';
import '../../../../src/index.js';
import { toImage } from '../../../../src/image.js';
import {
  canvasTag,
  centerOf,
  deepAll,
  edge,
  expectAttached,
  expectInside,
  expectNear,
  frame,
  IN_OUT,
  isShown,
  mount,
  node,
  nodeOf,
  page,
  partOf,
  plus,
  pointOn,
  portOf,
  positionOf,
  show,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, pixelAt, release, type } from '../../../support/input.js';

const INLINE = '<p>Row <flow-port name="out" kind="out" layout="inline"></flow-port></p>';
const MIXED = node('a', 40, 40, '', INLINE) + node('b', 300, 100) + edge('a', 'b');
const small = (content, attributes = '') =>
  `<flow-canvas style="width: 560px; height: 300px" ${attributes}>${content}</flow-canvas>`;

function defineShadow(tag, html) {
  customElements.define(
    tag,
    class extends HTMLElement {
      constructor() {
        super();
        this.attachShadow({ mode: 'open' }).innerHTML = html;
      }
    },
  );
}

describe('in someone else’s page', () => {
  it('paints content that is positioned, see-through or transformed inside its node, at any zoom', async () => {
    const styles = [
      'position: relative; top: 2px',
      'opacity: 0.999',
      'transform: rotate(1deg)',
      'will-change: transform',
    ];
    const patches = styles.map((style) => `<div style="width: 60px; height: 24px; background: red; ${style}"></div>`);
    const canvas = await mount(node('a', 900, 700, '', patches.join('')));
    for (const zoom of [0.5, 2.5]) {
      await canvas.centerOn('a', { zoom });
      for (const patch of nodeOf(canvas, 'a').children) {
        const [red, green] = await pixelAt(centerOf(patch));
        expect(red - green, patch.style.cssText).to.be.above(240);
      }
    }
  });

  it('takes a node’s states away again after a garbage collection', async () => {
    const canvas = await mount();
    canvas.selection = { nodes: ['a'] };
    await canvas.settled;
    // No page can ask for one, so it makes garbage until something has been collected.
    const canary = new WeakRef(document.createElement('p'));
    for (let rounds = 0; rounds < 200 && canary.deref(); rounds++) {
      await frame();
      Array.from({ length: 20 }, () => new Uint8Array(1e6));
    }
    canvas.selection = {};
    await canvas.settled;
    expect(nodeOf(canvas, 'a').matches(':state(selected)')).to.equal(false);
  });

  it('has its HTML, its pictures and its edges in its first image', async () => {
    const drawing =
      '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="blue"/></svg>';
    const content = `<div style="width: 40px; height: 40px; background: red"></div><img src='data:image/svg+xml,${drawing}'><canvas width="40" height="40"></canvas>`;
    const canvas = await mount(
      node('a', 40, 40, '', content) +
        node('b', 400, 60) +
        '<flow-edge source="a" target="b" color="#f0f" width="8"></flow-edge>',
    );
    const bitmap = canvas.querySelector('canvas').getContext('2d');
    Object.assign(bitmap, { fillStyle: 'lime' }).fillRect(0, 0, 40, 40);
    await canvas.querySelector('img').decode();
    await canvas.settled;
    const image = await createImageBitmap(await toImage(canvas, { scale: 1, area: canvas.visibleArea }));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const spots = [...[...nodeOf(canvas, 'a').children].map(centerOf), pointOn(canvas.querySelector('flow-edge'), 0.5)];
    expect(spots.map(({ x, y }) => String(context.getImageData(x, y, 1, 1).data.slice(0, 3)))).to.eql([
      '255,0,0',
      '0,0,255',
      '0,255,0',
      '255,0,255',
    ]);
  });

  for (const style of [
    'transform: scale(0.5)',
    'transform: scale(1.5)',
    'transform: scale(1.4, 0.7)',
    'zoom: 1.5',
    'zoom: 0.6',
  ]) {
    it(`keeps edges attached and a node under the pointer with ${style} on an ancestor`, async function () {
      // Without this property, an engine's rectangles and its pointer disagree under a zoom.
      if (style.startsWith('zoom') && !page.currentCSSZoom) this.skip();
      const canvas = await show(`<div style="transform-origin: 0 0; ${style}">${small(MIXED)}</div>`);
      canvas.viewport = { x: 10, y: 5, zoom: 1.1 };
      await canvas.settled;
      expectAttached(canvas);
      const start = centerOf(nodeOf(canvas, 'b'));
      await hold(start, plus(start, 30, 40));
      expectNear(centerOf(nodeOf(canvas, 'b')), plus(start, 30, 40), 1.2);
      await release();
      expectAttached(canvas);
    });
  }

  it('is attached once a dialog has grown from nothing', async () => {
    page.innerHTML = `<dialog>${small(MIXED, 'fit')}</dialog>`;
    const dialog = page.firstChild;
    dialog.showModal();
    await dialog.animate({ scale: [0, 1] }, { delay: 100, duration: 200, fill: 'backwards' }).finished;
    await frame();
    expectAttached(dialog.firstChild);
    dialog.close();
  });

  it('fits when a hidden tab is shown, and keeps its view and sizes when hidden again', async () => {
    const canvas = await show(`<div hidden>${small(MIXED + node('far', 1400, 700), 'fit')}</div>`);
    const toggle = async () => {
      page.firstChild.hidden = !page.firstChild.hidden;
      await frame();
    };
    await toggle();
    for (const id of ['a', 'far']) expectInside(nodeOf(canvas, id), canvas);
    await dragBy({ x: 100, y: 280 }, 15, 0);
    const state = () => [canvas.viewport, canvas.boundsOf('a')];
    const before = state();
    await toggle();
    expect(state()).to.eql(before);
    await toggle();
    expect(state()).to.eql(before);
    expectAttached(canvas);
  });

  it('keeps a dragged node, and a point from outside, true while the page and a container scroll', async () => {
    const canvas = await show(
      `<div style="height: 600px; overflow: auto"><div style="padding: 200px 0 900px">${canvasTag()}</div></div><div style="height: 2000px"></div>`,
    );
    canvas.viewport = { x: 0, y: 0, zoom: 0.7 };
    const scrollBoth = async (by) => {
      scrollBy(0, by);
      page.firstChild.scrollBy(0, by);
      await frame();
    };
    await scrollBoth(40);
    const pointer = plus(centerOf(nodeOf(canvas, 'c')), 50, 0);
    await hold(nodeOf(canvas, 'c'), pointer);
    await scrollBoth(30);
    expectNear(centerOf(nodeOf(canvas, 'c')), pointer);
    await release();

    // What a palette does on a drop.
    canvas.graph.addNode({ id: 'dropped', ...canvas.toDiagramPoint({ x: 500, y: 300 }) });
    await canvas.settled;
    expectNear(nodeOf(canvas, 'dropped').getBoundingClientRect(), { x: 500, y: 300 });
  });

  it('works two shadow roots deep, with ports in a node’s own shadow root', async () => {
    defineShadow('port-card', `<div style="position: relative; overflow: hidden">Card ${IN_OUT}</div>`);
    const card = '<port-card></port-card>';
    defineShadow('inner-app', canvasTag(node('a', 60, 60, '', card) + node('b', 360, 100, '', card)));
    defineShadow('outer-app', '<inner-app></inner-app>');
    page.innerHTML = '<outer-app></outer-app>';
    const [canvas] = deepAll(page, 'flow-canvas');
    await canvas.settled;
    expect(canvas.graph.getNode('a').ports.map(({ name }) => name)).to.eql(['in', 'out']);
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'b', 'in'));
    expectAttached(canvas);
    await click(nodeOf(canvas, 'b'));
    await key('Delete');
    expect(canvas.diagram.nodes).to.have.length(1);
    await key('Control+z');
    expectAttached(canvas);
  });

  it('keeps its styles and answers the pointer and keys after a move to an iframe', async () => {
    const canvas = await show(
      `<iframe style="display: block; width: 900px; height: 600px; border: 0"></iframe>${canvasTag()}`,
    );
    const { body } = page.firstChild.contentDocument;
    body.style.margin = '0';
    body.append(canvas);
    await canvas.settled;
    expectAttached(canvas);
    await dragBy(nodeOf(canvas, 'a'), 20, 20);
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 80, y: 80 });
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expectAttached(canvas, 2);
    await key('Control+z');
    expectAttached(canvas, 1);

    canvas.nodeTools = 'resize';
    await click(nodeOf(canvas, 'c'));
    await canvas.settled;
    const { right, bottom } = nodeOf(canvas, 'c').getBoundingClientRect();
    await dragBy({ x: right + 4, y: bottom + 4 }, 40, 30);
    expect(nodeOf(canvas, 'c').getBoundingClientRect()).to.include({ right: right + 40, bottom: bottom + 30 });
    await key('Control+d');
    await key('Control+g');
    await canvas.settled;
    expect(canvas.graph.nodes).to.have.length(5);
    expect(isShown(partOf(canvas.querySelector('[group]'), 'toggle'))).to.equal(true);
  });

  it('stands up to a reset style sheet, a border on nodes, and right-to-left text', async () => {
    const styles =
      '<style>* { margin: 0; padding: 0; border: 0; position: static } flow-node { border: 6px solid red }</style>';
    const canvas = await show(
      `${styles}<div dir="rtl">${canvasTag(MIXED).replace('style="', 'style="position: relative; ')}</div>`,
    );
    expectAttached(canvas);
    const box = nodeOf(canvas, 'b').getBoundingClientRect();
    expectNear(box, canvas.toClientPoint({ x: 300, y: 100 }));
    expectNear(centerOf(portOf(canvas, 'b', 'in')), { x: box.left, y: box.top + box.height / 2 });
  });
});

describe('focus', () => {
  const expectTrue = (canvas) => {
    expect(partOf(canvas, 'surface')).to.include({ scrollLeft: 0, scrollTop: 0 });
    expectNear(canvas.toClientPoint(positionOf(canvas, 'far')), nodeOf(canvas, 'far').getBoundingClientRect());
    expect([scrollX, scrollY]).to.eql([0, 0]);
  };

  for (const [x, y] of [
    [2000, 1500],
    [-2000, -1500],
  ]) {
    it(`pans to a node or a field at ${x}, ${y} that takes it`, async () => {
      const canvas = await mount(node('far', x, y, '', '<input>'));
      for (const target of [nodeOf(canvas, 'far'), canvas.querySelector('input')]) {
        canvas.viewport = { x: 0, y: 0, zoom: 1 };
        await canvas.settled;
        target.focus();
        await frame();
        expectInside(target, canvas);
        expectTrue(canvas);
      }
    });
  }

  it('pans when typing takes the caret out of view', async () => {
    const canvas = await mount(node('far', 730, 100, '', '<div contenteditable style="white-space: pre">ab</div>'));
    await click({ x: 780, y: 142 });
    await type('wwwwwwwwwwww');
    expect(getSelection().getRangeAt(0).getBoundingClientRect().right).to.be.within(700, 800);
    expect(canvas.viewport.x).to.be.below(-50);
    expectTrue(canvas);
  });
});
