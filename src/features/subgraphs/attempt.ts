import type { ExtensionContext } from '../../extend.js';

/** How long an app that owns the data may take to apply an edit, for the selection still to follow it. */
const PATIENCE_MS = 5000;

interface Step {
  /** Default: the step's name. */
  cause?: string;
  edit(this: void): void;
  /** Whether the document has the edit. An app that owns the data may apply it only later. */
  isApplied(this: void): boolean;
  /** Runs once it has. */
  after(this: void): void;
}

/** Makes a person's edit, and announces it. */
export function attemptStep(
  context: ExtensionContext,
  name: 'nest' | 'unnest' | 'add-input' | 'add-output' | 'match-sockets',
  { cause = name, edit, isApplied, after }: Step,
): void {
  const tryNow = (): boolean => {
    if (!isApplied()) return false;
    context.input.announce(context.message(`did-${name}`));
    after();
    return true;
  };
  context.attempt(cause, edit, (refusal, changes) => {
    if (refusal || !changes.length || tryNow()) return;
    const stop = context.doc.subscribe(() => tryNow() && stop());
    setTimeout(stop, PATIENCE_MS);
  });
}

/** Selects items, and has the keyboard go on from the first. */
export function selectWithRing(context: ExtensionContext, ids: readonly string[], hadRing: boolean): void {
  context.input.select(ids);
  const first = context.scene.get(ids[0]!);
  if (hadRing && first) context.input.moveRing(first);
}
