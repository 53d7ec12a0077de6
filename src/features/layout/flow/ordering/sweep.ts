import { setOrder, type End, type Face, type Level, type Vertex } from '../graph/graph.js';

/** Under half a place, so that a wish stays nearer to its own neighbour than to the next. */
const MOST_LEAD = 0.4;

/**
 * Goes through a level's layers one by one, to sort them or to count their crossings. A line is sorted only where it
 * begins, and is then carried along, so a long edge costs next to nothing (Eiglsperger, Siebenhaller and Kaufmann).
 */
export class Sweeper {
  /** For each vertex: its place in the layer that was done last, and where it wants to be in the next. */
  private readonly places: Float64Array;
  private readonly wishes: Float64Array;
  /** How many lines pass above a vertex in the gap before it, and in the gap after it. */
  private readonly linesBefore: Int32Array;
  private readonly linesAfter: Int32Array;
  /** The index of the vertex that was above it, or -1. */
  private readonly above: Int32Array;
  /** The layer in which a sweep from each face leaves it. */
  private readonly lastLayers: Record<Face, Int32Array>;
  private readonly bands: Float64Array;
  /** Room for counting the hops of one gap. */
  private readonly sums: Int32Array;
  /** The indexes of the vertices of one layer, and of the next. */
  private layer: Int32Array;
  private nextLayer: Int32Array;
  private size = 0;
  /** The vertices that the sweep left behind with the last layer, from the top. */
  private passed: Vertex[] = [];

  constructor(private readonly level: Level) {
    const { vertices } = level;
    const count = vertices.length;
    this.places = new Float64Array(count);
    this.wishes = new Float64Array(count);
    this.linesBefore = new Int32Array(count);
    this.linesAfter = new Int32Array(count);
    this.above = new Int32Array(count).fill(-1);
    this.lastLayers = { left: new Int32Array(count), right: new Int32Array(count) };
    this.bands = new Float64Array(count);
    this.sums = new Int32Array(vertices.reduce((hops, { left }) => hops + left.length, 1));
    this.layer = new Int32Array(count);
    this.nextLayer = new Int32Array(count);
    for (const { index, first, last, band } of vertices) {
      this.lastLayers.left[index] = last;
      this.lastLayers.right[index] = first;
      this.bands[index] = band;
    }
  }

  /** Sorts each layer by the hops at one face, beginning on that side. Gives the number of crossings. */
  sort(face: Face): number {
    const { vertices, layers } = this.level;
    const { above, places } = this;
    // The order of all vertices, as a linked list. Its head is at the end.
    const following = new Int32Array(vertices.length + 1).fill(-1);
    let crossings = 0;
    this.size = 0;
    for (let step = 0; step < layers.length; step++) {
      const at = face === 'left' ? step : layers.length - 1 - step;
      const entering = layers[at]![face];
      this.findWishes(entering, face, at);
      this.advance(entering, face, at);
      for (let place = 0; place < this.size; place++) places[this.layer[place]!] = place;
      for (const { index } of entering) {
        const before = above[index]! < 0 ? vertices.length : above[index]!;
        following[index] = following[before]!;
        following[before] = index;
      }
      crossings += this.crossingsAt(entering, face);
    }
    const sequence: Vertex[] = [];
    for (let index = following.at(-1)!; index >= 0; index = following[index]!) sequence.push(vertices[index]!);
    setOrder(sequence);
    return crossings;
  }

  /** Goes through the layers from the left as they are, and shows each to `visit`. Gives the number of crossings. */
  count(visit?: (indexes: Int32Array) => void): number {
    for (const { index, order } of this.level.vertices) this.places[index] = this.wishes[index] = order;
    let crossings = 0;
    this.size = 0;
    this.level.layers.forEach(({ left }, at) => {
      this.advance(left, 'left', at);
      crossings += this.crossingsAt(left, 'left');
      visit?.(this.layer.subarray(0, this.size));
    });
    return crossings;
  }

  /** After `count`: whether an end's hop crosses a line. */
  crossesLine(end: End): boolean {
    const [from, to] = end.face === 'right' ? [end, end.other] : [end.other, end];
    return this.linesAfter[from.vertex.index] !== this.linesBefore[to.vertex.index];
  }

  /** The place of the median neighbour, moved a little towards the mean so that this breaks ties. */
  private medianOf(ends: readonly End[]): number {
    const places = ends.map(({ other }) => this.places[other.vertex.index]! + other.slot - 0.5);
    if (places.length === 1) return places[0]!;
    const median = places.sort((a, b) => a - b)[(places.length - 1) >> 1]!;
    const lead = places.reduce((sum, place) => sum + place) / places.length - median;
    return median + (MOST_LEAD * lead) / (Math.abs(lead) + 1);
  }

  /** A vertex wants to be at the median of its neighbours. One with none stays under the vertex that it was under. */
  private findWishes(entering: Vertex[], face: Face, at: number): void {
    const { places, wishes, above } = this;
    entering.sort((a, b) => a.order - b.order);
    let last = -1;
    for (const vertex of entering) {
      const ends = vertex[face];
      const upper = this.level.vertices[above[vertex.index]!];
      if (ends.length) {
        last = this.medianOf(ends);
      } else if (upper && (face === 'left' ? upper.first : upper.last) !== at) {
        last = places[upper.index]!;
      }
      wishes[vertex.index] = last;
    }
  }

  /** Makes the next layer of the lines that go on and of the `entering` vertices, which it sorts. */
  private advance(entering: Vertex[], face: Face, at: number): void {
    const { layer, nextLayer, places, wishes, bands, above, linesBefore, linesAfter } = this;
    const lastLayers = this.lastLayers[face];
    const previous = face === 'left' ? at - 1 : at + 1;
    entering.sort((a, b) => a.band - b.band || wishes[a.index]! - wishes[b.index]! || a.order - b.order);
    let size = 0;
    let lines = 0;
    let taken = 0;
    const takeNext = (): void => {
      const { index } = entering[taken++]!;
      above[index] = size ? nextLayer[size - 1]! : -1;
      linesBefore[index] = lines;
      nextLayer[size++] = index;
    };
    this.passed = [];
    for (let place = 0; place < this.size; place++) {
      const index = layer[place]!;
      if (lastLayers[index] === previous) {
        linesAfter[index] = lines;
        this.passed.push(this.level.vertices[index]!);
        continue;
      }
      while (taken < entering.length) {
        const next = entering[taken]!.index;
        if ((bands[next]! - bands[index]! || wishes[next]! - places[index]!) >= 0) break;
        takeNext();
      }
      nextLayer[size++] = index;
      lines++;
    }
    while (taken < entering.length) takeNext();
    [this.layer, this.nextLayer, this.size] = [nextLayer, layer, size];
  }

  /** Counts the crossings in the gap before the `entering` vertices, with a tree of sums (Barth, Jünger and Mutzel). */
  private crossingsAt(entering: readonly Vertex[], face: Face): number {
    let count = 0;
    for (const vertex of this.passed) {
      let slot = -1;
      for (const end of vertex[face === 'left' ? 'right' : 'left']) {
        if (end.slot !== slot) count++;
        slot = end.slot;
        end.place = count;
      }
    }
    const tree = this.sums.fill(0, 0, count + 1);
    let crossings = 0;
    let added = 0;
    for (const vertex of entering) {
      const ends = vertex[face];
      for (let next = 0, pending = 0; next < ends.length; next++) {
        const { other, slot } = ends[next]!;
        crossings += added + Math.abs(this.linesBefore[vertex.index]! - this.linesAfter[other.vertex.index]!);
        for (let at = other.place; at > 0; at -= at & -at) crossings -= tree[at]!;
        // Hops to one port do not cross each other.
        if (ends[next + 1]?.slot === slot) continue;
        for (; pending <= next; pending++, added++)
          for (let at = ends[pending]!.other.place; at <= count; at += at & -at) tree[at]!++;
      }
    }
    return crossings;
  }
}
