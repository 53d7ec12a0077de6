import type { Nodes, Parents, Root } from 'hast';
import type { Line } from '../core/geometry/lines.js';
import type { Direction } from '../core/geometry/sides.js';
import { FlowError, quote } from '../core/model/errors.js';
import { blockOf, type Block } from './blocks.js';
import { figureOf } from './figure.js';

/** A block's own `theme`, `layout`, `direction` and `line` come before these. */
export interface RehypeFlowOptions {
  /** One of the kit's themes, which brings a background. Default: the colours follow the page. */
  theme?: string;
  /** The name of a layout. Default: the one that the text asks for. */
  layout?: string;
  /** Default: as the text says, or downwards if it could not be read in `width`. */
  direction?: Direction;
  line?: Line;
  /** The width of the article's column in pixels, which diagrams are fitted to. Default: 700. */
  width?: number;
  /** A block that cannot be drawn fails the build. Default: it stays as it is, and the file gets a message. */
  strict?: boolean;
}

type Place = { line: number; column: number };

/** What the plugin uses of a `VFile`. */
interface SourceFile {
  message(reason: string, place: Place | undefined, origin: string): unknown;
  fail(reason: string, place: Place | undefined, origin: string): unknown;
}

const COLUMN_WIDTH = 700;
const LINE_NUMBER = /^Line (\d+): /;

function* blocksIn(parent: Parents): Generator<[parent: Parents, index: number, block: Block]> {
  for (const [index, node] of (parent.children as Nodes[]).entries()) {
    const block = blockOf(node);
    if (block) yield [parent, index, block];
    else if ('children' in node) yield* blocksIn(node);
  }
}

/** A reader counts the lines of the diagram, and an author those of the file. */
function placed(message: string, { firstLine }: Block, start: Place | undefined): [string, Place | undefined] {
  const [prefix, line] = LINE_NUMBER.exec(message) ?? [];
  if (!prefix || !firstLine) return [message, start];
  const reason = message.slice(prefix.length).replace(/^./, (letter) => letter.toUpperCase());
  return [reason, { line: firstLine + Number(line) - 1, column: 1 }];
}

/**
 * A rehype plugin that turns Mermaid and DOT code blocks into inline SVG, with no browser.
 * @throws {FlowError} If `width` is no number above zero.
 */
export function rehypeFlow(options?: RehypeFlowOptions | null): (tree: Root, file: SourceFile) => Promise<void> {
  const { theme, layout, direction, line, width = COLUMN_WIDTH, strict } = options ?? {};
  if (typeof width !== 'number' || !(width > 0))
    throw new FlowError('invalid-argument', `The option width must be a number above zero, not ${quote(width)}.`);
  const usual = Object.entries({ theme, layout, direction, line }).filter(
    (pair): pair is [string, string] => !!pair[1],
  );

  return async (tree, file) => {
    for (const [parent, index, block] of blocksIn(tree)) {
      const { position } = parent.children[index]!;
      const settings = Object.fromEntries([...usual, ...Object.entries(block.settings).filter(([, value]) => value)]);
      const warn = (warning: string): void =>
        void file.message(...placed(warning, block, position?.start), 'flow-elements:import-warning');
      try {
        parent.children[index] = { ...(await figureOf({ ...block, settings }, width, warn)), position };
      } catch (error) {
        if (!(error instanceof FlowError)) throw error;
        file[strict ? 'fail' : 'message'](
          ...placed(error.message, block, position?.start),
          `flow-elements:${error.code}`,
        );
      }
    }
  };
}
