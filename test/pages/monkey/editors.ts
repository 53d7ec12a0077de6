// The pages that the monkey is let loose on.
import { SCRIPT } from '../../support/pages.js';

const ports = ['in', 'out'].map((kind) => ({ name: kind, kind }));
const link = (source, target) => ({ id: source + target, source, sourcePort: 'out', target, targetPort: 'in' });
const CHART = {
  nodes: [
    { id: 'a', x: 20, y: 40, label: 'A', ports },
    { id: 'b', x: 240, y: 20, label: 'B', shape: 'decision', ports },
    { id: 'g', x: 200, y: 180, label: 'G', group: true },
    { id: 'c', x: 20, y: 50, parent: 'g', label: 'C', ports },
    { id: 'd', x: 220, y: 90, parent: 'g', label: 'D', ports },
  ],
  edges: [link('a', 'b'), link('a', 'c'), link('c', 'd'), link('b', 'd')],
};
/** Enough of them, far off, to bring in culling. */
const CROWD = Array.from({ length: 260 }, (_, index) => ({
  id: `n${index}`,
  x: 1500 + (index % 16) * 200,
  y: Math.floor(index / 16) * 100,
  label: 'N',
}));

const rows = (...names) => names.map((name) => ({ name, cells: [name, 'text'] }));
const lane = (id, parent, size) => ({ id, parent, label: id, group: true, ...size });
/** Two tables above a pool, and a second page with a table beside a pool of columns. */
const BOOK = {
  nodes: [
    { id: 'users', x: 20, y: 10, label: 'users', rows: rows('id', 'name', 'boss') },
    { id: 'posts', x: 300, y: 20, label: 'posts', rows: rows('id', 'author', 'title') },
    { id: 'pool', x: 10, y: 180, width: 520, label: 'Pool', group: true, stack: 'rows' },
    lane('sales', 'pool', { height: 100 }),
    lane('depot', 'pool', { height: 100 }),
    { id: 'a', x: 60, y: 24, parent: 'sales', label: 'A', ports },
    { id: 'b', x: 280, y: 24, parent: 'depot', label: 'B', ports },
    { id: 'two', page: true, label: 'Two' },
    { id: 'tags', x: 10, y: 30, parent: 'two', label: 'tags', rows: rows('id', 'word') },
    { id: 'board', x: 200, y: 10, height: 320, parent: 'two', label: 'Board', group: true, stack: 'columns' },
    lane('open', 'board', { width: 170 }),
    lane('shut', 'board', { width: 170 }),
    { id: 'c', x: 10, y: 70, parent: 'open', label: 'C', ports },
  ],
  edges: [
    { id: 'wrote', source: 'posts', sourcePort: 'author', target: 'users', targetPort: 'id' },
    { id: 'reports', source: 'users', sourcePort: 'boss', target: 'users', targetPort: 'id' },
    link('a', 'b'),
    { id: 'tagged', source: 'tags', sourcePort: 'word', target: 'c', targetPort: 'in' },
  ],
};

const input = (name, dataType, more = {}) => ({
  name,
  kind: 'in',
  label: name,
  dataType,
  whenFull: 'replace',
  ...more,
});
const output = (name, dataType) => ({ name, kind: 'out', label: name, dataType });
const step = (id, x, y, parent?) => ({
  ...{ id, x, y, label: id, ...(parent && { parent }) },
  ports: [
    input('in', 'number'),
    input('by', 'number', { control: { type: 'number', default: 2 } }),
    output('out', 'number'),
  ],
});
/** A subgraph with one step between its sockets. */
const subgraph = (id, fields) => ({
  nodes: [
    { id, label: id, group: true, nested: true, ...fields, ports: [input('in', 'number'), output('out', 'number')] },
    {
      id: `${id}-in`,
      x: 0,
      y: 40,
      parent: id,
      socket: 'in',
      label: 'in',
      ports: [{ name: 'in', kind: 'out', dataType: 'number' }],
    },
    step(`${id}-step`, 160, 20, id),
    {
      id: `${id}-out`,
      x: 420,
      y: 40,
      parent: id,
      socket: 'out',
      label: 'out',
      ports: [{ name: 'out', kind: 'in', dataType: 'number' }],
    },
  ],
  edges: [
    { ...link(`${id}-in`, `${id}-step`), sourcePort: 'in' },
    { ...link(`${id}-step`, `${id}-out`), targetPort: 'out' },
  ],
});
const INSIDES = [subgraph('own', { x: 260, y: 10 }), subgraph('shared', { definition: true })];
/** Steps with controls, a subgraph, and two instances of another. */
const PATCH = {
  nodes: [
    step('a', 10, 20),
    step('b', 10, 220),
    { id: 'one', x: 260, y: 140, instanceOf: 'shared' },
    { id: 'two', x: 260, y: 270, instanceOf: 'shared' },
    ...INSIDES.flatMap(({ nodes }) => nodes),
  ],
  edges: [link('a', 'own'), link('a', 'one'), link('b', 'two'), ...INSIDES.flatMap(({ edges }) => edges)],
};

const textOf = (value) => (value === true ? '' : typeof value === 'object' ? JSON.stringify(value) : value);
const attributes = (record) =>
  Object.entries(record)
    .filter(([name]) => name !== 'ports' && name !== 'parent')
    .map(([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}='${textOf(value)}'`)
    .join(' ');
const tag = (name, record, content = '') => `<flow-${name} ${attributes(record)}>${content}</flow-${name}>`;
const nodesIn = (nodes, parent) =>
  nodes
    .filter((node) => node.parent === parent)
    .map((node) =>
      tag('node', node, (node.ports ?? []).map((port) => tag('port', port)).join('') + nodesIn(nodes, node.id)),
    )
    .join('');
const markup = ({ nodes, edges }) => nodesIn(nodes) + edges.map((edge) => tag('edge', edge)).join('');
const json = (diagram) => `<script type="application/json">${JSON.stringify(diagram)}</script>`;
const editor = (options, content) => `<!doctype html>${SCRIPT}<body style="margin: 0; overscroll-behavior: none">
  <flow-editor hide="open save export layout theme line" style="height: 100vh">
    <flow-canvas history-limit="Infinity" node-tools="resize rotate remove" ${options}>${content}</flow-canvas>
  </flow-editor>`;
const controlled = (options, diagram) => `${editor(`controlled ${options}`, json(diagram))}
  <script type="module">
    import { applyChanges } from '/dist/cdn/model.js';
    addEventListener('flow-change', ({ target, detail }) => (target.diagram = applyChanges(target.diagram, detail.changes)));
  </script>`;

const PICKER = '<flow-picker></flow-picker>';

export const EDITORS = {
  '/markup': editor('guides splice', markup(CHART)),
  '/data': editor('line="avoid" drop-on="canvas edge"', json(CHART)),
  '/controlled': controlled('snap="10" rules="no-cycles"', CHART),
  '/culled': editor('', json({ ...CHART, nodes: [...CHART.nodes, ...CROWD] })),
  '/book/markup': editor('guides', markup(BOOK)),
  '/book/data': editor('line="avoid"', json(BOOK)),
  '/book/controlled': controlled('snap="10" line="step"', BOOK),
  '/patch/markup': editor('splice', PICKER + markup(PATCH)),
  '/patch/data': editor('line="avoid" type-colors splice rejoin', PICKER + json(PATCH)),
  '/patch/controlled': controlled('line="smoothstep" rules="no-cycles"', PATCH),
};
