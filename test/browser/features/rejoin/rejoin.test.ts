import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/widgets.js';
import { expectOneStep, nodeOf, partOf } from '../../../support/canvas.js';
import { click, key } from '../../../support/input.js';
import { input, link, linksOf, mountFlow, output } from '../../../support/steps.js';
import { buttonOf } from '../../../support/widgets.js';

/** Plain boxes, one for each name in the edges. `fields` are by id. */
function flow(edges, fields = {}) {
  const links = edges.map((each) => (typeof each === 'string' ? link(...each.split('>')) : each));
  const ids = [...new Set(links.flatMap(({ source, target }) => [source, target]))];
  const nodes = ids.map((id, index) => ({
    id,
    label: id,
    x: 20 + index * 120,
    y: 40 + (index % 2) * 120,
    ...fields[id],
  }));
  return { nodes, edges: links };
}
const noteOf = (canvas) => partOf(canvas, 'reason').textContent;

async function remove(canvas, nodes, combination = 'Control+Delete') {
  canvas.selection = { nodes };
  canvas.focus();
  await expectOneStep(canvas, () => key(combination));
}

for (const mode of ['', 'controlled']) {
  describe(`rejoining ${mode}`, () => {
    const start = (diagram, attributes = '') =>
      mountFlow(diagram, { attributes: `${mode} ${attributes}`, widgets: '<flow-menu></flow-menu>' });

    it('joins across a chain, with the id and the label of the edge that came in', async () => {
      const canvas = await start(flow([link('if', 'x', { label: 'yes' }), 'x>y', link('y', 'end', { label: 'done' })]));
      await remove(canvas, ['x', 'y']);
      expect([linksOf(canvas), canvas.graph.edges[0].id, noteOf(canvas)]).to.eql([['if yes> end'], 'if>x', '']);
    });

    it('is in the menu, and a plain delete does it only with `rejoin`', async () => {
      const canvas = await start(flow(['a>x', 'x>y', 'y>z', 'z>b']));
      await click(nodeOf(canvas, 'x'), { button: 'right' });
      await click(buttonOf('Delete and rejoin'));
      canvas.rejoin = true;
      await remove(canvas, ['y'], 'Delete');
      expect(linksOf(canvas)).to.eql(['a > z', 'z > b']);
      canvas.rejoin = false;
      await remove(canvas, ['z'], 'Delete');
      expect(linksOf(canvas)).to.eql([]);
    });

    it('fans in and out, and makes no loop and no second edge', async () => {
      const canvas = await start(flow(['a>x', 'b>x', 'x>c', 'x>a', 'b>c']), 'rejoin');
      await expectOneStep(canvas, () => canvas.graph.removeNode('x'));
      expect(linksOf(canvas)).to.eql(['a > c', 'b > a', 'b > c']);
    });

    it('joins only the types that fit, and names what is left', async () => {
      const types = { p: { type: 'photo' }, n: { type: 'count' }, x: { type: 'blur' }, v: { type: 'view' } };
      const canvas = await start(flow(['n.value>x.radius', 'p.image>x.image', 'x.image-out>v.image'], types));
      await remove(canvas, ['x']);
      expect([linksOf(canvas), noteOf(canvas)]).to.eql([['p.image > v.image'], 'Could not rejoin n.']);
    });
  });
}

describe('rejoining', () => {
  const start = (diagram) => mountFlow(diagram, { widgets: '' });

  it('passes on one of the values that a step mixed', async () => {
    const x = { ports: [input('top', 'image'), input('bottom', 'image'), output('out', 'image')] };
    const types = { a: { type: 'photo' }, b: { type: 'photo' }, x, v: { type: 'view' } };
    const canvas = await start(flow(['b.image>x.bottom', 'a.image>x.top', 'x.out>v.image'], types));
    await remove(canvas, ['x']);
    expect([linksOf(canvas), noteOf(canvas)]).to.eql([['a.image > v.image'], 'Could not rejoin b.']);
  });

  it('pushes no edge off a full port', async () => {
    const canvas = await start(
      flow(['a>x', 'b>x', 'x>c.in'], { c: { ports: [input('in', undefined, { whenFull: 'replace' })] } }),
    );
    await remove(canvas, ['x']);
    expect([linksOf(canvas), noteOf(canvas)]).to.eql([['a > c.in'], 'Could not rejoin b.']);
  });

  it('leaves out an edge that a check refuses, and still deletes', async () => {
    const canvas = await start(flow(['a>x', 'x>b', 'x>c']));
    canvas.use({ check: ({ graph }) => !graph.edges.some(({ source, target }) => source + target === 'ab') });
    await remove(canvas, ['x']);
    expect([linksOf(canvas), noteOf(canvas)]).to.eql([['a > c'], 'Could not rejoin b.']);
  });

  it('keeps comments out of the flow', async () => {
    const canvas = await start(flow(['a>x', 'x>b', 'note>x'], { note: { annotation: true } }));
    await remove(canvas, ['x']);
    expect([linksOf(canvas), noteOf(canvas)]).to.eql([['a > b'], '']);
  });

  it('always keeps the wires through reroute dots', async () => {
    const dot = { reroute: true };
    const canvas = await start(flow(['a>d', 'd>e', link('e', 'b', { label: 'late' }), 'd>c'], { d: dot, e: dot }));
    await remove(canvas, ['d', 'e'], 'Delete');
    expect(linksOf(canvas)).to.eql(['a > c', 'a late> b']);
  });
});
