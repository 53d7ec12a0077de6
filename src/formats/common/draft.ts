import type { Point } from '../../core/geometry/box.js';
import { quote } from '../../core/model/errors.js';
import { toNumber } from '../../core/model/fields.js';
import { IdMaker } from '../../core/model/ids.js';
import type { Fields } from '../../core/model/json.js';
import { checkRecordCount, MAX_DEPTH, tooDeep } from '../../core/model/limits.js';
import {
  EDGE_ENDS,
  type DiagramInput,
  type EdgeRecord,
  type NodeRecord,
  type Unnamed,
} from '../../core/model/records.js';
import { isPlaced } from '../../core/model/records.js';
import { layoutHintOf } from '../../core/model/layout-hint.js';
import { portsOf } from '../../core/model/ports.js';
import { Notes } from './notes.js';
import type { ReadContext } from './registry.js';
import { clearHeading, fitText, sinkBackdrops } from './touch-up.js';

export type DraftEdge = Unnamed<EdgeRecord> & { id?: string };

/** What a reader fills in. It mends what other formats allow and ours does not, and gathers the warnings. */
export class Draft {
  readonly nodes = new Map<string, NodeRecord>();
  readonly edges: DraftEdge[] = [];
  meta: Fields = {};
  viewport: unknown;
  private readonly notes = new Notes();
  private readonly ids = new IdMaker((id) => this.nodes.has(id));

  constructor(readonly file: ReadContext) {}

  /** What `parse` gives. It runs once for a file, however many of its pages are read. */
  once<Value>(parse: () => Value): Value {
    return ((this.file.parsed ?? {}).value ??= parse()) as Value;
  }

  /** An id like this one that no node has. */
  freeId(id: string): string {
    return this.nodes.has(id) ? this.ids.like(id) : id;
  }

  node(record: NodeRecord): NodeRecord {
    const id = this.freeId(record.id);
    if (id !== record.id) this.file.warn(`Two nodes have the id ${quote(record.id)}. The second is now ${quote(id)}.`);
    this.nodes.set((record.id = id), record);
    checkRecordCount(this.nodes.size + this.edges.length);
    return record;
  }

  edge(record: DraftEdge): DraftEdge {
    checkRecordCount(this.edges.push(record) + this.nodes.size);
    return record;
  }

  /** Warns if a node's coordinates, as the file has them, are there but are not numbers. */
  checkPosition(owner: string, ...coordinates: unknown[]): void {
    if (coordinates.some((value) => value !== undefined && toNumber(value) === undefined))
      this.lose('a position that is not a number', owner);
  }

  /** Notes something that the diagram will not have, and whose it was. */
  lose(what: string, owner?: string): void {
    this.note(`Not kept: ${what}`, owner);
  }

  /** All notes with the same words become one warning. */
  note(words: string, owner?: string): void {
    this.notes.add(words, owner);
  }

  /** The diagram point that the nodes in this one count from. */
  originOf(id: string | undefined): Point {
    const origin = { x: 0, y: 0 };
    for (
      let node = this.nodes.get(id!), depth = 0;
      node && depth <= MAX_DEPTH;
      node = this.nodes.get(node.parent!), depth++
    ) {
      origin.x += node.x ?? 0;
      origin.y += node.y ?? 0;
    }
    return origin;
  }

  /** For formats in which a child's position is the diagram's, not its parent's. */
  makeRelative(): void {
    const places = new Map([...this.nodes].map(([id, { x, y }]) => [id, { x, y }]));
    for (const node of this.nodes.values()) {
      const origin = places.get(node.parent!);
      for (const axis of ['x', 'y'] as const) if (node[axis] !== undefined) node[axis] -= origin?.[axis] ?? 0;
    }
  }

  finish(): DiagramInput {
    const nodes = [...this.nodes.values()];
    for (const node of nodes) this.checkParent(node);
    this.checkEdges();
    nodes.forEach(fitText);
    for (const node of nodes) clearHeading(this.nodes.get(node.parent!), node);
    sinkBackdrops(nodes, (node) => this.originOf(node.id));
    if (!nodes.every((node) => isPlaced(node) || node.group) && !layoutHintOf(this.meta))
      this.meta.layout = { algorithm: 'flow' };
    for (const warning of this.notes.list({ nodes, edges: this.edges })) this.file.warn(warning);
    return { nodes, edges: this.edges, meta: this.meta, viewport: this.viewport as DiagramInput['viewport'] };
  }

  private checkParent(node: NodeRecord): void {
    if (node.parent === undefined) return;
    const parent = this.nodes.get(node.parent);
    let above = parent;
    for (let depth = 0; above && above !== node && depth < MAX_DEPTH; depth++) above = this.nodes.get(above.parent!);
    if (parent && above !== node) parent.group = true;
    else {
      this.lose(parent ? 'a parent that is inside its own child' : 'a parent that the file does not have', node.id);
      node.parent = undefined;
    }
  }

  private checkEdges(): void {
    const edgeIds = new Set(this.edges.map(({ id }) => id));
    const portNames = new Map<NodeRecord, Set<string>>();
    for (const edge of this.edges) {
      // Most formats keep the ids of nodes and of edges apart.
      if (this.nodes.has(edge.id!)) edge.id = undefined;
      for (const end of EDGE_ENDS) {
        const [id, name] = [edge[end.node], edge[end.port]];
        const node = this.nodes.get(id!);
        if (id === undefined ? !edge[end.point] : !node && !edgeIds.has(id))
          this.note(`Not shown: an edge whose ${end.node} the file does not have`, edge.id ?? id);
        if (!node || name === undefined) continue;
        const names = portNames.get(node) ?? new Set(portsOf(node).map((port) => port.name));
        if (!names.has(name)) (node.ports ??= []).push({ name, kind: end.node === 'source' ? 'out' : 'in' });
        portNames.set(node, names.add(name));
      }
    }
  }
}

export function checkDepth(depth: number, what: string): void {
  if (depth > MAX_DEPTH) throw tooDeep(what);
}
