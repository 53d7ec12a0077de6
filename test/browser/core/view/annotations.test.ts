import { expect } from 'chai';
import { toSvg } from '../../../../src/image.js';
import '../../../../src/index.js';
import { listen, mount, node, nodeOf, portOf, positionOf, takeErrors } from '../../../support/canvas.js';
import { click, drag, dragBy, key, moveTo, pixelAt } from '../../../support/input.js';
import { bitmapsOf, grid, load, PORTS, spotOn } from '../../../support/large.js';

/** An L along the left and the bottom of its box. */
const ink = (box, fields = {}) => ({
  id: 'ink',
  ...box,
  annotation: true,
  color: '#f00',
  shape: { name: 'ink', points: '0,0 0,1 1,1', width: 8 },
  ...fields,
});
const card = (id, x, y, fields = {}) => ({ id, x, y, width: 120, height: 60, ...fields });
const OVER_CARD = { x: 300, y: 100, width: 300, height: 200 };
const isRed = ([red, green]) => red > 200 && green < 110;

describe('an annotation', () => {
  it('is no obstacle to a route, until it stops being one', async () => {
    const canvas = await load({
      nodes: [card('a', 0, 100), card('b', 600, 100), card('note', 300, 100, { annotation: true })],
      edges: [{ id: 'e', source: 'a', target: 'b', line: 'avoid' }],
    });
    const isStraight = () => canvas.pathOf('e').polyline.every(({ y }) => y === 130);
    expect(isStraight()).to.equal(true);
    canvas.graph.updateNode('note', { annotation: undefined });
    await canvas.settled;
    expect(isStraight()).to.equal(false);
    nodeOf(canvas, 'note').annotation = true;
    await canvas.settled;
    expect(isStraight()).to.equal(true);
  });

  it('takes no free place from a node', async () => {
    const nodes = [card('a', 40, 40), { id: 'new', label: 'New' }];
    const edges = [{ source: 'a', target: 'new' }];
    const place = (await load({ nodes, edges })).boundsOf('new');
    const canvas = await load({ nodes: [...nodes, { id: 'note', ...place, annotation: true }], edges });
    expect(canvas.boundsOf('new')).to.eql(place);
  });

  it('gives no guide', async () => {
    for (const [attribute, y] of [
      ['', 100],
      ['annotation', 103],
    ]) {
      const canvas = await mount(node('a', 60, 300) + node('note', 400, 100, attribute), 'guides');
      await dragBy(nodeOf(canvas, 'a'), 0, -197);
      expect(positionOf(canvas, 'a').y).to.equal(y);
    }
  });

  for (const [range, zoom] of [
    ['near', 1],
    ['far out', 0.2],
  ]) {
    it(`of bare text is hit only on its words, ${range}`, async () => {
      const diagram = grid(30, 30);
      const label = 'A remark on these';
      diagram.nodes.push({
        id: 'text',
        x: 200,
        y: 100,
        width: 420,
        height: 186,
        shape: 'text',
        label,
        annotation: true,
      });
      const canvas = await load(diagram);
      canvas.viewport = { x: 0, y: 0, zoom };
      await canvas.settled;
      expect(bitmapsOf(canvas).length > 0).to.equal(zoom < 1);
      for (const id of ['text', '1,1']) {
        await click(spotOn(canvas, id));
        expect(canvas.selection.nodes).to.eql([id]);
      }
      for (const [across, isTouched] of [
        [0.2, false],
        [0.5, true],
      ]) {
        await click(spotOn(canvas, '0,0'));
        await drag(spotOn(canvas, 'text', 0.02, 0.45), spotOn(canvas, 'text', across, 0.55), { modifiers: ['Shift'] });
        expect(canvas.selection.nodes.includes('text')).to.equal(isTouched);
      }
    });
  }

  for (const annotation of ['see p. 3', { page: 3 }, ['a'], 'true', '', 1, 0, false, null]) {
    it(`is not what a stored record means by ${JSON.stringify(annotation)}, which is kept`, async () => {
      const diagram = {
        version: 1,
        nodes: [card('a', 0, 100), card('b', 600, 100), card('own', 300, 100, { annotation })],
        edges: [{ id: 'e', source: 'a', target: 'b', line: 'avoid' }],
      };
      for (const children of ['', '<flow-node id="own"></flow-node>']) {
        const canvas = await load(diagram, { children });
        expect(canvas.diagram).to.eql(diagram);
        expect(canvas.pathOf('e').polyline.every(({ y }) => y === 130)).to.equal(false);
        expect(nodeOf(canvas, 'own').hasAttribute('annotation')).to.equal(false);
        nodeOf(canvas, 'own').setAttribute('label', 'Read again');
        expect(canvas.graph.getNode('own')).to.deep.include({ annotation, label: 'Read again' });
      }
    });
  }
});

describe('ink', () => {
  const near = () => load({ nodes: [card('a', 40, 160, { ports: PORTS }), card('b', 400, 160), ink(OVER_CARD)] });

  async function far() {
    const diagram = grid(30, 30);
    diagram.nodes.push(ink({ x: 1070, y: 1000, width: 600, height: 405 }));
    const canvas = await load(diagram, { viewport: { x: 0, y: 0, zoom: 0.2 } });
    canvas.viewport = { x: 0, y: 0, zoom: 0.2 };
    await canvas.settled;
    expect(bitmapsOf(canvas)).to.not.eql([]);
    return canvas;
  }

  for (const [range, start, under] of [
    ['near', near, 'b'],
    ['far out', far, '6,11'],
  ]) {
    it(`is a bare line ${range}, and takes a hover, a click and a band only on that`, async () => {
      const canvas = await start();
      const [onLine, onCard, inBox] = [
        spotOn(canvas, 'ink', 0.5, 1),
        spotOn(canvas, under),
        spotOn(canvas, 'ink', 0.9, 0.2),
      ];
      expect([isRed(await pixelAt(onLine)), isRed(await pixelAt(inBox))]).to.eql([true, false]);
      const hovers = listen(canvas, 'flow-hover');
      for (const [point, nodes] of [
        [onCard, [under]],
        [onLine, ['ink']],
        [inBox, []],
      ]) {
        await click(point);
        expect(canvas.selection.nodes).to.eql(nodes);
        expect(hovers.at(-1).node).to.equal(nodes[0]);
      }
      await drag(inBox, onCard, { modifiers: ['Shift'] });
      expect(canvas.selection.nodes).to.contain(under).and.not.contain('ink');
      await drag(inBox, spotOn(canvas, 'ink', 0.5, 1.05), { modifiers: ['Shift'] });
      expect(canvas.selection.nodes).to.contain('ink');
    });
  }

  it('lets a connection end on the node beneath, and is dragged by its line', async () => {
    const canvas = await near();
    await drag(portOf(canvas, 'a', 'out'), spotOn(canvas, 'b'));
    expect(canvas.diagram.edges.map(({ target }) => target)).to.eql(['b']);
    await moveTo({ x: 5, y: 5 });
    await dragBy(spotOn(canvas, 'ink', 0, 0.1), 30, 40);
    expect(positionOf(canvas, 'ink')).to.eql({ x: 330, y: 140 });
  });

  it('can be a level line or a dot, whose box has no area', async () => {
    for (const [points, width] of [
      ['0,0 9,0', 100],
      ['5,5', 0],
    ]) {
      const shape = { name: 'ink', points, width: 8 };
      const canvas = await load({ nodes: [ink({ x: 100, y: 100, width, height: 0 }, { shape })] });
      expect(isRed(await pixelAt(spotOn(canvas, 'ink')))).to.equal(true);
      await click(spotOn(canvas, 'ink'));
      expect(canvas.selection.nodes).to.eql(['ink']);
    }
  });

  it('is a line with no fill in an SVG', async () => {
    const picture = new DOMParser().parseFromString(await toSvg(await near()), 'image/svg+xml');
    const [line, ...others] = picture.querySelector('[data-id=ink]').children;
    expect(['stroke', 'stroke-width', 'fill'].map((name) => line.getAttribute(name))).to.eql(['#ff0000', '8', null]);
    expect(others).to.eql([]);
  });

  it('has a name for screen readers', async () => {
    const canvas = await load({ nodes: [ink(OVER_CARD)] });
    await click({ x: 700, y: 450 });
    await key('End');
    await canvas.settled;
    expect(canvas.shadowRoot.querySelector('.announcer').textContent).to.contain('Drawing');
  });

  it('with no points is reported', async () => {
    await load({ nodes: [ink(OVER_CARD, { shape: { name: 'ink' } })] });
    expect(takeErrors().map(({ code }) => code)).to.eql(['invalid-shape']);
  });
});
