import { interpolate, type Viewport } from '../geometry/viewport.js';
import type { Camera } from './camera.js';
import type { Frames } from './frames.js';
import type { MoveOptions } from './navigator.js';
import { tween } from './tween.js';

/** Moves the camera over time. Resolves when it is there, or when `signal` calls it off. */
export function glide(
  camera: Camera,
  frames: Frames,
  to: Viewport,
  options: MoveOptions,
  signal: AbortSignal,
): Promise<void> {
  const from = camera.viewport;
  const release = camera.hold();
  return tween(frames, options, signal, (progress) =>
    camera.set(progress === 1 ? to : interpolate(from, to, progress)),
  ).finally(release);
}
