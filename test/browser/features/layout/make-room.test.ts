import { expect } from 'chai';
import '../../../../src/index.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { applyChanges } from '../../../../src/model.js';
import { expectOneStep, listen, mount, nodeOf, partOf, positionOf } from '../../../support/canvas.js';
import { click, doubleClick, key, type } from '../../../support/input.js';
import { open } from '../../../support/nesting.js';

const step = (id, fields) => ({ id, label: id, ...fields });
const edgesOf = (links) => links.split(' ').map(([source, target]) => ({ id: source + target, source, target }));
/** From a through the group g to b, with c beside the group. The nodes in the group have no places. */
const diagram = (links = 'ap pq pr qb ac cb') => ({
  nodes: [
    step('a'),
    step('g', { group: true, collapsed: true }),
    ...[...'pqr'].map((id) => step(id, { parent: 'g' })),
    step('b'),
    ...(links.includes('c') ? [step('c')] : []),
  ],
  edges: edgesOf(links),
});

function overlapsOn(canvas) {
  const shown = canvas.graph.nodes.filter(({ id }) => canvas.boundsOf(id));
  return shown.flatMap((one, index) =>
    shown.slice(index + 1).flatMap((other) => {
      const [a, b] = [one, other].map(({ id }) => canvas.boundsOf(id));
      const depth = Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y);
      return one.parent === other.parent && depth > 0 ? one.id + other.id : [];
    }),
  );
}

async function laidOut(given = diagram(), content = '') {
  const canvas = await open(given, '', content);
  await canvas.layOut({ duration: 0 });
  await canvas.settled;
  return canvas;
}

const toggle = (canvas) => click(partOf(nodeOf(canvas, 'g'), 'toggle'));

describe('making room', () => {
  it('moves the neighbours of a group that a person expands, in the same step', async () => {
    const canvas = await laidOut();
    const first = positionOf(canvas, 'a');
    await expectOneStep(canvas, () => toggle(canvas));
    expect(canvas.boundsOf('q').x).to.be.above(canvas.boundsOf('p').x);
    expect(overlapsOn(canvas)).to.eql([]);
    expect(positionOf(canvas, 'a')).to.eql(first);

    const { nodes } = canvas.diagram;
    for (let times = 0; times < 4; times++) await toggle(canvas).then(() => canvas.settled);
    expect(canvas.diagram.nodes).to.eql(nodes);
  });

  it('does so in a saved diagram, also one with no bend in it', async () => {
    const canvas = await open(JSON.parse(JSON.stringify(await layoutDiagram(diagram('ap pq qb')))));
    await expectOneStep(canvas, () => toggle(canvas));
    expect(overlapsOn(canvas)).to.eql([]);
  });

  it('leaves nodes that were placed by hand, also after a layout is undone', async () => {
    const given = diagram('ap pq qb');
    for (const [index, id] of [...'agb'].entries())
      Object.assign(
        given.nodes.find((node) => node.id === id),
        { x: 30 + index * 190, y: 100 },
      );
    const canvas = await laidOut(given);
    canvas.undo();
    await canvas.settled;
    await toggle(canvas);
    await canvas.settled;
    expect(overlapsOn(canvas)).to.eql(['gb']);
  });

  it('makes room for a label that is typed', async () => {
    const canvas = await laidOut({ nodes: [...'abc'].map((id) => step(id)), edges: edgesOf('ab bc') });
    // The text box is wider than the node, and the view would move to show it.
    canvas.viewport = { x: 200, y: 100, zoom: 1 };
    await canvas.settled;
    await expectOneStep(canvas, async () => {
      await doubleClick(nodeOf(canvas, 'a'));
      await type('A label that is far longer than the one before');
      await key('Enter');
    });
    expect(canvas.boundsOf('a').width).to.be.above(250);
    expect(overlapsOn(canvas)).to.eql([]);
  });

  it("makes room for a type's own content once that is measured, in the same undo step", async () => {
    const template = '<template data-type="note"><b style="white-space: nowrap" data-text="data.text"></b></template>';
    const nodes = [step('a', { type: 'note', data: { text: 'Hi' } }), step('b')];
    const canvas = await laidOut({ nodes, edges: edgesOf('ab') }, template);
    const before = canvas.diagram;
    canvas.graph.mergeData('a', { text: 'A text that is far longer than the one before' });
    await canvas.settled;
    expect(canvas.boundsOf('a').width).to.be.above(250);
    expect(overlapsOn(canvas)).to.eql([]);
    canvas.undo();
    expect(canvas.diagram).to.eql(before);
  });

  it('leaves the overlap that a person makes by resizing', async () => {
    const canvas = await laidOut({ nodes: [step('a'), step('b')], edges: edgesOf('ab') });
    canvas.nodeTools = 'resize';
    await click(nodeOf(canvas, 'a'));
    canvas.run('resize', { x: 150 });
    await canvas.settled;
    expect(overlapsOn(canvas)).to.eql(['ab']);
  });

  for (const attributes of ['controlled', 'controlled layout="flow"']) {
    it(`asks an app that owns the data once, with ${attributes}`, async () => {
      const canvas = await mount('', attributes);
      let state = canvas.layout ? diagram() : await layoutDiagram(diagram());
      const requests = listen(canvas, 'flow-change');
      canvas.addEventListener(
        'flow-change',
        ({ detail }) => (canvas.diagram = state = applyChanges(state, detail.changes)),
      );
      canvas.diagram = state;
      await canvas.settled;
      await toggle(canvas);
      await canvas.settled;
      expect(requests).to.have.length(1);
      expect(canvas.boundsOf('p')).to.not.equal(undefined);
      expect(overlapsOn(canvas)).to.eql([]);
      expect(state.nodes.some((node) => 'x' in node)).to.equal(!canvas.layout);
    });
  }
});
