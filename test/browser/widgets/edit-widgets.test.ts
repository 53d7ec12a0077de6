import { expect } from 'chai';
import '../../../src/index.js';
import { makeDragSource } from '../../../src/widgets.js';
import {
  centerOf,
  edgeOf,
  expectAttached,
  expectInside,
  expectNear,
  expectOneStep,
  frame,
  isShown,
  node,
  nodeOf,
  page,
  partOf,
  pathOf,
  pause,
  plus,
  pointOn,
  portOf,
  THREE,
  until,
} from '../../support/canvas.js';
import { click, devtools, drag, hold, key, moveTo, release, slide, tap, touch, type } from '../../support/input.js';
import { buttonOf, fieldOf, focused, isOff, menuNames, mountWith, nameOf, shownIn } from '../../support/widgets.js';

const newest = (canvas) => canvas.graph.nodes.at(-1);

describe('<flow-toolbar>', () => {
  it('is a menu bar when its items are titles with menus', async () => {
    const canvas = await mountWith('<flow-toolbar></flow-toolbar>');
    canvas.querySelector('flow-toolbar').items = [
      { label: 'Edit', items: ['select-all', 'undo'] },
      { label: 'View', items: ['fit'] },
    ];
    await frame();
    await click(buttonOf('View'));
    await click(buttonOf('Edit'));
    expect(menuNames()).to.eql(['Select all', 'Undo']);
    await click(buttonOf('Select all'));
    expect(canvas.selection.nodes).to.have.length(3);
  });

  it('runs commands, and disables those that cannot run', async () => {
    const canvas = await mountWith('<flow-toolbar></flow-toolbar>');
    const states = () => ['Undo', 'Duplicate', 'Delete'].map((name) => isOff(buttonOf(name)));
    expect(states()).to.eql([true, true, true]);
    await click(nodeOf(canvas, 'c'));
    expect(states()).to.eql([true, false, false]);
    await click(buttonOf('Delete'));
    expect([canvas.graph.getNode('c'), states()]).to.eql([undefined, [false, true, true]]);
    await key('Control+z');
    expect(canvas.graph.nodes).to.have.length(3);
  });

  it('is one tab stop, and opens its menus by key', async () => {
    const items = JSON.stringify(['undo', { command: 'align', items: ['align:left', 'align:top'] }]);
    const canvas = await mountWith('', { outside: `<flow-toolbar for="plan" items='${items}'></flow-toolbar>` });
    canvas.selection = { nodes: ['a', 'b'] };
    canvas.focus();
    await key('Tab');
    await key('ArrowRight');
    await key('ArrowDown');
    expect([menuNames(), nameOf(focused())]).to.eql([['Left', 'Top'], 'Left']);
    await key('ArrowDown');
    await key('Enter');
    expect([canvas.graph.getNode('b').y, menuNames(), nameOf(focused())]).to.eql([60, [], 'Align']);
  });

  it('floats by the selection at one size, and gets out of the way of a drag', async () => {
    const canvas = await mountWith('<flow-toolbar float="node"></flow-toolbar>');
    const bar = partOf(canvas.querySelector('flow-toolbar'), 'bar');
    const expectAbove = () => {
      const [box, own] = [nodeOf(canvas, 'c').getBoundingClientRect(), bar.getBoundingClientRect()];
      expectNear({ x: own.x + own.width / 2, y: own.bottom }, { x: box.x + box.width / 2, y: box.top - 14 });
      expect([own.height, bar.matches(':popover-open')]).to.eql([38, true]);
    };
    expect(isShown(bar)).to.equal(false);
    await click(nodeOf(canvas, 'c'));
    expectAbove();
    await canvas.zoomTo(0.5);
    await frame();
    expectAbove();
    await hold(nodeOf(canvas, 'c'), { x: 200, y: 400 });
    expect(isShown(bar)).to.equal(false);
    await release();
    expectAbove();
    await click(pointOn(edgeOf(canvas, 'ab'), 0.3));
    expect(isShown(bar)).to.equal(false);
  });
});

describe('<flow-menu>', () => {
  it('opens on what is right-clicked, with key hints and submenus', async () => {
    const canvas = await mountWith('<flow-menu></flow-menu>');
    await click(nodeOf(canvas, 'c'), { button: 'right' });
    expect([
      canvas.selection.nodes,
      buttonOf('Duplicate').querySelector('kbd').textContent,
      isOff(buttonOf('Align')),
    ]).to.eql([['c'], 'Ctrl+D', true]);
    await click({ x: 30, y: 470 });
    expect(menuNames()).to.eql([]);
    canvas.selection = { nodes: ['a', 'c'] };
    await click(nodeOf(canvas, 'a'), { button: 'right' });
    await moveTo(buttonOf('Align'));
    await click(buttonOf('Left'));
    expect([canvas.graph.getNode('c').x, menuNames(), focused().role]).to.eql([60, [], 'application']);
  });

  it('works by keys, and by a long press', async () => {
    const canvas = await mountWith('<flow-menu></flow-menu>');
    canvas.selection = { nodes: ['a', 'c'] };
    await click(nodeOf(canvas, 'a'), { button: 'right' });
    for (const name of ['a', 'ArrowRight', 'ArrowLeft', 'ArrowRight', 'End']) await key(name);
    expect(nameOf(focused())).to.equal('Bottom');
    await key('Escape');
    await key('Escape');
    expect([menuNames(), canvas.selection.nodes.length]).to.eql([[], 2]);
    canvas.selection = {};
    await touch('Start', nodeOf(canvas, 'b'));
    await pause(700);
    await touch('End');
    await tap(buttonOf('Delete'));
    await until(() => !canvas.graph.getNode('b'));
  });

  it('is for what a long press is on, and can add that to the selection', async () => {
    const canvas = await mountWith('<flow-menu></flow-menu>');
    const left = () => canvas.graph.nodes.map(({ id }) => id);
    async function pickOn(id, name) {
      await touch('Start', nodeOf(canvas, id));
      await until(() => menuNames().length);
      await touch('End');
      await tap(buttonOf(name));
      await until(() => !menuNames().length);
    }
    await tap(nodeOf(canvas, 'a'));
    await pickOn('b', 'Delete');
    expect(left()).to.eql(['a', 'c']);
    await tap(nodeOf(canvas, 'a'));
    await pickOn('c', 'Add to selection');
    await pickOn('c', 'Delete');
    expect(left()).to.eql([]);
  });

  it('adds a node and connects it, where a connection is let go', async () => {
    const canvas = await mountWith('<flow-menu></flow-menu>');
    canvas.querySelector('flow-menu').connectItems = ['in', 'out'].map((kind) => ({
      node: { label: `With ${kind}`, ports: [{ name: kind, kind }] },
    }));
    await expectOneStep(canvas, async () => {
      await drag(portOf(canvas, 'b', 'out'), { x: 640, y: 200 });
      await until(() => menuNames().length);
      expect(menuNames()).to.eql(['With in']);
      await click(buttonOf('With in'));
    });
    expectNear(centerOf(nodeOf(canvas, newest(canvas).id)), { x: 640, y: 200 }, 6);
    await drag(portOf(canvas, 'c', 'in'), { x: 120, y: 400 });
    await click(buttonOf('With out'));
    await canvas.settled;
    expectAttached(canvas, 3);
  });
});

describe('<flow-palette>', () => {
  it('folds and unfolds all of its groups, and adds nothing from one that is disabled', async () => {
    const canvas = await mountWith('<flow-palette fold-all></flow-palette>', { content: '' });
    const group = (label, fields) => ({ label, items: [{ node: { label: `In ${label}` } }], ...fields });
    canvas.querySelector('flow-palette').groups = [group('one', { disabled: true }), group('two', { collapsed: true })];
    await frame();
    const items = () => shownIn(page, '[part=item]').map(nameOf);
    await click(buttonOf('Fold all'));
    expect(items()).to.eql([]);
    await click(buttonOf('Unfold all'));
    expect(items()).to.eql(['In one', 'In two']);
    for (const name of items()) await drag(buttonOf(name), { x: 500, y: 300 });
    expect(canvas.graph.nodes.map(({ label }) => label)).to.eql(['In two']);
  });

  const mountPalette = (options) => mountWith('<flow-palette position="top-right"></flow-palette>', options);

  it('shows a template’s colour', async () => {
    const canvas = await mountPalette({ content: '<template data-type="say" color="rgb(0, 128, 128)"></template>' });
    canvas.querySelector('flow-palette').groups = [{ label: 'Bot', items: [{ label: 'Say', node: { type: 'say' } }] }];
    await until(() => buttonOf('Say'));
    expect(getComputedStyle(buttonOf('Say').querySelector('.preview')).color).to.equal('rgb(0, 128, 128)');
  });

  it('drops a node where it is let go at any zoom, by mouse or finger, and into a group', async () => {
    const canvas = await mountPalette({ content: node('g', 300, 400, 'group width="400" height="300"', '') });
    canvas.viewport = { x: 20, y: 10, zoom: 0.6 };
    await expectOneStep(canvas, () => drag(buttonOf('Decision'), { x: 120, y: 90 }));
    expectNear(centerOf(nodeOf(canvas, newest(canvas).id)), { x: 120, y: 90 }, 10);
    expect(newest(canvas).ports.map(({ name }) => name)).to.eql(['in', 'yes', 'no']);
    await touch('Start', buttonOf('Process'));
    await slide([centerOf(buttonOf('Process')), { x: 320, y: 350 }]);
    await touch('End');
    await canvas.settled;
    expect([newest(canvas).parent, canvas.selection.nodes]).to.eql(['g', [newest(canvas).id]]);
    expectNear(centerOf(nodeOf(canvas, newest(canvas).id)), { x: 320, y: 350 }, 6);
  });

  it('drops nothing on itself, outside, or after Escape', async () => {
    const canvas = await mountPalette();
    await drag(buttonOf('Note'), buttonOf('Input'));
    await drag(buttonOf('Note'), plus(centerOf(buttonOf('Note')), 12, 0));
    await drag(buttonOf('Note'), { x: 900, y: 600 });
    await hold(buttonOf('Note'), { x: 200, y: 400 });
    await key('Escape');
    await release();
    expect([canvas.graph.nodes.length, canvas.querySelector('[popover]')]).to.eql([3, null]);
  });

  it('filters, folds, and adds by Enter where there is room', async () => {
    const canvas = await mountPalette();
    const names = () => shownIn(page, '[part=item]').map(nameOf);
    await click(shownIn(page, 'summary')[1]);
    expect(names()).to.eql(['Input', 'Output', 'Process', 'Decision', 'Table', 'Class', 'Pool across', 'Pool down']);
    await click(shownIn(page, 'input')[0]);
    await type('store');
    expect(names()).to.eql(['Database']);
    for (const name of ['Tab', 'Tab', 'Enter', 'Enter']) await key(name);
    await canvas.settled;
    expect(canvas.graph.nodes.slice(3).map(({ shape }) => shape)).to.eql(['database', 'database']);
    for (const { id } of canvas.graph.nodes) expect(canvas.graph.nodesIn(canvas.boundsOf(id))).to.have.length(1);
    expectInside(nodeOf(canvas, newest(canvas).id), canvas);
  });

  it('can be refused a drop, also after a wait', async () => {
    const canvas = await mountPalette();
    let answer;
    canvas.querySelector('flow-palette').accepts = () => new Promise((resolve) => (answer = resolve));
    for (const [isAllowed, count] of [
      [false, 3],
      [true, 4],
    ]) {
      await drag(buttonOf('Cloud'), { x: 150, y: 380 });
      expect(canvas.graph.nodes).to.have.length(3);
      answer(isAllowed);
      await frame();
      expect(canvas.graph.nodes).to.have.length(count);
    }
  });

  it('feeds a tree, and any element can be a source too', async () => {
    const canvas = await mountPalette({
      content: '<flow-tree></flow-tree><flow-node id="top" label="top"></flow-node>',
      outside: '<b>Task</b>',
    });
    await drag(buttonOf('Plain'), nodeOf(canvas, 'top'));
    expect(canvas.graph.edges.map(({ source }) => source)).to.eql(['top']);
    canvas.querySelector('flow-tree').remove();
    const undo = makeDragSource(page.lastChild, canvas, { label: 'Task' });
    await drag(page.lastChild, { x: 200, y: 400 });
    undo();
    await drag(page.lastChild, { x: 400, y: 400 });
    expect(canvas.graph.nodes.map(({ label }) => label)).to.eql(['top', 'Plain', 'Task']);
  });
});

describe('<flow-inspector>', () => {
  const mountInspector = (content) => mountWith('<flow-inspector></flow-inspector>', { content });
  async function retype(name, text) {
    await click(fieldOf(name));
    fieldOf(name).select();
    await type(text);
  }

  it('makes one undo step of each word', async () => {
    const canvas = await mountInspector();
    await click(nodeOf(canvas, 'a'));
    await retype('label', 'Ship it');
    expect(partOf(nodeOf(canvas, 'a'), 'label').textContent).to.equal('Ship it');
    await click(nodeOf(canvas, 'a'));
    const labels = [1, 2].map(() => canvas.undo() && canvas.graph.getNode('a').label);
    await frame();
    expect([labels, fieldOf('label').value]).to.eql([['Ship ', 'a'], 'a']);
  });

  it('edits several nodes at once, but not one that is locked', async () => {
    const canvas = await mountInspector(THREE.replace('label="c"', 'label="c" locked'));
    canvas.selection = { nodes: ['a', 'b', 'c'] };
    await frame();
    expect([fieldOf('label').placeholder, fieldOf('locked').indeterminate]).to.eql(['Mixed', true]);
    await expectOneStep(canvas, () => click(buttonOf('Green')));
    await retype('width', '175');
    await retype('description', 'Hi');
    fieldOf('shape').focus();
    await key('ArrowDown');
    await click(fieldOf('locked'));
    for (const id of 'ab')
      expect(canvas.graph.getNode(id)).to.include({
        color: '#10b981',
        width: 175,
        description: 'Hi',
        shape: 'pill',
        locked: true,
      });
    expect([canvas.graph.getNode('c').color, fieldOf('label').disabled]).to.eql([undefined, true]);
  });

  for (const [name, text] of [
    ['width', '220'],
    ['label', 'Step'],
  ]) {
    it(`undoes and redoes the diagram's step from its ${name} field`, async () => {
      const canvas = await mountInspector();
      const values = () => canvas.graph.nodes.map((record) => record[name]);
      const [before, typed] = [values(), Array(3).fill(name === 'width' ? 220 : text)];
      canvas.selection = { nodes: ['a', 'b', 'c'] };
      await frame();
      await retype(name, text);
      if (name === 'width') await key('Enter');
      await key('Control+z');
      expect([values(), fieldOf(name).value]).to.eql([before, '']);
      await key('Control+Shift+Z');
      expect([values(), fieldOf(name).value]).to.eql([typed, text]);
      await key('Control+z');
      await key('Control+z');
      expect(values()).to.eql(before);
    });
  }

  it("takes the browser's own Undo for the diagram's", async () => {
    const canvas = await mountInspector();
    const labels = () => canvas.graph.nodes.map(({ label }) => label).join();
    canvas.selection = { nodes: ['a', 'b', 'c'] };
    await frame();
    await retype('label', 'Step');
    document.execCommand('undo');
    await frame();
    expect([labels(), fieldOf('label').value]).to.eql(['a,b,c', '']);
    await retype('label', 'Next');
    // What Chrome's Edit menu sends.
    await devtools('Browser.getVersion');
    await devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', commands: ['undo'] });
    await frame();
    expect([labels(), fieldOf('label').value]).to.eql(['a,b,c', '']);
  });

  it('leaves the diagram alone on undo in another field of the page', async () => {
    const canvas = await mountWith('<flow-inspector></flow-inspector>', { outside: '<input name="title">' });
    await click(nodeOf(canvas, 'a'));
    await retype('label', 'Step');
    await click(fieldOf('title'));
    await key('Control+z');
    await key('Control+z');
    expect([canvas.graph.getNode('a').label, fieldOf('label').value]).to.eql(['Step', 'Step']);
  });

  it('gives the canvas the keyboard when an edit takes its field away', async () => {
    const canvas = await mountInspector();
    await click(nodeOf(canvas, 'c'));
    await click(fieldOf('hidden'));
    await canvas.settled;
    await key('Control+z');
    expect(canvas.graph.getNode('c').hidden).to.equal(undefined);
  });

  it('keeps the lines of a label and of data, and starts one on Shift+Enter', async () => {
    const canvas = await mountInspector('');
    canvas.nodeTypes = { job: { fields: { note: {} } } };
    canvas.diagram = { nodes: [{ id: 'a', type: 'job', x: 60, y: 60, label: 'Ship\nit', data: { note: 'x\ny' } }] };
    canvas.selection = { nodes: ['a'] };
    await canvas.settled;
    for (const name of ['label', 'data.note']) {
      const field = fieldOf(name);
      expect(field.scrollHeight, 'both lines show').to.be.within(36, field.offsetHeight);
      await click(field);
      field.setSelectionRange(99, 99);
      await key('!');
      await key('Shift+Enter');
      await type('ok');
      await key('Enter');
    }
    expect(canvas.graph.getNode('a')).to.deep.include({ label: 'Ship\nit!\nok', data: { note: 'x\ny!\nok' } });
  });

  it('hides, and shows again', async () => {
    const canvas = await mountInspector();
    await click(nodeOf(canvas, 'c'));
    await click(fieldOf('hidden'));
    await canvas.settled;
    expect(isShown(nodeOf(canvas, 'c'))).to.equal(false);
    await click(buttonOf('Show hidden items'));
    expect(isShown(nodeOf(canvas, 'c'))).to.equal(true);
  });

  it("edits an edge's line, markers, dash and animation", async () => {
    const canvas = await mountInspector();
    await click(pointOn(edgeOf(canvas, 'ab'), 0.3));
    for (const name of ['line', 'stroke', 'markerStart', 'markerEnd']) {
      fieldOf(name).focus();
      await key('ArrowDown');
    }
    await click(fieldOf('animated'));
    await canvas.settled;
    expect(canvas.graph.getEdge('ab')).to.include({
      line: 'straight',
      stroke: 'dashed',
      markerStart: 'classic',
      markerEnd: 'arrow',
      animated: true,
    });
    expect(getComputedStyle(pathOf(edgeOf(canvas, 'ab'))).strokeDasharray).not.to.equal('none');
  });

  it('edits the data that a type or a template declares, and shows the model again after a veto', async () => {
    const canvas = await mountInspector('<template data-type="memo"><b data-text="data.title"></b></template>');
    canvas.nodeTypes = {
      job: {
        defaults: { data: { tries: 3 } },
        fields: { tries: { label: 'Tries' }, queue: { options: ['fast', 'slow'] } },
      },
    };
    canvas.diagram = {
      nodes: [
        { id: 'j', type: 'job', x: 50, y: 50, label: 'Job', data: { kept: 1 } },
        { id: 'm', type: 'memo', x: 50, y: 200, data: { title: 'Old' } },
      ],
    };
    await canvas.settled;
    await click(nodeOf(canvas, 'j'));
    expect(fieldOf('data.tries').value).to.equal('3');
    await retype('data.tries', '12');
    expect(canvas.graph.getNode('j').data).to.eql({ kept: 1, tries: 12 });
    await click(nodeOf(canvas, 'm'));
    await retype('data.title', 'New');
    canvas.addEventListener('flow-before-change', (event) => event.preventDefault());
    await type('er');
    await key('Tab');
    expect([nodeOf(canvas, 'm').textContent, fieldOf('data.title').value]).to.eql(['New', 'New']);
  });
});

describe('<flow-history>', () => {
  it('names the steps, and goes to one by click or key', async () => {
    const canvas = await mountWith('<flow-history></flow-history>');
    await drag(nodeOf(canvas, 'a'), { x: 150, y: 400 });
    await key('Delete');
    expect(shownIn(page, '[part=step]').map(nameOf)).to.eql(['Start', 'Move', 'Delete']);
    await click(buttonOf('Start'));
    expect(canvas.graph.getNode('a').y).to.equal(60);
    await key('Control+y');
    expect(canvas.graph.history.index).to.equal(1);
    await key('Control+z');
    await key('ArrowDown');
    expect([canvas.graph.getNode('a').y > 300, nameOf(focused()), focused().ariaCurrent]).to.eql([
      true,
      'Move',
      'true',
    ]);
  });
});
