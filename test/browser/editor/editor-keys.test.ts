import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/editor.js';
import { toImage, toSvg } from '../../../src/image.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectNear,
  frame,
  handlesOf,
  mount,
  node,
  nodeOf,
  page,
  partOf,
  pointOn,
  show,
  THREE,
  until,
} from '../../support/canvas.js';
import { click, devtools, key, type } from '../../support/input.js';
import { grid } from '../../support/large.js';
import { buttonOf, shownIn } from '../../support/widgets.js';

const GROUPED = `<flow-node id="g" group label="g">${node('a', 40, 60)}</flow-node>${node('b', 300, 60)}`;

async function mountEditor(content = GROUPED) {
  const canvas = await show(`<flow-editor style="height: 600px"><flow-canvas>${content}</flow-canvas></flow-editor>`);
  await frame();
  return canvas;
}

const saidBy = (canvas) => canvas.shadowRoot.querySelector('.announcer').textContent;

describe('typing in <flow-editor>', () => {
  for (const name of ['Bill', 'Queue', 'fetch', 'Lock room', '007']) {
    it(`renames the selected node to ${name}, and does nothing else`, async () => {
      const canvas = await mountEditor();
      const before = canvas.graph.getNode('a');
      await click(nodeOf(canvas, 'a'));
      await type(name);
      await key('Enter');
      expect(canvas.graph.getNode('a')).to.eql({ ...before, label: name });
      await key('Control+z');
      expect(canvas.graph.getNode('a')).to.eql(before);
    });
  }

  it('types over a cell with a first character that zooms elsewhere', async () => {
    const canvas = await mountEditor(node('a', 40, 60, `rows='[{ "name": "size", "cells": ["size"] }]'`));
    await click(nodeOf(canvas, 'a'));
    await key('Alt+p');
    await type('- x-ray');
    await key('Enter');
    expect([canvas.graph.getNode('a').rows[0].cells, canvas.viewport.zoom]).to.eql([['- x-ray'], 1]);
    await key('Escape');
    await key('-');
    await until(() => canvas.viewport.zoom < 1);
  });

  it('names a node that was just clicked in the palette', async () => {
    const canvas = await mountEditor('');
    await click(buttonOf('Process'));
    await type('Pay up');
    await key('Enter');
    expect(canvas.graph.nodes.map(({ label }) => label)).to.eql(['Pay up']);
  });

  it('takes other scripts, and an input method', async () => {
    const canvas = await mountEditor();
    await click(nodeOf(canvas, 'a'));
    await key('Д', 'KeyL');
    await key('а', 'KeyF');
    await key('Enter');
    await click(nodeOf(canvas, 'b'));
    await devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Process', code: 'KeyN' });
    await devtools('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
    await devtools('Input.insertText', { text: '日本' });
    await key('Enter');
    expect(['a', 'b'].map((id) => canvas.graph.getNode(id).label)).to.eql(['Да', '日本']);
  });

  it('changes nothing with several selected, or one that is locked', async () => {
    const canvas = await mountEditor(GROUPED + node('c', 300, 260, 'locked'));
    const { diagram } = canvas;
    await click(nodeOf(canvas, 'a'));
    await click(nodeOf(canvas, 'b'), { modifiers: ['Shift'] });
    await type('ul');
    await click(nodeOf(canvas, 'c'));
    await key('Shift+L');
    await until(() => saidBy(canvas).includes('Locked.'));
    expect(canvas.diagram).to.eql(diagram);
  });

  it('leaves Alt with a letter to the command that a plain canvas has on that letter', async () => {
    const { keys } = await mountEditor(THREE);
    const letters = Object.entries(document.createElement('flow-canvas').keys).filter(([each]) =>
      /^(Shift\+)?[A-Z]$/.test(each),
    );
    expect(letters.length).to.be.above(10);
    expect(letters.map(([each]) => [each, keys[`Alt+${each}`]])).to.eql(letters);
  });

  it('has the commands of letters on Alt, as its help and its list of keys say', async () => {
    const canvas = await mountEditor(THREE);
    await canvas.fitView();
    await click(nodeOf(canvas, 'b'));
    expect(partOf(canvas, 'surface').ariaDescription).to.contain(
      'Alt+E goes to its edges, Alt+P to its ports, and Alt+C connects. Typing renames it.',
    );
    await key('Alt+e');
    await until(() => saidBy(canvas).includes('Edge from a to b'));
    for (const each of ['Alt+n', 'Alt+p', 'Alt+p', 'Alt+c', 'Alt+n', 'Alt+n', 'Enter', 'Alt+l']) await key(each);
    expect(canvas.graph.edges.at(-1)).to.include({ sourcePort: 'out' });
    expect([canvas.graph.edges.length, canvas.graph.getNode('b').locked]).to.eql([2, true]);
    await key('?');
    const rows = shownIn(page, 'dl div').map((row) =>
      [...row.querySelectorAll('dt, kbd')].map((each) => each.textContent),
    );
    expect(rows).to.deep.include.members([
      ['Lock', 'Alt+L'],
      ['Rename', 'F2', 'A–Z'],
    ]);
    expect(rows.flat().filter((each) => /^(Shift\+)?\w$/.test(each))).to.eql([]);
  });

  it("takes a Mac's Option key for Alt", async () => {
    const canvas = await mountEditor();
    await click(nodeOf(canvas, 'b'));
    await key('Alt+¬', 'KeyL');
    expect(canvas.graph.getNode('b')).to.include({ label: 'b', locked: true });
  });

  it("leaves the app's keys alone, and those of a canvas that has left the editor", async () => {
    const canvas = await mount();
    canvas.use({ keys: { u: 'hide' } });
    page.appendChild(document.createElement('div')).innerHTML = '<flow-editor></flow-editor>';
    page.querySelector('flow-editor').append(canvas);
    await canvas.settled;
    await click(nodeOf(canvas, 'a'));
    await key('u');
    page.prepend(canvas);
    page.querySelector('flow-editor').remove();
    await canvas.settled;
    await click(nodeOf(canvas, 'c'));
    await key('l');
    expect([canvas.graph.getNode('a').hidden, canvas.graph.getNode('c').locked]).to.eql([true, true]);
  });
});

describe('a locked item', () => {
  const LOCKED = node('a', 60, 60, 'locked') + node('b', 360, 100) + edge('a', 'b', 'locked');
  const marksOf = (canvas) => handlesOf(canvas, 'lock').map(centerOf);

  it('has a padlock, unless nothing can be edited, and no export has that', async () => {
    const canvas = await mount(LOCKED);
    const { right, top } = nodeOf(canvas, 'a').getBoundingClientRect();
    const [onNode, onEdge] = marksOf(canvas).sort((a, b) => a.x - b.x);
    expectNear(onNode, { x: right, y: top }, 6);
    expectNear(onEdge, pointOn(edgeOf(canvas, 'ab'), 0.25), 2);
    const pictures = async () => [await toSvg(canvas), await (await toImage(canvas, { type: 'svg' })).text()];
    const marked = await pictures();
    canvas.readonly = true;
    await canvas.settled;
    expect([marksOf(canvas), (await pictures())[0]]).to.eql([[], marked[0]]);
    expect(marked[1]).to.not.contain('0 0 18 18');
  });

  it('has it from afar while it is selected', async () => {
    const canvas = await mount('', 'fit');
    canvas.diagram = grid(50, 40);
    const { id } = canvas.graph.nodes[1000];
    canvas.graph.updateNode(id, { locked: true });
    canvas.selection = { nodes: [id] };
    await canvas.settled;
    expect(canvas.elementOf(id)).to.equal(undefined);
    expect(handlesOf(canvas, 'lock')[0].getBoundingClientRect().width).to.be.above(15);
  });

  it('says so to a screen reader', async () => {
    const canvas = await mount(LOCKED);
    canvas.focus();
    await key('Home');
    await key('e');
    await until(() => saidBy(canvas).startsWith('Edge from a to b. Locked.'));
    const { nodes } = await devtools('Accessibility.getFullAXTree');
    const locked = nodes.filter(({ description }) => description?.value === 'Locked.');
    expect(locked.map(({ name }) => name.value)).to.have.members(['a', 'Edge from a to b']);
  });

  it('is unlocked in the editor by a button that floats by it', async () => {
    const canvas = await mountEditor(LOCKED);
    await click(nodeOf(canvas, 'b'));
    expect(buttonOf('Unlock')).to.equal(undefined);
    await click(nodeOf(canvas, 'a'));
    await until(() => buttonOf('Unlock'));
    await click(buttonOf('Unlock'));
    await canvas.settled;
    expect([canvas.graph.getNode('a').locked, marksOf(canvas).length]).to.eql([undefined, 1]);
  });
});
