import { expect } from 'chai';
import { describe, it } from 'node:test';
import { pairsOf, read, refusal } from '../../support/formats.js';

const markdown = (...blocks) => blocks.map((block) => `Some words.\n\n\`\`\`mermaid\n${block}\n\`\`\`\n`).join('\n');
const [SEQUENCE, CHART] = ['sequenceDiagram\n  Ada->>Bob: Hello', 'flowchart LR\n  a --> b'];

describe('Markdown whose first block cannot be read', () => {
  it('gives the first that can, with a warning', async () => {
    const reading = await read(markdown(SEQUENCE, CHART, CHART));
    expect([pairsOf(reading), reading.pages.length, reading.warnings.length]).to.eql([['a>b'], 3, 1]);
    expect(reading.warnings[0]).to.match(/Block 2 of 3.*sequence/i);
  });

  it('is refused if that block is asked for, or none can be read', async () => {
    for (const reading of [() => read(markdown(SEQUENCE, CHART), { page: 0 }), () => read(markdown(SEQUENCE, 'pie'))])
      expect((await refusal(reading())).message).to.match(/sequence/i);
  });
});
