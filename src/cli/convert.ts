import { listFormats, readDiagram, writeDiagram } from '../formats.js';
import { pagesOf } from '../formats/common/pages.js';
import { drawDocument } from '../image/draw-document.js';
import { layoutDiagram, type LayoutOptions } from '../layout.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { messageOf } from '../core/model/errors.js';
import { readInput, writeOutput } from './files.js';
import { pathOfPage, type Job } from './targets.js';

export type Options = Partial<Record<'from' | 'page' | 'scope' | 'layout' | 'direction' | 'theme', string>>;

/** Gives the warnings. Nothing is written unless all else has succeeded. */
export async function convert({ input, output, to }: Job, options: Options): Promise<string[]> {
  const { from, layout: algorithm, direction, theme, scope } = options;
  if (theme && to !== 'svg') throw new Error('--theme is only for SVG.');
  if (scope !== undefined && to !== 'svg') throw new Error('--scope is only for SVG.');
  const page = /^\d+$/.test(options.page ?? '') ? Number(options.page) - 1 : options.page;
  const bytes = await readInput(input);
  const { diagram: given, warnings } = await readDiagram(bytes, { format: from, page }).catch((error: unknown) => {
    throw new Error(`${input === '-' ? 'Standard input' : input}: ${messageOf(error)}`);
  });
  const layout = {
    ...layoutHintOf(given.meta ?? {}),
    ...(algorithm && { algorithm }),
    ...(direction && { direction }),
  } as LayoutOptions;
  const diagram = (algorithm ?? direction) ? await layoutDiagram(given, layout) : given;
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
