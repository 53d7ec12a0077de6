import { formatMessage, messageOf, quote } from './errors.js';
import { Reachability } from './reachability.js';
import { EDGE_ENDS, type EdgeRecord, type NodeRecord, type PortRecord } from './records.js';
import type { Store } from './store.js';

/** An edge that somebody wants, with the records at its ends. An end on a point or on another edge has none. */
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
  refused: 'This connection is not allowed.',
} as const;

export type RefusalCode = keyof typeof REFUSALS;

export interface RuleSettings {
  readonly rules: readonly (RuleName | Rule)[];
  readonly messages?: Partial<Record<RefusalCode, string>>;
}

export const RULE_NAMES: readonly string[] = ['no-self-loops', 'no-duplicates', 'no-cycles'] satisfies RuleName[];

/** Gives the one answer on a connection that hover feedback, the drop and the API all use. */
export class RuleBook {
  private readonly reachability: Reachability;

  constructor(
    private readonly store: Store,
    private readonly settings: RuleSettings,
  ) {
    this.reachability = new Reachability(store);
  }

  /** An edge that exists already is judged as if it did not, so that its ends can be moved. */
  check(edge: EdgeRecord): Refusal | undefined {
    const connection: Connection = { edge };
    for (const end of EDGE_ENDS) {
      const [id, name] = [edge[end.node], edge[end.port]];
      if (id === undefined) {
        if (edge[end.point]) continue;
        return { code: 'missing-end', message: `It needs a ${end.node} or a ${end.point}.` };
      }
      const node = (connection[end.node] = this.store.nodes.get(id));
      if (!node && this.restsOn(id, edge.id)) return this.refuse('edge-cycle');
      if (!node && this.store.edges.has(id)) continue;
      if (!node) return { code: 'unknown-node', message: `There is no node ${quote(id)}.` };
      connection[end.port] = this.store.portOf(node, name);
      if (name !== undefined && !connection[end.port] && this.store.knowsPortsOf(node)) {
        return { code: 'unknown-port', message: `Node ${quote(id)} has no port ${quote(name)}.` };
      }
    }
    let refusal = this.checkPorts(connection);
    for (const rule of this.settings.rules) {
      refusal ??= typeof rule === 'string' ? this.checkNamed(rule, edge) : this.ask(rule, connection);
    }
    return refusal ?? this.checkRoom(connection);
  }

  /** Whether `host` is the edge `id`, or ends on it, directly or through other edges. */
  private restsOn(host: string, id: string): boolean {
    const resting = new Set([id]);
    for (const each of resting) for (const edgeId of this.store.edgeIdsOf(each)) resting.add(edgeId);
    return resting.has(host);
  }

  private checkPorts({ sourcePort, targetPort }: Connection): Refusal | undefined {
    if (sourcePort?.kind === 'in' || targetPort?.kind === 'out') return this.refuse('port-kind');
    const [source, target] = [sourcePort?.dataType, targetPort?.dataType];
    return source && target && source !== target ? this.refuse('port-type', { source, target }) : undefined;
  }

  private checkRoom(connection: Connection): Refusal | undefined {
    for (const end of EDGE_ENDS) {
      const [node, port] = [connection[end.node], connection[end.port]];
      if (!node || port?.max === undefined) continue;
      const usesPort = (edge: EdgeRecord): boolean =>
        edge.id !== connection.edge.id &&
        EDGE_ENDS.some((at) => edge[at.node] === node.id && edge[at.port] === port.name);
      if (this.store.edgesOf(node.id).filter(usesPort).length >= port.max) {
        return this.refuse('port-full', { port: quote(port.label ?? port.name), max: String(port.max) });
      }
    }
    return undefined;
  }

  private checkNamed(name: RuleName, edge: EdgeRecord): Refusal | undefined {
    const { id, source, target } = edge;
    if (source === undefined || target === undefined) return undefined;
    const isTwin = (other: EdgeRecord): boolean =>
      other.id !== id &&
      EDGE_ENDS.every((end) => other[end.node] === edge[end.node] && other[end.port] === edge[end.port]);
    if (name === 'no-self-loops' && source === target) return this.refuse('self-loop');
    if (name === 'no-duplicates' && this.store.edgesOf(target).some(isTwin)) return this.refuse('duplicate-edge');
    if (name === 'no-cycles' && this.reachability.leads(target, source, id)) return this.refuse('cycle');
    return undefined;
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
