import { html, nothing } from 'lit/html.js';
import type { Awareness } from 'y-protocols/awareness';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { messageOf } from '../model/errors.js';
import { text } from '../model/fields.js';
import { sameJson } from '../model/json.js';
import { report } from '../widgets/signals.js';
import { define, Widget, type Corner } from '../widgets/widget.js';
import { say } from '../widgets/words.js';
import { bind } from './bind.js';
import { peersIn, personOf, type Peer } from './peers.js';
import type { CollabStatus } from './session.js';
import { styles } from './styles.js';

export interface PresenceDetail {
  status: CollabStatus;
  peers: Peer[];
}

const MOST_FACES = 6;

/**
 * Shares its canvas with the others in a room, and shows who they are and how the connection is.
 *
 * @tag flow-collab
 * @fires {CustomEvent<PresenceDetail>} flow-presence - The status has changed, or somebody has come or gone.
 * @csspart status - The state of the connection.
 * @csspart person - Each face. The others' are buttons, which follow their view.
 */
export class FlowCollab extends Widget {
  static {
    this.declareFields({ url: text, room: text, token: text, user: text, color: text });
  }

  /**
   * The server's WebSocket address. With none, the tabs of this browser share the room.
   * @attr url
   */
  declare url: string | undefined;
  /**
   * The room's name. Nothing is shared until it has one.
   * @attr room
   */
  declare room: string | undefined;
  /**
   * What the server's hook is given, to let this person in.
   * @attr token
   */
  declare token: string | undefined;
  /**
   * The name that the others see.
   * @attr user
   */
  declare user: string | undefined;
  /**
   * The colour that they see. Default: one that follows from the name.
   * @attr color
   */
  declare color: string | undefined;

  private told: PresenceDetail = { status: 'connecting', peers: [] };
  private awareness: Awareness | undefined;
  private visit: AbortController | undefined;
  private leader: number | undefined;
  private isViewer = false;

  /** The state of the connection. */
  get status(): CollabStatus {
    return this.told.status;
  }

  /** The others in the room. */
  get peers(): Peer[] {
    return structuredClone(this.told.peers);
  }

  /** Has the view follow that of the peer with this `id`, until this person moves it. With no `id`, it stops. */
  follow(id?: number): void {
    this.leader = id;
    this.hear();
    this.update();
  }

  /** @internal */
  protected get home(): Corner {
    return 'top-right';
  }

  /** @internal */
  protected get styles(): string {
    return styles;
  }

  /** @internal */
  protected override start(canvas: FlowCanvas, signal: AbortSignal): void {
    const letGo = (event: Event): void =>
      void (event.composedPath().includes(this) || this.leader === undefined || this.follow());
    for (const type of ['pointerdown', 'wheel', 'keydown'])
      canvas.addEventListener(type, letGo, { signal, passive: true });
    signal.addEventListener('abort', () => this.visit?.abort());
    void this.enter(canvas);
  }

  /** @internal */
  protected override fieldChanged(name: string): void {
    super.fieldChanged(name);
    if (this.canvas && ['url', 'room', 'token'].includes(name)) void this.enter(this.canvas);
    this.introduce();
  }

  /** @internal */
  protected view(canvas: FlowCanvas): unknown {
    if (!this.room) return nothing;
    const { status, peers } = this.told;
    const nameOf = ({ name }: Peer): string => name || say(canvas, 'collab-guest');
    const initial = (peer: Peer): string => [...nameOf(peer)][0]!.toUpperCase();
    const self = personOf(this.awareness?.clientID ?? 0, { name: this.user, color: this.color });
    const you = say(canvas, 'collab-you', { name: nameOf(self) });
    const face = (peer: Peer): unknown => {
      const [label, isLeader] = [say(canvas, 'collab-follow', { name: nameOf(peer) }), peer.id === this.leader];
      // prettier-ignore
      return html`<button type="button" class="person" part="person" data-color=${peer.color} title=${label} aria-label=${label} aria-pressed=${isLeader} @click=${() => this.follow(isLeader ? undefined : peer.id)}>${initial(peer)}</button>`;
    };
    const state = say(canvas, this.isViewer && status === 'connected' ? 'collab-viewing' : `collab-${status}`);
    // prettier-ignore
    return html`<div class="bar"><span class="status ${status}" part="status" role="status">${state}</span>${peers.slice(0, MOST_FACES).map(face)}${
      peers.length > MOST_FACES ? html`<span class="more" title=${peers.slice(MOST_FACES).map(nameOf).join(', ')}>+${peers.length - MOST_FACES}</span>` : nothing
      }<span class="person" part="person" role="img" data-color=${self.color} title=${you} aria-label=${you}>${initial(self)}</span></div>`;
  }

  /** @internal */
  protected override drawn(): void {
    for (const face of this.root.querySelectorAll<HTMLElement>('.person'))
      face.style.setProperty('--_color', face.dataset.color!);
  }

  /** A viewer's document must hold nothing that the server lacks, so it starts afresh, with no offline copy. */
  private async enter(canvas: FlowCanvas, isViewer = false): Promise<void> {
    this.visit?.abort();
    const { signal } = (this.visit = new AbortController());
    const { url, room, token } = this;
    const fail = (problem: { code: string; message: string }): void => report(this, problem);
    const onStatus = (status: CollabStatus): void => void (signal.aborted || this.hear(status));
    this.isViewer = isViewer;
    this.awareness = undefined;
    this.hear('connecting');
    if (!room) return;
    if (isViewer && !canvas.readonly) {
      canvas.readonly = true;
      signal.addEventListener('abort', () => (canvas.readonly = false));
    }
    try {
      const address = url && new URL(url, this.baseURI).href.replace(/^http/, 'ws');
      if (address && !address.startsWith('ws')) throw new Error('its url must begin with ws: or wss:.');
      // What the page starts with must be there first, or it would be taken for an edit.
      const [{ openSession }] = await Promise.all([import('./session.js'), canvas.settled]);
      if (signal.aborted) return;
      const onAccess = (isReadOnly: boolean): void => void (isReadOnly !== isViewer && this.enter(canvas, isReadOnly));
      const session = openSession(
        { url: address, room, token, isCached: !isViewer, onStatus, onAccess, report: fail },
        signal,
      );
      const { doc, awareness, synced } = session;
      bind(canvas, doc, { awareness, synced }, signal).isReadOnly = isViewer;
      (this.awareness = awareness).on('change', () => signal.aborted || this.hear());
      this.introduce();
    } catch (error) {
      onStatus('refused');
      fail({ code: 'collab-refused', message: `<flow-collab> cannot join: ${messageOf(error)}` });
    }
  }

  private introduce(): void {
    this.awareness?.setLocalStateField('user', { name: this.user, color: this.color });
  }

  private hear(status = this.status): void {
    const { canvas } = this;
    const others = this.awareness ? peersIn(this.awareness) : [];
    const view = others.find(({ id }) => id === this.leader)?.view;
    if (canvas && view) void canvas.centerOn(view, { zoom: view.zoom, duration: 0 });
    const next = { status, peers: others.map(({ id, name, color }) => ({ id, name, color })) };
    if (sameJson(this.told, next)) return;
    this.told = next;
    this.update();
    this.dispatchEvent(
      new CustomEvent('flow-presence', { detail: structuredClone(next), bubbles: true, composed: true }),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-collab': FlowCollab;
  }
  interface GlobalEventHandlersEventMap {
    'flow-presence': CustomEvent<PresenceDetail>;
  }
}

define('flow-collab', FlowCollab);
