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

/** Our anchors, by the fractions of a node's width and height at which they lie. */
export const SIDES: Readonly<Record<string, string>> = {
  '0.5 0': 'top',
  '1 0.5': 'right',
  '0.5 1': 'bottom',
  '0 0.5': 'left',
};
