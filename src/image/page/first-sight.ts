import { clamp, type Box, type Size } from '../../core/geometry/box.js';

/** In pixels on the screen. */
const SMALLEST_TEXT = 11;
/** In diagram pixels. Smaller text is ornament, and must not make all the rest huge. */
const FINE_PRINT = 6;

/** A diagram as far as its first showing goes. All is in diagram coordinates. */
export interface Subject {
  /** All of it, with its margin. */
  area: Box;
  /** Where a reader begins. */
  start: Box;
  /** The size of its smallest text. */
  smallestText: number;
}

/** The least scale at which a diagram can be read. */
const leastScale = (smallestText: number): number => SMALLEST_TEXT / Math.max(smallestText, FINE_PRINT);

/** In pixels: the least room in which a diagram of this width can be read. */
export const readableWidth = (width: number, smallestText: number): number => width * leastScale(smallestText);

/** The scale at which a diagram is first shown: whole and no larger than life, unless its text would be too small. */
export function firstScale({ area, smallestText }: Omit<Subject, 'start'>, room: Size): number {
  return Math.max(Math.min(room.width / area.width, room.height / area.height, 1), leastScale(smallestText));
}

/** The part of a diagram that a frame of this size first shows. It is centred where it fits, and else at the start. */
export function firstArea({ area, start }: Omit<Subject, 'smallestText'>, frame: Size, scale: number): Box {
  const [width, height] = [frame.width / scale, frame.height / scale];
  const along = (from: number, length: number, shown: number, middle: number): number =>
    length <= shown ? from - (shown - length) / 2 : clamp(middle - shown / 2, from, from + length - shown);
  return {
    x: along(area.x, area.width, width, start.x + start.width / 2),
    y: along(area.y, area.height, height, start.y + start.height / 2),
    width,
    height,
  };
}
