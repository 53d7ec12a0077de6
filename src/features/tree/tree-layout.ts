import type { Point, Size } from '../../core/geometry/box.js';
import { flowOf, LENGTH, pointIn } from '../../core/geometry/flow.js';
import type { Line } from '../../core/geometry/lines.js';
import { DOWNSTREAM, OPPOSITE, type Direction } from '../../core/geometry/sides.js';
import { tidyTree } from '../../core/geometry/tidy-tree.js';
import { Forest } from '../../core/model/forest.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { SceneNode } from '../../core/scene/items.js';
import { Glider } from '../../core/view/glider.js';
import type { View } from '../../core/view/view.js';

export interface TreeSettings {
  direction: Direction;
  spacing: number;
  layerSpacing: number;
  line: Line;
}

const GLIDE = { duration: 240, easing: 'ease-out' } as const;
/** Between the canvas's corner and the tree's first picture. */
const MARGIN = 40;
/** The `z` of a branch that is being dragged. */
const LIFTED = 1e5;

/** Keeps a canvas's nodes in the shape of trees. Their places, and what folding hides, are only in the scene. */
export class TreeLayout {
  /** With none, it leaves the canvas alone. */
  private settingsOf: (() => TreeSettings) | undefined;
  private known: Forest | undefined;
  private hidden = new Set<string>();
  private held = new Set<string>();
  /** What a person who may not edit has folded or unfolded. */
  private readonly peeks = new Map<string, boolean>();
  private readonly sizes = new WeakMap<SceneNode, Size>();
  private readonly glider: Glider;
  /** Where the first root is. It stays there, whatever grows beneath it. */
  private origin: Point | undefined;
  private shown = new Set<SceneNode>();
  private isStale = true;

  constructor(private readonly view: View) {
    const { transactions } = view;
    const inner = transactions.store.complete;
    this.glider = new Glider(view);
    transactions.store.complete = (kind, record) => {
      const whole = inner(kind, record);
      if (!this.settingsOf) return whole;
      return kind === 'node' ? this.completeNode(whole) : this.completeEdge(whole);
    };
    transactions.watch(() => {
      this.known = undefined;
      this.isStale = true;
    });
    view.beforePass.push(() => this.hideFolded() && !view.scene.isSmall && this.arrange());
    view.afterPass.push(() => this.arrange());
  }

  get settings(): TreeSettings | undefined {
    return this.settingsOf?.();
  }

  get forest(): Forest {
    const { nodes, edges } = this.view.transactions.store;
    // A node in another node rides along with that.
    return (this.known ??= new Forest(
      [...nodes].filter(({ parent }) => parent === undefined),
      edges,
    ));
  }

  configure(settingsOf: (() => TreeSettings) | undefined): void {
    this.settingsOf = settingsOf;
    this.origin = undefined;
    this.isStale = true;
    if (!settingsOf) for (const node of this.view.scene.nodes.values()) node.givenPlace = undefined;
    this.view.refresh();
  }

  isFolded(id: string): boolean {
    const { host, transactions } = this.view;
    return (host.settings.readonly ? this.peeks.get(id) : undefined) ?? !!transactions.store.nodes.get(id)?.folded;
  }

  /** Folds or unfolds on the screen alone. */
  peek(id: string, isFolded: boolean): void {
    this.peeks.set(id, isFolded);
    this.isStale = true;
    this.view.frames.request();
  }

  /** Shows a branch, its top first, as picked up: above all else, and off its parent. */
  hold(branch: readonly string[]): void {
    const { scene } = this.view;
    const before = this.held;
    this.held = new Set(branch);
    for (const id of [...before, ...branch]) {
      scene.refresh(id);
      for (const edgeId of scene.store.edgeIdsOf(id)) scene.refresh(edgeId);
    }
  }

  /** Lets nodes glide from these places to their own, as after a drag. */
  release(starts: Map<SceneNode, Point>): void {
    this.hold([]);
    for (const [node, start] of starts) this.view.scene.setPreview(node, { ...start, isGliding: true });
    this.isStale = true;
    this.view.frames.request();
  }

  private completeNode(node: NodeRecord): NodeRecord {
    if (node.parent !== undefined) return node;
    const hidden = node.hidden ?? (this.hidden.has(node.id) || undefined);
    return { ...node, x: undefined, y: undefined, hidden, z: this.held.has(node.id) ? LIFTED : node.z };
  }

  private completeEdge(edge: EdgeRecord): EdgeRecord {
    const { direction, line } = this.settings!;
    const out = DOWNSTREAM[direction];
    return {
      line,
      ...(edge.sourcePort === undefined && { sourceAnchor: out }),
      ...(edge.targetPort === undefined && { targetAnchor: OPPOSITE[out] }),
      ...edge,
      ...(this.held.has(edge.target!) && (this.held.has(edge.source!) ? { z: LIFTED } : { hidden: true })),
    };
  }

  /** Returns whether the tree is in force. */
  private hideFolded(): boolean {
    if (!this.settingsOf || !this.isStale) return !!this.settingsOf;
    const { forest, hidden: before } = this;
    const hidden = (this.hidden = new Set<string>());
    for (const id of forest.below(undefined)) {
      const parent = forest.parentOf(id);
      if (
        parent !== undefined &&
        (hidden.has(parent) || this.isFolded(parent) || this.view.scene.store.nodes.get(parent)!.hidden)
      )
        hidden.add(id);
    }
    for (const id of [...before, ...hidden]) if (before.has(id) !== hidden.has(id)) this.view.scene.refresh(id);
    return true;
  }

  /** Only what has an element can have been measured anew. */
  private get hasResized(): boolean {
    for (const item of this.view.virtualizer.shown.keys()) {
      const was = item.kind === 'node' && !item.hidden && this.sizes.get(item);
      if (was && (was.width !== item.width || was.height !== item.height)) return true;
    }
    return false;
  }

  /** A new tree starts within the canvas's margins, and if it is narrow, in the middle. */
  private originFor(places: readonly Point[], direction: Direction): Point {
    const flow = flowOf(direction);
    const inMargin = (axis: 'x' | 'y'): number => MARGIN - places.reduce((min, place) => Math.min(min, place[axis]), 0);
    const aside = Math.max(inMargin(flow.across), this.view.camera.size[LENGTH[flow.across]] / 2);
    return pointIn(flow, Math.round(inMargin(flow.along)), Math.round(aside));
  }

  /** Returns whether it has moved anything. */
  private arrange(): boolean {
    const { settings, glider, view } = this;
    const { scene } = view;
    if (!settings || !(this.isStale || this.hasResized)) return false;
    const { forest } = this;
    scene.update();
    const shownUnder = (id?: string): SceneNode[] =>
      forest.childrenOf(id).flatMap((child) => (scene.nodes.get(child)!.hidden ? [] : scene.nodes.get(child)!));
    const places = tidyTree(shownUnder(), ({ id }) => shownUnder(id), settings);
    const isNew = !this.origin || !view.isReady || [...this.shown].every(({ removed }) => removed);
    if (isNew) this.origin = this.originFor([...places.values()], settings.direction);

    const starts = new Map<SceneNode, Point>();
    for (const [node, { x, y }] of places) {
      const place = { x: x + this.origin!.x, y: y + this.origin!.y, isArranged: true };
      // A node that has just come, or come out of a fold, sets off from its parent.
      const parent = scene.nodes.get(forest.parentOf(node.id)!)!;
      const wasShown = node.givenPlace?.isArranged && this.shown.has(node);
      starts.set(node, node.preview ?? (wasShown ? node.position : (starts.get(parent) ?? place)));
      this.sizes.set(node, { width: node.width, height: node.height });
      if (place.x !== node.position.x || place.y !== node.position.y) scene.invalidate(node);
      node.givenPlace = place;
    }
    for (const node of this.shown) if (!places.has(node)) scene.setPreview(node, undefined);
    this.shown = new Set(places.keys());
    // Nodes must not glide merely because panning has brought more of them to be measured.
    if (this.isStale || glider.isRunning) void view.wait(glider.glide(starts, isNew ? { duration: 0 } : GLIDE));
    if (isNew) view.refit();
    this.isStale = false;
    return true;
  }
}
