import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript-eslint';

/** Each may import only those before it. */
const CORE = ['geometry', 'model', 'scene', 'view', 'input', 'extension'].map((name) => `core/${name}/`);
/** The files that package.json's `exports` name. */
const isEntry = (path) => /^(\w+|widgets\/base\/widget|widgets\/(\w+)\/\2)\.js$/.test(path);
const isIn = (path, ...folders) => folders.some((folder) => path.startsWith(folder));

/** Why a file may not import another, if it may not. Both paths count from `src/`. */
function objection(from, to) {
  const layer = CORE.findIndex((folder) => from.startsWith(folder));
  if (layer >= 0)
    return !isIn(to, ...CORE.slice(0, layer + 1)) && `Imports point towards the start of: ${CORE.join(', ')}.`;
  if (isIn(from, 'elements/')) return !isIn(to, 'core/', 'elements/') && 'The elements know only the core.';
  const [own] = /^(features\/\w+|widgets\/\w+|editor)\//.exec(from) ?? [];
  if (!own || isEntry(to) || isIn(to, own) || (!isIn(own, 'features/') && isIn(to, 'widgets/base/'))) return false;
  return 'Features, widgets and the editor import only entry points, such as extend.js, and their own folder.';
}

/** It goes by where a path leads, which `no-restricted-imports` does not, and it sees `import()` too. */
const importBoundaries = {
  create(context) {
    const inSource = (path) => relative(join(import.meta.dirname, 'src'), path).replaceAll(sep, '/');
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const message = objection(inSource(context.filename), inSource(join(dirname(context.filename), source.value)));
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

const PAGE_GLOBALS = ['window', 'document', 'getComputedStyle', 'requestAnimationFrame', 'devicePixelRatio'];

export default defineConfig(
  { ignores: ['**/dist', '**/node_modules', 'site'] },
  js.configs.recommended,
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { flow: { rules: { 'import-boundaries': importBoundaries } } },
    rules: {
      'flow/import-boundaries': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-globals': [
        'error',
        ...PAGE_GLOBALS.map((name) => ({ name, message: "Use the element's ownerDocument and its window." })),
      ],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'cssText'].map((property) => ({ property, message: 'A strict CSP forbids it.' })),
      ],
    },
  },
  {
    files: ['src/{features,widgets,editor}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[property.name=/^(services|registrar)$/]:not([object.type=ThisExpression])',
          message: 'That is internal to the canvas. Use the context of an extension.',
        },
      ],
    },
  },
  { files: ['test/**/*.ts', 'stories/**/*.{ts,tsx}'], extends: [ts.configs.recommended] },
  {
    ignores: ['src/**'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
  },
);
