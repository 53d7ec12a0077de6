// Random use of the editor. ROUNDS=100 STEPS=1000 is a long run, of 100,000 steps; ROUNDS=1 with a round's seed repeats it.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { SCRIPT, usePages } from '../../support/pages.js';
import { Hand } from './hand.js';
import { seeded } from './seeded.js';

const { ROUNDS = 4, STEPS = 250, SEED = 1 } = process.env;

const ports = ['in', 'out'].map((kind) => ({ name: kind, kind }));
const link = (source, target) => ({ id: source + target, source, sourcePort: 'out', target, targetPort: 'in' });
const DIAGRAM = {
  nodes: [
    { id: 'a', x: 20, y: 40, label: 'A', ports },
    { id: 'b', x: 240, y: 20, label: 'B', shape: 'decision', ports },
    { id: 'g', x: 200, y: 180, label: 'G', group: true },
    { id: 'c', x: 20, y: 50, parent: 'g', label: 'C', ports },
    { id: 'd', x: 220, y: 90, parent: 'g', label: 'D', ports },
  ],
  edges: [link('a', 'b'), link('a', 'c'), link('c', 'd'), link('b', 'd')],
};
/** Enough of them, far off, to bring in culling. */
const CROWD = Array.from({ length: 260 }, (_, index) => ({
  id: `n${index}`,
  x: 1500 + (index % 16) * 200,
  y: Math.floor(index / 16) * 100,
  label: 'N',
}));

const attributes = (record) =>
  Object.entries(record)
    .filter(([name]) => name !== 'ports' && name !== 'parent')
    .map(([name, value]) => `${name.replace('Port', '-port')}="${value === true ? '' : value}"`)
    .join(' ');
const tag = (name, record, content = '') => `<flow-${name} ${attributes(record)}>${content}</flow-${name}>`;
const nodesIn = (parent) =>
  DIAGRAM.nodes
    .filter((node) => node.parent === parent)
    .map((node) => tag('node', node, (node.ports ?? []).map((port) => tag('port', port)).join('') + nodesIn(node.id)))
    .join('');
const json = (diagram) => `<script type="application/json">${JSON.stringify(diagram)}</script>`;
const editor = (options, content) => `<!doctype html>${SCRIPT}<body style="margin: 0; overscroll-behavior: none">
  <flow-editor hide="open save export layout theme line" style="height: 100vh">
    <flow-canvas history-limit="Infinity" node-tools="resize rotate remove" ${options}>${content}</flow-canvas>
  </flow-editor>`;

const PAGES = {
  '/markup': editor('guides splice', nodesIn() + DIAGRAM.edges.map((edge) => tag('edge', edge)).join('')),
  '/data': editor('line="avoid" drop-on="canvas edge"', json(DIAGRAM)),
  '/controlled': `${editor('controlled snap="10" rules="no-cycles"', json(DIAGRAM))}
    <script type="module">
      import { applyChanges } from '/dist/cdn/model.js';
      addEventListener('flow-change', ({ target, detail }) => (target.diagram = applyChanges(target.diagram, detail.changes)));
    </script>`,
  '/culled': editor('', json({ ...DIAGRAM, nodes: [...DIAGRAM.nodes, ...CROWD] })),
};
const open = usePages(PAGES, ['--disable-features=OverscrollHistoryNavigation', '--disable-gpu']);

describe('a monkey', () => {
  for (let seed = Number(SEED); seed < Number(SEED) + Number(ROUNDS); seed++) {
    const path = Object.keys(PAGES)[seed % 4];
    it(`breaks nothing in ${path}, and undo returns to the start (seed ${seed})`, async () => {
      const { page, complaints } = await open(path);
      await page.waitForSelector('flow-editor:defined');
      await page.evaluate(`import('/test/pages/monkey/page.js').then((loaded) => (window.monkey = loaded).check())`);
      const devtools = await page.createCDPSession();
      await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 });
      const [hand, start, done] = [new Hand(page, devtools, seeded(seed)), await page.evaluate('monkey.records()'), []];
      const check = async () => {
        const troubles = [...(await page.evaluate(`monkey.check(${path === '/markup'})`)), ...complaints];
        if (troubles.length) expect.fail(`${troubles[0]}\nafter ${done.length} steps: ${done.slice(-8).join('; ')}`);
      };
      while (done.length < Number(STEPS)) {
        done.push(await hand.step());
        await check();
      }
      await hand.letGo();
      await page.evaluate('monkey.undoAll()');
      done.push('undo all');
      await check();
      const end = await page.evaluate('monkey.records()');
      const without = (these, those) => these.filter((record) => !those.includes(record));
      expect({ gained: without(end, start), lost: without(start, end) }).to.eql({ gained: [], lost: [] });
    });
  }
});
