// Adds to dist/ what Vite and tsc do not make: Svelte's components, Angular's directives, and the data for code editors.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { vsCodeData, webTypes } from './editor-data.mjs';
import { svelteFile, wrappedElements } from './wrappers.mjs';

const [FROM, TO] = ['src/frameworks', 'dist/frameworks'];
const [manifest, pack] = ['custom-elements.json', 'package.json'].map((file) => JSON.parse(readFileSync(file, 'utf8')));

for (const file of readdirSync(`${FROM}/svelte`).filter((name) => name.endsWith('.svelte')))
  copyFileSync(`${FROM}/svelte/${file}`, `${TO}/svelte/${file}`);
for (const element of wrappedElements(manifest))
  writeFileSync(`${TO}/svelte/${element.name}.svelte`, svelteFile(element));

// Compiled inside dist/, the directives import the kit's built types, and ngc writes none of the kit again.
const sources = ['angular.ts', ...readdirSync(`${FROM}/angular`).map((name) => `angular/${name}`)];
for (const file of sources) cpSync(`${FROM}/${file}`, `${TO}/${file}`);
const config = {
  extends: '../../tsconfig.json',
  compilerOptions: { emitDeclarationOnly: false, rootDir: '.', outDir: '.' },
  angularCompilerOptions: { compilationMode: 'partial', strictTemplates: true },
  files: sources,
  include: [],
};
writeFileSync(`${TO}/tsconfig.json`, JSON.stringify(config));
const ngc = 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js';
execFileSync(process.execPath, [ngc, '-p', `${TO}/tsconfig.json`], { stdio: 'inherit' });
for (const file of [...sources, 'tsconfig.json']) rmSync(`${TO}/${file}`);

writeFileSync('dist/vscode.html-custom-data.json', JSON.stringify(vsCodeData(manifest)));
writeFileSync('dist/web-types.json', JSON.stringify(webTypes(manifest, pack)));
