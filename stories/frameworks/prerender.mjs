// node prerender.mjs react|vue|svelte
// Builds an example with Vite, renders it on the server, and puts that markup in its page.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

const root = process.argv[2];
const config = () => ({
  root,
  base: './',
  logLevel: 'warn',
  plugins: root === 'vue' ? [vue()] : root === 'svelte' ? [svelte({ configFile: false })] : [],
  // The server runs the package as it is installed, unless Svelte has to compile it.
  ssr: { noExternal: root === 'svelte' ? ['flow-elements'] : [] },
});

await build({ ...config(), build: { outDir: `../dist/${root}`, emptyOutDir: true, chunkSizeWarningLimit: 2000 } });
await build({ ...config(), build: { outDir: `../dist/${root}-server`, emptyOutDir: true, ssr: 'server.ts' } });

const markup = await (await import(`./dist/${root}-server/server.js`)).default();
const page = `dist/${root}/index.html`;
writeFileSync(
  page,
  readFileSync(page, 'utf8').replace('<!--app-->', () => markup),
);
