import { quote } from '../../../core/model/errors.js';
import { Budget } from '../../common/budget.js';
import { MERMAID_COMMENT } from '../../common/detect.js';
import { runOf, type Scanner } from '../../common/scanner.js';
import { takeCommand, type Command } from '../shared/command-syntax.js';
import type { Source, Span } from '../shared/source.js';

export interface Topic extends Span {
  type: 'topic';
  /** The number of blanks before it. */
  indent: number;
  /** What stands before its brackets. */
  id?: string;
  text: string;
  /** Its opening bracket. */
  bracket?: string;
}

/** It is about the topic before it. */
export interface Decoration extends Span {
  type: 'icon' | 'classes';
  value: string;
}

export type Statement = Topic | Decoration | Command;

const BLANK = runOf(/\s+/, MERMAID_COMMENT);
const CLOSINGS: Readonly<Record<string, RegExp>> = {
  '((': /\)\)/y,
  '))': /\(\(/y,
  '{{': /\}\}/y,
  '[': /\]/y,
  '(': /\)/y,
  ')': /\(/y,
};

function topicAt(scanner: Scanner, indent: number): Topic {
  const start = scanner.offset;
  const name = scanner.take(/[^([){}\n]*/y)![0].trim();
  const bracket = scanner.take(/\(\(|\)\)|\{\{|[[()]/y)?.[0];
  if (!bracket) return { type: 'topic', start, end: scanner.offset, indent, text: name };
  const text = scanner.take(/\s*"([^"]*)"\s*/y)?.[1] ?? scanner.take(/[^()\]}]*/y)![0];
  if (!scanner.skip(CLOSINGS[bracket]!)) throw scanner.failure(`${quote(bracket)} is never closed.`, start);
  return { type: 'topic', start, end: scanner.offset, indent, id: name || undefined, text: text.trim(), bracket };
}

function decorationAt(scanner: Scanner): Decoration | undefined {
  const start = scanner.offset;
  const [, icon, classes] = scanner.take(/::icon\(([^)\n]*)\)|:::(.*)/iy) ?? [];
  const value = (icon ?? classes)?.trim();
  return value === undefined
    ? undefined
    : { type: icon === undefined ? 'classes' : 'icon', start, end: scanner.offset, value };
}

/**
 * A mind map's statements, one at a time, each with its place in the text.
 * @throws {FlowError} With the line, at the first that cannot be read.
 */
export function* statementsOf({ scanner, text }: Source, budget = new Budget()): Generator<Statement> {
  for (;;) {
    while (scanner.skip(BLANK));
    if (scanner.isDone) return;
    budget.addStatements();
    let indent = 0;
    while (/[^\S\n]/.test(text[scanner.offset - indent - 1] ?? '')) indent++;
    const statement = decorationAt(scanner) ?? takeCommand(scanner, []) ?? topicAt(scanner, indent);
    if (!scanner.skip(/[^\S\n]*(?=\n|%%|::|$)/y))
      throw scanner.expected('the end of the line (text that has brackets goes in ["…"])');
    yield statement;
  }
}
