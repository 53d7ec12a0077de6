import { expect } from 'chai';
import { describe, it } from 'node:test';
import { readDiagram, writeDiagram } from '../../../../src/formats.js';
import { refusal } from '../../../support/formats.js';

const DRAWN = 'node-k3x9a7q1zb';
const lines = (...all) => `${all.join('\n')}\n`;

/** The text after a change to the diagram that it says. */
async function patched(original, change, options = {}) {
  const diagram = structuredClone((await readDiagram(original, { format: 'mermaid' })).diagram);
  const node = (id) => diagram.nodes.find((each) => each.id === id);
  const remove = (id) => {
    diagram.nodes = diagram.nodes.filter((each) => each.id !== id);
    diagram.edges = diagram.edges.filter(({ source, target }) => source !== id && target !== id);
  };
  const add = (record, from?) => {
    diagram.nodes.push({ id: DRAWN, ...record });
    if (from) diagram.edges.push({ id: 'drawn', source: from, target: DRAWN });
  };
  change({ diagram, edges: diagram.edges, node, remove, add });
  return writeDiagram(diagram, 'mermaid', { original, ...options });
}

/** Each case has a name, a change, and the parts of the text that it replaces. All else must stay. */
function itPatches(original, cases) {
  for (const [name, change, ...replacements] of cases)
    it(name, async () => {
      const expected = replacements.reduce((text, [from, to]) => text.replace(from, to), original);
      expect(expected).not.to.equal(original);
      expect(await patched(original, change)).to.equal(expected);
    });
}

const CHART = lines(
  '%% Orders',
  'flowchart LR',
  '    A[Start] --> B{Paid?} -- yes --> C(Ship) & D',
  '    B -- no --> E["Remind"]:::warn %% by mail',
  '    subgraph Back office',
  '        %% The books',
  '        F[(Ledger)] ---> G',
  '    end',
  '    E --> F',
  '',
  '    classDef warn fill:#f96',
  '    linkStyle 3,4 stroke:red',
  '    style C fill:#9f9, stroke-width:2px',
  '    click C "https://example.com/" "Track it"',
);

describe('writing into a flowchart', () => {
  itPatches(CHART, [
    ['renames where the label is declared', ({ node }) => (node('B').label = 'Settled?'), ['Paid?', 'Settled?']],
    ['quotes a label that needs it', ({ node }) => (node('A').label = 'Go (now)'), ['Start', '"Go (now)"']],
    ['declares a label at the first mention', ({ node }) => (node('D').label = 'Bill'), ['& D', '& D[Bill]']],
    [
      'renames a subgraph that has no id',
      ({ node }) => (node('subGraph0').label = 'Front desk'),
      ['Back office', 'Front desk'],
    ],
    ['changes brackets', ({ node }) => (node('E').shape = 'hexagon'), ['["Remind"]', '{{"Remind"}}']],
    [
      'names a shape that has none',
      ({ node }) => (node('A').shape = 'flowchart.document'),
      ['[Start]', '@{ shape: doc, label: "Start" }'],
    ],
    [
      'adds a node and its edge as one line',
      ({ add }) => add({ label: 'Close' }, 'C'),
      ['E --> F\n', 'E --> F\n    C --> H[Close]\n'],
    ],
    [
      'adds in a subgraph',
      ({ add }) => add({ label: 'Audit', parent: 'subGraph0' }, 'G'),
      ['---> G\n', '---> G\n        G --> H[Audit]\n'],
    ],
    [
      'takes a node out of a chain, and keeps what that declared',
      ({ remove }) => remove('B'),
      [' --> B{Paid?} -- yes --> ', '\n    '],
      ['B -- no --> ', ''],
      ['3,4', '0'],
    ],
    [
      'takes the commands about a node along',
      ({ remove }) => remove('C'),
      ['C(Ship) & ', ''],
      ['3,4', '2,3'],
      [/ +style C[^]*/, ''],
    ],
    [
      'keeps the comment beside a statement that goes',
      ({ remove }) => remove('E'),
      ['B -- no --> E["Remind"]:::warn ', ''],
      ['    E --> F\n', ''],
      ['3,4', '3'],
    ],
    ['keeps the length of an arrow', ({ edges }) => (edges[4].stroke = 'dotted'), ['--->', '-..->']],
    ['labels an edge as the author does', ({ edges }) => (edges[5].label = 'late'), ['E --> F', 'E -- late --> F']],
    ['reconnects in place', ({ edges }) => (edges[5].target = 'G'), ['E --> F', 'E --> G']],
    ['reverses in place', ({ edges }) => Object.assign(edges[5], { source: 'F', target: 'E' }), ['E --> F', 'F --> E']],
    ['changes one property of a style', ({ node }) => (node('C').fill = '#ffee88'), ['#9f9', '#ffee88']],
    [
      'parts a shared style',
      ({ edges }) => (edges[4].color = '#3399ff'),
      ['3,4 stroke:red', '3 stroke:red\n    linkStyle 4 stroke:#3399ff'],
    ],
    ['keeps a tooltip', ({ node }) => (node('C').href = 'https://example.org/'), ['.com', '.org']],
    [
      'groups',
      ({ add, node }) => add({ label: 'Till', group: true }, void (node('A').parent = node('B').parent = DRAWN)),
      ['E --> F\n', 'E --> F\n    subgraph Till\n        A\n        B\n    end\n'],
    ],
    [
      'ungroups',
      ({ remove, node }) => remove('subGraph0', (node('F').parent = node('G').parent = undefined)),
      [/ +subgraph[^]*end\n/, '    %% The books\n    F[(Ledger)] ---> G\n'],
    ],
    [
      'moves a node out with its link',
      ({ node }) => (node('F').parent = undefined),
      ['F[(Ledger)] ---> G', 'G'],
      ['E --> F\n', 'E --> F\n    F[(Ledger)] ---> G\n'],
      ['3,4', '3,5'],
    ],
    ['turns', ({ diagram }) => (diagram.meta.layout.direction = 'down'), ['LR', 'TD']],
    [
      'adds a title',
      ({ add }) => add({ label: 'Orders', annotation: true, class: 'diagram-title' }),
      [/^/, '---\ntitle: Orders\n---\n'],
    ],
  ]);

  itPatches('graph TD;A-->B;B-->C;C-->A', [
    ['removes one statement of a line', ({ diagram }) => diagram.edges.splice(1, 1), ['B-->C;', '']],
    ['adds with the same blanks and semicolons', ({ add }) => add({ label: 'New' }, 'C'), [/$/, '\nC-->D[New];']],
  ]);

  itPatches(lines('flowchart TD', '  A --> B', '  %% then', '    --> C', '    --> D'), [
    [
      'keeps a comment from inside a chain',
      ({ remove }) => remove('D'),
      [/A --> B[^]*D/, '%% then\n  A --> B\n    --> C'],
    ],
  ]);

  itPatches('\uFEFFflowchart TD\r\n  A --> B\n  B --> C\r\n', [
    ['keeps a byte-order mark and each line end', ({ add }) => add({ label: 'New' }, 'C'), [/$/, '  C --> D[New]\r\n']],
  ]);

  it('keeps the short id of a drawn node from one edit to the next', async () => {
    const [ids, original] = [new Map(), lines('flowchart TD', '  cart --> pay')];
    const nodes = [
      { id: 'cart', label: 'cart' },
      { id: DRAWN, label: 'Send the bill' },
    ];
    const first = await writeDiagram({ nodes, edges: [] }, 'mermaid', { original, ids });
    expect([...ids]).to.deep.equal([
      ['cart', 'cart'],
      [DRAWN, 'SendTheBill'],
    ]);
    expect(await writeDiagram({ nodes, edges: [] }, 'mermaid', { original: first })).to.equal(first);
    nodes[1].label = 'Post it';
    const second = await writeDiagram({ nodes, edges: [] }, 'mermaid', { original: first, ids });
    expect(second).to.equal(lines('flowchart TD', '  cart', '  SendTheBill[Post it]'));
  });

  it('begins a blank original anew', async () => {
    const diagram = {
      nodes: [
        { id: DRAWN, label: 'One' },
        { id: 'b', label: 'Two' },
      ],
      edges: [{ source: DRAWN, target: 'b' }],
    };
    expect(await writeDiagram(diagram, 'mermaid', { original: '' })).to.match(
      /^flowchart \w\w\n {2}One --> b\[Two\]\n$/,
    );
  });

  it('begins below comments that are all that an original has', async () => {
    const text = await writeDiagram({ nodes: [{ id: 'a', label: 'One' }] }, 'mermaid', { original: '%% To do' });
    expect(text).to.match(/^%% To do\nflowchart \w\w\n {2}a\[One\]\n$/);
  });

  it('warns of a look that a class gives and the diagram lacks', async () => {
    const warnings = [];
    await patched(CHART, ({ node }) => delete node('E').fill, { onWarning: (each) => warnings.push(each) });
    expect(warnings).to.deep.equal(['In the text, a node has the look that a class or the theme gives it ("Remind").']);
  });

  it('refuses an original that cannot be read, and other formats', async () => {
    const write = (original, format = 'mermaid') => refusal(writeDiagram({ nodes: [] }, format, { original }));
    expect((await write('flowchart TD\n  A --> B\n  C[Open')).message).to.match(/line 3/i);
    expect((await write('sequenceDiagram')).message).to.include('sequence diagram');
    expect((await write('digraph {}', 'dot')).message).to.include('Only Mermaid');
    expect((await write(7)).message).to.include('must be text');
  });
});

describe('writing into the other kinds', () => {
  itPatches(
    lines(
      'stateDiagram-v2',
      '  [*]-->Open',
      '  Open --> Busy: pay',
      '  state Busy {',
      '    [*] --> Num',
      '    --',
      '    %% Second',
      '    [*] --> Caps',
      '  }',
    ),
    [
      ['adds a region', ({ add }) => add({ label: 'On', parent: 'Busy' }), ['Caps\n', 'Caps\n    --\n    On\n']],
      ['relabels a transition', ({ edges }) => (edges[1].label = 'settle'), ['pay', 'settle']],
      [
        'renames a composite state',
        ({ node }) => (node('Busy').label = 'At work'),
        ['state Busy', 'state "At work" as Busy'],
      ],
      [
        'adds in a region',
        ({ add }) => add({ label: 'On', parent: 'Busy_region2' }, 'Caps'),
        ['Caps\n', 'Caps\n    Caps --> On\n'],
      ],
    ],
  );

  itPatches(
    lines(
      'classDiagram',
      '  Animal<|--Duck',
      '  Animal : +int age',
      '  class Duck{',
      '    +String beak',
      '    %% Moves',
      '    +swim()',
      '  }',
    ),
    [
      ['changes one member', ({ node }) => (node('Duck').rows[0].cells = ['+String bill']), ['beak', 'bill']],
      [
        'adds a member as the author does',
        ({ node }) => node('Animal').rows.push({ name: 'eat', cells: ['+eat()'] }),
        ['age\n', 'age\n  Animal : +eat()\n'],
      ],
      [
        'keeps the comments of a class that goes',
        ({ remove }) => remove('Duck'),
        ['  Animal<|--Duck\n', ''],
        [/class Duck[^]*/, '%% Moves\n'],
      ],
    ],
  );

  itPatches(lines('erDiagram', '  CUSTOMER one to many ORDER : places', '  ORDER {', '    int    id   PK', '  }'), [
    ['relabels a relationship', ({ edges }) => (edges[0].label = 'puts in'), ['places', '"puts in"']],
    [
      'adds an attribute',
      ({ node }) => node('ORDER').rows.push({ name: 'sum', cells: ['sum', 'int'] }),
      ['PK\n', 'PK\n    int sum\n'],
    ],
  ]);

  itPatches(lines('mindmap', '  root((Plan))', '    %% First', '    Idea', '      Deep', '    Other'), [
    ['renames a topic', ({ node }) => (node('root').label = 'Aim'), ['Plan', 'Aim']],
    ['adds a topic', ({ add }) => add({ label: 'More', shape: 'pill' }, 'Idea'), ['Deep\n', 'Deep\n      More\n']],
    ['keeps what was under a topic that goes', ({ remove }) => remove('Idea'), ['Idea\n      ', '']],
  ]);
});
