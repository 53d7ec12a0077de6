// A scene with all of its parts, and no page.
import { Graph } from '../../src/core/scene/graph.js';
import { Transactions } from '../../src/core/model/transactions.js';
import { load } from '../../src/core/model/load.js';
import { EdgeRouter } from '../../src/core/scene/edges/edge-router.js';
import { Nesting } from '../../src/core/scene/nesting.js';
import { Scene } from '../../src/core/scene/scene.js';
import { ShapeOutlines } from '../../src/core/scene/shape-outlines.js';

export const EVERYWHERE = { x: -1e6, y: -1e6, width: 2e6, height: 2e6 };

export function openScene(document, line = 'avoid') {
  const transactions = new Transactions({ rules: [] });
  const scene = new Scene(transactions.store, { direction: 'right', line });
  const router = (scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false }));
  scene.shapes = new ShapeOutlines();
  scene.nesting = new Nesting(scene);
  transactions.watch(({ changes }) => scene.follow(changes));
  load(transactions, document, () => {});

  /** Does all the routing that is due, or `most` slices of it. Gives how many that took. */
  function settle(most = Infinity) {
    let slices = 0;
    scene.update();
    while (router.isBusy && slices < most) router.work(() => ++slices <= most, EVERYWHERE);
    router.publish();
    return slices;
  }
  const routeOf = (id) => scene.routeOf(scene.edges.get(id));
  const pointsOf = (id) => {
    const { source, target, points = [source, target] } = routeOf(id);
    return points.map(({ x, y }) => ({ x, y }));
  };
  const flawsOf = (id) => router.flawsOf(scene.edges.get(id));
  return { transactions, scene, router, graph: Graph.over(transactions), settle, routeOf, pointsOf, flawsOf };
}

export function routed(document, line) {
  const opened = openScene(document, line);
  opened.settle();
  return opened;
}
