/** The opacity, from 0 to 255, of each pixel of a square with a disc in it. */
interface Stamp {
  reach: number;
  cover: Uint8Array;
}

/** Radii are rounded to this share of a pixel, and go no higher than the largest. */
const STEPS = 4;
const LARGEST = 48;

function stampOf(radius: number): Stamp {
  const reach = Math.ceil(radius - 0.5);
  const side = reach * 2 + 1;
  const cover = Uint8Array.from({ length: side * side }, (_, index) => {
    const away = Math.hypot((index % side) - reach, Math.floor(index / side) - reach);
    return Math.min(Math.max(radius + 0.5 - away, 0), 1) * 255;
  });
  return { reach, cover };
}

/**
 * Sets discs straight into a bitmap's pixels. With no GPU, a canvas takes twice a frame's time for 2,000 packets
 * with tails. Nothing is blended here: the more opaque of two pixels stands.
 */
export class Pixels {
  readonly image: ImageData;
  private readonly words: Uint32Array;
  private readonly stamps: Stamp[] = [];
  private readonly colors = new Map<string, number>();
  private readonly probe = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;

  constructor(width: number, height: number) {
    this.image = new ImageData(width, height);
    this.words = new Uint32Array(this.image.data.buffer);
  }

  clear(): void {
    this.words.fill(0);
  }

  /** A CSS colour as a pixel, which has its opacity in the top byte. */
  pixelOf(color: string): number {
    const { colors, probe } = this;
    if (!colors.has(color)) {
      probe.clearRect(0, 0, 1, 1);
      probe.fillStyle = color;
      probe.fillRect(0, 0, 1, 1);
      colors.set(color, new Int32Array(probe.getImageData(0, 0, 1, 1).data.buffer)[0]!);
    }
    return colors.get(color)!;
  }

  disc(x: number, y: number, radius: number, pixel: number, opacity: number): void {
    const { words } = this;
    const { width, height } = this.image;
    const size = Math.round(Math.min(radius, LARGEST) * STEPS);
    const { reach, cover } = (this.stamps[size] ??= stampOf(size / STEPS));
    const [left, top, side] = [Math.floor(x) - reach, Math.floor(y) - reach, reach * 2 + 1];
    const [color, strength] = [pixel & 0xffffff, Math.round((pixel >>> 24) * opacity) + 1];
    const [first, last] = [Math.max(-left, 0), Math.min(side, width - left)];
    for (let row = Math.max(-top, 0); row < side && top + row < height; row++) {
      for (let column = first, at = (top + row) * width + left + first; column < last; column++, at++) {
        const alpha = (cover[row * side + column]! * strength) >> 8;
        if (alpha && alpha >= words[at]! >>> 24) words[at] = color | (alpha << 24);
      }
    }
  }
}
