import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, drag, HELLO, SCRIPT, settle, usePages } from '../support/pages.js';

const page = (body) =>
  `<!doctype html>${SCRIPT}<script>errors = []; addEventListener('flow-error', (e) => errors.push(e.detail))</script>${body}`;
const hello = (attributes) => HELLO.replace('<flow-canvas', `<flow-canvas ${attributes}`);
const large = JSON.stringify({
  nodes: Array.from({ length: 3000 }, (_, id) => ({ id: `n${id}`, x: id * 200, y: 50, label: 'Node' })),
});

const posts = [];
const open = usePages({
  '/form': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' })
      .end(
        page(
          `<script>addEventListener('unload', () => {}); loadedAt = Date.now()</script><form method="post" action="/post"><fieldset>${hello('name="plan" required')}</fieldset><button>Send</button><input type="reset"></form>`,
        ),
      ),
  '/post': async (request, response) => {
    posts.push(new URLSearchParams((await request.toArray()).join('')));
    response.writeHead(200, { 'content-type': 'text/html' }).end('Thanks');
  },
});

const set = (tab, properties) =>
  tab.$eval('flow-canvas', (canvas, given) => void Object.assign(canvas, given), properties);
const xOf = async (tab, index = 0) => (await diagramOf(tab)).nodes[index].x;

describe('in a form', () => {
  const send = (tab) => Promise.all([tab.waitForNavigation(), tab.click('button')]);

  it('posts the diagram, and has it again on going back', async () => {
    const { page: tab } = await open('/form');
    await drag(tab, '#order', { x: 30, y: 0 });
    const [edited, loadedAt] = [await diagramOf(tab), await tab.evaluate('loadedAt')];
    await send(tab);
    expect(
      posts
        .pop()
        .getAll('plan')
        .map((text) => JSON.parse(text)),
    ).to.eql([edited]);
    await tab.goBack();
    await settle(tab);
    expect(await tab.evaluate('loadedAt'), 'the page was really loaded again').to.not.equal(loadedAt);
    expect(await diagramOf(tab)).to.eql(edited);
    await tab.click('[type=reset]');
    expect(await xOf(tab)).to.equal(40);
  });

  it('posts the latest edit of a large diagram', async () => {
    const { page: tab } = await open('/form');
    await set(tab, { value: large });
    const posted = await tab.$eval(
      'flow-canvas',
      (canvas) => (canvas.graph.updateNode('n0', { x: 7 }), new FormData(canvas.form).getAll('plan')),
    );
    expect(posted.map((text) => JSON.parse(text).nodes[0].x)).to.eql([7]);
  });

  it('is not sent while required and empty, and a reset brings the start back', async () => {
    const { page: tab } = await open('/form');
    const start = await diagramOf(tab);
    await drag(tab, '#order', { x: 30, y: 0 });
    await tab.$eval('flow-canvas', (canvas) => canvas.graph.clear());
    await tab.click('button');
    expect(
      await tab.$eval('flow-canvas', (canvas) => [canvas.validity.valueMissing, document.activeElement === canvas]),
    ).to.eql([true, true]);
    await tab.click('[type=reset]');
    await settle(tab);
    expect([await diagramOf(tab), await tab.$eval('form', (form) => form.checkValidity())]).to.eql([start, true]);
    expect(await (await tab.$('h3')).isVisible()).to.equal(true);
  });

  for (const selector of ['flow-canvas', 'fieldset']) {
    it(`takes no input and posts nothing while its ${selector} is disabled`, async () => {
      const { page: tab } = await open('/form');
      const state = async (disabled) => {
        await tab.$eval(selector, (element, isOn) => (element.disabled = isOn), disabled);
        await drag(tab, '#order', { x: 30, y: 0 });
        return [await xOf(tab), await tab.$eval('form', (form) => new FormData(form).has('plan'))];
      };
      expect([await state(true), await state(false)]).to.eql([
        [40, false],
        [70, true],
      ]);
    });
  }
});
