import type { Diagram } from '../../../../core/model/records.js';
import { Notes } from '../../../common/notes.js';
import { classesOf } from '../../modelling/writing.js';
import { clickLine, styleListOf } from '../../shared/style-lines.js';
import { patchLooks, type Look, type LookSyntax } from '../text/looks.js';
import type { Dialect, ModelSheet } from './dialect.js';

const CLASSES = /[^\S\n]*:::[^\S\n]*([\w-]+(?:[^\S\n]*,[^\S\n]*[\w-]+)*)/g;

/** `nameOf` gives the name of each record that commands can be about. */
function looksOf({ nodes }: Diagram, nameOf: (id: string) => string | undefined, { kept }: Dialect): Map<string, Look> {
  const [looks, notes, hasLinks] = [new Map<string, Look>(), new Notes(), kept.nodes.split(' ').includes('href')];
  for (const node of nodes) {
    const name = nameOf(node.id);
    if (name === undefined) continue;
    const classes = classesOf(node).filter((each) => /^\w[\w-]*$/.test(each));
    const [click] = hasLinks ? clickLine(node, name, notes) : [];
    looks.set(name, { owner: node.id, style: styleListOf(node, notes), classes, click });
  }
  return looks;
}

export function patchModelLooks(
  sheet: ModelSheet,
  diagram: Diagram,
  nameOf: (id: string) => string | undefined,
  dialect: Dialect,
  notes: Notes,
): void {
  const removeClasses: LookSyntax['removeClasses'] = (edits, isGone) => {
    for (const entry of sheet.parts.entries)
      for (const { 0: whole, 1: list = '', index } of entry.text.matchAll(CLASSES)) {
        const before = entry.text.slice(0, index);
        const name = entry.names?.toSorted(
          (a, b) => before.lastIndexOf(b) + b.length - before.lastIndexOf(a) - a.length,
        )[0];
        const classes = list.split(/\s*,\s*/);
        const kept = classes.filter((each) => name === undefined || !isGone(name, each));
        const span = { start: entry.start + index, end: entry.start + index + whole.length };
        if (kept.length < classes.length) edits.replace(span, kept.length ? `:::${kept.join(',')}` : '');
      }
  };
  let known: [Diagram, Map<string, Look>] | undefined;
  const read = (): Map<string, Look> => {
    if (known?.[0] !== sheet.diagram) known = [sheet.diagram, looksOf(sheet.diagram, (id) => id, dialect)];
    return known[1];
  };
  const wanted = looksOf(diagram, nameOf, dialect);
  const sumOf = ({ style, classes, click }: Look): string => [style, classes, click].join();
  for (const [name, look] of wanted) {
    const old = read().get(name);
    if (old && dialect.isName(name)) continue;
    if (old && sumOf(old) !== sumOf(look))
      notes.add("Not written: the look of a node whose name Mermaid's commands do not take", look.owner);
    wanted.delete(name);
  }
  patchLooks(sheet, read, wanted, { ...dialect, removeClasses }, notes);
}
