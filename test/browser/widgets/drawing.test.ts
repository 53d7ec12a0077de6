// The arrows, the pen, comments and the hand, each on a bare canvas.
import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/widgets.js';
import {
  centerOf,
  edge,
  expectNear,
  expectOneStep,
  frame,
  node,
  nodeOf,
  partOf,
  plus,
  until,
} from '../../support/canvas.js';
import { click, doubleClick, drag, key, moveTo, slide, touch, type } from '../../support/input.js';
import { buttonOf, focused, menuNames, mountWith, shownIn } from '../../support/widgets.js';

const box = (id, x, y, attributes = '') => node(id, x, y, `width="120" height="40" ${attributes}`, '');
const ARROWS = '<flow-arrows></flow-arrows>';
const mount = (content, attributes = '') => mountWith(ARROWS, { content, attributes });
const arrowsOf = (canvas) => shownIn(canvas, '[part=arrow]');
const sidesOf = (canvas) => arrowsOf(canvas).map(({ dataset }) => dataset.side);
const arrowOn = (canvas, side) => arrowsOf(canvas).find(({ dataset }) => dataset.side === side);
const newest = (canvas) => canvas.graph.nodes.at(-1);
const middleOf = (canvas, id) => {
  const { x, y, width, height } = canvas.boundsOf(id);
  return { x: x + width / 2, y: y + height / 2 };
};

async function addFrom(canvas, id, side) {
  canvas.selection = { nodes: [id] };
  await canvas.settled;
  await click(arrowOn(canvas, side));
  await key('Escape');
  return newest(canvas);
}

describe('<flow-arrows>', () => {
  it('puts a new node in the row of the branch beside it', async () => {
    const canvas = await mount(box('a', 340, 100) + box('near', 100, 218));
    expect(middleOf(canvas, (await addFrom(canvas, 'a', 'bottom')).id)).to.eql({ x: 400, y: 238 });
  });

  it('adds a connected node in line on each side of the node under the mouse, ready for its name', async () => {
    const canvas = await mount(box('a', 340, 230));
    const wanted = {
      top: { x: 400, y: 146 },
      right: { x: 610, y: 250 },
      bottom: { x: 400, y: 354 },
      left: { x: 190, y: 250 },
    };
    for (const [side, middle] of Object.entries(wanted)) {
      await click({ x: 20, y: 20 });
      expect(sidesOf(canvas)).to.eql([]);
      await moveTo(nodeOf(canvas, 'a'));
      await click(arrowOn(canvas, side));
      await type(side);
      await key('Enter');
      const { id, label } = newest(canvas);
      expect([label, middleOf(canvas, id)]).to.eql([side, middle]);
      expect(canvas.graph.edges.at(-1)).to.include({ source: 'a', target: id });
    }
    expect(canvas.graph.history.steps).to.eql(Array(4).fill(['drop', 'label']).flat());
  });

  it('keeps a node in line, and its edge as long, when a long name makes it grow', async () => {
    const canvas = await mount(box('a', 340, 30));
    const { id } = await addFrom(canvas, 'a', 'bottom');
    await key('F2');
    focused().value = 'A name that takes up a good many lines in so small a box';
    await key('Enter');
    const { y, height } = canvas.boundsOf(id);
    expect([middleOf(canvas, id).x, y, height > 60]).to.eql([400, 130, true]);
  });

  it('puts a second node on one side in the same row, and leaves the first edge in reach', async () => {
    const canvas = await mount(box('a', 340, 60, 'shape="decision"'));
    const [first, second, third] = [
      await addFrom(canvas, 'a', 'bottom'),
      await addFrom(canvas, 'a', 'bottom'),
      await addFrom(canvas, 'a', 'bottom'),
    ];
    expect([second.y, third.y]).to.eql([first.y, first.y]);
    for (const { id } of canvas.graph.nodes) expect(canvas.graph.nodesIn(canvas.boundsOf(id))).to.have.length(1);
    expect(canvas.graph.edges.map(({ label }) => label)).to.eql(['Yes', 'No', undefined]);
    await click(nodeOf(canvas, 'a'));
    await doubleClick({ x: 400, y: 130 });
    await type('Paid');
    await key('Enter');
    expect(canvas.graph.edges[0].label).to.equal('Paid');
  });

  it('adds one node for a double click, and asks for the shape on a right click', async () => {
    const canvas = await mountWith(`${ARROWS}<flow-menu></flow-menu>`, { content: box('a', 340, 60) });
    await click(nodeOf(canvas, 'a'));
    await doubleClick(centerOf(arrowOn(canvas, 'bottom')));
    expect(canvas.graph.nodes).to.have.length(2);
    await click(nodeOf(canvas, newest(canvas).id));
    await click(arrowOn(canvas, 'right'), { button: 'right' });
    await until(() => menuNames().length);
    await click(buttonOf('Database'));
    expect(newest(canvas).shape).to.equal('database');
    expect(middleOf(canvas, newest(canvas).id).y).to.equal(middleOf(canvas, canvas.graph.nodes[1].id).y);
  });

  it('stays in a group that wraps its nodes, leaves one that is full, and offers shapes on a group’s ground', async () => {
    const content =
      node('wraps', 40, 20, 'group', box('a', 20, 50)) +
      node('full', 400, 20, 'group width="360" height="130"', box('b', 20, 50));
    const canvas = await mount(content);
    expect((await addFrom(canvas, 'a', 'bottom')).parent).to.equal('wraps');
    canvas.graph.addNode({ x: 300, y: 200, width: 40, height: 20 });
    expect((await addFrom(canvas, 'a', 'right')).parent, 'it would grow over a node').to.equal(undefined);
    canvas.undo();
    const { id, parent } = await addFrom(canvas, 'b', 'bottom');
    expect([parent, canvas.graph.nodesIn(canvas.boundsOf(id)).length, middleOf(canvas, id).x]).to.eql([
      undefined,
      1,
      480,
    ]);
    canvas.viewport = { x: 0, y: 0 };
    await canvas.settled;
    await click(nodeOf(canvas, 'b'));
    await drag(arrowOn(canvas, 'right'), { x: 670, y: 100 });
    await click(buttonOf('Output'));
    expect([newest(canvas).parent, middleOf(canvas, newest(canvas).id)]).to.eql(['full', { x: 670, y: 90 }]);
  });

  it('is only where a person may connect, and leaves a node with ports by its output', async () => {
    const canvas = await mount(
      node('p', 60, 60) + box('shut', 400, 60, 'no-connect') + box('note', 400, 300, 'annotation'),
    );
    for (const id of ['shut', 'note']) {
      await click(nodeOf(canvas, id));
      expect(sidesOf(canvas), id).to.eql([]);
    }
    await click(nodeOf(canvas, 'p'));
    expect(sidesOf(canvas)).to.eql(['right']);
    canvas.readonly = true;
    await canvas.settled;
    expect([sidesOf(canvas), canvas.can('add-connected'), canvas.can('add-node')]).to.eql([[], false, false]);
    canvas.readonly = false;
    await addFrom(canvas, 'p', 'right');
    expect(canvas.graph.edges[0]).to.include({ source: 'p', sourcePort: 'out' });
  });

  it('names the node once an app that owns the data has added it, and adds nothing that a rule refuses', async () => {
    const canvas = await mount('', 'controlled');
    canvas.diagram = { nodes: [{ id: 'a', x: 100, y: 100, label: 'a' }] };
    const asked = [];
    canvas.addEventListener('flow-change', ({ detail }) => asked.push(detail.changes));
    await click(canvas.elementOf('a'));
    await key('Alt+Shift+ArrowDown');
    const [[{ after: added }, { after: joined }]] = asked;
    canvas.diagram = { nodes: [...canvas.graph.nodes, added], edges: [joined] };
    await until(() => focused().value === 'Process');
    await key('Escape');
    canvas.use({ rules: [() => 'No more.'] });
    await key('Alt+Shift+ArrowDown');
    expect([asked.length, partOf(canvas, 'reason').textContent]).to.eql([1, 'No more.']);
  });

  it('gives a tree a child by key, and shows no arrows there', async () => {
    const canvas = await mount('<flow-tree></flow-tree><flow-node id="top" label="top"></flow-node>');
    await click(nodeOf(canvas, 'top'));
    expect(sidesOf(canvas)).to.eql([]);
    await key('Alt+Shift+ArrowDown');
    await type('Child');
    await key('Enter');
    expect([newest(canvas).label, newest(canvas).x, canvas.graph.edges[0].source]).to.eql(['Child', undefined, 'top']);
  });
});

describe('a shape that is dropped on an edge', () => {
  const link = (source, target, more = '') =>
    `<flow-edge id="${source}${target}" source="${source}" target="${target}" ${more}></flow-edge>`;
  const CHAIN =
    box('a', 100, 20) +
    box('b', 100, 140) +
    box('c', 100, 240) +
    box('apart', 400, 240) +
    link('a', 'b', 'label="go"') +
    link('b', 'c');
  const mountChain = (attributes, content = CHAIN) =>
    mountWith(`${ARROWS}<flow-palette position="top-right"></flow-palette>`, { content, attributes });
  const linksOf = ({ graph }) =>
    graph.edges.map(
      ({ source, target, label = '' }) => `${graph.getNode(source).label} ${label}> ${graph.getNode(target).label}`,
    );

  it('goes into it in line, and what follows makes room, in one step', async () => {
    const canvas = await mountChain('splice');
    await expectOneStep(canvas, () => drag(buttonOf('Decision'), { x: 170, y: 110 }));
    expect(linksOf(canvas)).to.eql(['a go> Decision', 'b > c', 'Decision Yes> b']);
    const [b, c, apart, added] = ['b', 'c', 'apart', newest(canvas).id].map((id) => canvas.boundsOf(id));
    expect([added.x + added.width / 2, b.y - added.y - added.height, c.y - b.y, apart.y]).to.eql([160, 48, 100, 240]);
  });

  it('moves nothing if some of that is locked, and stays out without splice', async () => {
    const canvas = await mountChain('splice');
    canvas.graph.updateNode('c', { locked: true });
    await drag(buttonOf('Process'), { x: 160, y: 100 });
    expect([canvas.graph.edges.length, canvas.boundsOf('b').y]).to.eql([3, 140]);
    canvas.splice = false;
    await drag(buttonOf('Process'), { x: 160, y: 210 });
    expect([canvas.graph.nodes.length, canvas.graph.edges.length]).to.eql([6, 3]);
  });
});

describe('a click in the palette', () => {
  it('adds nodes in reading order and in view, on no node, edge or widget', async () => {
    const widgets =
      '<flow-palette></flow-palette><flow-minimap position="top-right"></flow-minimap><flow-controls position="bottom-right"></flow-controls>';
    const canvas = await mountWith(widgets, { content: node('a', 230, 180) + node('b', 660, 180) + edge('a', 'b') });
    const overlaps = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    let last = { x: -Infinity, y: -Infinity };
    for (const name of ['Process', 'Decision', 'Input', 'Cloud', 'Process', 'Database', 'Plain', 'Note']) {
      await click(buttonOf(name));
      await canvas.settled;
      const { id } = newest(canvas);
      const [shown, view, middle] = [
        nodeOf(canvas, id).getBoundingClientRect(),
        canvas.getBoundingClientRect(),
        middleOf(canvas, id),
      ];
      const covered = [...canvas.children].filter(
        (each) =>
          each !== nodeOf(canvas, id) && !each.matches('flow-edge') && overlaps(each.getBoundingClientRect(), shown),
      );
      expect([covered, canvas.graph.edgesIn(canvas.boundsOf(id))], name).to.eql([[], []]);
      expect(
        shown.left >= 0 && shown.top >= 0 && shown.right <= view.right && shown.bottom <= view.bottom,
        `${name} in view`,
      ).to.equal(true);
      expect(middle.y > last.y || (middle.y === last.y && middle.x > last.x), `${name} in order`).to.equal(true);
      last = middle;
    }
  });
});

describe('the pointer’s tools', () => {
  it('draws a stroke with the pen, which keeps its corners and few other points', async () => {
    const canvas = await mountWith('<flow-pen color="teal" width="5"></flow-pen>', { content: box('a', 100, 100) });
    await click({ x: 20, y: 20 });
    await key('Alt+i');
    await expectOneStep(canvas, async () => {
      await touch('Start', { x: 160, y: 120 });
      await slide([
        { x: 160, y: 120 },
        { x: 260, y: 220 },
      ]);
      await slide([
        { x: 260, y: 220 },
        { x: 360, y: 120 },
      ]);
      await touch('End');
    });
    const { id, ...stroke } = newest(canvas);
    const shape = { name: 'ink', points: '0,0 100,100 200,0', width: 5 };
    expect([id === 'a', stroke]).to.eql([
      false,
      { x: 160, y: 120, width: 200, height: 100, shape, color: 'teal', annotation: true },
    ]);
  });

  it('puts a comment where the tool is pressed, or by key beside the selection', async () => {
    const canvas = await mountWith('<flow-comments></flow-comments>', { content: box('a', 100, 200) });
    canvas.tool = 'comment';
    await click({ x: 600, y: 300 });
    await type('Why');
    await key('Enter');
    expect([newest(canvas).label, newest(canvas).annotation, canvas.tool]).to.eql(['Why', true, undefined]);
    expectNear(middleOf(canvas, newest(canvas).id), { x: 600, y: 300 });
    await click(nodeOf(canvas, 'a'));
    await key('Alt+t');
    const { x, id } = newest(canvas);
    expect([focused().value, x, canvas.graph.nodesIn(canvas.boundsOf(id)).length]).to.eql(['Comment', 248, 1]);
  });

  it('pans with the hand from a node too, also when read-only', async () => {
    const canvas = await mountWith('', { content: box('a', 100, 100), attributes: 'tool="hand" readonly' });
    await drag(nodeOf(canvas, 'a'), plus(centerOf(nodeOf(canvas, 'a')), 60, 30));
    expect([canvas.viewport, newest(canvas).x]).to.eql([{ x: 60, y: 30, zoom: 1 }, 100]);
  });

  it('selects with one finger where a plain drag selects, and pans with two', async () => {
    const content = box('a', 120, 100) + box('b', 320, 160) + box('c', 600, 400);
    const canvas = await mountWith('', { content, attributes: 'pan-on="middle" wheel="zoom"' });
    await touch('Start', { x: 60, y: 50 });
    await slide([
      { x: 60, y: 50 },
      { x: 520, y: 270 },
    ]);
    await touch('End');
    expect([canvas.selection.nodes, canvas.viewport]).to.eql([['a', 'b'], { x: 0, y: 0, zoom: 1 }]);
    const fingers = [
      { x: 100, y: 300 },
      { x: 300, y: 300 },
    ];
    await touch('Start', ...fingers);
    await slide(...fingers.map((finger) => [finger, plus(finger, 40, 80)]));
    await touch('End');
    await frame();
    expectNear(canvas.viewport, { x: 40, y: 80 });
    expect(canvas.selection.nodes).to.eql(['a', 'b']);
  });
});
