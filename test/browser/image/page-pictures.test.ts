import { expect } from 'chai';
import { readDiagram } from '../../../src/formats.js';
import { drawForPage } from '../../../src/image/page/draw.js';
import { fontOf } from '../../../src/image/page/font.js';
import { ORDER } from '../../support/page-pictures.js';

describe('a picture in a page', () => {
  let host;
  beforeEach(() => (host = document.body.appendChild(document.createElement('div'))));
  afterEach(() => host.remove());

  async function show(text) {
    const { diagram } = await readDiagram(text);
    host.innerHTML = (await drawForPage(diagram, { width: 358, font: await fontOf(host, text) })).svg;
  }

  /** As it would be painted, since browsers write a mixed colour in different ways. */
  function colorOf(selector, property) {
    const context = document.createElement('canvas').getContext('2d');
    context.fillStyle = getComputedStyle(host.querySelector(selector))[property];
    context.fillRect(0, 0, 1, 1);
    return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }

  it('follows the colour scheme and the page’s properties, with no redrawing', async () => {
    await show('flowchart TD\n a --> b\n subgraph s\n b\n end');
    const colors = () => [
      colorOf('[data-id=a] rect', 'fill'),
      colorOf('[data-id=a] text', 'fill'),
      colorOf('.edge path', 'stroke'),
    ];
    expect(colors()).to.eql([
      [255, 255, 255],
      [27, 30, 39],
      [135, 142, 160],
    ]);
    expect(Math.min(...colorOf('[data-id=s] rect', 'fill'))).to.be.above(200);
    host.style.colorScheme = 'dark';
    expect(colors()).to.eql([
      [32, 34, 42],
      [236, 238, 243],
      [120, 127, 146],
    ]);
    expect(colorOf('[data-id=s] rect', 'fill')[2]).to.be.within(30, 60);
    host.style.cssText = '--flow-node-background:#00f;--flow-text-color:#0f0;--flow-edge-color:#f00';
    expect(colors()).to.eql([
      [0, 0, 255],
      [0, 255, 0],
      [255, 0, 0],
    ]);
  });

  for (const family of ['Georgia, "DejaVu Serif", serif', 'Verdana, "DejaVu Sans", sans-serif', 'monospace']) {
    it(`holds all of its text in ${family}, whatever else the article passes down`, async () => {
      host.style.cssText = `font: italic 20px ${family}; letter-spacing: 3px; word-spacing: 9px`;
      for (const text of [
        ORDER,
        'classDiagram\n Account : +transferBetweenAccounts(source, destination, amount, currency) Receipt',
      ]) {
        await show(text);
        for (const line of host.querySelectorAll('text')) {
          const [inner, outer] = [line, line.parentNode.querySelector('rect, path')].map((each) => each.getBBox());
          expect(getComputedStyle(line).fontFamily).to.equal(getComputedStyle(host).fontFamily);
          expect(line.textContent).not.to.contain('…');
          expect(inner.x, line.textContent).to.be.above(outer.x + 3);
          expect(inner.x + inner.width, line.textContent).to.be.below(outer.x + outer.width - 3);
        }
      }
    });
  }
});
