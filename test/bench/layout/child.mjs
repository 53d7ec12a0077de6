// A process that lays out each diagram that it is sent, so that a layout which never ends can be stopped.
import { ENGINES } from '../../../dist/features/layout/engines.js';
import { layoutDiagram } from '../../../dist/layout.js';

/** The time in engines, which leaves out what all algorithms share: reading, measuring and changing the document. */
let engine;
for (const source of new Set(ENGINES.values())) {
  const { load } = source;
  const runJob = async (job, progress) => {
    const [loaded, start] = [await load(), performance.now()];
    return loaded.runJob(job, progress).finally(() => (engine += performance.now() - start));
  };
  source.load = async () => ({ runJob });
}

process.on('message', async ({ diagram, options }) => {
  try {
    engine = 0;
    const start = performance.now();
    const laid = await layoutDiagram(diagram, options);
    process.send({ wall: performance.now() - start, engine, diagram: laid });
  } catch (error) {
    process.send({ failure: error.message });
  }
});
