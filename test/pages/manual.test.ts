// Runs the manual's samples as they are written. The frameworks' samples are type-checked in test/installed/.
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { HELLO, SCRIPT, settle, useOneTab } from '../support/pages.js';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
/** Each of these has a test of its own, which reads it from the manual. */
const ELSEWHERE = /auth\.mjs|bindYjs|importmap|morph\(|@plugin|rehypeFlow/;
const PLAN = JSON.stringify({ nodes: [{ id: 'a', label: 'A' }] });
const SERVICES = ['web', 'gateway', 'store'];

const entries = ['model', 'layout', 'formats', 'image', 'run', 'extend', 'widgets', 'editor', 'collab'];
const imports = Object.fromEntries(entries.map((name) => [`flow-elements/${name}`, `/dist/cdn/${name}.js`]));
const MAP = JSON.stringify({ imports: { ...imports, 'flow-elements': '/dist/cdn/flow-elements.js' } });

/** What the samples take the reader to have. */
const GIVEN = `
  import { html } from '/node_modules/lit-html/lit-html.js';
  import '/dist/cdn/widgets.js';
  const find = (name) => document.querySelector('flow-' + name);
  const canvas = find('canvas');
  await canvas.settled;
  const nothing = () => {};
  Object.assign(window, {
    canvas, html, graph: canvas.graph, diagram: canvas.diagram, state: canvas.diagram, nodes: [], edges: [],
    tree: document.createElement('flow-tree'), toolbar: find('toolbar'), menu: find('menu'), palette: find('palette'),
    publish: nothing, save: nothing, render: nothing, socket: {}, askTheUser: async () => true,
    dropEvent: new DragEvent('drop'), file: new Blob(['graph LR; a --> b']), rows: [{ id: 1 }, { id: 2, reports_to: 1, rank: 1 }],
  });`;
const STAGE = HELLO.replace(
  '</flow-canvas>',
  `${SERVICES.map((id, index) => `<flow-node id="${id}" x="${index * 150}" y="200"></flow-node>`).join('')}
  <flow-edge source="web" target="gateway"></flow-edge><flow-edge source="gateway" target="store"></flow-edge>
  <flow-packets></flow-packets><flow-toolbar></flow-toolbar><flow-menu></flow-menu><flow-palette></flow-palette>
  </flow-canvas><button id="task">Task</button>`,
);

/** A fragment gets the node, the canvas and the ends that it needs. */
function pageOf(markup) {
  const named = [...markup.matchAll(/(?:source|target)="(\w+)"/g)].map(([, id]) => id);
  const ends = [...new Set(named)]
    .filter((id) => !markup.includes(`id="${id}"`))
    .map((id) => `<flow-node id="${id}"></flow-node>`);
  const inner = markup.startsWith('<flow-port') ? `<flow-node>${markup}</flow-node>` : markup;
  const whole = /<flow-(canvas|editor)|data-flow-src|<script/.test(inner)
    ? inner
    : `<flow-canvas>${inner}</flow-canvas>`;
  // With no server to join, the room is this browser's.
  return whole.replace('</flow-canvas>', `${ends.join('')}</flow-canvas>`).replace(/ url="ws:[^"]+"/, '');
}

let current;
const file = (path) => (_, response) => response.setHeader('content-type', 'text/javascript').end(readFileSync(path));
const open = useOneTab({
  '/sample': (_, response) =>
    response.end(`<!doctype html><meta charset="utf-8"><script type="importmap">${MAP}</script>${SCRIPT}${current}`),
  '/plan.json': PLAN,
  '/start.json': PLAN,
  '/plan.drawio':
    '<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/><mxCell id="a" value="A" vertex="1" parent="1"><mxGeometry width="80" height="40" as="geometry"/></mxCell></root></mxGraphModel>',
  '/logo.png': file('docs/screenshot.png'),
  '/flow/embed.js': (_, response) => response.writeHead(302, { location: '/dist/cdn/embed.js' }).end(),
});

const RUNNERS = {
  async html(code) {
    current = `<script>nodes = edges = []; canvas = {}</script>${pageOf(code)}`;
    const { page, complaints } = await open('/sample');
    await page.waitForFunction(
      () =>
        !document.querySelector(':not(:defined)') &&
        !document.querySelector('[data-flow-src]:not(:has([data-flow-frame]))'),
    );
    await settle(page);
    const strangers = await page.$$eval('body *', (all) =>
      all.flatMap(({ localName, attributes, constructor }) =>
        localName.startsWith('flow-')
          ? [...attributes]
              .map(({ name }) => name)
              .filter(
                (name) =>
                  !constructor.observedAttributes?.includes(name) &&
                  !/^(id|style|class|slot|hide|keep-alive)$/.test(name),
              )
          : [],
      ),
    );
    expect([complaints, strangers]).to.eql([[], []]);
  },
  async js(code) {
    current = STAGE;
    const { page, complaints } = await open('/sample');
    const run = (source) =>
      page.evaluate(
        `import(URL.createObjectURL(new Blob([${JSON.stringify(source)}], { type: 'text/javascript' }))).then(() => {})`,
      );
    await run(GIVEN.replaceAll("'/", `'${new URL(page.url()).origin}/`));
    await run(code);
    await settle(page);
    expect(complaints).to.eql([]);
  },
  json: (code) => RUNNERS.html(`<flow-canvas><script type="application/json">${code}</script></flow-canvas>`),
  async css(code) {
    current = `<style>${code}</style>${HELLO}`;
    const { page } = await open('/sample');
    expect(await page.evaluate('document.styleSheets[0].cssRules.length')).to.equal(code.split('{').length - 1);
  },
};

for (const path of PAGES) {
  const samples = [...readFileSync(path, 'utf8').matchAll(/^```(html|js|json|css)\n([^]*?)^```/gm)];
  describe(path, () => {
    for (const [, language, code] of samples.filter(([whole]) => !ELSEWHERE.test(whole)))
      it(code.split('\n')[0].slice(0, 70), () => RUNNERS[language](code));
  });
}
