import { markers } from '../../core/geometry/marker-shapes.js';
import { toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import { EDGE_ENDS, type LabelRecord, type Strategy } from '../../core/model/records.js';
import { inkOf, strokeOf } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { at, firstNumber, firstText, listOf, lookUp, objectOf, pointOf, restOf } from '../common/loose.js';
import { attrsOf, dataOf, textsIn } from './attrs.js';

const KNOWN =
  'id shape type source target sourcePort targetPort sourcePoint targetPoint vertices router connector smooth manhattan labels label defaultLabel attrs markup z zIndex parent visible data tools width height size';
const STOCK = /^(standard\.|devs\.|(edge|link|double-edge|shadow-edge)$)/;
const same = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, name]));
/** Our names for theirs. */
const NAMES = {
  router: { ...same('normal orth oneSide manhattan metro er'), orthogonal: 'orth', rightAngle: 'orth' },
  connector: { ...same('normal rounded smooth jumpover'), curve: 'smooth', straight: 'normal' },
  anchor: {
    ...same('center top right bottom left topLeft topRight bottomLeft bottomRight midSide orth nodeCenter'),
    modelCenter: 'nodeCenter',
    perpendicular: 'orth',
  },
};

function strategyOf(
  kind: keyof typeof NAMES,
  given: unknown,
  id: string | undefined,
  draft: Draft,
): Strategy | undefined {
  const theirs = firstText(given, at(given, 'name'));
  const name = lookUp<string>(NAMES[kind], theirs);
  if (theirs && !name) draft.lose(`the ${kind} ${theirs}`, id);
  const args = restOf(objectOf(at(given, 'args')));
  return name && args ? { ...args, name } : name;
}

/** A marker is a name, a named object or an SVG element's attributes. An empty one is none. */
function markerOf(given: unknown, byDefault: boolean): Strategy {
  if (given === undefined) return byDefault ? 'classic' : 'none';
  const name = toText(isObject(given) ? (given.name ?? given.type ?? given.tagName ?? (given.d && 'block')) : given);
  if (!name || name === 'none' || at(given, 'd') === '') return 'none';
  return name !== 'path' && lookUp(markers, name) ? name : 'block';
}

function labelOf(given: unknown): LabelRecord[] {
  const text = firstText(given, textsIn(at(given, 'attrs')).join('\n'));
  const position = at(given, 'position');
  const offset = at(position, 'offset');
  return text
    ? [
        {
          text,
          distance: firstNumber(position, at(position, 'distance')),
          offset: pointOf(offset) ?? firstNumber(offset),
        },
      ]
    : [];
}

export function readEdge(cell: Fields, draft: Draft): void {
  const id = toText(cell.id);
  const kind = firstText(cell.shape, cell.type) ?? 'edge';
  const line = attrsOf(cell.attrs, 'line', '.connection', 'path');
  const labels = [cell.label, ...listOf(cell.labels)].flatMap(labelOf);
  const [{ text, ...place } = {}, ...others] = labels;
  const waypoints = listOf(cell.vertices).flatMap((vertex) => pointOf(vertex) ?? []);
  const isBoundary = /boundary/i.test(kind);
  const start = markerOf(
    line.sourceMarker === undefined ? at(cell.attrs, '.marker-source', 'd') && 'block' : line.sourceMarker,
    false,
  );
  const end = markerOf(
    line.targetMarker === undefined ? at(cell.attrs, '.marker-target', 'd') && 'block' : line.targetMarker,
    kind !== 'link' && !isBoundary,
  );
  const router = strategyOf('router', cell.router ?? (cell.manhattan ? 'orth' : undefined), id, draft);
  const connector = strategyOf('connector', cell.connector ?? (cell.smooth ? 'smooth' : undefined), id, draft);
  const isStraight = !connector && !/curve/i.test(kind);
  const edge: DraftEdge = {
    id,
    type: STOCK.test(kind) ? undefined : kind,
    data: dataOf(cell.data, restOf(cell, KNOWN)),
    line: isStraight ? 'straight' : undefined,
    router,
    connector,
    waypoints: waypoints.length ? waypoints : undefined,
    label: text,
    labelAt: restOf(place),
    labels: others.length ? others : undefined,
    color: inkOf(line.stroke),
    width: firstNumber(line.strokeWidth),
    stroke: strokeOf(line.strokeDasharray) ?? (isBoundary ? 'dashed' : undefined),
    markerStart: start === 'none' ? undefined : start,
    markerEnd: end === 'classic' ? undefined : end,
    hidden: cell.visible === false,
  };
  for (const { node, port, point } of EDGE_ENDS) {
    const given = cell[node];
    edge[node] = firstText(given, at(given, 'cell'), at(given, 'id'));
    edge[port] = toText(at(given, 'port') ?? cell[port]);
    if (edge[node] === undefined) edge[point] = pointOf(given) ?? pointOf(cell[point]);
    const aimsAtMiddle = isStraight && !router && edge[port] === undefined && draft.nodes.has(edge[node]!);
    edge[`${node}Anchor`] =
      strategyOf('anchor', at(given, 'anchor'), id, draft) ?? (aimsAtMiddle ? 'center' : undefined);
  }
  draft.edge(edge);
}
