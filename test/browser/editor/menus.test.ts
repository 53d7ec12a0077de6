import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/editor.js';
import { edge, expectInside, frame, node, nodeOf, page, portOf, show, THREE, until } from '../../support/canvas.js';
import { click, drag, key } from '../../support/input.js';
import { buttonOf, nameOf, shownIn } from '../../support/widgets.js';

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
