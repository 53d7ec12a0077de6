import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/editor.js';
import { writeDiagram } from '../../../../src/formats.js';
import { toSvg } from '../../../../src/image.js';
import { deepAll, expectOneStep, frame, isShown, nodeOf, page, partOf, show, until } from '../../../support/canvas.js';
import { click, doubleClick, drag, key, tap, type } from '../../../support/input.js';
import { joined, nestedDiagram, step, subgraph } from '../../../support/subgraphs.js';
import { buttonOf, menuNames, mountWith, shownIn } from '../../../support/widgets.js';

const titleOf = (canvas, id) => partOf(nodeOf(canvas, id), 'label');
const crumbs = () => shownIn(page, 'flow-breadcrumbs').flatMap((each) => shownIn(each, 'li').map(textOf));
const textOf = (element) => element.textContent.trim();
const said = (canvas) => canvas.shadowRoot.querySelector('.announcer').textContent;

async function open(widgets = '', { diagram = nestedDiagram(), attributes = '' } = {}) {
  const canvas = await mountWith(`<flow-breadcrumbs position="bottom-left"></flow-breadcrumbs>${widgets}`, {
    content: '',
    attributes,
  });
  canvas.diagram = diagram;
  await canvas.settled;
  return canvas;
}

async function expectPath(canvas, path) {
  await canvas.settled;
  expect(canvas.scopePath).to.eql(path);
}

/** The first page has the nested diagram, and the second an instance. */
const TWO_PAGES = joined(nestedDiagram(), {
  nodes: [
    { id: 'p', page: true, label: 'Next' },
    { id: 'three', instanceOf: 'shared', parent: 'p', x: 40, y: 40 },
  ],
});

describe('going into subgraphs and out', () => {
  for (const attributes of ['', 'readonly', 'controlled'])
    it(`works by a double click and by the breadcrumbs ${attributes}`, async () => {
      const canvas = await open('', { attributes });
      expect(crumbs()).to.eql([]);
      await doubleClick(titleOf(canvas, 'outer'));
      await expectPath(canvas, ['outer']);
      expect(shownIn(canvas, 'textarea, input')).to.eql([]);
      await doubleClick(titleOf(canvas, 'inner'));
      await expectPath(canvas, ['outer', 'inner']);
      expect(crumbs()).to.eql(['Diagram', 'OUTER', 'INNER']);
      await click(buttonOf('Diagram'));
      await expectPath(canvas, []);
      expect([canvas.selection.nodes, crumbs()]).to.eql([['outer'], []]);
      await key('Enter');
      await expectPath(canvas, ['outer']);
    });

  it('works by keyboard, where Escape first cancels all else, and is announced', async () => {
    const canvas = await open();
    await click(titleOf(canvas, 'two'));
    await key('Enter');
    await expectPath(canvas, ['two']);
    await until(() => said(canvas).includes('Inside Second.'));
    await key('Home');
    await key('Enter');
    await key('Escape');
    await expectPath(canvas, ['two']);
    await key('Escape');
    await expectPath(canvas, []);
    expect(canvas.selection.nodes).to.eql(['two']);
    // The ring is on it, so Alt and an arrow go on from there.
    await key('Alt+ArrowLeft');
    await key('Enter');
    expect(canvas.selection.nodes).to.eql(['one']);
    await key('F2');
    await type('First');
    await key('Enter');
    expect([canvas.graph.getNode('one').label, canvas.scope]).to.eql(['First', undefined]);
  });

  it('works by a tap on the mark, and from the menu', async () => {
    const canvas = await open('<flow-menu></flow-menu>');
    await tap(partOf(nodeOf(canvas, 'outer'), 'inside'));
    await until(() => canvas.scope === 'outer');
    await canvas.settled;
    await click(titleOf(canvas, 'inner'), { button: 'right' });
    await click(buttonOf('Enter subgraph'));
    await expectPath(canvas, ['outer', 'inner']);
  });

  it('works far out, where nodes are painted, and into a subgraph that is as large', async () => {
    const crowd = (parent) =>
      Array.from({ length: 900 }, (_, n) =>
        step(`${parent}${n}`, (n % 30) * 180, 400 + Math.floor(n / 30) * 90, { parent }),
      );
    const canvas = await open('', { diagram: joined(nestedDiagram(), { nodes: [...crowd(), ...crowd('outer')] }) });
    await canvas.fitView({ duration: 0 });
    await canvas.settled;
    expect(canvas.elementOf('outer')).to.equal(undefined);
    const { x, y, width, height } = canvas.boundsOf('outer');
    await doubleClick(canvas.toClientPoint({ x: x + width / 2, y: y + height / 2 }));
    await expectPath(canvas, ['outer']);
    expect([!!canvas.boundsOf('outer899'), !!canvas.boundsOf('a')]).to.eql([true, false]);
  });

  it('says that a definition is shared, and by how many', async () => {
    const canvas = await open();
    await doubleClick(titleOf(canvas, 'two'));
    await expectPath(canvas, ['two']);
    const note = () => textOf(deepAll(page, '[part=shared]')[0]);
    expect([crumbs(), note()]).to.eql([['Diagram', 'Second'], 'Shared: edits change all 2 instances']);
    canvas.graph.removeNode('one');
    await frame();
    expect(note()).to.equal('Shared: 1 instance');
  });

  it('folds a long path into a menu, and fits a phone', async () => {
    const ids = ['s0', 's1', 's2', 's3', 's4', 's5'];
    const nodes = ids.map((id, index) => ({
      id,
      label: `The long name of step ${index}`,
      group: true,
      nested: true,
      parent: ids[index - 1],
    }));
    const canvas = await open('', { diagram: { nodes } });
    canvas.style.width = '320px';
    canvas.scope = 's5';
    await until(() => crumbs().length === 3);
    const [inner, outer] = [canvas.querySelector('flow-breadcrumbs'), canvas].map((each) =>
      each.getBoundingClientRect(),
    );
    expect(inner.right).to.be.below(outer.right);
    await click(buttonOf('More steps'));
    expect(menuNames()).to.have.length(5);
    await click(buttonOf('The long name of step 1'));
    await expectPath(canvas, ['s0', 's1']);
  });

  it('keeps the tab of its page, and is found by search', async () => {
    const canvas = await open(
      '<flow-pages position="top-left"></flow-pages><flow-search position="top-right"></flow-search>',
      { diagram: TWO_PAGES },
    );
    const currentTab = () => textOf(shownIn(page, '[role=tab][aria-selected=true]')[0]);
    canvas.scopePath = ['three'];
    await canvas.settled;
    expect([currentTab(), crumbs()]).to.eql(['Next', ['Next', 'SHARED']]);
    await click(shownIn(page, '[role=combobox]')[0]);
    await type('deep');
    await frame();
    expect(shownIn(page, '[role=option]').map(textOf)).to.eql(['DEEPPage 1 › OUTER › INNER']);
    await key('Enter');
    await expectPath(canvas, ['outer', 'inner']);
    expect([currentTab(), canvas.selection.nodes]).to.eql(['Page 1', ['deep']]);
  });
});

describe('subgraphs among other features', () => {
  it('move to another page with their inside as it was', async () => {
    const canvas = await open('', { diagram: TWO_PAGES });
    canvas.graph.updateEdge('inner-in-deep', { waypoints: [{ x: 180, y: 90 }] });
    const before = canvas.graph.getEdge('inner-in-deep');
    canvas.selection = { nodes: ['outer'] };
    await expectOneStep(canvas, () => canvas.run('move-to-page', 'p'));
    expect(canvas.graph.ancestorsOf('deep').map(({ id }) => id)).to.eql(['inner', 'outer', 'p']);
    expect(canvas.graph.getEdge('inner-in-deep')).to.eql(before);
  });

  it('are laid out as one node, and their inside by itself', async () => {
    const canvas = await open();
    const inside = canvas.graph.childrenOf('outer', { deep: true });
    await canvas.layOut({ direction: 'down', duration: 0 });
    expect(canvas.graph.childrenOf('outer', { deep: true })).to.eql(inside);
    canvas.scope = 'inner';
    await canvas.settled;
    await canvas.layOut({ direction: 'down', duration: 0 });
    const tops = ['inner-in', 'deep', 'inner-out'].map((id) => canvas.boundsOf(id).y);
    expect(tops[0] < tops[1] && tops[1] < tops[2]).to.equal(true);
  });

  it('are plain nodes in a pool, and not its lanes', async () => {
    const pool = [
      { id: 'pool', group: true, stack: 'rows', x: 20, y: 20 },
      { id: 'lane', group: true, parent: 'pool', width: 560, height: 160 },
      { id: 'other', group: true, parent: 'pool', width: 560, height: 160 },
      step('deep', 240, 0, { parent: 'sub' }),
    ];
    const canvas = await open('', {
      diagram: joined({ nodes: pool }, subgraph('sub', 'deep', { parent: 'lane', x: 80, y: 30 })),
    });
    const { x, y } = titleOf(canvas, 'sub').getBoundingClientRect();
    await drag({ x: x + 5, y: y + 5 }, { x: x + 5, y: y + 175 });
    expect(['sub', 'deep'].map((id) => canvas.graph.getNode(id).parent)).to.eql(['other', 'sub']);
  });

  it('have trees of their own', async () => {
    const canvas = await open('<flow-tree></flow-tree>');
    canvas.scope = 'inner';
    await canvas.settled;
    const tops = ['inner-in', 'deep', 'inner-out'].map((id) => canvas.boundsOf(id).y);
    expect(tops[0] < tops[1] && tops[1] < tops[2]).to.equal(true);
  });

  it('are pictured as they are on show, or from inside', async () => {
    const canvas = await open('', { diagram: TWO_PAGES });
    const has = async (options) => {
      const svg = await toSvg(canvas, options);
      return ['OUTER', 'DEEP', 'CORE'].filter((label) => svg.includes(`>${label}<`));
    };
    expect([await has(), await has({ scope: 'three' })]).to.eql([['OUTER'], ['CORE']]);
    canvas.scope = 'inner';
    expect([await has(), await has({ page: 0 }), await has({ only: ['deep'] })]).to.eql([
      ['DEEP'],
      ['OUTER'],
      ['DEEP'],
    ]);
    expect(canvas.scope).to.equal('inner');
  });

  it('come back from written markup as they were', async () => {
    const source = await open();
    const { diagram } = source;
    source.remove();
    const canvas = await show(await writeDiagram(diagram, 'html'));
    expect(canvas.diagram).to.eql(diagram);
    await doubleClick(titleOf(canvas, 'one'));
    await expectPath(canvas, ['one']);
    expect([isShown(nodeOf(canvas, 'core')), crumbs()]).to.eql([true, ['Diagram', 'SHARED']]);
  });

  it('are printed from inside as they are on show', async () => {
    const canvas = await show('<flow-editor style="height: 600px"><flow-canvas></flow-canvas></flow-editor>');
    canvas.diagram = TWO_PAGES;
    await until(() => buttonOf('Undo'));
    canvas.scope = 'inner';
    await canvas.settled;
    const { print } = window;
    let printed;
    window.print = () => {
      dispatchEvent(new Event('beforeprint'));
      printed = shownIn(document.body, 'flow-node').map(({ nodeId }) => nodeId);
      dispatchEvent(new Event('afterprint'));
    };
    canvas.run('print');
    window.print = print;
    expect(printed).to.have.members(['inner-in', 'deep', 'inner-out']);
  });

  it('have breadcrumbs in the editor, and take nothing that its palette drops on them', async () => {
    const canvas = await show('<flow-editor style="height: 600px"><flow-canvas></flow-canvas></flow-editor>');
    canvas.diagram = nestedDiagram();
    await until(() => buttonOf('Undo'));
    await canvas.settled;
    await drag(shownIn(shownIn(page, 'flow-palette')[0], '[part~=item]')[0], titleOf(canvas, 'outer'));
    expect(canvas.graph.nodes.at(-1)).not.to.have.property('parent');
    await key('Escape');
    canvas.scope = 'outer';
    await until(() => crumbs().length === 2);
  });
});
