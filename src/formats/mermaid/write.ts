import { IdMaker } from '../../core/model/ids.js';
import { sameJson } from '../../core/model/json.js';
import { strategyName, type Diagram, type EdgeRecord, type NodeRecord } from '../../core/model/records.js';
import { ownDirectionOf } from '../../core/model/structure.js';
import { hexOf } from '../common/colors.js';
import { lookUp } from '../common/loose.js';
import type { Notes } from '../common/notes.js';
import { directionOf, indented, joinedEdges, outlineOf, wordsOf, type Branch } from '../common/outline.js';
import { labelWithEnds, notePlainEnds, notePlainPools, notePlainTables, withRows } from '../common/tables.js';
import { BRACKETS, shapeNamed } from './shapes.js';

export const KEPT = {
  nodes: 'parent group direction label description shape color stroke',
  edges: 'source target label markerStart markerEnd stroke width color hidden',
};

const DIRECTIONS = { right: 'LR', down: 'TB', left: 'RL', up: 'BT' };
const HEADS: Readonly<Record<string, string>> = { none: '', cross: 'x', circle: 'o', dot: 'o' };
/** Mermaid takes an id that only begins with one of its words for that word. */
const KEYWORD =
  /^(end|style|class|default|graph|flowchart|subgraph|click|call|href|link|interpolate|direction|acc[TD])/i;
const PREFERRED = ['rect', 'circle'];

/** Whatever Mermaid would read as syntax, HTML, Markdown, maths or an icon is written as its number. */
function quoted(text: string): string {
  const signs =
    /["#&<>`\\*_$%|~[\]]|(?<=direction)[^\S\n]|(?<=\bfa\w?):|^[-+]|(?<=^\d+)[.)](?= )|(?<=(?:style|classDef).{0,200}):/gm;
  return `"${text.replace(signs, (sign) => `#${sign.charCodeAt(0)};`).replace(/\r\n?|[\n\u2028\u2029]/g, '<br>') || ' '}"`;
}

function bracketed(node: NodeRecord, notes: Notes): string {
  const { shape = 'rectangle' } = node;
  const fitting = BRACKETS.filter(([, , name]) => sameJson(shapeNamed(name), shape === 'ellipse' ? 'pill' : shape));
  if (!fitting.length) notes.add(`Not written: the shape ${strategyName(shape)}`, node.id);
  const [open, close] = fitting.find(([, , name]) => PREFERRED.includes(name)) ?? fitting[0] ?? ['[', ']'];
  return open + quoted(withRows(wordsOf(node) || (node.type ?? ''), node)) + close;
}

/** Mermaid has a head at the start only if the end has the same. */
function arrowOf({ markerStart = 'none', markerEnd, stroke, width = 0, hidden }: EdgeRecord): string {
  const [start, end] = [markerStart, markerEnd].map((marker) => lookUp(HEADS, strategyName(marker)) ?? '>') as [
    string,
    string,
  ];
  const dash = width >= 3 ? '=' : '-';
  const shaft = stroke ? `-.-${end}` : dash + dash + (end || dash);
  // A diamond marks the whole that a part belongs to. An arrow in its place would have the edge run both ways.
  const hasStart = start === end && !/Diamond$/.test(strategyName(markerStart) ?? '');
  return hidden ? '~~~' : (hasStart ? start.replace('>', '<') : '') + shaft;
}

export function write(diagram: Diagram, notes: Notes): string {
  const given = new Set(diagram.nodes.map(({ id }) => id));
  const maker = new IdMaker((id) => given.has(id));
  const ids = new Map<string, string>();
  for (const { id } of diagram.nodes) {
    ids.set(
      id,
      /^[A-Za-z\d]\w*(-[A-Za-z\d]\w*)*$/.test(id) && !KEYWORD.test(id) && !/^[xov]$/.test(id) ? id : maker.like('n'),
    );
    given.add(ids.get(id)!);
  }
  const linesOf = ({ node, children }: Branch): string[] => {
    if (!node.group && !children.length) return [ids.get(node.id) + bracketed(node, notes)];
    const direction = ownDirectionOf(node);
    const inside = [...(direction ? [`direction ${DIRECTIONS[direction]}`] : []), ...children.flatMap(linesOf)];
    return [`subgraph ${ids.get(node.id)}[${quoted(wordsOf(node))}]`, ...indented(inside), 'end'];
  };
  const edges = joinedEdges(diagram, notes);
  const links = edges.map((edge) => {
    const label = labelWithEnds(edge, notes);
    return `${ids.get(edge.source)} ${arrowOf(edge)}${label ? `|${quoted(label)}|` : ''} ${ids.get(edge.target)}`;
  });
  for (const note of [notePlainTables, notePlainPools, notePlainEnds]) note(diagram, notes);
  const styles = diagram.nodes.flatMap(({ id, color, stroke }) => {
    const rules = [
      hexOf(color) && `fill:${hexOf(color, 0.85)},stroke:${hexOf(color)}`,
      stroke && `stroke-dasharray:${stroke === 'dotted' ? 2 : 5} 4`,
    ].filter(Boolean);
    return rules.length ? `style ${ids.get(id)} ${rules.join(',')}` : [];
  });
  const linkStyles = edges.flatMap(({ color, stroke }, index) => {
    const rules = [hexOf(color) && `stroke:${hexOf(color)}`, stroke === 'dashed' && 'stroke-dasharray:5 4'].filter(
      Boolean,
    );
    return rules.length ? `linkStyle ${index} ${rules.join(',')}` : [];
  });
  const body = [...outlineOf(diagram).flatMap(linesOf), ...links, ...styles, ...linkStyles];
  return [`flowchart ${DIRECTIONS[directionOf(diagram)]}`, ...indented(body), ''].join('\n');
}
