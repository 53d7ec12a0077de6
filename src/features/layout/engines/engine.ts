import { FlowError, messageOf } from '../../../extend.js';
import { arrange } from '../job/arrange.js';
import type { Algorithm } from '../job/blocks.js';
import type { Engine, Job, WorkerMessage } from '../job/job.js';

/** How the names of the pool's workers begin. An engine that is merely imported in an app's own worker must not answer there. */
const WORKER_NAME = 'flow-layout-';
const REPORT_MS = 50;

/** An engine's file is a module to import, and also a worker's script. As that, it takes its jobs from messages. */
export function engineOf(algorithms: Readonly<Record<string, Algorithm>>): Engine['runJob'] {
  const runJob: Engine['runJob'] = (job, progress) => arrange(job, algorithms[job.settings.algorithm]!, progress);
  const scope = globalThis as unknown as Pick<Worker, 'addEventListener' | 'postMessage'> & { name?: string };
  if (!('WorkerGlobalScope' in scope) || !scope.name?.startsWith(WORKER_NAME)) return runJob;

  const say = (message: WorkerMessage): void => scope.postMessage(message);
  let due = 0;
  const report = (progress: number): void => {
    if (performance.now() < due) return;
    due = performance.now() + REPORT_MS;
    say({ progress });
  };
  scope.addEventListener('message', ({ data }) => {
    runJob(data as Job, report)
      .then((arrangement) => say({ arrangement }))
      .catch((error: unknown) =>
        say({ failure: messageOf(error), code: error instanceof FlowError ? error.code : '' }),
      );
  });
  scope.addEventListener('messageerror', () => say({ failure: 'its worker could not read the diagram', code: '' }));
  say({ progress: 0 });
  return runJob;
}
