import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { describe, it } from 'node:test';
import { drag, settle, undo, usePages } from '../../../support/pages.js';

const APP = `
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { FlowCanvas, FlowPort } from './dist/frameworks/react.js';

const Blur = ({ node }) => (
  <label>
    <FlowPort name="radius" kind="in" layout="inline" control={{ type: 'range', default: 10 }} />
    <input type="range" data-flow-control="radius" />
    <output>{node.data?.radius ?? 'default'}</output>
  </label>
);
const nodeTypes = { blur: Blur };
const START = {
  version: 1,
  nodes: [
    { id: 'number', x: 20, y: 40, label: 'Number', ports: [{ name: 'out', kind: 'out' }] },
    { id: 'blur', type: 'blur', x: 300, y: 40 },
  ],
  edges: [],
};

function App() {
  const [diagram, setDiagram] = useState(START);
  return <FlowCanvas diagram={diagram} onChange={setDiagram} nodeTypes={nodeTypes} style={{ height: 400 }} />;
}
createRoot(document.querySelector('div')).render(<App />);`;

const [bundle] = buildSync({
  stdin: { contents: APP, loader: 'jsx', resolveDir: '.' },
  bundle: true,
  format: 'esm',
  jsx: 'automatic',
  write: false,
  logLevel: 'error',
}).outputFiles;

const open = usePages({
  '/app': '<!doctype html><div></div><script type="module" src="/app.js"></script>',
  '/app.js': (_request, response) => response.setHeader('content-type', 'text/javascript').end(bundle.text),
});

describe('a React component’s own control', () => {
  it('edits the app’s state as one step, and gives way to a wire', async () => {
    const { page } = await open('/app');
    const shows = (output, value) =>
      page.waitForFunction(
        (a, b) => document.querySelector('output')?.textContent === a && document.querySelector('input').value === b,
        {},
        output,
        value,
      );
    await shows('default', '10');
    await settle(page);
    await drag(page, 'input', { x: 200, y: 0 });
    await shows('100', '100');
    await undo(page);
    await shows('default', '10');

    await drag(page, '[name=out]', '[name=radius]');
    await page.waitForSelector('input', { hidden: true });
    expect(await page.$('[name=radius]:state(connected)')).to.not.equal(null);
    await undo(page);
    await page.waitForSelector('input', { visible: true });
  });
});
