import { expect } from 'chai';
import '../../../../src/index.js';
import { PLAIN_THEMES, SEEDS } from '../../../../src/core/view/themes/seeds.js';
import '../../../../src/widgets.js';
import {
  centerOf,
  edge,
  edgeOf,
  node,
  nodeOf,
  page,
  partOf,
  pathOf,
  pause,
  takeErrors,
} from '../../../support/canvas.js';
import { pixelAt } from '../../../support/input.js';
import { buttonOf, mountWith, shownIn } from '../../../support/widgets.js';

const probe = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });

function channelsOf(color) {
  probe.fillStyle = color;
  probe.fillRect(0, 0, 1, 1);
  return [...probe.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}

/** As WCAG 2 defines it. */
function contrast(...colors) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [a, b] = colors.map((color) =>
    channelsOf(color).reduce((sum, value, index) => sum + linear(value / 255) * [0.2126, 0.7152, 0.0722][index], 0.05),
  );
  return Math.max(a / b, b / a);
}

describe('themes', () => {
  it('are at least 36, all different, and each meets WCAG AA as it is drawn', async () => {
    const content =
      node('a', 60, 160, 'description="More"') +
      node('b', 360, 160, 'color="#f59e0b" description="More"') +
      edge('a', 'b');
    const canvas = await mountWith('<flow-history></flow-history><flow-search></flow-search>', { content });
    const names = [...PLAIN_THEMES, ...Object.keys(SEEDS)];
    const [faults, looks] = [[], new Set()];
    for (const theme of names) {
      canvas.theme = theme;
      await canvas.settled;
      const ink = (element) => getComputedStyle(element).color;
      const fill = (element) => getComputedStyle(element).backgroundColor;
      const [plain, tinted] = [nodeOf(canvas, 'a'), nodeOf(canvas, 'b')];
      const accent = getComputedStyle(buttonOf('Start'), '::before').backgroundColor;
      const danger = getComputedStyle(canvas).getPropertyValue('--flow-danger');
      const field = shownIn(page, 'input')[0];
      const pairs = {
        label: [ink(partOf(plain, 'label')), fill(plain), theme.startsWith('contrast') ? 21 : 4.5],
        description: [ink(partOf(plain, 'description')), fill(plain), 4.5],
        'description on a colour': [ink(partOf(tinted, 'description')), fill(tinted), 4.5],
        'muted text on the ground': [ink(partOf(plain, 'description')), fill(canvas), 4.5],
        placeholder: [getComputedStyle(field, '::placeholder').color, fill(field), 4.5],
        'current step': [ink(buttonOf('Start')), fill(buttonOf('Start')), 4.5],
        'accent on a card': [accent, fill(plain), 4.5],
        'accent on the ground': [accent, fill(canvas), 3],
        edge: [getComputedStyle(pathOf(edgeOf(canvas, 'ab'))).stroke, fill(canvas), 3],
        ...(danger && { danger: [danger, fill(plain), 4.5] }),
      };
      for (const [what, [a, b, least]] of Object.entries(pairs))
        if (contrast(a, b) < least - 0.001) faults.push(`${theme}, ${what}: ${contrast(a, b).toFixed(2)}`);
      looks.add(fill(canvas));
    }
    expect(faults.join('; ')).to.equal('');
    expect(looks.size).to.be.at.least(36);
  });

  it('reach the far painter and the minimap', async () => {
    const canvas = await mountWith('<flow-minimap></flow-minimap>', { content: '', attributes: 'fit' });
    canvas.diagram = {
      nodes: Array.from({ length: 900 }, (_, id) => ({
        id,
        x: (id % 30) * 100,
        y: Math.floor(id / 30) * 100,
        width: 96,
        height: 96,
      })),
    };
    await canvas.settled;
    const spots = [canvas.toClientPoint({ x: 1548, y: 1548 }), centerOf(canvas.querySelector('flow-minimap'))];
    const colorsIn = async (theme) => {
      canvas.theme = theme;
      await canvas.settled;
      await pause(300);
      return [await pixelAt(spots[0]), await pixelAt(spots[1])];
    };
    for (const [red, , blue] of await colorsIn('ocean')) expect([blue - red > 15, red < 130]).to.eql([true, true]);
    for (const [red, , blue] of await colorsIn('ember')) expect([red - blue > 5, blue < 130]).to.eql([true, true]);
    expect(canvas.elementOf('465')).to.equal(undefined);
  });

  it("give way to the page's own tokens, and an unknown one is named", async () => {
    const canvas = await mountWith('', { attributes: 'theme="forest"' });
    canvas.style.setProperty('--flow-background', 'rgb(1, 2, 3)');
    expect(getComputedStyle(canvas).backgroundColor).to.equal('rgb(1, 2, 3)');
    canvas.theme = 'constructor';
    await canvas.settled;
    expect(takeErrors().map(({ message }) => message)).to.eql(['<flow-canvas>: there is no theme "constructor".']);
  });
});
