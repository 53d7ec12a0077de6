import { expect } from 'chai';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { build } from 'vite';
import { shortenPrivate } from '../../scripts/shorten-private.mjs';

const folder = mkdtempSync(join(tmpdir(), 'flow-private-'));
after(() => rmSync(folder, { recursive: true }));

async function built(source: string) {
  const entry = join(folder, 'entry.ts');
  writeFileSync(entry, source);
  const lib = { entry, formats: ['es' as const] };
  const [{ output }] = await build({
    configFile: false,
    plugins: [shortenPrivate],
    logLevel: 'warn',
    build: { lib, write: false },
  });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

describe('shortening private members', () => {
  it('keeps a class working, and every name that is used other than on `this`', async () => {
    const { Sum } = await built(`export class Sum {
      private total = 1;
      private compared = 2;
      private quoted = 3;
      shown = 4;
      private constructor(private readonly step: number) {}
      static of = (step: number) => new Sum(step);
      private get twice() { return this.total * 2; }
      add(other: Sum) {
        const { step, twice: doubled } = this;
        return (this.total += step + doubled + other.compared + this['quoted'] + this.shown);
      }
    }`);
    const sum = Sum.of(10);
    expect(sum.add(sum)).to.equal(22);
    expect(Object.keys(sum).filter((name) => !name.startsWith('$'))).to.eql(['compared', 'quoted', 'shown']);
  });

  it('leaves alone a class that extends another', async () => {
    const { Fault } = await built('export class Fault extends Error { private reason = 1; }');
    expect(new Fault()).to.have.property('reason');
  });
});
