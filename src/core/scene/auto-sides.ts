import { boxAround, centerOf, distance, encloses, type Box, type Point } from '../geometry/box.js';
import { endOf } from '../geometry/flow.js';
import { isUpright, turnSide, type Side } from '../geometry/sides.js';
import type { EdgeRecord } from '../model/records.js';
import type { PlacedPort, SceneNode } from './items.js';
import { headerPortOf } from './row-ports.js';

// Which of its two places an edge takes on a port with `side: 'auto'`.

/** What an edge ends on: a port, a node as a whole, or a free point. */
export type Terminal = { node: SceneNode; port?: PlacedPort } | { point: Point };

export interface SidedEnds {
  ends: readonly [Terminal, Terminal];
  /** Both ends leave by this side, and the line goes round their nodes there. */
  around?: Side;
}

/** Between two nodes above each other, a narrower gap has no room for a line to turn in between its markers. */
const LEAST_GAP = 40;

export function isAuto(end: Terminal): boolean {
  return 'node' in end && !!end.port?.twin;
}

function boxOf(end: Terminal): Box {
  return 'node' in end ? end.node.bounds : boxAround(end.point);
}

function sideOf(end: Terminal): Side | undefined {
  return 'node' in end && end.port ? turnSide(end.port.side, end.node.angle) : undefined;
}

/** An end on the given side. A node that is turned may have no place there, and takes the one nearer to `aim`. */
function onSide(end: Terminal, side: Side | undefined, aim: Point): Terminal {
  if (!('node' in end) || !end.port?.twin) return end;
  const { node, port } = end;
  const twin = { node, port: { ...port.twin!, twin: port } };
  const isNearer = distance(node.toDiagram(twin.port), aim) < distance(node.toDiagram(port), aim);
  return [end, twin].find((each) => sideOf(each) === side) ?? (isNearer ? twin : end);
}

/** The side of `own` that has all of `other` beyond it, if there is one. */
function sideFacing(own: Box, other: Box): Side | undefined {
  const isAbreast = other.y < endOf(own, 'y') && own.y < endOf(other, 'y');
  const least = isAbreast || !own.width || !other.width ? 0 : LEAST_GAP;
  if (other.x - endOf(own, 'x') >= least) return 'right';
  return own.x - endOf(other, 'x') >= least ? 'left' : undefined;
}

/** The side to go round by: that of a port which has no choice, or else where the two borders are more nearly in line. */
function sideAround(from: Terminal, to: Terminal): Side | undefined {
  const [a, b] = [boxOf(from), boxOf(to)];
  const isNested = a !== b && (encloses(a, b) || encloses(b, a));
  if (!('node' in from && 'node' in to) || isNested || sideFacing(a, b)) return undefined;
  const fixed = sideOf(isAuto(from) ? to : from);
  if (fixed && !(isAuto(from) && isAuto(to))) return isUpright(fixed) ? fixed : undefined;
  return Math.abs(a.x - b.x) + 1 < Math.abs(endOf(a, 'x') - endOf(b, 'x')) ? 'left' : 'right';
}

/** Across from a row, an end on the side of a table would seem to be on a row too, so it goes to the header. */
function offRows(end: Terminal, other: Terminal, isOpen: boolean): Terminal {
  const isFromRow = 'node' in other && !!other.port?.row;
  return isOpen && isFromRow && 'node' in end && !end.port && end.node.table
    ? { node: end.node, port: headerPortOf(end.node) }
    : end;
}

/** Puts each end that has a choice on the side that faces its nearest waypoint, or else the other end. A router may ask for one side. */
export function chooseAutoSides(
  source: Terminal,
  target: Terminal,
  record: Partial<EdgeRecord> = {},
  waypoints: readonly Point[] = [],
  asked?: Side,
): SidedEnds {
  if (!isAuto(source) && !isAuto(target)) return { ends: [source, target] };
  const from = offRows(source, target, (record.sourcePort ?? record.sourceAnchor) === undefined);
  const to = offRows(target, source, (record.targetPort ?? record.targetAnchor) === undefined);
  const around = waypoints.length ? undefined : (asked ?? sideAround(from, to));
  const choose = (end: Terminal, other: Terminal, waypoint: Point | undefined): Terminal => {
    if (waypoint) return onSide(end, undefined, waypoint);
    const aim = 'node' in other && other.port ? other.node.toDiagram(other.port) : centerOf(boxOf(other));
    return onSide(end, around ?? sideFacing(boxOf(end), boxOf(other)), aim);
  };
  const ends = [choose(from, to, waypoints[0]), choose(to, from, waypoints.at(-1))] as const;
  return ends.every((end) => (sideOf(end) ?? around) === around) ? { ends, around } : { ends };
}
