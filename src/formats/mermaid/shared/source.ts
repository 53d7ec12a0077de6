import { MERMAID_COMMENT } from '../../common/detect.js';
import { runOf, Scanner } from '../../common/scanner.js';
import { kindOf, nameOfOtherKind, type Kind } from './kinds.js';
import { QUOTED_SCALAR, scalarOf } from './yaml.js';

/** Where something is written, as offsets into the text. `end` is after its last character. */
export interface Span {
  start: number;
  end: number;
}

/** A diagram's text, read as far as the keyword that names its kind. */
export interface Source {
  text: string;
  /** It stands right after the keyword. */
  scanner: Scanner;
  kind: Kind;
  /** As it was written, such as `stateDiagram-v2`. */
  keyword: string;
  /** From the front matter. */
  title?: string;
  /** The settings of the front matter and of directives, each by its last name: `curve` for `flowchart.curve`. */
  config: ReadonlyMap<string, string>;
}

export const BLANK = runOf(/\s+/, MERMAID_COMMENT);
const BLANK_OR_SEMICOLON = runOf(/[\s;]+/, MERMAID_COMMENT);
export const FRONT_MATTER = /---[ \t]*\n((?:[^]*?\n)??)[ \t]*---/y;
const SETTING = /(\w{1,40})["']?[ \t]{0,9}:[ \t]{0,9}("[^"\n]*"|'[^'\n]*'|[^\s,{}"']+)/g;
const TITLE = new RegExp(`^title[ \\t]*:[ \\t]*(?:(${QUOTED_SCALAR.source})|([|>])[-+]?[ \\t]*\\n([^]*)|(.*))`, 'm');
/** In characters. Real front matter and directives are far shorter. */
const LONGEST_PREAMBLE = 100_000;
const READABLE = 'Flowcharts, mind maps, and state, class and ER diagrams can.';

/** Steps over blanks, comments, directives and semicolons. Gives whether anything is left. */
export function skipBlank(scanner: Scanner): boolean {
  while (scanner.skip(BLANK_OR_SEMICOLON));
  return !scanner.isDone;
}

function titleIn(frontMatter: string): string | undefined {
  const indent = /^[ \t]*(?=\w)/m.exec(frontMatter)?.[0].length ?? 0;
  const lines = frontMatter.split('\n').map((line) => line.slice(indent));
  const [, quoted, fold, block, plain] = TITLE.exec(lines.join('\n')) ?? [];
  if (!fold) return (quoted ? scalarOf(quoted) : plain?.split(' #')[0]!.trim()) || undefined;
  const own = block!.split(/^\S/m, 1)[0]!.trim().split('\n');
  return own.map((line) => line.trim()).join(fold === '|' ? '\n' : ' ');
}

/** @throws {FlowError} If the text is no Mermaid, or is a kind that cannot be read. */
export function openSource(text: string): Source {
  const scanner = new Scanner(text);
  while (scanner.skip(BLANK));
  const frontMatter = scanner.take(FRONT_MATTER)?.[1]!.slice(0, LONGEST_PREAMBLE) ?? '';
  skipBlank(scanner);
  const { offset } = scanner;
  const keyword = scanner.take(/\w{1,40}(?:-\w{1,9}){0,2}/y)?.[0] ?? '';
  const kind = kindOf(keyword);
  if (!kind) {
    scanner.offset = offset;
    const other = nameOfOtherKind(keyword);
    throw other
      ? scanner.failure(`this is a Mermaid ${other}, which cannot be opened here. ${READABLE}`)
      : scanner.expected('the kind of a Mermaid diagram, such as "flowchart"');
  }
  const directives = text.slice(0, offset).trimStart().slice(0, LONGEST_PREAMBLE).split('%%{').slice(1);
  const settings = [frontMatter, ...directives.map((each) => each.split('}%%')[0])].join('\n').matchAll(SETTING);
  const config = new Map([...settings].map(([, name, value]) => [name!, scalarOf(value!)]));
  return { text, scanner, kind, keyword, title: titleIn(frontMatter), config };
}
