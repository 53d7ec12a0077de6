import { expect } from 'chai';
import { toSvg } from '../../../src/image.js';
import '../../../src/index.js';
import { expectNear, expectOneStep, mount, nodeOf, partOf, show, until } from '../../support/canvas.js';
import { click, doubleClick, key, pixelAt, type } from '../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../support/large.js';

const LONG = 'Ask the printer to send the proofs again before Friday afternoon';
const HEBREW = 'בדוק CSV שוב!';
const card = (id, x, y, attributes, content = '') =>
  `<flow-node id="${id}" x="${x}" y="${y}" ${attributes}>${content}</flow-node>`;
const isCut = (canvas, id) => nodeOf(canvas, id).matches(':state(cut)');

/** Where the character at an index of an element's text is. */
function boxOfCharacter(element, index) {
  const [range, text] = [new Range(), [...element.childNodes].find((each) => each.nodeName === '#text' && each.data)];
  range.setStart(text, index);
  range.setEnd(text, index + 1);
  return range.getBoundingClientRect();
}

/** Whether the left third of a picture has less dark ink than the right third. */
async function isLighterAtLeft(svg) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const inkFrom = (x) => context.getImageData(x, 0, width / 3, height).data.filter((value) => value < 128).length;
  return inkFrom(0) < inkFrom((width * 2) / 3);
}

async function rename(canvas, id, text) {
  await doubleClick(partOf(nodeOf(canvas, id), 'label'));
  await type(text);
  await key('Enter');
}

describe("a node's text", () => {
  it('shows whole lines inside a fixed size, and the rest as a tooltip', async () => {
    const size = `width="140" height="50" label="${LONG}"`;
    const canvas = await mount(
      card('a', 40, 40, size) + card('b', 240, 40, `${size} shape="hexagon" description="More"`),
    );
    for (const id of 'ab') {
      const [outer, inner] = [nodeOf(canvas, id), partOf(nodeOf(canvas, id), 'label')].map((each) =>
        each.getBoundingClientRect(),
      );
      expect(inner.top).to.be.above(outer.top);
      expect(inner.bottom).to.be.below(outer.bottom);
      expect(inner.height % 20).to.equal(0);
      expect(partOf(nodeOf(canvas, id), 'body').title).to.contain(LONG);
    }
    expect(await toSvg(canvas)).to.match(/…<\/text>/);
  });

  it("is fitted in the fonts that the page's own CSS gives it", async () => {
    const style = '<style>flow-node::part(label), flow-node::part(description) { font: 9px/11px serif }</style>';
    const canvas = await show(
      `${style}<flow-canvas>${card('a', 40, 40, 'width="140" height="30" label="Oven" description="Hot"')}</flow-canvas>`,
    );
    expect(isCut(canvas, 'a')).to.equal(false);
    expect(partOf(nodeOf(canvas, 'a'), 'description').checkVisibility()).to.equal(true);
  });

  for (const shape of ['rectangle', 'decision']) {
    it(`makes a ${shape} grow about its middle when it is renamed, in one step`, async () => {
      const canvas = await mount(card('a', 240, 200, `width="140" height="60" label="Short" shape="${shape}"`));
      const middle = spotOn(canvas, 'a');
      await expectOneStep(canvas, () => rename(canvas, 'a', LONG));
      expect(isCut(canvas, 'a')).to.equal(false);
      expect(canvas.graph.getNode('a').height).to.be.above(60);
      expectNear(spotOn(canvas, 'a'), middle);
    });
  }

  it('wraps in a shape with no size, which would else stretch into a strip', async () => {
    const canvas = await mount(card('a', 240, 100, 'label="Short" shape="decision"'));
    const { x } = spotOn(canvas, 'a');
    await expectOneStep(canvas, () => rename(canvas, 'a', LONG));
    expect(canvas.boundsOf('a').width).to.equal(200);
    expect(canvas.boundsOf('a').height).to.be.above(150);
    expect(spotOn(canvas, 'a').x).to.be.closeTo(x, 1);
  });

  it('leaves the size alone when code renames it', async () => {
    const canvas = await mount(card('a', 40, 40, 'width="140" height="50" label="Short"'));
    canvas.graph.updateNode('a', { label: LONG });
    expect(canvas.graph.getNode('a')).to.include({ width: 140, height: 50 });
  });

  it('widens its group, also after the font has changed, and one with a size when it is renamed', async () => {
    const canvas = await mount(
      card('g', 40, 80, `group label="${LONG}"`) +
        card('in', 0, 0, 'parent="g" label="In"') +
        card('h', 40, 240, 'group width="160" height="90" label="Short"'),
    );
    const isWhole = (id) => {
      const { scrollWidth, clientWidth } = partOf(nodeOf(canvas, id), 'label');
      return scrollWidth <= clientWidth;
    };
    expect(isWhole('g')).to.equal(true);
    await rename(canvas, 'h', LONG);
    await canvas.settled;
    expect(isWhole('h')).to.equal(true);
    expect(canvas.graph.getNode('h')).to.include({ x: 40, y: 240, height: 90 });
    const { width } = canvas.boundsOf('g');
    canvas.style.setProperty('--flow-font', '14px/20px serif');
    await until(() => canvas.boundsOf('g').width !== width);
    await canvas.settled;
    expect(isWhole('g')).to.equal(true);
  });

  for (const direction of ['ltr', 'rtl']) {
    it(`runs its own way on a page that runs ${direction}, and in an SVG in that page`, async () => {
      const nodes =
        card('a', 40, 40, `label="${HEBREW}"`) + card('b', 300, 40, 'label="Check it!" description="Twice"');
      const canvas = await show(`<div dir="${direction}"><flow-canvas>${nodes}</flow-canvas></div>`);
      const runsLeft = (element, { length }) => boxOfCharacter(element, length - 1).x < boxOfCharacter(element, 0).x;
      expect(runsLeft(partOf(nodeOf(canvas, 'a'), 'label'), HEBREW)).to.equal(true);
      expect(runsLeft(partOf(nodeOf(canvas, 'b'), 'label'), 'Check it!')).to.equal(false);

      canvas.insertAdjacentHTML('afterend', await toSvg(canvas.diagram));
      for (const group of canvas.nextElementSibling.querySelectorAll('g.node')) {
        const [box, text] = [group.querySelector('rect').getBBox(), group.querySelector('text')];
        const { x, width } = text.getBBox();
        expect([x > box.x, x + width < box.x + box.width]).to.eql([true, true]);
      }
    });
  }

  it('ends on the left in a picture if it runs from the right', async () => {
    const pictureOf = (label) => toSvg({ nodes: [{ id: 'a', x: 0, y: 0, label: label + '.'.repeat(20) }] });
    expect(await isLighterAtLeft(await pictureOf('םםםם CSV'))).to.equal(true);
    expect(await isLighterAtLeft(await pictureOf('CSV םםםם'))).to.equal(false);
  });
});

describe("a node's look", () => {
  const LOOK = { fill: '#002080', borderColor: '#ff0000', borderWidth: 12, label: 'Mix', icon: 'mail' };

  it('is the same near, far and in SVG', async () => {
    const canvas = await load({ ...grid(40, 40, { width: 160, height: 80, ...LOOK }), edges: [] });
    const colors = async () => [
      await pixelAt(spotOn(canvas, '1,1', 0.16, 0.3)),
      await pixelAt(spotOn(canvas, '1,1', 0.5, 0.06)),
    ];
    const expected = [
      [0, 32, 128],
      [255, 0, 0],
    ];
    expect(await colors()).to.eql(expected);
    const element = nodeOf(canvas, '1,1');
    expect(getComputedStyle(partOf(element, 'label')).color).to.equal('rgb(255, 255, 255)');
    const icon = partOf(element, 'icon').querySelector('path');
    expect(icon.getBoundingClientRect().width).to.be.above(10);

    const svg = await toSvg({ nodes: [canvas.graph.getNode('1,1')] });
    expect(svg).to.match(/<rect [^>]*fill="#002080" stroke="#ff0000" stroke-width="12"/);
    expect(svg)
      .to.match(/<text [^>]*fill="#ffffff"[^>]*>Mix</)
      .and.contain(icon.getAttribute('d'));

    canvas.viewport = { x: 0, y: 0, zoom: 0.2 };
    await canvas.settled;
    expect(bitmapsOf(canvas)).not.to.eql([]);
    expect(await colors()).to.eql(expected);
  });

  it("has all the lines of an edge's label far out too", async () => {
    const specks = Array.from({ length: 300 }, (_, index) => ({
      id: `s${index}`,
      x: index * 4,
      y: 0,
      width: 2,
      height: 2,
    }));
    const ends = [0, 600].map((x) => ({ id: `n${x}`, x, y: 300, width: 100, height: 40 }));
    const edges = [{ source: 'n0', target: 'n600', label: 'A wide first line\ni\ni\ni\ni' }];
    const canvas = await load({ nodes: [...specks, ...ends], edges, viewport: { x: 0, y: 0, zoom: 0.48 } });
    expect(bitmapsOf(canvas)).not.to.eql([]);
    expect(await pixelAt(canvas.toClientPoint({ x: 375, y: 350 }))).to.eql([255, 255, 255]);
    expect(await pixelAt(canvas.toClientPoint({ x: 375, y: 375 }))).not.to.eql([255, 255, 255]);
  });

  it('is read from attributes, and does not pass to a node inside', async () => {
    const inner = card('in', 10, 50, 'label="In"');
    const canvas = await mount(
      card(
        'a',
        40,
        40,
        'width="200" height="140" label="Out" fill="navy" opacity="0.5" border-width="3" font-style="italic"',
        inner,
      ),
    );
    expect(canvas.graph.getNode('a')).to.include({ fill: 'navy', opacity: 0.5, borderWidth: 3 });
    expect(await pixelAt(spotOn(canvas, 'in', 0.1, 0.5))).to.eql([255, 255, 255]);
    expect(getComputedStyle(partOf(nodeOf(canvas, 'in'), 'label')).fontStyle).to.equal('normal');
  });
});

describe("a node's link", () => {
  afterEach(() => history.replaceState(null, '', location.pathname + location.search));
  const NODES =
    card('a', 40, 40, 'label="Go" href="#there"') + card('b', 240, 40, 'label="No" href="javascript:void 0"');

  it('is followed by its mark or by a key, while a click on the node selects it', async () => {
    const canvas = await mount(NODES);
    await click(partOf(nodeOf(canvas, 'a'), 'label'));
    expect([location.hash, canvas.selection.nodes]).to.eql(['', ['a']]);
    await key('Alt+Enter');
    await until(() => location.hash === '#there');
    canvas.graph.updateNode('a', { href: '#again' });
    await canvas.settled;
    await click(partOf(nodeOf(canvas, 'a'), 'link'));
    await until(() => location.hash === '#again');
  });

  it('is followed by any click where nothing can be edited, and is a link in SVG, unless it is unsafe', async () => {
    const canvas = await mount(NODES, 'readonly');
    await click(partOf(nodeOf(canvas, 'a'), 'label'));
    await until(() => location.hash === '#there');
    expect(partOf(nodeOf(canvas, 'b'), 'link')).to.equal(null);
    for (const source of [canvas, canvas.diagram])
      expect((await toSvg(source)).match(/<a [^>]*>/g)).to.eql(['<a xlink:href="#there">']);
  });
});
