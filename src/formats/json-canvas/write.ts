import { stillScene } from '../common/still-scene.js';
import { isObject } from '../../core/model/json.js';
import { strategyName, type Diagram, type EdgeRecord, type NodeRecord } from '../../core/model/records.js';
import { hexOf } from '../common/colors.js';
import { at, firstText, objectOf, restOf } from '../common/loose.js';
import type { Notes } from '../common/notes.js';
import { asJson, joinedEdges, outlineOf, parentsFirst, wordsOf } from '../common/outline.js';
import { boxIn, sidesOf } from '../common/placed.js';
import { labelWithEnds, notePlainEnds, notePlainPools, notePlainTables } from '../common/tables.js';
import { PRESETS } from './presets.js';
import { markdownFor } from './text.js';

export const KEPT = {
  nodes: 'x y width height parent group label description color href data',
  edges: 'source target sourceAnchor targetAnchor markerStart markerEnd label color data',
};

const colorOf = (color: string | undefined): string | undefined =>
  Object.keys(PRESETS).find((key) => PRESETS[key] === color) ?? hexOf(color);

/** The fields that the format has. A record's other data goes beside them, as Obsidian's plugins keep theirs. */
const OWN = {
  node: 'id type x y width height color label text file subpath url',
  edge: 'id fromNode toNode fromSide toSide fromEnd toEnd label color',
};

function furtherFieldsOf({ id, data }: NodeRecord | EdgeRecord, own: string, notes: Notes): object | undefined {
  if (data !== undefined && !isObject(data)) notes.add('Not written: data that has no named fields', id);
  return restOf(objectOf(data), own);
}

function contentOf(node: NodeRecord, isGroup: boolean, notes: Notes): object {
  const { id, label, description, href, data } = node;
  const [file, url] = [firstText(at(data, 'file')), firstText(href, at(data, 'url'))];
  const isLink = !isGroup && !description && !!url && (label === url || label === at(data, 'url'));
  if (href && !isLink) notes.add("Not written: a node's link", id);
  if (isGroup) return { type: 'group', label: wordsOf(node) || undefined };
  if (isLink) return { type: 'link', url };
  if (file && file === label) return { type: 'file', file, subpath: firstText(at(data, 'subpath')) };
  return { type: 'text', text: markdownFor(node, notes) };
}

export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  const scene = await stillScene(diagram);
  const nodes = parentsFirst(outlineOf(diagram)).map((node) => ({
    id: node.id,
    ...contentOf(node, !!node.group || scene.store.hasChildren(node.id), notes),
    ...Object.fromEntries(
      Object.entries(boxIn(scene, node.id)).map(([name, value]) => [name, Math.round(value as number)]),
    ),
    color: colorOf(node.color),
    ...furtherFieldsOf(node, OWN.node, notes),
  }));
  const edges = joinedEdges(diagram, notes).map((edge) => {
    const { id, source, target, markerStart = 'none', markerEnd, color } = edge;
    const label = labelWithEnds(edge, notes);
    const [fromSide, toSide] = sidesOf(scene, id);
    const [fromEnd, toEnd] = [markerStart, markerEnd].map((marker) =>
      strategyName(marker) === 'none' ? 'none' : 'arrow',
    );
    return {
      id,
      fromNode: source,
      fromSide,
      fromEnd,
      toNode: target,
      toSide,
      toEnd,
      label,
      color: colorOf(color),
      ...furtherFieldsOf(edge, OWN.edge, notes),
    };
  });
  for (const note of [notePlainTables, notePlainPools, notePlainEnds]) note(diagram, notes);
  return asJson({ nodes, edges, metadata: diagram.meta?.metadata });
}
