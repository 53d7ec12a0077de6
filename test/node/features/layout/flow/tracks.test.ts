import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { assignTracks, type Passage } from '../../../../../src/features/layout/flow/tracks/assign.js';

const CLEARANCE = 10;
const RUNS = { seed: 23, numRuns: 500 };

/** Passages at the same height on one side share their start or end. */
const passage = (from: number, to: number, turnsAt?: Passage['turnsAt']): Passage => ({
  from,
  to,
  start: from,
  end: to,
  turnsAt,
});
const assign = (...pairs: [number, number][]) =>
  assignTracks(
    pairs.map(([from, to]) => passage(from, to)),
    CLEARANCE,
  );
const tracksOf = (...pairs: [number, number][]) => assign(...pairs).ways.map((way) => way?.track);

/** A straight piece at `at`, which runs from `from` to `to` on the other axis. Across the gap, the unit is a track. */
interface Piece {
  at: number;
  from: number;
  to: number;
}
interface Line extends Passage {
  levels: Piece[];
  uprights: Piece[];
}

function draw(passages: Passage[]): Line[] {
  const { count, ways } = assignTracks(passages, CLEARANCE);
  return passages.map((one, index) => {
    const way = ways[index];
    const stops = way ? [way.track, ...(way.jog ? [way.jog.track] : [])] : [];
    const xs = [one.turnsAt === 'right' ? count : -1, ...stops, one.turnsAt === 'left' ? -1 : count];
    const ys = way ? [one.from, ...(way.jog ? [way.jog.at] : []), one.to] : [one.from];
    return {
      ...one,
      levels: ys.map((at, i) => ({ at, from: xs[i], to: xs[i + 1] })),
      uprights: stops.map((at, i) => ({ at, from: ys[i], to: ys[i + 1] })),
    };
  });
}

const lowOf = ({ from, to }: Piece) => Math.min(from, to);
const highOf = ({ from, to }: Piece) => Math.max(from, to);
const gapOf = (a: Piece, b: Piece) => Math.max(lowOf(a), lowOf(b)) - Math.min(highOf(a), highOf(b));
const isWithin = (at: number, piece: Piece) => lowOf(piece) < at && at < highOf(piece);

const touch = (a: Line, b: Line) =>
  a.levels.some((p) => b.levels.some((q) => Math.abs(p.at - q.at) < 4 && gapOf(p, q) <= 0)) ||
  a.uprights.some((p) => b.uprights.some((q) => p.at === q.at && gapOf(p, q) < CLEARANCE));

function crossingsOf(lines: Line[]): number {
  const points = new Set<string>();
  for (const level of lines.flatMap(({ levels }) => levels))
    for (const upright of lines.flatMap(({ uprights }) => uprights))
      if (isWithin(upright.at, level) && isWithin(level.at, upright)) points.add(`${upright.at} ${level.at}`);
  return points.size;
}

/** Heights on both sides are often the same, or nearly. */
const gaps = (places: number, maxLength: number) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(places), fc.nat(places)), { maxLength, size: 'max' }),
      fc.constantFrom(0, 0, 2.5, 15),
    )
    .map(([pairs, shift]) => pairs.map(([from, to]) => passage(from * 30, to * 30 + shift)));

describe('tracks between two layers', () => {
  it('gives a level passage no track', () => {
    expect(assign([5, 5.005])).to.deep.equal({ count: 0, ways: [undefined] });
    expect(assign()).to.deep.equal({ count: 0, ways: [] });
  });

  it('draws a fork, a join and a full many-to-many on one trunk each', () => {
    expect(tracksOf([50, 0], [50, 50], [50, 100], [50, 150])).to.deep.equal([0, undefined, 0, 0]);
    expect(tracksOf([0, 50], [100, 50], [150, 50])).to.deep.equal([0, 0, 0]);
    expect(tracksOf([0, 20], [0, 80], [100, 20], [100, 80])).to.deep.equal([0, 0, 0, 0]);
  });

  it('joins a branch of a fork only after it has left the trunk', () => {
    expect(tracksOf([50, 0], [50, 100], [150, 100])).to.deep.equal([0, 0, 1]);
  });

  it('uses a track again where there is room', () => {
    expect(tracksOf([0, 50], [110, 60])).to.deep.equal([0, 0]);
    expect(assign([0, 50], [110, 59]).count).to.equal(2);
  });

  it('jogs one of two passages that swap heights', () => {
    expect(assign([0, 96], [96, 0]).ways).to.deep.equal([{ track: 0, jog: { at: 48, track: 2 } }, { track: 1 }]);
  });

  it('jogs a single passage rather than a fork or a join', () => {
    const jogsOf = (...pairs: [number, number][]) => assign(...pairs).ways.map((way) => !!way?.jog);
    expect(jogsOf([0, 100], [0, 200], [100, 0])).to.deep.equal([false, false, true]);
    expect(jogsOf([0, 100], [200, 100], [100, 0])).to.deep.equal([false, false, true]);
  });

  it('nests passages that turn back on their own side', () => {
    for (const side of ['left', 'right'] as const) {
      const lines = draw([passage(0, 90, side), passage(60, 30, side), passage(120, 150)]);
      expect(crossingsOf(lines)).to.equal(0);
    }
  });

  it('lets two passages touch only if the connections that this shows are there', () => {
    const check = (passages: Passage[]) => {
      const has = (start: number, end: number) => passages.some((one) => one.start === start && one.end === end);
      const lines = draw(passages);
      for (const a of lines)
        for (const b of lines)
          if (touch(a, b) && !(has(a.start, b.end) && has(b.start, a.end))) expect.fail(JSON.stringify([a, b]));
    };
    fc.assert(fc.property(gaps(4, 10), check), RUNS);
    fc.assert(fc.property(gaps(20, 30), check), RUNS);
    fc.assert(fc.property(gaps(80, 150), check), { ...RUNS, numRuns: 40 });
  });

  it('hides no branch under a line that crosses its trunk', () => {
    const check = (passages: Passage[]) => {
      const has = (start: number, end: number) => passages.some((one) => one.start === start && one.end === end);
      const lines = draw(passages);
      for (const a of lines)
        for (const level of a.levels)
          for (const b of lines)
            for (const upright of b.uprights) {
              if (!isWithin(upright.at, level) || !isWithin(level.at, upright)) continue;
              // At a fork's own start or a join's own end, four lines may meet.
              const branches = lines.filter(({ uprights }) =>
                uprights.some(({ at, from, to }) => at === upright.at && (from === level.at || to === level.at)),
              );
              for (const branch of branches) {
                const isFed = branch.to === level.at ? has(a.start, b.end) : has(b.start, a.end);
                const isOwn = upright.to > upright.from === branch.to > branch.from;
                if (isOwn && !isFed) expect.fail(JSON.stringify([a, b, branch]));
              }
            }
    };
    fc.assert(fc.property(gaps(7, 14), check), RUNS);
  });

  it('adds no crossing to passages that are in order', () => {
    const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 120, size: 'max' });
    const check = (list: [number, number][], shift: number) => {
      let [from, to] = [0, shift * 10];
      expect(crossingsOf(draw(list.map(([a, b]) => passage((from += a * 20), (to += b * 20)))))).to.equal(0);
    };
    fc.assert(fc.property(steps, fc.integer({ min: -30, max: 30 }), check), RUNS);
  });

  it('crosses two single passages only if they change their order', () => {
    const places = Array.from({ length: 60 }, (_, index) => index * 20);
    const check = (froms: number[], tos: number[]) => {
      const passages = froms.slice(0, tos.length).map((from, index) => passage(from, tos[index] + 10));
      const swaps = passages.flatMap((a) => passages.filter((b) => a.from < b.from && a.to > b.to));
      expect(crossingsOf(draw(passages))).to.equal(swaps.length);
    };
    fc.assert(fc.property(fc.shuffledSubarray(places), fc.shuffledSubarray(places), check), { ...RUNS, numRuns: 100 });
  });

  it('leaves no track empty', () => {
    const check = (passages: Passage[]) => {
      const { count, ways } = assignTracks(passages, CLEARANCE);
      const used = new Set(ways.flatMap((way) => (way ? [way.track, way.jog?.track ?? way.track] : [])));
      expect([...used]).to.have.members(Array.from({ length: count }, (_, index) => index));
    };
    fc.assert(fc.property(gaps(40, 80), check), { ...RUNS, numRuns: 100 });
  });

  it('takes 50,000 passages that each wait for the next', () => {
    const size = 50_000;
    const ring = Array.from({ length: size }, (_, index) => passage(index * 20, ((index + 1) % size) * 20));
    const { count, ways } = assignTracks(ring, CLEARANCE);
    expect([count, ways.filter((way) => way?.jog).length]).to.deep.equal([size + 1, 1]);
  });
});
