import { expect } from 'chai';
import { describe, it } from 'node:test';
import { SCRIPT, usePages } from '../../support/pages.js';

const open = usePages({
  '/': `<!doctype html>${SCRIPT}<flow-canvas style="height: 300px"><flow-node node-id="a" label="A" x="0" y="0"></flow-node></flow-canvas>`,
});

describe('a tab that is hidden while a frame is due', () => {
  it('still draws what it is asked', async () => {
    const { page } = await open('/');
    await page.waitForSelector('flow-node:state(shown)');
    await page.evaluate(`
      window.canvas = document.querySelector('flow-canvas');
      canvas.use({ setup: ({ view }) => view.eachFrame(() => !document.hidden) });
    `);
    await (await page.browserContext().newPage()).bringToFront();
    await page.waitForFunction('document.hidden', { polling: 20 });
    await page.evaluate(`
      canvas.graph.addNode({ id: 'b', label: 'B', x: 200, y: 0 });
      void canvas.settled.then(() => (window.isSettled = true));
    `);
    await page.waitForFunction('window.isSettled', { polling: 20 });
    expect(await page.evaluate(`canvas.querySelectorAll('flow-node:state(shown)').length`)).to.equal(2);
  });
});
