// What a reader's browser fetches for the pictures of an article.
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { articleOf, FLOWCHART, WAYS } from '../../bench/articles/pages.mjs';
import { usePages } from '../../support/pages.js';

/** In bytes, gzipped. Mermaid fetches 235 kB for the same flowchart. */
const PICTURE_CAP = 215_000;
const LIT_OR_CANVAS = /node_modules\/(lit|@lit)|\/elements\/(canvas|node)\/|\/core\/input\//;
const ON_USE = /htmlparser2|\/layout\/lanes\/|\/model\/transactions|\/formats\/dot\//;

const inPlace = (markup: string) => articleOf({ ...WAYS.fence, markup }, 1);
const open = usePages({
  '/fence': articleOf(WAYS.fence, 1),
  '/src': articleOf(WAYS.src, 1),
  '/twenty': articleOf(WAYS.fence, 20),
  '/far': inPlace(`<div style="height: 5000px"></div>${WAYS.fence.markup}`),
  '/html': inPlace('<pre><code class="language-mermaid">graph LR; a["&lt;b>I&lt;/b> #hearts; it"]</code></pre>'),
  '/order.mmd': FLOWCHART,
});

const read = (path: string) => readFileSync(`.${path}`, 'utf8');
const scriptsIn = (requests: string[]) => requests.filter((path) => path.endsWith('.js'));
const sourcesOf = (path: string): string[] =>
  read(path).includes('sourceMappingURL') ? JSON.parse(read(`${path}.map`)).sources : [];
const pictureAt = (page, place = 1) => page.waitForSelector(`section:nth-of-type(${place}) >>> g.node`);

describe('a picture in an article', () => {
  for (const path of ['/fence', '/src'])
    it(`is within its size as ${path}, with no Lit, no canvas and no worker`, async () => {
      const { page, requests } = await open(path);
      await pictureAt(page);
      const scripts = scriptsIn(requests);
      const bytes = scripts.reduce((sum, each) => sum + gzipSync(read(each), { level: 9 }).length, 0);
      expect(bytes).to.be.within(50_000, PICTURE_CAP);
      expect(scripts.flatMap(sourcesOf).filter((each) => LIT_OR_CANVAS.test(each) || ON_USE.test(each))).to.eql([]);
      expect(page.workers()).to.eql([]);
    });

  it('shares each file with nineteen others', async () => {
    const { page, requests } = await open('/twenty');
    await pictureAt(page);
    const first = scriptsIn(requests);
    await page.setViewport({ width: 1100, height: 20_000 });
    for (let place = 2; place <= 20; place++) await pictureAt(page, place);
    expect(scriptsIn(requests)).to.eql([...new Set(first)]);
  });

  it('fetches nothing but embed.js until it is near', async () => {
    const { page, requests } = await open('/far');
    await page.waitForNetworkIdle({ idleTime: 200 });
    expect(scriptsIn(requests).filter((path) => !/\/(embed|loader)[-.]/.test(path))).to.eql([]);
    await page.keyboard.press('End');
    await pictureAt(page);
  });

  it('fetches the HTML parser for a label that needs it', async () => {
    const node = await pictureAt((await open('/html')).page);
    expect(await node.evaluate(({ dataset }) => dataset.label)).to.equal('I ♥ it');
  });
});
