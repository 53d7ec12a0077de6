import { isUpright, middleOfSide, OPPOSITE_SIDE, EXIT_SIDE, stepOut, turnSide } from '../geometry/sides.js';
import { EDGE_ENDS, type EdgeRecord, type EndFields } from '../model/records.js';
import { scopeFaultOf, scopeOfNode, scopesAround } from '../model/scopes.js';
import type { SceneEdge, SceneNode } from './items.js';
import { selfAndAncestors } from './nested-boxes.js';
import type { Scene } from './scene.js';

/** Where the line that stands for an edge to a node outside ends, in diagram units. It bends aside, off the port's other wires. */
const STUB = { ahead: 64, aside: 48, spacing: 24 };
const NONE: readonly string[] = [];

/** For the source and the target, the node of the scope on show that it is drawn on. One that is outside has none. */
export type StandIns = readonly (string | undefined)[];

/**
 * The edges that cross a subgraph's border directly. An end in a subgraph is drawn on that subgraph's box. An end
 * outside the scope on show is drawn as a short dashed line, with the name of the node that it leads to.
 */
export class Crossings {
  private readonly standIns = new Map<string, StandIns>();

  constructor(private readonly scene: Scene) {}

  get ids(): string[] {
    return [...this.standIns.keys()];
  }

  has(id: string): boolean {
    return this.standIns.has(id);
  }

  /** The ids of those that are drawn on a node. The store's index has them under other nodes. */
  edgeIdsAt(id: string): readonly string[] {
    return this.standIns.size ? this.ids.filter((edgeId) => this.standIns.get(edgeId)!.includes(id)) : NONE;
  }

  /** Nothing, unless the edge crosses a border and shows in the scope on show. */
  standInsOf(edge: EdgeRecord): StandIns | undefined {
    const { store, scope } = this.scene;
    const [source, target] = [store.nodes.get(edge.source!), store.nodes.get(edge.target!)];
    // This spares nearly every edge the walk up its ends' parents.
    if (source && target && source.parent === target.parent) return undefined;
    if (scopeFaultOf(store, edge.id) !== 'crosses-border') return undefined;
    const found = EDGE_ENDS.map((end) => {
      const node = store.nodes.get(edge[end.node]!);
      if (!node) return this.scene.store.edges.has(edge[end.node]!) ? edge[end.node] : undefined;
      const line = [node.id, ...scopesAround(store, scopeOfNode(store, node))];
      return line[line.indexOf(scope, 1) - 1];
    });
    return found[0] !== found[1] && found.some((id) => store.nodes.has(id!)) ? found : undefined;
  }

  forget(id: string): void {
    this.standIns.delete(id);
  }

  /** Takes note of an edge, and gives the record that is drawn for it. */
  add(record: EdgeRecord, standIns: StandIns): EdgeRecord {
    this.standIns.set(record.id, standIns);
    const drawn = { ...record };
    EDGE_ENDS.forEach((end, index) => {
      const [own, standIn] = [record[end.node], standIns[index]];
      if (own === standIn) return;
      for (const name of [end.port, `${end.node}Anchor`, `${end.node}ConnectionPoint`] as const) delete drawn[name];
      drawn[end.node] = standIn;
      if (standIn !== undefined) return;
      const name = this.scene.store.nodes.get(own!)?.label ?? own;
      Object.assign(drawn, { [`${end.node}Label`]: name, stroke: 'dashed', label: undefined, labels: undefined });
      delete drawn.waypoints;
    });
    return drawn;
  }

  /** Runs once these nodes are placed, and before any edge is. */
  follow(nodes: readonly SceneNode[]): void {
    if (!this.standIns.size) return;
    const { scene } = this;
    const moved = new Set(nodes);
    /** How many stubs each node has had so far. */
    const counts = new Map<SceneNode | undefined, number>();
    for (const [id, standIns] of this.standIns) {
      const edge = scene.edges.get(id)!;
      const ends = standIns.map((each) => scene.nodes.get(each!));
      const outside = standIns.indexOf(undefined);
      const node = outside < 0 ? undefined : ends[1 - outside];
      const index = counts.get(node) ?? 0;
      counts.set(node, index + 1);
      if (!edge.stale && !ends.some((each) => moved.has(each!))) continue;
      scene.invalidate(edge);
      if (node) this.placeStub(edge, node, EDGE_ENDS[1 - outside]!, EDGE_ENDS[outside]!, index);
    }
  }

  private placeStub(edge: SceneEdge, given: SceneNode, inner: EndFields, outer: EndFields, index: number): void {
    const { scene } = this;
    const node = selfAndAncestors(given).findLast(({ record }) => record.collapsed) ?? given;
    const port = scene.portOf(node, edge.record[inner.port]);
    const downstream = EXIT_SIDE[node.direction];
    const usual = inner.node === 'source' ? downstream : OPPOSITE_SIDE[downstream];
    const [from, side] = port
      ? [node.toDiagram(port), turnSide(port.side, node.angle)]
      : [middleOfSide(node.bounds, usual), usual];
    const aside = STUB.aside + index * STUB.spacing;
    const { x, y } = stepOut(stepOut(from, side, STUB.ahead), isUpright(side) ? 'top' : 'left', aside);
    edge.record = { ...edge.record, [outer.point]: { x, y } };
  }
}
