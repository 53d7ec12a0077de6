import { expect } from 'chai';
import { describe, it } from 'node:test';
import { pairsOf, read, refusal } from '../../support/formats.js';

const CLEAN = 'source,target,label,cost\nZoë,"B €",pays,007\nZoë,Zoë,,\n';
const windows = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

describe('csv', () => {
  it('reads a list of edges, and keeps other cells as text', async () => {
    const reading = await read(CLEAN);
    expect([reading.format, pairsOf(reading), reading.warnings]).to.eql(['csv', ['Zoë>B €', 'Zoë>Zoë'], []]);
    expect(reading.edges[0]).to.deep.include({ label: 'pays', data: { cost: '007' } });
  });

  for (const [name, saved] of Object.entries({
    'a byte-order mark and CRLF': Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`),
    'UTF-16 and tabs': Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'Windows-1252': windows(CLEAN),
    'semicolons, in a Blob': new Blob([`sep=;\n${CLEAN.replaceAll(',', ';')}`]),
    'a title and empty rows': `Graph of payments, 2026\n,,,\n\n${CLEAN.replace('007\n', '007\n,,,\n\n')}`,
    'other headings and spaces': CLEAN.replace('source,target,label', 'FROM,To,Label').replaceAll(',', ', '),
  })) {
    it(`reads the same with ${name}`, async () => {
      expect((await read(saved)).diagram).to.eql((await read(CLEAN)).diagram);
    });
  }

  it('says when it has guessed the encoding', async () => {
    expect((await read(windows(CLEAN))).warnings[0]).to.contain('Windows-1252');
  });

  it('reads rows with a parent, by id or by name, in any order', async () => {
    const reading = await read(
      'Employee ID,Name,Reports To,Team\n2,Sales,1,\n1,Board,NULL,top\n3,Export,Sales,\n4,Lab,Research,',
    );
    expect(pairsOf(reading)).to.eql(['1>2', '2>3', 'Research>4']);
    expect([reading.node[1].label, reading.node[1].data, reading.meta.layout.algorithm]).to.eql([
      'Board',
      { Team: 'top' },
      'tree',
    ]);
    expect(reading.warnings).to.eql(['Added: a node for a parent that has no row ("Research").']);
  });

  for (const [text, message] of [
    ['a,b\n1,2', /^Line 1: "a,b" begins no diagram.*"source" and "target"/],
    ['source,target\na,b\n\nc,d,e', /^Line 4: it has more cells/],
    ['source,target\na,"b\nc,d', /^Line 2: a quoted cell/],
    ['source,target,Source\na,b,c', /^Line 1: two columns are headed "source"/],
    ['id,parent\na,\nb,a\na,b', /^Line 4: "a" is on line 2 too/],
    ['id,name,parent\n1,X,\n2,X,\n3,Y,X', /^Line 4: several rows are named "X"/],
  ])
    it(`refuses with ${message}`, async () => void expect((await refusal(read(text))).message).to.match(message));
});
