import { createStore, del, get, set, update } from 'idb-keyval';
import type { Diagram } from '../index.js';

/** A diagram that another has replaced. */
export interface Backup {
  /** It follows from the records, so that one diagram is kept once. */
  id: string;
  /** The name of the file that it came from, if any, without its extension. */
  name: string | undefined;
  /** Its first labels. */
  summary: string;
  nodeCount: number;
  /** As `Date.now()`. */
  replacedAt: number;
  /** It is a file as that was opened, so it can be had again without this. */
  isUnedited: boolean;
}

const MOST_KEPT = 8;
const LONGEST_SUMMARY = 32;

const database = createStore('flow-elements backups', 'backups');

/** FNV-1a, with the length. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length}-${hash >>> 0}`;
}

function summaryOf({ nodes }: Diagram): string {
  const labels = nodes.slice(0, LONGEST_SUMMARY).flatMap(({ label }) => label ?? []);
  const letters = [...labels.join(', ').replace(/\s+/g, ' ')];
  return letters.slice(0, LONGEST_SUMMARY).join('') + (letters.length > LONGEST_SUMMARY ? '…' : '');
}

/** The last few diagrams that were replaced under a `persist` key, newest first. */
export async function listBackups(key: string): Promise<Backup[]> {
  return (await get<Backup[]>(key, database)) ?? [];
}

export function readBackup(key: string, { id }: Backup): Promise<Diagram | undefined> {
  return get<Diagram>([key, id], database);
}

/** Trying one wrong file after another must not push out what a person has made, so unedited files go first. */
export async function keepBackup(
  key: string,
  diagram: Diagram,
  origin: Pick<Backup, 'name' | 'isUnedited'>,
): Promise<void> {
  const id = hashOf(JSON.stringify([diagram.nodes, diagram.edges]));
  const backup = {
    ...origin,
    id,
    summary: summaryOf(diagram),
    nodeCount: diagram.nodes.length,
    replacedAt: Date.now(),
  };
  let dropped: Backup | undefined;
  await set([key, id], diagram, database);
  await update<Backup[]>(
    key,
    (known = []) => {
      // Each tab that sees a diagram go keeps it, but only one knows where it came from.
      const twin = known.find((each) => each.id === id);
      const others = known.filter((each) => each !== twin);
      if (others.length >= MOST_KEPT) dropped = others.findLast(({ isUnedited }) => isUnedited) ?? others.at(-1);
      const newest = twin && backup.name === undefined ? { ...twin, replacedAt: backup.replacedAt } : backup;
      return [newest, ...others.filter((each) => each !== dropped)];
    },
    database,
  );
  if (dropped) await del([key, dropped.id], database);
}
