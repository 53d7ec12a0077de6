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
      // An undo asks no rule, and may bring an edge back to a port that somebody else has filled since.
      const mayClash = isRemote || (context.graph.isShared && (cause === 'undo' || cause === 'redo'));
      if (mayClash && wired.length && this.own.size) queueMicrotask(() => this.settle(wired));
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

  /** Those that must go: the oldest, unless they may not be deleted. */
  private surplusOn({ node, port, max }: Inlet): EdgeRecord[] {
    const { graph, doc } = this.context;
    const edges = graph
      .edgesOf(node, { direction: port === undefined ? 'in' : 'both' })
      .filter((edge) => EDGE_ENDS.some((end) => edge[end.node] === node && edge[end.port] === port));
    const mine = edges.filter(({ id }) => this.own.has(id));
    if (!mine.length || mine.length === edges.length) return [];
    const isKept = ({ id }: EdgeRecord): number => {
      const { locked, noDelete } = doc.recordWithDefaults(id)!;
      return Number(!!(locked ?? noDelete));
    };
    return edges.sort((a, b) => isKept(b) - isKept(a) || doc.rankOf(b.id) - doc.rankOf(a.id)).slice(max);
  }

  private settle(arrivals: readonly EdgeRecord[]): void {
    const { graph, doc, input, view, message, signal } = this.context;
    if (signal.aborted || input.isReadonly) return;
    for (const inlet of arrivals.flatMap((edge) => this.inletsOf(edge))) {
      const surplus = this.surplusOn(inlet);
      if (!surplus.length) continue;
      const isLoser = surplus.some(({ id }) => this.own.has(id));
      const resume = graph.pauseHistory();
      void doc.apply(
        surplus.map((before) => ({ kind: 'edge', id: before.id, before })),
        'replace-edge',
      );
      resume();
      if (!isLoser) continue;
      const node = this.context.scene.nodes.get(inlet.node);
      const name = node ? view.nameOf(node) : (graph.getNode(inlet.node)?.label ?? inlet.node);
      input.showReason(message('edge-replaced', { name }));
    }
  }
}
