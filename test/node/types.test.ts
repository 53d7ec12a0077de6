import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { it } from 'node:test';

it('the built types check a user’s program', () => {
  const options = '--ignoreConfig --noEmit --strict --target es2022 --module nodenext --lib es2023,dom'.split(' ');
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options, 'test/support/typed-app.ts']);
  expect([String(tsc.stdout), tsc.status]).to.eql(['', 0]);
});
