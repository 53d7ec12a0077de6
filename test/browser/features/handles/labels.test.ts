import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectNear,
  expectOneStep,
  handlesOf,
  mount,
  node,
  partOf,
  plus,
  pointOn,
  show,
  canvasTag,
  until,
} from '../../../support/canvas.js';
import { click, doubleClick, dragBy, hold, key, release, type } from '../../../support/input.js';

/** The edge runs level, from 180, 202 to 600, 202. */
const level = (attributes = '', content = '') =>
  node('a', 60, 180) + node('b', 600, 180) + edge('a', 'b', attributes).replace('></', `>${content}</`);
const GATE = '<flow-edge-label name="gate">Waiting <button>Go</button></flow-edge-label>';
const record = (canvas) => canvas.graph.getEdge('ab');
const labelOf = (canvas, name) => edgeOf(canvas, 'ab').shadowRoot.querySelector(`[data-label=${name}]`);

function boxOfText(text, start, end) {
  const range = new Range();
  range.setStart(text, start);
  range.setEnd(text, end);
  return range;
}

describe('dragging a label', () => {
  it('moves that of the way back, and leaves the other', async () => {
    const canvas = await mount(level('bidirectional label="ask" reverse-label="tell"'));
    const [ask, tell] = ['label', 'reverseLabel'].map((name) => centerOf(labelOf(canvas, name)));
    await expectOneStep(canvas, () => dragBy(tell, -105, -40));
    expectNear(centerOf(labelOf(canvas, 'reverseLabel')), plus(tell, -105, -40));
    expectNear(centerOf(labelOf(canvas, 'label')), ask);
    expect(record(canvas).reverseLabelAt.distance).to.be.closeTo(0.25, 0.01);
  });

  it('takes text that follows the line along it, off it, and back', async () => {
    const canvas = await mount(level(`label="follows" label-at='{"along": true}'`));
    const middle = () => centerOf(labelOf(canvas, 'label'));
    const start = middle();
    await dragBy(middle(), 60, 3);
    expectNear(middle(), plus(start, 60, 0), 2);
    await dragBy(middle(), 0, 50);
    expectNear(middle(), plus(start, 60, 50), 2);
    await dragBy(middle(), 0, -41);
    expectNear(middle(), plus(start, 60, 0), 2);
  });
});

describe('a double click just beside a small label', () => {
  it('edits that, and adds no other', async () => {
    const canvas = await mount(level('label="No"'));
    canvas.viewport = { x: 0, y: 0, zoom: 0.4 };
    await canvas.settled;
    await doubleClick(plus(canvas.toClientPoint({ x: 390, y: 202 }), 12, 0));
    await type('Never');
    await key('Enter');
    expect([record(canvas).label, record(canvas).labels]).to.eql(['Never', undefined]);
  });
});

describe('<flow-edge-label>', () => {
  async function retype(canvas, text) {
    await until(() => partOf(canvas, 'editor'));
    await key('Backspace');
    await type(text);
    await key('Enter');
    await canvas.settled;
  }

  it('has its text edited, which the document keeps, and its button left alone', async () => {
    const canvas = await mount(level('', GATE));
    const label = canvas.querySelector('flow-edge-label');
    await expectOneStep(canvas, async () => {
      await doubleClick(boxOfText(label.firstChild, 0, 7));
      await retype(canvas, '<b>');
    });
    expect([label.innerHTML, record(canvas).labels]).to.eql([
      '&lt;b&gt; <button>Go</button>',
      [{ name: 'gate', text: '<b>' }],
    ]);
    canvas.undo();
    await canvas.settled;
    expect(label.text).to.equal('Waiting');
    const reopened = await mount(level(`labels='[{"name": "gate", "text": "Late"}]'`, GATE));
    expect(reopened.querySelector('flow-edge-label').textContent).to.equal('Late Go');
  });

  it('is renamed by F2, and keeps what the page then writes in it', async () => {
    const canvas = await mount(level('', GATE));
    const label = canvas.querySelector('flow-edge-label');
    await click(pointOn(edgeOf(canvas, 'ab'), 0.1));
    await key('F2');
    await retype(canvas, 'late');
    expect(label.text).to.equal('late');
    label.textContent = 'Gone';
    await dragBy(label, 50, 0);
    expect(label.text).to.equal('Gone');
  });

  for (const [dir, text, isFirstOnRight] of [
    ['ltr', 'שלום!', true],
    ['rtl', 'Hello!', false],
  ]) {
    it(`takes its direction from its text on a page that is ${dir}`, async () => {
      const content = level('', `<flow-edge-label>${text}<button>1</button></flow-edge-label>`);
      const canvas = await show(`<div dir="${dir}">${canvasTag(content)}</div>`);
      const { firstChild: words, lastChild: button } = canvas.querySelector('flow-edge-label');
      const [first, mark] = [0, text.length - 1].map((at) => centerOf(boxOfText(words, at, at + 1)).x);
      expect([first > mark, first > centerOf(button).x]).to.eql([isFirstOnRight, isFirstOnRight]);
    });
  }
});

describe('a selected edge', () => {
  async function selected(attributes) {
    const canvas = await mount(node('a', 60, 60) + node('b', 480, 260) + edge('a', 'b', attributes));
    await click(pointOn(edgeOf(canvas, 'ab'), 0.05));
    await canvas.settled;
    return canvas;
  }

  it('shows only the end that is being dragged, and all its tools again afterwards', async () => {
    const canvas = await selected('line="step"');
    const counts = () => ['end', 'segment', 'remove'].map((kind) => handlesOf(canvas, kind).length);
    await hold(handlesOf(canvas, 'end')[1], { x: 400, y: 420 });
    await canvas.settled;
    expect(counts()).to.eql([1, 0, 0]);
    expectNear(centerOf(handlesOf(canvas, 'end')[0]), { x: 400, y: 420 });
    await key('Escape');
    await release();
    await canvas.settled;
    expect(counts()).to.eql([2, 3, 1]);
  });

  it('lets go of a slid segment on a double click on its bend', async () => {
    const canvas = await selected('line="avoid"');
    await dragBy(handlesOf(canvas, 'segment')[1], 60, 0);
    await canvas.settled;
    await expectOneStep(canvas, () => doubleClick(plus(canvas.pathOf('ab').points[1], -2, 3)));
    expect([record(canvas).waypoints, partOf(canvas, 'editor')]).to.eql([undefined, null]);
  });
});
