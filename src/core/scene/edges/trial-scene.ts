import type { RouteEnd } from '../../geometry/strategies.js';
import type { EdgeRecord, NodeRecord } from '../../model/records.js';
import type { DrawnEdge, DrawnScene } from '../drawn.js';
import type { SceneEdge } from '../items.js';
import type { DrawnLabel, FullRoute } from '../routing.js';
import { Scene } from '../scene.js';
import { bendsOf } from '../waypoints.js';
import { fullDrawingOf } from './edge-drawing.js';
import { EdgeRouter } from './edge-router.js';
import { areCorners } from './laid-out.js';

const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };

/**
 * Shows how a scene would be drawn with some fields changed, without touching the document or the screen. It starts
 * empty, and has only the items that are `put` in it, at the sizes that they have in the original.
 */
export class TrialScene {
  private readonly original: Scene;
  private readonly copy: Scene;
  private readonly router: EdgeRouter;
  private readonly fields = new Map<string, object | undefined>();

  constructor(scene: DrawnScene) {
    const original = (this.original = scene as Scene);
    const copy = (this.copy = new Scene(original.store, original.settings));
    copy.environment = original.environment;
    copy.shapes = original.shapes;
    copy.contents.scope = original.scope;
    for (const id of original.contents.openers) copy.contents.openers.add(id);
    copy.placeFor = ({ id }) => original.nodes.get(id)?.position ?? NOWHERE;
    copy.drawAs = (kind, record) => {
      const fields = this.fields.get(record.id);
      if (!fields) return original.drawAs(kind, record);
      // A field that is taken away may have a default.
      const entries = Object.entries({ ...original.store.list(kind).get(record.id), ...fields });
      const own = Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as typeof record;
      return original.drawAs(kind, original.store.complete(kind, own));
    };
    copy.router = this.router = new EdgeRouter(copy, { innerBoxOf: () => undefined, isFloating: () => false });
  }

  /** The items as they now are. */
  get scene(): DrawnScene {
    this.copy.takeChanged();
    return this.copy;
  }

  /** Adds a node or an edge with these fields over its own, in place of any that it was given before. */
  put(id: string, fields?: Partial<NodeRecord> | Partial<EdgeRecord>): void {
    const { copy, original } = this;
    this.fields.set(id, fields);
    copy.refresh(id);
    const [node, like] = [copy.nodes.get(id), original.nodes.get(id)];
    if (!node || !like) return;
    // A group forgets its size when it is first seen to be collapsed.
    if (node.record.collapsed) copy.nesting.prepare(node);
    node.measured = { width: like.width, height: like.height };
    node.portBoxes = like.portBoxes;
  }

  /** Takes a short step of the search for the routes that go round nodes. With none left, it draws them and gives `false`. */
  search(): boolean {
    const { copy, router } = this;
    copy.update();
    if (!router.isBusy) {
      router.publish();
      return router.isBusy;
    }
    let steps = 1;
    router.work(() => steps-- > 0, NOWHERE);
    return true;
  }

  /** Where the line of an edge of `scene` meets its two ends, and the way that it leaves each. */
  endsOf(edge: DrawnEdge): Record<'source' | 'target', RouteEnd> {
    const { source, target } = this.copy.routeOf(edge as SceneEdge);
    return { source, target };
  }

  /** Whether an edge of `scene` is drawn without its waypoints, because they are corners that do not fit its ends. */
  passesOverWaypoints(edge: DrawnEdge): boolean {
    return areCorners(bendsOf(edge.record) ?? []) && !(this.copy.routeOf(edge as SceneEdge) as FullRoute).labelSpots;
  }

  /** Where the labels of an edge of `scene` lie. `label` is there even with no text, for the edge's own content. */
  labelsOf(edge: DrawnEdge): readonly DrawnLabel[] {
    return fullDrawingOf(edge.record, this.copy.routeOf(edge as SceneEdge)).labels;
  }
}
