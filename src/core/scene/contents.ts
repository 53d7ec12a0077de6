import type { Change } from '../model/changes.js';
import type { EdgeRecord, NodeRecord } from '../model/records.js';
import { insideOf } from '../model/scope-path.js';
import { affectedBy, isSameKindOfScope, opensScope, scopeOfNode, scopesOfEdge } from '../model/scopes.js';
import { isNeverDrawn, isReroute } from '../model/structure.js';
import { Crossings } from './crossings.js';
import { asDrawnAtDots, asDrawnDot } from './dots.js';
import { SceneEdge, SceneNode, type SceneItem } from './items.js';
import type { Scene } from './scene.js';
import { withSocketLook } from './socket-look.js';

/** A subgraph is drawn as one plain node, so its drawn record has none of these. */
const GROUP_FIELDS = ['group', 'collapsed', 'stack', 'confine', 'rows', 'reroute'] as const;

function asPlainNode(record: NodeRecord): NodeRecord {
  const plain = { portRows: true, ...record };
  for (const name of GROUP_FIELDS) delete plain[name];
  return plain;
}

/**
 * Keeps a scene's items in step with the records of one scope. Other records have no item, so they cost nothing to
 * draw, and the outermost nodes of any scope have no parent. An edge is in the scene if either end is.
 */
export class Contents {
  scope: string | undefined;
  /** The nodes that open a scope. While there are none, every record is at the top. */
  readonly openers = new Set<string>();
  /** Nodes that have been on show. They come back with their measured size, and the place that they were given. */
  private readonly away = new Map<string, SceneNode>();

  readonly crossings: Crossings;

  constructor(private readonly scene: Scene) {
    this.crossings = new Crossings(scene);
  }

  follow(changes: readonly Change[]): void {
    const { scene, openers } = this;
    let hasOtherScopes = false;
    for (const { kind, id, before, after } of changes) {
      if (kind !== 'node' || isSameKindOfScope(before, after)) continue;
      openers[opensScope(after) ? 'add' : 'delete'](id);
      hasOtherScopes = true;
    }
    for (const { kind, id, before, after } of changes) {
      if (kind === 'edge') this.trackEdge(id, after);
      if (kind !== 'node') continue;
      this.trackNode(id, after);
      // An edge has no marker at a reroute dot.
      if (after && isReroute(after) !== (!!before && isReroute(before)))
        for (const edge of scene.store.edgesOf(id)) this.trackEdge(edge.id, edge);
      if (before?.parent === after?.parent) continue;
      // A node looks different when it has children.
      for (const parent of [before?.parent, after?.parent])
        if (parent !== undefined) scene.invalidate(scene.nodes.get(parent));
    }
    if (hasOtherScopes) this.sortAll();
    else if (openers.size) for (const id of affectedBy(scene.store, changes)) this.sort(id);
    // They show the names of nodes in other scopes.
    if (changes.some(({ kind }) => kind === 'node')) for (const id of this.crossings.ids) this.sort(id);
  }

  refresh(id: string): void {
    const { nodes, edges } = this.scene.store;
    this.trackNode(id, nodes.get(id));
    this.trackEdge(id, edges.get(id));
  }

  refreshAll(): void {
    const { nodes, edges } = this.scene.store;
    for (const node of nodes) if (opensScope(node)) this.openers.add(node.id);
    for (const node of nodes) this.trackNode(node.id, node);
    for (const edge of edges) this.trackEdge(edge.id, edge);
  }

  enter(scope: string | undefined): void {
    this.scope = scope;
    this.sortAll();
  }

  private get holdsAll(): boolean {
    return !this.openers.size && this.scope === undefined;
  }

  private holdsNode(node: NodeRecord): boolean {
    return this.holdsAll || (!isNeverDrawn(node) && scopeOfNode(this.scene.store, node) === this.scope);
  }

  private holdsEdge(edge: EdgeRecord): boolean {
    return this.holdsAll || scopesOfEdge(this.scene.store, edge).includes(this.scope);
  }

  /** Adds or removes an item whose record is the same, if it has come into the scope or left it. */
  private sort(id: string): void {
    const { store, nodes, edges } = this.scene;
    const node = store.nodes.get(id);
    const edge = node ? undefined : store.edges.get(id);
    if (node && this.holdsNode(node) !== nodes.has(id)) this.trackNode(id, node);
    if (!edge) return;
    const crosses = this.crossings.has(id) || (this.openers.size > 0 && !!this.crossings.standInsOf(edge));
    if (crosses || this.holdsEdge(edge) !== edges.has(id)) this.trackEdge(id, edge);
  }

  private sortAll(): void {
    const { nodes, edges } = this.scene.store;
    for (const list of [nodes, edges]) for (const { id } of list) this.sort(id);
  }

  private trackNode(id: string, record: NodeRecord | undefined): void {
    const { scene, away } = this;
    let node = scene.nodes.get(id);
    if (!record) away.delete(id);
    if (!record || !this.holdsNode(record)) {
      if (node && record) away.set(id, node);
      return this.remove(scene.nodes, node);
    }
    if (!node) {
      scene.nodes.set(id, (node = away.get(id) ?? new SceneNode(id)));
      if (away.delete(id)) Object.assign(node, { removed: false, preview: undefined });
    }
    scene.invalidate(node);
    const drawn = scene.drawAs('node', withSocketLook(scene.store, scene.store.complete('node', record)));
    node.inside = this.openers.size ? insideOf(scene.store, id) : undefined;
    node.record = node.inside === id ? asPlainNode(drawn) : asDrawnDot(drawn);
    node.ports = node.table = undefined;
  }

  private trackEdge(id: string, record: EdgeRecord | undefined): void {
    const { scene } = this;
    let edge = scene.edges.get(id);
    const standIns = record && this.openers.size ? this.crossings.standInsOf(record) : undefined;
    this.crossings.forget(id);
    if (!record || !(standIns ?? this.holdsEdge(record))) return this.remove(scene.edges, edge);
    if (!edge) scene.edges.set(id, (edge = new SceneEdge(id)));
    scene.invalidate(edge);
    edge.record = scene.drawAs('edge', scene.store.complete('edge', record));
    if (standIns) edge.record = this.crossings.add(edge.record, standIns);
    edge.record = asDrawnAtDots(scene, edge.record);
  }

  private remove<Item extends SceneItem>(items: Map<string, Item>, item: Item | undefined): void {
    if (!item) return;
    this.scene.invalidate(item);
    item.removed = true;
    items.delete(item.id);
  }
}
