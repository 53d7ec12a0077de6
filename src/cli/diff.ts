import { extname, resolve } from 'node:path';
import { diffDiagrams } from '../compare/diff-diagrams.js';
import { MARKS } from '../compare/marks.js';
import { SIDES, type Both } from '../compare/pairs.js';
import type { DiagramDiff } from '../compare/types.js';
import { keyOf, NO_DIFFERENCES } from '../compare/words.js';
import type { Diagram } from '../core/model/records.js';
import { listOfNames, pagesOf } from '../formats/common/pages.js';
import { drawDocument } from '../image/draw-document.js';
import { laidOutAsAsked, nameOfInput, readFile, type Options } from './convert.js';
import { withKey } from './diff-key.js';
import { writeOutput } from './files.js';
import { pathOfPage } from './targets.js';

export const DIFF_HELP = `Lists what was added, removed and changed between two versions of a diagram, and
draws both in one picture with a key.

Usage: flow-elements diff <old> <new> [<picture.svg>] [options]

The two may be in any formats that convert reads. One of them may be -, for
standard input. If the picture is -, the list goes to standard error. A move
alone is no change. The exit code is 0 whether or not they differ.

  --from <format>   Of both files. Default: told from the content of each
  --page <page>     Compares only this page: its name, or its number from 1. Default:
                    compares all, and draws the first that differs. With all, each
                    page that differs gets a picture
  --scope <id>      Draws the inside of this subgraph or instance
  --layout <name>   Lays it out: flow, layered, dagre, tree, radial, force, organic,
                    stress, grid or circular
  --direction <way> For the layout: right, down, left or up
  --theme <name>    Such as light, dark or ocean
  -q, --quiet       Leaves out the warnings about what could not be read or drawn
  -h, --help        Shows this

Examples: flow-elements diff old.mmd new.mmd changes.svg
          git show HEAD:plan.drawio | flow-elements diff - plan.drawio
`;

function checkPaths({ before, after }: Both<string>, output: string | undefined, options: Options): void {
  if (before === '-' && after === '-') throw new Error('Only one of the two files can be standard input.');
  const drawing = (['theme', 'layout', 'direction', 'scope'] as const).find((name) => options[name] !== undefined);
  if (output === undefined && drawing) throw new Error(`--${drawing} is for the picture. Name one, such as out.svg.`);
  if (output !== undefined && output !== '-' && extname(output).toLowerCase() !== '.svg')
    throw new Error(`The picture is an SVG, so its name must end in .svg, and ${output} does not.`);
}

/** The counts, and then a line for each difference. A label must not steer the terminal. */
function summaryOf(result: DiagramDiff): string {
  const key = keyOf(result.summary);
  const lines = key.flatMap(({ mark, texts }) => texts.map((text) => `${MARKS[mark].sign} ${text}`));
  const counts = key.map(({ count }) => count).join(', ') || NO_DIFFERENCES;
  return [counts, ...lines].map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}

/** The text of each picture, by its path. */
async function picturesOf(
  { diagram: merged, summary }: DiagramDiff,
  output: string,
  options: Options,
  onWarning: (warning: string) => void,
): Promise<Map<string, string>> {
  const { theme, scope } = options;
  const diagram = await laidOutAsAsked(merged, options);
  const pages = pagesOf(diagram).map(({ id, name, diagram: { nodes, edges } }, index) => {
    const ids = new Set([id, ...[...nodes, ...edges].map((record) => record.id)]);
    return { index, name, differences: summary.filter((each) => ids.has(each.id)), hasScope: ids.has(scope) };
  });
  const differing = pages.filter(({ differences }) => differences.length);
  const first = (scope === undefined ? differing[0] : pages.find(({ hasScope }) => hasScope)) ?? pages[0]!;
  const isSplit = options.page === 'all' && pages.length > 1 && output !== '-' && scope === undefined;
  const drawn = isSplit && differing.length ? differing : [first];
  const others = differing.filter((page) => !drawn.includes(page)).map(({ name }) => name);
  if (others.length)
    onWarning(
      `The picture has only ${listOfNames([first.name])}. These differ too: ${listOfNames(others)}. Give --page all.`,
    );

  const names = pages.map(({ name }) => name);
  const pictures = new Map<string, string>();
  for (const { index, differences } of drawn) {
    const svg = await drawDocument(diagram, { theme, scope, page: index, onWarning });
    pictures.set(isSplit ? pathOfPage(output, index, names) : output, await withKey(svg, differences, theme));
  }
  return pictures;
}

/** Nothing is written unless all else has succeeded. */
export async function diff(
  paths: Both<string>,
  output: string | undefined,
  options: Options,
): Promise<{ summary: string; warnings: string[] }> {
  checkPaths(paths, output, options);
  const warnings: string[] = [];
  const versions: Diagram[] = [];
  for (const side of SIDES) {
    const read = await readFile(paths[side], { ...options, page: options.page ?? 'all' });
    versions.push(read.diagram);
    for (const warning of read.warnings) warnings.push(`${nameOfInput(paths[side])}: ${warning}`);
  }
  const result = diffDiagrams(versions[0]!, versions[1]!);
  const pictures =
    output === undefined ? [] : [...(await picturesOf(result, output, options, (text) => void warnings.push(text)))];
  // A draw.io diagram may itself be kept in an SVG.
  const replaced = pictures.find(
    ([path]) => path !== '-' && SIDES.some((side) => resolve(paths[side]) === resolve(path)),
  );
  if (replaced) throw new Error(`${replaced[0]} is an input, and would be replaced. Give another name.`);
  for (const [path, text] of pictures) await writeOutput(path, text);
  return { summary: summaryOf(result), warnings };
}
