import { html, nothing, type ReactiveControllerHost } from 'lit';
import type { FlowCanvas } from '../index.js';
import { icon } from '../widgets/base/icons.js';
import { say, type Word } from '../widgets/base/words.js';
import type { Files } from './files.js';
import type { Note, NoteAction, Notes } from './notes.js';

const REASONS: Readonly<Record<string, Word>> = {
  'storage-full': 'unsaved-full',
  'storage-corrupt': 'unsaved-corrupt',
  'storage-cleared': 'unsaved-cleared',
  'too-large': 'unsaved-large',
  'missing-part': 'unsaved-offline',
};

/** Says whether `persist` has saved the work, and if it has not, why, and what a person can do about it. */
export class SaveStatus {
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly canvas: FlowCanvas,
    private readonly files: Files,
    private readonly notes: Notes,
  ) {}

  /** Follows the canvas's `saveState`, until `signal` aborts. */
  watch(signal: AbortSignal): void {
    const { canvas } = this;
    const follow = (): void => {
      if (canvas.saveState.status === 'failed') this.notes.add(this.failureNote());
      this.host.requestUpdate();
    };
    follow();
    canvas.addEventListener('flow-save-state', ({ target }) => target === canvas && follow(), { signal });
  }

  template(): unknown {
    const { canvas } = this;
    const { status } = canvas.saveState;
    if (status === 'off') return nothing;
    if (status === 'failed') {
      // prettier-ignore
      return html`<button type="button" class="save-status failed" part="save-status" title=${this.reason} @click=${() => this.notes.add(this.failureNote())}>${icon('warning')}<span>${say(canvas, 'not-saved')}</span></button>`;
    }
    const words = say(
      canvas,
      status === 'saved' && canvas.persistScope === 'positions'
        ? 'saved-positions'
        : status === 'loading'
          ? 'restoring'
          : status,
    );
    // prettier-ignore
    return html`<div class="save-status" part="save-status" title=${words}>${icon(status === 'saved' ? 'check' : 'busy')}<span>${words}</span></div>`;
  }

  private get reason(): string {
    const { canvas } = this;
    const { code, message } = canvas.saveState.problem!;
    return Object.hasOwn(REASONS, code) ? say(canvas, REASONS[code]!) : message;
  }

  private failureNote(): Note {
    const { canvas, files } = this;
    const { unreadable } = canvas.saveState;
    const retry: NoteAction = { label: say(canvas, 'try-again'), run: () => void canvas.saveNow() };
    const overwrite: NoteAction = {
      label: say(canvas, 'overwrite'),
      run() {
        // It may be somebody's work, which a later version or a text editor can read.
        files.download(new Blob([unreadable!], { type: 'text/plain' }), `${canvas.persist}-unreadable.txt`);
        void canvas.saveNow({ overwrite: true });
      },
    };
    return {
      topic: 'saving',
      text: this.reason,
      isError: true,
      actions: [
        { label: say(canvas, 'download'), run: () => files.save() },
        unreadable === undefined ? retry : overwrite,
      ],
      isStale: () => canvas.saveState.status !== 'failed',
    };
  }
}
