import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectInside,
  expectNear,
  frame,
  IN_OUT,
  isShown,
  mount,
  node,
  nodeOf,
  pathOf,
  pointOn,
  portOf,
} from '../../../support/canvas.js';
import { click, dragBy, hold, moveTo, pixelAt, press, type } from '../../../support/input.js';
import { grid, load, PORTS, shownIds } from '../../../support/large.js';

const CARD = `<template data-type="card"><div style="width: 120px; height: 50px"><input size="6"></div>${IN_OUT}</template>`;
const FAR_AWAY = [-3000, -1500];

const asMarkup = ({ nodes, edges }) =>
  nodes.map(({ id, x, y }) => node(id, x, y, '', `<input size="6">${IN_OUT}`)).join('') +
  edges.map(({ source, target }) => edge(source, target)).join('');

describe('culling', () => {
  it('leaves a small diagram whole', async () => {
    expect(shownIds(await load(grid(20, 10)))).to.have.length(200);
  });

  it('stamps only what is in view, and tells as elements come and go', async () => {
    const diagram = grid(40, 25);
    const canvas = await load(diagram);
    const mounted = new Set(shownIds(canvas));
    canvas.addEventListener('flow-mount', ({ detail }) => detail.id.startsWith('>') || mounted.add(detail.id));
    canvas.addEventListener('flow-unmount', ({ detail }) => mounted.delete(detail.id));
    for (const [dx, dy] of [[0, 0], FAR_AWAY, [-130, -70]]) {
      await canvas.panBy(dx, dy);
      expect(shownIds(canvas)).to.include.members(
        diagram.nodes.map(({ id }) => id).filter((id) => canvas.isVisible(id)),
      );
      expect(canvas.querySelectorAll('flow-node').length).to.be.within(16, 36);
      expect(shownIds(canvas)).to.have.members([...mounted]);
    }
    expect(canvas.diagram.nodes).to.eql(diagram.nodes);
  });

  it('has everything in view in every frame of a pan', async () => {
    const diagram = grid(40, 25);
    const canvas = await load(diagram);
    await press({ x: 790, y: 80 });
    for (let x = 760; x > 0; x -= 37) {
      await moveTo({ x, y: 80 - (790 - x) / 12 });
      const shown = shownIds(canvas);
      expect(shown).to.include.members(diagram.nodes.map(({ id }) => id).filter((id) => canvas.isVisible(id)));
    }
  });

  it('hides markup that is out of view, and wakes it only when it is first seen', async () => {
    const canvas = await mount(asMarkup(grid(30, 20)));
    const [first, distant] = [nodeOf(canvas, '0,0'), nodeOf(canvas, '15,15')];
    expect([isShown(first), isShown(distant), distant.shadowRoot]).to.eql([true, false, null]);
    await canvas.centerOn('15,15');
    expect([isShown(first), isShown(distant), first.isConnected]).to.eql([false, true, true]);
    expectNear(pointOn(edgeOf(canvas, '14,1515,15'), 1), centerOf(portOf(canvas, '15,15', 'in')));
    await canvas.panBy(0, 9000);
    nodeOf(canvas, '25,3').focus();
    await frame();
    expectInside(nodeOf(canvas, '25,3'), canvas);
  });

  it('counts a template’s ports while the node is culled', async () => {
    const canvas = await load(grid(40, 25, { type: 'card' }), { children: CARD });
    const wanted = { source: '30,20', sourcePort: 'out', target: '35,22' };
    expect(nodeOf(canvas, '35,22')).to.equal(undefined);
    expect(canvas.graph.checkEdge({ ...wanted, targetPort: 'in' })).to.equal(undefined);
    expect(canvas.graph.checkEdge({ ...wanted, targetPort: 'out' }).code).to.equal('port-kind');
  });

  it('guesses an unknown size, from its type if it can, and keeps the view when it is measured', async () => {
    const diagram = grid(40, 25, { type: 'card' });
    diagram.nodes.push({ id: 'odd', x: 5000, y: 5000, label: 'A\nlabel\nof\nmany\nlines' });
    const canvas = await load(diagram, { children: CARD });
    expect(canvas.boundsOf('39,24')).to.include({ width: 152, height: 74 });
    const guess = canvas.boundsOf('odd');
    const viewport = (canvas.viewport = { x: -4800, y: -4800, zoom: 1 });
    await canvas.settled;
    expect(canvas.boundsOf('odd')).to.include({ x: 5000, y: 5000, height: 124 }).and.not.eql(guess);
    expect(canvas.viewport).to.eql(viewport);
  });

  it('draws the stretch of an edge whose ends were never in view, and keeps its shape', async () => {
    const diagram = grid(40, 25);
    const end = (id, x, y) => ({ id, x, y, label: 'Several\nlines\nof text', ports: PORTS });
    diagram.nodes.push(end('from', -2000, -900), end('to', 2000, -500));
    diagram.edges.push({
      id: 'long',
      source: 'from',
      sourcePort: 'out',
      target: 'to',
      targetPort: 'in',
      width: 6,
      color: 'rgb(200, 0, 0)',
    });
    const canvas = await load({ ...diagram, viewport: { x: 300, y: 900, zoom: 1 } });
    const shape = () => pathOf(edgeOf(canvas, 'long')).getAttribute('d');
    const before = shape();
    expect(shownIds(canvas)).to.eql([]);
    expect(await pixelAt(pointOn(edgeOf(canvas, 'long'), 0.5))).to.eql([200, 0, 0]);
    for (const id of ['to', 'from']) {
      await canvas.centerOn(id);
      expect(shape()).to.equal(before);
    }
  });

  for (const way of ['data', 'markup']) {
    it(`keeps what was typed in a node from ${way}, and never culls the focused one`, async () => {
      const canvas = await (way === 'data'
        ? load(grid(30, 20, { type: 'card' }), { children: CARD })
        : mount(asMarkup(grid(30, 20))));
      const field = () => nodeOf(canvas, '1,1').querySelector('input');
      await click(field());
      await type('ab');
      await canvas.panBy(...FAR_AWAY);
      expect([isShown(field()), document.activeElement]).to.eql([true, field()]);
      field().blur();
      await canvas.settled;
      expect(shownIds(canvas)).to.not.include('1,1');
      await canvas.centerOn('1,1');
      expect([isShown(field()), field().value]).to.eql([true, 'ab']);
      await canvas.panBy(...FAR_AWAY);
      canvas.graph.removeNode('1,1');
      await canvas.settled;
      expect(nodeOf(canvas, '1,1')).to.equal(undefined);
    });
  }

  it('never culls a node that opts out, or one that is being dragged', async () => {
    const canvas = await mount(asMarkup(grid(30, 20)) + node('kept', -5000, 0, 'keep-alive'));
    expect(shownIds(canvas)).to.include('kept');
    canvas.selection = { nodes: ['0,0', '3,2'] };
    await hold({ x: 20, y: 8 }, { x: 700, y: 300 });
    await canvas.settled;
    expect(canvas.isVisible('3,2')).to.equal(false);
    expect(shownIds(canvas)).to.include('3,2');
  });

  it('renders no content again in a pan, and touches only a dragged node and its edges', async () => {
    const rendered = [];
    const nodeTypes = {
      card: { defaults: { ports: PORTS, width: 160, height: 56 }, render: ({ id }) => (rendered.push(id), id) },
    };
    const canvas = await load(grid(40, 25, { type: 'card' }), { nodeTypes });
    const before = shownIds(canvas);
    rendered.length = 0;
    await dragBy({ x: 400, y: 80 }, -60, -20);
    await canvas.settled;
    expect(rendered.filter((id) => before.includes(id))).to.eql([]);

    const touched = new Set();
    for (const element of canvas.children) {
      const observer = new MutationObserver(() => touched.add(element.nodeId ?? element.edgeId));
      for (const root of [element, element.shadowRoot])
        observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    }
    rendered.length = 0;
    await dragBy(nodeOf(canvas, '2,2'), 20, 20);
    expect([...touched]).to.have.members(['2,2', '>2,2', '>3,2']);
    expect(rendered).to.eql([]);
  });
});
