import {
  extentInFlow,
  flowOf,
  isPlaced,
  layoutHintOf,
  sameJson,
  type CanvasLayout,
  type Change,
  type Direction,
  type DrawnNode,
  type DrawnScene,
  type ExtensionContext,
  type Point,
  type Size,
} from '../../extend.js';
import { FailureNote } from './failure-note.js';
import { takesPart } from './layout-input.js';
import { hasLayoutMark } from './layout-mark.js';
import { LiveMemory } from './live-memory.js';
import { isStructural, PageStates } from './page-states.js';
import type { Outcome, Runner, Task } from './runner.js';
import { ShownRoutes } from './shown-routes.js';

type Options = Exclude<CanvasLayout, string>;

/** The share of its edges that lead on, in a picture that was laid out in that direction. */
const FLOWING = 2 / 3;

/** Whether a layout in this direction has been here before, as in a saved document or a room. */
function isKnownPicture(scene: DrawnScene, direction: Direction): boolean {
  const flow = flowOf(direction);
  const edges = [...scene.edges.values()].filter(({ source, target, hidden }) => source && target && !hidden);
  const leading = edges.filter(
    ({ source, target }) =>
      (extentInFlow(target!.bounds, flow, -1) - extentInFlow(source!.bounds, flow, 1)) * flow.sign > 0,
  );
  return leading.length > edges.length * FLOWING && edges.some(({ record }) => hasLayoutMark(record));
}

const isExpansion = ({ kind, before, after }: Change): boolean =>
  kind === 'node' && !!before?.collapsed && !!after && !after.collapsed;

/**
 * Does what the canvas's `layout` says, or else the document's. That is the owner's word, so it is no edit: the places go into the document
 * with no event and no undo step, or where the app owns the data, only onto the screen.
 */
export class AutoLayout {
  /** The place that each node was given, and the size that it had then. */
  private readonly given = new WeakMap<DrawnNode, Point & Size>();
  private readonly pageStates = new PageStates();
  private readonly memory = new LiveMemory();
  private readonly failure: FailureNote;
  private shownRoutes: ShownRoutes | undefined;
  private scope: string | undefined;
  private settings: unknown;
  private hasUnplaced = false;
  private isRestructured = false;
  private hasExpanded = false;
  private wasEdited = false;
  private wasUndone = false;
  /** The picture does not suit the options, until a run has been applied. */
  private isFreshDue = false;
  private runs = 0;
  /** Ends the hiding of the diagram. */
  private show: (() => void) | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly runner: Runner,
  ) {
    this.failure = new FailureNote(context);
    context.doc.watch(({ changes, cause }) => {
      this.wasEdited ||= cause !== undefined;
      if (changes.some(isStructural)) Object.assign(this, { isRestructured: true, wasUndone: cause === 'undo' });
      this.hasExpanded ||= changes.some(isExpansion);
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
    // No edit makes room among places that are only on the screen.
    const needsRoom = this.hasExpanded && controlled;
    Object.assign(this, {
      settings,
      scope: scene.scope,
      hasUnplaced: false,
      isRestructured: false,
      hasExpanded: false,
    });
    if (mayDiffer) this.failure.forget();
    if (!layout || this.failure.stands) return;
    const [was, is] = mayDiffer ? this.pageStates.note(scene, settings) : [];
    const isNew = hasNewSettings || (hasNewScope && !sameJson(was!.settings, settings));
    const isRestructured = was?.structure !== is?.structure;
    const options = (typeof layout === 'object' ? layout : { algorithm: layout }) as Options;
    const isResized =
      !this.runner.isBusy && (options.live || !this.wasEdited) && scene.isSmall && this.hasResized(scene);
    const isWhole = isNew || isResized || needsRoom || (isRestructured && !!options.live);
    if (hasNewScope) this.isFreshDue = false;
    this.isFreshDue ||= isNew && !this.keepsPicture(options, was!.settings, settings);
    if (!isWhole && !hasUnplaced && !(isRestructured && this.runs)) return;

    const isOurs = (node: DrawnNode): boolean => {
      const was = this.given.get(node);
      return !!was && was.x === node.position.x && was.y === node.position.y;
    };
    const nodes = [...scene.nodes.values()].filter(takesPart);
    const unseen = nodes.filter(
      (node) => !isPlaced(node.record) && !node.givenPlace?.isArranged && !this.failure.hasShown(node),
    );
    const lost = nodes.filter((node) => !isPlaced(node.record) && (!isOurs(node) || !controlled));
    if (!isWhole && !lost.length) return;
    const keep = options.keep ?? (options.live ? 'locked' : 'placed');
    const stays = (node: DrawnNode): boolean | undefined =>
      isOurs(node) && (isPlaced(node.record) || controlled) ? !isWhole || !!node.record.locked : undefined;
    if (keep === 'placed' && nodes.every((node) => stays(node) ?? isPlaced(node.record))) return;
    // A picture that is mostly of stand-ins is not shown, and nothing glides out of it.
    const isHidden = !view.isReady || unseen.length > nodes.length / 2;
    const stable = !this.isFreshDue && (options.stable ?? (!!options.live || needsRoom));
    const isLive = stable && !!options.live && (options.algorithm ?? 'flow') === 'flow';
    const earlier =
      isLive && isRestructured && !hasNewScope ? this.noteStructure(was!.structure, is!.structure) : undefined;
    const newcomers = isLive ? this.memory.newcomersIn(scene) : undefined;
    this.start(
      { options: { ...options, keep, stable, ...(isHidden && { duration: 0 }) }, stays, newcomers },
      isHidden,
      earlier,
    );
  }

  /** Whether the picture on show is worth keeping under new settings. A new line style alone does not call for another. */
  private keepsPicture(options: Options, was: unknown, is: unknown): boolean {
    const { scene, canvas } = this.context;
    if (Array.isArray(was)) return sameJson(was.slice(0, -1), (is as unknown[]).slice(0, -1));
    return !!options.stable || (!!options.live && isKnownPicture(scene, options.direction ?? canvas.direction));
  }

  /** After an undo, it gives the changes that take back what the layout did for the edit. */
  private noteStructure(was: string | undefined, is: string): Change[] | undefined {
    const earlier = this.wasUndone ? this.memory.returnTo(is) : undefined;
    if (!earlier && was !== undefined) this.memory.leave(was);
    return earlier;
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

  private start(task: Omit<Task, 'asked' | 'apply'>, isHidden: boolean, earlier: Change[] | undefined): void {
    const { view, doc } = this.context;
    if (isHidden) this.show ??= view.hide();
    this.runs++;
    const run = (): Promise<boolean> =>
      this.runner.run({ ...task, asked: doc.snapshot(), apply: (outcome) => this.apply(outcome) });
    // The document must not change while the canvas draws.
    const work = (
      earlier
        ? Promise.resolve()
            .then(() => doc.fillIn(earlier))
            .then(run)
        : run()
    ).finally(() => {
      if (--this.runs) return;
      this.show?.();
      this.show = undefined;
    });
    this.failure.follow(work);
    view.wait(work, { movesNodes: true });
  }

  private apply(outcome: Outcome): true {
    const { canvas, doc, previews, view } = this.context;
    const { places, changes } = outcome;
    if (canvas.controlled) (this.shownRoutes ??= new ShownRoutes(this.context)).show(outcome);
    for (const [node, { x, y }] of places) {
      this.given.set(node, { x, y, width: node.width, height: node.height });
      if (canvas.controlled && !isPlaced(node.record)) previews.place(node, { x, y });
    }
    if (!canvas.controlled) doc.fillIn(changes);
    this.memory.noteRun(this.context.scene, canvas.controlled ? [] : changes);
    this.isFreshDue = false;
    view.refit();
    return true;
  }
}
