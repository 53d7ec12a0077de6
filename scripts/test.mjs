// node scripts/test.mjs PATH...
// Runs every *.test.ts under the paths with node:test, which in Node 20 finds no TypeScript by itself.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const filesUnder = (path) =>
  statSync(path).isDirectory() ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [path];

const files = process.argv
  .slice(2)
  .flatMap(filesUnder)
  .filter((file) => file.endsWith('.test.ts'));
const args = ['--import', 'tsx', '--test', '--test-concurrency=1', ...files];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
