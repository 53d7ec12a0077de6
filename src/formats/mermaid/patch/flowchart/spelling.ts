import type { Link, Written } from '../../flowchart/parse.js';
import { escaped } from '../../shared/text.js';
import type { LinkForm } from './form.js';
import type { ChartScan } from './scan.js';

/** How the author writes what can be written in more than one way. New statements do likewise. */
export interface Habits {
  quotesNodes: boolean;
  quotesLinks: boolean;
  /** `-- yes -->`, and not `-->|yes|`. */
  hasTextInArrows: boolean;
  /** What stands on either side of an arrow. */
  gap: string;
  /** What ends a statement. */
  end: string;
}

/** Text that needs no quotes between any brackets, or in an arrow. */
const PLAIN = /^(?!.*(?:--|-\.|\.-|\.\.))[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} ,.?!'+:/_-]*[\p{L}\p{M}\p{N}.?!'+])?$/u;

export const isQuoted = (text: string, { start }: Written): boolean => text[start] === '"';

/** A label that is escaped already, in quotes if it needs them or is to have them. Mermaid takes no empty one. */
export const spelled = (label: string, hasQuotes: boolean): string =>
  hasQuotes || !PLAIN.test(label) ? `"${label || ' '}"` : label;

export function habitsOf(text: string, { chains }: ChartScan): Habits {
  const isUsual = <Item>(items: Item[], test: (item: Item) => boolean): boolean =>
    items.filter(test).length * 2 > items.length;
  const links = chains.flatMap(({ statement }) => statement.links);
  const labelled = links.filter((link) => link.text);
  const quotes = (holders: { text?: Written }[]): boolean =>
    isUsual(
      holders.flatMap((each) => (each.text && PLAIN.test(each.text.value) ? each.text : [])),
      (each) => isQuoted(text, each),
    );
  return {
    quotesNodes: quotes(chains.flatMap(({ statement }) => statement.steps.flat())),
    quotesLinks: quotes(labelled),
    hasTextInArrows: isUsual(labelled, ({ end }) => text[end - 1] !== '|'),
    gap: isUsual(links, ({ start }) => /\S/.test(text[start - 1]!)) ? '' : ' ',
    end: isUsual(chains, ({ end }) => text[end] === ';') ? ';' : '',
  };
}

interface Arrow {
  start: string;
  line: '-' | '=' | '.' | '~';
  end: string;
  /** Each further sign asks Mermaid for one more layer between the ends. */
  extra: number;
}

/** `hasText` is for the two halves that stood round a label, joined. */
function arrowIn(written: string, hasText = false): Arrow {
  const [start = '', end = ''] = [/^[xo<]/, /[xo>]$/].map((head) => head.exec(written)?.[0]);
  const shaft = written.slice(start.length + (hasText ? 2 : 0), written.length - end.length);
  const line = (/[.=~]/.exec(written)?.[0] ?? '-') as Arrow['line'];
  const count = shaft.split(line).length - 1;
  return { start, line, end, extra: Math.max(count - (line === '.' ? 1 : end ? 2 : 3), 0) };
}

/** The arrow whole, and the halves that stand round a label. */
function signsOf({ start, line, end, extra }: Arrow): [whole: string, opening: string, closing: string] {
  const closing = line === '.' ? `${'.'.repeat(extra + 1)}-${end}` : line.repeat(extra + (end ? 2 : 3)) + end;
  return line === '.'
    ? [`${start}-${closing}`, `${start}-.`, closing]
    : [start + closing, start + line + line, closing];
}

function joined(arrow: Arrow, label: string, isInArrow: boolean): string {
  const [whole, opening, closing] = signsOf(arrow);
  return !label ? whole : isInArrow && arrow.line !== '~' ? `${opening} ${label} ${closing}` : `${whole}|${label}|`;
}

const labelOf = ({ words }: LinkForm, hasQuotes: boolean): string => words && spelled(escaped(words), hasQuotes);

export function newLink(link: LinkForm, habits: Habits): string {
  return joined(arrowIn(link.arrow), labelOf(link, habits.quotesLinks), habits.hasTextInArrows);
}

const isUnseen = ({ edge }: LinkForm): boolean => edge.color === 'transparent';

/** A link as it is written, less its id, with only what differs between `old` and `wanted` changed. */
export function changedLink(text: string, link: Link, old: LinkForm, wanted: LinkForm, habits: Habits): string {
  const start = link.id ? text.indexOf('@', link.start) + 1 : link.start;
  const isInArrow = !!link.text && text[link.end - 1] !== '|';
  const [written, was, is] = [arrowIn(link.arrow, isInArrow), arrowIn(old.arrow), arrowIn(wanted.arrow)];
  const keepsLine = was.line === is.line && (written.line !== '~' || isUnseen(old) === isUnseen(wanted));
  const arrow = { ...is, line: keepsLine ? written.line : is.line, extra: written.extra };
  const keepsArrow = keepsLine && written.start === is.start && written.end === is.end;
  const own = link.text && text.slice(link.text.start, link.text.end);
  const hasQuotes = link.text ? isQuoted(text, link.text) : habits.quotesLinks;
  const label = old.words === wanted.words ? (own ?? '') : labelOf(wanted, hasQuotes);
  if (keepsArrow && label === (own ?? '')) return text.slice(start, link.end);
  if (link.text && label && (!isInArrow || (keepsArrow && /\s/.test(text[link.text.end]!)))) {
    const before = text.slice(start, link.text.start);
    const head = keepsArrow ? before : before.replace(link.arrow, signsOf(arrow)[0]);
    return head + label + text.slice(link.text.end, link.end);
  }
  return joined(arrow, label, link.text ? isInArrow : habits.hasTextInArrows);
}
