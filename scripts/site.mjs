// node scripts/site.mjs [folder]
// Writes the stories and the last build as a static site, with a gallery at its front. Default folder: site.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STORIES } from '../stories/list.js';
import { eachStory } from './story-browser.mjs';

const folder = process.argv[2] ?? 'site';
/** The part of a story that its picture shows, in CSS pixels. */
const FRAME = { width: 1080, height: 540 };

const card = ([name, title]) => `<a href="stories/${name}.html"><picture>
  <source srcset="pictures/${name}-dark.webp" media="(prefers-color-scheme: dark)">
  <img src="pictures/${name}-light.webp" alt="" width="${FRAME.width}" height="${FRAME.height}" loading="lazy">
</picture>${title}</a>`;

const { description } = JSON.parse(readFileSync('package.json', 'utf8'));
const gallery = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>flow-elements</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="stories/story.css">
<main class="gallery">
<h1>flow-elements</h1>
<p>${description}</p>
<div>${Object.entries(STORIES).map(card).join('\n')}</div>
</main>
</html>
`;

mkdirSync(join(folder, 'pictures'), { recursive: true });
cpSync('dist/cdn', join(folder, 'dist/cdn'), { recursive: true });
cpSync('stories', join(folder, 'stories'), { recursive: true, filter: (path) => !path.endsWith('frameworks') });
writeFileSync(join(folder, 'index.html'), gallery);
await eachStory(Object.keys(STORIES), async (page, name) => {
  const { x, y, width } = await (await page.$('flow-editor, flow-canvas')).boundingBox();
  const shown = Math.max(width, FRAME.width);
  const clip = { x, y, width: shown, height: FRAME.height, scale: 600 / shown };
  await page.screenshot({ path: join(folder, `pictures/${name}.webp`), clip, captureBeyondViewport: false });
});
console.log(`The site is in ${folder}. Any static server can serve it.`);
