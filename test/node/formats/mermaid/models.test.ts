import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../../src/formats.js';
import { pairsOf, read, refusal } from '../../../support/formats.js';
import { modelInMermaid } from '../../../support/mermaid-models.js';

/** The lines of a document's Mermaid text, which Mermaid has parsed, with no indents. */
async function written(diagram) {
  const warnings = [];
  const text = await writeDiagram(diagram, 'mermaid', { onWarning: (warning) => warnings.push(warning) });
  const model = await modelInMermaid(text);
  return { lines: text.trim().split(/\n */), warnings: warnings.join('\n'), model };
}

const table = (id, ...rows) => ({ id, label: id, rows: rows.map((cells) => ({ name: cells[0], cells })) });

describe("Mermaid's state diagrams", () => {
  it('have a start and an end for each composite state, and a group for each region', async () => {
    const { node, ...reading } = await read('stateDiagram-v2\n[*] --> On\nstate On {\n[*] --> a\n--\nb --> [*]\n}');
    expect(pairsOf(reading)).to.eql(['root_start>On', 'On_region1_start>a', 'b>On_region2_end']);
    expect([node.root_start.shape, node.On_region2_end.shape]).to.eql(['uml.start', 'uml.end']);
    expect(node.On_region2).to.include({ parent: 'On', group: true, stroke: 'dashed' });
  });

  it('keep a state apart from a start whose name it has', async () => {
    expect(pairsOf(await read('stateDiagram\n[*] --> root_start'))).to.eql(['root_start2>root_start']);
  });

  it('lay a bar across the flow, and a closed state out from the top down', async () => {
    const text =
      'stateDiagram\ndirection LR\nstate f <<fork>>\nf --> Shut\nf --> b\nstate Shut {\na\n}\nstate Open {\nb\n}';
    const { node } = await read(text);
    expect(node.f.height).to.be.above(node.f.width);
    expect([node.Shut.direction, node.Open.direction]).to.eql(['down', undefined]);
  });

  it('style a state by its class', async () => {
    const { node } = await read('stateDiagram\nclassDef bad font-style:italic\na --> b:::bad\nclass c bad\nc');
    expect([node.a.fontStyle, node.b.fontStyle, node.c.fontStyle]).to.eql([undefined, 'italic', 'italic']);
  });

  it('write an empty group as a state, since Mermaid cannot draw an empty composite', async () => {
    const { lines } = await written({ nodes: [{ id: 'g', label: 'Later', group: true }], meta: { mermaid: 'state' } });
    expect(lines.at(-1)).to.equal('g : Later');
  });

  it('keep the side of a note, and the name of a join', async () => {
    const text = 'stateDiagram-v2\nstate join1 <<join>>\njoin1 --> a\nnote left of a : one\nnote right of a : two';
    expect((await written((await read(text)).diagram)).lines).to.eql(text.split('\n'));
  });

  it('are written from an activity that was drawn, with the words of its decision', async () => {
    const { lines, warnings } = await written({
      nodes: [
        { id: 'go', shape: 'uml.start' },
        { id: 'ask', label: 'Paid?', shape: 'decision', ports: [{ name: 'y', label: 'yes' }] },
        { id: 'ship it', label: 'Ship; now', description: 'do / pack' },
        { id: 'stop', shape: 'uml.end' },
      ],
      edges: [
        { source: 'go', target: 'ask' },
        { source: 'ask', sourcePort: 'y', target: 'ship it' },
        { source: 'stop', target: 'ship it', markerStart: 'classic', markerEnd: 'none' },
      ],
    });
    expect(lines).to.include.members([
      'stateDiagram-v2',
      '[*] --> ask',
      'state ask <<choice>>',
      'note right of ask : Paid?',
    ]);
    expect(lines.join('\n')).to.match(/^(\w+) : Ship#59; now\n\1 : do \/ pack\n.*\nask --> \1 : yes\n\1 --> \[\*\]$/m);
    expect(warnings).to.contain('is written as a note beside it ("Paid?")');
  });

  it('write an end that lies outside the state that leads to it from the top, and one inside another as a state', async () => {
    const { model, warnings } = await written({
      nodes: [
        { id: 'A', label: 'A', group: true },
        { id: 'a', label: 'a', parent: 'A' },
        { id: 'inner', shape: 'uml.end', parent: 'A' },
        { id: 'outer', shape: 'uml.end' },
        { id: 'b', label: 'b' },
      ],
      edges: [
        { source: 'a', target: 'outer' },
        { source: 'b', target: 'inner' },
      ],
    });
    const pairs = model.edges.map((edge) => JSON.parse(edge)).map((parts) => `${parts[0]} > ${parts[6]}`);
    expect(pairs).to.eql(['b > group A/End', 'group A/a > end']);
    expect(warnings).to.contain('written as a plain state');
  });
});

describe("Mermaid's class diagrams", () => {
  it('have attributes above a line and methods below it, underlined if static and in italics if abstract', async () => {
    const { node } = await read('classDiagram\nclass A~T~ {\n<<service>>\n+run(List~T~ all)* int\n-int __count__$\n}');
    expect(node.A).to.include({ label: 'A<T>', description: '«service»' });
    expect(node.A.rows).to.eql([
      { name: 'field-0', cells: ['-int __count__'], textDecoration: 'underline' },
      { name: 'method-0', cells: ['+run(List<T> all): int'], fontStyle: 'italic', divider: true },
    ]);
  });

  it('keep a namespace apart from a class of its name', async () => {
    const { node, diagram } = await read('classDiagram\nnamespace Shop {\nclass Shop\n}');
    expect(node[node.Shop.parent]).to.include({ label: 'Shop', group: true });
    expect((await written(diagram)).model.nodes[0]).to.contain('group Shop');
  });

  it('are wide enough for a long member, and for the labels of several relations', async () => {
    const relations = ['x', 'y', 'z'].map((name) => `B "supervisor" --> ${name}`).join('\n');
    const { node } = await read(`classDiagram\nA : +run(${'String name, '.repeat(8)})\n${relations}`);
    expect(node.A.width).to.be.above(650);
    expect(node.B.width).to.be.above(400);
    expect(node.x.width).to.equal(undefined);
  });

  it('stay class diagrams after edits', async () => {
    const { diagram, node } = await read('classDiagram\nDog --|> Animal\nDog : +bark()');
    const dog = {
      ...node.Dog,
      label: 'The "good" dog',
      rows: [{ name: 'r', cells: ['+ weight: decimal(3,1)'] }, ...node.Dog.rows],
    };
    const { model, lines, warnings } = await written({
      ...diagram,
      nodes: [dog, node.Animal, { id: 'n1', label: 'Dog bowl' }],
      edges: [...diagram.edges, { source: 'Dog', sourcePort: 'r', target: 'n1', label: 'eats from' }],
    });
    expect(lines).to.include.members(['Dog --|> Animal', 'class n1["Dog bowl"]', 'Dog --> n1 : eats from']);
    expect(JSON.parse(model.nodes[2]).slice(0, 2)).to.eql(['The "good" dog', ['+ weight: decimal(3,1)', '+bark()']]);
    expect(warnings).to.equal('An edge that ends on a row is written as ending on its whole table ("eats from").');
  });

  it('are written from drawn classes, with the parent first so that Mermaid draws it above', async () => {
    const { lines } = await written({
      nodes: [table('Song', ['+ play(): Stream']), { id: 'Playable', label: '«interface»\nPlayable' }],
      edges: [
        { source: 'Song', target: 'Playable', markerEnd: 'hollowTriangle', stroke: 'dashed', sourceLabel: '0..*' },
      ],
    });
    expect(lines.join(' | ')).to.equal(
      'classDiagram | class Song { | + play() Stream | } | class Playable { | <<interface>> | } | Playable <|.. "0..*" Song',
    );
  });

  it("name classes by their labels, in place of another tool's long ids", async () => {
    const labels = ['Order line', 'Order line', 'Box<T>', 'note'];
    const { lines } = await written({
      nodes: labels.map((label, index) => ({ id: `zkfFHV4jXpPF-${index}`, label })),
      edges: [{ source: 'zkfFHV4jXpPF-0', target: 'zkfFHV4jXpPF-1', markerEnd: 'filledDiamond' }],
    });
    expect(lines.slice(1)).to.eql([
      'class OrderLine["Order line"]',
      'class OrderLine2["Order line"]',
      'class BoxT["Box#60;T#62;"]',
      'class n_note["note"]',
      'OrderLine --* OrderLine2',
    ]);
  });

  it("write Mermaid's own words as a generic type and beside a lollipop", async () => {
    const { model } = await written({
      nodes: [
        { id: 'Box', label: 'Box<link>' },
        { id: 'i', label: 'note taker', shape: 'text' },
      ],
      edges: [{ source: 'Box', target: 'i', markerEnd: 'circle' }],
      meta: { mermaid: 'class' },
    });
    expect(model.nodes.map((node) => JSON.parse(node)[0])).to.eql(['Box<link>', 'interface note taker']);
  });

  it('say that an edge cannot end on a namespace', async () => {
    const { diagram } = await read('classDiagram\nnamespace Shop {\nclass Cart\n}\nclass User');
    const { warnings } = await written({ ...diagram, edges: [{ id: 'e', source: 'User', target: 'Shop' }] });
    expect(warnings).to.match(/^Not written: an edge that ends on a group.*"User → Shop"/);
  });
});

describe("Mermaid's ER diagrams", () => {
  it('have a row for each attribute, with its name, type, keys and comment', async () => {
    const { node } = await read('erDiagram\nA {\nint id PK, FK\ntext id "again"\n}\nB { int n }');
    expect(node.A.rows).to.eql([
      { name: 'id', cells: ['id', 'int', 'PK, FK', ''] },
      { name: 'id-1', cells: ['id', 'text', '', 'again'] },
    ]);
    expect(node.B.rows).to.eql([{ name: 'n', cells: ['n', 'int'] }]);
  });

  it("are written from a drawn schema, and say where a crow's foot was assumed", async () => {
    const { lines, warnings } = await written({
      nodes: [
        table('authors', ['id', 'uuid', 'PK'], ['pen name', 'text', 'UQ']),
        table('books', ['author', 'uuid', 'FK'], ['year', '', 'not null']),
      ],
      edges: [
        { source: 'books', sourcePort: 'author', target: 'authors', targetPort: 'id' },
        { source: 'authors', target: 'books', sourceLabel: '0..1', targetLabel: '1..*', label: 'edits' },
      ],
    });
    expect(lines).to.include.members(['erDiagram', 'uuid id PK', 'text `pen name` UK', '`#32;` year "not null"']);
    expect(lines.slice(-2)).to.eql(['books }o--|| authors : ""', 'authors |o--|{ books : edits']);
    expect(warnings).to.contain('one to many is assumed where there is none ("books → authors")');
  });

  it('find the keys in the first column, and a type after a colon', async () => {
    const { lines } = await written({ nodes: [table('A', ['PK', 'id: int'], ['', 'name: text'])] });
    expect(lines.slice(-3, -1)).to.eql(['int id PK', 'text name']);
  });
});

it('reads a state, class or ER diagram that was pasted with no-break spaces', async () => {
  for (const text of ['stateDiagram\na --> b : x', 'classDiagram\na "1" --> b : x', 'erDiagram\na ||--o{ b : x'])
    expect((await read(text.replaceAll(' ', '\u00a0'))).diagram).to.eql((await read(text)).diagram);
});

describe('the kind of Mermaid diagram that a drawn document is written as', () => {
  const boxes = ['a', 'b', 'c', 'd'].map((id) => ({ id, label: id }));
  const chain = (...ends) => ends.map((markerEnd, index) => ({ source: 'a', target: 'bcd'[index], markerEnd }));
  const cases = {
    erDiagram: { nodes: boxes, edges: chain('many', 'one', undefined) },
    classDiagram: { nodes: boxes, edges: chain('hollowTriangle') },
    'flowchart for one crow’s foot among arrows': { nodes: boxes, edges: chain('many', undefined, undefined) },
    'flowchart for a table among decisions': { nodes: [table('t', ['x', 'y']), { id: 'q', shape: 'decision' }] },
    'flowchart for what was read as one': { nodes: [{ id: 's', shape: 'uml.start' }], meta: { mermaid: 'flowchart' } },
    'flowchart for an activity in a pool': {
      nodes: [
        { id: 'p', group: true, stack: 'rows' },
        { id: 's', shape: 'uml.start' },
      ],
    },
  };
  for (const [name, diagram] of Object.entries(cases))
    it(`is ${name}`, async () => {
      const text = await writeDiagram(diagram, 'mermaid', { onWarning() {} });
      expect(text.split(/\s/)[0]).to.equal(name.split(' ')[0]);
    });
});

describe('a state, class or ER diagram that cannot be read', () => {
  const cases = [
    ['stateDiagram\na --> b\na -> b', `Line 3: expected a state's name, but found "-> b".`],
    ['stateDiagram\nstate A {\nstate B {\n}', 'Line 2: the state "A" has no "}".'],
    ['stateDiagram\nstate Two words {\n}', 'Line 2: expected "{", <<choice>>'],
    ['stateDiagram\na\nnote left of a\ntext', 'Line 3: this note has no "end note".'],
    ['stateDiagram\na\n--\nb', 'Line 3: "--" can only divide the inside of a state.'],
    ['stateDiagram\ndirection up', 'Line 2: the direction must be TB, BT, LR or RL'],
    ['classDiagram\nclass A {\n+x\nclass B {\n}', 'Line 2: the class "A" has no "}".'],
    ['classDiagram\n\nA => B', 'Line 3: expected a relation such as "-->"'],
    ['classDiagram\nnamespace N {\nclass A', 'Line 2: the namespace "N" has no "}".'],
    ['erDiagram\nA ||-- B : x', 'Line 2: expected a cardinality'],
    ['erDiagram\nA {\nint id\nname\n}', "Line 4: expected the attribute's name after its type"],
    ['erDiagram\nsubgraph s\nA', 'Line 2: the subgraph "s" has no "end".'],
  ];
  for (const [text, message] of cases)
    it(`is refused with ${message}`, async () => void expect((await refusal(read(text))).message).to.contain(message));

  it('is refused if it is nested too deep', async () => {
    const texts = [
      `stateDiagram\n${'state a {\n'.repeat(5000)}`,
      `classDiagram\nnamespace ${'a.'.repeat(99)}a {\nnamespace b {\nclass A\n}\n}`,
      `erDiagram\n${'subgraph a\n'.repeat(5000)}`,
    ];
    for (const text of texts) expect((await refusal(read(text))).code).to.equal('too-deep');
  });
});
