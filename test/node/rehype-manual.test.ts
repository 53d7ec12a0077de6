import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';

it("the manual's sample of the rehype plugin runs against the build", () => {
  const [, code] = /^```js\n(import rehypeFlow[^]*?)^```/m.exec(readFileSync('docs/articles.md', 'utf8'));
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], { encoding: 'utf8' });
  expect(printed).to.match(/<svg[^]*Shipped[^]*<\/div> \[\]/);
});
