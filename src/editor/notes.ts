import { html, nothing, type ReactiveControllerHost } from 'lit';
import type { FlowCanvas } from '../index.js';
import { icon } from '../widgets/base/icons.js';
import { say } from '../widgets/base/words.js';

export interface NoteAction {
  label: string;
  run(): void;
  /** Default: always. */
  isOffered?(): boolean;
}

/** Something to tell the person, perhaps with things to do about it. */
export interface Note {
  text: string;
  isError?: boolean;
  /** It takes the place of an earlier note on this topic. Default: its text. */
  topic?: string;
  /** A list that is folded away under `summary`. */
  details?: { summary: string; lines: readonly string[] };
  actions?: readonly NoteAction[];
  /** For work that is under way: how much is done, from 0 to 1. Such a note stays until it is removed. */
  progress?: number;
  /** Whether it is no longer true. Without this, it leaves once it has been read and the person has moved on. */
  isStale?(): boolean;
}

/** How long a note takes to notice and read. */
const READING_MS = 10_000;

const isUnderWay = ({ progress }: Note): boolean => progress !== undefined;

/** What could not be kept, as a note's details. */
export function warningsOf(canvas: FlowCanvas, lines: readonly string[]): Note['details'] {
  return lines.length ? { summary: say(canvas, 'warnings', { count: lines.length }), lines } : undefined;
}

/** The editor's notes, oldest first. None pushes another out, unless they are on one topic. */
export class Notes {
  private notes: Note[] = [];
  private readonly shownAt = new WeakMap<Note, number>();

  constructor(private readonly host: ReactiveControllerHost) {}

  get current(): readonly Note[] {
    return (this.notes = this.notes.filter((note) => !note.isStale?.()));
  }

  add(note: Note): void {
    const topic = note.topic ?? note.text;
    this.notes = [...this.notes.filter((each) => (each.topic ?? each.text) !== topic), note];
    this.shownAt.set(note, performance.now());
    if (!(note.isError || note.isStale || note.details || isUnderWay(note)))
      setTimeout(() => this.remove(note), READING_MS);
    this.host.requestUpdate();
  }

  setProgress(note: Note, progress: number): void {
    // The whole editor is drawn again for it, so small steps are left out.
    if (progress - note.progress! < 0.02) return;
    note.progress = progress;
    this.host.requestUpdate();
  }

  remove(note: Note): void {
    this.keep((each) => each !== note);
  }

  removeTopic(topic: string): void {
    this.keep((each) => each.topic !== topic);
  }

  /** Takes each edit as a sign that the person has moved on, until `signal` aborts. */
  watch(canvas: FlowCanvas, signal: AbortSignal): void {
    const isKept = (note: Note): boolean =>
      !!note.isStale || isUnderWay(note) || performance.now() - this.shownAt.get(note)! < READING_MS;
    canvas.addEventListener('flow-change', ({ detail }) => detail.cause === 'remote' || this.keep(isKept), { signal });
  }

  private keep(isKept: (note: Note) => boolean): void {
    const kept = this.notes.filter(isKept);
    if (kept.length === this.notes.length) return;
    this.notes = kept;
    this.host.requestUpdate();
  }
}

function detailsOf({ details }: Note): unknown {
  if (!details) return nothing;
  // prettier-ignore
  return html`<details><summary>${details.summary}</summary><ul tabindex="0">${details.lines.map((line) => html`<li>${line}</li>`)}</ul></details>`;
}

function progressOf(note: Note): unknown {
  return isUnderWay(note) ? html`<progress aria-label=${note.text} .value=${note.progress!}></progress>` : nothing;
}

export function notesTemplate(canvas: FlowCanvas, notes: Notes): unknown {
  // The button may be about to go, and the keys must not go dead with it.
  const press = (run: () => void) => (): void => {
    canvas.focus({ preventScroll: true });
    run();
  };
  const buttonFor = (action: NoteAction): unknown =>
    action.isOffered?.() === false
      ? nothing
      : html`<button type="button" class="action" @click=${press(() => action.run())}>${action.label}</button>`;
  const closerFor = (note: Note): unknown =>
    html`<button type="button" aria-label=${say(canvas, 'close')} @click=${press(() => notes.remove(note))}>
      ${icon('close')}
    </button>`;
  const noteFor = (note: Note): unknown =>
    html`<div class="notice ${note.isError ? 'error' : ''}" part="notice" role=${note.isError ? 'alert' : 'status'}>
      <div class="message"><span>${note.text}</span>${progressOf(note)}${note.actions?.map(buttonFor)}</div>
      ${isUnderWay(note) ? nothing : closerFor(note)} ${detailsOf(note)}
    </div>`;
  const { current } = notes;
  const hasBadge = current.length > 0 && !!canvas.querySelector(':scope > flow-collab');
  return html`<div class="notes ${hasBadge ? 'shared' : ''}">${current.map(noteFor)}</div>`;
}
