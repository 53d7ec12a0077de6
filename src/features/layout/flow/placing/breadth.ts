import type { Side } from '../../../../extend.js';
import type { JobLane } from '../../job/job.js';
import { inOrder, type Level, type Vertex } from '../graph/graph.js';
import { EDGE_SPACING, STUB } from './ends.js';

// Fits a level's box round its vertices, across the flow.

/** How much wider a group may become so that its edges pass its title without a step. */
const MOST_WIDENING = 120;

/** The room inside each border of a level. */
export function insetsOf({ group, axes }: Level): Record<Side, number> {
  const { side = 0, top = 0, pool } = group?.container ?? {};
  if (!pool) return axes.sidesToFlow({ left: side, right: side, top, bottom: side });
  return axes.sidesToFlow({ left: pool.before, top: pool.before, right: pool.after, bottom: pool.after });
}

function extentOf(vertices: readonly Vertex[]): [top: number, bottom: number] {
  let [top, bottom] = [Infinity, -Infinity];
  for (const { y, height, margin } of vertices) {
    top = Math.min(top, y - margin.top);
    bottom = Math.max(bottom, y + height + margin.bottom);
  }
  return vertices.length ? [top, bottom] : [0, 0];
}

/** Stacks the lanes of a pool, each with its vertices in its middle. */
function stackLanes(level: Level, lanes: readonly JobLane[]): void {
  const { box, group, axes } = level;
  const members = lanes.map((): Vertex[] => []);
  for (const vertex of level.vertices) members[vertex.lane]!.push(vertex);
  let next = (box.y = axes.boxToFlow(group!).y);
  group!.laneSizes = lanes.map(({ leastSize, padding, gap }, lane) => {
    const [top, bottom] = extentOf(members[lane]!);
    const size = Math.ceil(Math.max(bottom - top + padding * 2, leastSize));
    const shift = next + gap + (size - top - bottom) / 2;
    for (const vertex of members[lane]!) vertex.y += shift;
    next += gap + size;
    return size;
  });
  box.height = next - box.y;
}

/** Where the flow runs up or down, a group is as wide as its title needs, and the gates on its top are beside that. */
function makeRoomForTitle({ group, axes, layers, box }: Level): void {
  const { side, leastWidth, titleWidth = leastWidth } = group!.container!;
  const gates = inOrder((axes.direction === 'down' ? layers[0]! : layers.at(-1)!).left);
  const firstFree = titleWidth + STUB;
  const width = Math.max(box.height, leastWidth, gates.length && firstFree + (gates.length - 1) * EDGE_SPACING + side);
  const spare = width - box.height;
  // The nodes are in the middle, unless their edges are straighter with them further from the title.
  const lack = gates.length ? box.y + firstFree - gates[0]!.y : 0;
  const lead = lack < spare + MOST_WIDENING ? Math.max(lack, spare / 2) : spare / 2;
  box.y -= lead;
  box.height = Math.max(width, box.height + lead);
  let free = box.y + firstFree;
  for (const gate of gates) {
    gate.y = Math.max(gate.y, free);
    free = gate.y + EDGE_SPACING;
    box.height = Math.max(box.height, gate.y + side - box.y);
  }
}

/** Sets the `y` and the `height` of a level's box. */
export function fitBreadth(level: Level): void {
  const { group, axes, box } = level;
  const pool = group?.container?.pool;
  if (pool) return stackLanes(level, pool.lanes);
  const [[top, bottom], insets] = [extentOf(level.vertices), insetsOf(level)];
  box.y = top - insets.top;
  box.height = bottom + insets.bottom - box.y;
  if (group && (axes.direction === 'down' || axes.direction === 'up')) makeRoomForTitle(level);
}
