import { distance, pointBetween, type Point } from '../geometry/box.js';
import { isLaidOut } from '../scene/waypoints.js';
import type { SceneNode } from '../scene/items.js';
import { windowOf } from './host.js';
import type { MoveOptions } from './options/move.js';
import { tween } from './tween.js';
import type { View } from './view.js';

const DURATION = 350;
/** More nodes than this cannot be moved in each frame, so they jump. */
const MOST_TO_GLIDE = 400;

/** Shows nodes on their way to the positions that they already have. Whoever takes hold of one has it. */
export class Glider {
  private readonly held = new Set<SceneNode>();
  private running: AbortController | undefined;

  constructor(private readonly view: View) {}

  get isRunning(): boolean {
    return !!this.running;
  }

  /** Whether something else, such as a drag, holds a node. */
  private isTaken(node: SceneNode): boolean {
    return !!node.preview && !node.preview.isGliding;
  }

  async glide(
    starts: ReadonlyMap<SceneNode, Point>,
    { duration = DURATION, easing = 'ease-in-out' }: MoveOptions,
  ): Promise<void> {
    const { scene, frames, host } = this.view;
    const { held } = this;
    this.stop();
    for (const node of starts.keys()) if (node.preview?.isGliding) scene.setPreview(node, undefined);
    const isWanted =
      host.element.isConnected && !windowOf(host.element).matchMedia('(prefers-reduced-motion: reduce)').matches;
    if (!isWanted || !(duration > 0)) return;
    // An app that owns the data may be yet to apply the new positions.
    const moving = [...starts].filter(
      ([node, start]) => !node.removed && (host.settings.controlled || distance(start, node.position)),
    );
    if (!moving.length || moving.length > MOST_TO_GLIDE) return;

    const { signal } = (this.running = new AbortController());
    // Waypoints are right only once the nodes have arrived.
    const bent = moving
      .flatMap(([{ id }]) => scene.store.edgesOf(id))
      .filter(({ waypoints }) => waypoints && isLaidOut(waypoints))
      .map(({ id }) => scene.edges.get(id)!);
    for (const edge of bent) edge.record = { ...edge.record, waypoints: undefined };
    signal.addEventListener('abort', () => bent.forEach(({ id }) => scene.refresh(id)));
    const show = (progress: number): void => {
      for (const [node, start] of moving) {
        if (this.isTaken(node) || (held.has(node) && !node.preview)) continue;
        scene.setPreview(node, { ...pointBetween(start, node.position, progress), isGliding: true });
        held.add(node);
      }
    };
    try {
      show(0);
      await tween(frames, { duration, easing }, signal, show);
    } finally {
      if (!signal.aborted) this.stop();
    }
  }

  stop(): void {
    const { scene, frames } = this.view;
    if (!this.running) return;
    this.running.abort();
    this.running = undefined;
    for (const node of this.held) if (node.preview?.isGliding) scene.setPreview(node, undefined);
    this.held.clear();
    frames.request();
  }
}
