/** How many there are at an end of a relationship: our marker, its signs on the left and on the right, and its words. */
export const CARDINALITIES = [
  { marker: 'zeroOrOne', left: '|o', right: 'o|', words: ['zero or one', 'one or zero'] },
  { marker: 'zeroOrMany', left: '}o', right: 'o{', words: ['zero or more', 'zero or many', 'many(0)', 'many', '0+'] },
  { marker: 'oneOrMany', left: '}|', right: '|{', words: ['one or more', 'one or many', 'many(1)', '1+'] },
  { marker: 'one', left: '||', right: '||', words: ['only one', 'one', '1'] },
] as const;

/** The sign for the parent of an aggregate, which can only stand on the left. */
export const PARENT = { marker: 'filledDiamond', left: 'u' } as const;
