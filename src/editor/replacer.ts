import type { ReactiveElement } from 'lit';
import { applyChanges, invert, messageOf, sameJson } from '../extend.js';
import { FlowError, type Diagram, type Edit, type FlowCanvas, type Viewport } from '../index.js';
import { isEditable } from '../widgets/base/adding.js';
import { say } from '../widgets/base/words.js';
import { keepBackup, listBackups, readBackup, type Backup } from './backups.js';
import { confirm } from './confirm.js';
import type { Note, Notes } from './notes.js';

const CAUSES = ['open', 'new', 'reopen'] as const;
const EMPTY: Diagram = { version: 1, nodes: [], edges: [] };

const isReplacing = (cause: string): boolean => (CAUSES as readonly string[]).includes(cause);

const contentOf = ({ nodes, edges, meta = {} }: Diagram): unknown[] => [nodes, edges, meta];

export interface Replacement {
  diagram: Diagram;
  cause: (typeof CAUSES)[number];
  /** The name of its file, without the extension. */
  name?: string;
  /** What to say once it is done. */
  note: Note;
}

/** One of the diagrams that the history leads through. */
interface Shown {
  name: string | undefined;
  /** It is a file, as that was opened. */
  isUnedited: boolean;
  /** As it was left. */
  viewport?: Viewport;
}

/** Puts another diagram in place of the editor's, as one undo step, and with `persist` keeps a backup of the old one. */
export class Replacer {
  backups: readonly Backup[] = [];
  private readonly shown: Shown[] = [{ name: undefined, isUnedited: false }];
  private index = 0;
  /** It waits for its edit, which the app may hold back. */
  private pending: Replacement | undefined;
  /** The last undo step is a replacement, which no edit has followed. */
  private isLatestStep = false;

  constructor(
    private readonly host: ReactiveElement,
    private readonly canvas: FlowCanvas,
    private readonly notes: Notes,
  ) {}

  /** The name of the file that the diagram came from, without its extension. */
  get name(): string | undefined {
    return this.current.name;
  }

  get canReplace(): boolean {
    return isEditable(this.canvas) && !this.canvas.controlled;
  }

  /** @throws {FlowError} If the diagram cannot be read, or the edit is refused for a reason that a person should hear. */
  async replace(replacement: Replacement): Promise<void> {
    const { canvas } = this;
    const { diagram, cause } = replacement;
    const isSame = sameJson(contentOf(canvas.graph.toJSON()), contentOf(diagram));
    if (!isSame && !(await this.mayReplace())) return;
    const isKept = isSame || (await this.backUp(() => canvas.diagram));
    if (!this.canReplace) return;
    this.pending = replacement;
    try {
      canvas.graph.replace(diagram, cause);
    } catch (error) {
      if (error instanceof FlowError && error.code === 'vetoed') return;
      throw error;
    }
    if (isSame) this.show(replacement);
    if (!isKept) this.notes.add({ text: say(canvas, 'backup-failed'), isError: true });
  }

  startNew(): Promise<void> {
    return this.telling(() =>
      this.replace({ diagram: EMPTY, cause: 'new', note: { text: say(this.canvas, 'started-new') } }),
    );
  }

  reopen(backup: Backup): Promise<void> {
    const { canvas } = this;
    return this.telling(async () => {
      const diagram = await readBackup(canvas.persist!, backup);
      if (!diagram) throw new Error(say(canvas, 'backup-gone'));
      await this.replace({ diagram, cause: 'reopen', name: backup.name, note: { text: say(canvas, 'reopened') } });
    });
  }

  /** Follows the canvas's history and its backups, until `signal` aborts. */
  watch(signal: AbortSignal): void {
    const { canvas } = this;
    const list = (): void => void this.listBackups();
    signal.addEventListener(
      'abort',
      canvas.graph.subscribe((edit) => this.follow(edit)),
    );
    // There is a new key, or another tab may have made a backup.
    canvas.addEventListener('flow-save-state', ({ detail }) => /off|loading/.test(detail.status) && list(), { signal });
    canvas.ownerDocument.addEventListener('visibilitychange', list, { signal });
    list();
  }

  private follow(edit: Edit): void {
    const { cause } = edit;
    const { steps, index } = this.canvas.graph.history;
    const undone = steps.slice(index).filter(isReplacing).length;
    if (cause === this.pending?.cause) return this.enter(this.pending);
    if (cause === 'remote') this.followOthers(edit);
    if (cause === 'reset' && !this.canvas.controlled) this.backUpBefore(edit);
    // A layout that the opened file asks for is the owner's word, and no step.
    if (cause !== 'owner') this.current.isUnedited = false;
    if (cause !== 'owner' && cause !== 'remote') this.isLatestStep = false;
    if (cause === 'undo' || cause === 'redo') this.goTo(Math.max(this.shown.length - 1 - undone, 0));
    else if (!undone) this.shown.length = this.index + 1;
  }

  private async listBackups(): Promise<void> {
    const key = this.backupKey;
    this.backups = key ? await listBackups(key).catch(() => []) : [];
    this.host.requestUpdate();
  }

  private get current(): Shown {
    return this.shown[this.index]!;
  }

  /** An app that has a store of its own may not want its diagrams in the browser. */
  private get backupKey(): string | undefined {
    return this.canvas.persistStore ? undefined : this.canvas.persist;
  }

  private async mayReplace(): Promise<boolean> {
    const { canvas } = this;
    if (!canvas.graph.isShared || !canvas.graph.nodes.length) return true;
    const [text, yes, no] = [say(canvas, 'replace-shared'), say(canvas, 'replace'), say(canvas, 'keep-shared')];
    return confirm(this.host.shadowRoot!, { text, yes, no });
  }

  /** Resolves to false if a backup was due, and failed. `copy` goes through the whole diagram, so it runs only then. */
  private async backUp(copy: () => Diagram): Promise<boolean> {
    const key = this.backupKey;
    if (!key) return true;
    const diagram = copy();
    const { name, isUnedited } = this.current;
    if (!(diagram.nodes.length + diagram.edges.length)) return true;
    try {
      await keepBackup(key, diagram, { name, isUnedited });
    } catch {
      return false;
    }
    await this.listBackups();
    return true;
  }

  private backUpBefore({ changes }: Edit): void {
    void this.backUp(() => applyChanges(this.canvas.diagram, invert(changes)));
  }

  private enter(replacement: Replacement): void {
    this.current.viewport = this.canvas.viewport;
    this.shown.splice(++this.index, Infinity, { name: undefined, isUnedited: replacement.cause === 'open' });
    this.isLatestStep = true;
    this.show(replacement);
  }

  private show({ diagram, name, note }: Replacement): void {
    const { canvas, current } = this;
    this.pending = undefined;
    current.name = name;
    canvas.scope = undefined;
    canvas.selection = {};
    this.showView(diagram.viewport ?? (diagram.nodes.length ? undefined : { x: 0, y: 0, zoom: 1 }));
    const canUndo = (): boolean => this.isLatestStep && canvas.can('undo');
    const undo = { label: say(canvas, 'command-undo'), run: () => void canvas.undo(), isOffered: canUndo };
    // Warnings hold for as long as the file is the one on show.
    const isStale = note.details ? () => this.current !== current : canUndo() ? () => !canUndo() : undefined;
    this.notes.add({ ...note, topic: 'replaced', actions: [undo], isStale });
  }

  private goTo(index: number): void {
    if (index === this.index) return;
    this.current.viewport = this.canvas.viewport;
    this.index = index;
    this.showView(this.current.viewport);
  }

  private showView(viewport: Viewport | undefined): void {
    const { canvas } = this;
    if (viewport) canvas.viewport = viewport;
    else void canvas.settled.then(() => canvas.fitView());
  }

  /** Another tab, or somebody in the room, may have replaced the diagram. This tab's undo cannot take that back. */
  private followOthers(edit: Edit): void {
    const { canvas } = this;
    const ofNodes = edit.changes.filter(({ kind }) => kind === 'node');
    const added = ofNodes.filter(({ before }) => !before).length;
    if (ofNodes.filter(({ after }) => !after).length < 2 || added < canvas.graph.nodes.length) return;
    this.backUpBefore(edit);
    this.shown[this.index] = { name: undefined, isUnedited: false };
    this.isLatestStep = false;
    this.showView(undefined);
    if (this.backupKey) this.notes.add({ topic: 'replaced', text: say(canvas, 'replaced-elsewhere') });
  }

  private async telling(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.notes.add({ text: messageOf(error), isError: true });
    }
  }
}
