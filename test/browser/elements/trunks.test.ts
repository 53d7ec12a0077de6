import { expect } from 'chai';
import '../../../src/index.js';
import { toImage, toSvg } from '../../../src/image.js';
import { centerOf, edge, edgeOf, mount, node, nodeOf, partOf, pointOn } from '../../support/canvas.js';
import { click, dragBy, moveTo, pixelAt } from '../../support/input.js';

const SIZE = 'width="100" height="40"';
const NODES =
  node('a', 40, 180, SIZE) + node('b', 400, 60, SIZE) + node('c', 480, 120, SIZE) + node('d', 440, 300, SIZE);
const fan = (attributes) => NODES + ['b', 'c', 'd'].map((id) => edge('a', id, attributes(id))).join('');
const TRUNK = { x: 170, y: 200 };
const colorAt = async (canvas, point) => [...(await pixelAt(canvas.toClientPoint(point)))].slice(0, 3);

describe('a trunk', () => {
  it('shows the whole of the edge that is hovered or selected, though others lie on it', async () => {
    const colors = { b: '#f00', c: '#00f', d: '#00f' };
    const canvas = await mount(
      fan((id) => `color="${colors[id]}" width="6"`),
      'line="step"',
    );
    expect(await colorAt(canvas, TRUNK)).to.eql([0, 0, 255]);
    const branch = pointOn(edgeOf(canvas, 'ab'), 0.8);
    await moveTo(branch);
    const [red, , blue] = await colorAt(canvas, TRUNK);
    expect(red).to.be.within(blue + 100, 220);
    await click(branch);
    await moveTo(canvas.toClientPoint({ x: 60, y: 400 }));
    const selected = await colorAt(canvas, TRUNK);
    expect(selected[0]).to.be.above(selected[2] + 100);
  });

  it('is no darker than a branch when its edges are translucent', async () => {
    const canvas = await mount(
      fan(() => 'color="rgb(0 0 0 / 30%)" width="6"'),
      'line="smoothstep"',
    );
    const branch = await colorAt(canvas, { x: 350, y: 320 });
    expect(branch[0]).to.be.below(200);
    for (const point of [TRUNK, { x: 270, y: 170 }]) expect(await colorAt(canvas, point)).to.eql(branch);
  });

  it('is in a picture of any one of its edges', async () => {
    const canvas = await mount(
      fan(() => 'color="rgb(0 0 0 / 50%)" width="6"'),
      'line="step"',
    );
    const area = { x: TRUNK.x - 1, y: TRUNK.y - 1, width: 2, height: 2 };
    for (const id of ['b', 'c', 'd']) {
      expect(await toSvg(canvas, { only: ['a', id] })).to.include('d="M140 200L270 200');
      const picture = await createImageBitmap(await toImage(canvas, { only: ['a', id], area, background: '#fff' }));
      const context = new OffscreenCanvas(4, 4).getContext('2d');
      context.drawImage(picture, 0, 0);
      expect(context.getImageData(1, 1, 1, 1).data[0], id).to.be.closeTo(127, 3);
    }
  });

  it('follows a drag and its undo, with each label on its own branch', async () => {
    const canvas = await mount(
      fan((id) => `label="to ${id}"`),
      'line="avoid"',
    );
    const expectBusAt = async (x) => {
      await canvas.settled;
      for (const id of ['ab', 'ac', 'ad']) {
        const { points } = canvas.pathOf(id);
        const label = canvas.toDiagramPoint(centerOf(partOf(edgeOf(canvas, id), 'label')));
        expect(points[1].x).to.equal(x);
        expect(label.y).to.be.closeTo(points[3].y, 1);
        expect(label.x).to.be.closeTo((x + points[3].x) / 2, 2);
      }
    };
    await expectBusAt(270);
    await dragBy(nodeOf(canvas, 'b'), -60, 0);
    await expectBusAt(240);
    canvas.undo();
    await expectBusAt(270);
  });
});
