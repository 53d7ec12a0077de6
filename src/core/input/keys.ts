import type { Extensions, KeyBinding } from './extensions.js';
import type { InputContext } from './input-context.js';

type Bindings = readonly (readonly [combination: string, binding: KeyBinding])[];

/** The combination that stands for every key that types text, and has no binding of its own. */
export const ANY_CHARACTER = 'AnyCharacter';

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
export function keyOf({ key, code, altKey, ctrlKey }: KeyboardEvent): string {
  if (key === ' ') return 'space';
  // With a Mac's Option key, a letter's key types another sign or an accent.
  if (altKey && !ctrlKey && /^Key\w$/.test(code) && !/^[a-z]$/i.test(key)) return code.slice(-1).toLowerCase();
  const isForeign = key.length === 1 && key > '~';
  const position = /^Digit(\d)$/.exec(code) ?? (/\p{Script=Latin}/u.test(key) ? null : /^Key(\w)$/.exec(code));
  return ((isForeign && position?.[1]) || key).toLowerCase();
}

/** Whether a text field would take the key as text, or as the start of some. */
export function typesText(event: KeyboardEvent): boolean {
  const { key, altKey, ctrlKey, metaKey } = event;
  if (!/^(\S|Dead|Process)$/u.test(key) || metaKey) return false;
  // Windows reports AltGr as Ctrl with Alt. Alt alone with a plain letter or digit is for the browser's menus.
  return altKey ? !/^\w$/.test(key) : !ctrlKey;
}

/** The command and the argument of a key binding, in either of its forms. */
export function commandOf(binding: KeyBinding): { command?: string; argument?: unknown } {
  return typeof binding === 'string' ? { command: binding } : (binding ?? {});
}

/** What a key is bound to by its own name. The last binding wins. */
export function findKeyBinding(bindings: Bindings, event: KeyboardEvent): KeyBinding {
  const pressed = spell(keyOf(event), event.ctrlKey || event.metaKey, event.altKey, event.shiftKey);
  return bindings.findLast(([combination]) => spellBinding(combination) === pressed)?.[1] ?? null;
}

function bindingsOf(extensions: Extensions, type: string): Bindings {
  return extensions.builtInFirst.flatMap(({ keys, keysUp }) =>
    Object.entries((type === 'keyup' ? keysUp : keys) ?? {}),
  );
}

export function bindingFor(extensions: Extensions, event: KeyboardEvent): KeyBinding {
  const bindings = bindingsOf(extensions, event.type);
  const forText = typesText(event) ? bindings.findLast(([combination]) => combination === ANY_CHARACTER) : undefined;
  return findKeyBinding(bindings, event) ?? forText?.[1] ?? null;
}

/** Runs the command that a key is bound to, and returns whether that has used the key up. */
export function runKey({ view, extensions }: InputContext, event: KeyboardEvent): boolean {
  const { command, argument } = commandOf(bindingFor(extensions, event));
  if (command === undefined) return false;
  const isText = !findKeyBinding(bindingsOf(extensions, event.type), event);
  const [focused] = event.composedPath() as Element[];
  view.navigator.steady();
  const hasRun = extensions.run(command, argument);
  // The command may have removed the node that had the focus.
  if (focused?.checkVisibility() === false) view.layers.surface.focus({ preventScroll: true });
  // A character goes on to the field that its command has opened.
  return hasRun && !isText;
}

/** Whether any of some chords is held, as in `alt+shift meta`. `also` names what the event cannot tell of. */
export function isHeld(chords: string, event: MouseEvent, also?: string | false): boolean {
  return chords
    .split(' ')
    .some((chord) => chord.split('+').every((key) => key === also || event[`${key as 'alt'}Key`]));
}
