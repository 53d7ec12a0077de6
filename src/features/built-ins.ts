import type { BuiltIns } from '../elements/canvas/extension.js';
import { isPage, isSubgraph, rowsOf, stackOf, type NodeRecord } from '../extend.js';
import { readSource } from '../formats/read-source.js';
import { clipboard } from './clipboard/index.js';
import { groups } from './groups/index.js';
import { guides } from './guides/index.js';
import { hand } from './hand/index.js';
import { handles } from './handles/index.js';
import { hasLayoutMark } from './layout/layout-mark.js';
import { links } from './links/index.js';
import { addingPages } from './pages/add.js';
import { persist } from './persist/index.js';
import { rejoin } from './rejoin/index.js';
import { subgraphs } from './subgraphs/at-once.js';
import { textFit } from './text-fit/index.js';
import { wiring } from './wiring/index.js';

/** A pool, or a group in the corner of its parent, which may be the first lane of a pool that is made of plain groups. */
function mayBeInPool(node: NodeRecord): boolean {
  const { group, parent, x, y, width } = node;
  return !!stackOf(node) || (!!group && parent !== undefined && width !== undefined && (x === 0 || y === 0));
}

/** Which features every canvas has, and which load for an option, a tag or a document. */
export const BUILT_INS: BuiltIns = {
  // A group that confines a node has the last word in a drag and on its size, so guides and text come first.
  atOnce: [guides, textFit, groups, handles, clipboard, links, persist, hand, wiring, rejoin, addingPages, subgraphs],
  readFile: readSource,
  onUse: {
    layout: {
      purpose: 'layout',
      options: ['layout'],
      meta: 'layout',
      movesNodes: true,
      load: () => import('./layout/index.js'),
    },
    makeRoom: {
      purpose: 'making room',
      needsNode: (node) => !!node.laidOut,
      needsEdge: hasLayoutMark,
      load: () => import('./layout/make-room/index.js'),
    },
    sheet: {
      purpose: 'the sheet',
      options: ['sheet', 'panBounds', 'scrollbars'],
      movesNodes: true,
      load: () => import('./sheet/index.js'),
    },
    tree: { purpose: 'trees', tag: 'flow-tree', movesNodes: true, load: () => import('./tree/index.js') },
    tables: { purpose: 'editing tables', needsNode: (node) => !!rowsOf(node), load: () => import('./tables/index.js') },
    lanes: { purpose: 'editing lanes', needsNode: mayBeInPool, load: () => import('./lanes/index.js') },
    pages: { purpose: 'pages', needsNode: isPage, load: () => import('./pages/index.js') },
    subgraphs: {
      purpose: 'subgraphs',
      needsNode: (node) => isSubgraph(node) || node.instanceOf !== undefined || node.socket !== undefined,
      load: () => import('./subgraphs/index.js'),
    },
    // A port's element asks for it.
    controls: { purpose: 'the controls of inputs', load: () => import('./controls/index.js') },
    pins: { purpose: 'pins', tag: 'flow-pin', load: () => import('./pins/index.js') },
    walkthrough: { purpose: 'the walkthrough', tag: 'flow-walkthrough', load: () => import('./walkthrough/index.js') },
    packets: { purpose: 'packets', tag: 'flow-packets', load: () => import('./packets/index.js') },
  },
};
