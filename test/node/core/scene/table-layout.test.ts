import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { drawingOf } from '../../../../src/core/scene/node-drawing.js';
import { Graph } from '../../../../src/model.js';
import { check } from '../../../support/arbitraries.js';
import { openScene } from '../../../support/scenes.js';

function draw(fields) {
  const { scene, settle } = openScene({ nodes: [{ id: 'a', x: 0, y: 0, label: 'T', ...fields }] });
  settle();
  const node = scene.nodes.get('a');
  return { node, ...drawingOf(scene, node) };
}

const rowsWith = (...lists) => lists.map((cells, index) => ({ name: `r${index}`, cells }));
const isNear = (a, b) => Math.abs(a - b) < 1e-6;

test('rows and columns fill a table, and the text of each cell stays in it', () => {
  const cells = fc.array(fc.oneof(fc.string({ maxLength: 40 }), fc.constantFrom(7, null, 'a\nb')), { maxLength: 5 });
  const fields = fc.record(
    {
      rows: fc.array(cells, { minLength: 1, maxLength: 8 }).map((lists) => rowsWith(...lists)),
      width: fc.integer({ min: 200, max: 700 }),
      height: fc.integer({ min: 0, max: 500 }),
      headerSize: fc.integer({ min: 0, max: 60 }),
      columnWidths: fc.array(fc.integer({ min: 30, max: 40 }), { maxLength: 3 }),
    },
    { requiredKeys: ['rows'] },
  );
  check(
    fc.property(fields, (given) => {
      const { node, details } = draw(given);
      const { header, rows, columns } = node.table;
      assert.equal(node.width, given.width ?? node.width);
      assert.ok(isNear(columns.at(-1).x + columns.at(-1).width, node.width));
      assert.equal(rows[0].y, header);
      assert.ok(isNear(rows.at(-1).y + rows.at(-1).height, node.height));
      assert.ok(node.height >= (given.height ?? 0) - 1e-6);
      for (const line of details.lines) {
        const { row } = rows.find(({ y, height }) => line.y >= y && line.y + line.height <= y + height + 1e-6);
        const index = columns.findLastIndex(({ x }) => x < line.x);
        const end = index === row.cells.length - 1 ? node.width : columns[index].x + columns[index].width;
        assert.ok(line.x + line.width <= end, `${line.text} leaves its cell`);
      }
    }),
  );
});

test('a row that runs on widens the table, and not its first column', () => {
  const keys = [
    ['PK', 'id'],
    ['FK', 'user'],
  ];
  const long = 'a method with many long parameters';
  const [plain, wide] = [draw({ rows: rowsWith(...keys) }), draw({ rows: rowsWith(...keys, [long]) })];
  assert.equal(wide.node.table.columns[1].x, plain.node.table.columns[1].x);
  assert.equal(wide.details.lines.at(-1).text, long);
});

test('given lengths are kept: the header, the columns, and a height that the rows share', () => {
  const { table } = draw({
    rows: rowsWith(['PK', 'id'], ['', 'name']),
    ...{ width: 200, height: 90, headerSize: 30, columnWidths: [30, 170] },
  }).node;
  assert.deepEqual(table.columns.map(Object.values), [
    [0, 30],
    [30, 170],
  ]);
  assert.deepEqual(
    table.rows.map(({ y }) => y),
    [30, 60],
  );
});

test('collapsed, a table is its header, as wide as it was', () => {
  const rows = rowsWith(['a rather long name of a column', 'text']);
  for (const size of [{}, { width: 300, height: 200 }]) {
    const [open, shut] = [draw({ rows, ...size }).node, draw({ rows, ...size, collapsed: true }).node];
    assert.deepEqual([shut.width, shut.height, shut.table.rows], [open.width, open.table.header, []]);
  }
});

test("an app's own use of the new names draws as it did, and is saved as it was", () => {
  const own = [{ rows: 3 }, { rows: ['a'] }, { rows: [{ name: 'a' }] }, { rows: [] }, { stack: 'node', page: 'intro' }];
  const plain = draw({});
  for (const fields of own) {
    const { node, ...drawing } = draw(fields);
    assert.deepEqual({ ...drawing, node: plain.node }, plain);
    assert.deepEqual([node.width, node.height, node.hidden], [plain.node.width, plain.node.height, false]);
    const record = { id: 'a', ...fields };
    assert.deepEqual(new Graph({ nodes: [record] }).toJSON().nodes, [record]);
  }
});
