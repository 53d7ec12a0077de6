// The view is kept apart from the document, so that moving it never writes records.
import { isObject, sameJson, type Viewport } from '../../extend.js';

/** It holds only while the stored document has the viewport that it had then. One with another is newer. */
type SavedView = [view: Viewport, ofDocument: Viewport | null];

const viewKey = (key: string): string => `flow-elements view ${key}`;

export function isViewport(view: unknown): view is Viewport {
  return isObject(view) && [view.x, view.y, view.zoom].every(Number.isFinite) && (view.zoom as number) > 0;
}

export function saveView(page: Window, key: string, view: Viewport, ofDocument: Viewport | undefined): void {
  try {
    page.localStorage.setItem(viewKey(key), JSON.stringify([view, ofDocument ?? null] satisfies SavedView));
  } catch {
    // A view is nobody's work, and the next edit saves it too.
  }
}

export function savedView(page: Window, key: string, ofDocument: Viewport | undefined): Viewport | undefined {
  try {
    const [view, then] = JSON.parse(page.localStorage.getItem(viewKey(key))!) as SavedView;
    const isLatest = sameJson(then, ofDocument ?? null);
    return isViewport(view) && isLatest ? view : ofDocument;
  } catch {
    return ofDocument;
  }
}
