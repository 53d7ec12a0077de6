// The list at the foot of each example. It lies outside the app, so counting renders nothing.

export const EVENTS = (
  'before-change change connect-start connect connect-end select gesture-start gesture-move gesture-end ' +
  'viewport-move viewport click dblclick contextmenu hover mount unmount render ready error'
)
  .split(' ')
  .map((name) => `flow-${name}`);

export function count(name: string, by = 1): void {
  const list = globalThis.document?.querySelector('#tally');
  if (!list) return;
  const item =
    list.querySelector<HTMLElement>(`[data-name="${name}"]`) ?? list.appendChild(document.createElement('li'));
  Object.assign(item.dataset, { name, count: Number(item.dataset['count'] ?? 0) + by });
}

export const hear = (event: Event): void => count(event.type);

/** A listener for every event, under the names that `rename` gives. */
export const listeners = (rename: (type: string) => string): Record<string, typeof hear> =>
  Object.fromEntries(EVENTS.map((type) => [rename(type), hear]));
