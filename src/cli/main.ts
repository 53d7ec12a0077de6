#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { messageOf } from '../core/model/errors.js';
import { listFormats } from '../formats.js';
import { convert, type Options } from './convert.js';
import { diff, DIFF_HELP } from './diff.js';
import { makeFolder } from './files.js';
import { serve } from './serve/serve.js';
import { isFolder, jobForFile, jobsForFolder } from './targets.js';

/** Five to a line, under the help's second column. */
const namesOf = (use: 'canRead' | 'canWrite'): string =>
  listFormats()
    .filter((format) => format[use])
    .map(({ name }, index) => (index % 5 ? ' ' : `\n${' '.repeat(20)}`) + name)
    .join();

const HELP = `Converts a diagram to another format, or draws it.

Usage: flow-elements convert <input> <output> [options]
       flow-elements convert <input>... <folder>/ --to <format> [options]

Either file may be -, for standard input or output. In a folder, each file gets
the name of its input. One that fails does not stop the others.

  --from <format>   Default: told from the content. One of${namesOf('canRead')}
  --to <format>     Default: by the output's extension, and flow for -. Either svg, or${namesOf('canWrite')}
  --page <page>     A page's name, its number from 1, or all. Default: the first, and
                    of a flow file all. Only flow, drawio and html can hold several;
                    with all, any other format gets a file for each page
  --scope <id>      For SVG: draws the inside of this subgraph or instance
  --layout <name>   Lays it out: flow, layered, dagre, tree, radial, force, organic,
                    stress, grid or circular
  --direction <way> For the layout: right, down, left or up
  --theme <name>    For SVG, such as light, dark or ocean
  -q, --quiet       Leaves out the warnings about what could not be kept
  -h, --help        Shows this

Examples: flow-elements convert plan.drawio plan.svg --theme dark
          flow-elements convert docs/*.drawio pictures/ --to svg --page all

To compare two versions of a diagram, see: flow-elements diff --help
To run the server for shared rooms, see: flow-elements serve --help
`;
const EXIT = { failed: 1, misused: 2 };

const tell = (message: string): void =>
  void process.stderr.write(`flow-elements: ${message.replace(/[\p{Cc}\s]+/gu, ' ')}\n`);

/** What has started before a failure, such as a link to Redis, would keep the process alive. */
function quit(error: unknown): never {
  tell(messageOf(error));
  process.exit(EXIT.failed);
}

/** Gives whether all were converted. */
async function convertAll(
  inputs: string[],
  folder: string,
  options: Options & { to?: string; quiet?: boolean },
): Promise<boolean> {
  const jobs = jobsForFolder(inputs, folder, options.to);
  await makeFolder(folder);
  let hasFailed = false;
  for (const job of jobs) {
    try {
      const warnings = await convert(job, options);
      if (!options.quiet) for (const warning of warnings) tell(`${job.input}: ${warning}`);
    } catch (error) {
      const message = messageOf(error);
      tell(message.includes(job.input) ? message : `${job.input}: ${message}`);
      hasFailed = true;
    }
  }
  return !hasFailed;
}

async function runDiff(paths: string[], options: Options & { to?: string; quiet?: boolean }): Promise<void> {
  const [before, after, output, ...others] = paths;
  if (!before || !after || others.length)
    return tell('Write "diff <old> <new>", or "diff <old> <new> <picture.svg>". See diff --help.');
  if ((options.to ?? 'svg') !== 'svg') return tell('diff draws only SVG, so it takes no --to. See diff --help.');
  process.exitCode = EXIT.failed;
  const { summary, warnings } = await diff({ before, after }, output, options);
  if (!options.quiet) for (const warning of warnings) tell(warning);
  (output === '-' ? process.stderr : process.stdout).write(summary);
  process.exitCode = 0;
}

async function main(): Promise<void> {
  if (process.argv[2] === 'serve') return serve(process.argv.slice(3)).catch(quit);
  process.exitCode = EXIT.misused;
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      from: text,
      to: text,
      page: text,
      scope: text,
      layout: text,
      direction: text,
      theme: text,
      quiet: { type: 'boolean', short: 'q' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const [command, ...inputs] = positionals;
  if (command === 'diff' && !values.help) return runDiff(inputs, values);
  const output = inputs.pop();
  if (values.help) process.stdout.write(command === 'diff' ? DIFF_HELP : HELP);
  else if (command !== 'convert' || !inputs[0] || !output)
    return tell('Write "convert <input> <output>", "diff <old> <new>", or "serve". See --help.');
  else if (await isFolder(output)) {
    process.exitCode = EXIT.failed;
    if (!(await convertAll(inputs, output, values))) return;
  } else if (inputs.length > 1)
    return tell(`Several inputs need a folder to go to, such as out/, not ${output}. See --help.`);
  else {
    process.exitCode = EXIT.failed;
    const warnings = await convert(jobForFile(inputs[0], output, values.to), values);
    if (!values.quiet) for (const warning of warnings) tell(warning);
  }
  process.exitCode = 0;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') tell(error.message);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.failed);
});
main().catch((error: unknown) => tell(messageOf(error)));
