import {
  differingFields,
  EDGE_ENDS,
  FlowError,
  getField,
  isPlaced,
  isSubgraph,
  type Diagram,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { say } from '../base/words.js';
import { EITHER_WAY, matchEdges, ONE_END, SAME_ENDS } from './match-edges.js';
import { matchNodes, saidNodesOf } from './match-nodes.js';
import { mergeFields } from './merge-fields.js';
import type { Removed, RemovedEdge, RemovedNode, SaidNode } from './removed.js';

/** What a text says, and which records its nodes stand for. */
export interface Said {
  diagram: Diagram;
  /** By the id of each node's record, its id in the text. */
  ids: ReadonlyMap<string, string>;
}

export interface Typing {
  scope: string | undefined;
  before: Said;
  typed: Diagram;
  removed: Removed;
  /** Somebody has arranged the picture. */
  isArranged: boolean;
  byPerson: boolean;
}

/** An edge of a text, with the ids of records for its ends. */
type Link = EdgeRecord & { said: EdgeRecord };

const MOST_REMOVED_EDGES = 5000;

const patchBetween = (from: object, to: object): object =>
  Object.fromEntries(differingFields(from, to).map((name) => [name, getField(to, name)]));
const hasContent = (element: HTMLElement): boolean =>
  !!element.textContent?.trim() || !!element.querySelector(':not(flow-port)');
const rounded = (length: number): number => Math.round(length * 100) / 100;

/**
 * Stages the difference between two texts in the document, which may have changed since the first. It must run within an
 * edit, and leaves new nodes with no place. Ids are those of records, unless they are said to be the text's.
 */
export class TypedEdit {
  /** By the text's id of each node, its record's. */
  readonly records = new Map<string, string>();
  /** By each new id, the one that its record had. */
  readonly renamed = new Map<string, string>();
  /** The nodes that need a place. */
  readonly added = new Set<string>();
  /** A node has come back to a place that somebody gave it. */
  restoresPlace = false;
  readonly removed: Removed;

  private readonly graph: ExtensionContext['graph'];
  private readonly removedNodes: Map<string, RemovedNode>;
  private removedEdges: RemovedEdge[];
  private readonly returned = new Set<string | undefined>();

  constructor(
    private readonly context: ExtensionContext,
    private readonly typing: Typing,
  ) {
    const { before, typed, removed } = typing;
    const graph = (this.graph = context.graph);
    this.removedNodes = new Map([...removed.nodes].filter(([, { record }]) => !this.isTaken(record.id)));
    this.removedEdges = [...removed.edges];
    const [old, now] = [saidNodesOf(before.diagram), saidNodesOf(typed)];
    const oldRecords = new Map([...before.ids].map(([record, id]) => [id, record]));
    const matches = matchNodes(old, now, { ...removed, nodes: this.removedNodes });
    const links = this.linksOf(before.diagram, oldRecords);
    const recordsOfLinks = this.recordsFor(links);

    const newest = [...now.keys()].filter((id) => !matches.has(id));
    for (const [id, was] of matches) this.keep(now.get(id)!.said, was, oldRecords.get(was.said.id));
    for (const id of newest) this.add(now.get(id)!.said);
    this.nest(matches, oldRecords);
    this.join(links, recordsOfLinks);

    const kept = new Set(matches.values());
    const leaving = [...old.values()].filter((was) => !kept.has(was) && graph.getNode(oldRecords.get(was.said.id)!));
    this.remove(new Map(leaving.map((was) => [oldRecords.get(was.said.id)!, was])));
    for (const [id, was] of matches) if (was.said.id !== id) this.rename(id);
    for (const id of newest) this.rename(id);
    const retyped = [...matches].flatMap(([id, was]) =>
      was.said.id !== id && removed.newest.includes(was.said.id) ? id : [],
    );
    this.removed = {
      nodes: this.removedNodes,
      edges: this.removedEdges.slice(-MOST_REMOVED_EDGES),
      latest: leaving.length ? leaving.map(({ said }) => said.id) : removed.latest,
      newest: newest.length ? newest : retyped.length ? retyped : removed.newest,
    };
  }

  private isTaken(id: string): boolean {
    return !!(this.graph.getNode(id) ?? this.graph.getEdge(id));
  }

  /** Another page may have the same id in its text. */
  private freeId(stem: string): string {
    let id = stem;
    for (let number = 2; this.isTaken(id); number++) id = `${stem}-${number}`;
    return id;
  }

  /** The diagram point that the nodes in this one count from. */
  private originOf(id: string | undefined): Point {
    const node = id === this.typing.scope ? undefined : this.graph.getNode(id!);
    if (!node) return { x: 0, y: 0 };
    const { x, y } = this.originOf(node.parent);
    return { x: x + (node.x ?? 0), y: y + (node.y ?? 0) };
  }

  private moveInto(id: string, parent: string | undefined): void {
    const node = this.graph.getNode(id)!;
    if (node.parent === parent) return;
    const [place, origin] = [this.originOf(id), this.originOf(parent)];
    const position = { x: rounded(place.x - origin.x), y: rounded(place.y - origin.y) };
    this.graph.updateNode(id, { parent, ...(isPlaced(node) && position) });
  }

  private demand(action: 'delete' | 'connect', id: string): void {
    const { canvas, doc, input } = this.context;
    const record = doc.recordWithDefaults(id)!;
    // A lock and `readonly` have their own words.
    if (!this.typing.byPerson || record.locked || input.isReadonly || input.allows(action, { record })) return;
    throw new FlowError('refused', say(canvas, `source-no-${action}`, { name: record.label ?? id }), id);
  }

  private keep(typed: NodeRecord, was: SaidNode, id: string | undefined): void {
    const { graph } = this;
    if (this.removedNodes.get(was.said.id) === was) return this.bringBack(typed, was as RemovedNode);
    const record = id === undefined ? undefined : graph.getNode(id);
    // If it was deleted in the picture meanwhile, it stays so unless its line has changed too.
    if (!record) return differingFields(was.said, typed).length ? this.add(typed) : undefined;
    this.records.set(typed.id, record.id);
    if (!differingFields(was.said, typed).length) return;
    graph.updateNode(record.id, patchBetween(record, mergeFields(record, was.said, typed)));
  }

  private bringBack(typed: NodeRecord, { said, record, place, wasArranged, inside }: RemovedNode): void {
    const node = { ...mergeFields(record, said, typed), ...place, parent: this.typing.scope };
    this.removedNodes.delete(said.id);
    if (this.isTaken(node.id)) return this.add(typed);
    this.graph.add({ nodes: [node, ...inside.nodes], edges: inside.edges });
    this.records.set(typed.id, node.id);
    this.returned.add(node.id);
    if (wasArranged) this.restoresPlace = true;
    else this.added.add(node.id);
  }

  private add(typed: NodeRecord): void {
    const { id } = this.graph.addNode({ ...typed, id: this.freeId(typed.id), parent: this.typing.scope });
    this.records.set(typed.id, id);
    this.added.add(id);
  }

  /** Puts each node into the group that the text has it in, unless the text had it there before. */
  private nest(matches: ReadonlyMap<string, SaidNode>, oldRecords: ReadonlyMap<string, string>): void {
    const { scope, typed } = this.typing;
    const moves = typed.nodes.flatMap(({ id: written, parent: group }) => {
      const [id, parent] = [this.records.get(written), this.records.get(group!) ?? scope];
      if (id === undefined) return [];
      const isNew = this.added.has(id) || this.returned.has(id);
      return isNew || (oldRecords.get(matches.get(written)!.said.parent!) ?? scope) !== parent ? { id, parent } : [];
    });
    // Two groups may change places, and neither can be inside itself on the way.
    for (const { id } of moves) this.moveInto(id, scope);
    for (const { id, parent } of moves) this.moveInto(id, parent);
  }

  private linksOf({ edges }: Diagram, records: ReadonlyMap<string, string>): Link[] {
    return edges
      .map((said) => ({ ...said, source: records.get(said.source!), target: records.get(said.target!), said }))
      .filter(({ source, target }) => source !== undefined && target !== undefined);
  }

  private recordsFor(links: readonly Link[]): Map<Link, EdgeRecord> {
    return matchEdges(links, this.graph.edges, [...SAME_ENDS, ...EITHER_WAY]);
  }

  private join(old: readonly Link[], records: ReadonlyMap<Link, EdgeRecord>): void {
    const { graph } = this;
    const typed = this.linksOf(this.typing.typed, this.records);
    const same = matchEdges(typed, old, SAME_ENDS);
    const others = typed.filter((link) => !same.has(link));
    const gone = this.removedEdges.flatMap((edge) =>
      edge.said ? { ...edge.record, label: edge.said.label, edge } : [],
    );
    const back = matchEdges(others, gone.reverse(), SAME_ENDS);
    const stays = new Set(same.values());
    const leaving = old.filter((link) => !stays.has(link) && graph.getEdge(records.get(link)?.id as string));
    const fresh = others.filter((link) => !back.has(link));
    const moved = matchEdges(fresh, leaving, ONE_END);
    const returning = new Set([...back.values()].map(({ edge }) => edge));
    this.removedEdges = this.removedEdges.filter((edge) => !returning.has(edge));

    // Those that go are first, since a rule may allow a new edge only in place of one.
    const movers = new Set(moved.values());
    for (const link of leaving) {
      const record = records.get(link)!;
      this.removedEdges.push({ said: link.said, record });
      if (movers.has(link)) continue;
      this.demand('delete', record.id);
      graph.removeEdge(record.id);
    }
    for (const link of typed) {
      const was = same.get(link) ?? moved.get(link);
      const record = was && graph.getEdge(records.get(was)?.id as string);
      const earlier = back.get(link)?.edge;
      if (record) this.updateEdge(record, was, link);
      else if (earlier) this.addEdge(mergeFields(earlier.record, earlier.said!, link.said));
      else if (!was) {
        for (const end of [link.source!, link.target!]) this.demand('connect', end);
        this.addEdge({ ...link.said, source: link.source, target: link.target });
      }
    }
    this.bringBackUnwritten();
  }

  private addEdge(edge: EdgeRecord): void {
    this.graph.addEdge({ ...edge, id: this.freeId(edge.id) });
  }

  private updateEdge(record: EdgeRecord, was: Link, link: Link): void {
    const next = mergeFields(record, was.said, link.said);
    for (const { node } of EDGE_ENDS) {
      if (was[node] === link[node]) continue;
      const end = record[node] === was[node] ? node : node === 'source' ? 'target' : 'source';
      this.demand('connect', link[node]!);
      const reset = { [`${end}Port`]: undefined, [`${end}Anchor`]: undefined, waypoints: undefined };
      Object.assign(next, reset, { [end]: link[node] });
    }
    if (differingFields(record, next).length) this.graph.updateEdge(record.id, patchBetween(record, next));
  }

  /** The edges that the text never had come back with their nodes. */
  private bringBackUnwritten(): void {
    const isBack = ({ said, record: { source, target } }: RemovedEdge): boolean =>
      !said &&
      [source, target].some((end) => this.returned.has(end)) &&
      [source, target].every((end) => end === undefined || this.isTaken(end));
    for (const { record } of this.removedEdges.filter(isBack)) if (!this.isTaken(record.id)) this.addEdge(record);
    this.removedEdges = this.removedEdges.filter((edge) => !isBack(edge));
  }

  private remove(leaving: ReadonlyMap<string, SaidNode>): void {
    const { graph } = this;
    const { scope, isArranged: wasArranged } = this.typing;
    const unwritten = new Set<EdgeRecord>();
    for (const [id, { said, links }] of leaving) {
      this.demand('delete', id);
      const record = graph.getNode(id)!;
      const nodes = isSubgraph(record) ? graph.childrenOf(id, { deep: true }) : [];
      const inside = { nodes, edges: [...new Set(nodes.flatMap((node) => graph.edgesOf(node.id)))] };
      const place = isPlaced(record) ? this.originOf(id) : undefined;
      this.removedNodes.set(said.id, { said, links, record, place, wasArranged, inside });
      for (const edge of graph.edgesOf(id)) unwritten.add(edge);
    }
    for (const record of unwritten) this.removedEdges.push({ said: undefined, record });
    // What the text does not have, such as a comment, stays when its group goes.
    for (const id of leaving.keys()) {
      let parent: string | undefined = id;
      while (leaving.has(parent!)) parent = graph.getNode(parent!)!.parent;
      for (const child of isSubgraph(graph.getNode(id)!) ? [] : graph.childrenOf(id))
        if (!leaving.has(child.id)) this.moveInto(child.id, parent ?? scope);
    }
    graph.remove(leaving.keys());
  }

  /** Gives a record the id that the text has for it, unless another has that, or the page has written its HTML. */
  private rename(id: string): void {
    const { graph } = this;
    const { view } = this.context;
    const from = this.records.get(id);
    const element = from === undefined ? undefined : view.elementOf(from);
    if (from === undefined || this.isTaken(id) || (element && !view.isGenerated(element) && hasContent(element)))
      return;
    const { nodes } = graph;
    const follower = nodes[nodes.findIndex((node) => node.id === from) + 1];
    graph.changeId(from, id);
    if (follower) graph.reorder(id, follower.id);
    this.records.set(id, id);
    this.renamed.set(id, from);
    if (this.added.delete(from)) this.added.add(id);
    const follow = (end: string | undefined): string | undefined => (end === from ? id : end);
    this.removedEdges = this.removedEdges.map(({ said, record }) => ({
      said,
      record: { ...record, source: follow(record.source), target: follow(record.target) },
    }));
  }
}
