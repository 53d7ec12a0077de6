import { ascending, follow } from '../graph/sorted.js';

/** A piece of an edge that crosses the gap: it comes in at height `from` on the left, and goes out at `to` on the right. */
export interface Passage {
  from: number;
  to: number;
  /** Passages with the same number start at one port or side's middle, and may share a line. */
  start: number;
  /** The same for their ends. */
  end: number;
  /** It comes in and goes out on the same side: both heights are on the left or both on the right. */
  turnsAt?: 'left' | 'right';
}

/** An upright line, which passages may share. */
export interface Trunk {
  /** Indexes of passages. */
  members: number[];
  /** The heights of the level lines that meet it from each side, ascending. */
  lefts: number[];
  rights: number[];
  low: number;
  high: number;
  track: number;
  /** Its passages go on along a second trunk. */
  jog?: { at: number; to: Trunk };
}

/** Lines that are closer than this many pixels look like one. */
export const NEAR = 4;

/** A start or an end. */
interface Terminal {
  id: number;
  /** The links to or from it. */
  links: Link[];
}

/** All passages from one start to one end. */
interface Link extends Passage {
  members: number[];
  source: Terminal;
  target: Terminal;
  isTaken: boolean;
}

export const isLevel = ({ from, to }: Passage): boolean => Math.abs(from - to) <= 0.01;

export function trunkOf(members: number[], lefts: number[], rights: number[]): Trunk {
  const tidy = (heights: number[]): number[] => heights.sort(ascending).filter((at, i) => at !== heights[i - 1]);
  lefts = tidy(lefts);
  rights = tidy(rights);
  const low = Math.min(lefts[0] ?? Infinity, rights[0] ?? Infinity);
  const high = Math.max(lefts.at(-1) ?? -Infinity, rights.at(-1) ?? -Infinity);
  return { members, lefts, rights, low, high, track: 0, jog: undefined };
}

function linksOf(passages: readonly Passage[]): { links: Link[]; terminals: Map<number, Terminal> } {
  const terminals = new Map<number, Terminal>();
  const terminalOf = (id: number): Terminal => terminals.get(id) ?? terminals.set(id, { id, links: [] }).get(id)!;
  const links = new Map<string, Link>();
  passages.forEach(({ from, to, start, end, turnsAt }, index) => {
    const key = `${start} ${end} ${turnsAt}`;
    if (links.has(key)) return void links.get(key)!.members.push(index);
    const source = terminalOf(2 * start);
    const target = terminalOf(2 * end + 1);
    const link: Link = { from, to, start, end, turnsAt, members: [index], source, target, isTaken: false };
    links.set(key, link);
    source.links.push(link);
    target.links.push(link);
  });
  return { links: [...links.values()], terminals };
}

/** The connected sets of links in which every start leads to every end. Plain forks and joins are such sets. */
function completeSets(links: Link[]): Link[][] {
  const roots = new Map<number, number>();
  for (const { source, target } of links) {
    const a = follow(roots, source.id);
    const b = follow(roots, target.id);
    if (a !== b) roots.set(b, a);
  }
  const sets = new Map<number, Link[]>();
  for (const link of links) {
    const root = follow(roots, link.source.id);
    if (!sets.get(root)?.push(link)) sets.set(root, [link]);
  }
  const isComplete = (set: Link[]): boolean =>
    set.every(({ source, target, turnsAt }) => !turnsAt && source.links.length * target.links.length === set.length);
  return [...sets.values()].filter(isComplete);
}

/**
 * The links that can share a terminal's trunk. One whose other end has more links may only be the last in its
 * direction: further in, the line of those others would run through the trunk, and seem to feed it.
 */
function branchesOf(terminal: Terminal): Link[] {
  const isShared = ({ source, target }: Link): boolean => (source === terminal ? target : source).links.length > 1;
  const lengthOf = ({ from, to }: Link): number => Math.abs(to - from);
  const free = terminal.links.filter((link) => !link.isTaken && !link.turnsAt && !isLevel(link));
  free.sort((a, b) => lengthOf(a) - lengthOf(b));
  return [true, false].flatMap((isDown) => {
    const side = free.filter(({ from, to }) => to > from === isDown);
    const last = side.findLastIndex((link) => !isShared(link));
    return side.filter((link, index) => !isShared(link) || index === last + 1);
  });
}

/** Gathers the passages that are not level on trunks, so that no trunk shows a connection that is not there. */
export function trunksOf(passages: readonly Passage[]): Trunk[] {
  const { links, terminals } = linksOf(passages);
  const trunks: Trunk[] = [];
  const gather = (set: Link[]): void => {
    const [members, lefts, rights]: [number[], number[], number[]] = [[], [], []];
    for (const link of set) {
      link.isTaken = true;
      if (isLevel(link)) continue;
      for (const member of link.members) members.push(member);
      (link.turnsAt === 'right' ? rights : lefts).push(link.from);
      (link.turnsAt === 'left' ? lefts : rights).push(link.to);
    }
    if (members.length) trunks.push(trunkOf(members, lefts, rights));
  };
  completeSets(links).forEach(gather);
  for (const terminal of terminals.values()) {
    const branches = terminal.links.length > 1 ? branchesOf(terminal) : [];
    if (branches.length > 1) gather(branches);
  }
  for (const link of links) if (!link.isTaken) gather([link]);
  return trunks;
}
