import type { NamedNode } from './stage.js';

/** What a step's `data-flow-nodes` comes to. */
export interface Found {
  /** In the order written. */
  ids: string[];
  /** The names that match nothing. */
  unknown: string[];
}

/** A way to read the words from some word to the last. */
interface Reading {
  /** Of its first name, which ends before the word `next`. With none, its first word is unknown. */
  ids?: readonly string[];
  next: number;
  unknownWords: number;
  names: number;
}

/** An author cannot see a label's line breaks or doubled spaces, and a CMS curls the quotes in one of the two places. */
const plain = (text: string): string =>
  text.normalize().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ').trim();

type Lookup = (name: string) => string[] | undefined;

/** An id outranks a label, and a label as it is written outranks one in another case. Nodes may share a label. */
function lookupOf(nodes: readonly NamedNode[]): Lookup {
  const indexBy = (keyOf: (node: NamedNode) => string): Map<string, string[]> => {
    const index = new Map<string, string[]>();
    for (const node of nodes) {
      const key = keyOf(node);
      if (!index.get(key)?.push(node.id)) index.set(key, [node.id]);
    }
    return index;
  };
  const byId = indexBy(({ id }) => id);
  const byLabel = indexBy(({ label }) => plain(label));
  const byLowerCase = indexBy(({ label }) => plain(label).toLowerCase());
  return (name) => byId.get(name) ?? byLabel.get(plain(name)) ?? byLowerCase.get(plain(name).toLowerCase());
}

/** Gives a function that reads a step's `data-flow-nodes`. */
export function nodeFinder(nodes: readonly NamedNode[]): (text: string) => Found {
  const find = lookupOf(nodes);
  const longest = nodes.reduce((most, { id, label }) => Math.max(most, id.length, label.length), 0);
  return (text) => readNames(text, find, longest);
}

/**
 * Reads ids and labels with spaces or commas between them. A label may hold both too, so of all the ways to split the
 * text it takes the one that leaves the fewest words unknown, and then has the fewest names. No name is longer than
 * `longest` characters.
 */
function readNames(text: string, find: Lookup, longest: number): Found {
  const words = [...text.matchAll(/[^\s,]+/g)];
  const textOf = (from: number, to: number): string =>
    text.slice(words[from]!.index, words[to - 1]!.index + words[to - 1]![0].length);

  const best: Reading[] = [];
  best[words.length] = { next: words.length, unknownWords: 0, names: 0 };
  for (let from = words.length - 1; from >= 0; from--) {
    const { unknownWords, names } = best[from + 1]!;
    let reading: Reading = { next: from + 1, unknownWords: unknownWords + 1, names };
    // Each word has a character and a space, so no name has more words than this.
    for (let next = from + 1; next <= Math.min(words.length, from + longest / 2 + 1); next++) {
      const [ids, rest] = [find(textOf(from, next)), best[next]!];
      if (ids && (rest.unknownWords - reading.unknownWords || rest.names + 1 - reading.names) <= 0)
        reading = { ids, next, unknownWords: rest.unknownWords, names: rest.names + 1 };
    }
    best[from] = reading;
  }

  const [ids, unknown] = [new Set<string>(), new Set<string>()];
  for (let from = 0; from < words.length;) {
    let { next } = best[from]!;
    if (best[from]!.ids) for (const id of best[from]!.ids!) ids.add(id);
    else {
      while (next < words.length && !best[next]!.ids && !textOf(from, next + 1).includes(',')) next++;
      unknown.add(plain(textOf(from, next)));
    }
    from = next;
  }
  return { ids: [...ids], unknown: [...unknown] };
}
