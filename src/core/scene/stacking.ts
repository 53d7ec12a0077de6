import { clamp } from '../geometry/box.js';
import { MAX_DEPTH } from '../model/limits.js';
import { showsChildren } from '../model/scopes.js';
import type { SceneItem, SceneNode } from './items.js';
import type { Scene } from './scene.js';
import { selfAndAncestors } from './nested-boxes.js';
import { isLane } from './pool-headers.js';

/** The tier of a container's own box, that of what is in it, and that of the siblings that come after it. */
interface Tiers {
  own: number;
  inside: number;
  after: number;
}

/** A level times three must be a `z-index`. */
const MOST_LEVELS = 7e8;
const FEWEST_TIERS = 4096;

/**
 * Stacks each container with all that is in it as one, so that a later node or group covers the whole of it. Within
 * a tier, record order decides. Only containers start tiers, so adding a plain node changes no other's. The lanes of a
 * pool are one floor, so that none covers an edge or a node of another.
 */
export class Stacking {
  /** The records are in a new order. */
  isStale = false;
  /** Each container, with the parent that it was last seen in. */
  private readonly containers = new Map<SceneNode, SceneNode | undefined>();
  private readonly lanes = new Set<SceneNode>();
  private readonly tiers = new Map<SceneNode | undefined, Tiers>();
  /** The containers in each parent, in record order. */
  private readonly siblings = new Map<SceneNode | undefined, SceneNode[]>();
  private tiersPerZ = FEWEST_TIERS;

  constructor(private readonly scene: Scene) {}

  /** Takes note of nodes that have changed. Returns whether every level must be worked out again. */
  follow(nodes: readonly SceneNode[]): boolean {
    const { containers, lanes, scene } = this;
    for (const node of nodes) {
      const isInPool = !node.removed && isLane(node);
      if (isInPool ? !lanes.has(node) : lanes.size && lanes.delete(node)) this.isStale = true;
      if (isInPool) lanes.add(node);
      const isContainer = isInPool || (!node.removed && showsChildren(scene.store, node.id));
      if (isContainer ? containers.has(node) && containers.get(node) === node.parent : !containers.has(node)) continue;
      if (isContainer) containers.set(node, node.parent);
      else containers.delete(node);
      this.isStale = true;
    }
    if (!this.isStale) return false;
    this.isStale = false;
    this.number();
    return true;
  }

  levelOf(item: SceneItem): number {
    if (item.kind === 'node') return this.level(zOf(item), this.tiers.get(item)?.own ?? this.tierOfLeaf(item));
    // An edge lies on the floor of the higher of the containers that its ends are in.
    const floors = [item.source?.parent, item.target?.parent].map((parent) =>
      this.level(zOf(parent) + (item.record.z ?? 0), this.tiers.get(parent)?.inside ?? 0),
    );
    return Math.max(...floors);
  }

  private level(z: number, tier: number): number {
    const most = Math.floor(MOST_LEVELS / this.tiersPerZ) - 1;
    return clamp(Math.round(z), -most, most) * this.tiersPerZ + tier;
  }

  private tierOfLeaf({ id, parent }: SceneNode): number {
    const { nodes } = this.scene.store;
    const siblings = this.siblings.get(parent) ?? [];
    let [low, high] = [0, siblings.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (nodes.rankOf(siblings[middle]!.id) < nodes.rankOf(id)) low = middle + 1;
      else high = middle;
    }
    return (low ? this.tiers.get(siblings[low - 1])?.after : undefined) ?? this.tiers.get(parent)?.inside ?? 0;
  }

  private number(): void {
    const { siblings, tiers, lanes } = this;
    const { nodes } = this.scene.store;
    siblings.clear();
    tiers.clear();
    for (const node of [...this.containers.keys()].sort((a, b) => nodes.rankOf(a.id) - nodes.rankOf(b.id))) {
      if (!siblings.get(node.parent)?.push(node)) siblings.set(node.parent, [node]);
    }
    const floorOf = (node: SceneNode): SceneNode[] => {
      const floor = [node];
      for (const each of floor) floor.push(...(siblings.get(each) ?? []).filter((child) => lanes.has(child)));
      return floor;
    };
    // The outermost pools lie under all else, so that none covers an edge that crosses it.
    const ground = new Map<SceneNode, number>();
    let count = 0;
    for (const node of siblings.get(undefined) ?? []) {
      const { length } = floorOf(node);
      if (length > 1) ground.set(node, (count += length) - length);
    }
    tiers.set(undefined, { own: 0, inside: count, after: count });
    // Nesting has a limit, and parents that go round in a circle are never reached from the top.
    const visit = (parent: SceneNode | undefined, depth: number): void => {
      for (const node of depth <= MAX_DEPTH ? (siblings.get(parent) ?? []) : []) {
        if (lanes.has(node)) continue;
        const floor = floorOf(node);
        const own = ground.get(node) ?? count + 1;
        const inside = (count += floor.length + 1);
        floor.forEach((each, index) => tiers.set(each, { own: own + index, inside, after: inside }));
        for (const each of floor) visit(each, depth + 1);
        tiers.set(node, { own, inside, after: ++count });
      }
    };
    visit(undefined, 0);
    while (this.tiersPerZ <= count) this.tiersPerZ *= 2;
  }
}

/** A node's `z` counts from its parent's. */
export function zOf(node: SceneNode | undefined): number {
  return node?.parent
    ? selfAndAncestors(node).reduce((sum, { record }) => sum + (record.z ?? 0), 0)
    : (node?.record.z ?? 0);
}
