import { isLane, unionOf, type DrawnNode, type DrawnScene } from '../../../extend.js';
import type { JobNode, LayoutSettings } from '../job/job.js';
import { guestsOn } from './guests.js';
import { planFor, type LanePlan, type RoleOf } from './lane-plan.js';
import { gridOf, isPlain, type ChildrenOf } from './pool-grid.js';
import { linkedPairs, stacksOf, touchingPairs } from './stacks.js';

/** One or more pools that are one node of a job. */
export interface PoolStack {
  /** The first stands for them all. */
  pools: DrawnNode[];
  /** The steps that lie on its lanes without being in them, each with its lane. */
  guests: Map<DrawnNode, DrawnNode>;
  /** It has none if it moves as a whole. */
  plan?: LanePlan;
}

/** Has a job take each stack of pools as one node, whose children are the nodes of all its lanes. */
export class PoolInput {
  readonly stacks: PoolStack[] = [];
  /** What the job must say of a stack, or of a node in a lane. */
  readonly fields = new Map<DrawnNode, Partial<JobNode>>();
  /** For the pools and guests that the job leaves out: the first pool of their stack. */
  readonly standIns = new Map<DrawnNode, DrawnNode>();

  /** It changes `childrenOf` to what the job should have. To a layout that is not built in, every pool is a whole. */
  constructor(
    scene: DrawnScene,
    private readonly childrenOf: ChildrenOf,
    settings: LayoutSettings,
    private readonly roleOf: RoleOf,
    isBuiltIn: boolean,
  ) {
    const order = [...childrenOf.values()].flat();
    const pools = new Set(order.filter((node) => node.laneHeader && !node.hasAncestor((it) => !!it.laneHeader)));
    const grids = new Map([...pools].map((pool) => [pool, gridOf(pool, childrenOf)]));
    const loose = [...pools].filter(
      (pool) => isBuiltIn && isPlain(grids.get(pool)) && this.rolesIn([pool]).every((it) => it === 'free'),
    );
    const taken = new Set<DrawnNode>();
    for (const stacked of stacksOf(pools, [...touchingPairs(scene, pools), ...linkedPairs(scene, new Set(loose))])) {
      const own = stacked.flatMap((pool) => grids.get(pool) ?? []);
      // Pools that overlap may both have a step on them.
      const guests = new Map(own.flatMap((grid) => [...guestsOn(scene, grid)]).filter(([node]) => !taken.has(node)));
      for (const guest of guests.keys()) taken.add(guest);
      const stack: PoolStack = { pools: stacked, guests };
      const roles = this.rolesIn([...stacked.flatMap((pool) => this.nodesIn(pool)), ...guests.keys()]);
      const isHeld = roles.some((role) => role !== 'free');
      const canPlan = own.length === stacked.length && (own.length === 1 || own.every(isPlain));
      if (isBuiltIn && roles.includes('free') && canPlan)
        stack.plan = planFor({ scene, childrenOf, settings, roleOf, grids: own, guests, isHeld });
      this.enter(stack, isHeld);
    }
    for (const parent of new Set([...pools].map((pool) => pool.parent))) {
      const left = childrenOf.get(parent)!.filter((node) => !this.standIns.has(node) && !taken.has(node));
      childrenOf.set(parent, left);
    }
  }

  private nodesIn(node: DrawnNode): DrawnNode[] {
    return this.childrenOf.get(node) ?? [];
  }

  /** The roles of these nodes and of all in them. That of a lane only tells whether it may get thinner. */
  private rolesIn(nodes: readonly DrawnNode[]): JobNode['role'][] {
    const all = [...nodes];
    for (const each of all) for (const child of this.nodesIn(each)) all.push(child);
    return all.filter((node) => !isLane(node)).map(this.roleOf);
  }

  private enter(stack: PoolStack, isHeld: boolean): void {
    const { pools, guests, plan } = stack;
    const first = pools[0]!;
    const whole = [...pools, ...(plan ? [] : guests.keys())];
    for (const node of whole.slice(1)) this.standIns.set(node, first);
    const role = whole.map(this.roleOf).find((each) => each !== 'free') ?? (isHeld ? 'pinned' : 'free');
    this.fields.set(first, { ...unionOf(pools), role, container: plan?.container });
    for (const [node, fields] of plan?.members ?? []) this.fields.set(node, fields);
    this.childrenOf.set(first, [...(plan?.members.keys() ?? [])]);
    this.stacks.push(stack);
  }
}
