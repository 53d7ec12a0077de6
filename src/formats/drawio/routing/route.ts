import { centerOf, type Point } from '../../../core/geometry/box.js';
import { lookUp } from '../../common/loose.js';
import { elbow, elbowAlong, loop, relation } from './elbows.js';
import type { Ends, Router, Style } from './ends.js';
import { orthogonal } from './orthogonal.js';
import { floatingPoint } from './perimeter.js';
import { segments } from './segments.js';

const SQUARE_ROUTERS: Readonly<Record<string, Router>> = {
  orthogonalEdgeStyle: orthogonal,
  segmentEdgeStyle: segments,
  elbowEdgeStyle: elbow,
  sideToSideEdgeStyle: elbowAlong('x'),
  topToBottomEdgeStyle: elbowAlong('y'),
  entityRelationEdgeStyle: relation,
};

export interface Route {
  /** With both ends. */
  points: Point[];
  /** Its style keeps it level and plumb, as far as its shapes allow. */
  isSquare: boolean;
  /** It takes no notice of hints, or has none. */
  isComputed: boolean;
}

/** Where draw.io draws an edge. */
export function routeOf(ends: Ends, hints: readonly Point[], style: Style): Route {
  const [source, target] = ends;
  const square = style.get('noEdgeStyle') === '1' ? undefined : lookUp(SQUARE_ROUTERS, style.get('edgeStyle'));
  const keepsStyle = hints.length > 1 || (style.get('orthogonalLoop') === '1' && (source.point ?? target.point));
  const router = source.shape && source.shape === target.shape && !keepsStyle ? loop : square;
  const corners = router?.(ends, hints, style) ?? hints;
  const isSquare = style.has('orthogonal') ? style.get('orthogonal') === '1' : !!square;
  // The target is placed first, and with no corner the source then aims at it.
  const last =
    target.point ??
    floatingPoint(target, corners.at(-1) ?? source.point ?? centerOf(source.shape!.box), isSquare, style);
  const first = source.point ?? floatingPoint(source, corners[0] ?? last, isSquare, style);
  return { points: [first, ...corners, last], isSquare, isComputed: !hints.length || router === relation };
}
