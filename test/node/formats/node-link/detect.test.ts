import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { detectFormat } from '../../../../src/formats.js';
import { formatOfJson } from '../../../../src/formats/json/detect.js';
import { isPlainDocument } from '../../../../src/formats/json/own.js';
import { unreadEdgesIn } from '../../../../src/formats/json/unread-edges.js';
import { readSource } from '../../../../src/formats/read-source.js';
import { PLAN, read } from '../../../support/formats.js';

const fromSrc = (json, length = 0) => readSource(new TextEncoder().encode(JSON.stringify(json).padEnd(length)).buffer);
const nodes = [{ id: 'a' }, { id: 'b' }];
const GROUP = { id: 'g', type: 'group', x: 0, y: 0, width: 200, height: 100, label: 'Ideas' };

describe('JSON that looks like ours', () => {
  it("keeps its edges through a canvas's src, short or long", async () => {
    for (const edges of [{ links: [{ source: 'a', target: 'b' }] }, { edges: [{ from: 'a', to: 'b' }] }])
      for (const length of [0, 1_100_000]) {
        const { diagram } = await fromSrc({ nodes, ...edges }, length);
        expect(diagram).to.have.nested.property('edges[0].target', 'b');
      }
  });

  for (const [words, json] of [
    ['"wires"', { nodes, wires: [{ head: 'a', tail: 'b' }] }],
    ['"links"', { version: 1, nodes, edges: [], links: [{ source: 'a', target: 'b' }] }],
    ['"next"', { nodes: [{ id: 'a', next: ['b'] }, { id: 'b' }] }],
    ['an edge with no', { nodes, edges: [{ head: 'a', tail: 'b' }] }],
    [
      'an edge with no',
      {
        nodes,
        edges: [
          { source: 'a', target: 'b' },
          { from: 'a', to: 'b' },
        ],
      },
    ],
    ['"wires"', { nodes: nodes.map((node) => ({ ...node, position: { x: 0, y: 0 } })), wires: [['a', 'b']] }],
  ])
    it(`is warned of with ${words}`, async () => {
      for (const { warnings } of [await read(json), await fromSrc(json)]) expect(warnings.join()).to.contain(words);
    });

  it('is JSON Canvas if it has groups alone', async () => {
    expect(detectFormat(JSON.stringify({ nodes: [GROUP], edges: [] }))).to.equal('json-canvas');
    expect((await fromSrc({ nodes: [GROUP] })).diagram).to.have.nested.property('nodes[0].group', true);
  });
});

describe('a document of our own', () => {
  const released = JSON.parse(readFileSync('test/released/v1/diagram.json', 'utf8'));

  it('reads as flow, and goes to a canvas as it is', async () => {
    for (const json of [
      released,
      PLAN,
      { ...PLAN, directed: true },
      { version: 1, nodes, links: [] },
      { version: 1, nodes: [GROUP], edges: [] },
      { nodes: [{ ...GROUP, group: true }] },
      { nodes, links: ['https://example.com'] },
      { nodes: [{ id: 1 }, { id: 2 }], edges: [{ source: 1, target: 2, from: 'May', to: 'June' }] },
      { nodes: [{ id: 'a', label: 'A', name: 'Ada', x: 'far' }], edges: [{ source: 'a', target: { x: 5, y: 5 } }] },
      { nodes: [{ label: 'No id', data: { id: 7 } }], edges: [{ source: [0, 0], target: [9, 9] }] },
    ]) {
      expect((await read(json)).format, JSON.stringify(json)).to.equal('flow');
      expect(await fromSrc(json)).to.eql({ diagram: json, warnings: [] });
    }
  });

  it('needs no reader when it is saved or plain', () => expect([released, PLAN].every(isPlainDocument)).to.equal(true));

  it('is all that the main script takes for one', () => {
    const value = fc.constantFrom('a', 'b', 'group', 'rect', 'text', 0, 3, true, { x: 1, y: 1 }, { id: 'a' }, ['b']);
    const record = (keys, fields) =>
      fc.dictionary(fc.constantFrom(...keys.split(' ')), value, { maxKeys: 2 }).map((more) => ({ ...fields, ...more }));
    const node = record('id type shape group ports position data text next', { ...GROUP, type: 'step' });
    const edge = record('source target sourcePoint from fromNode data shape', { source: 'a', target: 'b' });
    const lists = { nodes: fc.array(node, { maxLength: 2 }), edges: fc.array(edge, { maxLength: 2 }) };
    const documents = fc.record({ version: fc.constant(1), ...lists }, { requiredKeys: ['nodes'] });
    const plain = fc.sample(documents, { seed: 24, numRuns: 5000 }).filter(isPlainDocument);
    expect(plain.length).to.be.above(500);
    expect(plain.filter((json) => formatOfJson(json) !== 'flow' || unreadEdgesIn(json).length)).to.eql([]);
  });
});
