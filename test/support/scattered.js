// Seeded scenes for routers, and the measures of their routes. The tests and the benchmark share them. No DOM in here.

const SIZE = { width: 120, height: 48 };
/** The ground that each node has to itself, on average, and the least gap between two. */
const ROOM = 240 * 160;
const GAP = 30;
/** An edge joins a node to one of this many nearest. */
const NEIGHBOURS = 12;

/** `n` nodes at random places, and 1.5 edges for each. */
export function scatter(n, seed = 1) {
  const below = (limit) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit);
  const height = Math.sqrt((n * ROOM) / 1.6);
  const width = height * 1.6;
  const nodes = [];
  while (nodes.length < n) {
    const node = { id: `n${nodes.length}`, x: below(width), y: below(height), ...SIZE };
    const isNear = ({ x, y }) => Math.abs(x - node.x) < SIZE.width + GAP && Math.abs(y - node.y) < SIZE.height + GAP;
    if (!nodes.some(isNear)) nodes.push(node);
  }
  const edges = new Map();
  while (edges.size < n * 1.5) {
    const from = nodes[below(n)];
    const away = ({ x, y }) => Math.hypot(x - from.x, y - from.y);
    const to = nodes.toSorted((a, b) => away(a) - away(b))[1 + below(Math.min(NEIGHBOURS, n - 1))];
    const id = [from.id, to.id].sort().join('-');
    edges.set(id, { id, source: from.id, target: to.id });
  }
  return { nodes, edges: [...edges.values()], width: width + SIZE.width, height: height + SIZE.height };
}

export const piecesOf = (points) => points.slice(1).map((to, index) => [points[index], to]);

/** Whether a line comes within `margin` of the inside of a box. A negative margin forgives a graze. */
export function passesThrough(points, { x, y, width, height }, margin = -1) {
  return piecesOf(points).some(([a, b]) => {
    let [from, to] = [0, 1];
    for (const [axis, low, high] of [
      ['x', x - margin, x + width + margin],
      ['y', y - margin, y + height + margin],
    ]) {
      const run = b[axis] - a[axis];
      if (low >= high || (!run && (a[axis] <= low || a[axis] >= high))) return false;
      if (!run) continue;
      const [one, other] = [(low - a[axis]) / run, (high - a[axis]) / run];
      [from, to] = [Math.max(from, Math.min(one, other)), Math.min(to, Math.max(one, other))];
    }
    return from < to;
  });
}

/** Turns of more than ten degrees, between pieces of over a pixel. */
export function bendsOf(points) {
  const headings = piecesOf(points)
    .filter(([a, b]) => Math.hypot(b.x - a.x, b.y - a.y) > 1)
    .map(([a, b]) => Math.atan2(b.y - a.y, b.x - a.x));
  return piecesOf(headings).filter(([a, b]) => Math.cos(b - a) < Math.cos(Math.PI / 18)).length;
}

/** The length over which two routes run within 2 pixels of each other, summed over all pairs. */
export function overlapOf(routes) {
  let total = 0;
  for (const [along, across] of ['xy', 'yx']) {
    const runs = routes
      .flatMap((points) => piecesOf(points).map(([a, b]) => ({ points, a, b })))
      .filter(({ a, b }) => Math.abs(a[across] - b[across]) < 1)
      .map(({ points, a, b }) => [a[across], Math.min(a[along], b[along]), Math.max(a[along], b[along]), points])
      .sort(([a], [b]) => a - b);
    runs.forEach(([at, from, to, route], index) => {
      for (let next = index + 1; runs[next]?.[0] - at < 2; next++) {
        const [, start, end, other] = runs[next];
        if (other !== route) total += Math.max(Math.min(to, end) - Math.max(from, start), 0);
      }
    });
  }
  return total;
}

/** Each route is a list of points, with both ends. */
export function judge(nodes, routes) {
  const mean = (of) => routes.reduce((sum, points) => sum + of(points), 0) / routes.length;
  return {
    crossing: routes.filter((points) => nodes.some((node) => passesThrough(points, node))).length,
    bends: mean(bendsOf),
    length: mean((points) => piecesOf(points).reduce((sum, [a, b]) => sum + Math.hypot(b.x - a.x, b.y - a.y), 0)),
    overlap: overlapOf(routes),
  };
}
