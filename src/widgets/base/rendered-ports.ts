import type { FlowCanvas, NodeRecord, PortRecord } from '../../extend.js';
import { contextOf } from './canvas-state.js';

// A type that has its ports only in what it renders does not tell of them until one of its nodes has been drawn.

/** By the type's definition. */
const seen = new WeakMap<object, readonly PortRecord[]>();

function typeThatOnlyRenders({ nodeTypes }: FlowCanvas, { type, ports }: Partial<NodeRecord>): object | undefined {
  const definition = type === undefined ? undefined : nodeTypes[type];
  return definition?.render && !(ports ?? definition.ports ?? definition.defaults?.ports) ? definition : undefined;
}

/** Keeps the ports that a node was drawn with, for the next of its type. */
export function rememberPorts(canvas: FlowCanvas, node: Partial<NodeRecord>, ports: readonly PortRecord[]): void {
  const type = typeThatOnlyRenders(canvas, node);
  if (type && ports.length) seen.set(type, ports);
}

/** A new node for a dry run, with no id. If its type only renders its ports, it has those of another of that type. */
export function nodeForTrial(canvas: FlowCanvas, node: Partial<NodeRecord>): Partial<NodeRecord> {
  const [type, trial] = [typeThatOnlyRenders(canvas, node), { ...node, id: undefined }];
  if (!type) return trial;
  for (const item of seen.has(type) ? [] : contextOf(canvas).view.shown)
    if (item.kind === 'node' && item.record.type === node.type && !canvas.graph.getNode(item.id)?.ports)
      rememberPorts(canvas, node, item.record.ports ?? []);
  return seen.has(type) ? { ...trial, ports: [...seen.get(type)!] } : trial;
}
