// What is counted in a picture. A picture is plain data in diagram pixels:
// { nodes: [{ id, box, holdsOthers }], edges: [{ source, target, points, labels: [box] }] }

/** Less than this many pixels is rounding. */
const SLACK = 0.5;
/** Lines that are nearer to each other than this look like one. */
const TOUCHING = 2;
/** The ways to move a line off one that it runs on. */
const NUDGES = [-1.5, 1.5].flatMap((x) => [-1.5, 1.5].map((y) => ({ x, y })));

const lengthOf = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);
/** How far a point is to one side of the line through a piece. The other side is negative. */
const aside = ({ a, b, length }, { x, y }) => ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / length;
/** How far along that line it is. */
const along = ({ a, b, length }, { x, y }) => ((b.x - a.x) * (x - a.x) + (b.y - a.y) * (y - a.y)) / length;
export const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

export function medianOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return sorted.length ? (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2 : undefined;
}

function boxAround(points) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x + width)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The box round all of a picture. */
export const extentOf = ({ nodes, edges }) =>
  boxAround([...nodes.map(({ box }) => box), ...edges.flatMap(({ points, labels }) => [...points, ...labels])]);

/** An edge's straight pieces, from corner to corner. */
function piecesOf(edge, index) {
  const pieces = [];
  for (const b of edge.points.slice(1)) {
    const last = pieces.at(-1);
    const goesOn = last && Math.abs(aside(last, b)) < SLACK && along(last, b) > last.length - SLACK;
    const a = goesOn ? pieces.pop().a : (last?.b ?? edge.points[0]);
    if (lengthOf(a, b) >= SLACK) pieces.push({ edge, index, a, b, length: lengthOf(a, b), box: boxAround([a, b]) });
  }
  return pieces;
}

/** How far two boxes reach into each other. It is negative if there is a gap between them. */
const depthOf = (a, b) =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y);

/** Calls `meet` for each two items whose boxes are near each other. */
function forNeighbors(items, meet) {
  // A sweep across a long row would meet all of its items at once.
  const { width, height } = boxAround(items.map(({ box }) => box));
  const [axis, size] = width > height ? ['x', 'width'] : ['y', 'height'];
  const sorted = items.toSorted((a, b) => a.box[axis] - b.box[axis]);
  sorted.forEach((one, index) => {
    const end = one.box[axis] + one.box[size] + TOUCHING;
    for (let next = index + 1, other; (other = sorted[next]) && other.box[axis] <= end; next++)
      if (depthOf(one.box, other.box) >= -TOUCHING) meet(one, other);
  });
}

/** Where two pieces cross. One that only ends on the other, as a branch on its trunk, does not. */
function crossingOf(one, other) {
  const straddles = (piece, { a, b }) => {
    const [from, to] = [aside(piece, a), aside(piece, b)];
    return Math.min(from, to) < -SLACK && Math.max(from, to) > SLACK;
  };
  if (!straddles(one, other) || !straddles(other, one)) return undefined;
  const { a, b } = other;
  const share = aside(one, a) / (aside(one, a) - aside(one, b));
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

/** One bit for each nudge of `other` after which the pieces cross. */
function crossingsWhenNudged(one, { a, b, length }) {
  return NUDGES.reduce((bits, { x, y }, index) => {
    const nudged = { a: { x: a.x + x, y: a.y + y }, b: { x: b.x + x, y: b.y + y }, length };
    return crossingOf(one, nudged) ? bits | (1 << index) : bits;
  }, 0);
}

function sharedLength(one, { a, b }) {
  if (Math.max(Math.abs(aside(one, a)), Math.abs(aside(one, b))) >= TOUCHING) return 0;
  const [from, to] = [along(one, a), along(one, b)];
  return Math.max(Math.min(Math.max(from, to), one.length) - Math.max(Math.min(from, to), 0), 0);
}

const overlaps = (a, b) => depthOf(a, b) > TOUCHING;

/** How many of the boxes lie on another, by however little. */
export function overlappingOf(boxes) {
  const found = new Set();
  forNeighbors(
    boxes.map((box) => ({ box })),
    (one, other) => depthOf(one.box, other.box) > 0 && found.add(one).add(other),
  );
  return found.size;
}

function passesThrough(piece, box) {
  const { x, y, width, height } = box;
  const sides = [x, x + width].flatMap((x) => [y, y + height].map((y) => aside(piece, { x, y })));
  return overlaps(piece.box, box) && Math.min(...sides) < -TOUCHING && Math.max(...sides) > TOUCHING;
}

/**
 * - `crossings`: points at which lines cross. Edges that run as one trunk cross another line at one point.
 * - `pairs`: of edges with no end in common that cross, also by running on each other and parting on the other side.
 * - `length`: of all edges, each from end to end, so a trunk counts once for each edge on it.
 * - `area`: of the box round nodes, lines and labels.
 * - `bends`: corners of all edges.
 * - `merged`: edges that run on one with which they share neither source nor target. That hides a crossing.
 * - `through`: edges that pass through a node that is not one of their ends. Groups are no nodes here.
 * - `covered`: labels that lie on a node or on another label.
 */
export function measuresOf(picture) {
  const lines = picture.edges.map(piecesOf);
  const pieces = lines.flat();
  const nodes = picture.nodes.filter(({ holdsOthers }) => !holdsOthers).map((node) => ({ node, box: node.box }));
  const labels = picture.edges.flatMap((edge) => edge.labels.map((box) => ({ isLabel: true, box })));
  const [crossings, merged, through, covered] = [new Set(), new Set(), new Set(), new Set()];
  const pairs = new Map();

  forNeighbors([...pieces, ...nodes], (one, other) => {
    if (one.edge === other.edge) return;
    if (one.node || other.node) {
      const [{ node }, piece] = one.node ? [one, other] : [other, one];
      const isEnd = node.id === piece.edge.source || node.id === piece.edge.target;
      if (!isEnd && passesThrough(piece, node.box)) through.add(piece.edge);
      return;
    }
    const point = crossingOf(one, other);
    if (point) crossings.add(`${Math.round(point.x)} ${Math.round(point.y)}`);
    const areRelated = one.edge.source === other.edge.source || one.edge.target === other.edge.target;
    if (!areRelated && sharedLength(one, other) > TOUCHING) merged.add(one.edge).add(other.edge);
    if (areRelated || one.edge.source === other.edge.target || one.edge.target === other.edge.source) return;
    const [first, second] = one.index < other.index ? [one, other] : [other, one];
    const [pair, bits] = [first.index * lines.length + second.index, crossingsWhenNudged(first, second)];
    if (bits) pairs.set(pair, pairs.get(pair) | bits);
  });
  forNeighbors([...labels, ...nodes], (one, other) => {
    if (overlaps(one.box, other.box)) for (const item of [one, other]) if (item.isLabel) covered.add(item);
  });

  const { width, height } = extentOf(picture);
  return {
    crossings: crossings.size,
    pairs: [...pairs.values()].filter((bits) => bits === 2 ** NUDGES.length - 1).length,
    length: sumOf(pieces.map(({ length }) => length)),
    area: width * height,
    bends: sumOf(lines.map((line) => Math.max(line.length - 1, 0))),
    merged: merged.size,
    through: through.size,
    covered: covered.size,
  };
}

/**
 * The mean distance that the nodes of one picture have `moved` in another, and that which is left `within` the picture
 * once a shift of the whole is taken off. Groups only follow their nodes.
 */
export function movementOf(before, after) {
  const boxes = new Map(after.nodes.map(({ id, box }) => [id, box]));
  const moves = before.nodes
    .filter(({ holdsOthers }) => !holdsOthers)
    .map(({ id, box }) => ({ x: boxes.get(id).x - box.x, y: boxes.get(id).y - box.y }));
  const meanFrom = (shift) => sumOf(moves.map((move) => lengthOf(shift, move))) / moves.length;
  const moved = meanFrom({ x: 0, y: 0 });
  const shift = { x: medianOf(moves.map(({ x }) => x)), y: medianOf(moves.map(({ y }) => y)) };
  return { moved, within: Math.min(meanFrom(shift), moved) };
}
