import type { InputContext } from '../../core/input/input-context.js';
import { toText } from '../../core/model/fields.js';
import { isObject } from '../../core/model/json.js';
import { isPage } from '../../core/model/structure.js';
import type { View } from '../../core/view/view.js';
import { wordsFor } from '../../core/view/words.js';

/** The first page has its name in `meta`. A page with no name goes by its number. */
function nameOfScope({ scene, scopes, host }: View): string {
  const { nodes, meta } = scene.store;
  if (scopes.path.length)
    return nodes.get(scopes.path.at(-1)!)?.label || nodes.get(scopes.current!)?.label || wordsFor(host, 'subgraph');
  const named = scopes.current === undefined ? meta.firstPage : nodes.get(scopes.current);
  const label = isObject(named) ? toText(named.label) : undefined;
  if (label) return label;
  const pages = [...nodes].filter(isPage);
  if (!pages.length) return toText(meta.title) || host.settings.messages.diagram;
  return wordsFor(host, 'page-name', { number: pages.findIndex(({ id }) => id === scopes.current) + 2 });
}

/** Joins the scope on show to what a person is doing. `reflect` updates the canvas's `scope`; `stop` drops a gesture. */
export function followScope({ view, announcer, cursor }: InputContext, reflect: () => void, stop: () => void): void {
  const { scopes, layers } = view;
  scopes.beforeChange.push(() => {
    // Leaving a field keeps what was typed in it, and the focus must not go with a node's element.
    if (layers.surface.matches(':focus-within')) layers.surface.focus({ preventScroll: true });
    layers.world.querySelector<HTMLElement>(':focus')?.blur();
    stop();
    cursor.clear();
  });
  const announce = (): void =>
    announcer.say(scopes.path.length ? 'in-subgraph' : 'at-scope', { name: nameOfScope(view) });
  scopes.afterChange.push(reflect, () => view.isReady && announce());
  scopes.onRefusal = reflect;
}
