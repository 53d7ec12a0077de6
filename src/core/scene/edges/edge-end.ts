import { checkedPoint, textIn } from '../../geometry/args.js';
import { boxAround, centerOf, clamp, encloses, inflate, rotate, type Box, type Point } from '../../geometry/box.js';
import { edgePath } from '../../geometry/edge-path.js';
import type { MarkedEnd } from '../../geometry/lines.js';
import { ontoOutline } from '../../geometry/outline.js';
import { anchors, boundsOfTarget } from '../../geometry/routing/anchors.js';
import { connectionPoints } from '../../geometry/routing/connection-points.js';
import { axisOf, type Exit, type Via } from '../../geometry/routing/search-area.js';
import { cornersOfBox, normalOf, pointAhead } from '../../geometry/routing/polylines.js';
import { OTHER_AXIS } from '../../geometry/flow.js';
import {
  CLOCKWISE,
  facingSide,
  isSide,
  isUpright,
  middleOfSide,
  OUTWARD,
  sideAt,
  stepOut,
  turnSide,
  type Side,
} from '../../geometry/sides.js';
import { anchorRegistry, connectionPointRegistry, type EndTarget } from '../../geometry/strategies.js';
import { toText } from '../../model/fields.js';
import { strategyArgs, strategyName, type Strategy } from '../../model/records.js';
import { isAuto } from '../auto-sides.js';
import type { StrategyErrors } from '../strategy-errors.js';
import type { Route, SceneNode } from '../items.js';
import { isDecision, sideOfLayouts } from '../loose-ends.js';
import { aimAt, endOn, type Terminal } from '../routes.js';

/** An end that remembers what it is on, so that it can be slid along it. */
export interface AttachedEnd extends MarkedEnd, Pick<Exit, 'cost'> {
  edgeEnd: EdgeEnd;
  /** How far it has been slid from the middle of its side, to the right of the way that it leaves. */
  slid: number;
}

/** How a line comes up to its end: along a side's normal always, where the anchor is on the border, or never. */
export type Approach = 'orthogonal' | 'curve' | 'straight';

/** Where on its node an end lies, for the sake of the other ends there. */
export interface EndPlace {
  /** The side that it takes, whichever faces the other end. */
  side?: Side;
  /** How far it lies from the middle of a side, to the right of the way that it leaves. */
  shift?: { side: Side; by: number };
}

export interface EdgeEndOptions {
  place?: EndPlace;
  end: 'source' | 'target';
  /** The route of the edge that it ends on. */
  host?: Route;
  anchor?: Strategy;
  connectionPoint?: Strategy;
  /** The length of its marker, if that needs a straight stretch. */
  markerLength: number;
  /** The port that it names is missing. */
  isStray?: boolean;
  /** The box of an element in a node, from the node's top left. */
  innerBoxOf(node: SceneNode, selector: string): Box | undefined;
}

/** How near to a corner an end may slide, on a box; and how far from the middle, as a share of a shape's side. */
const CORNER_ROOM = 10;
const SHAPE_SLIDE = 0.28;
/** An exit off the middle of its side costs this much detour for each pixel that it is off. */
const OFF_MIDDLE_COST = 0.4;
/** An exit by another side than the one that was chosen for it costs this much. */
const OTHER_SIDE_COST = 400;
const ANYWHERE: EndPlace = {};

/** What one end of an edge is fastened to. It says where the line meets that. */
export class EdgeEnd {
  readonly node: SceneNode | undefined;
  /** It is on a node as a whole, and may take any place on its outline. */
  readonly isLoose: boolean;
  readonly isAnchored: boolean;
  /** It is loose, that outline is an upright box, and no place on it has been chosen. */
  readonly isOnPlainBox: boolean;
  /** It is on a group that holds the other end. */
  readonly isInner: boolean = false;
  readonly place: EndPlace;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: EdgeEndOptions,
    private readonly faults: StrategyErrors,
  ) {
    this.node = 'node' in terminal ? terminal.node : undefined;
    this.isAnchored = !!(options.host ?? (this.node && (options.anchor ?? options.connectionPoint)));
    this.isLoose = 'node' in terminal && !terminal.port && !this.isAnchored;
    this.place = options.place ?? ANYWHERE;
    const isPlaced = !!(this.place.side ?? this.place.shift);
    this.isOnPlainBox = this.isLoose && !isPlaced && !this.node!.angle && !this.node!.outline;
  }

  /** It is loose on a decision, whose corners it keeps to where it can. */
  get isOnCorner(): boolean {
    return this.isLoose && isDecision(this.node);
  }

  /** It is on a port that has a choice of sides, as a row has. */
  get isAuto(): boolean {
    return isAuto(this.terminal);
  }

  /** Its anchor is from another tool's file. */
  get isImported(): boolean {
    return strategyArgs(this.options.anchor).imported === true;
  }

  get isStray(): boolean {
    return !!this.options.isStray;
  }

  /** The same end at another place on its node. */
  placedAt(place: EndPlace): EdgeEnd {
    return new EdgeEnd(this.terminal, { ...this.options, place }, this.faults);
  }

  /** The same end without an anchor that a layout gave it. */
  loosened(): EdgeEnd {
    const { terminal, options, faults } = this;
    return strategyArgs(options.anchor).auto === true
      ? new EdgeEnd(terminal, { ...options, anchor: undefined }, faults)
      : this;
  }

  /** The same end without a layout's anchor that only names a side. The corners of a layout's route tell the side too. */
  withoutSideAnchor(): EdgeEnd {
    return sideOfLayouts(this.options.anchor) ? this.loosened() : this;
  }

  /** The box that the other end looks at. */
  get aim(): Box {
    return aimAt(this.terminal);
  }

  /** What the other end aims at, given a point that this one aims at. */
  aimFrom(reference: Box): Box {
    return this.isAnchored ? boxAround(this.anchorOn(this.target(), centerOf(reference))) : this.aim;
  }

  /** What it looks at, given its nearest waypoint. An imported end faces a piece that passes its node squarely. */
  aimAtWaypoint(waypoint: Via): Box {
    const { along } = waypoint;
    const box = this.isImported ? this.node?.bounds : undefined;
    if (!along || !box) return boxAround(waypoint);
    const abreast = boxAround({ ...waypoint, [along]: centerOf(box)[along] });
    return encloses(box, abreast) ? boxAround(waypoint) : abreast;
  }

  /** The end of a line that comes from `reference`. A loose end takes `side`, or else the side that faces it. */
  endFacing(
    reference: Box,
    approach: Approach,
    side = this.place.side ?? facingSide(this.aim, reference),
  ): AttachedEnd {
    if (this.isOnPlainBox) return this.moor(middleOfSide(this.node!, side), side, 0);
    const end = this.isAnchored ? this.anchoredEnd(centerOf(reference), approach) : this.endOnSide(side);
    const { shift } = this.place;
    return shift?.side === end.side ? this.offMiddle(end, shift.by) : end;
  }

  /** The ways out that an orthogonal route to `reference` may choose from. `other` is the end there, if that is one. */
  exits(reference: Box, sides: readonly Side[] = CLOCKWISE, other?: EdgeEnd): AttachedEnd[] {
    const facing = this.endFacing(reference, 'orthogonal');
    if (!this.isLoose && (this.node || this.options.host)) return [facing];
    const exits = sides.map((side) => {
      const exit = side === facing.side && this.isLoose ? facing : this.endFacing(reference, 'orthogonal', side);
      exit.cost = side === facing.side ? 0 : this.place.side ? OTHER_SIDE_COST : 1;
      return exit;
    });
    if (this.isOnCorner || this.place.side || this.place.shift) return exits;
    // One more, which lies across from the reference, for a line with no bend at all.
    const level = levelBetween(this.aim, other?.isOnCorner ? boxAround(centerOf(reference)) : reference, facing.side);
    const by = level - facing[OTHER_AXIS[axisOf(facing.side)]];
    if (by && Math.abs(by) <= this.slackOn(facing.side) && sides.includes(facing.side)) {
      const exit = slideTo(facing, level);
      exit.cost = Math.abs(by) * OFF_MIDDLE_COST;
      exits.push(exit);
    }
    return exits;
  }

  /** How far an end may slide each way from the middle of a side, and stay in line with it. */
  slackOn(side: Side): number {
    const { node } = this;
    return node && this.isLoose && !(node.angle % 90) ? this.reachOn(turnSide(side, -node.angle)) : 0;
  }

  slide(end: AttachedEnd, by: number): AttachedEnd {
    const { node } = this;
    if (!node || !this.isLoose || !by) return end;
    const reach = this.reachOn(turnSide(end.side, -node.angle));
    return this.offMiddle(end, clamp(end.slid + by, -reach, reach));
  }

  private endOnSide(side: Side): AttachedEnd {
    const angle = this.node?.angle ?? 0;
    const end = endOn(this.terminal, turnSide(side, -angle));
    return this.moor(end, turnSide(end.side, angle), end.radius);
  }

  private offMiddle(end: AttachedEnd, slid: number): AttachedEnd {
    const node = this.node!;
    const side = turnSide(end.side, -node.angle);
    const onBox = pointAhead(
      middleOfSide({ x: 0, y: 0, width: node.width, height: node.height }, side),
      normalOf(OUTWARD[side]),
      slid,
    );
    const point = node.toDiagram(node.outline ? ontoOutline(node.outline.points, onBox, side) : onBox);
    return this.moor(point, end.side, end.radius, slid);
  }

  private reachOn(side: Side): number {
    const { width, height, outline } = this.node!;
    const length = isUpright(side) ? height : width;
    return outline ? length * SHAPE_SLIDE : Math.max(length / 2 - CORNER_ROOM, 0);
  }

  protected moor({ x, y }: Point, side: Side, radius: number, slid = 0): AttachedEnd {
    const { markerLength } = this.options;
    return {
      x,
      y,
      side,
      box: this.node?.bounds ?? boxAround({ x, y }),
      radius,
      lead: markerLength && markerLength + radius,
      edgeEnd: this,
      slid,
      cost: 0,
    };
  }

  private target(): EndTarget {
    const { terminal, options } = this;
    const { end, host } = options;
    if (!('node' in terminal)) {
      const box = boxAround(terminal.point);
      return {
        end,
        box,
        nodeBox: box,
        rotation: 0,
        outline: [terminal.point],
        line: host && edgePath(host.path, host.points ?? [host.source, host.target]),
      };
    }
    const { node, port } = terminal;
    const part = this.innerBox(node) ?? (port && boxAround(port, port.radius));
    const whole = { x: 0, y: 0, width: node.width, height: node.height };
    const placed = (box: Box): Box => ({ ...box, x: node.x + box.x, y: node.y + box.y });
    const outline = (part ? cornersOfBox(part) : (node.outline?.points ?? cornersOfBox(whole))).map((point) =>
      node.toDiagram(point),
    );
    return { end, box: placed(part ?? whole), nodeBox: placed(whole), rotation: node.angle, outline };
  }

  private innerBox(node: SceneNode): Box | undefined {
    const { anchor, connectionPoint } = this.options;
    const strategy = [anchor, connectionPoint].find((each) => strategyArgs(each).selector !== undefined);
    const kind = strategy === anchor ? 'anchor' : 'connection point';
    return strategy
      ? this.faults.guard(kind, strategy, (args) => this.options.innerBoxOf(node, textIn(args, 'selector')))
      : undefined;
  }

  private anchorOn(target: EndTarget, reference: Point): Point {
    const usual = target.line ? 'ratio' : 'center';
    const find = (strategy: Strategy): Point | undefined =>
      this.faults.run(anchorRegistry, anchors, strategy, (anchor, args) =>
        checkedPoint(anchor(target, reference, args)),
      );
    return find(this.options.anchor ?? usual) ?? anchors[usual]!(target, reference, {});
  }

  private anchoredEnd(reference: Point, approach: Approach): AttachedEnd {
    const target = this.target();
    const anchor = this.anchorOn(target, reference);
    const port = 'node' in this.terminal ? this.terminal.port : undefined;
    const box = boundsOfTarget(target);
    const sideOf = (point: Point): Side => sideAt({ x: point.x - box.x, y: point.y - box.y }, box);
    const isInside = encloses(
      inflate(target.box, -1),
      boxAround(rotate(anchor, centerOf(target.nodeBox), -target.rotation)),
    );

    let side =
      isInside || !this.node ? facingSide(this.node ? box : boxAround(anchor), boxAround(reference)) : sideOf(anchor);
    const named = this.isImported ? strategyName(this.options.anchor)! : '';
    if (isSide(named)) side = named;
    if (port) side = turnSide(port.side, target.rotation);
    if (target.line) {
      const across = normalOf(target.line.tangentAt(target.line.nearest(anchor).distance));
      const way = (reference.x - anchor.x) * across.x + (reference.y - anchor.y) * across.y < 0 ? -1 : 1;
      side = facingSide(boxAround(anchor), boxAround(pointAhead(anchor, across, way)));
    }
    const isSquare = approach === 'orthogonal' || (approach === 'curve' && !isInside);
    const from = isSquare ? stepOut(anchor, side, box.width + box.height + 1) : reference;
    // An imported anchor names its own connection point, so that a layout replaces both.
    const stop = this.isImported ? toText(strategyArgs(this.options.anchor).stop) : undefined;
    const method = this.options.connectionPoint ?? stop ?? (port || !this.node ? 'anchor' : 'boundary');
    const point =
      this.faults.run(connectionPointRegistry, connectionPoints, method, (cut, args) =>
        checkedPoint(cut({ from, anchor }, target, args)),
      ) ?? anchor;
    const isOnPortsMiddle = port && Math.hypot(point.x - centerOf(box).x, point.y - centerOf(box).y) < 0.5;
    return this.moor(
      point,
      isSquare || port || !this.node || point === anchor ? side : sideOf(point),
      isOnPortsMiddle ? port.radius : 0,
    );
  }
}

/** Where a straight line between the facing sides of two boxes lies: in the middle of the stretch that they share. */
export function levelBetween(a: Box, b: Box, side: Side): number {
  return isUpright(side)
    ? (Math.max(a.y, b.y) + Math.min(a.y + a.height, b.y + b.height)) / 2
    : (Math.max(a.x, b.x) + Math.min(a.x + a.width, b.x + b.width)) / 2;
}

export function slide(end: AttachedEnd, by: number): AttachedEnd {
  return end.edgeEnd.slide(end, by);
}

/** 1 if sliding an end to its right raises its place across its line, and -1 if that lowers it. */
export function handOf({ side }: AttachedEnd): number {
  return side === 'right' || side === 'top' ? 1 : -1;
}

/** The end slid along its side until its line lies exactly `at` a place. That must be within its slack. */
export function slideTo(end: AttachedEnd, at: number): AttachedEnd {
  const across = OTHER_AXIS[axisOf(end.side)];
  const slid = slide(end, (at - end[across]) * handOf(end));
  const moved = slid === end ? { ...end } : slid;
  moved[across] = at;
  moved.cost = end.cost;
  return moved;
}
