import { listIn, numberIn, rejectArgument, sidesIn } from '../../geometry/args.js';
import type { Request } from '../../geometry/routing/search-area.js';
import { CLOCKWISE, type Side } from '../../geometry/sides.js';
import type { StrategyArgs } from '../../geometry/strategies.js';
import { isObject } from '../../model/json.js';
import { strategyArgs, strategyName, type Strategy } from '../../model/records.js';
import type { AttachedEnd } from './edge-end.js';
import { avoidsNodes } from '../edge-style.js';

const PADDING = 10;
/** The search keeps this much further from nodes than it must, which leaves room for lanes. */
const SPARE = 4;
export const LANE_SPACING = 12;

/** The arguments of a router that searches, once they have been checked. */
export interface SearchOptions extends Pick<Request<AttachedEnd>, 'clearance' | 'grid' | 'crosses'> {
  paddings: Record<Side, number>;
  /** The widest of those. */
  padding: number;
  /** Between lanes. Zero for a router that has none. */
  spacing: number;
  /** The sides that the source, and the target, may be left by. */
  startDirections: Side[] | undefined;
  endDirections: Side[] | undefined;
  /** The nodes, and the types or shapes, that the route may cross. */
  excludeNodes: string[] | undefined;
  excludeShapes: string[] | undefined;
  fallback: Strategy;
  cutsCorners: boolean;
}

function fallbackIn({ fallbackRouter = 'orth' }: StrategyArgs): Strategy {
  const isNamed =
    typeof fallbackRouter === 'string' || (isObject(fallbackRouter) && typeof fallbackRouter.name === 'string');
  const router = fallbackRouter as Strategy;
  return isNamed && !avoidsNodes({ router, connector: '' })
    ? router
    : rejectArgument('fallbackRouter', 'a router that does not search', router);
}

function read(router: Strategy): SearchOptions {
  const [name, args] = [strategyName(router), strategyArgs(router)];
  const isAvoid = name === 'avoid';
  const paddings = sidesIn(args, 'padding', PADDING);
  const padding = Math.max(...Object.values(paddings));
  const terminals = listIn(args, 'excludeTerminals', ['source', 'target']);
  const directionsIn = (argument: string): Side[] | undefined => {
    const sides = listIn(args, argument, CLOCKWISE);
    return sides?.length ? sides : undefined;
  };
  return {
    paddings,
    padding,
    spacing: isAvoid ? numberIn(args, 'spacing', LANE_SPACING, 0) : 0,
    startDirections: directionsIn('startDirections'),
    endDirections: directionsIn('endDirections'),
    excludeNodes: listIn(args, 'excludeNodes'),
    excludeShapes: listIn(args, 'excludeShapes'),
    crosses: { source: terminals?.includes('source'), target: terminals?.includes('target') },
    clearance: padding + (isAvoid ? SPARE : 0),
    grid: isAvoid ? undefined : numberIn(args, 'step', 10, 1),
    fallback: fallbackIn(args),
    cutsCorners: name === 'metro' && numberIn(args, 'maxDirectionChange', 45) < 90,
  };
}

const byName = new Map<string, SearchOptions>();

/** Throws for arguments that cannot be used. */
export function searchOptionsOf(router: Strategy): SearchOptions {
  if (typeof router !== 'string') return read(router);
  return byName.get(router) ?? byName.set(router, read(router)).get(router)!;
}
