import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { readDiagram } from '../../../src/formats.js';
import { lineOf } from '../../../src/widgets/source/find-line.js';
import { matchNodes, saidNodesOf } from '../../../src/widgets/source/match-nodes.js';
import { mergeFields } from '../../../src/widgets/source/merge-fields.js';
import { NOTHING_REMOVED } from '../../../src/widgets/source/removed.js';
import { changesBetween, mergeTexts, withChanges } from '../../../src/widgets/source/text-changes.js';

const texts = fc
  .array(fc.constantFrom('a', 'b', ' --> ', '\n', '\n', '😀', '😁'), { maxLength: 30 })
  .map((parts) => parts.join(''));

describe('the changes between two texts', () => {
  it('make the one of the other, and split no character', () => {
    const holds = (before, after) => {
      const changes = changesBetween(before, after);
      expect(withChanges(before, changes)).to.equal(after);
      for (const { insert } of changes) expect(insert.isWellFormed()).to.equal(true);
    };
    fc.assert(fc.property(texts, texts, holds), { seed: 7, numRuns: 1000 });
  });

  it('leave alone what lies between them', () => {
    expect(changesBetween('a[One]\n%% note\nb[Two]\n', 'a[Once]\n%% note\nb[Twos]\n')).to.eql([
      { from: 4, to: 4, insert: 'c' },
      { from: 20, to: 20, insert: 's' },
    ]);
  });

  it('of two people are both kept, and the same change only once', () => {
    expect(mergeTexts('a\nb\n', 'a1\nb\nc\n', 'a\nb2\n')).to.equal('a1\nb2\nc\n');
    expect(mergeTexts('a\nb\n', 'a1\nb2\n', 'a\nb2\n')).to.equal('a1\nb2\n');
    expect(mergeTexts('a\n', 'a\nmine\n', 'a\ntheirs\n')).to.equal('a\ntheirs\nmine\n');
  });
});

describe('the nodes of a retyped text', () => {
  const read = async (body) => saidNodesOf((await readDiagram(`flowchart LR\n${body}`)).diagram);
  const renames = async (before, after, newest = []) =>
    [...matchNodes(await read(before), await read(after), { ...NOTHING_REMOVED, newest })]
      .flatMap(([id, { said }]) => (id === said.id ? [] : `${said.id}>${id}`))
      .join();

  it('are known by their label or their edges under a new id', async () => {
    expect(await renames('A[One] --> B\nA --> C', 'S[One] --> B\nA --> C')).to.equal('A>S');
    expect(await renames('A --> B', 'A --> Bee')).to.equal('B>Bee');
    expect(await renames('S --> B\nA --> C', 'S --> B\nS --> C', ['S'])).to.equal('A>S');
  });

  it('are not taken for others that only stand where they stood', async () => {
    expect(await renames('A --> B[Ship]', 'A --> C[Cancel]')).to.equal('');
    expect(await renames('A[One] --> B[Two]', 'A[Two] --> B[One]')).to.equal('');
    expect(await renames('S --> B\nA --> C', 'S --> B\nS --> C')).to.equal('');
  });

  it('change only in what the text has changed', () => {
    const record = { id: 'r', x: 5, label: 'Ship', description: 'by air', shape: 'uml.actor', data: 1 };
    const was = { id: 'A', label: 'Ship\nby air' };
    const typed = { id: 'A', label: 'Ship\nby sea', shape: { name: 'rectangle', radius: 0 } };
    expect(mergeFields(record, was, typed)).to.eql({ ...record, description: 'by sea' });
  });

  it('are found at the line that labels them', () => {
    const text = 'flowchart LR\n%% B first\nA[B] --> B\nB{Why?} --> a-b';
    expect(['A', 'B', 'a-b', 'a'].map((id) => lineOf(text, id))).to.eql([3, 4, 4, undefined]);
  });
});
