import { isObject, isPage, isSubgraph, problemFrom, type ExtensionContext, type Viewport } from '../../extend.js';
import { isViewport } from './saved-view.js';

interface Saved {
  scope: string;
  viewport?: Viewport;
  /** The `scopePath`, which tells through which instance a shared subgraph was entered. */
  path?: readonly string[];
}

/** Remembers which further page or subgraph was on show, and its view. Like the first page's view, that is kept apart from the document. */
export class SavedPage {
  /** What was stored, until the document has that page. */
  private due: Saved | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly key: string,
  ) {}

  save(): void {
    const { canvas, view } = this.context;
    const { scope } = canvas;
    if (scope !== undefined) this.due = undefined;
    if (this.due) return;
    try {
      const viewport = view.isChosen ? view.viewport : undefined;
      const path = canvas.scopePath.length ? canvas.scopePath : undefined;
      if (scope === undefined) this.storage.removeItem(this.storageKey);
      else this.storage.setItem(this.storageKey, JSON.stringify({ scope, viewport, path } satisfies Saved));
    } catch {
      // A view is nobody's work.
    }
  }

  restore(): void {
    try {
      const saved: unknown = JSON.parse(this.storage.getItem(this.storageKey)!);
      if (!isObject(saved) || typeof saved.scope !== 'string') return;
      this.due = {
        scope: saved.scope,
        viewport: isViewport(saved.viewport) ? saved.viewport : undefined,
        path: Array.isArray(saved.path) ? saved.path.map(String) : undefined,
      };
    } catch {
      return;
    }
    this.showIfThere();
  }

  /** The page may come later, from the app or a room. A `scope` that the app has set outranks it. */
  showIfThere(): void {
    const { canvas, graph, view } = this.context;
    const { due } = this;
    const node = due && graph.getNode(due.scope);
    if (!node || !(isPage(node) || isSubgraph(node))) return;
    this.due = undefined;
    if (canvas.scope === undefined) this.goTo(due);
    if (due.viewport && canvas.scope === due.scope) view.jumpTo(due.viewport);
  }

  /** A person who has begun to work must not be taken elsewhere. */
  stopWaiting(): void {
    this.due = undefined;
  }

  private goTo({ scope, path }: Saved): void {
    const { canvas } = this.context;
    try {
      if (path) canvas.scopePath = [...path];
    } catch (error) {
      // The way in has changed since, and the canvas finds another.
      problemFrom(error);
    }
    if (canvas.scope !== scope) canvas.scope = scope;
  }

  private get storage(): Storage {
    return this.context.canvas.ownerDocument.defaultView!.localStorage;
  }

  private get storageKey(): string {
    return `flow-elements page ${this.key}`;
  }
}
