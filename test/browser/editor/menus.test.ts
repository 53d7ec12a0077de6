import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/editor.js';
import { edge, expectInside, frame, node, nodeOf, page, portOf, show, THREE, until } from '../../support/canvas.js';
import { click, drag, key } from '../../support/input.js';
import { saidBy } from '../../support/nesting.js';
import { buttonOf, focused, isOff, menuNames, nameOf, shownIn } from '../../support/widgets.js';

async function mountEditor(content, attributes = '') {
  const canvas = await show(
    `<flow-editor hide="palette inspector history" style="height: 600px" ${attributes}><flow-canvas>${content}</flow-canvas></flow-editor>`,
  );
  await until(() => buttonOf('Undo'));
  return canvas;
}

async function pick(menu, name) {
  await click(buttonOf(menu));
  await click(buttonOf(name));
}

async function tickedLines() {
  await frame();
  await click(buttonOf('Line'));
  const ticked = shownIn(page, '[aria-checked=true]').map(nameOf);
  await key('Escape');
  return ticked;
}

describe('the editor’s Line menu', () => {
  it('ticks the selection’s line, and restyling that leaves new edges alone', async () => {
    const canvas = await mountEditor(THREE);
    canvas.selection = { edges: ['ab'] };
    await pick('Line', 'Steps');
    expect(await tickedLines()).to.eql(['Steps']);
    canvas.selection = {};
    await frame();
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect(canvas.graph.edges.map(({ line }) => line)).to.eql(['step', undefined]);
    canvas.selection = { edges: canvas.graph.edges.map(({ id }) => id) };
    expect(await tickedLines()).to.eql([]);
    canvas.selection = {};
    expect(await tickedLines()).to.eql(['Curved']);
  });

  it('restyles all edges and those to come with none selected, until that is undone', async () => {
    const canvas = await mountEditor(THREE);
    await pick('Line', 'Straight');
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect(canvas.graph.edges.map(({ line }) => line)).to.eql(['straight', 'straight']);
    await key('Control+z');
    await key('Control+z');
    expect(await tickedLines()).to.eql(['Curved']);
  });
});

describe('the editor’s Layout menu', () => {
  const CHAIN = node('a', 40, 40) + node('b', 1500, 40) + node('c', 3000, 900) + edge('a', 'b') + edge('b', 'c');

  it('turns the diagram and its ports in one step, and fits the view after Ctrl+A', async () => {
    const canvas = await mountEditor(CHAIN);
    const layOut = async (name) => {
      await pick('Layout', name);
      await canvas.settled;
    };
    await click(nodeOf(canvas, 'a'));
    await key('Control+a');
    await layOut('Top to bottom');
    expect(canvas.graph.history.steps).to.eql(['layout']);
    for (const id of 'abc') expectInside(nodeOf(canvas, id), canvas);
    expect(canvas.graph.getNode('b').ports.map(({ side }) => side)).to.eql(['top', 'bottom']);
    await layOut('Tree');
    const [a, b, c] = canvas.graph.nodes;
    expect([a.x === b.x && b.x === c.x, a.y < b.y && b.y < c.y]).to.eql([true, true]);
  });

  const ports = [
    { name: 'in', kind: 'in' },
    { name: 'out', kind: 'out', side: 'right' },
  ];
  const step = (id, x, y, more?) => ({ id, label: id, x, y, width: 80, height: 40, ...more });
  const link = ([source, target]) => ({ id: source + target, source, target });
  const BOXED = {
    nodes: [
      step('s', 0, 100),
      { id: 'g', label: 'Box', group: true, x: 200, y: 60 },
      ...[...'abc'].map((id, index) => step(id, 20 + index * 140, 40, { parent: 'g', ports })),
    ],
    edges: [link('sg'), ...['ab', 'bc'].map((ends) => ({ ...link(ends), sourcePort: 'out', targetPort: 'in' }))],
  };
  const FORK = { nodes: [step('a', 0, 100), step('b', 200, 200), step('c', 200, 0)], edges: ['ab', 'ac'].map(link) };

  async function open(diagram, nodes = []) {
    const canvas = await mountEditor('');
    canvas.diagram = diagram;
    await canvas.settled;
    canvas.selection = { nodes };
    await frame();
    return canvas;
  }
  const countOf = (canvas, ids, axis) => new Set([...ids].map((id) => canvas.boundsOf(id)[axis])).size;
  const said = (canvas, words) => until(() => saidBy(canvas).includes(words));

  it('begins with Flow, and has Tidy, which keeps the order that Flow does not', async () => {
    const canvas = await open(FORK);
    const isAbove = () => canvas.boundsOf('c').y < canvas.boundsOf('b').y;
    await click(buttonOf('Layout'));
    expect(menuNames().slice(0, 2)).to.eql(['Flow', 'Tidy']);
    expect(menuNames()).to.include('Layered (ELK)');
    expect(['Direction in the group', 'Keep in one layer'].map((name) => isOff(buttonOf(name)))).to.eql([true, true]);
    await click(buttonOf('Tidy'));
    await said(canvas, 'Laid out.');
    expect(isAbove()).to.equal(true);
    await pick('Layout', 'Flow');
    await canvas.settled;
    expect(isAbove()).to.equal(false);
  });

  it('turns a group with its ports in one step, and leaves it so when the diagram turns', async () => {
    const canvas = await open(BOXED, ['g']);
    const before = canvas.graph.nodes;
    const sides = () => canvas.graph.getNode('b').ports.map(({ side }) => side);
    await pick('Layout', 'Direction in the group');
    await click(shownIn(page, '[role=menuitemradio]').find((each) => nameOf(each) === 'Top to bottom'));
    await said(canvas, 'Direction in the group: Top to bottom.');
    expect([canvas.graph.getNode('g').direction, canvas.graph.history.steps]).to.eql(['down', ['layout']]);
    expect([countOf(canvas, 'abc', 'x'), sides()]).to.eql([1, [undefined, 'bottom']]);

    await pick('Layout', 'Right to left');
    await said(canvas, 'Laid out.');
    expect([countOf(canvas, 'abc', 'x'), sides()]).to.eql([1, [undefined, 'bottom']]);
    expect(canvas.boundsOf('s').x).to.be.above(canvas.boundsOf('g').x);

    await pick('Layout', 'Direction in the group');
    await click(buttonOf('As around it'));
    await said(canvas, 'As around it');
    expect([countOf(canvas, 'abc', 'y'), sides()]).to.eql([1, ['right', 'left']]);
    for (let count = 0; count < 3; count++) await key('Control+z');
    expect(canvas.graph.nodes).to.eql(before);
  });

  it('keeps nodes in one layer and releases them, by keyboard', async () => {
    const chain = { nodes: [...'abc'].map((id, at) => step(id, at * 150, 0)), edges: ['ab', 'bc'].map(link) };
    const canvas = await open(chain, ['b', 'c']);
    const choose = async (name) => {
      buttonOf('Layout').focus();
      await key('Enter');
      for (let count = 0; count < 20 && nameOf(focused()) !== name; count++) await key('ArrowDown');
      await key('Enter');
    };
    await choose('Keep in one layer');
    await said(canvas, '2 nodes are kept in one layer.');
    expect([countOf(canvas, 'bc', 'x'), canvas.graph.history.steps]).to.eql([1, ['layout']]);
    await choose('Release from the layer');
    await said(canvas, 'No longer kept');
    expect(canvas.graph.nodes.filter(({ sameLayer }) => sameLayer)).to.eql([]);
  });
});

describe('the editor’s theme', () => {
  afterEach(() => localStorage.clear());

  it('is the one last chosen when it starts again, until the page names another', async () => {
    await mountEditor(THREE);
    await pick('Theme', 'Dark');
    expect((await mountEditor(THREE)).theme).to.equal('dark');
    expect((await mountEditor(THREE, 'theme="mint"')).theme).to.equal('mint');
  });
});
