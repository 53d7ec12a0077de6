import { expect } from 'chai';
import { describe, it } from 'node:test';
import { LATER_COMMANDS } from '../../src/input/commands.js';
import { diagramOf, HELLO, SCRIPT, settle, usePages } from '../support/pages.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
const RICH = HELLO.replace('"decision"', '"database"').replace(
  'label="check">',
  `line="avoid" animated marker-end="many" gradient='["red","blue"]'><flow-edge-label>Hi</flow-edge-label>`,
);
const open = usePages({
  '/hello': `<!doctype html>${SCRIPT}${HELLO}`,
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
