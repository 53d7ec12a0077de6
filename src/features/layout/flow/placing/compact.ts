/** For each constraint: two rows, and how far the one must be after the other. */
export interface Constraints {
  before: Int32Array;
  after: Int32Array;
  distances: Float64Array;
}

/** The indexes of the arcs of a graph with no cycles, each after all that lead to its start. Loops are left out. */
function arcsInOrder(count: number, from: Int32Array, to: Int32Array): number[] {
  const waiting = new Int32Array(count);
  // The arcs out of each vertex, as linked lists.
  const firstOut = new Int32Array(count).fill(-1);
  const nextOut = new Int32Array(from.length);
  for (let arc = 0; arc < from.length; arc++) {
    if (from[arc] === to[arc]) continue;
    waiting[to[arc]!]!++;
    nextOut[arc] = firstOut[from[arc]!]!;
    firstOut[from[arc]!] = arc;
  }
  const arcs: number[] = [];
  const release = (vertex: number): void => {
    for (let arc = firstOut[vertex]!; arc >= 0; arc = nextOut[arc]!) arcs.push(arc);
  };
  for (let vertex = 0; vertex < count; vertex++) if (!waiting[vertex]) release(vertex);
  for (const arc of arcs) if (!--waiting[to[arc]!]!) release(to[arc]!);
  return arcs;
}

/**
 * Places rows as close together as their constraints allow, which must come in the order of the layers. A row belongs
 * to the class of the first row that it lies against. Each class is packed on its own, and then moved up to the classes
 * after it, in the order that the erratum by Brandes, Walter and Zink gives.
 */
export function compact(count: number, { before, after, distances }: Constraints): Float64Array {
  const firstConstraints = new Int32Array(count);
  for (let arc = after.length - 1; arc >= 0; arc--) firstConstraints[after[arc]!] = arc;
  const arcs = arcsInOrder(count, before, after);
  const classes = new Int32Array(count).map((_, row) => row);
  for (const arc of arcs) if (firstConstraints[after[arc]!] === arc) classes[after[arc]!] = classes[before[arc]!]!;

  const places = new Float64Array(count).map((_, row) => (classes[row] === row ? 0 : -Infinity));
  for (const arc of arcs) {
    const from = before[arc]!;
    const to = after[arc]!;
    if (classes[from] === classes[to]) places[to] = Math.max(places[to]!, places[from]! + distances[arc]!);
  }

  const shifts = new Float64Array(count).fill(Infinity);
  const shiftOf = (group: number): number => (shifts[group] === Infinity ? 0 : shifts[group]!);
  const earlier = before.map((row) => classes[row]!);
  const later = after.map((row) => classes[row]!);
  for (const arc of arcsInOrder(count, later, earlier)) {
    const slack = places[after[arc]!]! - places[before[arc]!]! - distances[arc]!;
    shifts[earlier[arc]!] = Math.min(shifts[earlier[arc]!]!, shiftOf(later[arc]!) + slack);
  }
  return places.map((place, row) => place + shiftOf(classes[row]!));
}
