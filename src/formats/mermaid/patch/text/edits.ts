import { MERMAID_COMMENT } from '../../../common/detect.js';
import type { Span } from '../../shared/source.js';

/** Marks where a statement was, until it is known whether anything else is left on its line. No readable text has it. */
const GONE = '\0';
const SEMICOLON = /(?:[ \t]*;)*[ \t]*/y;
const REST_OF_LINE = new RegExp(`[ \\t;]*(?:(?:${MERMAID_COMMENT.source})[ \\t]*)?(?=\\n|$)`, 'y');

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

const lineStartAt = (text: string, offset: number): number => offset && text.lastIndexOf('\n', offset - 1) + 1;

/** The blanks that begin the line which an offset is on. */
export const indentAt = (text: string, offset: number): string => matchAt(/[ \t]*/y, text, lineStartAt(text, offset))!;

function withoutGone(text: string): string {
  if (!text.includes(GONE)) return text;
  const tidied = (line: string): string | [] => {
    const rest = line.replaceAll(GONE, '');
    return !rest.trim() ? [] : line.endsWith(GONE) ? rest.trimEnd() : rest;
  };
  return text
    .split('\n')
    .flatMap((line) => (line.includes(GONE) ? tidied(line) : line))
    .join('\n');
}

/** Changes to a text that are made all at once, so that each can name its place in the text as it was. */
export class Edits {
  private readonly list: (Span & { text: string })[] = [];

  constructor(readonly text: string) {}

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  replace({ start, end }: Span, text: string): void {
    this.list.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** Takes out a statement with its semicolon, and its line too unless a comment or another statement is on it. */
  remove({ start, end }: Span): void {
    this.replace({ start, end: end + matchAt(SEMICOLON, this.text, end)!.length }, GONE);
  }

  /** Puts any number of statements in the place of one, each on a line. */
  rewrite(statement: Span, lines: readonly string[]): void {
    if (!lines.length) return this.remove(statement);
    const [indent, end] = [indentAt(this.text, statement.start), this.semicolonAfter(statement)];
    const ended = lines.map((line, index) => (index === lines.length - 1 || line.startsWith('%%') ? line : line + end));
    this.replace(statement, ended.join(`\n${indent}`));
  }

  /** Adds lines after a statement, and after the comment on its line. */
  addAfter({ start, end }: Span, lines: readonly string[], indent = indentAt(this.text, start)): void {
    if (!lines.length) return;
    const added = lines.map((line) => `\n${line && indent}${line}`).join('');
    const rest = matchAt(REST_OF_LINE, this.text, end);
    if (rest !== undefined) this.insert(end + rest.length, added);
    else {
      const gap = matchAt(SEMICOLON, this.text, end)!;
      this.replace({ start: end + gap.trimEnd().length, end: end + gap.length }, `${added}\n${indent}${GONE}`);
    }
  }

  /** Adds lines before a statement, and before the comments right above it. */
  addBefore({ start }: Span, lines: readonly string[]): void {
    if (!lines.length) return;
    const { text } = this;
    const indent = indentAt(text, start);
    let offset = lineStartAt(text, start);
    if (offset + indent.length < start) return this.insert(start, ['', ...lines, ''].join(`\n${indent}`));
    while (offset && matchAt(/[ \t]*%%(?!\{)/y, text, lineStartAt(text, offset - 1)))
      offset = lineStartAt(text, offset - 1);
    this.insert(offset, lines.map((line) => `${line && indent}${line}\n`).join(''));
  }

  /** Some authors end each statement with one. */
  semicolonAfter({ end }: Span): string {
    return this.text[end] === ';' ? ';' : '';
  }

  apply(): string {
    const { text, list } = this;
    if (!list.length) return text;
    let [result, offset] = ['', 0];
    for (const edit of list.sort((a, b) => a.start - b.start || a.end - b.end)) {
      result += text.slice(offset, edit.start) + edit.text;
      offset = Math.max(offset, edit.end);
    }
    return withoutGone(result + text.slice(offset));
  }
}
