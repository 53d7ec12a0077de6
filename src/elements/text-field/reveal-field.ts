import { clamp, type Point } from '../../core/geometry/box.js';
import type { FlowCanvas } from '../canvas/canvas.js';

/** Kept clear around the field, in pixels of the window. */
const MARGIN = 6;
/** How many places are tried on the way to the middle of the view. */
const STEPS = 12;
/** Between the points that are tried, in pixels. No button is narrower. */
const SPACING = 24;

function pointsAlong(middle: number, reach: number): number[] {
  const count = Math.ceil((reach * 2) / SPACING);
  return Array.from({ length: count + 1 }, (_, index) => middle - reach + (reach * 2 * index) / count);
}

/**
 * Pans a field, whose middle is at a diagram point, into view and out from under whatever lies over the canvas.
 * That may be a widget or anything of the page's, so the browser is asked what is on top.
 */
export function revealField(canvas: FlowCanvas, field: Element, middle: Point): void {
  const [view, { width, height }] = [canvas.getBoundingClientRect(), field.getBoundingClientRect()];
  const reach = {
    x: Math.min(width / 2 + MARGIN, view.width / 2 - 2),
    y: Math.min(height / 2 + MARGIN, view.height / 2 - 2),
  };
  if (reach.x <= 0 || reach.y <= 0) return;
  const root = canvas.getRootNode() as Document;
  const isCovered = (x: number, y: number): boolean => {
    const hit = root.elementFromPoint(x, y);
    return !!hit && (!canvas.contains(hit) || !!hit.closest('[slot=overlay]'));
  };
  const isClear = ({ x, y }: Point): boolean =>
    !pointsAlong(x, reach.x).some((left) => pointsAlong(y, reach.y).some((top) => isCovered(left, top)));
  const from = canvas.toClientPoint(middle);
  const inView = {
    x: clamp(from.x, view.left + reach.x + 2, view.right - reach.x - 2),
    y: clamp(from.y, view.top + reach.y + 2, view.bottom - reach.y - 2),
  };
  const toMiddle = { x: view.left + view.width / 2 - inView.x, y: view.top + view.height / 2 - inView.y };
  const places = Array.from({ length: STEPS + 1 }, (_, step) => ({
    x: inView.x + (toMiddle.x * step) / STEPS,
    y: inView.y + (toMiddle.y * step) / STEPS,
  }));
  const to = places.find(isClear) ?? inView;
  const scale = view.width / canvas.offsetWidth;
  const [dx, dy] = [Math.round((to.x - from.x) / scale), Math.round((to.y - from.y) / scale)];
  if (dx || dy) void canvas.panBy(dx, dy);
}
