import { endOf, extentInFlow, flowOf, unionOf, type Box } from '../../extend.js';
import type { Arrangement, Job } from './job/job.js';

/**
 * Puts a subgraph's inputs in a line before all other nodes, and its outputs after them. Most algorithms know nothing of
 * sockets, and none sees one that has no edge along with the rest.
 */
export function withSocketsOutside({ nodes, edges, settings }: Job, done: Arrangement): Arrangement {
  const content = nodes.some(({ socket }) => socket) && unionOf(done.boxes.filter((_, index) => !nodes[index]!.socket));
  if (!content) return done;
  const flow = flowOf(settings.direction);
  const { along, across, sign } = flow;
  const boxes = [...done.boxes];
  for (const [way, side] of [
    ['in', -1],
    ['out', 1],
  ] as const) {
    const free = nodes.flatMap(({ socket, role }, index) => (socket === way && role === 'free' ? index : []));
    const border = extentInFlow(content, flow, side);
    /** How far a box lies beyond the other nodes. */
    const gapOf = (box: Box): number => (extentInFlow(box, flow, side === 1 ? -1 : 1) - border) * sign * side;
    const gaps = free.map((index) => gapOf(boxes[index]!));
    if (gaps.every((gap) => gap > 0)) continue;
    const gap = Math.max(settings.layerSpacing, ...gaps);
    let next = -Infinity;
    for (const index of free.sort((a, b) => boxes[a]![across] - boxes[b]![across])) {
      const box = (boxes[index] = { ...boxes[index]! });
      box[along] += (gap - gapOf(box)) * sign * side;
      box[across] = Math.max(box[across], next);
      next = endOf(box, across) + settings.spacing;
    }
  }
  const stays = (index: number): boolean =>
    boxes[index]!.x === done.boxes[index]!.x && boxes[index]!.y === done.boxes[index]!.y;
  const routes = edges.map(({ source, target }, index) =>
    stays(source) && stays(target) ? done.routes?.[index] : undefined,
  );
  return { ...done, boxes, routes };
}
