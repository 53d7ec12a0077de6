import { expect } from 'chai';
import { describe, it } from 'node:test';
import { schemas } from '../../../src/core/model/fields.js';
import { wordsFor } from '../../../src/formats/common/loss-words.js';
import { writeDiagram } from '../../../src/formats.js';
import { read } from '../../support/formats.js';

async function written(diagram, format) {
  const warnings = [];
  const text = await writeDiagram(diagram, format, { onWarning: (warning) => warnings.push(warning) });
  return { text, warnings };
}

const ports = ['yes', 'no'].map((label) => ({ name: `${label}-port`, kind: 'out', label }));
const nodes = [
  { id: 'n1', label: 'Paid?', x: 0, y: 0, ports },
  { id: 'n2', label: 'Ship', x: 300, y: 0 },
  { id: 'n3', label: 'Remind', x: 300, y: 200 },
];

describe('what a format has no place for', () => {
  for (const format of ['mermaid', 'drawio', 'dot', 'json-canvas', 'csv']) {
    it(`keeps a decision's yes and no on their edges in ${format}`, async () => {
      const edges = [
        { source: 'n1', sourcePort: 'yes-port', target: 'n2' },
        { source: 'n1', sourcePort: 'no-port', target: 'n3' },
      ];
      const { text, warnings } = await written({ nodes, edges }, format);
      expect((await read(text)).edges.map(({ label }) => label)).to.eql(['yes', 'no']);
      expect(warnings.join()).not.to.contain('label');
    });

    it(`keeps a port's label beside the edge's own in ${format}`, async () => {
      const edges = [{ source: 'n1', sourcePort: 'yes-port', target: 'n2', label: 'today' }];
      const { text, warnings } = await written({ nodes, edges }, format);
      expect(text).to.contain('today').and.contain('yes');
      expect(warnings).to.include('Not written: the port label "no" ("Paid?").');
    });
  }

  it('is named in words, and by label', async () => {
    const diagram = {
      nodes: [...nodes, { id: 'n4', label: 'Secret\nplan', hidden: true, fill: 'red', owner: 7 }],
      edges: [{ id: 'e1', source: 'n2', target: 'n3', stroke: 'dashed' }],
    };
    expect((await written(diagram, 'csv')).warnings).to.eql([
      'Not written: the port labels "yes" and "no" ("Paid?").',
      'Not written: that a node is hidden, so it shows ("Secret plan").',
      'Not written: that an edge is dashed or dotted ("Ship → Remind").',
      'Not written: positions, ports and colours.',
      'Not written: the app\'s own fields ("owner").',
    ]);
  });

  it('does not name a node by an id that a program made up', async () => {
    const blank = ['gate', 'Xq3_hP0aZk-27'].map((id) => ({ id, href: '/a' }));
    expect((await written({ nodes: blank }, 'csv')).warnings).to.eql([
      `Not written: a node's link ("gate", "(no label)").`,
    ]);
  });

  it('has words for each field that no writer speaks of itself', () => {
    const spokenOf = {
      node: 'group layoutRoom laidOut stack rows columnWidths headerSize page nested socket definition instanceOf reroute',
      edge: 'source target sourcePoint targetPoint sourceLabel targetLabel parent',
    };
    for (const kind of ['node', 'edge']) {
      const wordless = [...schemas[kind].keys()].filter((field) => !wordsFor(`${kind}s`, field));
      expect(wordless).to.have.members(spokenOf[kind].split(' '));
    }
  });
});
