import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { authored } from '../../../src/formats/common/colors.js';
import { parseDiagram } from '../../../src/model.js';
import { HOSTILE, hostileDiagram, needing, pairsOf, PLAN, read, run } from '../../support/formats.js';

const READABLE = ['flow', 'xyflow', 'json-canvas', 'mermaid', 'drawio', 'dot', 'csv'];
const again = async (diagram, format) => read(await writeDiagram(diagram, format));
const labelsOf = (records) => records.map(({ label }) => label);

describe('writeDiagram', () => {
  it('writes our own format whole', async () => {
    expect((await again(PLAN, 'flow')).diagram).to.eql(parseDiagram(PLAN));
  });

  for (const format of READABLE) {
    it(`keeps labels as text in ${format}`, async () => {
      const reading = await again(hostileDiagram(), format);
      expect([reading.format, labelsOf(reading.nodes), labelsOf(reading.edges)]).to.eql([format, HOSTILE, HOSTILE]);
    });

    it(`keeps any ids and labels joined up in ${format}`, async () => {
      const word = fc.oneof(
        fc.constantFrom('0', '1', 'end', 'x', '__proto__', 'a "b"', '-1', "'=a"),
        fc
          .string({ minLength: 1 })
          .map((text) => text.replace(/ +/g, ' ').trim())
          .filter(Boolean),
      );
      await fc.assert(
        fc.asyncProperty(fc.uniqueArray(word, { minLength: 2, maxLength: 2 }), word, async ([a, b], label) => {
          const nodes = [
            { id: a, label, x: 0, y: 0 },
            { id: b, label: 'B', x: 500, y: 0 },
          ];
          const { node, edges } = await again({ nodes, edges: [{ source: a, target: b, label }] }, format);
          expect(edges.map((edge) => [node[edge.source].label, edge.label, node[edge.target].label])).to.eql([
            [label, label, 'B'],
          ]);
        }),
        { seed: 8, numRuns: 150 },
      );
    });
  }

  for (const format of READABLE.slice(1, -1)) {
    it(`keeps groups, colours and arrowheads in ${format}`, async () => {
      const reading = await again(PLAN, format);
      const { node, edges } = reading;
      const color = node.start.color ?? authored(node.start.borderColor);
      expect([node.ask.parent, node.box.group, node.box.label, color]).to.eql(['box', true, 'Checks', '#2fa968']);
      expect(pairsOf(reading)).to.eql(['start>ask', 'ask>db', 'start>box']);
      expect([authored(edges[1].color), edges[1].markerEnd, edges[2].markerEnd]).to.eql(['#e5484d', undefined, 'none']);
      if (format !== 'mermaid') expect([node.db.x + node.box.x, node.db.y + node.box.y]).to.eql([480, 60]);
      if (format !== 'json-canvas') expect(edges[1].stroke).to.equal('dashed');
      if (!/json|xyflow/.test(format)) expect([node.ask.shape, node.db.shape]).to.eql(['decision', 'database']);
    });
  }

  it('lays out what has no place, for a format that needs places', async () => {
    const { node } = await again((await read('graph TB\na --> b')).diagram, 'drawio');
    expect(node.b.y).to.be.above(node.a.y + node.a.height);
  });

  it('keeps loose ends and bends where it can, and says what it leaves out', async () => {
    const diagram = {
      nodes: [{ id: 'a', x: 0, y: 0, rotation: 10 }],
      edges: [{ id: 'e', source: 'a', targetPoint: { x: 300, y: 200 }, waypoints: [{ x: 250, y: 20 }] }],
    };
    expect((await again(diagram, 'drawio')).edges[0]).to.deep.include(diagram.edges[0]);
    const warnings = [];
    await writeDiagram(diagram, 'mermaid', { onWarning: (warning) => warnings.push(warning) });
    expect(warnings.slice(0, 2)).to.eql([
      'Not written: an edge that does not end on two nodes ("a → …").',
      'Not written: positions, rotation and the routes of edges.',
    ]);
  });

  it("says that markup cannot hold an app's own annotation", async () => {
    const warnings = [];
    for (const annotation of [true, 'see p. 3'])
      await writeDiagram({ nodes: [{ id: 'a', annotation }] }, 'html', { onWarning: (text) => warnings.push(text) });
    expect(warnings).to.eql(["Not written: a node's annotation that is not true."]);
  });

  it('writes no cell that a spreadsheet would run', async () => {
    const nodes = ['=1+1', '+A1', '-A1', '@SUM(A1)', ' =A1', '\t=A1', '-5'].map((id) => ({ id }));
    const cells = (await writeDiagram({ nodes }, 'csv'))
      .trim()
      .split('\r\n')
      .slice(1)
      .map((row) => row.split(',')[0]);
    expect(cells).to.eql([...nodes.slice(0, -1).map(({ id }) => `"'${id}"`), '-5']);
  });

  it('writes DOT that Graphviz draws with the same words and clusters', needing('dot'), async () => {
    const drawn = async (diagram) => JSON.parse(run('dot', ['-Tjson'], await writeDiagram(diagram, 'dot')));
    const wordsOf = ({ _ldraw_ }) => _ldraw_.flatMap(({ text }) => text ?? []).join('\n');
    const { objects, edges } = await drawn(hostileDiagram());
    expect([objects.map(wordsOf), edges.map(wordsOf)]).to.eql([HOSTILE, HOSTILE]);
    const [cluster, ...nodes] = (await drawn(PLAN)).objects;
    expect([wordsOf(cluster), cluster.nodes.length, nodes.map(({ shape }) => shape)]).to.eql([
      'Checks',
      2,
      ['oval', 'diamond', 'cylinder'],
    ]);
  });
});
