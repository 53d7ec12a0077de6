import {
  boxAround,
  boxBetween,
  segmentsOf,
  shifted,
  topLeftFor,
  endOf,
  nearestFree,
  Occupancy,
  SIZE_KEY,
  SpatialIndex,
  unionOf,
  type Box,
  type Indexed,
  type Point,
} from '../../../extend.js';
import { shift, type Block, type BlockGraph, type Link } from './blocks.js';
import type { LayoutSettings } from './job.js';
import { ASPECT, clusterOf, pack } from './packing.js';
import { push, type Pushable } from './push.js';

// In a stable layout, parts that were laid out apart stay where people know them.

const AXES = ['x', 'y'] as const;
/** Longer than any diagram, in pixels. */
const FAR = 1e9;

const isKnown = ({ isNew }: Block): boolean => !isNew;

/** The room of blocks and lines. Labels are left out, since a job does not tell where they were. */
function roomOf(blocks: Block[], lines: readonly Point[][]): Box | undefined {
  if (!blocks.length) return undefined;
  return unionOf([clusterOf({ blocks, links: [] }).box, ...lines.flat().map((point) => boxAround(point))]);
}

const courseOf = ({ source, target, course = [] }: Link): Point[] => (source.isNew || target.isNew ? [] : course);
const roomBefore = ({ blocks, links }: BlockGraph): Box | undefined =>
  roomOf(blocks.filter(isKnown), links.map(courseOf));
const roomAfter = ({ blocks, links }: BlockGraph): Box =>
  roomOf(
    blocks,
    links.map(({ route }) => route?.points ?? []),
  )!;

/** The boxes of the pieces and labels of a part's routes, from its first block. */
function linesIn({ blocks, links }: BlockGraph): Box[] {
  const back = { x: -blocks[0]!.x, y: -blocks[0]!.y };
  return links
    .flatMap(({ route, label }) => [
      ...segmentsOf(route?.points ?? []).map(([a, b]) => boxBetween(a, b)),
      ...(label && route?.label ? [{ ...label, ...topLeftFor(label, route.label) }] : []),
    ])
    .map((box) => ({ ...box, ...shifted(box, back) }));
}

/** A group reaches round the stand-in places of its new nodes. This gives it back the box that it had without them. */
export function shrinkToKnown(blocks: readonly Block[]): void {
  const drawn = new Map(blocks.map((block) => [block, unionOf(block.children)]));
  for (const block of blocks.toReversed()) {
    const [all, known] = [drawn.get(block), unionOf(block.children.filter(isKnown))];
    if (!all || !known || !block.isOpen || block.container!.hasFixedSize || block.container!.pool) continue;
    for (const axis of AXES) {
      block[axis] += known[axis] - all[axis];
      block[SIZE_KEY[axis]] += known[SIZE_KEY[axis]] - all[SIZE_KEY[axis]];
    }
  }
}

/** Parts that reach into each other, as when an edge has gone, share their layers. So they are laid out as one. */
export function joinEntwined<Part extends BlockGraph>(parts: readonly Part[]): Part[] {
  const taken = new SpatialIndex<Indexed & { host: Part }>();
  const largestFirst = parts.toSorted((a, b) => b.blocks.length - a.blocks.length);
  const joined = new Set<Part>();
  for (const part of largestFirst) {
    // A node on its own may lie in any gap.
    const bounds = part.blocks.length > 1 && roomBefore(part);
    if (!bounds) continue;
    const host = taken.search(bounds, 0)[0]?.host ?? part;
    taken.put({ bounds, host, cell: undefined, slot: 0 });
    if (host === part) continue;
    joined.add(part);
    host.blocks = host.blocks.concat(part.blocks);
    host.links = host.links.concat(part.links);
  }
  return parts.filter((part) => !joined.has(part));
}

/** Where some parts are before they are laid out. */
export class KnownParts {
  private readonly boxes: Map<readonly Block[], Box | undefined>;

  /** The lines and labels of each part that has been laid out, from its first block. */
  private readonly lines = new Map<readonly Block[], Box[]>();

  constructor(parts: readonly BlockGraph[]) {
    this.boxes = new Map(parts.map((part) => [part.blocks, roomBefore(part)]));
  }

  /** The room that the lines and labels of a settled part take now. */
  readonly linesOf = (blocks: readonly Block[]): Box[] =>
    this.lines.get(blocks)?.map((box) => ({ ...box, ...shifted(box, blocks[0]!) })) ?? [];

  /**
   * Has parts that have grown push the others aside, and sets new parts near `corner` if there is no other, or else
   * in the first gap. Gives them in the order in which they may keep their places if they still overlap.
   */
  settle(parts: readonly BlockGraph[], corner: Point, { spacing }: LayoutSettings): Block[][] {
    const gap = spacing * 1.5;
    for (const part of parts) this.lines.set(part.blocks, linesIn(part));
    const known = parts.filter(({ blocks }) => this.boxes.get(blocks));
    const added = parts.filter(({ blocks }) => !this.boxes.get(blocks));
    const boxes = known.map(({ blocks }) => this.boxes.get(blocks)!);
    const grown = known.map(roomAfter);
    for (const axis of AXES) {
      const items = boxes.map((box, index): Pushable => {
        const growth = { back: box[axis] - grown[index]![axis], ahead: endOf(grown[index]!, axis) - endOf(box, axis) };
        return { box, growth, travel: 0, margin: spacing / 2 };
      });
      push(items, [], axis);
      items.forEach(({ box, travel }, index) => {
        for (const block of known[index]!.blocks) shift(block, axis === 'x' ? travel : 0, axis === 'y' ? travel : 0);
        box[axis] = grown[index]![axis] + travel;
        box[SIZE_KEY[axis]] = grown[index]![SIZE_KEY[axis]];
      });
    }
    pack(added.map(clusterOf), corner, gap);
    if (known.length && added.length)
      moveIntoGap(
        added.flatMap(({ blocks }) => blocks),
        boxes,
        gap,
      );
    return [...known.sort((a, b) => b.blocks.length - a.blocks.length), ...added].map(({ blocks }) => blocks);
  }
}

/** Moves blocks together to the free place that is nearest to the top left of some boxes, and not above or left of that. */
function moveIntoGap(blocks: readonly Block[], boxes: readonly Box[], gap: number): void {
  const [own, { x, y }] = [unionOf(blocks)!, unionOf(boxes)!];
  const taken = new Occupancy();
  for (const box of boxes) taken.take(box);
  const boxesIn = (area: Box): readonly Box[] => {
    if (area.x < x - gap) return [{ x: x - gap - FAR, y: -FAR, width: FAR, height: FAR * 2 }];
    return area.y < y - gap ? [{ x: -FAR, y: y - gap - FAR, width: FAR * 2, height: FAR }] : taken.someIn(area);
  };
  const free = nearestFree({ ...own, x, y }, gap, boxesIn, { x: 1, y: ASPECT });
  for (const block of blocks) shift(block, free.x - own.x, free.y - own.y);
}
