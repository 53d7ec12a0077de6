import { forceCollide, forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from 'd3-force';
import { centerOf, topLeftFor, flowOf, pointBetween, unionOf } from '../../../extend.js';
import { moveTo, radiusOf, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings, Progress } from '../job/job.js';
import { placeRadially } from './radial.js';
import { aspectFor, withMargins } from './room.js';
import { discRadiusOf, flattened, settle } from './settle.js';

interface Body extends Required<Pick<SimulationNodeDatum, 'x' | 'y' | 'vx' | 'vy'>> {
  radius: number;
}

/** The simulation gets this many steps, or for a large graph as many as `EFFORT` allows over its nodes. */
const STEPS = { most: 300, least: 80 };
const EFFORT = 3e5;
/** The simulation's share of the progress. Settling has the rest. */
const SHARE = 0.85;
/** The angle between one seed of a sunflower and the next. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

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
  const steps = Math.max(Math.min(STEPS.most, Math.round(EFFORT / blocks.length)), STEPS.least);
  const simulation = forceSimulation([...bodies.values()])
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / steps))
    .force('springs', forceLink<Body, (typeof springs)[number]>(springs).distance(lengthOf).iterations(2))
    .force(
      'charge',
      forceManyBody<Body>().strength(({ radius }) => -((radius + spacing) ** 2) / 16),
    )
    .force('bias', bias ? pullDownstream : null);
  for (let step = 0; step < steps; step++) {
    // While the graph untangles, bodies must be able to pass through each other.
    if (step === steps >> 1)
      simulation.force(
        'collide',
        forceCollide<Body>(({ radius }) => radius * 0.85 + spacing / 4),
      );
    simulation.tick();
    await progress((step / steps) * SHARE);
  }
  const middles = flattened([...bodies.values()], aspect, !bias);
  blocks.forEach((block, index) => moveTo(block, topLeftFor(block, middles[index]!)));
  await settle(part, settings, (done) => progress(SHARE + done * (1 - SHARE)));
}

export const force = withMargins({
  place(part, settings, progress) {
    const step = part.blocks.reduce((sum, block) => sum + radiusOf(block), 0) / part.blocks.length;
    part.blocks.forEach((block, index) => {
      const [radius, angle] = [step * Math.sqrt(index + 0.5), index * GOLDEN_ANGLE];
      moveTo(block, topLeftFor(block, { x: radius * Math.cos(angle), y: radius * Math.sin(angle) }));
    });
    return simulate(part, settings, progress);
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
    return simulate(part, settings, progress);
  },
});
