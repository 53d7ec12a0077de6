import type { Notes } from '../../../common/notes.js';
import type { Command } from '../../shared/command-syntax.js';
import { changedStyle, changeOfStyle, commandWith, type StyleChange } from './commands.js';
import type { Edits } from './edits.js';
import type { Entry, Sheet } from './sheet.js';

/** What the commands about one node say, as the kit writes them. */
export interface Look {
  /** The id of its record. */
  owner: string;
  style: string;
  classes: readonly string[];
  /** The whole command. */
  click?: string;
}

/** By the name in the text. */
export type Looks = ReadonlyMap<string, Look>;

/** How a kind of diagram spells its commands. */
export interface LookSyntax {
  classLine(name: string, className: string): string;
  /** Makes a list of styles into one that this kind takes. */
  styleList?(list: string): string;
  /** Takes the classes that `isGone` out of a statement that has them after `:::`. */
  removeClasses(edits: Edits, isGone: (name: string, className: string) => boolean): void;
}

const NO_LOOK: Look = { owner: '', style: '', classes: [] };

export const commandsIn = (sheet: Sheet, keywords: RegExp): Command[] =>
  sheet.parts.entries.flatMap(({ command }: Entry) => (command && keywords.test(command.keyword) ? command : []));

/** Takes names out of the commands that are about them. */
export function removeFromCommands(sheet: Sheet, gone: ReadonlySet<string>): void {
  if (!gone.size) return;
  sheet.edit((edits) => {
    for (const command of commandsIn(sheet, /^(style|class|cssClass|click|link|callback)$/)) {
      const names = command.names.filter((name) => !gone.has(name));
      if (names.length < command.names.length) edits.rewrite(command, commandWith(edits, command, names));
    }
  });
}

function patchClasses(sheet: Sheet, now: Looks, wanted: Looks, syntax: LookSyntax): void {
  const lacks = (looks: Looks, name: string, className: string): boolean =>
    !looks.get(name)?.classes.includes(className);
  const isGone = (name: string, className: string): boolean =>
    wanted.has(name) && !lacks(now, name, className) && lacks(wanted, name, className);
  sheet.edit((edits) => {
    syntax.removeClasses(edits, isGone);
    for (const command of commandsIn(sheet, /^(class|cssClass)$/)) {
      const classes = command.value.split(/[\s,]+/);
      const losing = command.names.filter((name) => classes.some((each) => isGone(name, each)));
      if (!losing.length) continue;
      const others = command.names.filter((name) => !losing.includes(name));
      const rest = (name: string): string[] =>
        commandWith(edits, command, [name], classes.filter((each) => !isGone(name, each)).join(','));
      edits.rewrite(command, [...commandWith(edits, command, others), ...losing.flatMap(rest)]);
    }
    const added = [...wanted].flatMap(([name, { classes }]) =>
      classes.filter((each) => lacks(now, name, each)).map((each) => syntax.classLine(name, each)),
    );
    sheet.appendLooks(edits, added);
  });
}

function patchClicks(sheet: Sheet, now: Looks, wanted: Looks): void {
  const changed = new Map([...wanted].filter(([name, { click }]) => click !== now.get(name)?.click));
  const unwritten = new Map(changed);
  sheet.edit((edits) => {
    for (const command of commandsIn(sheet, /^(click|link)$/)) {
      const own = command.names.filter((name) => changed.has(name));
      if (!own.length || !/^(href\s+)?"/.test(command.value)) continue;
      const lines = own.flatMap((name) => {
        const address = /".*"/.exec(changed.get(name)!.click ?? '')?.[0];
        unwritten.delete(name);
        // Its tooltip and its target stay.
        const value = address ? command.value.replace(/"[^"]*"/, () => address) : '';
        return commandWith(edits, command, [name], value);
      });
      const others = command.names.filter((name) => !changed.has(name));
      edits.rewrite(command, [...commandWith(edits, command, others), ...lines]);
    }
    sheet.appendLooks(
      edits,
      [...unwritten.values()].flatMap(({ click }) => click ?? []),
    );
  });
}

/** Changes the `style` or `linkStyle` commands of some names. One that shares its command gets a copy of its own. */
export function restyle(
  sheet: Sheet,
  keyword: 'style' | 'linkStyle',
  changes: ReadonlyMap<string, StyleChange>,
  styleList = (list: string): string => list,
): void {
  if (!changes.size) return;
  const commands = commandsIn(sheet, new RegExp(`^${keyword}$`));
  const last = new Map(commands.flatMap((command) => command.names.map((name) => [name, command] as const)));
  sheet.edit((edits) => {
    for (const command of commands) {
      const listFor = (name: string): string =>
        changes.has(name) ? changedStyle(command.value, changes.get(name)!, last.get(name) === command) : command.value;
      const own = command.names.filter((name) => listFor(name) !== command.value);
      if (!own.length) continue;
      const others = command.names.filter((name) => !own.includes(name));
      const lines = own.flatMap((name) => commandWith(edits, command, [name], styleList(listFor(name))));
      edits.rewrite(command, [...commandWith(edits, command, others), ...lines]);
    }
    const added = [...changes].flatMap(([name, change]) => {
      const list = last.has(name) ? '' : changedStyle('', change, true);
      return list ? `${keyword} ${name} ${styleList(list)}` : [];
    });
    sheet.appendLooks(edits, added);
  });
}

/** Gives nodes their classes, links and styles. `read` gives the looks that the text has at the time. */
export function patchLooks(sheet: Sheet, read: () => Looks, wanted: Looks, syntax: LookSyntax, notes: Notes): void {
  const changesNow = (): Map<string, StyleChange> => {
    const now = read();
    const changed = [...wanted].filter(([name, { style }]) => style !== (now.get(name) ?? NO_LOOK).style);
    return new Map(changed.map(([name, { style }]) => [name, changeOfStyle(now.get(name)?.style ?? '', style)]));
  };
  patchClicks(sheet, read(), wanted);
  patchClasses(sheet, read(), wanted, syntax);
  restyle(sheet, 'style', changesNow(), (list) => syntax.styleList?.(list) ?? list);
  for (const [name, change] of changesNow())
    if ([...change.values()].includes(undefined))
      notes.add('In the text, a node has the look that a class or the theme gives it', wanted.get(name)!.owner);
}
