import type { Box, Point } from '../box.js';
import { EPSILON } from './polylines.js';
import { bendOnto, type Found, type SearchEnd } from './search.js';
import { OTHER_AXIS, endOf, type Axis } from '../flow.js';

/** A route between two ends that runs along `axis` to a turn, then across it, then along it again. */
export class Dogleg<G extends SearchEnd> implements Found<G> {
  /** With the best of the turns that have been tried. Infinite while none will do. */
  cost = Infinity;
  private turn = 0;
  /** The ends' places along the axis, and across it. */
  private readonly from: number;
  private readonly to: number;
  private readonly fromAt: number;
  private readonly toAt: number;
  /** The first and the last piece are clear for a turn between these. */
  private least: number;
  private most: number;
  /** Where each obstacle that the middle piece could meet begins and ends. */
  private readonly walls: number[] = [];
  /** How the route that is being priced runs so far. */
  private heading: Axis = 'x';
  private way = 0;

  /** `obstacles` are all those in `area`, which no route leaves. */
  constructor(
    readonly start: G,
    readonly goal: G,
    private readonly axis: Axis,
    private readonly favoured: Point,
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
    const [near, far] = [Math.min(this.fromAt, this.toAt) + EPSILON, Math.max(this.fromAt, this.toAt) - EPSILON];
    for (let index = 0; index < obstacles.length; index++) {
      const { x, y, width, height } = obstacles[index]!;
      if (isLevel && y < far && y + height > near) this.mind(x, x + width, y + EPSILON, y + height - EPSILON);
      if (!isLevel && x < far && x + width > near) this.mind(y, y + height, x + EPSILON, x + width - EPSILON);
    }
  }

  get points(): Point[] {
    const { start, goal, turn, fromAt, toAt } = this;
    return this.axis === 'x'
      ? [start, { x: turn, y: fromAt }, { x: turn, y: toAt }, goal]
      : [start, { x: fromAt, y: turn }, { x: toAt, y: turn }, goal];
  }

  turnAtGoal(): void {
    this.tryTurn(this.to);
  }

  /** The best turn is at the favoured point, at an end, or along a wall. */
  turnAnywhere(): void {
    if (this.least > this.most + EPSILON * 2) return;
    this.tryTurn(this.favoured[this.axis]);
    this.tryTurn(this.to);
    this.tryTurn(this.from);
    for (let index = 0; index < this.walls.length; index++) this.tryTurn(this.walls[index]!);
  }

  private tryTurn(turn: number): void {
    const { start, goal, axis, from, to, fromAt, toAt, walls } = this;
    if (turn < this.least - EPSILON || turn > this.most + EPSILON) return;
    for (let index = 0; index < walls.length; index += 2)
      if (turn > walls[index]! + EPSILON && turn < walls[index + 1]! - EPSILON) return;

    let cost = start.cost + goal.cost;
    this.heading = start.axis;
    this.way = start.way;
    if (Math.abs(turn - from) > EPSILON) cost += this.go(axis, turn - from, fromAt);
    if (Math.abs(toAt - fromAt) > EPSILON) cost += this.go(OTHER_AXIS[axis], toAt - fromAt, turn);
    if (Math.abs(to - turn) > EPSILON) cost += this.go(axis, to - turn, toAt);
    cost += this.go(goal.axis, 0, goal.axis === axis ? toAt : to, goal.way);
    if (cost >= this.cost) return;
    this.cost = cost;
    this.turn = turn;
  }

  /** What one more piece costs. That is infinite if the route would have to turn straight back. */
  private go(axis: Axis, length: number, at: number, way = Math.sign(length)): number {
    const turning = axis !== this.heading ? bendOnto(axis, at, this.favoured) : way === this.way ? 0 : Infinity;
    this.heading = axis;
    this.way = way;
    return turning + Math.abs(length);
  }

  /** An obstacle lies from `begin` to `end` along the axis, and from `low` to `high` across it. */
  private mind(begin: number, end: number, low: number, high: number): void {
    const { fromAt, toAt } = this;
    this.walls.push(begin, end);
    if (fromAt > low && fromAt < high) this.stopShort(this.from, begin, end);
    if (toAt > low && toAt < high) this.stopShort(this.to, begin, end);
  }

  /** An end inside the obstacle is stopped both ways. */
  private stopShort(place: number, begin: number, end: number): void {
    if (place > begin + EPSILON) this.least = Math.max(this.least, end);
    if (place < end - EPSILON) this.most = Math.min(this.most, begin);
  }
}
