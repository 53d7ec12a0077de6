// The one way in which every algorithm is called.
import { fork } from 'node:child_process';
import { seededGraph } from './seeded-graphs.mjs';

/** A layout is stopped after this long. No target rests on dagre's time, so it is not waited for as long. */
const LIMITS_MS = { usual: 30_000, dagre: 10_000 };
const OPTIONS = { line: 'step', keep: 'none' };

/** Runs `layoutDiagram` in a process of its own, one diagram at a time. */
export class Layouts {
  #child;
  #profile;

  /** With a `profile`, the process saves its CPU profile under that path when it is closed. */
  constructor(profile) {
    this.#profile = profile;
  }

  /** Resolves to the new `diagram` with the `wall` time of the call and the `engine`'s part of it, or to why it `stopped`. */
  layOut(diagram, options) {
    const execArgv = this.#profile ? ['--cpu-prof', '--cpu-prof-dir=.', `--cpu-prof-name=${this.#profile}`] : [];
    const child = (this.#child ??= fork(new URL('child.mjs', import.meta.url), { execArgv }));
    return new Promise((resolve) => {
      const end = (outcome) => {
        clearTimeout(timer);
        child.off('message', hear).off('exit', crash);
        resolve(outcome);
      };
      const stop = (outcome) => {
        child.kill('SIGKILL');
        this.#child = undefined;
        end(outcome);
      };
      const hear = ({ failure, ...outcome }) => end(failure ? { stopped: 'fails', failure } : outcome);
      const crash = () => stop({ stopped: 'crashes' });
      const limit = LIMITS_MS[options.algorithm] ?? LIMITS_MS.usual;
      const timer = setTimeout(stop, limit, { stopped: `> ${limit / 1000} s`, limit });
      child
        .on('message', hear)
        .on('exit', crash)
        .send({ diagram, options: { ...OPTIONS, ...options } });
    });
  }

  close() {
    this.#child?.disconnect();
  }
}

/** One call in a fresh process. Two nodes are laid out before it, so that loading the algorithm is not on the clock. */
export async function measureTime({ adapter: algorithm, n, view: family, profile }) {
  const layouts = new Layouts(profile && `${profile}.cpuprofile`);
  await layouts.layOut(seededGraph('chain', 2), { algorithm });
  const outcome = await layouts.layOut(seededGraph(family, n), { algorithm });
  layouts.close();
  return { ...outcome, diagram: undefined };
}
