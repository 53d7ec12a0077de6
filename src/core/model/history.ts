import { invert, squash, type Cause, type Change, type Edit } from './changes.js';
import { keepingPages } from './first-page.js';
import type { Fields } from './json.js';
import { keepingDefinitions } from './kept-definitions.js';
import type { Store } from './store.js';

export const DEFAULT_HISTORY_LIMIT = 100;

export type Way = 'undo' | 'redo';

/** Changes as they were last applied, and the cause that they first had. To take a step either way is to invert it. */
interface Step extends Edit {
  /** On a step that replaces the whole document: its unknown top-level fields, which no change tells of. */
  extras?: { before: Fields; after: Fields };
}

function inverted(extras: Step['extras']): Step['extras'] {
  return extras && { before: extras.after, after: extras.before };
}

/** An edit on its way to being applied. */
export interface Proposal extends Step {
  /** A person's pointer, key or command made it. */
  byPerson?: boolean;
  /** For an undo or a redo: the furthest step that it takes. */
  step?: Step;
  /** How many steps that is. Zero is one, which is then forgotten. */
  stride?: number;
}

/** The steps that can be undone and redone. They move only once an edit has really happened. */
export class History {
  /** In each, the next to be taken is the last. */
  readonly steps: Record<Way, Step[]> = { undo: [], redo: [] };
  /** The steps that are open just now: a name to gather them under, or none, to leave them out. */
  readonly openSteps = new Set<{ name?: string; step?: Step }>();
  /** How many edits it has been told of. */
  editCount = 0;
  /** That of the last of them. */
  lastCause: Cause | undefined;
  /** The step that the last of them went into, if any. */
  private lastStep: Step | undefined;

  constructor(
    private readonly limit: () => number,
    private readonly store: Store,
  ) {}

  /** The next steps that way. Steps that others' changes have left with nothing to do are passed over. */
  propose(way: Way, stride = 1): Proposal | undefined {
    this.trim();
    const steps = this.steps[way];
    for (let index = steps.length - (stride || 1); index >= 0; index--) {
      const taken = stride > 1 ? steps.slice(index).flatMap((step) => step.changes) : steps[index]!.changes;
      const changes = keepingDefinitions(this.store, keepingPages(this.store, invert(taken)));
      if (!changes.some((each) => this.store.resolve(each))) continue;
      const extras = inverted(steps.slice(index).find((step) => step.extras)?.extras);
      return { changes, cause: way, step: steps[index], stride, extras };
    }
    return undefined;
  }

  /** Notes that `proposal` has happened, as `changes`. */
  record({ cause, step, stride, extras }: Proposal, changes: readonly Change[]): void {
    const { undo, redo } = this.steps;
    const openSteps = [...this.openSteps];
    this.editCount++;
    this.lastCause = cause;
    this.lastStep = undefined;
    if (step) {
      const [from, to] = cause === 'undo' ? [undo, redo] : [redo, undo];
      const taken = from.includes(step) ? from.splice(from.indexOf(step)).reverse() : [];
      if (!stride) redo.length = 0;
      else if (stride > 1)
        for (const each of taken) to.push({ ...each, changes: invert(each.changes), extras: inverted(each.extras) });
      else if (taken.length) to.push({ ...step, changes, extras });
    } else if (openSteps.every(({ name }) => name !== undefined)) {
      const [openStep = {}] = openSteps;
      redo.length = 0;
      const begun = openStep.step && openStep.step === undo.at(-1) ? undo.pop() : undefined;
      if (begun) changes = squash([...begun.changes, ...changes]);
      if (begun?.extras) extras = { before: begun.extras.before, after: (extras ?? begun.extras).after };
      if (changes.length || extras)
        undo.push((this.lastStep = openStep.step = { cause: openStep.name ?? cause, changes, extras }));
    }
    this.trim();
  }

  /** Has the edits that `run` makes join the step of the last edit, or be left out as that was. */
  continueLast(run: () => void): void {
    const openStep = { name: this.lastStep?.cause, step: this.lastStep };
    this.openSteps.add(openStep);
    try {
      run();
    } finally {
      this.openSteps.delete(openStep);
    }
  }

  clear(): void {
    this.steps.undo.length = this.steps.redo.length = 0;
  }

  private trim(): void {
    const excess = this.steps.undo.length - this.limit();
    if (excess > 0) this.steps.undo.splice(0, excess);
  }
}
