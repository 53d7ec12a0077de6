import { centerOf, insetsOf, shifted, stackOf, type DrawnNode, type ExtensionContext } from '../../extend.js';
import { lanesOf, recordOf, shownChildrenOf } from './lanes.js';
import { boxInParent, positionOf } from './node-box.js';

/** Swaps across and down in a pool whose `stack` has been switched, so that its nodes still follow their lanes. */
export function turnPool(context: ExtensionContext, pool: DrawnNode): void {
  const { graph, scene } = context;
  const lanes = lanesOf(context, pool.id);
  const { width, height } = pool.record.collapsed ? recordOf(context, pool.id)! : pool;
  graph.updateNode(pool.id, { width: height, height: width });
  for (const record of lanes) {
    const lane = scene.nodes.get(record.id);
    if (!lane) continue;
    const stack = stackOf(record);
    graph.updateNode(lane.id, { x: lane.position.y, y: lane.position.x });
    if (stack) graph.updateNode(lane.id, { stack: stack === 'rows' ? 'columns' : 'rows' });
    turnPool(context, lane);
  }
  const least = insetsOf(pool.record).side;
  for (const node of lanes.length ? [] : shownChildrenOf(context, pool.id)) {
    const box = boxInParent(context, node);
    const middle = centerOf(box);
    const by = {
      x: Math.max(Math.round(middle.y - box.width / 2), least) - box.x,
      y: Math.max(Math.round(middle.x - box.height / 2), least) - box.y,
    };
    graph.updateNode(node.id, shifted(positionOf(context, node), by));
  }
}
