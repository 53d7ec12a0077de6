import { checkedPoints, choiceIn, numberIn, sizeIn, textIn } from '../args.js';
import type { Box, Size } from '../box.js';
import type { Outline, OutlinePart } from '../outline.js';
import { Path } from '../path.js';
import { mapPath, readPathData } from '../path-data.js';
import type { Shape, ShapeDrawing, ShapePart, StrategyArgs } from '../strategies.js';
import { Orientation } from './orientation.js';

/** What a shape has drawn, in its node's box. It has a `room` only if it states one. */
export type Traced = Pick<Outline, 'path' | 'details' | 'drawing'> & { room?: Box };

function readPart(part: ShapePart, usualFill: OutlinePart['fill'], place: (path: Path) => Path): OutlinePart {
  const given = { ...part };
  return {
    paths: readPathData(textIn(given, 'd')).map(place),
    fill: choiceIn(given, 'fill', ['body', 'border', 'solid', 'none']) ?? usualFill,
    line: sizeIn(given, 'line', 1),
    lineColor: choiceIn(given, 'lineColor', ['border', 'body']) ?? 'border',
    stroke: choiceIn(given, 'stroke', ['solid', 'dashed', 'dotted']),
    behind: part.behind === true,
  };
}

function checkedBox(box: Box): Box {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
    numberIn({ ...box }, name, 0),
  );
  return { x, y, width, height };
}

function isDrawing(drawn: ReturnType<Shape>): drawn is ShapeDrawing {
  return typeof drawn === 'object' && !!drawn && 'outline' in drawn;
}

function pathsOf(drawn: Exclude<ReturnType<Shape>, ShapeDrawing>): Path[] {
  if (typeof drawn === 'string') return readPathData(drawn);
  const corners = checkedPoints(drawn);
  if (corners.length < 3) throw new Error('it gave fewer than three corners');
  return [Path.through([...corners, corners[0]!])];
}

/**
 * Runs a shape for a node of this size, and turns and flips what it gives. An app's shape that gives a bare outline
 * is left as it is, since it may have arguments of its own by those names.
 */
export function trace(shape: Shape, { width, height }: Size, args: StrategyArgs, isApps: boolean): Traced {
  const size = { width, height };
  const asked = new Orientation(args);
  const first = shape(asked.size(size), args);
  const isLeft = isApps && !asked.isUpright && !isDrawing(first);
  const [drawn, orientation] = isLeft ? [shape(size, args), new Orientation({})] : [first, asked];
  const place = (path: Path): Path =>
    orientation.isUpright ? path : mapPath(path, (point) => orientation.point(point, size));
  if (!isDrawing(drawn)) {
    const [path, ...details] = pathsOf(drawn).map(place) as [Path];
    return { path, details };
  }
  const given = typeof drawn.outline === 'string' ? { d: drawn.outline } : drawn.outline;
  const body = readPart(given, 'body', place);
  const [path, ...details] = body.paths as [Path];
  const isPlain = body.fill === 'body' && body.line === 1 && !body.stroke;
  return {
    path,
    details,
    room: drawn.room && orientation.room(checkedBox(drawn.room), orientation.size(size)),
    drawing: {
      body: { ...body, paths: [path] },
      parts: (drawn.parts ?? []).map((part) => readPart(part, 'none', place)),
      isSymbol: drawn.symbol === true || !isPlain,
      caption: drawn.caption === undefined ? undefined : textIn({ ...drawn }, 'caption'),
    },
  };
}
