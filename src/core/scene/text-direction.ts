export type TextDirection = 'ltr' | 'rtl';

/** A letter, or a mark that stands for one: left-to-right, right-to-left or Arabic. */
const STRONG = /[\p{L}\u200E\u200F\u061C]/u;
/** The blocks that Unicode keeps for Hebrew, Arabic and the other scripts that run from right to left. */
const RIGHT_TO_LEFT = /[\u0590-\u08FF\u200F\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** The way that a paragraph runs, which its first letter decides, as with `dir="auto"`. */
export function directionOf(text: string): TextDirection {
  return RIGHT_TO_LEFT.test(STRONG.exec(text)?.[0] ?? '') ? 'rtl' : 'ltr';
}
