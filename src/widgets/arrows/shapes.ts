import {
  centerOf,
  rowsOf,
  shapeSetOf,
  shifted,
  strategyName,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
} from '../../extend.js';
import { isTable, likelySize, withDefaults, type NodeTemplate } from '../base/adding.js';
import { isPlainStep, type PaletteItem } from '../base/stock.js';
import { say } from '../base/words.js';

/** The fields that a plain step hands on to the next, so that a chart keeps one look. */
const LOOK = [
  ...(['color', 'fill', 'stroke', 'borderColor', 'borderWidth', 'opacity', 'textColor', 'textAlign'] as const),
  ...(['verticalAlign', 'fontSize', 'fontWeight', 'fontStyle', 'fontFamily'] as const),
  ...(['textDecoration', 'textWrap', 'textPadding'] as const),
];

const lookOf = (node: NodeTemplate): NodeTemplate => Object.fromEntries(LOOK.map((name) => [name, node[name]]));

/** The node that a click on an arrow adds: another of the same type, a table after a table, or else the first plain step, in the same look. */
export function nextAfter(
  { canvas, graph }: ExtensionContext,
  id: string,
  items: readonly PaletteItem[],
): NodeTemplate | undefined {
  const from = graph.getNode(id)!;
  const sameType = from.type === undefined ? undefined : items.find(({ node }) => node.type === from.type);
  const tables = isTable(canvas, from) ? items.filter(({ node }) => isTable(canvas, node)) : [];
  // A class has one column, and a schema's table has more.
  const hasColumns = ({ rows }: NodeTemplate): boolean => !!rows?.some(({ cells }) => cells.length > 1);
  const alike = tables.find(({ node }) => hasColumns(node) === hasColumns(withDefaults(canvas, from))) ?? tables[0];
  if (alike && !sameType) return { ...alike.node, ...lookOf(from) };
  const node = (sameType ?? items[0])?.node;
  if (!node || sameType || from.group || !isPlainStep(canvas, from) || !isPlainStep(canvas, node)) return node;
  return { ...node, ...lookOf(from) };
}

/** A node with the size that it is taken to have. With none of its own it would grow off its line when it is named. */
export function sized({ canvas }: ExtensionContext, node: NodeTemplate): NodeTemplate {
  return node.type === undefined && !node.group && !isTable(canvas, node)
    ? { ...node, ...likelySize(canvas, node) }
    : node;
}

/** Only the look changes, so neither node may have a type that brings content or ports of its own. */
export function isOnlyShape(node: NodeTemplate): boolean {
  const { type, group, annotation, shape } = node;
  return (
    type === undefined &&
    !group &&
    !rowsOf({ ...node, id: '' }) &&
    annotation !== true &&
    strategyName(shape) !== 'image'
  );
}

/** Gives a node the shape, colour and size of another, about its middle. A name that nobody has typed changes too. */
export function changeShape(
  context: ExtensionContext,
  node: DrawnNode,
  to: NodeTemplate,
  items: readonly PaletteItem[],
): void {
  const { canvas, graph, attempt } = context;
  const size = likelySize(canvas, to);
  const { x, y } = centerOf(node);
  const position = shifted(node.position, { x: x - size.width / 2 - node.x, y: y - size.height / 2 - node.y });
  const { label, color } = graph.getNode(node.id) ?? {};
  const isUnnamed = items.some((item) => item.node.label === label);
  // The shapes of a set have no colour of their own.
  const look = {
    shape: to.shape,
    color: to.color ?? (shapeSetOf(to.shape) && color),
    ...(to.stroke && { stroke: to.stroke }),
  };
  const fields = { ...position, ...size, ...look, label: isUnnamed ? to.label : label };
  attempt('change-shape', () => graph.updateNode(node.id, fields));
}

/** The first edge out of a decision is labelled Yes, and the second No, unless the others are named otherwise. */
export function branchLabel(
  { canvas, graph }: ExtensionContext,
  edge: Readonly<EdgeRecord>,
): Partial<EdgeRecord> | undefined {
  const from = graph.getNode(edge.source!);
  if (!from || edge.label !== undefined || edge.sourcePort !== undefined) return undefined;
  if (strategyName(withDefaults(canvas, from).shape) !== 'decision') return undefined;
  if (graph.getNode(edge.target!)?.annotation === true) return undefined;
  const answers = [say(canvas, 'branch-yes'), say(canvas, 'branch-no')];
  const given = graph
    .edgesOf(from.id)
    .flatMap(({ source, label }) => (source === from.id && label ? label.toLowerCase() : []));
  const left = answers.filter((answer) => !given.includes(answer.toLowerCase()));
  return left.length && left.length + given.length === answers.length ? { label: left[0] } : undefined;
}
