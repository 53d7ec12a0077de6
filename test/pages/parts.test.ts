import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, drag, HELLO, SCRIPT, settle, usePages } from '../support/pages.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
const RICH = HELLO.replace('"decision"', '"database"').replace(
  'label="check">',
  `line="avoid" animated marker-end="many" gradient='["red","blue"]'><flow-edge-label>Hi</flow-edge-label>`,
);
const open = usePages({
  '/hello': `<!doctype html>${SCRIPT}${HELLO}`,
  '/plain.json': '{"nodes":[{"id":"filed","label":"From a file"}]}',
  '/editor': `<!doctype html>${SCRIPT}<flow-editor></flow-editor>`,
  '/rich': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
      .end(`<!doctype html>${SCRIPT}${RICH}`),
});

/** Hands each request for one part to `handle`. */
const intercepting = (part, handle) => async (page) => {
  await page.setRequestInterception(true);
  page.on('request', (request) => (request.url().includes(`/cdn/${part}-`) ? handle(request) : request.continue()));
};

const missingIn = (page) => page.$eval('flow-canvas >>> [part=missing]', ({ innerText }) => innerText);

/** Opens a page on which requests for one script fail, until `restore` is called. */
async function openWithout(path, script) {
  let isDown = true;
  const opened = await open(path, async (page) => {
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      isDown && request.url().includes(`/cdn/${script}`) ? request.abort() : request.continue(),
    );
  });
  return { ...opened, restore: () => (isDown = false) };
}

describe('a part that did not load', () => {
  it('is named, and comes when the network is back', async () => {
    const { page } = await open('/hello');
    await page.setOfflineMode(true);
    await page.$eval('#paid', (node) => void (node.shape = 'database'));
    await settle(page);
    expect(await missingIn(page)).to.equal('Could not load the code for shapes. Check the connection, and try again.');
    await page.setOfflineMode(false);
    await page.waitForFunction(() => document.querySelector('#paid').shadowRoot.querySelector('[part=detail]'));
    expect(await missingIn(page)).to.equal('');
  });

  for (const [input, give] of [
    ['key', (page) => page.keyboard.press('n')],
    ['press', (page) => page.mouse.click(30, 30)],
  ]) {
    it(`comes with the next ${input}`, async () => {
      const { page, restore } = await openWithout('/rich', 'shapes-');
      await page.$eval('flow-canvas', (canvas) => canvas.focus());
      expect(await missingIn(page)).to.contain('shapes');
      restore();
      await give(page);
      await settle(page);
      expect(await missingIn(page)).to.equal('');
      expect(await page.$('#paid >>> [part=detail]')).not.to.equal(null);
    });
  }

  for (const [script, outcome] of [
    ['layout-', false],
    ['d3-', 'missing-part'],
  ]) {
    it(`comes with the next layout (${script})`, async () => {
      const { page, restore } = await openWithout('/hello', script);
      const layOut = () =>
        page.$eval('flow-canvas', (canvas) => canvas.layOut({ algorithm: 'grid' }).catch(({ code }) => code));
      expect(await layOut()).to.equal(outcome);
      restore();
      expect(await layOut()).to.equal(true);
    });
  }

  it('can be the editor itself', async () => {
    const { page, restore } = await openWithout('/editor', 'editor-');
    await page.waitForSelector('[role=alert]::-p-text(The code for the editor did not load)');
    restore();
    await page.mouse.click(300, 300);
    await page.waitForSelector('flow-editor >>> flow-controls >>> button', { visible: true });
    await page.waitForSelector('[role=alert]', { hidden: true });
  });
});

const MAIN_PARTS = ['loader', 'basics', 'scene', 'model', 'templates', 'canvas'];

describe('the parts that load on first use', () => {
  it('come by name, and run under a strict policy', async () => {
    const { page, complaints, requests } = await open('/rich');
    const partsOf = () => requests.flatMap((path) => /cdn\/(?!flow-elements)(\w+)-[\w-]{8}\.js/.exec(path)?.[1] ?? []);
    expect(partsOf()).to.have.members([...MAIN_PARTS, 'drawing', 'edges', 'shapes']);
    await page.click('#paid', { count: 2 });
    await settle(page);
    expect(await page.$('flow-canvas >>> [part=editor]')).not.to.equal(null);
    await page.click('flow-edge-label');
    await settle(page);
    expect(await page.$('flow-canvas >>> [part=remove]')).not.to.equal(null);
    expect(partsOf()).to.have.members([...MAIN_PARTS, 'drawing', 'edges', 'shapes']);
    expect(complaints).to.eql([]);
  });

  it('leave plain lines, and say so, if one is missing', async () => {
    const { page, complaints } = await open(
      '/rich',
      intercepting('edges', (request) => request.respond({ status: 404 })),
    );
    expect(complaints.join()).to.include('edges did not load');
    expect(
      await page.$eval(
        'flow-edge >>> [part=path]',
        (path) => path.checkVisibility({ opacityProperty: true }) && path.getTotalLength(),
      ),
    ).to.be.above(100);
  });
});

describe('the main script alone', () => {
  const COMMANDS =
    'copy cut paste duplicate group ungroup leave-group fit-group collapse expand align distribute to-front to-back lock unlock hide show detach resize rotate rename connect pick-up go-to';

  it('knows from the first moment what can run, and by which keys', async () => {
    const { page } = await open('/hello');
    const known = await page.evaluate((names) => {
      const canvas = Object.assign(document.createElement('flow-canvas'), { readonly: true });
      return [names.filter((name) => canvas.can(name)), canvas.keys['Mod+Shift+G'], canvas.keys['Mod+D']];
    }, COMMANDS.split(' '));
    expect(known).to.eql([['go-to'], 'ungroup', 'duplicate']);
  });

  it('runs a command at once', async () => {
    const { page } = await open('/hello');
    const tops = await page.$eval('flow-canvas', (canvas) => {
      canvas.selection = { nodes: ['order', 'paid'] };
      canvas.run('align', 'top');
      return canvas.graph.nodes.map(({ y }) => y);
    });
    expect(tops).to.eql([40, 40]);
  });

  it('connects, selects by a band, duplicates and shows a file with no further script', async () => {
    const { page, requests, complaints } = await open('/hello');
    const scripts = () => requests.filter((path) => path.endsWith('.js'));
    const atFirst = scripts();
    await page.$eval('flow-canvas', (canvas) => canvas.graph.removeEdge(canvas.graph.edges[0].id));
    await drag(page, 'flow-port[name=out]', 'flow-port[name=in]');
    await page.keyboard.down('Shift');
    await page.mouse.move(20, 20);
    await page.mouse.down();
    await page.mouse.move(1000, 450, { steps: 3 });
    await page.mouse.up();
    await page.keyboard.up('Shift');
    await page.keyboard.down('Control');
    await page.keyboard.press('d');
    const { nodes, edges } = await diagramOf(page);
    expect([nodes.length, edges.length]).to.eql([4, 2]);
    await page.$eval('flow-canvas', (canvas) => void (canvas.src = '/plain.json'));
    await page.waitForSelector('flow-node[node-id=filed]', { visible: true });
    expect([scripts(), complaints]).to.eql([atFirst, []]);
  });
});
