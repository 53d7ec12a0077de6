import {
  centerOf,
  EXIT_SIDE,
  middleOfSide,
  pointAhead,
  turnSide,
  type Command,
  type DrawnEdge,
  type DrawnNode,
  type ExtensionContext,
  type KeyBinding,
  type Point,
} from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { openArea } from '../base/adding/open-area.js';
import { OUTWARD } from '../base/outward.js';
import { pointOnEdge } from '../base/splicing.js';
import { takesNodes } from './edge-button.js';
import { onEdge, onGround, onWire, type Occasion } from './occasions.js';

export const PICKER_KEYS: Readonly<Record<string, KeyBinding>> = { 'Alt+A': 'add-node', Insert: 'insert-node' };

/** The length of a wire that a key draws, in diagram units. */
const WIRE_LENGTH = 96;

/** A wire from one of a node's ports, or else from its first output that has none yet, if a person may draw that. */
function wireFrom(context: ExtensionContext, node: DrawnNode, name: string | undefined): Occasion | undefined {
  const { canvas, scene, graph, input } = context;
  const ports = scene.portsOf(node).filter(({ row, record }) => !row || record.name === name);
  const outputs = ports.filter(({ record }) => record.kind !== 'in');
  const used = new Set(graph.edgesOf(node.id, { direction: 'out' }).map(({ sourcePort }) => sourcePort));
  const port =
    ports.find(({ record }) => record.name === name) ??
    outputs.find(({ record }) => !used.has(record.name)) ??
    outputs[0];
  const mayLead =
    (!!port || !ports.length) && node.record.annotation !== true && input.allows('connect', node, port?.record);
  if (!mayLead) return undefined;
  const side = port ? turnSide(port.side, node.angle) : EXIT_SIDE[node.direction];
  const point = pointAhead(port ? node.toDiagram(port) : middleOfSide(node.bounds, side), OUTWARD[side], WIRE_LENGTH);
  const end = port?.record.kind === 'in' ? 'target' : 'source';
  return onWire(canvas, { [end]: node.id, [`${end}Port`]: port?.record.name }, point);
}

/** The commands that open the picker. Each takes `{ at }`, a diagram point. */
export function pickerCommands(context: ExtensionContext, open: (occasion: Occasion) => void): Record<string, Command> {
  const { canvas, input } = context;
  const pointIn = (options: unknown): Point | undefined => (options as { at?: Point } | undefined)?.at;
  const selectedEdge = (): DrawnEdge | undefined => {
    const item = input.onlySelected;
    return item?.kind === 'edge' && takesNodes(context, item) ? item : undefined;
  };
  const inEdge = (edge: DrawnEdge, at?: Point): Occasion => {
    const line = context.scene.routeOf(edge).path.flatten();
    return onEdge(canvas, edge, at ? pointOnEdge(canvas, edge, at) : line.pointAt(context.scene.middleOf(edge)));
  };
  /** A node that the mouse was used to select is not where someone who has moved on wants the next. */
  const atKeyboard = (): Occasion | undefined => {
    const { onlySelected: item, ring, hoverPoint } = input;
    if (selectedEdge()) return inEdge(selectedEdge()!);
    if (
      item?.kind !== 'node' ||
      (hoverPoint && !ring && !canvas.graph.nodesAt(hoverPoint).some(({ id }) => id === item.id))
    )
      return undefined;
    return wireFrom(context, item, ring?.item === item ? ring.port : undefined);
  };
  return {
    'add-node': {
      can: () => isEditable(canvas),
      run(options) {
        const at = pointIn(options);
        open((!at && atKeyboard()) || onGround(canvas, at ?? input.hoverPoint ?? centerOf(openArea(canvas))));
      },
    },
    'insert-node': { can: () => !!selectedEdge(), run: (options) => open(inEdge(selectedEdge()!, pointIn(options))) },
  };
}
