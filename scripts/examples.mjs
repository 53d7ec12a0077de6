// node scripts/examples.mjs [--development] [react] [vue] [svelte] [angular] [html]
// Packs the last build, installs it into stories/frameworks/, and builds the examples there with their own tools.
// In development builds, the frameworks report every mismatch when they hydrate.
import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { pack } from './pack.mjs';

const cwd = 'stories/frameworks';
const { values, positionals } = parseArgs({ options: { development: { type: 'boolean' } }, allowPositionals: true });
const run = (command, env) =>
  execSync(command, { cwd, stdio: ['ignore', 'ignore', 'inherit'], env: { ...process.env, ...env } });

const folder = mkdtempSync(join(tmpdir(), 'flow-examples-'));
try {
  if (!existsSync(`${cwd}/node_modules/vite`)) run('npm ci --loglevel error');
  rmSync(`${cwd}/node_modules/flow-elements`, { recursive: true, force: true });
  run(`npm install --no-save --prefer-offline --loglevel error "${pack(folder)}"`);
} finally {
  rmSync(folder, { recursive: true });
}
for (const name of positionals.length ? positionals : ['html', 'react', 'vue', 'svelte', 'angular']) {
  const flags = values.development && name === 'angular' ? ' -- --configuration development' : '';
  console.log(`Building the ${name} example`);
  run(`npm run --silent build:${name}${flags}`, values.development && { NODE_ENV: 'development' });
}
