import axe from 'axe-core';
import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { describe, it } from 'node:test';
import { createServer } from 'vite';
import { framesShown } from '../support/embeds.js';
import { diagramOf, drag, useOneTab } from '../support/pages.js';

const open = useOneTab();

/** An embed starts only near the screen. */
async function showEmbeds(page) {
  const embeds = await page.$$('article :is(pre, [data-flow-src])');
  for (const embed of embeds) {
    await embed.evaluate((each) => each.scrollIntoView());
    await page.waitForFunction((each) => each.matches('[data-flow-replaced], :has(> [data-flow-frame])'), {}, embed);
  }
  await framesShown(page, embeds.length);
}

async function expectWorking({ page, complaints }) {
  await page.waitForSelector('details pre');
  if (await page.$('[data-flow-src]')) await showEmbeds(page);
  else await page.waitForSelector('flow-node:state(shown), flow-edge:state(shown), flow-canvas >>> .far canvas');
  expect(await page.$eval('details pre', (source) => source.textContent))
    .to.match(/<flow-(canvas|editor)|data-flow-src/)
    .and.not.contain('html-proxy');
  expect(await page.$('nav [aria-current]')).to.not.equal(null);
  expect(complaints).to.eql([]);
}

async function accessibilityFaults(page, scheme) {
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}

describe('the stories', () => {
  for (const file of readdirSync('stories').filter((each) => each.endsWith('.html'))) {
    it(`${file} draws, shows its source, complains of nothing, and passes axe-core`, async () => {
      const opened = await open(`/stories/${file}`);
      await expectWorking(opened);
      await opened.page.evaluate(axe.source);
      // Light comes last, as the next story loads in this tab.
      for (const scheme of ['dark', 'light']) expect(await accessibilityFaults(opened.page, scheme)).to.eql([]);
    });
  }

  it('run from the source under the dev server', async () => {
    const server = await createServer({ logLevel: 'error', server: { host: '127.0.0.1', port: 0, watch: null } });
    try {
      await server.listen();
      const opened = await open(`${server.resolvedUrls.local[0]}stories/port-layouts.html`);
      await expectWorking(opened);
      expect(opened.requests).to.contain('/src/elements/canvas/canvas.ts');
    } finally {
      await server.close();
    }
  });

  it('controlled applies or ignores a drag, as its box says', async () => {
    const { page } = await open('/stories/controlled.html');
    await drag(page, '[node-id=lint]', { x: 40, y: 0 });
    await page.click('#accept');
    await drag(page, '[node-id=lint]', { x: 40, y: 0 });
    expect((await diagramOf(page)).nodes[2].x).to.equal(280);
  });

  it('together loses both faces of a tab that is closed', async () => {
    const { page } = await open('/stories/together.html');
    const hasPeers = (count) =>
      page.waitForFunction(
        (n) => document.querySelector('flow-collab').peers?.length === n,
        { polling: 50, timeout: 15_000 },
        count,
      );
    const tab = await page.browserContext().newPage();
    await tab.goto(page.url());
    await hasPeers(3);
    await tab.goto('about:blank');
    await tab.close();
    // A face that nobody takes away goes by itself after 30 seconds.
    await hasPeers(1);
  });

  it('custom-nodes carries typed text along its edge', async () => {
    const { page } = await open('/stories/custom-nodes.html');
    await page.click('#text');
    await page.keyboard.type('!');
    expect(await page.$eval('output', (output) => output.textContent)).to.equal('Hello!');
  });
});
