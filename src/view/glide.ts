import { easingCurve } from '../geometry/easing.js';
import { interpolate, type Viewport } from '../geometry/viewport.js';
import { checkFinite } from '../model/errors.js';
import type { Camera } from './camera.js';
import type { Frames } from './frames.js';
import type { MoveOptions } from './navigator.js';

/** Moves the camera over time. Resolves when it is there, or when `signal` calls it off. */
export async function glide(
  camera: Camera,
  frames: Frames,
  to: Viewport,
  { duration = 0, easing }: MoveOptions,
  signal: AbortSignal,
): Promise<void> {
  const curve = easingCurve(easing);
  if (signal.aborted) return;
  const from = camera.viewport;
  const release = camera.hold();
  let time = 0;
  return new Promise((resolve, reject) => {
    const stop = (): void => {
      signal.removeEventListener('abort', stop);
      stopTicking();
      release();
      resolve();
    };
    const stopTicking = frames.tick((elapsed) => {
      time += elapsed;
      try {
        const progress = time < duration ? curve(time / duration) : 1;
        checkFinite({ 'What an easing function returns': progress });
        camera.set(time < duration ? interpolate(from, to, progress) : to);
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
        time = duration;
      }
      if (time >= duration) stop();
      return time < duration;
    });
    signal.addEventListener('abort', stop);
  });
}
