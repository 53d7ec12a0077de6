import { defineConfig } from 'vite';

/** Leaves each `new Worker(new URL(…))` as it is written, for the app's bundler to find. Vite would bundle it here. */
const leaveWorkers = {
  name: 'leave-workers',
  apply: 'build',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('layout/engines.ts')
      ? { code: code.replaceAll(".ts', import.meta.url", ".js', MODULE_URL"), map: null }
      : null,
  renderChunk: (code) =>
    code.includes('MODULE_URL') ? { code: code.replaceAll('MODULE_URL', 'import.meta.url'), map: null } : null,
};

/** The dev server drops no unused import, so a layout's worker loads Lit through `extend.ts`, and needs these for it. */
const DOM = 'data:text/javascript,self.document={createTreeWalker(){}};self.HTMLElement=class{}';
const addDom = (code, id) => (id.includes('?worker_file') ? { code: `import '${DOM}';${code}`, map: null } : null);

export default defineConfig({
  plugins: [leaveWorkers, { name: 'lit-in-workers', apply: 'serve', transform: addDom }],
  appType: 'mpa',
  resolve: {
    conditions: ['module', 'browser', 'production'],
    // Stories load the script-tag build, as a user's page does. The dev server answers with the source.
    alias: [
      { find: /^.*\/dist\/cdn\/flow-elements\.js$/, replacement: '/src/cdn.ts' },
      { find: 'flow-elements/extend', replacement: '/src/extend.ts' },
      {
        find: /^.*\/dist\/cdn\/(model|layout|formats|image|run|extend|widgets|editor|collab|embed)\.js$/,
        replacement: '/src/$1.ts',
      },
    ],
  },
  optimizeDeps: { entries: ['src/cdn.ts'] },
  // ES modules for bundlers, one for each source file, so that what is unused can be dropped.
  build: {
    target: 'es2022',
    sourcemap: true,
    minify: false,
    lib: {
      entry: [
        ...['index', 'extend', 'model', 'layout', 'formats', 'image', 'widgets', 'editor', 'collab'],
        ...['run', 'tailwind', 'rehype', 'cli/main'],
        ...['common', 'react', 'vue', 'svelte'].map((name) => `frameworks/${name}`),
      ].map((name) => `src/${name}.ts`),
      formats: ['es'],
    },
    rolldownOptions: {
      // Each module is a file of its own, so React's 'use client' stays where it is.
      onLog: (level, log, print) => log.code === 'MODULE_LEVEL_DIRECTIVE' || print(level, log),
      external:
        /^(lit|@lit\/|@codemirror\/|@lezer\/|svg-pathdata|elkjs|@dagrejs\/|d3-|@floating-ui\/|tailwindcss|fflate|idb-keyval|htmlparser2|property-information|bpmn-moddle|papaparse|yjs|y-|lib0\/|@hocuspocus\/|node:|react|vue$|svelte$)|\.svelte$/,
      output: {
        preserveModules: true,
        preserveModulesRoot: 'src',
        // The few icons that are used are copied, to spare users the whole library. npm packs no `node_modules`.
        entryFileNames: ({ name }) => `${name.replace(/^.*node_modules/, 'vendor')}.js`,
      },
    },
  },
});
