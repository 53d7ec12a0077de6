import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/editor.js';
import { applyChanges, listPages } from '../../../../src/extend.js';
import { canvasTag, frame, isShown, page, show } from '../../../support/canvas.js';
import { shownIn } from '../../../support/widgets.js';

const card = (id, x, y, more) => ({ id, label: id, x, y, width: 120, height: 40, ...more });

/** a → b on the first page, c → d and a group with e on Two, and nothing on Three. `fields` adds to records, by id. */
export function threePages(fields = {}) {
  const withFields = (record) => ({ ...record, ...fields[record.id] });
  return {
    nodes: [
      card('a', 60, 60),
      card('b', 300, 60),
      { id: 'two', page: true, label: 'Two' },
      card('c', 60, 60, { parent: 'two' }),
      card('d', 300, 60, { parent: 'two' }),
      { id: 'g', label: 'g', group: true, x: 60, y: 200, parent: 'two' },
      card('e', 20, 44, { parent: 'g' }),
      { id: 'three', page: true, label: 'Three' },
    ].map(withFields),
    edges: [
      { id: 'ab', source: 'a', target: 'b' },
      { id: 'cd', source: 'c', target: 'd' },
    ].map(withFields),
  };
}

/** With `controlled`, the app applies each edit a moment later. */
export async function mountPages(diagram = threePages(), { attributes = '', widgets = '', isEditor = false } = {}) {
  const canvas = await show(
    isEditor
      ? `<flow-editor hide="palette history arrows" style="height: 560px"><flow-canvas ${attributes}></flow-canvas></flow-editor>`
      : canvasTag(`<flow-pages></flow-pages>${widgets}`, attributes),
  );
  canvas.diagram = diagram;
  if (canvas.controlled)
    canvas.addEventListener('flow-change', ({ detail }) =>
      queueMicrotask(() => (canvas.diagram = applyChanges(canvas.diagram, detail.changes))),
    );
  await drawn(canvas);
  return canvas;
}

export async function drawn(canvas) {
  await frame();
  await canvas.settled;
}

export const tabs = () => shownIn(page, '[role=tab]');
const nameOfTab = (tab) => tab.querySelector('.name').textContent;
export const tabOf = (name) => tabs().find((tab) => nameOfTab(tab) === name);

/** The tabs, with the current one in brackets, and the nodes on show. */
export async function expectShown(canvas, strip, labels) {
  await drawn(canvas);
  const named = tabs().map((tab) => (tab.ariaSelected === 'true' ? `[${nameOfTab(tab)}]` : nameOfTab(tab)));
  const nodes = [...canvas.querySelectorAll('flow-node')].filter(isShown).map(({ label }) => label);
  expect([named.join(', '), nodes.sort().join('')]).to.eql([strip, labels]);
  expect(listPages(canvas.graph)).to.have.length(named.length);
}
