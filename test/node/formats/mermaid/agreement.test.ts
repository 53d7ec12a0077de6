// What is read from a text is what Mermaid's own parser reads from it.
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../../src/formats.js';
import { toSvg } from '../../../../src/image.js';
import { read } from '../../../support/formats.js';
import { examplesOf, mermaidDb, needingExamples, shownBy } from '../../../support/mermaid.js';
import { chartInMermaid, chartOf } from '../../../support/mermaid-charts.js';

async function expectSameChart(text) {
  expect(chartOf((await read(text)).diagram), text).to.eql(await chartInMermaid(text));
}

const TOPIC_SHAPES = {
  defaultMindmapNode: 'pill',
  rect: 'rectangle',
  rounded: 'rectangle',
  mindmapCircle: 'circle',
  cloud: 'cloud',
  bang: 'general.burst',
  hexagon: 'hexagon',
};

async function expectSameMap(text) {
  const theirs = (await mermaidDb(text)).getData();
  const { nodes, edges } = await read(text);
  expect(
    nodes.map(({ label, shape = 'rectangle' }) => [label, shape.name ?? shape]),
    text,
  ).to.eql(theirs.nodes.map(({ label, shape }) => [shownBy(label, 'markdown'), TOPIC_SHAPES[shape]]));
  const indexOf = (id) => String(nodes.findIndex((node) => node.id === id));
  expect(edges.map(({ source, target, markerEnd }) => [indexOf(source), indexOf(target), markerEnd])).to.eql(
    theirs.edges.map(({ start, end }) => [start, end, 'none']),
  );
}

describe("Mermaid's own parser", () => {
  it('agrees on each flowchart in its manual', needingExamples, async () => {
    expect(examplesOf('flowchart')).to.have.length.above(100);
    for (const text of examplesOf('flowchart')) await expectSameChart(text);
  });

  it('agrees on each mind map in its manual', needingExamples, async () => {
    expect(examplesOf('mindmap')).to.have.length.above(10);
    for (const text of examplesOf('mindmap')) await expectSameMap(text);
  });

  it('has no shape that is not drawn, or that is written as another', async () => {
    const folder = 'node_modules/mermaid/dist/chunks/mermaid.core';
    const files = readdirSync(folder).filter((name) => name.endsWith('.mjs'));
    const code = files.map((name) => readFileSync(`${folder}/${name}`, 'utf8')).join();
    const names = [...code.matchAll(/ (?:shortName|aliases): (.*)/g)].flatMap(([, list]) => list.match(/[\w-]+/g));
    expect(names).to.have.length.above(100);
    const text = `flowchart TD\n${names.map((name, index) => `n${index}@{ shape: ${name}, label: "N" }`).join('\n')}`;
    const { diagram, warnings } = await read(text);
    await toSvg(diagram, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).to.eql([]);
    expect(await chartInMermaid(await writeDiagram(diagram, 'mermaid'))).to.eql(chartOf(diagram));
  });

  for (const body of [
    'subgraph s\n Start --> End\n End\nend',
    'subgraph s\nsubgraph t\na\nend end',
    'a\nclick a "https://example.com/" "tip; two"; b',
    'a -- "one\ntwo" --> b -->|"three\nfour"| c',
    'a@{ label: "say \\"hi\\"" }',
    "a@{ label: 'it''s', shape: hex }",
    'a@{\n  shape: diam\n  label: |\n    one\n    two\n}',
    'a@{ shape: hex, label: "old" }\na(new)',
    'a["<a href="https://example.com">site</a>"] --> b["1 < 2"]',
    'a -->\n%% why\nb\n%% and\n--> c',
    'a -. text -.-> b -. more ..-> c',
    'R&D --> :api & a,b --> -',
    'a.b --> c.d; a.b-.->e',
    'title --> link --> Style --> Class --> direction',
    'title[Name] o--o b',
    'a e1@--> b e1@--> c & d',
    'subgraph One two three\na\nend\nsubgraph "four"\nb\nend',
    'subgraph s[ Title ]\ndirection RL\na\nend\nclass s warm',
    'a[(Shop)] ==>|pays| b>Flag] x-.-x c[\\Lean\\] <==> d(((End)))',
  ])
    it(`agrees on ${JSON.stringify(body)}`, () => expectSameChart(`flowchart LR\n${body}`));

  for (const body of [
    '  Root\n    Same\n      Same\n    Same\n',
    'Root\n\tone\n\t\ttwo; three, "four"\n\n\t%% why\n\tid["a (b)"]\n',
    'a((Root))\n      deep\n  shallow\n    :::big\n    under',
  ])
    it(`agrees on the mind map ${JSON.stringify(body)}`, () => expectSameMap(`mindmap\n${body}`));
});
