import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  expectAttached,
  expectNear,
  expectOneStep,
  frame,
  handlesOf,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  plus,
  portOf,
  positionOf,
  takeErrors,
  THREE,
  until,
  matrixOf,
} from '../../../support/canvas.js';
import { click, devtools, drag, dragBy, hold, key, moveTo, pixelAt, release, wheel } from '../../../support/input.js';
import { grid, load, spotOn } from '../../../support/large.js';

const SIZED = 'width="120" height="60"';
const boxOf = (canvas, id) => Object.values(canvas.boundsOf(id));
const handleNear = (canvas, point) =>
  handlesOf(canvas, 'resize').sort(
    (a, b) =>
      Math.hypot(centerOf(a).x - point.x, centerOf(a).y - point.y) -
      Math.hypot(centerOf(b).x - point.x, centerOf(b).y - point.y),
  )[0];

async function selected(attributes, canvasAttributes = 'node-tools="resize rotate move remove"') {
  const canvas = await mount(node('a', 200, 200, attributes) + node('b', 600, 100) + edge('a', 'b'), canvasAttributes);
  await click(nodeOf(canvas, 'a'));
  await canvas.settled;
  return canvas;
}

describe('resizing', () => {
  it('pulls any corner, with ports and edges following', async () => {
    const canvas = await selected(SIZED);
    await expectOneStep(canvas, async () => {
      const handle = handleNear(canvas, { x: 200, y: 200 });
      await hold(handle, plus(centerOf(handle), -40, -30));
      expectAttached(canvas);
      await release();
    });
    await dragBy(handleNear(canvas, { x: 320, y: 260 }), 50, 10);
    expect(boxOf(canvas, 'a')).to.eql([160, 170, 210, 100]);
    expectAttached(canvas);
  });

  it('keeps to limits and proportions, and goes through the opposite side', async () => {
    const corner = { x: 320, y: 260 };
    const after = async (options, x, y, modifiers) => {
      const canvas = await selected(`${SIZED} tools='${JSON.stringify({ resize: options })}'`, '');
      await dragBy(handleNear(canvas, corner), x, y, { modifiers });
      return boxOf(canvas, 'a');
    };
    expect(await after({ maxWidth: 150, minHeight: 50 }, 100, -30)).to.eql([200, 200, 150, 50]);
    expect(await after({ keepRatio: true }, 80, 0)).to.eql([200, 200, 200, 100]);
    expect(await after(true, 80, 0, ['Shift'])).to.eql([200, 200, 200, 100]);
    expect(await after(true, -200, 0)).to.eql([120, 200, 80, 60]);
    expect(await after({ reverse: false }, -200, 0)).to.eql([200, 200, 20, 60]);
  });

  it('leaves the opposite corner of a turned node where it is', async () => {
    const canvas = await selected(`${SIZED} rotation="30"`);
    const [, , , , pinned, , pulled] =
      handlesOf(canvas, 'resize').length === 8 ? handlesOf(canvas, 'resize') : [0, 0, ...handlesOf(canvas, 'resize')];
    const [before, start] = [centerOf(pinned), centerOf(pulled)];
    await dragBy(pulled, 40, 50);
    expectNear(centerOf(handleNear(canvas, before)), before, 0.1);
    expectNear(centerOf(handleNear(canvas, plus(start, 40, 50))), plus(start, 40, 50));
    expectAttached(canvas);
  });

  it('leaves the nodes in a group where they are, and inside it', async () => {
    const canvas = await mount(node('g', 200, 200, 'group tools="resize"', node('a', 50, 70)));
    canvas.selection = { nodes: ['g'] };
    await canvas.settled;
    await expectOneStep(canvas, () => dragBy(handleNear(canvas, { x: 0, y: 0 }), -60, -40));
    await dragBy(handleNear(canvas, { x: 800, y: 500 }), -200, -200);
    expect([boxOf(canvas, 'g'), boxOf(canvas, 'a')]).to.eql([
      [170, 186, 220, 148],
      [250, 270, 120, 44],
    ]);
    await dragBy(handleNear(canvas, { x: 800, y: 500 }), 100, 100);
    canvas.run('fit-group');
    expect(boxOf(canvas, 'g')).to.eql([230, 226, 160, 108]);
  });

  it('goes toward any corner by command, and a turn can go round any point', async () => {
    const canvas = await selected(SIZED);
    canvas.run('resize', { x: 30, y: 10, toward: 'top-left' });
    expect(boxOf(canvas, 'a')).to.eql([170, 190, 150, 70]);
    expect(() => canvas.run('resize', { x: 1, toward: 'up' })).to.throw('resize takes one of');
    await expectOneStep(canvas, () => canvas.run('rotate', { steps: 6, around: { x: 145, y: 225 } }));
    expectNear(centerOf(nodeOf(canvas, 'a')), { x: 145, y: 325 });
    expect(canvas.graph.getNode('a').rotation).to.equal(90);
  });

  it('works by the page’s own handles, on a node that is not selected', async () => {
    const canvas = await mount(
      node('a', 200, 200, SIZED, '<button data-flow-resize="right">↔</button><b data-flow-rotate>↻</b>'),
    );
    await dragBy(canvas.querySelector('button'), 60, 30);
    await canvas.settled;
    expect(boxOf(canvas, 'a')).to.eql([200, 200, 180, 60]);
    const [middle, from] = [centerOf(nodeOf(canvas, 'a')), centerOf(canvas.querySelector('b'))];
    await drag(from, { x: middle.x * 2 - from.x, y: middle.y * 2 - from.y });
    expect(canvas.graph.getNode('a').rotation).to.equal(180);
  });

  it('is called off by Escape, and only asks in a controlled canvas', async () => {
    const canvas = await selected(SIZED, 'controlled node-tools="resize"');
    const changes = listen(canvas, 'flow-change');
    await hold(handleNear(canvas, { x: 320, y: 260 }), { x: 400, y: 400 });
    await key('Escape');
    await release();
    await dragBy(handleNear(canvas, { x: 320, y: 260 }), 10, 10);
    expect([changes.map(({ cause, changes: [{ after }] }) => [cause, after.width]), boxOf(canvas, 'a')]).to.eql([
      [['resize', 130]],
      [200, 200, 120, 60],
    ]);
  });

  it('works far out', async () => {
    const canvas = await load(grid(40, 40), {
      attributes: 'node-tools="resize"',
      viewport: { x: 50, y: 50, zoom: 0.2 },
    });
    await click(spotOn(canvas, '3,3'));
    await dragBy(handleNear(canvas, spotOn(canvas, '3,3', 1, 1)), 10, 10);
    expect(canvas.graph.getNode('3,3')).to.include({ width: 210, height: 106 });
  });
});

describe('a node’s other tools', () => {
  it('turn it in steps of 15 degrees, or freely with Shift', async () => {
    const canvas = await selected(SIZED);
    await expectOneStep(canvas, () => drag(handlesOf(canvas, 'rotate')[0], { x: 360, y: 120 }));
    expect(canvas.graph.getNode('a').rotation).to.equal(45);
    expectAttached(canvas);
    await drag(handlesOf(canvas, 'rotate')[0], { x: 360, y: 120 }, { modifiers: ['Shift'] });
    expect(canvas.graph.getNode('a').rotation).to.equal(42);
  });

  it('do each drag by two clicks', async () => {
    const canvas = await selected(SIZED);
    const twoClicks = async (handle, x, y) => {
      const from = centerOf(handle);
      await click(from);
      await click(plus(from, x, y));
    };
    await expectOneStep(canvas, () => twoClicks(handleNear(canvas, { x: 320, y: 260 }), 30, 20));
    await expectOneStep(canvas, () => twoClicks(handlesOf(canvas, 'move')[0], -50, 100));
    expect(boxOf(canvas, 'a')).to.eql([150, 300, 150, 80]);
    await click(partOf(canvas, 'remove'));
    expect(canvas.graph.getNode('a')).to.equal(undefined);
  });

  it('are the node’s own, the canvas’s, or a function’s, and say what is wrong with them', async () => {
    const counts = (canvas) => ['resize', 'rotate'].map((kind) => handlesOf(canvas, kind).length);
    expect([
      counts(await selected('', '')),
      counts(await selected('tools="none"')),
      counts(await selected('locked')),
    ]).to.eql([
      [0, 0],
      [0, 0],
      [0, 0],
    ]);
    const canvas = await selected('', 'node-tools="resize"');
    canvas.use({ nodeTools: ({ id }) => (id === 'a' ? 'rotate' : undefined) });
    await canvas.settled;
    expect(counts(canvas)).to.eql([0, 1]);
    await selected('tools="stretch"');
    expect(
      takeErrors()
        .map(({ message }) => message)
        .join(),
    ).to.include('not "stretch"');
  });
});

describe('what a node allows', () => {
  it('can leave out dragging, selecting, connecting and deleting', async () => {
    const canvas = await mount(
      node('a', 50, 50, 'no-drag') +
        node('b', 300, 50, 'no-select') +
        node('c', 50, 250, 'no-connect') +
        node('d', 300, 250, 'no-delete'),
      'pan-on="middle"',
    );
    await dragBy(nodeOf(canvas, 'a'), 0, 30);
    await dragBy(nodeOf(canvas, 'b'), 0, 30);
    expect([positionOf(canvas, 'a').y, positionOf(canvas, 'b').y]).to.eql([50, 80]);
    await click(nodeOf(canvas, 'b'));
    expect(canvas.selection.nodes).to.eql([]);
    await click(nodeOf(canvas, 'a'));
    expect(canvas.selection.nodes).to.eql(['a']);
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    await drag(portOf(canvas, 'c', 'out'), portOf(canvas, 'd', 'in'));
    expect(canvas.graph.edges).to.eql([]);
    await key('Control+a');
    await key('Delete');
    expect(canvas.graph.nodes.map(({ id }) => id)).to.eql(['b', 'd']);
  });

  it('can be up to a function, which also fills in a new edge', async () => {
    const canvas = await mount();
    canvas.use({
      allow: (action, { id }) => !(action === 'select' && id === 'ab'),
      newEdge: ({ target }) => ({ label: `to ${target}` }),
    });
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    await key('Control+a');
    const [, made] = canvas.graph.edges;
    expect([made.label, canvas.selection.edges]).to.eql(['to c', [made.id]]);
  });

  it('follows `connect-range` and `wheel-factor`', async () => {
    for (const [range, count] of [
      [28, 1],
      [80, 2],
    ]) {
      const canvas = await mount(undefined, `connect-range="${range}" wheel-factor="1.5"`);
      await drag(portOf(canvas, 'a', 'out'), plus(centerOf(portOf(canvas, 'c', 'in')), -60, 0));
      await wheel({ x: 700, y: 450 }, -100);
      expect([canvas.graph.edges.length, canvas.viewport.zoom]).to.eql([count, 1.5]);
    }
  });

  it('cannot move a locked view', async () => {
    const canvas = await mount(undefined, 'wheel="none" pan-on=""');
    for (const button of ['left', 'middle']) await dragBy({ x: 700, y: 450 }, -40, -20, { button });
    await wheel({ x: 700, y: 450 }, -100, { modifiers: ['Control'] });
    expect(canvas.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
  });

  it('follows `select-mode`', async () => {
    const after = async (mode) => {
      const canvas = await mount(THREE, `select-mode="${mode}"`);
      await drag({ x: 600, y: 400 }, { x: 340, y: 130 }, { modifiers: ['Shift'] });
      await canvas.settled;
      return canvas.selection.nodes.join();
    };
    expect([await after('touching'), await after('enclosed'), await after('single'), await after('none')]).to.eql([
      'b,c',
      'c',
      'c',
      '',
    ]);
  });
});

describe('guides', () => {
  it('run right across the view once the page gives those lines a stroke', async () => {
    const style = '<style>flow-canvas::part(guide-line) { stroke: red; stroke-width: 4 }</style>';
    const canvas = await mount(node('a', 200, 100, SIZED) + node('b', 400, 300, SIZED) + style, 'guides');
    await hold(nodeOf(canvas, 'b'), plus(centerOf(nodeOf(canvas, 'b')), 0, -197));
    expect(await pixelAt({ x: 750, y: 100 })).to.eql([255, 0, 0]);
    canvas.querySelector('style').remove();
    await frame();
    expect((await pixelAt({ x: 750, y: 100 }))[1]).to.be.above(200);
  });

  const ROW = node('a', 50, 100, SIZED) + node('b', 210, 100, SIZED) + node('c', 500, 350, SIZED);
  // Firefox counts the stroke into a client rectangle.
  const drawn = (canvas, part) => {
    const shape = partOf(canvas, part);
    if (!shape) return undefined;
    const { x, y, width } = shape.getBBox();
    const [from, to] = [x, x + width].map((each) => matrixOf(shape).transformPoint({ x: each, y }));
    const [left, top, right] = [from.x, from.y, to.x].map(Math.round);
    return { x: left, y: top, width: right - left, right };
  };

  it('line a dragged node up, and make its gap equal', async () => {
    const canvas = await mount(ROW, 'guides');
    await hold(nodeOf(canvas, 'c'), { x: 434, y: 134 });
    expect(boxOf(canvas, 'c')).to.eql([370, 100, 120, 60]);
    expect([
      drawn(canvas, 'guide').y,
      drawn(canvas, 'guide').width,
      drawn(canvas, 'gap').x,
      drawn(canvas, 'gap').right,
    ]).to.eql([100, 440, 170, 370]);
    await moveTo({ x: 460, y: 250 });
    expect([boxOf(canvas, 'c')[0], drawn(canvas, 'guide'), drawn(canvas, 'gap')]).to.eql([400, undefined, undefined]);
    await moveTo({ x: 434, y: 134 });
    await release();
    expect([positionOf(canvas, 'c'), drawn(canvas, 'guide')]).to.eql([{ x: 370, y: 100 }, undefined]);
  });

  it('snap from as far as `guide-range` says', async () => {
    for (const [range, y] of [
      ['', 115],
      ['guide-range="20"', 100],
    ]) {
      const canvas = await mount(ROW, `guides ${range}`);
      await drag(nodeOf(canvas, 'c'), { x: 660, y: 145 });
      expect(positionOf(canvas, 'c').y).to.equal(y);
    }
  });

  it('line a pulled side up', async () => {
    const canvas = await mount(ROW, 'guides node-tools="resize"');
    await click(nodeOf(canvas, 'c'));
    const handle = handleNear(canvas, { x: 500, y: 410 });
    await hold(handle, plus(centerOf(handle), -166, 0));
    expect([boxOf(canvas, 'c'), drawn(canvas, 'guide').x]).to.eql([[330, 350, 290, 60], 330]);
  });
});

describe('arranging', () => {
  it('detaches a node’s edges, which stay where they are when it goes', async () => {
    const canvas = await mount(THREE);
    const [{ id }] = canvas.graph.edges;
    const ends = () => [0, -1].map((index) => canvas.pathOf(id).points.at(index));
    const before = ends();
    canvas.selection = { nodes: ['b'] };
    await expectOneStep(canvas, () => canvas.run('detach'));
    expect(canvas.can('detach')).to.equal(false);
    canvas.run('delete');
    await canvas.settled;
    expect([canvas.graph.getNode('b'), ends()]).to.eql([undefined, before]);
  });

  const SCATTERED =
    node('a', 50, 50, 'width="100" height="40"') +
    node('b', 200, 120, 'width="60" height="80"') +
    node('c', 500, 300, 'width="140" height="20"');

  it('aligns and distributes', async () => {
    const canvas = await mount(SCATTERED);
    canvas.run('select-all');
    const after = async (command, argument, axis) => {
      await expectOneStep(canvas, () => canvas.run(command, argument));
      const places = [...'abc'].map((id) => positionOf(canvas, id)[axis]);
      canvas.undo();
      return places;
    };
    expect(await after('align', 'right', 'x')).to.eql([540, 580, 500]);
    expect(await after('align', 'middle', 'y')).to.eql([165, 145, 175]);
    expect(await after('distribute', 'horizontal', 'x')).to.eql([50, 295, 500]);
    expect(() => canvas.run('align', 'up')).to.throw('align takes one of left');
  });

  it('restacks, locks and hides', async () => {
    const canvas = await mount(node('a', 50, 50) + node('b', 60, 60) + node('c', 70, 70));
    const top = () =>
      canvas.graph
        .nodesAt({ x: 100, y: 80 })
        .map(({ id }) => id)
        .join('');
    canvas.selection = { nodes: ['a'] };
    await expectOneStep(canvas, () => canvas.run('to-front'));
    expect([top(), document.elementFromPoint(100, 80).id]).to.eql(['acb', 'a']);
    canvas.selection = { nodes: ['c'] };
    canvas.run('to-back');
    expect(top()).to.equal('abc');
    canvas.run('lock');
    expect(['delete', 'hide', 'unlock'].map((name) => canvas.can(name))).to.eql([false, false, true]);
    canvas.run('unlock');
    canvas.run('hide');
    expect(top()).to.equal('ab');
    canvas.run('show');
    expect(top()).to.equal('abc');
  });
});

describe('animateNode', () => {
  it('tells how far it has got, and jumps to its goal when asked again with no duration', async () => {
    const canvas = await mount(THREE);
    const told = [];
    const slow = canvas.animateNode(
      'a',
      { x: 260 },
      { duration: 60_000, easing: 'linear', onProgress: (done) => told.push(done) },
    );
    await until(() => told.length > 2);
    expect([await canvas.animateNode('a', { x: 260 }, { duration: 0 }), await slow]).to.eql([true, false]);
    expect([positionOf(canvas, 'a').x, told.at(-1) > told[0], told.at(-1) < 1]).to.eql([260, true, true]);
  });

  it('moves and resizes with the edges following, as one step', async () => {
    const canvas = await mount();
    await expectOneStep(canvas, async () => {
      const arrival = canvas.animateNode(
        'b',
        { x: 560, width: 200 },
        { duration: 400, easing: 'cubic-bezier(0.3, 0, 0.7, 1)' },
      );
      await until(() => canvas.boundsOf('b').x > 380);
      expect([canvas.boundsOf('b').x < 560, positionOf(canvas, 'b').x]).to.eql([true, 360]);
      expectAttached(canvas);
      expect(await arrival).to.equal(true);
    });
    expect(boxOf(canvas, 'b')).to.eql([560, 100, 200, 44]);
  });

  it('stops where it is, gives way to a later one, and jumps under reduced motion', async () => {
    const canvas = await mount();
    const stopping = new AbortController();
    const stopped = canvas.animateNode(
      'b',
      { x: 5000 },
      { duration: 60_000, easing: 'linear', signal: stopping.signal },
    );
    await until(() => canvas.boundsOf('b').x > 362);
    stopping.abort();
    expect([await stopped, positionOf(canvas, 'b').x > 362 && positionOf(canvas, 'b').x < 1000]).to.eql([false, true]);
    const first = canvas.animateNode('b', { y: 5000 }, { duration: 60_000 });
    await frame();
    try {
      await devtools('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value: 'reduce' }] });
      expect([
        await canvas.animateNode('b', { y: 10 }, { duration: 60_000 }),
        await first,
        positionOf(canvas, 'b').y,
      ]).to.eql([true, false, 10]);
    } finally {
      await devtools('Emulation.setEmulatedMedia', { features: [] });
    }
  });
});
