import { expect } from 'chai';
import fc from 'fast-check';
import { it } from 'node:test';
import { directRoute, NEAR_ENOUGH } from '../../../../src/core/geometry/routing/direct.js';
import { search } from '../../../../src/core/geometry/routing/search.js';
import { VisibilityGraph } from '../../../../src/core/geometry/routing/visibility.js';
import { check } from '../../../support/arbitraries.js';
import { passesThrough } from '../../../support/scattered.js';

// Multiples of 20, so that gates and corners are often in line.
const place = fc.nat(20).map((step) => step * 20);
const size = fc.integer({ min: 1, max: 6 }).map((step) => step * 20);
const gates = fc.array(
  fc.record({ x: place, y: place, axis: fc.constantFrom('x', 'y'), way: fc.constantFrom(1, -1), cost: fc.nat(30) }),
  { minLength: 1, maxLength: 4 },
);
const boxes = fc.array(fc.record({ x: place, y: place, width: size, height: size }), { maxLength: 6 });
const MIDDLE = { x: 210, y: 210 };

function searched(starts, goals, obstacles) {
  const area = { x: -500, y: -500, width: 1500, height: 1500 };
  const steps = search(new VisibilityGraph(obstacles, [...starts, ...goals], MIDDLE, area), starts, goals, MIDDLE);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

it('a route of three pieces touches no obstacle, and is called sure only if a search finds none better', () => {
  const seen = { sure: 0, unsure: 0 };
  const property = fc.property(gates, gates, boxes, (starts, goals, obstacles) => {
    const direct = directRoute(starts, goals, MIDDLE, { obstaclesIn: () => obstacles });
    if (!direct) return;
    seen[direct.isSure ? 'sure' : 'unsure']++;
    for (const box of obstacles) expect(passesThrough(direct.points, box, -0.01)).to.equal(false);
    const { cost = Infinity } = searched(starts, goals, obstacles);
    if (direct.isSure) expect(direct.cost).to.be.at.most(cost + NEAR_ENOUGH + 0.5);
  });
  check(property, 2000);
  expect(Math.min(seen.sure, seen.unsure)).to.be.above(10);
});
