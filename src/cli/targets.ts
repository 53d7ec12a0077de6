import { stat } from 'node:fs/promises';
import { extname, join, parse, resolve } from 'node:path';
import { listFormats } from '../formats.js';

// Which files a conversion writes, and in which format.

const OTHER_EXTENSIONS = new Map([
  ['.svg', 'svg'],
  ['.gv', 'dot'],
  ['.mermaid', 'mermaid'],
  ['.htm', 'html'],
]);
/** In characters. File systems allow 255 bytes for a whole name. */
const LONGEST_PAGE_NAME = 40;

export interface Job {
  input: string;
  output: string;
  to: string;
}

function formatFor(path: string): string {
  const extension = path === '-' ? '.json' : extname(path).toLowerCase();
  const format =
    listFormats().find((each) => each.canWrite && each.extension === extension)?.name ??
    OTHER_EXTENSIONS.get(extension);
  if (!format) throw new Error(`Cannot tell which format to write from the name ${path}. Give --to, or see --help.`);
  return format;
}

function extensionOf(format: string): string {
  const writable = [{ name: 'svg', extension: '.svg' }, ...listFormats().filter(({ canWrite }) => canWrite)];
  const found = writable.find(({ name }) => name === format);
  if (found) return found.extension;
  throw new Error(`There is no format "${format}" to write. There are ${writable.map(({ name }) => name).join(', ')}.`);
}

/** Refuses, before any is written, files that would replace an input or each other. */
function checkApart(jobs: readonly Job[]): void {
  const inputs = new Set(jobs.map(({ input }) => resolve(input)));
  const writtenFrom = new Map<string, string>();
  for (const { input, output } of jobs) {
    // Many file systems ignore case.
    const key = resolve(output).toLowerCase();
    if (inputs.has(resolve(output)))
      throw new Error(`${output} is an input, and would be replaced. Give another folder.`);
    if (writtenFrom.has(key))
      throw new Error(`${writtenFrom.get(key)} and ${input} would both be written to ${output}.`);
    writtenFrom.set(key, input);
  }
}

export async function isFolder(path: string): Promise<boolean> {
  return /[\\/]$/.test(path) || !!(await stat(path).catch(() => undefined))?.isDirectory();
}

export const jobForFile = (input: string, output: string, to = formatFor(output)): Job => ({ input, output, to });

/** Each input goes to a file of its name in the folder. */
export function jobsForFolder(inputs: readonly string[], folder: string, to: string | undefined): Job[] {
  if (!to) throw new Error(`Give --to, to say which format to write into ${folder}.`);
  if (inputs.includes('-')) throw new Error('Standard input has no name, so it needs an output file, not a folder.');
  const extension = extensionOf(to);
  const jobs = [...new Set(inputs)].map((input) => ({
    input,
    output: join(folder, parse(input).name + extension),
    to,
  }));
  checkApart(jobs);
  return jobs;
}

/** `plan.svg` gives `plan-2-Network.svg`. */
export function pathOfPage(output: string, index: number, names: readonly string[]): string {
  const { dir, name, ext } = parse(output);
  const number = String(index + 1).padStart(String(names.length).length, '0');
  const words = [...(names[index]!.match(/[\p{L}\p{M}\d]+/gu) ?? []).join('-')].slice(0, LONGEST_PAGE_NAME).join('');
  return join(dir, [name, number, words].filter(Boolean).join('-') + ext);
}
