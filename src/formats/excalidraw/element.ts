import { boxAround, centerOf, RADIANS, rotate, unionOf, type Box, type Point } from '../../core/geometry/box.js';
import { toNumber, toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import { checkDepth } from '../common/draft.js';
import { at, listOf, plus, pointOf } from '../common/loose.js';
import { rounded } from '../common/markup.js';

/** One thing in a scene. Its places are the scene's, also in a frame or a group. */
export class Element {
  readonly type: string;
  /** Before it is turned. */
  readonly box: Box;
  /** Degrees clockwise, about its middle. */
  readonly rotation: number;
  /** Of a line, an arrow or ink, as they lie once it is turned. */
  readonly points: Point[];
  /** From the outermost in. */
  readonly groupIds: string[];
  /** The text that is bound to it. */
  text: Element | undefined;

  /** `rank` is its place in the stack, from the back. */
  constructor(
    readonly id: string,
    readonly fields: Fields,
    readonly rank: number,
  ) {
    this.type = toText(fields.type) ?? '';
    const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) => this.number(name));
    const corner = { x: rounded(x + Math.min(width, 0)), y: rounded(y + Math.min(height, 0)) };
    this.box = { ...corner, width: rounded(Math.abs(width)), height: rounded(Math.abs(height)) };
    this.rotation = rounded(((this.number('angle') ?? 0) / RADIANS) % 360);
    this.groupIds = [...new Set(listOf(fields.groupIds).flatMap((group) => toText(group) ?? []))].reverse();
    checkDepth(this.groupIds.length, 'A group');
    const given = listOf(fields.points).flatMap((point) => pointOf(point) ?? []);
    const offsets = given.length
      ? given
      : [
          { x: 0, y: 0 },
          { x: width, y: height },
        ];
    const points = offsets.map((offset) => plus({ x, y }, offset));
    const middle = centerOf(boxOfPoints(points));
    this.points = this.rotation ? points.map((point) => rotate(point, middle, this.rotation)) : points;
  }

  /** Older files say so in `strokeSharpness`. */
  get isRound(): boolean {
    return !!this.fields.roundness || this.fields.strokeSharpness === 'round';
  }

  get isLinear(): boolean {
    return this.type === 'line' || this.type === 'arrow';
  }

  number(name: string): number | undefined {
    return toNumber(this.fields[name]);
  }

  /** The id of what an end of an arrow is bound to. */
  bindingAt(end: 'start' | 'end'): string | undefined {
    return toText(at(this.fields[`${end}Binding`], 'elementId'));
  }
}

export function boxOfPoints(points: readonly Point[]): Box {
  return unionOf(points.map((point) => boxAround(point)))!;
}
