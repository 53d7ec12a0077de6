import { groupBy } from './lists.js';

/** Gives a patched text the byte-order mark and the line ends of its original. A new line ends as most do. */
export function withLineEndsOf(original: string, text: string): string {
  const marked = /^\uFEFF*/.exec(original)![0] + text;
  if (!original.includes('\r')) return marked;
  const parts = original.split(/(\r\r?\n|\r|\n)/);
  const ended = parts.flatMap((end, index) => (index % 2 ? { line: parts[index - 1]!, end } : []));
  const [usual] = [...groupBy(ended, ({ end }) => end)].sort(([, a], [, b]) => b.length - a.length)[0]!;
  const byLine = groupBy(ended, ({ line }) => line);
  const lines = marked.split('\n');
  const last = lines.pop()!;
  return lines.map((line) => line + (byLine.get(line)?.shift()?.end ?? usual)).join('') + last;
}
