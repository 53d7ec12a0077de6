import {
  strategyArgs,
  strategyName,
  type Diagram,
  type EdgeRecord,
  type NodeRecord,
} from '../../../core/model/records.js';
import { ownDirectionOf } from '../../../core/model/structure.js';
import { isIconName } from '../../../core/scene/icon-names.js';
import { at, firstText, listOf } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { directionOf, indented, joinedEdges, outlineOf, wordsOf, type Branch } from '../../common/outline.js';
import { labelWithEnds, notePlainEnds, notePlainPools, notePlainTables, withRows } from '../../common/tables.js';
import { DIRECTION_NAMES } from '../shared/directions.js';
import { iconInText } from '../shared/icons.js';
import { isPlainName, writtenIds } from '../shared/ids.js';
import { clickLine, linkStyleLine, STYLED, styleLine } from '../shared/style-lines.js';
import { escaped, quoted } from '../shared/text.js';
import { arrowOf, linksFor } from './arrows.js';
import { BRACKETS } from './brackets.js';
import { isSign, nameOfShape, shapeNamed } from './shapes.js';

export const KEPT = {
  nodes: `parent group collapsed direction label description icon shape href class ${STYLED}`,
  edges:
    'source target label labels markerStart markerEnd stroke width color class hidden animated ' +
    'bidirectional reverseLabel reverseColor',
};

/** In quotes, with its icon. */
export function labelOf(node: NodeRecord, words: string): string {
  return isIconName(node.icon) ? `"${`${iconInText(node.icon)} ${escaped(words)}`.trim()}"` : quoted(words);
}

/** All the text that a node shows. */
export const wordsIn = (node: NodeRecord, isGroup: boolean): string =>
  withRows(wordsOf(node) || (isGroup ? '' : (node.type ?? '')), node);

/** Mermaid's name for the shape that a node is written with. */
export function writtenShapeOf(node: NodeRecord, words: string, notes: Notes): string {
  const name = nameOfShape(node.shape);
  if (!name) notes.add('A shape that Mermaid does not have is written as a box', node.id);
  else if (strategyName(node.shape)?.startsWith('bpmn.') && Object.keys(strategyArgs(node.shape)).length > 1)
    notes.add('Not written: the symbols that say what kind of event, gateway or task a BPMN shape is', node.id);
  if (words && name && isSign(shapeNamed(name)))
    notes.add('Mermaid will not show the label of a small symbol, such as a start or an end', node.id);
  return name ?? 'rect';
}

/** What follows a node's id. Brackets are preferred, since Mermaid before 11.3 has no other way. */
function shapeAndLabelOf(node: NodeRecord, notes: Notes): string {
  const words = wordsIn(node, false);
  const name = writtenShapeOf(node, words, notes);
  const brackets = BRACKETS.find(([, , each]) => each === name);
  if (brackets) return brackets[0] + labelOf(node, words) + brackets[1];
  if (!isSign(shapeNamed(name))) return `@{ shape: ${name}, label: ${labelOf(node, words)} }`;
  return `@{ shape: ${name}${words && `, label: ${quoted(words)}`} }`;
}

/** A link has one label, so it gets all of an edge's. Mermaid would show that of a hidden one too. */
export function labelOfLink(edge: EdgeRecord, notes: Notes): string | undefined {
  if (edge.hidden) return edge.label ? void notes.add("Not written: a hidden edge's label", edge.id) : undefined;
  const texts = [edge.label, ...listOf(edge.labels).map((each) => firstText(at(each, 'text'), each))];
  return labelWithEnds({ ...edge, label: texts.filter(Boolean).join('\n') }, notes);
}

export const classesOf = (record: NodeRecord | EdgeRecord): string[] =>
  record.class?.split(/\s+/).filter(isPlainName) ?? [];

/** Notes the tables, the pools and the ends of links that a flowchart shows more plainly. */
export function notePlainParts(diagram: Diagram, links: EdgeRecord[], notes: Notes): void {
  notePlainTables(diagram, notes);
  notePlainPools(diagram, notes);
  notePlainEnds({ ...diagram, edges: links }, notes);
}

export function write(diagram: Diagram, notes: Notes): string {
  const joined = joinedEdges(diagram, notes);
  const links = joined.flatMap((edge) => linksFor(edge, notes));
  const named = new Set(links.filter((link) => link.animated || classesOf(link).length));
  const ids = writtenIds(diagram.nodes);
  const taken = new Set(ids.values());
  let count = 0;
  const nextLinkId = (): string => {
    while (taken.has(`e${++count}`));
    return `e${count}`;
  };
  // These follow the links, since Mermaid passes over a command about something that it has not met yet.
  const commands: string[] = [];
  const classLines = (record: NodeRecord | EdgeRecord, id: string): string[] =>
    classesOf(record).map((name) => `class ${id} ${name}`);

  const linesOf = ({ node, children }: Branch): string[] => {
    const id = ids.get(node.id)!;
    commands.push(...styleLine(node, id, notes), ...classLines(node, id));
    if (!node.group && !children.length) {
      commands.push(...clickLine(node, id, notes));
      return [id + shapeAndLabelOf(node, notes)];
    }
    if (node.href) notes.add("Not written: a group's link", node.id);
    if (node.collapsed) commands.push(`${id}@{ view: collapsed }`);
    const direction = ownDirectionOf(node);
    const inside = [...(direction ? [`direction ${DIRECTION_NAMES[direction]}`] : []), ...children.flatMap(linesOf)];
    return [`subgraph ${id}[${labelOf(node, wordsIn(node, true))}]`, ...indented(inside), 'end'];
  };
  const nodeLines = outlineOf(diagram).flatMap(linesOf);

  const linkLines = links.map((link, index) => {
    const [arrow, look] = arrowOf(link);
    const id = named.has(link) ? nextLinkId() : undefined;
    const label = labelOfLink(link, notes);
    // With a colour or a width, Mermaid would show the line.
    if (!link.hidden) commands.push(...linkStyleLine(link, index, look, notes));
    if (id) commands.push(...classLines(link, id), ...(link.animated ? [`${id}@{ animate: true }`] : []));
    return `${ids.get(link.source)} ${id ? `${id}@` : ''}${arrow}${label ? `|${quoted(label)}|` : ''} ${ids.get(link.target)}`;
  });
  if (diagram.meta?.mermaid === 'mindmap') notes.add('A mind map is written as a flowchart');
  notePlainParts(diagram, links, notes);
  const header = `flowchart ${DIRECTION_NAMES[directionOf({ ...diagram, edges: links })].replace('TB', 'TD')}`;
  return [header, ...indented([...nodeLines, ...linkLines, ...commands]), ''].join('\n');
}
