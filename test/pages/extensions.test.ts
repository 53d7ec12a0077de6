import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { diagramOf, drag, HELLO, middleOf, SCRIPT, settle, undo, usePages } from '../support/pages.js';

const open = usePages({ '/hello': `<!doctype html>${SCRIPT}${HELLO}` });
const STROKE = [
  { x: 300, y: 600 },
  { x: 340, y: 640 },
  { x: 400, y: 580 },
];

async function openStory({ withPen = false } = {}) {
  const opened = await open('/stories/extensions.html');
  const { page } = opened;
  const pen = await page.waitForSelector('flow-toolbar >>> ::-p-text(Pen)');
  if (withPen) await pen.click();
  await settle(page);
  return opened;
}

const strokesIn = async (page) => (await diagramOf(page)).nodes.filter(({ annotation }) => annotation).slice(1);
const hasPreview = async (page) => (await settle(page), !!(await page.$('flow-canvas >>> .svg-layer [stroke-width]')));
const commentsIn = (page) => page.$$eval('flow-pin textarea', (all) => all.map(({ value }) => value));
const dataOf = async (page, id) => (await diagramOf(page)).nodes.find((node) => node.id === id).data;

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settle(page);
}

/** For each pointer: puts it down and moves it along the stroke, and gives what lifts it. */
const POINTERS = {
  async mouse(page) {
    await page.mouse.move(STROKE[0].x, STROKE[0].y);
    await page.mouse.down();
    for (const { x, y } of STROKE.slice(1)) await page.mouse.move(x, y);
    return () => page.mouse.up();
  },
  async pen(page) {
    const devtools = await page.createCDPSession();
    const send = (type, point) =>
      devtools.send('Input.dispatchMouseEvent', { type, ...point, pointerType: 'pen', button: 'left', clickCount: 1 });
    await send('mousePressed', STROKE[0]);
    for (const point of STROKE.slice(1)) await send('mouseMoved', point);
    return () => send('mouseReleased', STROKE.at(-1));
  },
  async finger(page) {
    await page.touchscreen.touchStart(STROKE[0].x, STROKE[0].y);
    for (const { x, y } of STROKE.slice(1)) await page.touchscreen.touchMove(x, y);
    return () => page.touchscreen.touchEnd();
  },
};

describe('the story of extensions', () => {
  it('imports only flow-elements/extend, in under 150 lines', () => {
    const story = readFileSync('stories/extensions.html', 'utf8');
    const scripts = [...story.matchAll(/<script type="module">([^]*?)<\/script>/g)];
    const code = scripts.map(([, text]) => text).join('');
    expect(code.match(/\bimport\b.*/g)).to.eql(["import { html, render, svg } from 'flow-elements/extend';"]);
    expect(code.split('\n').length).to.be.below(150);
    expect(code.split('\n').filter((line) => line.length > 120)).to.eql([]);
  });

  for (const [name, draw] of Object.entries(POINTERS)) {
    it(`draws by ${name}, with a preview, Escape and undo`, async () => {
      const { page, complaints } = await openStory({ withPen: true });
      let lift = await draw(page);
      expect([await hasPreview(page), await strokesIn(page)]).to.eql([true, []]);
      await press(page, 'Escape');
      await lift();
      expect([await hasPreview(page), await strokesIn(page)]).to.eql([false, []]);

      lift = await draw(page);
      await lift();
      expect(await hasPreview(page)).to.equal(false);
      const [{ id }] = await strokesIn(page);
      const box = await (await page.$(`[node-id=${id}]`)).boundingBox();
      for (const [side, length] of Object.entries({ x: 300, y: 580, width: 100, height: 60 }))
        expect(box[side]).to.be.closeTo(length, 1);
      await undo(page);
      expect([await strokesIn(page), complaints]).to.eql([[], []]);
    });
  }

  it('draws by keyboard', async () => {
    const { page } = await openStory();
    await page.focus('flow-canvas >>> .surface');
    await press(page, 'd', 'Enter', 'ArrowRight', 'ArrowDown');
    expect(await hasPreview(page)).to.equal(true);
    await press(page, 'Escape');
    expect([await hasPreview(page), await strokesIn(page)]).to.eql([false, []]);
    await press(page, 'Enter', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'Enter');
    const [{ width, height }] = await strokesIn(page);
    expect(height).to.be.above(0);
    expect(width).to.be.closeTo(height * 2, 1);
  });

  it('draws nothing while it is read-only', async () => {
    const { page } = await openStory({ withPen: true });
    await page.$eval('flow-canvas', (canvas) => (canvas.readonly = true));
    const lift = await POINTERS.mouse(page);
    expect(await hasPreview(page)).to.equal(false);
    await lift();
    expect(await strokesIn(page)).to.eql([]);
  });

  it('pins a comment to a node, and saves, undoes and removes it', async () => {
    const { page, complaints } = await openStory();
    await page.click('[node-id=publish]');
    await press(page, 't');
    await page.keyboard.type('On Friday');
    await drag(page, '[node-id=publish]', { x: 30, y: 0 });
    expect(await dataOf(page, 'publish')).to.eql({ progress: 0, comment: 'On Friday' });
    expect((await middleOf(page, 'flow-pin:last-of-type textarea')).y).to.be.closeTo(
      (await middleOf(page, '[node-id=publish]')).y,
      1,
    );
    await undo(page);
    await undo(page);
    expect(await commentsIn(page)).to.eql(['Clause 4 needs a date.']);

    await page.click('flow-pin textarea', { count: 3 });
    await press(page, 'Backspace');
    await page.click('[node-id=draft]');
    expect([await commentsIn(page), await dataOf(page, 'legal'), complaints]).to.eql([[], { progress: 30 }, []]);
  });

  it("sets a step's progress with its own control, and shows that as a decoration", async () => {
    const { page } = await openStory();
    await page.click('[node-id=design]');
    await (await page.waitForSelector('flow-inspector >>> [type=range]')).focus();
    await press(page, 'ArrowRight');
    expect(await page.$eval('[node-id=design] >>> [part=badge]', ({ textContent }) => textContent)).to.equal('80%');
    await press(page, 'End');
    expect(await page.$('[node-id=design]:state(status-done)')).to.not.equal(null);
    expect(await dataOf(page, 'design')).to.eql({ progress: 100 });
  });
});

describe("the manual's extensions", () => {
  async function openSample(word) {
    const samples = readFileSync('docs/extensions.md', 'utf8').matchAll(/^```js\n([^]*?)^```/gm);
    const [, code] = [...samples].find(([text]) => text.includes(word));
    const { page } = await open('/hello');
    await page.evaluate(
      `const canvas = document.querySelector('flow-canvas'), { graph } = canvas; ${code}; canvas.fitView(); 0`,
    );
    await settle(page);
    return page;
  }

  it('stack the children of a group', async () => {
    const page = await openSample('stacks');
    const stack = async () => (await diagramOf(page)).nodes.flatMap(({ id, parent, y }) => (parent ? [[id, y]] : []));
    await drag(page, '[node-id=Write]', { x: 10, y: 90 });
    expect(Object.fromEntries(await stack())).to.eql({ Test: 40, Write: 96 });
    await page.click('[node-id=Test]');
    await press(page, 'Delete');
    expect(await stack()).to.eql([['Write', 40]]);
  });

  it('keep a person from deleting a node', async () => {
    const page = await openSample('removesOrder');
    await page.click('#order');
    await press(page, 'Delete');
    expect((await diagramOf(page)).nodes).to.have.length(2);
    expect(await page.$('flow-canvas >>> ::-p-text(The first step must stay.)')).to.not.equal(null);
  });

  it('widen a node by a handle', async () => {
    const page = await openSample('widen');
    await page.click('#order');
    await settle(page);
    const { width } = await (await page.$('#order')).boundingBox();
    await drag(page, 'flow-canvas >>> [part~=widen]', { x: 40, y: 0 });
    expect((await (await page.$('#order')).boundingBox()).width).to.be.closeTo(width + 40, 2);
  });
});
