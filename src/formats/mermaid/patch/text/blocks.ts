import { indentAt, type Edits } from './edits.js';
import { blocksAround, type Block, type Entry, type Sheet } from './sheet.js';

/** A block that the text is to have. */
export interface WantedBlock {
  id: string;
  parent: string | undefined;
  /** The statements that open and close it, for a text that lacks it. */
  ends: [opening: string, closing: string];
}

const withIndent = (line: string, from: string, to: string): string =>
  line.trim() && line.startsWith(from) ? to + line.slice(from.length) : line;

/** Takes away the ends of a block and its own direction. What was in it moves out by one step. */
function unwrap(sheet: Sheet, block: Block): void {
  const { text, parts } = sheet;
  const { opening, closing } = block;
  const inside = parts.entries.filter((each) => each.block === block);
  const first = inside[0]?.start ?? text.slice(0, closing.start).trimEnd().length;
  const [from, to] = [indentAt(text, first), indentAt(text, opening.start)];
  sheet.edit((edits) => {
    for (const each of [opening, closing, ...inside.filter(({ command }) => command?.keyword === 'direction')])
      edits.remove(each);
    for (const { index } of text.slice(opening.end, closing.start).matchAll(/\n(?=[ \t]*\S)/g)) {
      const start = opening.end + index + 1;
      if (text.startsWith(from, start)) edits.replace({ start, end: start + from.length }, to);
    }
  });
}

/** Unwraps each block that is not to stay. */
export function removeBlocks(sheet: Sheet, isGone: (block: Block) => boolean): void {
  for (let block; (block = sheet.parts.blocks.find(isGone));) unwrap(sheet, block);
}

/** A block moves whole, with the comments in it. One that moves outwards comes right after the block that it leaves. */
function move(sheet: Sheet, edits: Edits, block: Block, target: Block | undefined): void {
  if (blocksAround({ block: target }).includes(block)) return;
  const span = { start: block.opening.start, end: block.closing.end };
  const indent = indentAt(sheet.text, span.start);
  const lines = edits
    .slice(span)
    .split('\n')
    .map((line) => withIndent(line, indent, ''));
  const left = blocksAround(block.opening).find(({ opening }) => opening.block === target);
  edits.remove(span);
  if (left) edits.addAfter(left.closing, lines);
  else sheet.append(edits, target, lines);
}

/**
 * Adds the blocks that are missing, with nothing in them, and moves those that are in the wrong one. `wanted` has each
 * after its parent. `placeOf` gives the statement that a new block is to come before, if there is one.
 */
export function arrangeBlocks(
  sheet: Sheet,
  wanted: readonly WantedBlock[],
  parentOf: (block: Block) => string | undefined,
  placeOf: (id: string, around: Block | undefined) => Entry | undefined,
): void {
  for (const { id, parent, ends } of wanted) {
    const block = sheet.blockNamed(id);
    if (block && parentOf(block) === parent) continue;
    const around = sheet.blockNamed(parent);
    sheet.edit((edits) => {
      const next = block ? undefined : placeOf(id, around);
      if (next) edits.addBefore(next, ends);
      else if (!block) sheet.append(edits, around, ends);
      else if (block.opening.block !== around) move(sheet, edits, block, around);
    });
  }
}

/** Sets or removes the `direction` of a block, or of the whole text. */
export function setDirection(sheet: Sheet, edits: Edits, id: string | undefined, name: string | undefined): void {
  const own = sheet.parts.entries.filter(({ block, command }) => block?.id === id && command?.keyword === 'direction');
  for (const entry of own) {
    if (name) edits.replace(entry, edits.slice(entry).replace(/\S+(?=\s*$)/, name));
    else edits.remove(entry);
  }
  if (name && !own.length) sheet.prepend(edits, sheet.blockNamed(id), [`direction ${name}`]);
}
