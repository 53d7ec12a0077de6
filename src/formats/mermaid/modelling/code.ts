import { escaped, textOf } from '../shared/text.js';

// Names and types as a program has them. Mermaid writes the angle brackets of a generic type as tildes.

/** `List~int~` as `List<int>`. A tilde between two words opens, unless that would leave it unclosed. */
function withAngles(text: string): string {
  let depth = 0;
  const nested = text.replace(/~/g, (_, index: number) => {
    const opens = !depth || /^[^~\s]~[\p{L}_?]/u.test(text.slice(index - 1, index + 2));
    depth += opens ? 1 : -1;
    return opens ? '<' : '>';
  });
  return depth ? text.replace(/~([^~]*)~/g, '<$1>') : nested;
}

/** Angle brackets are text here, and so are the stars and underscores of code. */
export const codeOf = (written: string): string =>
  textOf(
    withAngles(written)
      .replace(/<(?!br ?\/?>)/gi, '#60;')
      .replace(/[`\\]/g, (sign) => `#${sign.charCodeAt(0)};`),
  );

/** Mermaid pairs tildes from the outside in, between commas. It also knows one pair that has one comma in it. */
function canBeTildes(text: string): boolean {
  const isOneNest = (piece: string): boolean =>
    piece.lastIndexOf('<') < (piece.includes('>') ? piece.indexOf('>') : Infinity) &&
    piece.split('<').length === piece.split('>').length;
  const isPaired = /^[^<>]*<[^<>,]*,[^<>,]*>[^<>]*$/.test(text) || text.split(',').every(isOneNest);
  return isPaired && !/^<|~/.test(text) && withAngles(text.replace(/[<>]/g, '~')) === text;
}

/** `more` has further characters that may not stand where it goes. */
export function writtenCode(text: string, more: string): string {
  const written = escaped(text, more);
  return canBeTildes(text) ? written.replace(/#6[02];/g, '~') : written;
}
