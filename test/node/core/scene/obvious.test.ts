import { expect } from 'chai';
import fc from 'fast-check';
import { it } from 'node:test';
import { routeAround } from '../../../../src/core/geometry/routing/orthogonal.js';
import { BEND_COST } from '../../../../src/core/geometry/routing/search.js';
import { obviousRoute } from '../../../../src/core/scene/edges/obvious.js';
import { check } from '../../../support/arbitraries.js';
import { judge, passesThrough } from '../../../support/scattered.js';
import { routed } from '../../../support/scenes.js';

const place = fc.nat(700);
const box = fc.record({ x: place, y: place, width: fc.nat(260), height: fc.nat(200) });
const boxes = fc.array(box, { minLength: 2, maxLength: 5 });

function priceOf({ points, source, target }) {
  return judge([], [points]).length + points.length * BEND_COST + source.cost + target.cost;
}

function searched(request) {
  const steps = routeAround(request);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

it('an obvious route keeps its distance from other nodes, and a search finds none better', () => {
  const seen = { 2: 0, 3: 0 };
  const property = fc.property(boxes, (all) => {
    const nodes = all.map((each, id) => ({ ...each, id: `n${id}` }));
    const { scene, router } = routed({ nodes, edges: [{ id: 'e', source: 'n0', target: 'n1' }] });
    const { request } = router.obstacleRouter.jobOf(scene.edges.get('e'));
    const obvious = obviousRoute(request);
    if (!obvious) return;
    seen[obvious.points.length]++;
    nodes.forEach((node, index) =>
      expect(passesThrough(obvious.points, node, index < 2 ? -0.01 : 13.9)).to.equal(false),
    );
    expect(priceOf(obvious)).to.be.at.most(priceOf(searched(request)) + 1);
  });
  check(property, 1000);
  expect(Math.min(seen[2], seen[3])).to.be.above(30);
});

it('an edge that has had an obvious route sees a node that comes into its way, and goes straight once it has left', () => {
  const size = { width: 100, height: 40 };
  const { graph, settle, pointsOf } = routed({
    nodes: [
      { id: 'a', x: 0, y: 0, ...size },
      { id: 'b', x: 400, y: 0, ...size },
      { id: 'c', x: 200, y: 900, ...size },
    ],
    edges: [{ id: 'e', source: 'a', target: 'b' }],
  });
  const straight = [100, 400].map((x) => ({ x, y: 20 }));
  expect(pointsOf('e')).to.deep.equal(straight);
  graph.updateNode('c', { y: 0 });
  settle();
  expect(passesThrough(pointsOf('e'), graph.getNode('c'), 9)).to.equal(false);
  graph.updateNode('c', { y: 900 });
  settle();
  expect(pointsOf('e')).to.deep.equal(straight);
});
