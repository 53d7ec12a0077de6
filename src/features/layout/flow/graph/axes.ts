import { flowOf, type Box, type Direction, type Point, type Side, type Size } from '../../../../extend.js';

// The algorithm works in flow coordinates, in which every flow runs to the right.

const SIDES: readonly Side[] = ['left', 'right', 'top', 'bottom'];
/** The diagram's sides that are the flow's left, right, top and bottom. */
const DIAGRAM_SIDES: Readonly<Record<Direction, readonly Side[]>> = {
  right: SIDES,
  left: ['right', 'left', 'top', 'bottom'],
  down: ['top', 'bottom', 'left', 'right'],
  up: ['bottom', 'top', 'left', 'right'],
};

/** Converts between diagram coordinates and the flow coordinates of one direction. */
export class Axes {
  private readonly isTurned: boolean;
  private readonly sign: number;

  constructor(readonly direction: Direction) {
    const { along, sign } = flowOf(direction);
    this.isTurned = along === 'y';
    this.sign = sign;
  }

  pointToFlow({ x, y }: Point): Point {
    return this.isTurned ? { x: y * this.sign, y: x } : { x: x * this.sign, y };
  }

  pointToDiagram({ x, y }: Point): Point {
    return this.isTurned ? { x: y, y: x * this.sign } : { x: x * this.sign, y };
  }

  /** It is the same either way. */
  turnSize({ width, height }: Size): Size {
    return this.isTurned ? { width: height, height: width } : { width, height };
  }

  boxToFlow(box: Box): Box {
    const { x, y } = this.pointToFlow(box);
    const { width, height } = this.turnSize(box);
    return { x: this.sign < 0 ? x - width : x, y, width, height };
  }

  boxToDiagram(box: Box): Box {
    const { x, y } = this.pointToDiagram({ x: this.sign < 0 ? box.x + box.width : box.x, y: box.y });
    const { width, height } = this.turnSize(box);
    return { x, y, width, height };
  }

  /** A point in a box of some size, counted from the box's top left both before and after. */
  offsetToFlow(offset: Point, size: Size): Point {
    const { x, y } = this.pointToFlow(offset);
    return { x: this.sign < 0 ? x + this.turnSize(size).width : x, y };
  }

  sideToFlow(side: Side): Side {
    return SIDES[DIAGRAM_SIDES[this.direction].indexOf(side)]!;
  }

  sideToDiagram(side: Side): Side {
    return DIAGRAM_SIDES[this.direction][SIDES.indexOf(side)]!;
  }

  sidesToFlow(lengths: Readonly<Record<Side, number>>): Record<Side, number> {
    const [left, right, top, bottom] = DIAGRAM_SIDES[this.direction];
    return { left: lengths[left!], right: lengths[right!], top: lengths[top!], bottom: lengths[bottom!] };
  }
}
