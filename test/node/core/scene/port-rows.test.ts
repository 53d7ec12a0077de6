import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { controlOf, controlValueOf } from '../../../../src/core/model/controls.js';
import { drawingOf } from '../../../../src/core/scene/node-drawing.js';
import { ANCHOR_SHARES } from '../../../../src/core/scene/node-text.js';
import { createScene } from '../../../../src/core/scene/scene-of.js';
import { check } from '../../../support/arbitraries.js';

const json = fc.jsonValue({ maxDepth: 2 });
const type = fc.constantFrom('text', 'number', 'range', 'checkbox', 'select', 'color', 'knob');
const control = fc.record(
  { type, default: json, min: json, max: json, step: json, options: json },
  { requiredKeys: ['type'] },
);
const port = fc.record(
  { kind: fc.constantFrom('in', 'out'), label: fc.lorem({ maxCount: 8 }), control: fc.oneof(control, json) },
  { requiredKeys: ['kind'] },
);
const ports = fc.array(port, { maxLength: 6 }).map((all) => all.map((each, index) => ({ ...each, name: `p${index}` })));

describe('rows of ports', () => {
  it('keep all text inside the node and apart, and give each port a place of its own, whatever the controls say', () =>
    check(
      fc.property(
        ports,
        json,
        fc.option(fc.integer({ min: 120, max: 400 }), { nil: undefined }),
        (given, value, width) => {
          const record = {
            id: 'n',
            x: 0,
            y: 0,
            width,
            label: 'Title',
            portRows: true,
            ports: given,
            data: { p0: value },
          };
          const scene = createScene({ nodes: [record] });
          const node = scene.nodes.get('n');
          const { text, details } = drawingOf(scene, node);
          const boxes = [...text.lines, ...details.lines].map((line) => {
            const left = line.x - line.width * ANCHOR_SHARES[line.anchor];
            return { left, right: left + line.width, top: line.y, bottom: line.y + line.height };
          });
          for (const [index, a] of boxes.entries()) {
            expect(a.left >= 0 && a.right <= node.width && a.top >= 0 && a.bottom <= node.height).to.equal(true);
            for (const b of boxes.slice(index + 1))
              expect(a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top).to.equal(true);
          }
          expect(new Set(scene.portsOf(node).map(({ x, y }) => `${x} ${y}`)).size).to.equal(given.length);
        },
      ),
    ));
});

describe('the value of a control', () => {
  const valueOf = (given, data?) => controlValueOf({ id: 'n', data }, { name: 'a', kind: 'in', control: given });

  it('is the node’s own, or else the default, or else what the empty control shows', () => {
    expect(valueOf({ type: 'number', default: 3 }, { a: 0 })).to.equal(0);
    expect(valueOf({ type: 'number', default: 3 })).to.equal(3);
    expect(valueOf({ type: 'range', min: 5 })).to.equal(5);
    expect(valueOf({ type: 'select', options: [{ value: 2, label: 'Two' }] })).to.equal(2);
    expect(valueOf({ type: 'knob' }, { a: 1 })).to.equal(undefined);
  });

  it('moves in hundredths on a slider from 0 to 1', () => {
    expect(controlOf({ name: 'a', control: { type: 'range', max: 1 } }).step).to.equal(0.01);
  });
});
