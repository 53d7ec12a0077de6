// Long text takes other paths than short text, and must give the same.
import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { sampleOfJson } from '../../../src/formats/json/sample.js';
import { bytesWithLineFeeds, withLineFeeds } from '../../../src/formats/line-ends.js';
import { read, refusal } from '../../support/formats.js';

const long = (text) => text.padEnd(1_000_000);

describe('long JSON', () => {
  it('is sampled as it would be parsed', () => {
    const property = fc.property(fc.jsonValue({ maxDepth: 3 }), fc.nat(2), (nodes, indent) => {
      const text = JSON.stringify({ 'a "key"\\': '] } \\', nodes }, null, indent);
      expect(sampleOfJson(long(text))).to.eql(JSON.parse(text));
    });
    fc.assert(property, { seed: 18, numRuns: 150 });
  });

  it('has its fault named by line', async () => {
    expect((await refusal(read(long('{"title": "a,\n"nodes": []}')))).message).to.match(/not valid JSON.*line 1/);
  });

  it('counts only nodes and edges, wherever they stand', async () => {
    const fields = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`field${index}`, index]));
    const many = Array(500_001).fill(0);
    const { nodes } = await read(
      JSON.stringify({ ...fields, cells: many, version: 1, nodes: [{ data: { nodes: many } }] }),
    );
    expect(nodes[0].data.nodes).to.have.length(500_001);
  });
});

it('has the same line ends as text and as bytes, also where it is sliced', () => {
  const ends = fc.string({ unit: fc.constantFrom('\r', '\n', 'a'), maxLength: 10 });
  const property = fc.property(ends, fc.nat(10), (end, shift) => {
    const text = 'a'.repeat(65_536 - shift) + end;
    const expected = text.replace(/\r\r?\n|\r/g, '\n');
    expect(withLineFeeds(text)).to.equal(expected);
    for (const mayOverwrite of [false, true])
      expect(String(Buffer.from(bytesWithLineFeeds(Buffer.from(text), mayOverwrite)))).to.equal(expected);
  });
  fc.assert(property, { seed: 18, numRuns: 400 });
});
