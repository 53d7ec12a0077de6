import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { readDiagram } from '../../../src/formats.js';
import { textOfHtml } from '../../../src/formats/common/html-text.js';
import { loadHtmlFor, textOfLabel } from '../../../src/formats/common/label-html.js';

const PLAIN = [
  'a',
  'b c',
  ' ',
  '\n',
  '\t',
  '\u00a0',
  '<br>',
  '<BR />',
  '&#35;',
  '&#60;',
  '&#38;',
  '>',
  '< ',
  '& ',
  '<3',
  '<= ',
];
const labelsOf = (pieces: string[]) => fc.array(fc.constantFrom(...pieces)).map((all) => all.join(''));
const expectAsParsed = (pieces: string[]) =>
  fc.assert(
    fc.property(labelsOf(pieces), (html) => void expect(textOfLabel(html)).to.equal(textOfHtml(html))),
    { seed: 1, numRuns: 1000 },
  );

// The parser stays once it has come, so the order of these matters.
describe('the HTML of a label', () => {
  it('is read without the parser as it is with it, if it has only breaks and signs', () => expectAsParsed(PLAIN));

  it('does not have the parser fetched for arrows, colours, breaks and generic types', async () => {
    await readDiagram('flowchart LR\n a["x<br>y"] <--> b & c\n classDef hot fill:#f96,stroke:#333;');
    const { diagram } = await readDiagram('classDiagram\n class List~int~');
    expect([diagram.nodes[0].label, textOfLabel('&hearts;')]).to.eql(['List<int>', '&hearts;']);
  });

  it('has it fetched for an entity', async () => {
    expect((await readDiagram('flowchart LR\n a["#hearts;"]')).diagram.nodes[0].label).to.equal('♥');
  });

  it('is read whole once the parser has come', async () => {
    await loadHtmlFor('<b>');
    expectAsParsed([...PLAIN, '<b>', '</b>', '<p>', '&amp;', '&#9829;', '<', '&']);
  });
});
