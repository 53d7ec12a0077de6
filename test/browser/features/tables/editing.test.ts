import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import { centerOf, expectOneStep, handlesOf, listen, mount, plus, takeErrors, until } from '../../../support/canvas.js';
import {
  click,
  devtools,
  doubleClick,
  drag,
  hold,
  key,
  moveTo,
  needNativeGestures,
  release,
  slide,
  tap,
  touch,
  type,
} from '../../../support/input.js';

const ROWS = [
  { name: 'id', cells: ['id', 'uuid'] },
  { name: 'ring', cells: ['ring_number', 'text'] },
  { name: 'seen', cells: ['seen_at', 'date'] },
];

let canvas;

async function open(fields = {}, attributes = '') {
  canvas = await mount('', attributes);
  canvas.diagram = {
    nodes: [
      { id: 't', x: 100, y: 60, label: 'birds', rows: ROWS, ...fields },
      { id: 'n', x: 520, y: 100, label: 'Notes' },
    ],
    edges: [{ id: 'e', source: 't', sourcePort: 'ring', target: 'n' }],
  };
  await canvas.settled;
}

const table = () => canvas.graph.getNode('t');
const shown = () => table().rows.map(({ cells, divider }) => (divider ? '|' : '') + cells.join(':'));
const field = () => canvas.shadowRoot.querySelector('textarea');
const said = () => canvas.shadowRoot.querySelector('.announcer').textContent;
const rowElement = (index) => canvas.elementOf('t').shadowRoot.querySelectorAll('[part=row]')[index];
const cell = (index, column = 0) => rowElement(index).querySelectorAll('[part=cell]')[column];
const button = (command) => canvas.shadowRoot.querySelector(`[part=table-tool][data-command=${command}]`);
const edgeStart = () => Number(/^M\s*[\d.]+[ ,]([\d.]+)/.exec(canvas.pathOf('e').d)[1]);

async function keys(...combinations) {
  for (const each of combinations) await key(each);
}

async function ringOn(port) {
  canvas.focus();
  canvas.run('go-to', { id: 't', port });
  await canvas.settled;
}

describe('a cell', () => {
  it('is edited by a double click, as text, and its row keeps its name and its edge', async () => {
    await open();
    const opened = listen(canvas, 'flow-label-edit');
    await doubleClick(cell(1));
    expect([field().value, opened.length]).to.eql(['ring_number', 1]);
    await expectOneStep(canvas, async () => (await type('<b>tag'), key('Enter')));
    expect([cell(1).textContent, table().rows[1].name, canvas.graph.edges.length]).to.eql(['<b>tag', 'ring', 1]);
    await doubleClick(cell(0, 1));
    await keys('x', 'Escape');
    expect([shown()[0], field()]).to.eql(['id:uuid', null]);
    await doubleClick(plus(centerOf(rowElement(0)), -20, -32));
    expect(field().value).to.equal('birds');
  });

  it('is reached by keyboard, and Tab goes on into new rows but leaves no blank one', async () => {
    await open();
    await ringOn('ring');
    await keys('ArrowDown', 'ArrowRight');
    expect(said()).to.contain('date. Row 3 of 3, column 2 of 2.');
    await keys('F2', 'Shift+Tab');
    expect(field().value).to.equal('seen_at');
    await keys('Tab', 'Tab', 'a', 'Tab', 'b', 'Tab');
    expect(shown().slice(3)).to.eql(['a:b', ':']);
    await key('Escape');
    expect(shown().slice(3)).to.eql(['a:b']);
    await keys('Control+z', 'Control+z');
    expect([table().rows, canvas.can('undo')]).to.eql([ROWS, false]);
  });

  it('spreads what is pasted from a spreadsheet over cells and new rows', async () => {
    await open();
    await doubleClick(cell(1));
    await devtools('Input.insertText', { text: 'tag\tint\r\n\r\n\treal\r\nwing\r\n' });
    await expectOneStep(canvas, () => key('Enter'));
    expect(shown()).to.eql(['id:uuid', 'tag:int', ':real', 'wing:', 'seen_at:date']);
    expect(canvas.graph.edges).to.have.length(1);
  });

  it('leaves Enter to an input method', async () => {
    await open();
    await doubleClick(cell(0));
    await devtools('Input.imeSetComposition', { text: 'とり', selectionStart: 2, selectionEnd: 2 });
    await devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
    await devtools('Input.insertText', { text: '鳥' });
    await key('Enter');
    expect(shown()[0]).to.equal('鳥:uuid');
  });

  it('is edited from far out, in a field that can be read', async () => {
    await open();
    const point = canvas.toDiagramPoint(centerOf(cell(2, 1)));
    const others = Array.from({ length: 900 }, (_, n) => ({
      id: `o${n}`,
      x: (n % 30) * 130,
      y: 400 + Math.floor(n / 30) * 60,
    }));
    canvas.diagram = { nodes: [table(), ...others], edges: [] };
    canvas.viewport = { x: 200, y: 100, zoom: 0.15 };
    await until(() => canvas.shadowRoot.querySelector('.far canvas'));
    await doubleClick(canvas.toClientPoint(point));
    expect(field().getBoundingClientRect().height).to.be.above(16);
    await keys('x', 'Enter');
    expect(shown()[2]).to.equal('seen_at:x');
  });

  it('keeps its text when its row is moved or removed meanwhile, and tells of text that it replaces', async () => {
    await open();
    await doubleClick(cell(0));
    canvas.graph.updateNode('t', { rows: [ROWS[1], { name: 'id', cells: ['theirs', 'int'] }] });
    await keys('a', 'Enter');
    expect([shown(), takeErrors()[0].code]).to.eql([['ring_number:text', 'a:int'], 'text-replaced']);
    await key('F2');
    canvas.graph.updateNode('t', { rows: [ROWS[1]] });
    await keys('b', 'Enter');
    expect(shown()).to.eql(['ring_number:text', 'b:']);
  });

  it('can be typed ahead of an app that owns the data and is slow to apply it', async () => {
    await open({}, 'controlled');
    const requests = listen(canvas, 'flow-change');
    await doubleClick(cell(2, 1));
    await keys('Tab', 'a', 'Tab', 'b', 'Enter');
    expect(table().rows).to.eql(ROWS);
    for (const { changes } of requests) canvas.diagram = applyChanges(canvas.diagram, changes);
    expect(shown().slice(2)).to.eql(['seen_at:date', 'a:b']);
  });
});

describe('rows and columns', () => {
  it('are edited by key, each as one step that is announced', async () => {
    await open();
    await ringOn('ring');
    for (const [pressed, rows, words] of [
      ['Alt+d', ['id:uuid', '|ring_number:text', 'seen_at:date'], 'Line added'],
      ['Control+Alt+ArrowDown', ['id:uuid', '|seen_at:date', 'ring_number:text'], 'Row moved'],
      ['Control+Shift+Backspace', ['uuid', '|date', 'text'], 'Column removed'],
      ['Delete', ['uuid', '|date'], 'Row removed'],
    ]) {
      await expectOneStep(canvas, async () => (await key(pressed), expect(said()).to.contain(words)));
      expect(shown()).to.eql(rows);
    }
    expect(canvas.graph.edges).to.eql([]);
    await keys('ArrowUp', 'Control+Enter', 'a', 'Enter', 'Control+Shift+Enter', 'b', 'Enter');
    expect(shown()).to.eql(['uuid:', 'a:b', '|date:']);
  });

  it('cross a divider as a step of its own', async () => {
    await open({ rows: ROWS.with(1, { ...ROWS[1], divider: true }) });
    await ringOn('ring');
    await key('Control+Alt+ArrowUp');
    expect(shown()).to.eql(['id:uuid', 'ring_number:text', '|seen_at:date']);
    await key('Control+Alt+ArrowDown');
    expect(shown()).to.eql(['id:uuid', '|ring_number:text', 'seen_at:date']);
    await key('Delete');
    expect(shown()).to.eql(['id:uuid', '|seen_at:date']);
  });

  it('go by Delete only after a second click, and the first is for the table', async () => {
    await open();
    await click(cell(2));
    await key('Delete');
    expect(table()).to.equal(undefined);
    canvas.undo();
    await canvas.settled;
    await click(cell(0));
    await click(cell(2));
    await key('Delete');
    expect(shown()).to.eql(['id:uuid', 'ring_number:text']);
  });

  it('are dragged by a grip, with their edges, while the body moves the table', async () => {
    await open();
    await click(cell(0));
    await moveTo(cell(1));
    const [grip, before] = [centerOf(handlesOf(canvas, 'row-grip')[0]), edgeStart()];
    const { height } = rowElement(0).getBoundingClientRect();
    await hold(grip, plus(grip, 0, height));
    expect([cell(2).textContent, edgeStart() - before, table().rows]).to.eql(['ring_number', height, ROWS]);
    await key('Escape');
    await release();
    expect([cell(1).textContent, edgeStart()]).to.eql(['ring_number', before]);
    await expectOneStep(canvas, () => drag(grip, plus(grip, 0, -70)));
    expect(table().rows.map(({ name }) => name)).to.eql(['ring', 'id', 'seen']);
    await drag(cell(1), plus(centerOf(cell(1)), 40, 30));
    expect(table()).to.include({ x: 140, y: 90 });
  });

  it('are worked by a finger', async () => {
    await needNativeGestures();
    await open();
    await tap(cell(0));
    await tap(cell(2, 1));
    await until(() => handlesOf(canvas, 'row-grip').length);
    const grip = centerOf(handlesOf(canvas, 'row-grip')[0]);
    await touch('Start', grip);
    await slide([grip, plus(grip, 0, -26)]);
    await touch('End');
    await tap(button('toggle-divider'));
    await until(() => shown()[1] === '|seen_at:date');
    await tap(button('add-row'));
    await until(field);
    await key('a');
    await tap(button('remove-column'));
    await until(() => !field());
    expect(shown()).to.eql(['uuid', '|date', '', 'text']);
  });

  it('keep their height in a table that has one, and their widths', async () => {
    await open({ height: 160, headerSize: 40, width: 200, columnWidths: [120, 80] });
    await click(cell(0));
    await expectOneStep(canvas, () => click(button('add-row')));
    expect(table().height).to.equal(200);
    await key('Escape');
    await click(button('add-column'));
    expect(table()).to.deep.include({ width: 260, columnWidths: [120, 60, 80] });
  });

  for (const [what, fields, attributes] of [
    ['locked', { locked: true }, ''],
    ['read-only', {}, 'readonly'],
  ])
    it(`stay as they are when ${what}`, async () => {
      await open(fields, attributes);
      await doubleClick(cell(1));
      await ringOn('ring');
      await keys('F2', 'Delete', 'Control+Enter', 'Alt+d');
      expect([table().rows, field(), button('add-row'), handlesOf(canvas, 'row-grip')]).to.eql([ROWS, null, null, []]);
    });

  it("leave the app's own keys and commands alone", async () => {
    canvas = await mount('');
    const ran = [];
    canvas.use({
      keys: { 'Mod+Enter': 'go' },
      commands: { go: () => ran.push('go'), delete: () => ran.push('delete') },
    });
    canvas.diagram = { nodes: [{ id: 't', x: 100, y: 60, rows: ROWS }] };
    await canvas.settled;
    await click(cell(0));
    await keys('Control+Enter', 'Delete');
    expect([ran, table().rows]).to.eql([['go', 'delete'], ROWS]);
  });
});
