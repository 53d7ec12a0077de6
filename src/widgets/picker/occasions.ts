import {
  boxAround,
  facingSide,
  isReroute,
  middleOfSide,
  OPPOSITE_SIDE,
  originOf,
  shifted,
  topLeftFor,
  type Box,
  type DrawnEdge,
  type EdgeRecord,
  type FlowCanvas,
  type Point,
  type Refusal,
  type Side,
} from '../../extend.js';
import { addInEdge, addNodeIn, boxAt, groupAt, isStep, likelySize, type Addition } from '../base/adding.js';
import { fitOf, looseEndOf, refusalToJoin, trialOf } from '../base/connecting.js';
import { measure, type Measured } from '../base/measuring.js';
import { clearOfNodes, VIEW_MARGIN } from '../base/adding/places.js';
import { spliceFitOf } from '../base/splicing.js';
import { contextOf } from '../base/canvas-state.js';
import { say } from '../base/words.js';
import type { Choice } from './choices.js';

/** What the picker has been opened for. Its points and boxes are in diagram coordinates. */
export interface Occasion {
  readonly point: Point;
  /** The wire, which lacks one end. */
  readonly wire?: Partial<EdgeRecord>;
  /** The edge that the node goes into. */
  readonly edge?: DrawnEdge;
  /** Whether what it was opened on is gone, as by somebody else's edit. */
  isGone(): boolean;
  fits(choice: Choice): boolean;
  /** For a choice that does not fit: what the rules or a check say of it. */
  refusalOf(choice: Choice): Refusal | undefined;
  add(choice: Choice, drawn: Measured): void;
}

const howFor = ({ children }: Choice): Addition => ({ children, margin: VIEW_MARGIN });

/** A choice's node as it would be at a point, for the checks that go by its place or its group. */
function placedAt(canvas: FlowCanvas, { node }: Choice, point: Point): Choice['node'] {
  const parent = groupAt(canvas, point)?.id;
  const { x, y } = originOf(contextOf(canvas).scene.nodes.get(parent!));
  return { ...node, ...shifted(point, { x: -x, y: -y }), parent };
}

/** The box of a node that has one of its ports at a point, or with no such port, the middle of a side. */
function boxWithPortAt({ width, height, ports }: Measured, name: string | undefined, side: Side, point: Point): Box {
  const anchor = ports.find(({ record }) => record.name === name) ?? middleOfSide({ x: 0, y: 0, width, height }, side);
  return { x: Math.round(point.x - anchor.x), y: Math.round(point.y - anchor.y), width, height };
}

/**
 * The rules let a wire end on any node that has no ports, but a value has nowhere to go in a note or a bare box. The
 * ports of a type that only renders them are not known yet.
 */
function takesValues(canvas: FlowCanvas, { node }: Choice, isTyped: boolean): boolean {
  const whole = trialOf(canvas, node);
  if (whole && (whole.ports?.length || isReroute(whole))) return true;
  return node.instanceOf === undefined && (!isTyped || !!canvas.nodeTypes[node.type!]?.render);
}

function addClearOfNodes(canvas: FlowCanvas, choice: Choice, box: Box, point: Point, edge?: Partial<EdgeRecord>): void {
  const context = contextOf(canvas);
  const parent = groupAt(canvas, point)?.id;
  const free = clearOfNodes(context, box, context.scene.nodes.get(parent!));
  addNodeIn(canvas, choice.node, free, { ...howFor(choice), parent, edge });
}

export function onGround(canvas: FlowCanvas, point: Point): Occasion {
  const { graph, refusalOf } = contextOf(canvas);
  const refusalFor = (choice: Choice): Refusal | undefined => {
    const node = placedAt(canvas, choice, point);
    return refusalOf('drop', () => graph.addNode({ ...node, id: undefined }));
  };
  return {
    point,
    isGone: () => false,
    fits: (choice) => !refusalFor(choice),
    refusalOf: refusalFor,
    add: (choice, { width, height }) => addClearOfNodes(canvas, choice, boxAt(canvas, { width, height }, point), point),
  };
}

export function onWire(canvas: FlowCanvas, wire: Partial<EdgeRecord>, point: Point): Occasion {
  const context = contextOf(canvas);
  const { graph, input } = context;
  const [id, port] = looseEndOf(wire) === 'source' ? [wire.target!, wire.targetPort] : [wire.source!, wire.sourcePort];
  const isTyped = (graph.dataTypeOf(id, port) ?? '*') !== '*';
  const fitFor = (choice: Choice): ReturnType<typeof fitOf> => fitOf(canvas, placedAt(canvas, choice, point), wire);
  return {
    point,
    wire,
    isGone: () => !context.scene.nodes.has(id) || (port !== undefined && !graph.getPort(id, port)),
    fits: (choice) => !choice.children && takesValues(canvas, choice, isTyped) && !!fitFor(choice),
    refusalOf: (choice) => refusalToJoin(canvas, placedAt(canvas, choice, point), wire),
    add(choice, drawn) {
      const side = OPPOSITE_SIDE[facingSide(context.scene.nodes.get(id)!.bounds, boxAround(point))];
      const box = boxWithPortAt(drawn, fitFor(choice)?.port?.name, side, point);
      addClearOfNodes(canvas, choice, { ...box, ...input.onGrid(box) }, point, wire);
    },
  };
}

export function onEdge(canvas: FlowCanvas, edge: DrawnEdge, point: Point): Occasion {
  const { graph, input, refusalOf } = contextOf(canvas);
  const isTyped = (graph.dataTypeOf(edge.id) ?? '*') !== '*';
  const fitFor = (choice: Choice): ReturnType<typeof spliceFitOf> =>
    spliceFitOf(canvas, placedAt(canvas, choice, point), edge.id);
  return {
    point,
    edge,
    isGone: () => contextOf(canvas).scene.edges.get(edge.id) !== edge || edge.hidden,
    fits: (choice) => isStep(canvas, choice.node) && takesValues(canvas, choice, isTyped) && !!fitFor(choice),
    refusalOf: ({ node }) =>
      refusalOf('drop', () => input.splice(edge.id, graph.addNode({ ...node, id: undefined }).id)),
    add(choice, { width, height, ports }) {
      const box = { width, height, ...topLeftFor({ width, height }, point) };
      // Its input lies on the line, so that a straight edge stays straight.
      const into = fitFor(choice)?.into;
      const port = ports.find(({ record }) => record.name === into);
      const across = port?.side === 'left' || port?.side === 'right' ? 'y' : 'x';
      if (port) box[across] = point[across] - port[across];
      addInEdge(canvas, choice.node, edge, { ...box, x: Math.round(box.x), y: Math.round(box.y) }, howFor(choice));
    },
  };
}

/** Adds what has been chosen, unless its palette refuses it, or things have changed while it was measured. */
export async function addChoice(canvas: FlowCanvas, occasion: Occasion, choice: Choice): Promise<void> {
  const { node, accepts } = choice;
  const { scope } = canvas;
  if (accepts && (await Promise.resolve(accepts(node, groupAt(canvas, occasion.point))).catch(() => false)) !== true)
    return;
  const drawn = (await measure(canvas, node)) ?? { ...likelySize(canvas, node), ports: [] };
  if (!canvas.isConnected || canvas.scope !== scope || occasion.isGone()) return;
  // Ports that only its content has may not have been known until now.
  if (occasion.fits(choice)) occasion.add(choice, drawn);
  else contextOf(canvas).input.showReason(say(canvas, 'does-not-fit', { name: choice.label }));
}
