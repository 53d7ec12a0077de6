import {
  loadPart,
  messageOf,
  problemFrom,
  reportFrom,
  type Change,
  type Edit,
  type FlowBeforeChangeEvent,
  type FlowCanvas,
  type Problem,
  type Report,
} from '../../extend.js';
import { bind } from './bind.js';
import type { Binding } from './binding.js';
import { checkSize } from './room/edit-size.js';
import type { CollabStatus, CollabToken, Session, DeniedToken } from './session.js';
import { TypedTextWatch } from './typed-text.js';

interface Person {
  name: string | undefined;
  color: string | undefined;
}

interface RoomClientOptions {
  /** As the page gave it, and what it is relative to. */
  url: string | undefined;
  base: string;
  room: string;
  token: CollabToken | undefined;
  userId: string | undefined;
  person: Person;
}

const RELOAD_MS = 3000;

function addressOf({ url, base }: RoomClientOptions): string | undefined {
  const address = url && new URL(url, base).href.replace(/^http/, 'ws');
  if (address && !address.startsWith('ws')) throw new Error('its url must begin with ws: or wss:.');
  return address;
}

/** Keeps one person's canvas in one room. It binds the canvas to one session after another. */
export class RoomClient {
  session: Session | undefined;
  private binding: Binding | undefined;
  private readonly lifetime = new AbortController();
  private sessionLifetime: AbortController | undefined;
  /** The status while there is no session. */
  private ownStatus: CollabStatus = 'connecting';
  /** The edits that have been made with no session to take them. */
  private earlyEdits: Change[] = [];
  private unlock: (() => void) | undefined;

  constructor(
    readonly canvas: FlowCanvas,
    private readonly options: RoomClientOptions,
    private readonly hooks: { changed: () => void; report: Report },
  ) {
    const { signal } = this.lifetime;
    canvas.addEventListener('flow-before-change', (event) => this.vetoIfTooLarge(event), { signal });
    void this.enter();
  }

  get status(): CollabStatus {
    return this.session?.status ?? this.ownStatus;
  }

  /** Whether there are edits that are neither on the server nor in an offline copy. */
  get isUnsaved(): boolean {
    return this.session?.isUnsaved ?? this.earlyEdits.length > 0;
  }

  /** Whether such edits are not simply on their way. */
  get isStuck(): boolean {
    return this.isUnsaved && (this.status !== 'connected' || !!this.session?.serverProblem);
  }

  setToken(token: CollabToken | undefined): void {
    this.options.token = token;
    this.session?.setToken(token);
  }

  setPerson(person: Person): void {
    this.options.person = person;
    this.session?.awareness.setLocalStateField('user', person);
    this.session?.setName(person.name ?? '');
  }

  /** With `withdraws`, the canvas goes back to the page's own diagram. */
  end(withdraws: boolean): void {
    this.closeSession(withdraws);
    this.lifetime.abort();
    this.setReadOnly(false);
  }

  private async enter(): Promise<void> {
    const { canvas, lifetime } = this;
    // What the page starts with must be there first, or it would be taken for an edit.
    await canvas.settled;
    if (lifetime.signal.aborted) return;
    lifetime.signal.addEventListener(
      'abort',
      canvas.graph.subscribe((edit) => this.noteEarlyEdit(edit)),
    );
    while (!lifetime.signal.aborted) {
      try {
        const { Session } = await loadPart('sharing', () => import('./session.js'));
        return void (lifetime.signal.aborted || this.openSession(Session));
      } catch (error) {
        const isNews = this.ownStatus !== 'offline' && !lifetime.signal.aborted;
        this.ownStatus = 'offline';
        this.hooks.changed();
        if (isNews) this.hooks.report(problemFrom(error));
        await new Promise((resolve) => setTimeout(resolve, RELOAD_MS));
      }
    }
  }

  private noteEarlyEdit({ changes, cause }: Edit): void {
    // Code that edits before the room could be heard from is still making the starting diagram.
    const isStart = cause === 'api' && this.ownStatus === 'connecting' && !this.earlyEdits.length;
    if (this.session || cause === 'remote' || isStart) return;
    this.earlyEdits = cause === 'owner' ? [] : this.earlyEdits.concat(changes);
    this.hooks.changed();
  }

  private openSession(SessionClass: typeof Session, denied?: DeniedToken): void {
    const { canvas, options, hooks } = this;
    const { signal } = (this.sessionLifetime = new AbortController());
    const texts = new TypedTextWatch(canvas.graph, hooks.report, signal);
    let markSynced: () => void;
    const synced = new Promise<void>((resolve) => (markSynced = resolve));
    try {
      const { doc, awareness } = (this.session = new SessionClass(
        {
          ...options,
          url: addressOf(options),
          name: options.person.name ?? '',
          denied,
          page: canvas.ownerDocument.defaultView!,
        },
        {
          changed: () => void (signal.aborted || this.applySessionState()),
          synced: () => markSynced(),
          merging: (keys) => texts.watchUnsent(keys),
          restart: (next) => {
            this.closeSession(true);
            if (!this.lifetime.signal.aborted) this.openSession(SessionClass, next);
          },
          report: hooks.report,
        },
        signal,
      ));
      this.binding = bind(
        canvas,
        doc,
        { awareness, synced, onProblem: (problem) => this.onBindingProblem(problem) },
        signal,
      );
      awareness.setLocalStateField('user', options.person);
      awareness.on('change', hooks.changed);
      this.applySessionState();
      this.binding.catchUp(this.earlyEdits.splice(0));
    } catch (error) {
      this.giveUp();
      hooks.report({ code: 'collab-refused', message: `<flow-collab> cannot join: ${messageOf(error)}` });
    }
  }

  private closeSession(withdraws: boolean): void {
    const { binding, sessionLifetime } = this;
    const losesEdits = sessionLifetime && this.isStuck;
    this.session = this.binding = this.sessionLifetime = undefined;
    sessionLifetime?.abort();
    if (withdraws) binding?.withdraw();
    const message = 'The latest edits are lost: the server did not take them, and this browser keeps no offline copy.';
    if (losesEdits) this.hooks.report({ code: 'edits-not-shared', message, isLoss: true });
  }

  private giveUp(): void {
    this.closeSession(false);
    this.ownStatus = 'refused';
    this.hooks.changed();
  }

  private onBindingProblem(problem: Problem): void {
    // The binding has stopped, so nothing is shared any more.
    if (problem.code === 'newer-version') this.giveUp();
    reportFrom(this.canvas, problem);
  }

  /** Has the canvas and its binding go by what the session now knows. */
  private applySessionState(): void {
    const { session, binding } = this;
    if (!session || !binding) return;
    binding.limit = session.limit;
    binding.isReadOnly = !!session.denial;
    this.setReadOnly(binding.isReadOnly);
    this.hooks.changed();
  }

  /** Code can still edit a read-only canvas. The binding takes that back, and no later undo or redo may repeat it. */
  private setReadOnly(isReadOnly: boolean): void {
    const { canvas } = this;
    if (isReadOnly === !!this.unlock) return;
    if (!isReadOnly) {
      this.unlock!();
      this.unlock = undefined;
      return;
    }
    const [wasReadOnly, resumeHistory] = [canvas.readonly, canvas.graph.pauseHistory()];
    canvas.readonly = true;
    this.unlock = () => {
      resumeHistory();
      if (!wasReadOnly) canvas.readonly = false;
    };
  }

  /** A veto and not a `check`, which replacements, undo and redo pass by. */
  private vetoIfTooLarge(event: FlowBeforeChangeEvent): void {
    const { session, canvas } = this;
    const problem = event.target === canvas && session && !session.denial && checkSize(event.detail, session.limit);
    if (!problem) return;
    event.preventDefault();
    this.hooks.report(problem);
  }
}
