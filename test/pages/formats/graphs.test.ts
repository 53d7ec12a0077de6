import { expect } from 'chai';
import { describe, it } from 'node:test';
import { EVERYTHING } from '../../node/formats/excalidraw/scenes.js';
import { DRAWN } from '../../node/formats/graphml/files.js';
import { PLAN } from '../../support/formats.js';
import { diagramOf, SCRIPT, settle, usePages } from '../../support/pages.js';

const LINKS = { nodes: [{ id: 'Ada' }, { id: 'Bob' }], links: [{ source: 'Ada', target: 'Bob' }] };
const FILES = {
  '/scene.excalidraw': [JSON.stringify(EVERYTHING), 'Order'],
  '/drawing.graphml': [DRAWN, 'Top'],
  '/links.json': [JSON.stringify(LINKS), 'Ada'],
};

const open = usePages({
  ...Object.fromEntries(Object.entries(FILES).map(([path, [text]]) => [path, text])),
  '/plan.json': JSON.stringify(PLAN),
  '/canvas': `<!doctype html><html lang="en">${SCRIPT}<flow-canvas fit src="/plan.json"></flow-canvas>`,
  '/editor': `<!doctype html><html lang="en">${SCRIPT}<flow-editor></flow-editor>`,
});

const showing = (tab, label) =>
  tab.waitForFunction(
    (text) => document.querySelector('flow-canvas')?.graph.nodes.some((node) => node.label === text),
    {},
    label,
  );

describe('Excalidraw, GraphML and node-link JSON', () => {
  it('come from src with their edges, though our own JSON loads no reader', async () => {
    const { page: tab, requests } = await open('/canvas');
    await showing(tab, 'Start');
    expect(requests.filter((path) => path.includes('read'))).to.eql([]);
    for (const [src, [, label]] of Object.entries(FILES)) {
      await tab.$eval('flow-canvas', (canvas, given) => void (canvas.src = given), src);
      await showing(tab, label);
      await settle(tab);
      const [{ id }] = (await diagramOf(tab)).edges;
      expect(await tab.$eval('flow-canvas', (canvas, edge) => canvas.pathOf(edge).length, id), src).to.be.above(20);
    }
    expect(requests.filter((path) => path.includes('read'))).not.to.eql([]);
  });

  it('can be pasted into the editor', async () => {
    const { page: tab } = await open('/editor');
    await tab.waitForSelector('flow-canvas');
    let before = 0;
    for (const [text, label] of Object.values(FILES)) {
      await tab.$eval(
        'flow-canvas',
        (canvas, given) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData('text/plain', given);
          canvas.focus();
          canvas.dispatchEvent(
            new ClipboardEvent('paste', { clipboardData, bubbles: true, composed: true, cancelable: true }),
          );
        },
        text,
      );
      await showing(tab, label);
      const { edges } = await diagramOf(tab);
      expect(edges.length, label).to.be.above(before);
      before = edges.length;
    }
  });
});
