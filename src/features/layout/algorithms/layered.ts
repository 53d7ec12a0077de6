import type { ElkExtendedEdge, ElkNode, LayoutOptions } from 'elkjs/lib/elk.bundled.js';
import {
  boxAround,
  centerOf,
  EXIT_SIDE,
  facingSide,
  middleOfSide,
  OPPOSITE_SIDE,
  Polyline,
  withoutStraightPoints,
  type Box,
  type Point,
  type Side,
} from '../../../extend.js';
import { moveTo, type Algorithm, type Block, type BlockGraph } from '../job/blocks.js';
import type { JobPort, LayoutSettings } from '../job/job.js';
import { runElk } from './elk.js';

const COMPASS: Readonly<Record<Side, string>> = { top: 'NORTH', right: 'EAST', bottom: 'SOUTH', left: 'WEST' };
/** Above this many nodes and edges, ELK is asked for its quicker methods. */
const LARGE = 600;

function spacings({ spacing, layerSpacing }: LayoutSettings): LayoutOptions {
  return {
    'elk.spacing.nodeNode': `${spacing}`,
    'elk.spacing.edgeNode': `${spacing / 2}`,
    'elk.spacing.edgeEdge': '14',
    'elk.layered.spacing.nodeNodeBetweenLayers': `${layerSpacing}`,
    'elk.layered.spacing.edgeNodeBetweenLayers': `${Math.min(layerSpacing / 2, 28)}`,
    'elk.layered.spacing.edgeEdgeBetweenLayers': '14',
    'elk.layered.mergeEdges': 'true',
    // A loop then runs in the order in which it is reached, and only its last edge leads back.
    'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
    'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
  };
}

/** ELK gets ids of its own, since it has one space for nodes, ports and edges. */
function graphOf({ blocks, links }: BlockGraph, settings: LayoutSettings, shapes: Map<Block, ElkNode>): ElkNode {
  const shapeOf = (block: Block): ElkNode => {
    const shape: ElkNode = { id: `n${shapes.size}`, ports: [] };
    shapes.set(block, shape);
    if (!block.isOpen) return Object.assign(shape, { width: block.width, height: block.height });
    const { side, top, leastWidth } = block.container!;
    const spare = Math.max(leastWidth - side * 2 - block.children[0]!.width, 0);
    const padding = `[top=${top},left=${side},bottom=${side},right=${side + spare}]`;
    return Object.assign(shape, {
      children: block.children.map(shapeOf),
      layoutOptions: { ...spacings(settings), 'elk.padding': padding },
    });
  };
  const children = blocks.map(shapeOf);

  // An end with no port gets one in the middle of its side. Else an edge that leads back would lie on those that lead on.
  const endOn = (block: Block, port: JobPort | undefined, usual: Side): string => {
    const shape = shapes.get(block)!;
    if (block.isOpen) return shape.id;
    const { x, y } = port ?? middleOfSide({ ...block, x: 0, y: 0 }, usual);
    const id = `${shape.id} ${port ? `port ${port.name}` : usual}`;
    shape.layoutOptions = { 'elk.portConstraints': 'FIXED_POS' };
    if (!shape.ports!.some((each) => each.id === id))
      shape.ports!.push({
        id,
        x,
        y,
        width: 0,
        height: 0,
        layoutOptions: { 'elk.port.side': COMPASS[port?.side ?? usual] },
      });
    return id;
  };
  const out = EXIT_SIDE[settings.direction];
  const edges = links.map(({ source, sourcePort, target, targetPort, label }, index): ElkExtendedEdge => ({
    id: `e${index}`,
    sources: [endOn(source, sourcePort, out)],
    targets: [endOn(target, targetPort, OPPOSITE_SIDE[out])],
    // ELK passes over a label with no text.
    labels: label && [{ ...label, text: '-', layoutOptions: { 'elk.edgeLabels.inline': 'true' } }],
  }));

  // ELK fails on a node of the first layer that an edge leads to, and on one of the last that an edge leaves.
  for (const [block, shape] of shapes) {
    const end = block.socket === 'in' ? 'target' : 'source';
    if (!block.socket || links.some((link) => link[end] === block)) continue;
    const layer = block.socket === 'in' ? 'FIRST_SEPARATE' : 'LAST_SEPARATE';
    shape.layoutOptions = { ...shape.layoutOptions, 'elk.layered.layering.layerConstraint': layer };
  }

  const isNested = blocks.some(({ isOpen }) => isOpen);
  const isLarge = shapes.size + links.length > LARGE;
  const layoutOptions = {
    ...spacings(settings),
    'elk.algorithm': 'layered',
    'elk.direction': settings.direction.toUpperCase(),
    'elk.json.shapeCoords': 'ROOT',
    'elk.json.edgeCoords': 'ROOT',
    // Where edges go round in a circle, the one that leads back to an earlier node runs against the flow.
    'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
    ...(isNested && { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' }),
    ...(!isNested && !isLarge && { 'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES' }),
    ...(isLarge && { 'elk.layered.thoroughness': '1' }),
  };
  return { id: 'root', children, edges, layoutOptions };
}

export const layered: Algorithm = {
  opensGroups: true,
  isDirected: true,
  async place(part, settings) {
    const shapes = new Map<Block, ElkNode>();
    const laid = await runElk(graphOf(part, settings, shapes));
    const read = (blocks: readonly Block[], { children }: ElkNode): void =>
      blocks.forEach((block, index) => {
        const shape = children![index]!;
        moveTo(block, shape as Point);
        if (!block.isOpen) return;
        Object.assign(block, { width: shape.width, height: shape.height });
        read(block.children, shape);
      });
    read(part.blocks, laid);
    part.links.forEach((link, index) => {
      const { sections, labels } = laid.edges![index]!;
      if (!sections?.length || link.bending === 'none') return;
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
        startPoint,
        ...bendPoints,
        endPoint,
      ]);
      const route = withoutStraightPoints(points.map(({ x, y }) => ({ x, y })));
      if (route.length < 2) return;
      const middle = labels?.[0] && new Polyline(route).nearest(centerOf(labels[0] as Box));
      link.route = {
        points: route,
        sourceSide: facingSide(boxAround(route[0]!), boxAround(route[1]!)),
        targetSide: facingSide(boxAround(route.at(-1)!), boxAround(route.at(-2)!)),
        label: middle && { x: middle.x, y: middle.y },
      };
    });
  },
};
