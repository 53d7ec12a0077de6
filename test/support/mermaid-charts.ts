// A flowchart's meaning in one form, whether Mermaid has read it or the kit.
import { shapeNamed } from '../../src/formats/mermaid/flowchart/shapes.js';
import { mermaidDb, shownBy, tidy } from './mermaid.js';

const DIRECTIONS = { TB: 'down', TD: 'down', BT: 'up', LR: 'right', RL: 'left' };
const HEADS = { none: 'none', arrow_point: 'classic', arrow_cross: 'cross', arrow_circle: 'circle' };
/** Mermaid's parser has names of its own for the shapes of brackets. */
const BRACKETED = {
  squareRect: 'rect',
  roundedRect: 'rounded',
  doublecircle: 'dbl-circ',
  lean_right: 'lean-r',
  lean_left: 'lean-l',
  inv_trapezoid: 'trap-t',
  iconSquare: 'rect',
  imageSquare: 'rect',
};

const byId = (nodes) => Object.fromEntries(nodes.map(({ id, ...rest }) => [id, rest]));

export async function chartInMermaid(text) {
  const db = await mermaidDb(text);
  const { nodes, edges } = db.getData();
  return {
    direction: DIRECTIONS[db.getDirection()],
    nodes: byId(
      nodes.map(({ id, label, labelType, shape, isGroup, parentId, dir, link }) => ({
        id,
        label: shownBy(label, labelType),
        shape: isGroup ? 'group' : (shapeNamed(BRACKETED[shape] ?? shape) ?? 'rectangle'),
        parent: parentId,
        direction: DIRECTIONS[dir],
        href: link,
      })),
    ),
    edges: edges.map(({ start, end, label, labelType, pattern, arrowTypeStart, arrowTypeEnd }) => ({
      ends: [start, end],
      label: shownBy(label, labelType),
      line: pattern,
      heads: [HEADS[arrowTypeStart], HEADS[arrowTypeEnd]],
    })),
  };
}

export function chartOf({ nodes, edges, meta }) {
  return {
    direction: meta.layout.direction,
    nodes: byId(
      nodes
        .filter(({ annotation }) => !annotation)
        .map(({ id, label, shape = 'rectangle', group, parent, direction, href }) => ({
          id,
          label: tidy(label),
          shape: group ? 'group' : shape.radius === 0 || shape.turn ? shape.name : shape,
          parent,
          direction,
          href: href && new URL(href).href,
        })),
    ),
    edges: edges.map(({ source, target, label, hidden, stroke, width, markerStart, markerEnd }) => ({
      ends: [source, target],
      label: tidy(label),
      line: hidden ? 'invisible' : stroke === 'dotted' ? 'dotted' : width === 3 ? 'thick' : 'normal',
      heads: [markerStart ?? 'none', markerEnd ?? 'classic'],
    })),
  };
}
