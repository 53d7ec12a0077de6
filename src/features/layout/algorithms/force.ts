import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type ForceManyBody,
  type SimulationNodeDatum,
} from 'd3-force';
import { centerOf, topLeftFor, flowOf, pointBetween, unionOf } from '../../../extend.js';
import { moveTo, radiusOf, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings, Progress } from '../job/job.js';
import { placeRadially } from './radial.js';
import { aspectFor, roomierIfDense, withMargins } from './room.js';
import { settle } from './settle.js';
import { discRadiusOf, placeDiscs } from './turn.js';
import { unfold } from './unfold.js';

interface Body extends Required<Pick<SimulationNodeDatum, 'x' | 'y' | 'vx' | 'vy'>> {
  radius: number;
}

/** The simulation gets this many steps, or for a large graph as many as `EFFORT` allows over its nodes. */
const STEPS = { most: 300, least: 80 };
const EFFORT = 3e5;
/** The simulation's share of the progress. Settling has the rest. */
const SHARE = 0.85;
/** While the graph untangles, bodies push each other away this many times as hard. */
const UNTANGLING = 6;
/** After that, this draws them all to the middle, which curls a long graph up. */
const GRAVITY = 0.025;

/** Runs d3's simulation from where the blocks are. Its random numbers are seeded. */
async function simulate(part: BlockGraph, settings: LayoutSettings, progress: Progress): Promise<void> {
  const { blocks, links } = part;
  const { spacing, bias } = settings;
  const aspect = aspectFor(blocks, spacing);
  const bodies = new Map<Block, Body>(
    blocks.map((block) => [block, { ...centerOf(block), vx: 0, vy: 0, radius: discRadiusOf(block, aspect) }]),
  );
  const springs = links.map(({ source, target }) => ({ source: bodies.get(source)!, target: bodies.get(target)! }));
  const lengthOf = ({ source, target }: (typeof springs)[number]): number => source.radius + target.radius + spacing;
  const { along, sign } = flowOf(settings.direction);
  const pullDownstream = (alpha: number): void => {
    for (const spring of springs) {
      const shortfall = lengthOf(spring) - (spring.target[along] - spring.source[along]) * sign;
      const push = Math.max(shortfall, 0) * bias * alpha * sign * 0.5;
      spring.target[`v${along}`] += push;
      spring.source[`v${along}`] -= push;
    }
  };
  const chargeOf = (times: number): ForceManyBody<Body> =>
    forceManyBody<Body>().strength(({ radius }) => (-((radius + spacing) ** 2) / 16) * times);
  const steps = Math.max(Math.min(STEPS.most, Math.round(EFFORT / blocks.length)), STEPS.least);
  const simulation = forceSimulation([...bodies.values()])
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / steps))
    .force('springs', forceLink<Body, (typeof springs)[number]>(springs).distance(lengthOf).iterations(2))
    .force('charge', chargeOf(UNTANGLING))
    .force('bias', bias ? pullDownstream : null);
  for (let step = 0; step < steps; step++) {
    if (step === steps >> 2)
      simulation
        .force('charge', chargeOf(1))
        .force('x', forceX<Body>().strength(GRAVITY))
        .force('y', forceY<Body>().strength(GRAVITY));
    // While the graph untangles, bodies must be able to pass through each other.
    if (step === steps >> 1)
      simulation.force(
        'collide',
        forceCollide<Body>(({ radius }) => radius * 0.85 + spacing / 4),
      );
    simulation.tick();
    await progress((step / steps) * SHARE);
  }
  placeDiscs(part, [...bodies.values()], aspect, settings);
  await settle(part, settings, (done) => progress(SHARE + done * (1 - SHARE)));
}

export const force = withMargins({
  place(part, settings, progress) {
    unfold(part);
    return simulate(part, roomierIfDense(part, settings), progress);
  },
});

export const organic = withMargins({
  place(part, settings, progress) {
    placeRadially(part, settings);
    // The rings of a large graph are mostly empty, and the springs could not close them in time.
    const room = part.blocks.reduce((sum, block) => sum + (radiusOf(block) * 2 + settings.spacing) ** 2, 0);
    const scale = Math.min((Math.sqrt(room) * 2) / unionOf(part.blocks)!.width || 1, 1);
    for (const block of part.blocks)
      moveTo(block, topLeftFor(block, pointBetween({ x: 0, y: 0 }, centerOf(block), scale)));
    return simulate(part, roomierIfDense(part, settings), progress);
  },
});
