import type { EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { stackOf } from '../../../core/model/structure.js';
import type { Notes } from '../../common/notes.js';
import { outlineOf, parentsFirst } from '../../common/outline.js';
import { stillScene } from '../../common/still-scene.js';
import type { XmlElement } from '../../common/xml.js';
import type { PageCells } from './page-cells.js';
import { EdgeWriter } from './edge.js';
import { Layers } from './layers.js';
import type { LinkWriter } from './links.js';
import { NodeWriter } from './node.js';
import { inOrder } from './order.js';

/** All the cells of a page. */
export async function cellsOf(page: PageCells, links: LinkWriter, notes: Notes): Promise<XmlElement[]> {
  const { diagram } = page;
  const scene = await stillScene(diagram);
  const placed = scene.store.snapshot();
  const opened = placed.nodes.some(({ collapsed }) => collapsed)
    ? await stillScene({ ...placed, nodes: placed.nodes.map((node) => ({ ...node, collapsed: undefined })) })
    : scene;
  const pools = new Set<string | undefined>(diagram.nodes.filter(stackOf).map(({ id }) => id));
  // The order of lanes says where they lie.
  const depthOf = ({ z = 0, parent }: NodeRecord | EdgeRecord): number => (pools.has(parent) ? 0 : z);
  const backToFront = <Item extends NodeRecord | EdgeRecord>(records: readonly Item[]): Item[] =>
    records.toSorted((a, b) => depthOf(a) - depthOf(b));

  const layers = new Layers(page);
  const nodes = new NodeWriter({ scene, opened, page, layers, notes }, links);
  for (const node of parentsFirst(outlineOf({ ...diagram, nodes: backToFront(diagram.nodes) }))) nodes.write(node);
  const edges = new EdgeWriter({ scene, opened, page, layers, notes }, nodes.rowIds);
  for (const edge of backToFront(placed.edges)) edges.write(edge);
  layers.writeHidden();
  layers.writeLocks();
  return inOrder(layers.cells, [...page.written.values()], () => layers.named(undefined)).map(({ element }) => element);
}
