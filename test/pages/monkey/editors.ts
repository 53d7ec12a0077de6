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

const textOf = (value) => (value === true ? '' : typeof value === 'object' ? JSON.stringify(value) : value);
const attributes = (record) =>
  Object.entries(record)
    .filter(([name]) => name !== 'ports' && name !== 'parent')
    .map(([name, value]) => `${name.replace('Port', '-port')}='${textOf(value)}'`)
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

export const EDITORS = {
  '/markup': editor('guides splice', markup(CHART)),
  '/data': editor('line="avoid" drop-on="canvas edge"', json(CHART)),
  '/controlled': controlled('snap="10" rules="no-cycles"', CHART),
  '/culled': editor('', json({ ...CHART, nodes: [...CHART.nodes, ...CROWD] })),
  '/book/markup': editor('guides', markup(BOOK)),
  '/book/data': editor('line="avoid"', json(BOOK)),
  '/book/controlled': controlled('snap="10" line="step"', BOOK),
};
