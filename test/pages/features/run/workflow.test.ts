import { expect } from 'chai';
import { describe, it } from 'node:test';
import { settle, useOneTab } from '../../../support/pages.js';

const open = useOneTab();

/** Presses a button of the story, waits for the run to end, and gives the log. */
async function press(page, button) {
  await page.click(button);
  await page.waitForFunction(() => document.querySelector('#cancel').disabled);
  await settle(page);
  return page.$$eval('#log tbody tr', (rows) =>
    rows.map(({ cells }) => `${cells[0].textContent} ${cells[1].textContent}`),
  );
}

const marked = (page, status) =>
  page.$$eval(`flow-node:state(status-${status})`, (all) => all.map(({ nodeId }) => nodeId).sort());

describe('the order workflow story', () => {
  it('fails at the card, and goes on from there with Retry', async () => {
    const { page, complaints } = await open('/stories/workflow.html');
    expect(await marked(page, 'done')).to.eql([]);
    const first = await press(page, '#run');
    expect([await marked(page, 'failed'), await marked(page, 'skipped')]).to.eql([
      ['charge'],
      ['alert', 'receipt', 'ship'],
    ]);
    const second = await press(page, '#retry');
    expect(second.slice(first.length).sort()).to.eql([
      'Book a courier done',
      'Charge the card done',
      'Send a receipt done',
    ]);
    expect([await page.$eval('#summary', ({ textContent }) => textContent), complaints]).to.eql(['Finished.', []]);
  });

  it('takes the other branch after a discount is put into the first wire', async () => {
    const { page, complaints } = await open('/stories/workflow.html');
    const middle = await page.$eval('flow-canvas', (canvas) => {
      const { x, y, width, height } = canvas.boundsOf('order-small');
      return canvas.toClientPoint({ x: x + width / 2, y: y + height / 2 });
    });
    await page.mouse.move(middle.x, middle.y, { steps: 2 });
    await (await page.waitForSelector('flow-canvas >>> [part=insert]')).click();
    await page.waitForSelector('flow-picker >>> [part=input]');
    await page.keyboard.type('disc');
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => document.querySelector('flow-canvas').graph.nodes.length === 8);
    await page.$eval('flow-canvas', ({ graph }) => graph.mergeData(graph.nodes.at(-1).id, { percent: 50 }));
    expect(await press(page, '#run')).to.include.members([
      'Discount done',
      'Fraud check skipped',
      'Charge the card failed',
    ]);
    expect(complaints).to.eql([]);
  });
});
