import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../../src/formats.js';
import { authored } from '../../../../src/formats/common/colors.js';
import { cellsIn } from '../../../support/drawio-files.js';
import { read } from '../../../support/formats.js';

const BOX = { x: 0, y: 0, width: 160, height: 80 };
const PAIR = [
  { id: 'a', label: 'A', ...BOX },
  { id: 'b', label: 'B', ...BOX, x: 400 },
];

async function written(diagram) {
  const warnings = [];
  const text = await writeDiagram(diagram, 'drawio', { onWarning: (warning) => warnings.push(warning) });
  return { ...(await read(text)), warnings, cells: cellsIn(text) };
}

describe('a record that did not come from draw.io', () => {
  it('reads back with its exact look', async () => {
    const look = {
      ...{ fill: '#ffcc00', borderColor: '#224466', borderWidth: 3, opacity: 0.5, textColor: '#aa0000' },
      ...{ fontSize: 15, fontFamily: 'Georgia', fontWeight: 'bold', fontStyle: 'italic', textDecoration: 'underline' },
      ...{ textAlign: 'right', verticalAlign: 'top', textWrap: 'none', textPadding: [9, 8, 7, 6], textUpright: true },
    };
    const { node, warnings } = await written({ nodes: [{ ...PAIR[0], ...look }] });
    const found = Object.keys(look).map((name) => [
      name,
      /olor|fill/.test(name) ? authored(node.a[name]) : node.a[name],
    ]);
    expect([Object.fromEntries(found), warnings]).to.eql([look, []]);
  });

  it('reads back with its description, its shape, its layer and the look of its rows', async () => {
    const shape = { name: 'general.trapezoid', size: 12, turn: 90 };
    const rows = [{ name: 'r', cells: ['x'], fontWeight: 'bold', textAlign: 'center' }];
    const { node, warnings } = await written({
      nodes: [
        { ...PAIR[0], label: '<A>', description: 'b & c', shape, layer: 'Top' },
        { ...PAIR[1], rows },
      ],
    });
    expect(node.a).to.deep.include({ label: '<A>', description: 'b & c', shape, layer: 'Top' });
    expect([node.b.rows, warnings]).to.eql([rows, []]);
  });

  it("keeps a decision's yes and no", async () => {
    const ports = ['yes', 'no'].map((name) => ({ name, kind: 'out', label: name }));
    const { edges } = await written({
      nodes: [{ ...PAIR[0], shape: 'decision', ports }, PAIR[1]],
      edges: ports.map(({ name }) => ({ source: 'a', sourcePort: name, target: 'b' })),
    });
    expect(edges.map(({ label }) => label)).to.eql(['yes', 'no']);
  });

  it('keeps an arrow that points back or both ways, and what is hidden', async () => {
    const ends = { source: 'a', target: 'b' };
    const { cells, warnings } = await written({
      nodes: [...PAIR, { id: 'c', ...BOX, hidden: true }],
      edges: [
        { id: 'back', ...ends, markerStart: 'classic', markerEnd: 'none' },
        { id: 'both', ...ends, bidirectional: true, label: 'asks', reverseLabel: 'answers' },
        { id: 'unseen', ...ends, hidden: true },
      ],
    });
    expect(cells.back.keys).to.include({ startArrow: 'classic', endArrow: 'none' });
    expect(cells.both.keys).to.include({ startArrow: 'classic', endArrow: 'classic' });
    expect([cells['both-reverse'].value, cells.c.visible, cells.unseen.visible, warnings]).to.eql([
      'answers',
      '0',
      '0',
      [],
    ]);
    expect(cells.c.box).to.eql([0, 0, 160, 80]);
  });

  it('lets no value add a key to its style', async () => {
    const evil = 'a;link=x';
    const shape = { name: 'general.placeholder', caption: evil };
    const { cells } = await written({ nodes: [{ ...PAIR[0], fontFamily: evil, fill: evil, textAlign: evil, shape }] });
    expect(cells.a.keys).not.to.have.property('link');
  });

  it('is named in a warning of what draw.io lacks', async () => {
    const { warnings } = await written({
      nodes: [
        { ...PAIR[0], shape: 'blob' },
        { ...PAIR[1], fill: 'var(--brand)' },
      ],
      edges: [{ source: 'a', target: 'b', markerEnd: { name: 'path', d: 'M0 0h4' } }],
    });
    expect(warnings).to.eql([
      'Written as a box: the shape blob, which draw.io lacks ("A").',
      'Not written: a colour that only the page\'s style sheet knows ("B").',
      'Written as a plain arrowhead: one that draw.io lacks ("A → B").',
    ]);
  });
});
