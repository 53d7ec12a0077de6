import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { type Arc, keepRanks, rankVertices } from '../../../../src/features/layout/flow/ranking/rank.js';

interface Sample {
  count: number;
  arcs: Arc[];
}

const RUNS = { seed: 1, numRuns: 400 };

const graphs = (maxCount: number): fc.Arbitrary<Sample> =>
  fc.integer({ min: 1, max: maxCount }).chain((count) => {
    const vertex = fc.nat(count - 1);
    const arc = fc.record({ from: vertex, to: vertex, weight: fc.constantFrom(0, 0.1, 1, 1, 2, 8) });
    const arcs = fc.array(arc, { maxLength: count * 3, size: 'max' });
    return arcs.map((all) => ({ count, arcs: all.filter(({ from, to }) => from !== to) }));
  });

/** Reads arcs such as `01 12`, with one digit for each end. */
const parse = (text: string): Arc[] => text.split(' ').map(([from, to]) => ({ from: +from!, to: +to!, weight: 1 }));
const ranked = (count: number, arcs: string): number[] => [...rankVertices(count, parse(arcs))];
const kept = (earlier: number[], arcs: string): number[] => [...keepRanks(Int32Array.from(earlier), parse(arcs))];

const totalLength = (rank: ArrayLike<number>, arcs: Arc[]): number =>
  arcs.reduce((sum, { from, to, weight }) => sum + weight * Math.abs(rank[to]! - rank[from]!), 0);

function reaches(arcs: Arc[], start: number, goal: number): boolean {
  const seen = new Set([start]);
  for (const vertex of seen) for (const { from, to } of arcs) if (from === vertex) seen.add(to);
  return seen.has(goal);
}

function assertValid(rank: Int32Array, arcs: Arc[]): void {
  const used = [...new Set(rank)].sort((a, b) => a - b);
  assert.deepEqual(used, [...used.keys()], 'no rank is empty');
  for (const { from, to } of arcs) {
    assert.notEqual(rank[from], rank[to]);
    if (rank[to]! < rank[from]!) assert.ok(reaches(arcs, to, from), 'only an arc on a cycle leads back');
  }
}

/** Tries all rankings in which the arcs point the same way as in `like`. */
function leastLength({ count, arcs }: Sample, like: Int32Array, rank: number[] = []): number {
  const isTurned = ({ from, to }: Arc): boolean => (rank[to]! - rank[from]!) * (like[to]! - like[from]!) <= 0;
  if (arcs.some(isTurned)) return Infinity;
  if (rank.length === count) return totalLength(rank, arcs);
  return Math.min(...Array.from(like, (_, next) => leastLength({ count, arcs }, like, [...rank, next])));
}

describe('rankVertices', () => {
  it('ranks any graph', () => {
    assert.equal(rankVertices(0, []).length, 0);
    fc.assert(
      fc.property(graphs(60), ({ count, arcs }) => assertValid(rankVertices(count, arcs), arcs)),
      RUNS,
    );
  });

  it('finds the least total length of a small graph', () => {
    fc.assert(
      fc.property(graphs(6), (graph) => {
        const rank = rankVertices(graph.count, graph.arcs);
        assert.ok(totalLength(rank, graph.arcs) < leastLength(graph, rank) + 1e-6);
      }),
      RUNS,
    );
  });

  it('starts each part at rank 0', () => assert.deepEqual(ranked(6, '01 12 43'), [0, 1, 2, 1, 0, 0]));

  it('starts a ring at its first vertex', () => assert.deepEqual(ranked(3, '20 12 01'), [0, 1, 2]));

  it('starts a loop where the process enters it', () => assert.deepEqual(ranked(4, '01 12 20 31'), [3, 1, 2, 0]));

  it('leads a long branch on to where it joins a short one, inside loops', () => {
    assert.deepEqual(ranked(6, '01 14 12 23 32 34 41 45'), [0, 1, 2, 3, 4, 5]);
  });

  it('starts a loop at the same place when arcs of no weight lead to every vertex, as in a group', () => {
    const fromBorder = parse('50 51 52 53 54').map((arc) => ({ ...arc, weight: 0 }));
    assert.deepEqual([...rankVertices(6, [...parse('43 32 21 10 03'), ...fromBorder])], [5, 4, 3, 2, 1, 0]);
  });

  it('does not draw a network out into a long path', () => {
    const count = 2000;
    const ends = fc.sample(fc.noBias(fc.nat(count - 1)), { seed: 1, numRuns: count * 4 });
    const arcs = Array.from({ length: count * 2 }, (_, at) => ({
      from: ends[at * 2]!,
      to: ends[at * 2 + 1]!,
      weight: 1,
    }));
    const rank = rankVertices(
      count,
      arcs.filter(({ from, to }) => from !== to),
    );
    // A depth-first search gives several hundred ranks.
    assert.ok(Math.max(...rank) < 60);
  });

  it('ranks a ring of 100,000', () => {
    const count = 100_000;
    const arcs = Array.from({ length: count }, (_, from) => ({ from, to: (from + 1) % count, weight: 1 }));
    assert.ok(rankVertices(count, arcs).every((rank, vertex) => rank === vertex));
  });
});

describe('keepRanks', () => {
  it('ranks any graph from any earlier ranks', () => {
    const ranks = fc.array(fc.integer({ min: -4, max: 8 }), { minLength: 30, maxLength: 30 });
    fc.assert(
      fc.property(graphs(30), ranks, ({ count, arcs }, all) => {
        const earlier = Int32Array.from(all.slice(0, count), (rank) => Math.max(rank, -1));
        assertValid(keepRanks(earlier, arcs), arcs);
      }),
      RUNS,
    );
  });

  it('changes nothing in a fresh ranking', () => {
    fc.assert(
      fc.property(graphs(40), ({ count, arcs }) => {
        const rank = rankVertices(count, arcs);
        assert.deepEqual(keepRanks(rank, arcs), rank);
      }),
      RUNS,
    );
  });

  it('does as well as a fresh ranking when all is new', () => {
    fc.assert(
      fc.property(graphs(30), ({ count, arcs }) => {
        const length = totalLength(keepRanks(new Int32Array(count).fill(-1), arcs), arcs);
        assert.ok(Math.abs(length - totalLength(rankVertices(count, arcs), arcs)) < 1e-6);
      }),
      RUNS,
    );
  });

  it('keeps the arc that led back', () => assert.deepEqual(kept([2, 0, 1], '01 12 20'), [2, 0, 1]));

  it('leads an arc on once its cycle is gone', () => assert.deepEqual(kept([0, 1], '10'), [1, 0]));

  it('puts new vertices next to their neighbours', () => {
    assert.deepEqual(kept([0, 1, 2, 3, -1, -1, -1], '01 12 23 43 15 46'), [0, 1, 2, 3, 2, 2, 3]);
  });

  it('opens a rank before the first for a new start', () => {
    assert.deepEqual(kept([0, 1, 0, 1, -1], '01 23 40'), [1, 2, 1, 2, 0]);
  });

  it('starts a new part at the first rank that is left', () => assert.deepEqual(kept([2, 3, -1], '01'), [0, 1, 0]));

  it('pushes only what follows a vertex that is spliced in', () => {
    assert.deepEqual(kept([0, 1, 2, 1, 2, -1], '05 51 12 03 34'), [0, 2, 3, 1, 2, 1]);
    assert.deepEqual(kept([0, 1, 2, -1], '03 31 12 20'), [0, 2, 3, 1]);
  });

  it('pulls a tail back when fewer vertices move that way', () => {
    assert.deepEqual(kept([0, 1, 2, 1], '01 12 31'), [0, 1, 2, 0]);
    assert.deepEqual(kept([0, 1, 2, 0], '01 12 13'), [0, 1, 2, 2]);
  });
});
