import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { Graph } from '../../../src/model.js';
import { read, refusal } from '../../support/formats.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const zipOf = (name) => zipSync({ '[Content_Types].xml': strToU8('<Types/>'), [name]: strToU8('<a/>') });

const JSON_FILES = [
  ['Jupyter notebook', { cells: [], metadata: {}, nbformat: 4 }],
  ['Jupyter notebook', { cells: [{ id: 'c1', cell_type: 'code', source: ['1 + 1'] }] }],
  ['library of shapes for Excalidraw', { type: 'excalidrawlib', libraryItems: [] }],
  ['tldraw', { tldrawFileFormatVersion: 1, schema: {}, records: [] }],
  ['GeoJSON', { type: 'FeatureCollection', features: [] }],
  ['glTF', { asset: { version: '2.0' }, nodes: [{ mesh: 0 }] }],
  ['package.json', { name: 'shop', version: '1.0.0', scripts: {} }],
  ['package-lock.json', { name: 'shop', lockfileVersion: 3 }],
  ['nothing in it', {}],
  ['it is a list', []],
  ['it is a list', [{ name: 'Ada' }]],
  ['"version", "projects"', { version: 1, projects: {} }],
  ['"version", "routes"', { version: 2, routes: [] }],
  ['"meta"', { meta: { title: 'Report' } }],
  ['"time", "blocks"', { time: 1, blocks: [{ type: 'paragraph', data: { text: 'Hello' } }] }],
  ['"blocks", "entityMap"', { blocks: [], entityMap: {} }],
  ['"type", "children"', { type: 'root', children: [] }],
  ['"cells"', { cells: [{ row: 1, value: 2 }] }],
  ['"drawflow"', { drawflow: { theme: 'dark' } }],
];

describe('a file that is no diagram', () => {
  for (const [words, json] of JSON_FILES) {
    it(`is refused with ${words}, short or long`, async () => {
      const text = JSON.stringify(json);
      for (const input of [json, text, text.padEnd(1_100_000)])
        expect(await refusal(read(input)))
          .to.include({ code: 'invalid-diagram' })
          .and.have.property('message')
          .that.contains(words);
    });
  }

  for (const [words, input] of [
    ['GEXF', '<gexf><graph/></gexf>'],
    ['SVG picture', '<svg xmlns="http://www.w3.org/2000/svg"><text>&nbsp;</text></svg>'],
    ['"<invoice>"', '<?xml version="1.0"?><invoice/>'],
    ['"<invoice>"', '<mxfile><diagram>%3Cinvoice%2F%3E</diagram></mxfile>'],
    ['no cells, but "<zoom_level>"', '<diagram program="other"><zoom_level>10</zoom_level></diagram>'],
    ['no cells, but "<a>"', '<mxGraphModel><root><a/></root></mxGraphModel>'],
    ['no pages', '<mxfile/>'],
    ['library of shapes', '<mxlibrary>[]</mxlibrary>'],
    ['PlantUML', '@startuml\nAda -> Bob\n@enduml'],
    ['JSON with a comment', '// Saved today\n{ "nodes": [] }'],
    ['Line 2: it has a NUL', 'source,target\na\0,b'],
    ['Rich Text', '{\\rtf1\\ansi Hello}'],
    ['a list in JSON', '["a", "b"]'],
    ['text with no diagram', 'Dear Ada,\n\nThank you, and see you soon.\nBob'],
    ['text with no diagram', '# Shop\n\n```sh\nnpm start\n```'],
    ['text with no diagram', '// Joins two.\nconst { id, source, target } = edge;\njoin(source, target);'],
    ['text with no diagram', 'Fill in the fields\nfrom, to\nand then sign it.\nThank you.'],
    ['No row has a "source"', 'source,target,note\n,,late'],
    ['PDF', bytes('%PDF-1.7\n%\xE2\xE3')],
    ['GIF', bytes('GIF89a\x01\0\x01\0')],
    ['WebP', bytes('RIFF\x10\0\0\0WEBPVP8 ')],
    ['older Office file', bytes('\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1')],
    ['Visio', zipOf('visio/document.xml')],
    ['Excel', zipOf('xl/workbook.xml')],
    ['Word', zipOf('word/document.xml')],
    ['zip archive', zipOf('plan.drawio')],
    ['gzip', gzipSync('graph LR')],
  ])
    it(`is refused with ${words}`, async () => void expect((await refusal(read(input))).message).to.contain(words));

  it('is refused when a format is given too', async () => {
    for (const format of ['flow', 'xyflow', 'x6', 'jointjs', 'drawflow', 'flowy', 'elk', 'json-canvas'])
      expect((await refusal(read({ title: 'Report' }, { format }))).message, format).to.contain('is not a diagram');
  });
});

describe('an empty diagram', () => {
  for (const [format, input, options] of [
    ['flow', '{"nodes":[]}'],
    ['flow', '{"edges":[]}'],
    ['flow', new Graph({}).toJSON()],
    ['jointjs', '{"cells":[]}'],
    ['drawflow', '{"drawflow":{"Home":{"data":{}}}}'],
    ['flowy', '{"html":"","blockarr":[],"blocks":[]}'],
    ['elk', '{"id":"root","children":[]}'],
    ['json-canvas', '{}', { format: 'json-canvas' }],
    ['mermaid', 'flowchart LR'],
    ['dot', 'digraph {}'],
    ['drawio', '<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/></root></mxGraphModel>'],
    ['csv', 'source,target'],
  ])
    it(`opens as ${format}`, async () =>
      void expect(await read(input, options)).to.deep.include({ format, nodes: [] }));
});

it('opens a saved document whatever other fields it carries, short or long', async () => {
  for (const [, extras] of JSON_FILES.filter(([, json]) => !Array.isArray(json))) {
    const saved = new Graph({ ...extras, version: 1, nodes: [{ id: 'a' }] }).toJSON();
    const text = JSON.stringify(saved);
    for (const input of [text, text.padEnd(1_100_000)]) expect((await read(input)).diagram).to.eql(saved);
  }
});
