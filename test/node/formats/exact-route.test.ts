// Another tool's exact line, as anchors and waypoints.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { exactRoute } from '../../../src/formats/common/exact-route.js';
import { drawnLines, textOfLine } from '../../support/drawn-lines.js';

const A = { x: 0, y: 0, width: 100, height: 60 };
const B = { x: 300, y: 200, width: 100, height: 60 };

const fieldsFor = (text: string, more = {}) => {
  const points = text.split(' ').map((pair) => ({ x: Number(pair.split(',')[0]), y: Number(pair.split(',')[1]) }));
  return exactRoute({ points, source: { box: A }, target: { box: B }, ...more });
};

async function drawn(fields, a = {}) {
  const nodes = [
    { id: 'a', ...A, ...a },
    { id: 'b', ...B },
  ];
  return textOfLine((await drawnLines({ nodes, edges: [{ id: 'e', source: 'a', target: 'b', ...fields }] })).get('e'));
}

describe('an exact line', () => {
  for (const [name, text, line, waypoints] of [
    ['that the router would draw anyway', '100,30 200,30 200,230 300,230', 'step', 0],
    ['with one corner, off the middles', '100,10 320,10 320,200', 'step', 0],
    ['that turns close to its node', '100,30 106,30 106,230 300,230', 'step', 1],
    ['that goes round', '20,0 20,-30 450,-30 450,250 400,250', 'step', 2],
    ['from a corner of its node', '100,60 100,230 300,230', 'step', 0],
    ['with a slant', '100,30 150,30 320,200', 'straight', 1],
  ] as const)
    it(`${name} is drawn as it was`, async () => {
      const fields = fieldsFor(text);
      expect(await drawn(fields)).to.equal(text);
      expect([fields.line, fields.waypoints?.length ?? 0]).to.eql([line, waypoints]);
    });

  it('is made square where a file has rounded it, and loses a stretch that runs back over itself', async () => {
    const fields = fieldsFor('100,30 250,30.6 150,31 150,230 300,230');
    expect(await drawn(fields)).to.equal('100,30 150,30 150,230 300,230');
  });

  it('stops at the outline if it was given up to the middle of its node', async () => {
    expect(await drawn(fieldsFor('50,30 150,30 150,230 350,230'))).to.equal('100,30 150,30 150,230 300,230');
  });

  it("keeps its author's bend when a node moves, and gets no new one", async () => {
    const fields = fieldsFor('100,30 150,30 150,230 300,230');
    expect(await drawn(fields, { x: 20, y: 150 })).to.equal('120,180 150,180 150,230 300,230');
  });

  it('goes round its node once that has passed the bend', async () => {
    const line = await drawn(fieldsFor('100,30 150,30 150,230 300,230'), { x: 100 });
    expect(line).to.match(/^200,30 224,30 .* 300,230$/);
  });
});
