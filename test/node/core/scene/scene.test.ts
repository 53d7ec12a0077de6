import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { copyBox, overlaps } from '../../../../src/core/geometry/box.js';
import { registerPortLayout } from '../../../../src/core/geometry/port-layouts.js';
import { Graph } from '../../../../src/core/scene/graph.js';
import { Transactions } from '../../../../src/core/model/transactions.js';
import { load } from '../../../../src/core/model/load.js';
import { Scene } from '../../../../src/core/scene/scene.js';
import { SpatialIndex } from '../../../../src/core/scene/spatial-index.js';
import { box, check, diagram, edits, perform } from '../../../support/arbitraries.js';

function open(document) {
  const transactions = new Transactions({ rules: [] });
  const scene = new Scene(transactions.store, { direction: 'right', line: 'bezier' });
  transactions.watch(({ changes }) => scene.follow(changes));
  load(transactions, document, () => {});
  scene.takeChanged();
  return { transactions, scene, graph: Graph.over(transactions) };
}

/** What is drawn. Where the kit put a node that has no position depends on when it came, so those places are levelled. */
function picture(scene) {
  scene.update();
  for (const node of scene.nodes.values()) {
    if (!node.givenPlace || (!node.givenPlace.x && !node.givenPlace.y)) continue;
    node.givenPlace = { x: 0, y: 0 };
    scene.invalidate(node);
  }
  scene.update();
  const everywhere = { x: -1e6, y: -1e6, width: 2e6, height: 2e6 };
  return [
    ...scene
      .nodesIn(everywhere)
      .sort(scene.byStacking)
      .map((node) => [node.id, copyBox(node), scene.portsOf(node)]),
    ...scene
      .edgesIn(everywhere)
      .sort(scene.byStacking)
      .map((edge) => [edge.id, scene.routeOf(edge).path.toSvg()]),
  ];
}

describe('Scene', () => {
  it('after any edits and loads, equals one built from nothing', () => {
    check(
      fc.property(diagram, edits, diagram, (start, run, other) => {
        const { transactions, scene, graph } = open(start);
        for (const steps of run) {
          perform(graph, steps);
          expect(picture(scene)).to.eql(picture(open(graph.toJSON()).scene));
        }
        load(transactions, other, () => {});
        expect(graph.toJSON()).to.eql(other);
        expect(picture(scene)).to.eql(picture(open(other).scene));
      }),
      100,
    );
  });

  it('places a port on its side when its layout throws or gives no numbers, and says why', () => {
    registerPortLayout('throws', () => JSON.parse('{'));
    registerPortLayout('vague', () => [{ x: NaN, y: 0 }]);
    const ports = ['throws', 'vague'].map((name) => ({ name, layout: name }));
    const { scene } = open({ nodes: [{ id: 'a', x: 0, y: 0, width: 100, height: 40, ports }] });
    for (const { x, y, failure, record } of scene.portsOf(scene.nodes.get('a'))) {
      expect([x, y]).to.eql([100, 20]);
      expect(failure).to.contain(`layout "${record.name}" cannot be used`);
    }
  });

  it('recomputes only what an edit touches', () => {
    const nodes = Array.from({ length: 100 }, (_, id) => ({ id, x: id * 200, y: 0 }));
    const { scene, graph } = open({
      nodes,
      edges: nodes.slice(1).map(({ id }) => ({ id: `e${id}`, source: id - 1, target: id })),
    });
    graph.updateNode('50', { y: 10 });
    expect(scene.takeChanged().map(({ id }) => id)).to.have.members(['50', 'e50', 'e51']);
  });
});

describe('SpatialIndex', () => {
  it('finds what a look at every box finds, through moves and removals', () => {
    const scaled = fc
      .tuple(box, fc.constantFrom(1, 1, 30, 20_000))
      .map(([{ x, y, width, height }, by]) => ({ x: x * by, y: y * by, width: width * by, height: height * by }));
    check(
      fc.property(
        fc.array(fc.tuple(fc.nat(59), fc.option(scaled)), { maxLength: 200, size: 'max' }),
        fc.array(scaled),
        (steps, areas) => {
          const index = new SpatialIndex();
          const items = Array.from({ length: 60 }, (_, name) => ({ name }));
          const present = new Set();
          for (const [name, place] of steps) {
            if (place) index.put(Object.assign(items[name], place, { bounds: place }));
            else index.remove(items[name]);
            present[place ? 'add' : 'delete'](items[name]);
          }
          for (const area of [...areas, ...present]) {
            expect(index.search(area)).to.have.members([...present].filter((item) => overlaps(item, area)));
          }
        },
      ),
    );
  });
});
