import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { copyBox, sceneOf } from '../../../../src/extend.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { check } from '../../../support/arbitraries.js';
import { anyPools, misplacedIn, step } from '../../../support/pools.js';
import { faultsIn } from '../../../support/readable.js';

const direction = fc.constantFrom('right', 'down', 'left', 'up');
const boxesIn = (diagram) => new Map([...sceneOf(diagram).nodes].map(([id, node]) => [id, copyBox(node)]));
const parentsIn = ({ nodes }) => nodes.map(({ id, parent }) => [id, parent]);
const isStep = ({ group }) => !group;

function assertStill(ids, before, after) {
  const [was, is] = [boxesIn(before), boxesIn(after)];
  for (const id of ids) {
    const way = Math.hypot(is.get(id).x - was.get(id).x, is.get(id).y - was.get(id).y);
    assert.ok(way < 1.01, `${id} has moved by ${way}`);
  }
}

test('every node ends up in its own lane, clear of headers and of the others', () =>
  check(
    fc.asyncProperty(anyPools, direction, async (given, direction) => {
      const done = await layoutDiagram(given, { direction });
      assert.deepEqual(parentsIn(done), parentsIn(given));
      assert.deepEqual(misplacedIn(done), []);
    }),
    100,
  ));

test('no edge in or between pools runs through a node', () =>
  check(
    fc.asyncProperty(anyPools, direction, async (given, direction) => {
      const edges = given.edges.map((edge) => ({ ...edge, line: 'step' }));
      const scene = await stillScene({ ...given, edges }, { direction });
      const steps = [...scene.nodes.values()].filter(({ hidden, record }) => !hidden && isStep(record));
      const lines = [...scene.edges.values()].filter(({ hidden }) => !hidden);
      const faults = faultsIn({
        nodes: steps.map(({ id, bounds }) => ({ id, box: bounds })),
        edges: lines.map((edge) => ({ ...edge.record, line: scene.routeOf(edge).path.flatten().points, labels: [] })),
      });
      assert.deepEqual(faults, []);
    }),
    50,
  ));

test('a stable layout of pools that are laid out moves nothing', () =>
  check(
    fc.asyncProperty(anyPools, direction, async (given, direction) => {
      const edges = given.edges.slice(0, 1);
      const done = await layoutDiagram({ ...given, edges }, { direction });
      const shown = [...sceneOf(done).nodes.values()].filter(({ hidden }) => !hidden).map(({ id }) => id);
      assertStill(shown, done, await layoutDiagram(done, { direction, stable: true }));
    }),
    50,
  ));

test('locked nodes stay, and the others find room in their lanes', () =>
  check(
    fc.asyncProperty(anyPools, direction, fc.nat(), async (given, direction, pick) => {
      const laid = await layoutDiagram(given, { direction });
      const scene = sceneOf(laid);
      const locked = laid.nodes.filter(
        (node, at) => isStep(node) && (at + pick) % 3 === 0 && !scene.get(node.id).hidden,
      );
      const nodes = laid.nodes.map((node) => (locked.includes(node) ? { ...node, locked: true } : node));
      const edges = given.edges.map((edge) => ({ ...edge, source: edge.target, target: edge.source }));
      const done = await layoutDiagram({ nodes, edges }, { direction });
      assertStill(
        locked.map(({ id }) => id),
        laid,
        done,
      );
      assert.deepEqual(misplacedIn(done), []);
    }),
    50,
  ));

test('a new node finds room in its lane, whether the others are kept or the layout is stable', () =>
  check(
    fc.asyncProperty(anyPools, fc.constantFrom({ keep: 'placed' }, { stable: true }), async (given, options) => {
      const laid = await layoutDiagram(given);
      const [first, second] = laid.nodes.filter(isStep);
      // A phase cannot grow while a later one has nodes that are kept.
      fc.pre(options.stable || new Set(given.nodes.map(({ stack }) => stack ?? given.nodes[0].stack)).size === 1);
      const nodes = [...laid.nodes, step('new', second.parent)];
      const done = await layoutDiagram({ nodes, edges: [...laid.edges, { source: first.id, target: 'new' }] }, options);
      assert.deepEqual(misplacedIn(done), []);
    }),
    60,
  ));
