/** Our markers, by draw.io's names. Where two of theirs have the same one, the first is the one to write. */
export const MARKERS: Readonly<Record<string, string>> = {
  none: 'none',
  classic: 'classic',
  block: 'block',
  open: 'arrow',
  oval: 'circle',
  circle: 'circle',
  circlePlus: 'circlePlus',
  diamond: 'diamond',
  dash: 'bpmn.slash',
  cross: 'cross',
  async: 'async',
  openAsync: 'async',
  ERmandOne: 'one',
  ERone: 'one',
  ERmany: 'many',
  ERoneToMany: 'oneOrMany',
  ERzeroToOne: 'zeroOrOne',
  ERzeroToMany: 'zeroOrMany',
};

/** Our markers for UML, as draw.io has them. Its class diagrams draw them larger than other arrowheads. */
export const UML_MARKERS: Readonly<Record<string, { arrow: string; isFilled: boolean }>> = {
  hollowTriangle: { arrow: 'block', isFilled: false },
  hollowDiamond: { arrow: 'diamondThin', isFilled: false },
  filledDiamond: { arrow: 'diamondThin', isFilled: true },
};

/** The key in a row's style that has its name, with URL escapes. draw.io keeps keys that it does not know. */
export const ROW_NAME = 'flowRowName';
