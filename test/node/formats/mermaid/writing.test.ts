import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../../src/formats.js';
import { HOSTILE, read } from '../../../support/formats.js';
import { chartInMermaid, chartOf } from '../../../support/mermaid-charts.js';
import { mermaidDb, shownBy, tidy } from '../../../support/mermaid.js';

/** Writes a flowchart, and gives it as Mermaid reads it. */
async function written(diagram) {
  const warnings = [];
  const meta = { ...diagram.meta, mermaid: 'flowchart' };
  const text = await writeDiagram({ ...diagram, meta }, 'mermaid', { onWarning: (each) => warnings.push(each) });
  return { text, warnings: warnings.join('\n'), ...(await chartInMermaid(text)) };
}

const PAIR = [
  { id: 'a', label: 'Shelf' },
  { id: 'b', label: 'Book' },
];
const joining = (fields) => written({ nodes: PAIR, edges: [{ source: 'a', target: 'b', ...fields }] });
const arrowsIn = ({ edges }) => edges.map(({ ends, heads, label }) => [...ends, ...heads, label].join(' ').trim());

describe('a flowchart that is written', () => {
  it("has the labels of a decision's ports on its links", async () => {
    const ports = ['yes', 'no'].map((name) => ({ name, label: name, kind: 'out' }));
    const { edges } = await written({
      nodes: [{ id: 'ask', shape: 'decision', ports }, ...PAIR],
      edges: [
        { source: 'ask', sourcePort: 'yes', target: 'a' },
        { source: 'ask', sourcePort: 'no', target: 'b' },
      ],
    });
    expect(edges.map(({ label }) => label)).to.eql(['yes', 'no']);
  });

  for (const [fields, arrows, warning] of [
    [{ markerStart: 'classic', markerEnd: 'none' }, ['b a none classic']],
    [{ markerStart: 'cross', markerEnd: 'none' }, ['b a none cross']],
    [{ markerStart: 'block' }, ['a b classic classic']],
    [{ bidirectional: true }, ['a b classic classic']],
    [
      { bidirectional: true, label: 'asks', reverseLabel: 'tells' },
      ['a b none classic asks', 'b a none classic tells'],
    ],
    [{ labels: [{ text: 'one' }, 'two'] }, ['a b none classic one\ntwo']],
    [{ markerStart: 'dot' }, ['a b none classic'], /circle or cross.*"Shelf → Book"/],
    [{ markerStart: 'classic', markerEnd: 'dot' }, ['b a none classic'], /circle or cross/],
    [{ markerStart: 'filledDiamond' }, ['a b none classic'], /diamonds.*"Shelf → Book"/],
    [{ markerStart: 'diamond', markerEnd: 'diamond' }, ['a b none none'], /diamonds/],
    [{ markerStart: 'hollowTriangle', markerEnd: 'none' }, ['b a none classic'], /triangles/],
    [{ markerStart: 'one', markerEnd: 'zeroOrMany' }, ['a b none none 1 → 0..*'], /Crow's feet are written as numbers/],
    [
      { markerStart: 'arrow', markerEnd: 'none', sourceLabel: '1', targetLabel: '2' },
      ['b a none classic 2 → 1'],
      /ends/,
    ],
  ])
    it(`says what ${JSON.stringify(fields)} says`, async () => {
      const chart = await joining(fields);
      expect(arrowsIn(chart)).to.eql(arrows);
      expect(chart.warnings).to.match(warning ?? /^$/);
    });

  it('has each shape that Mermaid has, and names those that it lacks', async () => {
    const shapes = [
      'flowchart.document',
      { name: 'general.triangle', turn: 180 },
      { name: 'parallelogram', flipY: true },
      { name: 'polygon', points: '15,0 85,0 100,40 0,40' },
      'uml.end',
      'general.star',
    ];
    const chart = await written({ nodes: shapes.map((shape, id) => ({ id, shape, label: `Step ${id}` })) });
    expect(Object.values(chart.nodes).map(({ shape }) => shape)).to.eql([
      'flowchart.document',
      { name: 'general.triangle', flipY: true },
      { name: 'parallelogram', flipX: true },
      'general.trapezoid',
      'uml.end',
      'rectangle',
    ]);
    expect(chart.warnings).to.match(/^Mermaid will not show the label.*"Step 4".*\n.*is written as a box.*"Step 5"/);
  });

  it("keeps BPMN's kinds of node apart, and says that their symbols are gone", async () => {
    const nodes = [
      { id: 'a', label: 'Late', shape: { name: 'bpmn.event', trigger: 'timer' } },
      { id: 'b', shape: 'bpmn.gateway' },
    ];
    const chart = await written({ nodes });
    expect(Object.values(chart.nodes).map(({ shape }) => shape)).to.eql(['circle', 'decision']);
    expect(chart.warnings).to.match(/^Not written: the symbols .* \("Late"\)\.$/);
  });

  it('dots only the edges that are dashed or dotted', async () => {
    const charts = [];
    for (const stroke of ['solid', 'dashed', 'dotted']) charts.push(await joining({ stroke }));
    expect(charts.map(({ edges }) => edges[0].line)).to.eql(['normal', 'dotted', 'dotted']);
  });

  it('runs the way that its picture does, or else its layout hint', async () => {
    const headerOf = async (places, direction?, more = []) => {
      const nodes = [...places.map(([x, y, parent], id) => ({ id, x, y, parent })), ...more];
      const edges = places.slice(1).map((_, index) => ({ source: 0, target: index + 1 }));
      const meta = direction && { layout: { algorithm: 'flow', direction } };
      return (await written({ nodes, edges, meta })).text.split('\n')[0].slice(-2);
    };
    const wideTree = [0, 0, 400, 800].map((x, index) => [x, index && 100]);
    expect(await headerOf(wideTree)).to.equal('TD');
    expect(await headerOf(wideTree.map(([x, y]) => [y * 2, x]))).to.equal('LR');
    expect(await headerOf(wideTree.map(([x, y]) => [x, -y]))).to.equal('BT');
    expect(await headerOf([[], []], 'down')).to.equal('TD');
    expect(
      await headerOf(
        [
          [0, 0],
          [0, 200],
        ],
        'right',
      ),
    ).to.equal('TD');
    expect(
      await headerOf(
        [
          [0, 0],
          [300, 100],
        ],
        'down',
      ),
    ).to.equal('TD');
    expect(
      await headerOf(
        [
          [0, 0],
          [20, 0, 'g'],
        ],
        undefined,
        [{ id: 'g', group: true, x: 0, y: 300 }],
      ),
    ).to.equal('TD');
  });

  it('leaves out what is hidden, and names it', async () => {
    const chart = await written({
      nodes: [...PAIR, { id: 'g', label: 'Cellar', group: true, hidden: true }, { id: 'c', parent: 'g' }],
      edges: [
        { source: 'a', target: 'c' },
        { source: 'a', target: 'b', hidden: true, color: 'red', width: 2 },
      ],
    });
    expect([Object.keys(chart.nodes), chart.edges.map(({ line }) => line)]).to.eql([['a', 'b'], ['invisible']]);
    expect(chart.text).not.to.include('linkStyle');
    expect(chart.warnings).to.equal('Not written: a hidden node, and its edges ("Cellar").');
  });

  it('has no empty box in place of ink', async () => {
    const chart = await written({
      nodes: [...PAIR, { id: 'mark', annotation: true, shape: { name: 'ink', points: '0,0 9,9' } }],
    });
    expect(chart.nodes).to.have.keys('a', 'b');
    expect(chart.warnings).to.include('Not written: ink.');
  });

  it('comes back with its look, links, icons, classes and title, and no warning', async () => {
    const { diagram } = await read(`---
title: "Plan: <b>B</b>"
---
flowchart TD
  accDescr: How it goes
  subgraph g [Store]
    a(fa:fa-user Buyer):::warm
  end
  g@{ view: collapsed }
  b[[Pay]]
  a e1@-.-> b
  e1@{ animate: true }
  classDef warm fill:#f96,stroke:#003,stroke-width:4px,color:#fff,font-weight:bold,font-size:18px
  style g fill:#eee,stroke-dasharray:5 4
  linkStyle 0 stroke:#003,stroke-width:2px
  click b "https://example.com/?a=1;b=2"`);
    const warnings = [];
    const text = await writeDiagram(diagram, 'mermaid', { onWarning: (each) => warnings.push(each) });
    const again = (await read(text)).diagram;
    const byId = (a, b) => a.id.localeCompare(b.id);
    expect({ ...again, nodes: again.nodes.toSorted(byId) }).to.eql({ ...diagram, nodes: diagram.nodes.toSorted(byId) });
    expect(warnings).to.eql([]);
    await mermaidDb(text);
  });

  it('has the title as it was edited, and shows none that was deleted', async () => {
    const { diagram, node } = await read('---\ntitle: Draft\n---\ngraph LR\na');
    node.title.label = 'Final';
    expect((await written(diagram)).text).to.match(/^---\ntitle: Final\n---\n/);
    expect((await written({ ...diagram, nodes: [node.a] })).text).to.match(/^flowchart LR\n {2}accTitle: Draft\n/);
  });

  it('means the same to Mermaid and to the kit, whatever its ids and labels', async () => {
    const piece = fc.constantFrom(
      ...HOSTILE,
      ...'end End style class classDef default click call href graph subgraph linkStyle interpolate _self _top'.split(
        ' ',
      ),
      ...'direction TB LR title accTitle constructor __proto__ x o v e1 0 12 a b n_ é fa:fa-user #35; &lt; &copy'.split(
        ' ',
      ),
      ...'- -- --> == . : ; # % %%{ }%% $$ @ @{ } " \' ` * _ ~ | \\ <br> <a = > [ ] ( ) ﬂ° ¶ß 1. + &'.split(' '),
      ' ',
      '\n',
    );
    const text = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''));
    const label = text.map((each) => tidy(each).replace(/\n+/g, '\n'));
    const shape = fc.constantFrom('rectangle', 'pill', 'decision', 'database', 'circle', 'hexagon', 'cloud', 'text');
    const nodeFields = fc.record(
      { id: text, label, shape, group: fc.boolean(), color: fc.constant('teal'), class: text, href: text },
      { requiredKeys: ['id', 'label', 'shape'] },
    );
    const edgeFields = fc.record(
      {
        from: fc.nat(),
        to: fc.nat(),
        label,
        animated: fc.boolean(),
        markerEnd: fc.constantFrom('none', 'circle', 'cross'),
      },
      { requiredKeys: ['from', 'to'] },
    );
    const someNodes = fc.uniqueArray(nodeFields, { minLength: 1, maxLength: 4, selector: ({ id }) => id });
    const check = async (given, links, description) => {
      const nodes = given.map(({ href, ...node }, index) => ({
        ...node,
        parent: given[index - 1]?.group ? given[index - 1].id : undefined,
        href: href && `https://example.com/${href}`,
      }));
      const at = (index) => nodes[index % nodes.length];
      const edges = links.map(({ from, to, ...edge }) => ({ ...edge, source: at(from).id, target: at(to).id }));
      const { text } = await written({ nodes, edges, meta: { description } });
      const chart = await chartInMermaid(text);
      const wordsAt = (id) => chart.nodes[id]?.label;
      expect(
        Object.values(chart.nodes).map(({ label, shape, parent }) => [label, shape, wordsAt(parent)]),
        text,
      ).to.have.deep.members(
        nodes.map(({ label, shape, group, parent }, index) => [
          label,
          group ? 'group' : shape,
          parent && at(index - 1).label,
        ]),
      );
      expect(
        chart.edges.map(({ ends, label, heads }) => [...ends.map(wordsAt), label, heads[1]]),
        text,
      ).to.eql(
        links.map(({ from, to, label = '', markerEnd = 'classic' }) => [
          at(from).label,
          at(to).label,
          label,
          markerEnd,
        ]),
      );
      expect(shownBy((await mermaidDb(text)).getAccDescription()), text).to.equal(description);
      // Mermaid rewrites an address in its own way.
      const plain = (each) => JSON.stringify(each, (name, value) => (name === 'href' ? !!value : value));
      expect(JSON.parse(plain(chartOf((await read(text)).diagram))), text).to.eql(JSON.parse(plain(chart)));
      expect(Object.values(chart.nodes).filter(({ href }) => href)).to.have.length(
        nodes.filter(({ href, group }) => href && !group).length,
      );
    };
    await fc.assert(fc.asyncProperty(someNodes, fc.array(edgeFields, { maxLength: 3 }), label, check), {
      seed: 24,
      numRuns: 300,
    });
  });
});
