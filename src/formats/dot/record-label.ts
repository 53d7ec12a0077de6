import { checkDepth } from '../common/draft.js';
import { contentOf, sideBySide, type Content, type Field, type Line } from './rows.js';

/** A field, or the parts in a pair of braces, which run across those around them. */
type Part = Field | Part[];

const isField = (part: Part): part is Field => !Array.isArray(part);

function fieldOf(written: string, textOf: (written: string) => string): Field {
  const [whole = '', port] = /^\s*<([^>]*)>/.exec(written) ?? [];
  return { port: port?.trim() || undefined, text: textOf(written.slice(whole.length)) };
}

/** Braces that do not match are forgiven: Graphviz itself shows only the node's name then. */
function partsOf(label: string, textOf: (written: string) => string): Part[] {
  const open: Part[][] = [[]];
  let [start, isAfterBrace] = [0, false];
  const endField = (end: number): void => {
    const written = label.slice(start, end);
    if (!isAfterBrace || written.trim()) open.at(-1)!.push(fieldOf(written, textOf));
  };
  for (let index = 0; index < label.length; index++) {
    const sign = label[index];
    if (sign === '\\') index++;
    if (sign !== '{' && sign !== '|' && sign !== '}') continue;
    if (sign !== '{' || label.slice(start, index).trim()) endField(index);
    if (sign === '{') {
      const inner: Part[] = [];
      open.at(-1)!.push(inner);
      checkDepth(open.push(inner), 'A field of a record');
    } else if (sign === '}' && open.length > 1) open.pop();
    [start, isAfterBrace] = [index + 1, sign === '}'];
  }
  endField(label.length);
  return open[0]!;
}

/** Parts that lie side by side are one line, unless one of them is itself a stack. */
function linesOf(parts: Part[], isStacked: boolean): Line[] {
  if (!isStacked && parts.every(isField)) return [{ fields: parts, hasRuleAbove: true }];
  return parts.flatMap((part) => linesOf(isField(part) ? [part] : part, !isField(part) && !isStacked));
}

/**
 * A record's label as a table. Its outermost fields are stacked if the graph runs sideways. The first is the header,
 * unless it is a port.
 */
export function recordContentOf(label: string, isStacked: boolean, textOf: (written: string) => string): Content {
  const lines = linesOf(partsOf(label, textOf), isStacked);
  const [first, ...beside] = lines[0]!.fields;
  if (!isStacked && lines.length === 1 && beside.length) return sideBySide(lines[0]!);
  const isHeader = !beside.length && (lines.length === 1 || (!!first?.text && first.port === undefined));
  return isHeader ? contentOf(first, lines.slice(1)) : contentOf(undefined, lines);
}
