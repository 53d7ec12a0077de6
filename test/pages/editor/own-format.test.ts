// A format that the app registers works wherever the kit's own do.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, notesOf, noteWith, openFile, ready, useFolder } from '../../support/editor.js';
import { diagramOf, settle, usePages } from '../../support/pages.js';

const APP = `<script type="module">
  import '/dist/cdn/flow-elements.js';
  import { registerFormat } from '/dist/cdn/formats.js';
  window.registerFormat = registerFormat;
  registerFormat('names', {
    label: 'List of names',
    extension: '.txt',
    detect: (text) => text.startsWith('names:'),
    read(text) {
      if (text.includes('!')) throw new Error('A name cannot shout.');
      return { nodes: text.slice(6).trim().split(' ').map((id) => ({ id, label: id })) };
    },
    write: ({ nodes }) => 'names: ' + nodes.map(({ id }) => id).join(' '),
  });
  registerFormat('links', {
    detect: (text) => text.includes('"links"'),
    read: (text) => ({ nodes: JSON.parse(text).nodes, edges: JSON.parse(text).links }),
  });
</script>`;
const openPage = usePages({
  '/editor': `<!doctype html>${APP}<flow-editor src="/start.txt"></flow-editor>
    <button onclick="document.querySelector('flow-canvas').run('export', 'names')">Mine</button>`,
  '/canvas': `<!doctype html>${APP}<flow-canvas src="/links.json"></flow-canvas>`,
  '/start.txt': 'names: Ada Bo',
  '/links.json': JSON.stringify({ nodes: [{ id: 'a' }, { id: 'b' }], links: [{ source: 'a', target: 'b' }] }),
});
const folder = useFolder();

async function open() {
  const { page } = await openPage('/editor');
  await ready(page);
  return page;
}

const labelsOf = async (page) => (await diagramOf(page)).nodes.map(({ label }) => label);

describe('a registered format in a page', () => {
  it('comes from src, and is laid out', async () => {
    const page = await open();
    const [ada, bo] = (await diagramOf(page)).nodes;
    expect([ada.label, bo.label, ada.y === bo.y && ada.x === bo.x]).to.eql(['Ada', 'Bo', false]);
  });

  it("comes from src though it looks like the kit's own JSON", async () => {
    const { page } = await openPage('/canvas');
    expect((await diagramOf(page)).edges).to.have.length(1);
  });

  it('opens from a file, and one that its reader refuses changes nothing', async () => {
    const page = await open();
    expect(await openFile(page, folder.write('bad.txt', 'names: No!'))).to.match(/as names: A name cannot shout/);
    expect(await labelsOf(page)).to.eql(['Ada', 'Bo']);
    await openFile(page, folder.write('good.txt', 'names: Cy'));
    expect(await labelsOf(page)).to.eql(['Cy']);
  });

  it('opens from a drop', async () => {
    const page = await open();
    const devtools = await page.createCDPSession();
    const data = { items: [], files: [folder.write('dropped.txt', 'names: Di')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
    await noteWith(page, 'dropped.txt');
    expect(await labelsOf(page)).to.eql(['Di']);
  });

  it('is added by a paste, where other text becomes one node', async () => {
    const page = await open();
    await page.browserContext().overridePermissions(new URL(page.url()).origin, ['clipboard-sanitized-write']);
    await page.mouse.click(500, 550);
    await page.keyboard.down('Control');
    for (const text of ['Some words', 'names: Ed']) {
      await page.evaluate((words) => navigator.clipboard.writeText(words), text);
      await page.keyboard.press('v');
    }
    await page.waitForFunction(() => document.querySelector('flow-canvas').graph.nodes.length > 3);
    await settle(page);
    expect([await labelsOf(page), await notesOf(page)]).to.eql([['Ada', 'Bo', 'Some words', 'Ed'], []]);
  });

  it('is in the Export menu if it can be written, also when it came late', async () => {
    const page = await open();
    await page.evaluate(`registerFormat('head-count', { write: ({ nodes }) => String(nodes.length) })`);
    await page.click(button('Export'));
    const menu = await page.$eval('flow-editor >>> .popup', ({ innerText }) => innerText);
    expect(menu).to.contain('List of names').and.contain('Head count').and.not.contain('Links');
    await page.keyboard.press('Escape');
    expect(await folder.download(page, 'Mine', 'diagram.txt')).to.equal('names: Ada Bo');
  });
});
