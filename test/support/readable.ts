// Says what is wrong with a picture, from its lines and boxes alone. It shares no code with the step that clears them.

/** How far two boxes reach into each other. */
const depthOf = (a, b) =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y);

/** A point for each pixel of a line. */
function pointsAlong(line) {
  return line.slice(1).flatMap((to, index) => {
    const from = line[index];
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y));
    return Array.from({ length: steps }, (_, step) => ({
      x: from.x + ((to.x - from.x) * step) / steps,
      y: from.y + ((to.y - from.y) * step) / steps,
      width: 0,
      height: 0,
    }));
  });
}

/**
 * `nodes` have an `id`, a `parent`, a `box`, and perhaps a `title` box and `holds`, which says whether a point in the box is
 * in the shape. `edges` have an `id`, a `source`, a `target`, a `line` of points, and the boxes of their `labels`.
 */
export function faultsIn({ nodes, edges }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const groupsOver = (id) => (byId.get(id)?.parent ? [byId.get(id).parent, ...groupsOver(byId.get(id).parent)] : []);
  const faults = [];
  const labels = [];
  for (const { id, source, target, line, labels: own } of edges) {
    const ground = [...groupsOver(source), ...groupsOver(target)];
    const points = pointsAlong(line);
    for (const node of nodes) {
      // A line starts on the border of its own node.
      const depth = node.id === source || node.id === target ? 4 : 0;
      const solids = [
        ...(ground.includes(node.id) ? [] : [[node.id, node.box, node.holds]]),
        ...(node.title ? [[`the title of ${node.id}`, node.title]] : []),
      ];
      for (const [name, box, holds = () => true] of solids) {
        if (points.some((point) => depthOf(point, box) > depth && holds(point, depth)))
          faults.push(`${id} crosses ${name}`);
        if (own.some((label) => depthOf(label, box) > 0.5)) faults.push(`a label of ${id} lies on ${name}`);
      }
    }
    for (const box of own) {
      for (const other of labels)
        if (depthOf(box, other.box) > 0.5) faults.push(`a label of ${id} lies on one of ${other.id}`);
      labels.push({ id, box });
    }
  }
  return faults;
}
