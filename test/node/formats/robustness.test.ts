import { expect } from 'chai';
import fc from 'fast-check';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { readDiagram, writeDiagram } from '../../../src/formats.js';
import { toSvg } from '../../../src/image.js';
import { parseDiagram } from '../../../src/model.js';
import { PLAN, read, refusal } from '../../support/formats.js';

const SAMPLES = '../shared/data/imports';

/** Whatever it is given, it gives a sound diagram or a `FlowError`. */
async function survives(text, format) {
  const reading = await readDiagram(text, { format }).catch(
    (error) => void expect(error.name, error.stack).to.equal('FlowError'),
  );
  if (reading) expect(parseDiagram(reading.diagram)).to.eql(reading.diagram);
  expect({}.polluted).to.equal(undefined);
}

describe('any input', () => {
  const signs = [
    '"',
    '\\',
    '[',
    ']',
    '(',
    ')',
    '{',
    '}',
    '<',
    '>',
    '|',
    ';',
    ',',
    '\n',
    '-->',
    '->',
    '--',
    '&',
    '%%',
    '@{',
    ':',
    '=',
    'end',
    'subgraph ',
    '__proto__',
    'constructor',
    '#',
    '/*',
  ];
  const edits = fc.array(
    fc.tuple(fc.nat(), fc.nat(8), fc.oneof(fc.constantFrom('', ...signs), fc.string({ maxLength: 3 }))),
    { minLength: 1, maxLength: 4 },
  );

  for (const format of ['mermaid', 'dot', 'drawio', 'csv']) {
    it(`survives damaged ${format}`, async () => {
      const sound = await writeDiagram(PLAN, format);
      const damaged = (list) =>
        list.reduce(
          (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
          sound,
        );
      await fc.assert(
        fc.asyncProperty(edits, (list) => survives(damaged(list), format)),
        { seed: 8, numRuns: 600 },
      );
    });
  }

  it('survives JSON with any value in any field', async () => {
    const key = fc.constantFrom(
      ...'id nodes edges cells children ports items groups source target sources targets parent parentId position size x y width height data attrs labels label text type shape style drawflow outputs connections blocks html fromNode toNode sourceHandle __proto__'.split(
        ' ',
      ),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'b', '__proto__', 'group', '', 0, -1, 1e99, null, true),
        fc.array(tie('object'), { maxLength: 3 }),
        tie('object'),
      ),
      object: fc.dictionary(key, tie('value'), { maxKeys: 6 }),
    }));
    const records = fc.array(fc.dictionary(key, value, { maxKeys: 8 }), { maxLength: 3 });
    const format = fc.constantFrom('xyflow', 'x6', 'jointjs', 'drawflow', 'flowy', 'elk', 'json-canvas', undefined);
    await fc.assert(
      fc.asyncProperty(records, records, format, (nodes, edges, name) =>
        survives(
          JSON.stringify({
            nodes,
            edges,
            ...(name && { children: nodes, blocks: nodes, drawflow: { Home: { data: { ...nodes } } } }),
          }),
          name,
        ),
      ),
      { seed: 8, numRuns: 500 },
    );
  });

  for (const [input, message] of [
    [' \n', 'empty'],
    ['<!doctype html><p>Not found', 'web page'],
    [Buffer.from('PK\x03\x04\x14\0'), 'zip archive'],
    [Buffer.from([1, 2, 0, 200, 0, 0]), 'UTF-8'],
    ['{ "nodes": [\n  { "id" 1 } ] }', 'line 2'],
  ])
    it(`is refused as ${message}`, async () => void expect((await refusal(read(input))).message).to.contain(message));

  it('names a format, a page or an argument that there is not', async () => {
    expect((await refusal(read('a', { format: 'visio' }))).message).to.match(/"visio".*drawio/);
    expect((await refusal(read('graph LR\na', { page: 1 }))).code).to.equal('unknown-page');
    expect((await refusal(readDiagram(null))).code).to.equal('invalid-argument');
    expect((await refusal(writeDiagram(PLAN, 'x6'))).code).to.equal('unknown-format');
  });

  it('is held to the limits, also where a little text makes many records', async () => {
    const many = (separator) => Array.from({ length: 800 }, (_, index) => `n${index}`).join(separator);
    const nested = (depth) => `graph LR\n${'subgraph\n'.repeat(depth)}a\n${'end\n'.repeat(depth)}`;
    const codes = [
      new Uint8Array(64 * 1024 * 1024 + 1),
      `graph LR\n${many(' & ')} --> ${many(' & ')}`,
      `digraph { {${many(' ')}} -> {${many(' ')}} }`,
      nested(101),
      `digraph { ${'{'.repeat(5000)} }`,
      `{"children":${'[{"children":'.repeat(200)}[]${'}]'.repeat(200)}}`,
      `<mxfile>${'<a>'.repeat(50_000)}`,
    ].map(async (input) => (await refusal(read(input))).code);
    expect(await Promise.all(codes)).to.eql([...Array(3).fill('too-large'), ...Array(4).fill('too-deep')]);
    expect((await read(nested(99))).nodes).to.have.length(100);
  });
});

it(
  'opens files from public repositories with all that is in them',
  { skip: !existsSync(SAMPLES) && 'the sample files are not here' },
  async () => {
    for (const { file, format, nodes, groups, edges, looseEdges = 0, pages } of JSON.parse(
      readFileSync(`${SAMPLES}/manifest.json`, 'utf8'),
    )) {
      const got = await read(readFileSync(`${SAMPLES}/${file}`));
      const count = (list, test) => list.filter(test).length;
      // The manifest counts an empty pool or lane as a node.
      const isGroup = ({ id, group, headerSize }) =>
        group && (headerSize === undefined || got.nodes.some(({ parent }) => parent === id));
      // A title is no node of the file's.
      const titles = count(got.nodes, ({ annotation, label }) => annotation && label === got.meta?.title);
      const counts = [
        count(got.nodes, (node) => !isGroup(node)) - titles,
        count(got.nodes, isGroup),
        got.edges.length,
        count(got.edges, (edge) => edge.sourcePoint ?? edge.targetPoint),
      ];
      expect([got.format, ...counts, got.pages?.length], file).to.eql([
        format,
        nodes,
        groups,
        edges,
        looseEdges,
        pages,
      ]);
      expect((await toSvg(got.diagram)).match(/<g class="(node|edge)/g), file).to.have.length(
        nodes + titles + groups + edges,
      );
    }
  },
);

describe('a position that is not a number', () => {
  const files = {
    xyflow: (x) => ({ nodes: [{ id: 'a', position: { x, y: 5 } }] }),
    x6: (x) => ({ cells: [{ id: 'a', shape: 'rect', x, y: 5 }] }),
    jointjs: (x) => ({ cells: [{ id: 'a', type: 'standard.Rectangle', position: { x, y: 5 } }] }),
    drawflow: (x) => ({ drawflow: { Home: { data: { a: { id: 'a', pos_x: x, pos_y: 5 } } } } }),
    flowy: (x) => ({ blockarr: [{ id: 'a', parent: -1, x, y: 5 }] }),
    elk: (x) => ({ children: [{ id: 'a', x, y: 5 }] }),
    'json-canvas': (x) => ({ nodes: [{ id: 'a', type: 'text', text: 'A', x, y: 5 }] }),
    dot: (x) => `digraph { a [pos="${x},5"] }`,
    drawio: (x) =>
      `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/><mxCell id="a" vertex="1" parent="1">
        <mxGeometry x="${x}" y="5" width="80" height="40" as="geometry"/></mxCell></root></mxGraphModel>`,
  };
  for (const [format, fileWith] of Object.entries(files)) {
    it(`is warned of in ${format}, and the node is kept`, async () => {
      expect(await read(fileWith(7))).to.deep.include({ format, warnings: [] });
      const { warnings, nodes } = await read(fileWith('n/a'));
      const name = { flowy: 'Block a', 'json-canvas': 'A' }[format] ?? 'a';
      expect([warnings, nodes.length]).to.eql([[`Not kept: a position that is not a number ("${name}").`], 1]);
    });
  }
});
