import type { Command } from '../../shared/command-syntax.js';
import { matchAt, type Edits } from './edits.js';

const KEYWORD = /\w+[ \t]+/y;

/** Writes a command anew with other names or another value, in the author's spelling. With no names it is nothing. */
export function commandWith(edits: Edits, command: Command, names: readonly string[], value = command.value): string[] {
  if (!names.length || !value) return [];
  const keyword = matchAt(KEYWORD, edits.text, command.start)!;
  const rest = edits.slice(command).slice(keyword.length).trimEnd();
  const list = rest.slice(0, rest.length - command.value.length);
  const [quote, comma] = [list.startsWith('"') ? '"' : '', /,[ \t]*/.exec(list)?.[0] ?? ','];
  return [keyword + quote + names.join(comma) + quote + (/\s+$/.exec(list)?.[0] ?? ' ') + value];
}

/** CSS properties by name. `undefined` stands for one that is to go. */
export type StyleChange = Map<string, string | undefined>;

const BETWEEN_PROPERTIES = /,(?=[ \t]*[\w-]+[ \t]*:)/;
const nameIn = (declaration: string): string => declaration.split(':')[0]!.trim().toLowerCase();

function propertiesIn(list: string): Map<string, string> {
  const declarations = list ? list.split(BETWEEN_PROPERTIES) : [];
  return new Map(declarations.map((each) => [nameIn(each), each.slice(each.indexOf(':') + 1)]));
}

/** What makes one list of styles into another. */
export function changeOfStyle(from: string, to: string): StyleChange {
  const [old, wanted] = [propertiesIn(from), propertiesIn(to)];
  const names = [...wanted.keys(), ...old.keys()].filter((name) => old.get(name) !== wanted.get(name));
  return new Map(names.map((name) => [name, wanted.get(name)]));
}

/** A list of styles with a change made, and all else as it was. With `adds`, it gains the properties that it lacks. */
export function changedStyle(list: string, change: StyleChange, adds: boolean): string {
  const [, curve = '', own = ''] = /^(interpolate\s+\w+\s*)?([^]*)/.exec(list)!;
  const old = propertiesIn(own);
  const kept = (own ? own.split(BETWEEN_PROPERTIES) : []).flatMap((each) => {
    const [name, value] = [nameIn(each), change.get(nameIn(each))];
    return !change.has(name) ? each : value === undefined ? [] : /^[^:]*:?[ \t]*/.exec(each)![0] + value;
  });
  const added = [...change].flatMap(([name, value]) => (adds && value && !old.has(name) ? `${name}:${value}` : []));
  return `${curve.trim()} ${[...kept, ...added].join(',').trim()}`.trim();
}
