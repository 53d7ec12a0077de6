// Files that must be refused for their size, and the words that the refusal has. `bytes` is how large the long ones are.
import { deflateRawSync } from 'node:zlib';

const RECORDS = 'limit of 500,000';
const JUNK = 'add no node or edge';
const COPIES = 'has its copy';

const list = (length, make, separator = ' ') => Array.from({ length }, (_, index) => make(index)).join(separator);
const names = (length, stem, separator) => list(length, (index) => stem + index, separator);
const model = (cells) =>
  `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells}</root></mxGraphModel>`;
const packed = (xml) => `<mxfile><diagram name="P">${deflateRawSync(xml).toString('base64')}</diagram></mxfile>`;
const bpmn = (content) =>
  `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="p">${content}</process></definitions>`;
const graphml = (content) =>
  `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph>${content}</graph></graphml>`;

export function filesOf(bytes) {
  const junk = (piece, least = 0) => piece.repeat(Math.max(bytes / piece.length, least));
  /** The worst case: only just too many records, each as long as the size allows. `make` is given the padding. */
  const records = (make, separator = ',', count = 500_001) => {
    const room = Math.floor(bytes / count) - make(count, '').length - separator.length;
    const padding = 'x'.repeat(Math.max(room, 0));
    return list(count, (index) => make(index, padding), separator);
  };
  const own = (id, text) => `{"id":"n${id}","x":${id},"y":2,"width":9,"data":{"a":[1,2],"b":{}},"label":"${text}"}`;
  const cell = (id, text) =>
    `<mxCell id="n${id}" value="${text}" vertex="1" parent="1"><mxGeometry x="1" y="2" as="geometry"/></mxCell>`;
  const chart = (id, text) => `n${id}["a${text}"]:::k`;

  return {
    flow: [RECORDS, () => `{"version":1,"nodes":[${records(own)}]}`],
    'flow, tiny records': ['more than the limit', () => `{"nodes":[${junk('{},')}{}]}`],
    xyflow: [
      RECORDS,
      () =>
        `{"nodes":[${records((id, text) => `{"id":"${id}","position":{"x":1,"y":2},"data":{"label":"${text}"}}`)}]}`,
    ],
    x6: [
      RECORDS,
      () => `{"cells":[${records((id, text) => `{"id":"${id}","shape":"rect","x":1,"y":2,"label":"${text}"}`)}]}`,
    ],
    jointjs: [
      RECORDS,
      () =>
        `{"graph":{"cells":[${records((id, text) => `{"id":"${id}","type":"standard.Circle","name":"${text}"}`)}]}}`,
    ],
    drawflow: [
      RECORDS,
      () =>
        `{"drawflow":{"Home":{"data":{${records((id, text) => `"${id}":{"html":"${text}","outputs":{"o":{"connections":[{"node":"1"}]}}}`, ',', 250_001)}}}}}`,
    ],
    flowy: [
      RECORDS,
      () =>
        `{"blocks":[${records((id, text) => `{"id":${id},"parent":${id - 1},"data":[{"name":"label","value":"${text}"}]}`, ',', 250_001)}]}`,
    ],
    elk: [
      RECORDS,
      () =>
        `{"children":[${records((id, text) => `{"id":"g${id}","children":[{"id":"n${id}","labels":[{"text":"${text}"}]}]}`, ',', 250_001)}]}`,
    ],
    'json-canvas': [
      RECORDS,
      () => `{"nodes":[${records((id, text) => `{"id":"${id}","type":"text","text":"${text}","x":1,"y":2}`)}]}`,
    ],
    'JSON, a list of junk': ['not a diagram', () => `[${junk('{"a":1},')}{}]`],
    'JSON, junk in a node': ['10 million', () => `{"nodes":[{"data":[${junk('{},', 10e6)}{}]}]}`],
    'JSON, cut short': ['not valid JSON', () => `{"rows":[${junk('1,', 5.1e6)}`],
    'JSON, brackets': ['nested more than', () => `{"nodes":${junk('[')}`],
    'JSON, many fields': ['not a diagram', () => `{${list(bytes / 13, (id) => `"k${id}":1`, ',')}}`],
    GeoJSON: [
      'GeoJSON',
      () => `{"features":[${junk('{"coordinates":[[1.5,2],[3,4]]},')}{}],"type":"FeatureCollection"}`,
    ],
    'draw.io': [RECORDS, () => model(records(cell, ''))],
    'draw.io, compressed': [
      RECORDS,
      () => packed(encodeURIComponent(model(list(500_001, (id) => `<mxCell id="${id}" vertex="1" parent="1"/>`, '')))),
    ],
    'draw.io, compressed <a/>': [JUNK, () => packed(model(junk('<a/>')))],
    'draw.io, <a/>': [JUNK, () => model(junk('<a/>'))],
    'draw.io, empty cells': [JUNK, () => model(junk('<mxCell/>', 1.3e6))],
    'draw.io, pages': ['100,000 pages', () => `<mxfile>${junk('<diagram/>')}</mxfile>`],
    'draw.io, cut short': ['is not closed', () => model(records(cell, '', 400_000)).slice(0, -30)],
    'draw.io, in an SVG': [
      RECORDS,
      () =>
        `<svg content="${model(list(500_001, (id) => `<mxCell id="${id}" vertex="1" parent="1"/>`, ''))
          .replaceAll('<', '&lt;')
          .replaceAll('"', '&quot;')}"/>`,
    ],
    SVG: ['SVG picture', () => `<svg>😀${junk('<g/>')}</svg>`],
    Mermaid: [RECORDS, () => `graph LR\n${records(chart, '\n')}`],
    'Mermaid, links': [RECORDS, () => `graph LR\n${records((id, text) => `a${id % 9}[A] -->|x${text}| b(B)`, '\n')}`],
    'Mermaid, a & b': [RECORDS, () => `graph LR\n${names(5000, 'a', ' & ')} --> ${names(5000, 'b', ' & ')}`],
    'Mermaid, a shared label': [
      COPIES,
      () => `graph LR\n${names(600, 'a', ' & ')} -->|${'x'.repeat(9000)}| ${names(600, 'b', ' & ')}`,
    ],
    'Mermaid, one node again': [JUNK, () => `graph LR\n${junk('a\n')}`],
    'Mermaid, styles': [JUNK, () => `graph LR\n${junk('style a x\n')}`],
    'Mermaid, subgraphs': [JUNK, () => `graph LR\n${junk('subgraph a\nend\n', 1.3e6)}`],
    'Mermaid, open directives': ['no diagram', () => `${junk('%%{\n')}x`],
    DOT: [
      RECORDS,
      () =>
        `digraph {\n${records((id, text) => `n${id} [shape=box, color=red, width=1, height=2, pos="1,2", style=filled, label="${text}"];`, '\n')}}`,
    ],
    'DOT, edges': [
      RECORDS,
      () => `strict digraph {\n${records((id, text) => `a${id % 999} -> b${id % 1000} [label="${text}"];`, '\n')}}`,
    ],
    'DOT, {a b} -> {c d}': [RECORDS, () => `digraph { {${names(5000, 'a')}} -> {${names(5000, 'b')}} }`],
    'DOT, strict {a b} -> {c d}': [RECORDS, () => `strict digraph { {${names(5000, 'a')}} -> {${names(5000, 'b')}} }`],
    'DOT, shared defaults': [
      COPIES,
      () => `digraph { edge [${list(5000, (id) => `k${id}=1`)}] {${names(600, 'a')}} -> {${names(600, 'b')}} }`,
    ],
    'DOT, deep subgraphs': [RECORDS, () => `digraph { ${'{'.repeat(99)}${names(500_001, 'a')}${'}'.repeat(99)} }`],
    'DOT, one node again': [JUNK, () => `digraph { ${junk('a ')} }`],
    'DOT, one long chain': [RECORDS, () => `digraph { ${junk('a->')}a }`],
    'DOT, empty subgraphs': [JUNK, () => `digraph { ${junk('{}')} }`],
    'DOT, defaults again': [JUNK, () => `digraph { ${junk('a=b ')} }`],
    'DOT, shared records': [
      JUNK,
      () => `digraph { node [shape=record label="${'|'.repeat(50_000)}"] ${names(2000, 'a')} }`,
    ],
    'DOT, names in a label': [COPIES, () => `digraph { ${'a'.repeat(1e5)} [label="${'\\N'.repeat(1e5)}"] }`],
    'Mermaid, states': [RECORDS, () => `stateDiagram\n${records((id, text) => `s${id} : a${text}`, '\n')}`],
    'Mermaid, members': [JUNK, () => `classDiagram\nclass A {\n${junk('a\n')}}`],
    'Mermaid, attributes': [JUNK, () => `erDiagram\nA {\n${junk('a b\n')}}`],
    'Mermaid, a mind map': [RECORDS, () => `mindmap\nroot\n${records((id, text) => ` n${id}${text}`, '\n')}`],
    BPMN: [RECORDS, () => bpmn(records((id, text) => `<task id="t${id}" name="${text}"/>`, ''))],
    'BPMN, <a/>': [JUNK, () => bpmn(junk('<a/>'))],
    GraphML: [RECORDS, () => graphml(records((id, text) => `<node id="n${id}${text}"/>`, ''))],
    'GraphML, <a/>': [JUNK, () => graphml(junk('<a/>'))],
    Excalidraw: [
      RECORDS,
      () =>
        `{"type":"excalidraw","elements":[${records((id, text) => `{"id":"${id}${text}","type":"ellipse","x":1,"y":2}`)}]}`,
    ],
    'node-link': [
      RECORDS,
      () => `{"nodes":[{"id":"a"}],"links":[${records((id, text) => `{"source":"a","target":"a","k":"${text}"}`)}]}`,
    ],
    'DOT, graphs': ['100,000 pages', () => junk('graph{}')],
    CSV: [
      RECORDS,
      () =>
        `source,target,a,b,c,d,e,f,g,h,label\n${records((id, text) => `a${id},b${id},1,22,33,44,55,66,77,88,"${text}"`, '\r\n', 166_667)}`,
    ],
    'CSV, a tree': [
      RECORDS,
      () => `id,parent,name\n${records((id, text) => `n${id},n${id >> 1},${text}`, '\n', 250_001)}`,
    ],
    'CSV, tiny rows': [RECORDS, () => `source,target\n${junk('a,b\n')}`],
    'CSV, empty rows': [JUNK, () => `source,target\r\n${junk('\r\n')}`],
    'CSV, one long row': ['100,000 cells', () => `source,target\n${junk(',')}`],
    'CSV, stray quotes': ['quoted cell', () => `source,target\n${junk('"a')}`],
    'Markdown, a block': [RECORDS, () => `# Plan\n\n\`\`\`mermaid\ngraph LR\n${records(chart, '\n')}\n\`\`\``],
    'Markdown, blocks': ['100,000 pages', () => junk('```\n')],
    prose: ['no diagram', () => junk('It was late, and the shop had shut.\r\n')],
    'line ends': ['no diagram', () => `${junk('\n')}x`],
  };
}
