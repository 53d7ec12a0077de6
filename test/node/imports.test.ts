// The shape of the source: which folders and files may depend on each other.
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, it } from 'node:test';

/** A class and the helpers that it hands itself to may know each other. More than this is a tangle. */
const MOST_FILES_IN_A_CIRCLE = 10;

const files = readdirSync('src', { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.ts'));

/** Imports of types and dynamic imports count too. */
const imports = files.flatMap((file) =>
  [...readFileSync(`src/${file}`, 'utf8').matchAll(/(?:from |import\(?\s*)'(\.[^']*)\.js'/g)].map(([, path]) => [
    file,
    `${posix.join(posix.dirname(file), path)}.ts`,
  ]),
);

/** Each set of names that all lead to each other. */
function circlesIn(links) {
  const next = new Map();
  for (const [from, to] of links) if (from !== to) next.set(from, [...(next.get(from) ?? []), to]);
  const reach = new Map();
  for (const [start, first] of next) {
    const found = new Set(first);
    for (const each of found) for (const to of next.get(each) ?? []) found.add(to);
    reach.set(start, found);
  }
  const circles = [...reach].map(([start, found]) => [...found].filter((each) => reach.get(each)?.has(start)).sort());
  return [...new Map(circles.filter(({ length }) => length).map((circle) => [circle[0], circle])).values()];
}

describe('the imports of the source', () => {
  it('are found, and so is a circle', () => {
    expect(imports).to.deep.include(['index.ts', 'features/built-ins.ts']);
    expect(circlesIn(['ab', 'bc', 'ca', 'cd'])).to.eql([['a', 'b', 'c']]);
  });

  it('make no circle between folders', () => {
    // Each entry point stands alone. The two script-tag entries fetch each other, whichever a page has begun with.
    const folderOf = (file) =>
      /^(frameworks\/(react|vue|svelte|angular)|\w+)\.ts$/.test(file) ? file : posix.dirname(file);
    expect(circlesIn(imports.map((link) => link.map(folderOf)))).to.eql([['cdn.ts', 'embed.ts']]);
  });

  it('make no large circle between files', () => {
    expect(circlesIn(imports).filter(({ length }) => length > MOST_FILES_IN_A_CIRCLE)).to.eql([]);
  });
});
