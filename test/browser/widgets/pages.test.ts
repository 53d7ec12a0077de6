import { expect } from 'chai';
import { centerOf, deepAll, expectInside, isShown, nodeOf, page, plus, until } from '../../support/canvas.js';
import { click, doubleClick, drag, hold, key, release, slide, touch, type } from '../../support/input.js';
import { buttonOf, focused, isOff, menuNames, nameOf, shownIn } from '../../support/widgets.js';
import { drawn, expectShown, mountPages, tabOf, tabs, threePages } from '../features/pages/three-pages.js';

const manyPages = () => ({
  nodes: Array.from({ length: 99 }, (_, index) => ({ id: `p${index + 2}`, page: true })),
});
const notes = () => shownIn(page, '.notice span').map(({ textContent }) => textContent);

async function pickFrom(name, item) {
  await click(tabOf(name), { button: 'right' });
  await click(shownIn(page, '[role=menuitem]').find((each) => nameOf(each) === item));
}

describe('<flow-pages>', () => {
  it('goes to a page, adds one, renames and reorders with a mouse', async () => {
    const canvas = await mountPages();
    await click(tabOf('Two'));
    await expectShown(canvas, 'Page 1, [Two], Three', 'cdeg');
    await click(buttonOf('Add a page'));
    await doubleClick(tabOf('Three'));
    await type('Last');
    await click({ x: 600, y: 200 });
    await expectShown(canvas, 'Page 1, Two, [Last], Page 4', '');
    await hold(tabOf('Page 1'), tabOf('Page 4'));
    await key('Escape');
    await release();
    await drag(tabOf('Two'), plus(centerOf(tabOf('Page 1')), -20, 0));
    await expectShown(canvas, 'Two, Page 1, [Last], Page 4', '');
    expect(canvas.graph.history.steps).to.eql(['add-page', 'rename-page', 'move-page']);
  });

  it('does the same by keyboard, and keeps the focus on the current tab', async () => {
    const canvas = await mountPages();
    tabOf('Page 1').focus();
    await key('ArrowRight');
    await key('Shift+ArrowLeft');
    await key('F2');
    await type('no');
    await key('Escape');
    await expectShown(canvas, '[Two], Page 1, Three', 'cdeg');
    await key('F2');
    await type('One');
    await key('Enter');
    await key('ArrowDown');
    expect(isOff(buttonOf('Move left'))).to.equal(true);
    await key('ArrowDown');
    await key('Enter');
    await expectShown(canvas, 'One, [One copy], Page 1, Three', 'cdeg');
    expect(focused()).to.equal(tabOf('One copy'));
    await key('End');
    expect([focused(), canvas.scope]).to.eql([tabOf('Three'), 'three']);
  });

  it('lets the last tab grow with its name as that is typed, with no list of all pages', async () => {
    const canvas = await mountPages(threePages(), { isEditor: true });
    const strip = tabOf('Three').getRootNode();
    await doubleClick(tabOf('Three'));
    for (const letter of '<b>Stock</b> and orders') {
      await type(letter);
      await drawn(canvas);
      expect(strip.querySelector('[part=list]'), letter).to.equal(null);
    }
    await key('Enter');
    await expectShown(canvas, 'Page 1, Two, [<b>Stock</b> and orders]', '');
  });

  it('reorders by touch, and opens a tab’s menu on a long press', async () => {
    const canvas = await mountPages();
    const [from, to] = [centerOf(tabOf('Three')), plus(centerOf(tabOf('Two')), -15, 0)];
    await touch('Start', from);
    await slide([from, to]);
    await touch('End');
    await expectShown(canvas, '[Page 1], Three, Two', 'ab');
    await touch('Start', tabOf('Two'));
    await until(() => tabOf('Two').matches('.dragged'));
    await touch('End');
    expect(menuNames()).to.eql(['Rename', 'Duplicate', 'Move left', 'Move right', 'Move selection here', 'Delete']);
    expect(canvas.scope).to.equal(undefined);
  });

  it('takes nodes that are dropped on a tab, unless Escape has ended the drag', async () => {
    const canvas = await mountPages();
    await hold(nodeOf(canvas, 'a'), tabOf('Three'));
    await key('Escape');
    await release();
    expect(canvas.graph.canUndo).to.equal(false);
    await drag(nodeOf(canvas, 'a'), tabOf('Three'));
    await expectShown(canvas, 'Page 1, Two, [Three]', 'a');
    expect([canvas.graph.history.steps, canvas.graph.getNode('a').y]).to.eql([['move-to-page'], 60]);
    canvas.undo();
    await expectShown(canvas, '[Page 1], Two, Three', 'ab');
    expect(canvas.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
  });

  for (const direction of ['ltr', 'rtl']) {
    it(`keeps the current one of 100 tabs in view, and lists them all, ${direction}`, async () => {
      page.dir = direction;
      const canvas = await mountPages(manyPages());
      await until(() => buttonOf('All pages'));
      tabOf('Page 1').focus();
      await key('End');
      await key(direction === 'rtl' ? 'ArrowRight' : 'ArrowLeft');
      expect(canvas.scope).to.equal('p99');
      for (const each of [tabOf('Page 99'), buttonOf('Add a page')]) expectInside(each, canvas);
      await drag(tabOf('Page 98'), plus(centerOf(tabOf('Page 97')), direction === 'rtl' ? 9 : -9, 0));
      expect(canvas.graph.pages.slice(95, 97).map(({ id }) => id)).to.eql(['p98', 'p97']);
      await click(buttonOf('All pages'));
      await click(shownIn(page, '[role=menuitemradio]')[2]);
      expect(canvas.scope).to.equal('p3');
      expectInside(tabOf('Page 3'), canvas);
    });
  }

  it('has only the tabs on a read-only canvas, and is hidden there with one page', async () => {
    const canvas = await mountPages(threePages(), { attributes: 'readonly' });
    await doubleClick(tabOf('Two'));
    await expectShown(canvas, 'Page 1, [Two], Three', 'cdeg');
    expect(shownIn(canvas.querySelector('flow-pages').shadowRoot, 'button, input')).to.eql(tabs());
    canvas.diagram = { nodes: [{ id: 'a' }] };
    await drawn(canvas);
    expect(isShown(canvas.querySelector('flow-pages'))).to.equal(false);
  });
});

describe('pages in the editor', () => {
  it('offers to undo the deletion of a page with content, and the loss of an edge in a move', async () => {
    const canvas = await mountPages(threePages(), { isEditor: true });
    const undoByNote = () => click(deepAll(page, '.notice .action')[0]);
    await pickFrom('Page 1', 'Delete');
    await expectShown(canvas, '[Two], Three', 'cdeg');
    expect(notes()).to.eql(['Deleted Page 1.']);
    await undoByNote();
    await expectShown(canvas, '[Page 1], Two, Three', 'ab');
    expect(notes()).to.eql([]);
    await click(nodeOf(canvas, 'a'));
    await pickFrom('Two', 'Move selection here');
    await expectShown(canvas, 'Page 1, [Two], Three', 'acdeg');
    expect(notes()).to.eql(['An edge to the old page was removed.']);
    await undoByNote();
    await click(nodeOf(canvas, 'b'), { button: 'right' });
    await click(buttonOf('Move to page'));
    await click(shownIn(page, '[role=menuitem]').find(({ textContent }) => textContent === 'Three'));
    await expectShown(canvas, 'Page 1, Two, [Three]', 'b');
  });

  it('finds nodes, cells and pages wherever they are, and goes there', async () => {
    const rows = [{ name: 'r', cells: ['postcode', 'text'] }];
    const canvas = await mountPages(threePages({ d: { rows, height: undefined } }), { isEditor: true });
    const find = async (text) => {
      canvas.run('search');
      await type(text);
      const found = shownIn(page, '[role=option]').map((each) => [...each.children].map((part) => part.textContent));
      await key('Enter');
      return found;
    };
    expect(await find('postc')).to.eql([['d', 'Two', 'postcode text']]);
    expect([canvas.scope, canvas.selection.nodes]).to.eql(['two', ['d']]);
    expectInside(nodeOf(canvas, 'd'), canvas);
    canvas.graph.updateEdge('ab', { targetLabel: 'many' });
    expect(await find('many')).to.eql([['many', 'Page 1', 'a → b']]);
    expect(await find('thr')).to.eql([['Three', 'Page']]);
    expect(canvas.scope).to.equal('three');
  });

  it('shows in the minimap only the page on show', async () => {
    const canvas = await mountPages(threePages({ a: { color: '#f00' }, c: { color: '#00f' } }), {
      widgets: '<flow-minimap></flow-minimap>',
    });
    const colors = () => {
      const bitmap = deepAll(page, '.map canvas')[0];
      const { data } = bitmap.getContext('2d').getImageData(0, 0, bitmap.width, bitmap.height);
      const has = (channel) =>
        data.some((value, at) => at % 4 === channel && value > 250 && data[at - channel + 1] < 9);
      return { red: has(0), blue: has(2) };
    };
    expect(colors()).to.eql({ red: true, blue: false });
    await click(tabOf('Two'));
    await drawn(canvas);
    expect(colors()).to.eql({ red: false, blue: true });
  });
});
