import { FlowError, quote } from '../core/model/errors.js';
import { getField } from '../core/model/json.js';
import { declarationsFor } from '../core/view/themes/derive.js';
import { PLAIN_THEMES, SEEDS, type Seeds } from '../core/view/themes/seeds.js';
import { resolveColor } from './css-color.js';
import { PLAIN_FAMILY, TOKENS, type Paints } from './paints.js';

/** The paints of one of the kit's themes, with no DOM. */
export function themePaints(name = 'light'): Paints {
  const seeds = getField(SEEDS, name) as Seeds | undefined;
  if (!seeds && !PLAIN_THEMES.includes(name))
    throw new FlowError(
      'unknown-theme',
      `There is no theme ${quote(name)}. There are ${[...PLAIN_THEMES, ...Object.keys(SEEDS)].join(', ')}.`,
    );
  const theme = {
    isDark: (seeds?.[0] ?? name) === 'dark',
    variables: seeds ? declarationsFor(seeds, name.startsWith('contrast')) : {},
  };
  const known = new Map<string | undefined, ReturnType<Paints['resolve']>>();
  const resolve: Paints['resolve'] = (color) =>
    (known.has(color) ? known : known.set(color, resolveColor(color, theme))).get(color);
  const colors = Object.entries(TOKENS).map(([token, value]) => [token, resolve(value)]);
  return { ...(Object.fromEntries(colors) as Paints), resolve, fontFamily: PLAIN_FAMILY };
}
