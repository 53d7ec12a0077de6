import { expect } from 'chai';
import '../../../src/index.js';
import { toImage, toSvg } from '../../../src/image.js';
import { canvasTag, centerOf, edge, mount, node, nodeOf, page, pointOn, show } from '../../support/canvas.js';
import { click, type } from '../../support/input.js';

const free = (id, x, y, content, attributes = '') =>
  `<flow-node id="${id}" x="${x}" y="${y}" ${attributes}>${content}</flow-node>`;
const parse = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');
const textsOf = (svg) => [...parse(svg).querySelectorAll('text')].map(({ textContent }) => textContent);
const withHtml = async (canvas) => (await toImage(canvas, { type: 'svg' })).text();

async function pixelsOf(blob) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data, width } = context.getImageData(0, 0, image.width, image.height);
  const at = ({ x, y }) => (Math.floor(y) * width + Math.floor(x)) * 4;
  return { data, at: (point) => String(data.slice(at(point), at(point) + 3)) };
}

/** The bitmap and the vector picture of what is in view, whose points are the window's. */
async function bothOf(canvas) {
  const options = { area: canvas.visibleArea, scale: 1 };
  const vector = new Blob([await toSvg(canvas, options)], { type: 'image/svg+xml' });
  return [await pixelsOf(await toImage(canvas, options)), await pixelsOf(vector)];
}

function rectOfText(element) {
  const range = document.createRange();
  range.selectNodeContents(element);
  return range.getBoundingClientRect();
}

/** Lays the vector picture over the canvas, in the page. */
async function layOver(canvas) {
  const svg = parse(await toSvg(canvas, { area: canvas.visibleArea })).documentElement;
  svg.style.cssText = 'position: fixed; top: 0; left: 0';
  page.append(svg);
  return (text) => [...svg.querySelectorAll('text')].find(({ textContent }) => textContent === text);
}

describe('pictures of HTML', () => {
  const form = (typed, isChanged) =>
    free(
      'a',
      40,
      40,
      `<input value="${typed}"><br><textarea>${typed}</textarea><br><select><option>One<option ${isChanged ? 'selected' : ''}>Two</select>
      <input type="checkbox" ${isChanged ? 'checked' : ''}><input type="radio" name="r" ${isChanged ? '' : 'checked'}>
      <input type="radio" name="r" ${isChanged ? 'checked' : ''}><br><input type="password" value="${isChanged ? 'xxxx' : ''}">`,
    );

  it('show what people have typed and chosen, but no password', async () => {
    const canvas = await mount(form('', false));
    const before = await pixelsOf(await toImage(canvas));
    const [text, area, select, box, , radio, password] = canvas.querySelectorAll('input, textarea, select');
    for (const [field, words] of [
      [text, 'new'],
      [area, 'new'],
      [password, 'qzjx'],
    ]) {
      await click(field);
      await type(words);
    }
    select.value = 'Two';
    for (const each of [box, radio, { x: 700, y: 400 }]) await click(each);
    const [after, vector, html] = [await pixelsOf(await toImage(canvas)), await toSvg(canvas), await withHtml(canvas)];
    expect(textsOf(vector)).to.eql(['new', 'new', 'Two', '••••']);
    expect(parse(vector).querySelectorAll('.checked')).to.have.length(2);
    expect(vector + html).to.not.contain('qzjx');
    const written = await pixelsOf(await toImage(await mount(form('new', true))));
    const isSame = (a, b) => a.data.every((byte, index) => byte === b.data[index]);
    expect([isSame(after, written), isSame(after, before)]).to.eql([true, false]);
  });

  it('show whether a box is ticked, or half ticked', async () => {
    const canvas = await mount(free('a', 40, 40, '<input type="checkbox">'));
    const sums = new Set();
    for (const state of [{}, { checked: true }, { indeterminate: true }]) {
      Object.assign(canvas.querySelector('input'), state);
      for (const { data } of await bothOf(canvas)) sums.add(data.reduce((sum, byte) => sum + byte));
    }
    expect(sums.size).to.equal(6);
  });

  it('have a picture from another file', async () => {
    const canvas = await mount(free('a', 40, 40, '<img src="/stories/hills.svg" width="100" height="80">'));
    for (const pixels of await bothOf(canvas))
      expect(pixels.at(centerOf(canvas.querySelector('img')))).to.not.equal('255,255,255');
  });

  it('have a border only on the side that has one, also in a right-to-left page', async () => {
    const content = '<div style="width: 80px; height: 40px; border-inline-start: 6px solid blue"></div>';
    const canvas = await show(
      `<div dir="rtl" style="width: 800px">${canvasTag(free('a', 40, 40, content, 'style="border-top: 6px solid red"'))}</div>`,
    );
    const [outer, inner] = [nodeOf(canvas, 'a'), canvas.querySelector('div')].map((each) =>
      each.getBoundingClientRect(),
    );
    const { x, y } = centerOf(canvas.querySelector('div'));
    const spots = [
      { x, y: outer.top + 3 },
      { x: inner.right - 3, y },
      { x: inner.left + 1, y },
      { x, y: inner.top + 1 },
    ];
    for (const pixels of await bothOf(canvas))
      expect(spots.map(pixels.at)).to.eql(['255,0,0', '0,0,255', '255,255,255', '255,255,255']);
  });

  it('have inline SVG, with its styles and its sprite, and nothing that runs', async () => {
    const graded = (color) =>
      `<svg width="30" height="30"><linearGradient id="g"><stop stop-color="${color}"/></linearGradient><rect width="30" height="30" fill="url(#g)"/></svg>`;
    const canvas = await show(
      `<style>.mine rect { fill: lime }</style>
      <svg width="0" height="0" style="position: fixed"><symbol id="dot" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="currentColor"/></symbol></svg>` +
        canvasTag(
          free(
            'a',
            40,
            40,
            `<svg class="mine" width="30" height="30" onclick="void 0"><script>void 0</script><a href="javascript:void 0"><rect width="30" height="30" onclick="void 0"><set attributeName="x" to="0"/></rect></a></svg>
            <svg width="30" height="30" style="color: red"><use href="#dot"/></svg><span></span>${graded('blue')}`,
          ),
        ),
    );
    const inner = canvas.querySelector('span').attachShadow({ mode: 'open' });
    inner.innerHTML = graded('yellow');
    await canvas.settled;
    const spots = [...canvas.querySelectorAll('svg'), inner.firstChild].map(centerOf);
    for (const pixels of await bothOf(canvas))
      expect(spots.map(pixels.at)).to.eql(['0,255,0', '255,0,0', '0,0,255', '255,255,0']);
    expect((await toSvg(canvas)) + (await withHtml(canvas))).to.not.match(/script|onclick|<set/);
  });

  it('keep only the links that are safe', async () => {
    const safe = ['https://example.com/?a&b', 'mailto:ada@example.com', '../next.html'];
    const links = [...safe, ' java\tscript:void 0', 'data:text/plain,a', 'file:///a'].map(
      (href) => `<a href="${href}">Link</a>`,
    );
    const canvas = await mount(free('a', 40, 40, links.join(' ')));
    for (const svg of [await toSvg(canvas), await withHtml(canvas)]) {
      const hrefs = [...parse(svg).querySelectorAll('a')].flatMap(
        (a) => a.getAttribute('xlink:href') ?? a.getAttribute('href') ?? [],
      );
      expect([hrefs, svg.match(/>Link</g).length]).to.eql([safe, 6]);
    }
  });

  it('have upright and turned text where the screen has it', async () => {
    const canvas = await mount(
      free(
        'a',
        40,
        40,
        '<p style="writing-mode: vertical-rl">Downwards</p><p style="writing-mode: vertical-rl; text-orientation: upright">X</p>',
      ) +
        free('b', 240, 80, '<p style="rotate: -90deg; width: max-content">Upwards</p>') +
        free('c', 440, 80, '<p>Slanted</p>', 'rotation="45"'),
    );
    const textOf = await layOver(canvas);
    for (const paragraph of canvas.querySelectorAll('p')) {
      const [drawn, real] = [textOf(paragraph.textContent).getBoundingClientRect(), rectOfText(paragraph)];
      for (const side of ['left', 'right', 'top', 'bottom'])
        expect(drawn[side], paragraph.textContent).to.be.closeTo(real[side], 6);
    }
    const turnOf = (text) => Math.round(textOf(text).getCTM().b * 10) / 10 + 0;
    expect(['Downwards', 'X', 'Upwards', 'Slanted'].map(turnOf)).to.eql([1, 0, -1, 0.7]);
  });

  it('keep the direction of each text, when the SVG is put in a right-to-left page', async () => {
    const canvas = await mount(free('a', 240, 40, '<p dir="ltr">Send it!</p><p dir="auto">שלח עכשיו!</p>'));
    page.dir = 'rtl';
    Object.assign(canvas.style, { position: 'fixed', left: 0 });
    const textOf = await layOver(canvas);
    for (const paragraph of canvas.querySelectorAll('p')) {
      const text = textOf(paragraph.textContent);
      expect(text.getBoundingClientRect().left).to.be.closeTo(rectOfText(paragraph).left, 3);
      const [first, mark] = [0, text.textContent.length - 1].map((index) => {
        const range = document.createRange();
        range.setStart(text.firstChild, index);
        range.setEnd(text.firstChild, index + 1);
        return range.getBoundingClientRect().x;
      });
      expect(mark > first).to.equal(paragraph.dir === 'ltr');
    }
    page.removeAttribute('dir');
  });

  it('have the diagram of a canvas within a node', async () => {
    const inner = `<flow-canvas style="width: 400px; height: 200px">${node('b', 20, 20) + node('c', 220, 20) + edge('b', 'c', 'color="red" width="8"')}</flow-canvas>`;
    const canvas = await mount(free('a', 40, 40, inner, 'width="440"'));
    const spot = pointOn(canvas.querySelector('flow-edge'), 0.3);
    for (const pixels of await bothOf(canvas)) expect(pixels.at(spot)).to.equal('255,0,0');
    expect(textsOf(await toSvg(canvas))).to.eql(['b', 'c']);
  });

  it('are drawn at their scale, with a stylesheet over their own styles', async () => {
    const canvas = await mount(free('a', 240, 140, '<div class="mine" style="height: 40px; background: red"></div>'));
    const { x, y } = centerOf(canvas.querySelector('div'));
    const colorWith = async (stylesheet) =>
      (await pixelsOf(await toImage(canvas, { area: canvas.visibleArea, stylesheet }))).at({ x: x * 2, y: y * 2 });
    expect([await colorWith(), await colorWith('flow-node .mine { background: lime }')]).to.eql(['255,0,0', '0,255,0']);
  });

  it('are framed around content that lies outside its node', async () => {
    const canvas = await mount(node('a', 40, 40, '', '<b style="position: absolute; top: 200px">Far</b>'));
    for (const svg of [await toSvg(canvas), await withHtml(canvas)])
      expect(Number(parse(svg).documentElement.getAttribute('height'))).to.be.within(260, 275);
  });
});

describe('a picture that takes a while', () => {
  const COUNT = 220;
  const placeOf = (index) => ({ x: (index % 20) * 60, y: Math.floor(index / 20) * 200 });
  const ids = Array.from({ length: COUNT }, (_, index) => `n${index}`);
  const options = { area: { x: 0, y: 0, width: 1200, height: 2200 }, scale: 1, background: 'blue' };
  const elementsOf = (canvas) => canvas.querySelectorAll('flow-node').length;

  async function large() {
    const canvas = await mount('');
    canvas.diagram = { nodes: ids.map((id, index) => ({ id, ...placeOf(index), width: 40, height: 40 })), edges: [] };
    await canvas.settled;
    return canvas;
  }

  it('tells of its progress, and shows the whole of an edit that is made meanwhile', async () => {
    const canvas = await large();
    canvas.selection = { nodes: ['n1'] };
    const shares = [];
    const onProgress = (share) => {
      // By now about half of the nodes have been read.
      if (share > 0.45 && shares.at(-1) <= 0.45) {
        canvas.graph.update(ids, ({ y }) => ({ y: y + 100 }));
        canvas.graph.remove(['n0']);
        canvas.viewport = { x: -300, y: -900, zoom: 0.7 };
      }
      shares.push(share);
    };
    const { at } = await pixelsOf(await toImage(canvas, { ...options, onProgress }));
    const countAt = (down) =>
      ids.filter((_, index) => at({ x: placeOf(index).x + 20, y: placeOf(index).y + down }) === '255,255,255').length;
    expect([countAt(20), countAt(120)]).to.eql([0, COUNT - 1]);
    expect([shares, shares.at(-1)]).to.eql([shares.toSorted((a, b) => a - b), 1]);
    await canvas.settled;
    expect([canvas.viewport, canvas.selection.nodes]).to.eql([{ x: -300, y: -900, zoom: 0.7 }, ['n1']]);
    expect(elementsOf(canvas)).to.be.below(COUNT / 2);
  });

  it('ends when it is cancelled, and leaves the canvas as it was', async () => {
    const canvas = await large();
    const before = elementsOf(canvas);
    for (const limit of [0, 0.3]) {
      const cancel = new AbortController();
      const onProgress = (share) => share > limit && cancel.abort();
      const error = await toImage(canvas, { ...options, signal: cancel.signal, onProgress }).catch((error) => error);
      await canvas.settled;
      expect([error, elementsOf(canvas)]).to.eql([cancel.signal.reason, before]);
    }
  });

  it('is made of a canvas that never stops changing', async () => {
    const canvas = await mount(node('a', 40, 40, '', ''));
    const stop = canvas.use({
      setup: ({ view, graph }) => void view.eachFrame(() => (graph.updateNode('a', { x: Math.random() }), true)),
    });
    expect(textsOf(await toSvg(canvas))).to.eql(['a']);
    stop();
  });
});

describe('a canvas that is being printed', () => {
  it('has no highlight, needs no custom states in Firefox, and is then as it was', async () => {
    const canvas = await mount(node('a', 40, 40));
    await Object.assign(canvas, { selection: { nodes: ['a'] } }).settled;
    const [element, markup] = [nodeOf(canvas, 'a'), canvas.outerHTML];
    dispatchEvent(new Event('beforeprint'));
    expect(element.matches(':state(selected)')).to.equal(false);
    if (navigator.userAgent.includes('Firefox')) {
      // As in the copy that it prints.
      element.setState('shown', false);
      expect(element.checkVisibility()).to.equal(true);
    }
    dispatchEvent(new Event('afterprint'));
    expect([element.matches(':state(selected)'), canvas.outerHTML]).to.eql([true, markup]);
  });
});

// A policy cannot be taken back, so this comes last.
describe('a page that forbids inline styles', () => {
  it('still gets the HTML of its nodes in a bitmap', async () => {
    const canvas = await mount(free('a', 40, 40, '<div style="height: 40px; background: red"></div>'));
    const spot = centerOf(canvas.querySelector('div'));
    document.head.append(
      Object.assign(document.createElement('meta'), {
        httpEquiv: 'Content-Security-Policy',
        content: "style-src 'self'",
      }),
    );
    expect((await bothOf(canvas))[0].at(spot)).to.equal('255,0,0');
  });
});
