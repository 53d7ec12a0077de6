import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { isSafeLink } from '../../../../src/core/model/links.js';
import { readRecord } from '../../../../src/core/model/read-record.js';
import { listIcons } from '../../../../src/core/scene/icon-names.js';
import { iconPathOf } from '../../../../src/core/scene/icons.js';
import { drawingOf } from '../../../../src/core/scene/node-drawing.js';
import { directionOf } from '../../../../src/core/scene/text-direction.js';
import { boundsOfPaths, readPathData } from '../../../../src/core/geometry/path-data.js';
import { check } from '../../../support/arbitraries.js';
import { openScene } from '../../../support/scenes.js';

function draw(fields) {
  const { scene, settle } = openScene({ nodes: [{ id: 'a', x: 0, y: 0, ...fields }] });
  settle();
  const node = scene.nodes.get('a');
  return { scene, node, ...drawingOf(scene, node) };
}
const leftOf = ({ x, width, anchor }) => x - width * { left: 0, center: 0.5, right: 1 }[anchor];
const bare = (text) => text.replace(/\s/g, '');

const words = fc.array(fc.stringMatching(/^[a-zA-Zא-ת-]{1,14}$/), { minLength: 1, maxLength: 14 });
const sized = fc.record(
  {
    label: words.map((each) => each.join(' ')),
    description: words.map((each) => each.join(' ')),
    width: fc.integer({ min: 110, max: 300 }),
    height: fc.integer({ min: 44, max: 200 }),
    shape: fc.constantFrom('pill', 'ellipse', 'decision', 'hexagon', 'note', 'database'),
    fontSize: fc.integer({ min: 8, max: 18 }),
    textAlign: fc.constantFrom('left', 'right'),
    verticalAlign: fc.constantFrom('top', 'bottom'),
    icon: fc.constant('mail'),
  },
  { requiredKeys: ['label', 'width', 'height'] },
);

test('text lies inside its node, and is either whole or ends in an ellipsis', () => {
  check(
    fc.property(sized, (fields) => {
      const { lines } = draw(fields).text;
      for (const line of lines) {
        assert.ok(leftOf(line) >= -0.5 && leftOf(line) + line.width <= fields.width + 0.5, 'across');
        assert.ok(line.y >= -0.5 && line.y + line.height <= fields.height + 0.5, 'down');
      }
      const [shown, whole] = [
        bare(lines.map(({ text }) => text).join('')),
        bare(fields.label + (fields.description ?? '')),
      ];
      assert.ok(shown === whole || (shown.endsWith('…') && whole.startsWith(shown.slice(0, -1))), shown);
    }),
  );
});

test('the size for a text shows it whole, and is the least that is no smaller than the node', () => {
  check(
    fc.property(sized, (fields) => {
      const { scene, node, layout } = draw(fields);
      const size = scene.sizeForText(node.record);
      const grown = draw({ ...fields, ...size }).layout;
      assert.deepEqual([grown.isCut, grown.isBroken], [false, false]);
      assert.ok(size.width >= fields.width && size.height >= fields.height);
      if (!layout.isCut && !layout.isBroken) assert.deepEqual(size, { width: fields.width, height: fields.height });
    }),
  );
});

test('text keeps clear of a thick border, and large text of a thin one', () => {
  const card = { label: 'Weigh each parcel twice', description: 'On the scales', width: 150, height: 90 };
  for (const line of draw({ ...card, borderWidth: 12 }).text.lines)
    assert.ok(line.x >= 14 && line.y >= 11 && line.y + line.height <= 79);
  assert.equal(draw({ ...card, fontSize: 20 }).text.lines[0].x, 10);
});

test('text keeps between the bars of a subroutine', () => {
  const shape = { name: 'path', d: 'M0 0H100V40H0ZM7 0V40M93 0V40' };
  const { lines } = draw({ shape, width: 200, height: 60, label: 'm'.repeat(60) }).text;
  for (const line of lines) assert.ok(leftOf(line) > 14 && leftOf(line) + line.width < 186);
});

test('a group is as wide as its title, unless it has a width', () => {
  const label = 'Evening deliveries to the harbour district';
  const { node, text } = draw({ group: true, label });
  assert.equal(text.lines[0].text, label);
  assert.ok(text.lines[0].x + text.lines[0].width < node.width);
  assert.match(draw({ group: true, label, width: 160, height: 90 }).text.lines[0].text, /^Evening.*…$/);
});

test("a record's own use of a name for its look is kept, and changes nothing", () => {
  const plain = { label: 'Bake', width: 140, height: 50 };
  const names =
    'fill borderColor borderWidth opacity textColor textAlign verticalAlign fontWeight fontStyle fontFamily icon href';
  for (const value of [null, true, -3, ['a'], { b: 1 }, 'javascript:url(x);}']) {
    const own = Object.fromEntries(names.split(' ').map((name) => [name, value]));
    assert.deepEqual(readRecord('node', 'a', own), { id: 'a', ...own });
    // With no page, any text passes for a colour until it is painted.
    if (typeof value !== 'string') assert.deepEqual(draw({ ...plain, ...own }).paint, draw(plain).paint);
    assert.deepEqual(draw({ ...plain, ...own }).style, draw(plain).style);
  }
});

test('only http, https, mailto and relative links are followed', () => {
  for (const link of [
    'https://a.example/x?y:z',
    'HTTP://a.example',
    'mailto:a@b.example',
    '../a',
    '#b',
    '/a:b',
    '?a:b',
  ])
    assert.ok(isSafeLink(link), link);
  for (const link of ['javascript:a()', ' JaVa\tScript:a()', '\0data:text/html,a', 'file:///a', 'blob:a', '', ' ', 3])
    assert.ok(!isSafeLink(link), String(link));
});

test('a paragraph runs the way of its first letter', () => {
  assert.deepEqual(['12. שלום PDF', '«مرحبا»', 'PDF שלום', '42', '日本'].map(directionOf), [
    'rtl',
    'rtl',
    'ltr',
    'ltr',
    'ltr',
  ]);
});

test('every icon fills its square, and keeps inside it', () => {
  for (const name of listIcons()) {
    const { x, y, width, height } = boundsOfPaths(readPathData(iconPathOf(name)));
    assert.ok(Math.min(x, y) > 0.5 && Math.max(x + width, y + height) < 23.5 && Math.max(width, height) > 11, name);
  }
});
