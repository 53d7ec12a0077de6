import { expect } from 'chai';
import { describe, it } from 'node:test';
import { drag, middleOf, settle, undo, usePages } from '../../../support/pages.js';

const openPage = usePages();
const node = (id) => `[node-id="${id}"]`;
const control = (id, name) => `${node(id)} >>> [data-flow-control=${name}]`;

/** The sums of the red, the green and the blue in a node's preview. It runs in the page. */
function sumsIn(id) {
  const preview = document.querySelector(`[data-preview="${id}"]`);
  const sums = [0, 0, 0, 0];
  if (!preview) return '0,0,0';
  const copy = new OffscreenCanvas(preview.width, preview.height).getContext('2d');
  copy.drawImage(preview, 0, 0);
  copy.getImageData(0, 0, preview.width, preview.height).data.forEach((value, index) => (sums[index % 4] += value));
  return sums.slice(0, 3).join();
}

const pictureOf = (page, id) => page.evaluate(`(${sumsIn})('${id}')`);
const waitFor = (page, id, comparison) =>
  page.waitForFunction(`(${sumsIn})('${id}') ${comparison}`, { polling: 50, timeout: 20_000 });
const changes = (page, id, from) => waitFor(page, id, `!== '${from}'`);
const becomes = (page, id, to) => waitFor(page, id, `=== '${to}'`);

async function open() {
  const opened = await openPage('/stories/image-filters.html', (page) =>
    page.setViewport({ width: 1480, height: 900 }),
  );
  await changes(opened.page, 'result', '0,0,0');
  await settle(opened.page);
  const pictures = {};
  for (const id of ['picture', 'lights', 'neon', 'result']) pictures[id] = await pictureOf(opened.page, id);
  return { ...opened, pictures };
}

describe('the image filter story', () => {
  it('changes the pixels downstream of a slider while that is dragged, and no others', async () => {
    const { page, pictures, complaints } = await open();
    const { x, y } = await middleOf(page, control('contrast', 'brightness'));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 35, y, { steps: 3 });
    await changes(page, 'result', pictures.result);
    await page.mouse.up();
    expect(parseInt(await pictureOf(page, 'lights'))).to.be.above(parseInt(pictures.lights));
    expect(await pictureOf(page, 'neon')).to.equal(pictures.neon);
    await undo(page);
    await becomes(page, 'result', pictures.result);
    expect(complaints).to.eql([]);
  });

  it('changes both uses of the subgraph with an edit in one', async () => {
    const { page, pictures, complaints } = await open();
    await page.click(`${node('lights')} canvas`, { count: 2 });
    await changes(page, 'shine', '0,0,0');
    await settle(page);
    expect(await pictureOf(page, 'shine')).to.equal(pictures.lights);
    await page.select(control('shine', 'mode'), 'Multiply');
    await page.click('flow-breadcrumbs >>> [part~=crumb]');
    for (const id of ['lights', 'neon']) {
      await changes(page, id, '0,0,0');
      expect(parseInt(await pictureOf(page, id))).to.be.below(parseInt(pictures[id]));
    }
    expect(complaints).to.eql([]);
  });

  it('replaces the wire on a taken input, and filters a file of the person’s own', async () => {
    const { page, pictures } = await open();
    await drag(page, `${node('picture')} [name=out]`, `${node('result')} [name=image]`);
    await becomes(page, 'result', pictures.picture);
    await (await page.$('#file')).uploadFile('docs/screenshot.png');
    await changes(page, 'picture', pictures.picture);
    await becomes(page, 'result', await pictureOf(page, 'picture'));
  });
});
