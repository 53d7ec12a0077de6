import type { Box, Point } from '../box.js';
import { EPSILON } from './polylines.js';
import { BEND_COST, TIE_COST, type Gate } from './search.js';
import { ACROSS, endOf, type Axis } from './visibility.js';

/** The routes between two gates that run along `axis` to a turn, then across it, then along it again. */
export class Dogleg {
  /** The gates' places along the axis, and across it. */
  readonly from: number;
  readonly to: number;
  private readonly fromAt: number;
  private readonly toAt: number;
  /** The first and the last piece are clear for a turn between these. */
  private least: number;
  private most: number;
  /** Where each obstacle that the middle piece could meet begins and ends. */
  readonly walls: number[] = [];

  /** `obstacles` are all those in `area`, which no route leaves. */
  constructor(
    private readonly start: Gate,
    private readonly goal: Gate,
    private readonly axis: Axis,
    area: Box,
    obstacles: readonly Box[],
  ) {
    const isLevel = axis === 'x';
    this.from = isLevel ? start.x : start.y;
    this.to = isLevel ? goal.x : goal.y;
    this.fromAt = isLevel ? start.y : start.x;
    this.toAt = isLevel ? goal.y : goal.x;
    this.least = isLevel ? area.x : area.y;
    this.most = endOf(area, axis);
    for (let index = 0; index < obstacles.length; index++) {
      const { x, y, width, height } = obstacles[index]!;
      if (isLevel) this.mind(x, x + width, y + EPSILON, y + height - EPSILON);
      else this.mind(y, y + height, x + EPSILON, x + width - EPSILON);
    }
  }

  /** Infinite where something is in the way, or the route would have to turn straight back. */
  costAt(turn: number, favoured: Point): number {
    const { start, goal, axis, from, to, fromAt, toAt, walls } = this;
    if (turn < this.least - EPSILON || turn > this.most + EPSILON) return Infinity;
    for (let index = 0; index < walls.length; index += 2)
      if (turn > walls[index]! + EPSILON && turn < walls[index + 1]! - EPSILON) return Infinity;

    let cost = start.cost + goal.cost;
    let { axis: heading, way } = start;
    const go = (along: Axis, length: number, at: number, next = Math.sign(length)): void => {
      if (along !== heading) cost += BEND_COST + Math.abs(at - (along === 'x' ? favoured.y : favoured.x)) * TIE_COST;
      else if (next !== way) cost = Infinity;
      cost += Math.abs(length);
      heading = along;
      way = next;
    };
    if (Math.abs(turn - from) > EPSILON) go(axis, turn - from, fromAt);
    if (Math.abs(toAt - fromAt) > EPSILON) go(ACROSS[axis], toAt - fromAt, turn);
    if (Math.abs(to - turn) > EPSILON) go(axis, to - turn, toAt);
    go(goal.axis, 0, goal.axis === axis ? toAt : to, goal.way);
    return cost;
  }

  pointsAt(turn: number): Point[] {
    const cornerAt = (at: number): Point => (this.axis === 'x' ? { x: turn, y: at } : { x: at, y: turn });
    return [this.start, cornerAt(this.fromAt), cornerAt(this.toAt), this.goal];
  }

  /** An obstacle lies from `begin` to `end` along the axis, and from `low` to `high` across it. */
  private mind(begin: number, end: number, low: number, high: number): void {
    const { fromAt, toAt } = this;
    if ((fromAt <= low && toAt <= low) || (fromAt >= high && toAt >= high)) return;
    this.walls.push(begin, end);
    if (fromAt > low && fromAt < high) this.stopShort(this.from, begin, end);
    if (toAt > low && toAt < high) this.stopShort(this.to, begin, end);
  }

  /** A gate inside the obstacle is stopped both ways. */
  private stopShort(place: number, begin: number, end: number): void {
    if (place > begin + EPSILON) this.least = Math.max(this.least, end);
    if (place < end - EPSILON) this.most = Math.min(this.most, begin);
  }
}
