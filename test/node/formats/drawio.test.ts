import { expect } from 'chai';
import { describe, it } from 'node:test';
import { deflateRawSync } from 'node:zlib';
import { themed } from '../../../src/formats/common/colors.js';
import { read, refusal } from '../../support/formats.js';

const model = (cells) =>
  `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells}</root></mxGraphModel>`;
const vertex = (id, style, value = '', [x, y, width, height] = [0, 0, 120, 60], parent = 1) =>
  `<mxCell id="${id}" value="${value}" style="${style}" vertex="1" parent="${parent}"><mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry"/></mxCell>`;
const packed = (xml) => deflateRawSync(encodeURIComponent(xml)).toString('base64');
const ONE = model(vertex('a', '', 'Zoë'));

describe('drawio', () => {
  it('keeps groups, shapes, colours and data, and makes text of HTML', async () => {
    const { node } = await read(
      model(
        vertex('g', 'swimlane;', 'Lane', [100, 50, 400, 300]) +
          vertex(
            'a',
            'rhombus;html=1;fillColor=#dae8fc;strokeColor=#6c8ebf;dashed=1;',
            '&lt;b&gt;A&lt;/b&gt;&lt;div&gt;b&amp;nbsp;c&lt;/div&gt;',
            [10, 40, 160, 100],
            'g',
          ) +
          vertex('p', 'text;', '&lt;b&gt;', [600, 0, 80, 30]) +
          '<object id="o" label="%owner%" owner="ops" placeholders="1"><mxCell vertex="1" parent="1"><mxGeometry x="700" width="80" height="40" as="geometry"/></mxCell></object>',
      ),
    );
    expect(node.a).to.deep.include({
      parent: 'g',
      x: 10,
      label: 'A',
      description: 'b c',
      shape: { name: 'decision', radius: 0 },
      borderColor: themed('#6c8ebf'),
      stroke: 'dashed',
    });
    expect([node.g.group, node.p.label, node.p.shape, node.o.label, node.o.data]).to.eql([
      true,
      '<b>',
      'text',
      'ops',
      { owner: 'ops' },
    ]);
  });

  it("counts an edge's points from its group, and takes the vertices on it as labels", async () => {
    const edge = `<mxCell id="e" edge="1" parent="g" source="a" style="edgeStyle=orthogonalEdgeStyle;exitX=1;exitY=0.5;startArrow=diamond;startFill=0;endArrow=ERmany;"><mxGeometry relative="1" as="geometry"><mxPoint x="300" y="200" as="targetPoint"/><Array as="points"><mxPoint x="200" y="30"/></Array></mxGeometry></mxCell>`;
    const label =
      '<mxCell id="l" value="1..n" vertex="1" parent="e"><mxGeometry x="-0.5" relative="1" as="geometry"/></mxCell>';
    const { nodes, edges } = await read(
      model(vertex('g', 'group', '', [100, 50, 400, 300]) + vertex('a', '', '', undefined, 'g') + edge + label),
    );
    expect(nodes).to.have.length(2);
    expect(edges[0]).to.deep.include({
      line: 'step',
      targetPoint: { x: 400, y: 250 },
      label: '1..n',
      labelAt: { distance: 0.25 },
      markerStart: { name: 'diamond', hollow: true },
      markerEnd: 'many',
    });
    expect(edges[0].sourceAnchor.name).to.equal('right');
    expect(edges[0].waypoints[0]).to.include({ x: 300, along: 'y' });
  });

  it('leaves text at its own size and place, and sinks a frame under what it surrounds', async () => {
    const { node } = await read(
      model(
        vertex('frame', '', 'Zone', [0, 0, 400, 300]) +
          vertex('small', '', 'Some words that are long', [20, 40, 70, 36]) +
          vertex('dot', 'ellipse', 'Order received', [200, 40, 20, 20]),
      ),
    );
    expect([node.frame.z, node.frame.labelPosition, node.dot.labelPosition]).to.eql([-1, undefined, undefined]);
    expect(node.small.fontSize).to.equal(12);
  });

  it('reads compressed pages, the clipboard, and pictures that hold a diagram', async () => {
    const file = `<mxfile><diagram name="Empty"/><diagram name="Two">${packed(ONE)}</diagram></mxfile>`;
    const chunk = Buffer.from(`tEXtmxfile\0${encodeURIComponent(ONE)}`);
    const length = Buffer.alloc(4);
    length.writeUInt32BE(chunk.length - 4);
    const png = Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), length, chunk, Buffer.alloc(4)]);
    const svg = `<svg content="${ONE.replaceAll('<', '&lt;').replaceAll('"', '&quot;')}"/>`;
    expect(await read(file)).to.deep.include({ nodes: [], pages: ['Empty', 'Two'] });
    for (const [input, options] of [[file, { page: 'Two' }], [encodeURIComponent(ONE)], [png], [svg]])
      expect((await read(input, options)).node.a.label).to.equal('Zoë');
  });

  it('fetches no picture, and says so', async () => {
    const { node, warnings } = await read(model(vertex('a', 'shape=image;image=https://example.org/a.png')));
    expect([node.a.shape.name, warnings.length]).to.eql(['general.placeholder', 1]);
  });

  it('names the line of broken XML, and a damaged page', async () => {
    expect((await refusal(read('\n<mxfile>\n<diagram>\n</mxfile>'))).message).to.match(/^Line 4: the XML is broken/);
    expect(
      (await refusal(read(`<mxfile><diagram name="P">${packed(ONE).slice(0, 60)}</diagram></mxfile>`))).message,
    ).to.contain('"P" is damaged');
  });

  it('reads references, and refuses tags and quotes that do not match', async () => {
    const { node } = await read(
      `<?xml version="1.0"?><!-- a -->${model(vertex('a', '', '&#x1F600;&#10;&amp;lt;\tb'))}`,
    );
    expect(node.a.label).to.equal('😀\n&lt; b');
    for (const text of [
      ONE.slice(0, -9),
      ONE + ONE,
      ONE.replace('Zoë"', 'Zoë'),
      ONE.replace('Zoë', 'A & B'),
      ONE.replace('Zoë', '&#x110000;'),
      ONE.replace('vertex="1"', 'vertex=1'),
      ONE.replace('vertex="1"', 'id="b" vertex="1"'),
      ONE.replace('<mxGeometry', '<mxGeo;metry'),
    ])
      expect((await refusal(read(text))).message, text).to.contain('the XML is broken');
  });

  it('refuses a label of tags that are never closed', async () => {
    expect((await refusal(read(model(vertex('a', 'html=1', '&lt;b&gt;'.repeat(2000)))))).code).to.equal('too-deep');
  });

  it('expands no entity', async () => {
    for (const entity of ['"ha"', 'SYSTEM "secret.txt"']) {
      const error = await refusal(
        read(`<?xml version="1.0"?><!DOCTYPE mxfile [<!ENTITY e ${entity}>]>${model(vertex('a', '', '&e;'))}`),
      );
      expect(error.message).to.contain('&e;');
    }
  });

  it('stops unpacking at the limit', async () => {
    const bomb = deflateRawSync(Buffer.alloc(70 * 1024 * 1024, 32)).toString('base64');
    expect((await refusal(read(`<mxfile><diagram>${bomb}</diagram></mxfile>`))).code).to.equal('too-large');
  });
});
