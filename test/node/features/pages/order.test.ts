import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { applyChanges, listPages } from '../../../../src/extend.js';
import { stageOrder, stageRemoval } from '../../../../src/features/pages/order.js';
import { Graph } from '../../../../src/model.js';

/** Each page has nothing, or a group with a node in it, an edge to that node, and an edge that ends on nothing. */
function documentOf(pages) {
  const nodes = [];
  const edges = [];
  for (const [index, { isNamed, isEmpty }] of pages.entries()) {
    const parent = index ? `p${index}` : undefined;
    const point = { x: 0, y: 0 };
    if (parent) nodes.push({ id: parent, page: true, label: isNamed ? `Named ${index}` : undefined });
    if (isEmpty) continue;
    nodes.push({ id: `g${index}`, group: true, parent }, { id: `n${index}`, parent: `g${index}` });
    edges.push({ id: `e${index}`, source: `n${index}`, targetPoint: point });
    edges.push({ id: `f${index}`, sourcePoint: point, targetPoint: point, parent });
  }
  return { nodes, edges, meta: pages[0].isNamed ? { firstPage: { id: 'p0', label: 'Named 0' } } : undefined };
}

function seen(graph) {
  const items = [...graph.nodes.filter(({ page }) => !page), ...graph.edges];
  const on = (scope) => items.flatMap(({ id }) => (graph.scopeOf(id) === scope ? id : []));
  return listPages(graph).map(({ name, scope }) => ({ name, items: on(scope) }));
}

describe('the order of pages', () => {
  it('keeps each page’s name and content through any moves and removals, which undo takes back', () => {
    const page = fc.record({ isNamed: fc.boolean(), isEmpty: fc.boolean() });
    const step = fc.tuple(fc.nat(4), fc.nat(4));
    const law = (pages, steps) => {
      const graph = new Graph(documentOf(pages));
      const start = graph.toJSON();
      let [expected, echoed] = [seen(graph), start];
      graph.subscribe(({ changes }) => (echoed = applyChanges(echoed, changes)));
      for (const [from, to] of steps.map((pair) => pair.map((each) => each % pages.length))) {
        if (Math.max(from, to) >= expected.length || expected.length < 2) continue;
        const before = listPages(graph);
        graph.batch(() => (from === to ? stageRemoval(graph, before, from) : stageOrder(graph, before, from, to)));
        const rest = expected.toSpliced(from, 1);
        expected = from === to ? rest : rest.toSpliced(to, 0, expected[from]);
        // A page with no name that is left alone goes by its place again.
        if (expected.length === 1 && !graph.firstPage.label) expected[0].name = 'Page 1';
        expect(seen(graph)).to.eql(expected);
        expect(seen(new Graph(echoed))).to.eql(expected);
      }
      graph.goTo(0);
      expect(graph.toJSON()).to.eql(start);
    };
    fc.assert(fc.property(fc.array(page, { minLength: 2, maxLength: 5 }), fc.array(step), law), { seed: 7 });
  });

  it('keeps a page’s own fields while it is the first', () => {
    const record = { id: 'p', page: true, label: 'Plan', data: { owner: 'Ada' } };
    const graph = new Graph({ nodes: [record] });
    for (const from of [1, 0]) graph.batch(() => stageOrder(graph, listPages(graph), from, 1 - from));
    expect(graph.nodes).to.eql([record]);
  });
});
