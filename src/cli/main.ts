#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { messageOf } from '../core/model/errors.js';
import { convert } from './convert.js';
import { serve } from './serve/serve.js';

const HELP = `Converts a diagram to another format, or draws it.

Usage: flow-elements convert <input> <output> [options]

Either file may be -, for standard input or output.

  --from <format>   Default: told from the content. One of flow, xyflow, x6, jointjs,
                    drawflow, flowy, elk, json-canvas, mermaid, drawio, dot, csv
  --to <format>     Default: by the output's extension, and flow for -. One of svg, flow,
                    xyflow, json-canvas, mermaid, drawio, dot, csv, html
  --page <page>     A page's name, its number from 1, or all. Default: the first, and
                    of a flow file all. Only flow, drawio and html can hold several
  --scope <id>      For SVG: draws the inside of this subgraph or instance
  --layout <name>   Lays it out: flow, layered, dagre, tree, radial, force, organic,
                    stress, grid or circular
  --direction <way> For the layout: right, down, left or up
  --theme <name>    For SVG, such as light, dark or ocean
  -q, --quiet       Leaves out the warnings about what could not be kept
  -h, --help        Shows this

Example: flow-elements convert plan.drawio plan.svg --theme dark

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
  const [command, input, output, ...extra] = positionals;
  if (values.help) process.stdout.write(HELP);
  else if (command !== 'convert' || !input || !output || extra.length)
    return tell('Write "convert <input> <output>", or "serve". See --help.');
  else {
    process.exitCode = EXIT.failed;
    const warnings = await convert(input, output, values);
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
