import { SVGPathData } from 'svg-pathdata';
import { unionOf, type Box, type Point } from './box.js';
import { Path, type Segment } from './path.js';

function parse(data: string): SVGPathData {
  try {
    return new SVGPathData(data).toAbs().normalizeST().qtToC().aToC().normalizeHVZ();
  } catch (error) {
    throw new Error(`its path data cannot be read (${(error as Error).message.replace(/\.$/, '')})`, { cause: error });
  }
}

function checkedPoint({ x, y }: Point): Point {
  if (Math.abs(x) + Math.abs(y) < 1e10) return { x, y };
  throw new Error('its path data has a number that is out of range');
}

/** The subpaths of SVG path data. */
export function readPathData(data: string): Path[] {
  const paths: { start: Point; segments: Segment[] }[] = [];
  for (const command of parse(data).commands) {
    const segments = paths.at(-1)?.segments;
    if (command.type === SVGPathData.MOVE_TO) paths.push({ start: checkedPoint(command), segments: [] });
    else if (command.type === SVGPathData.LINE_TO) segments?.push([checkedPoint(command)]);
    else if (command.type === SVGPathData.CURVE_TO) {
      const { x1, y1, x2, y2 } = command;
      segments?.push([checkedPoint({ x: x1, y: y1 }), checkedPoint({ x: x2, y: y2 }), checkedPoint(command)]);
    }
  }
  const drawn = paths.filter(({ segments }) => segments.length);
  if (!drawn.length) throw new Error('its path data draws nothing');
  return drawn.map(({ start, segments }) => new Path(start, segments));
}

export function mapPath({ start, segments }: Path, move: (point: Point) => Point): Path {
  return new Path(
    move(start),
    segments.map((segment) => segment.map(move) as unknown as Segment),
  );
}

export function boundsOfPaths(paths: readonly Path[]): Box {
  return unionOf(paths.map((path) => path.flatten().bounds()))!;
}

export function toPathData(paths: readonly Path[]): string {
  return paths.map((path) => path.toSvg()).join('');
}
