import { applyChanges, invert } from '../../model/changes.js';
import type { Notice } from '../../model/ledger.js';
import type { Diagram } from '../../model/records.js';
import type { View } from '../../view/view.js';
import type { FlowCanvas } from './canvas.js';
import type { Loader } from './loader.js';
import { restore } from './restore.js';

/** Remembers the page's own diagram, which is what a form's reset goes back to. */
export class FormReset {
  /** The page's own diagram, while the canvas holds another. */
  private own: Diagram | undefined;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    view.ledger.watch((notice) => this.follow(notice));
  }

  /** Whether the diagram has been edited, or restored, since the page gave it. */
  get isChanged(): boolean {
    return this.own !== undefined;
  }

  run(): void {
    if (this.own) restore(this.loader, this.own, 'reset');
  }

  private follow({ changes, cause, isFromMarkup, isLayout }: Notice): void {
    const { view, loader } = this;
    if (isLayout || !this.canvas.form) return;
    // In a controlled canvas the app's changes stand for edits, once there was something to edit.
    const isEdit = cause !== undefined || (view.host.settings.controlled && (view.isReady || this.isChanged));
    if (isEdit || loader.isRestoring) this.own ??= applyChanges(loader.snapshot(false), invert(changes));
    else if (isFromMarkup) this.own &&= applyChanges(this.own, changes);
    else this.own = undefined;
  }
}
