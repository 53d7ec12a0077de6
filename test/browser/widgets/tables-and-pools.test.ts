import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/widgets.js';
import { centerOf, expectOneStep, frame, nodeOf, page, until } from '../../support/canvas.js';
import { click, drag, key, type } from '../../support/input.js';
import { buttonOf, fieldOf, menuNames, mountWith, shownIn } from '../../support/widgets.js';

const rows = ['id', 'ring', 'seen'].map((name) => ({ name, cells: [name, 'text'] }));
const TABLES = [
  { id: 'a', x: 40, y: 40, label: 'birds', rows },
  { id: 'b', x: 300, y: 40, label: 'nests', rows },
];

async function open(widgets, nodes) {
  const canvas = await mountWith(widgets, { content: '' });
  canvas.diagram = { nodes };
  await canvas.settled;
  return canvas;
}

const rowOf = (canvas, id, index) => canvas.elementOf(id).shadowRoot.querySelectorAll('[part=row]')[index];
const namesIn = (canvas, id) => canvas.graph.getNode(id).rows.map(({ name }) => name);
const openMenu = (target) => click(target, { button: 'right' });

describe('the palette', () => {
  it('adds a pool and its lanes as one step', async () => {
    const canvas = await open('<flow-palette></flow-palette>', []);
    await click(shownIn(page, 'input')[0]);
    await type('swimlane');
    await expectOneStep(canvas, () => drag(buttonOf('Pool across'), { x: 500, y: 300 }));
    const [pool, first, second] = canvas.graph.nodes.map(({ id }) => canvas.boundsOf(id));
    expect([first.y, second.y, second.height]).to.eql([pool.y, pool.y + 150, 150]);
  });

  it('adds a table that is ready to be edited', async () => {
    const canvas = await open('<flow-palette></flow-palette>', []);
    await click(shownIn(page, 'input')[0]);
    await type('sql');
    await drag(buttonOf('Table'), { x: 500, y: 200 });
    await until(() => canvas.can('add-row'));
    await key('Control+Enter');
    await type('born');
    await key('Enter');
    expect(rowOf(canvas, canvas.graph.nodes[0].id, 2).textContent).to.equal('born');
  });
});

describe('the menu', () => {
  it('is for the row under the pointer, though another table was selected', async () => {
    const canvas = await open('<flow-menu></flow-menu>', TABLES);
    await click(rowOf(canvas, 'b', 0));
    await openMenu(rowOf(canvas, 'a', 1));
    await expectOneStep(canvas, () => click(buttonOf('Remove row')));
    expect([namesIn(canvas, 'a'), namesIn(canvas, 'b').length]).to.eql([['id', 'seen'], 3]);
  });

  it('leaves the keys with the row that it has marked', async () => {
    const canvas = await open('<flow-menu></flow-menu>', TABLES);
    await openMenu(rowOf(canvas, 'a', 2));
    await key('Escape');
    await key('Delete');
    expect(namesIn(canvas, 'a')).to.eql(['id', 'ring']);
  });

  it('moves a lane the way that its pool is stacked', async () => {
    const lanes = ['one', 'two'].map((id) => ({ id, parent: 'pool', group: true, label: id, width: 150 }));
    const pool = { id: 'pool', x: 20, y: 20, height: 200, group: true, stack: 'columns' };
    const canvas = await open('<flow-menu></flow-menu>', [pool, ...lanes]);
    await openMenu(centerOf(nodeOf(canvas, 'one')));
    expect(menuNames().filter((name) => /^(Move|Group)/.test(name))).to.eql(['Move lane right']);
    await click(buttonOf('Move lane right'));
    await canvas.settled;
    expect(canvas.boundsOf('one').x).to.equal(canvas.boundsOf('two').x + 150);
  });
});

describe('the inspector', () => {
  it("sets a table's header, and offers it no shape", async () => {
    const canvas = await open('<flow-inspector position="top-right"></flow-inspector>', TABLES.slice(0, 1));
    await click(rowOf(canvas, 'a', 0));
    await frame();
    expect(['label', 'shape'].filter(fieldOf)).to.eql(['label']);
    await click(fieldOf('headerSize'));
    await type('60');
    await key('Enter');
    await canvas.settled;
    const topOf = (element) => element.getBoundingClientRect().top;
    expect(topOf(rowOf(canvas, 'a', 0)) - topOf(nodeOf(canvas, 'a'))).to.be.closeTo(60, 1);
  });
});
