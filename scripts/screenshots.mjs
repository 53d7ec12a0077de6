// node scripts/screenshots.mjs FOLDER [story …]
// Saves each story, light and dark, as it looks with the built script. With no arguments, renews the README's picture.
import { mkdirSync } from 'node:fs';
import { STORIES } from '../stories/list.js';
import { withStories } from './story-browser.mjs';

const [folder, ...names] = process.argv.slice(2);

async function everyStory(page, open) {
  mkdirSync(folder, { recursive: true });
  for (const name of names.length ? names : Object.keys(STORIES)) {
    for (const scheme of ['light', 'dark']) {
      await open(name, scheme);
      await page.screenshot({ path: `${folder}/${name}-${scheme}.png` });
    }
  }
}

async function readme(page, open) {
  await open('index', 'light');
  await page.click('[node-id=charge]');
  await page.$eval('flow-canvas', (canvas) => canvas.settled);
  await (await page.$('flow-editor')).screenshot({ path: 'docs/screenshot.png' });
}

await (folder ? withStories(1, everyStory) : withStories(1.5, readme));
