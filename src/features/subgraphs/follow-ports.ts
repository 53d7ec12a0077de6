import type { Graph, NodeRecord } from '../../extend.js';
import { stageTurn } from './follow-sockets.js';
import { portNameOf, socketsOf, type Socket } from './sockets.js';

/** Has the sockets of a subgraph follow what an edit has done to its ports. New ports get theirs later. */
export function followPorts(graph: Graph, before: Readonly<NodeRecord>, after: Readonly<NodeRecord>): void {
  const [old, now] = [before.ports ?? [], after.ports ?? []];
  if (old === now) return;
  const sockets = new Map(socketsOf(graph, after.id).map((socket) => [portNameOf(socket), socket]));
  const oldNames = new Set(old.map(({ name }) => name));
  const byName = new Map(now.map((port) => [port.name, port]));
  old.forEach((was, index) => {
    const id = sockets.get(was.name)?.id;
    if (id === undefined) return;
    // A renamed port is a new name in the old one's place.
    const inPlace = old.length === now.length ? now[index]! : undefined;
    const isRenamed = inPlace && inPlace.kind === was.kind && !oldNames.has(inPlace.name) && !sockets.has(inPlace.name);
    const is = byName.get(was.name) ?? (isRenamed ? inPlace : undefined);
    // Its type may still give it the port.
    if (!is) return void (graph.getPort(after.id, was.name) ?? graph.removeNode(id));
    if (was.name !== is.name) graph.updatePort(id, was.name, { name: is.name });
    if (was.dataType !== is.dataType) graph.updatePort(id, is.name, { dataType: is.dataType });
    if (was.label !== is.label) graph.updateNode(id, { label: is.label });
    const socket = graph.getNode(id) as Socket;
    if (was.kind !== is.kind && (is.kind === 'in' || is.kind === 'out') && is.kind !== socket.socket)
      stageTurn(graph, socket, is.kind);
  });
}
