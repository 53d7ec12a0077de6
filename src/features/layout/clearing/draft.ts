import {
  TrialScene,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type EdgeRecord,
  type NodeRecord,
  type Waypoint,
} from '../../../extend.js';
import { Obstacles, type Obstacle } from './obstacles.js';

/** Work that yields wherever it can pause. */
export type Work<Result = void> = Generator<void, Result>;

/** The fields that a layout changes. */
interface Patches {
  nodes: ReadonlyMap<DrawnNode, Partial<NodeRecord>>;
  edges: Map<DrawnEdge, Partial<EdgeRecord>>;
}

/** So many items are drawn between two pauses. */
const SLICE = 500;
/** What some work counts as, in look-ups of obstacles; and how much is done at most, for a tangle that has no good picture. */
const EFFORT = { searchStep: 12, attempt: 25, most: 200_000 };

/** The picture that a layout's patches would give. Changing an edge here changes its patch. */
export class Draft {
  readonly obstacles = new Obstacles();
  private readonly trial: TrialScene;
  private effort = 0;

  constructor(
    readonly original: DrawnScene,
    private readonly patches: Patches,
    /** The nodes of the original that the layout has moved, or could have. */
    private readonly moved: ReadonlySet<DrawnNode | undefined>,
  ) {
    this.trial = new TrialScene(original);
  }

  /** Its nodes and edges are other objects than the original's, with the same ids. */
  get scene(): DrawnScene {
    return this.trial.scene;
  }

  /** Draws all nodes, and these edges of the original. */
  *draw(edges: readonly DrawnEdge[], isObstacle: (node: DrawnNode) => boolean): Work {
    const { trial, patches } = this;
    let count = 0;
    for (const item of [...this.original.nodes.values(), ...edges]) {
      trial.put(item.id, item.kind === 'node' ? patches.nodes.get(item) : patches.edges.get(item));
      if (++count % SLICE) continue;
      // Reading the scene has it catch up.
      void this.scene;
      yield;
    }
    const { scene } = this;
    for (const node of scene.nodes.values()) {
      if (isObstacle(node)) this.obstacles.add(scene, node);
      if (++count % SLICE === 0) yield;
    }
    yield* this.search();
  }

  /** Whether all the work that detours may take has been done. */
  get isSpent(): boolean {
    return this.effort + this.obstacles.effort >= EFFORT.most;
  }

  spend(work: 'searchStep' | 'attempt'): void {
    this.effort += EFFORT[work];
  }

  /** Lets the edges that find their own way do so. */
  *search(): Work {
    while (this.trial.search() && !this.isSpent) {
      this.spend('searchStep');
      yield;
    }
  }

  endsOf(edge: DrawnEdge): ReturnType<TrialScene['endsOf']> {
    return this.trial.endsOf(edge);
  }

  labelsOf(edge: DrawnEdge): ReturnType<TrialScene['labelsOf']> {
    return this.trial.labelsOf(edge);
  }

  passesOverWaypoints(edge: DrawnEdge): boolean {
    return this.trial.passesOverWaypoints(edge);
  }

  /** Whether the layout has moved one of an edge's nodes. */
  hasMoved({ source, target }: DrawnEdge): boolean {
    return [source, target].some((node) => node && this.moved.has(this.original.nodes.get(node.id)));
  }

  /** Whether it is the layout's doing if an edge meets an obstacle. What lay there before is left as it was. */
  isToBlame(edge: DrawnEdge, { node }: Obstacle): boolean {
    return this.hasMoved(edge) || this.moved.has(this.original.nodes.get(node.id));
  }

  patchOf({ id }: DrawnEdge): Partial<EdgeRecord> | undefined {
    return this.patches.edges.get(this.original.edges.get(id)!);
  }

  /** Draws an edge with some fields over its patch. The next call replaces them. */
  attempt(edge: DrawnEdge, fields?: Partial<EdgeRecord>): void {
    const patch = this.patchOf(edge);
    this.trial.put(edge.id, fields ? { ...patch, ...fields } : patch);
    this.spend('attempt');
    // Reading the scene has it catch up, which the edge's own fields need.
    void this.scene;
  }

  /** Adds the fields of the last attempt to an edge's patch. */
  keep({ id }: DrawnEdge, fields: Partial<EdgeRecord>): void {
    const edge = this.original.edges.get(id);
    if (edge) this.patches.edges.set(edge, { ...this.patches.edges.get(edge), ...fields });
  }

  /** Gives one of an edge's labels a place. That changes no line, so nothing is drawn again. */
  keepSpot(edge: DrawnEdge, spot: Waypoint): void {
    const patch = this.patchOf(edge);
    const waypoints = patch?.waypoints ?? edge.record.waypoints ?? [];
    this.keep(edge, { waypoints: [...waypoints.filter(({ auto, label }) => !auto || label !== spot.label), spot] });
  }
}
