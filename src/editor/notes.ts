import type { FlowCanvas } from '../elements/canvas/canvas.js';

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
  /** For a file with several pages. */
  pages?: { names: readonly string[]; current: number; choose(index: number): void };
  /** Whether it is no longer true. Without this, it leaves once it has been read and the person has moved on. */
  isStale?(): boolean;
}

/** How long a note takes to notice and read. */
const READING_MS = 10_000;

/** The editor's notes, oldest first. None pushes another out, unless they are on one topic. */
export class Notes {
  private notes: Note[] = [];
  private readonly shownAt = new WeakMap<Note, number>();

  constructor(private readonly onChange: () => void) {}

  get current(): readonly Note[] {
    return (this.notes = this.notes.filter((note) => !note.isStale?.()));
  }

  add(note: Note): void {
    const topic = note.topic ?? note.text;
    this.notes = [...this.notes.filter((each) => (each.topic ?? each.text) !== topic), note];
    this.shownAt.set(note, performance.now());
    if (!(note.isError || note.isStale || note.details)) setTimeout(() => this.remove(note), READING_MS);
    this.onChange();
  }

  remove(note: Note): void {
    this.keep((each) => each !== note);
  }

  removeTopic(topic: string): void {
    this.keep((each) => each.topic !== topic);
  }

  /** Takes each edit as a sign that the person has moved on, until `signal` aborts. */
  watch(canvas: FlowCanvas, signal: AbortSignal): void {
    const isKept = (note: Note): boolean => !!note.isStale || performance.now() - this.shownAt.get(note)! < READING_MS;
    canvas.addEventListener('flow-change', ({ detail }) => detail.cause === 'remote' || this.keep(isKept), { signal });
  }

  private keep(isKept: (note: Note) => boolean): void {
    const kept = this.notes.filter(isKept);
    if (kept.length === this.notes.length) return;
    this.notes = kept;
    this.onChange();
  }
}
