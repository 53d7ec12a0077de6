import { expect } from 'chai';
import { describe, it } from 'node:test';
import rehypeParse from 'rehype-parse';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import rehypeFlow from '../../src/rehype.js';

const fromMarkdown = (options?) =>
  unified().use(remarkParse).use(remarkRehype, { allowDangerousHtml: true }).use(rehypeFlow, options);
const fromHtml = (options?) => unified().use(rehypeParse, { fragment: true }).use(rehypeFlow, options);
const build = (text, options?) => fromMarkdown(options).use(rehypeStringify).process(text);
const treeOf = (processor, text) => processor.run(processor.parse(text));
const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const all = (node) => [node, ...(node.children ?? []).flatMap(all)];
const figuresIn = (tree) => all(tree).filter(({ properties }) => properties?.dataFlowDiagram);
const labelsIn = (tree) => all(tree).flatMap(({ properties }) => properties?.dataLabel ?? []);
const linesOf = ({ messages }) => messages.map(({ line }) => line);

const PAID = 'flowchart LR\n  A{Paid?} -->|yes| B[Ship]\n  A -->|no| C[Remind]';

describe('the rehype plugin', () => {
  it('draws Mermaid and DOT fences wherever they are, and leaves other code alone', async () => {
    const quoted = fence('graphviz', 'graph { e -- f }').replace(/^/gm, '> ');
    const text = [fence('mermaid', PAID), fence('js', 'a --> b'), fence('dot', 'digraph { c -> d }'), quoted].join(
      '\n',
    );
    const tree = await treeOf(fromMarkdown(), text);
    expect(figuresIn(tree).map(({ properties }) => properties.dataFlowFormat)).to.eql(['mermaid', 'dot', 'dot']);
    expect(labelsIn(tree)).to.eql(['Paid?', 'Ship', 'Remind', 'c', 'd', 'e', 'f']);
    expect(all(tree).filter(({ tagName }) => tagName === 'pre')).to.have.length(1);
  });

  it('gives a placeholder with the text, the picture and the steps, as hast names them', async () => {
    const [figure] = figuresIn(await treeOf(fromMarkdown(), fence('mermaid', PAID)));
    const [svg, list] = figure.children;
    expect(figure.properties).to.include({ dataFlowDiagram: `${PAID}\n`, dataFlowView: 'picture' });
    expect(svg.properties).to.include({ strokeLineCap: 'round', dataStart: 'A' }).and.have.property('viewBox');
    expect(svg.children[0].properties.className).to.eql(['edge']);
    expect(list.children[0].children[0].value).to.equal('Paid? If yes, leads to Ship. If no, leads to Remind.');
    expect(new Set(all(figure).map(({ type }) => type))).to.eql(new Set(['element', 'text']));
  });

  it('gives the same page each time, in which text stays text', async () => {
    const text = fence('dot', 'digraph { "</svg><script>x</script> & \\"co\\"" -> b }');
    const page = String(await build(text));
    expect(String(await build(text))).to.equal(page);
    const tree = unified().use(rehypeParse).parse(page);
    expect(labelsIn(tree)).to.eql(['</svg><script>x</script> & "co"', 'b']);
    expect(all(tree).filter(({ tagName }) => tagName === 'script')).to.eql([]);
  });

  it('reads Mermaid’s own markup, in HTML and in Markdown, and what a highlighter has been over', async () => {
    const own = '<pre class="mermaid" id="plan" data-flow-height="200">\nflowchart TD\n a[One<br>two] --&gt; b\n</pre>';
    for (const processor of [fromHtml(), fromMarkdown()]) {
      const tree = await treeOf(processor, own);
      expect(labelsIn(tree)).to.eql(['One\ntwo', 'b']);
      expect(figuresIn(tree)[0].properties).to.include({ id: 'plan', dataFlowHeight: '200' });
    }
    const lit = '<pre data-language="dot"><code><span><span>graph</span> {</span>\n<span>a -- b }</span></code></pre>';
    expect(labelsIn(await treeOf(fromHtml(), lit))).to.eql(['a', 'b']);
  });

  it('takes settings from the fence before its options, and passes both on', async () => {
    const text =
      fence('mermaid direction=down label="How we ship" showLineNumbers=true', PAID) + fence('mermaid', PAID);
    const [own, usual] = figuresIn(await treeOf(fromMarkdown({ direction: 'right', theme: 'ocean' }), text));
    expect(own.properties).to.include({ dataFlowDirection: 'down', dataFlowTheme: 'ocean' });
    expect(Object.keys(own.properties).join()).not.to.match(/LineNumbers/i);
    expect(own.children[0].properties.ariaLabel).to.equal('How we ship');
    expect(+own.children[0].properties.height).to.be.above(+usual.children[0].properties.height);
    expect(usual.children[0].children[0].properties).to.include({ fill: '#0a1a2b' });
  });

  it('leaves a block with a mistake as it is, and names the line of the file', async () => {
    const broken = 'flowchart TD\n  a --> b\n  b --> [';
    for (const end of ['\n', '\r\n']) {
      const file = await build(
        `# Title\n\n${fence('mermaid', broken)}\n${fence('mermaid', PAID)}`.replaceAll('\n', end),
      );
      expect(linesOf(file)).to.eql([6]);
      expect(file.messages[0].reason).to.match(/^Expected/);
      expect(String(file)).to.contain('<code class="language-mermaid">flowchart TD').and.contain('<svg');
    }
    const html = `<p>Intro</p>\n\n<pre class="mermaid">\n${broken}\n</pre>`;
    expect(linesOf(await fromHtml().use(rehypeStringify).process(html))).to.eql([6]);
    expect(linesOf(await build(html))).to.eql([6]);
    expect(linesOf(await build(`# Never closed\n\n\`\`\`mermaid\n${broken}`))).to.eql([6]);
  });

  it('tells of a kind that it does not read, a setting that is wrong, and what is not kept', async () => {
    const file = await build(
      fence('mermaid', 'sequenceDiagram\n A->>B: Hi') +
        fence('mermaid direction=sideways', PAID) +
        fence('dot', 'digraph { a [image="a.png"] }'),
    );
    const [kind, setting, loss] = file.messages.map(({ reason }) => reason);
    expect(kind).to.contain('sequence diagram');
    expect(setting).to.contain('right, down, left, up').and.contain('"sideways"');
    expect(loss).to.contain('Not kept: a picture');
    expect(linesOf(file).slice(1)).to.eql([5, 10]);
    expect(String(file).match(/<pre|<svg/g)).to.eql(['<pre', '<pre', '<svg']);
  });

  it('sets a diagram closely enough for a phone too, unless it would have to turn for that', async () => {
    const leaves = ['Ask the customer for details', 'Send the help article', 'Reproduce and file a bug report'];
    const text =
      fence('mermaid', `flowchart TD\n${leaves.map((leaf, index) => `Ticket --> n${index}[${leaf}]`).join('\n')}`) +
      fence('dot', 'digraph { rankdir=LR; checkout -> compile -> test -> package -> publish }');
    const [down, across] = figuresIn(await treeOf(fromMarkdown(), text)).map(
      ({ children }) => +/min-width:(\d+)/.exec(children[0].properties.style)[1],
    );
    expect(down).to.be.at.most(358);
    expect(across).to.be.within(359, 700);
  });

  it('fails the build at a mistake if it is strict', async () => {
    const error = await build(fence('dot', 'digraph {\n a -> }'), { strict: true }).catch((thrown) => thrown);
    expect(error).to.include({ fatal: true, line: 3, source: 'flow-elements' });
  });
});
