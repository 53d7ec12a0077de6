// An awareness state counts only if its clock is past the one at which it was last taken away.
import { removeAwarenessStates, type Awareness } from 'y-protocols/awareness';

/** Says this client's state again, with a later clock. */
export function renew(awareness: Awareness): void {
  awareness.setLocalState(awareness.getLocalState());
}

/** Drops the others' states, and their clocks, so that the same states are taken when they come again. */
export function forgetOthers(awareness: Awareness): void {
  const others = [...awareness.meta.keys()].filter((id) => id !== awareness.clientID);
  removeAwarenessStates(awareness, others, null);
  for (const id of others) awareness.meta.delete(id);
}
