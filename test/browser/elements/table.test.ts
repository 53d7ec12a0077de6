import { expect } from 'chai';
import { toSvg } from '../../../src/image.js';
import '../../../src/index.js';
import { expectOneStep, isShown, mount, nodeOf, partOf } from '../../support/canvas.js';
import { click, key, moveTo, pixelAt } from '../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../support/large.js';

const ROWS = [
  { name: 'id', cells: ['PK', 'id', 'uuid'] },
  { name: 'mail', cells: ['', '<b>email</b>', 'text'] },
  { name: 'note', cells: ['unique on both of them, always'], divider: true },
];
const table = (attributes = '') =>
  `<flow-node id="t" x="60" y="60" label="users" rows='${JSON.stringify(ROWS)}' ${attributes}></flow-node>`;
const cellsOf = (canvas) => [...nodeOf(canvas, 't').shadowRoot.querySelectorAll('[part=cell]')];

describe('a table', () => {
  it('shows its cells as text, whole and in aligned columns', async () => {
    const canvas = await mount(table());
    const cells = cellsOf(canvas);
    expect(cells.map((cell) => cell.textContent)).to.eql(ROWS.flatMap((row) => row.cells));
    const boxes = cells.map((cell) => cell.getBoundingClientRect());
    expect(boxes.slice(3, 6).map(({ x }) => x)).to.eql(boxes.slice(0, 3).map(({ x }) => x));
    expect(boxes.slice(0, 3).map(({ y }) => y)).to.eql([boxes[0].y, boxes[0].y, boxes[0].y]);
    expect(cells.filter((cell) => cell.scrollWidth > cell.clientWidth)).to.eql([]);
    const corner = spotOn(canvas, 't', 1, 1);
    expect(boxes.at(-1).right).to.be.closeTo(corner.x, 0.5);
    expect(boxes.at(-1).bottom).to.be.closeTo(corner.y, 0.5);
  });

  it('gives the whole of a cell that is cut short as a tooltip', async () => {
    const canvas = await mount(table('width="140"'));
    await moveTo(cellsOf(canvas).at(-1));
    expect(cellsOf(canvas).at(-1).title).to.equal(ROWS[2].cells[0]);
  });

  it('collapses to its header by its button, and expands by a key', async () => {
    const canvas = await mount(table());
    const open = canvas.boundsOf('t');
    const toggle = partOf(nodeOf(canvas, 't'), 'toggle');
    await click(spotOn(canvas, 't', 0.4, 0.1));
    await expectOneStep(canvas, () => click(toggle));
    expect(cellsOf(canvas).filter(isShown)).to.eql([]);
    expect(canvas.boundsOf('t')).to.eql({ ...open, height: 36 });
    await key(']');
    await canvas.settled;
    expect(canvas.boundsOf('t')).to.eql(open);
    expect(cellsOf(canvas)).to.have.length(7);
  });

  it('has each cell once in an SVG', async () => {
    const svg = await toSvg(await mount(table()));
    const texts = [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')];
    expect(texts.map((text) => text.textContent)).to.have.members(
      ['users', ...ROWS.flatMap((row) => row.cells)].filter(Boolean),
    );
  });

  it('has the same header and body far out as near', async () => {
    const fields = { rows: ROWS.slice(0, 2), width: 200, color: 'red' };
    const canvas = await load({ ...grid(40, 40, fields), edges: [] });
    const colors = async () => [
      await pixelAt(spotOn(canvas, '1,1', 0.7, 0.2)),
      await pixelAt(spotOn(canvas, '1,1', 0.06, 0.85)),
    ];
    const near = await colors();
    expect(near[0][1]).to.be.below(near[1][1] - 20);
    canvas.viewport = { x: 0, y: 0, zoom: 0.2 };
    await canvas.settled;
    expect(bitmapsOf(canvas)).not.to.eql([]);
    (await colors()).flat().forEach((value, index) => expect(value).to.be.closeTo(near.flat()[index], 3));
  });
});
