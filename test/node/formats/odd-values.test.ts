import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { readDiagram } from '../../../src/formats.js';
import { parseDiagram } from '../../../src/model.js';
import { EVERYTHING } from './excalidraw/scenes.js';
import { DRAWN, PLAIN } from './graphml/files.js';

const RUNS = { seed: 24, numRuns: 400 };
const ODD = [
  '',
  'a',
  '__proto__',
  'constructor',
  '\uD800',
  0,
  -1,
  0.5,
  1e9,
  -1e9,
  1e99,
  true,
  null,
  [],
  [[]],
  [0, 0],
  {},
  { toString: 1 },
];

/** It gives a sound diagram or a `FlowError`. */
async function survives(text, format) {
  const reading = await readDiagram(text, { format }).catch(
    (error) => void expect(error.name, error.stack).to.equal('FlowError'),
  );
  if (reading) expect(parseDiagram(reading.diagram)).to.eql(reading.diagram);
}

const pathsIn = (value, path = []) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])])
    : [];

function withValues(json, changes) {
  const copy = structuredClone(json);
  for (const [path, value] of changes) {
    const owner = path.slice(0, -1).reduce((inner, key) => inner?.[key], copy);
    if (owner && typeof owner === 'object') owner[path.at(-1)] = structuredClone(value);
  }
  return JSON.stringify(copy);
}

const JSON_FILES = {
  Excalidraw: EVERYTHING,
  D3: {
    nodes: [
      { name: 'a', group: 2, x: 0, y: 0 },
      { name: 'b', x: 1, y: 1, color: 'red' },
    ],
    links: [{ source: { name: 'a', index: 0 }, target: 1, label: 'on' }, ['a', 'b', 2]],
  },
  networkx: {
    directed: false,
    multigraph: true,
    graph: { name: 'g' },
    nodes: [
      { id: [0, 1], pos: [0.5, 0] },
      { id: 2, pos: '1,2' },
    ],
    adjacency: [[{ id: 2, key: 0 }], [{ id: [0, 1], key: 0 }]],
  },
  vis: {
    nodes: [
      { id: 1, shape: 'star', size: 9, color: { border: 'red' }, group: 'g', x: 0, y: 0 },
      { id: 2, shape: 'image', image: 'a.png' },
    ],
    edges: [{ id: 'e', from: 1, to: 2, arrows: { to: { type: 'bar' } }, width: 2 }],
    options: { groups: { g: { size: 4 } }, edges: { dashes: true } },
  },
  Cytoscape: {
    elements: {
      nodes: [{ data: { id: 'g' } }, { data: { id: 'a', parent: 'g' }, position: { x: 0, y: 0 }, classes: 'big' }],
      edges: [{ data: { source: 'a', target: 'g' }, style: { 'target-arrow-shape': 'tee' } }],
    },
    style: [{ selector: 'node.big[id = "a"]', style: { label: 'data(id)', shape: 'star' } }],
  },
};

describe('a file with odd values', () => {
  for (const [name, json] of Object.entries(JSON_FILES))
    it(`of ${name} is read or refused`, async () => {
      const { format } = await readDiagram(json);
      const change = fc.tuple(fc.constantFrom(...pathsIn(json)), fc.constantFrom(...ODD));
      const changes = fc.array(change, { minLength: 1, maxLength: 4 });
      const named = fc.constantFrom(format, undefined);
      await fc.assert(
        fc.asyncProperty(changes, named, (list, given) => survives(withValues(json, list), given)),
        RUNS,
      );
    });

  for (const [name, text] of Object.entries({ 'plain GraphML': PLAIN, yEd: DRAWN }))
    it(`of ${name} is read or refused`, async () => {
      // Every other piece is the value of an attribute, or a text.
      const pieces = text.split(/((?<==")[^"]*(?=")|(?<=>)[^<>]+(?=<\/))/);
      const values = fc.constantFrom(
        ...ODD.filter((value) => typeof value !== 'object').map(String),
        'g',
        't',
        '&',
        '<',
      );
      const changes = fc.array(fc.tuple(fc.nat(pieces.length / 2 - 1.5), values), { minLength: 1, maxLength: 6 });
      const changed = (list) => list.reduce((all, [index, value]) => all.with(index * 2 + 1, value), pieces).join('');
      await fc.assert(
        fc.asyncProperty(changes, (list) => survives(changed(list), 'graphml')),
        RUNS,
      );
    });
});
