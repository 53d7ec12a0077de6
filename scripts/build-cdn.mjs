// Writes dist/cdn/: a small file for each entry point, and the code in shared chunks whose names hold a hash.
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { build } from 'vite';

const OUT = 'dist/cdn';
const MAIN = 'flow-elements';
/** The entries that register no element, and fetch no code that does. */
const HEADLESS = ['model', 'layout', 'formats', 'image', 'run'];
const ENTRIES = [MAIN, ...HEADLESS, 'extend', 'widgets', 'editor', 'collab', 'embed'];
/** The parts of the canvas that load on first use, and that a page often needs together. */
const DRAWING = ['shapes', 'edges'];
/** Has Chrome compile a file as it downloads, off the main thread, and not piece by piece in the first frame. */
const EAGER = '//# allFunctionsCalledOnLoad';
const LICENCE_OF = {
  'lit-html': 'Copyright Google LLC, BSD-3-Clause',
  '@lit': 'Copyright Google LLC, BSD-3-Clause',
  'svg-pathdata': 'Copyright Nicolas Froidure, MIT',
  elkjs: 'Copyright Kiel University and others, EPL-2.0 OR GPL-3.0-or-later. Source: https://github.com/kieler/elkjs',
  '@dagrejs/dagre': 'Copyright Chris Pettitt, MIT',
  '@floating-ui/dom': 'Copyright Floating UI contributors, MIT',
  fflate: 'Copyright Arjun Barrett, MIT',
  htmlparser2: 'with entities (BSD-2-Clause), Copyright Chris Winberry and Felix Böhm, MIT',
  'bpmn-moddle':
    'with moddle, moddle-xml and min-dash, Copyright camunda Services GmbH, and saxen, Copyright Vopilovskii Konstantin and Nico Rehwaldt, MIT',
  yjs: 'with lib0, y-protocols and y-websocket, Copyright Kevin Jahns, MIT',
  'idb-keyval': 'Copyright Jake Archibald, Apache-2.0',
  papaparse: 'Copyright Matthew Holt, MIT',
  lucide: 'Copyright Lucide Icons and Contributors, ISC, and for those from Feather, Cole Bemis, MIT',
  '@codemirror': 'with style-mod, w3c-keyname and crelt, Copyright Marijn Haverbeke and others, MIT',
  '@lezer': 'Copyright Marijn Haverbeke and others, MIT',
  'd3-color': 'Copyright Mike Bostock, ISC',
  'd3-hierarchy': 'Copyright Mike Bostock, ISC',
  'd3-force': 'with d3-quadtree, d3-dispatch and d3-timer, Copyright Mike Bostock, ISC',
};

function licencesOf({ moduleIds }) {
  const libraries = Object.entries(LICENCE_OF)
    .filter(([name]) => moduleIds.some((id) => id.includes(`node_modules/${name}/`)))
    .map(([name, licence]) => ` ${name}: ${licence}.`);
  return `/*! flow-elements: MIT.${libraries.join('')} */`;
}

const sourceOf = (entry) => resolve(`src/${entry === MAIN ? 'cdn' : entry}.ts`);

/**
 * An entry only re-exports. A page may load it under any query string, or twice, and still gets one copy of the code.
 * The kit itself imports only hashed names, so no cache can pair the files of two versions.
 */
const thinEntries = {
  name: 'thin-entries',
  enforce: 'pre',
  resolveId: { filter: { id: /^entry:/ }, handler: (id) => `\0${id}` },
  async resolveDynamicImport(source, importer) {
    const { id } = (await this.resolve(source, importer)) ?? {};
    const entry = ENTRIES.find((each) => id && sourceOf(each) === resolve(id));
    return entry && `\0entry:lazy/${entry}`;
  },
  load: {
    filter: { id: /^\0entry:/ },
    handler: (id) => `export * from ${JSON.stringify(sourceOf(id.split(/[:/]/).pop()))};`,
  },
};

/** All the chunks that those named import, however indirectly, by file name. */
function importsOf(chunks, names, kinds = ['imports']) {
  const reached = new Set(names);
  for (const name of reached)
    for (const kind of kinds) for (const each of chunks[name]?.[kind] ?? []) reached.add(each);
  return [...reached];
}

/** Has a file name all that it needs, so that the browser fetches them side by side, in one more round trip. */
const hoistImports = {
  name: 'hoist-imports',
  renderChunk(code, { imports, isEntry, isDynamicEntry }, options, { chunks }) {
    if (!isEntry && !isDynamicEntry) return null;
    const indirect = importsOf(chunks, imports).filter((name) => !imports.includes(name));
    return { code: code + indirect.map((name) => `\nimport './${name}';`).join(''), map: null };
  },
};

/** Lit's browser build touches the DOM as it loads. With these stand-ins a server can import it. */
const litOnServers = {
  name: 'lit-on-servers',
  resolveId: { filter: { id: /^stand-ins$/ }, handler: () => '\0stand-ins' },
  load: {
    filter: { id: /^\0stand-ins$/ },
    handler: () => `export const { document = { createTreeWalker() {} }, HTMLElement = class {} } = globalThis;`,
  },
  transform: {
    filter: { id: /node_modules\/.*\/(lit-html|reactive-element)\.js$/ },
    handler: (code) => ({ code: `${code}\nimport { document, HTMLElement } from 'stand-ins';`, map: null }),
  },
};

const minifyCss = (text) =>
  text
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?(?<!\$)\{ /g, '{')
    .replace(/; \} ?/g, '}')
    .replace(/([;:,]) /g, '$1')
    .trim();

/** Takes the comments and the indentation out of `css` and `html` templates. */
const minifyTemplates = {
  name: 'minify-templates',
  enforce: 'pre',
  transform: {
    filter: { id: /\.ts$/, code: /(css|html|svg)`/ },
    handler(code, id, { magicString }) {
      for (const { 0: found, 1: css, index } of code.matchAll(/\bcss`([^`]*)`|>\n\s+</g))
        magicString.overwrite(index, index + found.length, css === undefined ? '><' : `css\`${minifyCss(css)}\``);
      return { code: magicString };
    },
  },
};

/** Has the layout engines, which are built apart, come from beside the script, whatever its origin. */
function linkEngines(fileOf) {
  const WORKER = /new Worker\(new URL\('\.\/engines\/(\w+)\.ts', import\.meta\.url\)/g;
  return {
    name: 'link-engines',
    enforce: 'pre',
    transform: {
      filter: { id: /layout\/engines\.ts$/ },
      handler: (code) => ({
        code: `${code.replace(WORKER, (_, name) => `workerAnywhere(import.meta.resolve('./${fileOf[name]}')`)}
          import { workerAnywhere } from './worker-anywhere.js';`,
        map: null,
      }),
    },
    resolveDynamicImport: (source) =>
      source.startsWith('./engines/') ? { id: `./${fileOf[basename(source, '.js')]}`, external: 'absolute' } : null,
  };
}

async function bundle(input, { plugins = [], sourcemap = false, ...output }) {
  const { output: files } = await build({
    configFile: false,
    logLevel: 'warn',
    plugins,
    build: {
      target: 'es2022',
      outDir: OUT,
      write: false,
      minify: false,
      modulePreload: false,
      sourcemap,
      lib: { entry: '', formats: ['es'] },
      rolldownOptions: {
        input,
        preserveEntrySignatures: 'strict',
        checks: { pluginTimings: false },
        // Every dynamic import then gives a file's own exports, which a retry under another address relies on.
        experimental: { chunkOptimization: { mergeCommonChunks: false } },
        output: { minify: true, comments: false, postBanner: licencesOf, ...output },
      },
    },
  }).then(([result]) => result);
  return files;
}

function write(files) {
  for (const { fileName, code, source } of files) writeFileSync(`${OUT}/${fileName}`, code ?? source);
}

/** An engine is one file that stands alone, since it serves both as a module and as a worker. */
async function buildEngine(source) {
  const files = await bundle(source, { entryFileNames: '[name]-[hash].js' });
  write(files);
  return [files[0].name, files[0].fileName];
}

/** The modules that some files of a finished build fetch. `kinds` says whether those fetched on first use count. */
function modulesOf(chunks, names, kinds) {
  const modules = importsOf(chunks, names, kinds).flatMap((each) => chunks[each]?.moduleIds ?? []);
  return new Set(modules.filter((id) => !id.startsWith('\0entry:')));
}

/**
 * Left alone, the bundler makes a file for each set of users of a module, and a page fetches dozens. These groups cut
 * the main script in three, and make one file of the geometry of shapes and edges. The first group to match wins.
 */
function groupsFor(draft) {
  const chunks = Object.fromEntries(draft.map((chunk) => [chunk.fileName, chunk]));
  const main = modulesOf(chunks, [`${MAIN}.js`]);
  const embed = modulesOf(chunks, ['embed.js']);
  const headless = modulesOf(
    chunks,
    HEADLESS.map((entry) => `${entry}.js`),
    ['imports', 'dynamicImports'],
  );
  const drawing = modulesOf(
    chunks,
    draft.filter((chunk) => chunk.isDynamicEntry && DRAWING.includes(chunk.name)).map((chunk) => chunk.fileName),
  );
  return [
    { name: 'loader', test: (id) => main.has(id) && embed.has(id) },
    { name: 'model', test: (id) => main.has(id) && headless.has(id) },
    { name: 'canvas', test: (id) => main.has(id) },
    { name: 'drawing', test: (id) => drawing.has(id) && headless.has(id) },
  ];
}

/** Many folders have an `index.ts`, an `open.ts`, a `read.ts` or a `write.ts`, so such a chunk is named for its folder. */
function chunkFileNames({ name, facadeModuleId }) {
  const file = basename(facadeModuleId ?? '', '.ts');
  const folder = basename(dirname(facadeModuleId ?? ''));
  const stem = file === 'index' ? folder : /^(open|read|write)$/.test(file) ? `${folder}-${file}` : name;
  return `${stem}-[hash].js`;
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
const engines = await Promise.all(
  ['flow', 'elk', 'dagre', 'd3'].map((name) => buildEngine(`src/features/layout/engines/${name}.ts`)),
);
const input = Object.fromEntries(
  ENTRIES.filter((entry) => existsSync(sourceOf(entry))).map((entry) => [entry, `entry:${entry}`]),
);
const options = {
  plugins: [thinEntries, hoistImports, litOnServers, minifyTemplates, linkEngines(Object.fromEntries(engines))],
  entryFileNames: '[name].js',
  chunkFileNames,
};
// Only a finished build tells which modules an entry needs, once the unused exports are gone.
const draft = await bundle(input, { ...options, minify: false });
write(
  await bundle(input, {
    ...options,
    sourcemap: true,
    postBanner: (chunk) => `${EAGER}\n${licencesOf(chunk)}`,
    codeSplitting: { groups: groupsFor(draft) },
  }),
);
copyFileSync('src/fallback.css', `${OUT}/fallback.css`);
