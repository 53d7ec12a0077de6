// node scripts/build-stamp.mjs [--write]
// Succeeds if dist/ is what the last build wrote, and nothing that it was built from has changed since.
// npm asks for a build on install, before the tests, and twice in an install from git. With this, it is made once.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = '.build-stamp';

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const settings = readdirSync('.').filter((name) => /\.(json|mjs)$/.test(name));

const hash = createHash('sha256');
for (const path of [...settings, ...['src', 'scripts', 'dist'].filter(existsSync).flatMap(filesIn)].sort())
  if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
const stamp = hash.digest('hex');

if (process.argv.includes('--write')) writeFileSync(STAMP, stamp);
else if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp) process.exitCode = 1;
