import { expect } from 'chai';
import { centerOf, expectInside, nodeOf, page, partOf, plus, until } from '../../../support/canvas.js';
import { click, key, moveTo, tap } from '../../../support/input.js';
import { buttonOf, fieldOf } from '../../../support/widgets.js';
import { drawn, expectShown, mountPages, threePages } from './three-pages.js';

const linked = () => threePages({ a: { href: '#two' }, b: { href: '#outside' }, c: { href: '#b' } });
const markOf = (canvas, id) => partOf(nodeOf(canvas, id), 'link');
const besideMark = (canvas, id) => plus(centerOf(nodeOf(canvas, id)), 35, 0);

describe('a link within a document', () => {
  afterEach(() => history.replaceState(null, '', location.pathname + location.search));

  it('leads to a page or a node by its mark or by key, and leaves other fragments to the browser', async () => {
    const canvas = await mountPages(linked());
    await moveTo(markOf(canvas, 'a'));
    expect(markOf(canvas, 'a').title).to.equal('Two');
    await click(markOf(canvas, 'a'));
    await expectShown(canvas, 'Page 1, [Two], Three', 'cdeg');
    await click(besideMark(canvas, 'c'));
    await key('Alt+Enter');
    await expectShown(canvas, '[Page 1], Two, Three', 'ab');
    expect([canvas.selection.nodes, location.hash]).to.eql([['b'], '']);
    expectInside(nodeOf(canvas, 'b'), canvas);
    await click(markOf(canvas, 'b'));
    await until(() => location.hash === '#outside');
  });

  it('is followed by a tap on a read-only node, also far out', async () => {
    const canvas = await mountPages(linked(), { attributes: 'readonly min-zoom="0.01"' });
    await tap(nodeOf(canvas, 'a'));
    await until(() => canvas.scope === 'two');
    for (let index = 0; index < 300; index++) canvas.graph.addNode({ x: index, y: 900, parent: 'two' });
    canvas.viewport = { x: 100, y: 100, zoom: 0.15 };
    await drawn(canvas);
    expect(canvas.elementOf('c')).to.equal(undefined);
    await click(canvas.toClientPoint({ x: 120, y: 80 }));
    expect([canvas.scope, canvas.selection.nodes, location.hash]).to.eql([undefined, ['b'], '']);
  });

  it('is made in the inspector by a page’s name, and follows that page to another place', async () => {
    const canvas = await mountPages(threePages(), { isEditor: true, attributes: 'scope="two"' });
    await click(centerOf(nodeOf(canvas, 'c')));
    const select = fieldOf('page-link');
    expect([...select.options].map(({ text }) => text)).to.eql(['None', 'Page 1', 'Two', 'Three']);
    select.selectedIndex = 1;
    select.dispatchEvent(new Event('change'));
    expect(canvas.graph.history.index).to.equal(1);
    canvas.run('move-page', { page: 0, to: 2 });
    await drawn(canvas);
    await click(besideMark(canvas, 'c'), { button: 'right' });
    await click(buttonOf('Open link', page));
    await expectShown(canvas, 'Two, Three, [Page 1]', 'ab');
  });
});
