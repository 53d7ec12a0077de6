import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { gapsIn } from '../../../../src/features/rejoin/gaps.js';

/** The pairs that deleting some nodes would have to join, as text. */
function pairsOf(edges, deleted) {
  const changes = edges
    .map(([source, target], index) => ({ kind: 'edge', id: `e${index}`, before: { id: `e${index}`, source, target } }))
    .filter(({ before }) => deleted.has(before.source) || deleted.has(before.target));
  const gaps = gapsIn(changes, {
    passed: (id) => (deleted.has(id) ? { id } : undefined),
    stays: (id) => !deleted.has(id),
  });
  return [...new Set(gaps.flatMap(({ exit, entries }) => entries.map(({ edge }) => `${edge.source}>${exit.target}`)))];
}

describe('the gaps that a deletion leaves', () => {
  it('are the ways from one node to another that led only through what is deleted', () => {
    const id = fc.constantFrom(...'abcdefg');
    const property = fc.property(fc.array(fc.tuple(id, id), { maxLength: 16 }), fc.uniqueArray(id), (edges, ids) => {
      const deleted = new Set(ids);
      const after = (from) => edges.flatMap(([source, target]) => (source === from ? target : []));
      const expected = [...'abcdefg'].flatMap((start) => {
        const inside = new Set(deleted.has(start) ? [] : after(start).filter((each) => deleted.has(each)));
        for (const each of inside) for (const next of after(each)) if (deleted.has(next)) inside.add(next);
        const ends = new Set([...inside].flatMap(after).filter((end) => !deleted.has(end) && end !== start));
        return [...ends].map((end) => `${start}>${end}`);
      });
      expect(pairsOf(edges, deleted)).to.have.members(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('are found across a very long chain', () => {
    const edges = Array.from({ length: 50_000 }, (_, index) => [`${index}`, `${index + 1}`]);
    expect(pairsOf(edges, new Set(edges.slice(1).map(([source]) => source)))).to.eql(['0>50000']);
  });
});
