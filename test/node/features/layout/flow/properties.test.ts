import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { runJob } from '../../../../../src/features/layout/engines/flow.js';
import type { Job } from '../../../../../src/features/layout/job/job.js';
import { crossingsOf, faultsOf, settled, spanOf } from './faults.js';
import { entryOf, exitOf, jobOf, jobs, nodeOf, portOf, settings, type Trait, TRAITS, trees } from './jobs.js';

const run = (job: Job) => runJob(job, () => {});
const forAll = (all: fc.Arbitrary<Job>, check: (job: Job) => Promise<void>, numRuns = 100) =>
  fc.assert(fc.asyncProperty(all, check), { seed: 23, numRuns });

const MIXES: Record<string, readonly Trait[]> = {
  'nodes of all sizes': [],
  'cycles and loops': ['cycles', 'margins'],
  'ports on all sides': ['cycles', 'ports'],
  'labels and markers': ['cycles', 'labels', 'rooms', 'margins'],
  ranks: ['cycles', 'ranks', 'labels'],
  'nested groups': ['cycles', 'groups', 'groupEdges', 'labels'],
  'groups with their own direction': ['cycles', 'groups', 'directions', 'ports'],
  'pools with lanes': ['cycles', 'pools', 'labels'],
  'everything at once': TRAITS,
};

describe('flow, on random jobs', () => {
  for (const [name, traits] of Object.entries(MIXES)) {
    it(`draws a picture with no fault: ${name}`, () =>
      forAll(jobs(traits), async (job) => void expect(faultsOf(job, await run(job))).to.deep.equal([])));
  }

  it('gives the same result each time, and leaves the job as it was', () =>
    forAll(jobs(TRAITS), async (job) => {
      const [first, second] = [structuredClone(job), structuredClone(job)];
      expect(await run(first)).to.deep.equal(await run(second));
      expect(first).to.deep.equal(structuredClone(job));
    }));

  it('draws a tree with no crossing, and children in the order of the document', () =>
    forAll(trees, async (job) => {
      const result = await run(job);
      expect(crossingsOf(job, result)).to.equal(0);
      const placeOf = (index: number) => spanOf(result.boxes[index], job.settings.direction).low;
      for (const parent of job.nodes.keys()) {
        const places = job.edges.filter(({ source }) => source === parent).map(({ target }) => placeOf(target));
        expect(places).to.deep.equal(places.toSorted((a, b) => a - b));
      }
    }));

  it('puts nodes in the order of the ports that they are joined to', () => {
    const rows = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 2 });
    const tables = fc.tuple(rows, rows, settings).map(([ins, outs, chosen]) => {
      const table = nodeOf('table', { width: 200, height: 200 });
      const [entry, exit] = [entryOf(chosen.direction), exitOf(chosen.direction)];
      const edges = [
        ...ins.map((row, at) => ({ source: 1 + at, target: 0, targetPort: portOf(table, entry, row, 7) })),
        ...outs.map((row, at) => ({ source: 0, target: 1 + ins.length + at, sourcePort: portOf(table, exit, row, 7) })),
      ];
      return jobOf([table, ...edges.map((_, at) => nodeOf(`n${at}`))], edges, chosen);
    });
    return forAll(tables, async (job) => void expect(crossingsOf(job, await run(job))).to.equal(0));
  });

  it('moves nothing when it is stable and nothing has changed', () =>
    forAll(jobs(TRAITS), async (job) => {
      const again = settled(job, await run(job));
      const result = await run(again);
      expect(faultsOf(again, result)).to.deep.equal([]);
      const moved = again.nodes.filter(
        ({ x, y }, at) => Math.hypot(result.boxes[at].x - x, result.boxes[at].y - y) > 1,
      );
      expect(moved).to.deep.equal([]);
    }));
});
