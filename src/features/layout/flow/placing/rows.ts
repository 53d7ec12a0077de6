import { heightOf, type End, type Level, type Vertex } from '../graph/graph.js';
import type { Separation } from './separations.js';

/** A step in an edge that is smaller than this looks like a mistake. */
export const KINK = 16;
/** A hop with a smaller step is level. */
export const LEVEL = 0.01;

const NONE: readonly Separation[] = [];

/** How far an end's vertex would have to move down for its hop to be level. */
export const stepOf = (end: End): number => heightOf(end.other) - heightOf(end);

/** The sets of a level's vertices that level hops join. Each moves as one, so that its edges stay straight. */
export class Rows {
  private readonly rows: (Vertex[] | undefined)[];
  private readonly uppers: (Separation[] | undefined)[];
  private readonly lowers: (Separation[] | undefined)[];

  constructor(
    private readonly level: Level,
    separations: readonly Separation[],
  ) {
    const empty = (): undefined[] => level.vertices.map(() => undefined);
    this.rows = empty();
    this.uppers = empty();
    this.lowers = empty();
    for (const separation of separations) {
      const { upper, lower } = separation;
      if (!this.uppers[lower.index]?.push(separation)) this.uppers[lower.index] = [separation];
      if (!this.lowers[upper.index]?.push(separation)) this.lowers[upper.index] = [separation];
    }
  }

  /** Finds the rows as the vertices lie now. */
  find(): Vertex[][] {
    const { rows } = this;
    const found: Vertex[][] = [];
    const follow = (row: Vertex[], ends: readonly End[]): void => {
      for (const end of ends) {
        const next = end.other.vertex;
        if (rows[next.index] || next.lane !== end.vertex.lane || end.round || end.other.round) continue;
        if (Math.abs(stepOf(end)) <= LEVEL) (rows[next.index] = row).push(next);
      }
    };
    rows.fill(undefined);
    for (const start of this.level.vertices) {
      if (rows[start.index]) continue;
      const row = (rows[start.index] = [start]);
      for (const vertex of row) {
        follow(row, vertex.left);
        follow(row, vertex.right);
      }
      found.push(row);
    }
    return found;
  }

  rowOf(vertex: Vertex): Vertex[] {
    return this.rows[vertex.index]!;
  }

  /** Makes the vertices of one row part of another. */
  join(row: readonly Vertex[], other: Vertex[]): void {
    for (const vertex of row) (this.rows[vertex.index] = other).push(vertex);
  }

  /** The separations from the vertices that are next above one. */
  above(vertex: Vertex): readonly Separation[] {
    return this.uppers[vertex.index] ?? NONE;
  }

  below(vertex: Vertex): readonly Separation[] {
    return this.lowers[vertex.index] ?? NONE;
  }
}
