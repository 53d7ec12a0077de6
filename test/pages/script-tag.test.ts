import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { diagramOf, drag, HELLO, middleOf, SCRIPT, settle, undo, usePages } from '../support/pages.js';

const hello = `<!doctype html>${SCRIPT}${HELLO}`;
const embed = HELLO.replaceAll('<flow-node id', '<flow-node node-id');
const MAIN = 'flow-elements.js';
/** In bytes, gzipped: the entry and all that it imports at once. */
const MAIN_CAP = 186_000;
const POLICY = "default-src 'self'; require-trusted-types-for 'script'";

const open = usePages({
  '/hello': hello,
  '/strict': (_, response) =>
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY }).end(hello),
  '/twice': `<!doctype html>${SCRIPT}${embed}${SCRIPT.replace('.js', '.js?again')}${embed}`,
  '/bare': `<!doctype html>${HELLO}`,
  '/json': `<!doctype html>${SCRIPT}<flow-canvas src="/shapes.json"></flow-canvas>`,
  '/shapes.json': JSON.stringify({
    nodes: [
      { id: 'a', x: 40, y: 40, shape: 'database', label: 'Orders', ports: [{ name: 'out', kind: 'out' }] },
      { id: 'b', x: 340, y: 40, shape: 'document', label: 'Report' },
      { id: 'c', x: 340, y: 240, label: 'Archive', ports: [{ name: 'in', kind: 'in' }] },
    ],
    edges: [{ source: 'a', target: 'b', markerEnd: 'many' }],
  }),
});

const read = (name) => readFileSync(`dist/cdn/${name}`, 'utf8');
const gzipped = (names) => names.reduce((sum, name) => sum + gzipSync(read(name), { level: 9 }).length, 0);
const scriptsIn = (requests) => requests.flatMap((path) => /^\/dist\/cdn\/(.+)/.exec(path)?.[1] ?? []);
/** The files that a file names in its own `import` statements. */
const importsOf = (name) => [...read(name).matchAll(/(?:from|import)"\.\/([^"]+)"/g)].map(([, each]) => each);
const built = () => readdirSync('dist/cdn').filter((name) => name.endsWith('.js'));
const sourcesOf = (name) => (read(name).includes('sourceMappingURL') ? JSON.parse(read(`${name}.map`)).sources : []);

describe('the files of the script-tag build', () => {
  it('hold no module twice', () => {
    const sources = built().flatMap(sourcesOf);
    expect(sources.filter((source) => /\/(errors\.ts|lit-html\.js)$/.test(source))).to.have.length(2);
    expect(sources.filter((source, index) => sources.indexOf(source) !== index)).to.eql([]);
  });

  it('import one another only by names with a hash', () => {
    const named = built().flatMap((name) => [...read(name).matchAll(/(?:from|import|resolve)\(?["`]\.\/([^"`]+)/g)]);
    expect(named).not.to.eql([]);
    expect(named.map(([, name]) => name).filter((name) => !/-[\w-]{8}\.js$/.test(name) || name === MAIN)).to.eql([]);
  });

  it('name the licences of the libraries in them', () => {
    for (const library of ['lit-html', 'yjs', 'papaparse']) {
      const file = built().find((name) => sourcesOf(name).some((source) => source.includes(`modules/${library}/`)));
      expect(read(file)).to.match(new RegExp(`/\\*!.* ${library}: .*Copyright`));
    }
  });

  it('keep the main script within its size, and LitElement out of it', () => {
    const main = [MAIN, ...importsOf(MAIN)];
    expect(gzipped(main)).to.be.within(20_000, MAIN_CAP);
    expect(main.flatMap(sourcesOf).filter((source) => /lit-element|reactive-element/.test(source))).to.eql([]);
  });

  it('keep embed.js tiny', () => expect(gzipped(['embed.js', ...importsOf('embed.js')])).to.be.below(3400));
});

describe('what a page fetches', () => {
  it('is seven scripts in two round trips for plain markup', async () => {
    const { page, requests } = await open('/hello');
    await drag(page, '#order', { x: 20, y: 20 });
    expect(scriptsIn(requests))
      .to.have.members([MAIN, ...importsOf(MAIN)])
      .and.have.length.at.most(7);
  });

  it('is under 250 kB in under 11 files to show JSON with shapes and markers, connect and duplicate', async () => {
    const { page, requests } = await open('/json');
    await drag(page, 'flow-port[name=out]', 'flow-port[name=in]');
    await page.click('[node-id=b]');
    await page.keyboard.down('Control');
    await page.keyboard.press('d');
    await settle(page);
    const { nodes, edges } = await diagramOf(page);
    expect([nodes.length, edges.length]).to.eql([4, 2]);
    expect(scriptsIn(requests)).to.have.length.below(11);
    expect(gzipped(scriptsIn(requests))).to.be.below(250_000);
  });

  it('is nothing that registers an element, for the model, layout, formats, pictures and runs', async () => {
    const { page, requests } = await open('/bare');
    await page.evaluate(`(async () => {
      const [{ Graph }, { layoutDiagram }, { readDiagram, writeDiagram }, { toSvg }, { createRunner }] = await Promise.all(
        ['model', 'layout', 'formats', 'image', 'run'].map((name) => import('/dist/cdn/' + name + '.js')));
      const { diagram } = await readDiagram('graph LR; a --> b');
      await writeDiagram(new Graph(await layoutDiagram(diagram, { algorithm: 'grid' })).toJSON(), 'drawio');
      await toSvg(diagram);
      await createRunner(new Graph(diagram), {}).settled;
    })()`);
    expect(await page.evaluate(() => !!customElements.get('flow-canvas'))).to.equal(false);
    // That one only fires an event, and shares a file with what an embed's frame needs.
    const sources = scriptsIn(requests)
      .flatMap(sourcesOf)
      .filter((source) => !source.endsWith('/lit/report.ts'));
    expect(sources.filter((source) => /\/(input|elements|lit-html)\/|\/view\.ts$/.test(source))).to.eql([]);
  });

  it('comes with the next try, after a chunk that two parts share has failed', async () => {
    let isDown = true;
    const { page } = await open('/json', async (tab) => {
      await tab.setRequestInterception(true);
      tab.on('request', (request) =>
        isDown && request.url().includes('/cdn/drawing-') ? request.abort() : request.continue(),
      );
    });
    const missing = () => page.$eval('flow-canvas >>> [part=missing]', ({ innerText }) => innerText);
    expect(await missing()).to.contain('shapes');
    isDown = false;
    await page.mouse.click(700, 400);
    await settle(page);
    expect(await missing()).to.equal('');
    expect(await page.$('[node-id=a] >>> svg path')).not.to.equal(null);
  });
});

describe('the script-tag build', () => {
  for (const path of ['/hello', '/strict']) {
    it(`makes an editor of ${path}`, async () => {
      const { page, complaints, requests } = await open(path);
      const start = await diagramOf(page);
      await page.click('flow-edge >>> [part=label]');
      await page.keyboard.press('Delete');
      expect(await page.$('flow-edge')).to.equal(null);
      await drag(page, '#order flow-port', '#paid [name=in]');
      await drag(page, '#paid', { x: 50, y: 80 });
      const edited = await diagramOf(page);
      expect(edited.nodes[1]).to.include({ x: 370, y: 120 });
      expect(edited.edges[0]).to.include({ source: 'order', targetPort: 'in' });
      for (let step = 0; step < 3; step++) await undo(page);
      expect(await diagramOf(page)).to.eql(start);

      const before = await middleOf(page, '#order');
      await page.mouse.move(100, 400);
      await page.mouse.down();
      await page.mouse.move(130, 380);
      await page.mouse.up();
      await settle(page);
      expect(await middleOf(page, '#order')).to.eql({ x: before.x + 30, y: before.y - 20 });
      await page.mouse.wheel({ deltaY: -100 });
      await page.waitForFunction(() => document.querySelector('flow-canvas').viewport.zoom > 1.1);

      await page.reload();
      edited.nodes.push({
        id: 'new',
        x: 40,
        y: 200,
        label: 'Loaded',
        color: 'teal',
        ports: [{ name: 'p', label: 'P' }],
      });
      await page.$eval('flow-canvas', (canvas, text) => void (canvas.diagram = text), JSON.stringify(edited));
      await settle(page);
      expect(await diagramOf(page)).to.eql(edited);
      expect(await (await page.$('[node-id=new] flow-port')).isVisible()).to.equal(true);
      expect(complaints).to.eql([]);
      expect(requests.filter((each) => !each.startsWith('/dist/cdn/') && each !== '/favicon.ico')).to.eql([path, path]);
    });
  }

  it('loads twice on a page, and both copies work both diagrams', async () => {
    const { page, complaints } = await open('/twice');
    await drag(page, 'flow-canvas:first-of-type [node-id=order]', { x: 10, y: 0 });
    await drag(page, 'flow-canvas:last-of-type [node-id=order]', { x: 20, y: 0 });
    expect(await page.$$eval('[node-id=order]', (all) => all.map((node) => node.x))).to.eql([50, 60]);
    await page.evaluate(`import('/dist/cdn/flow-elements.js?again').then((second) => {
      second.registerPortLayout('corner', (ports) => ports.map(() => ({ x: 0, y: 0 })));
      document.querySelector('flow-port').layout = 'corner';
    })`);
    await settle(page);
    const { x, y } = await (await page.$('flow-node')).boundingBox();
    expect(await middleOf(page, 'flow-port')).to.eql({ x, y });
    expect(complaints).to.eql([]);
  });

  it('has one FlowError for all its entries, and no other error passes for it', async () => {
    const { page } = await open('/bare');
    const answers = await page.evaluate(`(async () => {
      const [main, model, formats] = await Promise.all(
        ['flow-elements.js?v=1', 'model.js', 'formats.js'].map((name) => import('/dist/cdn/' + name)));
      const errors = [await formats.readDiagram('{').catch((error) => error), Object.assign(new Error(), { name: 'FlowError' })];
      return [main.FlowError === model.FlowError, ...errors.map((error) => error instanceof main.FlowError)];
    })()`);
    expect(answers).to.eql([true, true, false]);
  });

  it('runs an add-on that comes before the main script, or without it', async () => {
    const { page, complaints } = await open('/bare');
    await page.evaluate(`import('/dist/cdn/widgets.js').then(() => {
      document.querySelector('flow-canvas').append(document.createElement('flow-minimap'));
    })`);
    await page.waitForSelector('flow-minimap >>> canvas', { visible: true });
    await page.evaluate(`import('/dist/cdn/flow-elements.js?v=1').then(() => {})`);
    await drag(page, '#order', { x: 20, y: 0 });
    expect([(await diagramOf(page)).nodes[0].x > 40, complaints]).to.eql([true, []]);
  });

  it('gives the same graph in every order of definition, before parsing or after', async () => {
    const orders = (tags) =>
      tags.length
        ? tags.flatMap((tag) => orders(tags.filter((each) => each !== tag)).map((rest) => [tag, ...rest]))
        : [[]];
    const { page, complaints } = await open('/hello');
    const expected = await diagramOf(page);
    for (const [index, order] of orders(['canvas', 'node', 'port', 'edge']).entries()) {
      await page.goto(page.url().replace(/\w+$/, 'bare'));
      // The markup goes in after none, some or all of the definitions.
      await page.evaluate(`(async () => {
        const canvas = document.querySelector('flow-canvas');
        const markup = canvas.outerHTML;
        canvas.remove();
        const classes = {};
        customElements.define = (tag, element) => (classes[tag] = element);
        await import('/dist/cdn/flow-elements.js');
        delete customElements.define;
        const steps = ${JSON.stringify(order)}.map((name) => () => customElements.define('flow-' + name, classes['flow-' + name]));
        steps.splice(${index % 2 ? 0 : (index / 2) % 5}, 0, () => (document.body.innerHTML = markup));
        for (const step of steps) await new Promise((resolve) => requestAnimationFrame(() => resolve(step())));
      })()`);
      await settle(page);
      expect(await diagramOf(page), order.join()).to.eql(expected);
      expect(await (await page.$('flow-edge >>> [part=label]')).isVisible(), order.join()).to.equal(true);
    }
    expect(complaints).to.eql([]);
  });

  it('applies properties that were set before it arrived', async () => {
    const { page } = await open('/bare');
    await page.evaluate(`
      Object.assign(document.querySelector('#order'), { x: 7, data: { early: true } });
      Object.assign(document.querySelector('flow-canvas'), { readonly: true, viewport: { x: 1, y: 2, zoom: 0.5 }, selection: { nodes: ['paid'] } });
      import('/dist/cdn/flow-elements.js')`);
    await settle(page);
    const { nodes, viewport } = await diagramOf(page);
    expect([nodes[0].x, nodes[0].data, viewport]).to.eql([7, { early: true }, { x: 1, y: 2, zoom: 0.5 }]);
    expect(await page.$eval('flow-canvas', (canvas) => [canvas.selection.nodes, canvas.can('delete')])).to.eql([
      ['paid'],
      false,
    ]);
  });
});

describe('on a server', () => {
  it('flow-elements leaves no sign of a browser, by which an app might tell where it runs', () => {
    const script = "await import('flow-elements'); console.log(typeof customElements, typeof HTMLElement)";
    expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', script])).trim()).to.equal(
      'undefined undefined',
    );
  });

  for (const entry of ['flow-elements', 'flow-elements/dist/cdn/flow-elements.js']) {
    it(`${entry} imports with no DOM`, async () =>
      expect(await import(entry)).to.include.keys('FlowCanvas', 'registerRouter'));
  }
  for (const entry of ['widgets', 'widgets/minimap', 'editor', 'dist/cdn/widgets.js', 'dist/cdn/editor.js']) {
    it(`flow-elements/${entry} imports with no DOM`, async () =>
      expect(await import(`flow-elements/${entry}`)).to.have.any.keys('FlowMinimap', 'FlowEditor'));
  }
  for (const entry of ['flow-elements/layout', 'flow-elements/dist/cdn/layout.js']) {
    it(`${entry} works with no DOM`, async () => {
      const { layoutDiagram } = await import(entry);
      const diagram = { nodes: [{ id: 'a' }, { id: 'b' }], edges: [{ source: 'a', target: 'b' }] };
      for (const algorithm of ['flow', 'layered', 'dagre', 'tree'])
        expect((await layoutDiagram(diagram, { algorithm })).nodes[1]).to.include({ x: 224, y: 40 });
    });
  }
  for (const entry of ['flow-elements/model', 'flow-elements/dist/cdn/model.js']) {
    it(`${entry} works with no DOM`, async () => {
      const { Graph } = await import(entry);
      const graph = new Graph({
        nodes: [{ id: 1, x: 0, y: 0, width: 80, height: 40, ports: [{ name: 'p', layout: 'absolute', x: 9 }] }],
      });
      expect(graph.nearestPort({ x: 0, y: 0 })).to.eql({ node: '1', port: 'p', x: 9, y: 0 });
    });
  }
});
