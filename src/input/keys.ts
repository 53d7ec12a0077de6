import type { Extensions, KeyBinding } from './extensions.js';
import type { Workspace } from './workspace.js';

const MOD_NAMES = ['mod', 'ctrl', 'control', 'meta', 'cmd'];

function spell(key: string, mod: boolean, alt: boolean, shift: boolean): string {
  // Whether a sign or a digit needs Shift depends on the layout, so there it does not count.
  const countsShift = shift && (key.length > 1 || /\p{L}/u.test(key));
  return [mod && 'mod', alt && 'alt', countsShift && 'shift', key].filter(Boolean).join('+');
}

function spellBinding(combination: string): string {
  const parts = combination.toLowerCase().split(/\+(?!$)/);
  const key = parts.pop()!;
  return spell(
    key,
    parts.some((part) => MOD_NAMES.includes(part)),
    parts.includes('alt'),
    parts.includes('shift'),
  );
}

/** The typed Latin letter decides. In other scripts, and for digits, the key's position stands in. */
function keyOf({ key, code }: KeyboardEvent): string {
  if (key === ' ') return 'space';
  const isForeign = key.length === 1 && key > '~';
  const position = /^Digit(\d)$/.exec(code) ?? (/\p{Script=Latin}/u.test(key) ? null : /^Key(\w)$/.exec(code));
  return ((isForeign && position?.[1]) || key).toLowerCase();
}

export function bindingFor(extensions: Extensions, event: KeyboardEvent): KeyBinding {
  const pressed = spell(keyOf(event), event.ctrlKey || event.metaKey, event.altKey, event.shiftKey);
  const bindings = extensions.all.flatMap(({ keys, keysUp }) =>
    Object.entries((event.type === 'keyup' ? keysUp : keys) ?? {}),
  );
  return bindings.findLast(([combination]) => spellBinding(combination) === pressed)?.[1] ?? null;
}

/** Runs the command that a key is bound to, and returns whether there was one that could run. */
export function runKey({ view, extensions }: Workspace, event: KeyboardEvent): boolean {
  const binding = bindingFor(extensions, event);
  if (!binding) return false;
  const { command, argument } = typeof binding === 'string' ? { command: binding, argument: undefined } : binding;
  const [focused] = event.composedPath() as Element[];
  view.navigator.steady();
  const hasRun = extensions.run(command, argument);
  // The command may have removed the node that had the focus.
  if (focused?.checkVisibility() === false) view.layers.surface.focus({ preventScroll: true });
  return hasRun;
}

/** Whether any of some chords is held, as in `alt+shift meta`. `also` names what the event cannot tell of. */
export function isHeld(chords: string, event: MouseEvent, also?: string | false): boolean {
  return chords
    .split(' ')
    .some((chord) => chord.split('+').every((key) => key === also || event[`${key as 'alt'}Key`]));
}
