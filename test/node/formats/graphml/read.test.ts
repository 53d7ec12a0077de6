import { expect } from 'chai';
import { describe, it } from 'node:test';
import { detectFormat } from '../../../../src/formats.js';
import { authored } from '../../../../src/formats/common/colors.js';
import { drawnLines, textOfLine } from '../../../support/drawn-lines.js';
import { pairsOf, read, refusal } from '../../../support/formats.js';
import { CLASS, edge, graphml, group, label, node, PLAIN, realizer, shape, table } from './files.js';

const open = (...parts) => read(graphml(parts.join('')));
const placeOf = ({ parent, x, y }) => [parent, x, y];

describe('plain GraphML', () => {
  it('is told by its root, whatever comes before that', () => {
    const prolog = '<?xml version="1.0"?>\n<!-- Saved today -->\n<!DOCTYPE graphml SYSTEM "graphml.dtd">\n';
    for (const text of [PLAIN, prolog + PLAIN, '<g:graphml xmlns:g="g"/>'])
      expect(detectFormat(text)).to.equal('graphml');
  });

  it('has its keys in data, with their types and defaults', async () => {
    const { node, edges, meta, warnings } = await read(PLAIN);
    expect(node.a).to.eql({ id: 'a', label: 'Ayr', data: { coast: true, people: 46000 } });
    expect(node.b.data).to.eql({ coast: false, description: 'A spa' });
    expect(edges.map(({ label, markerEnd, data }) => [label, markerEnd, data.weight])).to.eql([
      ['road', undefined, 1.5],
      [undefined, 'none', 1],
    ]);
    expect([meta.title, meta.layout.algorithm, warnings]).to.eql(['Towns', 'flow', []]);
  });

  it('has no heads and a layout by forces if it is undirected', async () => {
    const { edges, meta } = await read(PLAIN.replace('"directed"', '"undirected"'));
    expect([edges[0].markerEnd, meta.layout.algorithm]).to.eql(['none', 'force']);
  });

  it("has Gephi's colours, and its places with y upwards", async () => {
    const keys = [...'xyrgb'].map((id) => `<key id="${id}" for="node" attr.name="${id}" attr.type="float"/>`).join('');
    const dot = (id, ...values) =>
      `<node id="${id}">${values.map((value, index) => `<data key="${'xyrgb'[index]}">${value}</data>`).join('')}</node>`;
    const { node } = await read(graphml(dot('a', 0, 0, 200, 0, 0) + dot('b', 400, 300, 0, 0, 200), keys));
    expect([node.b.x - node.a.x, node.b.y - node.a.y, node.a.color, node.a.data]).to.eql([
      400,
      -300,
      'rgb(200,0,0)',
      undefined,
    ]);
  });

  it("takes repeated ids of edges for a multigraph's keys", async () => {
    const edges = ['a b 0', 'a b 1', 'b a 0'].map((each) =>
      each.replace(/(.) (.) (.)/, '<edge source="$1" target="$2" id="$3"/>'),
    );
    const reading = await open('<node id="a"/><node id="b"/>', ...edges);
    expect([reading.edges.map(({ data }) => data.key), reading.warnings]).to.eql([['0', '1', '0'], []]);
  });

  it('keeps nested graphs, ports, and a hyperedge as a dot', async () => {
    const reading = await open(
      '<edge source="a" sourceport="north" target="b"/><node id="g"><graph><node id="a"><port name="north"/></node></graph></node><node id="b"/>',
      '<hyperedge id="h"><endpoint node="a" type="out"/><endpoint node="b" type="in"/><endpoint node="g"/></hyperedge>',
    );
    const { a, g } = reading.node;
    expect([a.parent, g.group, a.ports[0].name, pairsOf(reading)]).to.eql([
      'g',
      true,
      'north',
      ['a>b', 'a>h', 'h>b', 'h>g'],
    ]);
    expect(reading.edges.map(({ markerEnd }) => markerEnd)).to.eql([undefined, undefined, undefined, 'none']);
    expect(reading.warnings.join()).to.contain('more than two ends');
  });

  it('has a page for each graph', async () => {
    const text = graphml('<node id="a"/>', '', '<graph id="Second"><node id="b"/></graph>');
    expect((await read(text, { page: 'Second' })).nodes.map(({ id }) => id)).to.eql(['b']);
    expect((await read(text, { page: 'all' })).pages).to.eql(['Graph 1', 'Second']);
  });

  it('is refused with the cause', async () => {
    for (const [input, words, options] of [
      ['<graphml/>', 'no graph'],
      ['<graphml>\n<graph><node></graph></graphml>', 'Line 2'],
      ['<invoice/>', 'not GraphML', { format: 'graphml' }],
      [graphml('<node/>'.repeat(300), `<key id="k"><default>${'a'.repeat(1_000_000)}</default></key>`), 'too large'],
    ])
      expect((await refusal(read(input, options))).message).to.contain(words);
  });
});

describe("yEd's nodes", () => {
  it('keep their places, shapes and colours', async () => {
    const paint = '<y:Fill color="#FFCC00"/><y:BorderStyle color="#993300" type="dashed" width="2.0"/>';
    const {
      node: { a, b, c },
      warnings,
    } = await open(
      shape('a', [10, 20], `${paint}${label('Go', 'fontSize="15" fontStyle="bolditalic"')}<y:Shape type="ellipse"/>`),
      node(
        'b',
        realizer(
          'GenericNode configuration="com.yworks.flowchart.manualInput"',
          [200, 20],
          '<y:Fill hasColor="false"/>',
        ),
      ),
      node('c', realizer('GenericNode configuration="com.yworks.sbgn.Tag"', [400, 20], label('Odd'))),
    );
    expect(a).to.include({
      x: 10,
      y: 20,
      width: 100,
      shape: 'ellipse',
      stroke: 'dashed',
      borderWidth: 2,
      fontSize: 15,
      fontWeight: 'bold',
      fontStyle: 'italic',
    });
    expect([a.fill, a.borderColor, b.fill].map(authored)).to.eql(['#ffcc00', '#993300', 'none']);
    expect([b.shape, c.shape.name]).to.eql(['flowchart.manualInput', 'rectangle']);
    expect(warnings).to.eql(['Not kept: the shape sbgn.tag, which is drawn as a box ("Odd").']);
  });

  it('have their labels where they were', async () => {
    const at = (text, x, y) => label(text, `x="${x}" y="${y}" width="40" height="18"`);
    const { node } = await open(
      shape(
        'a',
        [0, 0],
        at('&lt;html&gt;&lt;b&gt;One&lt;/b&gt;', 30, 44) + at('Two', 104, 11) + label('No', 'visible="false"'),
      ),
      shape('b', [200, 0], at('Corner', 4, 4)),
    );
    expect(node.a).to.include({ label: 'One', labelPosition: 'bottom' });
    expect(node['a::label']).to.include({ label: 'Two', x: 104, y: 11, shape: 'text' });
    expect(node.b).to.deep.include({ textAlign: 'left', verticalAlign: 'top', textPadding: [6, 0, 0, 6] });
  });

  it('are in their groups, which may be closed and moved', async () => {
    const reading = await open(
      group('g', [100, 100, 300, 200], shape('a', [120, 140])),
      group('f', [900, 900, 300, 200], shape('b', [920, 940]) + shape('c', [1080, 940]), [500, 100]),
      edge('b', 'c', '<y:Path><y:Point x="1050" y="1050"/></y:Path>'),
    );
    const { g, a, f, b } = reading.node;
    expect([g, a, f, b].map(placeOf)).to.eql([
      [undefined, 100, 100],
      ['g', 20, 40],
      [undefined, 500, 100],
      ['f', 20, 40],
    ]);
    expect([g.collapsed, f.collapsed, f.width, reading.edges[0].waypoints]).to.eql([
      undefined,
      true,
      300,
      [{ x: 650, y: 250 }],
    ]);
  });

  it('are tables if they are classes or entities', async () => {
    const lines = label('id\nname', 'configuration="com.yworks.entityRelationship.label.attributes"');
    const entity = realizer(
      'GenericNode configuration="com.yworks.entityRelationship.big_entity"',
      [200, 0],
      label('Item') + lines,
    );
    const {
      nodes,
      node: { c, e },
    } = await open(CLASS, node('e', entity));
    expect(c.rows.map(({ cells, divider }) => [cells[0], divider])).to.eql([
      ['-id', undefined],
      ['-total', undefined],
      ['+pay()', true],
    ]);
    expect([c.label, c.description, e.label, e.rows.length, nodes.length]).to.eql(['Order', '«entity»', 'Item', 2, 2]);
  });

  it('are in the lanes of their tables', async () => {
    const rows = [
      ['Shop', 80],
      ['Bank', 100],
    ];
    const one = (await open(table('t', [0, 0, 400, 210], rows, [['', 380]], shape('a', [50, 130])))).node;
    expect(one.t).to.include({ stack: 'rows', headerSize: 30, label: 't' });
    expect(one[one.a.parent]).to.include({ label: 'Bank', parent: 't', y: 110, height: 100, headerSize: 20 });
    expect([one.a.x, one.a.y]).to.eql([50, 20]);
    const columns = [
      ['May', 190],
      ['June', 190],
    ];
    const both = (await open(table('t', [0, 0, 400, 230], rows, columns, shape('a', [250, 60])))).node;
    const lane = both[both.a.parent];
    expect([lane.label, both[lane.parent].label, both[lane.parent].stack, lane.x]).to.eql([
      'June',
      'Shop',
      'columns',
      210,
    ]);
  });

  it('show the pictures that the file holds', async () => {
    const picture = node('p', realizer('SVGNode', [0, 0], '<y:SVGModel><y:SVGContent refid="1"/></y:SVGModel>'));
    const resources = '<data key="d7"><y:Resources><y:Resource id="1">&lt;svg/&gt;</y:Resource></y:Resources></data>';
    expect((await read(graphml(picture, '', resources))).node.p.shape.src).to.equal('data:image/svg+xml,%3Csvg%2F%3E');
    expect((await open(picture)).warnings.join()).to.contain('not in the file');
  });

  it('are laid out if a program has put them all in one place', async () => {
    const { node, meta } = await open(shape('a', [0, 0]), shape('b', [0, 0]), edge('a', 'b'));
    expect([node.a.x, node.a.width, meta.layout.algorithm]).to.eql([undefined, 100, 'flow']);
  });

  it('keep their places and text in the form of yEd Live', async () => {
    const data =
      '<data><y:RectD X="5" Y="6" Width="60" Height="30"/></data><data><x:List><y:Label Text="Live"/></x:List></data>';
    const { node, warnings } = await open(`<node id="a">${data}</node>`);
    expect(node.a).to.include({ x: 5, y: 6, width: 60, label: 'Live' });
    expect(warnings.join()).to.contain('yEd Live');
  });
});

describe("yEd's edges", () => {
  const nodes = shape('a', [0, 0]) + shape('b', [300, 200]);

  it('run from their ports through their bends', async () => {
    const path = '<y:Path sx="20" sy="20" tx="0" ty="0"><y:Point x="70" y="120"/><y:Point x="350" y="120"/></y:Path>';
    const text = '<y:EdgeLabel x="120" y="60" width="40" height="20">pays</y:EdgeLabel>';
    const { diagram, edges } = await open(nodes, edge('a', 'b', path + text));
    expect(textOfLine((await drawnLines(diagram)).get('a-b'))).to.equal('70,40 70,120 350,120 350,200');
    expect(edges[0]).to.deep.include({
      line: 'step',
      label: 'pays',
      labelAt: { distance: 0.5, offset: { x: 0, y: -10 } },
    });
  });

  it('keep their heads and strokes', async () => {
    const look =
      '<y:LineStyle color="#FF0000" type="dotted" width="3"/><y:Arrows source="white_diamond" target="crows_foot_many_optional"/>';
    const { edges } = await open(
      nodes,
      edge('a', 'b', look),
      edge('b', 'a', '<y:Arrows source="standard" target="none"/>'),
    );
    expect(edges[0]).to.include({ markerStart: 'hollowDiamond', markerEnd: 'zeroOrMany', stroke: 'dotted', width: 3 });
    expect(edges[1]).to.include({ markerStart: 'classic', markerEnd: 'none', line: 'straight' });
  });
});
