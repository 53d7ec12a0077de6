import { getField } from '../../model/json.js';
import { mixColors } from '../../scene/tokens.js';
import { PLAIN_THEMES, SEEDS, type Seeds } from './seeds.js';

/** The declarations that follow from seeds, which may be any CSS colours. `isStark` draws every line in the text's colour. */
export function declarationsFor([scheme, background, text, accent]: Seeds, isStark = false): Record<string, string> {
  const toned = (percent: number): string => mixColors(text, percent, background);
  const line = (percent: number): string => (isStark ? text : toned(percent));
  return {
    'color-scheme': scheme,
    '--flow-background': background,
    '--flow-text-color': text,
    '--flow-accent': accent,
    '--flow-danger': scheme === 'light' ? '#be1e36' : '#ff96a3',
    '--flow-node-background': scheme === 'light' ? mixColors('#fff', 75, background) : toned(isStark ? 0 : 6),
    '--flow-node-border-color': line(19),
    '--flow-muted-color': line(72),
    '--flow-edge-color': line(54),
    '--flow-dot-color': toned(isStark ? 35 : 18),
  };
}

/** The declarations of one of the kit's themes, if there is one of that name. */
export function themeNamed(name: string): Record<string, string> | undefined {
  if (PLAIN_THEMES.includes(name)) return { 'color-scheme': name === 'auto' ? 'light dark' : name };
  const seeds = getField(SEEDS, name) as Seeds | undefined;
  return seeds && declarationsFor(seeds, name.startsWith('contrast'));
}

/** The CSS that gives a shadow root's host one of the kit's themes, if there is one of that name. */
export function themeStyles(name: string): string | undefined {
  const theme = themeNamed(name);
  const declarations = theme && Object.entries(theme).map((pair) => pair.join(':'));
  return declarations && `:host{${declarations.join(';')}}`;
}

/** The kit's themes. `auto`, `light` and `dark` come first, and have no `scheme`, since they only choose one. */
export function listThemes(): { name: string; scheme?: 'light' | 'dark' }[] {
  const seeded = Object.entries(SEEDS).map(([name, [scheme]]) => ({ name, scheme }));
  return [...PLAIN_THEMES.map((name) => ({ name })), ...seeded];
}
