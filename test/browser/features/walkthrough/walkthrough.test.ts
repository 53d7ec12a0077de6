import { expect } from 'chai';
import { toImage, toSvg } from '../../../../src/image.js';
import '../../../../src/editor.js';
import { expectInside, listen, nodeOf, page, show, until } from '../../../support/canvas.js';
import { click, dragBy, key } from '../../../support/input.js';
import { grid } from '../../../support/large.js';

const node = (id, x, y, attributes, content = '') =>
  `<flow-node id="${id}" x="${x}" y="${y}" ${attributes}>${content}</flow-node>`;
const FLOW =
  node('a', 0, 0, 'label="Fill the cart"') +
  node('b', 220, 0, '', '<h3>Take the money</h3>') +
  node(
    'g',
    1400,
    0,
    'group label="Warehouse"',
    node('c', 20, 50, 'label="Pick"') + node('d', 220, 50, 'label="Pack"'),
  ) +
  ['ab', 'bc', 'cd']
    .map(([source, target]) => `<flow-edge id="${source}${target}" source="${source}" target="${target}"></flow-edge>`)
    .join('');

const list = (steps) =>
  `<ol>${[...steps].map((names) => `<li data-flow-nodes="${names}">About ${names}</li>`).join('')}</ol>`;
const partOf = (walkthrough, name) => walkthrough.shadowRoot.querySelector(`[part~=${name}]`);
const isSeen = (element) => element.checkVisibility({ visibilityProperty: true });
const seenIn = (root, selector) => [...root.querySelectorAll(selector)].filter(isSeen).map((each) => each.textContent);
const notesOf = (walkthrough) => seenIn(walkthrough.shadowRoot, '[part=note]');

/** The ids of what is drawn at full strength. */
function litIn(canvas) {
  const isFaint = (element) =>
    element.matches('flow-edge')
      ? getComputedStyle(element.shadowRoot.querySelector('svg')).opacity < 1
      : getComputedStyle(element).filter !== 'none' ||
        (!!element.parentElement.nodeId && isFaint(element.parentElement));
  const shown = [...canvas.querySelectorAll(':is(flow-node, flow-edge):state(shown)')];
  return shown.flatMap((each) => (isFaint(each) ? [] : (each.nodeId ?? each.edgeId))).sort();
}

async function settled() {
  await page.querySelector('flow-walkthrough').updateComplete;
  await page.querySelector('flow-canvas').settled;
}

async function started() {
  await until(() => page.querySelector('flow-node:state(lit)'));
  await settled();
  return { canvas: page.querySelector('flow-canvas'), walkthrough: page.querySelector('flow-walkthrough') };
}

async function open(steps, content = FLOW) {
  await show(`<flow-canvas id="plan" style="width: 600px; height: 300px">${content}</flow-canvas>
    <flow-walkthrough for="plan" style="width: 600px">${list(steps)}</flow-walkthrough>`);
  return started();
}

const json = (diagram) => `<script type="application/json">${JSON.stringify(diagram)}</script>`;

async function next(walkthrough) {
  await click(partOf(walkthrough, 'next'));
  await settled();
}

describe('<flow-walkthrough>', () => {
  afterEach(() => history.replaceState(null, '', location.pathname + location.search));

  it('frames and lights each step, with no edit', async () => {
    const { canvas, walkthrough } = await open(['a, Take the money', 'Warehouse', 'Pack', '']);
    const [{ nodes, edges }, steps] = [canvas.diagram, listen(page, 'flow-step')];
    expect([litIn(canvas), notesOf(walkthrough)]).to.eql([['a', 'ab', 'b'], []]);
    await next(walkthrough);
    expect(litIn(canvas)).to.eql(['c', 'cd', 'd', 'g']);
    expectInside(nodeOf(canvas, 'g'), canvas);
    expect(seenIn(walkthrough, 'li')).to.eql(['About Warehouse']);
    expect(partOf(walkthrough, 'count').textContent).to.equal('Step 2 of 4');
    expect(walkthrough.shadowRoot.querySelector('[role=status]').textContent).to.contain('2 of 4. About Warehouse');
    await next(walkthrough);
    expect(litIn(canvas)).to.eql(['d', 'g']);
    expect(canvas.viewport.zoom).to.equal(1.25);
    await next(walkthrough);
    expect(litIn(canvas)).to.have.length(8);
    for (const id of 'ag') expectInside(nodeOf(canvas, id), canvas);
    expect(steps).to.eql([{ step: 2 }, { step: 3 }, { step: 4 }]);
    expect(canvas.diagram).to.deep.include({ nodes, edges });
    expect(canvas.can('undo')).to.equal(false);
  });

  it('starts at the first node named where all would be too small to read, also after a resize', async () => {
    const { canvas } = await open(['d a']);
    for (const width of ['600px', '250px']) {
      canvas.style.width = width;
      await settled();
      expect(canvas.viewport.zoom * 14).to.be.at.least(11);
      expectInside(nodeOf(canvas, 'd'), canvas);
    }
  });

  it('takes the keys only while it has the focus, and keeps its height', async () => {
    const { canvas, walkthrough } = await open(['a', `b ${'and more '.repeat(40)}`, 'c']);
    const { offsetHeight } = walkthrough;
    await click(walkthrough.querySelector('li'));
    for (const [name, step] of Object.entries({ End: 3, ArrowLeft: 2, ArrowDown: 2, Home: 1, ArrowRight: 2 })) {
      await key(name);
      expect([walkthrough.step, walkthrough.offsetHeight]).to.eql([step, offsetHeight]);
    }
    canvas.focus();
    await key('ArrowRight');
    expect(walkthrough.step).to.equal(2);
  });

  it('says which names match nothing, and follows a deletion and its undo with the view at rest', async () => {
    const { canvas, walkthrough } = await open(['a b, Send the bill']);
    const { viewport } = canvas;
    expect(notesOf(walkthrough)).to.eql(['Not in the diagram: “Send the bill”.']);
    await click(nodeOf(canvas, 'b'));
    await key('Delete');
    await settled();
    expect(notesOf(walkthrough)).to.eql(['Not in the diagram: “b”, “Send the bill”.']);
    canvas.undo();
    await settled();
    expect([litIn(canvas), canvas.viewport]).to.eql([['a', 'ab', 'b'], viewport]);
  });

  it('goes to another page and into a subgraph, and lets a collapsed group stand in', async () => {
    const at = (id, x, more = {}) => ({ id, x, y: 0, label: id.toUpperCase(), ...more });
    const nodes = [
      at('a', 0),
      at('shut', 200, { group: true, collapsed: true }),
      at('b', 20, { parent: 'shut' }),
      at('sub', 400, { group: true, nested: true }),
      ...[at('c', 0, { parent: 'sub' }), at('d', 200, { parent: 'sub' })],
      { id: 'two', page: true },
      ...[at('e', 0, { parent: 'two' }), at('f', 200, { parent: 'two' })],
    ];
    const { canvas, walkthrough } = await open(['b', 'c', 'c a', 'a e f', 'two', ''], json({ nodes }));
    for (const expected of [
      [undefined, ['shut'], []],
      ['sub', ['c'], []],
      [undefined, ['a', 'sub'], []],
      ['two', ['e', 'f'], ['In another part of the diagram: “A”.']],
      ['two', ['e', 'f'], []],
      [undefined, ['a', 'shut', 'sub'], []],
    ]) {
      expect([canvas.scope, litIn(canvas), notesOf(walkthrough)]).to.eql(expected);
      await next(walkthrough);
    }
    expect(canvas.graph.getNode('shut').collapsed).to.equal(true);
  });

  it('dims nothing in an export, nor once it is gone', async () => {
    const { canvas, walkthrough } = await open(['a']);
    const pictures = async () => [await toSvg(canvas), [...(await (await toImage(canvas)).bytes())].join()];
    const [svg, png] = await pictures();
    expect(litIn(canvas)).to.eql(['a']);
    walkthrough.remove();
    await canvas.settled;
    expect(litIn(canvas)).to.have.length(8);
    const plain = await pictures();
    expect([svg === plain[0], png === plain[1]]).to.eql([true, true]);
  });

  it('dims what comes into view of a large diagram, and marks its nodes far out', async () => {
    const { canvas } = await open(['20,20'], json(grid(40, 40)));
    await canvas.panBy(-150, 0);
    expect(litIn(canvas)).to.eql(['20,20']);
    await canvas.fitView();
    await canvas.settled;
    expect(Number(getComputedStyle(canvas.shadowRoot.querySelector('.far')).opacity)).to.be.below(0.5);
    expect(canvas.shadowRoot.querySelectorAll('rect.lit')).to.have.length(1);
  });

  it('follows its step property, a new list, and a canvas that comes later', async () => {
    await show(`<flow-canvas></flow-canvas><flow-walkthrough for="late" step="3">${list('ab')}</flow-walkthrough>`);
    const walkthrough = page.querySelector('flow-walkthrough');
    await until(() => notesOf(walkthrough).length);
    expect([walkthrough.step, ...notesOf(walkthrough)]).to.eql([
      2,
      'There is no diagram with the id “late” on this page.',
    ]);
    page.querySelector('flow-canvas').outerHTML = `<flow-canvas id="late">${FLOW}</flow-canvas>`;
    const { canvas } = await started();
    expect([litIn(canvas), notesOf(walkthrough)]).to.eql([['b'], []]);
    walkthrough.innerHTML = list('bac');
    await until(() => litIn(canvas).includes('c'));
    walkthrough.step = 2;
    await settled();
    expect([litIn(canvas), location.hash]).to.eql([['a'], '']);
  });

  for (const tag of ['flow-canvas', 'flow-editor'])
    it(`lies below the diagram and its widgets in a <${tag}>, which people go on using`, async () => {
      const controls = tag === 'flow-canvas' ? '<flow-controls></flow-controls>' : '';
      await show(
        `<${tag} style="height: 500px">${FLOW}${controls}<flow-walkthrough>${list('ab')}</flow-walkthrough></${tag}>`,
      );
      const { canvas, walkthrough } = await started();
      const buttons =
        page.firstElementChild.shadowRoot.querySelector('flow-controls') ?? page.querySelector('flow-controls');
      expectInside(walkthrough, canvas);
      for (const above of [buttons, partOf(canvas, 'surface')])
        expect(above.getBoundingClientRect().bottom).to.be.at.most(walkthrough.getBoundingClientRect().top);
      await dragBy(nodeOf(canvas, 'a'), 0, 50);
      const moved = canvas.graph.getNode('a');
      expect(moved.y).to.be.closeTo(40, 10);
      canvas.selection = null;
      await click(partOf(walkthrough, 'previous'));
      await key('ArrowRight');
      await settled();
      expect([litIn(canvas), canvas.graph.getNode('a')]).to.eql([['b'], moved]);
    });
});
