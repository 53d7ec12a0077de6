import { expect } from 'chai';
import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { drawingOf } from '../../../../src/core/scene/node-drawing.js';
import { textBoxOf } from '../../../../src/core/scene/node-text.js';
import { authored } from '../../../../src/formats/common/colors.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { toSvg } from '../../../../src/image.js';
import { model, vertex } from '../../../support/drawio-cells.js';
import { read } from '../../../support/formats.js';

const SAMPLES = '../shared/data/drawio';
const STACK = 'swimlane;childLayout=stackLayout;horizontalStack=0;startSize=20';

/** Reads cells, and gives each node's drawing and the box of its text in the diagram. */
async function shown(...cells) {
  const reading = await read(model(cells));
  const scene = await stillScene(reading.diagram);
  const textBox = (id) => {
    const node = scene.nodes.get(id);
    const { x, y, width, height } = textBoxOf(scene, node);
    return { left: node.x + x, top: node.y + y, right: node.x + x + width, bottom: node.y + y + height };
  };
  return { ...reading, scene, textBox, drawing: (id) => drawingOf(scene, scene.nodes.get(id)) };
}
const linesOf = ({ text }) => text.lines.map((line) => line.text);

describe("the paint of draw.io's vertices", () => {
  it('has their fill, border and dashes, with one colour for a gradient or a named style', async () => {
    const { node } = await shown(
      vertex('a', '', 'fillColor=#ff0000;gradientColor=#0000ff;strokeColor=#00aa00;strokeWidth=3;dashed=1'),
      vertex('b', '', 'rounded=1;plain-blue;gradientColor=none'),
      vertex('c', '', 'fillColor=strokeColor;strokeColor=inherit', undefined, 'a'),
    );
    expect([node.a.fill, node.a.borderColor, node.b.fill, node.c.fill].map((each) => authored(each))).to.eql([
      '#800080',
      '#00aa00',
      '#dae8fc',
      '#00aa00',
    ]);
    expect(node.a).to.include({ borderWidth: 3, stroke: 'dashed' });
  });

  it('fades a shape, but not its text', async () => {
    const { node } = await shown(vertex('bare', '', 'opacity=40'), vertex('named', 'Pond', 'opacity=40'));
    expect([node.bare.opacity, node.named.opacity, authored(node.named.fill)]).to.eql([0.4, undefined, '#ffffff66']);
  });

  it('draws nothing of a group, a rule for a line, and a box for text with a border', async () => {
    const { node, drawing } = await shown(
      vertex('group', '', 'group'),
      vertex('rule', '', 'line', [0, 0, 120, 10], 'group'),
      vertex('boxed', 'Ticket', 'text;strokeColor=#000000'),
    );
    const { body, details } = drawing('group');
    expect([body.fill, body.stroke, details]).to.eql([
      'transparent',
      undefined,
      { shapes: [], symbols: [], lines: [] },
    ]);
    expect(node.rule.shape).to.equal('general.rule');
    expect([drawing('boxed').body.stroke.width, node.boxed.shape]).to.eql([1, { name: 'rectangle', radius: 0 }]);
  });

  it('keeps a region above the fill of the lane that it is in', async () => {
    const { scene } = await shown(
      vertex('lane', 'Shed', 'swimlane;swimlaneFillColor=#dae8fc', [0, 0, 400, 200]),
      vertex('region', '', 'dashed=1', [50, 50, 240, 130], 'lane'),
      vertex('job', 'Saw', '', [100, 90, 100, 40], 'lane'),
    );
    const order = [...scene.nodes.values()].sort(scene.byStacking);
    expect(order.map(({ id }) => id)).to.eql(['lane', 'region', 'job']);
  });

  it('warns, by label, of what changes the picture', async () => {
    const file = model(vertex('a', 'Logo<img src="a.png">', 'html=1')).replace('Model', 'Model background="#111"');
    expect((await read(file)).warnings).to.eql([
      "Not kept: the page's dark background, so pale text may be hard to see.",
      'Not kept: a picture in a label ("Logo").',
    ]);
  });
});

describe("the text of draw.io's vertices", () => {
  it('stays inside a small shape at its own size', async () => {
    const { drawing, textBox } = await shown(
      vertex('a', 'Tickets checked?', 'rhombus;whiteSpace=wrap;fontSize=8', [0, 0, 56, 60]),
    );
    expect([linesOf(drawing('a')), drawing('a').style.label.size]).to.eql([['Tickets', 'checked?'], 8]);
    expect(textBox('a').top).to.be.closeTo(60 - textBox('a').bottom, 0.01);
  });

  it('runs over the border, and is never cut or broken in a word, unless draw.io clips it', async () => {
    const words = 'Incomprehensibilities of a very long kind';
    const { drawing, textBox } = await shown(
      ['', 'whiteSpace=wrap', 'whiteSpace=wrap;overflow=hidden'].map((style, id) =>
        vertex(`n${id}`, words, style, [0, 0, 40, 20]),
      ),
    );
    expect(linesOf(drawing('n0'))).to.eql([words]);
    expect(textBox('n0').left)
      .to.be.below(0)
      .and.closeTo(40 - textBox('n0').right, 0.01);
    expect(linesOf(drawing('n1'))).to.eql(['Incomprehensibilities', 'of a very long kind']);
    expect(drawing('n2').layout.isCut).to.equal(true);
  });

  it('lies where its alignment, its spacing and its empty lines put it', async () => {
    const { textBox } = await shown(
      vertex('corner', 'Pond', 'align=left;verticalAlign=top;spacingLeft=20;spacingTop=-30'),
      vertex('lifted', 'Pond\n\n', ''),
      vertex('below', 'Pond', 'verticalLabelPosition=bottom;verticalAlign=top'),
    );
    expect(textBox('corner')).to.include({ left: 21, top: -23 });
    expect(textBox('lifted').top).to.be.closeTo(30 - 14.4 * 1.5, 1);
    expect(textBox('below').top).to.be.within(64, 68);
  });

  it('reads upwards with horizontal=0', async () => {
    const { textBox, diagram } = await shown(vertex('a', 'Second floor', 'horizontal=0', [0, 0, 30, 200]));
    const { left, right, top, bottom } = textBox('a');
    expect([(left + right) / 2, (top + bottom) / 2].map(Math.round)).to.eql([15, 100]);
    expect(bottom - top).to.be.above(50);
    expect(await toSvg(diagram)).to.contain('rotate(-90');
  });

  it('has the font of most of its letters, and a bolder first line as its label', async () => {
    const { node, drawing } = await shown(
      vertex('a', '*<font face="Georgia" color="red" style="font-size: 15pt"><i><u>mostly</u></i></font>', 'html=1'),
      vertex('b', '<h1>Rules</h1><ol><li>Wash</li><li>Dry</li></ol>', 'text;html=1'),
      vertex('c', '<b>Half</b> of a line<br>and more', 'html=1'),
    );
    expect(node.a).to.include({
      fontFamily: 'Georgia',
      fontSize: 20,
      fontStyle: 'italic',
      textDecoration: 'underline',
    });
    expect([authored(node.a.textColor), drawing('a').text.shapes.length]).to.eql(['#ff0000', 1]);
    expect(drawing('b').text.lines.map(({ text, size, weight }) => [text, size, weight])).to.eql([
      ['Rules', 24, 700],
      ['1. Wash', 12, 400],
      ['2. Dry', 12, 400],
    ]);
    expect(node.c).to.include({ label: 'Half of a line\nand more', fontWeight: 'normal' });
  });

  it('has a link that is safe to follow', async () => {
    const linked = (id, link) => `<UserObject id="${id}" link="${link}"><mxCell parent="1" vertex="1"/></UserObject>`;
    const { nodes } = await shown(
      linked('a', 'https://example.org/'),
      linked('b', 'javascript:go()'),
      vertex('c', '<a href="mailto:ann@example.org">Ann</a>', 'html=1'),
    );
    expect(nodes.map(({ href }) => href)).to.eql(['https://example.org/', undefined, 'mailto:ann@example.org']);
  });

  it('can be drawn, whatever its style and its HTML', async () => {
    const keys =
      'fontSize fontStyle fontFamily fontColor spacing spacingTop labelWidth opacity fillColor strokeWidth startSize horizontal whiteSpace overflow labelPosition childLayout';
    const values = fc.constantFrom(...'0 -5 1e9 NaN inherit none wrap fill left stackLayout __proto__ #12'.split(' '));
    const style = fc.array(
      fc.oneof(
        fc.constantFrom('swimlane', 'text', 'line', 'constructor'),
        fc.tuple(fc.constantFrom(...keys.split(' ')), values).map((pair) => pair.join('=')),
      ),
    );
    const html = fc.array(
      fc.constantFrom(
        ...'<b>|</b>|<hr>|<br>|<li>|</ol>|<h1>|word |<font size=99>|<p style="font-size:0px;color:">|<table><tr><td>|<script>'.split(
          '|',
        ),
      ),
    );
    const cell = fc.tuple(html, style).map(([pieces, parts]) => [pieces.join(''), ['html=1', ...parts].join(';')]);
    await fc.assert(
      fc.asyncProperty(cell, cell, async (outer, inner) => {
        const { diagram } = await read(
          model(vertex('a', ...outer), vertex('b', ...inner, [0, 20, 120, 20], 'a'), vertex('c', ...inner)),
        );
        expect((await toSvg(diagram)).replace(/font-family="[^"]*"/g, '')).not.to.match(/NaN|Infinity|undefined/);
      }),
      { seed: 24, numRuns: 150 },
    );
  });
});

describe("draw.io's containers", () => {
  it('have the titles of a pool and its lanes upright, each in its own strip', async () => {
    const { textBox } = await shown(
      vertex('pool', 'Bakery', `${STACK};horizontal=0`, [40, 40, 620, 240]),
      ['Shop', 'Oven'].map((id, at) =>
        vertex(id, id, 'swimlane;horizontal=0;startSize=20', [20, at * 120, 600, 120], 'pool'),
      ),
    );
    for (const [id, from] of Object.entries({ pool: 40, Shop: 60, Oven: 60 }))
      expect([textBox(id).left > from, textBox(id).right < from + 20], id).to.eql([true, true]);
  });

  it('keep a coloured header with no arrow, also where they are stacked and are no lanes', async () => {
    const { node, drawing, textBox } = await shown(
      vertex('board', 'Week', STACK, [0, 0, 200, 220]),
      ['Mon', 'Tue'].map((id, at) =>
        vertex(id, id, 'swimlane;startSize=30;fillColor=#ffe6cc', [0, 20 + at * 100, 200, 100], 'board'),
      ),
    );
    const { details, body } = drawing('Tue');
    expect([node.board.stack, body.fill, authored(details.shapes[0].fill), details.symbols]).to.eql([
      undefined,
      'transparent',
      '#ffe6cc',
      [],
    ]);
    expect((textBox('Tue').top + textBox('Tue').bottom) / 2).to.be.closeTo(135, 0.01);
  });

  it('have the colour of their header while they are collapsed', async () => {
    const shut = vertex('a', 'Shed', 'swimlane;fillColor=#000080;fontColor=#ffffff').replace(
      'vertex=',
      'collapsed="1" vertex=',
    );
    expect(authored((await shown(shut)).drawing('a').body.fill)).to.equal('#000080');
  });

  const table = (...rows) => [
    vertex('t', 'Moth', 'shape=table;startSize=30;childLayout=tableLayout', [60, 40, 200, 120]),
    rows.map(([y, height, key, name, style, rowStyle = 'fillColor=none']) => [
      vertex(name, '', `shape=tableRow;startSize=0;${rowStyle}`, [0, y, 200, height], 't'),
      vertex(
        `${name}-1`,
        key,
        'shape=partialRectangle;fillColor=none;top=0;left=0;right=0;bottom=0',
        [0, 0, 30, height],
        name,
      ),
      vertex(
        `${name}-2`,
        name,
        `shape=partialRectangle;fillColor=none;align=left;${style}`,
        [30, 0, 170, height],
        name,
      ),
    ]),
  ];

  it("keep the heights, colours and fonts of a table's rows", async () => {
    const { scene, drawing, warnings } = await shown(
      table([30, 60, 'PK', 'moth_id', 'fontStyle=5', 'fillColor=#fff2cc'], [90, 20, '', 'wings', 'fontSize=9']),
    );
    const { rows, columns, height } = scene.nodes.get('t').table;
    expect([rows.map(({ y }) => y), columns[1].x, height, warnings]).to.eql([[30, 90], 30, 120, []]);
    const { lines, shapes, symbols } = drawing('t').details;
    expect(lines.slice(1).map(({ anchor, x, size, weight }) => [anchor, x, size, weight])).to.eql([
      ['left', 35, 12, 700],
      ['left', 35, 9, 400],
    ]);
    expect(shapes.find(({ fill }) => authored(fill) === '#fff2cc').form.box).to.include({ y: 30, height: 60 });
    expect(symbols).to.eql([]);
  });

  it('keep a table whose cells differ in colour as ruled cells', async () => {
    const { node, drawing } = await shown(table([30, 90, 'a', 'late', 'fillColor=#ff0000']));
    expect([node.t.rows, authored(node['late-2'].fill)]).to.eql([undefined, '#ff0000']);
    expect(drawing('late-1').body).to.have.nested.property('form.box');
    expect(drawing('late-1').body.stroke.width).to.equal(1);
  });

  it("keep a class's empty compartment", async () => {
    const { node } = await shown(
      vertex('c', 'Cup', STACK, [0, 0, 160, 70]),
      vertex('size', 'size', 'text', [0, 20, 160, 26], 'c'),
      vertex('rule', '', 'line', [0, 46, 160, 8], 'c'),
    );
    expect(node.c.rows.map(({ cells, divider, height }) => [cells, divider, height])).to.eql([
      [['size'], undefined, 30],
      [[''], true, 20],
    ]);
  });
});

describe("draw.io's layers", () => {
  it('are named on what is on them, in their order, and hide and lock it', async () => {
    const { nodes, edges, warnings } = await shown(
      '<mxCell id="2" parent="0" value="Notes" visible="0"/><mxCell id="3" parent="0" value="Notes" style="locked=1"/>',
      vertex('top', '', '', undefined, 3),
      vertex('inner', '', '', undefined, 'top'),
      vertex('note', '', '', undefined, 2),
      vertex('base', '', ''),
      '<mxCell id="e" edge="1" parent="2" source="base" target="top"/>',
    );
    expect([...nodes, ...edges].map(({ id, layer, hidden, locked }) => [id, layer, !!hidden, !!locked])).to.eql([
      ['base', 'Background', false, false],
      ['note', 'Notes', true, false],
      ['top', 'Notes-2', false, true],
      ['inner', undefined, false, true],
      ['e', 'Notes', true, false],
    ]);
    expect(warnings).to.eql([]);
  });

  it('are not named in a file that has one', async () => {
    expect((await shown(vertex('a', '', ''))).node.a).not.to.have.any.keys('layer');
  });
});

it(
  "shows all the text of draw.io's templates, in boxes that are where the file has them",
  { skip: !existsSync(SAMPLES) && 'the sample files are not here' },
  async () => {
    for (const file of readdirSync(SAMPLES).filter((name) => name.endsWith('.xml'))) {
      const { diagram, node: given } = await read(readFileSync(`${SAMPLES}/${file}`));
      const scene = await stillScene({ nodes: diagram.nodes });
      for (const node of scene.nodes.values()) {
        const { details, text } = drawingOf(scene, node);
        const cut = [...details.lines, ...text.lines].filter(
          (line) => line.text.endsWith('…') && !node.record.shape?.caption,
        );
        const { x = 0, y = 0, width, height } = given[node.id];
        const moves = [node.position.x - x, node.position.y - y, node.width - width, node.height - height];
        expect([cut.map((line) => line.text), moves.filter((by) => Math.abs(by) > 1)], `${file} ${node.id}`).to.eql([
          [],
          [],
        ]);
      }
    }
  },
);
