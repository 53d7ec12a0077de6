import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { detectFormat } from '../../../../src/formats.js';
import { authored } from '../../../../src/formats/common/colors.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { statementsOf } from '../../../../src/formats/mermaid/flowchart/parse.js';
import { openSource } from '../../../../src/formats/mermaid/shared/source.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { pairsOf, read, refusal } from '../../../support/formats.js';

const chart = (body) => read(`flowchart LR\n${body}`);

describe('other kinds of Mermaid diagram', () => {
  for (const [text, name] of Object.entries({
    'sequenceDiagram\n A->>B: hi': 'sequence diagram',
    'sequenceDiagram; A->>B: hi': 'sequence diagram',
    'gantt\n title Plan': 'Gantt chart',
    'pie showData title Pets\n "Cats": 2': 'pie chart',
    'journey\n section Go': 'user journey',
    'gitGraph LR:\n commit': 'Git graph',
    'gitGraph:\n commit': 'Git graph',
    'C4Context\n Person(a, "A")': 'C4 diagram',
    'timeline TD\n 2020 : born': 'timeline',
    'sankey\nsource,target,1': 'Sankey diagram',
    'sankey-beta\n\na,b,1': 'Sankey diagram',
    'block\n columns 3': 'block diagram',
    'architecture-beta\n service a': 'architecture diagram',
    'xychart horizontal\n bar [1, 2]': 'XY chart',
    'quadrantChart %% why\n a: [0, 1]': 'quadrant chart',
    'requirementDiagram\n element a {\n}': 'requirement diagram',
    'packet\n0-7: "Port"': 'packet diagram',
    'kanban\n Todo': 'kanban board',
    'treemap\n"A": 1': 'treemap',
    'swimlane-beta LR\n a --> b': 'swimlane diagram',
    'railroad-ebnf-beta\n a = b;': 'railroad diagram',
    'zenuml\n A->B: hi': 'ZenUML sequence diagram',
    'garden-beta\n rose': 'diagram of the kind "garden-beta"',
  }))
    it(`are refused by name: ${text.split('\n')[0]}`, async () => {
      const forms = [text, `---\ntitle: T\n---\n%%{init: {}}%%\n${text}`, `# Notes\n\n\`\`\`mermaid\n${text}\n\`\`\``];
      for (const form of forms) expect((await refusal(read(form))).message).to.include(`a Mermaid ${name}, which`);
      expect(detectFormat(text)).to.equal('mermaid');
    });

  it('are not seen in prose or in the header of a table', () => {
    const texts = ['pie is good', 'block,source,target\n1,a,b', 'journey\tfrom\tto\n1\ta\tb', 'timeline of events'];
    expect(texts.map(detectFormat)).not.to.include('mermaid');
  });
});

describe("a Mermaid diagram's title", () => {
  for (const [frontMatter, title] of Object.entries({
    '---\ntitle: Plan # of old\n---': 'Plan',
    '  ---\n  title: "A: \\"b\\""\n  ---': 'A: "b"',
    '---\ntitle: >\n  Two\n  lines\nconfig:\n  theme: dark\n---': 'Two lines',
    '---\nconfig:\n  title: not this\n---': undefined,
    '---\n---': undefined,
  }))
    it(`is ${title} in ${JSON.stringify(frontMatter)}`, async () => {
      const { meta, node } = await read(`${frontMatter}\ngraph TD\na`);
      expect([meta.title, node.title?.label]).to.eql([title, title]);
    });

  for (const body of ['graph TD\ntitle --> b --> title', 'graph BT\nsubgraph s\na --> b\nend', 'mindmap\n a\n  b\n  c'])
    it(`lies above all of ${JSON.stringify(body)}`, async () => {
      const scene = await stillScene((await read(`---\ntitle: ${'Long '.repeat(40)}\n---\n${body}`)).diagram);
      const [title, ...others] = [...scene.nodes.values()].sort((a, b) => a.y - b.y);
      expect(title.record.label).to.match(/^Long/);
      expect(others[0].y - title.y - title.height).to.be.within(16, 48);
    });

  it('does not show if it is only for screen readers', async () => {
    const { nodes, meta } = await chart('accTitle: Plan\naccDescr {\n One\n Two\n}\na');
    expect([nodes.length, meta.title, meta.description]).to.eql([1, 'Plan', 'One\nTwo']);
  });
});

describe("a flowchart's commands", () => {
  it('give the exact look, from the theme, then classes, then styles', async () => {
    const { node } = await read(`%%{init: {'theme': 'base', 'themeVariables': {'primaryColor': '#112233'}}}%%
      graph LR
      a; b:::warm; c:::warm
      classDef warm fill:#ff9966,stroke:#333,stroke-width:4px,color:#003366,font-size:12pt,font-weight:700;
      style c fill:none !important,stroke:none %% bare`);
    expect(['a', 'b', 'c'].map((id) => authored(node[id].fill))).to.eql(['#112233', '#ff9966', 'none']);
    expect([authored(node.b.borderColor), authored(node.b.textColor)]).to.eql(['#333333', '#003366']);
    expect(node.b).to.include({ borderWidth: 4, fontSize: 16, fontWeight: 'bold', class: 'warm' });
    expect(node.c.borderWidth).to.equal(0);
  });

  it('style an edge by its class, and keep what its arrow says', async () => {
    const { nodes, edges } = await chart('a e1@-.-> b\nclass e1 hot\nclassDef hot stroke:red,animation: dash 2s');
    expect(nodes).to.have.length(2);
    expect(edges[0]).to.include({ id: 'e1', color: 'red', stroke: 'dotted', animated: true, class: 'hot' });
  });

  it('make links of clicks, and name by its label what is not kept', async () => {
    const { nodes, warnings } = await chart(`a[Shop]; b[Till]; c[Door]
      click a href "https://example.com" "tip; two" _blank
      click b call ring("a;b")
      click c "javascript:alert(1)"`);
    expect(nodes.map(({ href }) => href)).to.eql(['https://example.com', undefined, undefined]);
    expect(warnings).to.eql([
      'Not kept: a tooltip ("Shop").',
      'Not kept: a function that a click calls ("Till").',
      'Not kept: a link that is not to a web page or a mail address ("Door").',
    ]);
  });
});

describe('a flowchart', () => {
  it('has the icons that the kit has', async () => {
    const { nodes, warnings } = await chart('a[fa:fa-cog Set up]; b@{ icon: "mdi:account" }; c[fab:fa-twitter Post]');
    expect(nodes.map(({ icon, label }) => `${icon} ${label}`)).to.eql([
      'settings Set up',
      'user undefined',
      'undefined Post',
    ]);
    expect(warnings).to.eql(['Not kept: an icon ("Post").']);
  });

  it('is laid out by its links that do not show, as other hidden edges are not', async () => {
    const { diagram, edges } = await read('graph LR\na ~~~ b --> c\nlinkStyle 1 display:none');
    expect(edges.map(({ hidden }) => hidden)).to.eql([true, true]);
    const rowsOf = ({ nodes }) => new Set(nodes.map(({ y }) => y)).size;
    const laidOut = await layoutDiagram(diagram, { direction: 'right' });
    expect([rowsOf(laidOut), laidOut.edges]).to.eql([1, edges]);
    expect(rowsOf(await layoutDiagram(laidOut, { direction: 'right', stable: true }))).to.equal(1);
    expect(rowsOf(await layoutDiagram({ ...diagram, meta: {} }, { direction: 'right' }))).to.be.above(1);
  });

  it('closes a subgraph with End only if nothing else would', async () => {
    const { node } = await chart('subgraph s\na\nEnd\nb');
    expect([Object.keys(node), node.a.parent, node.b.parent]).to.eql([['a', 's', 'b'], 's', undefined]);
  });

  it('is parsed into statements that know where they are written', () => {
    const text =
      '%% why\ngraph TD\n subgraph s [ Store ]\n  a["One"] & b -- to --> c@{ label: Two }; end\n style a fill:red\n';
    const at = ({ start, end }) => text.slice(start, end);
    const statements = [...statementsOf(openSource(text))];
    expect(statements.map(at)).to.eql([
      'graph TD',
      'subgraph s [ Store ]',
      'a["One"] & b -- to --> c@{ label: Two }',
      'end',
      'style a fill:red',
    ]);
    const [, opening, { steps, links }] = statements;
    const parts = [
      opening.text,
      ...steps[0],
      steps[0][0].text,
      links[0],
      links[0].text,
      steps[1][0].settings.get('label'),
    ];
    expect(parts.map(at)).to.eql(['Store', 'a["One"]', 'b', '"One"', '-- to -->', 'to', 'Two']);
  });
});

describe('a mind map', () => {
  it('has a colour for each branch, and no two topics in one place', async () => {
    const reading = await read('mindmap\n Pets\n  Cats\n   Food\n  Dogs\n   Food\n   ::icon(fa fa-heart)');
    const { nodes, edges, diagram } = reading;
    expect(pairsOf(reading)).to.eql(['Pets>Cats', 'Cats>Food', 'Pets>Dogs', 'Dogs>Food-2']);
    const [root, cats, catFood, dogs, dogFood] = nodes.map(({ color }) => color);
    expect([catFood, dogFood, new Set([root, cats, dogs]).size, nodes[4].icon]).to.eql([cats, dogs, 3, 'heart']);
    expect(edges.map(({ color }) => color)).to.eql([cats, cats, dogs, dogs]);
    const scene = await stillScene(diagram);
    for (const node of scene.nodes.values()) expect(scene.nodesIn(node.bounds)).to.eql([node]);
  });

  for (const [body, message] of [
    ['a\n b\nc', 'Line 4: a mind map has one root, so "c" must be indented further.'],
    ['a\n b((c)', 'Line 3: "((" is never closed.'],
    ['::icon(fa fa-book)', 'Line 2: this is about a topic, but none comes before it.'],
  ])
    it(`says ${message}`, async () => void expect((await refusal(read(`mindmap\n${body}`))).message).to.equal(message));
});

describe('any run of the pieces of Mermaid', () => {
  const piece = fc.constantFrom(
    ...'a b e1 __proto__ end End --> -- -.- .-> ==> ~~~ x o < | & ; : ::: ::icon( , " \' ` \\ # #1; % %% %%{ }%% @ @{'.split(
      ' ',
    ),
    ...'[ ] ( ) (( )) { } {{ }} > / <b = --- fill:red fa:fa-user accDescr accTitle: 0 default'.split(' '),
    ...['subgraph ', 'style ', 'class ', 'classDef ', 'linkStyle ', 'click ', 'direction ', 'label: ', 'shape: '],
    ...[' ', ' ', '\n', '\n', '\n  '],
  );
  for (const header of ['flowchart TD\n', 'mindmap\n', '---\ntitle: '])
    it(`is read, or refused with its line, after ${JSON.stringify(header)}`, async () => {
      const check = (pieces) =>
        read(header + pieces.join(''), { format: 'mermaid' }).then(
          ({ node, edges }) => edges.forEach(({ source, target }) => expect(node).to.include.keys(source, target)),
          (error) => void expect(`${error.name} ${error.message}`).to.match(/^FlowError Line \d+: /),
        );
      await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 16 }), check), { seed: 24, numRuns: 1500 });
    });
});
