import type { KeyBinding } from '../extensions.js';

const ARROWS = {
  ArrowLeft: [-1, 0, 'left'],
  ArrowRight: [1, 0, 'right'],
  ArrowUp: [0, -1, 'up'],
  ArrowDown: [0, 1, 'down'],
} as const;

const goTo = (argument: string): KeyBinding => ({ command: 'go-to', argument });

function arrows(): [string, KeyBinding][] {
  return Object.entries(ARROWS).flatMap(([key, [x, y, way]]): [string, KeyBinding][] => [
    [key, { command: 'step', argument: { x, y } }],
    [`Shift+${key}`, { command: 'step', argument: { x: x * 10, y: y * 10 } }],
    [`Alt+${key}`, goTo(way)],
  ]);
}

/** The keys that every canvas starts with. Features add their own. */
export const STOCK_KEYS: Readonly<Record<string, KeyBinding>> = {
  Delete: 'delete',
  Backspace: 'delete',
  Escape: 'back',
  'Mod+A': 'select-all',
  'Mod+Z': 'undo',
  'Mod+Shift+Z': 'redo',
  'Mod+Y': 'redo',
  '+': 'zoom-in',
  '=': 'zoom-in',
  '-': 'zoom-out',
  'Mod++': 'zoom-in',
  'Mod+=': 'zoom-in',
  'Mod+-': 'zoom-out',
  '0': 'zoom-reset',
  'Mod+0': 'zoom-reset',
  F: 'fit',
  ...Object.fromEntries(arrows()),
  N: goTo('next'),
  'Shift+N': goTo('previous'),
  Home: goTo('first'),
  End: goTo('last'),
  E: goTo('next-edge'),
  'Shift+E': goTo('previous-edge'),
  P: goTo('next-port'),
  'Shift+P': goTo('previous-port'),
  H: goTo('next-handle'),
  'Shift+H': goTo('previous-handle'),
  Enter: 'choose',
  'Shift+Enter': { command: 'choose', argument: 'add' },
  C: 'connect',
  'Shift+C': { command: 'connect', argument: 'source' },
  M: 'pick-up',
  'Mod+]': 'to-front',
  'Mod+[': 'to-back',
  L: 'lock',
  'Shift+L': 'unlock',
};
