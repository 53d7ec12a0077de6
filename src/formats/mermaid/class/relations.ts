import { strategyArgs, strategyName, type Strategy } from '../../../core/model/records.js';
import { lookUp } from '../../common/loose.js';

/** What a relation can end in: its sign at the start and at the end of a line, and our marker. */
interface RelationEnd {
  start: string;
  end: string;
  marker: Strategy;
}

const RELATION_ENDS: readonly RelationEnd[] = [
  { start: '<|', end: '|>', marker: 'hollowTriangle' },
  { start: '*', end: '*', marker: 'filledDiamond' },
  { start: 'o', end: 'o', marker: 'hollowDiamond' },
  { start: '<', end: '>', marker: 'arrow' },
  { start: '()', end: '()', marker: { name: 'circle', r: 7, hollow: true } },
];

/** Other markers that say the same, when they are filled and when they are hollow. */
const ALIKE: Readonly<Record<string, [filled: string, hollow: string]>> = {
  classic: ['arrow', 'arrow'],
  async: ['arrow', 'arrow'],
  block: ['arrow', 'hollowTriangle'],
  diamond: ['filledDiamond', 'hollowDiamond'],
};

export function markerFor(sign: string | undefined): Strategy | undefined {
  return structuredClone(RELATION_ENDS.find(({ start, end }) => sign === start || sign === end)?.marker);
}

export function signsOf(marker: Strategy): RelationEnd | undefined {
  const given = strategyName(marker);
  const name = lookUp(ALIKE, given)?.[strategyArgs(marker).hollow === true ? 1 : 0] ?? given;
  return RELATION_ENDS.find((each) => strategyName(each.marker) === name);
}
