// node scripts/screenshots.mjs FOLDER [story …]
// Saves each story, light and dark, as it looks with the built script. With no arguments, renews the README's picture.
import { mkdirSync, readdirSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { launchOptions } from './browser.mjs';
import { serve } from './serve.mjs';

const [folder, ...names] = process.argv.slice(2);
const all = readdirSync('stories').flatMap((file) => (file.endsWith('.html') ? file.slice(0, -5) : []));
const server = await serve();
const browser = await puppeteer.launch(await launchOptions());
const page = await browser.newPage();
await page.setViewport({ width: 1480, height: 860, deviceScaleFactor: folder ? 1 : 1.5 });

async function open(name, scheme) {
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
  await page.goto(`${server.origin}/stories/${name}.html`, { waitUntil: 'networkidle0' });
  await page.$$eval('flow-canvas', (canvases) => Promise.all(canvases.map((canvas) => canvas.settled)));
}

if (folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of names.length ? names : all) {
    for (const scheme of ['light', 'dark']) {
      await open(name, scheme);
      await page.screenshot({ path: `${folder}/${name}-${scheme}.png` });
    }
  }
} else {
  await open('index', 'light');
  await page.click('[node-id=charge]');
  await page.$eval('flow-canvas', (canvas) => canvas.settled);
  await (await page.$('flow-editor')).screenshot({ path: 'docs/screenshot.png' });
}
await browser.close();
server.close();
