/** However far out the view is, what must stay readable is at least this much of its size. */
const LEAST_SCALE = 0.9;

/** How much to enlarge something in diagram space, so that it stays readable at this zoom. */
export function readableScale(zoom: number): number {
  return Math.max(LEAST_SCALE / zoom, 1);
}
