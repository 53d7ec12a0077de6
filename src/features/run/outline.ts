import {
  definitionOf,
  isAnnotation,
  isDefinition,
  isNeverDrawn,
  isReroute,
  isSocket,
  isSubgraph,
  type Graph,
  type NodeRecord,
} from '../../extend.js';

/** What a node is to a run. An `input` or an `output` is a socket. */
export type Role = 'step' | 'dot' | 'input' | 'output' | 'subgraph' | 'instance';

/** A node's role, and where it is. */
export interface Place {
  role: Role;
  /** The definition that it is in, at any depth. */
  home: string | undefined;
  /** The innermost subgraph that it is in, unless that is its `home`. */
  subgraph: string | undefined;
  /** For an instance. */
  definition: string | undefined;
  /** For a socket: the name of the port that it stands for. */
  port: string | undefined;
}

/** The fields that a place follows from, also that of a node further in. */
export const PLACE_FIELDS = ['parent', 'group', 'nested', 'definition', 'page', 'annotation'] as const;

const NONE: ReadonlySet<string> = new Set();

/** Sets of ids by key. */
class IdSets {
  private readonly sets = new Map<string | undefined, Set<string>>();

  get(key: string | undefined): ReadonlySet<string> {
    return this.sets.get(key) ?? NONE;
  }

  add(key: string | undefined, id: string): void {
    this.sets.set(key, (this.sets.get(key) ?? new Set<string>()).add(id));
  }

  delete(key: string | undefined, id: string): void {
    const set = this.sets.get(key);
    if (set?.delete(id) && !set.size) this.sets.delete(key);
  }
}

/** The place of each node that can take part in a run. Pages, annotations and definitions have none. */
export class Outline {
  readonly places = new Map<string, Place>();
  /** The nodes of each definition. */
  readonly members = new IdSets();
  /** The instances in each definition, and under `undefined` those in none. */
  readonly instances = new IdSets();
  /** The nodes whose `instanceOf` names an id, whether or not that is a definition now. */
  readonly users = new IdSets();
  private readonly used = new Map<string, string>();

  constructor(private readonly graph: Graph) {}

  /** Reads a node again. */
  update(id: string): void {
    const node = this.graph.getNode(id);
    const [before, after] = [this.places.get(id), node && this.placeOf(node)];
    if (before) {
      this.members.delete(before.home, id);
      this.instances.delete(before.home, id);
    }
    if (after) this.places.set(id, after);
    else this.places.delete(id);
    if (after?.home !== undefined) this.members.add(after.home, id);
    if (after?.role === 'instance') this.instances.add(after.home, id);

    if (this.used.has(id)) this.users.delete(this.used.get(id), id);
    this.used.delete(id);
    if (typeof node?.instanceOf !== 'string') return;
    this.used.set(id, node.instanceOf);
    this.users.add(node.instanceOf, id);
  }

  private placeOf(node: Readonly<NodeRecord>): Place | undefined {
    if (isNeverDrawn(node) || isAnnotation({ record: this.graph.nodeWithDefaults(node.id)! })) return undefined;
    const find = (id: string): Readonly<NodeRecord> | undefined => this.graph.getNode(id);
    const ancestors = node.parent === undefined ? [] : this.graph.ancestorsOf(node.id);
    // Two people's edits can leave parents in a circle for a moment.
    const around = ancestors.includes(node) ? [] : ancestors.filter(isSubgraph);
    const definition = isSubgraph(node) ? undefined : definitionOf(node, find)?.id;
    let role: Role = 'step';
    if (isSubgraph(node)) role = 'subgraph';
    else if (definition !== undefined) role = 'instance';
    else if (isSocket(node, find)) role = node.socket === 'in' ? 'input' : 'output';
    else if (isReroute(node)) role = 'dot';
    return {
      role,
      home: around.find(isDefinition)?.id,
      subgraph: around[0] && !isDefinition(around[0]) ? around[0].id : undefined,
      definition,
      port: role === 'input' || role === 'output' ? node.ports?.[0]?.name : undefined,
    };
  }
}
