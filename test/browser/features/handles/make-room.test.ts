// A node that is dropped on an edge, and the room that is made for it.
import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/widgets.js';
import { edgeOf, expectOneStep, nodeOf, pointOn, until } from '../../../support/canvas.js';
import { drag } from '../../../support/input.js';
import { link, linksOf, mountFlow } from '../../../support/steps.js';
import { buttonOf } from '../../../support/widgets.js';

const box = (id, x, y, fields) => ({ id, label: id, x, y, width: 80, height: 40, ...fields });
const LOOSE = box('n', 20, 440);
const placesOf = (canvas, ids, axis = 'x') => [...ids].map((id) => canvas.boundsOf(id)[axis]);

async function dropOn(id, nodes, edges, attributes = '') {
  const canvas = await mountFlow({ nodes, edges }, { widgets: '', attributes: `splice ${attributes}` });
  await expectOneStep(canvas, () => drag(nodeOf(canvas, 'n'), pointOn(edgeOf(canvas, id), 0.5)));
  return canvas;
}

describe('a node that is dropped on an edge', () => {
  for (const mode of ['', 'controlled']) {
    it(`pushes on only what would be crowded ${mode}`, async () => {
      const nodes = [
        box('a', 20, 100),
        box('b', 160, 100),
        box('c', 300, 100),
        box('d', 700, 100),
        box('e', 160, 240),
        LOOSE,
      ];
      const canvas = await dropOn('a>b', nodes, [link('a', 'b'), link('b', 'c'), link('c', 'd'), link('a', 'e')], mode);
      expect(linksOf(canvas)).to.include.members(['a > n', 'n > b']);
      expect(placesOf(canvas, 'anbcde')).to.eql([20, 148, 276, 416, 700, 160]);
    });
  }

  it('moves nothing where there is room', async () => {
    const canvas = await dropOn('a>b', [box('a', 20, 100), box('b', 500, 100), LOOSE], [link('a', 'b')]);
    expect([placesOf(canvas, 'ab'), canvas.graph.edges.length]).to.eql([[20, 500], 2]);
  });

  it('goes with a flow that leads up, and pushes what is in the way', async () => {
    const nodes = [box('a', 300, 360), box('b', 300, 260), box('other', 310, 180), LOOSE];
    const canvas = await dropOn('a>b', nodes, [link('a', 'b')]);
    expect(placesOf(canvas, ['a', 'n', 'b', 'other'], 'y')).to.eql([360, 272, 184, 104]);
  });

  it('moves a group as a whole', async () => {
    const group = { id: 'g', group: true, x: 180, y: 60, width: 200, height: 200 };
    const nodes = [box('a', 20, 100), group, box('b', 20, 40, { parent: 'g' }), LOOSE];
    const canvas = await dropOn('a>b', nodes, [link('a', 'b')]);
    expect([placesOf(canvas, 'ngb'), canvas.graph.getNode('n').parent]).to.eql([[148, 276, 296], undefined]);
  });

  for (const [way, edge, expected] of [
    ['right', link('a', 'b'), [200, 220, 348, 476, 616, 80]],
    ['left', link('b', 'a'), [84, 104, 232, 360, 500, -36]],
  ]) {
    it(`grows the group that it is in to the ${way}`, async () => {
      const group = { id: 'g', group: true, x: 200, y: 60, width: 260, height: 160 };
      const inside = [box('a', 20, 60, { parent: 'g' }), box('b', 160, 60, { parent: 'g' })];
      const canvas = await dropOn(edge.id, [group, ...inside, box('c', 500, 80), box('d', 80, 80), LOOSE], [edge]);
      expect(placesOf(canvas, 'ganbcd')).to.eql(expected);
      expect([canvas.graph.getNode('g').width, canvas.graph.getNode('n').parent]).to.eql([376, 'g']);
    });
  }

  it('moves the nodes of a pool, and not its lanes', async () => {
    const pool = { id: 'pool', group: true, stack: 'rows', x: 20, y: 20, width: 420, height: 240 };
    const lanes = ['top', 'low'].map((id) => ({ id, group: true, parent: 'pool', height: 120 }));
    const steps = [
      box('a', 50, 40, { parent: 'top' }),
      box('b', 190, 40, { parent: 'top' }),
      box('c', 290, 40, { parent: 'low' }),
    ];
    const canvas = await dropOn('a>b', [pool, ...lanes, ...steps, LOOSE], [link('a', 'b'), link('b', 'c')]);
    const fields = [...'nbc'].map((id) => canvas.graph.getNode(id)).map(({ parent, x }) => `${parent} ${x}`);
    expect(fields).to.eql(['top 178', 'top 306', 'low 406']);
    const [top, low, c] = ['top', 'low', 'c'].map((id) => canvas.boundsOf(id));
    expect([top.x, top.width, low.x + low.width > c.x + c.width]).to.eql([low.x, low.width, true]);
  });

  it('moves nothing if some of it is locked, and lies on no node', async () => {
    const nodes = [box('a', 20, 100), box('b', 160, 100), box('c', 300, 100, { locked: true }), LOOSE];
    const canvas = await dropOn('a>b', nodes, [link('a', 'b'), link('b', 'c')]);
    expect([placesOf(canvas, 'abc'), canvas.graph.edges.length]).to.eql([[20, 160, 300], 3]);
    expect(Math.abs(canvas.boundsOf('n').y - 100)).to.be.above(40);
  });

  it('takes the ports that fit, and stays out of an edge that it does not fit', async () => {
    const nodes = [
      { id: 'p', type: 'photo', x: 20, y: 100 },
      { id: 'v', type: 'view', x: 600, y: 100 },
    ];
    const edges = [link('p.image', 'v.image')];
    const unfit = await dropOn(edges[0].id, [...nodes, { ...LOOSE, type: 'measure' }], edges);
    expect(linksOf(unfit)).to.eql(['photo.image > view.image']);
    const fit = await dropOn(edges[0].id, [...nodes, { ...LOOSE, type: 'blur' }], edges);
    expect(linksOf(fit)).to.eql(['n.image-out > view.image', 'photo.image > n.image']);
  });

  it("makes room for a template's true size, from the palette", async () => {
    const widgets = `<template data-type="wide"><div style="width: 300px">Wide</div></template>
      <flow-palette position="bottom-right" groups='[{ "items": [{ "node": { "type": "wide" } }] }]'></flow-palette>`;
    const diagram = { nodes: [box('a', 20, 100), box('b', 200, 100)], edges: [link('a', 'b')] };
    const canvas = await mountFlow(diagram, { widgets, attributes: 'splice' });
    await drag(buttonOf('wide'), pointOn(edgeOf(canvas, 'a>b'), 0.5));
    await until(() => canvas.graph.nodes.length > 2);
    const { x, width } = canvas.boundsOf(canvas.graph.nodes.at(-1).id);
    expect([x, canvas.boundsOf('b').x - x - width]).to.eql([148, 48]);
  });
});
