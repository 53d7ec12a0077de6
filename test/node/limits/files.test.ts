// Each file is read in a process whose heap is too small to hold it parsed.
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { filesOf } from './files.mjs';

/** In megabytes. `FILE_MB=60` tries files near the limit, which takes longer. */
const SIZE = Number(process.env.FILE_MB ?? 8);
const HEAP = 256;

describe('a file that is too much to read', () => {
  const folder = mkdtempSync(join(tmpdir(), 'flow-limits-'));
  after(() => rmSync(folder, { recursive: true }));

  for (const [name, [words, make]] of Object.entries(filesOf(SIZE * 1e6))) {
    it(`is refused in ${HEAP} MB: ${name}`, () => {
      const path = join(folder, 'file');
      writeFileSync(path, make());
      const args = [`--max-old-space-size=${HEAP}`, 'test/node/limits/refuse.mjs', path];
      const { stdout, stderr, signal } = spawnSync(process.execPath, args, { timeout: 120_000 });
      expect(signal, String(stderr).slice(0, 300)).to.equal(null);
      expect(JSON.parse(stdout).message).to.contain(words);
    });
  }
});
