import { union, type Box } from '../../geometry/box.js';
import type { Viewport } from '../../geometry/viewport.js';

/** Paints a part of the diagram on a context that is set to diagram coordinates. It yields where it can pause. */
export type Paint = (context: CanvasRenderingContext2D, area: Box, tiles: Tiles) => Generator<void, boolean>;

/** The time that one frame has for painting. An urgent one has nothing to show yet, and takes what uploads cost on top. */
export interface Budget {
  deadline: number;
  isUrgent: boolean;
}

interface Tile {
  column: number;
  row: number;
  /** A tile with nothing on it has none. */
  canvas?: HTMLCanvasElement;
  /** The part that is out of date, in the tile's own device pixels. */
  damage?: Box;
}

/** A tile's side in screen pixels. */
const TILE = 256;
/** The most that handing a finished tile to the compositor was seen to add to its frame, with no GPU. */
const UPLOAD_MS = 3;
/** Tiles further than this many from the view are thrown away. */
const KEPT_RING = 2;

export function createBitmap(owner: Document, width: number, height: number): HTMLCanvasElement {
  const canvas = Object.assign(owner.createElement('canvas'), { width, height });
  canvas.style.position = 'absolute';
  return canvas;
}

/**
 * The diagram at one zoom, as square bitmaps that are painted when they come into view. A pan only moves
 * them, and an edit repaints only the pixels that it touches.
 */
export class Tiles {
  readonly element: HTMLElement;
  /** Device pixels: a tile's side, and those in one diagram unit. */
  private readonly side: number;
  private readonly scale: number;
  private readonly tiles = new Map<string, Tile>();
  /** A tile is painted here first, perhaps over several frames, so that it never shows half done. */
  private readonly scratch: CanvasRenderingContext2D;
  private job: Generator<void, boolean> | undefined;

  constructor(
    owner: Document,
    readonly zoom: number,
    readonly density: number,
    private readonly paint: Paint,
  ) {
    this.side = Math.round(TILE * density);
    this.scale = zoom * density;
    this.element = owner.createElement('div');
    Object.assign(this.element.style, {
      position: 'absolute',
      top: 0,
      left: 0,
      transformOrigin: '0 0',
      willChange: 'transform, opacity',
    });
    this.scratch = createBitmap(owner, this.side, this.side).getContext('2d', { willReadFrequently: true })!;
  }

  /** Tiles are laid out in device pixels, so that their borders meet exactly. */
  place({ x, y, zoom }: Viewport, opacity: number): void {
    this.element.style.opacity = String(opacity);
    const onPixel = (offset: number): number =>
      zoom === this.zoom ? Math.round(offset * this.density) / this.density : offset;
    this.element.style.transform = `translate(${onPixel(x)}px, ${onPixel(y)}px) scale(${zoom / this.scale})`;
  }

  /** Marks a part of the diagram, or with none all of it, as out of date. */
  damage(area?: Box): void {
    const { side, scale } = this;
    for (const tile of this.tiles.values()) {
      const clip = (start: number, length: number, index: number): [number, number] => [
        Math.max(Math.floor(start * scale) - 2 - index * side, 0),
        Math.min(Math.ceil((start + length) * scale) + 2 - index * side, side),
      ];
      const [left, right] = area ? clip(area.x, area.width, tile.column) : [0, side];
      const [top, bottom] = area ? clip(area.y, area.height, tile.row) : [0, side];
      if (left < right && top < bottom)
        tile.damage = union(tile.damage, { x: left, y: top, width: right - left, height: bottom - top });
    }
  }

  /** Paints what `visible` needs, for as long as `budget` lasts. Returns whether it is all done. */
  work(visible: Box, budget: Budget): boolean {
    const wanted = this.cover(visible);
    for (;;) {
      const tile = this.job ? undefined : wanted.find(({ damage }) => damage);
      if (tile) this.job = this.repaint(tile);
      if (!this.job) return true;
      if (performance.now() > budget.deadline) return false;
      const { done, value: isUploaded } = this.job.next();
      if (done) this.job = undefined;
      if (isUploaded && !budget.isUrgent) budget.deadline -= UPLOAD_MS;
    }
  }

  /** Makes the tiles under `visible`, and drops those far from it. Gives them from the middle outwards. */
  private cover(visible: Box): Tile[] {
    const index = (position: number): number => Math.floor((position * this.scale) / this.side);
    const [left, right] = [index(visible.x), index(visible.x + visible.width)];
    const [top, bottom] = [index(visible.y), index(visible.y + visible.height)];
    for (const [key, { column, row, canvas }] of this.tiles) {
      if (Math.max(left - column, column - right, top - row, row - bottom) <= KEPT_RING) continue;
      canvas?.remove();
      this.tiles.delete(key);
    }
    const wanted: Tile[] = [];
    for (let column = left; column <= right; column++) {
      for (let row = top; row <= bottom; row++) {
        const key = `${column} ${row}`;
        if (!this.tiles.has(key))
          this.tiles.set(key, { column, row, damage: { x: 0, y: 0, width: this.side, height: this.side } });
        wanted.push(this.tiles.get(key)!);
      }
    }
    const fromMiddle = ({ column, row }: Tile): number =>
      Math.hypot(column - (left + right) / 2, row - (top + bottom) / 2);
    return wanted.sort((a, b) => fromMiddle(a) - fromMiddle(b));
  }

  /** Returns whether a bitmap changed. */
  private *repaint(tile: Tile): Generator<void, boolean> {
    const { scratch, side, scale } = this;
    const { x, y, width, height } = tile.damage!;
    const [left, top] = [tile.column * side, tile.row * side];
    tile.damage = undefined;
    scratch.resetTransform();
    scratch.clearRect(x, y, width, height);
    scratch.setTransform(scale, 0, 0, scale, -left, -top);
    const area = { x: (left + x) / scale, y: (top + y) / scale, width: width / scale, height: height / scale };
    const hasInk = yield* this.paint(scratch, area, this);
    if ((!hasInk && !tile.canvas) || this.tiles.get(`${tile.column} ${tile.row}`) !== tile) return false;
    if (!tile.canvas) {
      tile.canvas = this.element.appendChild(createBitmap(this.element.ownerDocument, side, side));
      Object.assign(tile.canvas.style, { left: `${left}px`, top: `${top}px` });
    }
    tile.canvas
      .getContext('2d', { willReadFrequently: true })!
      .putImageData(scratch.getImageData(x, y, width, height), x, y);
    return true;
  }
}
