import { centerOf } from '../../core/geometry/box.js';
import { toNumber, toText } from '../../core/model/fields.js';
import { isSafeLink } from '../../core/model/links.js';
import { isPlaced } from '../../core/model/records.js';
import { stillScene } from '../common/still-scene.js';
import { strategyArgs, strategyName, type Diagram, type NodeRecord, type Strategy } from '../../core/model/records.js';
import { rowsOf, sameLayerOf } from '../../core/model/structure.js';
import type { Scene } from '../../core/scene/scene.js';
import { hexOf } from '../common/colors.js';
import { lookUp } from '../common/loose.js';
import { rounded } from '../common/markup.js';
import type { Notes } from '../common/notes.js';
import {
  directionOf,
  indented,
  joinedEdges,
  outlineOf,
  wordsOf,
  type Branch,
  type JoinedEdge,
} from '../common/outline.js';
import { sidesOf } from '../common/placed.js';
import { endLabelsOf, notePlainPools, rowFinderFor } from '../common/tables.js';
import { attributesOfShape } from './shapes.js';
import { tableLabelOf, type TableLabel } from './table-label.js';
import { PIXELS } from './values.js';

export const KEPT = {
  nodes:
    'x y width height parent group sameLayer label description shape color fill borderColor borderWidth textColor stroke href class hidden',
  edges: 'source target label markerStart markerEnd stroke width color class hidden',
  hasTitle: true,
};

const DIRECTIONS = { right: 'LR', down: 'TB', left: 'RL', up: 'BT' };
const ARROWS: Readonly<Record<string, string>> = {
  none: 'none',
  classic: 'normal',
  block: 'normal',
  arrow: 'vee',
  circle: 'dot',
  dot: 'dot',
  diamond: 'diamond',
  hollowTriangle: 'empty',
  hollowDiamond: 'odiamond',
  filledDiamond: 'diamond',
  one: 'teetee',
  many: 'crow',
  oneOrMany: 'crowtee',
  zeroOrOne: 'teeodot',
  zeroOrMany: 'crowodot',
};

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('\0', '')}"`;
/** Graphviz reads entities in any label. */
const labelOf = (text: string): string => quoted(text.replace(/&(?=#?\w+;)/g, '&amp;')).replace(/\r\n?|\n/g, '\\n');

/** `label` and the like are written as labels, and what is absent is left out. */
function pairsOf(attributes: Readonly<Record<string, string | number | undefined>>): string[] {
  return Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${name}=${typeof value === 'number' ? value : name.endsWith('label') ? labelOf(value) : quoted(value)}`,
  );
}

function listed(attributes: Parameters<typeof pairsOf>[0]): string {
  const pairs = pairsOf(attributes);
  return pairs.length ? ` [${pairs.join(', ')}];` : ';';
}

function arrowOf(marker: Strategy, owner: string, notes: Notes): string {
  const arrow = lookUp(ARROWS, strategyName(marker));
  if (!arrow) notes.add('Written as a plain arrowhead: one that Graphviz does not have', owner);
  return (strategyArgs(marker).hollow === true ? 'o' : '') + (arrow ?? 'normal');
}

function lookOf(node: NodeRecord): Record<string, string | number | undefined> {
  const { color, stroke, hidden, href } = node;
  const fill = node.fill === 'none' ? undefined : (hexOf(toText(node.fill)) ?? hexOf(color, 0.85));
  return {
    style: ['rounded', fill && 'filled', stroke, hidden && 'invis'].filter(Boolean).join(),
    color: hexOf(toText(node.borderColor)) ?? hexOf(color),
    fillcolor: fill,
    fontcolor: hexOf(toText(node.textColor)),
    penwidth: toNumber(node.borderWidth),
    URL: isSafeLink(href) ? href : undefined,
    class: node.class,
  };
}

/** `neato -n` keeps these places. */
function placeOf(scene: Scene | undefined, id: string): Record<string, string | number> {
  const node = scene?.nodes.get(id);
  if (!node) return {};
  const { x, y } = centerOf(node);
  const inches = (pixels: number): number => Number((pixels / PIXELS.inch).toFixed(4));
  return {
    pos: `${rounded(x / PIXELS.point)},${rounded(-y / PIXELS.point)}`,
    width: inches(node.width),
    height: inches(node.height),
  };
}

/** A statement for each set of siblings that share a layer. */
function ranksOf(siblings: readonly Branch[], notes: Notes): string[] {
  const layers = new Map<string, string[]>();
  for (const { node, children } of siblings) {
    const name = sameLayerOf(node);
    if (name && children.length) notes.add('Not written: that a group shares a layer', node.id);
    else if (name && !layers.get(name)?.push(node.id)) layers.set(name, [node.id]);
  }
  return [...layers.values()].flatMap((ids) => (ids.length > 1 ? `{ rank=same; ${ids.map(quoted).join('; ')}; }` : []));
}

export async function write(diagram: Diagram, notes: Notes, title?: string): Promise<string> {
  const scene = diagram.nodes.length && diagram.nodes.every(isPlaced) ? await stillScene(diagram) : undefined;
  /** An edge cannot end on a cluster. It ends on a node in it, and is cut short at the border. */
  const standIns = new Map<string, string>();
  const tables = new Map<string, TableLabel>();
  const rowAt = rowFinderFor(diagram);
  const direction = directionOf(diagram);
  const linesOf = ({ node, children }: Branch): string[] => {
    const { id } = node;
    const rows = rowsOf(node);
    if (rows?.length && !children.length) {
      const { label } = tables.set(id, tableLabelOf(node, rows)).get(id)!;
      const own = pairsOf({
        shape: 'plain',
        style: node.hidden ? 'invis' : undefined,
        URL: lookOf(node).URL,
        class: node.class,
        pos: placeOf(scene, id).pos,
      });
      return [`${quoted(id)} [${[`label=${label}`, ...own].join(', ')}];`];
    }
    if (!children.length) {
      const shape = node.shape === undefined ? {} : attributesOfShape(node.shape);
      if (!shape) notes.add('Written as a box: a shape that Graphviz does not have', id);
      return [quoted(id) + listed({ label: wordsOf(node), ...shape, ...lookOf(node), ...placeOf(scene, id) })];
    }
    const inside = [...children.flatMap(linesOf), ...ranksOf(children, notes)];
    standIns.set(id, standIns.get(children[0]!.node.id) ?? children[0]!.node.id);
    // A cluster would take what it leaves out from the one around it.
    const { color = 'black', fontcolor = 'black', penwidth = 1, URL = '', ...look } = lookOf(node);
    const own = `graph${listed({ id, label: wordsOf(node), color, fontcolor, penwidth, URL, ...look })}`;
    return [`subgraph ${quoted(`cluster_${id}`)} {`, ...indented([own, ...inside]), '}'];
  };
  const endOf = (edge: JoinedEdge, end: 'source' | 'target', index: number): string => {
    const ports = tables.get(edge[end])?.ports.get(rowAt(edge, end)!);
    if (!ports) return quoted(standIns.get(edge[end]) ?? edge[end]);
    const isWest = scene ? sidesOf(scene, edge.id)[index] === 'left' : direction === (index ? 'right' : 'left');
    return `${quoted(edge[end])}:${quoted(isWest ? ports.w : ports.e)}:${isWest ? 'w' : 'e'}`;
  };
  const lineOf = (edge: JoinedEdge): string => {
    const [tail, head] = [edge.markerStart ?? 'none', edge.markerEnd ?? 'classic'].map((marker) =>
      arrowOf(marker, edge.id, notes),
    );
    const [ltail, lhead] = [edge.source, edge.target].map((id) => (standIns.has(id) ? `cluster_${id}` : undefined));
    const ends = (['source', 'target'] as const).map((end, index) => endOf(edge, end, index));
    const [taillabel, headlabel] = endLabelsOf(edge);
    return (
      ends.join(' -> ') +
      listed({
        label: edge.label,
        taillabel,
        headlabel,
        ...(tail !== 'none' && { dir: 'both', arrowtail: tail }),
        arrowhead: head === 'normal' ? undefined : head,
        style: edge.hidden ? 'invis' : edge.stroke,
        color: hexOf(edge.color),
        penwidth: edge.width,
        class: edge.class,
        ltail,
        lhead,
      })
    );
  };
  const outline = outlineOf(diagram);
  const body = [
    `graph [rankdir=${DIRECTIONS[direction]}, compound=true, fontname=Helvetica${scene ? ', inputscale=72' : ''}];`,
    ...(title ? [`graph${listed({ label: title, labelloc: 't' })}`] : []),
    'node [shape=box, fontname=Helvetica];',
    'edge [fontname=Helvetica];',
    ...outline.flatMap(linesOf),
    ...ranksOf(outline, notes),
    ...joinedEdges(diagram, notes).map(lineOf),
  ];
  notePlainPools(diagram, notes);
  return ['digraph {', ...indented(body), '}', ''].join('\n');
}
