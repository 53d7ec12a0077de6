// Writes dist/cdn/: one module script with Lit inside, and beside it the parts that it loads on first use, and the other entry points.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { minify as terser } from 'terser';
import { build } from 'vite';
import { innerNames } from './inner-names.mjs';
import { splitDeclarations } from './split-declarations.mjs';

const OUT = 'dist/cdn';
// Has Chrome compile the file as it downloads, off the main thread, and not piece by piece in the first frame.
const EAGER = '//# allFunctionsCalledOnLoad';
const LICENCES = '/*! flow-elements: MIT. Lit: Copyright Google LLC, BSD-3-Clause. */';
const LICENCE_OF = {
  'svg-pathdata': 'Copyright Nicolas Froidure, MIT',
  elkjs: 'Copyright Kiel University and others, EPL-2.0 OR GPL-3.0-or-later. Source: https://github.com/kieler/elkjs',
  '@dagrejs/dagre': 'Copyright Chris Pettitt, MIT',
  '@floating-ui/dom': 'Copyright Floating UI contributors, MIT',
  fflate: 'Copyright Arjun Barrett, MIT',
  htmlparser2: 'with entities (BSD-2-Clause), Copyright Chris Winberry and Felix Böhm, MIT',
  yjs: 'with lib0, y-protocols and y-websocket, Copyright Kevin Jahns, MIT',
  'idb-keyval': 'Copyright Jake Archibald, Apache-2.0',
  papaparse: 'Copyright Matthew Holt, MIT',
  'modern-screenshot': 'Copyright wxm, MIT',
  'd3-color': 'Copyright Mike Bostock, ISC',
  'd3-hierarchy': 'Copyright Mike Bostock, ISC',
  'd3-force': 'with d3-quadtree, d3-dispatch and d3-timer, Copyright Mike Bostock, ISC',
};
/** These use only the public API, or hold libraries, so their members keep their names. */
const ADD_ONS = ['widgets', 'editor', 'collab', 'embed'];
const CONVERTERS = ['formats', 'image'];
const ENTRY = new RegExp(`^[./]+(${[...ADD_ONS, ...CONVERTERS, 'layout'].join('|')})\\.js$`);
const NOTHING = '\0nothing';
// The parts use the main script's Lit.
const LIT = {
  id: '\0lit',
  names: '{ html, nothing, render, svg }',
  shelf: "globalThis[Symbol.for('flow-elements.lit')]",
};
// Lit's browser build touches the document as it loads. The stand-in lets a server import the script.
const STAND_IN = 'const document = globalThis.document ?? { createTreeWalker() {} };';

/** Takes the comments and the spare white space out of `css` and `html` templates. */
function squeezeTemplates(code) {
  const css = (text) =>
    text
      .replace(/\/\*[^]*?\*\//g, '')
      .replace(/\s+/g, ' ')
      .replace(/ ?(?<!\$)\{ /g, '{')
      .replace(/; \} ?/g, '}')
      .replace(/([;:,]) /g, '$1')
      .replace(/ !important/g, '!important')
      .replace(/\b0\.(?=\d)/g, '.')
      .trim();
  return code.replace(/css`([^`]*)`/g, (_, text) => `css\`${css(text)}\``).replace(/>\n\s+</g, '><');
}

const DOM_CONSTANTS = { ELEMENT_NODE: 1, TEXT_NODE: 3, DOCUMENT_POSITION_PRECEDING: 2, DOCUMENT_POSITION_FOLLOWING: 4 };
const inlineConstants = (code) => code.replace(/\b\w+\.([A-Z_]+)\b/g, (whole, name) => DOM_CONSTANTS[name] ?? whole);

/** A letter or a few each, in a form that no other member of the kit's objects has. Lit's objects are apart from ours. */
function shortNames(names) {
  const letters = 'etnisrohaldcupmfgvybwxkqzj';
  const lead = (index) => (index ? lead(Math.floor((index - 1) / 26)) + letters[(index - 1) % 26] : '');
  const short = (index) => lead(Math.floor(index / 26)) + letters[index % 26].toUpperCase();
  const lone = [...'tnisrohlupmgvwkqj_$'];
  return Object.fromEntries(names.map((name, index) => [name, lone[index] ?? short(index - lone.length)]));
}

const names = innerNames();
const minify = { mangleProps: { include: new RegExp(`^(${names.join('|')})$`), cache: shortNames(names) } };

function licencesOf({ moduleIds }) {
  return Object.entries(LICENCE_OF)
    .filter(([name]) => moduleIds.some((id) => id.includes(`node_modules/${name}/`)))
    .map(([name, licence]) => `/*! ${name}: ${licence}. */`);
}

/** Of all that goes into the build. One hash for every part costs the main script less than one for each. */
const STAMP = ['src', 'scripts']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((path) => /\.(ts|mjs)$/.test(path))
  .concat('package-lock.json')
  .sort()
  .reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256'))
  .digest('hex')
  .slice(0, 6);

/** A part's name holds that hash, so that no cache can pair it with another version of the main script. */
const partName = (entry) => `${basename(entry, '.ts')}-${STAMP}.js`;

/** A layout engine is mostly a library's code, so its members keep their names. One file serves as module and as worker. */
async function bundleEngine(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    build: {
      target: 'es2022',
      write: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: { checks: { pluginTimings: false }, output: { minify: true, comments: false } },
    },
  });
  const name = partName(entry);
  writeFileSync(`${OUT}/${name}`, [...licencesOf(output[0]), output[0].code].join('\n'));
  return name;
}

const engines = {};
const engineAt = (source) => ({ id: `./${engines[basename(source, '.js')]}`, external: 'absolute' });

/** Has the engines come from beside the script, whatever its origin. */
function linkEngines(code) {
  return `${code}import { workerAnywhere } from './worker-anywhere.js';`.replace(
    /new Worker\(new URL\('\.\/engines\/(\w+)\.ts', import\.meta\.url\)/g,
    (_, name) => `workerAnywhere(import.meta.resolve('./${engines[name]}')`,
  );
}

/**
 * Builds one file, and gives its name. Each dynamic import becomes a file that stands alone: one that imported
 * from the main script would load a second copy of it on a page that gave the first a query string.
 */
async function bundle(entry, fileName, intro) {
  const isAddOn = ADD_ONS.some((name) => entry === `src/${name}.ts` || entry.includes(`/${name}/`));
  const parts = {
    name: 'parts',
    enforce: 'pre',
    resolveId(source) {
      if (isAddOn && source === './index.js') return NOTHING;
      return (!fileName || isAddOn) && source === 'lit/html.js' ? LIT.id : null;
    },
    load(id) {
      // A page may import an add-on before the main script, or in place of it.
      const main = isAddOn
        ? `${LIT.shelf} ?? (await import(/* @vite-ignore */ import.meta.resolve('./flow-elements.js')));`
        : '';
      return id === LIT.id ? `${main} export const ${LIT.names} = ${LIT.shelf};` : id === NOTHING ? '' : null;
    },
    transform(code, id) {
      if (id.includes('node_modules')) return null;
      if (id.endsWith('layout/engines.ts')) return { code: linkEngines(code), map: null };
      return { code: squeezeTemplates(splitDeclarations(inlineConstants(code))), map: null };
    },
    async resolveDynamicImport(source, importer) {
      if (source.startsWith('./engines/')) return engineAt(source);
      if (source === './cdn.js') return { id: './flow-elements.js', external: 'absolute' };
      if (ENTRY.test(source)) return { id: `./${basename(source)}`, external: 'absolute' };
      if (!fileName) throw new Error(`${entry} reaches ${importer}, but only the main script may load parts.`);
      return { id: `./${await bundle((await this.resolve(source, importer)).id)}`, external: 'absolute' };
    },
  };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [parts],
    build: {
      target: 'es2022',
      write: false,
      minify: false,
      sourcemap: 'hidden',
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        checks: { pluginTimings: false },
        output: { intro, minify: isAddOn || minify, comments: false },
      },
    },
  });
  // Terser finds a little more to take out.
  const { code, map } = await terser(output[0].code, {
    module: true,
    ecma: 2022,
    compress: {
      passes: 3,
      keep_fargs: false,
      unsafe_arrows: true,
      unsafe_methods: true,
      hoist_funs: true,
      lhs_constants: false,
    },
    format: { preamble: [EAGER, intro && LICENCES, ...licencesOf(output[0])].filter(Boolean).join('\n') },
    sourceMap: { content: output[0].map.toString(), includeSources: true },
  });
  const name = fileName ?? partName(entry);
  writeFileSync(`${OUT}/${name}`, `${code}\n//# sourceMappingURL=${name}.map\n`);
  writeFileSync(`${OUT}/${name}.map`, map);
  return name;
}

/** The formats and the pictures hold libraries, so their members keep their names. Each reader and writer is a file. */
async function bundleConverters() {
  const beside = {
    name: 'engines',
    enforce: 'pre',
    transform: (code, id) => (id.endsWith('layout/engines.ts') ? { code: linkEngines(code), map: null } : null),
    resolveDynamicImport: (source) => (source.startsWith('./engines/') ? engineAt(source) : null),
  };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [beside],
    build: {
      target: 'es2022',
      write: false,
      lib: { entry: CONVERTERS.map((name) => `src/${name}.ts`), formats: ['es'] },
      rolldownOptions: {
        checks: { pluginTimings: false },
        output: {
          minify: true,
          comments: false,
          entryFileNames: '[name].js',
          chunkFileNames: 'convert-[name]-[hash].js',
        },
      },
    },
  });
  for (const chunk of output) writeFileSync(`${OUT}/${chunk.fileName}`, [...licencesOf(chunk), chunk.code].join('\n'));
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
for (const name of ['elk', 'dagre', 'd3']) engines[name] = await bundleEngine(`src/features/layout/engines/${name}.ts`);
await bundle('src/cdn.ts', 'flow-elements.js', STAND_IN);
for (const name of ['model', 'layout', ...ADD_ONS]) await bundle(`src/${name}.ts`, `${name}.js`);
await bundleConverters();
copyFileSync('src/fallback.css', `${OUT}/fallback.css`);
