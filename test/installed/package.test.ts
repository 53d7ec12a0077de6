// The package as a user gets it: installed outside the checkout.
import { expect } from 'chai';
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import webpack from 'webpack';
import { pack } from '../../scripts/pack.mjs';
import { serve } from '../../scripts/serve.mjs';
import { diagramOf, drag, HELLO, usePages } from '../support/pages.js';
import { has, hasStatus } from '../support/room-pages.js';
import { launch } from '../support/rooms.js';

const folder = mkdtempSync(join(tmpdir(), 'flow-package-'));
const run = (command, cwd = '.', input = '') => execSync(command, { cwd, input, encoding: 'utf8', stdio: 'pipe' });
const open = usePages();
let tarball, server;

before(async () => {
  tarball = pack(folder);
  server = await serve({}, folder);
});
after(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

function install(name, source) {
  const app = join(folder, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  run(`npm install --prefer-offline --no-audit "${source}"`, app);
}

/** Opens the hello page with this in its head, and edits it. */
async function expectAnEditor(path, head, body = HELLO) {
  if (head) writeFileSync(join(folder, path), `<!doctype html>${head}${body}`);
  const { page, complaints } = await open(`${server.origin}/${path}`);
  await drag(page, '#paid', { x: 50, y: 80 });
  await drag(page, '#order flow-port', '#paid [name=in]');
  expect((await diagramOf(page)).nodes[1]).to.include({ x: 370, y: 120 });
  expect(complaints).to.eql([]);
  return page;
}

for (const name of ['tarball', 'git']) {
  it(`runs the hello page and the command line, installed from a ${name}`, async () => {
    install(name, name === 'git' ? `git+${pathToFileURL('.').href}` : tarball);
    const script = '<script type="module" src="node_modules/flow-elements/dist/cdn/flow-elements.js"></script>';
    await expectAnEditor(`${name}/index.html`, script);
    const svg = run('npx --no flow-elements convert - - --to svg', join(folder, name), 'flowchart LR\n a --> Shipped');
    expect(svg).to.match(/^<svg[^]*>Shipped</);
    expect(readdirSync(join(folder, name, 'node_modules'))).not.to.include.members(['react']);
  });
}

describe('the tarball', () => {
  const app = join(folder, 'tarball');
  const MAIN = "import 'flow-elements'; import 'flow-elements/widgets/minimap';";
  const PAGE = HELLO.replace('</flow-canvas>', '<flow-minimap></flow-minimap></flow-canvas>');
  const codeIn = (path) =>
    readdirSync(join(app, path))
      .map((file) => readFileSync(join(app, path, file), 'utf8'))
      .join();

  async function expectOneWidget(name, head) {
    const page = await expectAnEditor(`tarball/${name}.html`, head, PAGE);
    expect(await page.$$eval('flow-minimap >>> canvas', ({ length }) => length)).to.be.above(0);
  }

  it('satisfies publint and arethetypeswrong', () => {
    expect(run(`npx --no publint --strict "${tarball}"`)).to.contain('All good');
    run(`npx --no attw "${tarball}" --profile esm-only --exclude-entrypoints fallback.css`);
  });

  it('works under Vite, where one widget brings no other', async () => {
    writeFileSync(join(app, 'main.js'), MAIN);
    const rolldownOptions = { input: join(app, 'main.js'), output: { entryFileNames: 'main.js' } };
    await build({
      configFile: false,
      root: app,
      base: './',
      logLevel: 'error',
      build: { outDir: 'vite', assetsDir: '', rolldownOptions },
    });
    await expectOneWidget('vite', '<script type="module" src="vite/main.js"></script>');
    expect(codeIn('vite'))
      .to.contain('flow-minimap')
      .and.not.to.match(/flow-(palette|inspector|toolbar|search)/);
  });

  it('works under webpack, where one widget brings no other', async () => {
    const config = { mode: 'production', context: app, entry: './main.js', optimization: { minimize: false } };
    const stats = await promisify(webpack)({ ...config, output: { path: join(app, 'webpack') } });
    expect(stats.toJson().errors).to.eql([]);
    await expectOneWidget('webpack', '<script defer src="webpack/main.js"></script>');
    expect(codeIn('webpack')).not.to.match(/"flow-(palette|inspector|toolbar|search)"/);
  });

  it('works under the import map in the manual', async () => {
    const [map] = /<script type="importmap">[^]*?<\/script>/.exec(readFileSync('docs/frameworks.md', 'utf8'));
    await expectOneWidget(
      'map',
      `${map}<script type="module">import 'flow-elements'; import 'flow-elements/widgets';</script>`,
    );
  });

  it('serves rooms once the server’s library is installed, and until then says how to get it', async (test) => {
    expect(() => run('npx --no flow-elements serve', app)).to.throw('npm install @hocuspocus/server@3.4');
    run('npm install --prefer-offline --no-audit @hocuspocus/server@3.4', app);
    expect(() => run('npx --no flow-elements serve --redis redis://127.0.0.1', app)).to.throw(
      'npm install @hocuspocus/extension-redis@3.4',
    );
    const args = ['serve', '--port', 0, '--rooms', join(app, 'rooms')];
    const { match, kill } = await launch(join(app, 'node_modules/.bin/flow-elements'), args, /ws:\S+(?=\n)/);
    test.after(() => kill());
    const script = '<script type="module" src="node_modules/flow-elements/dist/cdn/flow-elements.js"></script>';
    const body = HELLO.replace('</flow-canvas>', `<flow-collab url="${match[0]}" room="plan"></flow-collab>$&`);
    await hasStatus(await expectAnEditor('tarball/room.html', script, body), 'connected');
    await has((await open(`${server.origin}/tarball/room.html`)).page, '#paid[x="370"]');
  });

  it('has a rehype plugin that needs nothing else installed', () => {
    const script = `
      import plugin from 'flow-elements/rehype';
      const children = [{ type: 'text', value: 'flowchart LR\\n a --> Shipped' }];
      const tree = { type: 'root', children: [{ type: 'element', tagName: 'pre', properties: { className: ['mermaid'] }, children }] };
      await plugin()(tree, {});
      console.log(tree.children[0].children.map(({ tagName }) => tagName).join());`;
    expect(run('node --input-type=module', app, script)).to.equal('svg,ol\n');
  });

  it('tells code editors of every element', () => {
    const read = (path) => JSON.parse(readFileSync(join(app, 'node_modules/flow-elements', path), 'utf8'));
    const pack = read('package.json');
    const tags = read(pack.customElements).modules.flatMap(({ declarations }) =>
      declarations.map((each) => each.tagName),
    );
    for (const elements of [
      read('dist/vscode.html-custom-data.json').tags,
      read(pack['web-types']).contributions.html.elements,
    ]) {
      expect(elements.map(({ name }) => name)).to.eql(tags);
      expect(elements[0].attributes.find(({ name }) => name === 'min-zoom').description).to.contain('zooms out');
    }
  });
});
