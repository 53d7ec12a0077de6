import { expect } from 'chai';
import { describe, it } from 'node:test';
import { middleOf, settle, usePages } from '../../support/pages.js';

const PHONE = { width: 390, height: 700, hasTouch: true, isMobile: true };
const DESKTOP = { width: 1100, height: 700 };

const chain = (count, more?) => ({
  nodes: Array.from({ length: count }, (_, index) => ({ id: `n${index}`, label: `Step ${index}`, ...more?.(index) })),
  edges: Array.from({ length: count - 1 }, (_, index) => ({
    id: `e${index}`,
    source: `n${index}`,
    target: `n${index + 1}`,
    label: 'then',
  })),
});
const row = chain(8, (index) => ({
  x: index * 190,
  y: (index % 2) * 120,
  href: ['/elsewhere', undefined, '#n7'][index],
}));
const FILES = {
  loose: chain(4),
  row: { ...row, nodes: row.nodes.toReversed() },
  large: chain(900, (index) => ({ x: (index % 30) * 200, y: Math.floor(index / 30) * 90 })),
  pages: {
    nodes: [
      { id: 'first', label: 'On the first', x: 0, y: 0 },
      { id: 'more', page: true, label: 'More' },
      ...row.nodes.map((node) => ({ ...node, y: node.y + 5000, parent: 'more' })),
    ],
    edges: row.edges,
  },
};

const openPage = usePages({
  ...Object.fromEntries(Object.entries(FILES).map(([name, file]) => [`/${name}.json`, JSON.stringify(file)])),
  '/elsewhere': '<p>Elsewhere',
  '/article': (request, response) => {
    const attributes = new URL(request.url, 'http://a').searchParams.get('attributes');
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>
      <meta name="viewport" content="width=device-width"><script type="module" src="/dist/cdn/embed.js"></script>
      <body style="font-family: Georgia, serif"><p style="height: 150px">Before</p><div ${attributes}></div><p style="height: 4000px">After`);
  },
});

async function open(file, screen, more = '') {
  const query = new URLSearchParams({ attributes: `data-flow-src="/${file}.json" ${more}` });
  const opened = await openPage(`/article?${query}`, (page) => page.setViewport(screen));
  await opened.page.waitForFunction(() =>
    document.querySelector('flow-canvas')?.checkVisibility({ visibilityProperty: true }),
  );
  await settle(opened.page);
  return opened;
}

const viewportOf = (page) => page.$eval('flow-canvas', ({ viewport }) => viewport);
const centerOf = (page, id) =>
  page.$eval(
    'flow-canvas',
    (canvas, id) => {
      const { x, y, width, height } = canvas.boundsOf(id);
      return canvas.toClientPoint({ x: x + width / 2, y: y + height / 2 });
    },
    id,
  );
const signsOf = (page) =>
  page.$$eval('[data-flow-frame] >>> .more:not([hidden])', (all) => all.map((each) => each.classList[1]));
const dimmedIn = async (page) => (
  await settle(page),
  page.$eval('flow-canvas', (canvas) =>
    [...canvas.graph.nodes, ...canvas.graph.edges]
      .map(({ id }) => id)
      .filter((id) => canvas.elementOf(id).matches(':state(dimmed)'))
      .sort(),
  )
);

/** In pixels on the screen, as are the gaps between the nodes and the top and the bottom of the view. */
const sightOf = (page) =>
  page.$eval('flow-canvas', (canvas) => {
    const labels = [...canvas.querySelectorAll('flow-node, flow-edge')].flatMap((each) => [
      ...each.shadowRoot.querySelectorAll('.label'),
    ]);
    const view = canvas.shadowRoot.querySelector('[part=surface]').getBoundingClientRect();
    const boxes = [...canvas.querySelectorAll('flow-node')].map((each) => each.getBoundingClientRect());
    return {
      text: Math.min(...labels.map((each) => parseFloat(getComputedStyle(each).fontSize) * canvas.viewport.zoom)),
      font: getComputedStyle(labels[0]).fontFamily,
      gaps: [
        Math.min(...boxes.map(({ top }) => top - view.top)),
        Math.min(...boxes.map(({ bottom }) => view.bottom - bottom)),
      ],
      isClearOfButtons: canvas.querySelector('flow-controls').getBoundingClientRect().bottom <= view.top,
    };
  });

async function wayOf(page) {
  const [from, to] = [await centerOf(page, 'n0'), await centerOf(page, 'n3')];
  return Math.abs(to.x - from.x) > Math.abs(to.y - from.y)
    ? to.x > from.x
      ? 'right'
      : 'left'
    : to.y > from.y
      ? 'down'
      : 'up';
}

/** Each finger is its start and how far it goes. */
async function swipe(page, ...fingers) {
  const devtools = await page.createCDPSession();
  const send = (type, share) =>
    devtools.send('Input.dispatchTouchEvent', {
      type,
      touchPoints:
        type === 'touchEnd'
          ? []
          : fingers.map(([{ x, y }, dx, dy], id) => ({ id, x: x + dx * share, y: y + dy * share })),
    });
  await send('touchStart', 0);
  for (const share of [0.2, 0.4, 0.6, 0.8, 1, 1]) await send('touchMove', share);
  await send('touchEnd', 1);
  await settle(page);
}

async function expectScroll(page, input) {
  const before = await viewportOf(page);
  await page.evaluate(
    () =>
      void (globalThis.scrolled = new Promise((resolve) =>
        addEventListener('scrollend', () => resolve(scrollY), { once: true }),
      )),
  );
  await input();
  await page.waitForFunction(() => scrollY > 0, { timeout: 5000 });
  await page.evaluate(() => globalThis.scrolled);
  expect(await viewportOf(page)).to.eql(before);
  await page.evaluate(
    () => new Promise((resolve) => (addEventListener('scrollend', () => resolve(0), { once: true }), scrollTo(0, 0))),
  );
}

describe('the canvas of an embed', () => {
  it('is as high as its diagram, which runs down on a phone and across again in a wide window', async () => {
    const { page, complaints } = await open('loose', { width: 390, height: 700 });
    for (const way of ['down', 'right']) {
      const { text, gaps, font, isClearOfButtons } = await sightOf(page);
      expect([await wayOf(page), await signsOf(page), font, isClearOfButtons]).to.eql([
        way,
        [],
        'Georgia, serif',
        true,
      ]);
      expect(text).to.be.above(10.99);
      for (const gap of gaps) expect(gap).to.be.within(10, 30);
      await page.setViewport(DESKTOP);
      await page.waitForFunction(() => document.querySelector('flow-canvas').offsetHeight < 200);
      await settle(page);
    }
    expect(complaints).to.eql([]);
  });

  it('runs as its author says, with no layout named, and goes to its end by the sign that there is more', async () => {
    const { page } = await open('loose', PHONE, 'data-flow-direction="left"');
    expect([await wayOf(page), await signsOf(page)]).to.eql(['left', ['left']]);
    for (let taps = 0; taps < 2; taps++) {
      await page.tap('[data-flow-frame] >>> .more.left .icon');
      await settle(page);
    }
    expect(await signsOf(page)).to.eql(['right']);
    expect((await centerOf(page, 'n3')).x).to.be.within(70, 100);
  });

  it('starts a large diagram at its beginning, with text that can be read', async () => {
    const { page } = await open('large', PHONE);
    expect((await sightOf(page)).text).to.be.above(10.99);
    expect(await page.$eval('flow-canvas', (canvas) => !!canvas.elementOf('n0') && canvas.isVisible('n0'))).to.equal(
      true,
    );
    expect(await signsOf(page)).to.eql(['right', 'bottom']);
  });

  it('leaves the page its wheel and its keys after a click, and moves by a sideways wheel, Ctrl and a drag', async () => {
    const { page } = await open('row', DESKTOP, 'data-flow-widgets="controls minimap"');
    const { x, y } = await centerOf(page, 'n1');
    await page.mouse.click(x, y);
    for (const key of ['Space', 'PageDown', 'ArrowDown', 'End'])
      await expectScroll(page, () => page.keyboard.press(key));
    await expectScroll(page, () => page.mouse.wheel({ deltaY: 100 }));
    await page.hover('flow-minimap');
    await expectScroll(page, () => page.mouse.wheel({ deltaY: 100 }));

    const start = await viewportOf(page);
    const link = await centerOf(page, 'n0');
    await page.mouse.move(link.x, link.y);
    await page.mouse.down();
    await page.mouse.move(link.x + 40, link.y, { steps: 4 });
    await page.mouse.up();
    await page.mouse.wheel({ deltaX: 200 });
    await settle(page);
    expect((await viewportOf(page)).x).to.equal(start.x - 160);
    expect(await signsOf(page)).to.eql(['right', 'left']);
    await page.keyboard.down('Control');
    await page.mouse.wheel({ deltaY: -100 });
    await settle(page);
    expect((await viewportOf(page)).zoom).to.be.above(start.zoom);
    expect(await page.browserContext().pages()).to.have.length(1);
  });

  it('lights what is tapped, then still scrolls by one finger, and moves by a sideways swipe or two fingers', async () => {
    const { page } = await open('row', PHONE);
    const at = await centerOf(page, 'n1');
    await page.touchscreen.tap(at.x, at.y);
    expect(await dimmedIn(page)).to.eql(['e2', 'e3', 'e4', 'e5', 'e6', 'n3', 'n4', 'n5', 'n6', 'n7']);
    await expectScroll(page, () => swipe(page, [at, 10, -100]));
    const start = await viewportOf(page);
    await swipe(page, [await centerOf(page, 'n0'), -60, 0]);
    expect((await viewportOf(page)).x).to.be.closeTo(start.x - 60, 1);
    await swipe(page, [at, 0, -50], [{ x: at.x - 80, y: at.y }, 0, -50]);
    expect((await viewportOf(page)).y).to.be.closeTo(start.y - 50, 2);
    expect(await page.evaluate(() => scrollY)).to.equal(0);

    await page.tap('[data-flow-frame] >>> .stage > button:not([hidden])');
    await page.waitForFunction(() => document.querySelector('flow-canvas').offsetHeight > 600);
    await settle(page);
    await settle(page);
    const full = await viewportOf(page);
    await swipe(page, [await middleOf(page, 'flow-canvas'), 0, -60]);
    expect((await viewportOf(page)).y).to.be.closeTo(full.y - 60, 1);
    const selected = await centerOf(page, 'n1');
    await page.mouse.click(selected.x, selected.y);
    await page.keyboard.press('Escape');
    await page.waitForFunction(() => document.querySelector('flow-canvas').offsetHeight < 400);
  });

  it('lights the neighbours of what the mouse or the keyboard is on', async () => {
    const { page } = await open('loose', DESKTOP);
    const { x, y } = await centerOf(page, 'n3');
    await page.mouse.move(x, y);
    expect(await dimmedIn(page)).to.eql(['e0', 'e1', 'n0', 'n1']);
    await page.mouse.move(5, 5);
    expect(await dimmedIn(page)).to.eql([]);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Home');
    expect(await dimmedIn(page)).to.eql(['e1', 'e2', 'n2', 'n3']);
    await page.keyboard.press('Tab');
    expect(await dimmedIn(page)).to.eql([]);
  });

  it('follows a link once, by a click anywhere on its node, a middle click or Enter', async () => {
    const { page } = await open('row', DESKTOP);
    const context = page.browserContext();
    const { x, y } = await centerOf(page, 'n0');
    const byKeys = async () => {
      await page.$eval('flow-canvas', (canvas) => canvas.focus());
      for (const key of ['ArrowRight', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
    };
    for (const follow of [
      () => page.mouse.click(x - 50, y),
      () => page.mouse.click(x, y, { button: 'middle' }),
      byKeys,
    ]) {
      await follow();
      const tab = await (await context.waitForTarget((target) => target.url().endsWith('/elsewhere'))).page();
      expect(await context.pages()).to.have.length(2);
      await tab.close();
      await page.bringToFront();
    }
    const inner = await centerOf(page, 'n2');
    await page.mouse.click(inner.x, inner.y);
    await settle(page);
    expect(await page.$eval('flow-canvas', (canvas) => [canvas.isVisible('n7'), location.hash])).to.eql([true, '']);
  });

  it('shows another page from its beginning, and tells screen readers of that page', async () => {
    const { page } = await open('pages', PHONE, 'data-flow-widgets="controls pages"');
    const outline = () => page.$eval('[data-flow-frame] >>> .outline', ({ textContent }) => textContent);
    expect(await outline()).to.equal('On the first.');
    await (await page.waitForSelector('flow-pages >>> [role=tab][aria-selected=false]')).tap();
    await page.waitForFunction(() =>
      /^Step 0/.test(document.querySelector('[data-flow-frame]').shadowRoot.querySelector('.outline').textContent),
    );
    await settle(page);
    expect((await sightOf(page)).text).to.be.above(10.99);
    expect(await page.$eval('flow-canvas', (canvas) => canvas.isVisible('n0'))).to.equal(true);
  });
});
