import type { Chain, Vertex } from '../../flowchart/parse.js';
import { groupBy } from '../text/lists.js';

/** A mention that the chain has, or the name of a node that is new to it. */
export type End = Vertex | string;

/** One link from some nodes to some others, as in `a & b --> c`. */
export interface Hop {
  sources: End[];
  /** With its id and its label. */
  link: string;
  targets: End[];
  /** Of the link in the chain that it comes from. */
  index: number;
}

export const nameAt = (end: End): string => (typeof end === 'string' ? end : end.id);

const isSame = (one: readonly End[], other: readonly End[]): boolean =>
  one.length === other.length && one.every((end, index) => end === other[index]);

/** Joins hops of one source and one target each into as few as say the same, in the same order. */
export function merged(singles: readonly Hop[]): Hop[] {
  const join = (hops: readonly Hop[], same: 'sources' | 'targets', other: 'sources' | 'targets'): Hop[] => {
    const result: Hop[] = [];
    for (const hop of hops) {
      const last = result.at(-1);
      const fits = last?.link === hop.link && last.index === hop.index && isSame(last[same], hop[same]);
      if (fits) last[other].push(...hop[other]);
      else result.push({ ...hop, [other]: [...hop[other]] });
    }
    return result;
  };
  return join(join(singles, 'sources', 'targets'), 'targets', 'sources');
}

/**
 * The statements for what is left of a chain: its hops, and the mentions that stand alone. They keep the author's
 * blanks and line breaks. Comments from inside the chain come first, each on a line.
 */
export function linesOf(text: string, chain: Chain, hops: readonly Hop[], alone: readonly Vertex[]): string[] {
  const { steps, links } = chain;
  const gaps = links.map(({ start, end }, index) => [
    text.slice(steps[index]!.at(-1)!.end, start),
    text.slice(end, steps[index + 1]![0]!.start),
  ]);
  const [first, second] = steps.find((step) => step.length > 1) ?? [];
  const and = first ? text.slice(first.end, second!.start) : ' & ';
  const declared = new Set<End>();
  const write = (end: End): string => {
    if (typeof end === 'string' || declared.has(end)) return nameAt(end);
    declared.add(end);
    return text.slice(end.start, end.end);
  };
  const stepOf = new Map(steps.flatMap((step, index) => step.map((vertex) => [vertex, index] as const)));
  const aloneAt = groupBy(alone, (vertex) => stepOf.get(vertex)!);
  const hopsAt = groupBy(hops, ({ index }) => index);

  const lines: string[] = [];
  let open: { line: number; ends: End[] } | undefined;
  steps.forEach((_, index) => {
    if (aloneAt.has(index)) lines.push(aloneAt.get(index)!.map(write).join(and));
    for (const { sources, link, targets } of hopsAt.get(index) ?? []) {
      const [before = '', after = ''] = gaps[index]!.map((gap) => gap.replace(/\n[ \t]*%%.*/g, ''));
      const line = open && isSame(open.ends, sources) ? open.line : lines.push(sources.map(write).join(and)) - 1;
      lines[line] += withGaps(before, link, after, nameAt(targets[0]!)) + targets.map(write).join(and);
      open = { line, ends: targets };
    }
  });
  return [...(gaps.flat().join('\n').match(/%%.*/g) ?? []), ...lines];
}

/** A link with its blanks. Where it would run into a name, it has them whatever the author does. */
export function withGaps(before: string, link: string, after: string, target: string): string {
  const mustPart = /^[^-=~<]|[xo]$/.test(link) || (/^[xo]/.test(target) && /[-=]$/.test(link));
  // Mermaid takes no line break before the id of a link.
  const lead = /^[^\s|]+@/.test(link) ? ' ' : before || ' ';
  return mustPart ? lead + link + (after || ' ') : before + link + after;
}
