import type { Extensions, Hooks } from './extensions.js';
import type { Gesture, Press } from './gesture.js';

/** Starts an extension's gesture. If that ever throws, it is reported and cancelled, and the pointer is free again. */
export function guardedGesture(
  extensions: Extensions,
  owner: Hooks,
  start: () => Gesture | undefined,
  defaults: Pick<Gesture, 'name' | 'cursor'> = {},
): Gesture | undefined {
  let gesture = extensions.guard(owner, 'a gesture', start);
  if (!gesture) return undefined;
  const { name = defaults.name, cursor = defaults.cursor, ids, autoPans } = gesture;
  const cancel = (): void => {
    extensions.guard(owner, 'a gesture', () => gesture?.cancel());
    gesture = undefined;
  };
  const step = (run: () => void): void => {
    const isInUse = extensions.all.includes(owner);
    if (!isInUse || !extensions.guard(owner, 'a gesture', () => (run(), true))) cancel();
  };
  return {
    name,
    cursor,
    ids,
    autoPans,
    cancel,
    move: (pointer) => step(() => gesture?.move(pointer)),
    end: () => step(() => gesture?.end()),
  };
}

/** The gesture of the latest extension that has one for a press. */
export function gestureFor(
  extensions: Extensions,
  hook: 'startDrag' | 'startClick',
  press: Press,
): Gesture | undefined {
  for (const each of extensions.having(hook).toReversed()) {
    const gesture = guardedGesture(extensions, each, () => each[hook]!(press));
    if (gesture) return gesture;
  }
  return undefined;
}
