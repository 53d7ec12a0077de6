// node scripts/api.mjs [--check]
// Writes custom-elements.json, docs/reference.md, the wrappers and the API report from the JSDoc. With --check, fails
// if any is stale. Either way it fails if a name in the report is gone.
import { readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { apiReport } from './api-report.mjs';
import { reference } from './reference.mjs';
import { wrappers } from './wrappers.mjs';

const ELEMENTS = ['canvas', 'node', 'port', 'edge', 'edge-label']
  .map((name) => `src/elements/${name}/${name}.ts`)
  .concat('src/features/tree/element.ts', 'src/features/packets/element.ts', 'src/features/pins/element.ts');
const WIDGETS = [
  'arrows',
  'background',
  'breadcrumbs',
  'comments',
  'controls',
  'history',
  'inspector',
  'menu',
  'minimap',
  'palette',
  'pages',
  'pen',
  'picker',
  'search',
  'shortcuts',
  'source',
  'toolbar',
].map((name) => `src/widgets/${name}/${name}.ts`);
const BASES = ['src/widgets/base/widget.ts', 'src/widgets/base/bar.ts'];
/** These load on first use, so only their types are exported. */
const LAZY = ['FlowEdgeLabel', 'FlowTree', 'FlowPackets', 'FlowPin'];
const GRAPH = ['src/core/model/graph-edits.ts', 'src/core/model/graph-queries.ts', 'src/core/scene/graph.ts'];
/** The members of an extension's context that are classes. */
const CONTEXT = ['view-api', 'previews', 'input-api']
  .map((name) => `src/core/extension/${name}.ts`)
  .concat('src/elements/canvas/document-api.ts');

function declarationsIn(paths) {
  const modules = paths.map((path) =>
    ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.ES2022, true),
  );
  return create({ modules })
    .modules.flatMap(({ declarations }) => declarations)
    .filter(({ kind }) => kind === 'class')
    .map((declaration) => ({
      ...declaration,
      members: declaration.members.filter(
        // The analyzer lists a field that is only assigned to as public, with no type.
        ({ privacy, name }) => (privacy ?? 'public') === 'public' && !name.startsWith('#') && name !== 'transactions',
      ),
    }));
}

function moduleOf(path, sources, bases = []) {
  // Their base classes are no part of the API.
  const declarations = declarationsIn([...bases, ...sources])
    .filter(({ tagName }) => tagName)
    .map((element) => ({ ...element, superclass: { name: 'HTMLElement' } }));
  const exports = declarations.flatMap(({ name, tagName }) => [
    ...(LAZY.includes(name) ? [] : [{ kind: 'js', name, declaration: { name, module: path } }]),
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  return { kind: 'javascript-module', path, declarations, exports };
}

const modules = [
  moduleOf('dist/index.js', ELEMENTS, ['src/elements/canvas/settings.ts']),
  moduleOf('dist/widgets.js', [...WIDGETS, 'src/features/walkthrough/element.ts'], BASES),
  moduleOf('dist/editor.js', ['src/editor/editor.ts']),
  moduleOf('dist/collab.js', ['src/features/collab/collab.ts'], BASES.slice(0, 1)),
];
const manifest = { schemaVersion: '1.0.0', modules };
const elements = modules.flatMap(({ declarations }) => declarations);

const REPORT = 'test/released/api.txt';
const names = new Set(apiReport(elements));
const gone = readFileSync(REPORT, 'utf8')
  .split('\n')
  .filter((line) => line && !names.has(line));
if (gone.length) {
  console.error(`Programs may depend on these, so they must stay:\n${gone.join('\n')}`);
  process.exit(1);
}

const files = {
  [REPORT]: `${[...names].join('\n')}\n`,
  'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`,
  'docs/reference.md': reference([
    ...elements,
    declarationsIn(GRAPH).find(({ name }) => name === 'Graph'),
    ...declarationsIn(CONTEXT),
  ]),
  ...(await wrappers(manifest)),
};
for (const [file, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(file, text);
  } else if (readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is stale. Run: npm run api`);
    process.exitCode = 1;
  }
}
