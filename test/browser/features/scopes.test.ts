import { expect } from 'chai';
import {
  canvasTag,
  centerOf,
  expectOneStep,
  isShown,
  mount,
  nodeOf,
  plus,
  show,
  takeErrors,
} from '../../support/canvas.js';
import { click, drag, key } from '../../support/input.js';
import { BOOK, card, link, open, page, shown, visit } from '../core/view/book.js';

const bare = (id, parent?) => ({ id, label: id, parent });
const UNPLACED = {
  nodes: [bare('a'), bare('b'), page('two'), bare('c', 'two'), bare('d', 'two'), bare('e', 'two')],
  edges: [link('a', 'b'), link('c', 'd'), link('c', 'e')],
};
const parentsOf = (canvas, ids) => ids.map((id) => canvas.graph.getNode(id).parent);

describe('on a further page', () => {
  it('groups are made, left and dissolved on that page', async () => {
    const canvas = await open('scope="two"');
    await click(nodeOf(canvas, 'c'));
    expect(canvas.can('leave-group')).to.equal(false);
    await key('Control+a');
    expect(canvas.selection).to.eql({ nodes: ['c', 'd'], edges: ['cd'] });
    await expectOneStep(canvas, () => key('Control+g'));
    const { parent: group } = canvas.graph.getNode('c');
    expect(parentsOf(canvas, [group])).to.eql(['two']);
    await click(plus(centerOf(canvas), 0, 220));
    await expectOneStep(canvas, () => drag(nodeOf(canvas, 'd'), plus(centerOf(canvas), 200, 200)));
    canvas.selection = { nodes: [group] };
    await expectOneStep(canvas, () => canvas.run('ungroup'));
    expect(parentsOf(canvas, ['c', 'd'])).to.eql(['two', 'two']);
    expect(shown(canvas)).to.eql(['c', 'cd', 'd']);
  });

  it('an edge with no node stays there, is pasted where one is, and goes with its page', async () => {
    const canvas = await open('scope="two"');
    const { graph } = canvas;
    canvas.selection = { nodes: ['c', 'd'] };
    await expectOneStep(canvas, () => canvas.run('detach'));
    expect(graph.scopeOf('cd')).to.equal('two');
    canvas.selection = { nodes: ['c'], edges: ['cd'] };
    const clipboardData = new DataTransfer();
    canvas.focus();
    const answer = (type) =>
      document.dispatchEvent(Object.defineProperty(new Event(type), 'clipboardData', { value: clipboardData }));
    answer('copy');
    for (const scope of ['three', undefined]) {
      await visit(canvas, scope);
      await expectOneStep(canvas, () => answer('paste'));
      expect([graph.scopeOf(graph.nodes.at(-1).id), graph.scopeOf(graph.edges.at(-1).id)]).to.eql([scope, scope]);
      expect(canvas.isVisible(graph.nodes.at(-1).id)).to.equal(true);
    }
    graph.removeNode('two');
    expect(graph.getEdge('cd')).to.equal(undefined);
  });

  it('a pasted document brings its pages along', async () => {
    const canvas = await open('scope="three"');
    const { graph } = canvas;
    await expectOneStep(canvas, () => canvas.run('paste', { text: JSON.stringify(BOOK) }));
    expect(graph.pages.map(({ label }) => label)).to.eql(['TWO', 'THREE', 'TWO', 'THREE']);
    expect(graph.childrenOf('three').map(({ label }) => label)).to.have.members(['e', 'a', 'b']);
    expect(graph.childrenOf(graph.pages[2].id).map(({ x }) => x)).to.eql([2000, 2300]);
  });

  it('a layout moves only its nodes, and an automatic one waits for the first visit', async () => {
    const canvas = await open('layout="layered"', UNPLACED);
    const xOf = (id) => canvas.graph.getNode(id).x;
    const first = [xOf('a'), xOf('b')];
    expect([xOf('b') > xOf('a'), xOf('c')]).to.eql([true, undefined]);
    await visit(canvas, 'two');
    expect([xOf('d') > xOf('c'), xOf('d') === xOf('e'), canvas.isVisible('e')]).to.eql([true, true, true]);
    await canvas.layOut({ direction: 'left', duration: 0 });
    expect(xOf('d')).to.be.below(xOf('c'));
    const calledOff = canvas.layOut({ direction: 'down', duration: 0 });
    await visit(canvas, undefined);
    expect([await calledOff, xOf('a'), xOf('b')]).to.eql([false, ...first]);
  });

  it('a live layout takes no notice of another page, until that is on show', async () => {
    const canvas = await open(`layout='{"live":true,"duration":0}'`, UNPLACED);
    const { graph } = canvas;
    await visit(canvas, 'two');
    await visit(canvas, undefined);
    graph.updateNode('a', { y: 333 });
    graph.addEdge(link('d', 'e'));
    await canvas.settled;
    await visit(canvas, 'two');
    expect(graph.getNode('e').x).to.be.above(graph.getNode('d').x);
    await visit(canvas, undefined);
    expect(graph.getNode('a').y).to.equal(333);
  });

  it('nodes with no position keep the places that they were given', async () => {
    const canvas = await open('scope="two"', UNPLACED);
    const places = () => ['c', 'd', 'e'].map((id) => canvas.boundsOf(id));
    canvas.graph.updateNode('c', { x: 500, y: 300 });
    const before = places();
    await visit(canvas, undefined);
    await visit(canvas, 'two');
    expect(places()).to.eql(before);
  });

  it('a tree is its own, and takes new nodes', async () => {
    const canvas = await open('', UNPLACED, '<flow-tree></flow-tree>');
    const first = canvas.boundsOf('b');
    await visit(canvas, 'two');
    const [c, d, e] = ['c', 'd', 'e'].map((id) => canvas.boundsOf(id));
    expect([d.y > c.y, d.y === e.y, d.x < e.x]).to.eql([true, true, true]);
    await click(nodeOf(canvas, 'd'));
    await expectOneStep(canvas, () => key('ArrowRight'));
    expect(canvas.boundsOf('d').x).to.equal(e.x);
    const tree = canvas.querySelector('flow-tree');
    const added = [tree.attach(bare('f'), 'd'), tree.attach(bare('g')), tree.attach(bare('h'), 'b')];
    expect(parentsOf(canvas, added)).to.eql(['two', 'two', undefined]);
    await visit(canvas, undefined);
    expect(canvas.boundsOf('b')).to.eql(first);
    expect(canvas.boundsOf('h').y).to.be.above(first.y);
  });

  it('only its own pins and packets show, and the view keeps to its own nodes', async () => {
    const pins = ['', 'node="a"', 'node="two"', 'node="c"'].map(
      (each) => `<flow-pin ${each} x="9"><b>Pin</b></flow-pin>`,
    );
    const canvas = await open('pan-bounds="content"', BOOK, `${pins.join('')}<flow-packets speed="1"></flow-packets>`);
    const seen = () =>
      [...canvas.querySelectorAll('b')].map((each) => each.checkVisibility({ visibilityProperty: true }));
    const packets = canvas.querySelector('flow-packets');
    expect(seen()).to.eql([true, true, false, false]);
    const slow = packets.send('a', 'b');
    await visit(canvas, 'two');
    expect(seen()).to.eql([false, false, true, true]);
    expect([await slow, await packets.send('a', 'b'), packets.count]).to.eql([true, true, 0]);
    await canvas.panBy(5000, 5000);
    await canvas.settled;
    expect(canvas.isVisible('c')).to.equal(true);
  });

  it('a form holds all pages, wants more than empty ones, and resets them', async () => {
    const script = `<script type="application/json">${JSON.stringify(BOOK)}</script>`;
    const canvas = await show(`<form>${canvasTag(script, 'name="plan" required scope="three"')}</form>`);
    const { form, graph } = canvas;
    const sent = () => JSON.parse(new FormData(form).get('plan')).nodes.length;
    expect(sent()).to.equal(BOOK.nodes.length);
    for (const id of ['a', 'b', 'three']) graph.removeNode(id);
    await canvas.settled;
    expect([canvas.scope, form.checkValidity()]).to.eql(['two', true]);
    await click(nodeOf(canvas, 'c'));
    await key('Control+a');
    await key('Delete');
    expect([sent(), form.checkValidity()]).to.eql([1, false]);
    form.reset();
    await visit(canvas, 'three');
    expect([sent(), shown(canvas)]).to.eql([BOOK.nodes.length, ['e']]);
  });

  describe('persist', () => {
    const saved = `persist="pages-${Math.random()}"`;
    const script = `<script type="application/json">${JSON.stringify(BOOK)}</script>`;
    afterEach(() => localStorage.clear());

    it('comes back to it and its view, and keeps the first page’s', async () => {
      const canvas = await mount(script, saved);
      await canvas.panBy(11, 12);
      await visit(canvas, 'two');
      await canvas.panBy(30, 20);
      const { viewport } = canvas;
      const again = await mount(script, saved);
      expect([again.scope, again.viewport, isShown(nodeOf(again, 'c'))]).to.eql(['two', viewport, true]);
      await visit(again, undefined);
      expect(again.viewport).to.eql({ x: 11, y: 12, zoom: 1 });
      await again.settled;
      expect((await mount(script, saved)).scope).to.equal(undefined);
    });

    it('keeps a page that one tab deletes while another adds to it', async () => {
      const canvas = await mount(script, 'persist="pages"');
      const late = card('late', 0, 0, 'three');
      localStorage.setItem('pages', JSON.stringify({ ...BOOK, version: 1, nodes: [...BOOK.nodes, late] }));
      canvas.graph.removeNode('three');
      await canvas.saveNow();
      await visit(canvas, 'three');
      expect([shown(canvas), takeErrors()]).to.eql([['late'], []]);
      expect(JSON.parse(localStorage.getItem('pages')).nodes.map(({ id }) => id)).to.include.members(['three', 'late']);
    });
  });
});
