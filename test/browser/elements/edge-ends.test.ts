import { expect } from 'chai';
import '../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  mount,
  node,
  partOf,
  plus,
  portOf,
  show,
  canvasTag,
  until,
} from '../../support/canvas.js';
import { click, drag, moveTo, pixelAt } from '../../support/input.js';

describe('an edge that lies above a port', () => {
  const INTO_GROUP =
    node('a', 40, 200) +
    node('c', 320, 400) +
    `<flow-node id="g" group x="300" y="120" width="260" height="200">${node('b', 60, 80)}</flow-node>`;
  const sourcesOf = (canvas) => canvas.graph.edges.map(({ source, target }) => source + target);

  for (const line of ['bezier', 'smoothstep']) {
    it(`leaves it to be seen, hovered and dragged from: ${line}`, async () => {
      const canvas = await mount(INTO_GROUP + edge('a', 'b', 'color="blue" width="3"'), `line="${line}"`);
      const port = portOf(canvas, 'a', 'out');
      expect((await pixelAt(plus(centerOf(port), 1, 0))).join()).to.equal('255,255,255');
      await moveTo(plus(centerOf(port), 2, 0));
      expect(port.matches(':hover')).to.equal(true);
      await drag(plus(centerOf(port), 9, 0), portOf(canvas, 'c', 'in'));
      expect(sourcesOf(canvas)).to.eql(['ab', 'ac']);
      await click(plus(centerOf(port), 40, 0));
      expect(canvas.selection.edges).to.eql(['ab']);
    });
  }

  it('leaves it the pointer also if it only passes by, with its label there', async () => {
    const canvas = await mount(INTO_GROUP);
    const { x, y } = canvas.toDiagramPoint(centerOf(portOf(canvas, 'a', 'out')));
    canvas.graph.addEdge({ sourcePoint: { x, y: y - 80 }, targetPoint: { x, y: y + 80 }, z: 5, label: 'over' });
    await canvas.settled;
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect(sourcesOf(canvas).at(-1)).to.equal('ac');
  });
});

describe('edges with no ports, on a canvas with no options', () => {
  const box = (id, x, y, more = '') => node(id, x, y, `width="120" height="44" ${more}`, '');
  const link = (id) => `<flow-edge id="${id}" source="${id[0]}" target="${id[1]}"></flow-edge>`;

  it('stay inside the group that they join to one of its nodes', async () => {
    const group = `<flow-node id="g" group x="60" y="40" width="420" height="240">${box('a', 40, 90)}</flow-node>`;
    const canvas = await mount(group + link('ag'));
    expect(canvas.pathOf('ag').points).to.eql([100, 60].map((x) => ({ x, y: 152 })));
  });

  it('go round a node that is dragged into the column between their ends', async () => {
    const canvas = await mount(box('a', 100, 40) + box('b', 400, 160) + box('c', 100, 280) + link('ab') + link('ac'));
    const xsOf = () => canvas.pathOf('ac').polyline.map(({ x }) => Math.round(x));
    expect(new Set(xsOf()).size).to.equal(1);
    await drag({ x: 460, y: 180 }, { x: 160, y: 180 });
    await canvas.settled;
    expect(Math.max(...xsOf())).to.be.above(240);
  });
});

describe('an edge type’s label', () => {
  it('is drawn only while its `render` gives something, however late that comes', async () => {
    const canvas = await mount(node('a', 60, 200) + node('b', 560, 200));
    canvas.edgeTypes = { count: { render: ({ data }) => data?.count } };
    for (const [id, markerEnd] of [['plain'], ['full', 'dot']]) {
      canvas.graph.addEdge({ id, source: 'a', target: 'b', type: 'count', markerEnd });
      await canvas.settled;
      const element = edgeOf(canvas, id);
      expect(partOf(element, 'label')).to.equal(null);
      const late = element.appendChild(document.createElement('b'));
      await until(() => partOf(element, 'label'));
      late.remove();
      await until(() => !partOf(element, 'label'));
      canvas.graph.updateEdge(id, { data: { count: 'three' } });
      await canvas.settled;
      expect(partOf(element, 'label').offsetWidth).to.be.above(30);
      canvas.graph.removeEdge(id);
    }
  });
});

describe('the labels of edges and ports', () => {
  /** Whether the last character of the text in an element is left of its first. */
  function endsAtLeft(element) {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const text = walker.nextNode();
    const [first, last] = [0, text.length - 1].map((index) => {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + 1);
      return [...range.getClientRects()].find(({ width }) => width).x;
    });
    return last < first;
  }

  for (const [dir, text] of [
    ['ltr', 'מוכן לשלוח?'],
    ['rtl', 'Ready to send?'],
  ]) {
    it(`run the way of their own text, on a page that runs ${dir}`, async () => {
      const content =
        node('a', 60, 200, '', `<flow-port name="out" label="${text}"></flow-port>`) +
        node('b', 560, 40) +
        node('c', 560, 200) +
        node('d', 560, 360) +
        edge('a', 'b', `label="${text}"`) +
        edge('a', 'c', `labels='["${text}", {"text": "${text}", "along": true, "distance": 0.8}]'`) +
        edge('a', 'd').replace('><', `>${text}<`);
      const canvas = await show(`<div dir="${dir}">${canvasTag(content)}</div>`);
      const labels = [
        partOf(portOf(canvas, 'a', 'out'), 'label'),
        partOf(edgeOf(canvas, 'ab'), 'label'),
        ...edgeOf(canvas, 'ac').shadowRoot.querySelectorAll('[part=label]'),
        edgeOf(canvas, 'ad'),
      ];
      expect(labels.map(endsAtLeft)).to.eql(Array(5).fill(dir === 'ltr'));
    });
  }
});
