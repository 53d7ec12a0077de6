import { expect } from 'chai';
import { registerRouter } from '../../../../src/index.js';
import { deepAll, listen, mount, nodeOf } from '../../../support/canvas.js';
import { dragBy } from '../../../support/input.js';
import { card, link, page, visit } from './book.js';

const PER_PAGE = 12;
const counts = { routes: 0, renders: 0 };
registerRouter('counted', () => (counts.routes++, []));

function pagesOf(count) {
  return Array.from({ length: count }, (_, number) => {
    const scope = number ? `p${number}` : undefined;
    const nodes = Array.from({ length: PER_PAGE }, (_, n) =>
      card(`n${number}-${n}`, 20 + (n % 4) * 180, 20 + (n >> 2) * 120, scope, { type: 'counted' }),
    );
    const edges = nodes.slice(1).map(({ id }, n) => ({ ...link(nodes[n].id, id), router: 'counted' }));
    return { scope, nodes, edges };
  });
}

const nodeTag = ({ id, x, y }, more = '') =>
  `<flow-node id="${id}" label="${id}" x="${x}" y="${y}" ${more}></flow-node>`;
const edgeTag = ({ source, target }) =>
  `<flow-edge source="${source}" target="${target}" router="counted"></flow-edge>`;

const FORMS = {
  data(canvas, pages) {
    canvas.nodeTypes = { counted: { render: () => (counts.renders++, 'Counted') } };
    canvas.diagram = {
      nodes: pages.flatMap(({ scope, nodes }) => (scope ? [page(scope), ...nodes] : nodes)),
      edges: pages.flatMap(({ edges }) => edges),
    };
  },
  'nested markup'(canvas, pages) {
    const inside = ({ nodes, edges }) => nodes.map((node) => nodeTag(node)).join('') + edges.map(edgeTag).join('');
    canvas.innerHTML = pages
      .map((each) => (each.scope ? `<flow-node id="${each.scope}" page>${inside(each)}</flow-node>` : inside(each)))
      .join('');
  },
  'flat markup'(canvas, pages) {
    canvas.innerHTML = pages
      .flatMap(({ scope, nodes, edges }) => [
        scope ? `<flow-node id="${scope}" page></flow-node>` : '',
        ...nodes.map((node) => nodeTag(node, scope ? `parent="${scope}"` : '')),
        ...edges.map(edgeTag),
      ])
      .join('');
  },
};

/** What it takes to draw a document's first two pages, and to drag a node on the second. */
async function costOf(fill, count) {
  Object.assign(counts, { routes: 0, renders: 0 });
  const canvas = await mount('');
  const [mounts, frames] = [listen(canvas, 'flow-mount'), listen(canvas, 'flow-render')];
  fill(canvas, pagesOf(count));
  await canvas.settled;
  await visit(canvas, 'p1');
  const drawn = { ...counts, mounts: mounts.length, elements: deepAll(canvas, '[part]').length };
  await dragBy(nodeOf(canvas, 'n1-5'), 10, 20);
  await canvas.settled;
  expect(canvas.graph.history.steps).to.eql(['move']);
  return { ...drawn, mostNodes: Math.max(...frames.map(({ nodes }) => nodes)), mountsAfterDrag: mounts.length };
}

describe('a document of 100 pages', () => {
  for (const [name, fill] of Object.entries(FORMS)) {
    it(`takes no more drawing than one of two, in ${name}`, async () => {
      const few = await costOf(fill, 2);
      expect(few.routes).to.be.at.least(2 * (PER_PAGE - 1));
      expect(few.mostNodes).to.equal(PER_PAGE);
      expect(await costOf(fill, 100)).to.eql(few);
    });
  }
});
