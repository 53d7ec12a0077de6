import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { isInsideOutline } from '../../../../src/core/geometry/outline.js';
import { boundsOfPaths } from '../../../../src/core/geometry/path-data.js';
import { trace } from '../../../../src/core/geometry/shapes/drawing.js';
import { registerShape } from '../../../../src/core/geometry/strategies.js';
import { drawingOf } from '../../../../src/core/scene/node-drawing.js';
import { loadedSets, SHAPE_SETS } from '../../../../src/core/scene/shape-sets.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { layoutDiagram } from '../../../../src/layout.js';

const all = [];
for (const [set, { load }] of Object.entries(SHAPE_SETS))
  for (const [name, shape] of Object.entries((await load()).shapes)) all.push({ name: `${set}.${name}`, ...shape });

async function drawn(fields) {
  const scene = await stillScene({ nodes: [{ id: 'a', x: 0, y: 0, ...fields }] });
  const node = scene.nodes.get('a');
  return { scene, node, drawing: drawingOf(scene, node), flaws: scene.shapes.flawsOf(node) };
}
const BOX = { width: 100, height: 60 };
const cornersOf = async (shape) => [
  ...new Set((await drawn({ shape, ...BOX })).node.outline.points.map(({ x, y }) => `${x},${y}`)),
];

describe('the sets of shapes', () => {
  it('load only when a document names them, also for a layout', async () => {
    await drawn({ shape: 'uml.actor' });
    expect([...loadedSets.keys()]).to.eql(['uml']);
    const nodes = ['a', 'b'].map((id) => ({ id, shape: 'flowchart.or' }));
    const laid = await layoutDiagram({ nodes, edges: [{ source: 'a', target: 'b' }] });
    const sized = nodes.map((node) => ({ ...node, width: 44, height: 44 }));
    const same = await layoutDiagram({ nodes: sized, edges: [{ source: 'a', target: 'b' }] });
    expect(laid.nodes.map(({ x }) => x)).to.eql(same.nodes.map(({ x }) => x));
  });

  it('stay in their boxes at usual and odd sizes', () => {
    const sizes = [
      { width: 20, height: 20 },
      { width: 400, height: 30 },
      { width: 30, height: 400 },
      { width: 900, height: 700 },
    ];
    const outside = all.flatMap(({ name, size: usual, draw }) =>
      [usual, ...sizes].flatMap((size) => {
        const { body, parts } = trace(draw, size, {}, false).drawing;
        const { x, y, width, height } = boundsOfPaths([body, ...parts].flatMap(({ paths }) => paths));
        const over = Math.max(-x, -y, x + width - size.width, y + height - size.height);
        return over > 1.5 ? `${name} at ${size.width} by ${size.height}` : [];
      }),
    );
    expect(outside).to.eql([]);
  });

  it('can be drawn at any size, with any lengths', () => {
    const names = 'size radius head shaft span notch tabWidth tabHeight left top base at tip boxWidth'.split(' ');
    const length = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 500 }));
    const args = fc.dictionary(fc.constantFrom(...names), length, { maxKeys: 4 });
    const check = (width, height, given) => {
      for (const { name, draw } of all) expect(() => trace(draw, { width, height }, given, false), name).not.to.throw();
    };
    fc.assert(fc.property(length, length, args, check), { seed: 7, numRuns: 25 });
  });

  it('grow round a label, and keep it inside their outlines', async () => {
    const label = 'Check the returned books';
    const roomy = all.filter(({ name, hasTextBelow }) => !hasTextBelow && !/rule|bpmn\.marker/.test(name));
    const nodes = roomy.flatMap(({ name }) =>
      // An upright arrow's shaft is too narrow for words.
      (name.startsWith('arrows.') ? [0] : [0, 90]).map((turn) => ({
        id: `${name} ${turn}`,
        x: 0,
        y: 0,
        label,
        shape: { name, turn },
      })),
    );
    const scene = await stillScene({ nodes });
    const spilling = [...scene.nodes.values()].filter((node) => {
      const { box, isCut } = drawingOf(scene, node).layout;
      const sides = [box.x + 1, box.x + box.width - 1].map((x) => ({ x, y: box.y + box.height / 2 }));
      return isCut || !sides.every((point) => isInsideOutline(node.outline.points, point));
    });
    expect(spilling.map(({ id }) => id)).to.eql([]);
  });

  it('put the label of a sign below it, unless the node says where', async () => {
    const { node, drawing } = await drawn({ shape: 'uml.actor', label: 'Reader' });
    expect([node.width, node.height]).to.eql([32, 64]);
    expect(drawing.layout.box.y).to.be.above(64);
    const above = await drawn({ shape: 'uml.actor', label: 'Reader', labelPosition: 'top' });
    expect(above.drawing.layout.box.y).to.be.below(0);
  });

  it('give a group room for its title in the tab, and a small size when it is collapsed', async () => {
    const frame = { id: 'a', x: 0, y: 0, group: true, shape: 'uml.frame', label: 'Lending desk' };
    const child = { id: 'b', parent: 'a', x: 20, y: 50, width: 30, height: 30 };
    const open = await stillScene({ nodes: [frame, child] });
    const { outline, width } = open.nodes.get('a');
    expect(outline.room.width * width).to.be.above(drawingOf(open, open.nodes.get('a')).layout.label[0].width);
    const shut = await stillScene({ nodes: [{ ...frame, label: 'Desk', collapsed: true }, child] });
    expect(shut.nodes.get('a')).to.include({ width: 160, height: 96 });
  });

  it('report a name that a set does not have, and a wrong argument', async () => {
    expect((await drawn({ shape: 'uml.toString' })).flaws[0][0]).to.equal('unknown-shape');
    expect((await drawn({ shape: { name: 'flowchart.card', size: 'big' } })).flaws[0][1]).to.contain('size must be');
  });

  it('show the caption of a placeholder besides the label', async () => {
    const shape = { name: 'general.placeholder', caption: 'GCP gateway' };
    const { drawing } = await drawn({ shape, label: 'Edge', width: 120, height: 70 });
    const [caption] = drawing.details.lines;
    expect(caption.text).to.equal('GCP gateway');
    expect(caption.y).to.be.at.least(drawing.layout.box.y + drawing.layout.box.height);
  });
});

describe('the arguments of all shapes', () => {
  const shape = { name: 'general.rightTriangle', radius: 0 };

  it('turn clockwise inside the box, and then flip', async () => {
    expect(await cornersOf(shape)).to.have.members(['0,0', '100,60', '0,60']);
    expect(await cornersOf({ ...shape, turn: 90 })).to.have.members(['100,0', '0,60', '0,0']);
    expect(await cornersOf({ ...shape, flipX: true })).to.have.members(['100,0', '0,60', '100,60']);
    expect(await cornersOf({ ...shape, turn: 90, flipY: true })).to.have.members(['100,60', '0,0', '0,60']);
  });

  it('move the room for text and the usual size along', async () => {
    const { node } = await drawn({ shape: { name: 'database', turn: 90 } });
    expect([node.width, node.height]).to.eql([84, 112]);
    expect(node.outline.room.x).to.be.closeTo(0.14, 1e-9);
  });

  it('make corners sharp', async () => {
    expect(await cornersOf({ name: 'decision', radius: 0 })).to.include.members(['50,0', '100,30']);
    expect(await cornersOf({ name: 'parallelogram', radius: 0, size: 30 })).to.include.members(['30,0', '70,60']);
    expect(await cornersOf('parallelogram')).not.to.include('100,0');
  });

  it('leave a rectangle with a radius a plain box', async () => {
    for (const [radius, expected] of [
      [0, 0],
      [20, 20.5],
      ['round', 14.5],
    ]) {
      const { node, drawing } = await drawn({ shape: { name: 'rectangle', radius }, group: true, ...BOX });
      expect([node.outline, drawing.body.form.radius]).to.eql([undefined, expected]);
    }
  });
});

describe("an app's own shape", () => {
  it('keeps a name that a set has, and its own use of an argument', async () => {
    registerShape('uml.entity', ({ width, height }, { flipX }) => `M0 0H${width}L${flipX ? 10 : 20} ${height}Z`);
    expect(await cornersOf({ name: 'uml.entity', flipX: true })).to.have.members(['0,0', '100,0', '10,60']);
  });

  it('can have parts behind and on an outline that is not drawn', async () => {
    registerShape('badge', () => ({
      outline: { d: 'M0 0H100V60H0Z', fill: 'none', line: 0 },
      parts: [
        { d: 'M0 0H9V9Z', fill: 'border', line: 3, stroke: 'dashed' },
        { d: 'M5 5H20V20Z', fill: 'body', behind: true },
      ],
      room: { x: 50, y: 0, width: 50, height: 30 },
    }));
    const { node, drawing } = await drawn({
      shape: { name: 'badge', flipX: true },
      ...BOX,
      fill: 'red',
      borderColor: 'blue',
    });
    expect([drawing.body.fill, drawing.body.stroke]).to.eql([undefined, undefined]);
    expect(drawing.under.map(({ fill }) => fill)).to.eql(['red']);
    expect(drawing.details.shapes[0]).to.deep.include({
      fill: 'blue',
      stroke: { color: 'blue', width: 3, dashes: [8, 9.5] },
    });
    expect(node.outline.room).to.eql({ x: 0, y: 0, width: 0.5, height: 0.5 });
  });
});
