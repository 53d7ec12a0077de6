import type { Awareness } from 'y-protocols/awareness';
import { WebsocketProvider } from 'y-websocket';
import { forgetOthers, renew } from './awareness.js';

/** Shares a room among the tabs of this browser. y-websocket can do so with no socket. */
export class Tabs {
  private readonly provider: WebsocketProvider;

  constructor(
    room: string,
    private readonly awareness: Awareness,
  ) {
    this.provider = new WebsocketProvider('flow-elements', room, awareness.doc, { connect: false, awareness });
    awareness.doc.on('destroy', () => this.provider.destroy());
  }

  open(): void {
    renew(this.awareness);
    this.provider.connectBc();
  }

  close(): void {
    const { awareness } = this;
    const state = awareness.getLocalState();
    // Another editor on this page echoes the goodbye at once, and a client that still has a state would deny it.
    awareness.setLocalState(null);
    this.provider.disconnectBc();
    awareness.setLocalState(state);
    forgetOthers(awareness);
  }
}
