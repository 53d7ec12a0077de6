import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { textOfHtml } from '../common/html-text.js';
import { lookOf } from '../common/look.js';
import type { Cell } from './cell.js';
import { fontsOfParts, type LabelFont } from './html-font.js';
import { fontOf, rowFontOf, runsOf } from './label.js';

// Some of draw.io's classes and entities are one box. Its label is HTML: a title, and then rules or a table.

type Row = Omit<TableRow, 'name'>;

/** Its least size in pixels, and the heights of a row in ems. */
const FONT = { smallest: 8, tightest: 1.1, loosest: 1.5 };
/** What a header adds to the height of its text, in pixels. */
const HEADER_PADDING = 8;
const TITLE_PADDING = 4;

/** The content of each of these elements, up to the next. */
const piecesAfter = (tag: RegExp, html: string): string[] =>
  html
    .split(tag)
    .slice(1)
    .map((piece) => piece.slice(piece.indexOf('>') + 1));

function betweenRules(html: string): Row[] {
  return piecesAfter(/<hr\b/i, html).flatMap((part, index) =>
    textOfHtml(part)
      .split('\n')
      .filter(Boolean)
      .map((text, line) => ({ cells: [text], ...(index > 0 && !line && { divider: true }) })),
  );
}

function inTable(html: string): Row[] {
  if (html.split(/<table\b/i).length > 2 || /\browspan\b/i.test(html)) return [];
  const rows = piecesAfter(/<tr\b/i, html).map((row) => ({ cells: piecesAfter(/<t[dh]\b/i, row).map(textOfHtml) }));
  return rows.some(({ cells }) => cells.some((text) => text.includes('\n'))) ? [] : rows;
}

/** What makes such a box a table. There is nothing for any other, or if the rows would not fit or lose any text. */
export function tableInLabel(cell: Cell): Partial<NodeRecord> | undefined {
  if (cell.style.get('overflow') !== 'fill' || cell.shape || cell.number('rotation')) return undefined;
  const html = cell.html ?? '';
  const start = /<(hr|table)\b/i.exec(html);
  if (!start) return undefined;
  const label = textOfHtml(html.slice(0, start.index));
  const rows = /<table\b/i.test(html) ? inTable(html) : betweenRules(html);
  const lettersOf = (text = ''): string => text.replace(/\s/g, '');
  if (!label || !rows.length || lettersOf(label + rows.flatMap(({ cells }) => cells).join('')) !== lettersOf(cell.text))
    return undefined;
  const titleLines = label.split('\n').length;
  const [title, ...fonts] = fontsOfParts(runsOf(cell), [label, ...rows.map(({ cells }) => cells.join(''))]) as [
    LabelFont,
    ...LabelFont[],
  ];
  const given = fontOf(cell).fontSize;
  const lineHeight = (cell.openSize.height - HEADER_PADDING) / (titleLines + rows.length);
  // draw.io clips the lines that do not fit.
  const fontSize = Math.min(given, Math.floor(lineHeight / FONT.tightest));
  if (fontSize < Math.min(given, FONT.smallest)) return undefined;
  const height = Math.floor(Math.min(lineHeight, fontSize * FONT.loosest));
  const heading = html.slice(0, start.index);
  const ground = /background(?:-color)?: ?(#\w+|rgb\([\d, ]+\))/.exec(heading)?.[1];
  const isBold = title.isBold || /<(b|strong)\b/i.test(heading);
  return {
    label,
    description: undefined,
    descriptionSize: undefined,
    labelPosition: undefined,
    textColor: undefined,
    fontStyle: undefined,
    textDecoration: undefined,
    // A stereotype in italics may be longer than the name, which is not.
    ...lookOf({
      ...title,
      fontSize,
      isBold,
      isItalic: titleLines === 1 && title.isItalic,
      headerFill: ground ?? 'none',
    }),
    verticalAlign: 'middle',
    textWrap: 'none',
    textPadding: TITLE_PADDING,
    headerSize: titleLines * height + HEADER_PADDING,
    rows: rows.map((row, index) => ({
      name: `row-${index + 1}`,
      ...row,
      height,
      ...rowFontOf({ ...fonts[index]!, fontSize }, fontSize),
    })),
  };
}
