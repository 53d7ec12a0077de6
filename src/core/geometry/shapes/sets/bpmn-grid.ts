import type { Point } from '../../box.js';
import { line, oval, polygon } from './pen.js';

/** Draws a symbol in units of its own, which count from its middle. Corners are given as x, y, x, y and so on. */
export class Grid {
  /** `middle` is from the node's top left, and `unit` is in pixels. */
  constructor(
    private readonly middle: Point,
    readonly unit: number,
  ) {}

  scaled(factor: number): Grid {
    return new Grid(this.middle, this.unit * factor);
  }

  polygon(...corners: number[]): string {
    return polygon(...this.pairs(corners));
  }

  line(...corners: number[]): string {
    return line(...this.pairs(corners));
  }

  /** Round the middle, from half its width and half its height. */
  box(across: number, down = across): string {
    return this.polygon(-across, -down, across, -down, across, down, -across, down);
  }

  circle(radius: number, x = 0, y = 0): string {
    return oval(...this.at(x, y), radius * this.unit);
  }

  /** Path data of `M`, `L`, `Q`, `C` and `Z`, with a comma in each point. */
  path(data: string): string {
    return data.replace(/(-?[\d.]+),(-?[\d.]+)/g, (_, x: string, y: string) => this.at(+x, +y).join(' '));
  }

  /** A polygon that has these corners `count` times, evenly turned about the middle. `start` is in turns. */
  wheel(count: number, corners: number[], start = 0): string {
    return this.polygon(...turns(count, corners, start).flat());
  }

  /** The same for lines. */
  spokes(count: number, corners: number[]): string {
    return turns(count, corners, 0)
      .map((each) => this.line(...each))
      .join('');
  }

  private at(x: number, y: number): [number, number] {
    const tidy = (value: number): number => Math.round(value * 100) / 100;
    return [tidy(this.middle.x + x * this.unit), tidy(this.middle.y + y * this.unit)];
  }

  private pairs(corners: number[]): [number, number][] {
    return corners.flatMap((x, index) => (index % 2 ? [] : [this.at(x, corners[index + 1]!)]));
  }
}

function turns(count: number, corners: number[], start: number): number[][] {
  return Array.from({ length: count }, (_, step) => {
    const angle = (start + step / count) * 2 * Math.PI;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return corners.map((value, index) =>
      index % 2 ? corners[index - 1]! * sin + value * cos : value * cos - corners[index + 1]! * sin,
    );
  });
}
