import { FlowError, messageOf, problemFrom, type Diagram, type ExtensionContext, type Refusal } from '../../extend.js';
import { partOf } from '../base/mermaid-part.js';
import { idsToKeep, sourceOf, stageSource, type MermaidSource } from '../base/mermaid-source.js';
import { readMermaid, writeMermaid } from '../base/mermaid-text.js';
import { say } from '../base/words.js';
import { mergeTexts } from './text-changes.js';
import type { Said } from './typed-edit.js';
import { TypingLog } from './typing-log.js';
import { CAUSE, Typist } from './typist.js';

/** How long after a key the picture follows, and how long a pause ends a burst of typing. In milliseconds. */
const [TYPING_PAUSE, BURST_PAUSE] = [150, 1200];

/** Why the text is not in the picture. */
export interface Trouble {
  message: string;
  /** From 1. */
  line?: number;
  /** The text is sound, so it may be taken another time. */
  canRetry?: boolean;
}

/** The text as it last was in step with the document. */
interface Agreed extends Said {
  scope: string | undefined;
  /** What `diagram` was read from. */
  text: string;
  /** That, or the draft that was on show in its place. */
  shown: string;
  source: MermaidSource | undefined;
}

/** What is remembered of each scope. */
interface Memory {
  typist: Typist;
  log: TypingLog;
  /** The last source that was sent to the document. An app that owns the data may keep only the records. */
  sent?: MermaidSource;
}

/** `isJump` if the text has gone back or forward in history, so that the cursor should go to the change. */
export type Listener = (isJump?: boolean) => void;

const typedIn = (source: MermaidSource | undefined): string | undefined => source?.draft ?? source?.text;

function troubleFrom(error: unknown): Trouble {
  if (!(error instanceof FlowError)) throw error;
  return { message: error.message, line: error.line, canRetry: error.code === 'missing-part' };
}

const errorIn = (text: string): Promise<Trouble | undefined> => readMermaid(text).then(() => undefined, troubleFrom);

/** By the id of each node's record, its id in the text of a source that nothing has been drawn over. */
function idsOf({ nodes }: Diagram, { ids = {} }: MermaidSource): Map<string, string> {
  const records = new Map(Object.entries(ids).map(([record, id]) => [id, record]));
  return new Map(nodes.map(({ id }) => [records.get(id) ?? id, id]));
}

/** Keeps a text and the scope that a canvas shows in step, both ways. It does one thing at a time. */
export class TextSync {
  text = '';
  trouble: Trouble | undefined;
  /** What the text says that the picture cannot show. */
  warnings: readonly string[] = [];
  /** What the picture has that the text cannot say. */
  unwritten: readonly string[] = [];
  /** The picture has changed while the text had an error. */
  isBehind = false;

  private agreed: Agreed | undefined;
  private readonly memories = new Map<string | undefined, Memory>();
  private queue = Promise.resolve();
  /** The causes of the changes that the text has yet to follow. */
  private readonly news = new Set(['start']);
  private changeCount = 0;
  private isTyped = false;
  private byPerson = true;
  private typingTimer: ReturnType<typeof setTimeout> | undefined;
  private burstTimer: ReturnType<typeof setTimeout> | undefined;
  private closeStep: (() => void) | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly signal: AbortSignal,
    private readonly listener: Listener,
  ) {
    const { canvas, graph } = context;
    const hear = (cause: string): void => {
      this.news.add(cause);
      this.changeCount++;
      void this.run();
    };
    const stop = graph.subscribe(({ cause }) => hear(cause));
    signal.addEventListener('abort', stop);
    // What was typed just before the panel closed is not lost.
    signal.addEventListener('abort', () => void this.finish());
    canvas.addEventListener('flow-scope', () => hear('scope'), { signal });
    canvas.addEventListener('flow-before-change', ({ detail }) => detail.cause === CAUSE || this.endStep(), { signal });
    void this.run();
  }

  /** Whether there is a text that the document has not taken, even as a draft. */
  get isUnsaved(): boolean {
    return !!this.agreed && this.text !== this.agreed.shown;
  }

  /** The id that the text has for a node's record. */
  idOf(record: string): string | undefined {
    return this.agreed?.ids.get(record);
  }

  /** Hears that a person has made the text this. */
  type(text: string): void {
    this.text = text;
    this.byPerson = true;
    for (const timer of [this.typingTimer, this.burstTimer]) clearTimeout(timer);
    this.typingTimer = setTimeout(() => void this.apply(), TYPING_PAUSE);
    this.burstTimer = setTimeout(() => void this.finish(), BURST_PAUSE);
  }

  /** Makes the text this for the page's code, which locks and `readonly` do not hold back. */
  async set(text: string): Promise<void> {
    this.text = text;
    this.byPerson = false;
    this.listener();
    await this.apply();
    await this.finish();
  }

  /** Puts what has been typed into the document now, and ends its undo step. */
  async finish(): Promise<void> {
    clearTimeout(this.burstTimer);
    if (this.typingTimer !== undefined) await this.apply();
    await this.queue;
    // Typing may have gone on meanwhile.
    if (this.typingTimer !== undefined) return;
    this.burstTimer = undefined;
    this.endStep();
    await this.run();
  }

  async retry(): Promise<void> {
    this.byPerson = true;
    await this.apply();
    await this.finish();
  }

  /** Gives up a text that is not in the picture. */
  async discard(): Promise<void> {
    await this.finish();
    if (this.agreed) await this.set(this.isUnsaved ? this.agreed.shown : this.agreed.text);
  }

  private endStep(): void {
    this.closeStep?.();
    this.closeStep = undefined;
  }

  private memoryOf(scope: string | undefined): Memory {
    if (!this.memories.has(scope))
      this.memories.set(scope, { typist: new Typist(this.context, scope), log: new TypingLog() });
    return this.memories.get(scope)!;
  }

  private apply(): Promise<void> {
    clearTimeout(this.typingTimer);
    this.typingTimer = undefined;
    this.isTyped = true;
    const work = this.run();
    // A page that saves or closes waits for the canvas's `settled`.
    this.context.view.wait(work);
    return work;
  }

  private get mayFollow(): boolean {
    if (!this.news.size || this.signal.aborted) return false;
    // What others do comes into the text at the next pause, so that no line moves under somebody's fingers.
    if (this.burstTimer !== undefined && this.news.has('remote')) return false;
    // What was typed for a scope that has been left is dealt with first.
    const isWaiting = this.byPerson && (this.isTyped || this.typingTimer !== undefined);
    return !(isWaiting && this.agreed && this.agreed.scope !== this.context.canvas.scope);
  }

  private run(): Promise<void> {
    const work = async (): Promise<void> => {
      while (this.mayFollow || this.isTyped) await (this.mayFollow ? this.follow() : this.take());
    };
    return (this.queue = this.queue.then(work).catch((error: unknown) => {
      this.isTyped = false;
      this.settle({ message: messageOf(error), canRetry: true });
    }));
  }

  /** Brings the text up to date with the document. What has been typed and not yet taken stays. */
  private async follow(): Promise<void> {
    const { canvas, doc } = this.context;
    const document = doc.snapshot();
    const { scope } = canvas;
    const { log, sent } = this.memoryOf(scope);
    const source = sourceOf(document, scope) ?? (canvas.controlled ? sent : undefined);
    const mended = this.news.has('remote') && source && log.mend(source);
    if (mended && (await this.putBack(scope, mended))) return;
    if (!canvas.controlled) log.keepTo(source);
    const isJump = this.news.has('undo') || this.news.has('redo');
    this.news.clear();

    const [part, leftOut] = partOf(canvas, document, scope);
    const written = await writeMermaid(part, source);
    // A draft is a change of the text that it was typed over, whatever has been drawn since.
    const isHeld = source?.draft !== undefined && !(await errorIn(source.text));
    const text = isHeld ? source.text : written.text;
    const shown = source?.draft ?? text;
    const { diagram, warnings } = await readMermaid(text);
    const error = shown === text ? undefined : await errorIn(shown);

    const old = this.agreed?.scope === scope ? this.agreed : undefined;
    // An app that owns the data takes a text some time after it was asked to.
    const isGranted =
      canvas.controlled && typedIn(source) !== typedIn(old?.source) && typedIn(source) === typedIn(sent);
    const typedOver = isGranted && !isJump ? typedIn(sent) : old?.shown;
    const refusal = shown === this.text && this.trouble?.canRetry ? this.trouble : undefined;
    // What code has set is the whole text, whatever came before it.
    if (this.byPerson || !this.isTyped)
      this.text = typedOver === undefined ? shown : mergeTexts(typedOver, this.text, shown);
    this.agreed = { scope, text, shown, source, diagram, ids: isHeld ? idsOf(diagram, source) : written.ids };
    this.unwritten = [...written.warnings, ...leftOut];
    this.warnings = warnings;
    this.isBehind = isHeld && written.text !== text;
    if (this.text === shown) this.trouble = shown === text ? undefined : (error ?? refusal ?? this.waiting);
    this.listener(isJump);
  }

  /** Keeps a text that has the typing of two people. It changes no record, so a bad merge cannot harm the diagram. */
  private async putBack(scope: string | undefined, source: MermaidSource): Promise<boolean> {
    const { graph, canvas } = this.context;
    const { changeCount } = this;
    if (canvas.controlled || (await errorIn(source.text))) return false;
    const isSound = source.draft !== undefined && !(await errorIn(source.draft));
    if (this.changeCount !== changeCount) return true;
    const resume = graph.pauseHistory();
    try {
      graph.batch(() => stageSource(graph, scope, source), CAUSE);
    } catch (error) {
      return !problemFrom(error);
    } finally {
      resume();
    }
    if (isSound) this.isTyped = this.byPerson = true;
    return this.changeCount !== changeCount;
  }

  private get waiting(): Trouble {
    return { message: say(this.context.canvas, 'source-waiting'), canRetry: true };
  }

  /** Puts the text into the document: as records if it can be, and otherwise as a draft. */
  private async take(): Promise<void> {
    const { text, agreed, changeCount } = this;
    const { canvas, graph } = this.context;
    this.isTyped = false;
    if (!agreed) return void this.news.add('start');
    if (text === agreed.shown && agreed.source?.draft === undefined) return this.settle(undefined);
    const { scope } = agreed;
    const { typist, log } = this.memoryOf(scope);
    const seen = log.seenAfter(agreed.source);
    let trouble = this.waiting;
    try {
      const { diagram } = await readMermaid(text);
      if (scope === canvas.scope) {
        const commit = await typist.prepare(agreed, diagram, { text, seen }, this.byPerson);
        // The document has changed meanwhile, so the edit is worked out again.
        if (this.changeCount !== changeCount) return void (this.isTyped = true);
        const refusal = await commit((edit) => this.submit(agreed, diagram, edit));
        if (!refusal) return this.settle(undefined);
        trouble = { message: say(canvas, 'source-refused', { reason: refusal.message }), canRetry: true };
      }
    } catch (error) {
      trouble = troubleFrom(error);
    }
    this.settle(trouble);
    if (text === agreed.source?.draft) return;
    const draft = { text: agreed.text, ids: idsToKeep(agreed.ids), layout: agreed.source?.layout, draft: text, seen };
    await this.submit(agreed, agreed.diagram, () => stageSource(graph, scope, draft));
  }

  private settle(trouble: Trouble | undefined): void {
    this.trouble = trouble;
    this.listener();
  }

  /** Makes an edit that gives the scope a new source, whose last good text says `diagram`. */
  private async submit(agreed: Agreed, diagram: Diagram, edit: () => void): Promise<Refusal | undefined> {
    const { canvas, doc } = this.context;
    const { scope } = agreed;
    let source: MermaidSource | undefined;
    const refusal = await this.attempt(() => {
      edit();
      source = sourceOf(doc.snapshot({ catchUp: false }), scope);
    });
    if (refusal ?? !source) return refusal;
    const memory = this.memoryOf(scope);
    memory.sent = source;
    if (canvas.controlled) return undefined;
    memory.log.add({ text: agreed.text, draft: agreed.source?.draft }, source);
    this.agreed = { scope, source, diagram, text: source.text, shown: typedIn(source)!, ids: idsOf(diagram, source) };
    return undefined;
  }

  private attempt(edit: () => void): Promise<Refusal | undefined> | Refusal | undefined {
    const { graph, attempt } = this.context;
    this.closeStep ??= graph.beginStep(CAUSE);
    if (this.byPerson) return new Promise((resolve) => attempt(CAUSE, edit, resolve));
    try {
      return void graph.batch(edit, CAUSE);
    } catch (error) {
      return problemFrom(error);
    }
  }
}
