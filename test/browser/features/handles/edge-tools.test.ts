import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectAttached,
  expectNear,
  expectOneStep,
  handlesOf,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  plus,
  pointOn,
  portOf,
  takeErrors,
  until,
} from '../../../support/canvas.js';
import {
  click,
  doubleClick,
  drag,
  dragBy,
  hold,
  key,
  needNativeGestures,
  release,
  slide,
  tap,
  touch,
  type,
} from '../../../support/input.js';

/** a's port is at 180, 82 and b's at 480, 282. */
const NODES = node('a', 60, 60) + node('b', 480, 260) + node('c', 480, 400);
const record = (canvas) => canvas.graph.getEdge('ab');
const corners = (canvas) => canvas.pathOf('ab').points.map(({ x, y }) => [x, y]);

async function selected(attributes = '', canvasAttributes = '') {
  const canvas = await mount(NODES + edge('a', 'b', attributes), canvasAttributes);
  await click(pointOn(edgeOf(canvas, 'ab'), 0.12));
  await canvas.settled;
  return canvas;
}

const BY_MOUSE = { drag, tap: click, doubleTap: doubleClick };
const BY_TOUCH = {
  async drag(from, to) {
    const [start, end] = [from, to].map((each) => (each.nodeType ? centerOf(each) : each));
    await touch('Start', start);
    await slide([start, end]);
    await touch('End');
  },
  tap,
  async doubleTap(target) {
    await needNativeGestures();
    const point = target.nodeType ? centerOf(target) : target;
    await tap(point);
    await tap(point);
  },
};

for (const [name, by] of Object.entries({ mouse: BY_MOUSE, touch: BY_TOUCH })) {
  describe(`an edge’s tools, by ${name}`, () => {
    async function open(attributes = '', canvasAttributes = '') {
      const canvas = await mount(NODES + edge('a', 'b', attributes), canvasAttributes);
      await by.tap(pointOn(edgeOf(canvas, 'ab'), 0.12));
      await canvas.settled;
      return canvas;
    }

    it('move either end to another port', async () => {
      const canvas = await open();
      await expectOneStep(canvas, () => by.drag(handlesOf(canvas, 'end')[1], portOf(canvas, 'c', 'in')));
      await expectOneStep(canvas, () => by.drag(handlesOf(canvas, 'end')[0], portOf(canvas, 'b', 'out')));
      expect(record(canvas)).to.include({ source: 'b', sourcePort: 'out', target: 'c', targetPort: 'in' });
      expectAttached(canvas);
    });

    it('add, move and remove a waypoint', async () => {
      const canvas = await open();
      await expectOneStep(canvas, () => by.drag(handlesOf(canvas, 'new-waypoint')[0], { x: 400, y: 120 }));
      expect(record(canvas).waypoints).to.eql([{ x: 400, y: 120 }]);
      await expectOneStep(canvas, () => by.drag(handlesOf(canvas, 'waypoint')[0], { x: 250, y: 330 }));
      expectNear(canvas.pathOf('ab').nearest({ x: 250, y: 330 }), { x: 250, y: 330 });
      await expectOneStep(canvas, async () => {
        await by.doubleTap(handlesOf(canvas, 'waypoint')[0]);
        await until(() => !record(canvas).waypoints);
      });
    });

    it('slide a segment of an orthogonal route', async () => {
      const canvas = await open('line="avoid"');
      await expectOneStep(canvas, () => by.drag(handlesOf(canvas, 'segment')[1], { x: 420, y: 182 }));
      expect(corners(canvas)).to.eql([
        [180, 82],
        [420, 82],
        [420, 282],
        [480, 282],
      ]);
    });

    it('drag a label', async () => {
      const canvas = await open('line="step" label="yes"');
      const label = () => partOf(edgeOf(canvas, 'ab'), 'label');
      await expectOneStep(canvas, () => by.drag(label(), { x: 420, y: 312 }));
      expectNear(centerOf(label()), { x: 420, y: 312 });
      expect(record(canvas).labelAt).to.eql({ distance: 0.88, offset: 30 });
    });

    it('remove the edge', async () => {
      const canvas = await open();
      await expectOneStep(canvas, async () => {
        await by.tap(partOf(canvas, 'remove'));
        await until(() => !record(canvas));
      });
      expect(handlesOf(canvas, 'handle')).to.eql([]);
    });

    it('edit a node’s label in place', async () => {
      const canvas = await mount(NODES);
      await expectOneStep(canvas, async () => {
        await by.doubleTap(nodeOf(canvas, 'a'));
        await until(() => partOf(canvas, 'editor'));
        expectNear(centerOf(partOf(canvas, 'editor')), centerOf(nodeOf(canvas, 'a')));
        await type('f <b>');
        await key('Enter');
      });
      expect(partOf(nodeOf(canvas, 'a'), 'label').textContent).to.equal('f <b>');
    });
  });
}

describe('an edge’s tools', () => {
  it('put an end back that is refused, dropped on nothing, or called off', async () => {
    const canvas = await selected('', 'rules="no-self-loops"');
    const [changes, ends] = [listen(canvas, 'flow-change'), listen(canvas, 'flow-connect-end')];
    await hold(handlesOf(canvas, 'end')[1], portOf(canvas, 'a', 'in'));
    expect(partOf(canvas, 'reason').textContent).not.to.equal('');
    await release();
    expectAttached(canvas);
    await hold(handlesOf(canvas, 'end')[1], { x: 300, y: 420 });
    expectNear(pointOn(edgeOf(canvas, 'ab'), 1), { x: 300, y: 420 });
    await release();
    await hold(handlesOf(canvas, 'end')[1], portOf(canvas, 'c', 'in'));
    await key('Escape');
    await release();
    canvas.addEventListener('flow-before-change', (event) => event.preventDefault());
    await drag(handlesOf(canvas, 'end')[1], portOf(canvas, 'c', 'in'));
    expect([changes.length, ends.filter(({ reason }) => reason).length, record(canvas).target]).to.eql([0, 4, 'b']);
    expectAttached(canvas);
  });

  it('do not count the edge itself against a rule or a full port', async () => {
    const canvas = await selected('', 'rules="no-cycles no-duplicates"');
    portOf(canvas, 'a', 'out').max = 1;
    await drag(handlesOf(canvas, 'end')[1], portOf(canvas, 'c', 'in'));
    expect(record(canvas).target).to.equal('c');
  });

  it('leave an end on the canvas or on an edge, with `drop-on`', async () => {
    const canvas = await selected('', 'drop-on="canvas edge"');
    await drag(handlesOf(canvas, 'end')[1], { x: 400, y: 82 });
    expect(record(canvas))
      .to.deep.include({ targetPoint: { x: 400, y: 82 } })
      .and.not.to.have.property('target');
    await drag(portOf(canvas, 'c', 'out'), { x: 250, y: 84 });
    await canvas.settled;
    const rider = canvas.graph.edges[1];
    expect(rider).to.include({ source: 'c', target: 'ab' });
    expectNear(pointOn(edgeOf(canvas, rider.id), 1), { x: 250, y: 82 });
  });

  it('move an edge whose ends are both free', async () => {
    const canvas = await mount(
      `<flow-edge id="ab" source-point='{"x":100,"y":100}' target-point='{"x":300,"y":100}'></flow-edge>`,
    );
    await expectOneStep(canvas, () => dragBy({ x: 150, y: 100 }, 20, 60));
    expect(corners(canvas)).to.eql([
      [120, 160],
      [320, 160],
    ]);
  });

  it('keep a bend when a node moves, and through saving and loading', async () => {
    const canvas = await selected('line="avoid"');
    await expectOneStep(canvas, () => drag(pointOn(edgeOf(canvas, 'ab'), 0.4), { x: 260, y: 400 }));
    await dragBy(nodeOf(canvas, 'b'), 100, -180);
    const [text, html] = [canvas.value, canvas.innerHTML];
    const reopened = [
      () => mount('', 'line="avoid"').then((fresh) => Object.assign(fresh, { value: text })),
      () => mount(html),
    ];
    for (const reopen of reopened) {
      const fresh = await reopen();
      await fresh.settled;
      expectNear(fresh.pathOf('ab').nearest({ x: 260, y: 400 }), { x: 260, y: 400 }, 5);
      expectAttached(fresh);
    }
  });

  it('carry the bends along when both nodes move', async () => {
    const canvas = await mount(NODES + edge('a', 'b', `waypoints='[{"x":300,"y":40}]'`));
    canvas.selection = { nodes: ['a', 'b'] };
    await expectOneStep(canvas, () => dragBy(nodeOf(canvas, 'a'), 30, 50));
    expect(record(canvas).waypoints).to.eql([{ x: 330, y: 90 }]);
  });

  it('drop a waypoint that is dragged into line', async () => {
    const canvas = await selected(`line="straight" waypoints='[{"x":400,"y":100}]'`);
    await drag(handlesOf(canvas, 'waypoint')[0], { x: 330, y: 182 });
    expect(record(canvas)).not.to.have.property('waypoints');
  });

  it('slide the segment at a port, which steps aside, and let it go on a double click', async () => {
    for (const line of ['avoid', 'step']) {
      const canvas = await selected(`line="${line}"`);
      const before = corners(canvas);
      await dragBy(handlesOf(canvas, 'segment')[0], 0, -50);
      await canvas.settled;
      expect(corners(canvas).map(([, y]) => y)).to.eql([82, 82, 32, 32, 282, 282]);
      expectAttached(canvas);
      await doubleClick(handlesOf(canvas, 'segment').find((each) => centerOf(each).y === 32));
      await canvas.settled;
      expect(corners(canvas)).to.eql(before);
    }
  });

  it('only ask, in a controlled canvas', async () => {
    const canvas = await selected('', 'controlled');
    const changes = listen(canvas, 'flow-change');
    const middle = pointOn(edgeOf(canvas, 'ab'), 0.5);
    await drag(middle, { x: 400, y: 100 });
    expect(changes.map(({ cause, changes: [{ after }] }) => [cause, after.waypoints])).to.eql([
      ['reshape', [{ x: 400, y: 100 }]],
    ]);
    expectNear(pointOn(edgeOf(canvas, 'ab'), 0.5), middle);
  });

  it('are those that `edge-tools` names, and none if it is locked or the canvas is read-only', async () => {
    const kinds = (canvas) =>
      ['end', 'new-waypoint', 'remove', 'boundary'].map((kind) => handlesOf(canvas, kind).length);
    expect(kinds(await selected())).to.eql([2, 1, 1, 0]);
    expect(kinds(await selected('', 'edge-tools="ends boundary"'))).to.eql([2, 0, 0, 1]);
    expect(kinds(await selected('', `edge-tools='{"remove": false, "waypoints": {"addable": false}}'`))).to.eql([
      2, 0, 0, 0,
    ]);
    expect(kinds(await selected('locked'))).to.eql([0, 0, 0, 0]);
    expect(kinds(await selected('', 'readonly'))).to.eql([0, 0, 0, 0]);
    expect(kinds(await selected('', 'edge-tools="hammer"'))).to.eql([2, 1, 1, 0]);
    expect(
      takeErrors()
        .map(({ message }) => message)
        .join(),
    ).to.include('not "hammer"');
  });

  it('keep their size and their places when the view is zoomed', async () => {
    const canvas = await selected();
    await canvas.zoomTo(0.5);
    const [, end] = handlesOf(canvas, 'end');
    expect(end.getBoundingClientRect().width).to.be.closeTo(12, 0.1);
    expectNear(centerOf(end), centerOf(portOf(canvas, 'b', 'in')));
  });

  it('drag a named HTML label, and keep its place in the document', async () => {
    const canvas = await mount(
      NODES + edge('a', 'b', 'line="step"').replace('></', '><flow-edge-label name="n">Note</flow-edge-label></'),
    );
    const label = canvas.querySelector('flow-edge-label');
    await expectOneStep(canvas, () => drag(label, { x: 250, y: 84 }));
    expectNear(centerOf(label), { x: 250, y: 82 });
    expect(record(canvas).labels).to.eql([{ name: 'n', distance: 0.14 }]);
  });
});

describe('the label editor', () => {
  async function edit(canvas, target, text, last = 'Enter') {
    await doubleClick(target);
    await until(() => partOf(canvas, 'editor'));
    await key('Backspace');
    await type(text);
    await (typeof last === 'string' ? key(last) : click(last));
    expect(partOf(canvas, 'editor')).to.equal(null);
    await canvas.settled;
  }

  it('changes, adds and removes an edge’s labels', async () => {
    const canvas = await mount(NODES + edge('a', 'b', 'line="step" label="old"'));
    const element = edgeOf(canvas, 'ab');
    await edit(canvas, partOf(element, 'label'), 'new');
    await edit(canvas, { x: 220, y: 82 }, 'more');
    expect(record(canvas)).to.deep.include({ label: 'new', labels: [{ text: 'more', distance: 0.08 }] });
    await edit(canvas, { x: 220, y: 82 }, '');
    expect(record(canvas)).not.to.have.property('labels');
  });

  it('keeps the text on a click elsewhere, and drops it on Escape', async () => {
    const canvas = await mount(NODES);
    await edit(canvas, nodeOf(canvas, 'a'), 'kept', { x: 300, y: 450 });
    await edit(canvas, nodeOf(canvas, 'a'), 'lost', 'Escape');
    expect(canvas.graph.getNode('a').label).to.equal('kept');
    await key('Control+z');
    expect(canvas.graph.getNode('a').label).to.equal('a');
  });

  it('edits the data that a template shows', async () => {
    const canvas = await mount('<template data-type="t"><b data-text="data.name"></b></template>');
    canvas.diagram = { nodes: [{ id: 'a', type: 't', x: 50, y: 50, data: { name: 'Ann', age: 3 } }] };
    await canvas.settled;
    await edit(canvas, canvas.querySelector('flow-node b'), 'jo');
    expect(canvas.graph.getNode('a').data).to.eql({ name: 'jo', age: 3 });
  });

  it('stays away from a locked node, and when the page cancels the double click', async () => {
    const canvas = await mount(node('a', 60, 60, 'locked') + node('b', 300, 60));
    await doubleClick(nodeOf(canvas, 'a'));
    canvas.addEventListener('flow-dblclick', (event) => event.preventDefault());
    await doubleClick(nodeOf(canvas, 'b'));
    await canvas.settled;
    expect(partOf(canvas, 'editor')).to.equal(null);
  });
});

describe('splicing', () => {
  const pairs = (canvas) => canvas.graph.edges.map(({ source, target }) => source + target);

  for (const line of ['bezier', 'avoid']) {
    it(`puts a node into the ${line} edge that it is dropped on`, async () => {
      const canvas = await mount(NODES + edge('a', 'b', 'color="red"'), `splice line="${line}"`);
      await expectOneStep(canvas, async () => {
        await hold(nodeOf(canvas, 'c'), plus(pointOn(edgeOf(canvas, 'ab'), 0.5), 5, 5));
        expect(partOf(canvas, 'splice')).not.to.equal(null);
        await release();
      });
      expect([pairs(canvas), canvas.graph.edges[1].color, partOf(canvas, 'splice')]).to.eql([
        ['ac', 'cb'],
        'red',
        null,
      ]);
      expectAttached(canvas, 2);
    });
  }

  it('only moves the node if it is off, or a rule refuses either half', async () => {
    for (const attributes of ['', 'splice']) {
      const canvas = await mount(NODES + edge('a', 'b'), attributes);
      if (attributes) canvas.use({ rules: [({ source }) => source.id !== 'c'] });
      await drag(nodeOf(canvas, 'c'), { x: 330, y: 182 });
      expect([pairs(canvas), canvas.graph.getNode('c').x]).to.eql([['ab'], 270]);
    }
  });
});
