import { centerOf, clamp, type Box, type Point, type Size } from './box.js';
import type { Side } from './sides.js';

/** A point of the diagram shows at `point * zoom + (x, y)`, in pixels from the canvas's top left. */
export interface Viewport extends Point {
  zoom: number;
}

/** The diagram point at one of the canvas's own pixels. */
export function toDiagram(viewport: Viewport, point: Point): Point {
  return { x: (point.x - viewport.x) / viewport.zoom, y: (point.y - viewport.y) / viewport.zoom };
}

/** The canvas's own pixel at a diagram point. */
export function toScreen(viewport: Viewport, point: Point): Point {
  return { x: point.x * viewport.zoom + viewport.x, y: point.y * viewport.zoom + viewport.y };
}

/** The part of the diagram that a screen of this size shows. */
export function visibleBox(viewport: Viewport, screen: Size): Box {
  const { x, y, zoom } = viewport;
  return { x: -x / zoom, y: -y / zoom, width: screen.width / zoom, height: screen.height / zoom };
}

/** The viewport that shows the diagram's `point` at `onScreen`. */
export function pin(point: Point, onScreen: Point, zoom: number): Viewport {
  return { x: onScreen.x - point.x * zoom, y: onScreen.y - point.y * zoom, zoom };
}

export function middleOf(screen: Size): Point {
  return { x: screen.width / 2, y: screen.height / 2 };
}

/** The viewport that frames a box in a view of this size. */
export function fitViewport(
  box: Box,
  screen: Size,
  { left, right, top, bottom }: Record<Side, number>,
  minZoom: number,
  maxZoom: number,
  zoomStep = 0,
): Viewport {
  const room = (length: number, padding: number): number => Math.max(length - padding, length / 4);
  const zoom = Math.min(room(screen.width, left + right) / box.width, room(screen.height, top + bottom) / box.height);
  const middle = { x: (screen.width + left - right) / 2, y: (screen.height + top - bottom) / 2 };
  const stepped = Math.floor(zoom / zoomStep + 1e-9) * zoomStep;
  return pin(centerOf(box), middle, clamp(stepped || zoom || maxZoom, minZoom, maxZoom));
}

type Place = number | string;

/** The viewport that shows `box` at a place on the screen: a percentage of the room to spare, or pixels from either side. */
export function align(box: Box, screen: Size, zoom: number, at?: { x?: Place; y?: Place }): Viewport {
  const startOf = (spare: number, place: Place = '50%'): number =>
    /%$/.test(place as string) ? (parseFloat(place as string) * spare) / 100 : +place + (+place < 0 ? spare : 0);
  const [x, y] = [startOf(screen.width - box.width * zoom, at?.x), startOf(screen.height - box.height * zoom, at?.y)];
  return pin(box, { x, y }, zoom);
}

export const REVEAL_MARGIN = 24;

/** The least pan that brings `box` on screen, `margin` pixels clear of the border. Its top left wins if it is too big. */
export function bringIntoView(viewport: Viewport, box: Box, screen: Size, margin: number): Viewport {
  const shift = (start: number, length: number, room: number): number => {
    if (start >= 0 && start + length <= room) return 0;
    return Math.max(Math.min(0, room - margin - start - length), margin - start);
  };
  const { x, y } = toScreen(viewport, box);
  const { zoom } = viewport;
  return {
    x: viewport.x + shift(x, box.width * zoom, screen.width),
    y: viewport.y + shift(y, box.height * zoom, screen.height),
    zoom,
  };
}

/** A view part way between two. The scale changes at a steady rate, and points move in straight lines. */
export function interpolate(from: Viewport, to: Viewport, t: number): Viewport {
  const zoom = from.zoom * (to.zoom / from.zoom) ** t;
  const along = Math.abs(to.zoom - from.zoom) < 1e-9 ? t : (zoom - from.zoom) / (to.zoom - from.zoom);
  return { x: from.x + (to.x - from.x) * along, y: from.y + (to.y - from.y) * along, zoom };
}

export function sameViewport(a: Viewport | undefined, b: Viewport | undefined): boolean {
  return a?.x === b?.x && a?.y === b?.y && a?.zoom === b?.zoom;
}
