import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges, fromRows, toRows } from '../../../../src/model.js';
import {
  canvasTag,
  centerOf,
  edgeOf,
  expectInside,
  expectNear,
  expectOneStep,
  isShown,
  listen,
  nodeOf,
  page,
  partOf,
  plus,
  pointOn,
  show,
  takeErrors,
  until,
} from '../../../support/canvas.js';
import { click, drag, hold, key, moveTo, release, slide, touch } from '../../../support/input.js';

/** r has a, b and c; a has p and q. */
const ROWS = ['r', 'ar', 'br', 'cr', 'pa', 'qa'].map(([id, parent = null]) => ({
  id,
  parent,
  type: 'card',
  data: { name: id.toUpperCase() },
}));
const BLOCK = `<button id="block" data-flow-block='{"type": "card", "data": {"name": "New"}}'>New</button>`;

async function mountTree(attributes = '', own = '', rows = ROWS) {
  const content = `<flow-tree ${own}></flow-tree><template data-type="card" width="100"><b data-text="data.name"></b></template>`;
  const canvas = await show(canvasTag(content, attributes) + BLOCK);
  canvas.diagram = fromRows(rows);
  await canvas.settled;
  return {
    canvas,
    tree: canvas.querySelector('flow-tree'),
    block: page.querySelector('#block'),
    at: (id) => centerOf(nodeOf(canvas, id)),
  };
}

/** The tree as text, from its rows. Each child is checked to be drawn under its parent, and after its elder. */
async function outlineOf(canvas) {
  await canvas.settled;
  const rows = toRows(canvas.diagram);
  const write = (id) =>
    rows
      .filter(({ parent }) => parent === id)
      .map((row, index, siblings) => {
        const box = nodeOf(canvas, row.id).getBoundingClientRect();
        if (id) expect(box.top - nodeOf(canvas, id).getBoundingClientRect().bottom).to.be.closeTo(56, 1);
        if (index) expect(box.left).to.be.above(nodeOf(canvas, siblings[index - 1].id).getBoundingClientRect().right);
        const below = write(row.id);
        return row.data.name + (below && `(${below})`);
      })
      .join(' ');
  expect(canvas.diagram.nodes.filter((node) => 'x' in node || 'y' in node)).to.eql([]);
  return write(null);
}

const foldOf = (canvas, id) => canvas.shadowRoot.querySelector(`[part=fold][data-node="${id}"]`);

describe('<flow-tree>', () => {
  it('draws rows as a tidy tree, with edges from the foot of each parent', async () => {
    const { canvas, at } = await mountTree();
    expect(await outlineOf(canvas)).to.equal('R(A(P Q) B C)');
    expect(at('a').x).to.be.closeTo((at('p').x + at('q').x) / 2, 1);
    expect(nodeOf(canvas, 'q').textContent).to.equal('Q');
    expectNear(pointOn(edgeOf(canvas, 'edge-r-c'), 0), {
      x: at('r').x,
      y: nodeOf(canvas, 'r').getBoundingClientRect().bottom,
    });
    for (const { id } of ROWS) expectInside(nodeOf(canvas, id), canvas);
  });

  it('shows where a block will attach, and makes room for it there', async () => {
    const { canvas, block, at } = await mountTree();
    await expectOneStep(canvas, async () => {
      await hold(block, at('b'));
      const mark = partOf(canvas, 'slot').querySelector('rect');
      expect(centerOf(mark).x).to.be.closeTo(at('b').x, 1);
      expect(centerOf(mark).y).to.be.above(at('b').y + 60);
      expect(nodeOf(canvas, 'b').matches(':state(target)')).to.equal(true);
      await release();
    });
    expect(await outlineOf(canvas)).to.equal('R(A(P Q) B(New) C)');
    await drag(block, plus(at('p'), 62, 0));
    expect(await outlineOf(canvas)).to.equal('R(A(P New Q) B(New) C)');
    expect([partOf(canvas, 'slot'), page.querySelectorAll('button').length]).to.eql([null, 1]);
  });

  it('takes a block from a finger, as its first node', async () => {
    const { canvas, block } = await mountTree('', '', []);
    await touch('Start', block);
    await slide([centerOf(block), { x: 300, y: 200 }]);
    await touch('End');
    expect(await outlineOf(canvas)).to.equal('New');
  });

  it('says what to do when a block is pressed with nothing selected', async () => {
    const { canvas, block } = await mountTree();
    await click(block);
    expect(partOf(canvas, 'reason').textContent).to.contain('Select the node');
    expect(await outlineOf(canvas)).to.equal('R(A(P Q) B C)');
  });

  it('adds nothing for a block that is let go elsewhere, or with Escape', async () => {
    const { canvas, block, at } = await mountTree();
    await drag(block, { x: 760, y: 470 });
    await drag(block, { x: 900, y: 100 });
    await hold(block, at('b'));
    await key('Escape');
    await release();
    expect(await outlineOf(canvas)).to.equal('R(A(P Q) B C)');
  });

  it('moves a branch to another parent, and siblings past each other', async () => {
    const { canvas, at } = await mountTree();
    await expectOneStep(canvas, async () => {
      const gap = at('p').x - at('a').x;
      await hold(at('a'), at('c'));
      expect(at('p').x - at('a').x).to.be.closeTo(gap, 1);
      await release();
    });
    expect(await outlineOf(canvas)).to.equal('R(B C(A(P Q)))');
    await drag(at('q'), plus(at('p'), -58, 0));
    expect(await outlineOf(canvas)).to.equal('R(B C(A(Q P)))');
  });

  it('lets a branch glide back from nowhere', async () => {
    const { canvas, at } = await mountTree();
    const [changes, before] = [listen(canvas, 'flow-change'), at('a')];
    await drag(before, { x: 700, y: 440 });
    await canvas.settled;
    expectNear(at('a'), before);
    expect([changes, isShown(edgeOf(canvas, 'edge-r-a'))]).to.eql([[], true]);
  });

  it('can be refused a drop, with the reason shown, at once or after a wait', async () => {
    const { canvas, tree, block, at } = await mountTree();
    tree.accepts = (node, parent) => parent.id !== 'b' || `No ${node.data.name} here.`;
    await canvas.settled;
    await hold(block, at('b'));
    await canvas.settled;
    await moveTo(plus(at('b'), 1, 0));
    expect(partOf(canvas, 'reason').textContent).to.equal('No New here.');
    await release();
    let answer;
    canvas.addEventListener('flow-before-change', (event) =>
      event.waitUntil(new Promise((resolve) => (answer = resolve))),
    );
    await drag(at('q'), at('c'));
    answer(false);
    await until(() => !nodeOf(canvas, 'q').matches(':state(dragging)'));
    expect(await outlineOf(canvas)).to.equal('R(A(P Q) B C)');
  });

  it('folds a branch, closes the gap, and unfolds it for a drop', async () => {
    const { canvas, block, at } = await mountTree('', '', [...ROWS, { ...ROWS[5], id: 's', parent: 'b' }]);
    const apart = at('b').x - at('a').x;
    await expectOneStep(canvas, () => click(foldOf(canvas, 'a')));
    expect([isShown(nodeOf(canvas, 'p')), isShown(edgeOf(canvas, 'edge-a-p')), foldOf(canvas, 'a').textContent]).to.eql(
      [false, false, '2'],
    );
    expect(at('b').x - at('a').x).to.be.below(apart - 30);
    expect(
      toRows(canvas.diagram)
        .filter(({ folded }) => folded)
        .map(({ id }) => id),
    ).to.eql(['a']);
    await drag(block, at('a'));
    expect(await outlineOf(canvas)).to.equal('R(A(P Q New) B(Q) C)');
  });

  it('folds on the screen alone, and takes no block, when read-only', async () => {
    const { canvas, block, at } = await mountTree('readonly');
    const before = canvas.diagram;
    await drag(block, at('b'));
    await click(foldOf(canvas, 'a'));
    await canvas.settled;
    expect([isShown(nodeOf(canvas, 'p')), canvas.diagram]).to.eql([false, before]);
  });

  it('is built by keys and clicks alone', async () => {
    const { canvas, block, at } = await mountTree();
    await click(at('b'));
    const steps = [
      ['ArrowRight', 'R(A(P Q) C B)'],
      ['ArrowLeft', 'R(A(P Q) B C)'],
      ['ArrowDown', 'R(A(P Q B) C)'],
      ['ArrowUp', 'R(A(P Q) B C)'],
    ];
    for (const [name, outline] of steps) {
      await key(name);
      expect(await outlineOf(canvas)).to.equal(outline);
    }
    await click(block);
    expect(await outlineOf(canvas)).to.equal('R(A(P Q) B(New) C)');
    await click(at('a'));
    await key('b');
    await canvas.settled;
    expect(isShown(nodeOf(canvas, 'p'))).to.equal(false);
  });

  it('works where the app owns the rows', async () => {
    const { canvas, at } = await mountTree('controlled');
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = fromRows(toRows(applyChanges(canvas.diagram, detail.changes)))),
    );
    await drag(at('q'), at('c'));
    expect(await outlineOf(canvas)).to.equal('R(A(P) B C(Q))');
  });

  it('attaches from code, and refuses a node below itself', async () => {
    const { canvas, tree } = await mountTree();
    tree.attach('c', 'a', 1);
    tree.attach({ type: 'card', data: { name: 'Z' } }, 'r', 0);
    expect(await outlineOf(canvas)).to.equal('R(Z A(P C Q) B)');
    expect(() => tree.attach('a', 'p')).to.throw('cannot go below itself');
    expect(() => tree.attach('a', 'nobody')).to.throw('There is no node "nobody"');
  });

  it('grows the way that it is told, and names a bad block', async () => {
    const { canvas, block, at } = await mountTree('', 'direction="right"');
    expect(at('a').x - at('r').x).to.be.closeTo(156, 1);
    block.dataset.flowBlock = '{oops';
    await drag(block, at('b'));
    await canvas.settled;
    expect(takeErrors()[0].message).to.include('data-flow-block must be');
  });
});
