import { checkFinite } from '../model/errors.js';
import { existing, update } from '../model/operations.js';
import type { SceneNode } from '../scene/items.js';
import { windowOf } from '../view/host.js';
import type { MoveOptions } from '../view/options/move.js';
import { tween } from '../view/tween.js';
import type { NodeRecord } from '../model/records.js';
import type { InputContext } from './input-context.js';

/** Where a node is to end up. What it leaves out stays as it is. */
export type NodeGoal = Pick<NodeRecord, 'x' | 'y' | 'width' | 'height' | 'rotation'>;

export interface AnimateOptions extends MoveOptions {
  /** Aborting it leaves the node where it has got to. */
  signal?: AbortSignal;
  /** Told in each frame how far the node is on its way, which is 1 at the end. */
  onProgress?: (done: number) => void;
}

const FIELDS = ['x', 'y', 'width', 'height', 'rotation'] as const;
const DURATION = 300;

/** Runs nodes' animations. A later one for the same node takes over from the earlier, where that has got to. */
export class Animator {
  private readonly running = new Map<SceneNode, () => void>();

  constructor(private readonly input: InputContext) {}

  async animate(
    id: string,
    goal: NodeGoal,
    { duration = DURATION, easing, signal, onProgress }: AnimateOptions,
  ): Promise<boolean> {
    const { view } = this.input;
    const { element } = view.host;
    const node = view.scene.nodes.get(existing(view.transactions.current, 'node', id).id);
    const names = FIELDS.filter((name) => goal[name] !== undefined);
    checkFinite(Object.fromEntries(names.map((name) => [name, goal[name]!])));
    if (!node) return !signal?.aborted && this.jump(id, Object.fromEntries(names.map((name) => [name, goal[name]])));
    this.running.get(node)?.();
    view.upToDate();
    if (signal?.aborted) return false;

    const from = { ...node.position, width: node.width, height: node.height, rotation: node.record.rotation ?? 0 };
    let reachedFields: NodeGoal | undefined;
    const stopping = new AbortController();
    let progress = 0;
    const show = (reached: number): void => {
      progress = reached;
      const at = (name: (typeof FIELDS)[number]): number =>
        reached === 1 ? goal[name]! : Math.round((from[name] + (goal[name]! - from[name]) * reached) * 100) / 100;
      // An easing that overshoots must not make a size negative.
      reachedFields = {
        ...node.position,
        ...Object.fromEntries(names.map((name) => [name, /^[wh]/.test(name) ? Math.max(at(name), 0) : at(name)])),
      };
      view.previews.set(node.id, reachedFields);
      onProgress?.(reached);
    };
    let outcome: Promise<boolean> | undefined;
    const finish = (): Promise<boolean> => {
      stopping.abort();
      if (!outcome) this.running.delete(node);
      const edit = (): unknown =>
        reachedFields && !node.removed && update(view.transactions, 'node', node.id, reachedFields);
      return (outcome ??= new Promise((resolve) =>
        this.input.dispatcher.attempt('animate', edit, false, (refusal) => {
          // If the answer took a while, a later animation may hold the node by now.
          if (!this.running.has(node)) view.previews.set(node.id, undefined);
          resolve(!refusal && !node.removed && progress === 1);
        }),
      ));
    };
    this.running.set(node, () => void finish());
    signal?.addEventListener('abort', () => void finish(), { signal: stopping.signal });
    try {
      if (
        !element.isConnected ||
        !(duration > 0) ||
        windowOf(element).matchMedia('(prefers-reduced-motion: reduce)').matches
      )
        show(1);
      else await tween(view.frames, { duration, easing }, stopping.signal, show);
    } finally {
      void finish();
    }
    return outcome!;
  }

  /** Nobody would see a node of another page on its way. */
  private jump(id: string, fields: NodeGoal): Promise<boolean> {
    const edit = (): unknown => update(this.input.view.transactions, 'node', id, fields);
    return new Promise((resolve) =>
      this.input.dispatcher.attempt('animate', edit, false, (refusal) => resolve(!refusal)),
    );
  }

  /** Leaves every node where it has got to. */
  stop(): void {
    for (const stop of [...this.running.values()]) stop();
  }
}
