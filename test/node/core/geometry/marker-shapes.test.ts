import { expect } from 'chai';
import { it } from 'node:test';
import { markers } from '../../../../src/core/geometry/marker-shapes.js';
import { boundsOfPaths, readPathData } from '../../../../src/core/geometry/path-data.js';

it('every marker that has no path of the page’s own grows with its line', () => {
  for (const [name, draw] of Object.entries(markers)) {
    if (name === 'none' || name === 'path') continue;
    const [usual, wide] = [1.5, 4].map((lineWidth) => boundsOfPaths(readPathData(draw({ lineWidth }).d)).height);
    expect(wide, name).to.be.above(usual * 1.25);
  }
});
