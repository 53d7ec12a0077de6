import { expect } from 'chai';
import { css, html } from 'lit';
import '../../../src/index.js';
import { FlowWidget } from '../../../src/widgets.js';
import {
  canvasTag,
  expectOneStep,
  frame,
  nodeOf,
  page,
  partOf,
  show,
  takeErrors,
  THREE,
  until,
} from '../../support/canvas.js';
import { click, key } from '../../support/input.js';
import { buttonOf, mountWith } from '../../support/widgets.js';

/** Counts what is selected, and paints it on a click. */
class Painter extends FlowWidget {
  static properties = { color: {} };
  static styles = css`
    button {
      color: rgb(0, 128, 0);
    }
  `;
  defaultPosition = 'bottom-right';
  signals = [];

  canvasConnected(_, signal) {
    this.signals.push(signal);
  }

  render() {
    const nodes = this.canvas?.selection.nodes;
    const paint = () => this.attempt('paint', () => this.canvas.graph.update(nodes, { color: this.color }));
    return nodes ? html`<button @click=${paint}>Paint ${nodes.length} ${this.color}</button>` : 'No canvas';
  }
}
customElements.define('my-painter', Painter);

const PAINTER = '<my-painter color="red"></my-painter>';
const painter = () => page.querySelector('my-painter');
const textOf = (widget) => widget.shadowRoot.textContent.trim();

describe('a FlowWidget of the page’s own', () => {
  it('takes its corner, follows the selection and its properties, and edits as one step', async () => {
    const canvas = await mountWith(PAINTER);
    expect(painter().getBoundingClientRect()).to.include({ right: 788, bottom: 488 });
    await click(nodeOf(canvas, 'a'));
    await expectOneStep(canvas, () => click(buttonOf('Paint 1 red')));
    expect(canvas.graph.getNode('a').color).to.equal('red');
    await key('Control+z');
    expect(canvas.graph.getNode('a').color).to.equal(undefined);
    Object.assign(painter(), { color: 'blue', position: 'top-left' });
    await painter().updateComplete;
    expect(buttonOf('Paint 1 blue').getBoundingClientRect()).to.include({ left: 12, top: 12 });
    expect(painter().signals).to.have.length(1);
  });

  it('follows `for` to another canvas, and lets go of the first', async () => {
    await show(canvasTag(THREE, 'id="one"') + canvasTag(THREE, 'id="two"') + PAINTER);
    const [one, two] = page.querySelectorAll('flow-canvas');
    two.selection = { nodes: ['a', 'b'] };
    const shown = [];
    for (const id of ['one', 'two', 'neither']) {
      painter().for = id;
      await painter().updateComplete;
      shown.push([painter().canvas, textOf(painter())]);
    }
    expect(shown).to.eql([
      [one, 'Paint 0 red'],
      [two, 'Paint 2 red'],
      [undefined, 'No canvas'],
    ]);
    expect(painter().signals.map(({ aborted }) => aborted)).to.eql([true, true]);
  });

  it('finds a canvas that it is slotted into later', async () => {
    await show(`<div>${PAINTER}</div>`);
    const root = page.firstChild.attachShadow({ mode: 'open' });
    root.innerHTML = canvasTag();
    await root.firstChild.settled;
    expect(textOf(painter())).to.equal('No canvas');
    root.firstChild.append(Object.assign(document.createElement('slot'), { slot: 'overlay' }));
    await until(() => buttonOf('Paint 0 red'));
    expect(painter().canvas).to.equal(root.firstChild);
  });

  it('keeps its styles in another document, and back', async () => {
    const canvas = await mountWith(PAINTER, { outside: '<iframe></iframe>' });
    const button = buttonOf('Paint 0 red');
    for (const parent of [page.lastChild.contentDocument.body, page]) {
      parent.append(canvas);
      await frame();
      expect(getComputedStyle(button)).to.include({ color: 'rgb(0, 128, 0)', borderRadius: '7px' });
    }
  });
});

describe('the options of a widget', () => {
  it('are checked as properties too, and a bad one counts as none', async () => {
    const canvas = await mountWith('<flow-background gap="30"></flow-background>');
    const background = canvas.querySelector('flow-background');
    expect(background.gap).to.equal(30);
    background.gap = -1;
    expect([background.gap, takeErrors()]).to.eql([
      undefined,
      [{ code: 'invalid-option', message: '<flow-background>: gap must be a number above zero, not -1.' }],
    ]);
  });

  it('may be set before it is defined', async () => {
    await mountWith('', { outside: '<late-painter></late-painter>' });
    Object.assign(page.lastChild, { for: 'plan', color: 'teal' });
    customElements.define('late-painter', class extends Painter {});
    await until(() => buttonOf('Paint 0 teal'));
  });

  it('turn a toolbar into a floating one, and back', async () => {
    const canvas = await mountWith('<flow-toolbar></flow-toolbar>');
    const toolbar = canvas.querySelector('flow-toolbar');
    const top = () => partOf(toolbar, 'bar').getBoundingClientRect().top;
    await click(nodeOf(canvas, 'c'));
    toolbar.float = 'node';
    await until(() => top() === 280 - 14 - 38);
    toolbar.float = undefined;
    await until(() => top() === 12);
  });
});
