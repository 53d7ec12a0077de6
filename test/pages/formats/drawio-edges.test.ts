// The edges of a draw.io file, edited with the mouse.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, drag, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

const vertex = (id, x, y) =>
  `<mxCell id="${id}" value="${id}" vertex="1" parent="1"><mxGeometry x="${x}" y="${y}" width="100" height="60" as="geometry"/></mxCell>`;
const edge = (id, source, target, style = '', points = '') =>
  `<mxCell id="${id}" value="${style && id}" edge="1" parent="1" source="${source}" target="${target}" style="edgeStyle=orthogonalEdgeStyle;${style}"><mxGeometry relative="1" as="geometry"><Array as="points">${points}</Array></mxGeometry></mxCell>`;
const FILE = `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${[
  vertex('a', 200, 100),
  vertex('b', 500, 300),
  vertex('c', 200, 500),
  edge('free', 'a', 'b', 'fontSize=18;fontColor=#0000cc'),
  edge('bent', 'c', 'b', '', '<mxPoint x="360" y="530"/><mxPoint x="360" y="330"/>'),
].join('')}</root></mxGraphModel>`;
const [FREE, BENT] = ['300,130 550,130 550,300', '300,530 360,530 360,330 500,330'];

const open = usePages({
  '/file.drawio': FILE,
  '/': `<!doctype html>${SCRIPT}<body style="margin: 0"><flow-canvas src="/file.drawio" style="height: 780px; border: 0"></flow-canvas>`,
});

const lineOf = (page, id) =>
  page.$eval(
    'flow-canvas',
    (canvas, name) =>
      canvas
        .pathOf(name)
        .polyline.map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`)
        .join(' '),
    id,
  );

async function slide(page, from: number[], to: number[]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  await settle(page);
}

describe('the edges of a draw.io file in a canvas', () => {
  it('are drawn as they were, with plain labels', async () => {
    const { page, complaints } = await open('/');
    expect([await lineOf(page, 'free'), await lineOf(page, 'bent'), complaints]).to.eql([FREE, BENT, []]);
    const look = await page.$eval('flow-edge >>> .label', (label) => {
      const { fontSize, color, boxShadow } = getComputedStyle(label);
      return [fontSize, color, boxShadow];
    });
    expect(look).to.eql(['18px', 'rgb(0, 0, 204)', 'none']);
  });

  it("follow a dragged node: the author's bend stays, and any other route is found anew", async () => {
    const { page } = await open('/');
    await slide(page, [550, 330], [550, 130]);
    expect(await lineOf(page, 'free')).to.equal('300,130 500,130');
    expect(await lineOf(page, 'bent')).to.equal('300,530 360,530 360,130 500,130');
    await undo(page);
    expect([await lineOf(page, 'free'), await lineOf(page, 'bent')]).to.eql([FREE, BENT]);
    await slide(page, [250, 130], [850, 330]);
    expect(await lineOf(page, 'free')).to.equal('800,330 600,330');
  });

  it('leave by the other side of a node that is dragged past their bend', async () => {
    const { page } = await open('/');
    await slide(page, [250, 530], [650, 530]);
    expect(await lineOf(page, 'bent')).to.equal('600,530 360,530 360,330 500,330');
  });

  it('have handles that slide a piece and move an end', async () => {
    const { page } = await open('/');
    await page.mouse.click(360, 400);
    await page.waitForSelector('flow-canvas >>> .handle.segment', { visible: true });
    await drag(page, 'flow-canvas >>> .handle.segment.y', { x: -45, y: 0 });
    expect(await lineOf(page, 'bent')).to.equal('300,530 315,530 315,330 500,330');
    await slide(page, [500, 330], [250, 130]);
    expect((await diagramOf(page)).edges[1])
      .to.include({ target: 'a' })
      .and.not.have.property('targetAnchor');
  });

  it('get the routes that a layout gives any edge', async () => {
    const { page } = await open('/');
    await page.$eval('flow-canvas', (canvas) => canvas.layOut({ algorithm: 'flow' }).then(() => {}));
    await settle(page);
    const { nodes, edges } = await diagramOf(page);
    // The file had it come to its node from above.
    expect((await lineOf(page, 'free')).split(' ').at(-1)).to.match(new RegExp(`^${Math.round(nodes[1].x)},`));
    expect(nodes[1].x).not.to.equal(500);
    expect(JSON.stringify(edges.map((each) => [each.waypoints, each.sourceAnchor, each.targetAnchor]))).not.to.include(
      'imported',
    );
  });
});
