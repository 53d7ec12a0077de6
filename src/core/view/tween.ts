import { easingCurve, type Easing } from '../geometry/easing.js';
import { checkFinite } from '../model/errors.js';
import type { Frames } from './frames.js';
import type { MoveOptions } from './options/move.js';
import { eachFrame } from './ticking.js';

/** The kit's own names come first. Any other text is for CSS to read. */
function curveOf(easing: Easing | undefined): (t: number) => number {
  try {
    return easingCurve(easing);
  } catch (error) {
    if (!CSS.supports('animation-timing-function', easing as string)) throw error;
    const animation = new Animation(
      new KeyframeEffect(null, null, { duration: 1, fill: 'both', easing: easing as string }),
    );
    return (t) => {
      animation.currentTime = t;
      return animation.effect!.getComputedTiming().progress!;
    };
  }
}

/** Calls `show` in each frame with how far it has got, which is 1 at the end. Resolves then, or when `signal` aborts. */
export async function tween(
  frames: Frames,
  { duration = 0, easing }: MoveOptions,
  signal: AbortSignal,
  show: (progress: number) => void,
): Promise<void> {
  const curve = curveOf(easing);
  if (signal.aborted) return;
  let time = 0;
  return new Promise((resolve, reject) => {
    const stop = (): void => {
      signal.removeEventListener('abort', stop);
      stopTicking();
      resolve();
    };
    const stopTicking = eachFrame(frames, (elapsed) => {
      if (signal.aborted) return false;
      time += elapsed;
      try {
        const progress = time < duration ? curve(time / duration) : 1;
        checkFinite({ 'What an easing function returns': progress });
        show(progress);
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
