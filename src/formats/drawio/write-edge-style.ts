import { strategyArgs, strategyName, type EdgeRecord, type Strategy, type Waypoint } from '../../core/model/records.js';
import { lookUp } from '../common/loose.js';
import { MARKERS, UML_MARKERS } from './names.js';
import type { Style } from './style.js';
import { colorOf, dashesOf } from './write-look.js';

function markerStyle(end: 'start' | 'end', marker: Strategy): Style {
  const uml = lookUp(UML_MARKERS, strategyName(marker));
  if (uml) return { [`${end}Arrow`]: uml.arrow, [`${end}Fill`]: Number(uml.isFilled), [`${end}Size`]: 14 };
  const name = Object.keys(MARKERS).find(
    (theirs) => MARKERS[theirs] === strategyName(marker)?.replace('dot', 'circle'),
  );
  return { [`${end}Arrow`]: name ?? 'classic', [`${end}Fill`]: strategyArgs(marker).hollow === true && 0 };
}

/** The spot where a layout has put a label is no bend. */
export const bendsOf = ({ waypoints = [] }: EdgeRecord): Waypoint[] =>
  waypoints.filter(({ auto, label }) => !auto || label === undefined);

/** How an edge runs. `joinsRows` says that both its ends are on rows of tables. */
export function lineOf(edge: EdgeRecord, joinsRows: boolean): Style {
  const { line = 'bezier' } = edge;
  const connector = strategyName(edge.connector);
  const hasBends = bendsOf(edge).length > 0;
  const isSquare = line !== 'straight' && (line !== 'bezier' || !hasBends);
  return {
    edgeStyle: isSquare ? (joinsRows && !hasBends ? 'entityRelationEdgeStyle' : 'orthogonalEdgeStyle') : 'none',
    curved: (line === 'bezier' || connector === 'smooth' || connector === 'curve') && 1,
    rounded: Number(line === 'smoothstep' || line === 'avoid' || connector === 'rounded'),
  };
}

/** All of an edge's style but how it runs. */
export function lookOfEdge(edge: EdgeRecord): Style {
  const end = edge.markerEnd ?? 'classic';
  return {
    ...markerStyle('start', edge.markerStart ?? (edge.bidirectional ? end : 'none')),
    ...markerStyle('end', end),
    ...dashesOf(edge),
    strokeColor: colorOf(edge.color),
    strokeWidth: edge.width,
    jumpStyle: strategyName(edge.connector) === 'jumpover' && 'arc',
    flowAnimation: edge.animated && 1,
    locked: edge.locked && 1,
  };
}
