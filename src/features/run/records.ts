import { controlValueOf, getField, isObject, type Graph, type NodeRecord, type PortRecord } from '../../extend.js';
import type { RunNodeType, RunOptions } from './types.js';

/** A node with its type's defaults: those of its canvas, or else those that the runner was given. */
export function readNode(graph: Graph, id: string, types: RunOptions['nodeTypes']): Readonly<NodeRecord> {
  const node = graph.nodeWithDefaults(id)!;
  const type = types && node.type !== undefined ? (getField(types, node.type) as RunNodeType | undefined) : undefined;
  if (!type) return node;
  const whole: NodeRecord = { ...type.defaults, ...node };
  if (isObject(type.defaults?.data) && isObject(node.data)) whole.data = { ...type.defaults.data, ...node.data };
  // A port that the record lists takes the place of a computed one.
  if (type.ports)
    whole.ports = [
      ...new Map([...type.ports(whole), ...(whole.ports ?? [])].map((port) => [port.name, port])).values(),
    ];
  return whole;
}

/** What each input has while no edge leads to it: the key of `data` with its name, or else what its control shows. */
export function unwiredValues(node: Readonly<NodeRecord>, ports: readonly PortRecord[] = []): [string, unknown][] {
  const values: [string, unknown][] = [];
  for (const port of ports) {
    if (port.kind === 'out') continue;
    const value = controlValueOf(node, port) ?? (isObject(node.data) ? getField(node.data, port.name) : undefined);
    if (value !== undefined) values.push([port.name, value]);
  }
  return values;
}
