// For tests of layouts in workers.
import { expect } from 'chai';
import { settle } from './pages.js';

export const diagramBy = (algorithm) => `<flow-canvas layout="${algorithm}">
  <flow-node node-id="a" label="a"></flow-node><flow-node node-id="b" label="b"></flow-node>
  <flow-edge source="a" target="b"></flow-edge></flow-canvas>`;
export const ONE_OF_EACH_ENGINE = ['flow', 'layered', 'dagre', 'tree'].map(diagramBy).join('');

/** Counts the workers that are alive, and the layouts that they hand back. */
export const watchWorkers = (page) =>
  page.evaluateOnNewDocument(`
    window.work = { alive: 0, most: 0, layouts: 0 };
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        work.most = Math.max(work.most, ++work.alive);
        this.addEventListener('message', ({ data }) => data.arrangement && work.layouts++);
      }
      terminate() { work.alive--; super.terminate(); }
    };`);

export async function expectLaidOut(open, path, inWorkers) {
  const opened = await open(path, watchWorkers);
  await opened.page.waitForSelector('flow-node:state(shown)');
  await settle(opened.page);
  const gaps = await opened.page.$$eval('flow-canvas', (all) =>
    all.map(({ diagram: { nodes } }) => nodes[1].x - nodes[0].x),
  );
  expect(gaps).to.eql([184, 184, 184, 184]);
  expect(await opened.page.evaluate('work.layouts')).to.equal(inWorkers);
  if (inWorkers) expect(opened.complaints).to.eql([]);
  return opened;
}
