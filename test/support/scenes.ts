// A scene with all of its parts, and no page.
import { Graph } from '../../src/scene/graph.js';
import { Ledger } from '../../src/model/ledger.js';
import { load } from '../../src/model/load.js';
import { EdgeRouter } from '../../src/scene/edges/edge-router.js';
import { Grouper } from '../../src/scene/groups/grouper.js';
import { Scene } from '../../src/scene/scene.js';
import { Shaper } from '../../src/scene/shaper.js';

export const EVERYWHERE = { x: -1e6, y: -1e6, width: 2e6, height: 2e6 };

export function openScene(document, line = 'avoid') {
  const ledger = new Ledger({ rules: [] });
  const scene = new Scene(ledger.store, { direction: 'right', line });
  const router = (scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false }));
  scene.shaper = new Shaper();
  scene.grouper = new Grouper(scene);
  ledger.watch(({ changes }) => scene.follow(changes));
  load(ledger, document, () => {});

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
  return { ledger, scene, router, graph: Graph.over(ledger), settle, routeOf, pointsOf, flawsOf };
}

export function routed(document, line) {
  const opened = openScene(document, line);
  opened.settle();
  return opened;
}
