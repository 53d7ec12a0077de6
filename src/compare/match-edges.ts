import type { Fields } from '../core/model/json.js';
import { hasFreeEnds, type EdgeRecord } from '../core/model/records.js';
import { keyOfValue } from './meaning.js';
import { onBoth, Pairs, type Both, type Side } from './pairs.js';
import { inIdOrder, type Version } from './version.js';

/** The ids that an edge gets when its file has none. */
const MADE_UP = /^edge(?:-|$)/;
const OPPOSITES = [
  ['source', 'target'],
  ['sourcePort', 'targetPort'],
  ['sourceLabel', 'targetLabel'],
  ['markerStart', 'markerEnd'],
] as const;

/** The fields of the same line, written from its other end. */
export function reversed(fields: Fields): Fields {
  const turned = { ...fields };
  for (const [one, other] of OPPOSITES) [turned[one], turned[other]] = [fields[other], fields[one]];
  if (fields.bidirectional) [turned.label, turned.reverseLabel] = [fields.reverseLabel, fields.label];
  return turned;
}

/** Which edge is which. `fieldsOf` gives what an edge says, with the same names for its ends in both versions. */
export function matchEdges(
  versions: Both<Version>,
  fieldsOf: (edge: EdgeRecord, side: Side) => Fields,
): Pairs<EdgeRecord> {
  const known = onBoth(
    (side) =>
      new Map(
        inIdOrder(versions[side].edges.values()).map((edge) => {
          const fields = fieldsOf(edge, side);
          return [edge, { fields, whole: keyOfValue(fields) }];
        }),
      ),
  );
  // Parallel edges pair by what they say, since their ids follow the order of the lines.
  const pairs = new Pairs(
    onBoth((side) =>
      [...known[side]]
        .sort(([, a], [, b]) => Number(a.whole > b.whole) - Number(a.whole < b.whole))
        .map(([edge]) => edge),
    ),
  );
  /** A key with an `undefined` part is none. */
  const by = (partsOf: (fields: Fields, edge: EdgeRecord, whole: string) => unknown[]): void =>
    pairs.by((edge, side) => {
      const { fields, whole } = known[side].get(edge)!;
      const parts = partsOf(fields, edge, whole);
      return parts.includes(undefined) ? undefined : JSON.stringify(parts);
    });
  const ownId = ({ id }: EdgeRecord): string | undefined => (MADE_UP.test(id) ? undefined : id);
  const ends = ({ source, target, parent }: Fields): unknown => [source, target, parent];
  const eitherWay = (fields: Fields, keyOf: (fields: Fields) => unknown): unknown =>
    [fields, reversed(fields)].map((each) => keyOfValue(keyOf(each))).sort();

  by((_, edge, whole) => [whole, ownId(edge)]);
  by((_, { sourcePoint, targetPoint }, whole) => [whole, [sourcePoint, targetPoint]]);
  by((_, __, whole) => [whole]);
  by((fields) => [eitherWay(fields, (each) => each)]);
  by((fields, edge) => [ends(fields), ownId(edge)]);
  by((fields) => [ends(fields), fields.label ?? '', [fields.sourcePort, fields.targetPort]]);
  by((fields) => [ends(fields), fields.label]);
  by((fields) => [eitherWay(fields, ends), fields.label]);
  by((fields) => [ends(fields), fields.source, fields.target, [fields.sourcePort, fields.targetPort]]);
  // One end was dragged elsewhere.
  by((fields, edge) => [fields.source, ownId(edge)]);
  by((fields, edge) => [fields.target, ownId(edge)]);
  // An arrow was turned round.
  by((fields) => [
    eitherWay(fields, (each) => [ends(each), each.sourcePort, each.targetPort]),
    !hasFreeEnds(fields) || undefined,
    fields.label ?? '',
  ]);
  return pairs;
}
