import {
  endOf,
  flowOf,
  insetsOf,
  isAnnotation,
  isPlaced,
  OTHER_AXIS,
  ownDirectionOf,
  selfAndAncestors,
  SIZE_KEY,
  stackAxisOf,
  type Axis,
  type Direction,
  type DrawnNode,
  type DrawnScene,
  type PoolTree,
} from '../../../extend.js';
import type { JobContainer, JobLane, JobNode, LayoutSettings } from '../job/job.js';
import { hasPhases, lanesIn, type Band, type ChildrenOf, type PoolGrid } from './pool-grid.js';
import { touches } from './stacks.js';

export type RoleOf = (node: DrawnNode) => JobNode['role'];

/** A stack of pools, and what a layout is asked to do with it. */
export interface PlanInput {
  scene: DrawnScene;
  childrenOf: ChildrenOf;
  settings: LayoutSettings;
  roleOf: RoleOf;
  grids: readonly PoolGrid[];
  guests: ReadonlyMap<DrawnNode, DrawnNode>;
  /** Some of its nodes stay where they are. */
  isHeld: boolean;
}

interface Cell {
  /** Its indexes in the job. */
  lane: number;
  phase: number;
  /** How much thicker it is than its lane in the job, for a header across it. */
  header: number;
  /** How much shorter it is than its phase with that one's gap, for the headers of the pools that it is in. */
  inset: number;
}

/** A pool or a lane, as it was when the job was made. */
export interface LaneTree extends PoolTree {
  node: DrawnNode;
  lanes: LaneTree[];
  /** It has one if it is an innermost lane. */
  cell?: Cell;
}

/** How a job has the inside of a stack. */
export interface LanePlan {
  across: Axis;
  container: JobContainer;
  /** The stack's children in the job. */
  members: Map<DrawnNode, Partial<JobNode>>;
  trees: LaneTree[];
  roleOf: RoleOf;
}

/** In pixels: the room round a lane's nodes besides its padding, and that between two pools. */
const AIR = 10;
const POOL_GAP = 48;
/** A lane is as thick as its title is long, within these bounds. */
const THINNEST = 100;
const LONGEST_TITLE = 240;

const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/** The axis on which lanes follow each other. In a grid, the other one is that of the phases, along which fewer edges lead back. */
function acrossOf({ scene, childrenOf }: PlanInput, grid: PoolGrid): Axis {
  const usual = stackAxisOf(grid.pool.record);
  if (!hasPhases(grid)) return grid[OTHER_AXIS[usual]].length > 1 ? OTHER_AXIS[usual] : usual;
  const backwards = { x: 0, y: 0 };
  for (const axis of ['x', 'y'] as const) {
    const indexes = new Map(grid[axis].flatMap(({ cells }, index) => cells.map((cell) => [cell, index])));
    for (const [cell, index] of indexes) {
      for (const { source, target } of (childrenOf.get(cell) ?? []).flatMap((node) => scene.edgesOf(node))) {
        const to = source?.parent === cell && selfAndAncestors(target).find((each) => indexes.has(each));
        if (to && indexes.get(to)! < index) backwards[axis]++;
      }
    }
  }
  return backwards[usual] < backwards[OTHER_AXIS[usual]] ? OTHER_AXIS[usual] : usual;
}

/** A flow runs along its lanes whatever is asked for, and through phases in their order. */
function directionIn(grid: PoolGrid, across: Axis, outermost: Direction): Direction {
  const own = selfAndAncestors(grid.pool).map(({ record }) => ownDirectionOf(record));
  const wanted = own.find((each) => each) ?? outermost;
  if (flowOf(wanted).across === across && !hasPhases(grid)) return wanted;
  return across === 'y' ? 'right' : 'down';
}

/** Whether the document has a size for a pool or a lane. What is drawn always has one. */
function isGiven(scene: DrawnScene, { id }: DrawnNode, axis: Axis): boolean {
  return scene.records.nodes.get(id)![SIZE_KEY[axis]] !== undefined;
}

function titleOf(scene: DrawnScene, { record }: DrawnNode): number {
  return record.label ? Math.min(scene.leastWidthOf(record), LONGEST_TITLE) : 0;
}

/** The least thickness of a band, which holds its title, and the notes in it that a layout leaves where they are. */
function leastSizeOf({ scene, roleOf, isHeld, settings }: PlanInput, { start, end, cells }: Band, axis: Axis): number {
  const isKept = (cell: DrawnNode): boolean =>
    !!cell.record.collapsed || (roleOf(cell) !== 'free' && isGiven(scene, cell, axis));
  const isKnown =
    settings.stable &&
    cells.some((cell) => scene.childrenOf(cell).some(({ record }) => isPlaced(record)) || isGiven(scene, cell, axis));
  if (isHeld || isKnown || cells.some(isKept)) return end - start;
  const titles = cells.map((cell) => titleOf(scene, cell));
  const notes = cells.flatMap((cell) => scene.childrenOf(cell).filter(isAnnotation));
  return most([THINNEST, ...titles, ...notes.map(({ bounds }) => Math.ceil(endOf(bounds, axis) - start + AIR))]);
}

const paddingOf = ({ cells }: Band): number => most(cells.map(({ record }) => insetsOf(record).side)) + AIR;

function gapBetween({ settings }: PlanInput, previous: DrawnNode, pool: DrawnNode, across: Axis): number {
  if (touches(previous, pool)) return 0;
  const isKnown = settings.stable && isPlaced(previous.record) && isPlaced(pool.record);
  const gap = pool[across] - endOf(previous, across);
  return isKnown && gap > 0 ? gap : POOL_GAP;
}

function lanesFor(input: PlanInput, across: Axis): JobLane[] {
  return input.grids.flatMap(({ pool, [across]: bands }, index) => {
    const previous = input.grids[index - 1]?.pool;
    const room = previous ? gapBetween(input, previous, pool, across) : 0;
    return bands.map((band, at) => {
      const isFixed = band.cells.every(({ record }) => record.collapsed);
      const gap = band.start - (bands[at - 1]?.end ?? pool[across] - room);
      return {
        leastSize: leastSizeOf(input, band, across),
        padding: isFixed ? 0 : paddingOf(band),
        gap,
        isFixed,
        startsPool: !at && room > 0,
      };
    });
  });
}

/** A plain stack has one phase, which starts past the headers of all its pools. None gets shorter that has been given a length, or has a collapsed lane, whose nodes still need theirs. */
function phasesFor({ scene, grids, isHeld, settings }: PlanInput, along: Axis): JobLane[] {
  const hasLength = (node: DrawnNode): boolean => isGiven(scene, node, along);
  const isKept = ({ cells }: Band): boolean =>
    isHeld || cells.flatMap(selfAndAncestors).some((it) => it.laneHeader && (hasLength(it) || it.record.collapsed));
  return grids[0]![along].map((_, index) => {
    const bands = grids.map(({ pool, [along]: all }) => ({ ...all[index]!, from: all[index - 1]?.end ?? pool[along] }));
    const gap = most(bands.map(({ start, from }) => start - from));
    const kept = most(bands.filter(isKept).map(({ end, from }) => end - from - gap));
    const titles = bands.flatMap(({ cells }) =>
      grids[0]![along].length > 1 ? cells.map((cell) => titleOf(scene, cell)) : [],
    );
    return {
      leastSize: kept || most([THINNEST, ...titles]),
      padding: most([grids[0]![along].length > 1 ? settings.layerSpacing / 2 : 0, ...bands.map(paddingOf)]),
      gap,
    };
  });
}

export function planFor(input: PlanInput): LanePlan {
  const { childrenOf, grids, guests, settings } = input;
  const across = grids.length > 1 ? stackAxisOf(grids[0]!.pool.record) : acrossOf(input, grids[0]!);
  const along = OTHER_AXIS[across];
  const cells = new Map<DrawnNode, Cell>();
  let count = 0;
  for (const { pool, isAligned, [across]: lanes } of grids) {
    const isAsDrawn = isAligned || across === stackAxisOf(pool.record);
    for (const { start, cells: row } of lanes) {
      row
        .toSorted((a, b) => a[along] - b[along])
        .forEach((cell, phase, all) => {
          const inset = cell[along] - (phase ? endOf(all[phase - 1]!, along) : pool[along]);
          cells.set(cell, { lane: count, phase, header: isAsDrawn ? start - cell[across] : 0, inset });
        });
      count++;
    }
  }

  const members: LanePlan['members'] = new Map();
  for (const [cell, { lane, phase }] of cells) {
    for (const node of childrenOf.get(cell) ?? []) members.set(node, { lane, phase });
    // The edges of a collapsed lane's nodes end on it. As a point in the flow, it keeps their other ends in order.
    if (cell.record.collapsed && !settings.stable && input.scene.edgesOf(cell).length)
      members.set(cell, { lane, phase, width: 0, height: 0, role: 'free', margin: undefined });
  }
  for (const [guest, cell] of guests)
    members.set(guest, { lane: cells.get(cell)!.lane, phase: cells.get(cell)!.phase });

  const phases = phasesFor(input, along);
  const [first, last] = [phases[0]!, phases.at(-1)!];
  const treeOf = (node: DrawnNode): LaneTree => ({
    node,
    record: node.record,
    lanes: lanesIn(node, childrenOf).map(treeOf),
    cell: cells.get(node),
  });
  const container: JobContainer = {
    side: 0,
    top: 0,
    leastWidth: 0,
    hasFixedSize: true,
    direction: directionIn(grids[0]!, across, settings.direction),
    pool: { lanes: lanesFor(input, across), phases, before: first.gap + first.padding, after: last.padding },
  };
  return { across, container, members, roleOf: input.roleOf, trees: grids.map(({ pool }) => treeOf(pool)) };
}
