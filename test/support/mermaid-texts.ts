// Mermaid as people write it, in many spellings and with comments.
import fc from 'fast-check';

const oneOf = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(''));
const some = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
const indented = (lines) => lines.map((line) => line && `\t${line}`);
const FILLERS = oneOf(['%%'], ['%%'], ['']);

/** Lines, with blocks in them up to two deep. `#` stands for a number that no other block has. */
function linesOf(statement, block, depth = 2) {
  const simple = fc.oneof({ arbitrary: statement, weight: 3 }, FILLERS);
  const nested = () => fc.tuple(block, statement, linesOf(statement, block, depth - 1));
  const wrap = ([[opening, closing], first, rest]) => [opening, ...indented([...first, ...rest]), closing];
  const item = depth ? fc.oneof({ arbitrary: simple, weight: 4 }, nested().map(wrap)) : simple;
  return some(item, 2 + depth * 3).map((all) => all.flat());
}

function textOf(header, ...parts) {
  const preamble = oneOf(
    '',
    '%%\n',
    '---\ntitle: Plan # draft\nconfig:\n  look: classic\n---\n',
    "%%{init: {'look': 'classic'}}%%\n",
  );
  return fc
    .tuple(preamble, header, oneOf('  ', '    ', '\t'), oneOf('\n', '\n', '\r\n'), fc.boolean(), ...parts)
    .map(([first, keyword, step, lineEnd, isEnded, ...lines]) => {
      let [comments, blocks] = [0, 0];
      return (first + [keyword, ...indented(lines.flat())].join('\n') + (isEnded ? '\n' : ''))
        .replace(/%%$/gm, (_, index, all) => (all[index - 1] === '}' ? '%%' : `%% remark ${++comments}`))
        .replace(/#(?=[\s"[{]|$)(?! draft)/gm, () => String(++blocks))
        .replaceAll('\t', step)
        .replaceAll('\n', lineEnd);
    });
}

const line = (...parts) => joined(...parts).map((text) => text.split('\n'));
const NAME = oneOf('A', 'B', 'C', 'D', 'E', 'F', 'Pay', 'ship_it');

const VERTEX = joined(
  NAME,
  oneOf(
    '',
    '',
    '',
    '',
    '[Box]',
    '("Round (1)")',
    '{Ok?}',
    '[(Store)]',
    '(( Dot ))',
    '[fa:fa-user Me]',
    ':::hot',
    '[Hot]:::hot',
    '@{ shape: doc, label: "Paper" }',
  ),
);
const STEP = fc.oneof({ arbitrary: VERTEX, weight: 4 }, joined(VERTEX, oneOf(' & '), VERTEX));
const ARROW = oneOf(
  ' --> ',
  '-->',
  ' ---> ',
  ' --- ',
  ' -.-> ',
  ' ==> ',
  ' <--> ',
  ' --o ',
  ' -- yes --> ',
  ' -->|no| ',
  ' -. "a, b" .-> ',
  ' ~~~ ',
  '\n\t\t--> ',
);
const CHAIN = line(
  STEP,
  some(joined(ARROW, STEP), 3).map((links) => links.join('')),
  oneOf('', '', '', '', '', '', ';', ';', ' %%', '; D --> A', '; subgraph G# ; E; end'),
);
const LOOKS = ['classDef hot fill:#fee,stroke:#c00', 'style A fill:#9f9,stroke-width:2px', '%%'];

export const TEXTS = {
  flowchart: textOf(
    oneOf('flowchart LR', 'graph TD;', 'flowchart'),
    fc.constant(['A[Start] --> B e1@--> C']),
    linesOf(CHAIN, oneOf(['subgraph G#', 'end'], ['subgraph G# [Team]', 'end'], ['subgraph Back office #', 'end'])),
    fc.subarray([
      ...LOOKS,
      'class B,C hot',
      'click A "https://example.com/" _blank',
      'linkStyle 0,1 stroke:#f00',
      'linkStyle 1 stroke-width:4px',
      'e1@{ animate: true }',
    ]),
  ),
  state: textOf(
    oneOf('stateDiagram-v2', 'stateDiagram'),
    fc.subarray(['direction LR', 'state K <<choice>>\n\tA --> K']),
    fc.constant(['[*] --> A']),
    linesOf(
      fc.oneof(
        line(NAME, oneOf(' --> ', '-->'), NAME, oneOf('', ' : go', ': stop now')),
        line(NAME, oneOf('', ' : Waiting', ':::hot --> A', ' --> [*]')),
        line(oneOf('state "Busy now" as ', '[*] --> '), NAME),
        line(oneOf('note right of '), NAME, oneOf(' : Mind', '\n\tTwo\n\tlines\nend note')),
      ),
      oneOf(['state G# {\n\t\t[*] --> Lone\n\t\t--', '}'], ['state G# {', '}'], ['state "Big one" as G# {', '}']),
    ),
    fc.subarray([...LOOKS, 'class A hot']),
  ),
  class: textOf(
    oneOf('classDiagram'),
    fc.subarray(['direction LR', 'namespace Core {\n\t\tclass E\n\t\t%%\n\t\tclass F {\n\t\t\t+id\n\t\t}\n\t}']),
    fc.constant(['class A']),
    linesOf(
      fc.oneof(
        line(NAME, oneOf(' <|-- ', '-->', ' "1" *-- "*" ', ' ..> '), NAME, oneOf('', ' : has')),
        line(NAME, oneOf(' : +int age', ': +run(x) bool')),
        line(
          oneOf('class '),
          NAME,
          oneOf('', '["Nice name"]', ':::hot', '{\n\t+String name\n\t%%\n\t-go()$\n}', ' {\n\t<<interface>>\n}'),
        ),
        line(oneOf('note for A "Mind"', 'note "Loose"', '<<service>> A', 'class List~T~')),
      ),
      undefined,
      0,
    ).chain((first) => some(line(NAME, oneOf(' -- '), NAME), 3).map((rest) => [...first, ...rest.flat()])),
    fc.subarray(LOOKS),
  ),
  er: textOf(
    oneOf('erDiagram'),
    fc.subarray(['direction LR', '"Line item" }|..|| A : "is in"']),
    fc.constant(['A']),
    linesOf(
      fc.oneof(
        line(
          NAME,
          oneOf(' ||--o{ ', ' }|..|{ ', ' one to zero or more '),
          NAME,
          oneOf(' : has', ' : "is in"', ' : ""'),
        ),
        line(NAME, oneOf('', '["Nice name"]', ':::hot', ' {\n\tint   id  PK\n\t%%\n\tstring name "Full"\n}')),
      ),
      oneOf(['subgraph G#', 'end'], ['subgraph G# [Sales]', 'end']),
    ),
    fc.subarray([...LOOKS, 'class A hot']),
  ),
  mindmap: textOf(
    oneOf('mindmap'),
    fc.constant(['root((Plan))']),
    some(
      fc.tuple(
        fc.nat(2),
        oneOf('Idea', 'Two words', 'n#[Box]', '(Round)', 'n#{{"Six (6)"}}'),
        oneOf('', '', '::icon(fa fa-user)', '%%'),
      ),
      8,
    ).map((topics) =>
      topics.flatMap((topic) => topic.slice(1).flatMap((text) => (text ? '\t'.repeat(topic[0] + 1) + text : []))),
    ),
  ),
};
