import { centerOf, copyBox, type Box, type Point } from '../../core/geometry/box.js';
import { Polyline } from '../../core/geometry/path.js';
import { isPlaced, type LabelPlace, type NodeRecord } from '../../core/model/records.js';
import type { DraftEdge } from '../common/draft.js';
import { exactRoute, type LineEnd } from '../common/exact-route.js';
import type { Drawing } from './model.js';
import { boxIn } from './views.js';

const endOn = (node: NodeRecord | undefined): LineEnd | undefined =>
  node && { box: copyBox(node as Box), isGroup: node.group, isExact: true };

function placeOf(label: Box, points: Point[]): LabelPlace {
  const [line, middle] = [new Polyline(points), centerOf(label)];
  const nearest = line.nearest(middle);
  return {
    distance: line.length ? Math.round((nearest.distance / line.length) * 1000) / 1000 : 0,
    offset: { x: Math.round(middle.x - nearest.x) + 0, y: Math.round(middle.y - nearest.y) + 0 },
  };
}

/** The fields that make an edge and its label lie as the file draws them. The nodes are in diagram coordinates. */
export function routeOf(
  edge: DraftEdge,
  points: Point[] | undefined,
  [source, target]: (NodeRecord | undefined)[],
  drawing: Drawing | undefined,
): DraftEdge {
  if (!points || [source, target].some((node) => node && !isPlaced(node))) return { line: 'avoid' };
  const label = boxIn(drawing?.label);
  return {
    ...exactRoute({ points, source: endOn(source), target: endOn(target) }, edge),
    sourcePoint: edge.source === undefined ? points[0] : undefined,
    targetPoint: edge.target === undefined ? points.at(-1) : undefined,
    labelAt: edge.label && label ? placeOf(label, points) : undefined,
  };
}
