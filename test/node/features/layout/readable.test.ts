import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { EdgeRouter } from '../../../../src/core/scene/edges/edge-router.js';
import { edgeLabelDrawingOf } from '../../../../src/core/scene/label-drawing.js';
import { textBoxOf } from '../../../../src/core/scene/node-text.js';
import { createScene } from '../../../../src/core/scene/scene-of.js';
import { ENGINES } from '../../../../src/features/layout/engines.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { faultsIn } from '../../../support/readable.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const RUNS = { seed: 23, numRuns: 30, endOnFailure: true };

/** The lines and boxes of a document, as a canvas draws it. */
function pictureOf(diagram, settings) {
  const scene = createScene(diagram, settings);
  const router = (scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false }));
  scene.refreshAll();
  scene.update();
  while (router.isBusy) router.work(() => true, { x: 0, y: 0, width: 0, height: 0 });
  router.publish();
  const titleOf = (node) => {
    const box = node.record.group && textBoxOf(scene, node);
    return box && { ...box, x: node.x + box.x, y: node.y + box.y };
  };
  return {
    nodes: [...scene.nodes.values()]
      .filter(({ hidden }) => !hidden)
      .map((node) => ({ id: node.id, parent: node.parent?.id, box: node.bounds, title: titleOf(node) })),
    edges: [...scene.edges.values()].map((edge) => ({
      id: edge.id,
      source: edge.source.id,
      target: edge.target.id,
      line: scene.routeOf(edge).path.flatten().points,
      labels: scene
        .labelPointsOf(edge)
        .map((point) => edgeLabelDrawingOf({ text: edge.record.label, ...point }, scene.environment).box),
    })),
  };
}

const faultsOf = (diagram, settings) => faultsIn(pictureOf(diagram, settings));

const PORTS = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];
const sometimes = (value) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary: value, weight: 1 });

/** Among so few nodes, many edges are loops or run side by side. */
const diagrams = fc
  .record({
    nodes: fc.array(
      fc.record({
        width: fc.integer({ min: 60, max: 220 }),
        height: fc.integer({ min: 36, max: 100 }),
        within: fc.nat(20),
      }),
      { minLength: 2, maxLength: 14, size: 'max' },
    ),
    links: fc.array(
      fc.record({
        from: fc.nat(1000),
        to: fc.nat(1000),
        sourcePort: sometimes(fc.constant('out')),
        targetPort: sometimes(fc.constant('in')),
        label: sometimes(fc.constantFrom('no', 'a label', 'a rather longer label')),
      }),
      { minLength: 1, maxLength: 18, size: 'max' },
    ),
  })
  .map(({ nodes, links }) => {
    const isGroup = (index) => nodes.some(({ within }, at) => within === index && at > index);
    return JSON.parse(
      JSON.stringify({
        nodes: nodes.map(({ within, ...size }, index) => ({
          id: `n${index}`,
          parent: within < index ? `n${within}` : undefined,
          ...(isGroup(index) ? { group: true, label: 'A group' } : { ...size, ports: PORTS }),
        })),
        edges: links.map(({ from, to, sourcePort, targetPort, label }, index) => ({
          id: `e${index}`,
          source: `n${from % nodes.length}`,
          target: `n${to % nodes.length}`,
          sourcePort: isGroup(from % nodes.length) ? undefined : sourcePort,
          targetPort: isGroup(to % nodes.length) ? undefined : targetPort,
          label,
        })),
      }),
    );
  });
const settings = fc.record({
  direction: fc.constantFrom('right', 'down', 'left', 'up'),
  line: fc.constantFrom(...LINES),
});

describe('after any layout', () => {
  for (const algorithm of ENGINES.keys()) {
    it(`edges go round nodes and labels are clear: ${algorithm}`, () =>
      fc.assert(
        fc.asyncProperty(diagrams, settings, async (diagram, chosen) => {
          expect(faultsOf(await layoutDiagram(diagram, { algorithm, ...chosen }), chosen)).to.eql([]);
        }),
        RUNS,
      ));
  }
});
