// The recipe in docs/cms.md, with a server that owns the data and each of the libraries that morph a page.
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { applyChanges } from '../../../src/model.js';
import { drag, middleOf, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

let plan;
const markup = () => `<flow-canvas id="plan" controlled>
  ${plan.nodes.map(({ id, x, y }) => `<flow-node id="${id}" x="${x}" y="${y}" label="${id}"></flow-node>`).join('')}
  ${plan.edges.map(({ id, source, target }) => `<flow-edge id="${id}" source="${source}" target="${target}"></flow-edge>`).join('')}
  <flow-controls id="controls" slot="overlay"></flow-controls>
</flow-canvas>`;

const RECIPE = /```js\n(document\.addEventListener\('flow-change'[^]*?)```/.exec(
  readFileSync('docs/cms.md', 'utf8'),
)[1];
const library = (path) => `<script src="/node_modules/${path}"></script>`;
/** The scripts of each, and how it brings new markup down. */
const LIBRARIES = {
  htmx: [
    library('htmx.org/dist/htmx.js') + library('idiomorph/dist/idiomorph-ext.js'),
    "htmx.swap('#plan', markup, { swapStyle: 'morph' }, { contextElement: document.body })",
  ],
  Turbo: [
    library('@hotwired/turbo/dist/turbo.es2017-umd.js'),
    'Turbo.renderStreamMessage(`<turbo-stream action="replace" method="morph" target="plan"><template>${markup}</template></turbo-stream>`)',
  ],
  'morphdom, as in LiveView': [
    library('morphdom/dist/morphdom-umd.js'),
    "morphdom(document.querySelector('#plan'), markup)",
  ],
  'a swap of the children': [
    '',
    "plan.innerHTML = new DOMParser().parseFromString(markup, 'text/html').querySelector('#plan').innerHTML",
  ],
};

const open = usePages({
  '/page': (request, response) => {
    const [scripts, morph] = LIBRARIES[decodeURIComponent(request.url.split('?')[1])];
    response.end(
      `<!doctype html>${SCRIPT}${scripts}<script>const morph = (markup) => void (${morph}); ${RECIPE}</script><body hx-ext="morph">${markup()}`,
    );
  },
  '/plan': async (request, response) => {
    plan = applyChanges(plan, await json(request));
    response.end(markup());
  },
});

describe('a page whose markup comes from the server', () => {
  for (const name of Object.keys(LIBRARIES)) {
    it(`keeps its view, its selection, its history and a drag under ${name}`, async () => {
      const nodes = ['a', 'b'].map((id, index) => ({ id, x: 60 + index * 240, y: 60 }));
      plan = { version: 1, nodes, edges: [{ id: 'e', source: 'a', target: 'b' }] };
      const { page, complaints } = await open(`/page?${encodeURIComponent(name)}`);
      const arrived = (selector) => page.waitForSelector(selector).then(() => settle(page));
      await page.$eval('#plan', (canvas) => canvas.panBy(30, 20));
      await drag(page, '#a', { x: 0, y: 100 });
      await arrived('#a[y="160"]');

      const start = await middleOf(page, '#b');
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(start.x + 40, start.y, { steps: 3 });
      plan.nodes.unshift({ id: 'c', x: 500, y: 300 });
      await page.evaluate(`morph(${JSON.stringify(markup())})`);
      await arrived('#c');
      expect((await middleOf(page, '#b')).x).to.equal(start.x + 40);
      await page.mouse.move(start.x + 80, start.y, { steps: 3 });
      await page.mouse.up();
      await arrived('#b[x="380"]');
      expect(await page.$eval('#plan', ({ viewport, selection }) => [viewport, selection.nodes])).to.eql([
        { x: 30, y: 20, zoom: 1 },
        ['b'],
      ]);
      expect(await (await page.$('#controls >>> button')).isVisible()).to.equal(true);
      await undo(page);
      await arrived('#b[x="300"]');
      expect(complaints).to.eql([]);
    });
  }
});
