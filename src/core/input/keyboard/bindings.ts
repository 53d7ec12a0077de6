import type { Extension, KeyBinding } from '../extensions.js';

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
    [`Mod+${key}`, { command: 'resize', argument: { x, y } }],
    [`Mod+Shift+${key}`, { command: 'resize', argument: { x: x * 10, y: y * 10 } }],
  ]);
}

/** The keys that come with the tools. Copy, cut and paste are on the browser's own keys. */
export const TOOL_KEYS: Extension['keys'] = {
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
  Escape: 'back',
  C: 'connect',
  'Shift+C': { command: 'connect', argument: 'source' },
  M: 'pick-up',
  F2: 'rename',
  R: { command: 'rotate', argument: 1 },
  'Shift+R': { command: 'rotate', argument: -1 },
  U: 'leave-group',
  '[': 'collapse',
  ']': 'expand',
  'Mod+D': 'duplicate',
  'Mod+G': 'group',
  'Mod+Shift+G': 'ungroup',
  'Mod+]': 'to-front',
  'Mod+[': 'to-back',
  L: 'lock',
  'Shift+L': 'unlock',
};
