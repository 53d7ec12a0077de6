import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { read } from '../../support/formats.js';

const card = (id, more) => ({ id, type: 'text', x: 0, y: 0, width: 400, height: 300, ...more });
const TEXT = '## Seeds\n\nSow **thinly**, see [[Beds|the plan]].\n- [ ] peas\n- beans, $2 & up';

async function again(nodes, edit = () => {}) {
  const { diagram } = await read({ nodes, edges: [] });
  const copy = structuredClone(diagram);
  edit(copy.nodes[0]);
  const warnings = [];
  const written = JSON.parse(await writeDiagram(copy, 'json-canvas', { onWarning: (text) => warnings.push(text) }));
  return { shown: diagram.nodes[0], nodes: written.nodes, warnings };
}

describe("JSON Canvas's text", () => {
  it('shows as its words, and is written back as the Markdown that it was', async () => {
    const { shown, nodes, warnings } = await again([card('a', { text: TEXT })]);
    expect([shown.label, shown.description.split('\n')[0]]).to.eql(['Seeds', 'Sow thinly, see the plan.']);
    expect([nodes[0].text, warnings]).to.eql([TEXT, []]);
  });

  it('survives, whatever it is', async () => {
    const piece = fc.constantFrom(
      '# ',
      '*',
      '_',
      'a',
      ' ',
      '\n',
      '\n\n',
      '\\',
      '[x](y)',
      '- ',
      '&',
      '`',
      '<b>',
      '$',
      '\r\n',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 8 }), async (pieces) => {
        const text = pieces.join('');
        expect((await again([card('a', { text })])).nodes[0].text).to.equal(text);
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  it('keeps the Markdown of the lines that were not changed', async () => {
    const renamed = await again([card('a', { text: TEXT })], (node) => (node.label = 'Seeds *2'));
    expect([renamed.nodes[0].text, renamed.warnings]).to.eql([TEXT.replace('Seeds', 'Seeds \\*2'), []]);
    const longer = await again([card('a', { text: TEXT })], (node) => (node.description += '\n• leeks'));
    expect([longer.nodes[0].text, longer.warnings]).to.eql([`${TEXT}\n- leeks`, []]);
  });

  it('says when a changed line had a link', async () => {
    const edit = (node) => (node.description = node.description.replace('thinly', 'early'));
    const { warnings } = await again([card('a', { text: TEXT })], edit);
    expect(warnings).to.eql(['Not written: the links and emphasis of a line that was changed ("Seeds").']);
  });
});

describe('JSON Canvas', () => {
  it("keeps links, and the fields of Obsidian's plugins", async () => {
    const link = card('a', { type: 'link', url: 'https://example.com/', styleAttributes: { border: 'dashed' } });
    const { shown, nodes, warnings } = await again([link]);
    expect([shown.href, nodes, warnings]).to.eql([link.url, [link], []]);
  });
});
