import { expect } from 'chai';
import { describe, it } from 'node:test';
import { distance } from '../../../../src/core/geometry/box.js';
import { Polyline } from '../../../../src/core/geometry/path.js';
import { detectFormat } from '../../../../src/formats.js';
import { authored } from '../../../../src/formats/common/colors.js';
import { drawnLines, textOfLine } from '../../../support/drawn-lines.js';
import { pairsOf, read, refusal } from '../../../support/formats.js';
import { arrow, box, EVERYTHING, PICTURE, scene, text } from './scenes.js';

const open = (...elements) => read(scene(elements));
const lineOf = async ({ diagram }, id) => textOfLine((await drawnLines(diagram)).get(id));

describe('Excalidraw', () => {
  it('is told by its type, or else by its elements', () => {
    const forms = [scene([]), { type: 'excalidraw/clipboard', elements: [] }, { elements: [box('a', 0, 0)] }];
    for (const json of forms) expect(detectFormat(JSON.stringify(json))).to.equal('excalidraw');
  });

  it('opens a scene with each kind of element, with no warning', async () => {
    const reading = await read(EVERYTHING);
    expect([reading.format, pairsOf(reading), reading.warnings]).to.eql(['excalidraw', ['a>i'], []]);
    expect(reading.node.i.shape).to.eql({ name: 'image', src: PICTURE });
  });

  it('keeps the look of a shape', async () => {
    const look = { strokeColor: '#e03131', backgroundColor: '#a5d8ff', strokeWidth: 4, strokeStyle: 'dotted' };
    const { node } = await open(
      box('a', 10, 20, { ...look, angle: Math.PI / 2, opacity: 60, locked: true, roundness: { type: 3 } }),
      box('b', 0, 0, { ...look, fillStyle: 'hachure', height: 400, width: 400, roundness: { type: 3 } }),
      box('c', 0, 0),
    );
    expect(node.a).to.include({
      x: 10,
      y: 20,
      rotation: 90,
      opacity: 0.6,
      borderWidth: 4,
      stroke: 'dotted',
      locked: true,
    });
    expect([node.a.fill, node.a.borderColor, node.b.fill, node.c.fill].map(authored)).to.eql([
      '#a5d8ff',
      '#e03131',
      '#a5d8ff66',
      'none',
    ]);
    expect([node.a, node.b, node.c].map(({ shape }) => shape.radius)).to.eql([15, 32, 0]);
  });

  it('turns the colours of a dark scene round for a light canvas', async () => {
    const elements = [text('t', 'Night', { strokeColor: '#ffffff' })];
    const { node } = await read(scene(elements, { appState: { viewBackgroundColor: '#111111' } }));
    expect(node.t.textColor).to.equal('light-dark(#20222a,#ffffff)');
  });

  it('has bound text as a label without its wrapping, and free text as a node', async () => {
    const { nodes, node } = await open(
      text('at', 'Take the\norder', { originalText: 'Take the order', containerId: 'a', textAlign: 'left' }),
      box('a', 0, 0),
      text('free', 'A note', { containerId: 'gone' }),
      box('gone', 0, 0, { isDeleted: true }),
    );
    expect(nodes.map(({ id }) => id)).to.eql(['a', 'free']);
    expect(node.a).to.include({ label: 'Take the order', fontSize: 16, textAlign: 'left', textWrap: 'words' });
    expect(node.free).to.include({ label: 'A note', shape: 'text', textWrap: 'none', annotation: true });
  });

  it('keeps a link that is safe as href, and any other as data', async () => {
    const { node } = await open(
      box('a', 0, 0, { link: 'https://example.com' }),
      box('b', 0, 0, { link: 'javascript:go()' }),
    );
    expect([node.a.href, node.b.href, node.b.data]).to.eql([
      'https://example.com',
      undefined,
      { link: 'javascript:go()' },
    ]);
  });

  it('nests frames and groups, and leaves everything where it was', async () => {
    const { node } = await open(
      box('a', 120, 130, { frameId: 'f', groupIds: ['inner', 'outer'] }),
      box('b', 240, 130, { frameId: 'f', groupIds: ['inner', 'outer'] }),
      box('c', 110, 300, { frameId: 'f', groupIds: ['alone', 'outer'] }),
      box('f', 100, 100, { type: 'frame', name: 'Shop', width: 400, height: 400 }),
    );
    const places = ['f', 'outer', 'inner', 'b', 'c'].map((id) => [node[id].parent, node[id].x, node[id].y]);
    expect(places).to.eql([
      [undefined, 100, 100],
      ['f', 10, 30],
      ['outer', 10, 0],
      ['inner', 120, 0],
      ['outer', 0, 170],
    ]);
    expect([node.f.label, node.alone, node.inner.borderWidth, node.inner.width]).to.eql(['Shop', undefined, 0, 220]);
  });

  it('has closed lines as polygons, and the pen as ink', async () => {
    const { node, edges } = await open(
      arrow(
        'p',
        [
          [50, 50],
          [150, 50],
          [100, 0],
          [52, 50],
        ],
        null,
        null,
        { type: 'line' },
      ),
      arrow(
        'k',
        [
          [10, 10],
          [0, 30],
          [40, 20],
        ],
        null,
        null,
        { type: 'freedraw', strokeWidth: 2 },
      ),
    );
    expect(node.p).to.deep.include({ x: 50, y: 0, width: 100, shape: { name: 'polygon', points: '0,50 100,50 50,0' } });
    expect(node.k).to.deep.include({
      x: 0,
      y: 10,
      annotation: true,
      shape: { name: 'ink', points: '10,0 0,20 40,10', width: 5 },
    });
    expect(edges).to.eql([]);
  });

  it('warns of what it cannot show', async () => {
    const { warnings } = await open(
      box('i', 0, 0, { type: 'image', fileId: 'none' }),
      box('w', 0, 0, { type: 'embeddable', link: 'https://example.com/film' }),
    );
    expect(warnings.join()).to.contain('a picture that is not in the file').and.contain('example.com/film');
  });

  it('refuses one picture that is used so often that it would fill the memory', async () => {
    const files = { one: { dataURL: PICTURE.padEnd(1_000_000, 'A') } };
    const elements = Array.from({ length: 300 }, (_, id) => box(id, 0, 0, { type: 'image', fileId: 'one' }));
    expect((await refusal(read(scene(elements, { files })))).code).to.equal('too-large');
  });
});

describe("Excalidraw's arrows", () => {
  const [a, b] = [box('a', 0, 0), box('b', 300, 200)];

  it('run where they did, with their heads and labels', async () => {
    const heads = { startArrowhead: 'crowfoot_many', endArrowhead: 'triangle_outline' };
    const reading = await open(
      a,
      b,
      arrow(
        'e',
        [
          [100, 10],
          [200, 10],
          [320, 200],
        ],
        'a',
        'b',
        heads,
      ),
      text('t', 'feeds', { containerId: 'e', x: 900, y: 900 }),
    );
    expect(await lineOf(reading, 'e')).to.equal('100,10 200,10 320,200');
    expect(reading.edges[0]).to.include({ markerStart: 'many', markerEnd: 'hollowTriangle', label: 'feeds' });
    expect(reading.edges[0].labelAt.distance).to.be.closeTo(100 / (100 + Math.hypot(120, 190)), 0.002);
  });

  it('curve through their points if they are round', async () => {
    const points = [
      [100, 30],
      [200, -60],
      [260, 120],
      [420, 90],
      [350, 200],
    ];
    const { diagram } = await open(a, b, arrow('e', points, 'a', 'b', { roundness: { type: 2 } }));
    const line = new Polyline((await drawnLines(diagram)).get('e'));
    expect(line.points.length).to.be.above(20);
    for (const [x, y] of points) expect(distance(line.nearest({ x, y }), { x, y })).to.be.below(1.5);
  });

  it('stay square if they have elbows', async () => {
    const reading = await open(
      a,
      b,
      arrow(
        'e',
        [
          [100, 30],
          [350, 30],
          [350, 200],
        ],
        'a',
        'b',
        { elbowed: true },
      ),
    );
    expect(reading.edges[0].line).to.equal('smoothstep');
    expect(await lineOf(reading, 'e')).to.match(/^100,30 340,30 .* 350,200$/);
  });

  it('have a loose end where they are bound to nothing, and turn with their angle', async () => {
    const { edges } = await open(
      a,
      arrow(
        'e',
        [
          [0, 100],
          [100, 100],
        ],
        null,
        'gone',
        { angle: Math.PI / 2, type: 'line' },
      ),
    );
    expect(edges[0]).to.deep.include({
      sourcePoint: { x: 50, y: 50 },
      targetPoint: { x: 50, y: 150 },
      markerEnd: 'none',
    });
  });

  it('lie over a filled shape only if they were drawn after it', async () => {
    const over = (id) =>
      arrow(id, [
        [10, 30],
        [90, 30],
      ]);
    const { edges } = await open(over('under'), { ...a, backgroundColor: '#ffec99' }, over('over'));
    expect(edges.map(({ z }) => z)).to.eql([undefined, 1]);
  });
});
