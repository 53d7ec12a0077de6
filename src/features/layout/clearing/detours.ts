import { Polyline, type DrawnEdge, type DrawnRoute } from '../../../extend.js';
import { choicesForRoute, choicesForWay, unrouted, type Fields } from './choices.js';
import type { Draft, Work } from './draft.js';
import { FreeWays } from './free-ways.js';
import { squareWaysOf } from './square-ways.js';

/** How far a way keeps from the corners that it turns at, in pixels. Where there is no room for one, the next is tried. */
const CLEARANCES = [18, 10, 6];
/** The same for how far a square way runs straight out from its nodes. */
const LEADS = [16, 8];
/** A line that is this many times as long as its way has left by another side, or swings out. */
const MOST_STRETCH = 1.08;
/** An edge's detour may move the ends of others on its nodes, so all are looked at again, this many times at most. */
const MOST_ROUNDS = 5;
/** So many edges are routed at once at most, since giving them lanes cannot pause. */
const MOST_TOGETHER = 60;

/** Leads the edges that cross something round it. Each detour is drawn, and is kept only if that line is clear. */
class Detours {
  private readonly ways: FreeWays;
  private readonly clear = new WeakSet<DrawnRoute>();
  private readonly hopeless = new Set<DrawnEdge>();

  constructor(private readonly draft: Draft) {
    this.ways = new FreeWays(draft);
  }

  *run(edges: readonly DrawnEdge[]): Work {
    const { draft, hopeless } = this;
    for (let round = 0, isDone = false; round < MOST_ROUNDS && !isDone; round++) {
      isDone = true;
      const unbent: DrawnEdge[] = [];
      for (const edge of edges) {
        yield;
        if (draft.isSpent) return;
        if (hopeless.has(edge) || this.isClear(edge)) continue;
        isDone = false;
        if (!(yield* this.bend(edge))) unbent.push(edge);
      }
      for (let start = 0; start < unbent.length && !draft.isSpent; start += MOST_TOGETHER) {
        const left = yield* this.routeTogether(unbent.slice(start, start + MOST_TOGETHER));
        for (const edge of left) if (!(yield* this.routeAlone(edge))) hopeless.add(edge);
      }
    }
  }

  /** An edge that has been deleted meanwhile counts as clear. */
  private isClear(edge: DrawnEdge): boolean {
    const { draft, clear } = this;
    const { scene } = draft;
    if (edge.hidden) return true;
    const route = scene.routeOf(edge);
    if (draft.passesOverWaypoints(edge)) return false;
    if (!clear.has(route) && !draft.obstacles.onLineOf(scene, edge, (each) => draft.isToBlame(edge, each)))
      clear.add(route);
    return clear.has(route);
  }

  /** Keeps the first choice that leaves an edge clear and no longer than `longest`, or else the shortest that is clear. */
  private *keepBest(edge: DrawnEdge, choices: readonly Fields[], longest = Infinity): Work<boolean> {
    const { draft } = this;
    let best: { fields: Fields; length: number } | undefined;
    let isDrawn = false;
    for (const fields of choices) {
      if (draft.isSpent) break;
      draft.attempt(edge, fields);
      yield* draft.search();
      if (!this.isClear(edge)) continue;
      const length = edge.hidden ? 0 : draft.scene.routeOf(edge).path.flatten().length;
      if (!best || length < best.length) best = { fields, length };
      isDrawn = length <= longest;
      if (isDrawn) break;
    }
    if (!isDrawn) {
      draft.attempt(edge, best?.fields);
      yield* draft.search();
    }
    if (best) draft.keep(edge, best.fields);
    return !!best || edge.hidden;
  }

  /** Gives a straight line or a curve a few waypoints, at any angle. It keeps the sides that it has if it can. */
  private *bend(edge: DrawnEdge): Work<boolean> {
    const { draft, ways } = this;
    const { source, target, record } = edge;
    const isNested = [source, target].some((end) => end!.hasAncestor((above) => above === source || above === target));
    if (draft.scene.builtInRouterOf(edge) !== 'normal' || source === target || isNested) return false;
    const bases = (record.sourceAnchor ?? record.targetAnchor) ? [undefined, unrouted(edge)] : [undefined];
    for (const clearance of CLEARANCES) {
      for (const base of bases) {
        if (base) draft.attempt(edge, base);
        const way = edge.hidden ? undefined : ways.find(edge, clearance);
        const choices = way ? choicesForWay(edge, way).map((fields) => ({ ...base, ...fields })) : [];
        const longest = way ? (new Polyline(way).length + clearance * 2) * MOST_STRETCH : 0;
        if (!(yield* this.keepBest(edge, choices, longest))) continue;
        ways.use(way ?? []);
        return true;
      }
    }
    return false;
  }

  /** Has the `avoid` router find the way for some edges, all at once so that they get a lane each. Gives those that are left. */
  private *routeTogether(edges: readonly DrawnEdge[]): Work<DrawnEdge[]> {
    const { draft } = this;
    for (const edge of edges) {
      draft.attempt(edge, { ...unrouted(edge), router: 'avoid' });
      yield;
    }
    yield* draft.search();
    const routes = edges.map((edge) => {
      if (edge.hidden) return undefined;
      const { source, target } = draft.endsOf(edge);
      const { points = [source, target] } = draft.scene.routeOf(edge);
      return { points: [...points], sourceSide: source.side, targetSide: target.side };
    });
    for (const edge of edges) draft.attempt(edge);
    const left: DrawnEdge[] = [];
    for (const [index, edge] of edges.entries()) {
      const route = routes[index];
      if (route && !edge.hidden && !(yield* this.keepBest(edge, choicesForRoute(draft, edge, route)))) left.push(edge);
      yield;
    }
    return left;
  }

  /** That router does not know of all titles, and keeps a loop on its sides. This search does, and tries all sides. */
  private *routeAlone(edge: DrawnEdge): Work<boolean> {
    const { draft } = this;
    for (const lead of LEADS) {
      if (draft.isSpent) break;
      draft.attempt(edge, unrouted(edge));
      const routes = edge.hidden ? [] : yield* squareWaysOf(draft, edge, lead);
      const choices = edge.hidden ? [] : routes.flatMap((route) => choicesForRoute(draft, edge, route));
      if (yield* this.keepBest(edge, choices)) return true;
    }
    return false;
  }
}

/** Whether an edge's line is a layout's to change. A person's waypoints are theirs, and other routers are asked for as they are. */
function takesDetours(draft: Draft, edge: DrawnEdge): boolean {
  const { record, source, target } = edge;
  if (!source || !target || record.waypoints?.some(({ auto }) => !auto)) return false;
  const router = draft.scene.builtInRouterOf(edge);
  return (router === 'normal' || router === 'orth' || router === 'avoid') && (!record.locked || draft.hasMoved(edge));
}

/** Gives waypoints to those of a draft's edges whose line crosses a node or a title. The shortest come first. */
export function addDetours(draft: Draft, edges: readonly DrawnEdge[]): Work {
  const spanOf = ({ bounds }: DrawnEdge): number => bounds.width + bounds.height;
  const open = edges.filter((edge) => takesDetours(draft, edge));
  return new Detours(draft).run(open.sort((a, b) => spanOf(a) - spanOf(b)));
}
