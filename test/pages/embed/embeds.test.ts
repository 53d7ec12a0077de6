import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { serve } from '../../../scripts/serve.mjs';
import { diagramOf, drag, HELLO, middleOf, SCRIPT, settle, usePages } from '../../support/pages.js';

const EMBED = SCRIPT.replace('flow-elements.js', 'embed.js');
const placeholder = (more = '') =>
  `<div data-flow-src="/stories/orders.json" ${more}><a href="/stories/orders.json">The plan</a></div>`;
const THEME = `<style>
  *, ::before, ::after { margin: 14px; padding: 3px; box-sizing: content-box; position: relative; float: none; line-height: 3; transition: all 5s }
  div, p, span, svg, path, button { display: table !important; max-width: 30% !important; fill: red !important; border: 9px solid lime }
  flow-canvas > * { max-width: 100%; margin-block: 2em !important; top: 9px; transform: none }
</style>`;
const broken = HELLO.replaceAll('>\n', '><br />\n');
const WRAPPED = {
  breaks: `<div>${broken}</div>`,
  paragraphs: `<p>${broken.replace(/<h3>.*?<br \/>/, '</p>\n<h3>Order placed</h3>\n<p>')}</p><p id="after">After</p>`,
  'blank lines': `<p>${HELLO.replace(/<\/?h3>/g, '').replaceAll('</flow-node>', '</flow-node></p>\n<p>')}</p><p id="after">After</p>`,
};

let other;
before(async () => {
  // Serves the build as a CDN does.
  const answer = (request, response) => {
    const headers = { 'content-type': 'text/javascript', 'access-control-allow-origin': '*' };
    response.writeHead(200, headers).end(readFileSync(`.${request.url.split('?')[0]}`));
  };
  other = await serve(new Proxy({}, { get: () => answer }));
});
after(() => other.close());

const openPage = usePages({
  '/page': (request, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end(`<!doctype html>${new URL(request.url, 'http://a').searchParams.get('body')}`),
});
const open = (body) => openPage(`/page?${new URLSearchParams({ body })}`);

async function shown(page, count = 1) {
  await page.waitForFunction(
    (n) => document.querySelectorAll('flow-canvas:has(flow-edge:state(shown))').length === n,
    {},
    count,
  );
  await settle(page);
}

describe('an embed', () => {
  for (const script of [SCRIPT, EMBED]) {
    it(`needs only a <div>, with two copies of ${/[\w-]+\.js/.exec(script)} from another origin`, async () => {
      const far = script.replace('/dist', `${other.origin}/dist`);
      const { page, complaints } = await open(
        `${far}${placeholder('data-flow-height="300"')}${far.replace('.js', '.js?again')}${placeholder('data-flow-height="480" data-flow-theme="ocean" data-flow-persist="x"')}`,
      );
      await shown(page, 2);
      expect(
        await page.$$eval('flow-canvas', (all) => all.map((each) => [each.offsetHeight, each.theme, each.persist])),
      ).to.eql([
        [300, null, null],
        [480, 'ocean', null],
      ]);
      const { nodes } = await diagramOf(page);
      await drag(page, 'flow-node', { x: 30, y: 30 });
      expect((await diagramOf(page)).nodes).to.eql(nodes);
      expect(complaints).to.eql([]);
    });
  }

  it('fetches nothing below the fold until it comes near, and with a height moves nothing then', async () => {
    const { page, requests } = await open(
      `${EMBED}<p style="height: 4000px">Words</p>${placeholder('data-flow-height="400"')}<p id="after">After</p>`,
    );
    await page.waitForNetworkIdle({ idleTime: 200 });
    expect(requests.filter((path) => /\.js/.test(path) && !/cdn\/(embed|loader)\b/.test(path))).to.eql([]);
    const topOf = () => page.$eval('#after', ({ offsetTop }) => offsetTop);
    const top = await topOf();
    await page.$eval('#after', (after) => after.scrollIntoView());
    await shown(page);
    expect(await topOf()).to.equal(top);
  });

  it('says in its place why a file or a diagram cannot be read', async () => {
    const { page } = await open(`${EMBED}<div data-flow-src="/gone.json"></div><div data-flow-diagram="{oops"></div>`);
    await page.waitForFunction(() => document.querySelectorAll('flow-canvas').length === 2);
    await settle(page);
    const notes = await page.$$eval('flow-canvas >>> [part=status]', (all) =>
      all.map(({ textContent }) => textContent),
    );
    expect(notes[0]).to.contain('404');
    expect(notes[1]).to.contain('JSON');
  });

  it('works under a hostile theme', async () => {
    const { page, complaints } = await open(`${THEME}${SCRIPT}${HELLO}`);
    const before = await middleOf(page, '#paid');
    await drag(page, '#paid', { x: 50, y: 30 });
    const after = await middleOf(page, '#paid');
    expect([after.x - before.x, after.y - before.y].map(Math.round)).to.eql([50, 30]);
    const [port, end] = [
      await middleOf(page, '#order flow-port'),
      await page.$eval('flow-canvas', (canvas) =>
        canvas.toClientPoint(canvas.pathOf(canvas.diagram.edges[0].id).points[0]),
      ),
    ];
    expect(Math.hypot(port.x - end.x, port.y - end.y)).to.be.below(8);
    const line = await (await page.$('flow-edge >>> [part=path]')).boundingBox();
    expect(Math.abs(line.x - end.x)).to.be.below(10);
    await drag(page, '#paid [name=no]', '#order');
    expect(complaints).to.eql([]);
  });

  for (const [name, markup] of Object.entries(WRAPPED)) {
    it(`reads the same after an editor has added ${name}`, async () => {
      const read = async (body) => {
        const { page, complaints } = await open(SCRIPT + body);
        await shown(page);
        await page.waitForFunction(() => !document.querySelector('flow-canvas br'));
        await settle(page);
        const heights = await page.$$eval('flow-node', (all) => all.map(({ offsetHeight }) => offsetHeight));
        return [await diagramOf(page), heights, await page.$('flow-canvas #after'), complaints];
      };
      expect(await read(markup)).to.eql(await read(HELLO));
    });
  }
});
