import { expect } from 'chai';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { build } from 'vite';
import { writeDiagram } from '../../../src/formats.js';
import { parseDiagram } from '../../../src/model.js';
import { HOSTILE, hostileDiagram, PLAN } from '../../support/formats.js';
import { diagramOf, HELLO, middleOf, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

const page = (body) =>
  `<!doctype html><html lang="en">${SCRIPT}<script>errors = []; addEventListener('flow-error', (e) => (e.preventDefault(), errors.push(e.detail)))</script>${body}`;
const CHART = 'flowchart TB\n  a[Order] --> b{Paid?}\n  b -->|yes| c[Ship]';
const DRAWIO = await writeDiagram(PLAN, 'drawio');
const POLICY = "default-src 'self'; require-trusted-types-for 'script'";

const open = usePages({
  '/blank': '<!doctype html><div id="root" style="height: 700px"></div>',
  '/plan.drawio': DRAWIO,
  '/star.dot': 'digraph { a [shape=promoter] }',
  '/chain.mmd': 'graph LR\n a --> b',
  '/chain.dot': 'digraph { a -> b }',
  '/chain.csv': 'source,target\na,b',
  '/broken.mmd': 'graph LR\n a -->',
  '/nothing.json': '{}',
  '/settings.json': '{"version":1,"theme":"dark"}',
  '/drawing.json': '{"tldrawFileFormatVersion":1,"records":[]}',
  '/none.json': '{"nodes":[]}',
  '/empty': page('<flow-canvas fit></flow-canvas>'),
  '/strict': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
      .end(`<!doctype html>${SCRIPT}<flow-canvas fit src="/plan.drawio"></flow-canvas>`),
  '/script': page(`<flow-canvas fit><script type="text/vnd.mermaid">\n${CHART}\n</script></flow-canvas>`),
  '/editor': page(`<flow-editor>${HELLO}</flow-editor>`),
  '/written': page((await writeDiagram(hostileDiagram(), 'html')) + (await writeDiagram(PLAN, 'html'))),
});
const folder = mkdtempSync(join(tmpdir(), 'flow-formats-'));
after(() => rmSync(folder, { recursive: true }));

const labelsOn = async (tab) => (await diagramOf(tab)).nodes.map(({ label }) => label);
const set = (tab, properties) =>
  tab.$eval('flow-canvas', (canvas, given) => Object.assign(canvas, given).settled, properties);

describe('other formats in a page', () => {
  it('come from src under a strict policy, with only their own reader', async () => {
    const { page: tab, complaints, requests } = await open('/strict');
    expect(await labelsOn(tab)).to.eql(['Start', 'Checks', 'Paid?', 'Orders']);
    expect(complaints).to.eql([]);
    expect(requests.filter((path) => /(?<!formats)-read-|drawio-open-|elk/.test(path))).to.have.length(1);
  });

  it('are laid out without ELK', async () => {
    const { page: tab, requests } = await open('/empty');
    for (const src of ['/chain.mmd', '/chain.dot', '/chain.csv']) {
      await set(tab, { src });
      await settle(tab);
      const { nodes, meta } = await diagramOf(tab);
      expect([meta.layout.algorithm, ...nodes.map(({ x }) => typeof x)], src).to.eql(['flow', 'number', 'number']);
      await set(tab, { diagram: { nodes: [] } });
    }
    expect(requests.filter((path) => path.includes('elk'))).to.eql([]);
  });

  it('come from a child script, are laid out its way, and follow its text', async () => {
    const { page: tab } = await open('/script');
    const [a, b, c] = await Promise.all(['a', 'b', 'c'].map((id) => middleOf(tab, `[node-id=${id}]`)));
    expect([a.y < b.y, b.y < c.y, Math.round(a.x - c.x) + 0]).to.eql([true, true, 0]);
    await tab.$eval('flow-canvas script', (script) => void (script.textContent = 'graph LR\n x --> y'));
    await settle(tab);
    const [x, y] = (await diagramOf(tab)).nodes;
    expect([x.y, x.x < y.x, await tab.evaluate('errors')]).to.eql([y.y, true, []]);
  });

  it('tell of what they lose, and leave the diagram alone when they are broken', async () => {
    const { page: tab } = await open('/empty');
    await set(tab, { src: '/star.dot' });
    await set(tab, { src: '/broken.mmd' });
    const [warning, error] = await tab.evaluate('errors');
    expect(warning).to.eql({ code: 'import-warning', message: 'Not kept: the shape promoter ("a").' });
    expect(error.message).to.match(/broken\.mmd.*Line 2/);
    expect(await labelsOn(tab)).to.eql(['a']);
  });

  it('leave the diagram alone when they are no diagram, though an empty one replaces it', async () => {
    const { page: tab } = await open('/empty');
    await set(tab, { src: '/star.dot' });
    for (const [src, words] of [
      ['/nothing.json', 'nothing in it'],
      ['/settings.json', '"theme"'],
      ['/drawing.json', 'tldraw'],
    ]) {
      await set(tab, { src });
      expect(await tab.$eval('flow-canvas >>> .status', (status) => status.textContent)).to.contain(words);
      expect([await tab.evaluate('errors.at(-1).code'), await labelsOn(tab)]).to.eql(['invalid-diagram', ['a']]);
    }
    await set(tab, { src: '/none.json' });
    expect(await labelsOn(tab)).to.eql([]);
    await set(tab, { src: '/star.dot' });
    await set(tab, { diagram: {} });
    expect(await labelsOn(tab)).to.eql([]);
  });

  it('show small boxes with their text inside, or beside them', async () => {
    const { page: tab } = await open('/empty');
    const node = (id, x, fields) => ({ id, x, y: 0, width: 60, height: 30, label: 'Some text', ...fields });
    await set(tab, {
      diagram: {
        nodes: [
          node('in', 0, { fontSize: 9, stroke: 'dashed' }),
          node('under', 200, { labelPosition: 'bottom', ports: [{ name: 'out' }] }),
          node('bare', 400, { shape: 'text' }),
        ],
      },
    });
    const boxes = (id) =>
      Promise.all(
        [`[node-id=${id}]`, `[node-id=${id}] >>> [part=label]`].map(async (each) => (await tab.$(each)).boundingBox()),
      );
    const [[box, text], [above, below]] = [await boxes('in'), await boxes('under')];
    expect([text.y > box.y, text.height < 12, below.y >= above.y + above.height]).to.eql([true, true, true]);
    expect(await middleOf(tab, 'flow-port')).to.eql({ x: above.x + above.width, y: above.y + above.height / 2 });
    expect(await tab.$eval('[node-id=in]', (each) => getComputedStyle(each).outlineStyle)).to.equal('dashed');
    expect(await tab.$eval('[node-id=bare] >>> [part=outline]', (each) => getComputedStyle(each).strokeWidth)).to.equal(
      '0px',
    );
  });
});

describe('what is written', () => {
  it('as markup is the same diagram in a page', async () => {
    const { page: tab, complaints } = await open('/written');
    expect(await tab.$$eval('flow-canvas', (all) => all.map(({ diagram }) => diagram))).to.eql(
      [hostileDiagram(), PLAN].map((each) => parseDiagram(each)),
    );
    expect(complaints).to.eql([]);
  });

  it('as Mermaid is drawn by Mermaid, with the same words', async () => {
    const { page: tab } = await open('/blank');
    await tab.addScriptTag({ url: '/node_modules/mermaid/dist/mermaid.min.js' });
    const draw = async (diagram) =>
      tab.evaluate(
        async (text) => {
          const root = document.getElementById('root');
          root.innerHTML = (await globalThis.mermaid.render('chart', text)).svg;
          return ['.node', 'g.edgeLabel', '.cluster'].map((kind) =>
            [...root.querySelectorAll(`${kind} span`)]
              .map((each) => each.innerText.trim())
              .filter(Boolean)
              .sort(),
          );
        },
        await writeDiagram(diagram, 'mermaid'),
      );
    expect(await draw(hostileDiagram())).to.eql([HOSTILE.toSorted(), HOSTILE.toSorted(), []]);
    expect(await draw(PLAN)).to.eql([['Orders', 'Paid?', 'Start'], ['yes'], ['Checks']]);
  });

  it('as xyflow is drawn by React Flow, with every edge', async () => {
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'silent',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: { write: false, minify: false, lib: { entry: 'test/support/react-flow.js', formats: ['es'] } },
    });
    const { page: tab } = await open('/blank');
    await tab.addStyleTag({ url: '/node_modules/@xyflow/react/dist/style.css' });
    await tab.addScriptTag({ content: output[0].code, type: 'module' });
    for (const diagram of [PLAN, hostileDiagram()]) {
      await tab.evaluate(`showFlow(${await writeDiagram(diagram, 'xyflow')})`);
      await tab.waitForFunction(
        (count) => document.querySelectorAll('.react-flow__edge-path').length === count,
        {},
        diagram.edges.length,
      );
      expect(await tab.$$eval('.react-flow__node', (all) => all.map((each) => each.textContent))).to.eql(
        diagram.nodes.map(({ label }) => label),
      );
    }
  });
});

describe('the editor', () => {
  const named = (name, role) => `::-p-aria([name="${name}"][role="${role}"])`;
  const notice = (tab, text) =>
    tab.waitForFunction(
      (wanted) => document.querySelector('flow-editor').shadowRoot.querySelector('.notes').textContent.includes(wanted),
      {},
      text,
    );
  const fileWith = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

  async function openEditor() {
    const { page: tab } = await open('/editor');
    await tab
      .browserContext()
      .overridePermissions(new URL(tab.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
    await tab.waitForSelector(named('Export', 'button'));
    await settle(tab);
    return tab;
  }

  async function exportAs(tab, name) {
    await tab.click(named('Export', 'button'));
    await (await tab.waitForSelector(named(name, 'menuitem'))).click();
  }

  it('opens a file with several pages, and can take that back', async () => {
    const tab = await openEditor();
    const before = await diagramOf(tab);
    const [chooser] = await Promise.all([tab.waitForFileChooser(), tab.click(named('Open', 'button'))]);
    await chooser.accept([fileWith('two.dot', 'digraph One { a } digraph Two { b [shape=promoter] }')]);
    await notice(tab, 'Opened two.dot');
    await notice(tab, 'Page "Two": Not kept: the shape promoter');
    expect((await diagramOf(tab)).nodes.map(({ label }) => label)).to.eql(['a', 'Two', 'b']);
    await tab.click('flow-editor >>> .notice .action');
    expect((await diagramOf(tab)).nodes).to.eql(before.nodes);
  });

  it('opens a file that is dropped on it, unless that is broken', async () => {
    const tab = await openEditor();
    const devtools = await tab.createCDPSession();
    const drop = async (path) => {
      // It is let go just as it comes onto another element.
      for (const [type, x, y] of [
        ['dragEnter', 500, 400],
        ['dragOver', 500, 400],
        ['drop', 30, 30],
      ])
        await devtools.send('Input.dispatchDragEvent', {
          type,
          x,
          y,
          data: { items: [], files: [path], dragOperationsMask: 1 },
        });
    };
    await drop(fileWith('plan.drawio', DRAWIO));
    await notice(tab, 'Opened plan.drawio');
    await drop(fileWith('bad.csv', 'source,target\na,b,c'));
    await notice(tab, 'Could not open bad.csv. Line 2');
    expect(await labelsOn(tab)).to.include('Orders');
  });

  it('adds pasted Mermaid, laid out, as one step to undo', async () => {
    const tab = await openEditor();
    await tab.mouse.click(500, 450);
    await tab.evaluate((text) => navigator.clipboard.writeText(text), CHART);
    await tab.keyboard.down('Control');
    await tab.keyboard.press('v');
    await tab.keyboard.up('Control');
    await tab.waitForSelector('flow-node[label=Ship]');
    const [order, paid, ship] = (await diagramOf(tab)).nodes.slice(2);
    expect([order.y < paid.y, paid.y < ship.y]).to.eql([true, true]);
    await undo(tab);
    expect(await labelsOn(tab)).to.have.length(2);
  });

  it('saves pictures and other formats from its menu, and copies a picture', async () => {
    const tab = await openEditor();
    const devtools = await tab.browser().target().createCDPSession();
    await devtools.send('Browser.setDownloadBehavior', {
      behavior: 'allow',
      downloadPath: folder,
      browserContextId: tab.browserContext().id,
    });
    for (const [name, file, start] of [
      ['PNG', 'diagram.png', '\x89PNG'],
      ['SVG', 'diagram.svg', 'Order placed</text>'],
      ['Mermaid', 'diagram.mmd', 'order["Order placed"]'],
    ]) {
      await exportAs(tab, name);
      for (let tries = 0; tries < 300 && !existsSync(join(folder, file)); tries++)
        await new Promise((resolve) => setTimeout(resolve, 50));
      expect(readFileSync(join(folder, file), 'latin1')).to.contain(start);
    }
    await exportAs(tab, 'Copy as image');
    await notice(tab, 'Copied');
    expect(await tab.evaluate(async () => (await navigator.clipboard.read())[0].types)).to.eql(['image/png']);
  });
});
