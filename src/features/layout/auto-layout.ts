import {
  isPlaced,
  layoutHintOf,
  sameJson,
  type CanvasLayout,
  type DrawnNode,
  type DrawnScene,
  type ExtensionContext,
  type LayOutOptions,
  type Point,
  type Size,
} from '../../extend.js';
import { takesPart } from './layout-input.js';
import { isStructural, PageStates } from './page-states.js';
import type { Outcome, Runner } from './runner.js';

/**
 * Does what the canvas's `layout` says, or else the document's. That is the owner's word, so it is no edit: the places go into the document
 * with no event and no undo step, or where the app owns the data, only onto the screen.
 */
export class AutoLayout {
  /** The place that each node was given, and the size that it had then. */
  private readonly given = new WeakMap<DrawnNode, Point & Size>();
  private readonly pageStates = new PageStates();
  private scope: string | undefined;
  private settings: unknown;
  private hasUnplaced = false;
  private isRestructured = false;
  private wasEdited = false;
  private runs = 0;
  /** Ends the hiding of the diagram. */
  private show: (() => void) | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly runner: Runner,
  ) {
    context.doc.watch(({ changes, cause }) => {
      this.wasEdited ||= cause !== undefined;
      this.isRestructured ||= changes.some(isStructural);
      this.hasUnplaced ||= changes.some(({ kind, after }) => kind === 'node' && after && !isPlaced(after));
    });
  }

  /** Calls off the layout of a page that is no longer on show. An automatic one is made up for at the next visit. */
  leavePage(): void {
    if (this.runs && this.runner.isBusy) this.pageStates.forgetLatest();
    this.runner.stop();
  }

  /** Starts a run if one is due. It is called in each pass, once the nodes are measured. */
  check(): void {
    const { scene, canvas, view } = this.context;
    // What `layOut` was asked for goes first.
    if (this.runner.isBusy && !this.runs) return;
    const { direction, line, controlled, layout = layoutHintOf(scene.records.meta) } = canvas;
    const settings = layout && [layout, direction, line];
    const hasNewSettings = !sameJson(this.settings, settings);
    if (hasNewSettings && !layout && this.runs) this.runner.stop();
    const hasNewScope = scene.scope !== this.scope;
    const hasUnplaced = this.hasUnplaced || hasNewScope;
    const mayDiffer = hasNewSettings || hasNewScope || this.isRestructured;
    Object.assign(this, { settings, scope: scene.scope, hasUnplaced: false, isRestructured: false });
    if (!layout) return;
    const [was, is] = mayDiffer ? this.pageStates.note(scene, settings) : [];
    const isNew = hasNewSettings || (hasNewScope && !sameJson(was!.settings, settings));
    const isRestructured = was?.structure !== is?.structure;
    const options = (typeof layout === 'object' ? layout : { algorithm: layout }) as Exclude<CanvasLayout, string>;
    const isResized =
      !this.runner.isBusy && (options.live || !this.wasEdited) && scene.isSmall && this.hasResized(scene);
    const isWhole = isNew || isResized || (isRestructured && !!options.live);
    if (!isWhole && !hasUnplaced && !(isRestructured && this.runs)) return;

    const isOurs = (node: DrawnNode): boolean => {
      const was = this.given.get(node);
      return !!was && was.x === node.position.x && was.y === node.position.y;
    };
    const nodes = [...scene.nodes.values()].filter(takesPart);
    const unseen = nodes.filter((node) => !isPlaced(node.record) && !node.givenPlace?.isArranged);
    const lost = nodes.filter((node) => !isPlaced(node.record) && (!isOurs(node) || !controlled));
    if (!isWhole && !lost.length) return;
    const keep = options.keep ?? (options.live ? 'locked' : 'placed');
    const stays = (node: DrawnNode): boolean | undefined =>
      isOurs(node) && (isPlaced(node.record) || controlled) ? !isWhole || !!node.record.locked : undefined;
    if (keep === 'placed' && nodes.every((node) => stays(node) ?? isPlaced(node.record))) return;
    // A picture that is mostly of stand-ins is not shown, and nothing glides out of it.
    const isHidden = !view.isReady || unseen.length > nodes.length / 2;
    this.start({ ...options, keep, ...(isHidden && { duration: 0 }) }, stays, isHidden);
  }

  private hasResized(scene: DrawnScene): boolean {
    let hasResized = false;
    for (const node of scene.nodes.values()) {
      const was = this.given.get(node);
      if (!was || !takesPart(node) || node.record.group || scene.childrenOf(node).length) continue;
      hasResized ||= Math.abs(was.width - node.width) + Math.abs(was.height - node.height) > 1;
      Object.assign(was, { width: node.width, height: node.height });
    }
    return hasResized;
  }

  private start(options: LayOutOptions, stays: (node: DrawnNode) => boolean | undefined, isHidden: boolean): void {
    const { view, doc } = this.context;
    if (isHidden) this.show ??= view.hide();
    this.runs++;
    const work = this.runner
      .run({ options, asked: doc.snapshot(), stays, apply: (outcome) => this.apply(outcome) })
      .finally(() => {
        if (--this.runs) return;
        this.show?.();
        this.show = undefined;
      });
    view.wait(work, { movesNodes: true });
  }

  private apply({ places, changes }: Outcome): true {
    const { canvas, doc, previews, view } = this.context;
    for (const [node, { x, y }] of places) {
      this.given.set(node, { x, y, width: node.width, height: node.height });
      if (canvas.controlled && !isPlaced(node.record)) previews.place(node, { x, y });
    }
    if (!canvas.controlled) doc.fillIn(changes);
    view.refit();
    return true;
  }
}
