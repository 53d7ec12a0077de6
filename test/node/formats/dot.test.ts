import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { needing, pairsOf, read, refusal, run } from '../../support/formats.js';

describe('dot', () => {
  it('gives a node the defaults that hold where it is first named', async () => {
    const { node } = await read(
      'digraph { a; node [shape=box, color=red]; a; b; { node [shape=cylinder] c } d [label="x\\ly" + " \\N", tooltip=t][style=dashed] }',
    );
    expect(['a', 'b', 'c'].map((id) => node[id].shape)).to.eql(['ellipse', undefined, 'database']);
    expect(node.d).to.deep.include({ label: 'x\ny d', color: 'red', stroke: 'dashed', data: { tooltip: 't' } });
  });

  it('nests clusters, and lets an edge end on one', async () => {
    const { node, edges, meta } = await read(
      'digraph { rankdir=LR; subgraph cluster_a { label=<<b>A</b> &amp; co>; x; { subgraph cluster_b { label=""; y } } } z -> y [lhead=cluster_b] }',
    );
    expect([node.x.parent, node.y.parent, node.cluster_b.parent, node.z.parent]).to.eql([
      'cluster_a',
      'cluster_b',
      'cluster_a',
      undefined,
    ]);
    expect([node.cluster_a.label, edges[0].target, meta.layout.direction]).to.eql(['A & co', 'cluster_b', 'right']);
  });

  it('reads arrowheads, colours, ports and compass points', async () => {
    const { node, edges } = await read(
      'digraph { r [shape=record label="<a> one|{<b> two\\|2}"]; r:b -> s:n [dir=both arrowtail=odiamond arrowhead=vee color="0 1 1" headlabel=1]; r:a -> s [color=lightblue2] }',
    );
    expect(node.r.rows.map(({ name, cells }) => [name, ...cells])).to.eql([
      ['a', 'one'],
      ['b', 'two|2'],
    ]);
    expect(edges[0]).to.deep.include({
      sourcePort: 'b',
      targetAnchor: 'top',
      markerStart: { name: 'diamond', hollow: true },
      markerEnd: 'arrow',
      color: '#ff0000',
    });
    expect([edges[0].targetLabel, edges[1].color]).to.eql(['1', 'lightblue']);
  });

  it('keeps the places that Graphviz has found, with y pointing down', async () => {
    const { node, edges, meta } = await read(
      'graph { bb="0,0,99,99"; node [width=1 height=0.5]; a [pos="36,90"]; b [pos="36,18"]; a -- b }',
    );
    expect([node.a.x, node.a.y, node.b.y, node.a.width, edges[0].markerEnd, meta]).to.eql([
      0,
      -144,
      -48,
      96,
      'none',
      undefined,
    ]);
  });

  for (const [text, message] of [
    ['digraph {\n a -> \n}', 'Line 3: expected a node\'s name, but found "}".'],
    ['digraph {\n a -- b }', 'Line 2: the edges of a digraph are written "->".'],
    ['digraph {\n a [label="x]\n}', 'Line 2: a quote is never closed.'],
    ['\ndigraph {\n a', 'Line 2: "{" is never closed.'],
  ])
    it(`says ${message}`, async () => void expect((await refusal(read(text))).message).to.equal(message));

  it('finds the same nodes and edges as Graphviz', needing('dot'), async () => {
    const id = fc.constantFrom(
      'a',
      'b',
      'node1',
      '007',
      '1.0',
      '-.5',
      'é',
      '😀',
      '"a"',
      '"x y"',
      '"q\\"q"',
      '"l" + "m"',
      '"p\\\nq"',
      'b:n',
      'a:f:s',
      '"graph"',
    );
    const gap = fc.constantFrom(' ', '\n', '; ', ' /* c */ ', ' // c\n', '\n# 1\n');
    const { body } = fc.letrec((tie) => ({
      operand: fc.oneof(
        { maxDepth: 2 },
        id,
        fc.tuple(id, id).map((ids) => ids.join(', ')),
        fc
          .tuple(fc.constantFrom('', 'subgraph ', 'SubGraph '), tie('body'))
          .map(([head, inner]) => `${head}{ rank=same ${inner}}`),
      ),
      statement: fc
        .tuple(
          fc.array(tie('operand'), { minLength: 1, maxLength: 3 }),
          fc.constantFrom('', ' [w=1][x=2, y=<<b>z</b>>;]'),
          gap,
        )
        .map(([chain, list, end]) => chain.join(' -> ') + list + end),
      body: fc.array(tie('statement'), { maxLength: 3 }).map((statements) => statements.join('')),
    }));
    const listing = 'N { print("node ", $.name) } E { print("edge ", $.tail.name, ">", $.head.name) }';
    await fc.assert(
      fc.asyncProperty(fc.constantFrom('', 'strict '), body, async (strict, statements) => {
        const text = `${strict}digraph { ${statements} }`;
        const reading = await read(text);
        const ours = [
          ...reading.nodes.map((node) => `node ${node.id}`),
          ...pairsOf(reading).map((pair) => `edge ${pair}`),
        ];
        expect(ours.sort()).to.eql(
          String(run('gvpr', [listing], text))
            .split('\n')
            .filter(Boolean)
            .sort(),
        );
      }),
      { seed: 8, numRuns: 100 },
    );
  });
});
