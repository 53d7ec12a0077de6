import { flowOf, SIZE_KEY, middleOn, pointInFlow, tidyTree, type Point } from '../../../extend.js';
import { moveTo, neighborsIn, type Block, type Link } from '../job/blocks.js';
import { roomFor, whileGrown, withMargins } from './room.js';
import { spanningForest } from './spanning.js';

export const tree = withMargins({
  isDirected: true,
  place(part, settings) {
    const flow = flowOf(settings.direction);
    const { along, across } = flow;
    // Children follow the order of the ports that they hang on.
    const portPlace = ({ source, sourcePort }: Link): number =>
      sourcePort?.[across] ?? middleOn(source, across) - source[across];
    const links = part.links.toSorted((a, b) => portPlace(a) - portPlace(b));
    const { roots, children } = spanningForest(part, neighborsIn({ ...part, links }, true));
    const labelRoom = links.reduce((most, { label }) => Math.max(most, label?.[SIZE_KEY[along]] ?? 0), 0);
    const layerSpacing = links.reduce(
      (most, link) => Math.max(most, roomFor(link, 0)[SIZE_KEY[along]]),
      settings.layerSpacing + labelRoom,
    );
    // A child is as broad as the label that leads to it, so that the labels of siblings fit side by side.
    const breadths = new Map<Block, number>();
    for (const { target, label } of links)
      if (label) breadths.set(target, Math.max(breadths.get(target) ?? 0, label[SIZE_KEY[across]]));
    const growthOf = (block: Block): Point | undefined => {
      const lack = (breadths.get(block) ?? 0) - block[SIZE_KEY[across]];
      return lack > 0 ? pointInFlow(flow, 0, lack / 2) : undefined;
    };
    return whileGrown(part.blocks, growthOf, () => {
      const places = tidyTree(roots, (each) => children.get(each)!, { ...settings, layerSpacing });
      for (const [block, place] of places) moveTo(block, place);
    });
  },
});
