import { html, nothing, unsafeCSS } from 'lit';
import {
  checkedProperties,
  defineElement,
  fieldTypes,
  reportFrom,
  sameJson,
  type Field,
  type FlowCanvas,
  type Problem,
} from '../../extend.js';
import { FlowWidget } from '../../widgets/base/widget.js';
import { pathOfPeer, peersIn, personOf, scopeOfPeer, type Peer } from './peers.js';
import type { CollabStatus, CollabToken } from './session.js';
import { styles } from './styles.js';
import { RoomClient } from './room-client.js';
import { say } from './words.js';

export interface PresenceDetail {
  status: CollabStatus;
  peers: Peer[];
}

const MOST_FACES = 6;
const MOST_NOTES = 3;

const token: Field = {
  ...fieldTypes.text,
  expects: 'text or a function',
  read: (value) => (typeof value === 'function' ? value : fieldTypes.text.read(value)),
};

/** The badge's words. */
function badgeText({ canvas, session, status, isStuck }: RoomClient): string {
  const isViewing = status === 'connected' && session?.denial;
  const state = say(canvas, isViewing ? 'collab-viewing' : `collab-${session?.serverProblem ?? status}`);
  return isStuck ? say(canvas, 'collab-not-saved', { state }) : state;
}

/**
 * Shares its canvas with the others in a room, and shows who they are and how the connection is.
 *
 * @tag flow-collab
 * @fires {CustomEvent<PresenceDetail>} flow-presence - The status has changed, or somebody has come, gone, or turned to another page.
 * @csspart status - The state of the connection.
 * @csspart person - Each face. The others' are buttons, which follow their page and view.
 * @csspart note - A message about work that is lost or held back.
 */
export class FlowCollab extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({
    url: fieldTypes.text,
    room: fieldTypes.text,
    token,
    userId: fieldTypes.text,
    user: fieldTypes.text,
    color: fieldTypes.text,
  });
  /** @internal */
  static override styles = unsafeCSS(styles);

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
   * What the server's hook is given, to let this person in. A function, which may be async, is called for each connection.
   * @attr token
   */
  declare token: CollabToken | undefined;
  /**
   * Who is signed in, whatever their token. The offline copy is kept under it. It is never sent.
   * @attr user-id
   */
  declare userId: string | undefined;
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

  protected override readonly defaultPosition = 'top-right';
  private presence: PresenceDetail = { status: 'connecting', peers: [] };
  private client: RoomClient | undefined;
  private followed: number | undefined;
  /** The peer with that id, as last heard of. */
  private leader: Peer | undefined;
  private notes: string[] = [];
  /** What the badge last showed besides `presence`. It is asked with every cursor that moves, and seldom differs. */
  private badgeState = '';

  /** The state of the connection. */
  get status(): CollabStatus {
    return this.presence.status;
  }

  /** The others in the room. */
  get peers(): Peer[] {
    return structuredClone(this.presence.peers);
  }

  /** Whether there are edits that are neither on the server nor in an offline copy. Leaving the page then prompts. */
  get unsaved(): boolean {
    return this.client?.isUnsaved ?? false;
  }

  /** Has the page and the view follow those of the peer with this `id`, until this person moves it. With no `id`, it stops. */
  follow(id?: number): void {
    this.followed = id;
    this.refresh();
    this.requestUpdate();
  }

  /**
   * The room is left and entered at once, so that no later edit goes to the wrong one.
   * @internal
   */
  override requestUpdate(...change: Parameters<FlowWidget['requestUpdate']>): void {
    super.requestUpdate(...change);
    const [name, before] = change;
    if (name === undefined || this[name as keyof this] === before) return;
    if (name === 'url' || name === 'room' || name === 'userId') this.enter(name === 'userId');
    else if (name === 'token') this.client?.setToken(this.token);
    else if (name === 'user' || name === 'color') this.client?.setPerson({ name: this.user, color: this.color });
  }

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const stopFollowing = (event: Event): void =>
      void (event.composedPath().includes(this) || this.followed === undefined || this.follow());
    for (const type of ['pointerdown', 'wheel', 'keydown'])
      canvas.addEventListener(type, stopFollowing, { signal, passive: true });
    // The tabs of pages may lie outside the canvas.
    const onScope = (): void => {
      if (this.leader && scopeOfPeer(canvas.graph, this.leader) !== canvas.scope) this.follow();
    };
    canvas.addEventListener('flow-scope', onScope, { signal });
    canvas.addEventListener('flow-error', ({ target, detail }) => target === canvas && this.note(detail), { signal });
    const prompt = (event: Event): void => void (this.unsaved && event.preventDefault());
    this.ownerDocument.defaultView?.addEventListener('beforeunload', prompt, { signal });
    // An element that is only being moved has its canvas again by then, and stays in the room.
    signal.addEventListener('abort', () => queueMicrotask(() => this.canvas ?? this.enter()));
    if (this.client?.canvas !== canvas) this.enter();
  }

  protected override render(): unknown {
    const { canvas, client } = this;
    if (!canvas || !client) return nothing;
    const { status, peers } = this.presence;
    const nameOf = ({ name }: Peer): string => name || say(canvas, 'collab-guest');
    const initial = (peer: Peer): string => [...nameOf(peer)][0]!.toUpperCase();
    const self = personOf(client.session?.awareness.clientID ?? 0, { name: this.user, color: this.color });
    const you = say(canvas, 'collab-you', { name: nameOf(self) });
    const face = (peer: Peer): unknown => {
      const [label, isFollowed] = [say(canvas, 'collab-follow', { name: nameOf(peer) }), peer.id === this.followed];
      // prettier-ignore
      return html`<button type="button" class="person" part="person" data-color=${peer.color} title=${label} aria-label=${label} aria-pressed=${isFollowed} @click=${() => this.follow(isFollowed ? undefined : peer.id)}>${initial(peer)}</button>`;
    };
    const isTroubled = client.isStuck || !!client.session?.serverProblem;
    // prettier-ignore
    return html`<div class="bar"><span class="status ${status} ${isTroubled ? 'trouble' : ''}" part="status" role="status">${badgeText(client)}</span>${peers.slice(0, MOST_FACES).map(face)}${
      peers.length > MOST_FACES ? html`<span class="more" title=${peers.slice(MOST_FACES).map(nameOf).join(', ')}>+${peers.length - MOST_FACES}</span>` : nothing
      }<span class="person" part="person" role="img" data-color=${self.color} title=${you} aria-label=${you}>${initial(self)}</span></div>${this.notesView(client)}`;
  }

  protected override updated(): void {
    for (const face of this.renderRoot.querySelectorAll<HTMLElement>('.person'))
      face.style.setProperty('--_color', face.dataset.color!);
  }

  private notesView({ canvas, session }: RoomClient): unknown {
    const button = (label: string, act: () => void, className = ''): unknown => {
      const press = (): void => {
        act();
        this.requestUpdate();
        canvas.focus({ preventScroll: true });
      };
      return html`<button type="button" class=${className} @click=${press}>${label}</button>`;
    };
    const note = (message: string, ...buttons: unknown[]): unknown =>
      // prettier-ignore
      html`<div class="note" part="note"><p role="alert" tabindex="0">${message}</p>${buttons}</div>`;
    const dismiss = (message: string): void => void (this.notes = this.notes.filter((each) => each !== message));
    return [
      session?.hasHeldEdits
        ? note(
            say(canvas, 'collab-held'),
            button(say(canvas, 'collab-held-discard'), () => session.settleHeldEdits(false)),
            button(say(canvas, 'collab-held-add'), () => session.settleHeldEdits(true), 'main'),
          )
        : nothing,
      this.notes.map((message) =>
        note(
          message,
          button(say(canvas, 'close'), () => dismiss(message)),
        ),
      ),
    ];
  }

  /** With `isOtherPerson`, nothing of the last person's room stays on the canvas. */
  private enter(isOtherPerson = false): void {
    const { canvas, url, room, token, userId, baseURI: base } = this;
    const person = { name: this.user, color: this.color };
    const tell = (problem: Problem): void => {
      this.note(problem);
      reportFrom(this, problem);
    };
    this.client?.end(isOtherPerson);
    this.client =
      canvas && room
        ? new RoomClient(
            canvas,
            { url, base, room, token, userId, person },
            { changed: () => this.refresh(), report: tell },
          )
        : undefined;
    this.refresh();
  }

  /** Shows what tells of lost or refused work. An editor shows that itself. */
  private note({ code, message, isLoss }: Problem): void {
    if (!(isLoss || code === 'too-large') || this.canvas?.closest('flow-editor')) return;
    this.notes = [...this.notes.filter((each) => each !== message), message].slice(-MOST_NOTES);
    this.requestUpdate();
  }

  private refresh(): void {
    const { canvas, client } = this;
    const others = client?.session ? peersIn(client.session.awareness) : [];
    const leader = (this.leader = others.find(({ id }) => id === this.followed));
    const path = canvas && leader ? pathOfPeer(canvas.graph, leader) : [];
    if (path.length) canvas!.scopePath = path;
    else if (canvas && leader) canvas.scope = scopeOfPeer(canvas.graph, leader);
    if (canvas && leader?.view) void canvas.centerOn(leader.view, { zoom: leader.view.zoom, duration: 0 });
    const badgeState = client ? `${badgeText(client)} ${client.session?.hasHeldEdits}` : '';
    if (badgeState !== this.badgeState) this.requestUpdate();
    this.badgeState = badgeState;
    const next = {
      status: client?.status ?? 'connecting',
      peers: others.map(({ id, name, color, page }) => ({ id, name, color, ...(page !== undefined && { page }) })),
    };
    if (sameJson(this.presence, next)) return;
    this.presence = next;
    this.requestUpdate();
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

defineElement('flow-collab', FlowCollab);
