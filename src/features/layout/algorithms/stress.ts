import { FlowError, type Point } from '../../../extend.js';
import { moveTo, radiusOf, separate, type Algorithm } from '../job/blocks.js';
import { runElk } from './elk.js';
import { placeRadially } from './radial.js';

/** ELK finds the distance between every two nodes, in a time that grows with the cube of their number. */
const MOST_NODES = 1500;
/** The rounds that it gets, times the square of the nodes. */
const EFFORT = 2e7;

export const stress: Algorithm = {
  async place(part, settings) {
    const { blocks, links } = part;
    if (blocks.length > MOST_NODES) {
      const message = `The stress layout takes ${MOST_NODES} connected nodes at most, not ${blocks.length}. Try force.`;
      throw new FlowError('too-large', message);
    }
    placeRadially(part, settings);
    const ids = new Map(blocks.map((block, index) => [block, `n${index}`]));
    const { children } = await runElk({
      id: 'root',
      layoutOptions: {
        'elk.algorithm': 'stress',
        'elk.interactive': 'true',
        'elk.stress.iterationLimit': `${Math.ceil(Math.min(EFFORT / blocks.length ** 2, 500))}`,
      },
      children: blocks.map(({ x, y, width, height }, index) => ({ id: `n${index}`, x, y, width, height })),
      edges: links.map(({ source, target }, index) => ({
        id: `e${index}`,
        sources: [ids.get(source)!],
        targets: [ids.get(target)!],
        layoutOptions: { 'elk.stress.desiredEdgeLength': `${radiusOf(source) + radiusOf(target) + settings.spacing}` },
      })),
    });
    blocks.forEach((block, index) => moveTo(block, children![index] as Point));
    separate(blocks, settings.spacing / 2);
  },
};
