import { checkDepth } from '../common/draft.js';
import { htmlParser, textOfLabel } from '../common/label-html.js';
import { contentOf, sideBySide, type Content, type Field, type Line } from './rows.js';

/** An HTML label that is a table. Its colours are as Graphviz names them. */
export interface HtmlTable extends Content {
  fill: string | undefined;
  headerFill: string | undefined;
  border: string | undefined;
  hasPicture: boolean;
}

type Attributes = Readonly<Record<string, string | undefined>>;

interface Cell extends Field {
  fill: string | undefined;
  /** Where its content begins in the label. A cell that holds a table has none of its own. */
  start: number | undefined;
}

/** The rows of a table that is in a cell take that cell's place. */
class TableParser {
  readonly lines: (Line & { fields: Cell[] })[] = [];
  readonly tablePorts: string[] = [];
  outermost: Attributes | undefined;
  hasPicture = false;
  private readonly openCells: Cell[] = [];
  private depth = 0;
  private isRuled = false;
  private readonly parser = new (htmlParser())(
    { onopentag: (name, attributes) => this.open(name, attributes), onclosetag: (name) => this.close(name) },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );

  constructor(
    private readonly html: string,
    private readonly unescaped: (text: string) => string,
  ) {
    this.parser.end(html);
  }

  private open(name: string, attributes: Attributes): void {
    const { openCells, lines } = this;
    checkDepth(++this.depth / 4, 'A table in a label');
    if (name === 'table') {
      this.outermost ??= attributes;
      if (attributes.port) this.tablePorts.push(attributes.port);
      if (openCells.length) openCells.at(-1)!.start = undefined;
    } else if (name === 'tr') {
      lines.push({ fields: [], hasRuleAbove: this.isRuled });
      this.isRuled = false;
    } else if (name === 'td') {
      const { port, bgcolor: fill } = attributes;
      openCells.push({ text: '', port: port || undefined, fill, start: this.parser.endIndex + 1 });
    }
    this.isRuled ||= name === 'hr';
    this.hasPicture ||= name === 'img';
  }

  private close(name: string): void {
    this.depth--;
    const cell = name === 'td' ? this.openCells.pop() : undefined;
    if (cell?.start === undefined) return void (cell?.port && this.tablePorts.push(cell.port));
    cell.text = this.unescaped(textOfLabel(this.html.slice(cell.start, this.parser.startIndex)));
    this.lines.at(-1)?.fields.push(cell);
  }
}

/** An edge meets a port's cell, so authors give a row one port at each end, for the edges on each side. */
function withFarPort(line: Line): Line {
  const { fields } = line;
  const [first, second] = fields.filter(({ port }) => port !== undefined);
  if (!second || first !== fields[0] || second !== fields.at(-1)) return line;
  return { ...line, fields: fields.with(-1, { ...second, port: undefined }), farPort: second.port };
}

/** A first row of one cell is the header. There is nothing for a label that has no table. */
export function htmlTableOf(
  html: string,
  isSideways: boolean,
  unescaped: (text: string) => string,
): HtmlTable | undefined {
  if (!/<table\b/i.test(html)) return undefined;
  const { lines: all, tablePorts, outermost, hasPicture } = new TableParser(html, unescaped);
  const lines = all.filter(({ fields }) => fields.some(({ text, port }) => text || port));
  const [first, ...beside] = lines[0]?.fields ?? [];
  const header = beside.length ? undefined : first;
  const body = lines.slice(header ? 1 : 0);
  const isOneRow = lines.length === 1 && !header;
  const content =
    isOneRow && !isSideways ? sideBySide(body[0]!) : contentOf(header, isOneRow ? body : body.map(withFarPort));
  for (const port of tablePorts) if (!content.rowOf.has(port)) content.rowOf.set(port, undefined);
  const [fill, headerFill] = content.fields.rows
    ? [outermost?.bgcolor, header?.fill]
    : [header?.fill ?? outermost?.bgcolor];
  return { ...content, fill, headerFill, border: outermost?.color, hasPicture };
}
