import { keptInOrder } from '../../extend.js';

/** `from` and `to` are offsets into the text as it was. */
export interface TextChange {
  from: number;
  to: number;
  insert: string;
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Tells lines that read alike apart, by how many came before. */
function namesOf(lines: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return lines.map((line) => `${counts.set(line, (counts.get(line) ?? 0) + 1).get(line)} ${line}`);
}

const isSecondHalf = (text: string, index: number): boolean => /[\uDC00-\uDFFF]/.test(text[index] ?? '');

/** The change from one text to another, less what they begin and end with alike. It never splits a character. */
function narrowed(at: number, was: string, is: string): TextChange[] {
  if (was === is) return [];
  const shared = Math.min(was.length, is.length);
  let [start, end] = [0, 0];
  while (start < shared && was[start] === is[start]) start++;
  if (start && isSecondHalf(was, start)) start--;
  while (start + end < shared && was.at(-1 - end) === is.at(-1 - end)) end++;
  if (end && isSecondHalf(was, was.length - end)) end--;
  return [{ from: at + start, to: at + was.length - end, insert: is.slice(start, is.length - end) }];
}

/** Small changes, in order, that make one text of another. */
export function changesBetween(before: string, after: string): TextChange[] {
  const [was, is] = [linesOf(before), linesOf(after)];
  const [wasNames, isNames] = [namesOf(was), namesOf(is)];
  const kept = keptInOrder(wasNames, isNames);
  const changes: TextChange[] = [];
  let offset = 0;
  const replace = (old: string, now: string): void => {
    changes.push(...narrowed(offset, old, now));
    offset += old.length;
  };
  for (let [a, b] = [0, 0]; a < was.length || b < is.length; a++, b++) {
    const [gone, come]: [string[], string[]] = [[], []];
    while (a < was.length && !kept.has(wasNames[a]!)) gone.push(was[a++]!);
    while (b < is.length && !kept.has(isNames[b]!)) come.push(is[b++]!);
    if (gone.length === come.length) gone.forEach((line, index) => replace(line, come[index]!));
    else replace(gone.join(''), come.join(''));
    offset += was[a]?.length ?? 0;
  }
  return changes;
}

export function withChanges(text: string, changes: readonly TextChange[]): string {
  let [result, offset] = ['', 0];
  for (const { from, to, insert } of changes) {
    result += text.slice(offset, from) + insert;
    offset = to;
  }
  return result + text.slice(offset);
}

/** A text with the changes of two others that were made of it. Where both changed the same words, `theirs` holds. */
export function mergeTexts(base: string, mine: string, theirs: string): string {
  if (mine === base || mine === theirs) return theirs;
  const others = changesBetween(base, theirs);
  const clashes = (a: TextChange, b: TextChange): boolean =>
    (a.from < b.to && b.from < a.to) || (a.from === b.from && a.to === b.to && a.insert === b.insert);
  const own = changesBetween(base, mine).filter((change) => !others.some((other) => clashes(change, other)));
  return withChanges(
    base,
    [...others, ...own].sort((a, b) => a.from - b.from || a.to - b.to),
  );
}
