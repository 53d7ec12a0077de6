import { expect } from 'chai';
import { it } from 'node:test';

for (const entry of ['flow-elements/run', 'flow-elements/dist/cdn/run.js']) {
  it(`${entry} runs a graph in Node`, async () => {
    const [{ Graph }, { createRunner }] = await Promise.all([import('flow-elements/model'), import(entry)]);
    const runner = createRunner(new Graph({ nodes: [{ id: 'a', type: 'one' }] }), { one: async () => ({ out: 1 }) });
    await runner.settled;
    expect([runner.outputsOf('a'), globalThis.document]).to.eql([{ out: 1 }, undefined]);
  });
}
