import {
  differingFields,
  EDGE_ENDS,
  isPlaced,
  type Change,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
} from '../../extend.js';
import type { Outcome } from './runner.js';

const ROUTE_FIELDS = ['waypoints', 'sourceAnchor', 'targetAnchor'] as const;
/** The fields of a node or an edge that say where an edge's ends are. */
const PLACING = new Set<string>([
  ...['x', 'y', 'width', 'height', 'rotation', 'parent', 'ports', 'rows'],
  ...EDGE_ENDS.flatMap((end) => [end.node, end.port, `${end.node}Anchor`]),
]);

/** Where the app owns the data, this shows what a layout would have stored: the routes of edges, and their room in groups. */
export class ShownRoutes {
  private readonly routes = new Map<string, Partial<EdgeRecord>>();
  private readonly rooms = new Map<string, NodeRecord['layoutRoom']>();

  constructor(private readonly context: ExtensionContext) {
    context.use({
      drawEdgeAs: (record) => {
        const route = context.canvas.controlled ? this.routes.get(record.id) : undefined;
        return route && (record.waypoints?.every(({ auto }) => auto) ?? true) ? { ...record, ...route } : undefined;
      },
      drawNodeAs: (record) =>
        context.canvas.controlled && this.rooms.has(record.id)
          ? { ...record, layoutRoom: this.rooms.get(record.id) }
          : undefined,
    });
    context.doc.watch(({ changes }) => this.follow(changes));
  }

  /** Call it before the nodes are put in their places. A node that has a position stays there, and so its edges get no routes. */
  show({ places, changes, edges }: Outcome): void {
    const stuck = new Set<string | undefined>();
    const stale = new Set<string>();
    for (const [{ id, record, position }, patch] of places) {
      if (isPlaced(record) && (position.x !== patch.x || position.y !== patch.y)) stuck.add(id);
      else if ('layoutRoom' in patch) {
        this.rooms.set(id, patch.layoutRoom);
        stale.add(id);
      }
    }
    for (const { id } of edges) if (this.routes.delete(id)) stale.add(id);
    for (const { kind, id, after } of changes) {
      if (kind !== 'edge' || !after || stuck.has(after.source) || stuck.has(after.target)) continue;
      const names = ROUTE_FIELDS.filter((name) => after[name]);
      this.routes.set(id, Object.fromEntries(names.map((name) => [name, after[name]])));
      stale.add(id);
    }
    this.context.previews.refresh(stale);
  }

  private follow(changes: readonly Change[]): void {
    const { graph, previews } = this.context;
    for (const { kind, id, before, after } of this.routes.size + this.rooms.size ? changes : []) {
      if (!after) this.rooms.delete(id);
      if (before && after && !differingFields(before, after).some((name) => PLACING.has(name))) continue;
      const nodes =
        kind === 'node' && after ? [id, ...graph.childrenOf(id, { deep: true }).map((child) => child.id)] : [];
      const ids = [id, ...nodes.flatMap((node) => graph.edgesOf(node).map((edge) => edge.id))];
      previews.refresh(ids.filter((each) => this.routes.delete(each)));
    }
  }
}
