import { waysThrough } from './border-wires.js';
import { change, invert } from './changes.js';
import { formatMessage, messageOf, quote } from './errors.js';
import { Reachability } from './reachability.js';
import { EDGE_ENDS, type EdgeRecord, type EndFields, type NodeRecord, type PortRecord } from './records.js';
import type { Store } from './store.js';
import { ANY_TYPE, edgesBefore, firstEdgeOf, isDot, lastEdgesOf } from './wires.js';

/**
 * An edge that somebody wants, with the records at its ends. An end on a point or on another edge has none. For an end on
 * a reroute dot, a socket or a subgraph's port, they are those beyond it.
 */
export interface Connection<N = unknown, E = unknown> {
  edge: EdgeRecord<E>;
  source?: NodeRecord<N>;
  sourcePort?: PortRecord;
  target?: NodeRecord<N>;
  targetPort?: PortRecord;
}

/** Why a connection or an edit is not allowed. */
export interface Refusal {
  code: string;
  message: string;
}

/** Allows with `true` or nothing. Refuses with `false`, with the reason, or with a `Refusal`. */
export type Verdict = boolean | string | Refusal | void;

/** `usual` stands in for what a verdict leaves out. */
export function refusalIn(verdict: Verdict, usual: Refusal): Refusal | undefined {
  if (typeof verdict === 'string') return { code: usual.code, message: verdict };
  if (typeof verdict === 'object' && verdict) return { ...usual, ...verdict };
  return verdict === false ? usual : undefined;
}

/** Allows a connection with `true` or nothing. Refuses it with `false`, with the reason, or with a `Refusal`. */
export type Rule<N = unknown, E = unknown> = (connection: Connection<N, E>) => Verdict;

export type RuleName = 'no-self-loops' | 'no-duplicates' | 'no-cycles';

/** The built-in reasons by code. A word in braces stands for a value. */
export const REFUSALS = {
  'self-loop': 'A node cannot connect to itself.',
  'duplicate-edge': 'These are already connected.',
  cycle: 'This would make a loop.',
  'edge-cycle': 'An edge cannot end on itself.',
  'port-kind': 'Connect an output to an input.',
  'port-type': 'This gives {source}, but that takes {target}.',
  'port-full': 'Port {port} is full: it takes {max}.',
  'edge-kept': 'The edge that is there cannot be replaced.',
  refused: 'This connection is not allowed.',
} as const;

export type RefusalCode = keyof typeof REFUSALS;

export interface RuleSettings {
  readonly rules: readonly (RuleName | Rule)[];
  readonly messages?: Partial<Record<RefusalCode, string>>;
  /** Whether one data type may flow into another, if the app has an answer. */
  compatible?(from: string, to: string): boolean | undefined;
  /** Whether a person may delete an edge, and so replace it. */
  mayDelete?(edge: EdgeRecord): boolean;
}

export const RULE_NAMES: readonly string[] = ['no-self-loops', 'no-duplicates', 'no-cycles'] satisfies RuleName[];

/** What must go for an edge to have room at its ends, or else why it has none. */
interface Room {
  displaced: EdgeRecord[];
  refusal?: Refusal;
}

/** The most edges that a port takes. */
function maxOf({ max, whenFull }: PortRecord): number | undefined {
  return max ?? (whenFull === 'replace' ? 1 : undefined);
}

function nameOf({ label, name }: PortRecord): string {
  return quote(label ?? name);
}

function sharesEnd(a: EdgeRecord, b: EdgeRecord, end: EndFields): boolean {
  return a[end.node] === b[end.node] && a[end.port] === b[end.port];
}

const [SOURCE, TARGET] = EDGE_ENDS;
/** One edge enters a reroute dot, as if by this port. */
const INTO_DOT: PortRecord = { name: '', whenFull: 'replace' };

/** Gives the one answer on a connection that hover feedback, the drop and the API all use. */
export class RuleBook {
  private readonly reachability: Reachability;

  constructor(
    private readonly store: Store,
    private readonly settings: RuleSettings,
  ) {
    this.reachability = new Reachability(store);
  }

  /**
   * An edge that exists already is judged as if it did not, so that its ends can be moved. So are those that it would
   * take the place of.
   */
  check(edge: EdgeRecord, byPerson = false): Refusal | undefined {
    const own = this.connectionOf(edge, edge, edge);
    const broken = this.checkEnds(own);
    if (broken) return broken;
    const room = this.roomFor(own, byPerson);
    const absent = new Set<string>().add(edge.id);
    for (const { id } of room.displaced) absent.add(id);
    const { real, typed } = this.connectionsOf(own);
    let refusal = this.checkKinds(own);
    for (const connection of typed) refusal ??= this.checkTypes(connection);
    for (const rule of this.settings.rules) {
      refusal ??=
        typeof rule === 'string'
          ? this.checkNamed(rule, edge, absent)
          : this.without(room.displaced, () => this.askOfAll(rule, real));
    }
    return refusal ?? room.refusal ?? this.checkBranches(own, absent);
  }

  /** The edges that go when this one comes, which `check` has allowed. */
  displacedBy(edge: EdgeRecord, byPerson = false): EdgeRecord[] {
    const own = this.connectionOf(edge, edge, edge);
    const mayReplace = EDGE_ENDS.some((end) => own[end.port]?.whenFull === 'replace') || isDot(this.store, edge.target);
    return mayReplace ? this.roomFor(own, byPerson).displaced : [];
  }

  private checkEnds(own: Connection): Refusal | undefined {
    const { edge } = own;
    const { store } = this;
    for (const end of EDGE_ENDS) {
      const [id, name] = [edge[end.node], edge[end.port]];
      if (id === undefined) {
        if (edge[end.point]) continue;
        return { code: 'missing-end', message: `It needs a ${end.node} or a ${end.point}.` };
      }
      const node = own[end.node];
      if (!node && this.restsOn(id, edge.id)) return this.refuse('edge-cycle');
      if (!node && store.edges.has(id)) continue;
      if (!node) return { code: 'unknown-node', message: `There is no node ${quote(id)}.` };
      if (name !== undefined && !own[end.port] && store.knowsPortsOf(node)) {
        return { code: 'unknown-port', message: `Node ${quote(id)} has no port ${quote(name)}.` };
      }
    }
    const isRing = isDot(store, edge.target) && edgesBefore(store, edge).some(({ source }) => source === edge.target);
    return isRing ? this.refuse('cycle') : undefined;
  }

  /** Whether `host` is the edge `id`, or ends on it, directly or through other edges. */
  private restsOn(host: string, id: string): boolean {
    const resting = new Set([id]);
    for (const each of resting) for (const edgeId of this.store.edgeIdsOf(each)) resting.add(edgeId);
    return resting.has(host);
  }

  private portAt(edge: EdgeRecord, end: EndFields): PortRecord | undefined {
    return this.store.portOf(this.store.nodes.get(edge[end.node]!), edge[end.port]);
  }

  /**
   * Dots and subgraphs must not be a way round the rules, so the `real` connections are between the nodes beyond them.
   * The ports and sockets of subgraphs have types of their own, so the `typed` ones also stop at those.
   */
  private connectionsOf(own: Connection): { real: Connection[]; typed: Connection[] } {
    const { edge } = own;
    const { store } = this;
    if (!this.mayPassOn(own.source) && !this.mayPassOn(own.target)) return { real: [own], typed: [own] };
    const real = waysThrough(store, edge).map(([first, last]) => this.connectionOf(edge, first, last));
    const start = firstEdgeOf(store, edge);
    const nearest = start ? lastEdgesOf(store, edge).map((last) => this.connectionOf(edge, start, last)) : [];
    return { real, typed: [...nearest, ...real] };
  }

  /** Most edges join two ordinary nodes, and are spared a search. */
  private mayPassOn(node: NodeRecord | undefined): boolean {
    return !!node && ((node.nested ?? node.socket ?? node.instanceOf) !== undefined || isDot(this.store, node.id));
  }

  private connectionOf(edge: EdgeRecord, first: EdgeRecord, last: EdgeRecord): Connection {
    const connection: Connection = { edge };
    for (const end of EDGE_ENDS) {
      const outer = end === SOURCE ? first : last;
      if (outer[end.node] === undefined) continue;
      if ((connection[end.node] = this.store.nodes.get(outer[end.node]!)))
        connection[end.port] = this.portAt(outer, end);
    }
    return connection;
  }

  private checkKinds({ sourcePort, targetPort }: Connection): Refusal | undefined {
    return sourcePort?.kind === 'in' || targetPort?.kind === 'out' ? this.refuse('port-kind') : undefined;
  }

  private checkTypes({ sourcePort, targetPort }: Connection): Refusal | undefined {
    const [source, target] = [sourcePort?.dataType, targetPort?.dataType];
    if (!source || !target || source === ANY_TYPE || target === ANY_TYPE) return undefined;
    try {
      const fits = this.settings.compatible?.(source, target) ?? source === target;
      return fits ? undefined : this.refuse('port-type', { source, target });
    } catch (error) {
      return { code: 'rule-failed', message: `compatible failed: ${messageOf(error)}` };
    }
  }

  private roomFor(own: Connection, byPerson: boolean): Room {
    const { edge } = own;
    const { store, settings } = this;
    const displaced: EdgeRecord[] = [];
    for (const end of EDGE_ENDS) {
      const id = edge[end.node];
      const isIntoDot = end === TARGET && isDot(store, id);
      const port = isIntoDot ? INTO_DOT : own[end.port];
      const max = port && maxOf(port);
      if (!port || max === undefined) continue;
      const usesPort = (other: EdgeRecord): boolean =>
        isIntoDot ? other.target === id : EDGE_ENDS.some((at) => other[at.node] === id && other[at.port] === port.name);
      const others = store
        .edgesOf(id!)
        .filter((other) => other.id !== edge.id && usesPort(other) && !displaced.includes(other));
      const surplus = others.length + 1 - max;
      if (surplus <= 0) continue;
      const replaceable = port.whenFull === 'replace' ? this.inOrderOfLeaving(others, edge) : [];
      if (replaceable.length < surplus)
        return { displaced: [], refusal: this.refuse('port-full', { port: nameOf(port), max: String(max) }) };
      const free = replaceable.filter(
        (other) => !byPerson || settings.mayDelete?.(store.complete('edge', other)) !== false,
      );
      if (free.length < surplus) return { displaced: [], refusal: this.refuse('edge-kept') };
      displaced.push(...free.slice(0, surplus));
    }
    return { displaced };
  }

  /** One with the same ends as the newcomer goes first, and then the oldest. One that it ends on cannot go. */
  private inOrderOfLeaving(edges: readonly EdgeRecord[], newcomer: EdgeRecord): EdgeRecord[] {
    const list = this.store.edges;
    const isTwin = (edge: EdgeRecord): number => Number(EDGE_ENDS.every((end) => sharesEnd(edge, newcomer, end)));
    const hosts = EDGE_ENDS.map((end) => newcomer[end.node]!).filter((id) => list.has(id));
    return edges
      .filter(({ id }) => !hosts.some((host) => this.restsOn(host, id)))
      .sort((a, b) => isTwin(b) - isTwin(a) || list.rankOf(a.id) - list.rankOf(b.id));
  }

  /** A wire that forks at a dot counts for its port as so many edges. */
  private checkBranches({ edge, sourcePort }: Connection, absent: ReadonlySet<string>): Refusal | undefined {
    const { store } = this;
    const first = firstEdgeOf(store, edge);
    const port = first === edge ? sourcePort : first && this.portAt(first, SOURCE);
    const max = port && maxOf(port);
    if (!first || !port || max === undefined) return undefined;
    const own = lastEdgesOf(store, edge);
    const leaving = store
      .edgesOf(first.source!)
      .filter((other) => sharesEnd(other, first, SOURCE) && !absent.has(other.id));
    const branches = new Set([...own, ...leaving.flatMap((other) => lastEdgesOf(store, other))].map(({ id }) => id));
    for (const id of absent) if (!own.some((each) => each.id === id)) branches.delete(id);
    const isOver = own.length > 0 && branches.size > max;
    return isOver ? this.refuse('port-full', { port: nameOf(port), max: String(max) }) : undefined;
  }

  private checkNamed(name: RuleName, edge: EdgeRecord, absent: ReadonlySet<string>): Refusal | undefined {
    const { store } = this;
    if (edge.source === undefined || edge.target === undefined) return undefined;
    if (name === 'no-cycles')
      return this.reachability.leads(edge.target, edge.source, absent) ? this.refuse('cycle') : undefined;
    const first = firstEdgeOf(store, edge);
    if (!first) return undefined;
    for (const last of lastEdgesOf(store, edge)) {
      if (last.target === undefined) continue;
      const isTwin = (other: EdgeRecord): boolean => {
        if (other.id === last.id || !sharesEnd(other, last, TARGET)) return false;
        const wire = edgesBefore(store, other);
        return sharesEnd(wire.at(-1)!, first, SOURCE) && !wire.some(({ id }) => absent.has(id));
      };
      if (name === 'no-self-loops' && first.source === last.target) return this.refuse('self-loop');
      if (name === 'no-duplicates' && store.edgesOf(last.target).some(isTwin)) return this.refuse('duplicate-edge');
    }
    return undefined;
  }

  /** An app's rule may look at the graph, which must then be as it will be. */
  private without<Result>(edges: readonly EdgeRecord[], run: () => Result): Result {
    const removals = this.store.apply(edges.map((edge) => change('edge', edge.id, edge)));
    try {
      return run();
    } finally {
      this.store.apply(invert(removals));
    }
  }

  private askOfAll(rule: Rule, connections: readonly Connection[]): Refusal | undefined {
    let refusal: Refusal | undefined;
    for (const connection of connections) refusal ??= this.ask(rule, connection);
    return refusal;
  }

  private ask(rule: Rule, connection: Connection): Refusal | undefined {
    try {
      return refusalIn(rule(connection), this.refuse('refused'));
    } catch (error) {
      return { code: 'rule-failed', message: `A connection rule failed: ${messageOf(error)}` };
    }
  }

  private refuse(code: RefusalCode, values: Record<string, string> = {}): Refusal {
    const wording = this.settings.messages?.[code] ?? REFUSALS[code];
    return { code, message: formatMessage(wording, values) };
  }
}
