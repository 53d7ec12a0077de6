import plugin from 'tailwindcss/plugin';
import { declarationsFor, themeNamed } from './core/view/themes/derive.js';
import { SEEDS } from './core/view/themes/seeds.js';

interface Options {
  /** The theme of the whole page, and the one for people whose system is dark. */
  default?: string;
  dark?: string;
  /** Defines a theme of this name from three colours. */
  name?: string;
  scheme?: string;
  background?: string;
  text?: string;
  accent?: string;
}

function seeded({ name, scheme = 'light', background, text, accent }: Options): Record<string, string> {
  if (!background || !text || !accent || (scheme !== 'light' && scheme !== 'dark'))
    throw new Error(
      `flow-elements: the theme "${name}" needs a background, a text and an accent, and a scheme of light or dark.`,
    );
  return declarationsFor([scheme, background, text, accent]);
}

/** A Tailwind v4 plugin. It gives a class `flow-theme-…` for each theme. */
const themes: ReturnType<typeof plugin.withOptions<Options>> = plugin.withOptions<Options>((options = {}) => (api) => {
  const all = new Map(
    options.name ? [[options.name, seeded(options)]] : Object.keys(SEEDS).map((name) => [name, themeNamed(name)!]),
  );
  const named = (name: string): Record<string, string> => {
    const theme = all.get(name) ?? themeNamed(name);
    if (!theme) throw new Error(`flow-elements: there is no theme "${name}".`);
    return theme;
  };
  api.addUtilities(Object.fromEntries([...all].map(([name, theme]) => [`.flow-theme-${name}`, theme])));
  // The tokens go on the root, where a class further in overrides them. The scheme of the page itself is left alone.
  const everywhere = (name: string): Record<string, Record<string, string>> => {
    const { 'color-scheme': scheme, ...tokens } = named(name);
    return {
      ':root': tokens,
      'flow-editor:not([theme]), flow-canvas:not([theme], flow-editor *)': { 'color-scheme': scheme! },
    };
  };
  if (options.default) api.addBase(everywhere(options.default));
  if (options.dark) api.addBase({ '@media (prefers-color-scheme: dark)': everywhere(options.dark) });
});

export default themes;
