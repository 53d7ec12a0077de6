import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { readDiagram, writeDiagram } from '../../../../src/formats.js';
import { parseDiagram } from '../../../../src/model.js';
import { HOSTILE } from '../../../support/formats.js';
import { modelInMermaid, modelOf } from '../../../support/mermaid-models.js';
import { mermaidDb } from '../../../support/mermaid.js';

const RUNS = { seed: 24, numRuns: 60 };
const WORDS = [
  ...'state note class style classDef end End root as to one many u o link click call href default scale'.split(' '),
  ...'namespace subgraph title direction TB lr none PK fk constructor __proto__ accTitle: root_start 1 1+ 2x'.split(
    ' ',
  ),
  ...['a-b', 'a.b', 'é', '顧客', '[*]', '-->', '--', '..', '<<fork>>', '[[join]]', ':::', '::', 'end note', 'note for'],
  ...[
    '#35;',
    'List<T>',
    'Map<K, V>',
    'f(x)',
    '%%',
    '%%{',
    '$$',
    '_a_',
    '**',
    'style:#f;',
    ...':;{}()[]<>~#$%*+-"`\\|?, ',
  ],
];
const text = fc.oneof(
  fc.constantFrom(...WORDS, ...HOSTILE),
  fc.array(fc.constantFrom(...WORDS, ' '), { minLength: 2, maxLength: 4 }).map((words) => words.join('')),
);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const oneOf = (...values) => fc.constantFrom(...values);
const isAnnotation = (each) => /^<<.*>>$/.test(each.trim());
const oneLine = text.map((each) => each.replace('\n', ' '));

/** A node with no look may keep a name that needs quotes, so half have none. */
const look = maybe(
  fc.record({
    color: maybe(oneOf('teal', '#f96')),
    fontStyle: maybe(oneOf('italic')),
    opacity: maybe(oneOf(0.5)),
    borderWidth: maybe(oneOf(1.5)),
    fontFamily: maybe(oneOf('Times New Roman', 'link')),
    class: maybe(text),
  }),
);

/** Documents of one kind. `mend` makes their nodes fit it, once the groups are known. */
function documents(kind, nodeFields, edgeFields, mend = (nodes) => nodes) {
  const node = fc.record({
    id: text.filter((id) => !!id.trim() && !isAnnotation(id)),
    parent: maybe(fc.nat(5)),
    ...nodeFields,
  });
  const edge = fc.record({ source: fc.nat(), target: fc.nat(), ...edgeFields });
  return fc
    .tuple(
      fc.uniqueArray(node, { minLength: 1, maxLength: 7, selector: ({ id }) => id }),
      fc.array(edge, { maxLength: 6 }),
    )
    .map(([drawn, edges]) => {
      const parents = drawn.map(({ parent }, index) => (parent < index ? drawn[parent].id : undefined));
      const nodes = mend(
        drawn.map(({ look, ...each }, index) => ({
          ...each,
          ...look,
          label: each.label === true ? each.id : each.label,
          parent: parents[index],
          group: parents.includes(each.id) || each.group,
        })),
      );
      const ends = kind === 'class' && !edgeFields.hidden ? nodes.filter(({ group }) => !group) : nodes;
      const idAt = (index) => ends[index % ends.length].id;
      return parseDiagram({
        nodes,
        edges: edges.map((each) => ({ ...each, source: idAt(each.source), target: idAt(each.target) })),
        meta: { mermaid: kind, layout: { algorithm: 'flow', direction: 'down' } },
      });
    });
}

const label = fc.oneof(
  fc.constant(true),
  text.map((each) => `${each}.`),
  text.filter((each) => !isAnnotation(each)),
);
const rowsOf = (cells, more = {}) =>
  fc
    .array(fc.record({ cells, ...more }), { maxLength: 3 })
    .map((rows) => rows.map((row, index) => ({ ...row, name: `r${index}` })));
const withPlainGroups = (nodes) =>
  nodes.map((node) => (node.group ? { ...node, rows: undefined, label: `${node.label}.` } : node));
const named = oneLine.map((each) => `x${each}`.trim());
const FEET = oneOf('one', 'zeroOrOne', 'zeroOrMany', 'oneOrMany');
const RELATIONS = oneOf('none', 'arrow', 'hollowTriangle', 'hollowDiamond', 'filledDiamond');
const stroke = maybe(oneOf('dashed'));

/** Documents that hold only what their kind has a place for. */
const FITTING = {
  state: documents('state', { label, look }, { label: maybe(text) }, withPlainGroups),
  class: documents(
    'class',
    {
      label,
      rows: rowsOf(
        fc.tuple(
          fc.oneof(
            oneLine.filter((each) => !!each.trim() && !each.includes('(')),
            fc
              .tuple(oneOf('+', '~', '# '), oneOf('', 'List<T> a', 'Map<K, V> a, Map<K, V> b', '*p; "q"'), named)
              .map(([sign, list, result]) => `${sign}run(${list}): ${result}`),
          ),
        ),
        { fontStyle: maybe(oneOf('italic')) },
      ).map((rows) => rows.sort((a, b) => Number(a.cells[0].includes('run(')) - Number(b.cells[0].includes('run(')))),
      look,
    },
    {
      label: maybe(text),
      markerStart: RELATIONS,
      markerEnd: RELATIONS,
      sourceLabel: maybe(text),
      targetLabel: maybe(text),
      stroke,
    },
    withPlainGroups,
  ),
  er: documents(
    'er',
    {
      label,
      rows: rowsOf(
        fc.tuple(
          fc.oneof(named, oneOf('pk', 'fk.x', '1')),
          oneLine,
          oneOf('', 'PK', 'FK, UK'),
          fc.oneof(oneOf(''), named),
        ),
      ),
      look,
    },
    { label: maybe(text), markerStart: FEET, markerEnd: FEET, stroke },
    withPlainGroups,
  ),
};

const marker = maybe(
  fc.oneof(FEET, RELATIONS, oneOf('classic', 'circle', 'cross', 'many', { name: 'block', hollow: true })),
);
const anyDocuments = (kind) =>
  documents(
    kind,
    {
      label: maybe(label),
      description: maybe(
        fc.oneof(
          text,
          text.map((each) => `«${each}»`),
        ),
      ),
      shape: maybe(oneOf('uml.start', 'uml.end', 'uml.bar', 'decision', 'note', 'text', 'cloud')),
      group: oneOf(undefined, undefined, undefined, true),
      direction: maybe(oneOf('down', 'left')),
      rows: maybe(rowsOf(fc.array(text, { maxLength: 5 }), { divider: fc.boolean() })),
      href: maybe(text.map((each) => `https://example.com/${each}`)),
      look,
    },
    {
      label: maybe(text),
      markerStart: marker,
      markerEnd: marker,
      sourceLabel: maybe(text),
      bidirectional: maybe(oneOf(true)),
      hidden: oneOf(false, false, false, true),
    },
  );

const written = (diagram) => writeDiagram(diagram, 'mermaid', { onWarning() {} });
const explained = (code) => (error) => expect.fail(`${error.message}\n${code}`);

const SOUND = {
  state:
    'stateDiagram-v2\n[*] --> A:::c : go\nstate "In" as A {\ndirection LR\nb\n--\nstate f <<fork>>\n}\nnote left of A\nx\nend note\nclassDef c fill:#f00\n',
  class:
    'classDiagram\nnamespace N["n"] {\nclass A~T~["a"] {\n<<x>>\n+f(List~T~ a)$ int\n}\n}\nA "1" <|..() "2" `B` : r\nnote for A "n"\nlink A "https://example.com"\n',
  er: 'erDiagram\nsubgraph s [S]\nA["a"]:::c {\nlist~x~ `a b` PK, FK "c"\n}\nend\nA one or more to 0+ "B" : r\nA ||..o{ s : "x"\nstyle A fill:#f00\n',
};
const damage = fc.array(
  fc.tuple(fc.nat(), fc.nat(8), fc.oneof(oneOf('', '\n', ...WORDS), fc.string({ maxLength: 3 }))),
  { minLength: 1, maxLength: 4 },
);

for (const kind of ['state', 'class', 'er']) {
  describe(`Mermaid's ${kind} diagrams, with awkward names`, () => {
    it('mean to Mermaid and to the kit what the document meant', async () => {
      const check = async (diagram) => {
        const code = await written(diagram);
        expect(await modelInMermaid(code).catch(explained(code)), code).to.deep.equal(modelOf(diagram));
        expect(modelOf((await readDiagram(code)).diagram), code).to.deep.equal(modelOf(diagram));
      };
      await fc.assert(fc.asyncProperty(FITTING[kind], check), RUNS);
    });

    it('are written so that Mermaid and the kit read them, whatever the document holds', async () => {
      const check = async (diagram) => {
        const code = await written(diagram);
        const { edges } = (await mermaidDb(code).catch(explained(code))).getData();
        expect((await readDiagram(code).catch(explained(code))).diagram.edges, code).to.have.length(edges.length);
      };
      await fc.assert(fc.asyncProperty(anyDocuments(kind), check), RUNS);
    });

    it('give a sound document or an error with a line, when they are damaged', async () => {
      const [header, body] = SOUND[kind].split(/(?<=^\S+\n)/);
      const check = async (edits) => {
        const code = edits.reduce(
          (all, [at, cut, put]) => all.slice(0, at % body.length) + put + all.slice((at % body.length) + cut),
          body,
        );
        const reading = await readDiagram(header + code, { format: 'mermaid' }).catch((error) => {
          expect(`${error.name} ${error.message}`, error.stack).to.match(/^FlowError Line \d+: /);
        });
        if (reading) expect(parseDiagram(reading.diagram)).to.eql(reading.diagram);
        if (reading) await written(reading.diagram);
      };
      await readDiagram(SOUND[kind]);
      await fc.assert(fc.asyncProperty(damage, check), { ...RUNS, numRuns: 500 });
    });
  });
}
