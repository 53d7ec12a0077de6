import { expect } from 'chai';
import markdownIt from 'markdown-it';
import { describe, it } from 'node:test';
import { EMBED, escaped, fence, framesShown, useArticles } from '../../support/embeds.js';

const TEXT = 'flowchart LR\n  a[One] --> b[Two]';
const CODE = escaped(TEXT);
const LINES = CODE.split('\n');
const BLOCKS = {
  'markdown-it': markdownIt().render(`\`\`\`mermaid\n${TEXT}\n\`\`\``),
  dot: markdownIt().render('```dot\ndigraph { rankdir=LR; One -> Two }\n```'),
  Mermaid: `<pre class="mermaid">\n    ${TEXT}\n  </pre>`,
  'Mermaid, in a div': `<div class="mermaid">${TEXT}</div>`,
  Jekyll: `<div class="language-mermaid highlighter-rouge"><div class="highlight"><pre class="highlight"><code>${CODE}</code></pre></div></div>`,
  Shiki: `<pre data-language="mermaid"><code>${LINES.map((line) => `<span class="line">${line}</span>`).join('\n')}</code></pre>`,
  WordPress: `<pre class="wp-block-code mermaid"><code>${LINES.join('<br>').replace('  ', '&nbsp; ')}</code></pre>`,
};

const open = useArticles();
const labelsOf = (page) => page.$$eval('body >>> g.node', (all) => all.map(({ dataset }) => dataset.label));
const textOf = (page) => page.evaluate('document.body.innerText');

describe('a code block', () => {
  it('becomes a diagram, as each renderer writes it', async () => {
    const blocks = Object.values(BLOCKS);
    const { page, complaints } = await open(blocks.join('') + fence('let a;', 'js'));
    await framesShown(page, blocks.length);
    expect(await labelsOf(page)).to.eql(blocks.flatMap(() => ['One', 'Two']));
    expect([(await textOf(page)).trim(), complaints]).to.eql(['let a;', []]);
  });

  it("keeps the tags that Mermaid's own block has in its text", async () => {
    const { page } = await open(
      '<pre class="mermaid">flowchart LR\na[One<br>more]</pre><pre class="mermaid">classDiagram\nclass Shape {\n<<interface>>\n}\nShape <|-- Disc</pre>',
    );
    await framesShown(page, 2);
    expect(await labelsOf(page)).to.eql(['One\nmore', 'Shape', 'Disc']);
    expect(await page.$eval('body >>> [data-id=Shape]', (node) => node.textContent)).to.contain('interface');
  });

  it('stays as it is until the site opts in', async () => {
    const script = EMBED.replace(' data-flow-fences', '');
    const { page } = await open(`${fence(TEXT)}<div data-flow-diagram="${CODE}"></div>`, { script });
    await framesShown(page);
    expect(await textOf(page)).to.contain(TEXT);
  });

  it('stays as it is with an error or a kind that is not read, and the line is named', async () => {
    const blocks = [fence(`${TEXT}\n  b --> [`), fence('%% Calls\nsequenceDiagram\n  A->>B: Hello')];
    const { page } = await open(blocks.join(''));
    await page.waitForFunction(() => document.querySelectorAll('pre + [role=note]').length === 2);
    const [error, kind] = await page.$$eval('[role=note]', (all) => all.map(({ textContent }) => textContent));
    expect(error).to.contain('Line 3');
    expect(kind).to.contain('Line 2').and.contain('sequence diagram');
    expect(await textOf(page))
      .to.contain('b --> [')
      .and.contain('A->>B: Hello');
    expect(await page.$('[data-flow-diagram]')).to.equal(null);
  });

  it('is drawn when it comes later, and once when the page is put back from a copy', async () => {
    const { page } = await open('<main></main>');
    await page.$eval('main', (main, block) => (main.innerHTML = block), fence(TEXT));
    await framesShown(page);
    await page.$eval('main', (main) => main.replaceWith(main.cloneNode(true)));
    await page.waitForSelector('body >>> g.node');
    await framesShown(page);
    expect(await labelsOf(page)).to.eql(['One', 'Two']);
    expect(await page.$$('[data-flow-frame]')).to.have.length(1);
  });

  it('takes the list after it for its walkthrough', async () => {
    const steps = '<ol><li data-flow-nodes="a">First</li><li id="last" data-flow-nodes="Two">Second</li></ol>';
    const { page } = await open(`<p style="height: 4000px"></p>${fence(TEXT)}${steps}`, { fragment: '#last' });
    await page.waitForSelector('body >>> g.is-dim[data-id=a]');
    expect(await page.$eval('flow-walkthrough', ({ innerText }) => innerText)).to.contain('Second');
  });
});
