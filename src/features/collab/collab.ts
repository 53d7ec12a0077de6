import { html, nothing } from 'lit/html.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import type { Problem } from '../../core/model/errors.js';
import { text, type Field } from '../../core/model/fields.js';
import { sameJson } from '../../core/model/json.js';
import { report } from '../../elements/lit/report.js';
import { define, Widget, type Corner } from '../../widgets/widget.js';
import { say } from '../../widgets/base/words.js';
import { peersIn, personOf, type Peer } from './peers.js';
import type { CollabStatus, CollabToken } from './session.js';
import { styles } from './styles.js';
import { Visit } from './visit.js';

export interface PresenceDetail {
  status: CollabStatus;
  peers: Peer[];
}

const MOST_FACES = 6;
const MOST_NOTES = 3;
/** The problems that tell of lost work. An editor shows them itself. */
const LOSSES = ['too-large', 'text-replaced', 'text-not-kept', 'edits-not-shared'];

const token: Field = {
  ...text,
  expects: 'text or a function',
  read: (value) => (typeof value === 'function' ? value : text.read(value)),
};

/** The badge's words. */
function stateOf({ canvas, session, status, isStranded }: Visit): string {
  const isViewing = status === 'connected' && session?.denial;
  const state = say(canvas, isViewing ? 'collab-viewing' : `collab-${session?.trouble ?? status}`);
  return isStranded ? say(canvas, 'collab-not-saved', { state }) : state;
}

/**
 * Shares its canvas with the others in a room, and shows who they are and how the connection is.
 *
 * @tag flow-collab
 * @fires {CustomEvent<PresenceDetail>} flow-presence - The status has changed, or somebody has come or gone.
 * @csspart status - The state of the connection.
 * @csspart person - Each face. The others' are buttons, which follow their view.
 * @csspart note - A message about work that is lost or held back.
 */
export class FlowCollab extends Widget {
  static {
    this.declareFields({ url: text, room: text, token, userId: text, user: text, color: text });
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

  private told: PresenceDetail = { status: 'connecting', peers: [] };
  private visit: Visit | undefined;
  private leader: number | undefined;
  private notes: string[] = [];
  /** What the badge last showed besides `told`. It is asked with every cursor that moves, and seldom differs. */
  private look = '';

  /** The state of the connection. */
  get status(): CollabStatus {
    return this.told.status;
  }

  /** The others in the room. */
  get peers(): Peer[] {
    return structuredClone(this.told.peers);
  }

  /** Whether there are edits that are neither on the server nor in an offline copy. Leaving the page then prompts. */
  get unsaved(): boolean {
    return this.visit?.isUnsaved ?? false;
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
    canvas.addEventListener('flow-error', ({ target, detail }) => target === canvas && this.note(detail), { signal });
    const prompt = (event: Event): void => void (this.unsaved && event.preventDefault());
    this.ownerDocument.defaultView?.addEventListener('beforeunload', prompt, { signal });
    // An element that is only being moved has its canvas again by then, and stays in the room.
    signal.addEventListener('abort', () => queueMicrotask(() => this.canvas ?? this.enter()));
    if (this.visit?.canvas !== canvas) this.enter();
  }

  /** @internal */
  protected override fieldChanged(name: string): void {
    super.fieldChanged(name);
    if (name === 'url' || name === 'room' || name === 'userId') this.enter(name === 'userId');
    else if (name === 'token') this.visit?.setToken(this.token);
    else if (name === 'user' || name === 'color') this.visit?.setPerson({ name: this.user, color: this.color });
  }

  /** @internal */
  protected view(canvas: FlowCanvas): unknown {
    const { visit } = this;
    if (!visit) return nothing;
    const { status, peers } = this.told;
    const nameOf = ({ name }: Peer): string => name || say(canvas, 'collab-guest');
    const initial = (peer: Peer): string => [...nameOf(peer)][0]!.toUpperCase();
    const self = personOf(visit.session?.awareness.clientID ?? 0, { name: this.user, color: this.color });
    const you = say(canvas, 'collab-you', { name: nameOf(self) });
    const face = (peer: Peer): unknown => {
      const [label, isLeader] = [say(canvas, 'collab-follow', { name: nameOf(peer) }), peer.id === this.leader];
      // prettier-ignore
      return html`<button type="button" class="person" part="person" data-color=${peer.color} title=${label} aria-label=${label} aria-pressed=${isLeader} @click=${() => this.follow(isLeader ? undefined : peer.id)}>${initial(peer)}</button>`;
    };
    const isTroubled = visit.isStranded || !!visit.session?.trouble;
    // prettier-ignore
    return html`<div class="bar"><span class="status ${status} ${isTroubled ? 'trouble' : ''}" part="status" role="status">${stateOf(visit)}</span>${peers.slice(0, MOST_FACES).map(face)}${
      peers.length > MOST_FACES ? html`<span class="more" title=${peers.slice(MOST_FACES).map(nameOf).join(', ')}>+${peers.length - MOST_FACES}</span>` : nothing
      }<span class="person" part="person" role="img" data-color=${self.color} title=${you} aria-label=${you}>${initial(self)}</span></div>${this.notesView(visit)}`;
  }

  /** @internal */
  protected override drawn(): void {
    for (const face of this.root.querySelectorAll<HTMLElement>('.person'))
      face.style.setProperty('--_color', face.dataset.color!);
  }

  private notesView({ canvas, session }: Visit): unknown {
    const button = (label: string, act: () => void, className = ''): unknown => {
      const press = (): void => {
        act();
        this.update();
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
      report(this, problem);
    };
    this.visit?.end(isOtherPerson);
    this.visit =
      canvas && room
        ? new Visit(canvas, { url, base, room, token, userId, person }, { changed: () => this.hear(), report: tell })
        : undefined;
    this.hear();
  }

  private note({ code, message }: Problem): void {
    if (!LOSSES.includes(code) || this.canvas?.closest('flow-editor')) return;
    this.notes = [...this.notes.filter((each) => each !== message), message].slice(-MOST_NOTES);
    this.update();
  }

  private hear(): void {
    const { canvas, visit } = this;
    const others = visit?.session ? peersIn(visit.session.awareness) : [];
    const view = others.find(({ id }) => id === this.leader)?.view;
    if (canvas && view) void canvas.centerOn(view, { zoom: view.zoom, duration: 0 });
    const look = visit ? `${stateOf(visit)} ${visit.session?.hasHeldEdits}` : '';
    if (look !== this.look) this.update();
    this.look = look;
    const next = {
      status: visit?.status ?? 'connecting',
      peers: others.map(({ id, name, color }) => ({ id, name, color })),
    };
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
