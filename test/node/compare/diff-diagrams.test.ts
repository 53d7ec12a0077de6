import { expect } from 'chai';
import { describe, it } from 'node:test';
import { overlaps } from '../../../src/core/geometry/box.js';
import { stillScene } from '../../../src/formats/common/still-scene.js';
import { readDiagram, writeDiagram } from '../../../src/formats.js';
import { outlineOf } from '../../../src/image/page/outline.js';
import { diffDiagrams } from '../../../src/model.js';

const read = async (text, options?) => (await readDiagram(text, options)).diagram;
const diffOf = async (before, after, options?) => diffDiagrams(await read(before, options), await read(after, options));
const wordsOf = ({ summary }) => summary.map(({ mark, text }) => `${mark} ${text}`);
const words = async (before, after, options?) => wordsOf(await diffOf(before, after, options));
const nodeIn = ({ diagram }, label) => diagram.nodes.find((node) => node.label === label);
const at = (id, x, y, more?) => ({ id, label: id, x, y, width: 100, height: 50, ...more });

describe('diffDiagrams matches as a person would', () => {
  const SAME = {
    'lines in another order': ['graph LR\na-->|1|b\na-->|2|b\nb-->c', 'graph LR\nb-->c\na-->|2|b\na-->|1|b'],
    'other ids for the same labels': ['graph LR\na[One]-->b[Two]', 'graph LR\nx[One]-->y[Two]'],
    'a relation written from its other end': ['classDiagram\nA "1" <|-- B', 'classDiagram\nB --|> "1" A'],
    'an undirected edge turned round': ['graph { a -- b }', 'graph { b -- a }'],
    'members in another order': ['classDiagram\nA: +x\nA: +y', 'classDiagram\nA: +y\nA: +x'],
    'another direction, and a link that only steers': ['graph LR\na-->b\nc', 'graph TD\na-->b\nb~~~c'],
    'other spaces and line breaks': ['graph LR\na[One two three]', 'graph LR\na[One\u00a0two<br>three]'],
    'two formats': ['graph LR\na-->b', 'from,to\na,b'],
  };
  for (const [name, [before, after]] of Object.entries(SAME))
    it(`finds nothing in ${name}`, async () => {
      const diff = await diffOf(before, after);
      expect([diff.summary, diff.diagram]).to.eql([[], await read(after)]);
    });

  const CASES = {
    'a parallel edge that is inserted first': [
      'digraph { a -> b [label=x]; a -> b [label=y] }',
      'digraph { a -> b [label=w]; a -> b [label=x]; a -> b [label=y] }',
      ['added Edge “w” from “a” to “b”'],
    ],
    'a first rounded box, which squares the others': ['graph LR\na', 'graph LR\na\nb(b)', ['added “b”']],
    'steps that are lettered anew': [
      'graph LR\nA[Pay]-->B[Pack]-->C[Ship]',
      'graph LR\nA[Order]-->B[Pay]-->C[Pack]-->D[Ship]',
      ['added “Order”', 'added Edge from “Order” to “Pay”'],
    ],
    'labels that change places': [
      'graph LR\ns-->a[One]-->b[Two]-->e',
      'graph LR\ns-->a[Two]-->b[One]-->e',
      ['changed “Two”: was “One”', 'changed “One”: was “Two”'],
    ],
    'an edge that goes to another node of the same label': [
      'graph LR\ns-->a[Server]\nb[Server]',
      'graph LR\na[Server]\ns-->b[Server]',
      ['added Edge from “s” to “Server”', 'removed Edge from “s” to “Server”'],
    ],
    'a turned arrow': ['graph LR\na-->b', 'graph LR\nb-->a', ['changed Edge from “b” to “a”: ran the other way']],
    'a note before a reworded one': [
      'stateDiagram\nA-->B\nnote right of B: old',
      'stateDiagram\nA-->B\nnote right of A: first\nnote right of B: new',
      ['added “first”', 'changed “new”: was “old”', 'added Edge from “A” to “first”'],
    ],
    'a renamed state with its own start': [
      'stateDiagram\nstate On {\n[*]-->A\nA-->[*]\n}',
      'stateDiagram\nstate Running {\n[*]-->A\nA-->[*]\n}',
      ['changed Group “Running”: was “On”'],
    ],
    'a subgraph with no id before a retitled one': [
      'graph LR\nsubgraph Old name\na\nend',
      'graph LR\nsubgraph One more\nb\nend\nsubgraph New title\na\nend',
      ['added “b”', 'added Group “One more”', 'changed Group “New title”: was “Old name”'],
    ],
    'a branch of a mind map, which shifts colours and repeated names': [
      'mindmap\n R\n  B\n   Notes',
      'mindmap\n R\n  A\n   Notes\n  B\n   Notes',
      ['added “A”', 'added “Notes”', 'added Edge from “R” to “A”', 'added Edge from “A” to “Notes”'],
    ],
    'a node that joins a group': [
      'graph LR\nsubgraph g\na\nend\nb',
      'graph LR\nsubgraph g\na\nb\nend',
      ['changed “b”: was in no group'],
    ],
  };
  for (const [name, [before, after, expected]] of Object.entries(CASES))
    it(`finds only ${name}`, async () => expect(await words(before, after)).to.have.members(expected));

  it("reports a move apart, and passes over draw.io's own cells", async () => {
    const file = (x) =>
      writeDiagram({ nodes: [at('a', 0, 0), at('b', x, 0)], edges: [{ source: 'a', target: 'b' }] }, 'drawio');
    const diff = await diffOf(await file(200), await file(300));
    expect([diff.summary, diff.nodes.moved.map(({ after }) => after.id)]).to.eql([[], ['b']]);
  });

  it('names the fields that differ', () => {
    const { nodes } = diffDiagrams(
      { nodes: [at('a', 0, 0, { data: { n: 1 } })] },
      { nodes: [at('a', 9, 9, { label: 'A', data: { n: 2 } })] },
    );
    expect(nodes.changed.map(({ before, after, fields }) => [before.label, after.label, fields])).to.eql([
      ['a', 'A', ['data', 'label']],
    ]);
  });
});

describe('the merged diagram', () => {
  it('tells the marks apart with no colour, and keeps colour for them', async () => {
    const diff = await diffOf('graph LR\nk-->a[Old]\nk-->r', 'graph LR\nk-->a[New]\nk-.->n\nstyle k fill:#0f0');
    const marked = ['+ n', '− r', '~ New'].map((label) => nodeIn(diff, label));
    expect(marked.map(({ stroke }) => stroke)).to.eql([undefined, 'dashed', 'dotted']);
    expect(marked[2].description).to.equal('was “Old”');
    const [removed, kept, added] = diff.diagram.edges;
    expect([removed.stroke, kept.labels, added.stroke]).to.eql(['dashed', undefined, 'dotted']);
    expect(added.labels[0].marker.d).not.to.equal(removed.labels[0].marker.d);
    const { diagram } = diffDiagrams(
      { nodes: [{ id: 'k', fill: 'lime' }] },
      { nodes: [{ id: 'k', fill: 'lime' }, { id: 'n' }] },
    );
    expect(diagram.nodes[0].fill).to.equal('#dbdbdb');
  });

  it('is read out with words in place of the signs', async () => {
    const [{ text }] = outlineOf((await diffOf('graph LR\nk-->gone', 'graph LR\nk-->|yes|fresh')).diagram);
    expect(text).to.contain('Added edge').and.contain('gone (removed)').and.not.match(/[+−~]/);
  });

  it('marks a class row by row', async () => {
    const diff = await diffOf(
      'classDiagram\nA: int age\nA: fax\nA: go()',
      'classDiagram\nA: name\nA: float age\nA: go()',
    );
    expect(nodeIn(diff, '~ A').rows.map(({ cells }) => cells.join('|'))).to.eql([
      '+|name',
      '~|float age',
      'was|int age',
      '−|fax',
      '|go()',
    ]);
  });

  it('keeps removed nodes in their removed group, whose id another has taken', async () => {
    const diff = await diffOf('graph LR\nsubgraph Old one\na\nend', 'graph LR\nsubgraph The next\nb\nend');
    expect([nodeIn(diff, '− a').parent, nodeIn(diff, '+ b').parent]).to.eql([
      nodeIn(diff, '− Old one').id,
      nodeIn(diff, '+ The next').id,
    ]);
  });

  it('keeps the port and the row that a removed edge ends on', () => {
    const edges = [{ source: 'a', sourcePort: 'out', target: 't', targetPort: 'row-1' }];
    const table = (text) => ({ id: 't', rows: [{ name: 'row-1', cells: [text] }] });
    const diff = diffDiagrams(
      { nodes: [{ id: 'a', ports: [{ name: 'out', label: 'Out' }] }, table('old')], edges },
      { nodes: [{ id: 'a' }, table('new')] },
    );
    const {
      nodes: [a, t],
      edges: [edge],
    } = diff.diagram;
    expect(a.ports).to.eql([{ name: 'out', label: '− Out' }]);
    expect(t.rows.find(({ name }) => name === edge.targetPort).cells).to.eql(['−', 'old']);
  });

  it('keeps a removed lane in its place in the pool', () => {
    const pool = (...lanes) => ({
      nodes: [
        { id: 'p', group: true, stack: 'rows' },
        ...lanes.map((id) => ({ id, label: id, group: true, parent: 'p' })),
      ],
    });
    expect(
      diffDiagrams(pool(...'abcd'), pool(...'ad'))
        .diagram.nodes.map(({ id }) => id)
        .join(''),
    ).to.equal('pabcd');
  });

  it('keeps a removed first page, and matches the page that is first now', async () => {
    const diff = await diffOf('graph One { a } graph Two { a -- b }', 'graph Two { a -- b } graph Three { }', {
      page: 'all',
    });
    expect(wordsOf(diff)).to.have.members(['added Page “Three”', 'removed Page “One”', 'removed “a”']);
    expect(nodeIn(diff, '− a').parent).to.equal(nodeIn(diff, '− One').id);
  });

  it('marks a collapsed group that hides a difference', () => {
    const version = (label) => ({
      nodes: [
        { id: 'g', label: 'G', group: true, collapsed: true },
        { id: 'a', parent: 'g', label },
      ],
    });
    expect(nodeIn(diffDiagrams(version('x'), version('y')), '~ G').description).to.equal('changed inside');
  });

  it('moves removed nodes out from under new ones, and nothing else', async () => {
    const before = { nodes: [at('kept', 0, 80), at('gone', 0, 0), at('also', 130, 0), at('clear', 600, 0)] };
    const after = { nodes: [at('kept', 0, 80), at('new', 10, 0), at('next', 130, 0)] };
    const boxes = [...(await stillScene(diffDiagrams(before, after).diagram)).nodes.values()];
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b))).map(({ id }) => id)).to.eql([]);
    for (const { id, x, y } of [...after.nodes, before.nodes[3]])
      expect(boxes.find((box) => box.id === id)).to.include({ x, y });
  });
});
