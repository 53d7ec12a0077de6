import {
  boxAround,
  centerOf,
  distance,
  encloses,
  inflate,
  labelPoseOn,
  labelSizesOf,
  nearestFree,
  normalOf,
  rotatedBounds,
  SpatialIndex,
  topLeftFor,
  type Box,
  type DrawnEdge,
  type Indexed,
  type LabelPlace,
  type LabelSize,
  type Point,
  type Polyline,
  type Size,
  type Waypoint,
} from '../../../extend.js';
import { autoWaypoint } from '../routes/route-fields.js';
import type { Draft, Work } from './draft.js';
import { isGroundFor } from './obstacles.js';
import { hasPlace, nameOf, placeRemoved, withoutPlace } from './own-places.js';

// All lengths are in pixels.

interface Label extends Indexed {
  edge: DrawnEdge;
  size: LabelSize;
  /** How far along its line it lies. */
  along: number;
  /** What a waypoint calls it, if a layout may move it. */
  name: Waypoint['label'];
}

/** A share of a line's length, and how far from there: to the right of the line, or in x and y. */
interface Place {
  distance: number;
  offset?: number | Point;
}

/** A label that is closer than `least` to something is moved, to where it has `wanted` if there is such a place. */
const GAP = { least: 1, wanted: 4 };
/** The places that are tried along a line: how far apart they are at least, and how many there are at most. */
const STOPS = { gap: 8, most: 48 };
/** Beside its line, a label is tried this much further out each time, and this many times. */
const ASIDE = { step: 14, most: 3 };
/** What a place costs, in pixels along the line: for each pixel off the line, and for each thing that it would cover. */
const COST = { aside: 8, marker: 150, border: 60, line: 90, tight: 40 };
const MARKER = 12;
/** The widest gap that a label's own place may leave to its line. */
const MOST_ASTRAY = 32;
/** For a tangle that has no good picture: the most places that are tried in all. */
const MOST_TRIES = 300_000;
/** Looking for other lines under a label takes time, so only this many of its free places are compared. */
const MOST_COMPARED = 24;

function boxAt(size: Size, pose: Point & { angle: number }): Box {
  return rotatedBounds({ width: size.width, height: size.height, ...topLeftFor(size, pose) }, pose.angle);
}

/** Whether the algorithm has kept a place free for a label. */
function hasSpot({ edge, name }: Label): boolean {
  return !!edge.record.waypoints?.some(({ auto, label }) => auto && label === name);
}

/** A place is stored as a point. Where a line passes that twice, it is read as the first. */
function storedShare(line: Polyline, share: number): number {
  return line.nearest(line.pointAt(share * line.length)).distance / (line.length || 1);
}

/** Places for a label, on its line and then ever further beside it, with what each costs. Each list costs more than the last. */
function* placesFor({ along, size, bounds }: Label, line: Polyline): Generator<{ place: Place; cost: number }[]> {
  // With an even count, the middle is one of the stops.
  const count = Math.max(Math.min(Math.floor(line.length / STOPS.gap / 2) * 2, STOPS.most), 2);
  const stops = Array.from({ length: count - 1 }, (_, index) => storedShare(line, (index + 1) / count));
  const costOf = (share: number): number => Math.abs(share * line.length - along);
  stops.sort((a, b) => costOf(a) - costOf(b));
  // A label that the scene puts beside its line would hide too much on it.
  if (hasPlace(size.place) || distance(centerOf(bounds), line.pointAt(along)) < 1)
    yield stops.map((share) => ({ place: { distance: share }, cost: costOf(share) }));
  for (let step = 0; step < ASIDE.most; step++) {
    yield stops.flatMap((share) => {
      const { x, y } = normalOf(line.tangentAt(share * line.length));
      const touching = (Math.abs(x) * size.width + Math.abs(y) * size.height) / 2;
      const offset = Math.round(touching + 3 + step * ASIDE.step);
      const cost = costOf(share) + (step + 1) * ASIDE.step * COST.aside;
      return [-offset, offset].map((each) => ({ place: { distance: share, offset: each }, cost }));
    });
  }
}

/** Moves the labels that lie on a node, a title or another label to the nearest place that is clear. */
export class LabelPlacer {
  private readonly index = new SpatialIndex<Indexed>();
  private tries = 0;

  constructor(private readonly draft: Draft) {}

  /** Keeps other labels off a box. */
  reserve(bounds: Box): void {
    this.index.put({ bounds, cell: undefined, slot: 0 });
  }

  /** All edges of the draft have their say, but only the labels of those that are `open` move. */
  *run(open: ReadonlySet<DrawnEdge>): Work {
    const { draft, index } = this;
    const movable: Label[] = [];
    for (const edge of draft.scene.edges.values()) {
      for (const label of edge.hidden ? [] : this.labelsOf(edge)) {
        if (open.has(edge) && this.mayMove(label)) movable.push(label);
        else index.put(label);
      }
      yield;
    }
    // Of two labels that lie on each other, that of the longer edge has more places to go to.
    const spanOf = ({ edge: { bounds } }: Label): number => bounds.width + bounds.height;
    const covered: Label[] = [];
    for (const label of movable.sort((a, b) => spanOf(a) - spanOf(b))) {
      if (this.isCovered(label) || this.isAstray(label)) covered.push(label);
      else index.put(label);
      yield;
    }
    for (const label of covered) {
      if (this.tries < MOST_TRIES && !label.edge.hidden) this.move(label);
      index.put(label);
      yield;
    }
    // A label that is clear may still hide a border or another line, and is moved if that is worth it.
    const moved = new Set(covered);
    for (const label of draft.scene.isSmall ? movable : []) {
      if (moved.has(label) || label.edge.hidden || !draft.hasMoved(label.edge) || hasSpot(label)) continue;
      if (hasPlace(label.size.place)) continue;
      index.remove(label);
      const cost = this.costOf(label.edge, label.bounds);
      if (cost >= COST.border && this.tries < MOST_TRIES) this.move(label, cost);
      index.put(label);
      yield;
    }
  }

  /** A label's own place is given up only where the layout has changed the line, and never on a locked edge. */
  private mayMove({ edge, name, size }: Label): boolean {
    const [isLocked, hasMoved] = [edge.record.locked, this.draft.hasMoved(edge)];
    return name !== undefined && (hasPlace(size.place) ? !isLocked && hasMoved : !isLocked || hasMoved);
  }

  /** Whether a label's own place now lies so far from its line that it seems to belong to another. */
  private isAstray({ edge, size, bounds }: Label): boolean {
    if (!hasPlace(size.place)) return false;
    const nearest = this.draft.scene.routeOf(edge).path.flatten().nearest(centerOf(bounds));
    return !encloses(inflate(bounds, MOST_ASTRAY), boxAround(nearest));
  }

  private labelsOf(edge: DrawnEdge): Label[] {
    const { draft } = this;
    // Only the original has been measured.
    const original = draft.original.edges.get(edge.id);
    const sizes = original ? labelSizesOf(draft.original, original) : [];
    const poses = sizes.length ? draft.labelsOf(edge) : [];
    return sizes.flatMap((size) => {
      const pose = size.key === undefined ? this.poseOf(edge, size.place) : poses.find(({ key }) => key === size.key);
      if (!pose) return [];
      return {
        edge,
        size,
        name: nameOf(edge.record, size),
        along: pose.along,
        bounds: boxAt(size, pose),
        cell: undefined,
        slot: 0,
      };
    });
  }

  /** Gives nothing for a place that cannot be read. The canvas reports those. */
  private poseOf(edge: DrawnEdge, place: LabelPlace): ReturnType<typeof labelPoseOn> | undefined {
    try {
      return labelPoseOn(this.draft.scene.routeOf(edge).path.flatten(), place);
    } catch {
      return undefined;
    }
  }

  private isCovered({ edge, bounds }: Label): boolean {
    const { draft } = this;
    const area = inflate(bounds, GAP.least);
    return (
      draft.obstacles.within(area).some((each) => !isGroundFor(edge, each) && draft.isToBlame(edge, each)) ||
      (draft.hasMoved(edge) && this.index.search(area, 0).length > 0)
    );
  }

  private isFree(edge: DrawnEdge, area: Box): boolean {
    return !this.index.search(area, 0).length && this.draft.obstacles.within(area).every((it) => isGroundFor(edge, it));
  }

  /** What a free place costs for what it hides: an arrowhead, a group's border, or the line of another edge. */
  private costOf(edge: DrawnEdge, box: Box): number {
    const { scene, obstacles } = this.draft;
    const { source, target } = scene.routeOf(edge);
    const nearest = ({ x, y }: Point): Point => ({
      x: Math.min(Math.max(x, box.x), box.x + box.width),
      y: Math.min(Math.max(y, box.y), box.y + box.height),
    });
    return (
      (this.isFree(edge, inflate(box, GAP.wanted)) ? 0 : COST.tight) +
      ([source, target].some((end) => distance(end, nearest(end)) < MARKER) ? COST.marker : 0) +
      (obstacles.within(box).every(({ bounds }) => encloses(bounds, box)) ? 0 : COST.border) +
      (scene.isSmall && scene.edgesTouching(box).some((other) => other !== edge) ? COST.line : 0)
    );
  }

  /** For a label with no room along its line: the nearest place in any direction. */
  private nearestPlace({ edge, bounds, along }: Label, line: Polyline): { place: Place; box: Box } {
    const takenIn = (area: Box): Box[] => {
      this.tries++;
      const obstacles = this.draft.obstacles.within(area).filter((each) => !isGroundFor(edge, each));
      return [...this.index.search(area, 0), ...obstacles].map((each) => each.bounds);
    };
    const box = { ...bounds, ...nearestFree(bounds, GAP.wanted, takenIn) };
    const [from, to] = [line.pointAt(along), centerOf(box)];
    const offset = { x: Math.round(to.x - from.x), y: Math.round(to.y - from.y) };
    return { place: { distance: along / (line.length || 1), offset }, box };
  }

  /** A label that may stay where it is says what that costs. */
  private move(label: Label, costToStay = Infinity): void {
    const { edge, size, name } = label;
    const line = this.draft.scene.routeOf(edge).path.flatten();
    let best: { place?: Place; cost: number; box: Box } | undefined =
      costToStay < Infinity ? { cost: costToStay, box: label.bounds } : undefined;
    let compared = 0;
    for (const places of placesFor(label, line)) {
      if (best && (places[0]!.cost >= best.cost || compared >= MOST_COMPARED)) break;
      for (const { place, cost: least } of places) {
        if (best && (least >= best.cost || compared >= MOST_COMPARED)) break;
        this.tries++;
        const pose = this.poseOf(edge, { ...withoutPlace(size.place), ...place });
        const box = pose && boxAt(size, pose);
        if (!box || !this.isFree(edge, inflate(box, GAP.least + 1))) continue;
        compared++;
        const cost = least + this.costOf(edge, box);
        if (!best || cost < best.cost) best = { place, cost, box };
      }
    }
    const { place, box } = best ?? this.nearestPlace(label, line);
    if (!place) return;
    label.bounds = box;
    const isOwn = hasPlace(size.place);
    if (isOwn) this.draft.keep(edge, placeRemoved({ ...edge.record, ...this.draft.patchOf(edge) }, name!));
    // Without its own place, the scene might put it beside its line.
    const { distance: share, offset = isOwn ? 0 : undefined } = place;
    const { x, y } = line.pointAt(share * line.length);
    this.draft.keepSpot(edge, { ...autoWaypoint({ x, y }), label: name, ...(offset !== undefined && { offset }) });
  }
}
