import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A layer may import only those before it. */
const LAYERS = [
  'geometry',
  'model',
  'scene',
  'layout',
  'view',
  'formats',
  'image',
  'input',
  'elements',
  'widgets',
  'editor',
  'collab',
  'frameworks',
];

const importDirection = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), 'index'].join('|')})[/.]`,
            message: `Imports point towards the start of: ${LAYERS.join(', ')}.`,
          },
        ],
      },
    ],
  },
}));

const PAGE_GLOBALS = ['window', 'document', 'getComputedStyle', 'requestAnimationFrame', 'devicePixelRatio'];

export default defineConfig(
  { ignores: ['**/dist', '**/node_modules', 'site'] },
  js.configs.recommended,
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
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
  importDirection,
  // These two take a canvas, and import only its type.
  { files: ['src/image/to-{svg,image}.ts'], rules: { 'no-restricted-imports': 'off' } },
  // This one registers the elements for the wrappers.
  { files: ['src/frameworks/common.ts'], rules: { 'no-restricted-imports': 'off' } },
  { files: ['test/**/*.ts', 'stories/**/*.{ts,tsx}'], extends: [ts.configs.recommended] },
  {
    ignores: ['src/**'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
  },
);
