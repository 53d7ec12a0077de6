import axe from 'axe-core';
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { escaped, fence, framesShown, nodeBoxes, PHONE, smallestText, useArticles } from '../../support/embeds.js';
import { middleOf, SCRIPT } from '../../support/pages.js';

const ORDER = `flowchart LR
  a([Order placed]) --> b{Paid?}
  b -->|yes| c[Pack it]
  b -->|no| d[Remind]
  c --> e[Ship it]
  click e "#shipping"`;
const WIDE = `flowchart TD\n${Array.from({ length: 14 }, (_, n) => `top[Start] --> n${n}[Branch number ${n}]`).join('\n')}`;
const TALL = `flowchart TD\n${Array.from({ length: 30 }, (_, n) => `n${n} --> n${n + 1}`).join('\n')}`;
const MORE = '<p id="after">After</p><p id="shipping" style="margin: 3000px 0">Shipping</p>';
const embed = (text, more = '') => `<div data-flow-diagram="${escaped(text)}" ${more}></div>`;

const open = useArticles({
  '/order.mmd': ORDER,
  '/broken.mmd': 'flowchart LR\n  a --> b\n  b --> [',
  '/wide.mmd': (_, response) => response.end(Buffer.from(`\ufeff${ORDER.replaceAll('\n', '\r\n')}`, 'utf16le')),
});

async function shown(body, options?) {
  const opened = await open(body, options);
  await framesShown(opened.page);
  return opened;
}

const NODE = (id) => `body >>> g.node[data-id=${id}]`;
const signs = (page) =>
  page.$$eval('body >>> .more', (all) =>
    all.filter((sign) => sign.checkVisibility()).map(({ classList }) => classList[1]),
  );
async function faded(page) {
  await page.$eval('body >>> .scroller', (scroller) =>
    Promise.allSettled(scroller.getAnimations({ subtree: true }).map(({ finished }) => finished)),
  );
  return page.$$eval('body >>> g.node', (all) =>
    all.filter((node) => getComputedStyle(node).opacity < 1).map(({ dataset }) => dataset.id),
  );
}

async function swipe(page, from, by) {
  await page.touchscreen.touchStart(from.x, from.y);
  for (let step = 1; step <= 8; step++)
    await page.touchscreen.touchMove(from.x + (by.x * step) / 8, from.y + (by.y * step) / 8);
  await page.touchscreen.touchEnd();
}

describe('a diagram as a picture', () => {
  it('runs across where there is room, turns on a phone, and takes its own height', async () => {
    const { page, complaints } = await shown(`<div data-flow-src="/order.mmd">The order</div>${MORE}`);
    const gapBelow = async () =>
      (await page.$eval('#after', (after) => after.getBoundingClientRect().top)) -
      Math.max(...Object.values(await nodeBoxes(page)).map(({ bottom }) => bottom));
    const across = await nodeBoxes(page);
    expect(across.e.left).to.be.above(across.b.right);
    expect(await gapBelow()).to.be.within(0, 40);
    expect(await page.evaluate('document.body.innerText')).to.not.contain('The order');

    await page.setViewport({ width: 390, height: 844 });
    await page.waitForFunction(() => document.querySelector('[data-flow-frame]').offsetHeight > 300);
    const down = await nodeBoxes(page);
    expect(down.e.top).to.be.above(down.b.bottom);
    for (const { left, right } of Object.values(down)) expect(left >= 0 && right <= 390).to.equal(true);
    expect(await smallestText(page)).to.be.at.least(11);
    expect(await gapBelow()).to.be.within(0, 40);
    expect([await signs(page), complaints]).to.eql([[], []]);
  });

  it('keeps a height and a direction that the author gives', async () => {
    const { page } = await shown(embed(ORDER, 'data-flow-height="700" data-flow-direction="up"'));
    const { a, e } = await nodeBoxes(page);
    expect(e.bottom).to.be.below(a.top);
    expect(await page.$eval('[data-flow-diagram]', ({ offsetHeight }) => offsetHeight)).to.equal(700);
  });

  it('reads a file in UTF-16 with CRLF, under a strict policy', async () => {
    const headers = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
    const { page, complaints } = await shown('<div data-flow-src="/wide.mmd"></div>', { headers });
    expect([Object.keys(await nodeBoxes(page)).sort(), complaints]).to.eql([[...'abcde'], []]);
  });

  it('shows markup in a label as text', async () => {
    const { page } = await shown(fence('digraph { a [label="<img>&\\"b\\"&amp;lt;"] }', 'dot'));
    expect(await page.$eval(NODE('a'), (node) => [node.textContent, node.querySelector('img')])).to.eql([
      '<img>&"b"&lt;',
      null,
    ]);
  });

  it('starts at its beginning if it does not fit, shows that there is more, and goes full screen', async () => {
    const { page } = await shown(embed(TALL) + MORE, { viewport: PHONE });
    expect(await smallestText(page)).to.be.at.least(11);
    expect((await nodeBoxes(page)).n0.top).to.be.within(8, 40);
    expect(await signs(page)).to.eql(['bottom']);
    const topOf = () => page.$eval('#after', ({ offsetTop }) => offsetTop);
    const top = await topOf();

    await page.tap('body >>> [aria-label="Full screen"]');
    expect(await (await page.$('body >>> .scroller')).boundingBox()).to.include({ width: 390, height: 844 });
    await page.tap('body >>> [aria-label="Zoom in"]');
    expect(await smallestText(page)).to.be.above(14);
    await swipe(page, { x: 60, y: 700 }, { x: 0, y: -400 });
    await page.waitForSelector('body >>> .more.top:not([hidden])');

    await page.keyboard.press('Escape');
    await page.waitForSelector('body >>> .place [aria-label="Full screen"]:focus');
    expect([await signs(page), await topOf(), await page.evaluate('scrollY')]).to.eql([['bottom'], top, 0]);
  });

  it('lets a finger scroll the page, also after a tap, and moves sideways itself', async () => {
    const { page } = await shown(`<p style="height: 300px"></p>${embed(WIDE)}${MORE}`, { viewport: PHONE });
    expect(await signs(page)).to.eql(['right', 'left']);
    await page.tap(NODE('top'));
    const start = await middleOf(page, NODE('top'));
    await swipe(page, start, { x: 0, y: -200 });
    await page.waitForFunction('scrollY > 100');
    await page.reload();
    await framesShown(page);
    await page.evaluate('scrollTo(0, 0)');
    await swipe(page, start, { x: -150, y: 0 });
    expect((await middleOf(page, NODE('top'))).x).to.be.below(start.x - 80);
  });

  it('lets the wheel and the keys scroll the page after a click, and is dragged by a mouse', async () => {
    const { page } = await shown(embed(TALL, 'data-flow-height="400"') + MORE);
    const start = await middleOf(page, NODE('n3'));
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(start.x, start.y - 100, { steps: 4 });
    await page.mouse.up();
    expect((await middleOf(page, NODE('n3'))).y).to.be.closeTo(start.y - 100, 1);
    await page.mouse.wheel({ deltaY: 80 });
    await page.waitForFunction('scrollY >= 80');
    await page.keyboard.press('PageDown');
    await page.waitForFunction('scrollY > 400');
  });

  it('moves on when its arrow is pressed, and has its width in a flexbox', async () => {
    const { page } = await shown(`<div style="display: flex">${embed(TALL, 'data-flow-height="400"')}</div>`);
    expect(await page.$eval('[data-flow-frame]', ({ offsetWidth }) => offsetWidth)).to.equal(1084);
    await page.click('body >>> .more.bottom .icon');
    await page.waitForFunction((scroller) => scroller.scrollTop > 270, {}, await page.$('body >>> .scroller'));
  });

  it('is drawn in spite of a misspelt attribute, which is named', async () => {
    const { page, complaints } = await shown(embed(ORDER, 'data-flow-direction="sideways"'));
    expect(Object.keys(await nodeBoxes(page))).to.have.length(5);
    expect(complaints.join()).to.contain('"sideways"');
  });

  it('lights the neighbours of a node that is pointed at or tapped, and follows its link', async () => {
    const { page } = await shown(embed(ORDER) + MORE, { viewport: { width: 1100, height: 800, hasTouch: true } });
    await page.hover(NODE('c'));
    expect(await faded(page)).to.have.members(['a', 'd']);
    await page.hover('#after');
    expect(await faded(page)).to.eql([]);
    await page.tap(NODE('a'));
    expect(await faded(page)).to.have.members(['c', 'd', 'e']);
    await page.click(NODE('e'));
    await page.waitForFunction('location.hash === "#shipping"');
  });

  it('follows the font, and a dark mode that is only a class', async () => {
    const style = '<style>body { font-family: monospace } .dark { background: #111; color: oklch(0.9 0 0) }</style>';
    const { page } = await shown(style + embed(ORDER));
    const text = await page.$(`${NODE('c')} text`);
    expect(await text.evaluate((each) => getComputedStyle(each).fontFamily)).to.equal('monospace');
    const redOf = (each) => Number(/\d+/.exec(getComputedStyle(each).fill));
    expect(await text.evaluate(redOf)).to.be.below(60);
    await page.evaluate('document.body.classList.add("dark")');
    await page.waitForFunction((each) => Number(/\d+/.exec(getComputedStyle(each).fill)) > 200, {}, text);
  });

  it('is a list of steps to a screen reader, with its links', async () => {
    const { page } = await shown(`<main><h1>Orders</h1>${embed(ORDER, 'data-flow-label="An order"')}</main>`);
    const flat = (node) => [`${node.role}: ${node.name}`, ...(node.children ?? []).flatMap(flat)];
    const heard = flat(await page.accessibility.snapshot({ interestingOnly: false }));
    expect(heard).to.include.members(['figure: An order', 'link: Ship it']).and.not.include('StaticText: yes');
    expect(heard.find((line) => line.includes('Paid? '))).to.match(/yes.*Pack it.*no.*Remind/);
    await page.evaluate(axe.source);
    expect((await page.evaluate('axe.run()')).violations).to.eql([]);
  });

  it('leaves what is being read where it is, when it shows above that', async () => {
    const { page } = await open(
      `<style>* { overflow-anchor: none }</style><p style="height: 3000px"></p>${embed(TALL)}${MORE}`,
    );
    await page.$eval('#after', (after) => after.scrollIntoView());
    await framesShown(page);
    expect(await page.$eval('#after', (after) => after.getBoundingClientRect().top)).to.be.closeTo(0, 1);
  });

  it('changes the length of the page once, as it shows, with its captions', async () => {
    const steps = '<ol><li data-flow-nodes="a">One</li><li data-flow-nodes="b">Two<br>lines</li></ol>';
    const watch = `<script>tops = new Set(); (function look() { tops.add(after.offsetTop); requestAnimationFrame(look) })()</script>`;
    const { page } = await shown(`<div data-flow-src="/order.mmd" style="height: 320px">${steps}</div>${MORE}${watch}`);
    await page.waitForNetworkIdle({ idleTime: 200 });
    await page.focus('body >>> .scroller');
    await page.keyboard.press('ArrowRight');
    expect(await faded(page)).to.have.members([...'acde']);
    const tops = await page.evaluate('[...tops]');
    expect(tops, String(tops)).to.have.length(2);
  });

  it('keeps its stand-in, and says why a file cannot be read', async () => {
    const { page } = await open('<p data-flow-src="/broken.mmd">One</p><p data-flow-src="/gone.mmd">Two</p>');
    await page.waitForFunction(() => document.querySelectorAll('[role=note]').length === 2);
    expect(await page.evaluate('document.body.innerText')).to.match(/One\s+.*broken\.mmd.*Line 3[^]*Two\s+.*404/);
  });

  it('shows the later version with a note, if the earlier one is missing', async () => {
    const { page } = await shown(embed(ORDER, 'data-flow-compare="/gone.mmd"'));
    const note = await page.$eval('body >>> [role=note]', ({ textContent }) => textContent);
    expect(note).to.match(/What has changed is not shown.*gone\.mmd.*404/);
  });

  it('gives way to a canvas if it is large', async () => {
    const { page } = await shown(
      fence(`digraph { ${Array.from({ length: 260 }, (_, n) => `n${n}`).join(' -> ')} }`, 'dot'),
    );
    expect(await page.$eval('flow-canvas', ({ diagram }) => diagram.nodes.length)).to.equal(260);
    expect(await signs(page)).to.eql(['bottom']);
  });

  it('gives way to a canvas where widgets are asked for, or the page has the whole kit', async () => {
    const file = (more = '') => `<div data-flow-src="/order.mmd" ${more}></div>`;
    for (const opened of [await shown(file('data-flow-widgets="controls"')), await shown(file(), { script: SCRIPT })])
      expect(await opened.page.$eval('flow-canvas', ({ diagram }) => diagram.nodes.length)).to.equal(5);
  });
});
