import type { ServerFault } from '../../features/collab/network/protocol.js';

/** Thrown from a hook, Hocuspocus logs its `message` and sends the client only its `reason`. */
export function serverFault(reason: ServerFault, message: string): Error {
  return Object.assign(new Error(message), { reason });
}
