import { clamp, type Box, type Point, type Size } from '../../extend.js';

export interface ResizeLimits {
  least: Size;
  most: Size;
  /** Width over height, if that must stay. */
  ratio?: number;
  /** A side may be pulled through the opposite one. */
  reverses: boolean;
}

/**
 * A box of `size` at the origin, after a handle is pulled to `to`. Each part of `handle` is -1 for the left or the
 * top, 1 for the right or the bottom, and 0 for neither. What is opposite to the handle stays where it is.
 */
export function resized(size: Size, handle: Point, to: Point, { least, most, ratio, reverses }: ResizeLimits): Box {
  const pull = (way: number, length: number, at: number): { pin: number; way: number; length: number } => {
    const pin = (length * (1 - way)) / 2;
    const reach = way ? (at - pin) * way : length;
    return reach < 0 && reverses ? { pin, way: -way, length: -reach } : { pin, way, length: reach };
  };
  const [across, down] = [pull(handle.x, size.width, to.x), pull(handle.y, size.height, to.y)];
  let width = clamp(across.length, least.width, Math.max(most.width, least.width));
  let height = clamp(down.length, least.height, Math.max(most.height, least.height));
  if (ratio) {
    const wanted = Math.max(handle.x ? across.length : -Infinity, handle.y ? down.length * ratio : -Infinity);
    const floor = Math.max(least.width, least.height * ratio);
    width = clamp(wanted, floor, Math.max(Math.min(most.width, most.height * ratio), floor));
    height = width / ratio;
  }
  return { x: across.pin - (width * (1 - across.way)) / 2, y: down.pin - (height * (1 - down.way)) / 2, width, height };
}
