import { strategyName, type NodeRecord } from '../../../../core/model/records.js';
import { isPlainName, writtenIds } from '../../shared/ids.js';
import { pairUp } from './lists.js';

/** The kit's own random ids, and the long ones with a digit that other tools make up. */
const MADE_UP = /^node-[a-z\d]{8,10}$|^(?=.{13})\D*\d/;
const MOST_WORDS = 3;

export interface Naming {
  /** The nodes that the text has. */
  old: readonly NodeRecord[];
  /** By the id of a record, that of its node in the text, where the caller knows it. */
  known: ReadonlyMap<string, string>;
  /** Further names that the text uses. */
  reserved?: Iterable<string>;
  /** Whether the reader has made up a node's id, which then may change with any edit. */
  isNameless(node: NodeRecord): boolean;
  /** A kind's further demand on a new name. It must allow `n` and a number. */
  isAllowed?(name: string, node: NodeRecord): boolean;
}

/** By the id of each record that the text has already, the id of its node there. */
export function oldNamesOf(nodes: readonly NodeRecord[], naming: Naming): Map<string, string> {
  const old = new Set(naming.old);
  let written: Map<string, string> | undefined;
  const either =
    (ofRecord: (node: NodeRecord) => string | undefined, ofOld = ({ id }: NodeRecord): string | undefined => id) =>
    (node: NodeRecord): string | undefined =>
      old.has(node) ? ofOld(node) : ofRecord(node);
  const looksOf = ({ label, group, shape }: NodeRecord): string => `${!!group} ${label || strategyName(shape)}`;
  const ifNameless = (key: (node: NodeRecord) => string) => (node: NodeRecord) =>
    naming.isNameless(node) ? key(node) : undefined;
  const both = (node: NodeRecord): string => `${node.id}\n${looksOf(node)}`;
  const named = new Set(naming.old.flatMap((node) => (naming.isNameless(node) ? [] : node.id)));
  const pairs = pairUp(nodes, naming.old, [
    either(({ id }) => naming.known.get(id)),
    either(({ id }) => (named.has(id) ? id : undefined)),
    either(both, ifNameless(both)),
    either(looksOf, ifNameless(looksOf)),
    either(({ id }) => id),
    either(({ id }) => (written ??= writtenIds(nodes)).get(id)),
    // It was given a name of its own when it was first written.
    either((node) => (MADE_UP.test(node.id) || !isPlainName(node.id) ? looksOf(node) : undefined), looksOf),
  ]);
  return new Map([...pairs].map(([record, node]) => [record.id, node.id]));
}

function nameFrom(label = ''): string {
  const words =
    label
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z][A-Za-z\d]{0,19}/g) ?? [];
  const capital = (word: string, index: number): string => (index ? word[0]!.toUpperCase() + word.slice(1) : word);
  return words.slice(0, MOST_WORDS).map(capital).join('');
}

/** The name that each record has in the text. A new one keeps its id if a person may have chosen that. */
export function namesFor(nodes: readonly NodeRecord[], naming: Naming): Map<string, string> {
  const names = oldNamesOf(nodes, naming);
  const old = naming.old.map(({ id }) => id);
  const taken = new Set([...old, ...(naming.reserved ?? [])]);
  const take = (node: NodeRecord, name: string): boolean => {
    const isFit = isPlainName(name) && !(name in Object.prototype) && (naming.isAllowed?.(name, node) ?? true);
    if (!isFit || taken.has(name)) return false;
    taken.add(name);
    names.set(node.id, name);
    return true;
  };
  const rest = nodes.filter((node) => !names.has(node.id) && (MADE_UP.test(node.id) || !take(node, node.id)));
  const letters = old.filter((id) => /^[A-Z]$/.test(id)).sort();
  let letter = letters.length * 2 > old.length ? letters.at(-1)!.charCodeAt(0) : Infinity;
  const counts = new Map<string, number>();
  for (const node of rest) {
    while (!node.group && !names.has(node.id) && letter < 90) take(node, String.fromCharCode(++letter));
    const words = nameFrom(node.label);
    if (names.has(node.id) || take(node, words)) continue;
    const stem = words && (naming.isAllowed?.(`${words}2`, node) ?? true) ? words : node.group ? 'group' : 'n';
    let count = counts.get(stem) ?? Number(stem === words);
    while (!take(node, stem + ++count));
    counts.set(stem, count);
  }
  return names;
}
