import type { Change } from '../../extend.js';

/** One write to the store: when it was over, as `Date.now()` with a random fraction to break ties, and what it changed. */
type Write = [time: number, changes: readonly Change[]];

/** How long after a write another tab may still write over it unawares. An app's store may be across a network. */
const RACE_MS = { browser: 10_000, app: 120_000 };

/** Firefox refuses a channel to a frame that may not use storage, though the app's own store still works there. */
function openChannel(name: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(name);
  } catch {
    return undefined;
  }
}

/**
 * Hears of the writes of other tabs, and tells them of this one's. No store lets a tab read and write in one go, so two
 * that write at the same moment each miss the other's changes. The recent changes are therefore kept, and laid over
 * whatever is read from the store.
 *
 * With the browser's store, tabs send each other their changes and all replay them in one order. An app's store may
 * not be the same in another tab, so there a tab sends no changes, and replays only its own that the other has missed.
 */
export class OtherTabs {
  /** Oldest first. */
  private writes: Write[] = [];
  private channel: BroadcastChannel | undefined;
  /** When this tab last began a read that gave another's text. What was written later, it may have missed. */
  private readAt = 0;

  constructor(
    private readonly name: string,
    private readonly storeKind: keyof typeof RACE_MS,
  ) {}

  get recentChanges(): Change[] {
    return this.writes.flatMap(([, changes]) => changes);
  }

  listen(onWrite: () => void, signal: AbortSignal): void {
    const channel = (this.channel = openChannel(this.name));
    if (!channel) return;
    channel.addEventListener('message', ({ data }: MessageEvent<Write>) => {
      if (this.storeKind === 'browser') this.remember(data);
      else this.forgetBefore(data[0]);
      onWrite();
    });
    signal.addEventListener('abort', () => {
      channel.close();
      this.channel = undefined;
      // Replaying these without the later ones that go unheard would undo those.
      this.writes = [];
    });
  }

  noteRead(startedAt: number): void {
    this.readAt = startedAt;
  }

  noteWrite(changes: readonly Change[]): void {
    const time = Math.max(Date.now(), this.writes.at(-1)?.[0] ?? 0) + Math.random() / 100;
    const write: Write = [time, changes];
    if (this.channel) this.remember(write);
    const channel = this.channel ?? openChannel(this.name);
    channel?.postMessage(this.storeKind === 'browser' ? write : [this.readAt, []]);
    if (channel !== this.channel) channel?.close();
  }

  forgetOld(): void {
    this.forgetBefore(Date.now() - RACE_MS[this.storeKind]);
  }

  private remember(write: Write): void {
    this.writes.splice(this.writes.findLastIndex(([time]) => time <= write[0]) + 1, 0, write);
  }

  private forgetBefore(moment: number): void {
    this.writes = this.writes.filter(([time]) => time >= moment);
  }
}
