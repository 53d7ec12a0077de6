import { expect } from 'chai';
import { describe, it } from 'node:test';
import { SCRIPT, usePages } from '../../support/pages.js';

const MOST_BYTES = 64 * 1024 * 1024;
const file = (bytes) => (_, response) => response.end('{"nodes":[{"id":"new"}]}'.padEnd(bytes));
const open = usePages(
  {
    '/page': `<!doctype html>${SCRIPT}<flow-canvas><flow-node id="old"></flow-node></flow-canvas>`,
    '/most.json': file(MOST_BYTES),
    '/over.json': file(MOST_BYTES + 1),
  },
  ['--js-flags=--max-old-space-size=1024'],
);

const LOADS = {
  records: (canvas, count) => {
    canvas.diagram = {
      nodes: Array.from({ length: count }, (_, id) => ({ id, x: (id % 700) * 150, y: Math.floor(id / 700) * 80 })),
    };
  },
  levels: (canvas, count) => {
    canvas.diagram = {
      nodes: Array.from({ length: count }, (_, id) => ({ id, parent: id ? id - 1 : undefined, x: 1, y: 1 })),
    };
  },
  bytes: (canvas, src) => void (canvas.src = src),
};

describe('a canvas, with its heap capped', () => {
  for (const [name, most, over, code, count] of [
    ['records', 500_000, 500_001, 'too-large', 500_000],
    ['levels', 100, 101, 'too-deep', 100],
    ['bytes', '/most.json', '/over.json', 'too-large', 1],
  ]) {
    it(`keeps its diagram when given too many ${name}, and shows one that has the most`, async () => {
      const { page } = await open('/page');
      const load = (size) =>
        page.evaluate(`(async () => {
          const [canvas, codes] = [document.querySelector('flow-canvas'), []];
          canvas.addEventListener('flow-error', ({ detail }) => codes.push(detail.code));
          (${LOADS[name]})(canvas, ${JSON.stringify(size)});
          await canvas.settled;
          const { nodes } = canvas.graph;
          return [codes, nodes.length, nodes[0].id === 'old', canvas.elementOf(nodes[0].id).checkVisibility()];
        })()`);
      expect(await load(over)).to.eql([[code], 1, true, true]);
      expect(await load(most)).to.eql([[], count, false, true]);
    });
  }
});
