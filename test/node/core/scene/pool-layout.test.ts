import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { arrangePool, copyBox, sceneOf } from '../../../../src/extend.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { check } from '../../../support/arbitraries.js';

const size = fc.integer({ min: 0, max: 900 });
const fields = fc.record(
  { width: size, height: size, x: size, y: size, headerSize: fc.nat(60), collapsed: fc.boolean() },
  { requiredKeys: [] },
);
const content = fc.option(fc.record({ x: size, y: size, width: size, height: size }), { nil: undefined });

function poolOf(depth) {
  const leaf = fc.record({ fields, content, lanes: fc.constant([]) });
  const lanes = fc.array(depth ? fc.oneof(leaf, poolOf(depth - 1)) : leaf, { minLength: 1, maxLength: 4 });
  return fc.record({ fields, stack: fc.constantFrom('rows', 'columns'), lanes });
}

const treeOf = ({ fields: own, stack, lanes, content: box }, id = 'p') => ({
  record: { ...own, id, group: true, stack },
  lanes: lanes.map((lane, index) => treeOf(lane, `${id}.${index}`)),
  content: box,
});
const everyIn = (tree) => [tree, ...tree.lanes.flatMap(everyIn)];
const assertNear = (a, b) => assert.ok(Math.abs(a - b) < 0.05, `${a} is not ${b}`);

test('lanes fill their pool in order with no gap, and hold their nodes', () => {
  check(
    fc.property(poolOf(2), (given) => {
      const tree = treeOf(given);
      const boxes = arrangePool(tree);
      for (const { record, lanes, content: nodes } of everyIn(tree)) {
        const { open, header } = boxes.get(record.id);
        if (nodes) assert.ok(open.width >= nodes.x + nodes.width && open.height >= nodes.y + nodes.height);
        if (!lanes.length) continue;
        const [axis, thickness, across, length] =
          record.stack === 'rows' ? ['y', 'height', 'x', 'width'] : ['x', 'width', 'y', 'height'];
        const next = { x: header.side === 'left' ? header.size : 0, y: header.side === 'top' ? header.size : 0 };
        for (const box of lanes.map((lane) => boxes.get(lane.record.id))) {
          assertNear(box[axis], next[axis]);
          assertNear(box[across], next[across]);
          assertNear(box[across] + box[length], open[length]);
          assert.ok(box[thickness] > 0);
          next[axis] += box[thickness];
        }
        assertNear(next[axis], open[thickness]);
      }
    }),
  );
});

const lane = (id, more) => ({ id, parent: 'pool', group: true, label: id, ...more });
const step = (id, parent) => ({ id, parent, x: 60, y: 20, width: 100, height: 40 });
const PROCESS = {
  nodes: [
    { id: 'pool', group: true, stack: 'rows', x: 0, y: 0 },
    lane('upper'),
    lane('lower'),
    step('last', 'upper'),
    step('first', 'upper'),
    step('left', 'lower'),
    step('right', 'lower'),
  ],
  edges: ['first left', 'first right', 'left last', 'right last', 'last left'].map((ends) => ({
    source: ends.split(' ')[0],
    target: ends.split(' ')[1],
  })),
};

test('a layout sets nodes out along their own lanes, and keeps the pool whole', async () => {
  const done = await layoutDiagram(PROCESS);
  const { pool, upper, lower, first, left, right, last } = Object.fromEntries(sceneOf(done).nodes);
  assert.ok(first.x + 100 < left.x && left.x + 100 < last.x);
  assert.ok(right.x === left.x && right.y > left.y + 40);
  assert.deepEqual([lower.x, lower.width, lower.y], [upper.x, upper.width, upper.y + upper.height]);
  assert.ok(left.y > lower.y && right.y + 40 < pool.y + pool.height && last.x + 100 < pool.x + pool.width);
  assert.equal(done.nodes[0].height, pool.height);
});

test('a layout leaves a locked node in a lane where it is, and moves the others off it', async () => {
  const nodes = PROCESS.nodes.map((node) => (node.id === 'left' ? { ...node, locked: true } : node));
  const done = await layoutDiagram({ ...PROCESS, nodes });
  assert.deepEqual(copyBox(sceneOf(done).get('left')), copyBox(sceneOf(PROCESS).get('left')));
  const { left, right } = Object.fromEntries(sceneOf(done).nodes);
  assert.ok(Math.abs(right.x - left.x) > 100 || Math.abs(right.y - left.y) > 40);
});

test('an edge lies over a pool that it only crosses', () => {
  const scene = sceneOf({
    nodes: [step('a'), { ...step('b'), y: 900 }, ...PROCESS.nodes],
    edges: [{ id: 'e', source: 'a', target: 'b' }],
  });
  assert.ok(scene.byStacking(scene.get('e'), scene.get('lower')) > 0);
});
