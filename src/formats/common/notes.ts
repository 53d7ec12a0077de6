import { quote } from '../../core/model/errors.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';

const MOST_NAMED = 3;
/** A file can make up any number of kinds, such as shapes. */
const MOST_KINDS = 100;

/** An id that a program has made up tells a person nothing: a bare number, or a long one with a digit. */
const MADE_UP = /^\d+$|^(?=.{12})\D*\d/;

/** The records that notes may be about. */
interface Records {
  nodes: readonly NodeRecord[];
  edges: readonly Partial<EdgeRecord>[];
}

const oneLine = (text: unknown): string | undefined =>
  (typeof text === 'string' && text.slice(0, 200).replace(/\s+/g, ' ').trim()) || undefined;

/** Gives what a person sees of the record with an id: its label, or for an edge with none the labels of its ends. */
export function namerOf({ nodes, edges }: Records): (id: string) => string {
  const labels = new Map<string | undefined, string | undefined>(nodes.map(({ id, label }) => [id, label]));
  const edgesById = new Map(edges.map((edge) => [edge.id, edge]));
  const ofNode = (id: string | undefined): string =>
    id === undefined ? '…' : (oneLine(labels.get(id)) ?? (labels.has(id) && MADE_UP.test(id) ? '(no label)' : id));
  return (id) => {
    const edge = labels.has(id) ? undefined : edgesById.get(id);
    return edge ? (oneLine(edge.label) ?? `${ofNode(edge.source)} → ${ofNode(edge.target)}`) : ofNode(id);
  };
}

/** As in `a, b and c`. */
export function listInWords(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** The first few of some texts, in quotes, and how many more there are. */
export function someOf(texts: readonly string[], most = MOST_NAMED): string {
  const named = texts.slice(0, most).map(quote).join(', ');
  return texts.length > most ? `${named} and ${texts.length - most} more` : named;
}

/** Gathers notes into one warning for each kind, which names a few of those that it is about. */
export class Notes {
  private readonly owners = new Map<string, Set<string>>();

  /** `owner` is the id of a node or an edge, or else the words that name it. */
  add(given: string, owner?: string): void {
    const kind = this.owners.has(given) || this.owners.size < MOST_KINDS ? given : 'Not kept: further kinds of thing';
    const owners = this.owners.get(kind) ?? new Set<string>();
    this.owners.set(kind, owner === undefined ? owners : owners.add(owner));
  }

  list(records: Records): string[] {
    if (!this.owners.size) return [];
    const nameOf = namerOf(records);
    return [...this.owners].map(([kind, owners]) =>
      owners.size ? `${kind} (${someOf([...new Set([...owners].map(nameOf))])}).` : `${kind}.`,
    );
  }
}
