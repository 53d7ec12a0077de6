import { Graph, layout } from '@dagrejs/dagre';
import {
  centerOf,
  endOf,
  EXIT_SIDE,
  flowOf,
  middleOfSide,
  middleOn,
  OPPOSITE_SIDE,
  pointInFlow,
  shifted,
  SIZE_KEY,
  topLeftFor,
  withoutStraightPoints,
  type Flow,
  type Point,
  type Side,
} from '../../../extend.js';
import { moveTo, type Algorithm, type Block, type Link } from '../job/blocks.js';
import type { JobPort, LayoutSettings, Route } from '../job/job.js';

const RANK_DIRECTIONS = { right: 'LR', down: 'TB', left: 'RL', up: 'BT' } as const;
const ALIGNMENTS = { start: 'UL', center: undefined, end: 'UR' } as const;

/** An edge as dagre leaves it. `x` and `y` are the middle of its label. */
interface LaidEdge extends Partial<Point> {
  labelpos: string;
  /** One on each of its nodes, and one in each row of nodes or labels between. */
  points?: Point[];
}

/** How far the nodes or the labels of each row reach from its middle, by where that is along the flow. */
type Rows = Map<number, number>;

const rowAt = (point: Point, { along }: Flow): number => Math.round(point[along]);

/** The points from a block's end to the lane by which an edge leaves its row by the side `wanted`, heading `toward` a point. */
function wayOut(
  block: Block,
  port: JobPort | undefined,
  wanted: Side,
  toward: Point,
  flow: Flow,
  gap: number,
): Point[] {
  if (!port) return [middleOfSide(block, wanted)];
  const { along, across } = flow;
  const end = shifted({ x: port.x, y: port.y }, block);
  if (port.side === wanted) return [end];
  const around = { x: block.x - gap, y: block.y - gap, width: block.width + gap * 2, height: block.height + gap * 2 };
  const beyond = middleOfSide(around, port.side);
  if (port.side !== OPPOSITE_SIDE[wanted]) return [end, pointInFlow(flow, end[along], beyond[across])];
  const beside = toward[across] < middleOn(block, across) ? around[across] : endOf(around, across);
  return [end, pointInFlow(flow, beyond[along], end[across]), pointInFlow(flow, beyond[along], beside)];
}

/** A route that passes each row where dagre has kept room for it, and steps across in the middle of the gaps between. */
function routeOf(link: Link, laid: LaidEdge, rows: Rows, { direction, spacing }: LayoutSettings): Route {
  const flow = flowOf(direction);
  const { along, across } = flow;
  const [from, to] = [centerOf(link.source), centerOf(link.target)];
  const way = Math.sign(to[along] - from[along]);
  const out = way === flow.sign ? EXIT_SIDE[direction] : OPPOSITE_SIDE[EXIT_SIDE[direction]];
  const passes = laid.points!.slice(1, -1).filter((point) => rows.has(rowAt(point, flow)));
  const start = wayOut(link.source, link.sourcePort, out, passes[0] ?? to, flow, spacing / 2);
  const end = wayOut(link.target, link.targetPort, OPPOSITE_SIDE[out], passes.at(-1) ?? from, flow, spacing / 2);
  const lanes = [
    pointInFlow(flow, from[along], start.at(-1)![across]),
    ...passes,
    pointInFlow(flow, to[along], end.at(-1)![across]),
  ];
  const borderOf = (lane: Point, side: number): number => lane[along] + rows.get(rowAt(lane, flow))! * side;
  const steps = lanes.slice(1).flatMap((next, index) => {
    const middle = (borderOf(lanes[index]!, way) + borderOf(next, -way)) / 2;
    return [lanes[index]!, next].map((lane) => pointInFlow(flow, middle, lane[across]));
  });
  return {
    points: withoutStraightPoints([...start, ...steps, ...end.reverse()]),
    sourceSide: link.sourcePort?.side ?? out,
    targetSide: link.targetPort?.side ?? OPPOSITE_SIDE[out],
    label: link.label && { x: laid.x!, y: laid.y! },
  };
}

export const dagre: Algorithm = {
  isDirected: true,
  place({ blocks, links }, settings) {
    const { direction, spacing, layerSpacing, align = 'center' } = settings;
    const graph = new Graph({ multigraph: true });
    graph.setGraph({
      rankdir: RANK_DIRECTIONS[direction],
      align: ALIGNMENTS[align],
      nodesep: spacing,
      ranksep: layerSpacing,
    });
    // Dagre keeps its nodes in plain objects, where some ids would be unsafe.
    const ids = new Map(blocks.map((block, index) => [block, `n${index}`]));
    for (const [{ width, height }, id] of ids) graph.setNode(id, { width, height });
    const edges = links.map(({ source, target, label }, index) => {
      const edge: LaidEdge = { ...label, labelpos: 'c' };
      graph.setEdge(ids.get(source)!, ids.get(target)!, edge, `e${index}`);
      return edge;
    });
    layout(graph as Parameters<typeof layout>[0]);

    for (const [block, id] of ids) moveTo(block, topLeftFor(block, graph.node(id) as Point));
    const flow = flowOf(direction);
    const rows: Rows = new Map();
    const labels = links.flatMap(({ label }, index) =>
      label ? { ...label, ...topLeftFor(label, edges[index] as Point) } : [],
    );
    for (const box of [...blocks, ...labels]) {
      const row = rowAt(centerOf(box), flow);
      rows.set(row, Math.max(rows.get(row) ?? 0, box[SIZE_KEY[flow.along]] / 2));
    }
    links.forEach((link, index) => {
      if (link.bending !== 'none') link.route = routeOf(link, edges[index]!, rows, settings);
    });
  },
};
