import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { diffDiagrams, parseDiagram } from '../../../src/model.js';
import { check, diagram as oddDiagram } from '../../support/arbitraries.js';

/** As readers give them: few labels, counted ids, groups, tables and parallel edges. */
const IDS = ['a', 'b', 'Pay', 'Pay-2', 'note', 'note-2', 'subGraph0', 'subGraph1'];
const id = fc.constantFrom(...IDS);
const label = fc.constantFrom('Pay', 'Pays', 'Ship', 'a');
const rows = fc
  .array(label, { maxLength: 3 })
  .map((texts) => texts.map((text, index) => ({ name: `row-${index + 1}`, cells: [text] })));
const node = fc.record(
  { id, label, rows, parent: fc.constantFrom('subGraph0', 'subGraph1'), group: fc.boolean() },
  { requiredKeys: ['id'] },
);
const edge = fc.record(
  { source: id, target: id, label, markerEnd: fc.constant('none'), sourcePort: fc.constant('row-1') },
  { requiredKeys: ['source', 'target'] },
);
const readLike = fc
  .record({ nodes: fc.uniqueArray(node, { selector: (each) => each.id }), edges: fc.array(edge) })
  .map((each) => parseDiagram(each));
const placed = readLike.map((each) => ({
  ...each,
  nodes: each.nodes.map((record, index) => ({ ...record, x: index * 70, y: 0 })),
}));
const diagram = fc.oneof(oddDiagram, readLike, placed);
const inAnyOrder = (list) => fc.shuffledSubarray(list, { minLength: list.length });
const withShuffled = diagram.chain((each) =>
  fc.tuple(inAnyOrder(each.nodes), inAnyOrder(each.edges)).map(([nodes, edges]) => [each, { ...each, nodes, edges }]),
);
const idsOf = (records) => records.map((record) => record.id).sort();
const accountOf = ({ added, removed, changed }) => ({
  added: idsOf(added),
  removed: idsOf(removed),
  changed: changed.map(({ before, after, fields }) => [before.id, after.id, ...fields].join()).sort(),
});
const turned = ({ added, removed, changed }) => ({
  added: removed,
  removed: added,
  changed: changed.map(({ before, after, fields }) => ({ before: after, after: before, fields })),
});

describe('diffDiagrams, for any two diagrams', () => {
  it('finds nothing between equals, in whatever order', () =>
    check(fc.property(withShuffled, ([one, other]) => void expect(diffDiagrams(one, other).summary).to.eql([]))));

  it('swaps added and removed with the sides', () =>
    check(
      fc.property(diagram, diagram, (one, other) => {
        const [there, back] = [diffDiagrams(one, other), diffDiagrams(other, one)];
        for (const kind of ['nodes', 'edges']) expect(accountOf(turned(back[kind]))).to.eql(accountOf(there[kind]));
      }),
    ));

  it('gives the same account whatever the order of the records', () =>
    check(
      fc.property(withShuffled, withShuffled, (before, after) => {
        const [one, other] = [0, 1].map((index) => diffDiagrams(before[index], after[index]));
        for (const kind of ['nodes', 'edges']) expect(accountOf(one[kind])).to.eql(accountOf(other[kind]));
      }),
    ));

  it('gives a diagram that parses, with all of the new version, and a mark for each difference', () =>
    check(
      fc.property(diagram, diagram, (before, after) => {
        const { diagram: merged, nodes, edges, summary } = diffDiagrams(before, after);
        const parsed = parseDiagram(merged);
        const records = new Map([...parsed.nodes, ...parsed.edges].map((each) => [each.id, each]));
        expect(merged.nodes).to.have.length(after.nodes.length + nodes.removed.length);
        expect(merged.edges).to.have.length(after.edges.length + edges.removed.length);
        for (const { id: each, mark } of summary) expect(records.get(each).class).to.equal(`flow-${mark}`);
      }),
    ));
});
