// Each job has a process of its own, with its memory capped. The cap on time only ends one that would never finish.
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'node:test';

function resultOf(name, size, megabytes = 1024) {
  const args = [`--max-old-space-size=${megabytes}`, 'test/node/limits/jobs.mjs', name, size];
  const { stdout, stderr, signal } = spawnSync(process.execPath, args, { timeout: 120_000 });
  expect(signal, String(stderr).slice(0, 300)).to.equal(null);
  return JSON.parse(stdout).result;
}

describe('the limits', () => {
  for (const [name, most, code] of [
    ['records', 500_000, 'too-large'],
    ['bytes', 64 * 1024 * 1024, 'too-large'],
    ['depth', 100, 'too-deep'],
  ]) {
    it(`take ${most} ${name}, and refuse one more`, () =>
      void expect([resultOf(name, most), resultOf(name, most + 1, 256)]).to.eql([most, code]));
  }
});

describe('a diagram of an awkward shape', () => {
  for (const name of ['hub', 'parallels', 'pile', 'siblings', 'namesakes', 'ports', 'table', 'pages', 'rows'])
    it(`is handled: ${name}`, () => void expect(resultOf(name, 100_000, 512)).to.equal(100_000));

  it('is handled: lanes', () => void expect(resultOf('lanes', 30_000, 512)).to.equal(30_000));
  it('is handled: trunk', () => void expect(resultOf('trunk', 5000, 512)).to.equal(5000));
});
