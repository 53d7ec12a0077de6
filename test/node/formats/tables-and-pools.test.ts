import { expect } from 'chai';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { sceneOf } from '../../../src/extend.js';
import { writeDiagram } from '../../../src/formats.js';
import { stillScene } from '../../../src/formats/common/still-scene.js';
import { HOSTILE, needing, read, run } from '../../support/formats.js';

const SAMPLES = '../shared/data/imports';
const cell = (id, parent, value, style, [x, y, width, height]) =>
  `<mxCell id="${id}" parent="${parent}" value="${value}" style="${style}" vertex="1"><mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry"/></mxCell>`;
const model = (...cells) =>
  `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.flat(3).join('')}</root></mxGraphModel>`;
const grid = (id, y, rows) => [
  cell(id, 1, id, 'shape=table;startSize=24;childLayout=tableLayout;rowLines=0', [0, y, 180, 24 + rows.length * 32]),
  rows.map(([key, name], index) => [
    cell(name, id, '', `shape=tableRow;bottom=${Number(!index)}`, [0, 24 + index * 32, 180, 32]),
    cell(`${name}-key`, name, key, 'shape=partialRectangle', [0, 0, 40, 32]),
    cell(`${name}-name`, name, name, 'shape=partialRectangle;align=left', [40, 0, 140, 32]),
  ]),
];
const STACK = 'swimlane;childLayout=stackLayout;horizontalStack=0;startSize=20';

const SCHEMA = {
  nodes: [
    {
      id: 'cat',
      label: 'Cat',
      x: 0,
      y: 0,
      rows: [
        { name: 'id', cells: ['PK', 'id', 'int'] },
        { name: 'a;b=c', cells: ['', 'name', 'text'], divider: true },
        { name: 'e', cells: ['Indexed by name'] },
      ],
    },
    {
      id: 'toy',
      label: 'Toy',
      x: 400,
      y: 0,
      rows: [
        { name: 'owner', cells: ['- owner: Cat'] },
        { name: 'squeak', cells: ['+ squeak()'], divider: true },
      ],
    },
    { id: 'shut', label: 'Box', x: 400, y: 200, collapsed: true, rows: [{ name: 'lid', cells: ['lid'] }] },
    { id: 'new', label: 'New', x: 0, y: 200, rows: [] },
  ],
  edges: [
    {
      id: 'has',
      source: 'cat',
      sourcePort: 'id',
      target: 'toy',
      targetPort: 'owner',
      label: 'has',
      sourceLabel: '1',
      targetLabel: '0..*',
      markerStart: 'filledDiamond',
      markerEnd: 'none',
    },
    {
      id: 'is',
      source: 'toy',
      target: 'shut',
      targetPort: 'lid',
      markerStart: 'hollowDiamond',
      markerEnd: 'hollowTriangle',
    },
  ],
};
const pool = (stack) => ({
  nodes: [
    { id: 'pool', label: 'Farm', group: true, stack, x: 30, y: 40, width: 600, height: 500 },
    { id: 'barn', label: 'Barn', group: true, parent: 'pool', headerSize: 40, width: 200, height: 200 },
    { id: 'shut', label: 'Loft', group: true, parent: 'pool', collapsed: true, width: 150, height: 150 },
    { id: 'field', label: 'Field', group: true, parent: 'pool', stack },
    { id: 'east', label: 'East', group: true, parent: 'field', width: 180, height: 140 },
    { id: 'west', label: 'West', group: true, parent: 'field', width: 180, height: 140 },
    { id: 'hay', label: 'Hay', parent: 'shut', x: 50, y: 50, width: 70, height: 40 },
    { id: 'sow', label: 'Sow', parent: 'east', x: 50, y: 50, width: 70, height: 40 },
    { id: 'alone', label: 'Market', group: true, stack, x: 900, y: 40, width: 200, height: 200 },
  ],
});

const boxesOf = (diagram) =>
  Object.fromEntries(
    [...sceneOf(diagram).nodes.values()].map(({ id, x, y, width, height, hidden, laneHeader }) => [
      id,
      hidden || [x, y, width, height, laneHeader],
    ]),
  );
const opened = ({ nodes }) => ({ nodes: nodes.map((node) => ({ ...node, collapsed: false })) });

async function written(diagram, format) {
  const warnings = [];
  const text = await writeDiagram(diagram, format, { onWarning: (each) => warnings.push(each) });
  return { text, warnings: warnings.join('\n') };
}

describe('reading draw.io', () => {
  it('makes a table one node, whose edges leave their rows and go round the side', async () => {
    const relation =
      '<mxCell id="r" edge="1" parent="1" source="ship" target="on-name" style="edgeStyle=entityRelationEdgeStyle"/>';
    const { nodes, diagram, warnings } = await read(
      model(
        grid('A', 0, [
          ['PK', 'ship'],
          ['', 'flag'],
        ]),
        grid('B', 150, [
          ['PK', 'crew'],
          ['FK', 'on'],
        ]),
        relation,
      ),
    );
    expect([nodes.length, warnings]).to.eql([2, []]);
    expect(nodes[0]).to.deep.include({
      headerSize: 24,
      columnWidths: [40, 140],
      rows: [
        { name: 'ship', cells: ['PK', 'ship'] },
        { name: 'flag', cells: ['', 'flag'], divider: true },
      ],
    });
    expect(nodes[0]).not.to.have.any.keys('ports', 'group');
    const scene = await stillScene(diagram);
    const { points } = scene.routeOf(scene.edges.get('r')).path.flatten();
    expect(points.map(({ x, y }) => `${x},${y}`).join(' ')).to.equal('180,40 210,40 210,222 180,222');
  });

  it('makes a row of each line in a class, and leaves a stack of boxes a group', async () => {
    const { node } = await read(
      model(
        cell('c', 1, 'Kettle', STACK, [0, 0, 160, 100]),
        cell('fields', 'c', 'litres&#10;watts', 'text', [0, 20, 160, 46]),
        cell('line', 'c', '', 'line', [0, 66, 160, 8]),
        cell('boil', 'c', 'boil()', 'text', [0, 74, 160, 26]),
        cell('board', 1, 'To do', STACK, [300, 0, 160, 100]),
        cell('card', 'board', 'Shop', 'rounded=1', [0, 20, 160, 80]),
      ),
    );
    expect(node.c.rows.map(({ cells, divider }) => [...cells, !!divider])).to.eql([
      ['litres', false],
      ['watts', false],
      ['boil()', true],
    ]);
    expect([node.board.group, node.board.rows, node.board.stack, node.card.parent]).to.eql([
      true,
      undefined,
      undefined,
      'board',
    ]);
  });

  it('drops a row that is only a gap, keeps a bend level with its row, and puts multiplicities at the ends', async () => {
    const { nodes, edges } = await read(
      model(
        cell('t', 1, 'Jar', STACK, [0, 100, 160, 80]),
        [
          ['lid', 20, 25],
          ['size', 45, 25],
          ['', 70, 10],
        ].map(([text, y, height]) => [
          cell(`at-${y}`, 't', text, 'shape=partialRectangle', [0, y, 160, height]),
          cell(`key-${y}`, `at-${y}`, '', 'shape=partialRectangle', [0, 0, 30, height]),
        ]),
        cell('shelf', 1, 'Shelf', '', [300, 0, 80, 40]),
        '<mxCell id="on" value="0..*" edge="1" parent="1" source="at-45" target="shelf"><mxGeometry x="0.8" relative="1" as="geometry"><Array as="points"><mxPoint x="240" y="157.5"/><mxPoint x="240" y="20"/></Array></mxGeometry></mxCell>',
      ),
    );
    expect(nodes.map(({ id, rows }) => rows?.length ?? id)).to.eql([2, 'shelf']);
    expect(edges[0]).to.include({ sourcePort: 'at-45', targetLabel: '0..*' }).and.not.have.any.keys('label');
    expect(edges[0].waypoints.map(({ y }) => y)).to.eql([157.5, 20]);
  });

  it('makes a table of a box whose HTML has a title over rules or a table, if no text is lost', async () => {
    const box = (id, html, height = 90) =>
      cell(id, 1, html.replaceAll('<', '&lt;'), 'html=1;overflow=fill;align=left', [0, 0, 160, height]);
    const [rules, table] = [
      '<p><b>Kettle</b></p><hr size=1><p>litres<br>watts</p><HR/>boil()',
      '<div>Pot</div><table><tr><td>PK</td><td>id</td></tr><tr><td></td><td><i>size</i></td></tr></table>',
    ];
    const { node } = await read(
      model(box('class', rules), box('entity', table), box('low', rules, 30), box('more', `More<hr>than${table}`)),
    );
    expect(node.class).to.deep.include({
      label: 'Kettle',
      rows: [
        { name: 'row-1', cells: ['litres'], height: 18 },
        { name: 'row-2', cells: ['watts'], height: 18 },
        { name: 'row-3', cells: ['boil()'], divider: true, height: 18 },
      ],
    });
    expect(boxesOf({ nodes: [node.class] }).class).to.eql([0, 0, 160, 90, undefined]);
    expect(node.entity.rows.map(({ cells }) => cells.join())).to.eql(['PK,id', ',size']);
    expect([node.low.rows, node.more.rows]).to.eql([undefined, undefined]);
    expect(node.more.label).to.equal('More\nthan\nPot\nPK id\nsize');
  });

  it('keeps lanes, their contents and the pool’s title in place, whichever side that is on', async () => {
    for (const [side, box, x, y] of [
      ['left', [30, 70, 420, 200], 20, 0],
      ['top', [50, 50, 400, 220], 0, 20],
    ]) {
      const { diagram, warnings } = await read(
        model(
          cell('p', 1, 'Port', `${STACK};horizontal=${Number(side === 'top')}`, box),
          ['quay', 'sea'].map((id, index) =>
            cell(id, 'p', id, 'swimlane;horizontal=0;startSize=30', [x, y + index * 100, 400, 100]),
          ),
          cell('sail', 'sea', 'Sail', '', [60, 30, 80, 40]),
        ),
      );
      expect(boxesOf(diagram)).to.deep.include({
        p: [...box, { side, size: 20 }],
        sea: [50, 170, 400, 100, { side: 'left', size: 30 }],
        sail: [110, 200, 80, 40, undefined],
      });
      expect(warnings).to.eql([]);
    }
  });

  it('makes pools of a cross-functional flowchart and of swimlanes side by side, but not of a container', async () => {
    const { diagram } = await read(
      model(
        cell('t', 1, 'Post', 'shape=table;childLayout=tableLayout;startSize=40', [0, 0, 340, 240]),
        ['van', 'bike'].map((row, down) => [
          cell(row, 't', row, 'shape=tableRow;horizontal=0;startSize=40', [0, 40 + down * 100, 340, 100]),
          ['am', 'pm'].map((id, at) =>
            cell(`${row}-${id}`, row, '', `swimlane;startSize=${down ? 0 : 30}`, [40 + at * 150, 0, 150, 100]),
          ),
        ]),
        cell('ride', 'bike-pm', 'Ride', '', [20, 30, 80, 40]),
        [400, 500, 700].map((x) => cell(`at-${x}`, 1, 'Lane', 'swimlane', [x, 0, 100, 240])),
      ),
    );
    const boxes = boxesOf(diagram);
    expect(boxes).to.deep.include({
      t: [0, 0, 340, 240, { side: 'top', size: 40 }],
      bike: [0, 140, 340, 100, { side: 'left', size: 40 }],
      'van-pm': [190, 40, 150, 100, { side: 'top', size: 30 }],
      ride: [210, 170, 80, 40, undefined],
      'at-500': [500, 0, 100, 240, { side: 'top', size: 23 }],
      'at-700': [700, 0, 100, 240, undefined],
    });
    expect(boxesOf((await read((await written(diagram, 'drawio')).text)).diagram)).to.eql(boxes);
  });

  it(
    'finds the classes and pools of real files',
    { skip: !existsSync(SAMPLES) && 'the sample files are not here' },
    async () => {
      const classes = await read(readFileSync(`${SAMPLES}/../drawio/basic-classes.xml`));
      expect(classes.nodes.map(({ rows }) => rows.length > 0)).to.eql([true, true, true, true]);
      expect(classes.edges.filter(({ markerEnd }) => markerEnd === 'hollowTriangle')).to.have.length(2);
      const { nodes } = await read(readFileSync(`${SAMPLES}/drawio/bpmn-pools.drawio`));
      expect(nodes.filter(({ stack }) => stack === 'rows')).to.have.length(3);
    },
  );
});

describe('writing', () => {
  it('gives draw.io tables and classes that read back the same', async () => {
    const { text, warnings } = await written(SCHEMA, 'drawio');
    const back = await read(text);
    expect([warnings, back.warnings]).to.eql(['', []]);
    expect(text)
      .to.match(/shape=table;childLayout=tableLayout/)
      .and.match(/swimlane;childLayout=stackLayout/);
    expect(back.nodes.map(({ rows, collapsed }) => [rows, collapsed])).to.eql(
      SCHEMA.nodes.map(({ rows, collapsed }) => [rows, collapsed]),
    );
    SCHEMA.edges.forEach((edge, index) => expect(back.edges[index]).to.include(edge));
    expect(boxesOf(back.diagram)).to.eql(boxesOf(SCHEMA));
    expect(boxesOf(opened(back.diagram))).to.eql(boxesOf(opened(SCHEMA)));
  });

  for (const stack of ['rows', 'columns']) {
    it(`gives draw.io swimlanes in ${stack} that read back the same`, async () => {
      const { text, warnings } = await written(pool(stack), 'drawio');
      const { diagram } = await read(text);
      expect([warnings, text.match(/swimlane;childLayout=stackLayout/g).length]).to.eql(['', 2]);
      expect(diagram.nodes.flatMap((node) => (node.stack === stack ? node.id : []))).to.eql(['pool', 'field', 'alone']);
      expect(boxesOf(diagram)).to.eql(boxesOf(pool(stack)));
      expect(boxesOf(opened(diagram))).to.eql(boxesOf(opened(pool(stack))));
    });
  }

  it('gives Graphviz tables whose edges end on their rows, with any text', needing('dot'), async () => {
    const odd = { id: 'odd', x: 0, y: 400, rows: HOSTILE.map((text) => ({ name: text, cells: [text, ''] })) };
    const edges = [
      ...SCHEMA.edges,
      ...HOSTILE.map((name) => ({ source: 'odd', sourcePort: name, target: 'cat', targetPort: 'e' })),
    ];
    const drawn = JSON.parse(
      run('dot', ['-Tjson'], (await written({ nodes: [...SCHEMA.nodes, odd], edges }, 'dot')).text),
    );
    const textsOf = (name) =>
      drawn.objects.find((each) => each.name === name)._ldraw_.filter(({ text }) => text?.trim());
    expect(textsOf('odd').map(({ text }) => text)).to.eql(HOSTILE.map((text) => text.replace('\n', ' ')));
    const has = drawn.edges.find(({ label }) => label === 'has');
    expect(has).to.include({ taillabel: '1', headlabel: '0..*', arrowtail: 'diamond' });
    expect(has._draw_.at(-1).points.at(-1)[1]).to.be.closeTo(textsOf('toy')[1].pt[1], 8);
  });

  it('keeps the text of rows and of end labels in the other formats, and says what changes', async () => {
    // Only a flowchart of Mermaid's has no tables.
    const schema = { ...SCHEMA, meta: { mermaid: 'flowchart' } };
    for (const format of ['mermaid', 'json-canvas', 'xyflow']) {
      const { text, warnings } = await written(schema, format);
      const { node, edges } = await read(text);
      expect(`${node.cat.label}\n${node.cat.description}`, format).to.match(
        /PK id int\n—+\nname text\nIndexed by name/,
      );
      expect(edges[0].label, format).to.equal('has (1 → 0..*)');
      for (const words of ['as lines of text', 'on its whole table', 'triangles, diamonds', 'in its middle'])
        expect(warnings, format).to.contain(words);
      expect((await written(pool('rows'), format)).warnings)
        .to.contain('as plain groups ("Farm"')
        .and.not.match(/stack|headerSize/);
    }
    expect((await written(schema, 'mermaid')).text).to.contain('toy --> shut');
    const { edges } = await read((await written(SCHEMA, 'csv')).text);
    expect(edges[0].data).to.include({
      source_row: 'PK id int',
      target_end_label: '0..*',
      target_table_rows: '- owner: Cat\n————\n+ squeak()',
    });
  });

  it('takes an app’s own values in these fields for no table, pool or page', async () => {
    for (const format of ['drawio', 'dot', 'mermaid']) {
      const { warnings } = await written({ nodes: [{ id: 'a', rows: 3, stack: 'tall', page: 'intro' }] }, format);
      expect(warnings, format).to.equal('Not written: the app\'s own fields ("rows", "stack", "page").');
    }
  });
});
