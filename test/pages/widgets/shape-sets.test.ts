import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
const SIGNS = `<flow-canvas>
  <flow-node id="end" x="40" y="40" width="80" height="80" shape="uml.end" border-color="#ff0000"></flow-node>
  <flow-node id="actor" x="200" y="40" shape="uml.actor" label="Reader"></flow-node>
  <flow-node id="square" x="300" y="40" width="90" height="60" group shape='{"name":"rectangle","radius":0}'></flow-node>
  <flow-node id="frame" x="420" y="40" group shape="uml.frame" label="Desk">
    <flow-node id="inner" x="20" y="50" label="Check the card"></flow-node>
  </flow-node>
</flow-canvas>`;
const editor = (attributes, content = '') =>
  `<!doctype html><meta name="viewport" content="width=device-width">${SCRIPT}<flow-editor style="height:700px" ${attributes}>${content}</flow-editor>`;
const open = usePages({
  '/signs': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
      .end(`<!doctype html>${SCRIPT}${SIGNS}`),
  '/empty': editor(''),
  '/all': editor('shape-sets="general flowchart uml bpmn er dataflow arrows"'),
  '/used': editor(
    '',
    `<flow-node id="a" x="40" y="40" label="Slip" color="red" shape='{"name":"flowchart.card","size":30}'></flow-node>`,
  ),
  '/own': editor(`groups='[{"items":[{"node":{"label":"Step"}}]}]'`, '<flow-node shape="uml.actor"></flow-node>'),
});

const PALETTE = 'flow-editor >>> flow-palette >>> ';
const setsIn = (page) => page.$$eval(`${PALETTE}[data-set]`, (all) => all.map(({ dataset }) => dataset.set));
const missingIn = (page) => page.$eval('flow-canvas >>> [part=missing]', ({ innerText }) => innerText);

/** The element with these words. A selector's own waiting does not see into nested shadow roots. */
async function named(page, selector, words) {
  for (let tries = 0; tries < 200; tries++) {
    for (const each of await page.$$(selector))
      if ((await each.evaluate(({ textContent }) => textContent.trim())) === words) return each;
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
  }
  throw new Error(`Nothing says "${words}".`);
}

async function openWithoutUml(path) {
  let isDown = true;
  const opened = await open(path, async (page) => {
    await page.setRequestInterception(true);
    page.on('request', (request) => (isDown && /cdn\/uml-/.test(request.url()) ? request.abort() : request.continue()));
  });
  return { ...opened, restore: () => (isDown = false) };
}

describe('a set of shapes in a canvas', () => {
  it('is the only one fetched, and is drawn under a strict policy, as it is in a picture', async () => {
    const { page, requests, complaints } = await open('/signs');
    expect(requests.join())
      .to.match(/cdn\/uml-/)
      .and.not.match(/cdn\/(bpmn|general|flowchart|arrows)-/);
    const fillOf = (part) => page.$eval(`#end >>> [part=${part}]`, (path) => getComputedStyle(path).fill);
    expect([await fillOf('outline'), await fillOf('detail')]).to.eql(['none', 'rgb(255, 0, 0)']);
    expect(await page.$eval('#square', (node) => getComputedStyle(node).borderRadius)).to.equal('0px');
    const [actor, label] = await Promise.all(
      ['#actor', '#actor >>> .label'].map(async (each) => (await page.$(each)).boundingBox()),
    );
    expect([actor.width, actor.height, label.y >= actor.y + 64]).to.eql([32, 64, true]);
    const svg = await page.evaluate(async () => {
      const { toSvg } = await import('/dist/cdn/image.js');
      return toSvg(document.querySelector('flow-canvas'));
    });
    expect(/data-id="end".*?<\/g>/s.exec(svg)[0].match(/ fill="[^"]+"/g)).to.eql([' fill="#ff0000"']);
    expect(complaints).to.eql([]);
  });

  it('is waited for before the first picture', async () => {
    let wasHidden;
    const { page } = await open('/signs', async (tab) => {
      await tab.setRequestInterception(true);
      tab.on('request', async (request) => {
        if (/cdn\/uml-/.test(request.url())) {
          // All else has come by then.
          await tab.waitForFunction(() => document.querySelector('#inner')?.shadowRoot?.querySelector('.label'));
          await tab.waitForNetworkIdle({ concurrency: 1, idleTime: 200 });
          wasHidden = await tab.$eval('flow-canvas >>> .world', (world) => getComputedStyle(world).opacity === '0');
        }
        await request.continue();
      });
    });
    expect(wasHidden).to.equal(true);
    expect(await page.$('#actor >>> [part=detail]')).not.to.equal(null);
  });

  it('is named on screen if it does not load, and comes with the next press', async () => {
    const { page, restore } = await openWithoutUml('/signs');
    expect(await missingIn(page)).to.contain('UML shapes');
    restore();
    await page.mouse.click(700, 300);
    await settle(page);
    expect(await missingIn(page)).to.equal('');
    expect(await page.$('#actor >>> [part=detail]')).not.to.equal(null);
  });

  it("has a frame's title in its tab, and lets it be collapsed and expanded", async () => {
    const { page } = await open('/signs');
    const [frame, title] = await Promise.all(
      ['#frame', '#frame >>> .label'].map(async (each) => (await page.$(each)).boundingBox()),
    );
    expect(title.y + title.height - frame.y).to.be.at.most(26);
    expect(title.x + title.width - frame.x).to.be.at.most(frame.width / 2);
    for (const collapsed of [true, undefined]) {
      await page.click('#frame >>> .label');
      await page.click('#frame >>> [part=toggle]');
      await settle(page);
      expect((await diagramOf(page)).nodes.find(({ id }) => id === 'frame').collapsed).to.equal(collapsed);
    }
  });

  it('has its parts painted in the far view', async () => {
    const { page } = await open('/signs');
    await page.$eval('flow-canvas', (canvas) => {
      const filler = Array.from({ length: 3000 }, (_, i) => ({
        id: `n${i}`,
        x: (i % 60) * 60,
        y: 900 + Math.floor(i / 60) * 30,
        width: 40,
        height: 20,
      }));
      const end = { id: 'big', x: 0, y: 0, width: 800, height: 800, shape: 'uml.end', borderColor: '#ff0000' };
      canvas.diagram = { nodes: [end, ...filler], edges: [] };
      canvas.viewport = { x: 0, y: 0, zoom: 0.15 };
    });
    await settle(page);
    const reds = await page.$$eval('flow-canvas >>> .far canvas', (bitmaps) =>
      bitmaps.map((bitmap) => {
        const { data } = bitmap.getContext('2d').getImageData(0, 0, bitmap.width || 1, bitmap.height || 1);
        return data.filter((red, at) => at % 4 === 0 && red > 250 && data[at + 1] < 5).length;
      }),
    );
    // The ring alone has far fewer.
    expect(Math.max(...reds)).to.be.above(3000);
  });
});

describe("the sets in an editor's palette", () => {
  it('are fetched only when one is added, which the keyboard can do', async () => {
    const { page, requests, complaints } = await open('/empty');
    await (await named(page, `${PALETTE}button`, 'More shapes')).focus();
    expect(requests.join()).not.to.match(/cdn\/uml-/);
    for (const key of ['Enter', 'u', 'Enter']) await page.keyboard.press(key);
    await named(page, `${PALETTE}[data-set] button`, 'Start');
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    await settle(page);
    expect((await diagramOf(page)).nodes.map(({ shape }) => shape)).to.eql(['uml.start']);
    expect(complaints).to.eql([]);
  });

  it('can be added and used by touch on a phone', async () => {
    const { page } = await open('/empty', (tab) =>
      tab.setViewport({ width: 390, height: 760, hasTouch: true, isMobile: true }),
    );
    await (await named(page, `${PALETTE}button`, 'More shapes')).tap();
    await (await named(page, `${PALETTE}[role=menuitem]`, 'BPMN')).tap();
    await (await named(page, `${PALETTE}[data-set] button`, 'End event')).tap();
    await settle(page);
    expect((await diagramOf(page)).nodes[0].shape).to.eql({ name: 'bpmn.event', kind: 'end' });
  });

  it('are all searched by the filter', async () => {
    const { page } = await open('/empty');
    await named(page, `${PALETTE}button`, 'More shapes');
    await page.type(`${PALETTE}input`, 'lollipop');
    await named(page, `${PALETTE}[data-set] button`, 'Provided interface');
    expect(await setsIn(page)).to.eql(['uml']);
  });

  it('have a picture for each item, and add nodes whose names fit', async () => {
    const { page, complaints } = await open('/all');
    for (const name of ['Star', 'Delay', 'Actor', 'Task', 'Weak entity', 'Archive', 'U-turn'])
      await named(page, `${PALETTE}[data-set] button[part]:has([title="${name}"])`, name);
    const bare = await page.$$eval(`${PALETTE}[data-set]:not([data-set=er]) button`, (all) =>
      all.filter((button) => !button.querySelector('.thumbnail path')).map(({ textContent }) => textContent),
    );
    expect(bare).to.eql([]);
    await page.$$eval(`${PALETTE}[data-set=er] button`, (all) => all.forEach((button) => button.click()));
    await settle(page);
    expect((await diagramOf(page)).nodes).to.have.length(9);
    expect(await page.$$eval('flow-node:state(cut)', (all) => all.length)).to.equal(0);
    expect(complaints).to.eql([]);
  });

  it('show by themselves if the diagram uses them, but not among an app’s own groups', async () => {
    const used = (await open('/used')).page;
    await named(used, `${PALETTE}[data-set] button`, 'Delay');
    expect(await setsIn(used)).to.eql(['flowchart']);
    const { page } = await open('/own');
    await named(page, `${PALETTE}button`, 'Step');
    expect([await setsIn(page), await page.$(`${PALETTE}[part=more]`)]).to.eql([[], null]);
  });

  it('say so if one does not load, and try again', async () => {
    const { page, restore } = await openWithoutUml('/all');
    // The sets above it push the button down as they come.
    await page.waitForNetworkIdle({ idleTime: 300 });
    const retry = await named(page, `${PALETTE}[data-set=uml] button`, 'Try again');
    restore();
    await retry.click();
    await named(page, `${PALETTE}[data-set=uml] button`, 'Actor');
  });

  it('are in Change shape and the inspector, which keep the rest of the node', async () => {
    const { page } = await open('/used');
    const node = async () => (await diagramOf(page)).nodes[0];
    const SELECT = 'flow-editor >>> flow-inspector >>> select[name=shape]';
    await named(page, `${PALETTE}button`, 'More shapes');
    await settle(page);
    await page.click('flow-node');
    await named(page, `${SELECT} option`, 'Paper tape');
    expect(await page.$eval(SELECT, (select) => select.selectedOptions[0].textContent)).to.equal('Card');
    await page.select(SELECT, 'flowchart.card');
    expect((await node()).shape).to.eql({ name: 'flowchart.card', size: 30 });
    await page.select(SELECT, 'flowchart:Paper tape');
    expect((await node()).shape).to.equal('flowchart.tape');

    await page.click('flow-node');
    await page.$eval('flow-canvas', (canvas) => canvas.run('change-shape'));
    const MENU = 'flow-editor >>> flow-arrows >>> [role=menuitem]';
    await (await named(page, MENU, 'Flowchart')).click();
    await (await named(page, MENU, 'Delay')).click();
    await settle(page);
    expect(await node()).to.include({ shape: 'flowchart.delay', label: 'Slip', color: 'red' });
    await undo(page);
    expect((await node()).shape).to.equal('flowchart.tape');
  });
});
