import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { encloses, inflate, overlaps, boxBetween, union } from '../../../../src/core/geometry/box.js';
import { easingCurve } from '../../../../src/core/geometry/easing.js';
import { bezier, LINE_REACH } from '../../../../src/core/geometry/lines.js';
import { Path } from '../../../../src/core/geometry/path.js';
import { middleOfSide } from '../../../../src/core/geometry/sides.js';
import { stepRoute } from '../../../../src/core/geometry/routing/step-route.js';
import { box, check } from '../../../support/arbitraries.js';

const end = fc
  .tuple(box, fc.constantFrom('left', 'right', 'top', 'bottom'), fc.nat(30))
  .map(([each, side, radius]) => ({ ...middleOfSide(each, side), side, box: each, radius }));

describe('lines', () => {
  it('begin and end on their ends, and stay within the reach that culling counts on', () => {
    check(
      fc.property(end, end, fc.boolean(), (source, target, isCurved) => {
        const polyline = (isCurved ? bezier(source, target) : Path.through(stepRoute(source, target), 10)).flatten();
        expect(polyline.pointAt(0)).to.include({ x: source.x, y: source.y });
        expect(polyline.points.at(-1)).to.include({ x: target.x, y: target.y });
        expect(encloses(inflate(union(source.box, target.box), LINE_REACH), polyline.bounds())).to.equal(true);
      }),
      1000,
    );
  });

  it('end as their last stretch does', () => {
    check(
      fc.property(end, end, fc.nat(60), (source, target, length) => {
        const path = Path.through(stepRoute(source, target), 10);
        const [whole, last] = [path.flatten(), path.lastStretch(length)].map((line) =>
          line.pointAt(line.length - length),
        );
        expect(Math.hypot(whole.x - last.x, whole.y - last.y)).to.be.below(1e-6);
      }),
      1000,
    );
  });

  it('in steps are level or plumb, and go round both nodes when those are apart', () => {
    check(
      fc.property(end, end, (source, target) => {
        const route = stepRoute(source, target);
        const areApart = !overlaps(inflate(source.box, 80), target.box);
        route.slice(1).forEach((to, index) => {
          const piece = boxBetween(route[index], to);
          expect(Math.min(piece.width, piece.height)).to.equal(0);
          for (const { box: each } of areApart ? [source, target] : []) {
            if (each.width > 4 && each.height > 4) expect(overlaps(inflate(each, -2), piece)).to.equal(false);
          }
        });
      }),
      1000,
    );
  });
});

describe('easings', () => {
  it('run from 0 to 1, each at its own pace', () => {
    const at = (t) => ['linear', 'ease-in', 'ease-out', 'ease-in-out'].map((name) => easingCurve(name)(t));
    expect([at(0), at(0.25), at(1)]).to.eql([
      [0, 0, 0, 0],
      [0.25, 0.015625, 0.578125, 0.0625],
      [1, 1, 1, 1],
    ]);
  });
});
