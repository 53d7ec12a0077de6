import { expect } from 'chai';
import '../../../../src/index.js';
import {
  canvasTag,
  deepAll,
  expectInside,
  isShown,
  mount,
  node,
  nodeOf,
  page,
  portOf,
  positionOf,
  show,
  THREE,
} from '../../../support/canvas.js';
import { click, dragBy, hold, key, keyDown, keyUp, release } from '../../../support/input.js';

customElements.define(
  'shadow-field',
  class extends HTMLElement {
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML = '<input value="one two">';
    }
  },
);

describe('keys', () => {
  for (const [kind, field, read] of [
    ['an input', '<input value="one two">', (each) => each.value],
    ['an input in a shadow root', '<shadow-field></shadow-field>', (each) => each.shadowRoot.firstChild.value],
    ['an editable region', '<div contenteditable>one two</div>', (each) => each.textContent],
  ]) {
    it(`deletes only text in ${kind}`, async () => {
      const canvas = await mount(node('a', 60, 60, '', field));
      const control = nodeOf(canvas, 'a').firstElementChild;
      canvas.selection = { nodes: ['a'] };
      await click(control);
      for (const name of ['End', 'Backspace', 'Shift+Backspace', 'Control+Backspace']) await key(name);
      expect(read(control).trim()).to.equal('one');
      expect(canvas.diagram.nodes).to.have.length(1);
    });
  }

  it('leaves keys to a code editor’s plain, focusable element', async () => {
    const canvas = await mount(node('a', 60, 60, '', '<div tabindex="0">code</div>'));
    const cancelled = [];
    page.addEventListener(
      'keydown',
      (event) => /Shift|Control/.test(event.key) || cancelled.push(event.defaultPrevented),
    );
    await click(canvas.querySelector('div'));
    expect(canvas.selection.nodes).to.eql(['a']);
    for (const name of ['Backspace', 'Shift+Backspace', 'Control+Backspace']) await key(name);
    expect(cancelled).to.eql([false, false, false]);
    expect(canvas.diagram.nodes).to.have.length(1);
  });

  it('changes and cancels nothing while the focus is elsewhere', async () => {
    const canvas = await show(`${canvasTag()}<button>Elsewhere</button>`);
    await dragBy(nodeOf(canvas, 'a'), 10, 10);
    await click(page.querySelector('button'));
    const [before, cancelled] = [canvas.diagram, []];
    page.addEventListener(
      'keydown',
      (event) => /Shift|Control/.test(event.key) || cancelled.push(event.defaultPrevented),
    );
    for (const name of [' ', 'Delete', 'ArrowLeft', 'Control+z', 'Control+v']) await key(name);
    expect(cancelled).to.eql([false, false, false, false, false]);
    expect(canvas.diagram).to.eql(before);
  });

  for (const [layout, undo, selectAll, decoy] of [
    ['Cyrillic', ['я', 'KeyZ'], ['ф', 'KeyA'], ['с', 'KeyC']],
    ['Greek', ['ζ', 'KeyZ'], ['α', 'KeyA'], ['ψ', 'KeyC']],
    ['Dvorak', ['z', 'Slash'], ['a', 'KeyA'], [';', 'KeyZ']],
    ['AZERTY', ['z', 'KeyW'], ['a', 'KeyQ'], ['w', 'KeyZ']],
  ]) {
    it(`finds undo, select all and an app’s own key on a ${layout} keyboard`, async () => {
      const canvas = await mount();
      let copies = 0;
      canvas.use({ commands: { copy: () => copies++ }, keys: { 'Mod+C': 'copy' } });
      await dragBy(nodeOf(canvas, 'a'), 10, 0);
      await key(`Control+${decoy[0]}`, decoy[1]);
      expect(positionOf(canvas, 'a').x).to.equal(70);
      expect(copies).to.equal(decoy[1] === 'KeyC' ? 1 : 0);
      await key(`Control+${undo[0]}`, undo[1]);
      expect(positionOf(canvas, 'a').x).to.equal(60);
      await key(`Control+${selectAll[0]}`, selectAll[1]);
      expect(canvas.selection.nodes).to.have.length(3);
    });
  }

  it('keeps the keyboard when the focused node is deleted', async () => {
    const canvas = await mount();
    canvas.selection = { nodes: ['c'] };
    nodeOf(canvas, 'c').focus();
    await key('Delete');
    expect(nodeOf(canvas, 'c')).to.equal(undefined);
    await key('Control+z');
    expect(isShown(nodeOf(canvas, 'c'))).to.equal(true);
  });

  it('zooms and fits by key', async () => {
    const canvas = await mount();
    await click({ x: 700, y: 450 });
    await key('Shift++');
    expect(canvas.viewport.zoom).to.be.closeTo(1.2, 1e-9);
    await key('-');
    await key('Control+-');
    expect(canvas.viewport.zoom).to.be.closeTo(1 / 1.2, 1e-9);
    await canvas.panBy(900, 0);
    await key('f');
    for (const id of 'abc') expectInside(nodeOf(canvas, id), canvas);
  });

  it('lets an extension replace a command and unbind a key, until it is removed', async () => {
    const canvas = await mount();
    const calls = [];
    const remove = canvas.use({
      commands: { delete: { run: (argument) => calls.push(argument), can: () => calls.length < 2 } },
      keys: { Backspace: null, 'Shift+X': { command: 'delete', argument: 'x' } },
    });
    await click(nodeOf(canvas, 'c'));
    for (const name of ['Backspace', 'Delete', 'Shift+X', 'Delete']) await key(name);
    expect(calls).to.eql([undefined, 'x']);
    expect(canvas.can('delete')).to.equal(false);
    remove();
    await key('Backspace');
    expect(nodeOf(canvas, 'c')).to.equal(undefined);
    expect(() => canvas.run('nonsense')).to.throw('There is no command "nonsense"');
  });

  it('runs a binding as its key comes up, but not for typing in a node', async () => {
    const canvas = await mount(`${THREE}<flow-node x="500" y="380"><input></flow-node>`);
    const calls = [];
    const peek = (argument) => ({ Q: { command: 'peek', argument } });
    canvas.use({ commands: { peek: (isOn) => calls.push(isOn) }, keys: peek(true), keysUp: peek(false) });
    await click(nodeOf(canvas, 'c'));
    await keyDown('q');
    expect(calls).to.eql([true]);
    await keyUp('q');
    await click(canvas.querySelector('input'));
    await key('q');
    expect([calls, canvas.querySelector('input').value]).to.eql([[true, false], 'q']);
  });

  it('works only the canvas in use, of two with the same ids', async () => {
    const markup = THREE.replaceAll('<flow-node id', '<flow-node node-id').replace(
      '<flow-edge id',
      '<flow-edge edge-id',
    );
    const tag = `<flow-canvas style="width: 800px; height: 345px">${markup}</flow-canvas>`;
    await show(tag + tag);
    const [first, second] = page.children;
    await dragBy(nodeOf(first, 'b'), 10, 0);
    const before = first.diagram;
    await click(nodeOf(second, 'b'));
    await key('Delete');
    expect(nodeOf(second, 'b')).to.equal(undefined);
    await key('Control+z');
    await key('Control+z');
    await hold(portOf(second, 'a', 'out'), portOf(first, 'c', 'in'));
    expect(deepAll(first, 'flow-port:state(valid), flow-port:state(target)')).to.eql([]);
    await release();
    expect(second.diagram.edges).to.have.length(1);
    expect([first.diagram, first.selection.nodes]).to.eql([before, ['b']]);
  });
});
