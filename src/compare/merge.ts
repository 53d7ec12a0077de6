import { IdMaker } from '../core/model/ids.js';
import { frozenCopy, thawedCopy } from '../core/model/json.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { EDGE_ENDS, isPlaced, type Diagram, type EdgeRecord, type NodeRecord } from '../core/model/records.js';
import { isNeverDrawn, isSubgraph, stackOf } from '../core/model/structure.js';
import type { Comparison } from './comparison.js';
import { markedEdge, markedNode, plainEdge, plainNode } from './looks.js';
import { MARKS } from './marks.js';
import { mergeRows } from './merge-rows.js';
import { addTo, type Both } from './pairs.js';
import { uncover } from './uncover.js';
import { inIdOrder, type Version } from './version.js';
import { changesOfEdge, changesOfNode } from './words.js';

/** For a removed edge whose ends no longer lie where its route was drawn for. */
const NO_ROUTE: Partial<EdgeRecord> = {
  waypoints: undefined,
  router: undefined,
  connector: undefined,
  sourceAnchor: undefined,
  targetAnchor: undefined,
  sourceConnectionPoint: undefined,
  targetConnectionPoint: undefined,
  labelAt: undefined,
};

const isLaidOutByHand = ({ diagram }: Version): boolean =>
  diagram.nodes.some(isPlaced) && diagram.nodes.every((node) => isPlaced(node) || node.group || isNeverDrawn(node));

/** Puts both versions into one diagram. The new one keeps its ids and its order, which is what a layout goes by. */
export class Merger {
  /** Of the removed records, whose own may be in use. */
  private readonly ids = new Map<NodeRecord | EdgeRecord | undefined, string>();
  /** For a changed table of the new version: the name that each old row now has. */
  private readonly rowNames = new Map<NodeRecord | undefined, Map<string, string>>();
  private readonly versions: Both<Version>;
  private readonly keepsPlaces: boolean;

  constructor(private readonly comparison: Comparison) {
    const { nodes, edges, versions } = comparison;
    const { after } = (this.versions = versions);
    const taken = new Set([...after.nodes.keys(), ...after.diagram.edges.map(({ id }) => id)]);
    const maker = IdMaker.remembering((id) => taken.has(id));
    for (const record of inIdOrder([...nodes.unpaired('before'), ...edges.unpaired('before')]))
      this.ids.set(record, maker.like(record.id));
    this.keepsPlaces = isLaidOutByHand(versions.before) && (isLaidOutByHand(after) || !after.diagram.nodes.length);
  }

  /** The id that a record of the old version has in the merged diagram. */
  idOf(id: string | undefined): string | undefined {
    const { nodes, edges } = this.comparison;
    const [node, edge] = [this.versions.before.nodes.get(id), this.versions.before.edges.get(id)];
    return this.ids.get(node ?? edge) ?? (nodes.partnerOf(node, 'before') ?? edges.partnerOf(edge, 'before'))?.id ?? id;
  }

  merge(): Diagram {
    const { comparison, versions } = this;
    if (!comparison.size) return thawedCopy(versions.after.diagram);
    const nodes = this.mergeNodes();
    const kept = versions.after.diagram.edges.map((edge) => this.keptEdge(edge));
    const diagram = { ...versions.after.diagram, nodes, edges: kept, viewport: undefined, meta: this.mergeMeta(nodes) };
    const removed = new Set(comparison.nodes.unpaired('before').map((node) => this.ids.get(node)!));
    const shifted = this.keepsPlaces ? uncover(diagram, removed, comparison) : removed;
    // They go under the others, with which they may share a stretch or an arrowhead.
    const lost = inIdOrder(comparison.edges.unpaired('before')).map((edge) => this.removedEdge(edge, shifted));
    diagram.edges = [...lost, ...kept];
    // The copy leaves out what is `undefined`.
    return thawedCopy(frozenCopy(diagram)) as Diagram;
  }

  private mergeMeta(nodes: readonly NodeRecord[]): Diagram['meta'] {
    const { before, after } = this.versions;
    const meta = { ...after.diagram.meta };
    const hint = layoutHintOf(before.diagram.meta ?? {}) && before.diagram.meta!.layout;
    if (hint && nodes.some((node) => !isPlaced(node) && !node.group)) meta.layout ??= hint;
    const { id, label } = this.keptNode(after.firstPage, new Set());
    if (label !== after.firstPage.label) meta.firstPage = { id, label };
    return meta;
  }

  private mergeNodes(): NodeRecord[] {
    const { before, after } = this.versions;
    const pairs = this.comparison.nodes;
    const covers = this.findCovers();
    /** Removed lanes, by the lane of the new version that they come before. A pool's order is its picture. */
    const lanes = new Map<NodeRecord | undefined, NodeRecord[]>();
    for (const pool of before.diagram.nodes.filter(stackOf)) {
      let next: NodeRecord | undefined;
      for (const lane of before
        .childrenOf(pool)
        .filter(({ group }) => group)
        .reverse()) {
        if (this.ids.has(lane)) addTo(lanes, next, lane);
        else next = pairs.partnerOf(lane, 'before');
      }
    }
    const inPools = new Set([...lanes.values()].flat());
    const lanesBefore = (node?: NodeRecord): NodeRecord[] =>
      (lanes.get(node) ?? []).toReversed().map((lane) => this.removedNode(lane));
    // What has a place is stacked in its own order. A layout goes by the order too, and must not follow the old file's.
    const removed = this.keepsPlaces
      ? [...before.nodes.values()].filter((node) => this.ids.has(node))
      : pairs.unpaired('before');
    return [
      ...after.diagram.nodes.flatMap((node) => [...lanesBefore(node), this.keptNode(node, covers)]),
      ...lanesBefore(),
      ...removed.filter((node) => !inPools.has(node)).map((node) => this.removedNode(node)),
    ];
  }

  /** The nodes of the new version that hide a difference: collapsed groups, subgraphs and their instances. */
  private findCovers(): Set<NodeRecord> {
    const { nodes, edges, changes } = this.comparison;
    const covers = new Set<NodeRecord>();
    for (const side of ['before', 'after'] as const) {
      const version = this.versions[side];
      const isChanged = (record: NodeRecord | EdgeRecord): boolean => changes.has(record);
      const lines = [...edges.unpaired(side), ...[...version.edges.values()].filter(isChanged)];
      const around = [...nodes.unpaired(side), ...version.diagram.nodes.filter(isChanged)].map((node) =>
        version.ancestorsOf(node),
      );
      for (const { source, target } of lines) {
        const [one, other] = [source, target]
          .map((id) => version.nodes.get(id))
          .map((node) => (node ? version.ancestorsOf(node) : []));
        around.push(one!.filter((node) => other!.includes(node)));
      }
      for (const node of around.flat()) {
        const now = side === 'after' ? node : nodes.partnerOf(node, side);
        if (now && (now.collapsed || isSubgraph(now))) covers.add(now);
      }
    }
    const { after } = this.versions;
    for (const node of after.diagram.nodes) if (covers.has(after.nodes.get(node.instanceOf)!)) covers.add(node);
    return covers;
  }

  private keptNode(after: NodeRecord, covers: ReadonlySet<NodeRecord>): NodeRecord {
    const { comparison } = this;
    const before = comparison.nodes.partnerOf(after, 'after');
    const node = plainNode(after);
    if (!before) return markedNode(node, 'added');
    const [pair, fields] = [{ before, after }, comparison.changes.get(after) ?? []];
    const rows = fields.includes('rows') && !after.group && comparison.rowsOf(after, 'after');
    if (rows) {
      const merged = mergeRows(pair, rows);
      Object.assign(node, merged.fields);
      this.rowNames.set(after, merged.names);
    }
    if (before.ports) node.ports = this.mergePorts(before, node);
    if (!fields.length && !covers.has(after)) return node;
    const notes = changesOfNode(comparison, pair, rows ? fields.filter((field) => field !== 'rows') : fields);
    if (covers.has(after)) notes.push('changed inside');
    return markedNode({ ...node, hidden: before.hidden && after.hidden }, 'changed', notes);
  }

  /** Removed ports stay, for the removed edges that end on them. */
  private mergePorts(before: NodeRecord, { ports = [] }: NodeRecord): NodeRecord['ports'] {
    const [oldNames, newNames] = [before.ports!, ports].map((list) => new Set(list.map(({ name }) => name)));
    const signed = (label: string | undefined, mark: 'added' | 'removed'): string | undefined =>
      label && `${MARKS[mark].sign} ${label}`;
    return [
      ...ports.map((port) => (oldNames!.has(port.name) ? port : { ...port, label: signed(port.label, 'added') })),
      ...before
        .ports!.filter(({ name }) => !newNames!.has(name))
        .map((port) => ({ ...port, label: signed(port.label, 'removed') })),
    ];
  }

  /** The first page has no record in a document. */
  private parentFor(parent: NodeRecord | undefined): string | undefined {
    const id = parent && this.idOf(parent.id);
    return id === this.versions.after.firstPage.id ? undefined : id;
  }

  private removedNode(node: NodeRecord): NodeRecord {
    return {
      ...markedNode(plainNode(node), 'removed'),
      id: this.ids.get(node)!,
      parent: this.parentFor(this.versions.before.parentOf(node)),
      ...(typeof node.instanceOf === 'string' && { instanceOf: this.idOf(node.instanceOf) }),
      ...(!this.keepsPlaces && node.annotation !== true && { x: undefined, y: undefined }),
    };
  }

  private keptEdge(after: EdgeRecord): EdgeRecord {
    const { comparison } = this;
    if (after.hidden) return after;
    const [before, fields] = [comparison.edges.partnerOf(after, 'after'), comparison.changes.get(after)];
    if (!before) return markedEdge(after, 'added');
    return fields
      ? markedEdge(after, 'changed', changesOfEdge(comparison, { before, after }, fields))
      : plainEdge(after);
  }

  /** `shifted` has the removed nodes that do not lie where they did. */
  private removedEdge(edge: EdgeRecord, shifted: ReadonlySet<string>): EdgeRecord {
    const { comparison } = this;
    const { before } = this.versions;
    const merged = {
      ...markedEdge(edge, 'removed'),
      id: this.ids.get(edge)!,
      parent: this.parentFor(before.pageOfFree(edge)),
    };
    for (const end of EDGE_ENDS) {
      const [node, port] = [before.nodes.get(edge[end.node]), edge[end.port]];
      const now = comparison.nodes.partnerOf(node, 'before');
      merged[end.node] = this.idOf(edge[end.node]);
      const row = comparison.rowsOf(node, 'before')?.partnerOf(comparison.rowNamed(node, port), 'before');
      merged[end.port] = row?.name ?? this.rowNames.get(now)?.get(port!) ?? port;
      const hasMoved =
        node &&
        [node, ...before.ancestorsOf(node)].some((each) => {
          const partner = comparison.nodes.partnerOf(each, 'before');
          return partner ? partner.x !== each.x || partner.y !== each.y : shifted.has(this.ids.get(each)!);
        });
      if (hasMoved || !this.keepsPlaces) Object.assign(merged, NO_ROUTE, this.keepsPlaces && { line: 'avoid' });
    }
    return merged;
  }
}
