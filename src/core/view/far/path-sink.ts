import type { Path } from '../../geometry/path.js';

/** The drawing calls of a 2D canvas that a path needs. */
export type PathSink = Pick<CanvasPath, 'moveTo' | 'lineTo' | 'bezierCurveTo'>;

export function trace({ start, segments }: Path, pen: PathSink): void {
  pen.moveTo(start.x, start.y);
  for (const [a, b, c] of segments) {
    if (b && c) pen.bezierCurveTo(a.x, a.y, b.x, b.y, c.x, c.y);
    else pen.lineTo(a.x, a.y);
  }
}
