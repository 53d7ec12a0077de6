import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { pairsOf, read } from '../../support/formats.js';

const wordsOf = ({ nodes }) => nodes.map(({ label, description }) => [label, description]);
const STAFF = [
  ['Ada Obi', 'Director'],
  ['Bo Lind', 'Buyer'],
];

describe('a table of staff', () => {
  for (const text of [
    'Employee ID,Employee Name,Manager ID,Title\n1,Ada Obi,,Director\n2,Bo Lind,1,Buyer',
    'Employee,Manager,Job Title\nAda Obi,,Director\nBo Lind,Ada Obi,Buyer',
    'Emp ID;First Name;Last Name;Position;Manager Name\n1;Ada;Obi;Director;\n2;Bo;Lind;Buyer;Ada Obi',
    'Full Name,Role,Reports To\nAda Obi,Director,Ada Obi\nBo Lind,Buyer,Ada Obi',
    'id,name,title,manager_id\n1,Ada Obi,Director,1\n2,Bo Lind,Buyer,1',
  ]) {
    it(`shows names with titles under them, below one head: ${text.split('\n')[0]}`, async () => {
      const reading = await read(text);
      const [boss, buyer] = reading.nodes;
      expect([wordsOf(reading), pairsOf(reading), reading.warnings]).to.eql([STAFF, [`${boss.id}>${buyer.id}`], []]);
    });
  }

  it('shows the title where there is no name, and keeps it as data beside a description', async () => {
    expect(wordsOf(await read('id,parent,title\n1,,Director'))).to.eql([['Director', undefined]]);
    const { nodes } = await read('id,parent,name,title,description\n1,,Ada,Director,On leave');
    expect(nodes[0]).to.deep.include({ label: 'Ada', description: 'On leave', data: { title: 'Director' } });
  });
});

describe('a row of totals', () => {
  const TREE = 'ID,Name,Manager,Pay\n1,Ada,,90\n2,Bo,1,60\n';
  for (const row of ['Total,,,150', ',Total,,150', 'Grand Total,2,1,150', 'Total: 2 employees', 'SUMME,,,"150,00 €"']) {
    it(`is left out of a tree, with a warning: ${row}`, async () => {
      const reading = await read(TREE + row);
      expect([reading.nodes.map(({ label }) => label), pairsOf(reading)]).to.eql([['Ada', 'Bo'], ['1>2']]);
      expect(reading.warnings.join()).to.match(/^Left out: a row of totals \("(Grand )?(Total|SUMME)/);
    });
  }

  it('is left out of a list of edges', async () => {
    const reading = await read('from,to,amount\nSun,Grid,4\nTotal,,4');
    expect([reading.nodes.length, reading.warnings]).to.eql([2, ['Left out: a row of totals ("Total 4").']]);
  });

  it('is a node where other nodes are joined to it', async () => {
    for (const text of ['name,parent\nTotal,\nRent,Total', 'from,to\nTotal,Rent', 'name,parent\nRent,\nTotal,Rent']) {
      const { nodes, edges, warnings } = await read(text);
      expect([nodes.length, edges.length, warnings], text).to.eql([2, 1, []]);
    }
  });
});

describe('writing CSV', () => {
  it('quotes a cell that holds any separator', async () => {
    const nodes = ['a;b', 'a\tb', 'a|b', 'a,b', 'ab'].map((id) => ({ id }));
    const rows = (await writeDiagram({ nodes }, 'csv')).trim().split('\r\n').slice(1);
    expect(rows).to.eql(['"a;b",,,,', '"a\tb",,,,', '"a|b",,,,', '"a,b",,,,', 'ab,,,,']);
  });
});
