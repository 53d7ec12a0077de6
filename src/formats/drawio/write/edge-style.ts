import { sameJson } from '../../../core/model/json.js';
import {
  strategyArgs,
  strategyName,
  type EdgeRecord,
  type Strategy,
  type Waypoint,
} from '../../../core/model/records.js';
import { lookUp } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { MARKERS, UML_MARKERS } from '../names.js';
import type { Style } from '../style.js';
import { colorOf, dashesOf, percentOf, UNKNOWN_COLOR } from './look.js';

/** Of the arrowheads of draw.io's class diagrams, in pixels. */
const UML_SIZE = 14;

function arrowOf(marker: Strategy): string | undefined {
  const name = strategyName(marker)?.replace(/^(dot|ellipse)$/, 'circle');
  return lookUp(UML_MARKERS, name)?.arrow ?? Object.keys(MARKERS).find((theirs) => MARKERS[theirs] === name);
}

export function markerStyle(edge: EdgeRecord, end: 'start' | 'end'): Style {
  const { markerEnd = 'classic', markerStart = edge.bidirectional ? markerEnd : 'none' } = edge;
  const marker = end === 'end' ? markerEnd : markerStart;
  const uml = lookUp(UML_MARKERS, strategyName(marker));
  const isHollow = uml ? !uml.isFilled : strategyArgs(marker).hollow === true;
  return {
    [`${end}Arrow`]: arrowOf(marker) ?? 'classic',
    [`${end}Fill`]: isHollow && 0,
    [`${end}Size`]: uml && UML_SIZE,
  };
}

/** Warns of what an edge has been given since `before`, and draw.io lacks. */
export function noteLosses(edge: EdgeRecord, before: EdgeRecord | undefined, notes: Notes): void {
  const given = <Name extends keyof EdgeRecord>(name: Name): EdgeRecord[Name] | undefined =>
    sameJson(edge[name], before?.[name]) ? undefined : edge[name];
  if ([given('markerStart'), given('markerEnd')].some((marker) => marker && !arrowOf(marker)))
    notes.add('Written as a plain arrowhead: one that draw.io lacks', edge.id);
  if (given('labels')?.some(({ marker }) => marker)) notes.add('Not written: a marker along an edge', edge.id);
  if (given('layers')) notes.add('Not written: the further strokes under an edge', edge.id);
  if (given('color') && !colorOf(edge.color)) notes.add(UNKNOWN_COLOR, edge.id);
  if (!/^(normal|rounded|smooth|jumpover)$/.test(strategyName(given('connector')) ?? 'normal'))
    notes.add("Not written: the app's own way to draw an edge's line", edge.id);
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
    curved: (line === 'bezier' || connector === 'smooth' || strategyArgs(edge.connector).curved === true) && 1,
    rounded: Number(line === 'smoothstep' || line === 'avoid' || connector === 'rounded'),
  };
}

/** All of an edge's style but how it runs. */
export function lookOfEdge(edge: EdgeRecord): Style {
  return {
    ...markerStyle(edge, 'start'),
    ...markerStyle(edge, 'end'),
    ...dashesOf(edge),
    strokeColor: colorOf(edge.color),
    strokeOpacity: percentOf(edge.color),
    strokeWidth: edge.width,
    jumpStyle: strategyName(edge.connector) === 'jumpover' && 'arc',
    flowAnimation: edge.animated && 1,
    locked: edge.locked && 1,
  };
}
