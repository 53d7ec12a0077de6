import { expect } from 'chai';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { build, createServer } from 'vite';
import webpack from 'webpack';
import { expectLaidOut, ONE_OF_EACH_ENGINE } from '../support/layouts.js';
import { usePages } from '../support/pages.js';

const open = usePages();

describe('layouts in an app that is bundled', () => {
  // It lies in the project's node_modules, so that the kit's own dependencies are found.
  const APP = 'node_modules/.cache/bundled-app';
  const root = resolve(APP);
  const pageWith = (script) => `<!doctype html><link rel="icon" href="data:,">${script}${ONE_OF_EACH_ENGINE}`;
  before(() => {
    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    for (const each of ['dist', 'package.json'])
      cpSync(each, `${root}/node_modules/flow-elements/${each}`, { recursive: true });
    writeFileSync(`${root}/package.json`, '{ "type": "module" }');
    writeFileSync(`${root}/main.js`, "import 'flow-elements';");
    writeFileSync(`${root}/index.html`, pageWith('<script type="module" src="./main.js"></script>'));
  });
  after(() => rmSync(root, { recursive: true }));

  it('run in workers after a Vite build', async () => {
    await build({ root, base: './', configFile: false, logLevel: 'error', build: { outDir: 'by-vite' } });
    await expectLaidOut(open, `/${APP}/by-vite/`, 4);
  });

  it("run in workers under Vite's dev server", async () => {
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'error',
      optimizeDeps: { include: ['flow-elements'] },
      server: { host: '127.0.0.1', port: 0, watch: null, fs: { allow: [resolve('node_modules')] } },
    });
    try {
      await server.listen();
      await expectLaidOut(open, server.resolvedUrls.local[0], 4);
    } finally {
      await server.close();
    }
  });

  it('run in workers after a webpack build', async () => {
    const output = { path: `${root}/by-webpack` };
    const stats = await promisify(webpack)({
      mode: 'production',
      context: root,
      entry: './main.js',
      output,
      optimization: { minimize: false },
      performance: false,
    });
    expect([...stats.compilation.errors, ...stats.compilation.warnings].map(({ message }) => message)).to.eql([]);
    writeFileSync(`${output.path}/index.html`, pageWith('<script defer src="main.js"></script>'));
    await expectLaidOut(open, `/${APP}/by-webpack/`, 4);
  });
});
