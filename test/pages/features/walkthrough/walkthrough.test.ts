import { expect } from 'chai';
import { describe, it } from 'node:test';
import { SCRIPT, usePages } from '../../../support/pages.js';

const EMBED = SCRIPT.replace('flow-elements.js', 'embed.js');
const TEXT = 'flowchart LR\n a[Order] --> b[Take the money] --> c[Ship]';
const LIST = `<ol><li data-flow-nodes="a">One</li><li data-flow-nodes="Take the money, c">Two</li><li>Three</li></ol>`;
const GAP = '<pre>' + '\n'.repeat(150) + '</pre>';
const embed = (attributes, content = '') => `<div data-flow-diagram="${TEXT}" ${attributes}>${content}</div>`;
const canvas = `<flow-canvas id="plan"><flow-node id="a" x="0" y="0"></flow-node><flow-node id="c" x="300" y="0"></flow-node></flow-canvas>`;

const serve = (body) => (request, response) =>
  response
    .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': "default-src 'self'" })
    .end(`<!doctype html><link rel="icon" href="/stories/hills.svg">${body}`);
const open = usePages({
  '/article': serve(`${EMBED}<a id="link" href="#tour-step-2">See</a>${embed('id="first"', LIST)}${GAP}
    ${embed('id="second"')}<flow-walkthrough id="tour" for="second">${LIST.replace('<li>', '<li id="end">')}</flow-walkthrough>${GAP}`),
  '/canvas': serve(`${SCRIPT}${canvas}<flow-walkthrough>${LIST}</flow-walkthrough>`),
});

const captionIn = (page, within) =>
  page.$$eval(`${within} li`, (all) =>
    all.filter((each) => each.checkVisibility({ visibilityProperty: true })).map((each) => each.textContent),
  );

/** Waits until just these nodes of a picture are at full strength. */
const lit = (page, id, ids) =>
  page.waitForFunction(
    (id, ids) => {
      const roots = [...document.querySelectorAll(`#${id} *`)].flatMap((each) => each.shadowRoot ?? []);
      const nodes = roots.flatMap((root) => [...root.querySelectorAll('g.node')]);
      return nodes.flatMap((each) => (getComputedStyle(each).opacity < 1 ? [] : each.dataset.id)).join('') === ids;
    },
    { timeout: 15000 },
    id,
    ids,
  );

const inView = (page, ...selectors) =>
  page.waitForFunction(
    (selectors) =>
      selectors
        .map((each) => document.querySelector(each).getBoundingClientRect())
        .every(({ top, bottom }) => top > -1 && bottom < innerHeight + 1),
    { timeout: 15000 },
    selectors,
  );

describe('a walkthrough in a page', () => {
  it('leads through a picture by buttons and keys, with no canvas, no scrolling and no entry for Back', async () => {
    const { page, complaints } = await open('/article');
    await lit(page, 'first', 'a');
    const state = () => page.evaluate(() => [scrollY, history.length, document.querySelector('pre').offsetTop]);
    const before = await state();
    await page.click('#first >>> [part~=next]');
    await lit(page, 'first', 'bc');
    expect([await captionIn(page, '#first'), new URL(page.url()).hash]).to.eql([['Two'], '#first-step-2']);
    await page.focus('#first >>> .scroller');
    await page.keyboard.press('End');
    await lit(page, 'first', 'abc');
    expect([await state(), await captionIn(page, '#tour')]).to.eql([before, ['One']]);
    expect(await page.evaluate(() => !!customElements.get('flow-canvas'))).to.equal(false);
    await page.emulateMediaType('print');
    expect(await captionIn(page, '#first')).to.eql(['One', 'Two', 'Three']);
    expect(complaints).to.eql([]);
  });

  it('opens the step that the address or a link names, far down, with its diagram in view', async () => {
    const { page } = await open('/article#end');
    await lit(page, 'second', 'abc');
    await inView(page, '#second', '#tour');
    expect(await captionIn(page, '#tour')).to.eql(['Three']);
    // The second time, the address does not change.
    for (let times = 2; times--;) {
      await page.click('#link');
      await lit(page, 'second', 'bc');
      await inView(page, '#second', '#tour');
    }
    expect(await captionIn(page, '#first')).to.eql(['One']);
  });

  it('is fetched by the main script, for the canvas before it', async () => {
    const { page, complaints } = await open('/canvas#plan-step-2');
    await page.waitForSelector('#a:state(dimmed)');
    expect(await captionIn(page, 'flow-walkthrough')).to.eql(['Two']);
    expect([await page.evaluate(() => !!customElements.get('flow-toolbar')), complaints]).to.eql([false, []]);
  });
});
