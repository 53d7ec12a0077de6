import { copyBox, endOf, OTHER_AXIS, shifted, type Box, type Point } from '../../../extend.js';
import type { Arrangement, Job, JobEdge, JobNode, Route } from '../job/job.js';
import { centerInLanes } from './center.js';
import { fitLanes, fitPhases, keepPlacesInLanes, keepPlacesInPhases } from './fit.js';
import { settle, type HeldPool } from './held.js';
import { sizeOf, type Inside, type Member } from './inside.js';
import { endedOn, partOf, type Part } from './job-part.js';
import { firstLanesOf, levelEnds, routeMessages, type Message } from './messages.js';

/** Runs a job whose progress is the part of the whole from `from` to `to`. */
export type RunPart = (job: Job, from: number, to: number) => Promise<Arrangement>;

const moved = (box: Box, by: Point): Box => ({ ...copyBox(box), ...shifted(box, by) });
const back = ({ x, y }: Point): Point => ({ x: -x, y: -y });

function movedRoute(route: Route, by: Point): Route {
  return {
    ...route,
    points: route.points.map((it) => shifted(it, by)),
    label: route.label && shifted(route.label, by),
  };
}

/** Lays out the insides of a job's pools with `flow`, and then the rest with the job's own algorithm, to which a pool is a box. */
class PoolRun {
  /** By index, for a node in a pool: that pool, and the node directly in it that this one is or is in. */
  private readonly poolOf: (number | undefined)[] = [];
  private readonly memberOf: (number | undefined)[] = [];
  /** The members that stay or have something in them that does, and their pools. */
  private readonly staying = new Set<number | undefined>();
  private readonly insides = new Map<number, Inside>();
  private readonly members = new Map<number, Member>();
  private readonly firstLanes = new Map<number, number[]>();
  /** Of the nodes and edges that the first run has settled, from their pool's top left. */
  private readonly boxes: (Box | undefined)[] = [];
  private readonly routes: (Route | undefined)[] = [];

  constructor(private readonly job: Job) {
    const { poolOf, memberOf, staying } = this;
    job.nodes.forEach(({ parentIndex = -1, role, container }, index) => {
      if (container?.pool) this.firstLanes.set(index, firstLanesOf(container.pool.lanes));
      const isMember = !!job.nodes[parentIndex]?.container?.pool;
      poolOf[index] = isMember ? parentIndex : poolOf[parentIndex];
      memberOf[index] = isMember ? index : memberOf[parentIndex];
      if (role !== 'free' && poolOf[index] !== undefined) staying.add(memberOf[index]).add(poolOf[index]);
    });
  }

  async run(runPart: RunPart): Promise<Arrangement> {
    const inner = this.innerPart();
    this.levelMessages(inner);
    const share = inner.job.nodes.length / (this.job.nodes.length + 1);
    this.readInsides(inner, await runPart(inner.job, 0, share));
    for (const [pool, inside] of this.insides) this.fit(pool, inside);
    const outer = this.outerPart();
    return this.merge(outer, await runPart(outer.job, share, 1));
  }

  /** All is free in it. A pinned member takes part as a plain box, so that its neighbours gather round it. */
  private innerPart(): Part {
    const { job, poolOf, memberOf, staying } = this;
    const nodeFor = (node: JobNode, index: number): JobNode | undefined => {
      if (node.container?.pool) return { ...node, role: 'free', parentIndex: undefined };
      if (!staying.has(memberOf[index])) return poolOf[index] === undefined ? undefined : node;
      const takesPart = memberOf[index] === index && node.role !== 'obstacle';
      return takesPart ? { ...node, role: 'free', container: undefined } : undefined;
    };
    const edgeFor = (edge: JobEdge): JobEdge | undefined =>
      poolOf[edge.source] !== undefined && poolOf[edge.source] === poolOf[edge.target] && !this.isMessage(edge)
        ? endedOn(edge, (end) => (staying.has(memberOf[end]) ? memberOf[end]! : end))
        : undefined;
    return partOf({ ...job, settings: { ...job.settings, algorithm: 'flow' }, isPartial: false }, nodeFor, edgeFor);
  }

  /** The first lane of the pool that a member is in. */
  private firstLaneOf({ lane }: JobNode, stack: number): number {
    return this.firstLanes.get(stack)![lane!]!;
  }

  private isMessage({ source, target }: JobEdge): boolean {
    const { job, poolOf, memberOf } = this;
    const stack = poolOf[source];
    if (stack === undefined || stack !== poolOf[target]) return false;
    const [from, to] = [source, target].map((end) => this.firstLaneOf(job.nodes[memberOf[end]!]!, stack));
    return from !== to;
  }

  private levelMessages({ job, nodes }: Part): void {
    const { poolOf, memberOf } = this;
    const [steps, messages]: (readonly [JobNode, JobNode])[][] = [[], []];
    const firstLanes = new Map<JobNode, number>();
    for (const edge of this.job.edges) {
      const stack = poolOf[edge.source];
      const [from, to] = [edge.source, edge.target].map((end) => job.nodes[nodes[memberOf[end]!]!]);
      if (!from || !to || stack !== poolOf[edge.target]) continue;
      (this.isMessage(edge) ? messages : steps)!.push([from, to]);
      for (const member of [from, to]) firstLanes.set(member, this.firstLaneOf(member, stack!));
    }
    levelEnds(steps!, messages!, (member) => firstLanes.get(member)!);
  }

  private readInsides(inner: Part, done: Arrangement): void {
    const { job, poolOf, memberOf, staying, insides, members } = this;
    const cornerOf = (pool: number): Point => back(done.boxes[inner.nodes[pool]!]!);
    job.nodes.forEach((node, index) => {
      const [pool, at, { container }] = [poolOf[index], inner.nodes[index], node];
      if (container?.pool)
        insides.set(index, { container, members: [], routes: [], laneSizes: done.laneSizes![at!]!, phaseSizes: [] });
      if (pool === undefined || at === undefined) return;
      if (memberOf[index] === index) {
        members.set(index, { index, node, boxes: [], before: [] });
        insides.get(pool)!.members.push(members.get(index)!);
      }
      const [member, box] = [members.get(memberOf[index]!)!, moved(done.boxes[at]!, cornerOf(pool))];
      member.boxes.push(box);
      member.before.push(moved(node, back(job.nodes[pool]!)));
      if (!staying.has(memberOf[index])) this.boxes[index] = box;
    });
    job.edges.forEach(({ source, target, label }, index) => {
      const [pool, route] = [poolOf[source]!, done.routes?.[inner.edges[index]!]];
      // Members that are settled one by one leave the routes between them behind.
      if (!route || staying.has(pool)) return;
      const { lanes } = insides.get(pool)!.container.pool!;
      if ([source, target].some((end) => lanes[job.nodes[end]!.lane!]?.isFixed)) return;
      this.routes[index] = movedRoute(route, cornerOf(pool));
      insides.get(pool)!.routes.push({ route: this.routes[index], label });
    });
  }

  private fit(pool: number, inside: Inside): void {
    const { job, poolOf, memberOf, members, boxes } = this;
    const { stable = false } = job.settings;
    fitLanes(inside);
    if (stable) keepPlacesInLanes(inside);
    else centerInLanes(inside);
    if (!stable || !keepPlacesInPhases(inside)) fitPhases(inside, stable);
    if (this.staying.has(pool)) return settle(inside, this.heldPoolOf(pool), job);
    const indexes = job.edges.flatMap((edge, index) =>
      poolOf[edge.source] === pool && this.isMessage(edge) ? index : [],
    );
    const messages = indexes.map((index): Message => {
      const edge = job.edges[index]!;
      const { source, target } = edge;
      return {
        edge,
        members: [members.get(memberOf[source]!)!, members.get(memberOf[target]!)!],
        boxes: [boxes[source]!, boxes[target]!],
      };
    });
    routeMessages(inside, messages).forEach((route, at) => (this.routes[indexes[at]!] = route));
  }

  private heldPoolOf(pool: number): HeldPool {
    const { job, poolOf, memberOf, staying } = this;
    const own = job.nodes[pool]!;
    const held: HeldPool = { homes: [], starts: [], neighbors: new Map(), reach: { x: Infinity, y: Infinity } };
    job.nodes.forEach((node, index) => {
      const boxes = [moved(node, back(own))];
      if (node.parentIndex === pool)
        held[staying.has(index) ? 'homes' : 'starts'].push({ index, node, boxes, before: boxes });
      if (node.parentIndex !== own.parentIndex || node.role === 'free') return;
      for (const axis of ['x', 'y'] as const) {
        const other = OTHER_AXIS[axis];
        const isInWay =
          node[axis] >= endOf(own, axis) && node[other] < endOf(own, other) && endOf(node, other) > own[other];
        if (isInWay) held.reach[axis] = Math.min(held.reach[axis], node[axis] - own[axis]);
      }
    });
    for (const { source, target } of job.edges) {
      if (poolOf[source] !== pool || poolOf[target] !== pool) continue;
      const [from, to] = [memberOf[source]!, memberOf[target]!];
      if (!held.neighbors.get(from)?.push(to)) held.neighbors.set(from, [to]);
      if (!held.neighbors.get(to)?.push(from)) held.neighbors.set(to, [from]);
    }
    return held;
  }

  /** A pool is a box in it. One in which something stays keeps its members, for the sake of the free nodes in those that stay. */
  private outerPart(): Part {
    const { job, poolOf, memberOf, staying, insides, boxes } = this;
    const nodeFor = (node: JobNode, index: number): JobNode | undefined => {
      const [inside, pool] = [insides.get(index), poolOf[index]];
      if (inside) {
        const container = staying.has(index) ? { ...inside.container, pool: undefined } : undefined;
        return { ...node, ...sizeOf(inside), container };
      }
      if (!boxes[index]) return node;
      if (!staying.has(pool) || memberOf[index] !== index) return undefined;
      return { ...node, ...moved(boxes[index], job.nodes[pool!]!), role: 'obstacle', container: undefined };
    };
    const edgeFor = (edge: JobEdge): JobEdge | undefined => {
      const ended = endedOn(edge, (end) => (boxes[end] ? poolOf[end]! : end));
      return ended !== edge && ended.source === ended.target ? undefined : ended;
    };
    return partOf(job, nodeFor, edgeFor);
  }

  private merge(outer: Part, done: Arrangement): Arrangement {
    const { job, poolOf, insides } = this;
    const boxes: Box[] = [];
    job.nodes.forEach((_, index) => {
      const [own, inside] = [this.boxes[index], insides.get(index)];
      const box = own ? moved(own, boxes[poolOf[index]!]!) : done.boxes[outer.nodes[index]!]!;
      boxes.push(inside && this.staying.has(index) ? { ...copyBox(job.nodes[index]!), ...sizeOf(inside) } : box);
    });
    /** The second run's index of an edge that has its own ends there. */
    const outerIndexes = job.edges.map(({ source, target }, index) =>
      this.boxes[source] || this.boxes[target] ? -1 : (outer.edges[index] ?? -1),
    );
    return {
      ...done,
      boxes,
      routes: job.edges.map(({ source }, index) => {
        const route = this.routes[index];
        return route ? movedRoute(route, boxes[poolOf[source]!]!) : done.routes?.[outerIndexes[index]!];
      }),
      laneSizes: job.nodes.map((_, index) => insides.get(index)?.laneSizes),
      phaseSizes: job.nodes.map((_, index) => insides.get(index)?.phaseSizes),
    };
  }
}

/** Runs a job, in two parts if it has pools whose insides are to be laid out. */
export function runWithPools(job: Job, runPart: RunPart): Promise<Arrangement> {
  return job.nodes.some(({ container }) => container?.pool) ? new PoolRun(job).run(runPart) : runPart(job, 0, 1);
}
