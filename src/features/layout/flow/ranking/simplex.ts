import { findSet, type Graph, indexes } from './graph.js';

/** The work that may be spent on exchanges, counted in visits to an arc or a vertex, so that results repeat. */
const BASE_WORK = 500_000;
const WORK_PER_ELEMENT = 40;
/** Sums of weights that are not whole numbers carry rounding errors. */
const EPSILON = 1e-7;

/**
 * Changes `rank` so that the weighted total length of the arcs is least, by network simplex (Gansner and others).
 * Each arc spans at least its `minLength`, before and after. Each connected part ends up starting at rank 0.
 */
export function shortenArcs(graph: Graph, weight: Float64Array, minLength: Int32Array, rank: Int32Array): void {
  const { count, from, to, start, incident } = graph;
  /** The arcs of a spanning forest. None of them has slack. */
  const inTree = new Uint8Array(from.length);
  const parentArc = new Int32Array(count).fill(-1);
  const sets = indexes(count);
  /** The vertices in each set while the forest grows, and then in each subtree. */
  const size = new Int32Array(count);
  /** The weight that leaves each set or subtree, less the weight that enters. If positive, later ranks are better. */
  const pull = new Float64Array(count);
  /** The vertices that `collect` found last. They have the current `stamp` in `marks`. */
  const members = new Int32Array(count);
  const marks = new Int32Array(count);
  let memberCount = 0;
  let stamp = 0;
  let work = 0;

  const otherEnd = (arc: number, vertex: number): number => from[arc]! + to[arc]! - vertex;
  const slack = (arc: number): number => rank[to[arc]!]! - rank[from[arc]!]! - minLength[arc]!;
  const parentOf = (vertex: number): number => otherEnd(parentArc[vertex]!, vertex);

  function resetSums(): void {
    size.fill(1);
    pull.fill(0);
    for (let arc = 0; arc < from.length; arc++) {
      pull[from[arc]!]! += weight[arc]!;
      pull[to[arc]!]! -= weight[arc]!;
    }
  }

  function addSums(vertex: number, addedSize: number, addedPull: number): void {
    size[vertex]! += addedSize;
    pull[vertex]! += addedPull;
  }

  /** Finds the tree that `root` is in, parents before children. */
  function collect(root: number, setsParents = false): void {
    marks[root] = ++stamp;
    members[0] = root;
    memberCount = 1;
    for (let index = 0; index < memberCount; index++) {
      const vertex = members[index]!;
      const end = start[vertex + 1]!;
      work += end - start[vertex]!;
      for (let at = start[vertex]!; at < end; at++) {
        const arc = incident[at]!;
        if (!inTree[arc]) continue;
        const other = otherEnd(arc, vertex);
        if (marks[other] === stamp) continue;
        marks[other] = stamp;
        members[memberCount++] = other;
        if (setsParents) parentArc[other] = arc;
      }
    }
  }

  /** Moves the collected tree until an arc stops it, and adds that arc to the forest. Gives -1 if no arc would. */
  function slide(isLater: boolean): number {
    const farEnd = isLater ? to : from;
    let best = -1;
    let least = Infinity;
    for (let index = 0; index < memberCount && least; index++) {
      const vertex = members[index]!;
      const end = start[vertex + 1]!;
      work += end - start[vertex]!;
      for (let at = start[vertex]!; at < end; at++) {
        const arc = incident[at]!;
        if (marks[farEnd[arc]!] === stamp || slack(arc) >= least) continue;
        best = arc;
        least = slack(arc);
      }
    }
    if (best < 0) return best;
    if (least) for (let index = 0; index < memberCount; index++) rank[members[index]!]! += isLater ? least : -least;
    inTree[best] = 1;
    return best;
  }

  /** Joins small trees to their neighbours first, so that a vertex is moved only a logarithmic number of times. */
  function growForest(): void {
    resetSums();
    for (let limit = 1, isGrowing = true; isGrowing; limit *= 2) {
      isGrowing = limit < count;
      for (let root = 0; root < count; root++) {
        if (sets[root] !== root || size[root]! > limit) continue;
        collect(root);
        const isLater = pull[root]! > 0;
        let arc = slide(isLater);
        if (arc < 0) arc = slide(!isLater);
        if (arc < 0) continue;
        const joined = findSet(sets, marks[from[arc]!] === stamp ? to[arc]! : from[arc]!);
        sets[root] = joined;
        isGrowing = true;
        addSums(joined, size[root]!, pull[root]!);
      }
    }
  }

  /** Replaces the arc from `child` to its parent with one that stops the subtree where it is pulled to. */
  function exchange(child: number, root: number): void {
    const movedSize = size[child]!;
    const movedPull = pull[child]!;
    const parent = parentOf(child);
    // Moving the rest of the tree the other way has the same effect, so the smaller side moves.
    const movesChild = movedSize * 2 <= size[root]!;
    inTree[parentArc[child]!] = 0;
    collect(movesChild ? child : parent);
    const entering = slide(movedPull > 0 === movesChild);
    const inner = movedPull > 0 ? from[entering]! : to[entering]!;
    const outer = otherEnd(entering, inner);

    // Sums change only below the common ancestor. Of two vertices, the one with the smaller subtree is not above.
    for (let losing = parent, gaining = outer; losing !== gaining; work++) {
      if (size[losing]! < size[gaining]!) {
        addSums(losing, -movedSize, -movedPull);
        losing = parentOf(losing);
      } else {
        addSums(gaining, movedSize, movedPull);
        gaining = parentOf(gaining);
      }
    }
    // The subtree now hangs from `inner`, so parents and children change places on the path from there to `child`.
    for (let vertex = inner, arc = entering, sizeBelow = 0, pullBelow = 0; ; work++) {
      const oldArc = parentArc[vertex]!;
      const oldSize = size[vertex]!;
      const oldPull = pull[vertex]!;
      parentArc[vertex] = arc;
      size[vertex] = movedSize - sizeBelow;
      pull[vertex] = movedPull - pullBelow;
      if (vertex === child) break;
      vertex = otherEnd(oldArc, vertex);
      arc = oldArc;
      sizeBelow = oldSize;
      pullBelow = oldPull;
    }
  }

  growForest();
  resetSums();
  const roots = indexes(count).filter((vertex) => sets[vertex] === vertex);
  for (const root of roots) {
    collect(root, true);
    for (let index = memberCount - 1; index > 0; index--) {
      const vertex = members[index]!;
      addSums(parentOf(vertex), size[vertex]!, pull[vertex]!);
    }
  }

  // Exchanges that move few vertices come first: they gain the most for their work.
  const maxWork = work + BASE_WORK + WORK_PER_ELEMENT * (count + from.length);
  for (let limit = 4, isOptimal = false; !isOptimal && work < maxWork; limit = Math.min(limit * 2, count)) {
    isOptimal = true;
    work += count;
    for (let vertex = 0; vertex < count && work < maxWork; vertex++) {
      const arc = parentArc[vertex]!;
      if (arc < 0 || (from[arc] === vertex ? pull[vertex]! : -pull[vertex]!) > -EPSILON) continue;
      isOptimal = false;
      const root = findSet(sets, vertex);
      if (Math.min(size[vertex]!, size[root]! - size[vertex]!) <= limit) exchange(vertex, root);
    }
  }

  for (const root of roots) {
    collect(root);
    let first = rank[root]!;
    for (let index = 0; index < memberCount; index++) first = Math.min(first, rank[members[index]!]!);
    for (let index = 0; index < memberCount; index++) rank[members[index]!]! -= first;
  }
}
