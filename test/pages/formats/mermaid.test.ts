import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { HOSTILE } from '../../support/formats.js';
import { diagramOf, SCRIPT, settle, usePages } from '../../support/pages.js';

const page = (body) =>
  `<!doctype html><html lang="en">${SCRIPT}<script>errors = []; addEventListener('flow-error', (e) => (e.preventDefault(), errors.push(e.detail.message)))</script>${body}`;
const TITLED = '---\ntitle: Orders\n---\nflowchart TD\n  a[Basket] --> b[[Pay]] ~~~ c[Ship]';
const GANTT = 'gantt\n  title Plan\n  Paint :2030-01-01, 3d';

const open = usePages({
  '/blank': '<!doctype html><div id="root"></div>',
  '/titled.mmd': TITLED,
  '/gantt.mmd': GANTT,
  '/canvas': page('<flow-canvas fit src="/titled.mmd"></flow-canvas>'),
  '/editor': page('<flow-editor><flow-canvas></flow-canvas></flow-editor>'),
});

const labelsFromTheTop = async (tab) =>
  (await diagramOf(tab)).nodes.sort((a, b) => a.y - b.y).map(({ label }) => label);

describe('Mermaid in a page', () => {
  it('has its title on top, and stays when a kind that is refused follows it', async () => {
    const { page: tab, complaints } = await open('/canvas');
    await tab.$eval('flow-canvas', (canvas) => Object.assign(canvas, { src: '/gantt.mmd' }).settled);
    expect(await labelsFromTheTop(tab)).to.eql(['Orders', 'Basket', 'Pay', 'Ship']);
    expect(String(await tab.evaluate('errors'))).to.match(/^[^,]*gantt\.mmd.*a Mermaid Gantt chart/);
    expect(complaints).to.eql([]);
  });

  it('is pasted with its title, or refused by name', async () => {
    const { page: tab } = await open('/editor');
    await tab
      .browserContext()
      .overridePermissions(new URL(tab.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
    await tab.waitForSelector('::-p-aria([name="Export"][role="button"])');
    await settle(tab);
    await tab.mouse.click(500, 450);
    const paste = async (text) => {
      await tab.evaluate((each) => navigator.clipboard.writeText(each), text);
      await tab.keyboard.down('Control');
      await tab.keyboard.press('v');
      await tab.keyboard.up('Control');
    };
    await paste(GANTT);
    await tab.waitForSelector('::-p-text(a Mermaid Gantt chart)', { visible: true });
    await paste(TITLED);
    await tab.waitForSelector('flow-node[label=Ship]');
    await settle(tab);
    expect(await labelsFromTheTop(tab)).to.eql(['Orders', 'Basket', 'Pay', 'Ship']);
  });

  it('is drawn by Mermaid with the same words in each kind of place', async () => {
    const { page: tab } = await open('/blank');
    await tab.addScriptTag({ url: '/node_modules/mermaid/dist/mermaid.min.js' });
    const labels = [
      ...HOSTILE,
      ...['user_id in a_b_c', '1. First', '- item', '# One', '[a](b)', 'R&D &copy 5 €', '$5 or $$x$$', '50% | #1'],
      ...['fa:fa-user', 'style a:#1', 'www.example.com', 'a\n---', 'a\n=', '![x]'],
    ];
    const nodes = labels.flatMap((label, index) => [
      { id: `g${index}`, label, group: true },
      { id: `a${index}`, label, parent: `g${index}` },
      { id: `b${index}`, label, shape: 'flowchart.document' },
    ]);
    const edges = labels.map((label, index) => ({ source: `a${index}`, target: `b${index}`, label }));
    const title = 'Plan: "A" 50%% #1';
    nodes.push({ id: 'title', label: title, annotation: true, class: 'diagram-title' });
    const drawn = await tab.evaluate(
      async (text) => {
        const root = document.getElementById('root');
        root.innerHTML = (await globalThis.mermaid.render('chart', text)).svg;
        const words = ['.cluster span', '.node span', 'g.edgeLabel span'].map((place) =>
          [...root.querySelectorAll(place)].map((each) => each.innerText.trim()).sort(),
        );
        return [root.querySelector('.flowchartTitleText').textContent, ...words];
      },
      await writeDiagram({ nodes, edges }, 'mermaid'),
    );
    expect(drawn).to.eql([title, labels.toSorted(), [...labels, ...labels].sort(), labels.toSorted()]);
  });
});
