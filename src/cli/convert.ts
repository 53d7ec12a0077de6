import { extname } from 'node:path';
import { listFormats, readDiagram, writeDiagram } from '../formats.js';
import { drawDocument } from '../image/draw-document.js';
import { layoutDiagram, type LayoutOptions } from '../layout.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { messageOf } from '../core/model/errors.js';
import { readInput, writeOutput } from './files.js';

type Options = Partial<Record<'from' | 'to' | 'page' | 'scope' | 'layout' | 'direction' | 'theme', string>>;

const OTHER_EXTENSIONS = new Map([
  ['.svg', 'svg'],
  ['.gv', 'dot'],
  ['.mermaid', 'mermaid'],
  ['.htm', 'html'],
]);

function formatFor(path: string): string {
  const extension = path === '-' ? '.json' : extname(path).toLowerCase();
  const format =
    listFormats().find((each) => each.canWrite && each.extension === extension)?.name ??
    OTHER_EXTENSIONS.get(extension);
  if (!format) throw new Error(`Cannot tell which format to write from the name ${path}. Give --to, or see --help.`);
  return format;
}

/** Gives the warnings. Nothing is written unless all else has succeeded. */
export async function convert(input: string, output: string, options: Options): Promise<string[]> {
  const { from, to = formatFor(output), layout: algorithm, direction, theme, scope } = options;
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
  await writeOutput(
    output,
    await (to === 'svg'
      ? drawDocument(diagram, { theme, scope, onWarning })
      : writeDiagram(diagram, to, { onWarning })),
  );
  return warnings;
}
