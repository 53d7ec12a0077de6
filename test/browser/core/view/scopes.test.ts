import { expect } from 'chai';
import { applyChanges } from '../../../../src/model.js';
import {
  centerOf,
  expectNear,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  edge,
  plus,
  takeErrors,
} from '../../../support/canvas.js';
import { click, doubleClick, dragBy, hold, key, release, type } from '../../../support/input.js';
import { BOOK, card, link, open, page, shown, visit } from './book.js';

describe('scope', () => {
  it('shows one page at a time, fitted at first and then as it was left', async () => {
    const canvas = await open();
    const told = listen(canvas, 'flow-scope');
    expect(shown(canvas)).to.eql(['a', 'ab', 'b']);
    canvas.selection = { nodes: ['a'] };
    await visit(canvas, 'two');
    expect(shown(canvas)).to.eql(['c', 'cd', 'd']);
    expect([canvas.isVisible('c'), canvas.isVisible('d'), canvas.isVisible('a')]).to.eql([true, true, false]);
    expect(canvas.getAttribute('scope')).to.equal('two');
    expect(canvas.shadowRoot.querySelector('.announcer').textContent).to.equal('Showing TWO.');
    await canvas.panBy(30, 20);
    const left = canvas.viewport;
    await visit(canvas, undefined);
    expect(canvas.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
    expect(canvas.selection.nodes).to.eql([]);
    await visit(canvas, 'two');
    expect(canvas.viewport).to.eql(left);
    expect(canvas.diagram.viewport).to.equal(undefined);
    expect(told).to.eql([{ scope: 'two' }, { scope: undefined }, { scope: 'two' }]);
  });

  it('waits for the document, and tells of a page that it lacks', async () => {
    const canvas = await open('scope="two"');
    expect(shown(canvas)).to.eql(['c', 'cd', 'd']);
    for (const scope of ['nowhere', 'a']) await visit(canvas, scope);
    expect(takeErrors().map(({ code, id }) => `${code} ${id}`)).to.eql(['unknown-scope nowhere', 'unknown-scope a']);
    expect(canvas.scope).to.equal('two');
    expect(isShown(nodeOf(canvas, 'c'))).to.equal(true);
  });

  it('keeps what is being typed, and drops a drag, when the page changes', async () => {
    const canvas = await open();
    await doubleClick(nodeOf(canvas, 'a'));
    await type('Typed');
    await visit(canvas, 'two');
    expect(canvas.graph.getNode('a').label).to.equal('Typed');
    expect(canvas.matches(':focus-within')).to.equal(true);
    await hold(nodeOf(canvas, 'c'), plus(centerOf(nodeOf(canvas, 'c')), 60, 60));
    await visit(canvas, 'three');
    await release();
    await visit(canvas, 'two');
    expect(canvas.boundsOf('c')).to.include({ x: 2000, y: 1000 });
    expect(canvas.graph.history.steps).to.eql(['label']);
  });

  for (const controlled of ['', 'controlled']) {
    it(`follows undo and redo to their page, and leaves a page that goes ${controlled}`, async () => {
      const canvas = await open(`scope="two" ${controlled}`);
      const { graph } = canvas;
      if (controlled)
        canvas.addEventListener('flow-change', ({ detail }) =>
          queueMicrotask(() => (canvas.diagram = applyChanges(canvas.diagram, detail.changes))),
        );
      const after = async (act) => (await act(), await canvas.settled, canvas.scope);
      await dragBy(nodeOf(canvas, 'c'), 0, 80);
      await visit(canvas, 'three');
      expect(await after(() => key('Control+z'))).to.equal('two');
      await visit(canvas, undefined);
      expect(await after(() => canvas.redo())).to.equal('two');
      expect(await after(() => graph.removeNode('two'))).to.equal('three');
      expect(await after(() => canvas.undo())).to.equal('two');
      expect(shown(canvas)).to.eql(['c', 'cd', 'd']);
      expect(await after(() => (graph.addNode(page('four')), (canvas.scope = 'four')))).to.equal('four');
      expect(await after(() => canvas.undo())).to.equal('two');
      expect(await after(() => (canvas.diagram = { nodes: [card('z', 40, 40)] }))).to.equal(undefined);
      expect(shown(canvas)).to.eql(['z']);
    });
  }

  it('stays with its nodes and its view when its page becomes the first', async () => {
    const canvas = await open('scope="two"');
    const { graph } = canvas;
    canvas.selection = { nodes: ['c'] };
    const seen = () => [shown(canvas), canvas.viewport, canvas.selection];
    const before = seen();
    graph.batch(() => {
      graph.addNode(page('one'));
      graph.update(['a', 'b'], { parent: 'one' });
      graph.update(['c', 'd'], { parent: undefined });
      graph.removeNode('two');
    });
    await canvas.settled;
    expect([canvas.scope, seen()]).to.eql([undefined, before]);
    canvas.undo();
    await canvas.settled;
    expect([canvas.scope, seen()]).to.eql(['two', before]);
  });

  it('has no places for the items of another page, but goes there to show one', async () => {
    const canvas = await open();
    canvas.decorate('d', { label: 'Busy' });
    canvas.selection = { nodes: ['a', 'd'] };
    expect(await canvas.animateNode('d', { x: 2400 })).to.equal(true);
    expect([canvas.boundsOf('d'), canvas.pathOf('cd'), canvas.elementOf('d')]).to.eql(Array(3).fill(undefined));
    expect(canvas.selection.nodes).to.eql(['a']);
    await canvas.reveal('d');
    expect([canvas.scope, canvas.isVisible('d'), canvas.boundsOf('d').x]).to.eql(['two', true, 2400]);
    expect(partOf(nodeOf(canvas, 'd'), 'label').textContent).to.equal('Busy');
    await canvas.centerOn('b');
    expectNear(centerOf(nodeOf(canvas, 'b')), centerOf(canvas));
    await canvas.reveal('three');
    expect(shown(canvas)).to.eql(['e']);
  });

  it('shows the nodes that sit in a page’s element, and never the page', async () => {
    const loose = `<flow-edge id="loose" source-point="[60,300]" target-point="[200,300]"></flow-edge>`;
    const inside = node('c', 60, 60) + `<div>${node('d', 360, 100)}</div>` + edge('c', 'd', 'id="cd"') + loose;
    const canvas = await mount(
      `${node('a', 60, 60)}<flow-node id="two" page label="Two" x="500">${inside}</flow-node>${node('e', 60, 200, 'parent="two"')}`,
      'first-page="Start"',
    );
    expect([shown(canvas), canvas.graph.firstPage]).to.eql([['a'], { label: 'Start' }]);
    nodeOf(canvas, 'c').focus();
    await canvas.settled;
    expect(shown(canvas)).to.eql(['c', 'cd', 'd', 'e', 'loose']);
    expect(isShown(partOf(nodeOf(canvas, 'two'), 'label'))).to.equal(false);
    canvas.viewport = { x: 0, y: 0, zoom: 1 };
    await canvas.settled;
    await dragBy(nodeOf(canvas, 'c'), 20, 40);
    expect(nodeOf(canvas, 'c').getBoundingClientRect()).to.include({ x: 80, y: 100 });
    await key('Control+d');
    const [copy] = canvas.selection.nodes;
    expect(nodeOf(canvas, copy).getAttribute('parent')).to.equal('two');
    await visit(canvas, undefined);
    expect(shown(canvas)).to.eql(['a']);
  });

  it('draws a node whose markup has its own use for the attribute, and leaves that there', async () => {
    const canvas = await mount(`<flow-node id="own" label="Own" page="intro" annotation="See over"></flow-node>
      <flow-node id="spelt" page="page"></flow-node>`);
    const element = canvas.elementOf('own');
    canvas.graph.updateNode('own', { x: 40 });
    await canvas.settled;
    expect(canvas.diagram.nodes).to.eql([
      { id: 'own', label: 'Own', x: 40 },
      { id: 'spelt', page: true },
    ]);
    expect([element.checkVisibility(), element.getAttribute('page')]).to.eql([true, 'intro']);
  });

  it('keeps bad input, names it whichever page is on show, and lets nobody add more', async () => {
    const diagram = {
      version: 1,
      nodes: [
        ...BOOK.nodes,
        card('box', 40, 200, undefined, { group: true }),
        page('inner', { parent: 'box' }),
        card('f', 0, 0, 'inner'),
        card('own', 300, 200, undefined, { page: 'intro' }),
      ],
      edges: [link('c', 'e'), link('e', 'two')],
    };
    const canvas = await open('', diagram);
    expect(
      takeErrors()
        .map(({ code, message }) => `${code}: ${message}`)
        .sort(),
    ).to.eql([
      'between-pages: Edge "ce": it joins page "two" and page "three", and so is not drawn.',
      'edge-to-page: Edge "etwo": it ends on a page, and so is not drawn.',
      'page-in-node: Node "inner": a page cannot have a parent, so its parent "box" is ignored.',
    ]);
    expect(shown(canvas)).to.eql(['a', 'b', 'box', 'own']);
    expect(JSON.parse(canvas.value)).to.eql(JSON.parse(JSON.stringify(diagram)));
    const refusals = [];
    canvas.use({
      setup: ({ graph, refusalOf }) =>
        refusals.push(
          refusalOf('connect', () => graph.addEdge(link('a', 'c')))?.code,
          refusalOf('connect', () => graph.addEdge(link('a', 'two')))?.code,
          refusalOf('move', () => graph.updateNode('two', { parent: 'box' }))?.code,
          refusalOf('label', () => graph.updateEdge('ce', { label: 'Still' }))?.code,
        ),
    });
    expect(refusals).to.eql(['between-pages', 'edge-to-page', 'page-in-node', undefined]);
    await click(nodeOf(canvas, 'a'));
    await key('Control+a');
    await key('Delete');
    await visit(canvas, 'inner');
    expect(shown(canvas)).to.eql(['f']);
    await visit(canvas, 'three');
    expect(shown(canvas)).to.eql(['e']);
    expect(takeErrors().map(({ id }) => id)).to.eql([]);
  });

  it('draws a small page of a large document whole, and a large page with the painter', async () => {
    const many = Array.from({ length: 400 }, (_, n) => card(`n${n}`, (n % 20) * 160, Math.floor(n / 20) * 90, 'big'));
    const canvas = await open('', { nodes: [card('a', 40, 40), card('far', 9000, 0), page('big'), ...many] });
    const isPainted = () => !!canvas.shadowRoot.querySelector('.far canvas');
    expect([shown(canvas), isPainted()]).to.eql([['a', 'far'], false]);
    await visit(canvas, 'big');
    expect([shown(canvas), isPainted()]).to.eql([[], true]);
    await visit(canvas, undefined);
    expect([shown(canvas), isPainted()]).to.eql([['a', 'far'], false]);
  });
});
