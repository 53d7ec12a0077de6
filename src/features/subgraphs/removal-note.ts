import type { DocumentUpdate, ExtensionContext } from '../../extend.js';
import { isSocketIn, portNameOf } from './sockets.js';

/** Tells of the ports that went with the sockets that a person has deleted. Their edges outside go unseen, so that is also shown. */
export function tellOfRemovedPorts({ graph, input, message }: ExtensionContext, { changes }: DocumentUpdate): void {
  const removed = changes.filter(({ after }) => !after);
  const notes: string[] = [];
  for (const { kind, before: socket } of removed) {
    if (kind !== 'node' || !isSocketIn(graph, socket)) continue;
    const port = portNameOf(socket);
    const holders = new Set([socket.parent, ...graph.instancesOf(socket.parent!).map(({ id }) => id)]);
    const count = removed.filter(
      ({ kind, before: edge }) =>
        kind === 'edge' &&
        ((holders.has(edge!.source) && edge!.sourcePort === port) ||
          (holders.has(edge!.target) && edge!.targetPort === port)),
    ).length;
    const note = message(count ? 'socket-edges-removed' : 'socket-removed', { name: socket.label ?? port, count });
    input.announce(note);
    if (count) notes.push(note);
  }
  if (notes.length) input.showReason(notes.join(' '));
}
