import { expect } from 'chai';
import { describe, it } from 'node:test';
import { openFile, useFolder } from '../../support/editor.js';
import { diagramOf, drag, HELLO, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

const NODES = HELLO.replace(/<\/?flow-canvas[^>]*>/g, '');
const row = (length) =>
  JSON.stringify({ nodes: Array.from({ length }, (_, id) => ({ id: `n${id}`, x: 40 + id * 200, y: 50, label: 'N' })) });

const posts = [];
const openPage = usePages({
  // Without `cached`, the page keeps out of the back/forward cache, and so is loaded again on Back.
  '/form': (request, response) => {
    const { tag, attributes, cached, content } = Object.fromEntries(new URL(request.url, 'http://test').searchParams);
    response.writeHead(200, { 'content-type': 'text/html', 'cache-control': cached ? 'no-cache' : 'no-store' }).end(
      `<!doctype html>${SCRIPT}<script>loadedAt = Date.now(); ${cached ? '' : "addEventListener('unload', () => {})"}</script>
      <form method="post" action="/post">
        <input name="title"><button id="send">Send</button><input type="reset"><a href="/elsewhere">Help</a>
        <label for="field">Your plan</label>
        <fieldset><${tag} id="field" name="plan" ${attributes}>${content}</${tag}></fieldset>
      </form>`,
    );
  },
  '/300.json': row(300),
  '/elsewhere': '<!doctype html>Help',
  '/post': async (request, response) => {
    posts.push(new URLSearchParams((await request.toArray()).join('')));
    response.writeHead(200, { 'content-type': 'text/html' }).end('Thanks');
  },
});

async function ready(tab) {
  await tab.waitForFunction('!document.querySelector("#field:not(:defined)")');
  await settle(tab);
}

async function open(tag, { attributes = '', content = NODES, cached = '' } = {}) {
  const { page: tab } = await openPage(`/form?${new URLSearchParams({ tag, attributes, content, cached })}`);
  await ready(tab);
  return tab;
}

/** Sends the form, and gives the diagrams that the server got. */
async function send(tab) {
  await Promise.all([tab.waitForNavigation(), tab.click('#send')]);
  return posts
    .pop()
    .getAll('plan')
    .map((text) => JSON.parse(text));
}

const back = (tab) => tab.goBack().then(() => ready(tab));
const reset = (tab) => tab.click('[type=reset]').then(() => settle(tab));
const xOf = async (tab) => (await diagramOf(tab)).nodes[0].x;
const recordsOf = async (tab) => ({ ...(await diagramOf(tab)), viewport: undefined });
const isValid = (tab) => tab.$eval('form', (form) => form.checkValidity());
const hasFocus = (tab) => tab.$eval('flow-canvas', (canvas) => document.activeElement === canvas);
const setOn = (tab, selector, properties) =>
  tab.$eval(selector, (element, given) => void Object.assign(element, given), properties);

for (const tag of ['flow-canvas', 'flow-editor']) {
  describe(`<${tag}> in a form`, () => {
    for (const cached of ['', 'yes']) {
      it(`posts the edits again after Back, ${cached ? 'through' : 'without'} the back/forward cache`, async (test) => {
        const tab = await open(tag, { cached });
        const loadedAt = await tab.evaluate('loadedAt');
        for (const x of [70, 100]) {
          await drag(tab, '#order', { x: 30, y: 0 });
          const edited = await diagramOf(tab);
          expect([await send(tab), edited.nodes[0].x]).to.eql([[edited], x]);
          await back(tab);
          expect(await send(tab)).to.eql([edited]);
          await back(tab);
        }
        const wasCached = (await tab.evaluate('loadedAt')) === loadedAt;
        if (cached && !wasCached) return test.skip('this browser has no back/forward cache');
        expect(wasCached).to.equal(!!cached);
        await reset(tab);
        expect(await xOf(tab)).to.equal(40);
      });
    }

    for (const selector of ['#send', 'a']) {
      it(`keeps the last edit of 300 nodes when the page is left at once by ${selector}`, async () => {
        const tab = await open(tag, { attributes: 'src="/300.json"', content: '' });
        const editAndLeave = (link) => {
          document.querySelector('flow-canvas').graph.updateNode('n0', { x: 7 });
          link.click();
        };
        await Promise.all([tab.waitForNavigation(), tab.$eval(selector, editAndLeave)]);
        await back(tab);
        expect((await send(tab)).map(({ nodes }) => [nodes.length, nodes[0].x])).to.eql([[300, 7]]);
      });
    }

    it('is not sent while required and empty, and a reset brings the start back', async () => {
      const tab = await open(tag, { attributes: 'required' });
      const start = await recordsOf(tab);
      await drag(tab, '#order', { x: 30, y: 0 });
      await tab.$eval('flow-canvas', (canvas) => canvas.graph.clear());
      await tab.click('#send');
      expect([await isValid(tab), await hasFocus(tab)]).to.eql([false, true]);
      await reset(tab);
      expect([await recordsOf(tab), await isValid(tab)]).to.eql([start, true]);
      expect(await (await tab.$('h3')).isVisible()).to.equal(true);
    });

    for (const name of ['disabled', 'readonly']) {
      it(`is required unless ${name} is really on`, async () => {
        const tab = await open(tag, { attributes: `required ${name}="false"`, content: '' });
        const states = [await isValid(tab)];
        await tab.$eval(tag, (field, attribute) => field.setAttribute(attribute, ''), name);
        if (name === 'disabled') expect(await isValid(tab)).to.equal(true);
        await setOn(tab, tag, { [name]: false });
        states.push(await isValid(tab));
        await tab.$eval(tag, (field, attribute) => field.setAttribute(attribute, 'false'), name);
        expect([...states, await isValid(tab)]).to.eql([false, false, false]);
      });
    }

    for (const selector of [tag, 'fieldset']) {
      it(`takes no input and posts nothing while its ${selector} is disabled`, async () => {
        const tab = await open(tag, {
          attributes: 'disabled="false"',
          content: `${NODES}<flow-inspector position="bottom-right"></flow-inspector>`,
        });
        await tab.waitForSelector('flow-inspector >>> .section');
        const state = async (disabled) => {
          await setOn(tab, selector, { disabled });
          await setOn(tab, 'flow-canvas', { selection: { nodes: ['order'] } });
          // The editor's palette goes or comes back, which shifts the node on the screen.
          await settle(tab);
          await drag(tab, '#order', { x: 30, y: 0 });
          return [
            await xOf(tab),
            await tab.$eval('form', (form) => new FormData(form).has('plan')),
            await tab.$eval('flow-inspector >>> [name=label]', (field) => field.disabled),
          ];
        };
        expect([await state(true), await state(false)]).to.eql([
          [40, false, true],
          [70, true, false],
        ]);
      });
    }

    it('takes the focus and its name from its label', async () => {
      const tab = await open(tag);
      expect(await tab.$('::-p-aria([name="Your plan"][role="application"])')).to.not.equal(null);
      await tab.click('label');
      expect(await hasFocus(tab)).to.equal(true);
    });

    it('resets to the page’s own diagram after `persist` has restored another', async () => {
      const tab = await open(tag, { attributes: 'persist="plan"' });
      await drag(tab, '#order', { x: 30, y: 0 });
      await tab.goto(`${tab.url()}&again`);
      await ready(tab);
      expect(await xOf(tab)).to.equal(70);
      await reset(tab);
      expect(await xOf(tab)).to.equal(40);
    });
  });
}

describe('<flow-editor name>', () => {
  const folder = useFolder();

  it('resets after Open to the page’s own diagram, in view, and can undo that', async () => {
    const tab = await open('flow-editor');
    const start = await recordsOf(tab);
    await openFile(tab, folder.write('far.json', { author: 'Kim', nodes: [{ id: 'far', x: 9000, y: 9000 }] }));
    const opened = await recordsOf(tab);
    await reset(tab);
    expect(await recordsOf(tab)).to.eql(start);
    expect(await (await tab.$('h3')).isIntersectingViewport()).to.equal(true);
    await tab.click('label');
    await undo(tab);
    expect([await recordsOf(tab), opened.author]).to.eql([opened, 'Kim']);
  });

  it('keeps what another tab has saved meanwhile, on Back', async () => {
    const tab = await open('flow-editor', { attributes: 'persist="plan"' });
    const other = await tab.browserContext().newPage();
    const url = tab.url();
    await tab.bringToFront();
    await drag(tab, '#order', { x: 30, y: 0 });
    await send(tab);
    await other.bringToFront();
    await other.goto(url);
    await ready(other);
    await drag(other, '#order', { x: 30, y: 0 });
    await other.close();
    await back(tab);
    expect(await xOf(tab)).to.equal(100);
  });

  it('is one control around the page’s own canvas, and has the edits again after Back', async () => {
    const tab = await open('flow-editor', { content: HELLO });
    await drag(tab, '#order', { x: 30, y: 0 });
    const edited = await diagramOf(tab);
    const seen = await tab.$eval('form', ({ elements: { plan } }) => [JSON.parse(plan.value), plan.canvas.name]);
    expect(seen).to.eql([edited, 'plan']);
    await send(tab);
    await back(tab);
    expect(await send(tab)).to.eql([edited]);
  });
});

describe('a form’s data', () => {
  it('has the latest edit of a large diagram', async () => {
    const tab = await open('flow-canvas');
    await setOn(tab, 'flow-canvas', { value: row(3000) });
    const posted = await tab.$eval(
      'flow-canvas',
      (canvas) => (canvas.graph.updateNode('n0', { x: 7 }), new FormData(canvas.form).getAll('plan')),
    );
    expect(posted.map((text) => JSON.parse(text).nodes[0].x)).to.eql([7]);
  });
});
