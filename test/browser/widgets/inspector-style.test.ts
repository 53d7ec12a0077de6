import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/widgets.js';
import { expectOneStep, frame, page } from '../../support/canvas.js';
import { click, key, type } from '../../support/input.js';
import { buttonOf, fieldOf, isOff, mountWith, shownIn } from '../../support/widgets.js';

async function mountRecords(nodes, edges = []) {
  const canvas = await mountWith('<flow-inspector></flow-inspector>', { content: '' });
  canvas.diagram = {
    nodes: nodes.map((own, index) => ({ id: 'abcd'[index], x: 40, y: 40 + index * 100, ...own })),
    edges,
  };
  await select(canvas, 'a');
  return canvas;
}

async function select(canvas, ...nodes) {
  canvas.selection = { nodes };
  await canvas.settled;
  await frame();
}

async function press(control) {
  control.scrollIntoView({ block: 'nearest' });
  await click(control);
}

async function retype(name, text) {
  await press(fieldOf(name));
  fieldOf(name).select();
  await type(text);
  await key('Enter');
}

const problems = () => shownIn(page, '[role=alert]').map(({ textContent }) => textContent);

describe('an inspector’s text and border controls', () => {
  it('set all that is selected, each in one step, and unset again', async () => {
    const canvas = await mountRecords([{}, { textAlign: 'right' }]);
    await select(canvas, 'a', 'b');
    await press(buttonOf('Italic'));
    await press(buttonOf('Align left'));
    await retype('fontSize', '18');
    await retype('fill', 'ffcc00');
    await retype('borderWidth', '0');
    const look = { fontStyle: 'italic', textAlign: 'left', fontSize: 18, fill: '#ffcc00', borderWidth: 0 };
    for (const record of canvas.graph.nodes) expect(record).to.include(look);
    expect([canvas.graph.history.index, problems()]).to.eql([5, []]);
    await press(buttonOf('Italic'));
    await press(buttonOf('Reset Fill'));
    expect(canvas.graph.getNode('b')).to.not.have.any.keys('fontStyle', 'fill');
  });

  for (const [name, text, problem] of [
    ['width', '99999999', 'Width must be from 1 to 10000.'],
    ['fontSize', '999', 'Size must be from 4 to 400.'],
    ['fontSize', '2', 'Size must be from 4 to 400.'],
    ['borderWidth', '25', 'Thickness must be from 0 to 24.'],
    ['textColor', 'redd', 'Text colour must be a colour, such as #ffcc00 or teal.'],
    ['href', 'ftp:a', 'A link must begin with http:, https: or mailto:, or be relative.'],
  ])
    it(`refuse ${text} for ${name}, with all that was typed on the way`, async () => {
      const canvas = await mountRecords([{ label: 'Pay', width: 150, height: 44 }]);
      const { diagram } = canvas;
      await retype(name, text);
      expect([canvas.diagram, problems(), fieldOf('width').value]).to.eql([diagram, [problem], '150']);
      expect(canvas.graph.history.steps).to.eql([]);
    });

  it('show nothing of what a stored record keeps for itself under their names', async () => {
    const own = { fill: { level: 3 }, opacity: 'high', icon: [1], fontWeight: null, href: {}, textAlign: 7 };
    const canvas = await mountRecords([own]);
    const values = ['fill', 'opacity', 'icon', 'fontWeight', 'href'].map((name) => fieldOf(name).value);
    expect(values).to.eql(['', '1', '', '', '']);
    await retype('label', 'x');
    expect(canvas.graph.getNode('a')).to.deep.include({ ...own, label: 'x' });
  });
});

describe('copy and paste of a style', () => {
  it('gives many nodes the look of one, and leaves what is locked or the app’s own', async () => {
    const look = { color: 'teal', fill: 'pink', fontSize: 20, stroke: 'dashed' };
    const source = { ...look, label: 'a', shape: 'pill', href: '/a' };
    const canvas = await mountRecords([source, { opacity: 0.5 }, { locked: true }, { fill: { level: 3 } }]);
    await press(buttonOf('Copy style'));
    await select(canvas, 'b', 'c', 'd');
    await expectOneStep(canvas, () => key('Control+Alt+v'));
    expect(canvas.graph.nodes.slice(1)).to.eql([
      { id: 'b', x: 40, y: 140, ...look },
      { id: 'c', x: 40, y: 240, locked: true },
      { id: 'd', x: 40, y: 340, ...look, fill: { level: 3 } },
    ]);
    canvas.readonly = true;
    await select(canvas, 'b');
    expect(isOff(buttonOf('Paste style'))).to.equal(true);
  });

  it('gives an edge another’s, and a node only what both have', async () => {
    const look = { color: 'teal', line: 'step', width: 4, markerEnd: 'diamond' };
    const edges = [
      { id: 'ab', source: 'a', target: 'b', label: 'yes', ...look },
      { id: 'bc', source: 'b', target: 'c', animated: true },
    ];
    const canvas = await mountRecords([{}, {}, { fill: 'pink' }], edges);
    await select(canvas, 'ab');
    canvas.focus();
    await key('Control+Alt+c');
    await select(canvas, 'bc', 'c');
    await press(buttonOf('Paste style'));
    expect(canvas.graph.getEdge('bc')).to.eql({ id: 'bc', source: 'b', target: 'c', ...look });
    expect(canvas.graph.getNode('c')).to.eql({ id: 'c', x: 40, y: 240, fill: 'pink', color: 'teal' });
  });
});
