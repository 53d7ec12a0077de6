import type { EdgeRecord } from '../../model/records.js';
import { StrategyErrors } from '../strategy-errors.js';
import type { Route } from '../items.js';
import type { Terminal } from '../routes.js';
import { ALONE } from './bundles.js';
import { markerLength } from './edge-drawing.js';
import { EdgeEnd, type EdgeEndOptions } from './edge-end.js';
import type { RouteInput } from './plan.js';
import type { Style } from '../edge-style.js';

/** The input for an edge that is alone and has no waypoints. An end that is a route is another edge's. */
export function routeInputFor(
  record: EdgeRecord,
  ends: readonly (Terminal | Route)[],
  { router, connector }: Style,
  innerBoxOf: EdgeEndOptions['innerBoxOf'],
): RouteInput {
  const faults = new StrategyErrors();
  const moor = (on: Terminal | Route, isSource: boolean): EdgeEnd => {
    const host = 'path' in on ? on : undefined;
    const line = host?.path.flatten();
    const options: EdgeEndOptions = {
      end: isSource ? 'source' : 'target',
      host,
      anchor: isSource ? record.sourceAnchor : record.targetAnchor,
      connectionPoint: isSource ? record.sourceConnectionPoint : record.targetConnectionPoint,
      markerLength: markerLength(isSource ? record.markerStart : record.markerEnd, record.width),
      innerBoxOf,
    };
    return new EdgeEnd(line ? { point: line.pointAt(line.length / 2) } : (on as Terminal), options, faults);
  };
  const edgeEnds = [moor(ends[0]!, true), moor(ends[1]!, false)] as const;
  return { router, connector, edgeEnds, waypoints: [], fan: ALONE, faults, nodesIn: () => [] };
}
