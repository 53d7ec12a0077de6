import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readDiagram } from '../../src/formats.js';

/** Reads text, or else JSON, and gives its records by id too. */
export async function read(input, options?) {
  const reading = await readDiagram(input, options);
  const { nodes, edges, meta } = reading.diagram;
  return { ...reading, nodes, edges, meta, node: Object.fromEntries(nodes.map((node) => [node.id, node])) };
}

export const pairsOf = ({ edges }) => edges.map(({ source, target }) => `${source}>${target}`);

export async function refusal(promise) {
  const error = await promise.then(
    () => expect.fail('It was not refused.'),
    (reason) => reason,
  );
  expect(error.name, error.stack).to.equal('FlowError');
  return error;
}

/** Options for a test that needs a program, which say why it is skipped where that is missing. */
export const needing = (program) => ({
  skip: !!spawnSync(program, ['--version']).error && `${program} is not installed`,
});

export function run(program, args, input) {
  const { status, stdout, stderr } = spawnSync(program, args, { input, maxBuffer: 1e8 });
  expect(status, String(stderr)).to.equal(0);
  return stdout;
}

/** Text that means something in one format or another. */
export const HOSTILE = [
  'say "hi" & \'bye\'',
  '[a] (b) {c} |d|',
  '<script>alert(1)</script>',
  '=SUM(A1:A2)',
  'back\\slash \\n \\N\\',
  '&amp; #quot; %% `tick` *star* _under_',
  'two\nlines',
  'end',
  'direction TB; a --> b',
  '日本語, é; 😀',
];

export const hostileDiagram = () => ({
  nodes: HOSTILE.map((label, index) => ({
    id: `n${index}`,
    label,
    x: (index % 4) * 420,
    y: Math.floor(index / 4) * 160,
  })),
  edges: HOSTILE.map((label, index) => ({
    id: `e${index}`,
    source: `n${index}`,
    target: `n${(index + 1) % HOSTILE.length}`,
    label,
  })),
});

export const PLAN = {
  nodes: [
    {
      id: 'start',
      label: 'Start',
      x: 0,
      y: 60,
      shape: 'pill',
      color: '#2fa968',
      ports: [{ name: 'out', kind: 'out' }],
    },
    { id: 'box', label: 'Checks', x: 220, y: 0, width: 420, height: 180, group: true },
    { id: 'ask', label: 'Paid?', parent: 'box', x: 20, y: 60, shape: 'decision' },
    { id: 'db', label: 'Orders', parent: 'box', x: 260, y: 60, shape: 'database' },
  ],
  edges: [
    { id: 'e1', source: 'start', sourcePort: 'out', target: 'ask' },
    { id: 'e2', source: 'ask', target: 'db', label: 'yes', stroke: 'dashed', color: '#e5484d' },
    { id: 'e3', source: 'start', target: 'box', markerEnd: 'none' },
  ],
};
