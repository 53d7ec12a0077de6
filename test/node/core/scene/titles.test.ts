import { expect } from 'chai';
import { describe, it } from 'node:test';
import { centerOf, inflate, segmentMeets, shifted } from '../../../../src/core/geometry/box.js';
import { Path } from '../../../../src/core/geometry/path.js';
import { fullDrawingOf } from '../../../../src/core/scene/edges/edge-drawing.js';
import { gapsAt } from '../../../../src/core/scene/edges/titles.js';
import { textBoxOf } from '../../../../src/core/scene/node-text.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { piecesOf } from '../../../support/scattered.js';
import { routed } from '../../../support/scenes.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const LONG = 'Goods that wait for the second inspection';
const size = { width: 120, height: 40 };
const HOLDERS = {
  group: [{ id: 'g', group: true, label: LONG }],
  lane: [
    { id: 'pool', group: true, stack: 'rows', width: 600, label: 'Pool' },
    { id: 'g', parent: 'pool', group: true, height: 300, label: LONG },
  ],
};

function wordsOf(scene, id) {
  const group = scene.nodes.get(id);
  const box = textBoxOf(scene, group);
  return { ...box, ...shifted(box, group) };
}

const meets = (path, box) => piecesOf(path.flatten().points).some(([a, b]) => segmentMeets(a, b, box));

/** What is drawn of an edge's line. */
function drawnPaths(scene, id) {
  const edge = scene.edges.get(id);
  return fullDrawingOf(edge.record, scene.routeOf(edge)).strokes.flatMap(({ paths }) => paths);
}

const drawnPoints = (scene, id) => drawnPaths(scene, id).flatMap((path) => path.flatten().points);
const strikes = (scene, id, group) => drawnPaths(scene, id).some((path) => meets(path, wordsOf(scene, group)));

describe('a group’s title', () => {
  for (const line of LINES) {
    it(`is passed by the edges of a layout, which cross no node for it: ${line}`, async () => {
      const scene = await stillScene({
        nodes: [
          { id: 'top', label: 'Dock' },
          ...['a', 'b'].flatMap((id) => [
            { id: `${id}s`, group: true, label: LONG },
            { id, parent: `${id}s`, label: id },
          ]),
        ],
        edges: ['a', 'b'].map((target) => ({ source: 'top', target, line })),
        meta: { layout: { algorithm: 'layered', direction: 'down' } },
      });
      for (const edge of scene.edges.values()) {
        const { path } = scene.routeOf(edge);
        const nodes = ['top', 'a', 'b'].map((id) => inflate(scene.nodes.get(id), -1));
        for (const box of [wordsOf(scene, 'as'), wordsOf(scene, 'bs'), ...nodes])
          expect(meets(path, box)).to.equal(false);
      }
    });

    it(`is never struck through, both ways, as it grows and moves, and also on the way to a port: ${line}`, () => {
      const { scene, graph, settle } = routed(
        {
          nodes: [
            { id: 'top', x: 300, y: -200, ...size },
            { id: 'g', group: true, label: 'Bay' },
            { id: 'first', parent: 'g', x: 0, y: 0, ...size },
            { id: 'a', parent: 'g', x: 300, y: 0, ...size, ports: [{ name: 'in', side: 'top' }] },
          ],
          edges: [
            { id: 'up', source: 'a', target: 'top' },
            { id: 'ported', source: 'top', target: 'a', targetPort: 'in' },
            { id: 'own', source: 'g', target: 'a' },
          ],
        },
        line,
      );
      const edits = [
        () => graph.updateNode('g', { label: LONG }),
        () => graph.updateNode('first', { x: 150 }),
        () => graph.updateNode('first', { x: 250, y: 100 }),
      ];
      for (const edit of edits) {
        for (const edge of scene.edges.values()) scene.routeOf(edge);
        edit();
        settle();
        for (const id of scene.edges.keys()) expect(strikes(scene, id, 'g'), id).to.equal(false);
      }
      const words = wordsOf(scene, 'g');
      expect(360).to.be.within(words.x, words.x + words.width);
    });

    for (const [kind, groups] of Object.entries(HOLDERS)) {
      it(`does not cut a line off from a port that lies on it, in a ${kind}: ${line}`, () => {
        const { scene, graph, settle } = routed(
          {
            nodes: [
              ...groups,
              { id: 'inner', parent: 'g', x: 260, y: 200, ...size },
              { id: 'over', x: 900, y: 0, ...size, ports: [{ name: 'in', side: 'left' }] },
            ],
            edges: [
              { id: 'to', source: 'inner', target: 'over', targetPort: 'in' },
              { id: 'from', source: 'over', sourcePort: 'in', target: 'inner' },
            ],
          },
          line,
        );
        const port = centerOf(wordsOf(scene, 'g'));
        graph.updateNode('over', { x: port.x, y: port.y - size.height / 2 });
        settle();
        const ends = [drawnPoints(scene, 'to').at(-1), drawnPoints(scene, 'from')[0]];
        for (const { x, y } of ends) expect(Math.hypot(x - port.x, y - port.y)).to.be.below(1);
      });
    }
  }

  it('keeps its gap where a line that ends on it also passes it', () => {
    const box = { x: 0, y: 0, width: 100, height: 20 };
    const corners = [
      [20, 100],
      [20, -50],
      [80, -50],
      [80, 10],
      [90, 10],
    ];
    expect(
      gapsAt(Path.through(corners.map(([x, y]) => ({ x, y }))), [{ box }])
        .flat()
        .map(Math.round),
    ).to.eql([78, 102]);
  });
});
