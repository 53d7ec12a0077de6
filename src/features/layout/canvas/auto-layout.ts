import type { Point, Size } from '../../../core/geometry/box.js';
import { isPlaced } from '../../../core/model/records.js';
import { layoutHintOf } from '../../../core/model/layout-hint.js';
import type { Change } from '../../../core/model/changes.js';
import { differingFields, sameJson } from '../../../core/model/json.js';
import type { SceneNode } from '../../../core/scene/items.js';
import type { View } from '../../../core/view/view.js';
import type { CanvasLayout, LayOutOptions } from '../../../core/view/options/layout.js';
import type { Outcome, Runner } from './runner.js';

const STRUCTURE = new Set(['parent', 'hidden', 'collapsed', 'source', 'sourcePort', 'target', 'targetPort']);

function isStructural({ kind, before, after }: Change): boolean {
  return kind !== 'meta' && (!before || !after || differingFields(before, after).some((name) => STRUCTURE.has(name)));
}

/**
 * Does what the canvas's `layout` says, or else the document's. That is the owner's word, so it is no edit: the places go into the document
 * with no event and no undo step, or where the app owns the data, only onto the screen.
 */
export class AutoLayout {
  /** The place that each node was given, and the size that it had then. */
  private readonly given = new WeakMap<SceneNode, Point & Size>();
  private settings: unknown;
  private hasUnplaced = false;
  private isRestructured = false;
  private wasEdited = false;
  private runs = 0;

  constructor(
    private readonly view: View,
    private readonly runner: Runner,
  ) {
    view.transactions.watch(({ changes, cause }) => {
      this.wasEdited ||= cause !== undefined;
      this.isRestructured ||= changes.some(isStructural);
      this.hasUnplaced ||= changes.some(({ kind, after }) => kind === 'node' && after && !isPlaced(after));
    });
  }

  /** Starts a run if one is due. It is called in each pass, once the nodes are measured. */
  check(): void {
    const { scene, host } = this.view;
    // What `layOut` was asked for goes first.
    if (this.runner.isBusy && !this.runs) return;
    const { direction, line, layout = layoutHintOf(scene.store.meta) } = host.settings;
    const settings = layout && [layout, direction, line];
    const isNew = !sameJson(this.settings, settings);
    if (isNew && !layout && this.runs) this.runner.stop();
    this.settings = settings;
    const { hasUnplaced, isRestructured } = this;
    this.hasUnplaced = this.isRestructured = false;
    if (!layout) return;
    const options = (typeof layout === 'object' ? layout : { algorithm: layout }) as Exclude<CanvasLayout, string>;
    const isResized = !this.runner.isBusy && (options.live || !this.wasEdited) && scene.isSmall && this.hasResized();
    const isWhole = isNew || isResized || (isRestructured && !!options.live);
    if (!isWhole && !hasUnplaced && !(isRestructured && this.runs)) return;

    const isOurs = (node: SceneNode): boolean => {
      const was = this.given.get(node);
      return !!was && was.x === node.position.x && was.y === node.position.y;
    };
    const nodes = [...scene.nodes.values()].filter(({ hidden }) => !hidden);
    const unseen = nodes.filter((node) => !isPlaced(node.record) && !node.givenPlace?.isArranged);
    const lost = nodes.filter((node) => !isPlaced(node.record) && (!isOurs(node) || !host.settings.controlled));
    if (!isWhole && !lost.length) return;
    const keep = options.keep ?? (options.live ? 'locked' : 'placed');
    const stays = (node: SceneNode): boolean | undefined =>
      isOurs(node) && (isPlaced(node.record) || host.settings.controlled)
        ? !isWhole || !!node.record.locked
        : undefined;
    if (keep === 'placed' && nodes.every((node) => stays(node) ?? isPlaced(node.record))) return;
    // A picture that is mostly of stand-ins is not shown, and nothing glides out of it.
    const isBlind = !this.view.isReady || unseen.length > nodes.length / 2;
    this.start({ ...options, keep, ...(isBlind && { duration: 0 }) }, stays, isBlind);
  }

  private hasResized(): boolean {
    let hasResized = false;
    for (const node of this.view.scene.nodes.values()) {
      const was = this.given.get(node);
      if (!was || node.hidden || node.record.group || this.view.scene.store.hasChildren(node.id)) continue;
      hasResized ||= Math.abs(was.width - node.width) + Math.abs(was.height - node.height) > 1;
      Object.assign(was, { width: node.width, height: node.height });
    }
    return hasResized;
  }

  private start(options: LayOutOptions, stays: (node: SceneNode) => boolean | undefined, isBlind: boolean): void {
    const { view } = this;
    const { classList } = view.layers.surface;
    if (isBlind) classList.add('arranging');
    this.runs++;
    const work = this.runner
      .run({ options, asked: view.transactions.store.snapshot(), stays, apply: (outcome) => this.apply(outcome) })
      .finally(() => --this.runs || classList.remove('arranging'));
    view.navigator.await(view.wait(work));
  }

  private apply({ places, changes }: Outcome): true {
    const { transactions, scene, host } = this.view;
    for (const [node, { x, y }] of places) {
      this.given.set(node, { x, y, width: node.width, height: node.height });
      if (!host.settings.controlled || isPlaced(node.record)) continue;
      scene.invalidate(node);
      node.givenPlace = { x, y, isArranged: true };
    }
    if (!host.settings.controlled && changes.length)
      transactions.announce({ changes: transactions.store.apply(changes), isLayout: true });
    this.view.refit();
    return true;
  }
}
