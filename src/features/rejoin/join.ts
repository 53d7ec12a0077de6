import { FlowError, type EdgeRecord, type ExtensionContext } from '../../extend.js';
import type { Gap, Wire } from './gaps.js';

/** The fields that the joined edge has from the one that left. All others are those of the one that came in. */
const OF_EXIT = [
  'target',
  'targetPort',
  'targetPoint',
  'targetAnchor',
  'targetConnectionPoint',
  'targetLabel',
  'markerEnd',
] as const;
/** Many edges in and many out would make their product, so the tries are limited to their sum and so many more. */
const SPARE_TRIES = 1000;

const isSameLink = (a: Partial<EdgeRecord>, b: Partial<EdgeRecord>): boolean =>
  a.source === b.source && a.sourcePort === b.sourcePort && a.target === b.target && a.targetPort === b.targetPort;

/** Closes the gaps of one edit. */
export class Joiner {
  constructor(
    private readonly context: ExtensionContext,
    private readonly gaps: readonly Gap[],
    /** Whether a deleted node was a reroute dot. */
    private readonly wasDot: (id: string) => boolean,
  ) {}

  /** Stages the edges that are allowed, and gives those of the old ones that nothing takes the place of. */
  join(): Wire[] {
    const { input } = this.context;
    // The checks look at the whole edit, so they are asked for each edge only if they refuse all of them together.
    const heedsChecks = !input.refusalSoFar();
    let lost: Wire[] = [];
    const joinAll = (): boolean => ((lost = this.joinEach(false)), !heedsChecks || !input.refusalSoFar());
    return this.keepIf(joinAll) ? lost : this.joinEach(true);
  }

  private joinEach(asksChecks: boolean): Wire[] {
    const all = new Set(this.gaps.flatMap(({ exit, entries }) => [exit, ...entries.map(({ edge }) => edge)]));
    const lost = new Set(all);
    let tries = all.size + SPARE_TRIES;
    for (const { exit, entries } of this.gaps) {
      let taken: string | undefined;
      for (const { edge, input } of entries) {
        // Of a step that made one value of several, only one can go on.
        if (taken !== undefined && input !== taken) continue;
        if (tries-- <= 0 || !this.joinPair(edge, exit, asksChecks)) continue;
        taken = input;
        lost.delete(edge);
        lost.delete(exit);
      }
    }
    return [...lost];
  }

  private joinPair(entry: Wire, exit: Wire, asksChecks: boolean): boolean {
    const { graph, input } = this.context;
    const edge: Partial<EdgeRecord> = {
      ...entry,
      waypoints: undefined,
      id: graph.getEdge(entry.id) ? undefined : entry.id,
    };
    for (const name of OF_EXIT) Object.assign(edge, { [name]: exit[name] });
    // What left a step, such as its "yes", says nothing once that is gone. A dot had no say in it.
    if (this.wasDot(exit.source)) edge.label ??= exit.label;
    const neighbours = (): Readonly<EdgeRecord>[] => [...graph.edgesOf(entry.source), ...graph.edgesOf(exit.target)];
    const before = neighbours();
    if (before.some((other) => isSameLink(other, edge))) return true;
    return this.keepIf(() => {
      graph.addEdge(edge);
      // It must not push another edge off a port with `whenFull: 'replace'`.
      return before.every(({ id }) => graph.getEdge(id)) && !(asksChecks && input.refusalSoFar());
    });
  }

  /** Takes back what `stage` has staged, if it gives false or the rules refuse it. */
  private keepIf(stage: () => boolean): boolean {
    try {
      this.context.graph.batch(() => {
        if (!stage()) throw new FlowError('refused', 'The edge cannot be joined.');
      });
      return true;
    } catch (error) {
      if (error instanceof FlowError) return false;
      throw error;
    }
  }
}
