import type { Viewport } from '../../core/geometry/viewport.js';
import { applyChanges, invert } from '../../core/model/changes.js';
import { problemFrom } from '../../core/model/errors.js';
import type { Fields } from '../../core/model/json.js';
import type { Notice } from '../../core/model/transactions.js';
import { replace } from '../../core/model/load.js';
import type { Diagram } from '../../core/model/records.js';
import type { View } from '../../core/view/view.js';
import type { FlowCanvas } from './canvas.js';
import type { Loader } from './loader.js';

/** Remembers the page's own diagram, which is what a form's reset goes back to. */
export class FormReset {
  /** The page's own records, once the canvas has held others. */
  private own: Diagram | undefined;
  /** That diagram's unknown top-level fields, which no change tells of. */
  private extras: Fields = {};
  /** The view that its first page was left in, unless that was the one that `fit` gives. */
  private viewport: Viewport | undefined;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    view.transactions.watch((notice) => this.follow(notice));
  }

  /** Whether the diagram has been edited, or restored, since the page gave it. */
  get isChanged(): boolean {
    return this.own !== undefined;
  }

  /** It is an edit, so that a slip of the hand can be undone. A room's diagram is everybody's, and stays. */
  run(): void {
    const { transactions, navigator, scopes, host } = this.view;
    if (!this.own || transactions.rooms) return;
    try {
      replace(transactions, { ...this.extras, ...this.own }, 'reset', host.report);
    } catch (error) {
      const problem = problemFrom(error);
      if (problem.code !== 'vetoed') host.report(problem);
      return;
    }
    if (this.viewport) scopes.setViewport(undefined, this.viewport);
    else navigator.reset();
  }

  private follow(notice: Notice): void {
    const { transactions, host, isReady } = this.view;
    if (notice.isLayout) return;
    // In a controlled canvas the app's changes stand for edits, once there was something to edit.
    const isEdit = notice.cause !== undefined || (host.settings.controlled && (isReady || this.isChanged));
    if (isEdit || this.loader.isRestoring) {
      if (!this.own && this.canvas.form) this.keepAsBefore(notice);
    } else if (notice.isFromMarkup) {
      this.own &&= applyChanges(this.own, notice.changes);
    } else {
      this.own = undefined;
      this.extras = transactions.store.extras;
    }
  }

  private keepAsBefore({ changes }: Notice): void {
    const { transactions, scopes, camera, host } = this.view;
    const { version, nodes, edges, meta } = transactions.store.snapshot();
    this.own = applyChanges({ version, nodes, edges, meta }, invert(changes));
    this.viewport =
      host.settings.fit || scopes.current !== undefined ? scopes.chosenViewportOf(undefined) : camera.viewport;
  }
}
