// Files with several pages: reading all of them, and writing or drawing one or all.
import { expect } from 'chai';
import { deflateSync } from 'fflate';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { registerFormat, writeDiagram } from '../../../src/formats.js';
import { toSvg } from '../../../src/image.js';
import { pairsOf, read, refusal } from '../../support/formats.js';

const SAMPLES = '../shared/data/imports';
const ALL = { page: 'all' };
const vertex = (id, label, link = '') =>
  `<object id="${id}" label="${label}" ${link && `link="${link}"`}><mxCell vertex="1" parent="1"><mxGeometry x="10" y="20" width="90" height="40" as="geometry"/></mxCell></object>`;
const edge = (id, ends) => `<mxCell id="${id}" edge="1" parent="1" ${ends}/>`;
const model = (...cells) =>
  `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.join('')}</root></mxGraphModel>`;
const packed = (xml) => Buffer.from(deflateSync(Buffer.from(xml))).toString('base64');
const page = (id, name, content = '') => `<diagram id="${id}" name="${name}">${content}</diagram>`;
const file = (...pages) => `<mxfile>${pages.join('')}</mxfile>`;
const PAIR = edge('e', 'source="a" target="b"');
const FILE = file(
  page('top', 'Town', model(vertex('a', 'Mill', 'data:page/id,in'), vertex('b', 'Shop', 'https://example.com/'), PAIR)),
  page('none', 'all'),
  page(
    'in',
    'Mill',
    packed(
      model(
        vertex('a', 'Wheel', 'data:page/id,top'),
        vertex('b', 'Stone', 'data:page/id,gone'),
        PAIR,
        edge('free', ''),
      ),
    ),
  ),
);
const BOOK = {
  meta: { firstPage: { id: 'one', label: 'Front' } },
  nodes: [
    { id: 'a', label: 'Door', x: 0, y: 0, href: '#two' },
    { id: 'web', label: 'Help', x: 0, y: 90, href: 'https://example.com/' },
    { id: 'two', label: 'Back', page: true },
    { id: 'b', label: 'Yard', parent: 'two', x: 0, y: 0, href: '#a' },
    { id: 'c', label: 'Shed', parent: 'two', x: 200, y: 0, href: '#one' },
  ],
  edges: [{ id: 'path', source: 'b', target: 'c' }],
};
const outline = ({ nodes }) => nodes.map(({ id, parent, page, href }) => [id, page ?? parent, href]);

async function written(diagram, format, options = {}) {
  const warnings = [];
  return {
    text: await writeDiagram(diagram, format, { ...options, onWarning: (each) => warnings.push(each) }),
    warnings,
  };
}

/** Without what is kept of a draw.io file. */
const namesIn = (meta) => JSON.parse(JSON.stringify(meta, (key, value) => (key === 'drawio' ? undefined : value)));

describe('reading all pages', () => {
  it('gives one document, with unique ids, empty pages and links', async () => {
    const all = await read(FILE, ALL);
    expect([all.pages, namesIn(all.meta), all.warnings]).to.eql([
      ['Town', 'all', 'Mill'],
      { firstPage: { id: 'top', label: 'Town' } },
      [],
    ]);
    expect(outline(all)).to.eql([
      ['a', undefined, '#in'],
      ['b', undefined, 'https://example.com/'],
      ['none', true, undefined],
      ['in', true, undefined],
      ['a-2', 'in', '#top'],
      ['b-2', 'in', undefined],
    ]);
    expect(all.node['b-2'].data).to.eql({ link: 'data:page/id,gone' });
    expect(pairsOf(all).slice(0, 2)).to.eql(['a>b', 'a-2>b-2']);
    expect(all.edges[2]).to.include({ id: 'free', parent: 'in' });
  });

  it('leaves the default and a numbered page as they were', async () => {
    const first = await read(FILE);
    expect([first.nodes.length, namesIn(first.meta), first.node.a.href]).to.eql([2, { firstPage: {} }, undefined]);
    expect(first.warnings.join()).to.contain('Only the first of 3 pages');
    expect((await read(FILE, { page: 1 })).nodes).to.eql([]);
    expect((await read(FILE, { page: 2 })).node.a.label).to.equal('Wheel');
  });

  it('does not join an edge to a node of another page that has the id of its missing end', async () => {
    const all = await read(
      file(page('p', 'P', model(vertex('b', 'B'))), page('p', 'Q', model(vertex('a', 'A'), PAIR))),
      ALL,
    );
    expect([all.node.a.parent, all.node[all.edges[0].target]]).to.eql(['p-2', undefined]);
  });

  it('lays out each further page in its own direction, and names a block that it cannot read', async () => {
    const blocks = [
      'flowchart TD\na --> b',
      'sequenceDiagram\na->>b: hi',
      '---\ntitle: Across\n---\nflowchart LR\na --> b',
    ];
    const all = await read(blocks.map((text) => `\`\`\`mermaid\n${text}\n\`\`\``).join('\n\n'), ALL);
    expect([all.pages, all.meta.layout.direction]).to.eql([['Block 1', 'Across'], 'down']);
    expect(all.warnings.join()).to.match(/^The page "Block 2" was left out\./);
    expect(all.node['b-2'].y).to.equal(all.node['a-2'].y);
    expect(all.node['b-2'].x).to.be.above(all.node['a-2'].x + 50);
  });

  it('reads the pages of DOT, of Drawflow and of an app’s format, and a file that has none', async () => {
    registerFormat('leaves', { read: (_, { choosePage }) => ({ nodes: [{ id: 'n', x: choosePage(['A', 'B']) }] }) });
    const modules = { drawflow: { A: { data: { 1: { pos_x: 0 } } }, B: { data: { 1: { pos_x: 0 } } } } };
    for (const [input, format] of [['graph A { n } graph B { n }'], [modules], ['any', 'leaves']]) {
      const { pages, nodes } = await read(input, { ...ALL, format });
      expect([pages, nodes.map(({ parent }) => parent)]).to.eql([
        ['A', 'B'],
        [undefined, undefined, 'page-2'],
      ]);
    }
    expect((await read('from,to\na,b', ALL)).diagram).to.eql((await read('from,to\na,b')).diagram);
  });

  it('counts the limits over all pages', async () => {
    const large = page('p', 'P', packed(model() + ' '.repeat(33 * 1024 * 1024)));
    expect((await refusal(read(file(large, large), ALL))).code).to.equal('too-large');
    expect((await refusal(read(file(page('p', 'P', 'AAAA')), ALL))).message).to.contain('damaged');
  });

  it('reads our own JSON whole, or the page that is asked for', async () => {
    for (const options of [undefined, ALL]) expect((await read(BOOK, options)).diagram).to.deep.include(BOOK);
    for (const wanted of [1, 'Back', 'two'])
      expect(outline(await read(BOOK, { page: wanted }))).to.eql([
        ['b', undefined, '#a'],
        ['c', undefined, '#one'],
      ]);
    expect((await read(BOOK, { page: 0 })).nodes).to.have.length(2);
    expect((await refusal(read(BOOK, { page: 2 }))).message).to.contain('"Front", "Back"');
  });
});

describe('writing pages', () => {
  it('gives draw.io all of them, with their links', async () => {
    for (const diagram of [BOOK, (await read(FILE, ALL)).diagram]) {
      const { text, warnings } = await written(diagram, 'drawio');
      const back = await read(text, ALL);
      expect([outline(back), namesIn(back.meta), pairsOf(back), warnings]).to.eql([
        outline(diagram),
        namesIn(diagram.meta),
        pairsOf(diagram),
        [],
      ]);
    }
  });

  it('gives a format with no pages one, and says which it leaves out', async () => {
    registerFormat('labels', { write: ({ nodes }) => nodes.map(({ label }) => label).join() });
    for (const format of ['mermaid', 'dot', 'csv', 'json-canvas', 'xyflow', 'labels']) {
      const [first, second] = [await written(BOOK, format), await written(BOOK, format, { page: 'two' })];
      expect(first.text, format)
        .to.contain('Door')
        .and.not.match(/Back|Yard/);
      expect(second.text, format)
        .to.contain('Yard')
        .and.not.match(/Back|Door|two/);
      expect(second.warnings[0]).to.equal('This format holds one page, so it has only "Back". Left out: "Front".');
    }
    expect((await refusal(written(BOOK, 'dot', { page: 'Side' }))).code).to.equal('unknown-page');
  });

  it('says that it leaves out an edge between pages', async () => {
    const crossed = { ...BOOK, edges: [{ id: 'across', source: 'a', target: 'b' }] };
    for (const format of ['drawio', 'dot'])
      expect((await written(crossed, format)).warnings.join()).to.contain('an edge between two pages ("Door → Yard")');
  });

  it('draws one, without the links that would lead nowhere', async () => {
    const warnings = [];
    const draw = (options) => toSvg(BOOK, { ...options, onWarning: (each) => warnings.push(each) });
    const first = await draw();
    expect([first.match(/href="[^"]*"/g), /Yard|Back/.test(first)]).to.eql([['href="https://example.com/"'], false]);
    for (const options of [{ page: 1 }, { page: 'Back' }, { only: ['b'] }])
      expect(await draw(options))
        .to.contain('Yard')
        .and.not.match(/Door|href=/);
    expect(warnings).to.eql(['A picture holds one page, so it has only "Front". Left out: "Back".']);
  });
});

it(
  'keeps the four linked pages of a real file',
  { skip: !existsSync(SAMPLES) && 'the sample files are not here' },
  async () => {
    const all = await read(readFileSync(`${SAMPLES}/drawio/c4.drawio`), ALL);
    const back = await read((await written(all.diagram, 'drawio')).text, ALL);
    expect(back.pages).to.eql(['C4 Context', 'C4 Container', 'C4 Component', 'C4 Class']);
    expect(back.nodes.flatMap(({ href }) => (href?.[0] === '#' ? back.node[href.slice(1)].label : []))).to.eql(
      back.pages.slice(1),
    );
    expect(outline(back)).to.have.deep.members(outline(all));
    expect(pairsOf(back)).to.eql(pairsOf(all));
  },
);
