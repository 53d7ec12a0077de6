import type { Viewport } from '../geometry/viewport.js';
import type { Change } from '../model/changes.js';
import { FlowError, quote } from '../model/errors.js';
import { sameJson } from '../model/json.js';
import { insideOf, isSoundPath, pathTo } from '../model/scope-path.js';
import { opensScope, scopeOf, scopesAround } from '../model/scopes.js';
import { isNeverDrawn, isPage } from '../model/structure.js';
import type { Notice } from '../model/transactions.js';
import type { ViewState } from './navigator.js';
import { firstPageChangeIn, scopesTouchedBy, type FirstPageChange, type Scope } from './scope-changes.js';
import type { View } from './view.js';

/** Decides which scope is on show, and keeps the view of each. */
export class Scopes {
  /** What ends whatever is under way in the scope that is being left. */
  readonly beforeChange: (() => void)[] = [];
  readonly afterChange: (() => void)[] = [];
  /** Told that the scope on show stays, since the one that was asked for does not exist. */
  onRefusal: () => void = () => {};
  /** The way into the scope on show. */
  path: readonly string[] = Object.freeze([]);
  /** The scopes along that way, innermost first, as they were before the last change. */
  private waysOut: Scope[] = [];
  /** The scopes that have been left, the latest last. */
  private readonly views = new Map<Scope, ViewState>();
  /** One that was asked for before the document had it. */
  private wanted: { scope: Scope; path?: readonly string[] } | undefined;
  /** The pages in record order, as they were before the last change. */
  private order: Scope[] = [undefined];
  private editCount = 0;

  constructor(private readonly view: View) {
    // It listens first, so that no other listener finds the canvas in a scope that is gone.
    view.transactions.listen((notice) => this.follow(notice));
  }

  get current(): Scope {
    return this.view.scene.scope;
  }

  /** Shows a scope as soon as the document has it. */
  request(scope: Scope, path?: readonly string[]): void {
    this.wanted = undefined;
    this.view.transactions.catchUp();
    if (this.exists(scope) && !this.view.transactions.isInBatch) return this.show(scope, path);
    this.wanted = { scope, path };
    this.view.frames.request();
  }

  /** Goes in through these subgraphs and instances. With none, it goes out to the page. */
  requestPath(path: readonly string[]): void {
    const store = this.view.transactions.current;
    const isList: boolean = Array.isArray(path);
    if (!isList || !isSoundPath(store, path)) {
      const rule = 'a list of the ids of subgraphs or instances, each inside the one before';
      throw new FlowError('unknown-scope', `scopePath must be ${rule}, not ${quote(path)}.`);
    }
    this.request(path.length ? insideOf(store, path.at(-1)!) : this.page, [...path]);
  }

  /** The page that is on show, or that the way in starts on. */
  get page(): Scope {
    return this.path.length ? scopeOf(this.view.transactions.store, this.path[0]!) : this.current;
  }

  /** Shows the scope that a node or an edge is in, or a page or a definition itself. An unknown id changes nothing. */
  goTo(id: string): void {
    const store = this.view.transactions.current;
    const node = store.nodes.get(id);
    if (store.has(id) && !this.view.scene.get(id)) this.request(node && isNeverDrawn(node) ? id : scopeOf(store, id));
  }

  /** Called when nothing is on its way. An empty canvas is yet to get its document, and an app may be yet to add a page. */
  stopWaiting(): void {
    const { transactions, host } = this.view;
    if (!this.wanted) return;
    const { scope, path } = this.wanted;
    if (this.exists(scope)) return this.request(scope, path);
    if (!transactions.store.nodes.size || transactions.requestsFor(scope!).length) return;
    this.wanted = undefined;
    const why = transactions.store.has(scope!) ? 'is not a page or a subgraph' : 'is not in the diagram';
    host.report({ code: 'unknown-scope', message: `<flow-canvas>: the scope ${quote(scope)} ${why}.`, id: scope });
    this.onRefusal();
  }

  /** A scope's view, if a person or code has chosen it. */
  chosenViewportOf(scope: Scope): Viewport | undefined {
    const state = scope === this.current ? this.view.navigator.state : this.views.get(scope);
    return state?.isChosen ? state.viewport : undefined;
  }

  /** Chooses a scope's view, whether or not it is on show. */
  setViewport(scope: Scope, viewport: Viewport): void {
    if (scope === this.current) this.view.navigator.jumpTo(viewport);
    else this.views.set(scope, { viewport, isChosen: true, followsContent: false });
  }

  /** Forgets the views of the scopes that are not on show, for a new diagram. */
  forgetViews(): void {
    this.views.clear();
  }

  private exists(scope: Scope): boolean {
    return scope === undefined || opensScope(this.view.transactions.store.nodes.get(scope));
  }

  private show(scope: Scope, path?: readonly string[]): void {
    if (scope === this.current) return this.mendPath(path);
    for (const step of this.beforeChange) step();
    // Ending an edit runs the app's listeners.
    if (scope === this.current || !this.exists(scope)) return;
    this.keepView();
    this.enter(scope, path);
  }

  /** Finds the way into a scope, keeping to `known` where it can. Returns whether that is another than before. */
  private findPath(scope: Scope, known = this.path): boolean {
    const { store } = this.view.transactions;
    const path = pathTo(store, scope, known, this.current);
    const start = path.length ? scopesAround(store, scopeOf(store, path[0]!)) : [];
    this.waysOut = [...path.map((id) => insideOf(store, id)).reverse(), ...start];
    if (sameJson(path, this.path)) return false;
    this.path = Object.freeze(path);
    return true;
  }

  private mendPath(known?: readonly string[]): void {
    if (this.findPath(this.current, known)) this.view.host.emit('flow-scope', { scope: this.current });
  }

  private keepView(): void {
    const { navigator, isReady } = this.view;
    this.views.delete(this.current);
    if (isReady || navigator.isChosen) this.views.set(this.current, navigator.state);
  }

  private enter(scope: Scope, path?: readonly string[]): void {
    const { scene, navigator, selection, host } = this.view;
    const isOther = scope !== this.current;
    this.findPath(scope, path);
    scene.contents.enter(scope);
    navigator.enter(this.views.get(scope), !scene.nodes.size && !scene.edges.size);
    this.view.showOtherContents();
    for (const step of this.afterChange) step();
    // What has come along stays selected. An app may also name what to select before it names the scope.
    selection.set(selection.all().filter((id) => scene.get(id)));
    if (isOther && scope === this.current) host.emit('flow-scope', { scope });
  }

  /** What is on show, and each page's view, stay with the page's contents. An undo goes to a first page that is back. */
  private renumber({ promoted, demoted }: FirstPageChange, isStep: boolean): void {
    const { views, current } = this;
    this.keepView();
    const [first, second] = [views.get(undefined), promoted === undefined ? undefined : views.get(promoted)];
    views.delete(undefined);
    if (second) views.set(undefined, second);
    if (first && demoted !== undefined) views.set(demoted, first);
    const isBack = isStep && promoted === undefined;
    if (!isBack && current !== undefined && current !== promoted) return;
    for (const step of this.beforeChange) step();
    this.enter(!isBack && current === undefined ? demoted : undefined);
  }

  private follow({ changes, cause, isReplacement }: Notice): void {
    const { transactions, scene, navigator, isReady } = this.view;
    const { history, store } = transactions;
    // In a controlled canvas, only the history knows which request the app has granted.
    const granted = history.editCount === this.editCount ? undefined : history.lastCause;
    const isStep = ['undo', 'redo'].includes(cause ?? granted ?? '') && !isReplacement;
    const { order, wanted } = this;
    this.editCount = history.editCount;
    const pages = [...scene.contents.openers].filter((id) => isPage(store.nodes.get(id) ?? { id }));
    this.order = [undefined, ...pages.sort((a, b) => store.nodes.rankOf(a) - store.nodes.rankOf(b))];
    if (isReplacement) this.forgetViews();
    if (wanted && this.exists(wanted.scope)) {
      this.wanted = undefined;
      // A view that was set ahead of the document, as the scope was, is meant for that scope.
      if (isReady || !navigator.isChosen) return this.show(wanted.scope, wanted.path);
      this.views.set(wanted.scope, navigator.state);
      return this.enter(wanted.scope, wanted.path);
    }
    if (order.length === 1 && !scene.contents.openers.size && !this.path.length) return;
    const renumbering = isReplacement ? undefined : firstPageChangeIn(store, changes);
    if (renumbering) this.renumber(renumbering, isStep);
    const touched = isStep && !renumbering ? scopesTouchedBy(store, changes).filter((scope) => this.exists(scope)) : [];
    if (touched.length && !touched.includes(this.current)) this.show(touched[0]);
    else if (!this.exists(this.current)) this.show(this.successor(changes, order, isStep));
    else if (this.path.length) this.mendPath();
  }

  /** Where to go from a scope that is gone: out of a subgraph, after a page's nodes, back after an undo, or to a neighbour. */
  private successor(changes: readonly Change[], order: readonly Scope[], isStep: boolean): Scope {
    const { store } = this.view.transactions;
    const { current } = this;
    const around = this.waysOut.filter((each) => this.exists(each));
    if (around.length) return around[0];
    const moved = changes.find(({ kind, before, after }) => kind === 'node' && before?.parent === current && after);
    if (moved) return scopeOf(store, moved.id);
    const index = order.indexOf(this.path.length ? this.waysOut.at(-1) : current);
    const visited = isStep ? [...this.views.keys()].reverse() : [];
    return [...visited, ...order.slice(index + 1), ...order.slice(0, index).reverse()].find((each) =>
      this.exists(each),
    );
  }
}
