import { expect } from 'chai';
import { describe, it } from 'node:test';
import { build } from 'vite';
import { settle, usePages } from '../../support/pages.js';

// The page has a Lit of its own, as an app would.
const [{ output }] = await build({
  configFile: false,
  logLevel: 'silent',
  build: { write: false, lib: { entry: 'test/support/context-consumer.js', formats: ['es'] } },
});

const open = usePages({
  '/app.js': (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(output[0].code),
  '/early': `<!doctype html><script type="module" src="/app.js"></script>
    <flow-canvas id="plan">
      <flow-node id="step" x="40" y="40"><where-am-i></where-am-i></flow-node>
      <where-am-i slot="overlay"></where-am-i>
    </flow-canvas>`,
});

describe('an element that consumes the contexts', () => {
  it('gets its answers under a ContextRoot, though it connected before the kit loaded', async () => {
    const { page } = await open('/early');
    const shown = () => page.$$eval('where-am-i', (all) => all.map(({ shadowRoot }) => shadowRoot.textContent));
    expect(await shown()).to.eql(['nowhere, no node', 'nowhere, no node']);
    await page.evaluate(`import('/dist/cdn/flow-elements.js')`);
    await settle(page);
    expect(await shown()).to.eql(['plan, step', 'plan, no node']);
  });
});
