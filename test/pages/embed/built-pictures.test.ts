import { expect } from 'chai';
import { describe, it } from 'node:test';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import rehypeFlow from '../../../dist/rehype.js';
import { ORDER } from '../../support/page-pictures.js';
import { usePages } from '../../support/pages.js';

const WIDE = 'digraph { rankdir=LR; checkout -> compile -> test -> package -> publish }';
const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n\n`;
const article = await unified()
  .use(remarkParse)
  .use(remarkRehype)
  .use(rehypeFlow)
  .use(rehypeStringify)
  .process(`${fence('dot', WIDE)}${fence('mermaid', ORDER)}The end.`);
const open = usePages({
  '/': `<!doctype html><meta name="viewport" content="width=device-width">
    <script type="module" src="/dist/cdn/embed.js"></script>${article}`,
});

describe('pictures that were drawn when the site was built', () => {
  it('can be read on a phone with no script, and are a list to a screen reader', async () => {
    const { page } = await open('/', async (tab) => {
      await tab.setViewport({ width: 390, height: 800 });
      await tab.setJavaScriptEnabled(false);
    });
    const seen = await page.$$eval('[data-flow-diagram]', (figures) =>
      figures.map((figure) => ({
        scrolls: figure.scrollWidth > figure.clientWidth,
        text: Math.min(
          ...[...figure.querySelectorAll('text')].map((text) => text.getCTM().a * text.getAttribute('font-size')),
        ),
        beyondPicture: figure.scrollHeight - figure.querySelector('svg').getBoundingClientRect().height,
      })),
    );
    expect(seen.map(({ scrolls }) => scrolls)).to.eql([true, false]);
    for (const { text, beyondPicture } of seen) {
      expect(text).to.be.at.least(11);
      expect(beyondPicture).to.be.below(1);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
    expect(JSON.stringify(await page.accessibility.snapshot())).to.contain('In stock? If yes, leads to Pack and ship.');
  });

  it('come to life as they are, with no reader and no layout', async () => {
    const { page, requests, complaints } = await open('/', (tab) => tab.setViewport({ width: 760, height: 800 }));
    await page.waitForFunction(() => !document.querySelector('[data-flow-diagram] > svg'));
    expect(await page.$$eval('[data-flow-diagram] >>> g.node', ({ length }) => length)).to.equal(13);
    const code = await page.evaluate(
      (paths) => Promise.all(paths.map(async (path) => (await fetch(path)).text())),
      requests.filter((path) => path.endsWith('.js')),
    );
    expect(code.join())
      .to.contain('data-smallest-text')
      .and.not.to.match(/layerSpacing|rankdir/);
    expect(complaints).to.eql([]);
  });
});
