import { expect } from 'chai';
import { toSvg } from '../../../../src/image.js';
import '../../../../src/index.js';
import {
  canvasTag,
  centerOf,
  deepAll,
  edgeOf,
  expectNear,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  page,
  partOf,
  pathOf,
  pointOn,
  show,
  THREE,
} from '../../../support/canvas.js';
import { click, devtools, doubleClick, dragBy, key, pixelAt } from '../../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../../support/large.js';

const markOf = (element, name) => deepAll(element, `[part=${name}]`)[0];
const ALL = { label: 'Shown', color: '#f00', class: 'hot', badge: 7, status: 'failed' };

describe('canvas.decorate', () => {
  for (const [source, start] of [
    ['markup', () => mount()],
    ['data', async () => load((await mount()).diagram)],
  ]) {
    it(`shows fields and marks on nodes and edges from ${source}, until they are cleared`, async () => {
      const canvas = await start();
      const before = canvas.innerHTML;
      for (const id of ['a', 'ab']) canvas.decorate(id, ALL);
      await canvas.settled;
      const [a, ab] = [nodeOf(canvas, 'a'), edgeOf(canvas, 'ab')];
      for (const element of [a, ab]) {
        expect(partOf(element, 'label').textContent).to.equal('Shown');
        expect(markOf(element, 'badge').textContent).to.equal('7');
        expect(element.matches('.hot:state(status-failed)')).to.equal(true);
      }
      expect(getComputedStyle(pathOf(ab)).stroke).to.equal('rgb(255, 0, 0)');
      expectNear(centerOf(markOf(a, 'status')), spotOn(canvas, 'a', 0, 0), 5);
      expectNear(centerOf(markOf(a, 'badge')), spotOn(canvas, 'a', 1, 0), 5);
      await dragBy(a, 0, 120);
      expectNear(centerOf(markOf(ab, 'status')), pointOn(ab, 0.75), 2);
      canvas.undo();

      for (const id of ['a', 'ab']) canvas.decorate(id, null);
      await canvas.settled;
      expect(deepAll(canvas, '[part=badge], div[part=status]:not(.status), :state(status-failed)')).to.eql([]);
      expect(partOf(a, 'label').textContent).to.equal('a');
      if (source === 'markup') expect(canvas.innerHTML).to.equal(before);
    });
  }

  it('is in no change, history, copy, form value or document', async () => {
    const canvas = await show(`<form>${canvasTag(THREE, 'name="plan"')}</form>`);
    const [changes, before] = [listen(canvas, 'flow-change'), canvas.diagram];
    for (const id of ['a', 'ab']) canvas.decorate(id, ALL);
    await canvas.settled;
    expect([changes, canvas.graph.history.steps, canvas.diagram]).to.eql([[], [], before]);
    await dragBy(nodeOf(canvas, 'a'), 0, 20);
    await doubleClick(nodeOf(canvas, 'a'));
    await key('Enter');
    canvas.run('select-all');
    canvas.run('duplicate');
    nodeOf(canvas, 'a').classList.add('mine');
    await canvas.settled;
    expect(canvas.diagram.nodes).to.have.length(6);
    const saved = JSON.stringify([changes, canvas.diagram, new FormData(page.querySelector('form')).get('plan')]);
    expect(saved).to.not.match(/Shown|#f00|hot|badge|failed/);
    expect(canvas.graph.getNode('a').class).to.equal('mine');
  });

  it('adds to the classes of an element, whoever else changes them', async () => {
    const canvas = await mount(node('a', 60, 60, 'class="own"'));
    const a = nodeOf(canvas, 'a');
    const expectClasses = async (shown, saved) => {
      await canvas.settled;
      expect([a.className, canvas.graph.getNode('a').class]).to.eql([shown, saved]);
    };
    canvas.decorate('a', { class: 'own hot' });
    await expectClasses('own hot', 'own');
    a.className = 'other';
    await expectClasses('other own hot', 'other');
    canvas.graph.updateNode('a', { class: 'hot' });
    await expectClasses('hot own', 'hot');
    canvas.decorate('a', null);
    await expectClasses('hot', 'hot');
  });

  it('leaves a field that is undefined as it is, and unsets one that is null', async () => {
    const canvas = await mount();
    const labelAfter = (decoration) => (canvas.decorate('a', decoration), canvas.inspect(['a'])[0].record.label);
    expect([{ label: 1 }, { label: undefined }, { label: null }, {}].map(labelAfter)).to.eql([
      '1',
      'a',
      undefined,
      'a',
    ]);
  });

  it('refuses what it cannot show, and keeps what it had', async () => {
    const canvas = await mount();
    canvas.decorate('a', { badge: 'kept' });
    for (const [id, decoration, message] of [
      ['a', { fontSize: 'big' }, 'Node "a": fontSize must be a number'],
      ['a', { badge: {} }, 'badge must be text or a number'],
      ['a', { status: 'not yet' }, 'status must be one word'],
      ['a', 'done', 'must be an object or null'],
      ...['id', 'parent', 'x', 'width'].map((name) => ['a', { [name]: '1' }, `cannot set ${name}`]),
      ...['source', 'target'].map((name) => ['ab', { [name]: 'c' }, `Edge "ab": a decoration cannot set ${name}`]),
      ['nobody', {}, 'There is no node or edge "nobody"'],
    ])
      expect(() => canvas.decorate(id, decoration)).to.throw(message);
    canvas.decorate('nobody', null);
    await canvas.settled;
    expect(markOf(nodeOf(canvas, 'a'), 'badge').textContent).to.equal('kept');
  });

  it("draws nothing for a record's own status and badge, and leaves them to its type", async () => {
    const nodes = [{ id: 'a', x: 50, y: 50, type: 'job', status: 'failed', badge: 'own' }];
    const canvas = await load({ nodes }, { nodeTypes: { job: { render: ({ status }) => status } } });
    const a = nodeOf(canvas, 'a');
    expect([markOf(a, 'status'), markOf(a, 'badge')]).to.eql([undefined, undefined]);
    canvas.decorate('a', { status: 'done', color: 'red' });
    await canvas.settled;
    expect([a.textContent, canvas.diagram.nodes]).to.eql(['failed', nodes]);
  });

  it('lasts while its record does, and not into another document', async () => {
    const canvas = await load(grid(2, 1));
    const isDecorated = () => canvas.inspect(['0,0'])[0].record.label === 'Shown';
    canvas.decorate('0,0', ALL);
    canvas.diagram = grid(3, 1);
    expect(isDecorated()).to.equal(true);
    canvas.graph.remove(['0,0']);
    canvas.undo();
    expect(isDecorated()).to.equal(false);
    canvas.decorate('0,0', ALL);
    canvas.graph.replace(grid(2, 1));
    await canvas.settled;
    expect([isDecorated(), markOf(nodeOf(canvas, '0,0'), 'badge')]).to.eql([false, undefined]);
  });

  it('works inside a batch, and leaves nothing of one that is taken back', async () => {
    const canvas = await mount();
    const { graph } = canvas;
    const add = (id) => canvas.decorate(graph.addNode({ id, x: 60, y: 300 }).id, ALL);
    graph.batch(() => add('kept'));
    expect(() => graph.batch(() => (add('lost'), graph.addNode({ id: 'a' })))).to.throw();
    await canvas.settled;
    expect(markOf(nodeOf(canvas, 'kept'), 'badge').textContent).to.equal('7');
    expect(canvas.inspect(['lost'])).to.eql([]);
  });

  it('lasts through culling, and shows far out', async () => {
    const canvas = await load(grid(40, 40), { minZoom: 0.01 });
    const look = async (viewport) => ((canvas.viewport = viewport), canvas.settled);
    const isRed = async (point) => pixelAt(point).then(([red, green]) => red > green + 100);
    canvas.decorate('10,10', ALL);
    await look({ x: -2000, y: -1000, zoom: 1 });
    expect(isShown(markOf(nodeOf(canvas, '10,10'), 'badge'))).to.equal(true);
    expect(nodeOf(canvas, '10,10').className).to.equal('hot');
    // Beside the sign on the disc; and further out the whole node.
    for (const [zoom, point] of [
      [0.19, { x: 2220, y: 1136 }],
      [0.06, { x: 2280, y: 1128 }],
    ]) {
      await look({ x: 0, y: 0, zoom });
      expect(bitmapsOf(canvas)).to.not.eql([]);
      for (const decoration of [{ status: 'failed' }, null]) {
        canvas.decorate('10,10', decoration);
        await canvas.settled;
        expect(await isRed(canvas.toClientPoint(point))).to.equal(!!decoration);
      }
    }
  });

  it('gives each status a sign of its own, and parts to style', async () => {
    const words = ['running', 'done', 'failed', 'warning', 'waiting', 'skipped'];
    const canvas = await load(grid(3, 2));
    page.append(Object.assign(document.createElement('style'), { textContent: '::part(status){background:#00f}' }));
    const ids = canvas.diagram.nodes.map(({ id }, index) => (canvas.decorate(id, { status: words[index] }), id));
    await canvas.settled;
    const marks = ids.map((id) => markOf(nodeOf(canvas, id), 'status'));
    expect(new Set(marks.map((mark) => mark.querySelector('path').getAttribute('d'))).size).to.equal(words.length);
    expect(getComputedStyle(marks[0]).backgroundColor).to.equal('rgb(0, 0, 255)');
  });

  it('stands still under reduced motion', async () => {
    const canvas = await mount();
    canvas.decorate('a', { status: 'running' });
    await canvas.settled;
    const animations = () => markOf(nodeOf(canvas, 'a'), 'status').getAnimations({ subtree: true }).length;
    const prefer = (value) =>
      devtools('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value }] });
    expect(animations()).to.equal(1);
    await prefer('reduce');
    const reduced = animations();
    await prefer('');
    expect(reduced).to.equal(0);
  });

  it('stands still while many are running, which would slow a pan', async () => {
    const canvas = await load(grid(13, 1));
    const spinning = async () => {
      await canvas.settled;
      return deepAll(canvas, 'svg').flatMap((sign) => sign.getAnimations()).length;
    };
    for (const { id } of canvas.diagram.nodes) canvas.decorate(id, { status: 'running' });
    expect(await spinning()).to.equal(0);
    canvas.graph.remove(['0,0']);
    expect(await spinning()).to.equal(12);
  });

  it('is told to screen readers', async () => {
    const canvas = await mount();
    canvas.messages = { 'status-failed': 'Went wrong' };
    canvas.decorate('a', { status: 'failed', badge: '2 errors' });
    await click({ x: 700, y: 450 });
    await key('Home');
    await canvas.settled;
    expect(canvas.shadowRoot.querySelector('.announcer').textContent).to.contain('Went wrong. 2 errors.');
    const { nodes } = await devtools('Accessibility.getFullAXTree');
    expect(nodes.map(({ description }) => description?.value)).to.contain('Went wrong. 2 errors.');
  });

  it('is in a picture of the canvas, and not in one of its document', async () => {
    const canvas = await mount();
    canvas.decorate('a', ALL);
    const marks = /Shown[^]*class="badge"[^]*>7<[^]*class="status"/;
    expect(await toSvg(canvas)).to.match(marks);
    expect(await toSvg(canvas.diagram)).to.not.match(/Shown|badge|status/);
  });
});
