import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { getField, isObject } from '../../../../src/core/model/json.js';
import { mergeChanges } from '../../../../src/core/model/merge.js';
import { applyChanges, Graph } from '../../../../src/model.js';
import { changesBetween } from '../../../../src/core/model/diff.js';
import { check, diagram } from '../../../support/arbitraries.js';

const stored = diagram.map((each) => new Graph(each).toJSON());
const recordsOf = ({ nodes, edges, meta = {} }) => ({ nodes, edges, meta });

/** What differs between `before` and `after` is as in `after`. The keys of the field `byKey` count one by one. */
function expectSet(merged, before, after, byKey?) {
  for (const [name, value] of Object.entries(after)) {
    const was = getField(before, name);
    if (JSON.stringify(value) === JSON.stringify(was)) continue;
    if (name === byKey && isObject(value)) expectSet(merged[name], isObject(was) ? was : {}, value);
    else expect(getField(merged, name)).to.eql(value);
  }
}

describe('replacing a graph’s document', () => {
  it('gives each document whole and in order, forwards and backwards through the history', () =>
    check(
      fc.property(fc.array(stored, { minLength: 2, maxLength: 4 }), (documents) => {
        const graph = new Graph(documents[0]);
        const states = [documents[0]];
        for (const next of documents.slice(1)) {
          fc.pre(changesBetween(graph.toJSON(), next).length > 0);
          graph.replace(next, 'open');
          expect(graph.toJSON()).to.eql(next);
          states.push(next);
        }
        expect(graph.history.steps).to.eql(states.slice(1).map(() => 'open'));
        for (const state of states.toReversed().slice(1)) expect([graph.undo(), graph.toJSON()]).to.eql([true, state]);
        expect([graph.goTo(states.length - 1), graph.toJSON()]).to.eql([true, states.at(-1)]);
        expect([graph.goTo(0), graph.toJSON()]).to.eql([true, states[0]]);
        expect([graph.redo(), graph.toJSON()]).to.eql([true, states[1]]);
      }),
    ));

  it('tells an app changes that lead to the same records', () =>
    check(
      fc.property(stored, stored, (from, to) => {
        const graph = new Graph(from);
        let own = from;
        graph.subscribe(({ changes }) => (own = applyChanges(own, changes)));
        graph.replace(to);
        expect(recordsOf(own)).to.eql(recordsOf(to));
      }),
    ));

  it('does not ask the rules, and changes nothing if the document cannot be read', () => {
    const graph = new Graph({ nodes: [{ id: 'a' }] }, { rules: ['no-self-loops'] });
    expect(() => graph.replace({ nodes: 3 })).to.throw('nodes must be a list');
    expect([graph.nodes, graph.canUndo]).to.eql([[{ id: 'a' }], false]);
    graph.replace({ nodes: [{ id: 'b' }], edges: [{ id: 'loop', source: 'b', target: 'b' }] });
    expect(graph.edges).to.have.length(1);
  });
});

describe('merging one tab’s changes into another’s document', () => {
  it('keeps every field that the one has set, and every record that it has not touched', () =>
    check(
      fc.property(stored, stored, stored, (base, mine, theirs) => {
        const changes = changesBetween(base, mine);
        const byId = ({ nodes, edges }) => new Map([...nodes, ...edges].map((record) => [record.id, record]));
        const merged = byId(mergeChanges(theirs, changes));
        for (const { id, before = {}, after } of changes.filter(({ kind }) => kind !== 'meta')) {
          expect(merged.has(id)).to.equal(!!after);
          expectSet(merged.get(id), before, after ?? {}, 'data');
        }
        for (const [id, record] of byId(theirs))
          if (!changes.some((change) => change.id === id)) expect(merged.get(id)).to.equal(record);
      }),
    ));

  it('comes to the same when the changes are laid over it again', () =>
    check(
      fc.property(stored, stored, stored, (base, mine, theirs) => {
        const changes = changesBetween(base, mine);
        const once = mergeChanges(theirs, changes);
        expect(changesBetween(once, mergeChanges(once, changes))).to.eql([]);
      }),
    ));
});
