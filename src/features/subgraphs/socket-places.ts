import {
  extentInFlow,
  flowOf,
  isPlaced,
  middleOn,
  pointInFlow,
  SIZE_KEY,
  topLeftFor,
  unionOf,
  type Box,
  type ExtensionContext,
  type NodeRecord,
  type Point,
  type Size,
} from '../../extend.js';
import { isSocketIn, portNameOf, type Way } from './sockets.js';

// Places here count from the origin of a subgraph's own view.

/** Between the sockets and the other nodes, and between two sockets. */
const CLEARANCE = 96;
const GAP = 16;
/** The room that is left for nodes in a subgraph that has none yet. */
const EMPTY: Box = { x: 240, y: 80, width: 160, height: 44 };

/** Sockets are placed before they are drawn. */
function sizeOf({ scene }: ExtensionContext, socket: Readonly<NodeRecord>): Size {
  return scene.sizeForText({ id: '', shape: 'pill', label: socket.label ?? portNameOf(socket) });
}

/**
 * The positions of sockets in a line before or after the box of the other nodes. They keep their order, and each
 * middle is as near as it can be to where it is wanted across the flow.
 */
export function lineUp(
  context: ExtensionContext,
  content: Box,
  way: Way,
  sockets: readonly { record: NodeRecord; wanted: number }[],
): Point[] {
  const { scene, input } = context;
  const flow = flowOf(scene.settings.direction);
  const side = way === 'in' ? -1 : 1;
  const sizes = sockets.map(({ record }) => sizeOf(context, record));
  const pitch = sizes.reduce((most, size) => Math.max(most, size[SIZE_KEY[flow.across]]), 0) + GAP;
  // Sockets that would overlap form a run, which lies evenly about where its members are wanted.
  const runs: { start: number; count: number }[] = [];
  for (const { wanted } of sockets) {
    let run = { start: wanted, count: 1 };
    for (let last; (last = runs.at(-1)) && last.start + last.count * pitch > run.start; runs.pop()) {
      const count = last.count + run.count;
      run = { start: (last.start * last.count + (run.start - last.count * pitch) * run.count) / count, count };
    }
    runs.push(run);
  }
  const middles = runs.flatMap(({ start, count }) =>
    Array.from({ length: count }, (_, index) => start + index * pitch),
  );
  return sizes.map((size, index) => {
    const ahead = extentInFlow(content, flow, side) + (CLEARANCE + size[SIZE_KEY[flow.along]] / 2) * flow.sign * side;
    return input.onGrid(topLeftFor(size, pointInFlow(flow, ahead, middles[index]!)));
  });
}

/** A node's box as it is drawn, or else as far as its record tells. With neither, the kit has yet to place it. */
function boxOf({ scene, doc }: ExtensionContext, node: Readonly<NodeRecord>): Box | undefined {
  const drawn = scene.nodes.get(node.id);
  if (drawn) return drawn.bounds;
  if (!isPlaced(node)) return undefined;
  const { x = 0, y = 0, width = 160, height = 44 } = doc.recordWithDefaults(node.id)!;
  return { x, y, width, height };
}

/** Where a further socket goes: after the last of its kind, or else beside the other nodes. */
export function nextPlaceFor(context: ExtensionContext, socket: NodeRecord): Point | undefined {
  const { graph, scene, input } = context;
  const flow = flowOf(scene.settings.direction);
  const children = graph.childrenOf(socket.parent!);
  const boxesOf = (nodes: readonly NodeRecord[]): Box[] => nodes.flatMap((node) => boxOf(context, node) ?? []);
  const [last] = boxesOf(children.filter((node) => node.socket === socket.socket)).sort(
    (a, b) => b[flow.across] - a[flow.across],
  );
  if (last) {
    const aside = last[flow.across] + last[SIZE_KEY[flow.across]] + GAP;
    return input.onGrid(pointInFlow(flow, last[flow.along], aside));
  }
  const others = children.filter((node) => !isSocketIn(graph, node));
  const content = others.length ? unionOf(boxesOf(others)) : EMPTY;
  return (
    content && lineUp(context, content, socket.socket!, [{ record: socket, wanted: middleOn(content, flow.across) }])[0]
  );
}
