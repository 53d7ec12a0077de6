import { FlowError, quote } from '../core/model/errors.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { parseDiagram } from '../core/model/parse.js';
import { isPlaced, type Diagram } from '../core/model/records.js';
import { formatOfJson, formatOfText } from './common/detect.js';
import { openJson } from './json/open.js';
import { SHAPES } from './json/shapes.js';
import { withLineFeeds } from './line-ends.js';
import { fencesIn, type Fence } from './common/markdown.js';
import { refuseKnownText } from './common/other-kinds.js';
import { registered, registeredFormatOf, type ReadContext } from './common/registry.js';
import { formatTo, type ReadFormat } from './table.js';
import { textOfSource } from './text.js';

export interface ReadOptions {
  /** Default: told from the content. */
  format?: ReadFormat;
  /** For a file with several: a page's name, or its index from 0. Default: the first. */
  page?: number | string;
}

export interface Reading<N = unknown, E = unknown> {
  diagram: Diagram<N, E>;
  format: ReadFormat;
  /** What could not be kept, and what is amiss in the file, in words for people. */
  warnings: string[];
  /** The names of all the file's pages, if its format has any. */
  pages?: string[];
}

const DRAWN_FENCE = /^(mermaid|mmd|dot|graphviz|gv)$/;
const CSV_HEADER = /\b(source|from|parent|manager)\b.*[,;\t]|[,;\t].*\b(parent|manager)/i;

const isReadByApp = (name: string): boolean => !!registered.get(name)?.read;

/** The reading of one file. */
class FileReading implements ReadContext {
  readonly warnings: string[] = [];
  /** Why some formats could not say whether the file is theirs. */
  readonly skipped = new Set<string>();
  pages: string[] | undefined;
  json: unknown;

  constructor(private readonly page: ReadOptions['page']) {}

  readonly warn = (message: string): void => void this.warnings.push(String(message));

  readonly choosePage = (names: string[]): number => {
    const { page = 0 } = this;
    const index = typeof page === 'number' ? page : names.indexOf(page);
    const listed = (list: string[]): string => list.slice(0, 20).map(quote).join(', ');
    if (names[index] === undefined)
      throw new FlowError('unknown-page', `There is no such page. The file has ${listed(names) || 'none'}.`);
    this.pages = names;
    if (this.page === undefined && names.length > 1)
      this.warn(`Only the first of ${names.length} pages was read. The others are ${listed(names.slice(1))}.`);
    return index;
  };

  /** The diagram's text, which may be a part of the file's, and its format. */
  open(whole: string, given: string | undefined): [text: string, format: string] {
    // An app's format may be made of Markdown, and so gets the whole file.
    const claimed = given ?? this.claimOn(whole);
    if (claimed && (claimed === 'csv' || registered.has(claimed))) return [whole, claimed];
    const sign = formatOfText(whole);
    const fence = sign ? undefined : this.chooseFence(whole);
    const text = fence?.text() ?? whole;
    const told = given ?? (fence && (isReadByApp(fence.language) ? fence.language : this.claimOn(text)));
    if (told) return [text, told];
    const kind = fence ? formatOfText(text) : sign;
    if (!kind) refuseKnownText(text);
    if (kind !== 'json') return [text, kind ?? 'csv'];
    const { format, json } = openJson(text);
    this.json = json;
    return [text, format];
  }

  private claimOn(text: string): string | undefined {
    return registeredFormatOf(text, (failure) => this.skipped.add(failure));
  }

  /** The diagram in a Markdown file. Where there are several, each is a page. */
  private chooseFence(text: string): Fence | undefined {
    const all = fencesIn(text);
    const drawn = all.filter(({ language }) => DRAWN_FENCE.test(language) || isReadByApp(language));
    const fences = drawn.length ? drawn : all.filter(({ language }) => /^(|json|xml|csv|text)$/.test(language));
    return fences.length ? fences[this.choosePage(fences.map((_, index) => `Block ${index + 1}`))] : undefined;
  }
}

/**
 * The format that text shows a sign of, as when it is pasted. It loads no reader, and so cannot say whether the rest of
 * the text is sound. Prose has none, nor has JSON that is no diagram.
 */
export function detectFormat(given: string): ReadFormat | undefined {
  const text = withLineFeeds(given);
  const sign = registeredFormatOf(text, (failure) => console.warn(`flow-elements: ${failure}`));
  if (sign) return sign;
  const kind = formatOfText(text) ?? /^\s*```(mermaid|dot)/m.exec(text)?.[1];
  if (kind !== 'json') return kind ?? (CSV_HEADER.test(text.slice(0, 300).split('\n')[0]!) ? 'csv' : undefined);
  try {
    const json: unknown = JSON.parse(text);
    const format = formatOfJson(json);
    return format !== 'flow' || SHAPES.flow.fits(json) ? format : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Reads a diagram in any of the formats. It fetches nothing but the reader, and needs no DOM.
 * @throws {FlowError} If the input is no diagram, cannot be read or is past a limit. The message has the cause, and the line if there is one.
 */
export async function readDiagram<N = unknown, E = unknown>(
  input: string | ArrayBuffer | ArrayBufferView | Blob | object,
  { format: given, page }: ReadOptions = {},
): Promise<Reading<N, E>> {
  if (given !== undefined) formatTo('read', given);
  const file = new FileReading(page);
  try {
    const [text, format] = file.open(await textOfSource(input, file.warn), given);
    const document = await formatTo('read', format)(text, file);
    const { pages } = file;
    if (!pages && page) throw new FlowError('unknown-page', 'There is no such page. The file has only one.');
    const diagram = parseDiagram<N, E>(document, { onProblem: ({ message }) => file.warn(message) });
    const hasNoPlaces = registered.has(format) && diagram.nodes.length > 0 && !diagram.nodes.some(isPlaced);
    if (hasNoPlaces && !layoutHintOf(diagram.meta ?? {}))
      diagram.meta = { ...diagram.meta, layout: { algorithm: 'layered' } };
    return { diagram, format, warnings: [...file.skipped, ...file.warnings], ...(pages && { pages }) };
  } catch (error) {
    // The file may well have been in a format that was skipped.
    if (error instanceof FlowError) error.message = [error.message, ...file.skipped].join(' ');
    throw error;
  }
}
