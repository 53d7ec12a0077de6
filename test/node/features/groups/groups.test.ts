import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { copyBox, encloses } from '../../../../src/core/geometry/box.js';
import { equalGaps, snapShift } from '../../../../src/features/guides/alignments.js';
import { resized } from '../../../../src/features/handles/resized.js';
import { check, perform } from '../../../support/arbitraries.js';
import { passesThrough } from '../../../support/scattered.js';
import { EVERYWHERE, routed } from '../../../support/scenes.js';

const name = fc.nat(7).map((index) => `n${index}`);
const place = fc.integer({ min: -200, max: 400 });
const some = (fields) => fc.record(fields, { requiredKeys: [] }).map((each) => ({ ...each }));
const fields = some({
  x: place,
  y: place,
  width: fc.nat(200),
  parent: name,
  group: fc.boolean(),
  collapsed: fc.boolean(),
  hidden: fc.nat(5).map((each) => !each),
  z: fc.nat(2),
});
const document = fc.record({
  // A parent comes earlier by name, so there is no circle, but anywhere in the list.
  nodes: fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 }).chain((order) =>
    fc.tuple(
      ...order.map((index) =>
        fields.map((each) => ({
          x: 0,
          y: 0,
          ...each,
          id: `n${index}`,
          parent: each.parent < `n${index}` ? each.parent : undefined,
        })),
      ),
    ),
  ),
  edges: fc.array(fc.record({ source: name, target: name })),
});
const step = fc.oneof(
  { arbitrary: fc.tuple(fc.constant('updateNode'), name, fields), weight: 5 },
  fc.tuple(fc.constant('updateNode'), name, fc.constant({ parent: undefined, width: undefined })),
  fc.tuple(fc.constant('removeNode'), name),
);

function picture({ scene, settle }) {
  settle();
  const items = [...scene.nodesIn(EVERYWHERE), ...scene.edgesIn(EVERYWHERE)].sort(scene.byStacking);
  return items.map((item) => [item.id, item.kind === 'node' ? copyBox(item) : scene.routeOf(item).path.toSvg()]);
}

describe('groups in the scene', () => {
  it('after any edits and undos, equal those built from nothing', () => {
    check(
      fc.property(document, fc.array(fc.tuple(step, fc.nat(3))), (start, steps) => {
        const opened = routed(start, 'straight');
        for (const [each, undoes] of steps) {
          perform(opened.graph, [each]);
          opened.settle();
          if (!undoes) opened.graph.undo();
        }
        expect(picture(opened)).to.eql(picture(routed(opened.graph.toJSON(), 'straight')));
      }),
      600,
    );
  });

  it('wrap their nodes, lie under them, and end every edge on something that is seen', () => {
    check(
      fc.property(document, (start) => {
        const { scene, graph } = routed(start, 'straight');
        for (const node of scene.nodesIn(EVERYWHERE).filter(({ parent }) => parent)) {
          const { group, width } = graph.getNode(node.parent.id);
          if (group && width === undefined) expect(encloses(node.parent, node.bounds)).to.equal(true);
          expect(node.layer).to.be.above(node.parent.layer);
        }
        for (const { source, target, layer } of scene.edgesIn(EVERYWHERE)) {
          for (const end of [source, target])
            expect([end.hidden, layer > (end.parent?.layer ?? -1)]).to.eql([false, true]);
        }
      }),
      400,
    );
  });

  it('are no obstacle to their own edges, and hide theirs when collapsed', () => {
    const box = (id, x, y, more) => ({ id, x, y, width: 80, height: 40, ...more });
    const { pointsOf, scene, graph, settle } = routed({
      nodes: [
        { id: 'g', x: 0, y: 0, group: true },
        box('a', 0, 0, { parent: 'g' }),
        box('b', 600, 0, { parent: 'g' }),
        { id: 'shut', x: 250, y: -200, width: 200, height: 400, group: true, collapsed: true },
        box('inside', 20, 200, { parent: 'shut' }),
      ],
      edges: [{ id: 'e', source: 'a', target: 'b' }],
    });
    expect(pointsOf('e')).to.have.length(2);
    graph.updateNode('shut', { collapsed: false });
    settle();
    expect(passesThrough(pointsOf('e'), scene.nodes.get('shut'))).to.equal(false);
  });
});

describe('resizing', () => {
  it('keeps to its limits and its ratio, and leaves the opposite side where it is', () => {
    const length = fc.integer({ min: 30, max: 200 });
    const way = fc.constantFrom(-1, 0, 1);
    const point = (each) => fc.record({ x: each, y: each });
    check(
      fc.property(
        length,
        length,
        point(way).filter(({ x, y }) => x || y),
        point(place),
        fc.boolean(),
        fc.boolean(),
        (width, height, handle, to, keeps, reverses) => {
          const limits = {
            least: { width: 20, height: 30 },
            most: { width: 300, height: 250 },
            ratio: keeps ? width / height : undefined,
            reverses,
          };
          const box = resized({ width, height }, handle, to, limits);
          expect(box.width).to.be.within(19.99, 300.01);
          expect(box.height).to.be.within(29.99, 250.01);
          if (keeps) expect(box.width / box.height).to.be.closeTo(width / height, 1e-9);
          const pin = (width * (1 - handle.x)) / 2;
          const marks = handle.x ? [box.x, box.x + box.width] : [box.x + box.width / 2];
          expect(Math.min(...marks.map((mark) => Math.abs(mark - pin)))).to.be.below(1e-9);
        },
      ),
      1000,
    );
  });
});

describe('guides', () => {
  const at = (x, y = 0, width = 50) => ({ x, y, width, height: 20 });

  it('snap sides to sides and middles to middles, within reach', () => {
    const other = [at(100, 300, 80)];
    expect([97, 113, 133, 177, 160].map((x) => snapShift(at(x), other, 'x', 6))).to.eql([3, 2, -3, 3, 0]);
  });

  it('snap to a gap that is in the row, or half way between two, and mark the equal ones', () => {
    expect(snapShift(at(184), [at(0), at(90)], 'x', 6)).to.equal(-4);
    expect(snapShift(at(103), [at(0), at(200)], 'x', 6)).to.equal(-3);
    expect(equalGaps(at(180), [at(0), at(90), at(400)], 'x').map(([a, b]) => [a.x, b.x])).to.eql([
      [140, 180],
      [50, 90],
    ]);
    expect(equalGaps(at(181), [at(0), at(90)], 'x')).to.eql([]);
  });
});
