import { expect } from 'chai';
import { describe, it } from 'node:test';
import { listPages } from '../../../../src/extend.js';
import { stageOrder } from '../../../../src/features/pages/order.js';
import type { NodeRecord } from '../../../../src/model.js';
import { writeDiagram } from '../../../../src/formats.js';
import {
  cellsIn,
  differingCells,
  edge,
  edited,
  file,
  page,
  pagesIn,
  SHOP,
  vertex,
} from '../../../support/drawio-files.js';
import { read } from '../../../support/formats.js';
import { client, sync } from '../../../support/rooms.js';

const BEFORE = cellsIn(SHOP);
const withNode = (id, patch) => edited(SHOP, (graph) => graph.updateNode(id, patch));
const withEdge = (id, patch) => edited(SHOP, (graph) => graph.updateEdge(id, patch));
const withRows = (id, change, more = {}) =>
  edited(SHOP, (graph) => graph.updateNode(id, { rows: change(graph.getNode(id).rows), ...more }));
const childrenOf = (cells, id) =>
  Object.values<ReturnType<typeof cellsIn>[string]>(cells).filter(({ parent }) => parent === id);
const orderIn = (text, parent) => childrenOf(cellsIn(text), parent).map(({ id }) => id);

/** The keys of a cell's style that are not as in the file. */
function keysChanged(cells, id) {
  const names = Object.keys({ ...BEFORE[id].keys, ...cells[id].keys });
  return Object.fromEntries(
    names.filter((key) => BEFORE[id].keys[key] !== cells[id].keys[key]).map((key) => [key, cells[id].keys[key]]),
  );
}

describe('an edited label of a draw.io file', () => {
  const relabelled = async (html, label) => {
    const given = file(page('p', 'P', vertex('a', html, 'html=1;', [0, 0, 200, 100])));
    return (await edited(given, (graph) => graph.updateNode('a', { label, description: undefined }))).cells.a.value;
  };

  for (const [html, label, wanted] of [
    ['<font color="red"><i>Old</i></font>', 'New <&>', '<font color="red"><i>New &lt;&amp;&gt;</i></font>'],
    ['Pay <u>now</u>&nbsp;please', 'Pay later please', 'Pay <u>later</u>&nbsp;please'],
    ['Pay <u>now</u>', 'Pay up now', 'Pay <u>up now</u>'],
    ['Pay <u>now</u> please', 'Pay please', 'Pay <u></u>please'],
    ['<i>One</i><div>two</div>', 'Uno\ndos', '<i>Uno</i><div>dos</div>'],
    ['<p style="margin:0">One</p>', 'One\nmore', '<p style="margin:0">One<br>more</p>'],
    ['<i><div>One</div><div>two</div></i>', 'One two', '<i>One two</i>'],
    ['<i>😀 &#x1F600;</i>', '😁 😀', '<i>😁 &#x1F600;</i>'],
    ['<img src="a.png">', 'Logo', '<img src="a.png">Logo'],
  ])
    it(`keeps the formatting of ${html}`, async () => void expect(await relabelled(html, label)).to.equal(wanted));

  it('changes that cell alone, on its own page', async () => {
    const { cells, changed, text } = await withNode('till', { label: 'Checkout' });
    expect([changed, differingCells(SHOP, text, 1), keysChanged(cells, 'till')]).to.eql([['till'], [], {}]);
    expect(cells.till.value).to.equal('<b><font color="#b85450">Checkout</font></b><div>by the door</div>');
    const second = await withNode('till-2', { label: 'a < b' });
    expect([second.changed, cellsIn(second.text, 1).till.value]).to.eql([[], 'a < b']);
  });

  it('keeps the placeholders that it has not touched', async () => {
    const { cells } = await withNode('ann', { label: 'Bea' });
    expect(cells.ann).to.include({ label: '<b>Bea</b><br>[%role%]', tooltip: 'Since May', link: 'data:page/id,back' });
  });

  it('is the right one of an edge', async () => {
    const own = await withEdge('pays', { label: 'owes' });
    expect([own.changed, own.cells.pays.value]).to.eql([['pays'], '<i>owes</i>']);
    const end = await withEdge('owns', { targetLabel: '*' });
    expect([end.changed, end.cells['also-one'].value]).to.eql([['also-one'], '*']);
    const gone = await withEdge('pays', { labels: undefined });
    expect([gone.changed, gone.cells.daily]).to.eql([['daily'], undefined]);
    const added = await withEdge('beside', { label: 'near', labelAt: { distance: 0.25 } });
    expect([added.changed, added.cells.beside.value, added.cells.beside.box[0]]).to.eql([['beside'], 'near', -0.5]);
  });
});

describe('an edited node of a draw.io file', () => {
  it('is moved and resized', async () => {
    const moved = await withNode('till', { x: 10 });
    expect([moved.changed, moved.cells.till.box]).to.eql([['till'], [10, 60, 120.00000000000001, 60]]);
    const resized = await withNode('bank', { width: 100, rotation: 30 });
    expect([resized.cells.bank.box, keysChanged(resized.cells, 'bank')]).to.eql([
      [520, 50, 100, 78],
      { rotation: '30' },
    ]);
  });

  it('gets a colour that nothing in the file overrides', async () => {
    const { cells } = await withNode('till', { fill: 'tomato', textColor: '#123456', fontStyle: 'italic' });
    expect(keysChanged(cells, 'till')).to.eql({
      fillColor: '#ff6347',
      gradientColor: 'none',
      fontColor: '#123456',
      fontStyle: '2',
    });
    expect(cells.till.value).to.equal('<b><font>Till</font></b><div>by the door</div>');
  });

  it('gets another shape, and keeps the rest of its style', async () => {
    const { cells } = await withNode('till', { shape: 'ellipse' });
    expect(keysChanged(cells, 'till')).to.eql({ rounded: undefined, ellipse: true });
    const icon = await withNode('bank', { shape: 'ellipse' });
    expect(icon.cells.bank.style).not.to.match(/aws4|ED7100/);
    const flipped = await edited(SHOP, (graph) =>
      graph.updateNode('eggs', { shape: { ...(graph.getNode('eggs').shape as object), flipY: true } }),
    );
    expect(keysChanged(flipped.cells, 'eggs')).to.eql({ flipV: '1' });
  });

  it('gets data and a link, in a wrapper', async () => {
    const { cells } = await withNode('milk', { data: { fat: 3.5 }, href: '#till-2' });
    expect(cells.milk).to.include({ label: 'Milk', fat: '3.5', parent: 'store' });
    expect(cells.milk.link).to.contain('data:page/id,back').and.contain('["till"]');
  });

  it('goes into a group that comes later, and out of one', async () => {
    const { cells, text } = await edited(SHOP, (graph) => {
      graph.addNode({ id: 'new', group: true, x: 20, y: 20, width: 200, height: 140 });
      graph.updateNode('till', { parent: 'new', x: 20, y: 40 });
      graph.updateNode('milk', { parent: undefined, x: 60, y: 700 });
    });
    expect([cells.till.parent, cells.till.box.slice(0, 2), cells.milk.parent]).to.eql(['new', [20, 40], '1']);
    expect(text.indexOf('id="new"')).to.be.below(text.indexOf('id="till"'));
    // The edge has left the group too, and its bend is where it was.
    expect([cells.beside.parent, cells.beside.points]).to.eql(['1', [[220, 240]]]);
  });

  it('takes along what hangs on it when it is deleted', async () => {
    const { changed, text } = await edited(SHOP, (graph) => graph.remove(['cat', 'bank']));
    expect(changed).to.eql('also-one bank cat daily does name naps one owns pays rule'.split(' '));
    expect(text).not.to.match(/purr|aws4|daily/);
  });

  it('gives its style and its cells to a copy', async () => {
    const { cells, changed } = await edited(SHOP, (graph) => {
      graph.addNode({ ...graph.getNode('bank'), id: 'bank-copy', x: 900 });
      graph.addNode({ ...graph.getNode('cat'), id: 'cat-copy', y: 700 });
      graph.addEdge({ ...graph.getEdge('owns'), id: 'owns-copy', source: 'cat-copy' });
    });
    expect(changed.filter((id) => !id.includes('-copy'))).to.eql([]);
    expect([cells['bank-copy'].style, cells['bank-copy'].box[0]]).to.eql([BEFORE.bank.style, 900]);
    expect(childrenOf(cells, 'cat-copy').map(({ style }) => style)).to.eql(
      childrenOf(BEFORE, 'cat').map(({ style }) => style),
    );
    expect(cells[cells['owns-copy'].source]).to.include({ parent: 'cat-copy', value: '+ name' });
  });

  it('is collapsed with its children in it, and opened again', async () => {
    const { cells, changed, text } = await withNode('store', { collapsed: true });
    expect([changed, cells.store.collapsed, cells.store.alternate]).to.eql([['store'], '1', [400, 160]]);
    expect(cells.store.box[3]).to.be.below(80);
    const opened = await edited(text, (graph) => graph.updateNode('store', { collapsed: false }));
    expect([opened.cells.store.box, opened.cells.store.collapsed]).to.eql([BEFORE.store.box, undefined]);
  });

  it('is brought to the front, or sent back, past its siblings', async () => {
    const others = orderIn(SHOP, '1').filter((id) => id !== 'bank');
    for (const edit of [(graph) => graph.reorder('bank'), (graph) => graph.updateNode('bank', { z: 5 })]) {
      const { text, changed } = await edited(SHOP, edit);
      expect([orderIn(text, '1'), changed]).to.eql([[...others, 'bank'], []]);
    }
    expect(orderIn((await withNode('bank', { z: -5 })).text, '1')).to.eql(['bank', ...others]);
  });

  it('hides or shows its layer, and goes to another', async () => {
    const hidden = await withNode('memo', { hidden: true });
    expect([hidden.changed, hidden.cells.notes.visible]).to.eql([['notes'], '0']);
    const { cells, changed } = await withNode('idea', { hidden: false });
    expect([changed, cells.drafts.visible, cells.plan.visible]).to.eql([['drafts', 'plan'], undefined, '0']);
    expect((await withNode('till', { layer: 'Notes' })).cells.till.parent).to.equal('notes');
    const added = (await withNode('till', { layer: 'New' })).cells;
    expect(added[added.till.parent]).to.include({ value: 'New', parent: '0' });
  });
});

describe('an edited edge of a draw.io file', () => {
  it('is reconnected, and let loose', async () => {
    const { cells, changed } = await withEdge('pays', { target: 'toy', targetPort: 'toy-id', targetAnchor: undefined });
    expect([changed, cells.pays.target, keysChanged(cells, 'pays')]).to.eql([['pays'], 'toy-id', {}]);
    const loose = await withEdge('beside', { target: undefined, targetPoint: { x: 5, y: 600 } });
    expect((await read(loose.text)).edges.find(({ id }) => id === 'beside').targetPoint).to.eql({ x: 5, y: 600 });
  });

  it('has its bends counted from its group', async () => {
    const { cells } = await withEdge('beside', { waypoints: [{ x: 100, y: 330 }] });
    expect([cells.beside.parent, cells.beside.points]).to.eql(['store', [[60, 130]]]);
    const moved = await edited(SHOP, (graph) => {
      graph.updateNode('store', { x: 50 });
      graph.updateEdge('beside', { waypoints: [{ x: 230, y: 240 }] });
    });
    expect(moved.changed).to.eql(['store']);
  });

  it('keeps an arrowhead that we do not draw while the rest changes', async () => {
    const { cells } = await withEdge('pays', { color: 'red', stroke: 'dashed', markerStart: 'many' });
    expect(keysChanged(cells, 'pays')).to.eql({ strokeColor: '#ff0000', dashed: '1', startArrow: 'ERmany' });
  });

  it('is fixed to the right side of a shape that is turned', async () => {
    const given = file(
      page(
        'p',
        'P',
        vertex('a', '', 'direction=south;', [0, 0, 80, 60]),
        vertex('b', '', '', [200, 0, 80, 60]),
        edge('e', 'b', 'a', ''),
      ),
    );
    const { cells } = await edited(given, (graph) => graph.updateEdge('e', { targetAnchor: 'top', line: 'step' }));
    expect(cells.e.keys).to.include({ entryX: '0', entryY: '0.5' });
  });
});

describe('an edited table of a draw.io file', () => {
  const retyped = (rows, index, cells) => rows.with(index, { ...rows[index], cells });
  const stackOf = (cells, id) => childrenOf(cells, id).map(({ value, box }) => [value, box[1], box[3]]);

  it('changes the one cell that has the text', async () => {
    const line = await withRows('cat', (rows) => retyped(rows, 2, ['+ hunt()']));
    expect([line.changed, line.cells.does.value]).to.eql([['does'], '+ purr()<br>+ hunt()']);
    const grid = await withRows('toy', (rows) => retyped(rows, 1, ['FK', 'cat']));
    expect([grid.changed, grid.cells['toy-owner-text'].value]).to.eql([['toy-owner-text'], 'cat']);
  });

  it('gets a row that looks like its neighbour, and loses one', async () => {
    const { cells, warnings } = await withRows(
      'cat',
      (rows) => rows.toSpliced(1, 0, { name: 'age', cells: ['+ age'], height: 30 }),
      { height: 168 },
    );
    expect([stackOf(cells, 'cat'), warnings]).to.eql([
      [
        ['+ name', 26, 30],
        ['+ age', 56, 26],
        ['', 82, 8],
        ['+ purr()<br>+ eat()', 90, 52],
        ['+ nap()', 142, 26],
      ],
      [],
    ]);
    expect(childrenOf(cells, 'cat')[1].style).to.contain(BEFORE.name.style);
    const fewer = await withRows('toy', (rows) => rows.slice(1), { height: 60 });
    expect([stackOf(fewer.cells, 'toy'), fewer.cells['toy-id-key'], fewer.cells.owns.target]).to.eql([
      [['', 30, 30]],
      undefined,
      'toy-owner',
    ]);
  });

  it('gets a column, and is made wider', async () => {
    const { cells } = await withRows('toy', (rows) => rows.map((row) => ({ ...row, cells: [...row.cells, 'int'] })), {
      width: 240,
      columnWidths: [40, 140, 60],
    });
    expect(childrenOf(cells, 'toy-id').map(({ value, box }) => [value, box[0], box[2]])).to.eql([
      ['PK', 0, 40],
      ['id', 40, 140],
      ['int', 180, 60],
    ]);
    const wide = (await withNode('cat', { width: 200 })).cells;
    expect(childrenOf(wide, 'cat').map(({ box }) => box)).to.eql(
      childrenOf(BEFORE, 'cat').map(({ box }) => box.with(2, 200)),
    );
  });

  it('stays one box of HTML while it can', async () => {
    const html = '<p><b>Dog</b></p><hr size="1"><p>+ name</p><hr size="1"><p>+ bark()</p>';
    const given = file(page('p', 'P', vertex('a', html, 'overflow=fill;html=1;', [0, 0, 160, 120])));
    const edit = (change) => edited(given, (graph) => graph.updateNode('a', { rows: change(graph.getNode('a').rows) }));
    expect((await edit((rows) => retyped(rows, 1, ['+ howl()']))).cells.a.value).to.equal(html.replace('bark', 'howl'));
    const { text, warnings } = await edit((rows) => rows.map((row) => ({ ...row, cells: ['k', ...row.cells] })));
    expect((await read(text)).node.a.rows.map(({ cells }) => cells.join())).to.eql(['k,+ name', 'k,+ bark()']);
    expect(warnings.join()).to.contain('rebuilt ("Dog")');
  });
});

describe('an edited pool of a draw.io file', () => {
  const lanesOf = (cells) => childrenOf(cells, 'pool').map(({ id, box }) => [id, box[1], box[3]]);

  it('has its lanes in their new order, and a new one', async () => {
    const swapped = await edited(SHOP, (graph) => graph.reorder('yard', 'desk'));
    expect([lanesOf(swapped.cells), swapped.changed]).to.eql([
      [
        ['yard', 0, 120],
        ['desk', 120, 100],
      ],
      ['desk', 'yard'],
    ]);
    const { cells } = await edited(SHOP, (graph) =>
      graph.addNode({ id: 'van', parent: 'pool', group: true, height: 80 }),
    );
    expect([lanesOf(cells).at(-1), cells.pool.box[3], cells.van.keys.swimlane]).to.eql([['van', 220, 80], 300, true]);
  });

  it('has a collapsed lane as a strip that remembers its size', async () => {
    const { cells } = await withNode('desk', { collapsed: true });
    expect([lanesOf(cells), cells.desk.alternate, cells.pool.box[3]]).to.eql([
      [
        ['desk', 0, 32],
        ['yard', 32, 120],
      ],
      [480, 100],
      152,
    ]);
  });

  it('closes the gap that a lane leaves', async () => {
    const { cells } = await edited(SHOP, (graph) => graph.remove(['desk']));
    expect([lanesOf(cells), cells.pool.box[3]]).to.eql([[['yard', 0, 120]], 120]);
  });
});

describe('the pages of a draw.io file', () => {
  const namesOf = (text) =>
    pagesIn(text).map(({ attributes, settings }) => [attributes.id, attributes.name, settings.background]);

  it('are renamed, added and removed', async () => {
    const { text, changed } = await edited(SHOP, (graph) => {
      graph.updateMeta({ firstPage: { ...graph.firstPage, label: 'Door' } });
      graph.addNode({ id: 'more', page: true, label: 'More' });
      graph.removeNode('back');
    });
    expect([namesOf(text), changed]).to.eql([
      [
        ['front', 'Door', '#fffbe6'],
        ['more', 'More', undefined],
      ],
      [],
    ]);
    expect(text).not.to.contain('Spare till');
  });

  it('keep their settings and cells when they are reordered in a room, and when that is undone', async () => {
    const [host, guest] = [client((await read(SHOP, { page: 'all' })).diagram), client()];
    const seen = async () => {
      sync(host, guest);
      return pagesIn(await writeDiagram(guest.graph.toJSON(), 'drawio'));
    };
    expect(await seen()).to.eql(pagesIn(SHOP));
    host.graph.batch(() => stageOrder(host.graph, listPages(host.graph), 1, 0));
    expect(await seen()).to.eql(pagesIn(SHOP).reverse());
    host.graph.undo();
    expect(await seen()).to.eql(pagesIn(SHOP));
  });

  it('take a node whose id they have already', async () => {
    const { text } = await edited(SHOP, (graph) => graph.updateNode('till-2', { parent: undefined }));
    const { nodes, warnings } = await read(text);
    expect(nodes.filter(({ label }) => /till/i.test(label))).to.have.length(2);
    expect(warnings.join()).not.to.contain('Two nodes');
  });
});

describe('what a document has kept of a draw.io file', () => {
  it('is left out with a warning if it is damaged', async () => {
    const { diagram } = await read(SHOP);
    const nodes = diagram.nodes.map((node: NodeRecord & { drawio?: object }) =>
      node.id === 'till' ? { ...node, drawio: { ...node.drawio, xml: '<root><a></root>' } } : node,
    );
    const warnings = [];
    const text = await writeDiagram({ ...diagram, nodes }, 'drawio', {
      onWarning: (warning) => warnings.push(warning),
    });
    expect([(await read(text)).node.till.label, warnings.join()]).to.eql([
      'Till',
      'Not written: what was kept of the original draw.io file, which is damaged ("Till").',
    ]);
  });
});
