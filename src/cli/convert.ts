import { listFormats, readDiagram, writeDiagram } from '../formats.js';
import { pagesOf } from '../formats/common/pages.js';
import { drawDocument } from '../image/draw-document.js';
import { layoutDiagram, type LayoutOptions } from '../layout.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { messageOf } from '../core/model/errors.js';
import type { Diagram } from '../core/model/records.js';
import { readInput, writeOutput } from './files.js';
import { pathOfPage, type Job } from './targets.js';

export type Options = Partial<Record<'from' | 'page' | 'scope' | 'layout' | 'direction' | 'theme', string>>;

export const nameOfInput = (path: string): string => (path === '-' ? 'Standard input' : path);

/** An error names the file. */
export async function readFile(path: string, options: Options): Promise<{ diagram: Diagram; warnings: string[] }> {
  const page = /^\d+$/.test(options.page ?? '') ? Number(options.page) - 1 : options.page;
  return readDiagram(await readInput(path), { format: options.from, page }).catch((error: unknown) => {
    throw new Error(`${nameOfInput(path)}: ${messageOf(error)}`);
  });
}

export async function laidOutAsAsked(diagram: Diagram, { layout: algorithm, direction }: Options): Promise<Diagram> {
  const layout = {
    ...layoutHintOf(diagram.meta ?? {}),
    ...(algorithm && { algorithm }),
    ...(direction && { direction }),
  } as LayoutOptions;
  return (algorithm ?? direction) ? layoutDiagram(diagram, layout) : diagram;
}

/** Gives the warnings. Nothing is written unless all else has succeeded. */
export async function convert({ input, output, to }: Job, options: Options): Promise<string[]> {
  const { page, theme, scope } = options;
  if (theme && to !== 'svg') throw new Error('--theme is only for SVG.');
  if (scope !== undefined && to !== 'svg') throw new Error('--scope is only for SVG.');
  const { diagram: given, warnings } = await readFile(input, options);
  const diagram = await laidOutAsAsked(given, options);
  const onWarning = (warning: string): void => void warnings.push(warning);
  const textOf = (index?: number): Promise<string> =>
    to === 'svg'
      ? drawDocument(diagram, { theme, scope, page: index, onWarning })
      : writeDiagram(diagram, to, { page: index, onWarning });

  const holdsPages = listFormats().some(({ name, hasPages }) => name === to && hasPages);
  const isSplit = page === 'all' && !holdsPages && output !== '-' && scope === undefined;
  const names = isSplit ? pagesOf(diagram).map(({ name }) => name) : [];
  const files = new Map<string, string>();
  if (names.length < 2) files.set(output, await textOf());
  else for (const index of names.keys()) files.set(pathOfPage(output, index, names), await textOf(index));
  for (const [path, text] of files) await writeOutput(path, text);
  return warnings;
}
