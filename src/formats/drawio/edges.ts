import { boxAround, clamp, encloses, type Point } from '../../core/geometry/box.js';
import { EDGE_ENDS, type LabelPlace, type LabelRecord, type Strategy } from '../../core/model/records.js';
import { inkOf } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { lookUp, plus, restOf } from '../common/loose.js';
import type { Cell } from './cell.js';
import { MARKERS, SIDES, UML_MARKERS } from './names.js';
import type { ReadRow } from './tables.js';

/** The record that stands for a cell, with the row if that is part of a table, and whether the page has it. */
export type EndAt = (id: string | undefined) => { id: string | undefined; row?: ReadRow; isKnown?: boolean };

/** An arrowhead that is at least this large is one of UML's. The usual size is 6. */
const UML_SIZE = 10;
/** As in `1`, `0..*` or `1..n`. */
const MULTIPLICITY = /^(\*|\d+(\.{2,3}(\d+|[*nm]))?)$/i;

function markerOf(cell: Cell, end: 'start' | 'end', draft: Draft): Strategy {
  const given = cell.style.get(`${end}Arrow`) ?? (end === 'end' ? 'classic' : 'none');
  const isFilled = cell.style.get(`${end}Fill`) !== '0';
  const [uml] =
    Object.entries(UML_MARKERS).find(([, each]) => each.arrow === given && each.isFilled === isFilled) ?? [];
  if (uml && (cell.number(`${end}Size`) ?? 0) >= UML_SIZE) return uml;
  const name = lookUp(MARKERS, given.replace(/Thin$/, '') || 'none');
  if (!name) draft.lose(`the arrowhead ${given}`, cell.id);
  const isHollow = !isFilled && /^(classic|block|circle|diamond)$/.test(name ?? '');
  return isHollow ? { name: name!, hollow: true } : (name ?? 'classic');
}

/** `x` runs from -1 at the source to 1 at the target, and `y` is pixels to the left of the line. */
function placeOf(cell: Cell): LabelPlace {
  const { x, y } = cell.box;
  const shift = cell.place('offset');
  const offset = shift?.x || shift?.y ? { x: shift.x, y: shift.y } : -y || undefined;
  return { distance: x ? clamp((x + 1) / 2, 0, 1) : undefined, offset };
}

function anchorOf(cell: Cell, end: 'exit' | 'entry'): Strategy | undefined {
  const [x, y] = [cell.number(`${end}X`), cell.number(`${end}Y`)];
  if (x === undefined || y === undefined) return undefined;
  return lookUp(SIDES, `${x} ${y}`) ?? { name: 'topLeft', dx: `${x * 100}%`, dy: `${y * 100}%` };
}

function lineOf(cell: Cell): DraftEdge['line'] {
  const isSquare = /orthogonal|elbow|segment|entityRelation/i.test(cell.style.get('edgeStyle') ?? '');
  if (isSquare) return cell.has('rounded') || cell.has('curved') ? 'smoothstep' : 'step';
  return cell.has('curved') ? undefined : 'straight';
}

/** The points of a square edge only say where its pieces run, so they may come twice, or lie in a node. */
function waypointsOf(cell: Cell, origin: Point, endAt: EndAt, draft: Draft): Point[] {
  const ends = EDGE_ENDS.flatMap(({ node }) => draft.nodes.get(endAt(cell.attributes[node]).id!) ?? []).filter(
    ({ group }) => !group,
  );
  const boxes = ends.map(({ id, width = 0, height = 0 }) => ({ ...draft.originOf(id), width, height }));
  const points = cell.points
    .filter(({ x, y }, index, all) => x !== all[index - 1]?.x || y !== all[index - 1]?.y)
    .map((point) => plus(point, origin))
    .filter((point) => !boxes.some((box) => encloses(box, boxAround(point))));
  // A point that was level with its row stays so.
  EDGE_ENDS.forEach(({ node }, index) => {
    const [{ id, row }, point] = [endAt(cell.attributes[node]), points.at(-index)];
    const top = draft.originOf(id).y;
    if (row && point && Math.abs(point.y - top - row.middle.given) <= 1) point.y = top + row.middle.even;
  });
  return points;
}

/** The labels at the source and the target: those that are fixed there, and a table's multiplicities that are near. */
function labelsAtEnds(cell: Cell, riders: readonly Cell[], endAt: EndAt, draft: Draft): (Cell | undefined)[] {
  const hasTable = EDGE_ENDS.some(({ node }) => draft.nodes.get(endAt(cell.attributes[node]).id!)?.rows);
  return [-1, 1].map(
    (x) =>
      riders.find(({ box, text }) => box.x === x && text) ??
      [cell, ...riders].find(({ box, text = '' }) => hasTable && box.x * x > 0.5 && MULTIPLICITY.test(text)),
  );
}

/** `riders` are the vertices on it, which are its further labels. */
export function edgeOf(cell: Cell, riders: readonly Cell[], endAt: EndAt, draft: Draft): DraftEdge {
  const origin = draft.originOf(endAt(cell.attributes.parent).id);
  const [line, waypoints] = [lineOf(cell), waypointsOf(cell, origin, endAt, draft)];
  const atEnds = labelsAtEnds(cell, riders, endAt, draft);
  const labels = [cell, ...riders].flatMap((each): LabelRecord[] =>
    each.text && !atEnds.includes(each) ? [{ text: each.text, ...placeOf(each) }] : [],
  );
  const [{ text, ...place } = {}, ...others] = labels;
  const [start, end] = [markerOf(cell, 'start', draft), markerOf(cell, 'end', draft)];
  if (cell.style.has('shape')) draft.lose(`the edge shape ${cell.style.get('shape')}`, cell.id);
  if (riders.some(({ style }) => style.has('shape'))) draft.lose('a shape on an edge, but for its text', cell.id);
  const edge: DraftEdge = {
    id: cell.id,
    line,
    connector: /^(arc|gap|sharp)$/.test(cell.style.get('jumpStyle') ?? '') ? 'jumpover' : undefined,
    waypoints: waypoints.length ? waypoints : undefined,
    label: text,
    sourceLabel: atEnds[0]?.text,
    targetLabel: atEnds[1]?.text,
    labelAt: restOf(place),
    labels: others.length ? others : undefined,
    markerStart: start === 'none' ? undefined : start,
    markerEnd: end === 'classic' ? undefined : end,
    color: inkOf(cell.color('strokeColor')),
    stroke: cell.stroke,
    width: cell.number('strokeWidth') === 1 ? undefined : cell.number('strokeWidth'),
    animated: cell.has('flowAnimation'),
    data: cell.data,
  };
  for (const { node, port, point } of EDGE_ENDS) {
    const [{ id, row, isKnown }, loose] = [endAt(cell.attributes[node]), cell.place(point)];
    if (id !== undefined && (isKnown || !loose)) edge[node] = id;
    else edge[point] = plus(loose ?? { x: 0, y: 0 }, origin);
    if (row) edge[port] = row.name;
    else if (draft.nodes.has(edge[node]!))
      edge[`${node}Anchor`] =
        anchorOf(cell, node === 'source' ? 'exit' : 'entry') ?? (line === 'straight' ? 'center' : line && 'orth');
  }
  return edge;
}
