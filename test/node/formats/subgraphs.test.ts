// Subgraphs, instances and reroute dots in other formats, in pictures with no DOM, and in layouts.
import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { overlaps, sceneOf } from '../../../src/extend.js';
import { readDiagram, writeDiagram } from '../../../src/formats.js';
import { toSvg } from '../../../src/image.js';
import { layoutDiagram } from '../../../src/layout.js';
import { joined, nestedDiagram, step, subgraph, wire } from '../../support/subgraphs.js';

async function written(diagram, format, options = {}) {
  const warnings = [];
  const text = await writeDiagram(diagram, format, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { text, warnings: warnings.join('\n'), read: async () => (await readDiagram(text, { format })).diagram };
}

/** Each edge by the labels of its ends. */
function linksOf({ nodes, edges }) {
  const labelOf = (id) => nodes.find((node) => node.id === id)?.label;
  return edges.map(({ source, target }) => `${labelOf(source)} > ${labelOf(target)}`).sort();
}

const textsIn = (svg) => [...svg.matchAll(/>([^<>\n]+)<\/(?:text|tspan)>/g)].map(([, text]) => text);
const refusalOf = (work) =>
  work.then(
    () => expect.fail('It was not refused.'),
    (error) => error,
  );
const ON_TWO_PAGES = joined(nestedDiagram(), {
  nodes: [
    { id: 'p', page: true, label: 'Next' },
    { id: 'three', instanceOf: 'shared', parent: 'p', x: 0, y: 0 },
  ],
});

describe('subgraphs in other formats', () => {
  for (const format of ['mermaid', 'dot', 'drawio', 'xyflow', 'json-canvas', 'csv'])
    it(`are open groups in ${format}, joined through their sockets, and that is said`, async () => {
      const { read, warnings } = await written(nestedDiagram(), format);
      // The first instance has no input and the second no output, so those sockets stay.
      expect(linksOf(await read())).to.eql(['A > DEEP', 'CORE > CORE', 'CORE > Out', 'DEEP > Z', 'In > CORE']);
      expect(warnings).to.match(/open group.*"OUTER"/);
      expect(warnings).to.match(/copy of its shared subgraph.*"SHARED", "Second"/);
    });

  it('make room for their insides, wherever they lie', async () => {
    const spots = fc.uniqueArray(fc.integer({ min: 0, max: 15 }), { minLength: 2, maxLength: 7 });
    const property = fc.asyncProperty(spots, fc.array(fc.boolean(), { minLength: 7 }), async (cells, isInstance) => {
      const nodes = cells.map((cell, index) => ({
        id: `n${index}`,
        x: (cell % 4) * 220,
        y: (cell >> 2) * 140,
        ...(isInstance[index] ? { instanceOf: 'shared' } : { label: 'Step' }),
      }));
      const shared = subgraph('shared', 'core', { definition: true });
      const diagram = joined(shared, { nodes: [step('core', 240, 300, { parent: 'shared' }), ...nodes] });
      const boxes = JSON.parse((await written(diagram, 'json-canvas')).text).nodes.filter(({ id }) => /^n\d$/.test(id));
      expect(boxes).to.have.length(cells.length);
      for (const a of boxes)
        for (const b of boxes) expect(a !== b && overlaps(a, b), `${a.id} ${b.id}`).to.equal(false);
    });
    await fc.assert(property, { seed: 22, numRuns: 25 });
  });

  it('keep an edge that crosses a border, and one that fans out from a socket', async () => {
    const extra = {
      nodes: [step('side', 240, 120, { parent: 'inner' })],
      edges: [wire('inner-in', 'side', { sourcePort: 'in' }), wire('side', 'z')],
    };
    const { read } = await written(joined(nestedDiagram(), extra), 'mermaid');
    expect(linksOf(await read())).to.include.members(['A > DEEP', 'A > SIDE', 'SIDE > Z']);
  });

  it('name an unused definition, one inside itself, and a reroute dot', async () => {
    const diagram = joined(nestedDiagram(), subgraph('spare', 'spare-out', { definition: true }), {
      nodes: [
        { id: 'again', instanceOf: 'shared', parent: 'shared', x: 0, y: 200 },
        { id: 'dot', reroute: true, x: 0, y: 0 },
      ],
    });
    const { warnings } = await written(diagram, 'dot');
    expect(warnings).to.match(/nothing uses \("SPARE"\)/);
    expect(warnings).to.match(/in its own definition \("SHARED"/);
    expect(warnings).to.match(/reroute dot \("dot"\)/);
  });

  it('refuse instances that multiply past the limit', async () => {
    const nodes = Array.from({ length: 6 }, (_, level) => [
      { id: `d${level}`, group: true, nested: true, definition: true },
      ...Array.from({ length: 40 }, (_, at) => ({
        id: `i${level}-${at}`,
        parent: `d${level}`,
        instanceOf: `d${level + 1}`,
      })),
    ]).flat();
    const error = await refusalOf(writeDiagram({ nodes: [...nodes, { id: 'top', instanceOf: 'd0' }] }, 'csv'));
    expect(error.code).to.equal('too-large');
  });

  it('go with their page, and a definition with each page that uses it', async () => {
    const { nodes } = JSON.parse((await written(ON_TWO_PAGES, 'flow', { page: 'Next' })).text);
    expect(nodes.map(({ id }) => id)).to.have.members(['three', 'shared', 'shared-in', 'shared-out', 'core']);
    const { text } = await written(ON_TWO_PAGES, 'drawio');
    const { diagram } = await readDiagram(text, { page: 'Next' });
    expect(linksOf(diagram)).to.eql(['CORE > Out', 'In > CORE']);
  });
});

describe('subgraphs in a picture of a document', () => {
  it('are one node each, unless the picture is of an inside', async () => {
    const top = textsIn(await toSvg(nestedDiagram()));
    expect(top).to.include.members(['A', 'OUTER', 'SHARED', 'Second']);
    expect(top).not.to.include.members(['CORE']);
    expect(textsIn(await toSvg(ON_TWO_PAGES, { scope: 'three' }))).to.have.members(['In', 'CORE', 'Out']);
    expect(textsIn(await toSvg(nestedDiagram(), { only: ['deep'] }))).to.eql(['DEEP']);
    expect(textsIn(await toSvg(ON_TWO_PAGES, { page: 'Next' }))).to.include('SHARED');
    expect((await refusalOf(toSvg(nestedDiagram(), { scope: 'a' }))).message).to.match(/scope.*subgraph/);
  });
});

describe('subgraphs in a layout', () => {
  const diagram = joined(nestedDiagram(), {
    nodes: [
      step('early', 0, 0, { parent: 'inner' }),
      step('earlier', 0, 0, { parent: 'inner' }),
      { id: 'idle', parent: 'inner', socket: 'out', label: 'Idle', ports: [{ name: 'idle', kind: 'in' }] },
    ],
    edges: [wire('earlier', 'early'), wire('early', 'deep')],
  });
  for (const algorithm of ['layered', 'dagre', 'force', 'grid'])
    it(`have their sockets first and last with ${algorithm}`, async () => {
      const laid = await layoutDiagram(diagram, { algorithm });
      const { nodes } = sceneOf(laid, { scope: 'inner' });
      const steps = ['early', 'earlier', 'deep'].map((id) => nodes.get(id));
      const right = ({ x, width }) => x + width;
      expect(right(nodes.get('inner-in'))).to.be.below(Math.min(...steps.map(({ x }) => x)));
      for (const id of ['inner-out', 'idle']) expect(nodes.get(id).x).to.be.above(Math.max(...steps.map(right)));
      expect(overlaps(nodes.get('inner-out'), nodes.get('idle'))).to.equal(false);
      expect(laid.nodes.find(({ id }) => id === 'shared').x).to.equal(undefined);
    });
});
