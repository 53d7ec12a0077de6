// node scripts/api.mjs [--check]
// Writes custom-elements.json and docs/reference.md from the JSDoc. With --check, fails if either is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { reference } from './reference.mjs';

const ELEMENTS = ['canvas', 'node', 'port', 'edge', 'edge-label', 'tree', 'packets'].map(
  (name) => `src/elements/${name}/${name}.ts`,
);
/** These load on first use, so only their types are exported. */
const LAZY = ['FlowEdgeLabel', 'FlowTree', 'FlowPackets'];
const GRAPH = ['src/model/graph-edits.ts', 'src/model/graph-queries.ts', 'src/scene/graph.ts'];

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
        ({ privacy, name }) => (privacy ?? 'public') === 'public' && !name.startsWith('#') && name !== 'ledger',
      ),
    }));
}

// The package exports them all from one module, and their base classes are no part of the API.
const elements = declarationsIn(ELEMENTS).map((element) => ({
  ...element,
  superclass: { name: 'HTMLElement' },
}));
const path = 'dist/index.js';
const exports = elements.flatMap(({ name, tagName }) => [
  ...(LAZY.includes(name) ? [] : [{ kind: 'js', name, declaration: { name, module: path } }]),
  { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
]);
const manifest = {
  schemaVersion: '1.0.0',
  modules: [{ kind: 'javascript-module', path, declarations: elements, exports }],
};

const files = {
  'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`,
  'docs/reference.md': reference([...elements, declarationsIn(GRAPH).find(({ name }) => name === 'Graph')]),
};
for (const [file, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(file, text);
  } else if (readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is stale. Run: npm run api`);
    process.exitCode = 1;
  }
}
