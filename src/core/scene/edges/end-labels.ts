import { boxBetween, centerOf, overlaps, type Box, type Point } from '../../geometry/box.js';
import { pointAhead } from '../../geometry/routing/polylines.js';
import { isUpright, OUTWARD } from '../../geometry/sides.js';
import { toText } from '../../model/fields.js';
import type { EdgeRecord } from '../../model/records.js';
import type { DrawnLabel, FullRoute } from '../routing.js';
import { endLabelSizeOf } from './labels.js';

// The labels at an edge's ends. Each lies in a corner between its node and its line.

/** From a label to its node, and to its line or its marker. */
const GAP = { node: 5, line: 2 };
/** How far beyond a label the line is looked at, to see which way it turns; and the least that counts as turning. */
const LOOK_AHEAD = 28;
const LEAST_LEAN = 1.5;

type Placed = DrawnLabel & { box: Box };

/** The places that a label may take, best first. `breadth` is that of the line or its marker there. */
function placesFor(route: FullRoute, end: 'source' | 'target', text: string, breadth: number): Placed[] {
  const [at, line, size] = [route[end], route.path.flatten(), endLabelSizeOf(text)];
  const out = OUTWARD[at.side];
  const usual = isUpright(at.side) ? { x: 0, y: -1 } : { x: 1, y: 0 };
  const reach = Math.min((isUpright(at.side) ? size.width : size.height) + LOOK_AHEAD, line.length);
  const ahead = line.pointAt(end === 'source' ? reach : line.length - reach);
  const lean = (ahead.x - at.x) * usual.x + (ahead.y - at.y) * usual.y;
  const signs = Math.abs(lean) < LEAST_LEAN ? [1, -1] : [-Math.sign(lean)];
  return signs.map((sign) => {
    const aside = { x: usual.x * sign, y: usual.y * sign };
    const corner = pointAhead(pointAhead(at, out, at.radius + GAP.node), aside, breadth / 2 + GAP.line);
    const toward: Point = { x: out.x + aside.x, y: out.y + aside.y };
    const box = boxBetween(corner, { x: corner.x + toward.x * size.width, y: corner.y + toward.y * size.height });
    const along = end === 'source' ? 0 : line.length;
    return {
      ...centerOf(box),
      angle: 0,
      along,
      heading: 0,
      key: `${end}Label`,
      text,
      corner: { ...corner, toward },
      box,
    };
  });
}

export function endLabelsOf(record: EdgeRecord, route: FullRoute, breadths: readonly number[]): DrawnLabel[] {
  const [first, second] = (['source', 'target'] as const).map((end, index) => {
    const text = toText(record[`${end}Label`]);
    return text ? placesFor(route, end, text, breadths[index]!) : [];
  }) as [Placed[], Placed[]];
  // On a short line, they take a side each.
  for (const one of first) for (const other of second) if (!overlaps(one.box, other.box)) return [one, other];
  return [...first.slice(0, 1), ...second.slice(0, 1)];
}
