import {
  boxAround,
  distance,
  Polyline,
  svg,
  tokens,
  unionOf,
  type ExtensionContext,
  type Gesture,
  type Point,
  type Pointer,
} from '../../extend.js';

export interface Ink {
  color: string | undefined;
  width: number;
}

/** How far the saved line may stray from the drawn one, in screen pixels. */
const TOLERANCE = 0.6;

/** Leaves out the points that lie within `tolerance` of the line through the others (Ramer, Douglas and Peucker). */
export function simplified(points: readonly Point[], tolerance: number): Point[] {
  const kept = new Set([0, points.length - 1]);
  const stretches: [number, number][] = [[0, points.length - 1]];
  for (const [first, last] of stretches) {
    const chord = new Polyline([points[first]!, points[last]!]);
    let furthest = { index: 0, away: tolerance };
    for (let index = first + 1; index < last; index++) {
      const away = distance(chord.nearest(points[index]!), points[index]!);
      if (away > furthest.away) furthest = { index, away };
    }
    if (!furthest.index) continue;
    kept.add(furthest.index);
    stretches.push([first, furthest.index], [furthest.index, last]);
  }
  return points.filter((_, index) => kept.has(index));
}

const tenths = (length: number): number => Math.round(length * 10) / 10;
const textOf = (points: readonly Point[]): string => points.map(({ x, y }) => `${tenths(x)},${tenths(y)}`).join(' ');

/** Shows a line as it is drawn, and adds it as an `ink` node at its end. */
export function startStroke(
  { graph, view, attempt }: ExtensionContext,
  start: Pointer,
  { color, width }: Ink,
): Gesture {
  const points: Point[] = [];
  const move = ({ diagram }: Pointer): void => {
    if (!points.length || distance(diagram, points.at(-1)!)) points.push(diagram);
    view.drawSvg(
      svg`<path d="M${textOf(points)}h0" stroke=${color ?? tokens.text} stroke-width=${width} stroke-linecap="round"></path>`,
    );
  };
  move(start);
  return {
    autoPans: false,
    move,
    cancel: () => view.drawSvg(),
    end() {
      view.drawSvg();
      const line = simplified(points, TOLERANCE / view.viewport.zoom);
      const { x, y, ...size } = unionOf(line.map((point) => boxAround(point)))!;
      const box = { x: tenths(x), y: tenths(y), width: tenths(size.width), height: tenths(size.height) };
      const shape = { name: 'ink', points: textOf(line.map((point) => ({ x: point.x - x, y: point.y - y }))), width };
      attempt('draw', () => graph.addNode({ ...box, shape, color, annotation: true }));
    },
  };
}
