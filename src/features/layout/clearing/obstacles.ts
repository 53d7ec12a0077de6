import {
  boxAround,
  boxBetween,
  centerOf,
  distance,
  encloses,
  inflate,
  outsideBoxesOf,
  overlaps,
  pointBetween,
  segmentMeets,
  SpatialIndex,
  titleBoxOf,
  type Box,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Indexed,
  type Point,
} from '../../../extend.js';
import { meetsPolygon, polygonOf } from './polygons.js';

/** Something that no line may cross and no label may lie on: a node itself, its title, or text beside it. */
export interface Obstacle extends Indexed {
  node: DrawnNode;
  part: 'body' | 'title' | 'text';
}

/** A line that passes an obstacle closer than this seems to touch it. In pixels, as are the next two. */
const NEAR = 2;
/** A line starts on the border of its own node, so only what lies deeper than this crosses that. */
const DEEP = 3;
/** A line is looked up in the index a stretch of this length at a time. */
const STRETCH = 300;

const isIn = (node: DrawnNode | undefined, group: DrawnNode): boolean => !!node?.hasAncestor((each) => each === group);

export const isEndOf = ({ source, target }: DrawnEdge, node: DrawnNode): boolean => node === source || node === target;

/** Whether an obstacle is a group that an edge has to be in. */
export function isGroundFor({ source, target }: DrawnEdge, { node, part }: Obstacle): boolean {
  return part === 'body' && (isIn(source, node) || isIn(target, node));
}

/** Whether a piece of an edge's line touches an obstacle, going by its shape. */
function touches(edge: DrawnEdge, { node, part, bounds }: Obstacle, a: Point, b: Point): boolean {
  const margin = part === 'body' && isEndOf(edge, node) ? -DEEP : NEAR;
  if (Math.min(bounds.width, bounds.height) <= -margin * 2 || !segmentMeets(a, b, inflate(bounds, margin)))
    return false;
  const polygon = part === 'body' && polygonOf(node, margin);
  return !polygon || meetsPolygon(a, b, polygon);
}

/** The obstacles of a scene, by place. */
export class Obstacles {
  /** How many look-ups there have been. It measures work in a way that is the same on every machine. */
  effort = 0;
  private readonly index = new SpatialIndex<Obstacle>();

  /** Edges cross pools and lanes, and keep off only their titles. */
  add(scene: DrawnScene, node: DrawnNode): void {
    const put = (part: Obstacle['part'], bounds: Box): void =>
      this.index.put({ node, part, bounds, cell: undefined, slot: 0 });
    const title = titleBoxOf(scene, node);
    if (title) put('title', title);
    if (!node.laneHeader) put('body', node.bounds);
    for (const box of outsideBoxesOf(scene, node)) put('text', box);
  }

  within(area: Box): Obstacle[] {
    this.effort++;
    return this.index.search(area);
  }

  /** Whether an edge with these ends should keep off an obstacle. It cannot if one of them lies in that. */
  concerns(edge: DrawnEdge, ends: readonly Point[], obstacle: Obstacle): boolean {
    if (isGroundFor(edge, obstacle) || (obstacle.part === 'text' && isEndOf(edge, obstacle.node))) return false;
    return !ends.some((end) => touches(edge, obstacle, end, end));
  }

  /** An obstacle that an edge's drawn line touches, of those that `counts`. */
  onLineOf(scene: DrawnScene, edge: DrawnEdge, counts: (obstacle: Obstacle) => boolean): Obstacle | undefined {
    const { source, target, path } = scene.routeOf(edge);
    return this.along(
      path.flatten().points,
      NEAR,
      (obstacle, a, b) =>
        touches(edge, obstacle, a, b) && this.concerns(edge, [source, target], obstacle) && counts(obstacle),
    );
  }

  /** One of the first obstacles within `reach` of a line that `blocks` a piece of it. */
  along(
    points: readonly Point[],
    reach: number,
    blocks: (obstacle: Obstacle, a: Point, b: Point) => boolean,
  ): Obstacle | undefined {
    let area: Box | undefined;
    let near: Obstacle[] = [];
    for (let index = 1; index < points.length; index++) {
      const [a, b] = [points[index - 1]!, points[index]!];
      const count = Math.ceil(distance(a, b) / STRETCH);
      for (let step = 0; step < count; step++) {
        const piece = inflate(
          boxBetween(pointBetween(a, b, step / count), pointBetween(a, b, (step + 1) / count)),
          reach,
        );
        // The short pieces of a curve share a look-up.
        if (!area || !encloses(area, piece))
          near = this.within((area = points.length > 2 ? boxAround(centerOf(piece), STRETCH / 2 + reach + 1) : piece));
        const found = near.find((obstacle) => overlaps(obstacle.bounds, piece) && blocks(obstacle, a, b));
        if (found) return found;
      }
    }
    return undefined;
  }
}
