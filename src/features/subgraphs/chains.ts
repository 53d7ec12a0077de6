import type { EdgeRecord, Graph } from '../../extend.js';
import { portNameOf, socketsOf, type Socket } from './sockets.js';

/** The edges on a subgraph and on its sockets, and the ways that they make together. */
export class Border {
  readonly sockets: ReadonlyMap<string, Socket>;
  readonly halves: ReadonlySet<EdgeRecord>;
  private readonly outer: readonly EdgeRecord[];

  constructor(
    private readonly graph: Graph,
    private readonly subgraph: string,
  ) {
    this.sockets = new Map(socketsOf(graph, subgraph).map((socket) => [socket.id, socket]));
    this.outer = graph.edgesOf(subgraph);
    this.halves = new Set([...this.outer, ...[...this.sockets.keys()].flatMap((id) => graph.edgesOf(id))]);
  }

  isOuter({ source, target }: EdgeRecord): boolean {
    return source === this.subgraph || target === this.subgraph;
  }

  /** Each way from something that stays to something that stays, as the halves that it takes. */
  get chains(): EdgeRecord[][] {
    return this.chainsFrom([...this.halves].filter(({ source }) => !this.holds(source)));
  }

  /** The ways that start with one of these halves, and end on something that stays. */
  chainsFrom(starts: readonly EdgeRecord[]): EdgeRecord[][] {
    const chains = starts.map((edge) => [edge]);
    // The list grows as it is read.
    for (const chain of chains)
      for (const next of this.after(chain.at(-1)!)) if (!chain.includes(next)) chains.push([...chain, next]);
    return chains.filter((chain) => !this.holds(chain.at(-1)!.target));
  }

  private holds(id: string | undefined): boolean {
    return id === this.subgraph || this.sockets.has(id!);
  }

  /** The halves that go on from where one ends. */
  private after({ target, targetPort }: EdgeRecord): EdgeRecord[] {
    if (target === this.subgraph)
      return [...this.sockets.values()]
        .filter((socket) => socket.socket === 'in' && targetPort !== undefined && portNameOf(socket) === targetPort)
        .flatMap(({ id }) => this.graph.edgesOf(id, { direction: 'out' }));
    const socket = this.sockets.get(target!);
    const name = socket?.socket === 'out' ? portNameOf(socket) : undefined;
    if (name === undefined) return [];
    return this.outer.filter(({ source, sourcePort }) => source === this.subgraph && sourcePort === name);
  }
}
