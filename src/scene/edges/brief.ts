import type { EdgeRecord } from '../../model/records.js';
import { Faults } from '../faults.js';
import type { Route } from '../items.js';
import type { Terminal } from '../routes.js';
import { ALONE } from './bundles.js';
import { markerLength } from './figure.js';
import { Mooring, type MooringOptions } from './mooring.js';
import type { Brief } from './plan.js';
import type { Style } from './style.js';

/** The brief of an edge that is alone and has no waypoints. An end that is a route is another edge's. */
export function briefFor(
  record: EdgeRecord,
  ends: readonly (Terminal | Route)[],
  { router, connector }: Style,
  innerBoxOf: MooringOptions['innerBoxOf'],
): Brief {
  const faults = new Faults();
  const moor = (on: Terminal | Route, isSource: boolean): Mooring => {
    const host = 'path' in on ? on : undefined;
    const line = host?.path.flatten();
    const options: MooringOptions = {
      end: isSource ? 'source' : 'target',
      host,
      anchor: isSource ? record.sourceAnchor : record.targetAnchor,
      connectionPoint: isSource ? record.sourceConnectionPoint : record.targetConnectionPoint,
      markerLength: markerLength(isSource ? record.markerStart : record.markerEnd, record.width),
      innerBoxOf,
    };
    return new Mooring(line ? { point: line.pointAt(line.length / 2) } : (on as Terminal), options, faults);
  };
  const moorings = [moor(ends[0]!, true), moor(ends[1]!, false)] as const;
  return { router, connector, moorings, waypoints: [], fan: ALONE, faults, nodesIn: () => [] };
}
