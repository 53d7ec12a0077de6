import { expect } from 'chai';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../../src/formats.js';
import { hexOf } from '../../../../src/formats/common/colors.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { edited, samples, SHOP, withSamples } from '../../../support/drawio-files.js';
import { HOSTILE, needing, read } from '../../../support/formats.js';

const RUNS = 40;
const TEXTS = [...HOSTILE, 'Till', 'Till two', 'x'];

const pick = (list, number) => list[number % list.length];
const lineOf = (number) => pick(TEXTS, number).replace('\n', ' ');
const isLane = (graph, node) => !!(node.group && node.parent && graph.getNode(node.parent).stack);

function withRows(graph, nodes, a, change) {
  const table = pick(
    nodes.filter(({ rows }) => rows?.length > 1),
    a,
  );
  if (table) graph.updateNode(table.id, { rows: change(table.rows), height: undefined });
}

/** Each takes the nodes and edges of the first page, and two numbers to choose by. */
const EDITS = {
  label: (graph, { nodes }, a, b) => graph.updateNode(pick(nodes, a).id, { label: pick(TEXTS, b) }),
  move: (graph, { free }, a, b) => graph.updateNode(pick(free, a).id, { x: b % 900, y: b % 333 }),
  resize: (graph, { nodes }, a, b) =>
    graph.updateNode(pick(nodes, a).id, { width: 150 + (b % 90), height: 140 + (b % 70) }),
  recolour: (graph, { nodes }, a, b) => graph.updateNode(pick(nodes, a).id, { fill: pick(['#ffcc00', '#a0e0ff'], b) }),
  reshape: (graph, { plain }, a, b) =>
    graph.updateNode(pick(plain, a).id, { shape: pick(['ellipse', 'cloud', 'flowchart.document'], b) }),
  reparent(graph, { nodes, plain }, a, b) {
    const parent = pick([undefined, ...nodes.filter(({ group, stack }) => group && !stack)], b);
    graph.updateNode(pick(plain, a).id, { parent: parent?.id });
  },
  // A collapsed lane may stretch its neighbour, which is then written as it is seen.
  collapse(graph, { free }, a) {
    const node = pick(
      free.filter(({ group, rows }) => group || rows?.length),
      a,
    );
    if (node) graph.updateNode(node.id, { collapsed: !node.collapsed });
  },
  hide: (graph, { plain }, a) => graph.updateNode(pick(plain, a).id, { hidden: !pick(plain, a).hidden }),
  remove: (graph, { nodes, edges }, a) => graph.remove([pick([...nodes, ...edges], a).id]),
  add: (graph, _, a, b) =>
    graph.addNode({
      id: `new-${graph.nodes.length}-${a}`,
      label: pick(TEXTS, b),
      x: a % 500,
      y: b % 500,
      width: 200,
      height: 90,
    }),
  copy: (graph, { free }, a, b) =>
    graph.addNode({
      ...pick(
        free.filter(({ id }) => !graph.childrenOf(id).length),
        a,
      ),
      id: `copy-${graph.nodes.length}-${a}`,
      x: b % 700,
    }),
  front: (graph, { nodes }, a) => graph.reorder(pick(nodes, a).id),
  connect: (graph, { plain }, a, b) =>
    graph.addEdge({
      id: `line-${graph.edges.length}-${a}`,
      source: pick(plain, a).id,
      target: pick(plain, b).id,
      label: lineOf(a),
    }),
  reconnect: (graph, { plain, edges }, a, b) =>
    graph.updateEdge(pick(edges, a).id, { target: pick(plain, b).id, targetPort: undefined, targetPoint: undefined }),
  edgeLabel: (graph, { edges }, a, b) =>
    graph.updateEdge(pick(edges, a).id, { [pick(['label', 'sourceLabel'], b)]: pick(TEXTS, b) }),
  bend: (graph, { edges }, a, b) =>
    graph.updateEdge(pick(edges, a).id, {
      line: 'straight',
      connector: undefined,
      waypoints: [{ x: -900 - (a % 50), y: -900 - (b % 50) }],
    }),
  retype: (graph, { nodes }, a, b) =>
    withRows(graph, nodes, a, (rows) =>
      rows.map((row) => (row === pick(rows, b) ? { ...row, cells: row.cells.with(-1, lineOf(b)) } : row)),
    ),
  addRow: (graph, { nodes }, a, b) =>
    withRows(graph, nodes, a, (rows) => [
      ...rows,
      { ...rows.at(-1), name: `row-${rows.length}-${b}`, cells: rows.at(-1).cells.with(-1, lineOf(b)) },
    ]),
  moveRow: (graph, { nodes }, a, b) =>
    withRows(graph, nodes, a, (rows) => rows.toSpliced(b % rows.length, 1).toSpliced(1, 0, pick(rows, b))),
};

function apply(graph, steps) {
  for (const [name, a, b] of steps) {
    const nodes = graph.nodes.filter(({ id, page }) => !page && graph.scopeOf(id) === undefined);
    const edges = graph.edges.filter(({ id }) => graph.scopeOf(id) === undefined);
    const plain = nodes.filter(({ id, group, rows }) => !group && !rows && !graph.childrenOf(id).length);
    const free = nodes.filter((node) => !isLane(graph, node));
    if (plain.length && edges.length) EDITS[name](graph, { nodes, edges, plain, free }, a, b);
  }
}

/** What a person sees of the first page, with everything open. */
async function seenIn(diagram) {
  const scene = await stillScene({
    ...diagram,
    nodes: diagram.nodes.map((node) => ({ ...node, collapsed: undefined, hidden: undefined })),
  });
  const records = Object.fromEntries(diagram.nodes.map((node) => [node.id, node]));
  const isHidden = (node) => !!node && (!!node.hidden || isHidden(records[node.parent]));
  const textOf = (...texts) => texts.filter(Boolean).join('\n').replace(/\n+/g, '\n');
  const nodes = [...scene.nodes.values()]
    .filter(({ id }) => !records[id].page)
    .map(({ id, x, y, width, height }) => {
      const node = records[id];
      const { label, description, parent, collapsed, fill, shape, rows } = node;
      const name = shape?.name ?? shape ?? 'rectangle';
      return [
        id,
        {
          text: textOf(label, description),
          parent,
          collapsed,
          isHidden: isHidden(node),
          box: [x, y, width, height].map((number) => Math.round(number + 0.123)),
          // A new node has the theme's fill, and a placeholder none.
          fill: name === 'general.placeholder' ? undefined : /ffcc00|a0e0ff/.exec(hexOf(fill) ?? '')?.[0],
          // A box is read as one of these by its size and its colours.
          shape: name.replace(/^(pill|text)$/, 'rectangle'),
          rows: rows?.map(({ cells }) => cells.join()) ?? [],
        },
      ];
    });
  const edges = diagram.edges
    .filter(({ id }) => scene.edges.has(id))
    .map((edge) => {
      const endOf = (end) => [
        edge[end],
        records[edge[end]]?.rows?.find(({ name }) => name === edge[`${end}Port`])?.cells.join(),
      ];
      const labels = [edge.label, edge.sourceLabel, edge.targetLabel, ...(edge.labels ?? []).map(({ text }) => text)];
      return [
        edge.id,
        {
          ends: [endOf('source'), endOf('target')],
          labels: labels.filter(Boolean).sort(),
          bends: edge.waypoints?.filter(({ x, y }) => x <= -900 && y <= -900).map(({ x, y }) => [x, y]) ?? [],
        },
      ];
    });
  return Object.fromEntries([...nodes, ...edges]);
}

const number = fc.nat(9999);
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), number, number), {
  minLength: 1,
  maxLength: 10,
  size: 'max',
});

async function check(given, edits) {
  const { graph, text } = await edited(given, (each) => apply(each, edits));
  const [wanted, found] = [await seenIn(graph.toJSON()), await seenIn((await read(text, { page: 'all' })).diagram)];
  for (const id in { ...wanted, ...found }) expect(JSON.stringify(found[id]), id).to.equal(JSON.stringify(wanted[id]));
}

describe('a draw.io file that is edited at random, written and read', () => {
  it('is the same document', () =>
    fc.assert(
      fc.asyncProperty(steps, (edits) => check(SHOP, edits)),
      { seed: 24, numRuns: RUNS, endOnFailure: true },
    ));

  it('is so for real files too', withSamples, () => {
    const files = new Map<string, string>(samples() as [string, string][]);
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...files.keys()), steps, (name, edits) => check(files.get(name), edits)),
      { seed: 24, numRuns: RUNS, endOnFailure: true },
    );
  });
});

describe('a document whose kept cells have been tampered with', () => {
  const SCRAPS = [
    '"',
    '<',
    '&',
    '\0',
    '\uD800',
    ']]>',
    '<!--',
    '<?x?>',
    ' 1x="y"',
    ' a:b="c"',
    ' xmlns="http://www.w3.org/1999/xhtml"',
    ' xmlns:a=""',
    '<h:script xmlns:h="http://www.w3.org/1999/xhtml">alert(1)</h:script>',
    '<a:b/>',
    '<-/>',
    '&#1;',
    '<mxCell id="1" parent="1"/>',
    '<mxCell id="0" vertex="1" parent="till"/>',
    '<mxCell id="x" edge="1" parent="x"/>',
    '<mxCell parent="cat"/>',
  ];
  const tampering = fc.array(
    fc.tuple(number, number, fc.oneof(fc.constantFrom(...SCRAPS), fc.jsonValue({ maxDepth: 1 }))),
    { maxLength: 30, size: 'max' },
  );

  function tamper({ drawio }, at, scrap) {
    if (!SCRAPS.includes(scrap)) {
      const holder = at % 4 && drawio.read?.id ? drawio.read : drawio;
      holder[pick(Object.keys(holder), at)] = scrap;
    } else if (typeof drawio.xml === 'string') {
      const places = [...drawio.xml.matchAll(scrap[0] === ' ' ? /\/?>/g : /<|(?<==")/g)];
      const index = pick(places, at)?.index ?? 0;
      drawio.xml = drawio.xml.slice(0, index) + scrap + drawio.xml.slice(index);
    }
  }

  it('is still written as sound XML, with each id once', needing('python3'), async () => {
    const saved = JSON.stringify((await read(SHOP, { page: 'all' })).diagram);
    const texts = [];
    await fc.assert(
      fc.asyncProperty(tampering, async (changes) => {
        const diagram = JSON.parse(saved);
        for (const [which, at, scrap] of changes)
          tamper(pick([diagram.meta.firstPage, ...diagram.nodes, ...diagram.edges], which), at, scrap);
        const text = await writeDiagram(diagram, 'drawio');
        expect(text).not.to.match(/<(\w+:)?script|xmlns="/);
        const { warnings, edges } = await read(text);
        expect(warnings.join()).not.to.contain('have the id');
        expect(edges.length).to.be.at.least(3);
        texts.push(text);
      }),
      { seed: 24, numRuns: RUNS, endOnFailure: true },
    );
    const script =
      'import json, sys, xml.etree.ElementTree as tree\nfor text in json.load(sys.stdin): tree.fromstring(text)';
    const { status, stderr } = spawnSync('python3', ['-c', script], { input: JSON.stringify(texts) });
    expect(status, String(stderr)).to.equal(0);
  });
});
