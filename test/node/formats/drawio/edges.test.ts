// What draw.io's edges join, and how they look.
import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { fullDrawingOf } from '../../../../src/core/scene/edges/edge-drawing.js';
import { edgeLabelDrawingOf } from '../../../../src/core/scene/label-drawing.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { textOfLine } from '../../../support/drawn-lines.js';
import { read } from '../../../support/formats.js';

const vertex = (id, [x, y, width, height], style = '', parent = '1', more = '') =>
  `<mxCell id="${id}" vertex="1" parent="${parent}" style="${style}" ${more}><mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry"/></mxCell>`;
const edge = (style, { id = 'e', source = 'a', target = 'b', value = '', place = '', inside = '' } = {}) =>
  `<mxCell id="${id}" value="${value}" edge="1" parent="1" source="${source}" target="${target}" style="${style}"><mxGeometry relative="1" ${place} as="geometry">${inside}</mxGeometry></mxCell>`;
const offset = (x, y) => `<mxPoint x="${x}" y="${y}" as="offset"/>`;
const rider = (id, value, style, place, inside = '') =>
  `<mxCell id="${id}" value="${value}" vertex="1" parent="e" style="${style}"><mxGeometry relative="1" ${place} as="geometry">${inside}</mxGeometry></mxCell>`;
/** Their edge runs from 100,20 to 300,20. */
const PAIR = vertex('a', [0, 0, 100, 40]) + vertex('b', [300, 0, 100, 40]);
const SQUARE = 'edgeStyle=orthogonalEdgeStyle;';

async function opened(...cells: string[]) {
  const reading = await read(
    `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.join('')}</root></mxGraphModel>`,
  );
  const scene = await stillScene(reading.diagram);
  const shown = scene.edges.get('e')!;
  const lineOf = (id = 'e') => textOfLine(scene.routeOf(scene.edges.get(id)!).path.flatten().points);
  const drawing = () => fullDrawingOf(shown.record, scene.routeOf(shown));
  return { ...reading, scene, shown, record: shown.record, lineOf, drawing };
}

function table(id, y, fields) {
  const rows = fields.map((field, index) =>
    vertex(field, [0, 30 + index * 30, 200, 30], 'text;portConstraint=eastwest', id, `value="${field}"`),
  );
  const style = 'swimlane;childLayout=stackLayout;horizontalStack=0;startSize=30';
  return vertex(id, [60, y, 200, 90], style, '1', `value="${id}"`) + rows.join('');
}

describe('a draw.io edge', () => {
  it('leaves by the side and arrives from above between shapes that lie diagonally', async () => {
    const { lineOf } = await opened(
      vertex('a', [40, 20, 80, 40]),
      vertex('b', [150, 220, 60, 40], 'ellipse'),
      edge(SQUARE),
    );
    expect(lineOf()).to.equal('120,40 180,40 180,220');
  });

  it('gets no waypoints where the router draws the same line', async () => {
    const { lineOf, record } = await opened(
      vertex('a', [0, 0, 100, 40]),
      vertex('b', [60, 140, 100, 40]),
      edge(SQUARE),
    );
    expect([lineOf(), record.waypoints]).to.eql(['50,40 50,90 110,90 110,140', undefined]);
  });

  const TABLES = table('Owner', 40, ['id', 'name']) + table('Pet', 190, ['tag', 'owner']);

  it('joins the fields of two tables round their side', async () => {
    const { lineOf, record } = await opened(
      TABLES,
      edge('edgeStyle=entityRelationEdgeStyle', { source: 'id', target: 'owner' }),
    );
    expect(record).to.include({ source: 'Owner', sourcePort: 'id', target: 'Pet', targetPort: 'owner' });
    expect(lineOf()).to.equal('260,85 290,85 290,265 260,265');
  });

  it('joins the table if it leaves the last row downwards', async () => {
    const { lineOf, record } = await opened(TABLES, edge('exitX=0.5;exitY=1', { source: 'name', target: 'Pet' }));
    expect([record.source, record.sourcePort, lineOf()]).to.eql(['Owner', undefined, '160,130 160,190']);
  });

  it('ends on the line of a lifeline, inside its box', async () => {
    const lifeline = 'shape=umlLifeline;perimeter=lifelinePerimeter';
    const { lineOf } = await opened(
      vertex('a', [0, 0, 100, 300], lifeline),
      vertex('b', [200, 0, 100, 300], lifeline),
      edge('', { inside: '<Array as="points"><mxPoint x="150" y="120"/></Array>' }),
    );
    expect(lineOf()).to.equal('50,120 150,120 250,120');
  });

  it('ends on another edge, and survives edges that end on each other', async () => {
    const circle = edge('', { id: 'x', target: 'y' }) + edge('', { id: 'y', target: 'x' });
    const { lineOf } = await opened(
      PAIR,
      vertex('c', [150, 100, 100, 40]),
      edge('', { id: 'f', source: 'c', target: 'e' }),
      edge(''),
      circle,
    );
    expect(lineOf('f')).to.equal('200,100 200,20');
  });

  it('is curved with its bends as control points', async () => {
    const { scene, shown } = await opened(
      PAIR,
      edge('curved=1;exitX=1;exitY=0.5;entryX=0;entryY=0.5', {
        inside: '<Array as="points"><mxPoint x="200" y="220"/></Array>',
      }),
    );
    const line = scene.routeOf(shown).path.flatten();
    expect(textOfLine([line.pointAt(line.length / 2)])).to.equal('200,120');
  });

  it('keeps its colour, opacity, width, dashes, corners and jumps', async () => {
    const { record } = await opened(
      PAIR,
      edge('strokeColor=#cc0000;opacity=50;strokeWidth=3;dashed=1;rounded=1;jumpStyle=gap'),
    );
    expect(record.color).to.match(/^light-dark\(#cc000080,/);
    expect(record).to.deep.include({
      width: 3,
      stroke: 'dashed',
      connector: { name: 'jumpover', type: 'gap', radius: 10 },
    });
  });

  it("draws each of draw.io's markers differently, and warns of any other", async () => {
    const names =
      'classic classicThin open openThin openAsync block blockThin async oval diamond diamondThin box halfCircle dash cross circlePlus circle baseDash doubleBlock ERone ERmandOne ERmany ERoneToMany ERzeroToOne ERzeroToMany';
    const looks = new Set();
    for (const name of names.split(' ')) {
      const { drawing, warnings } = await opened(PAIR, edge(`endArrow=${name}`));
      const { markers, faults } = drawing();
      expect([markers.length, faults.found, warnings], name).to.eql([1, [], []]);
      looks.add(`${markers[0].d} ${markers[0].hollow}`);
    }
    expect(looks.size).to.equal(names.split(' ').length);
    expect((await opened(PAIR, edge('endArrow=sysMLx', { value: 'stop' }))).warnings.join()).to.match(
      /arrowhead.*"stop"/,
    );
  });

  it('keeps the size of a marker, and leaves a hollow one empty', async () => {
    const { record } = await opened(PAIR, edge('endSize=19;endFill=0'));
    expect(record.markerEnd).to.eql({ name: 'classic', size: 20, hollow: true });
  });

  it('is a band with a border if it is a wide arrow or a double line, and warns of other shapes', async () => {
    const wide = (await opened(PAIR, edge('shape=flexArrow;width=20;fillColor=#dae8fc'))).drawing();
    expect(wide.strokes.map(({ width }) => width)).to.eql([21, 19, 1]);
    expect(wide.markers[0].fill).to.include('#dae8fc');
    const double = (await opened(PAIR, edge('shape=link'))).drawing();
    expect([double.breadth, double.markers]).to.eql([5, []]);
    expect((await opened(PAIR, edge('shape=wire'))).warnings.join()).to.include('plain line');
  });

  it('has its labels at their places, each in its own font', async () => {
    const { drawing, scene } = await opened(
      PAIR,
      edge('fontSize=20;fontStyle=1;fontColor=#0000cc;labelBackgroundColor=#ffff88', {
        value: 'big',
        place: 'x="-0.5" y="10"',
        inside: offset(5, 0),
      }),
      rider('r', 'small', 'edgeLabel;align=left;verticalAlign=bottom;labelBackgroundColor=none', 'x="0.5"'),
    );
    const [big, small] = drawing().labels.map((label) => edgeLabelDrawingOf(label, scene.environment));
    expect(big.pivot).to.eql({ x: 155, y: 10 });
    expect(big.lines[0]).to.include({ size: 20, weight: 700 });
    expect([big.lines[0].color, big.shapes[0].fill].join()).to.match(/#0000cc.*#ffff88/);
    expect(small.lines[0]).to.include({ size: 11, weight: 400 });
    expect([small.shapes, small.lines[0].color.includes('#0000cc')]).to.eql([[], false]);
    expect(small.box.x).to.be.closeTo(252, 0.5);
    expect(small.box.y + small.box.height).to.be.closeTo(18, 0.5);
  });

  it('carries an envelope, and says so of a shape that it cannot carry', async () => {
    const place = 'width="20" height="14"';
    const { drawing, warnings } = await opened(
      PAIR,
      edge('endArrow=none'),
      rider('r', '', 'shape=message', place, offset(-10, -7)),
    );
    const [{ x, y }] = drawing().markers;
    expect([textOfLine([{ x, y }]), warnings]).to.eql(['210,20', []]);
    expect((await opened(PAIR, edge(''), rider('r', '', 'shape=cloud', place))).warnings.join()).to.include(
      'a shape on an edge',
    );
  });

  it('lies over a container and over what comes before it, and under what comes after', async () => {
    const between = (style = '') => vertex('c', [160, -20, 80, 80], style);
    const isOver = async (...cells: string[]) => {
      const { scene, shown } = await opened(PAIR, ...cells);
      return scene.byStacking(shown, scene.nodes.get('c')!) > 0;
    };
    expect(await isOver(between(), edge(''))).to.equal(true);
    expect(await isOver(edge(''), between())).to.equal(false);
    expect(await isOver(edge(''), between('container=1'), vertex('d', [5, 5, 10, 10], '', 'c'))).to.equal(true);
  });

  it('keeps its link in its data, and says that it cannot be followed', async () => {
    const { record, warnings } = await opened(
      PAIR,
      `<object id="e" label="docs" link="https://example.org">${edge('')}</object>`,
    );
    expect(record.data).to.eql({ link: 'https://example.org' });
    expect(warnings.join()).to.match(/link on an edge.*"docs"/);
  });

  it('keeps only so many bends, and says so', async () => {
    const points = Array.from({ length: 600 }, (_, index) => `<mxPoint x="${index}" y="${100 + (index % 2) * 9}"/>`);
    const { record, warnings } = await opened(
      PAIR,
      edge('', { inside: `<Array as="points">${points.join('')}</Array>` }),
    );
    expect(record.waypoints).to.have.length(500);
    expect(warnings.join()).to.include('after its first 500');
  });

  it('has a line and a drawing whatever its style says', async () => {
    const keys =
      'exitX exitY entryX entryY exitDx jettySize segment rotation direction perimeter perimeterSpacing portConstraint size width endSize endArrow strokeWidth arcSize rounded curved jumpStyle jumpSize opacity fontSize shape routingCenterX';
    const value = fc.constantFrom(
      '',
      '0',
      '1',
      '-5',
      '0.5',
      '1e9',
      '-1e9',
      'NaN',
      'auto',
      'north',
      'constructor',
      'flexArrow',
      'arc',
      'box',
      'stepPerimeter',
    );
    const style = fc
      .array(fc.tuple(fc.constantFrom(...keys.split(' ')), value), { maxLength: 8 })
      .map((pairs) => pairs.map((pair) => pair.join('=')).join(';'));
    const box = fc.tuple(
      fc.integer({ min: 0, max: 99 }),
      fc.integer({ min: 0, max: 99 }),
      fc.constantFrom(0, 1, 60),
      fc.constantFrom(0, 40),
    );
    const kind = fc.constantFrom('orthogonal', 'elbow', 'segment', 'entityRelation', 'isometric');
    await fc.assert(
      fc.asyncProperty(
        kind,
        style,
        style,
        box,
        box,
        fc.constantFrom('a', 'b'),
        async (name, own, theirs, a, b, target) => {
          const { lineOf, drawing } = await opened(
            vertex('a', a, theirs),
            vertex('b', b),
            edge(`edgeStyle=${name}EdgeStyle;${own}`, { target, value: 'x' }),
          );
          expect(lineOf()).not.to.match(/NaN|Infinity/);
          expect(drawing().faults.found).to.eql([]);
        },
      ),
      { seed: 7, numRuns: 300 },
    );
  });
});
