import { commandsIn } from '../text/looks.js';
import { blanksAt } from './declarations.js';
import type { ChartSheet } from './scan.js';

// Mermaid numbers the subgraphs that have no id, as in `subGraph0`, so any change to subgraphs may renumber them.
// They have their ids written out while the text is patched.

/** Gives, by their ids, the titles that stood with no id. */
export function nameSubgraphs(sheet: ChartSheet): Map<string, string> {
  const titles = new Map<string, string>();
  sheet.edit((edits, { blocks }) => {
    for (const { id, opening } of blocks) {
      const { statement } = opening;
      if (statement.id !== undefined) continue;
      const title = { start: opening.start + 'subgraph'.length, end: blanksAt(edits.text, opening.end).end };
      const { value } = statement.text;
      const classes = statement.classes.map((name) => `:::${name}`).join('');
      titles.set(id, edits.slice(title));
      edits.replace(title, ` ${id} ["${value.replaceAll('"', '#quot;') || ' '}"]${classes}`);
    }
  });
  return titles;
}

/**
 * Takes those ids out again, but for one that another statement needs. `hasChanged` says whether a subgraph is to have
 * another title or other classes. Gives the ids that they have then.
 */
export function unnameSubgraphs(
  sheet: ChartSheet,
  titles: ReadonlyMap<string, string>,
  hasChanged: (id: string) => boolean,
): Map<string, string> {
  const ids = new Map<string, string>();
  if (!titles.size) return ids;
  sheet.edit((edits, { blocks, mentions }) => {
    const used = new Set([...mentions.keys(), ...commandsIn(sheet, /./).flatMap(({ names }) => names)]);
    const numbered = blocks.map((block, index) => ({ ...block, number: `subGraph${index}` }));
    const titleOf = ({ id, opening }: (typeof numbered)[number]): string | undefined => {
      const { text, classes } = opening.statement;
      if (!titles.has(id) || !hasChanged(id)) return titles.get(id);
      const isPlain = /^[\p{L}\d]+( [\p{L}\d]+)+$/u.test(text.value) && !titles.get(id)!.includes('"');
      // A title of one word would be the id.
      return classes.length || !/\S\s+\S/.test(text.value) ? undefined : ` ${isPlain ? text.value : `"${text.value}"`}`;
    };
    let free = numbered.filter(
      (block) => titleOf(block) !== undefined && (block.id === block.number || !used.has(block.id)),
    );
    // None may get the id that another keeps.
    for (let count = -1; count !== free.length;) {
      const kept = new Set([...used, ...numbered.flatMap((block) => (free.includes(block) ? [] : block.id))]);
      count = free.length;
      free = free.filter(({ id, number }) => id === number || !kept.has(number));
    }
    for (const block of free) {
      edits.replace({ start: block.opening.start + 'subgraph'.length, end: block.opening.end }, titleOf(block)!);
      ids.set(block.id, block.number);
    }
  });
  return ids;
}
