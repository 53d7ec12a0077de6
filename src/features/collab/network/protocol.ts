// What `flow-elements serve` tells a client beyond Hocuspocus's own messages. Another server may tell none of it.

/** Sent as a stateless message before any other answer, and again when it changes. */
export interface ServerNotice {
  type: 'flow-server';
  /** The largest message, in bytes. */
  limit: number;
  /** False while the room cannot be written to the disk. */
  isStoring: boolean;
}

/** Hocuspocus sends every failure as a refusal. These reasons say that the server is at fault, and not the visitor. */
export const SERVER_FAULTS = ['auth-failed', 'room-damaged', 'room-unreadable'] as const;

export type ServerFault = (typeof SERVER_FAULTS)[number];
