import { expect } from 'chai';
import { describe, it } from 'node:test';
import { authored } from '../../../src/formats/common/colors.js';
import { pairsOf, read, refusal } from '../../support/formats.js';

const chart = (body) => read(`flowchart LR\n${body}`);

describe('mermaid', () => {
  it('reads shapes, and asks for a layout in its direction', async () => {
    const { nodes, meta } = await chart(
      'a[A]; b(B); c([C]); d[(D)]; e((E)); f{F}; g{{G}}; h[/H/]; i[/I\\]; j>J]; k@{ shape: cloud, label: "K, }" }; l',
    );
    expect(nodes.map(({ shape }) => shape?.name ?? shape ?? '').join()).to.equal(
      'rectangle,rectangle,pill,database,circle,decision,hexagon,parallelogram,general.trapezoid,general.flag,cloud,rectangle',
    );
    expect(nodes.map(({ label }) => label).join('')).to.equal('ABCDEFGHIJK, }l');
    expect(meta.layout).to.eql({ algorithm: 'flow', direction: 'right' });
  });

  for (const [link, fields] of Object.entries({
    '-->': {},
    '---': { markerEnd: 'none' },
    '---->': {},
    '-.->': { stroke: 'dotted' },
    '==>': { width: 3 },
    '<-->': { markerStart: 'classic' },
    'x--x': { markerStart: 'cross', markerEnd: 'cross' },
    '--o': { markerEnd: 'circle' },
    '~~~': { markerEnd: 'none', hidden: true },
    '-- well-known -->': { label: 'well-known' },
    '-. v1.2 .->': { label: 'v1.2', stroke: 'dotted' },
    '== "a ==> b" ==>': { label: 'a ==> b', width: 3 },
    '-->|"x | y"|': { label: 'x | y' },
  })) {
    it(`reads the link ${link}`, async () => {
      expect((await chart(`a-1 ${link} b.2`)).edges).to.eql([
        { id: 'edge-a-1-b.2', source: 'a-1', target: 'b.2', ...fields },
      ]);
    });
  }

  it('reads chains, and ids that begin like its words', async () => {
    expect(pairsOf(await chart('a & b-->c-->endpoint & styles;é-->日本'))).to.eql([
      'a>c',
      'b>c',
      'c>endpoint',
      'c>styles',
      'é>日本',
    ]);
  });

  it('puts a node in the first subgraph to close that names it', async () => {
    const { node } = await chart(
      'subgraph out [Outer]\n a\n subgraph "Two words"\n a --> b\n end\n c\nend\nsubgraph later\n c --> d\nend\nd --> out',
    );
    expect(['a', 'b', 'c', 'd', 'subGraph0'].map((id) => node[id].parent)).to.eql([
      'subGraph0',
      'subGraph0',
      'out',
      'later',
      'out',
    ]);
    expect([node.out.label, node.subGraph0.label, node.out.group]).to.eql(['Outer', 'Two words', true]);
  });

  it('makes text of HTML, entities and Markdown', async () => {
    const { nodes } = await chart(
      'a["x<br/><b>y</b> #quot;z#35; &mdash; 1 < 2<script>no()</script>"]\nb["`**bold**\nnext`"]',
    );
    expect(nodes.map(({ label }) => label)).to.eql(['x\ny "z# — 1 < 2', 'bold\nnext']);
  });

  it('takes colours from styles and classes, and links from clicks', async () => {
    const { node, edges, warnings } = await chart(
      'a:::hot e1@--> b --> c\ne1@{ animate: true }\nclassDef hot fill:rgb(200, 0, 0)\nclass b hot\nstyle b fill:#0a0,stroke-dasharray: 5 5\nlinkStyle 1 stroke:red\nclick c "https://example.org"',
    );
    expect(Object.keys(node)).to.eql(['a', 'b', 'c']);
    expect([authored(node.a.fill), authored(node.b.fill), node.b.stroke, edges[0].animated, edges[1].color]).to.eql([
      '#c80000',
      '#00aa00',
      'dashed',
      true,
      'red',
    ]);
    expect([node.c.href, warnings]).to.eql(['https://example.org', []]);
  });

  it('finds charts in Markdown, behind front matter and comments', async () => {
    const file =
      '# Plan\n\n```sh\nls\n```\n\n```mermaid\n---\ntitle: "Plan"\n---\n%%{init: {\n}}%%\nGraph td\n a --> b %% why\n```\n~~~mermaid\ngraph BT\nc -->\n~~~';
    const first = await read(file);
    expect([first.format, pairsOf(first), first.meta.title, first.pages.length]).to.eql([
      'mermaid',
      ['a>b'],
      'Plan',
      2,
    ]);
    expect((await refusal(read(file, { page: 1 }))).message).to.match(/^Line 18: expected a node's id/);
  });

  for (const [body, message] of [
    ['a --> b\nc[open\nd[x]', 'Line 3: "[" is never closed.'],
    ['a\nsubgraph s\nb', 'Line 3: this subgraph has no "end".'],
    [`a["${'one <b> '.repeat(50)}`, 'Line 2: "[" is never closed.'],
    ['a\nend', 'Line 3: this "end" closes no subgraph.'],
    ['a -> b', 'Line 2: expected a link or the end of the line, but found " -> b".'],
    ['a -- b\nc --> d', 'Line 2: the link that begins with "--" has no end.'],
  ])
    it(`says ${message}`, async () => void expect((await refusal(chart(body))).message).to.equal(message));

  it('names a kind of diagram that it does not read', async () => {
    expect((await refusal(read('sequenceDiagram\n A->>B: hi'))).message).to.match(
      /a Mermaid sequence diagram.*Flowcharts/,
    );
  });
});
