import { stillScene } from '../common/still-scene.js';
import { strategyName, type Diagram, type NodeRecord } from '../../core/model/records.js';
import { hexOf } from '../common/colors.js';
import { at, firstText } from '../common/loose.js';
import { markdownOf } from '../common/markdown.js';
import type { Notes } from '../common/notes.js';
import { asJson, joinedEdges, outlineOf, parentsFirst } from '../common/outline.js';
import { boxIn, sidesOf } from '../common/placed.js';
import { labelWithEnds, notePlainEnds, notePlainPools, notePlainTables, withRows } from '../common/tables.js';
import { PRESETS } from './presets.js';

export const KEPT = {
  nodes: 'x y width height parent group label description color',
  edges: 'source target sourceAnchor targetAnchor markerStart markerEnd label color',
};

const colorOf = (color: string | undefined): string | undefined =>
  Object.keys(PRESETS).find((key) => PRESETS[key] === color) ?? hexOf(color);

function contentOf(node: NodeRecord, isGroup: boolean): object {
  const { label, description, data } = node;
  const [file, url] = [firstText(at(data, 'file')), firstText(at(data, 'url'))];
  if (isGroup) return { type: 'group', label };
  if (file && file === label) return { type: 'file', file, subpath: firstText(at(data, 'subpath')) };
  if (url && url === label) return { type: 'link', url };
  return { type: 'text', text: markdownOf(withRows([label, description].filter(Boolean).join('\n\n'), node)) };
}

export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  const scene = await stillScene(diagram);
  const nodes = parentsFirst(outlineOf(diagram)).map((node) => ({
    id: node.id,
    ...contentOf(node, !!node.group || scene.store.hasChildren(node.id)),
    ...Object.fromEntries(
      Object.entries(boxIn(scene, node.id)).map(([name, value]) => [name, Math.round(value as number)]),
    ),
    color: colorOf(node.color),
  }));
  const edges = joinedEdges(diagram, notes).map((edge) => {
    const { id, source, target, markerStart = 'none', markerEnd, color } = edge;
    const label = labelWithEnds(edge, notes);
    const [fromSide, toSide] = sidesOf(scene, id);
    const [fromEnd, toEnd] = [markerStart, markerEnd].map((marker) =>
      strategyName(marker) === 'none' ? 'none' : 'arrow',
    );
    return { id, fromNode: source, fromSide, fromEnd, toNode: target, toSide, toEnd, label, color: colorOf(color) };
  });
  for (const note of [notePlainTables, notePlainPools, notePlainEnds]) note(diagram, notes);
  return asJson({ nodes, edges });
}
