import type { Fields } from '../core/model/json.js';
import { EDGE_ENDS, type EdgeRecord, type NodeRecord, type PortRecord, type TableRow } from '../core/model/records.js';
import { isPage, rowsOf } from '../core/model/structure.js';
import { matchEdges, reversed } from './match-edges.js';
import { matchRows, meaningOfRow } from './match-rows.js';
import { fieldsThatDiffer, keyOfValue, meaningOfEdge, meaningOfNode } from './meaning.js';
import { onBoth, type Both, type Pairs, type Side } from './pairs.js';
import type { Version } from './version.js';

/** What a port says, without its place. */
export function meaningOfPort({ kind, label, dataType, max, whenFull, control }: PortRecord): string {
  return keyOfValue({ kind, label, dataType, max, whenFull, control });
}

/** Two versions, with which record of one is which of the other, and the fields in which they differ. */
export class Comparison {
  readonly edges: Pairs<EdgeRecord>;
  /** By the record of the new version. Only those that have changed are here. */
  readonly changes = new Map<NodeRecord | EdgeRecord, string[]>();
  private readonly rows = new Map<number, Pairs<TableRow>>();
  private readonly rowsByName = new Map<NodeRecord, Map<string, TableRow>>();

  constructor(
    readonly versions: Both<Version>,
    readonly nodes: Pairs<NodeRecord>,
  ) {
    for (const [index, pair] of nodes.all.entries()) {
      if (rowsOf(pair.before) ?? rowsOf(pair.after)) this.rows.set(index, matchRows(pair));
      this.note(
        pair.after,
        onBoth((side) => this.nodeFields(pair, side)),
      );
    }
    this.edges = matchEdges(versions, (edge, side) => this.edgeFields(edge, side));
    for (const pair of this.edges.all) {
      const fields = onBoth((side) => this.edgeFields(pair[side], side));
      // `A <|-- B` says what `B --|> A` does.
      if (fieldsThatDiffer(reversed(fields.before), fields.after).length) this.note(pair.after, fields);
    }
  }

  /** How many records differ. */
  get size(): number {
    const lone = [this.nodes, this.edges].map(
      (pairs) => pairs.unpaired('before').length + pairs.unpaired('after').length,
    );
    return this.changes.size + lone[0]! + lone[1]!;
  }

  /** The rows of a table that both versions have. */
  rowsOf(node: NodeRecord | undefined, side: Side): Pairs<TableRow> | undefined {
    return this.rows.get(this.nodes.indexOf(node, side)!);
  }

  rowNamed(node: NodeRecord | undefined, name: string | undefined): TableRow | undefined {
    if (!node || name === undefined) return undefined;
    if (!this.rowsByName.has(node)) this.rowsByName.set(node, new Map(rowsOf(node)?.map((row) => [row.name, row])));
    return this.rowsByName.get(node)!.get(name);
  }

  /** Those that say something. Readers add a bare port wherever an edge ends, and the edge then tells of it. */
  portsOf(pair: Both<NodeRecord>, side: Side): PortRecord[] {
    const node = pair[side];
    if (!node.ports) return [];
    const others = new Set(pair[side === 'before' ? 'after' : 'before'].ports?.map(({ name }) => name));
    const used = new Set(
      this.versions[side]
        .edgesOf(node)
        .flatMap((edge) => EDGE_ENDS.map((end) => (edge[end.node] === node.id ? edge[end.port] : undefined))),
    );
    return node.ports.filter(({ name, label, dataType }) => others.has(name) || !used.has(name) || (label ?? dataType));
  }

  private note(record: NodeRecord | EdgeRecord, { before, after }: Both<Fields>): void {
    const fields = fieldsThatDiffer(before, after);
    if (fields.length) this.changes.set(record, fields);
  }

  /** The same for a node and its partner, and for no other. */
  private nameOf(node: NodeRecord | undefined, side: Side): number | string | undefined {
    return node && (this.nodes.indexOf(node, side) ?? `${side} ${node.id}`);
  }

  private nodeFields(pair: Both<NodeRecord>, side: Side): Fields {
    const [node, version] = [pair[side], this.versions[side]];
    // A format with no pages has no name for its one.
    if (isPage(node)) return { label: pair.before.label && pair.after.label && node.label };
    const rows = rowsOf(node)?.map(meaningOfRow).sort();
    return {
      ...meaningOfNode(node, version),
      parent: this.nameOf(version.parentOf(node), side),
      instanceOf: this.nameOf(version.nodes.get(node.instanceOf), side) ?? node.instanceOf,
      rows: rows ? (rows.length ? rows : undefined) : node.rows,
      ports: this.portsOf(pair, side)
        .map((port) => port.name + meaningOfPort(port))
        .sort(),
    };
  }

  private edgeFields(edge: EdgeRecord, side: Side): Fields {
    const version = this.versions[side];
    const fields = meaningOfEdge(edge, version);
    fields.parent = this.nameOf(version.pageOfFree(edge), side);
    for (const end of EDGE_ENDS) {
      const [id, port] = [edge[end.node], edge[end.port]];
      const node = version.nodes.get(id);
      fields[end.node] = this.nameOf(node, side) ?? (id === undefined ? undefined : `other ${id}`);
      const [row, rows] = [this.rowNamed(node, port), this.rowsOf(node, side)];
      fields[end.port] = row && rows ? (rows.indexOf(row, side) ?? `${side} ${port}`) : port;
    }
    return fields;
  }
}
