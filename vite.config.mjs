import { defineConfig } from 'vite';

export default defineConfig({
  appType: 'mpa',
  resolve: {
    conditions: ['module', 'browser', 'production'],
    // Stories load the script-tag build, as a user's page does. The dev server answers with the source.
    alias: [
      { find: /^.*\/dist\/cdn\/flow-elements\.js$/, replacement: '/src/index.ts' },
      { find: /^.*\/dist\/cdn\/model\.js$/, replacement: '/src/model.ts' },
    ],
  },
  optimizeDeps: { entries: ['src/index.ts'] },
  // ES modules for bundlers, one for each source file, so that what is unused can be dropped.
  build: {
    target: 'es2022',
    sourcemap: true,
    minify: false,
    lib: { entry: ['src/index.ts', 'src/model.ts'], formats: ['es'] },
    rolldownOptions: {
      external: /^(lit|@lit\/|svg-pathdata)/,
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
});
