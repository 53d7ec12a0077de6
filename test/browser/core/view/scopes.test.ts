import { expect } from 'chai';
import '../../../../src/index.js';
import { isShown, listen, mount, nodeOf, takeErrors } from '../../../support/canvas.js';

const card = (id, x, y, parent?, more = {}) => ({ id, label: id, x, y, width: 120, height: 50, parent, ...more });
const page = (id, more = {}) => ({ id, page: true, label: id.toUpperCase(), ...more });
const BOOK = {
  nodes: [
    card('a', 40, 40),
    card('b', 300, 40),
    page('two'),
    card('c', 2000, 1000, 'two'),
    card('d', 2300, 1100, 'two'),
    page('three'),
    card('e', 40, 40, 'three'),
  ],
  edges: [
    { id: 'ab', source: 'a', target: 'b' },
    { id: 'cd', source: 'c', target: 'd' },
  ],
};

async function open(attributes = '', diagram: object = BOOK) {
  const canvas = await mount('', attributes);
  canvas.diagram = diagram;
  await canvas.settled;
  return canvas;
}

async function visit(canvas, scope) {
  canvas.scope = scope;
  await canvas.settled;
}

const shown = (canvas) =>
  [...canvas.querySelectorAll('flow-node, flow-edge')]
    .filter((each) => each.matches(':state(shown)') && isShown(each))
    .map((each) => each.nodeId ?? each.edgeId)
    .sort();

describe('scope', () => {
  it('shows one page at a time, fitted at first and then as it was left', async () => {
    const canvas = await open();
    const told = listen(canvas, 'flow-scope');
    expect(shown(canvas)).to.eql(['a', 'ab', 'b']);
    canvas.selection = { nodes: ['a'] };
    await visit(canvas, 'two');
    expect(shown(canvas)).to.eql(['c', 'cd', 'd']);
    expect([canvas.isVisible('c'), canvas.isVisible('d'), canvas.isVisible('a')]).to.eql([true, true, false]);
    expect(canvas.getAttribute('scope')).to.equal('two');
    expect(canvas.shadowRoot.querySelector('.announcer').textContent).to.equal('Showing TWO.');
    await canvas.panBy(30, 20);
    const left = canvas.viewport;
    await visit(canvas, undefined);
    expect(canvas.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
    expect(canvas.selection.nodes).to.eql([]);
    await visit(canvas, 'two');
    expect(canvas.viewport).to.eql(left);
    expect(canvas.diagram.viewport).to.equal(undefined);
    expect(told).to.eql([{ scope: 'two' }, { scope: undefined }, { scope: 'two' }]);
  });

  it('waits for the document, and tells of a page that it lacks', async () => {
    const canvas = await open('scope="two"');
    expect(shown(canvas)).to.eql(['c', 'cd', 'd']);
    for (const scope of ['nowhere', 'a']) await visit(canvas, scope);
    expect(takeErrors().map(({ code, id }) => `${code} ${id}`)).to.eql(['unknown-scope nowhere', 'unknown-scope a']);
    expect(canvas.scope).to.equal('two');
    expect(isShown(nodeOf(canvas, 'c'))).to.equal(true);
  });
});
