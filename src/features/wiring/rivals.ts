import { EDGE_ENDS, isReroute, type Change, type EdgeRecord, type ExtensionContext } from '../../extend.js';

/** A port with `whenFull: 'replace'`, or with no name the way into a reroute dot. */
interface Inlet {
  node: string;
  port: string | undefined;
  max: number;
}

function isNewlyWired({ kind, before, after }: Change): boolean {
  if (kind !== 'edge' || !after) return false;
  return EDGE_ENDS.some((end) => before?.[end.node] !== after[end.node] || before?.[end.port] !== after[end.port]);
}

/**
 * Settles which edge stays when two people wire the same port at once. Each sees the other's edge arrive beside their
 * own, and both remove the same one. A port that is too full for any other reason, as in a file, is left as it is.
 */
export class Rivals {
  /** The edges that were wired to an inlet here. */
  private readonly own = new Set<string>();
  /** Those that were last wired elsewhere. */
  private readonly foreign = new Set<string>();
  /** For each edge, the number of the update that last wired or removed it. */
  private readonly times = new Map<string, number>();
  private time = 0;

  constructor(private readonly context: ExtensionContext) {
    context.doc.subscribe(({ changes, cause }) => {
      if (cause === undefined) return;
      const wired = changes.filter(isNewlyWired).map(({ after }) => after as EdgeRecord);
      const isRemote = cause === 'remote';
      for (const { id, after } of this.own.size ? changes : []) if (!after) this.own.delete(id);
      for (const edge of wired) {
        if (isRemote) this.own.delete(edge.id);
        else if (this.inletsOf(edge).length) this.own.add(edge.id);
      }
      if (isRemote && wired.length && this.own.size) queueMicrotask(() => this.settle(wired));
      if (cause === 'undo' || cause === 'redo') this.giveWay(changes.filter(isNewlyWired));
      this.time++;
      for (const each of changes)
        if (each.kind === 'edge' && (!each.after || isNewlyWired(each))) this.times.set(each.id, this.time);
      for (const { id } of wired) this.foreign[isRemote ? 'add' : 'delete'](id);
    });
  }

  /**
   * An undo asks no rule, and may bring an edge back to a port that somebody else has filled since. It leaves again at
   * once, before the others hear of it and take it for the later one. If it came from a place that is still there, it
   * goes back to that.
   */
  private giveWay(returns: readonly Change[]): void {
    const { foreign, times } = this;
    for (const { before, after } of foreign.size ? returns : []) {
      const [earlier, edge] = [before as EdgeRecord | undefined, after as EdgeRecord];
      const isLater = ({ id }: EdgeRecord): boolean => foreign.has(id) && times.get(id)! > (times.get(edge.id) ?? 0);
      const taken = this.inletsOf(edge).find((inlet) => {
        const edges = this.edgesOn(inlet);
        return edges.length > inlet.max && edges.some(isLater);
      });
      if (!taken) continue;
      this.apply([
        { kind: 'edge', id: edge.id, before: edge, ...(earlier && this.hasEnds(earlier) && { after: earlier }) },
      ]);
      this.tell('edge-not-restored', taken);
    }
  }

  private hasEnds(edge: EdgeRecord): boolean {
    const { graph } = this.context;
    return EDGE_ENDS.every((end) => {
      const [id, port] = [edge[end.node], edge[end.port]];
      if (id === undefined) return true;
      return !!(port === undefined ? (graph.getNode(id) ?? graph.getEdge(id)) : graph.getPort(id, port));
    });
  }

  private inletsOf(edge: EdgeRecord): Inlet[] {
    const { graph, doc } = this.context;
    return EDGE_ENDS.flatMap((end): Inlet | [] => {
      const [node, port] = [edge[end.node], edge[end.port]];
      if (node === undefined) return [];
      if (port === undefined) {
        const record = end.node === 'target' ? doc.recordWithDefaults(node) : undefined;
        return record && isReroute(record) ? { node, port, max: 1 } : [];
      }
      const { whenFull, max = 1 } = graph.getPort(node, port) ?? {};
      return whenFull === 'replace' ? { node, port, max } : [];
    });
  }

  private edgesOn({ node, port }: Inlet): EdgeRecord[] {
    return this.context.graph
      .edgesOf(node, { direction: port === undefined ? 'in' : 'both' })
      .filter((edge) => EDGE_ENDS.some((end) => edge[end.node] === node && edge[end.port] === port));
  }

  /** Those that must go: the oldest, unless they may not be deleted. */
  private surplusOn(inlet: Inlet): EdgeRecord[] {
    const { doc } = this.context;
    const edges = this.edgesOn(inlet);
    const mine = edges.filter(({ id }) => this.own.has(id));
    if (!mine.length || mine.length === edges.length) return [];
    const isKept = ({ id }: EdgeRecord): number => {
      const { locked, noDelete } = doc.recordWithDefaults(id)!;
      return Number(!!(locked ?? noDelete));
    };
    return edges.sort((a, b) => isKept(b) - isKept(a) || doc.rankOf(b.id) - doc.rankOf(a.id)).slice(inlet.max);
  }

  private settle(arrivals: readonly EdgeRecord[]): void {
    const { input, signal } = this.context;
    if (signal.aborted || input.isReadonly) return;
    for (const inlet of arrivals.flatMap((edge) => this.inletsOf(edge))) {
      const surplus = this.surplusOn(inlet);
      if (!surplus.length) continue;
      const isLoser = surplus.some(({ id }) => this.own.has(id));
      this.apply(surplus.map((before) => ({ kind: 'edge', id: before.id, before })));
      if (isLoser) this.tell('edge-replaced', inlet);
    }
  }

  /** Makes changes that are no undo step. */
  private apply(changes: readonly Change[]): void {
    const resume = this.context.graph.pauseHistory();
    void this.context.doc.apply(changes, 'replace-edge');
    resume();
  }

  private tell(what: 'edge-replaced' | 'edge-not-restored', { node }: Inlet): void {
    const { graph, scene, input, view, message } = this.context;
    const drawn = scene.nodes.get(node);
    input.showReason(message(what, { name: drawn ? view.nameOf(drawn) : (graph.getNode(node)?.label ?? node) }));
  }
}
