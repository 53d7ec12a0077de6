import { getContext } from 'svelte';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { CANVAS } from '../common.js';

/** The canvas around a component. `current` is `undefined` until that is mounted, and on a server. */
export function getCanvas<N = unknown, E = unknown>(): { readonly current: FlowCanvas<N, E> | undefined } {
  return getContext<{ current: FlowCanvas<N, E> } | undefined>(CANVAS) ?? { current: undefined };
}
