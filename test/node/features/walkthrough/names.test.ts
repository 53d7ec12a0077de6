import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { nodeFinder } from '../../../../src/features/walkthrough/names.js';

const LABELS = {
  a: 'Order',
  b: 'Order paid',
  c: 'Pack, then\nlabel',
  d: 'Customer’s reply',
  e: 'Retry',
  f: 'Retry',
  g: 'a',
  h: 'paid late',
  'two words': '',
};
const find = nodeFinder(Object.entries(LABELS).map(([id, label]) => ({ id, label })));

describe('the names of a step', () => {
  for (const [text, ids, unknown = []] of [
    ['', []],
    [' b\n a,e, ', ['b', 'a', 'e']],
    ['Order paid', ['b']],
    ['Order Order paid', ['a', 'b']],
    ['Order paid late', ['a', 'h']],
    ['Pack, then label, order', ['c', 'a']],
    ["Customer's reply", ['d']],
    ['Retry e', ['e', 'f']],
    ['two words a', ['two words', 'a']],
    ['a Send the bill, Wait b constructor', ['a', 'b'], ['Send the bill', 'Wait', 'constructor']],
  ])
    it(`are read from ${JSON.stringify(text)}`, () => expect(find(text)).to.eql({ ids, unknown }));

  it('find any labels that have commas between them', () => {
    const label = fc.array(fc.constantFrom('pay', 'the', 'bill', 'é'), { minLength: 1, maxLength: 4 });
    const labels = fc.uniqueArray(label.map((words) => words.join(' ')));
    const property = fc.property(labels, fc.nat(), (all, count) => {
      const nodes = all.map((label, index) => ({ id: `n${index}`, label }));
      const named = nodes.slice(count % (all.length + 1)).reverse();
      const found = nodeFinder(nodes)(named.map(({ label }) => label).join(', '));
      expect(found).to.eql({ ids: named.map(({ id }) => id), unknown: [] });
    });
    fc.assert(property, { seed: 7 });
  });
});
