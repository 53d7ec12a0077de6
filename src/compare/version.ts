import { firstPageIdOf } from '../core/model/first-page.js';
import { valueAt } from '../core/model/json.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { MAX_DEPTH } from '../core/model/limits.js';
import { hasFreeEnds, type Diagram, type EdgeRecord, type NodeRecord } from '../core/model/records.js';
import { isNeverDrawn } from '../core/model/structure.js';
import { addTo } from './pairs.js';

/** One of the two documents. Its first page is a record like the others here, since the other may have it elsewhere. */
export class Version {
  readonly firstPage: NodeRecord;
  readonly nodes: ReadonlyMap<string | undefined, NodeRecord>;
  /** Those that show. Authors add hidden edges only to steer a layout. */
  readonly edges: ReadonlyMap<string | undefined, EdgeRecord>;
  /** It has each branch in a colour, which follows from the order of the branches. */
  readonly isMindMap: boolean;
  private readonly children = new Map<NodeRecord | undefined, NodeRecord[]>();
  private readonly touching = new Map<string | undefined, EdgeRecord[]>();

  constructor(readonly diagram: Diagram) {
    const { nodes, edges, meta = {} } = diagram;
    const ids = new Set([...nodes, ...edges].map(({ id }) => id));
    const label = valueAt(meta, ['firstPage', 'label']);
    this.firstPage = {
      id: firstPageIdOf(meta.firstPage, (id) => ids.has(id)),
      ...(typeof label === 'string' && { label }),
      page: true,
    };
    this.nodes = new Map([this.firstPage, ...nodes].map((node) => [node.id, node]));
    this.edges = new Map(edges.filter(({ hidden }) => !hidden).map((edge) => [edge.id, edge]));
    for (const node of nodes) addTo(this.children, this.parentOf(node), node);
    for (const edge of this.edges.values())
      for (const end of new Set([edge.source, edge.target])) addTo(this.touching, end, edge);
    this.isMindMap =
      layoutHintOf(meta)?.algorithm === 'radial' &&
      edges.length === nodes.length - 1 &&
      nodes.every(({ color }) => color) &&
      edges.every(({ color, target }) => color === this.nodes.get(target)?.color);
  }

  parentOf(node: NodeRecord): NodeRecord | undefined {
    return isNeverDrawn(node) ? undefined : (this.nodes.get(node.parent) ?? this.firstPage);
  }

  /** From the inside out. Parents may run in a circle. */
  ancestorsOf(node: NodeRecord): NodeRecord[] {
    const found: NodeRecord[] = [];
    for (let at = this.parentOf(node); at && found.length <= MAX_DEPTH; at = this.parentOf(at)) found.push(at);
    return found;
  }

  /** The page or the definition that a node is on. */
  pageOf(node: NodeRecord): NodeRecord | undefined {
    return this.ancestorsOf(node).find(isNeverDrawn);
  }

  /** The page of an edge that is on no node. */
  pageOfFree(edge: EdgeRecord): NodeRecord | undefined {
    return hasFreeEnds(edge) ? (this.nodes.get(edge.parent) ?? this.firstPage) : undefined;
  }

  childrenOf(node: NodeRecord): readonly NodeRecord[] {
    return this.children.get(node) ?? [];
  }

  edgesOf({ id }: NodeRecord): readonly EdgeRecord[] {
    return this.touching.get(id) ?? [];
  }
}

/** In an order that does not depend on the document's, with `note-2` before `note-10`. */
export function inIdOrder<Item extends { id: string }>(items: Iterable<Item>): Item[] {
  return [...items].sort((a, b) => a.id.length - b.id.length || (a.id < b.id ? -1 : 1));
}
