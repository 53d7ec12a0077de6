import { ContextConsumer, ContextRoot } from '@lit/context';
import { expect } from 'chai';
import { LitElement } from 'lit';
import '../../../src/editor.js';
import { canvasContext } from '../../../src/index.js';
import { frame, node, page, show, takeErrors, THREE } from '../../support/canvas.js';

const ONE = { nodes: [{ id: 'a', x: 0, y: 0 }] };

/** An editor that is upgraded only once it joins the page, as before the script has come. */
function notUpgraded(markup = '') {
  const template = document.createElement('template');
  template.innerHTML = `<flow-editor>${markup}</flow-editor>`;
  return template.content.firstElementChild;
}

describe('<flow-editor> as an element', () => {
  it('has its canvas, its diagram and its options at once, before it is connected', () => {
    const editor = document.createElement('flow-editor');
    Object.assign(editor, { diagram: ONE, readonly: true, name: 'plan', disabled: true });
    expect([editor.canvas.readonly, JSON.parse(editor.value).nodes]).to.eql([true, ONE.nodes]);
    expect([editor.getAttribute('name'), editor.hasAttribute('disabled')]).to.eql(['plan', true]);
  });

  it('has what was set before its upgrade, and its commands, as soon as it is connected', () => {
    const editor = Object.assign(notUpgraded('<flow-canvas></flow-canvas>'), { readonly: true, diagram: ONE });
    page.append(editor);
    const { canvas } = editor;
    expect([editor.readonly, canvas.readonly, canvas.graph.nodes.length]).to.eql([true, true, 1]);
    expect([canvas.can('export'), canvas.can('open'), canvas.keys['Alt+L']]).to.eql([true, false, 'lock']);
    expect(canvas.clientHeight).to.be.above(100);
  });

  it('shows a changed option by updateComplete, and reports one that it cannot use', async () => {
    const editor = (await show('<flow-editor><flow-canvas></flow-canvas></flow-editor>')).parentElement;
    const left = editor.shadowRoot.querySelector('[part=left]');
    expect(left.hidden).to.equal(false);
    editor.hide = 'palette';
    await editor.updateComplete;
    expect(left.hidden).to.equal(true);
    editor.groups = 7;
    expect([editor.groups, takeErrors().map(({ code }) => code)]).to.eql([undefined, ['invalid-option']]);
  });

  it("gives its canvas to an app's element that asked before the upgrade, under a ContextRoot", async () => {
    class Asker extends LitElement {
      consumer = new ContextConsumer(this, { context: canvasContext, subscribe: true });
    }
    customElements.define('my-asker', Asker);
    new ContextRoot().attach(page);
    page.innerHTML = '<late-editor><my-asker slot="toolbar"></my-asker></late-editor>';
    customElements.define('late-editor', class extends customElements.get('flow-editor') {});
    const editor = page.firstElementChild;
    expect(page.querySelector('my-asker').consumer.value).to.equal(editor.canvas);
  });

  it("changes the edges' line as a person's edit, which an extension can refuse", async () => {
    const canvas = await show(`<flow-editor><flow-canvas>${THREE}</flow-canvas></flow-editor>`);
    const seen = [];
    const stop = canvas.use({ check: ({ cause, byPerson }) => seen.push([cause, byPerson]) && 'Lines are fixed.' });
    canvas.run('line', 'step');
    expect([seen, canvas.graph.edges[0].line]).to.eql([[['line', true]], undefined]);
    stop();
    canvas.run('line', 'step');
    expect(canvas.graph.edges[0].line).to.equal('step');
  });

  it('keeps its look and its work when it moves into another document', async () => {
    const canvas = await show(`<flow-editor><flow-canvas>${node('a', 0, 0)}</flow-canvas></flow-editor>`);
    const editor = canvas.parentElement;
    const inner = page.appendChild(document.createElement('iframe'));
    inner.contentDocument.body.append(editor);
    await frame();
    expect([editor.offsetHeight, editor.canvas === canvas, canvas.can('new')]).to.eql([640, true, true]);
  });
});
