import { encloses, type Box } from '../../core/geometry/box.js';
import { isSide } from '../../core/geometry/sides.js';
import { toNumber, toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord } from '../../core/model/records.js';
import { SpatialIndex, type Indexed } from '../../core/scene/spatial-index.js';
import type { Draft } from '../common/draft.js';
import { firstText, lookUp, objectOf, objectsIn, restOf } from '../common/loose.js';
import { PRESETS } from './presets.js';
import { plainMarkdownOf, wordsIn } from './text.js';

const colorOf = (color: unknown): string | undefined => lookUp(PRESETS, toText(color)) ?? firstText(color);
const sideOf = (side: unknown): string | undefined => (typeof side === 'string' && isSide(side) ? side : undefined);

function readNode(given: Fields, index: number, draft: Draft): void {
  const id = toText(given.id) ?? `node-${index + 1}`;
  const [text, file] = [toText(given.text), firstText(given.file)];
  const words = text === undefined ? { label: firstText(given.label, file, given.url) } : wordsIn(text);
  const isPlain = plainMarkdownOf(words) === text;
  if (file) draft.lose('what a file node shows, since it is in another file', id);
  if (given.background) draft.lose("a group's background picture", id);
  draft.checkPosition(id, given.x, given.y);
  draft.node({
    id,
    x: toNumber(given.x),
    y: toNumber(given.y),
    width: toNumber(given.width),
    height: toNumber(given.height),
    ...words,
    href: isSafeLink(given.url) ? given.url : undefined,
    group: given.type === 'group',
    color: colorOf(given.color),
    data: restOf(given, `id type x y width height color label${isPlain ? ' text' : ''}`),
  });
}

/** The format has no parents: a node is in the smallest group that it lies in. */
function nest(nodes: readonly NodeRecord[]): void {
  const groups = new SpatialIndex<Indexed & { id: string; rank: number }>();
  const boxOf = ({ x = 0, y = 0, width = 0, height = 0 }: NodeRecord): Box => ({ x, y, width, height });
  const areaOf = (node: NodeRecord): number => boxOf(node).width * boxOf(node).height;
  const bySize = nodes.toSorted((a, b) => areaOf(b) - areaOf(a) || Number(b.group) - Number(a.group));
  bySize.forEach((node, rank) => {
    const bounds = boxOf(node);
    const around = groups.search(bounds, 500).filter((group) => encloses(group.bounds, bounds));
    node.parent = around.sort((a, b) => b.rank - a.rank)[0]?.id;
    if (node.group) groups.put({ id: node.id, rank, bounds, cell: undefined, slot: 0 });
  });
}

/** JSON Canvas 1.0, which Obsidian saves. */
export function read(json: unknown, draft: Draft): void {
  const root = objectOf(json);
  objectsIn(root.nodes, 'nodes').forEach((given, index) => readNode(given, index, draft));
  nest([...draft.nodes.values()]);
  draft.makeRelative();
  for (const given of objectsIn(root.edges, 'edges')) {
    draft.edge({
      id: toText(given.id),
      source: toText(given.fromNode),
      target: toText(given.toNode),
      sourceAnchor: sideOf(given.fromSide),
      targetAnchor: sideOf(given.toSide),
      markerStart: given.fromEnd === 'arrow' ? 'classic' : undefined,
      markerEnd: given.toEnd === 'none' ? 'none' : undefined,
      label: firstText(given.label),
      color: colorOf(given.color),
      data: restOf(given, 'id fromNode toNode fromSide toSide fromEnd toEnd label color'),
    });
  }
  draft.meta = restOf(root, 'nodes edges') ?? {};
}
