import type { Notes } from '../../../common/notes.js';
import { changeOfStyle, commandWith, type StyleChange } from '../text/commands.js';
import { pairUp } from '../text/lists.js';
import { commandsIn, restyle } from '../text/looks.js';
import { setSettings } from './declarations.js';
import type { LinkForm } from './form.js';
import type { ChainEntry, ChartSheet } from './scan.js';

const endsOf = ({ from, to }: LinkForm): string => `${from}\n${to}`;
const allOf = ({ arrow, words, style, classes, isAnimated }: LinkForm): string =>
  [arrow, words, style, classes, isAnimated].join('\n');

/** What each link has become. A link has no id that lasts, so the most alike are taken for the same. */
export function partnersOf(old: readonly LinkForm[], wanted: readonly LinkForm[]): Map<LinkForm, LinkForm> {
  return pairUp(old, wanted, [
    (link) => `${endsOf(link)}\n${allOf(link)}`,
    (link) => `${endsOf(link)}\n${link.words}`,
    endsOf,
    (link) => `${[link.from, link.to].sort().join('\n')}\n${link.words}`,
    (link) => `${link.from}\n${allOf(link)}`,
    (link) => `${link.to}\n${allOf(link)}`,
  ]);
}

/** For each link of the text in turn: its id, if it has one, and its statement. */
export function placesOfLinks(sheet: ChartSheet): { id: string | undefined; entry: ChainEntry }[] {
  return sheet.parts.chains.flatMap((entry) => {
    const { steps, links } = entry.statement;
    return links.flatMap(({ id }, index) => {
      const [sources, targets] = [steps[index]!.length, steps[index + 1]!.length];
      return Array.from({ length: sources * targets }, (_, at) => ({
        id: at === (sources - 1) * targets ? id : undefined,
        entry,
      }));
    });
  });
}

/**
 * Gives `linkStyle` the numbers that its links have now. `numbers` has them by the numbers that they had. Mermaid
 * refuses a number before it has met that link, so the style of one that has moved further down goes to the end.
 */
export function renumberLinks(sheet: ChartSheet, numbers: readonly (number | undefined)[]): void {
  const places = placesOfLinks(sheet);
  sheet.edit((edits) => {
    const moved: string[] = [];
    for (const command of commandsIn(sheet, /^linkStyle$/)) {
      const names = command.names.flatMap((name) =>
        /^\d+$/.test(name) ? (numbers[Number(name)]?.toString() ?? []) : name,
      );
      const isLate = (name: string): boolean => (places[Number(name)]?.entry.start ?? 0) > command.start;
      if (String(names) === String(command.names) && !names.some(isLate)) continue;
      const early = names.filter((name) => !isLate(name));
      edits.rewrite(command, commandWith(edits, command, early));
      moved.push(...commandWith(edits, command, names.filter(isLate)));
    }
    sheet.appendLooks(edits, moved);
  });
}

const HIDING = ['stroke', 'stroke-width', 'opacity', 'display', 'visibility'];

function changeFor(now: LinkForm, wanted: LinkForm): StyleChange {
  if (wanted.edge.hidden) return new Map();
  const isShownAgain = now.edge.hidden === true || (now.edge.color === 'transparent' && now.style !== wanted.style);
  const shown = isShownAgain ? HIDING.map((name) => [name, undefined] as const) : [];
  return new Map([...shown, ...changeOfStyle(now.style, wanted.style)]);
}

/** `wanted` has, by its number, what each link of the text is to be. `read` gives them as they are at the time. */
export function patchLinkStyles(
  sheet: ChartSheet,
  read: () => readonly LinkForm[],
  wanted: readonly LinkForm[],
  notes: Notes,
): void {
  const changesNow = (): Map<string, StyleChange> => {
    const changes = read().map((link, index) => [String(index), changeFor(link, wanted[index]!)] as const);
    return new Map(changes.filter(([, change]) => change.size));
  };
  restyle(sheet, 'linkStyle', changesNow());
  // Taking a property away may have bared the one that an arrow, a class or `default` gives.
  const rest = changesNow();
  for (const change of rest.values())
    if (change.has('stroke-dasharray')) change.set('stroke-dasharray', change.get('stroke-dasharray') ?? '0');
  restyle(sheet, 'linkStyle', rest);
  for (const [index, change] of changesNow())
    if ([...change.values()].includes(undefined))
      notes.add('In the text, an edge has the look that a class or the theme gives it', wanted[Number(index)]!.owner);
}

/** `ids` has the id of each link of the text. A class may animate a link too, and then only a style can stop it. */
export function patchAnimations(
  sheet: ChartSheet,
  read: () => readonly LinkForm[],
  wanted: readonly LinkForm[],
  ids: readonly (string | undefined)[],
): void {
  const amiss = (): number[] =>
    read().flatMap(({ isAnimated }, index) => (isAnimated === wanted[index]!.isAnimated ? [] : index));
  const setStyles = (indexes: number[], value?: string): void =>
    restyle(sheet, 'linkStyle', new Map(indexes.map((index) => [String(index), new Map([['animation', value]])])));
  setStyles(amiss());
  const states = amiss().flatMap((index) => (ids[index] ? [[ids[index], wanted[index]!.isAnimated] as const] : []));
  setSwitches(sheet, new Map(states), ['animate', 'animation'], 'animate: true');
  setStyles(
    amiss().filter((index) => !wanted[index]!.isAnimated),
    'none',
  );
}

/** Turns on or off something that stands in `id@{ … }`. `settings` are the names that can say it, and `line` does. */
export function setSwitches(
  sheet: ChartSheet,
  states: ReadonlyMap<string, boolean>,
  settings: string[],
  line: string,
): void {
  if (!states.size) return;
  sheet.edit((edits, { mentions }) => {
    for (const id of states.keys())
      for (const { vertex, entry } of mentions.get(id) ?? []) {
        const names = [...(vertex.settings?.keys() ?? [])];
        if (!names.some((name) => settings.includes(name))) continue;
        const isAll = edits.slice(entry).startsWith(`${id}@{`) && entry.end === vertex.end;
        if (isAll && names.every((name) => settings.includes(name))) edits.remove(entry);
        else setSettings(edits, vertex, Object.fromEntries(settings.map((name) => [name, undefined])));
      }
    sheet.appendLooks(
      edits,
      [...states].flatMap(([id, isOn]) => (isOn ? `${id}@{ ${line} }` : [])),
    );
  });
}
