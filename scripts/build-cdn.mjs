// Writes dist/cdn/: a small file for each entry point, and the code in shared chunks whose names hold a hash.
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { build } from 'vite';

const OUT = 'dist/cdn';
const MAIN = 'flow-elements';
/** The entries that register no element, and fetch no code that does. */
const HEADLESS = ['model', 'layout', 'formats', 'image', 'run'];
const ENTRIES = [MAIN, ...HEADLESS, 'extend', 'widgets', 'editor', 'collab', 'embed'];
/** What an embed imports on the way from a text to its picture. */
const PICTURE = ['embed/start', 'formats/read', 'formats/mermaid/read', 'formats/dot/read', 'embed/picture/draw'];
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
const isIn = (id, folder) => resolve(id).startsWith(resolve('src', folder) + sep);
const isModule = (id, source) => resolve(id) === resolve(`src/${source}.ts`);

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

/**
 * A browser learns what a file imports only once it has that file. On the way to a picture, each `import()` asks for
 * all of it at once, which saves a round trip at every step.
 */
const importAhead = {
  name: 'import-ahead',
  renderChunk(code, chunk, options, { chunks, magicString }) {
    const onTheWay = Object.values(chunks).filter(({ facadeModuleId }) =>
      PICTURE.some((source) => isModule(facadeModuleId ?? '', source)),
    );
    const present = importsOf(chunks, [chunk.fileName]);
    for (const [index, { fileName }] of onTheWay.entries()) {
      const call = `import("./${fileName}")`;
      if (!code.includes(call)) continue;
      const wanted = importsOf(chunks, [fileName])
        .slice(1)
        .filter((name) => !present.includes(name));
      // The names are kept out of the caller, whose source tells `loadPart` which file it may ask for again.
      magicString.replaceAll(call, `(importAhead${index}(), ${call})`);
      magicString.append(
        `\nfunction importAhead${index}() { Promise.allSettled([${wanted.map((name) => `import("./${name}")`)}]); }`,
      );
    }
    return magicString.hasChanged() ? { code: magicString } : null;
  },
};

/** Lit's browser build touches the DOM as it loads. With these stand-ins a server can import it. */
const litOnServers = {
  name: 'lit-on-servers',
  resolveId: { filter: { id: /^stand-ins$/ }, handler: () => '\0stand-ins' },
  load: {
    filter: { id: /^\0stand-ins$/ },
    handler: () =>
      `export const { document = { createTreeWalker() {} }, HTMLElement = class {}, CSSStyleSheet = class {} } = globalThis;`,
  },
  transform: {
    filter: { id: /node_modules\/.*\/(lit-html|reactive-element|css-tag)\.js$/ },
    handler: (code) => ({
      code: `${code}\nimport { document, HTMLElement, CSSStyleSheet } from 'stand-ins';`,
      map: null,
    }),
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
function linkEngines(files) {
  const WORKER = /new Worker\(new URL\('\.\/engines\/(\w+)\.ts', import\.meta\.url\)/g;
  return {
    name: 'link-engines',
    enforce: 'pre',
    transform: {
      filter: { id: /layout\/engines\.ts$/ },
      handler: (code) => ({
        code: `${code.replace(WORKER, (_, name) => `workerAnywhere(import.meta.resolve('./${files[name]}')`)}
          import { workerAnywhere } from './worker-anywhere.js';`,
        map: null,
      }),
    },
    resolveDynamicImport: (source) =>
      source.startsWith('./engines/') ? { id: `./${files[basename(source, '.js')]}`, external: 'absolute' } : null,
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

/** The file of a build that holds a module of `src/`. */
function fileOf(chunks, source) {
  const chunk = chunks.find(({ moduleIds }) => moduleIds.some((id) => isModule(id, source)));
  if (!chunk) throw new Error(`No chunk holds src/${source}.ts.`);
  return chunk.fileName;
}

/** The modules that some files of a finished build fetch. `kinds` says whether those fetched on first use count. */
function modulesOf(chunks, names, kinds) {
  const modules = importsOf(chunks, names, kinds).flatMap((each) => chunks[each]?.moduleIds ?? []);
  return new Set(modules.filter((id) => !id.startsWith('\0entry:')));
}

/**
 * Left alone, the bundler makes a file for each set of users of a module, and a page fetches dozens. These groups cut
 * the main script where an embed needs only a part of it, and make one file of each step from a text to its picture.
 * The first group to match wins.
 */
function groupsFor(draft) {
  const chunks = Object.fromEntries(draft.map((chunk) => [chunk.fileName, chunk]));
  const neededBy = (...sources) =>
    modulesOf(
      chunks,
      sources.map((source) => fileOf(draft, source)),
    );
  const main = modulesOf(chunks, [`${MAIN}.js`]);
  const embed = modulesOf(chunks, ['embed.js']);
  const headless = modulesOf(
    chunks,
    HEADLESS.map((entry) => `${entry}.js`),
    ['imports', 'dynamicImports'],
  );
  const drawing = neededBy('elements/lazy/shapes', 'elements/lazy/edges');
  const [frame, reading, mermaid, dot, picture] = PICTURE.map((source) => neededBy(source));
  const svg = neededBy('image/draw-document');
  const atOnce = modulesOf(chunks, ['model.js', 'image.js', 'editor.js']);
  const inAll =
    (...sets) =>
    (id) =>
      sets.every((set) => set.has(id));
  return [
    { name: 'loader', test: inAll(main, embed) },
    { name: 'basics', test: inAll(main, frame) },
    { name: 'scene', test: inAll(main, neededBy(...PICTURE)) },
    { name: 'model', test: inAll(main, headless) },
    { name: 'templates', test: inAll(main, neededBy('embed/walkthrough')) },
    { name: 'canvas', test: inAll(main) },
    { name: 'colors', test: (id) => id.includes('/d3-color/') },
    // A group takes along all that it imports. Small modules that others use too must not tie those to a large one.
    { name: 'embed', test: inAll(embed) },
    { name: 'common', test: inAll(frame, headless) },
    { name: 'frame', test: inAll(frame) },
    { name: 'records', test: (id) => inAll(picture, atOnce)(id) && isIn(id, 'core/') },
    { name: 'documents', test: (id) => picture.has(id) && (reading.has(id) || atOnce.has(id)) },
    { name: 'drawing', test: (id) => inAll(drawing, headless)(id) || (picture.has(id) && isIn(id, 'core/')) },
    { name: 'reading', test: inAll(reading) },
    { name: 'labels', test: inAll(mermaid, dot) },
    { name: 'mermaid', test: inAll(mermaid) },
    { name: 'routes', test: inAll(picture, neededBy('features/layout/make-room/index')) },
    { name: 'layout', test: (id) => picture.has(id) && isIn(id, 'features/layout/') },
    { name: 'svg', test: (id) => inAll(picture, svg)(id) && isIn(id, 'image/') },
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
  plugins: [
    thinEntries,
    importAhead,
    hoistImports,
    litOnServers,
    minifyTemplates,
    linkEngines(Object.fromEntries(engines)),
  ],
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
