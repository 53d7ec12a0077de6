import { boxAround, RADIANS, type Box, type Point } from '../geometry/box.js';
import type { Environment } from './environment.js';
import type { PlacedPort, SceneNode } from './items.js';
import type { DrawnLine, DrawnParts } from './node-drawing.js';
import { ANCHOR_SHARES } from './node-text.js';
import { isLabelledInRow } from './port-rows.js';
import { placePortLabel } from './ports.js';
import type { DrawnLabel, PlainLook } from './routing.js';
import { mixColors, tokens } from './tokens.js';
import { extentOf, typeset } from './typeset.js';

// The labels of edges and ports, for the painter and the SVG writer. The measures are those of the elements' styles.

export const EDGE_LABEL = { size: 11.5, weight: 500, height: 16 };
const PILL = { widest: 206, padding: { x: 7, y: 1 }, radius: 9 };
const PORT_LABEL = { size: 11, weight: 500, height: 14 };
const ANCHORS = { start: 'left', middle: 'center', end: 'right' } as const;

/** Its parts lie in `box`, and are then turned about `pivot` by so many degrees. */
export interface LabelDrawing extends DrawnParts {
  box: Box;
  pivot: Point;
  angle: number;
}

/** Text that follows the line on the screen lies along it here, but straight, since few programs can bend it. */
function poseOf(
  label: Partial<DrawnLabel> & Point,
  width: number,
  height: number,
): Pick<LabelDrawing, 'pivot' | 'angle'> {
  const { baseline, along = 0, x, y, angle = 0, corner } = label;
  if (corner)
    return {
      pivot: { x: corner.x + (corner.toward.x * width) / 2, y: corner.y + (corner.toward.y * height) / 2 },
      angle,
    };
  if (!baseline) return { pivot: { x, y }, angle };
  const pointAt = (share: number): Point => baseline.flatten().pointAt(along + width * share);
  const [start, end] = [pointAt(-0.5), pointAt(0.5)];
  return { pivot: pointAt(0), angle: Math.atan2(end.y - start.y, end.x - start.x) / RADIANS };
}

function plainDrawingOf(label: Partial<DrawnLabel> & Point, look: PlainLook, environment: Environment): LabelDrawing {
  const lines = typeset(label.text, look.font, look.maxWidth ?? Infinity, environment.measure);
  const { width, height } = extentOf(lines);
  const { pivot, angle } = poseOf(label, width, height);
  const box = { x: pivot.x - width / 2, y: pivot.y - height / 2, width, height };
  const own = (color: string | undefined): string | undefined =>
    color && environment.isColor(color) ? color : undefined;
  const [anchor, color] = [look.align, own(look.color) ?? tokens.text];
  const x = box.x + width * ANCHOR_SHARES[anchor];
  return {
    shapes: look.fill === 'none' ? [] : [{ form: { box, radius: 0 }, fill: own(look.fill) ?? tokens.background }],
    symbols: [],
    lines: lines.map((line, index) => ({ ...line, anchor, x, y: box.y + index * line.height, color })),
    box,
    pivot,
    angle,
  };
}

/** In diagram coordinates. */
export function edgeLabelDrawingOf(label: Partial<DrawnLabel> & Point, environment: Environment): LabelDrawing {
  const { text, baseline, corner, look } = label;
  if (look) return plainDrawingOf(label, look, environment);
  const tint = label.color && environment.isColor(label.color) ? label.color : undefined;
  const color = tint ? (baseline ? tint : mixColors(tint, 70, tokens.text)) : tokens.muted;
  const font = environment.edgeLabel?.font ?? EDGE_LABEL;
  const lines = baseline
    ? typeset(text?.replace(/\s+/g, ' '), font, Infinity, environment.measure)
    : typeset(text, font, environment.edgeLabel?.columnFor(text ?? '') ?? PILL.widest, environment.measure);
  const { width, height } = extentOf(lines);
  const { pivot, angle } = poseOf(label, width, height);
  const { padding, radius } = PILL;
  const top = pivot.y - height / 2;
  const box = {
    x: pivot.x - width / 2 - padding.x,
    y: top - padding.y,
    width: width + padding.x * 2,
    height: height + padding.y * 2,
  };
  const pill = { form: { box, radius }, fill: tokens.node, stroke: { color: tokens.nodeBorder, width: 1 } };
  return {
    shapes: (baseline ?? corner) ? [] : [pill],
    symbols: [],
    lines: lines.map((line, index) => ({ ...line, anchor: 'center', x: pivot.x, y: top + index * line.height, color })),
    box,
    pivot,
    angle,
  };
}

/** From its node's top left. It is empty if the node's own drawing has the label, in a row. */
export function portLabelDrawingOf(node: SceneNode, port: PlacedPort, { measure }: Environment): LabelDrawing {
  if (isLabelledInRow(node, port.record))
    return { shapes: [], symbols: [], lines: [], box: boxAround(port), pivot: port, angle: 0 };
  const { x, y, angle, textAnchor } = placePortLabel(port, node);
  const pivot = { x: port.x + x, y: port.y + y };
  const text = port.record.label ?? '';
  const width = measure(text, PORT_LABEL.size, PORT_LABEL.weight);
  const anchor = ANCHORS[textAnchor];
  const top = pivot.y - PORT_LABEL.height / 2;
  const line: DrawnLine = { ...PORT_LABEL, text, width, anchor, x: pivot.x, y: top, color: tokens.muted };
  const box = { x: pivot.x - width * ANCHOR_SHARES[anchor], y: top, width, height: PORT_LABEL.height };
  return { shapes: [], symbols: [], lines: [line], box, pivot, angle };
}
