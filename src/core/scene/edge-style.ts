import type { Line } from '../geometry/lines.js';
import { routerRegistry } from '../geometry/strategies.js';
import { strategyName, type EdgeRecord, type Strategy } from '../model/records.js';
import { DEFAULT_EDGE_WIDTH } from './routes.js';

/** What draws an edge. */
export interface Style {
  router: Strategy;
  connector: Strategy;
}

const LINES: Readonly<Record<Line, Style>> = {
  bezier: { router: 'normal', connector: 'smooth' },
  straight: { router: 'normal', connector: 'normal' },
  step: { router: 'orth', connector: 'normal' },
  smoothstep: { router: 'orth', connector: 'rounded' },
  avoid: { router: 'avoid', connector: 'rounded' },
};

export function styleOf({ line, router, connector }: Partial<EdgeRecord>, byDefault: Line): Style {
  const stock = LINES[line ?? byDefault];
  // A curve through a router's corners would undo the router's work, so it is drawn only when asked for by name.
  const isCornered = stock.connector === 'smooth' && (strategyName(router) ?? 'normal') !== 'normal';
  return { router: router ?? stock.router, connector: connector ?? (isCornered ? 'rounded' : stock.connector) };
}

/** Whether a router is one of these of the kit's, and the page has not replaced it. */
export function isStockRouter(router: Strategy, ...names: string[]): boolean {
  const name = strategyName(router)!;
  return names.includes(name) && !routerRegistry.get(name);
}

export function avoidsNodes({ router }: Style): boolean {
  return isStockRouter(router, 'avoid', 'manhattan', 'metro');
}

/** Fills in the canvas's `edge-defaults`. An edge that names its own `line` gets no router or connector from them. */
export function withDefaults(record: EdgeRecord, defaults: Partial<EdgeRecord>): EdgeRecord {
  const whole = { ...defaults, ...record };
  for (const name of ['router', 'connector'] as const) if (record.line && !record[name]) delete whole[name];
  return whole;
}

/** Between the two lanes of a bidirectional edge. */
const MEDIAN = 8;

/** How far to the right of such an edge's line each lane runs. */
export function laneOffsetOf({ width = DEFAULT_EDGE_WIDTH }: EdgeRecord): number {
  return (MEDIAN + width) / 2;
}
