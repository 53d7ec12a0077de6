import { expect } from 'chai';
import { describe, it } from 'node:test';
import { model, vertex } from '../../support/drawio-cells.js';
import { read } from '../../support/formats.js';
import { SCRIPT, settle, useOneTab } from '../../support/pages.js';

const open = useOneTab({
  '/': `<!doctype html>${SCRIPT}<body style="margin:0"><flow-canvas style="height:700px;border:0"></flow-canvas>`,
});

async function show(...cells) {
  const { page, complaints } = await open('/');
  const { diagram } = await read(model(cells));
  await page.$eval('flow-canvas', (canvas, given) => void (canvas.diagram = given), {
    ...diagram,
    viewport: { x: 0, y: 0, zoom: 1 },
  });
  await settle(page);
  /** The box and the style of a part of the node that has this label. */
  const part = (label, selector) =>
    page.evaluate(
      (wanted, within) => {
        const canvas = document.querySelector('flow-canvas');
        const nodes = [canvas, canvas.shadowRoot].flatMap((root) => [...root.querySelectorAll('flow-node')]);
        const element = nodes
          .find(({ shadowRoot }) => shadowRoot.querySelector('.label')?.textContent === wanted)
          .shadowRoot.querySelector(within);
        const { visibility, backgroundColor, fontWeight, color } = getComputedStyle(element);
        const { x, y, width, height } = element.getBoundingClientRect();
        return {
          x,
          y,
          width,
          height,
          middle: [x + width / 2, y + height / 2].map(Math.round),
          visibility,
          backgroundColor,
          fontWeight,
          color,
        };
      },
      label,
      selector,
    );
  return { page, complaints, part };
}

describe('a draw.io file on a canvas', () => {
  it('has its text unwrapped, upright or spaced as in the file', async () => {
    const { part, complaints } = await show(
      vertex('wide', 'Much wider than its shape', 'ellipse', [200, 40, 40, 40]),
      vertex('upright', 'Second floor', 'horizontal=0', [20, 100, 30, 200]),
      vertex(
        'spaced',
        'Pond',
        'rhombus;align=left;verticalAlign=top;spacingLeft=20;spacingTop=-30',
        [200, 200, 120, 60],
      ),
    );
    const [wide, upright] = [await part('Much wider than its shape', '.label'), await part('Second floor', '.label')];
    expect([wide.middle, Math.round(wide.height)]).to.eql([[220, 60], 14]);
    expect([upright.middle, Math.round(upright.width)]).to.eql([[35, 200], 14]);
    expect(await part('Pond', '.label')).to.include({ x: 221, y: 177 });
    expect(complaints).to.eql([]);
  });

  it("shows a container's header in either theme, and its button only while it is selected", async () => {
    const { page, part } = await show(
      vertex('box', 'Shed', 'swimlane;startSize=30;fillColor=#dae8fc', [40, 40, 200, 150]),
    );
    expect(await part('Shed', '[part=header]')).to.include({
      x: 40,
      y: 40,
      width: 200,
      height: 30,
      backgroundColor: 'rgb(218, 232, 252)',
    });
    expect((await part('Shed', '[part=toggle]')).visibility).to.equal('hidden');
    await page.mouse.click(200, 55);
    await page.$eval('flow-canvas', (canvas) => void (canvas.theme = 'dark'));
    await settle(page);
    expect((await part('Shed', '[part=toggle]')).visibility).to.equal('visible');
    expect(await part('Shed', '[part=header]')).to.include({
      backgroundColor: 'rgb(45, 59, 79)',
      color: 'rgb(255, 255, 255)',
    });
  });

  it('has rows of their own height and look', async () => {
    const { part } = await show(
      vertex('c', 'Cup', 'swimlane;childLayout=stackLayout;horizontalStack=0;startSize=20', [40, 40, 160, 120]),
      vertex('size', 'size', 'text', [0, 20, 160, 26], 'c'),
      vertex('fill', 'fill()', 'text;fontStyle=1;fillColor=#ffff00', [0, 46, 160, 50], 'c'),
    );
    expect(await part('Cup', '[data-row=fill]')).to.include({
      y: 86,
      height: 50,
      fontWeight: '700',
      backgroundColor: 'rgb(255, 255, 0)',
    });
  });
});
