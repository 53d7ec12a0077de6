import { FlowError, messageOf, problemFrom, type Diagram, type ExtensionContext, type Refusal } from '../../extend.js';
import { digestOf } from '../base/digest.js';
import { partOf } from '../base/mermaid-part.js';
import { idsToKeep, sourceOf, stageSource, type MermaidSource } from '../base/mermaid-source.js';
import { readMermaid, writeMermaid } from '../base/mermaid-text.js';
import { say } from '../base/words.js';
import { mergeTexts } from './text-changes.js';
import type { Said } from './typed-edit.js';
import { CAUSE, Typist } from './typist.js';

/** How long after a key the picture follows, and how long a pause ends an undo step. In milliseconds. */
const [TYPING_PAUSE, STEP_PAUSE] = [150, 1200];
/** How many of its own texts it keeps, for merging with one that somebody typed at the same time. */
const MOST_EARLIER = 40;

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

/** `isJump` if the text has gone back or forward in history, so that the cursor should go to the change. */
export type Listener = (isJump?: boolean) => void;

const typedIn = (source: MermaidSource | undefined): string | undefined => source?.draft ?? source?.text;

function troubleFrom(error: unknown): Trouble {
  if (!(error instanceof FlowError)) throw error;
  return { message: error.message, line: error.line, canRetry: error.code === 'missing-part' };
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
  private readonly typists = new Map<string | undefined, Typist>();
  /** The last source of each scope that was sent to the document. An app that owns the data may keep only the records. */
  private readonly sent = new Map<string | undefined, MermaidSource>();
  /** By their digests, the texts that have been typed over here since the document last brought another. */
  private readonly earlier = new Map<string, string>();
  private queue = Promise.resolve();
  private isStale = true;
  private lastCause: string | undefined;
  private isTyped = false;
  private byPerson = true;
  private typingTimer: ReturnType<typeof setTimeout> | undefined;
  private stepTimer: ReturnType<typeof setTimeout> | undefined;
  private closeStep: (() => void) | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly signal: AbortSignal,
    private readonly listener: Listener,
  ) {
    const { canvas, graph } = context;
    const follow = (cause?: string): void => {
      this.isStale = true;
      this.lastCause = cause;
      void this.run();
    };
    signal.addEventListener(
      'abort',
      graph.subscribe(({ cause }) => follow(cause)),
    );
    // What was typed just before the panel closed is not lost.
    signal.addEventListener('abort', () => void this.finish());
    canvas.addEventListener('flow-scope', () => follow(), { signal });
    canvas.addEventListener('flow-before-change', ({ detail }) => detail.cause === CAUSE || this.endStep(), { signal });
    void this.run();
  }

  /** The id that the text has for a node's record. */
  idOf(record: string): string | undefined {
    return this.agreed?.ids.get(record);
  }

  /** Hears that a person has made the text this. */
  type(text: string): void {
    this.text = text;
    this.byPerson = true;
    clearTimeout(this.stepTimer);
    clearTimeout(this.typingTimer);
    this.typingTimer = setTimeout(() => void this.apply(), TYPING_PAUSE);
    this.stepTimer = setTimeout(() => void this.finish(), STEP_PAUSE);
  }

  /** Makes the text this for the page's code, which locks and `readonly` do not hold back. */
  async set(text: string): Promise<void> {
    await this.finish();
    this.text = text;
    this.byPerson = false;
    this.listener();
    await this.retry();
  }

  /** Puts what has been typed into the document now, and ends its undo step. */
  async finish(): Promise<void> {
    await (this.typingTimer === undefined ? this.queue : this.apply());
    if (this.typingTimer === undefined) this.endStep();
  }

  async retry(): Promise<void> {
    this.isStale = true;
    await this.apply();
    await this.finish();
  }

  /** Whether there is a text that the document has not taken, even as a draft. */
  get isUnsaved(): boolean {
    return !!this.agreed && this.text !== this.agreed.shown;
  }

  /** Gives up a text that is not in the picture. */
  async discard(): Promise<void> {
    await this.finish();
    if (!this.agreed) return;
    const { text, shown } = this.agreed;
    if (this.isUnsaved) this.sent.delete(this.agreed.scope);
    await this.set(this.isUnsaved ? shown : text);
  }

  private endStep(): void {
    this.closeStep?.();
    this.closeStep = undefined;
  }

  private apply(): Promise<void> {
    clearTimeout(this.typingTimer);
    this.typingTimer = undefined;
    this.isTyped = true;
    return this.run();
  }

  private run(): Promise<void> {
    const work = async (): Promise<void> => {
      while (this.isTyped || (this.isStale && !this.signal.aborted)) {
        const hasLeft = this.isTyped && this.agreed && this.agreed.scope !== this.context.canvas.scope;
        if (this.isStale && !hasLeft) await this.follow();
        else await this.take();
      }
    };
    return (this.queue = this.queue.then(work).catch((error: unknown) => {
      this.isTyped = false;
      this.trouble = { message: messageOf(error), canRetry: true };
      this.listener();
    }));
  }

  /** Brings the text up to date with the document. What has been typed and not yet taken stays. */
  private async follow(): Promise<void> {
    const { canvas, doc } = this.context;
    const document = doc.snapshot();
    const { scope } = canvas;
    const cause = this.lastCause;
    this.isStale = false;
    const source = sourceOf(document, scope) ?? (canvas.controlled ? this.sent.get(scope) : undefined);
    const [part, leftOut] = partOf(canvas, document, scope);
    const old = this.agreed?.scope === scope ? this.agreed : undefined;
    const written = await writeMermaid(part, source);
    const isHeld = source?.draft !== undefined;
    // A draft is a change of the text that it was typed over, whatever has been drawn since.
    const text = isHeld ? source.text : written.text;
    const { diagram, warnings } = await readMermaid(text).catch((error: unknown) => {
      if (!isHeld) throw error;
      return readMermaid('');
    });
    const ids = isHeld ? this.idsOf(diagram, source) : written.ids;
    const shown = source?.draft ?? text;
    const trouble = isHeld ? await this.troubleWith(shown) : undefined;

    this.text = old ? this.merged(old, source, shown, cause) : shown;
    this.agreed = { scope, text, shown, source, diagram, ids };
    this.unwritten = [...written.warnings, ...leftOut];
    this.warnings = warnings;
    this.isBehind = isHeld && written.text !== text;
    if (this.text === shown) this.trouble = trouble;
    this.listener(cause === 'undo' || cause === 'redo');
  }

  private idsOf({ nodes }: Diagram, { ids = {} }: MermaidSource): Map<string, string> {
    const records = new Map(Object.entries(ids).map(([record, id]) => [id, record]));
    return new Map(nodes.map(({ id }) => [records.get(id) ?? id, id]));
  }

  private async troubleWith(draft: string): Promise<Trouble> {
    const known = draft === this.text && this.trouble?.canRetry ? this.trouble : undefined;
    const waiting = { message: say(this.context.canvas, 'source-waiting'), canRetry: true };
    return readMermaid(draft).then(() => known ?? waiting, troubleFrom);
  }

  /** The text on show, with what the document has brought. */
  private merged(old: Agreed, source: MermaidSource | undefined, shown: string, cause: string | undefined): string {
    const [stored, sent] = [typedIn(source), typedIn(this.sent.get(old.scope))];
    if (stored === typedIn(old.source)) return mergeTexts(old.shown, this.text, shown);
    if (stored !== undefined && stored === sent && cause !== 'undo' && cause !== 'redo')
      return mergeTexts(stored, this.text, shown);
    const common = cause === 'remote' ? this.earlier.get(source?.after ?? '') : undefined;
    if (common === undefined || stored === undefined) {
      this.earlier.clear();
      return mergeTexts(old.shown, this.text, shown);
    }
    // Somebody typed at the same time, and the document has kept their text. This one's changes go in again.
    const both = mergeTexts(common, this.text, stored);
    this.earlier.clear();
    this.isTyped = true;
    return both;
  }

  /** Puts the text into the document: as records if it can be, and otherwise as a draft. */
  private async take(): Promise<void> {
    const { text, agreed, context } = this;
    this.isTyped = false;
    if (!agreed || (text === agreed.shown && agreed.source?.draft === undefined)) return this.settle(undefined);
    const { scope } = agreed;
    const over = typedIn(agreed.source) ?? agreed.shown;
    const after = digestOf(over);
    this.earlier.set(after, over);
    if (this.earlier.size > MOST_EARLIER) this.earlier.delete(this.earlier.keys().next().value!);
    let trouble: Trouble = { message: say(context.canvas, 'source-waiting'), canRetry: true };
    try {
      const { diagram } = await readMermaid(text);
      if (scope === context.canvas.scope) {
        const typist = this.typists.get(scope) ?? new Typist(context, scope);
        const commit = await this.typists.set(scope, typist).get(scope)!.prepare(agreed, diagram, { text, after });
        // The document has changed meanwhile, so the edit is worked out again.
        if (this.isStale) return void (this.isTyped = true);
        const refusal = await this.sending({ text }, () => commit((edit) => this.submit(edit)));
        if (!refusal) return this.settle(undefined);
        trouble = { message: say(context.canvas, 'source-refused', { reason: refusal.message }), canRetry: true };
      }
    } catch (error) {
      trouble = troubleFrom(error);
    }
    const draft = {
      ...agreed.source,
      text: agreed.text,
      ids: idsToKeep(agreed.ids),
      direction: undefined,
      draft: text,
      after,
    };
    this.settle(trouble);
    if (text !== agreed.source?.draft)
      await this.sending(draft, () => this.submit(() => stageSource(context.graph, scope, draft)));
  }

  private settle(trouble: Trouble | undefined): void {
    this.trouble = trouble;
    this.listener();
  }

  private async sending(source: MermaidSource, send: () => Promise<Refusal | undefined>): Promise<Refusal | undefined> {
    const refusal = await send();
    if (!refusal) this.sent.set(this.agreed!.scope, source);
    return refusal;
  }

  private submit(edit: () => void): Promise<Refusal | undefined> {
    const { graph, attempt } = this.context;
    this.closeStep ??= graph.beginStep(CAUSE);
    if (this.byPerson) return new Promise((resolve) => attempt(CAUSE, edit, resolve));
    try {
      return Promise.resolve(graph.batch(edit, CAUSE) as undefined);
    } catch (error) {
      return Promise.resolve(problemFrom(error));
    }
  }
}
