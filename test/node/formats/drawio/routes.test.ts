// draw.io's edges against the lines that mxGraph gives them.
import { expect } from 'chai';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { drawnLines, gapBetween, textOfLine } from '../../../support/drawn-lines.js';
import { read } from '../../../support/formats.js';
import { EDGE_STYLES, fileOf, mxLineOf, sampleOf } from '../../../support/mx-routes.js';

const TEMPLATES = '../shared/data/drawio';
/** Two lines are the same if no point of either is further than this many pixels from the other. */
const TOLERANCE = 8;
const SAMPLES = 200;

const line = (...pairs: number[][]) => pairs.map(([x, y]) => ({ x, y }));

describe('the gap between two lines', () => {
  const level = line([0, 0], [100, 0]);

  it('sees a spike, a short end or a swap of ends in either, and a missing line', () => {
    const others = [line([0, 0], [50, 0], [50, 20], [50, 0], [100, 0]), line([0, 0], [80, 0]), level.toReversed()];
    expect(others.map((other) => gapBetween(level, other))).to.eql([20, 20, 100]);
    expect(others.map((other) => gapBetween(other, level))).to.eql([20, 20, 100]);
    expect([gapBetween(level, level), gapBetween(undefined, level)]).to.eql([0, Infinity]);
  });
});

describe("the edges of draw.io's templates", { skip: !existsSync(TEMPLATES) && `${TEMPLATES} is missing` }, () => {
  it('run where mxGraph runs them', async (test) => {
    const files = JSON.parse(readFileSync(`${TEMPLATES}/routes.json`, 'utf8'));
    const [all, misses]: string[][] = [[], []];
    for (const [file, routes] of Object.entries<Record<string, number[][]>>(files)) {
      const lines = await drawnLines((await read(readFileSync(`${TEMPLATES}/${file}`, 'utf8'))).diagram);
      for (const [id, points] of Object.entries(routes)) {
        all.push(id);
        if (gapBetween(lines.get(id), line(...points)) > TOLERANCE) misses.push(`${file} ${id}`);
      }
    }
    test.diagnostic(`${all.length - misses.length} of ${all.length}`);
    expect(all).to.have.length(781);
    expect(misses.length, misses.join('\n')).to.be.at.most(all.length * 0.02);
  });
});

describe('the edges of random diagrams', () => {
  for (const kind of Object.keys(EDGE_STYLES) as (keyof typeof EDGE_STYLES)[])
    it(`run where mxGraph runs them: ${kind}`, async (test) => {
      let seed = 2024;
      const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
      const misses: string[] = [];
      let collapsed = 0;
      for (let count = 0; count < SAMPLES; count++) {
        const sample = sampleOf(kind, random);
        const [wanted, drawn] = [mxLineOf(sample), (await drawnLines((await read(fileOf(sample))).diagram)).get('e')];
        expect(drawn, fileOf(sample)).to.be.an('array');
        if (gapBetween(drawn, wanted) <= TOLERANCE) continue;
        // A collapsed group is drawn as a card of the kit's own size.
        if (sample.vertices.some((vertex) => vertex.collapsed)) collapsed++;
        else misses.push(`${JSON.stringify(sample)}: ${textOfLine(drawn)}, not ${textOfLine(wanted)}`);
      }
      test.diagnostic(
        `${SAMPLES - misses.length - collapsed} of ${SAMPLES}; ${collapsed} misses end on a collapsed group`,
      );
      expect(misses.length, misses.join('\n')).to.be.at.most(SAMPLES * 0.05);
    });
});
