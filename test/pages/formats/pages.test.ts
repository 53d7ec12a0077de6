// A document with several pages in a browser: opened, pictured, exported and printed.
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { parseDiagram } from '../../../src/model.js';
import { button, noteWith, pick, ready } from '../../support/editor.js';
import { needing, read, run } from '../../support/formats.js';
import { diagramOf, drag, SCRIPT, settle, usePages } from '../../support/pages.js';

const BOOK = {
  meta: { firstPage: { id: 'one', label: 'Front' } },
  nodes: [
    { id: 'a', label: 'Door', x: 0, y: 0, href: '#two' },
    { id: 'two', label: 'In/out', page: true },
    { id: 'b', label: 'Yard', parent: 'two', x: 900, y: 0 },
    { id: 'c', label: 'Shed', parent: 'two', x: 1300, y: 0 },
    { id: 'three', label: 'Blank', page: true },
  ],
  edges: [{ id: 'path', source: 'b', target: 'c' }],
};
const POLICY = "default-src 'self'; img-src data:; require-trusted-types-for 'script'";

const open = usePages({
  '/book.drawio': await writeDiagram(BOOK, 'drawio'),
  '/editor': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
      .end(`<!doctype html>${SCRIPT}<h1>Heading</h1><flow-editor theme="dark" src="/book.drawio"></flow-editor>`),
  '/wrapped': `<!doctype html>${SCRIPT}<flow-editor><flow-canvas src="/book.drawio"></flow-canvas></flow-editor>`,
  '/written': `<!doctype html>${SCRIPT}${await writeDiagram(BOOK, 'html')}`,
  '/own': `<!doctype html>${SCRIPT}<style>#plan b { color: rgb(200, 0, 100) }</style>
    <flow-canvas id="plan">
      <template data-type="sign"><i data-text="data.words"></i></template>
      <flow-node id="a" x="20" y="20" label="Door" href="#two"></flow-node>
      <flow-node id="two" page label="Back">
        <flow-node id="b" x="900" y="0"><b>Yard</b><input type="radio" name="gate" checked></flow-node>
        <flow-node id="c" x="1200" y="0" label="Shed" href="#a"></flow-node>
      </flow-node>
      <flow-edge source="b" target="c" label="path"></flow-edge>
    </flow-canvas>`,
});

async function openEditor() {
  const opened = await open('/editor');
  await ready(opened.page);
  return opened;
}

async function turnTo(page, name) {
  await (await page.waitForSelector(`::-p-aria([name="${name}"][role="tab"])`)).click();
  await settle(page);
}

/** Picks from the Export menu, and gives the file that the editor offers. */
async function exported(page, ...names) {
  await page.evaluate(() => {
    globalThis.offered = new Promise((resolve) => {
      let blob;
      URL.createObjectURL = (given) => ((blob = given), '#');
      HTMLAnchorElement.prototype.click = async function () {
        resolve({ name: this.download, bytes: [...new Uint8Array(await blob.arrayBuffer())] });
      };
    });
  });
  await page.click(button('Export'));
  for (const name of names) await (await page.waitForSelector(`::-p-aria([name="${name}"][role="menuitem"])`)).click();
  const { name, bytes } = await page.evaluate(() => globalThis.offered);
  return { name, bytes: Buffer.from(bytes), text: String(Buffer.from(bytes)) };
}

describe('pages', () => {
  it('are all in the markup that is written', async () => {
    const { page, complaints } = await open('/written');
    expect([await diagramOf(page), complaints]).to.eql([parseDiagram(BOOK), []]);
  });

  it('are pictured with their HTML while another is on show, which nothing disturbs', async () => {
    const { page, complaints } = await open('/own');
    await page.click('#a', { offset: { x: 6, y: 12 } });
    await settle(page);
    await page.$eval('flow-canvas', (canvas) => (canvas.decorate('c', { label: 'Barn' }), canvas.settled));
    const state = () =>
      page.$eval('flow-canvas', (canvas) => [
        canvas.scope,
        canvas.viewport,
        canvas.selection,
        canvas.outerHTML,
        canvas.querySelector('input').checked,
        document.activeElement.id,
      ]);
    const before = await state();
    const { shown, other, copied, heard } = await page.$eval('flow-canvas', async (canvas) => {
      const { toImage, toSvg } = await import('/dist/cdn/image.js');
      const heard = [];
      for (const type of ['scope', 'select', 'viewport', 'change', 'ready', 'mount'])
        addEventListener(`flow-${type}`, () => heard.push(type));
      const other = await toSvg(canvas, { page: 'Back', background: 'teal' });
      const copied = await (await toImage(canvas, { page: 1, type: 'svg' })).text();
      return { other, copied, shown: await toSvg(canvas), heard };
    });
    expect(shown)
      .to.contain('Door')
      .and.not.match(/Yard|href=/);
    for (const svg of [other, copied])
      expect(svg)
        .to.contain('Yard')
        .and.contain('Barn')
        .and.contain('path<')
        .and.not.match(/Door|href="#a/);
    expect(other)
      .to.contain('#c80064')
      .and.match(/class="background"[^>]* fill="#008080"/);
    expect([await state(), heard, complaints]).to.eql([before, [], []]);
  });
});

describe('the editor', () => {
  it('opens all pages, keeps an edit while another is on show, and exports all or that one', async () => {
    const { page, complaints } = await openEditor();
    await drag(page, '[node-id="a"]', { x: 80, y: 0 });
    const { x } = (await diagramOf(page)).nodes[0];
    await turnTo(page, 'In/out');
    const whole = await exported(page, 'draw.io');
    const back = await read(whole.text, { page: 'all' });
    expect([whole.name, back.pages, back.node.a.x, x > 0]).to.eql([
      'diagram.drawio',
      ['Front', 'In/out', 'Blank'],
      x,
      true,
    ]);
    for (const [kind, extension, note] of [
      ['SVG', 'svg', 'only the page “In/out”'],
      ['Mermaid', 'mmd', '“In/out”, since this format has no pages'],
    ]) {
      const { name, text } = await exported(page, kind);
      expect([name, text.includes('Yard'), text.includes('Door')]).to.eql([
        `diagram - In out.${extension}`,
        true,
        false,
      ]);
      await noteWith(page, note);
    }
    const files = unzipSync((await exported(page, 'All pages', 'PNG files, in a ZIP')).bytes);
    expect(Object.keys(files)).to.eql(['1 Front.png', '2 In out.png', '3 Blank.png']);
    const [front, second] = Object.values(files).map((png) => Buffer.from(png).readUInt32BE(16));
    expect([front < 500, second > 900, complaints]).to.eql([true, true, []]);
  });

  it('has all pages of the `src` of a canvas in it', async () => {
    const { page } = await open('/wrapped');
    await ready(page);
    await turnTo(page, 'In/out');
    expect(await page.$eval('flow-canvas', ({ scope }) => scope)).to.equal('two');
  });

  it('prints each page on a light sheet of its own, under its name', needing('pdftoppm'), async () => {
    const { page, complaints } = await openEditor();
    await turnTo(page, 'In/out');
    await page.evaluate(() => (window.print = () => (document.title = 'asked')));
    const state = () =>
      page.evaluate(() => [
        document.documentElement.childElementCount,
        getComputedStyle(document.querySelector('[node-id="b"]')).color,
      ]);
    const before = await state();
    await pick(page, 'Export', 'Print');
    await page.waitForFunction(() => document.title === 'asked');
    const pdf = await page.pdf({ format: 'a4', printBackground: true });
    const sheets = String(run('pdftotext', ['-raw', '-', '-'], pdf))
      .split('\f')
      .slice(0, -1);
    expect(sheets.map((text) => text.match(/\S+/g))).to.eql([['Front', 'Door'], ['In/out', 'Yard', 'Shed'], ['Blank']]);
    const pixels = run('pdftoppm', ['-r', '30', '-gray', '-singlefile', '-'], pdf);
    expect(pixels.filter((gray) => gray < 110).length / pixels.length).to.be.within(0.001, 0.1);
    expect(pixels.filter((gray) => gray > 245).length / pixels.length).to.be.above(0.85);
    expect([await state(), complaints]).to.eql([before, []]);
  });
});
