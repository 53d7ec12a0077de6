import { expect } from 'chai';
import { describe, it } from 'node:test';
import { needing, run } from '../../support/formats.js';
import { SCRIPT, settle, useOneTab } from '../../support/pages.js';

const AREA = { x: -300, y: -100, width: 800, height: 400 };
const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><rect width="30" height="30" fill="#d00"/></svg>';

const page = (body) => `<!doctype html>${SCRIPT}<script src="/test/support/pictures.js"></script>
<style>
  @font-face { font-family: Fancy; src: url(/node_modules/katex/dist/fonts/KaTeX_Fraktur-Bold.woff2) }
  body { margin: 0 }
  flow-canvas { width: 800px; height: 400px; border-radius: 0 }
  flow-canvas::part(ground), flow-canvas::part(frame) { display: none }
  .card h3 { font: 26px Fancy; color: purple }
  .card h3::after { content: '!' }
</style>${body}`;

const open = useOneTab({
  '/square.svg': SQUARE,
  '/rich': page(`<flow-canvas>
    <flow-node id="a" class="card" x="-260" y="-60"><h3>Fraktur</h3><img src="/square.svg"> <canvas width="60" height="30"></canvas><br><my-badge>slotted</my-badge> <input value="typed" size="5"><flow-port name="out" kind="out" label="out"></flow-port></flow-node>
    <flow-node id="g" group label="Group" x="100" y="-40">
      <flow-node id="b" shape="decision" color="teal" label="Paid?" x="20" y="50"></flow-node>
      <flow-node id="c" shape="database" label="Orders" description="Nightly" x="220" y="180"></flow-node>
    </flow-node>
    <flow-edge source="a" source-port="out" target="b" label="check" gradient='["red", "blue"]' width="4"></flow-edge>
    <flow-edge source="b" target="c" line="smoothstep" stroke="dashed" marker-end="zeroOrMany"><flow-edge-label><b>rich</b></flow-edge-label></flow-edge>
    <flow-edge source="a" target="c" gradient='["lime", "green"]' width="4"></flow-edge>
  </flow-canvas><script>document.querySelector('canvas').getContext('2d').fillRect(5, 5, 50, 20)</script>`),
  '/strict': (_, response) =>
    response
      .writeHead(200, {
        'content-security-policy': "default-src 'self'; img-src data:; require-trusted-types-for 'script'",
      })
      .end(
        `<!doctype html>${SCRIPT}<script src="/test/support/pictures.js"></script><flow-canvas><flow-node label="A"></flow-node></flow-canvas>`,
      ),
  '/empty': page('<flow-canvas></flow-canvas>'),
  '/broken': page(
    '<flow-canvas><flow-node x="0" y="0"><img src="/gone.png" width="40" height="40"></flow-node></flow-canvas>',
  ),
});

async function openRich() {
  const { page: tab } = await open('/rich');
  await tab.$eval('flow-canvas', (canvas) => Object.assign(canvas, { viewport: { x: 300, y: 100, zoom: 1 } }).settled);
  return tab;
}

/** A grid of red nodes in chains, most of it out of view. */
async function openGrid(count, zoom) {
  const { page: tab } = await open('/empty');
  const columns = Math.ceil(Math.sqrt(count));
  const nodes = Array.from({ length: count }, (_, index) => ({
    id: `n${index}`,
    label: `N${index}`,
    color: 'red',
    x: (index % columns) * 180 - 900,
    y: Math.floor(index / columns) * 80 - 500,
  }));
  const edges = nodes.flatMap(({ id }, index) => (index % columns ? { source: `n${index - 1}`, target: id } : []));
  await tab.$eval('flow-canvas', (canvas, diagram) => Object.assign(canvas, { minZoom: 0.01, diagram }).settled, {
    nodes,
    edges,
    viewport: { x: 300, y: 200, zoom },
  });
  return { tab, nodes };
}

/** The share of the pixels with ink that differ clearly between the screen and a picture. */
async function differenceFrom(tab, picture) {
  const screen = await (await tab.$('flow-canvas')).screenshot({ encoding: 'base64' });
  return tab.evaluate(`(async () => {
    const [a, b] = await Promise.all([await (await fetch('data:image/png;base64,${screen}')).blob(), await ${picture}].map(pixelsOf));
    if (a.width !== b.width || a.height !== b.height) return Infinity;
    const differs = (one, at, other, from) => [0, 1, 2].some((channel) => Math.abs(one.data[at + channel] - other.data[from + channel]) > 80);
    let [ink, wrong] = [0, 0];
    // A line may fall on the next pixel.
    const near = [0, 4, -4, a.width * 4, -a.width * 4];
    for (let at = 0; at < a.data.length; at += 4) {
      ink += differs(a, at, a, 0);
      wrong += near.every((step) => differs(a, at, b, at + step)) || near.every((step) => differs(b, at, a, at + step));
    }
    return wrong / ink;
  })()`);
}

describe('toImage', () => {
  const options = JSON.stringify({ area: AREA, scale: 1 });

  it('matches a screenshot: page CSS, a web font, pictures, shadow content and edges', async () => {
    const tab = await openRich();
    expect(await differenceFrom(tab, `picture(${options})`)).to.be.below(0.02);
    expect(await differenceFrom(tab, `picture({ ...${options}, only: ['g'] })`)).to.be.above(0.3);
    expect(await tab.evaluate('warnings')).to.eql([]);
  });

  it('has the styles of the nodes under a strict policy', async () => {
    const { page: tab, complaints } = await open('/strict');
    const inNode = `picture({ scale: 1, padding: 0, background: 'blue' }).then(createImageBitmap).then((image) => {
      const context = new OffscreenCanvas(20, 20).getContext('2d');
      context.drawImage(image, 0, 0);
      return [...context.getImageData(12, 12, 1, 1).data.slice(0, 3)];
    })`;
    expect(await tab.evaluate(inNode)).to.eql([255, 255, 255]);
    expect([await tab.evaluate('warnings'), complaints]).to.eql([[], []]);
  });

  it('leaves the selection out of the picture, and on the screen', async () => {
    const tab = await openRich();
    const bytes = `picture(${options}).then(pixelsOf).then(({ data }) => data.reduce((sum, byte) => sum + byte))`;
    const plain = await tab.evaluate(bytes);
    await tab.$eval(
      'flow-canvas',
      (canvas) => Object.assign(canvas, { selection: { nodes: ['b'], edges: [canvas.diagram.edges[1].id] } }).settled,
    );
    expect(await tab.evaluate(bytes)).to.equal(plain);
    expect(await tab.$$(':state(selected)')).to.have.length(2);
  });

  it('writes each type, at its scale and on its background', async () => {
    const tab = await openRich();
    const facts = (more) =>
      tab.evaluate(
        `picture({ area: ${JSON.stringify(AREA)}, ...${JSON.stringify(more)} }).then(async (blob) => { const { width, data } = await pixelsOf(blob); return [blob.type, width, ...data.slice(0, 4)].join(' ') })`,
      );
    expect(await facts({ background: 'blue' })).to.equal('image/png 1600 0 0 255 255');
    expect(await facts({ type: 'webp', background: 'transparent', width: 100 })).to.match(/^image\/webp 100 .* 0$/);
    expect(await facts({ type: 'image/jpeg', background: 'transparent', scale: 1 })).to.equal(
      'image/jpeg 800 255 255 255 255',
    );
    expect(await tab.evaluate("picture({ type: 'svg' }).then((blob) => blob.text())"))
      .to.contain('<foreignObject')
      .and.match(/@font-face[^}]*data:/);
    expect(await tab.evaluate("picture({ type: 'gif' }).catch(({ message }) => message)")).to.contain('"gif"');
  });

  for (const [name, count, zoom] of [
    ['culled', 300, 1],
    ['painted', 300, 0.1],
    ['too many for elements', 1000, 1],
  ]) {
    it(`has every node when they are ${name}, and the view stays as it is`, async () => {
      const { tab, nodes } = await openGrid(count, zoom);
      const state = () =>
        Promise.all([tab.screenshot({ encoding: 'base64' }), tab.$$eval('flow-node', (all) => all.length)]);
      const before = await state();
      const area = { x: -1000, y: -600, width: 6000, height: 3000 };
      const making =
        tab.evaluate(`picture({ area: ${JSON.stringify(area)}, scale: 0.5, background: 'blue' }).then(pixelsOf).then(({ data, width }) =>
        ${JSON.stringify(nodes)}.filter(({ x, y }) => data[((y + 622) / 2 * width + (x + 1010) / 2) * 4] < 200).length)`);
      const [during] = await state();
      expect(await making).to.equal(0);
      await settle(tab);
      expect([during, ...(await state())].map((each, index) => each === before[index >> 1])).to.eql([true, true, true]);
    });
  }

  it('makes a picture that is too large smaller, and says so', async () => {
    const tab = await openRich();
    const size = await tab.evaluate(
      'picture({ area: { x: -300, y: -60, width: 40000, height: 100 }, scale: 1 }).then(pixelsOf).then(({ width, data }) => [width, new Set(data).size > 50])',
    );
    expect(size).to.eql([16_384, true]);
    expect((await tab.evaluate('warnings')).join()).to.contain('40000 × 100');
  });

  it('names a picture that it cannot read', async () => {
    const { page: tab } = await open('/broken');
    expect(await tab.evaluate('picture({}).then(({ size }) => size)')).to.be.above(500);
    expect((await tab.evaluate('warnings')).join()).to.contain('gone.png');
  });
});

describe('toSvg of a canvas', () => {
  it('has the words of HTML nodes as text, and looks like the screen', async () => {
    const tab = await openRich();
    const svg = await tab.evaluate("picture({}, 'toSvg')");
    expect(svg).not.to.match(/foreignObject|var\(|color-mix/);
    for (const text of ['Fraktur', 'Shadow', 'slotted', 'typed', 'out', 'Group', 'Nightly', 'check', 'rich'])
      expect(svg).to.contain(`>${text}</text>`);
    // An SVG of this kind has no web fonts.
    await tab.$eval('h3', (heading) => void heading.remove());
    await settle(tab);
    const vector = `picture({ area: ${JSON.stringify(AREA)} }, 'toSvg').then((text) => new Blob([text], { type: 'image/svg+xml' }))`;
    expect(await differenceFrom(tab, vector)).to.be.below(0.05);
  });
});

describe('a printed page', () => {
  for (const [count, zoom] of [
    [16, 2],
    [256, 1],
    [256, 0.1],
  ]) {
    it(
      `has all of ${count} nodes at zoom ${zoom}, and the screen is then as it was`,
      needing('pdftotext'),
      async () => {
        const { tab, nodes } = await openGrid(count, zoom);
        const before = await tab.screenshot({ encoding: 'base64' });
        await tab.addStyleTag({ content: '@media print { flow-canvas { width: auto } }' });
        const words = String(run('pdftotext', ['-raw', '-', '-'], await tab.pdf({ format: 'a5' }))).match(/N\d+/g);
        expect(words).to.have.members(nodes.map(({ label }) => label));
        await settle(tab);
        expect((await tab.screenshot({ encoding: 'base64' })) === before).to.equal(true);
      },
    );
  }

  it('has a painting of a diagram that is too large for elements', needing('pdftoppm'), async () => {
    const { tab } = await openGrid(2000, 1);
    const pixels = run('pdftoppm', ['-r', '100', '-singlefile', '-'], await tab.pdf());
    const [header, width] = /^P6\s(\d+)\s\d+\s255\s/.exec(pixels.toString('latin1', 0, 30));
    const reddish = new Set();
    for (let at = header.length; at < pixels.length; at += 3)
      if (pixels[at] > pixels[at + 2] + 40) reddish.add(Math.floor((at - header.length) / 3) % width);
    const columns = [...reddish].filter((x) => !reddish.has(x - 1));
    expect(columns).to.have.length(45);
  });
});
