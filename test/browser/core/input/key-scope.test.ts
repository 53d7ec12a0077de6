import { expect } from 'chai';
import { html } from 'lit';
import '../../../../src/index.js';
import '../../../../src/editor.js';
import { canvasTag, deepAll, frame, node, nodeOf, page, partOf, show, THREE, until } from '../../../support/canvas.js';
import { click, key, type } from '../../../support/input.js';
import { buttonOf, fieldOf, focused, menuNames, mountWith, shownIn } from '../../../support/widgets.js';

const idsOf = (canvas) => canvas.graph.nodes.map(({ id }) => id).join('');
const labelsOf = (canvas) => canvas.graph.nodes.map(({ label }) => label);

async function mountEditor(content = THREE) {
  const canvas = await show(`<flow-editor style="height: 600px"><flow-canvas>${content}</flow-canvas></flow-editor>`);
  await until(() => buttonOf('Undo'));
  return canvas;
}

/** Delete, undo and F2 reach the selected node `c` from where `goThere` leaves the focus. */
async function expectKeysAfter(canvas, goThere) {
  const before = idsOf(canvas);
  canvas.selection = { nodes: ['c'] };
  await goThere();
  await key('Delete');
  expect(idsOf(canvas)).to.equal(before.replace('c', ''));
  await key('Control+z');
  expect(idsOf(canvas)).to.equal(before);
  canvas.selection = { nodes: ['c'] };
  await goThere();
  await key('F2');
  await type('x');
  await key('Enter');
  expect(canvas.graph.getNode('c').label).to.equal('x');
}

describe('keys, with the focus off the diagram', () => {
  const inEditor = (selector) => () => click(shownIn(page, selector)[0]);
  for (const [place, goThere] of [
    ['a heading of the palette', inEditor('summary')],
    ['a title in the inspector', inEditor('.title')],
    ['the minimap', () => shownIn(page, '.map')[0].focus()],
    ['a step of the history', inEditor('[aria-current=true]')],
    ['an open menu', () => click(buttonOf('Line'))],
  ])
    it(`work in the editor from ${place}`, async () => {
      await expectKeysAfter(await mountEditor(), async () => {
        await frame();
        await goThere();
      });
      expect(menuNames()).to.eql([]);
    });

  for (const [fate, onclick] of [
    ['stays', () => {}],
    [
      'is replaced',
      ({ target }) => target.replaceWith(Object.assign(target.cloneNode(true), { onclick: target.onclick })),
    ],
    ['is disabled', ({ target }) => (target.disabled = true)],
    ['is hidden', ({ target }) => (target.hidden = true)],
  ] as const)
    it(`work from a node’s own button that ${fate}`, async () => {
      const canvas = await mountWith('', { content: THREE + node('d', 60, 300, '', '<button>Run</button>') });
      await expectKeysAfter(canvas, () =>
        click(Object.assign(canvas.querySelector('button'), { onclick, disabled: false, hidden: false })),
      );
    });

  it('put no ring on a node after a button that was clicked has gone', async () => {
    const canvas = await mountWith('');
    canvas.nodeTypes = { job: { render: ({ data }) => (data ? html`Done` : html`<button>Run</button>`) } };
    canvas.graph.addNode({ id: 'd', type: 'job', x: 60, y: 300 });
    canvas.addEventListener('click', () => canvas.graph.updateNode('d', { data: 1 }));
    await canvas.settled;
    await click(buttonOf('Run'));
    await until(() => document.activeElement === canvas);
    await key('Delete');
    expect([idsOf(canvas), partOf(canvas, 'cursor')]).to.eql(['abcd', null]);
  });

  it('work from a tree’s fold button and its palette', async () => {
    const content = `<flow-tree></flow-tree>${node('a', 300, 40, '', '')}${node('b', 300, 140, '', '')}<flow-edge source="a" target="b"></flow-edge>`;
    const canvas = await mountWith('<flow-palette></flow-palette>', { content });
    await until(() => partOf(canvas, 'fold'));
    await click(partOf(canvas, 'fold'));
    expect(canvas.graph.getNode('a').folded).to.equal(true);
    await key('Control+z');
    expect(canvas.graph.getNode('a').folded).to.equal(undefined);
    canvas.selection = { nodes: ['a'] };
    await click(buttonOf('Process'));
    expect(canvas.graph.nodes).to.have.length(3);
    await key('Control+z');
    expect(idsOf(canvas)).to.equal('ab');
  });

  it('leave a button Enter and Space, a toolbar its arrows, and a field its text', async () => {
    const canvas = await mountWith('', {
      outside: '<flow-toolbar for="plan" items="duplicate fit"></flow-toolbar><flow-search for="plan"></flow-search>',
    });
    canvas.selection = { nodes: ['c'] };
    await frame();
    buttonOf('Duplicate').focus();
    for (const each of ['Enter', ' ', 'Control+z', 'ArrowDown', 'ArrowRight']) await key(each);
    expect([canvas.graph.history, focused()]).to.eql([
      { steps: ['duplicate', 'duplicate'], index: 1 },
      buttonOf('Zoom to fit'),
    ]);
    canvas.selection = { nodes: ['c'] };
    await key('/');
    await type('l-f');
    for (const each of ['Control+a', 'Backspace', 'Delete', 'ArrowLeft']) await key(each);
    expect([focused().value, canvas.graph.history.index, canvas.selection.nodes]).to.eql(['', 1, ['c']]);
  });

  it('save what has just been typed, in the inspector or over a node', async () => {
    const canvas = await mountEditor();
    const saved = [];
    canvas.use({ commands: { save: () => saved.push(canvas.graph.getNode('a').label) } });
    await click(nodeOf(canvas, 'a'));
    await type('one');
    await key('Control+s');
    await click(fieldOf('label'));
    await type('ro');
    await key('Control+s');
    await type('us');
    await key('Escape');
    await key('Control+s');
    expect([saved, canvas.selection.nodes]).to.eql([['one', 'onero', 'onerous'], ['a']]);
  });

  it('go to a widget’s own canvas only, and not through a dialog', async () => {
    const other = '<flow-toolbar for="other" items="fit"></flow-toolbar><flow-shortcuts></flow-shortcuts>';
    const first = await mountWith(other, { outside: canvasTag(node('z', 40, 40), 'id="other"') });
    const second = page.querySelector('#other');
    [first.selection, second.selection] = [{ nodes: ['c'] }, { nodes: ['z'] }];
    buttonOf('Zoom to fit').focus();
    await key('Delete');
    first.run('shortcuts');
    await until(() => deepAll(page, 'dialog[open]').length);
    await key('Delete');
    expect([idsOf(first), idsOf(second)]).to.eql(['abc', '']);
  });

  it('are the page’s after a click outside, though that takes a field away', async () => {
    const canvas = await mountWith('', { outside: '<p>Elsewhere</p>' });
    await click(nodeOf(canvas, 'c'));
    await key('F2');
    await click(page.querySelector('p'));
    await key('Delete');
    expect([idsOf(canvas), document.activeElement]).to.eql(['abc', document.body]);
  });
});

describe('keys, with the ring off the selection', () => {
  async function ringOnB() {
    const canvas = await mountEditor();
    await click(nodeOf(canvas, 'a'));
    await key('Alt+ArrowRight');
    return canvas;
  }

  it('rename and delete what is in the ring', async () => {
    const canvas = await ringOnB();
    await key('F2');
    await type('x');
    await key('Enter');
    expect(labelsOf(canvas)).to.eql(['a', 'x', 'c']);
    await key('Alt+ArrowDown');
    await key('Delete');
    expect(idsOf(canvas)).to.equal('ab');
  });

  it('keep the selection for saving, and for grouping several', async () => {
    const canvas = await ringOnB();
    canvas.use({ commands: { save() {} } });
    for (const each of ['Control+s', 'Shift+Enter', 'Alt+ArrowDown', 'Control+g']) await key(each);
    expect(canvas.graph.nodes.filter(({ parent }) => parent).map(({ id }) => id)).to.eql(['a', 'b']);
  });
});
