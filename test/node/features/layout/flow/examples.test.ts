import { expect } from 'chai';
import { describe, it } from 'node:test';
import { centerOf } from '../../../../../src/core/geometry/box.js';
import { runJob } from '../../../../../src/features/layout/engines/flow.js';
import type { Job, JobEdge, JobNode, LayoutSettings } from '../../../../../src/features/layout/job/job.js';
import { crossingsOf, faultsOf, settled, spanOf } from './faults.js';
import { DIRECTIONS, entryOf, exitOf, GROUP, jobOf, nodeOf, portOf } from './jobs.js';

interface More extends Partial<LayoutSettings> {
  nodes?: Record<string, Partial<JobNode>>;
  edges?: Record<string, Partial<JobEdge>>;
}

/** Each letter is a node, and each pair of letters an edge. */
function sketch(ids: string, links: string, { nodes, edges, ...settings }: More = {}): Job {
  return jobOf(
    [...ids].map((id) => nodeOf(id, nodes?.[id])),
    links.split(' ').map((id) => ({ id, source: ids.indexOf(id[0]), target: ids.indexOf(id[1]), ...edges?.[id] })),
    settings,
  );
}

/** Lays out a job, which must leave no fault. */
async function draw(job: Job) {
  const result = await runJob(job, () => {});
  expect(faultsOf(job, result)).to.deep.equal([]);
  const box = Object.fromEntries(job.nodes.map(({ id }, index) => [id, result.boxes[index]]));
  const route = Object.fromEntries(job.edges.map(({ id }, index) => [id, result.routes[index]]));
  const sorted = (ids: string, axis: 'x' | 'y') => [...ids].sort((a, b) => box[a][axis] - box[b][axis]).join('');
  return { result, box, route, sorted, crossings: crossingsOf(job, result) };
}

describe('flow', () => {
  for (const direction of DIRECTIONS) {
    it(`draws a chain as one straight line, going ${direction}`, async () => {
      const { box, route } = await draw(sketch('abc', 'ab bc', { direction, nodes: { b: { width: 60, height: 90 } } }));
      const [a, b, c] = [box.a, box.b, box.c].map((each) => spanOf(each, direction));
      expect([b.first - a.last, c.first - b.last]).to.deep.equal([80, 80]);
      for (const { points, sourceSide, targetSide } of [route.ab, route.bc])
        expect([points.length, sourceSide, targetSide]).to.deep.equal([2, exitOf(direction), entryOf(direction)]);
    });
  }

  it('puts a parent in the middle of its children, which are `spacing` apart', async () => {
    const { box } = await draw(sketch('abc', 'ab ac'));
    expect(box.c.y - box.b.y).to.equal(40 + 40);
    expect(box.a.y).to.equal((box.b.y + box.c.y) / 2);
  });

  it('closes a diamond in line with its start', async () => {
    const { box } = await draw(sketch('abcd', 'ab ac bd cd'));
    expect(box.d.y).to.equal(box.a.y);
  });

  it('leaves the order of the document only to avoid a crossing', async () => {
    expect((await draw(sketch('abcd', 'ab ac ad'))).sorted('bcd', 'y')).to.equal('bcd');
    expect((await draw(sketch('abcde', 'ab ac be cd'))).sorted('de', 'y')).to.equal('ed');
  });

  it('leads the last edge of a cycle back round the side', async () => {
    const { sorted, route, crossings } = await draw(sketch('abc', 'ab bc ca'));
    expect([sorted('abc', 'x'), crossings]).to.deep.equal(['abc', 0]);
    expect(route.ca.sourceSide).to.be.oneOf(['top', 'bottom']);
    expect(route.ca.targetSide).to.equal(route.ca.sourceSide);
  });

  it('leads a long way back with two corners, past nodes of any height', async () => {
    const { route } = await draw(sketch('abcd', 'ab bc cd da', { nodes: { b: { height: 120 }, d: { height: 70 } } }));
    expect(route.da.points).to.have.length(4);
  });

  it('draws edges both ways between two nodes as two straight lines', async () => {
    const { route } = await draw(sketch('ab', 'ab ba'));
    expect([route.ab.points.length, route.ba.points.length]).to.deep.equal([2, 2]);
    expect(Math.abs(route.ab.points[0].y - route.ba.points[0].y)).to.be.at.least(12);
  });

  it('keeps a main line straight beside long edges, which share one line', async () => {
    const { box, route } = await draw(sketch('abcde', 'ab bc cd de ae be ce'));
    expect(new Set(Object.values(box).map(({ y }) => y)).size).to.equal(1);
    expect(new Set([route.ae, route.be, route.ce].map(({ points }) => points.at(-3).y)).size).to.equal(1);
  });

  it('begins with the order of the document, where that has fewer crossings than the sweeps find', async () => {
    const nodes = Array.from({ length: 364 }, (_, index) => nodeOf(`n${index}`));
    const tree = nodes.slice(1).map((_, index) => ({ source: Math.floor(index / 3), target: index + 1 }));
    const cousins = tree.filter(({ source, target }) => source > 3 && target % 5 === 0);
    const job = jobOf(nodes, [...tree, ...cousins.map(({ source, target }) => ({ source: source - 1, target }))]);
    expect(crossingsOf(job, await runJob(job, () => {}))).to.be.below(cousins.length / 2);
  });

  it('gives a loop no route, and keeps its margin free', async () => {
    const margin = { top: 0, right: 0, bottom: 70, left: 0 };
    const { box, route } = await draw(sketch('abc', 'ab ac bb', { nodes: { b: { margin } } }));
    expect(route.bb).to.equal(undefined);
    expect(box.c.y - box.b.y).to.be.at.least(40 + 70);
  });

  it('lines up ports, not middles', async () => {
    const table = nodeOf('', { height: 160 });
    const ab = { sourcePort: portOf(table, 'right', 2, 3), targetPort: portOf(table, 'left', 0, 3) };
    const { route } = await draw(
      sketch('ab', 'ab', { nodes: { a: { height: 160 }, b: { height: 160 } }, edges: { ab } }),
    );
    expect(route.ab.points).to.have.length(2);
  });

  it('goes round a node from a port that faces against the flow', async () => {
    const ab = { sourcePort: portOf(nodeOf(''), 'left'), targetPort: portOf(nodeOf(''), 'right') };
    const { route, sorted } = await draw(sketch('ab', 'ab', { edges: { ab } }));
    expect([sorted('ab', 'x'), route.ab.sourceSide, route.ab.targetSide]).to.deep.equal(['ab', 'left', 'right']);
  });

  it('widens only the gap that has a label', async () => {
    const { box, route } = await draw(sketch('abc', 'ab bc', { edges: { ab: { label: { width: 200, height: 20 } } } }));
    expect(route.ab.label).to.deep.equal({ x: (box.a.x + 100 + box.b.x) / 2, y: centerOf(box.a).y });
    expect(box.c.x - box.b.x).to.equal(100 + 80);
  });

  it('holds the nodes of a rank in one layer, even with an edge between them', async () => {
    const { box } = await draw(sketch('abcd', 'ab bc ad cd', { nodes: { c: { rank: 'r' }, d: { rank: 'r' } } }));
    expect(box.d.x).to.equal(box.c.x);
  });

  it('lets a group flow its own way', async () => {
    const nodes = {
      g: { container: { ...GROUP, direction: 'up' as const } },
      b: { parentIndex: 0 },
      c: { parentIndex: 0 },
    };
    const { sorted } = await draw(sketch('gabcd', 'ab bc cd', { nodes }));
    expect([sorted('agd', 'x'), sorted('bc', 'y')]).to.deep.equal(['agd', 'cb']);
  });

  it('enters a group beside its title', async () => {
    const nodes = { g: { container: { ...GROUP, titleWidth: 200, leastWidth: 210 } }, b: { parentIndex: 0 } };
    const { box, route } = await draw(sketch('gab', 'ab', { nodes, direction: 'down' }));
    expect(route.ab.points.at(-1)).to.deep.equal({ x: centerOf(box.b).x, y: box.b.y });
  });

  it('keeps lanes stacked, and widens the one that needs it', async () => {
    const lane = { leastSize: 100, padding: 20, gap: 0 };
    const pool = { container: { ...GROUP, pool: { lanes: [lane, lane, lane], before: 60, after: 20 } } };
    const inLane = (index: number) => ({ parentIndex: 0, lane: index });
    const nodes = { p: pool, a: inLane(2), b: inLane(0), c: inLane(0) };
    const { result, box, sorted } = await draw(sketch('pabc', 'ab ac', { nodes }));
    expect(sorted('abc', 'y')).to.equal('bca');
    expect(result.laneSizes[0]).to.deep.equal([160, 100, 100]);
    expect(box.p.height).to.equal(360);
  });

  it('keeps an order that a person chose when it is stable', async () => {
    const job = sketch('abcd', 'ab ac ad');
    const again = settled(job, (await draw(job)).result);
    const [, b, , d] = again.nodes;
    [b.y, d.y] = [d.y, b.y];
    for (const edge of again.edges) edge.course = undefined;
    expect((await draw(again)).sorted('bcd', 'y')).to.equal('dcb');
  });

  it('lays out a chain of 20,000', async () => {
    const nodes = Array.from({ length: 20_000 }, (_, index) => nodeOf(`n${index}`));
    const edges = nodes.slice(1).map((_, source) => ({ source, target: source + 1 }));
    const { boxes } = await runJob(jobOf(nodes, edges), () => {});
    expect(boxes.findIndex(({ x, y }, at) => x !== boxes[0].x + at * 180 || y !== boxes[0].y)).to.equal(-1);
  });
});
