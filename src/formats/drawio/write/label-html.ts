// Changes the text of an HTML label, and leaves its tags where they are.
import { Parser } from 'htmlparser2';

/** A character that shows, a line break, or markup. */
interface Piece {
  source: string;
  kind: 'letter' | 'space' | 'markup';
  /** The start tags that are open around a letter. */
  within?: readonly Tag[];
}

interface Tag {
  name: string;
  source: string;
}

/** Offsets in a text. */
type Range = readonly [start: number, end: number];

interface Replacement {
  range: Range;
  text: string;
}

const isSpace = (character: string | undefined): boolean => /^\s?$/.test(character ?? '');

export function htmlOfText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\n', '<br>');
}

/** There is one letter for each UTF-16 unit of the text that is not white space. */
function piecesOf(html: string): Piece[] {
  const pieces: Piece[] = [];
  let [done, within] = [0, [] as readonly Tag[]];
  const add = (kind: Piece['kind'], start: number, end: number): void => {
    if (start > done) pieces.push({ source: html.slice(done, start), kind: 'markup' });
    pieces.push({ source: html.slice(Math.max(start, done), end), kind, within });
    done = end;
  };
  const parser: Parser = new Parser(
    {
      onopentag(name) {
        if (name === 'br') add('space', parser.startIndex, parser.endIndex + 1);
        within = [...within, { name, source: html.slice(parser.startIndex, parser.endIndex + 1) }];
      },
      onclosetag: () => void (within = within.slice(0, -1)),
      ontext(text) {
        const [start, end] = [parser.startIndex, parser.endIndex + 1];
        const isLiteral = html.slice(start, end) === text;
        for (let index = 0; index < text.length; index++) {
          const kind = isSpace(text[index]) ? 'space' : 'letter';
          if (isLiteral) add(kind, start + index, start + index + 1);
          else add(kind, start, end);
        }
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  return [...pieces, { source: html.slice(done), kind: 'markup' }];
}

const isSecondHalf = (text: string, index: number): boolean => /[\uDC00-\uDFFF]/.test(text[index] ?? '');

/** The least that must be retyped in a range of `old`. New text replaces at least one letter, whose formatting it gets. */
function replacementIn(old: string, [from, to]: Range, text: string): Replacement[] {
  if (old.slice(from, to) === text) return [];
  const most = Math.min(to - from, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[from + head] === text[head]) head++;
  while (head + tail < most && old[to - 1 - tail] === text[text.length - 1 - tail]) tail++;
  if (head + tail < text.length && !old.slice(from + head, to - tail).trim()) {
    if (head && (!tail || !isSpace(old[from + head - 1]))) head = old.slice(from, from + head).trimEnd().length - 1;
    else tail = old.slice(to - tail, to).trimStart().length - 1;
  }
  if (isSecondHalf(old, from + head)) head--;
  if (tail && isSecondHalf(old, to - tail)) tail--;
  return [{ range: [from + head, to - tail], text: text.slice(head, text.length - tail) }];
}

function replaced(pieces: readonly Piece[], old: string, replacements: readonly Replacement[]): string {
  const offsets = Array.from(old.matchAll(/\S/g), ({ index }) => index);
  let [letters, next, typed] = [0, 0, -1];
  const sources = pieces.map(({ source, kind }) => {
    if (kind === 'markup') return source;
    // White space stands for all that is between two letters.
    const end = kind === 'letter' ? offsets[letters++]! + 1 : offsets[letters]!;
    const start = kind === 'letter' ? end - 1 : offsets[letters - 1]! + 1;
    while (replacements[next] && replacements[next]!.range[1] <= start) next++;
    const { range, text } = replacements[next] ?? {};
    if (!range || !(start < end && start >= range[0] && end <= range[1])) return source;
    if (kind === 'space' || typed === next) return '';
    typed = next;
    return htmlOfText(text!);
  });
  return sources.join('');
}

/** The text alone, in the tags that were around all of the old. */
function enclosed(pieces: readonly Piece[], text: string): string {
  const letters = pieces.filter(({ kind }) => kind === 'letter');
  const [first = [], last = []] = [letters[0]?.within, letters.at(-1)?.within];
  const tags = first.filter((tag, depth) => tag === last[depth]);
  const ends = tags.map(({ name }) => `</${name}>`).reverse();
  return [...tags.map(({ source }) => source), htmlOfText(text), ...ends].join('');
}

/** Ways to make HTML that shows `old` show `text`. The earlier keep more of it, but may get the line breaks wrong. */
export function* htmlsShowing(html: string, old: string, text: string): Generator<string> {
  const pieces = piecesOf(html);
  const [oldLines, lines] = [[...old.matchAll(/.+/g)], text.match(/.+/g) ?? []];
  if (old && oldLines.length === lines.length) {
    const inLines = oldLines.flatMap(({ index, 0: line }, number) =>
      replacementIn(old, [index, index + line.length], lines[number]!),
    );
    yield replaced(pieces, old, inLines);
  }
  if (old) yield replaced(pieces, old, replacementIn(old, [0, old.length], text));
  // A label with no text may still have a picture.
  else yield html + htmlOfText(text);
  yield enclosed(pieces, text);
}

/** How HTML says what each of these keys of a style says: by a CSS property, by an attribute, or by tags. */
const FORMATS = {
  fontColor: { property: 'color', attribute: 'color' },
  fontSize: { property: 'font-size', attribute: 'size' },
  fontFamily: { property: 'font-family', attribute: 'face' },
  align: { property: 'text-align', attribute: 'align' },
  bold: { property: 'font-weight', tags: 'b|strong' },
  italic: { property: 'font-style', tags: 'i|em' },
  decoration: { property: 'text-decoration(?:-line)?', tags: 'u|s|strike' },
} as const;

export type TextFormat = keyof typeof FORMATS;

/** The HTML without what would override the cell's own style in that respect. */
export function withoutFormat(html: string, format: TextFormat): string {
  const { property, attribute, tags } = FORMATS[format] as Partial<Record<string, string>>;
  const declaration = new RegExp(`(?<=["; ])${property} ?:(?:&quot;|[^;"])*(?:; ?)?`, 'gi');
  return html.replace(/<[^<>]*>/g, (tag) => {
    if (tags && new RegExp(`^</?(${tags})[\\s>]`, 'i').test(tag)) return tag.replace(/\w+/, 'span');
    const rest = tag.replace(/\sstyle="[^"]*"/i, (style) => style.replace(declaration, ''));
    const hasAttribute = attribute && /^<(font|p|div|td|th|h\d)\s/i.test(tag);
    return hasAttribute ? rest.replace(new RegExp(`\\s${attribute}=("[^"]*"|'[^']*'|[^\\s>]*)`, 'i'), '') : rest;
  });
}
