import { change, outcome, withReorder, type Change } from './changes.js';
import { IdLists } from './id-lists.js';
import { withDefinition } from './instances.js';
import type { Fields } from './json.js';
import { hasRow, portNamed, portsOf, type PortOrigin } from './ports.js';
import { RecordList } from './record-list.js';
import type { Diagram, EdgeRecord, NodeRecord, PortRecord, RecordKind, RecordOf } from './records.js';
import { isDefinition, isNeverDrawn, isPage } from './structure.js';
import { definitionOf } from './subgraph-parts.js';

/** Fills in what a record leaves to its type. The document never holds the result. */
export type Completer = <Kind extends RecordKind>(kind: Kind, record: RecordOf[Kind]) => RecordOf[Kind];

/** A page or a definition is in nothing, whatever its record says, or it would be removed with that. */
function parentOf(node: NodeRecord | undefined): string | undefined {
  return node && !isNeverDrawn(node) ? node.parent : undefined;
}

function definitionNamedBy(node: NodeRecord | undefined): string | undefined {
  return typeof node?.instanceOf === 'string' && !node.group && !isPage(node) ? node.instanceOf : undefined;
}

/** The records, and the indexes that follow from them. It checks nothing and tells nobody. */
export class Store {
  readonly nodes = new RecordList<NodeRecord>();
  readonly edges = new RecordList<EdgeRecord>();
  readonly definitionIds = new Set<string>();
  meta: Readonly<Fields> = Object.freeze({});
  /** Top-level fields of the document that the kit does not know. */
  extras: Fields = {};
  /** Goes up with every change, so that a cache can tell when it is stale. */
  revision = 0;
  /** Fills in what types and the canvas's defaults give a record. */
  withDefaults: Completer = (_kind, record) => record;
  /** False while a node's content, which may hold ports, has never been rendered, or its type fails to work them out. */
  knowsPortsOf: (node: NodeRecord) => boolean = () => true;
  /** How a node's type gives it a port, if other than by its defaults. */
  typeOriginOfPort: (node: NodeRecord, name: string) => PortOrigin | undefined = () => undefined;

  private readonly edgeIds = new IdLists();
  private readonly childIds = new IdLists();
  private readonly instanceIds = new IdLists();
  private readonly findNode = (id: string): NodeRecord | undefined => this.nodes.get(id);

  /** Whether any node names a definition. */
  get hasInstances(): boolean {
    return !this.instanceIds.isEmpty;
  }

  /** A record with all that it leaves to its definition and its type. */
  complete<Kind extends RecordKind>(kind: Kind, record: RecordOf[Kind]): RecordOf[Kind] {
    const definition = kind === 'node' ? this.definitionOf(record) : undefined;
    return this.withDefaults(kind, definition ? withDefinition(record, definition) : record);
  }

  definitionOf(node: NodeRecord): NodeRecord | undefined {
    return definitionOf(node, this.findNode);
  }

  /** The ids of the nodes that name `id` as their definition, whether or not it is one. */
  instanceIdsOf(id: string): Iterable<string> {
    return this.instanceIds.get(id);
  }

  instancesOf(id: string): NodeRecord[] {
    const definition = this.nodes.get(id);
    if (!definition || !isDefinition(definition)) return [];
    return Array.from(this.instanceIds.get(id), (each) => this.nodes.get(each)!);
  }

  list<Kind extends RecordKind>(kind: Kind): RecordList<RecordOf[Kind]> {
    return kind === 'node' ? this.nodes : this.edges;
  }

  has(id: string): boolean {
    return this.nodes.has(id) || this.edges.has(id);
  }

  /** The ids of the edges that name `id` at either end, whether or not it exists. */
  edgeIdsOf(id: string): Iterable<string> {
    return this.edgeIds.get(id);
  }

  edgesOf(id: string): EdgeRecord[] {
    return Array.from(this.edgeIds.get(id), (edgeId) => this.edges.get(edgeId)!);
  }

  /** The edges that join the same two nodes as this one, either way. It is among them. */
  parallelsOf({ source, target }: EdgeRecord): EdgeRecord[] {
    if (source === undefined || target === undefined) return [];
    // A long list is a set. Going through a hub's for each of its edges would take quadratic time.
    return this.edgesOf(Array.isArray(this.edgeIds.get(source)) ? source : target).filter(
      (edge) =>
        (edge.source === source && edge.target === target) || (edge.source === target && edge.target === source),
    );
  }

  childIdsOf(id: string): Iterable<string> {
    return this.childIds.get(id);
  }

  hasChildren(id: string): boolean {
    return this.childIds.has(id);
  }

  /** `ids` and all that is nested in them, each parent before its children. */
  withDescendants(ids: Iterable<string>): Set<string> {
    const found = new Set(ids);
    for (const id of found) for (const child of this.childIds.get(id)) found.add(child);
    return found;
  }

  portsOf(node: NodeRecord): readonly PortRecord[] {
    return portsOf(this.complete('node', node));
  }

  portOf(node: NodeRecord | undefined, name: string | undefined): PortRecord | undefined {
    return node && name !== undefined ? portNamed(this.complete('node', node), name) : undefined;
  }

  originOfPort(node: NodeRecord, name: string): PortOrigin | undefined {
    return hasRow(this.complete('node', node), name) ? 'row' : this.typeOriginOfPort(node, name);
  }

  /** What `wanted` comes to against the records as they are now, if anything. */
  resolve({ kind, id, before, after, precedes, reorder }: Change): Change | undefined {
    if (kind === 'meta') {
      const next = outcome(this.meta, (before ?? {}) as Fields, (after ?? {}) as Fields);
      return next === this.meta ? undefined : change(kind, id, this.meta, next);
    }
    const list = this.list(kind);
    const current = list.get(id);
    const next = outcome<object>(current, before, after);
    const moved = next && reorder && list.reorderOf(id, reorder.to);
    if (moved) return withReorder(change(kind, id, current, next), moved);
    if (next === current || (!current && this.has(id))) return undefined;
    return change(kind, id, current, next, next ? (current ? undefined : precedes) : list.idAfter(id));
  }

  /** Applies changes in turn, and returns what they came to. */
  apply(changes: readonly Change[]): Change[] {
    const applied: Change[] = [];
    for (const wanted of changes) {
      const resolved = this.resolve(wanted);
      if (!resolved) continue;
      this.write(resolved);
      applied.push(resolved);
    }
    return applied;
  }

  /** Applies a change whose `before` is known to be the current record. */
  write({ kind, id, before, after, precedes, reorder }: Change): void {
    this.revision++;
    if (kind === 'meta') {
      this.meta = after ?? {};
      return;
    }
    if (kind === 'node') this.definitionIds[after && isDefinition(after) ? 'add' : 'delete'](id);
    if (kind === 'node' && definitionNamedBy(before) !== definitionNamedBy(after)) {
      this.instanceIds.delete(definitionNamedBy(before), id);
      this.instanceIds.add(definitionNamedBy(after), id);
    }
    if (kind === 'node' && parentOf(before) !== parentOf(after)) {
      this.childIds.delete(parentOf(before), id);
      this.childIds.add(parentOf(after), id);
    } else if (kind === 'edge' && (before?.source !== after?.source || before?.target !== after?.target)) {
      this.edgeIds.delete(before?.source, id);
      this.edgeIds.delete(before?.target, id);
      this.edgeIds.add(after?.source, id);
      this.edgeIds.add(after?.target, id);
    }
    if (after) this.list(kind).set(id, after, precedes);
    else this.list(kind).delete(id);
    if (reorder) this.list(kind).move(id, reorder.to);
  }

  /** The document, made of the store's own frozen records. */
  snapshot(): Diagram {
    const diagram: Diagram = { version: 1, nodes: [...this.nodes], edges: [...this.edges], ...this.extras };
    if (Object.keys(this.meta).length) diagram.meta = this.meta;
    return diagram;
  }
}
