import { expect } from 'chai';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { portLabelLayouts, portLayouts } from '../../../../src/model.js';

const SIZE = { width: 200, height: 100 };
const rounded = (placements) => placements.map(({ x, y }) => [Math.round(x), Math.round(y)]);

describe('port layouts', () => {
  it('spread ports along a side, with half gaps or, if strict, whole ones at the ends', () => {
    expect(rounded(portLayouts.right([{}, {}], SIZE))).to.eql([
      [200, 25],
      [200, 75],
    ]);
    expect(rounded(portLayouts.top([{}, {}, {}], SIZE, { strict: true }))).to.eql([
      [50, 0],
      [100, 0],
      [150, 0],
    ]);
  });

  it('let a port replace a coordinate, shift and turn', () => {
    expect(portLayouts.left([{ y: '10%', dx: 3, angle: 45 }], SIZE)).to.eql([{ x: 3, y: 10, angle: 45 }]);
    expect(
      rounded(
        portLayouts.absolute(
          [
            { x: 0.5, y: 1 },
            { x: '12', y: '100%' },
          ],
          SIZE,
        ),
      ),
    ).to.eql([
      [100, 1],
      [12, 100],
    ]);
  });

  it('go round an ellipse from the top', () => {
    expect(rounded(portLayouts.ellipseSpread([{}, { dr: 10 }, {}, {}], SIZE))).to.eql([
      [100, 0],
      [210, 50],
      [100, 100],
      [0, 50],
    ]);
    expect(rounded(portLayouts.ellipse([{}, {}], SIZE, { start: 90, step: 180 }))).to.eql([
      [100, 0],
      [100, 100],
    ]);
  });

  it('end a turned label at a port that is straight below or above the centre', () => {
    const turnAt = (y) => portLabelLayouts.radialOriented({ x: 100, y }, SIZE);
    expect(turnAt(100)).to.include({ y: 20, angle: -90, textAnchor: 'end' });
    expect(turnAt(0)).to.include({ y: -20, angle: 90, textAnchor: 'end' });
  });

  it('put labels square to the side, or along the ray', () => {
    expect(portLabelLayouts.insideOriented({ x: 90, y: 0 }, SIZE)).to.eql({
      x: 0,
      y: 15,
      angle: 90,
      textAnchor: 'start',
    });
    expect(portLabelLayouts.radial({ x: 200, y: 50 }, SIZE, { y: 4 })).to.eql({
      x: 20,
      y: 4,
      angle: 0,
      textAnchor: 'start',
    });
  });
});

const REFERENCE = new URL('../../../../../shared/data/port-layouts.json', import.meta.url);
const skip = !existsSync(REFERENCE) && 'skipped: the reference outputs are not beside the project';

describe('port layouts beside AntV X6’s outputs', () => {
  const read = () => JSON.parse(readFileSync(REFERENCE, 'utf8'));
  function expectAlike(actual, expected, name) {
    const why = `${name}: ${JSON.stringify(actual)} should be ${JSON.stringify(expected)}`;
    expect(Math.max(Math.abs(actual.x - expected.x), Math.abs(actual.y - expected.y)), why).to.be.at.most(1);
    expect(Math.cos(((actual.angle - expected.angle) * Math.PI) / 180), why).to.be.above(0.99999);
    expect(actual.textAnchor, why).to.equal(expected.textAnchor);
  }

  it('agree on every port within a pixel', { skip }, () => {
    for (const { name, size, groupArgs, portArgs, expected } of read().layouts) {
      const placed = portLayouts[name](portArgs, size, groupArgs);
      expected.forEach((point, index) => expectAlike(placed[index], point, name));
    }
  });

  it('agree on every label within a pixel', { skip }, () => {
    for (const { name, size, port, args, expected } of read().labels) {
      expectAlike(portLabelLayouts[name](port, size, args), expected, name);
    }
  });
});
