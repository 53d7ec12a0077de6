// What `<flow-editor>` prints, and how it exports a large diagram.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, noteWith, pick, ready } from '../../support/editor.js';
import { needing, run } from '../../support/formats.js';
import { SCRIPT, settle, useOneTab } from '../../support/pages.js';

const pair = (x, y) => ({
  nodes: [
    { id: 'a', x: 0, y: 0, width: 40, height: 40, label: 'Westernmost warehouse', labelPosition: x ? 'left' : 'top' },
    { id: 'b', x, y, label: 'Last' },
  ],
  edges: [{ source: 'a', target: 'b' }],
});
const grid = (count) => ({
  nodes: Array.from({ length: count }, (_, index) => ({
    id: `n${index}`,
    x: (index % 50) * 150,
    y: Math.floor(index / 50) * 70,
    label: 'Step',
  })),
});
const editor = (diagram, attributes = '') =>
  `<flow-editor ${attributes}><script type="application/json">${JSON.stringify(diagram)}</script></flow-editor>`;
const article = (content) =>
  `<!doctype html>${SCRIPT}<body style="background: #111; color: #eee">Loose<h1>Heading</h1>
  <div style="transform: scale(1); overflow: hidden">${content}</div><p style="height: 3000px">Footer</p>`;

const openPage = useOneTab({
  '/wide': article(editor(pair(300, 40), 'theme="dark"')),
  '/tall': article(editor(pair(0, 400), 'theme="ocean"')),
  '/app': `<!doctype html>${SCRIPT}<h1>Heading</h1>${editor(pair(300, 40))}`,
  '/large': `<!doctype html>${SCRIPT}${editor(grid(400))}`,
  '/huge': `<!doctype html>${SCRIPT}${editor(grid(3100), 'theme="ocean"')}`,
});

async function open(path) {
  const { page } = await openPage(path);
  await ready(page);
  return page;
}

/** What is on paper: its words, its sheets, and on the first of those, how far the ink reaches and how much is dark. */
async function printed(page) {
  const pdf = await page.pdf({ format: 'a4', printBackground: true });
  const text = String(run('pdftotext', ['-raw', '-', '-'], pdf));
  const bytes = run('pdftoppm', ['-r', '40', '-gray', '-singlefile', '-'], pdf);
  const [header, ...size] = /^P5\s(\d+)\s(\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30));
  const [width, height] = size.map(Number);
  const pixels = [...bytes.subarray(header.length)];
  const ink = pixels.flatMap((gray, at) => (gray < 245 ? at : []));
  const spanOf = (values) => values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  return {
    words: text.match(/\w+/g),
    sheets: text.split('\f').length - 1,
    isLandscape: width > height,
    span: Math.max(spanOf(ink.map((at) => at % width)) / width, spanOf(ink.map((at) => at / width)) / height),
    dark: pixels.filter((gray) => gray < 110).length / pixels.length,
  };
}

describe('printing the editor', needing('pdftoppm'), () => {
  const WORDS = ['Westernmost', 'warehouse', 'Last'];

  for (const path of ['/wide', '/tall']) {
    it(`fills one light sheet with the ${path.slice(1)} diagram alone, and the screen is then as it was`, async () => {
      const page = await open(path);
      await page.evaluate(() => (window.print = () => (document.title = 'asked')));
      await pick(page, 'Export', 'Print');
      expect(await page.title()).to.equal('asked');
      await page.evaluate(() => scrollTo(0, 80));
      const state = () =>
        page.evaluate(() => [
          document.body.outerHTML,
          scrollY,
          document.querySelector('flow-canvas').viewport,
          getComputedStyle(document.querySelector('flow-node')).color,
        ]);
      const before = await state();
      const { words, sheets, isLandscape, span, dark } = await printed(page);
      expect(words).to.have.members(WORDS);
      expect([sheets, isLandscape]).to.eql([1, path === '/wide']);
      expect(span).to.be.within(0.8, 0.96);
      expect(dark).to.be.within(0.001, 0.02);
      await settle(page);
      expect(await state()).to.eql(before);
    });
  }

  it('is light also where the diagram is so large that it is painted', async () => {
    const page = await open('/huge');
    const { sheets, span, dark } = await printed(page);
    expect([sheets, span > 0.8, dark < 0.02]).to.eql([1, true, true]);
  });

  it('takes the browser’s own Print only where people mean the diagram', async () => {
    const page = await open('/wide');
    expect((await printed(page)).words).to.include.members(['Heading', 'Footer']);
    await page.click('[node-id="b"]');
    expect((await printed(page)).words).to.have.members(WORDS);
    await page.goto(new URL('/app', page.url()).href);
    await ready(page);
    expect((await printed(page)).words).to.have.members(WORDS);
  });
});

describe('a long export in the editor', () => {
  it('shows its progress, and ends by Cancel or by Escape', async () => {
    const page = await open('/large');
    // The picture cannot get past its last step, however fast the machine is.
    await page.evaluate(() => (HTMLCanvasElement.prototype.toBlob = () => {}));
    const byButton = async () => {
      await page.focus(button('Cancel'));
      await page.keyboard.press('Enter');
    };
    for (const cancel of [byButton, () => page.keyboard.press('Escape')]) {
      await pick(page, 'Export', 'PNG');
      await page.waitForFunction(
        () => document.querySelector('flow-editor').shadowRoot.querySelector('progress')?.value > 0,
      );
      await cancel();
      await noteWith(page, 'cancelled');
      expect(await page.$('flow-editor >>> progress')).to.equal(null);
      expect(await page.evaluate(() => document.activeElement.localName)).to.equal('flow-canvas');
    }
  });
});
