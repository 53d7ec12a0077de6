import puppeteer from 'puppeteer-core';
import { launchOptions } from './browser.mjs';
import { serve } from './serve.mjs';

/** Gives `work` a page, and a function that shows a story in it, light or dark, with the last build. */
export async function withStories(deviceScaleFactor, work) {
  const server = await serve();
  const browser = await puppeteer.launch(launchOptions());
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1480, height: 860, deviceScaleFactor });
    await work(page, async (name, scheme) => {
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
      await page.goto(`${server.origin}/stories/${name}.html`);
      await page.waitForNetworkIdle({ idleTime: 150 });
      await page.$$eval('flow-canvas', (canvases) => Promise.all(canvases.map((canvas) => canvas.settled)));
    });
  } finally {
    await browser.close();
    server.close();
  }
}

/** Calls `work` while the page shows each of these stories, light and then dark. */
export function eachStory(names, work) {
  return withStories(1, async (page, open) => {
    for (const name of names) {
      for (const scheme of ['light', 'dark']) {
        await open(name, scheme);
        await work(page, `${name}-${scheme}`);
      }
    }
  });
}
