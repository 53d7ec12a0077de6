// node scripts/screenshots.mjs FOLDER [story …]
// Saves each story, light and dark, as it looks with the built script. With no arguments, renews the README's picture.
import { mkdirSync } from 'node:fs';
import { STORIES } from '../stories/list.js';
import { eachStory, withStories } from './story-browser.mjs';

const [folder, ...names] = process.argv.slice(2);

function everyStory() {
  mkdirSync(folder, { recursive: true });
  const save = (page, name) => page.screenshot({ path: `${folder}/${name}.png` });
  return eachStory(names.length ? names : Object.keys(STORIES), save);
}

async function readme(page, open) {
  await open('index', 'light');
  await page.click('[node-id=charge]');
  await page.$eval('flow-canvas', (canvas) => canvas.settled);
  await (await page.$('flow-editor')).screenshot({ path: 'docs/screenshot.png' });
}

await (folder ? everyStory() : withStories(1.5, readme));
