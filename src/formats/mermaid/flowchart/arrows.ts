import { strategyName, type EdgeRecord, type Strategy } from '../../../core/model/records.js';
import { lookUp } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import type { JoinedEdge } from '../../common/outline.js';

// A link in a flowchart has an arrowhead, a circle or a cross: at its end, or the same at both ends.

/** The width of `==>`, in pixels. */
export const THICK = 3;

/** The markers that are no arrowhead. A diamond marks a whole, and an arrow there would have the edge run another way. */
const SIGNS: Readonly<Record<string, string>> = {
  none: '',
  diamond: '',
  hollowDiamond: '',
  filledDiamond: '',
  cross: 'x',
  circle: 'o',
  dot: 'o',
  ellipse: 'o',
  circlePlus: 'o',
};
/** What each crow's foot says. */
export const COUNTS: Readonly<Record<string, string>> = {
  one: '1',
  many: '*',
  zeroOrOne: '0..1',
  zeroOrMany: '0..*',
  oneOrMany: '1..*',
};

const signOf = (marker: Strategy | undefined): string => lookUp(SIGNS, strategyName(marker)) ?? '>';

/** Crow's feet become the labels of the ends, unless those have labels already. */
function withCounts(edge: JoinedEdge, notes: Notes): JoinedEdge {
  const [start, end] = [edge.markerStart, edge.markerEnd].map((marker) => lookUp(COUNTS, strategyName(marker)));
  if (!start && !end) return edge;
  const isKept = !(start && edge.sourceLabel) && !(end && edge.targetLabel);
  notes.add(isKept ? "Crow's feet are written as numbers, such as 1 and 0..*" : "Not written: crow's feet", edge.id);
  return {
    ...edge,
    ...(start && { markerStart: 'none', sourceLabel: edge.sourceLabel ?? start }),
    ...(end && { markerEnd: 'none', targetLabel: edge.targetLabel ?? end }),
  };
}

function turnedRound(edge: JoinedEdge): JoinedEdge {
  const { source, target, sourceLabel, targetLabel, markerStart, markerEnd = 'classic' } = edge;
  const ends = { source: target, target: source, sourceLabel: targetLabel, targetLabel: sourceLabel };
  return { ...edge, ...ends, markerStart: markerEnd, markerEnd: markerStart };
}

/** The links that say what an edge says. One that points back is turned round, and one with two labelled lanes is two. */
export function linksFor(given: JoinedEdge, notes: Notes): JoinedEdge[] {
  const edge = withCounts(given, notes);
  if (edge.bidirectional) {
    const { source, target, reverseLabel, reverseColor, color, markerEnd = 'classic' } = edge;
    const one = { ...edge, markerStart: undefined };
    const back = { source: target, target: source, label: reverseLabel, color: reverseColor ?? color };
    if (!reverseLabel && !reverseColor) return [{ ...edge, markerStart: markerEnd }];
    return [one, { ...one, ...back, labels: undefined, sourceLabel: undefined, targetLabel: undefined }];
  }
  const [start, end] = [signOf(edge.markerStart ?? 'none'), signOf(edge.markerEnd)];
  if (!start || start === end) return [edge];
  if (end) notes.add('Not written: the circle or cross at one end of an edge that has another mark too', edge.id);
  return [!end || start === '>' ? turnedRound(edge) : edge];
}

/** A link's arrow, and the look that Mermaid gives such an arrow. */
export function arrowOf(edge: EdgeRecord): [arrow: string, look: Pick<EdgeRecord, 'stroke' | 'width'>] {
  if (edge.hidden) return ['~~~', {}];
  const end = signOf(edge.markerEnd);
  const start = signOf(edge.markerStart ?? 'none') === end ? end.replace('>', '<') : '';
  if (edge.stroke === 'dashed' || edge.stroke === 'dotted') return [`${start}-.-${end}`, { stroke: 'dotted' }];
  return (edge.width ?? 0) >= THICK ? [`${start}==${end || '='}`, { width: THICK }] : [`${start}--${end || '-'}`, {}];
}
