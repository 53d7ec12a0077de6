import { centerOf, type Point } from '../../../extend.js';
import type { Link } from '../job/blocks.js';
import { runElk } from './elk.js';
import { placeRadially } from './radial.js';
import { aspectFor, roomierIfDense, withMargins } from './room.js';
import { settle } from './settle.js';
import { discRadiusOf, placeDiscs } from './turn.js';

/** ELK finds the distance between every two nodes, in a time that grows with the cube of their number. */
const MOST_NODES = 1500;
/** The rounds that it gets, times the square of the nodes. */
const EFFORT = 2e7;

export const stress = withMargins({
  mostBlocks: MOST_NODES,
  async place(part, given, progress) {
    const settings = roomierIfDense(part, given);
    const { blocks, links } = part;
    placeRadially(part, settings);
    const aspect = aspectFor(blocks, settings.spacing);
    const lengthOf = ({ source, target }: Link): number =>
      discRadiusOf(source, aspect) + discRadiusOf(target, aspect) + settings.spacing * 2 || 1;
    const ids = new Map(blocks.map((block, index) => [block, `n${index}`]));
    const { children } = await runElk({
      id: 'root',
      layoutOptions: {
        'elk.algorithm': 'stress',
        'elk.interactive': 'true',
        'elk.stress.iterationLimit': `${Math.ceil(Math.min(EFFORT / blocks.length ** 2, 500))}`,
      },
      children: blocks.map((block, index) => ({ id: `n${index}`, ...centerOf(block), width: 1, height: 1 })),
      edges: links.map((link, index) => ({
        id: `e${index}`,
        sources: [ids.get(link.source)!],
        targets: [ids.get(link.target)!],
        layoutOptions: { 'elk.stress.desiredEdgeLength': `${lengthOf(link)}` },
      })),
    });
    placeDiscs(part, children as Point[], aspect, { ...settings, bias: 0 });
    await settle(part, settings, () => progress(1));
  },
});
