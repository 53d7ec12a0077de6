import { expect } from 'chai';
import { describe, it } from 'node:test';
import { pick, ready } from '../../support/editor.js';
import { diagramOf, SCRIPT, settle, undo, usePages } from '../../support/pages.js';
import { faultsIn } from '../../support/readable.js';

const open = usePages({
  '/start': `<!doctype html><html lang="en"><title>Editor</title>${SCRIPT}
    <flow-editor src="/stories/orders.json" style="height: 780px"></flow-editor>`,
});

/** What is on the screen, read from the elements, in pixels of the page. */
function readScreen(canvas) {
  const boxOf = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x, y, width, height };
  };
  const wordsOf = (element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return boxOf(range);
  };
  const lineOf = (path) =>
    Array.from({ length: Math.ceil(path.getTotalLength() / 3) }, (_, step) => {
      const { x, y } = path.getPointAtLength(step * 3).matrixTransform(path.getScreenCTM());
      return { x, y };
    });
  const partsOf = (selector, part) => [
    ...canvas.querySelector(selector).shadowRoot.querySelectorAll(`[part~=${part}]`),
  ];
  return {
    zoom: canvas.viewport.zoom,
    nodes: canvas.diagram.nodes.map(({ id, parent, group, shape }) => ({
      id,
      parent,
      shape,
      box: boxOf(canvas.querySelector(`[node-id="${id}"]`)),
      title: group && wordsOf(partsOf(`[node-id="${id}"]`, 'label')[0]),
    })),
    edges: canvas.diagram.edges.map(({ id, source, target }) => ({
      id,
      source,
      target,
      line: lineOf(partsOf(`[edge-id="${id}"]`, 'path')[0]),
      labels: partsOf(`[edge-id="${id}"]`, 'label')
        .filter(({ textContent }) => textContent.trim())
        .map(boxOf),
    })),
  };
}

/** The corners of a shape's box are empty, so such a node counts as the diamond in its box. */
function withShape(node) {
  const { x, y, width, height } = node.box;
  const holds = (point, depth) =>
    Math.abs(point.x - x - width / 2) / (width / 2 - depth) +
      Math.abs(point.y - y - height / 2) / (height / 2 - depth) <
    1;
  return node.shape ? { ...node, holds } : node;
}

const IN_MENU = ['Tidy', 'Layered', 'Tree', 'Radial', 'Organic', 'Grid', 'Circular'];
const BY_CODE = ['flow', 'dagre', 'force', 'stress'];
/** These are free to take the shape of the screen. */
const ROUND = ['Radial', 'Organic', 'force', 'stress'];

describe('the editor’s starting diagram', () => {
  for (const line of [undefined, 'Curved']) {
    it(`can be read after every layout, with ${line ? 'curves' : 'its own lines'}`, async () => {
      const { page, complaints } = await open('/start', (tab) => tab.setViewport({ width: 1480, height: 800 }));
      await ready(page);
      await page.waitForSelector('[node-id=order]');
      // The test runner wraps each named function in a call to this.
      await page.evaluate('globalThis.__name = (named) => named');
      if (line) await pick(page, 'Line', line);
      const start = await diagramOf(page);
      for (const name of [...IN_MENU, ...BY_CODE]) {
        await page.$eval('flow-canvas', (canvas) => {
          globalThis.changed = new Promise((resolve) => canvas.addEventListener('flow-change', () => resolve()));
        });
        if (IN_MENU.includes(name)) await pick(page, 'Layout', name);
        else
          await page.$eval(
            'flow-canvas',
            (canvas, algorithm) => Promise.all([canvas.layOut({ algorithm, direction: 'down' }), canvas.fitView()]),
            name,
          );
        await page.evaluate('changed');
        await settle(page);
        const { zoom, nodes, edges } = await page.$eval('flow-canvas', readScreen);
        expect(edges.flatMap(({ labels }) => labels)).to.have.length(4);
        expect(faultsIn({ nodes: nodes.map(withShape), edges }), name).to.eql([]);
        if (ROUND.includes(name)) expect(zoom, name).to.be.above(0.5);
        await page.focus('flow-canvas');
        await undo(page);
        expect(await diagramOf(page), name).to.deep.include({ nodes: start.nodes, edges: start.edges });
      }
      expect(complaints).to.eql([]);
    });
  }
});
