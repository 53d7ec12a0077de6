import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { needing, read, refusal, run } from '../../support/formats.js';

const rowsOf = ({ rows = [] }) => rows.map(({ cells, divider }) => (divider ? '—' : '') + cells.join('|'));
const record = async (label, rankdir = 'TB') =>
  (await read(`digraph { rankdir=${rankdir}; r [shape=record label="${label}"] }`)).node.r;

const TABLE = `digraph { node [shape=plain]
  pets [label=<<TABLE BORDER="0" COLOR="navy">
    <TR><TD COLSPAN="2" BGCOLOR="gold" PORT="top"><B>Pets &amp; \\N</B></TD></TR>
    <TR><TD PORT="id">id</TD><TD>int</TD></TR><HR/>
    <TR><TD>owner<BR/>(may be empty)</TD><TD port="owner">int</TD></TR>
  </TABLE>>]
  pets:owner:e -> people; people -> pets:top }`;

describe("DOT's records", () => {
  it('become a class, with a row for each line and a rule between fields', async () => {
    const node = await record('{Pet|+ name\\l+ age\\l|+ feed()\\l}');
    expect([node.label, rowsOf(node)]).to.eql(['Pet', ['+ name', '+ age', '—+ feed()']]);
  });

  it('are stacked or side by side as the graph runs', async () => {
    expect(rowsOf(await record('a|b|c'))).to.eql(['a|b|c']);
    const sideways = await record('a|b|{c|d}', 'LR');
    expect([sideways.label, rowsOf(sideways)]).to.eql(['a', ['b', '—c|d']]);
  });

  it('give each port a row, which its edges end on', async () => {
    const { node, edges, warnings } = await read(
      'digraph { rankdir=LR; node [shape=record]; t [label="<l> |<k> 7|<r> "]; u [label="<only> 3"]; t:l -> u:only; t:r:s -> u:gone }',
    );
    expect([node.t.rows.map(({ name }) => name), node.t.headerSize, node.u.label, node.u.rows]).to.eql([
      ['l', 'k', 'r'],
      0,
      '3',
      undefined,
    ]);
    expect(edges.map(({ sourcePort, targetPort }) => [sourcePort, targetPort])).to.eql([
      ['l', undefined],
      ['r', undefined],
    ]);
    expect(warnings).to.eql(['Not kept: the port "gone", which its node does not have ("3").']);
  });

  it('keep fields side by side in a tree that runs down, with edges under their own cells', async () => {
    const { node, edges } = await read('digraph { t [shape=record label="<l> |7|<r> "]; t:r -> b; t:l -> a }');
    const [right, left] = edges.map(({ sourcePort }) => node.t.ports.find(({ name }) => name === sourcePort));
    expect([rowsOf(node.t), left.side, right.side]).to.eql([['|7|'], 'bottom', 'bottom']);
    expect([left.x, right.x]).to.eql([16, node.t.width - 16]);
  });

  it('lose no word, whatever their braces and ports', async () => {
    const piece = fc.constantFrom('{', '}', '|', '<p>', '<q>', 'Z', 'Z', ' ', '\\|', '\\l', '<');
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 14 }), fc.constantFrom('TB', 'LR'), async (pieces, rankdir) => {
        const node = await record(pieces.join(''), rankdir);
        const names = node.rows?.map(({ name }) => name) ?? [];
        expect(new Set(names).size).to.equal(names.length);
        if (pieces.includes('<')) return;
        const count = (text) => text.split('Z').length;
        expect(count([node.label, ...rowsOf(node)].join())).to.equal(count(pieces.join()));
      }),
      { seed: 3, numRuns: 400 },
    );
  });

  it('are refused if they nest without end', async () => {
    expect((await refusal(record('{'.repeat(50_000)))).code).to.equal('too-deep');
  });
});

describe("DOT's HTML tables", () => {
  it('become tables, with their header, rules, colours and ports', async () => {
    const { node, edges, warnings } = await read(TABLE);
    expect([node.pets.label, rowsOf(node.pets)]).to.eql(['Pets & pets', ['id|int', '—owner|int', '(may be empty)']]);
    expect([node.pets.headerFill, node.pets.borderColor].join()).to.match(/#ffd700.*#000080/);
    expect([edges[0].sourcePort, edges[1].targetPort, warnings]).to.eql(['owner', undefined, []]);
  });

  it('read back as they were written', async () => {
    const first = await read(TABLE);
    const { node, edges } = await read(await writeDiagram(first.diagram, 'dot'));
    expect([node.pets.label, rowsOf(node.pets)]).to.eql([first.node.pets.label, rowsOf(first.node.pets)]);
    expect(node.pets.rows.find(({ name }) => name === edges[0].sourcePort).cells).to.eql(['owner', 'int']);
  });

  it('take the rows of a table inside a cell', async () => {
    const inner = '<table><tr><td port="a">one</td></tr><tr><td>two</td></tr></table>';
    const { node } = await read(`graph { t [label=<<table><tr><td>T</td></tr><tr><td>${inner}</td></tr></table>>] }`);
    expect([node.t.label, rowsOf(node.t), node.t.rows[0].name]).to.eql(['T', ['one', 'two'], 'a']);
  });
});

describe('DOT', () => {
  const ESCAPES = String.raw`digraph Farm { label="\G"; a [label="\N of \G"]; a -> b [label="\T to \H in \G: \E \\T"] }`;

  it('fills in the names in labels', async () => {
    const { node, edges } = await read(ESCAPES);
    expect([node.a.label, edges[0].label]).to.eql(['a of Farm', 'a to b in Farm: a->b \\T']);
  });

  it('fills them in as Graphviz does', needing('dot'), async () => {
    const drawn = JSON.parse(run('dot', ['-Tjson'], ESCAPES)).edges[0]._ldraw_.flatMap(({ text }) => text ?? []);
    expect([(await read(ESCAPES)).edges[0].label]).to.eql(drawn);
  });

  it('tells a final state from the others, also when it is written', async () => {
    const { node, diagram } = await read('digraph { a [shape=circle]; b [shape=doublecircle]; c [peripheries=2] }');
    expect([node.a.shape, node.b.shape, node.c.shape]).to.eql([
      'circle',
      'general.doubleCircle',
      'general.doubleEllipse',
    ]);
    expect(await writeDiagram(diagram, 'dot')).to.match(/"b" \[.*doublecircle.*\n.*"c" \[.*"ellipse", peripheries=2/);
  });

  it("shows the graph's label, and writes it back as that", async () => {
    const { nodes, diagram } = await read(ESCAPES);
    expect(nodes.at(-1)).to.include({ label: 'Farm', shape: 'text', annotation: true });
    const warnings = [];
    const text = await writeDiagram(diagram, 'dot', { onWarning: (warning) => warnings.push(warning) });
    expect([(await read(text)).nodes.map(({ label }) => label), warnings]).to.eql([['a of Farm', 'b', 'Farm'], []]);
  });

  it('shows the nodes of an unseen cluster, and nothing of the cluster', async () => {
    const { node } = await read('digraph { subgraph cluster_a { style=invis; label=Secret; x } }');
    expect([node.cluster_a.label, node.cluster_a.fill, node.cluster_a.borderWidth]).to.eql([undefined, 'none', 0]);
    expect([node.x.parent, node.x.hidden, node.cluster_a.hidden]).to.eql(['cluster_a', undefined, undefined]);
  });

  it('lets an unseen edge steer the layout', async () => {
    const { diagram } = await read('digraph { a; b; b -> a [style=invis] }');
    const [a, b] = JSON.parse(await writeDiagram(diagram, 'json-canvas')).nodes;
    expect(a.y).to.be.above(b.y + b.height);
  });

  it('keeps links that are safe', async () => {
    const { node, warnings } = await read('digraph { a [URL="docs/\\N.html"]; b [href="javascript:go()"] }');
    expect([node.a.href, node.b.href, warnings.length]).to.eql(['docs/a.html', undefined, 1]);
  });
});
