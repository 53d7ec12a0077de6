import { boxBetween, inflate, segmentMeets, type Point } from '../../core/geometry/box.js';
import { segmentsOf } from '../../core/geometry/routing/polylines.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import { strategyName, type NodeRecord } from '../../core/model/records.js';
import { SpatialIndex, type Indexed } from '../../core/scene/spatial-index.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import type { Cell } from './cell.js';

// In draw.io, what comes later in the file is on top. Here nodes cover edges, unless an edge has a higher `z`.

type Item = Indexed & { node: NodeRecord; rank: number };

/** A line that is no further inside a box than this many pixels only grazes it. */
const GRAZE = 3;
/** No more nodes than this are looked at for one piece of a line. */
const MOST_NEAR = 100;

export class EdgeStacking {
  private readonly index = new SpatialIndex<Item>();
  private readonly ranks: Map<string | undefined, number>;
  private readonly parents: Set<string | undefined>;

  constructor(
    cells: readonly Cell[],
    private readonly draft: Draft,
  ) {
    this.ranks = new Map(cells.map(({ id }, rank) => [id, rank]));
    const nodes = [...draft.nodes.values()];
    this.parents = new Set(nodes.map(({ parent }) => parent));
    for (const node of nodes) {
      const { id, width = 0, height = 0, fill } = node;
      const isClear = fill === 'none' || (!fill && strategyName(node.shape) === 'text');
      if (isClear || node.hidden || Math.min(width, height) <= GRAZE * 2) continue;
      const bounds = inflate({ ...draft.originOf(id), width, height }, -GRAZE);
      this.index.put({ node, rank: this.ranks.get(id) ?? 0, bounds, cell: undefined, slot: 0 });
    }
  }

  /** The `z` that lifts an edge over what would hide it, if it needs one. */
  zOf(edge: DraftEdge, points: readonly Point[]): number | undefined {
    const ends = [edge.source, edge.target].map((id) => this.draft.nodes.get(id!));
    const below = new Set(ends.flatMap((end) => this.ancestorsOf(end)));
    const crossed = segmentsOf(points)
      .flatMap(([a, b]) =>
        this.index.search(inflate(boxBetween(a, b), 1), MOST_NEAR).filter(({ bounds }) => segmentMeets(a, b, bounds)),
      )
      .filter(({ node }) => !below.has(node) && !this.isGround(node));
    if (crossed.some(({ node }) => node.group ?? this.parents.has(node.id))) return 1;
    const rank = this.ranks.get(edge.id) ?? 0;
    // A line enters the box of its own node on its way to a round outline.
    const others = crossed.filter(({ node }) => !ends.includes(node));
    return others.length && others.every((item) => item.rank < rank) ? 1 : undefined;
  }

  /** An outermost pool and its lanes lie under all edges. */
  private isGround(node: NodeRecord): boolean {
    const above = this.ancestorsOf(node);
    return !!(above.length ? node.group && above.every(({ stack }) => stack) : node.stack);
  }

  private ancestorsOf(node: NodeRecord | undefined): NodeRecord[] {
    const ancestors: NodeRecord[] = [];
    while (ancestors.length < MAX_DEPTH && (node = node && this.draft.nodes.get(node.parent!))) ancestors.push(node);
    return ancestors;
  }
}
