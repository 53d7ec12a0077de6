import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { NO_PAGE } from '../../../src/core/scene/environment.js';
import { textColorOf } from '../../../src/core/scene/node-style.js';
import { authored, hexOf, themed } from '../../../src/formats/common/colors.js';
import { lookOf } from '../../../src/formats/common/look.js';
import { literalColor, resolveColor } from '../../../src/image/css-color.js';

const luminanceOf = (color, isDark) => {
  const [red, green, blue] = resolveColor(color, { isDark, variables: {} }).map((channel) =>
    channel / 255 <= 0.04045 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
};
function contrastOf(a, b, isDark) {
  const ratio = luminanceOf(a, isDark) / luminanceOf(b, isDark);
  return Math.max(ratio, 1 / ratio);
}
const color = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, '0')}`);

describe("another tool's colours", () => {
  it('come back as they were authored', () => {
    fc.assert(
      fc.property(color, (given) => authored(themed(given)) === given && hexOf(themed(given)) === given),
      { seed: 1 },
    );
  });

  it('show on each other on a dark canvas, if they do on a light one', () => {
    fc.assert(
      fc.property(color, color, (a, b) => {
        fc.pre(contrastOf(a, b, false) >= 4.5);
        expect(contrastOf(themed(a), themed(b), true)).to.be.above(2.2);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('keep a twin that the author chose, and their opacity', () => {
    expect(themed('light-dark(rgb(255, 0, 0), #00f)', 0.5)).to.equal('light-dark(#ff000080,#0000ff80)');
  });

  it('leave black text to the theme, and make text white on a dark fill or header', () => {
    expect(lookOf({ fill: '#dae8fc', textColor: '#000' })).to.have.all.keys('fill');
    for (const look of [{ fill: 'navy' }, { fill: 'white', headerFill: 'black' }])
      expect(authored(lookOf(look).textColor)).to.equal('#ffffff');
  });

  it('leave plain text readable on any fill, on both canvases', () => {
    const environment = { ...NO_PAGE, rgbaOf: literalColor };
    fc.assert(
      fc.property(color, fc.boolean(), (given, isDark) => {
        const look = lookOf({ fill: given, textColor: 'black' });
        expect(contrastOf(look.fill, textColorOf(look, environment), isDark)).to.be.above(4.5);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('keep white text white on a middle tone', () => {
    expect(lookOf({ fill: '#999', textColor: 'white' }).textColor).to.equal('light-dark(#ffffff,#ffffff)');
  });

  it('take none for no fill and no border, and leave out what is no colour', () => {
    expect(lookOf({ fill: 'none', border: 'none', borderWidth: 3 })).to.eql({ fill: 'none', borderWidth: 0 });
    expect(lookOf({ fill: 'url(#a)', border: 'bluish' })).to.eql({});
  });
});
