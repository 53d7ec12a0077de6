import { expect } from 'chai';
import { describe, it } from 'node:test';
import { detectFormat, listFormats, readDiagram, registerFormat, writeDiagram } from '../../../src/formats.js';
import { FlowError } from '../../../src/model.js';

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It was not refused.'),
    (error) => (expect(error).to.be.instanceOf(FlowError), `${error.code}: ${error.message}`),
  );
/** Registers a format whose files begin with its name. */
const add = (name, members) => registerFormat(name, { detect: (text) => text.startsWith(name), ...members });

add('pairs', {
  read(text, { warn }) {
    const edges = [...text.matchAll(/^(\w+) (\w+)$/gm)].map(([, source, target]) => ({ source, target }));
    if (text.includes('#')) warn('Not kept: comments.');
    return { nodes: [...new Set(edges.flatMap(Object.values))].map((id) => ({ id })), edges };
  },
  write({ nodes, edges }, { warn }) {
    if (nodes.some(({ label }) => label)) warn('Not written: labels.');
    return ['pairs', ...edges.map(({ source, target }) => `${source} ${target}`)].join('\n');
  },
});

describe('a registered format', () => {
  it('is told from the content, read with its warnings, laid out and written', async () => {
    const { diagram, format, warnings } = await readDiagram(Buffer.from('\uFEFFpairs\r\na b\r\n# c\r\n'));
    expect([format, warnings, diagram.nodes]).to.eql(['pairs', ['Not kept: comments.'], [{ id: 'a' }, { id: 'b' }]]);
    expect(diagram.meta).to.eql({ layout: { algorithm: 'flow' } });
    diagram.nodes[0].label = 'A';
    const told = [];
    expect(await writeDiagram(diagram, 'pairs', { onWarning: (each) => told.push(each) })).to.equal('pairs\na b');
    expect(told).to.eql(['Not written: labels.']);
  });

  it('is read by name, and from a block of Markdown', async () => {
    expect((await readDiagram('a b', { format: 'pairs' })).diagram.edges).to.have.length(1);
    expect((await readDiagram('# Plan\n```pairs\na b\n```\n')).format).to.equal('pairs');
  });

  it("comes before the kit's own, for JSON that looks like theirs", async () => {
    registerFormat('links', {
      detect: (text) => text.includes('"links"'),
      read: (text) => ({ nodes: JSON.parse(text).nodes, edges: JSON.parse(text).links }),
    });
    const { format, diagram } = await readDiagram({ nodes: [{ id: 'a' }], links: [{ source: 'a', target: 'a' }] });
    expect([format, diagram.edges.length]).to.eql(['links', 1]);
    expect((await readDiagram({ nodes: [{ id: 'a' }] })).format).to.equal('flow');
  });

  it('may have pages', async () => {
    add('book', { read: (_, { choosePage }) => ({ nodes: [{ id: `page ${choosePage(['One', 'Two'])}` }] }) });
    const { diagram, pages } = await readDiagram('book', { page: 'Two' });
    expect([diagram.nodes[0].id, pages]).to.eql(['page 1', ['One', 'Two']]);
    expect(await failureOf(readDiagram('book', { page: 2 }))).to.match(/^unknown-page/);
  });

  it('has what it reads checked as any document is', async () => {
    let result;
    add('raw', { read: async () => result });
    result = { nodes: [{ id: 'a', x: 'left', y: 1 }, { id: 'a' }] };
    const { diagram, warnings } = await readDiagram('raw');
    expect([diagram.nodes[0].invalid, warnings.length, diagram.meta]).to.eql([{ x: 'left' }, 2, undefined]);
    const data = {};
    data.self = data;
    for (const [bad, code] of [
      [{ nodes: Array(500_001).fill({}) }, 'too-large'],
      [{ nodes: [{ id: 'a', data }] }, 'too-deep'],
      [undefined, 'invalid-diagram'],
    ]) {
      result = bad;
      expect(await failureOf(readDiagram('raw'))).to.match(new RegExp(`^${code}`));
    }
  });

  it('is named when its reader or its writer fails', async () => {
    add('faulty', { read: () => JSON.parse('{'), write: () => undefined });
    expect(await failureOf(readDiagram('faulty'))).to.match(/^invalid-diagram: .* as faulty: .*JSON/);
    expect(await failureOf(writeDiagram({}, 'faulty'))).to.match(/^write-failed: .* as faulty: .*not text/);
    expect(await failureOf(writeDiagram({}, 'book'))).to.match(/^unknown-format: .*pairs/);
  });

  it('keeps no other file from opening when its detect throws, and says so', async () => {
    const format = { detect: (text) => JSON.parse(text).mine, read: () => ({}) };
    registerFormat('careless', format);
    const { diagram, warnings } = await readDiagram('graph LR; a --> b');
    expect(diagram.nodes).to.have.length(2);
    expect(warnings.join()).to.contain('"careless" was skipped');
    expect(await failureOf(readDiagram('Some words'))).to.contain('"careless" was skipped');
    registerFormat('careless', { ...format, detect: () => false }, { overwrite: true });
  });

  it('is listed after the built-in ones', () => {
    const all = listFormats();
    expect(all[0]).to.include({ name: 'flow', extension: '.json', canRead: true, canWrite: true });
    expect(all.find(({ name }) => name === 'book')).to.include({ extension: '.book', canWrite: false });
  });
});

describe('registerFormat', () => {
  it('refuses a taken name, unless told to overwrite', async () => {
    const write = () => 'mine';
    for (const name of ['pairs', 'html']) expect(() => registerFormat(name, { write })).to.throw(/exists already/);
    registerFormat('html', { write }, { overwrite: true });
    expect(await writeDiagram({}, 'html')).to.equal('mine');
  });

  it('refuses what is no format', () => {
    for (const [name, format] of [['a'], ['a', {}], ['a', { read: 'yes' }], ['', { write: String }]])
      expect(() => registerFormat(name, format)).to.throw(TypeError);
  });
});

describe('detectFormat', () => {
  it('knows each sign, and none in prose or in other JSON', () => {
    const signs = {
      pairs: 'pairs',
      'graph LR\r\na': 'mermaid',
      'See:\n```dot\ndigraph {}\n```': 'dot',
      'from,to\na,b': 'csv',
      '{"cells":[]}': 'jointjs',
      '{"nodes":[]}': 'flow',
      '{"name":"x"}': undefined,
      '{"nodes":': undefined,
      'Some words': undefined,
    };
    expect(Object.keys(signs).map((text) => detectFormat(text))).to.eql(Object.values(signs));
  });
});
