import { flowOf, SIZE_KEY, middleOn, tidyTree } from '../../../extend.js';
import { moveTo, neighborsIn, type Algorithm, type Link } from '../job/blocks.js';
import { spanningForest } from './spanning.js';

export const tree: Algorithm = {
  isDirected: true,
  place(part, settings) {
    const { along, across } = flowOf(settings.direction);
    // Children follow the order of the ports that they hang on.
    const portPlace = ({ source, sourcePort }: Link): number =>
      sourcePort?.[across] ?? middleOn(source, across) - source[across];
    const links = part.links.toSorted((a, b) => portPlace(a) - portPlace(b));
    const { roots, children } = spanningForest(part, neighborsIn({ ...part, links }, true));
    const labelRoom = links.reduce((most, { label }) => Math.max(most, label?.[SIZE_KEY[along]] ?? 0), 0);
    const roomy = { ...settings, layerSpacing: settings.layerSpacing + labelRoom };
    for (const [block, place] of tidyTree(roots, (each) => children.get(each)!, roomy)) moveTo(block, place);
  },
};
