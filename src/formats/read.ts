import { FlowError, quote } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { parseDiagram } from '../core/model/parse.js';
import type { Diagram } from '../core/model/records.js';
import { formatOfText, type JsonFormat, type ReadFormat, type TextFormat } from './detect.js';
import { Draft } from './draft.js';
import { openJson } from './json/open.js';
import { fencesIn } from './markdown.js';
import { refuseKnownText } from './other-kinds.js';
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

type Reader<Input> = () => Promise<{ read(input: Input, draft: Draft): void }>;

const JSON_READERS: Record<Exclude<JsonFormat, 'flow'>, Reader<unknown>> = {
  xyflow: () => import('./xyflow/read.js'),
  x6: () => import('./cells/read.js'),
  jointjs: () => import('./cells/read.js'),
  drawflow: () => import('./drawflow/read.js'),
  flowy: () => import('./flowy/read.js'),
  elk: () => import('./elk/read.js'),
  'json-canvas': () => import('./json-canvas/read.js'),
};
const TEXT_READERS: Record<TextFormat, Reader<string>> = {
  mermaid: () => import('./mermaid/read.js'),
  drawio: () => import('./drawio/read.js'),
  dot: () => import('./dot/read.js'),
  csv: () => import('./csv/read.js'),
};
const FORMATS = ['flow', ...Object.keys(JSON_READERS), ...Object.keys(TEXT_READERS)];

const isTextFormat = (format: string): format is TextFormat => Object.hasOwn(TEXT_READERS, format);

/** The diagram in a Markdown file. Where there are several, each is a page. */
function unfenced(text: string, draft: Draft): string | undefined {
  const all = fencesIn(text);
  const drawn = all.filter(({ language }) => /^(mermaid|mmd|dot|graphviz|gv)$/.test(language));
  const fences = drawn.length ? drawn : all.filter(({ language }) => /^(|json|xml|csv|text)$/.test(language));
  return fences.length ? fences[draft.choosePage(fences.map((_, index) => `Block ${index + 1}`))]!.text() : undefined;
}

async function fill(draft: Draft, whole: string, given: ReadFormat | undefined): Promise<[ReadFormat, unknown]> {
  const sign = formatOfText(whole);
  const fenced = sign || given === 'csv' ? undefined : unfenced(whole, draft);
  const text = fenced ?? whole;
  const told = given ?? (fenced === undefined ? sign : formatOfText(fenced));
  if (!told) refuseKnownText(text);
  const kind = told ?? 'csv';
  if (isTextFormat(kind)) {
    (await loadPart('reading this format', TEXT_READERS[kind])).read(text, draft);
    return [kind, draft.finish()];
  }
  const { format, json } = openJson(text, kind === 'json' ? undefined : kind);
  if (format === 'flow') return [format, json];
  (await loadPart('reading this format', JSON_READERS[format])).read(json, draft);
  if (!draft.nodes.size && !draft.edges.length) draft.warnings.push(`Read as ${format}, the file has no nodes.`);
  return [format, draft.finish()];
}

/**
 * Reads a diagram in any of the formats. It fetches nothing but the reader, and needs no DOM.
 * @throws {FlowError} If the input is no diagram, cannot be read or is past a limit. The message has the cause, and the line if there is one.
 */
export async function readDiagram<N = unknown, E = unknown>(
  input: string | ArrayBuffer | ArrayBufferView | Blob | object,
  { format: given, page }: ReadOptions = {},
): Promise<Reading<N, E>> {
  if (given !== undefined && !FORMATS.includes(given))
    throw new FlowError(
      'unknown-format',
      `There is no format ${quote(given)} to read. There are ${FORMATS.join(', ')}.`,
    );
  const draft = new Draft(page);
  const { warnings } = draft;
  const text = await textOfSource(input, (warning) => warnings.push(warning));
  const [format, document] = await fill(draft, text, given);
  const { pages } = draft;
  if (!pages && page) throw new FlowError('unknown-page', 'There is no such page. The file has only one.');
  const diagram = parseDiagram<N, E>(document, { onProblem: ({ message }) => warnings.push(message) });
  return { diagram, format, warnings, ...(pages && { pages }) };
}
