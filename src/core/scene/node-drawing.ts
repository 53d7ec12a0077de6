import { inflate, shifted, type Box, type Point } from '../geometry/box.js';
import { Path } from '../geometry/path.js';
import { strategyArgs, strategyName } from '../model/records.js';
import type { SceneNode } from './items.js';
import { laneShapesOf } from './lane-drawing.js';
import { inputOf, paintOf, textStyleOf, type Paint, type TextStyle, type DrawingSource } from './node-style.js';
import { decorationOf, layOutText, LINK_MARK, textAreaOf, type PlacedLine, type TextLayout } from './node-text.js';
import { portRowDrawingOf } from './port-row-drawing.js';
import { dashesOf } from './routes.js';
import { shapeBodyOf, shapeCaptionOf, shapePartsOf } from './shape-parts.js';
import { headerFormOf, TABLE_TOGGLE, tableDrawingOf } from './table-drawing.js';
import type { TableLayout } from './table-layout.js';
import { groupHeaderOf, textStripOf } from './text-header.js';
import { mixColors, tokens } from './tokens.js';

// Places are from the node's top left, before it is turned. Colours are CSS.

/** A box with round corners, or paths. Its stroke is centred on that. */
export interface DrawnShape {
  form: { box: Box; radius: number } | { paths: readonly Path[] };
  fill?: string;
  stroke?: { color: string; width: number; dashes?: readonly number[] };
}

/** Strokes on a square of `SYMBOL_GRID`, scaled to `box`. */
export interface DrawnSymbol {
  pathData: string;
  box: Box;
  color: string;
}

export interface DrawnLine extends PlacedLine {
  color: string;
}

/** All that a node shows but its ports and its HTML, from the bottom up. */
export interface NodeDrawing {
  /** What lies under the body. */
  under: DrawnShape[];
  body: DrawnShape;
  /** The picture of the `image` shape, which fills the body. */
  image: string | undefined;
  /** The lines on a shape, the rows of a table or of ports, and a group's button and count. */
  details: DrawnParts;
  /** The label, the description, the icon and the mark of a link. */
  text: DrawnParts;
  /** Where the text is upright, those are turned a quarter to the left about this point. */
  textPivot: Point | undefined;
  paint: Paint;
  style: TextStyle;
  layout: TextLayout;
}

export interface DrawnParts {
  shapes: DrawnShape[];
  symbols: DrawnSymbol[];
  lines: DrawnLine[];
}

/** The text on a picture has a ground of its own. */
export const CAPTION = { fill: mixColors(tokens.node, 90, 'transparent'), padding: 6, radius: 6 };
const TOGGLE = { open: 'm6 9 6 6 6-6', collapsed: 'm9 6 6 6-6 6', size: 18 };
const COUNT = { size: 11, weight: 600, height: 18, padding: 5, top: 13, right: 12, bottom: 6 };
/** A collapsed group looks like a pile of cards. */
const PILE: Point = { x: 4, y: 4 };

export function imageOf({ record, outline }: SceneNode): string | undefined {
  const src = outline && strategyName(record.shape) === 'image' && strategyArgs(record.shape).src;
  return typeof src === 'string' ? src : undefined;
}

function bodyOf({ outline, width, height }: SceneNode, paint: Paint): DrawnShape {
  const lineWidth = outline?.lineWidth ?? paint.borderWidth;
  const dashes = dashesOf({ stroke: paint.stroke, width: lineWidth });
  const stroke = lineWidth ? { color: paint.borderColor, width: lineWidth, dashes } : undefined;
  const fill = outline?.lineWidth === undefined ? paint.fill : undefined;
  if (outline) return { form: { paths: [outline.path] }, fill, stroke };
  // The first pixel of a box's border is outside it, and the rest inside, where it hides no arrowhead.
  const out = lineWidth ? Math.max(1 - lineWidth / 2, -width / 2, -height / 2) : 0;
  const radius = paint.radius && Math.max(Math.min(paint.radius, width / 2, height / 2) + out, 0);
  return { form: { box: inflate({ x: 0, y: 0, width, height }, out), radius }, fill, stroke };
}

/** The ground of a plain group's header, and the line beside that. */
function groupHeaderShapesOf(node: SceneNode, paint: Paint): DrawnShape[] {
  const header = groupHeaderOf(node);
  if (!header?.size) return [];
  const { side, size } = header;
  const at = size - paint.borderWidth / 2;
  const ends =
    side === 'left'
      ? [
          { x: at, y: 0 },
          { x: at, y: node.height },
        ]
      : [
          { x: 0, y: at },
          { x: node.width, y: at },
        ];
  const { stroke } = bodyOf(node, paint);
  return [
    { form: headerFormOf(node, header, paint.radius), fill: paint.headerFill },
    ...(stroke ? [{ form: { paths: [Path.through(ends)] }, stroke }] : []),
  ];
}

function detailsOf(scene: DrawingSource, node: SceneNode, paint: Paint, style: TextStyle): DrawnParts {
  const { id, record, outline, width } = node;
  const parts: DrawnParts = {
    shapes: groupHeaderShapesOf(node, paint),
    symbols: [],
    lines: shapeCaptionOf(node, paint.mutedColor, scene.environment),
  };
  const stroke = { color: paint.borderColor, width: paint.borderWidth };
  if (outline?.details?.length && stroke.width) parts.shapes.push({ form: { paths: outline.details }, stroke });
  parts.shapes.push(...shapePartsOf(node, paint, 'over'));
  // A drawing or a padding of its own leaves the button no room, so that shows only to somebody who is working on the group.
  if ((record.group ?? record.collapsed) && !style.isPadded && !outline?.drawing) {
    const box = { x: 11, y: record.collapsed ? 13 : 9, width: TOGGLE.size, height: TOGGLE.size };
    parts.symbols.push({ pathData: TOGGLE[record.collapsed ? 'collapsed' : 'open'], box, color: paint.mutedColor });
  }
  if (!record.collapsed) return parts;
  const { size, weight, height, padding, top, right, bottom } = COUNT;
  const y = outline?.drawing ? node.height - bottom - height : top;
  const text = String([...scene.store.childIdsOf(id)].length);
  const line = { text, size, weight, height, width: scene.environment.measure(text, size, weight) };
  const pill = Math.max(line.width + padding * 2, height);
  parts.shapes.push({
    form: { box: { x: width - right - pill, y, width: pill, height }, radius: height / 2 },
    fill: mixColors(paint.tint ?? tokens.nodeBorder, 45, tokens.node),
  });
  parts.lines.push({ ...line, anchor: 'center', x: width - right - pill / 2, y, color: tokens.text });
  return parts;
}

function tableDetailsOf({ environment }: DrawingSource, table: TableLayout, paint: Paint): DrawnParts {
  const parts = tableDrawingOf(table, paint, environment);
  const { size, margin } = TABLE_TOGGLE;
  const box = { x: table.width - margin - size, y: (table.height - size) / 2, width: size, height: size };
  if (!table.rows.length) parts.symbols.push({ pathData: TOGGLE.collapsed, box, color: paint.mutedColor });
  return parts;
}

/** Only a collapsed lane shows its button to somebody who is not working on it. */
function laneDetailsOf({ record, laneHeader }: SceneNode, shapes: DrawnShape[], paint: Paint): DrawnParts {
  const inset = (laneHeader!.size - TOGGLE.size) / 2;
  const box = { x: inset, y: inset, width: TOGGLE.size, height: TOGGLE.size };
  const symbols = record.collapsed ? [{ pathData: TOGGLE.collapsed, box, color: paint.mutedColor }] : [];
  return { shapes, symbols, lines: [] };
}

function textOf(
  { environment }: DrawingSource,
  { paint, style, layout, image }: Omit<NodeDrawing, 'text'>,
): DrawnParts {
  const { icon, link, box } = layout;
  const { decoration } = style;
  const iconPath = style.icon && environment.iconPathOf?.(style.icon);
  const ground = { ...box, x: box.x - CAPTION.padding, width: box.width + CAPTION.padding * 2 };
  const isCaption = image !== undefined && !style.side && box.height > 0;
  return {
    shapes: [
      ...(isCaption ? [{ form: { box: ground, radius: CAPTION.radius }, fill: CAPTION.fill }] : []),
      ...(decoration
        ? layout.label.map((line) => ({
            form: { box: decorationOf(line, decoration), radius: 0 },
            fill: paint.textColor,
          }))
        : []),
    ],
    symbols: [
      ...(icon && iconPath ? [{ pathData: iconPath, box: icon, color: paint.textColor }] : []),
      ...(link ? [{ pathData: LINK_MARK, box: link, color: paint.mutedColor }] : []),
    ],
    lines: [
      ...layout.label.map((line) => ({ ...line, color: paint.textColor })),
      ...layout.description.map((line) => ({ ...line, color: paint.mutedColor })),
    ],
  };
}

/**
 * A node's display list, which the painter and the SVG writer play. An element has its text set by the browser, so it
 * takes the `paint`, the `style` and the limits in the `layout`.
 */
export function drawingOf(scene: DrawingSource, node: SceneNode, input = inputOf(scene, node)): NodeDrawing {
  const { environment } = scene;
  const [paint, style] = [paintOf(input, environment), textStyleOf(input, environment)];
  const { laneHeader, table } = node;
  const [body, ...onBody] = laneHeader
    ? laneShapesOf(node, input, paint)
    : [shapeBodyOf(node, paint) ?? bodyOf(node, paint)];
  const { form } = body;
  const isPile = node.record.collapsed && !laneHeader && !node.portRows && 'box' in form;
  const drawing = {
    under: isPile
      ? [{ ...body, form: { ...form, box: { ...form.box, ...shifted(form.box, PILE) } } }]
      : shapePartsOf(node, paint, 'behind'),
    body,
    image: imageOf(node),
    textPivot: textStripOf(node)?.side === 'left' ? { x: node.height / 2, y: node.height / 2 } : undefined,
    details: laneHeader
      ? laneDetailsOf(node, onBody, paint)
      : table
        ? tableDetailsOf(scene, table, paint)
        : node.portRows
          ? portRowDrawingOf(scene, node, paint)
          : detailsOf(scene, node, paint, style),
    paint,
    style,
    layout: layOutText(input, style, textAreaOf(node), environment),
  };
  // The ground of a header reaches the node's box, and so covers the inner part of a thick border.
  if (paint.headerFill && paint.borderWidth > 1 && !laneHeader)
    drawing.details.shapes.push({ form, stroke: body.stroke });
  return { ...drawing, text: laneHeader?.size === 0 ? { shapes: [], symbols: [], lines: [] } : textOf(scene, drawing) };
}
