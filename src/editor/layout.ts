import { encloses, EXIT_SIDE, OPPOSITE_SIDE, sameJson, type DrawnNode, type PortRecord } from '../extend.js';
import type { Direction, FlowCanvas, Side } from '../index.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { commonest } from './lines.js';

export const DIRECTIONS: readonly Direction[] = ['down', 'right', 'up', 'left'];

/** Fits the view, clear of the editor's controls at the bottom and of its tools, which a narrow one has on the right. */
export function fit(canvas: FlowCanvas, options?: Parameters<FlowCanvas['fitView']>[0]): Promise<void> {
  const sides = canvas.offsetWidth < 480 ? { left: 28, right: 68 } : { left: 64, right: 64 };
  return canvas.fitView({ ...options, padding: { top: 48, bottom: 68, ...sides } });
}

/** The way that most edges lead: out of their ports, or with no port, towards their targets. */
function directionOf(canvas: FlowCanvas): Direction {
  const { scene } = contextOf(canvas);
  const sides = [...scene.edges.values()].flatMap(({ source, target, record, hidden }) => {
    if (hidden || !source || !target || source === target) return [];
    const port = scene.portsOf(source).find((each) => each.record.name === record.sourcePort);
    if (port && !port.twin) return port.side;
    // In a wide tree most children lie far to one side, so a target that is clear on both axes counts for both.
    const [from, to] = [source.bounds, target.bounds];
    const ahead: Side[] = [];
    if (to.y >= from.y + from.height || from.y >= to.y + to.height) ahead.push(to.y > from.y ? 'bottom' : 'top');
    if (to.x >= from.x + from.width || from.x >= to.x + to.width) ahead.push(to.x > from.x ? 'right' : 'left');
    return ahead;
  });
  const side = commonest(sides);
  return DIRECTIONS.find((direction) => EXIT_SIDE[direction] === side) ?? canvas.direction;
}

/** The sides in a flow: ahead, behind, and the two across it. */
function sidesIn(direction: Direction): Side[] {
  const ahead = EXIT_SIDE[direction];
  const across: Side = direction === 'down' || direction === 'up' ? 'right' : 'bottom';
  return [ahead, OPPOSITE_SIDE[ahead], across, OPPOSITE_SIDE[across]];
}

/** The ports of these nodes as they lie in a flow that has turned. Only those that a side alone places are moved. */
function turnedPorts(
  canvas: FlowCanvas,
  nodes: DrawnNode[],
  from: Direction,
  to: Direction,
): Map<string, PortRecord[]> {
  const { scene, view } = contextOf(canvas);
  const turned = new Map<string, PortRecord[]>();
  for (const node of from === to ? [] : nodes) {
    const { ports, locked } = canvas.graph.getNode(node.id)!;
    // Ports may be written into a node's own HTML, and then stay where that has them.
    const hasContent =
      view.hasTypedContent(node) || view.elementOf(node.id)?.querySelector(':not(flow-node) > flow-port');
    if (!ports?.length || locked || hasContent) continue;
    const turn = (port: PortRecord): PortRecord => {
      const side = scene.portsOf(node).find(({ record }) => record.name === port.name)?.side;
      if (!side || port.side === 'auto' || (port.layout ?? port.x ?? port.y) !== undefined) return port;
      return { ...port, side: sidesIn(to)[sidesIn(from).indexOf(side)] };
    };
    turned.set(node.id, ports.map(turn));
  }
  return turned;
}

/**
 * Lays out the selected nodes, or else all, and shows the outcome. `choice` is an algorithm, which keeps the diagram's
 * direction, or a direction, which is laid out in layers and takes the ports along.
 */
export async function layOut(canvas: FlowCanvas, choice: string): Promise<void> {
  const { scene, input } = contextOf(canvas);
  const selected = new Set(canvas.selection.nodes);
  const isChosen = (node: DrawnNode | undefined): boolean => !!node && (selected.has(node.id) || isChosen(node.parent));
  const all = [...scene.nodes.values()];
  const isLeftOut = (node: DrawnNode): boolean => !node.hidden && !isChosen(node) && input.allows('select', node);
  const selection = selected.size > 1 && all.some(isLeftOut);
  const usual = directionOf(canvas);
  const direction = DIRECTIONS.find((each) => each === choice);
  const ports = turnedPorts(canvas, selection ? all.filter(isChosen) : all, usual, direction ?? usual);
  const records = new Map([...ports.keys()].map((id) => [id, canvas.graph.getNode(id)!.ports]));
  // The layout must see the new ports, and they must join its undo step.
  const stop = canvas.use({
    setup({ previews }) {
      for (const [id, turned] of ports) previews.show(id, { ports: turned });
    },
    amend({ cause, graph }) {
      if (cause !== 'layout') return;
      for (const [id, turned] of ports)
        if (sameJson(graph.getNode(id)?.ports, records.get(id))) graph.updateNode(id, { ports: turned });
    },
  });
  try {
    const done = canvas.layOut({ algorithm: direction ? 'layered' : choice, direction: direction ?? usual, selection });
    if (!selection) void fit(canvas);
    if (!(await done)) return;
    // Some nodes may have been laid out of view, and an app that owns the data may have put its own view back.
    const shown = (selection ? [...selected] : all.map(({ id }) => id)).filter((id) => canvas.boundsOf(id));
    const box = canvas.graph.boundsOf(shown);
    if (box && !encloses(canvas.visibleArea, box)) await fit(canvas, { box, maxZoom: canvas.viewport.zoom });
  } finally {
    stop();
  }
}
