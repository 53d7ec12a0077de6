import { expect } from 'chai';
import { describe, it } from 'node:test';
import { LATER_COMMANDS } from '../../src/input/commands.js';
import { diagramOf, drag, HELLO, SCRIPT, settle, usePages } from '../support/pages.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
const RICH = HELLO.replace('"decision"', '"database"').replace(
  'label="check">',
  `line="avoid" animated marker-end="many" gradient='["red","blue"]'><flow-edge-label>Hi</flow-edge-label>`,
);
const open = usePages({
  '/hello': `<!doctype html>${SCRIPT}${HELLO}`,
  '/src': `<!doctype html>${SCRIPT}<flow-canvas persist="plan" src="/stories/orders.json"></flow-canvas>`,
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
  it('is named, and comes with the next try at connecting', async () => {
    const { page } = await open('/hello');
    await page.$eval('flow-canvas', (canvas) => canvas.graph.removeEdge(canvas.graph.edges[0].id));
    await page.setOfflineMode(true);
    await drag(page, 'flow-port[name=out]', 'flow-port[name=in]');
    expect([await missingIn(page), (await diagramOf(page)).edges.length]).to.eql([
      'Could not load the code for connecting. Check the connection, and try again.',
      0,
    ]);
    await page.setOfflineMode(false);
    await drag(page, 'flow-port[name=out]', 'flow-port[name=in]');
    expect([await missingIn(page), (await diagramOf(page)).edges.length]).to.eql(['', 1]);
  });

  it('comes with the next key that needs it', async () => {
    const { page, restore } = await openWithout('/hello', 'tools-');
    const duplicate = async () => {
      await page.keyboard.down('Control');
      await page.keyboard.press('d');
      await page.keyboard.up('Control');
      await settle(page);
      return [(await diagramOf(page)).nodes.length, await missingIn(page)];
    };
    await page.click('#order h3');
    expect((await duplicate()).join()).to.match(/^2,.*editing tools/);
    restore();
    expect(await duplicate()).to.eql([3, '']);
  });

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

  it('holds up a file only until it has come', async () => {
    const { page, restore } = await openWithout('/src', 'data-');
    expect(await missingIn(page)).to.contain('showing the diagram');
    restore();
    await page.mouse.click(300, 300);
    await page.waitForSelector('flow-node', { visible: true });
    expect([(await diagramOf(page)).nodes.length, await missingIn(page)]).to.eql([12, '']);
  });

  it('can be the editor itself', async () => {
    const { page, restore } = await openWithout('/editor', 'editor.js');
    await page.waitForSelector('[role=alert]::-p-text(The code for the editor did not load)');
    restore();
    await page.mouse.click(300, 300);
    await page.waitForSelector('flow-editor >>> flow-controls >>> button', { visible: true });
    await page.waitForSelector('[role=alert]', { hidden: true });
  });
});

describe('the parts that load on first use', () => {
  it('come by name, and run under a strict policy', async () => {
    const { page, complaints, requests } = await open('/rich');
    const partsOf = () => requests.flatMap((path) => /cdn\/(\w+)-[\da-f]{6}/.exec(path)?.[1] ?? []);
    expect(partsOf()).to.have.members(['checks', 'edges', 'shapes']);
    await page.click('#paid', { count: 2 });
    await settle(page);
    expect(await page.$('flow-canvas >>> [part=editor]')).not.to.equal(null);
    await page.click('flow-edge-label');
    await settle(page);
    expect(await page.$('flow-canvas >>> [part=remove]')).not.to.equal(null);
    expect(partsOf()).to.have.members(['checks', 'edges', 'shapes', 'tools']);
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

  it('run a command that was given before they came, and then know what can run', async () => {
    const { page } = await open('/hello');
    await page.$eval('flow-canvas', (canvas) => {
      canvas.selection = { nodes: ['order', 'paid'] };
      canvas.run('align', 'top');
    });
    await settle(page);
    expect((await diagramOf(page)).nodes.map(({ y }) => y)).to.eql([40, 40]);
    const able = await page.$eval(
      'flow-canvas',
      (canvas, names) => {
        Object.assign(canvas, { readonly: true, selection: {} });
        return names.filter((name) => canvas.can(name));
      },
      LATER_COMMANDS.split(' '),
    );
    expect(able).to.eql(['go-to']);
  });

  it('lose no drag that is over before they have come', async () => {
    let arrive;
    const held = new Promise((resolve) => (arrive = resolve));
    const { page } = await open('/hello', intercepting('tools', arrive));
    await page.keyboard.down('Shift');
    await page.mouse.move(20, 20);
    await page.mouse.down();
    await page.mouse.move(1000, 450, { steps: 3 });
    await page.mouse.up();
    await (await held).continue();
    await settle(page);
    expect(await page.$eval('flow-canvas', (canvas) => canvas.selection.nodes)).to.eql(['order', 'paid']);
  });
});
