import { html, nothing, unsafeCSS } from 'lit';
import type { Peer } from '../../collab.js';
import { clamp, defineElement, pageOnShow, type FlowCanvas, type PageInfo } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { contextOf, isDisabled } from '../base/canvas-state.js';
import { icon } from '../base/icons.js';
import type { Entry } from '../base/items.js';
import { argumentFor, pagesOf } from '../base/pages.js';
import { Popup } from '../base/popup.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { pageMenu, tabMenu } from './menus.js';
import { takeNodeDrops } from './node-drop.js';
import { faces, namesOf, peersOn, watchPeers } from './people.js';
import { styles } from './styles.js';
import { TabDrag } from './tab-drag.js';

const LIST_ICON = 'M5 7h14M5 12h14M5 17h14';
/** How much of its neighbours shows beside the tab that is scrolled to, in pixels. */
const PEEK = 28;

/**
 * A tab for each page. People add, rename, reorder, duplicate and delete pages here, and drag nodes onto a tab to move
 * them there. On a read-only canvas it has only the tabs, and with one page it is hidden.
 *
 * @tag flow-pages
 * @csspart tabs - The list of tabs.
 * @csspart tab - Each tab.
 * @csspart current - The tab of the page on show.
 * @csspart person - The face of somebody in the room, on the tab of their page.
 * @csspart input - The field in which a page is renamed.
 * @csspart add - The button that adds a page.
 * @csspart list - The button that lists all pages, while the tabs do not fit.
 * @csspart menu - An open menu.
 * @csspart item - Each item of that.
 */
export class FlowPages extends FlowWidget {
  /** @internal */
  static override properties = { renaming: { state: true }, peers: { state: true }, overflows: { state: true } };
  /** @internal */
  static override styles = unsafeCSS(styles);

  protected override readonly defaultPosition = 'bottom-center';
  /** The page whose name is being typed, and the text so far. */
  private renaming: { page: string | number; text: string } | undefined = undefined;
  private peers: readonly Peer[] = [];
  private overflows = false;
  private pages: readonly PageInfo[] = [];
  private popup: { anchor: Element; popup: Popup } | undefined;
  private press: TabDrag | undefined;
  /** The focus came to a tab by a pointer, and no key has been used there since. */
  private wasClicked = false;
  private hadFocus = false;
  /** What the tabs last showed. They are measured only when that changes. */
  private shown = '';

  private get scroller(): HTMLElement | null {
    return this.shadowRoot!.querySelector('.scroller');
  }

  private get hasTabFocus(): boolean {
    return this.shadowRoot!.activeElement?.role === 'tab';
  }

  /** The step in the order of pages that leads to the right. */
  private get rightward(): number {
    return this.ownerDocument.defaultView!.getComputedStyle(this).direction === 'rtl' ? -1 : 1;
  }

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    // Somebody who has clicked a tab and goes on in the diagram means the arrows and the space bar for that.
    const giveBack = (): void => void (this.wasClicked && this.hasTabFocus && canvas.focus({ preventScroll: true }));
    const resizes = new this.ownerDocument.defaultView!.ResizeObserver(() =>
      // A change of size within the observer's own call would be reported as an error.
      this.ownerDocument.defaultView!.requestAnimationFrame(() => this.measure()),
    );
    void contextOf(canvas).view.loadFeature('pages');
    canvas.addEventListener('pointerenter', giveBack, { signal });
    canvas.addEventListener('flow-select', ({ detail }) => detail.nodes.length && giveBack(), { signal });
    watchPeers(canvas, signal, (peers) => (this.peers = peers));
    takeNodeDrops(this.shadowRoot!, canvas, signal);
    resizes.observe(this);
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      this.press?.cancel();
      this.popup?.popup.close(true);
      this.renaming = undefined;
    });
  }

  protected override willUpdate(): void {
    const { canvas, renaming } = this;
    const canEdit = !!canvas && isEditable(canvas);
    this.pages = canvas ? pagesOf(canvas) : [];
    this.hadFocus = this.hasTabFocus;
    if (!canEdit || !this.pages.some((page) => argumentFor(page) === renaming?.page)) this.renaming = undefined;
    this.internals.states[canEdit || this.pages.length > 1 ? 'delete' : 'add']('empty');
  }

  protected override render(): unknown {
    const { canvas, pages } = this;
    if (!canvas || this.internals.states.has('empty')) return nothing;
    const add = ({ detail }: MouseEvent): void => {
      if (detail) canvas.focus({ preventScroll: true });
      canvas.run('add-page');
    };
    const list = ({ currentTarget, detail }: MouseEvent): void =>
      this.toggleMenu(canvas, currentTarget as HTMLElement, pageMenu(canvas, pages), say(canvas, 'all-pages'), !detail);
    // Most mice have only the one wheel.
    const wheel = (event: WheelEvent): void => {
      if (!this.overflows || event.ctrlKey || Math.abs(event.deltaX) >= Math.abs(event.deltaY)) return;
      event.preventDefault();
      this.scroller!.scrollLeft += event.deltaY * (event.deltaMode ? 30 : 1) * this.rightward;
    };
    const [addLabel, listLabel] = [say(canvas, 'command-add-page'), say(canvas, 'all-pages')];
    // prettier-ignore
    return html`<div class="bar" ?inert=${isDisabled(canvas)}>${
      this.overflows ? html`<button type="button" part="list" aria-label=${listLabel} title=${listLabel} aria-haspopup="menu" @click=${list}>${icon(LIST_ICON)}</button>` : nothing
      }<div class="scroller" @wheel=${wheel}><div role="tablist" part="tabs" aria-label=${this.ariaLabel ?? say(canvas, 'pages')}>${pages.map((page, index) => this.tab(canvas, page, index))}</div>${this.nameField(canvas)}</div>${
      isEditable(canvas) ? html`<button type="button" part="add" aria-label=${addLabel} title=${addLabel} @click=${add}>${icon('zoom-in')}</button>` : nothing}</div>`;
  }

  protected override updated(): void {
    const root = this.shadowRoot!;
    for (const face of root.querySelectorAll<HTMLElement>('.person'))
      face.style.setProperty('--_color', face.dataset.color!);
    if (this.hadFocus && !this.renaming) this.focusTab();
    const names = this.pages.map(({ name }) => name);
    const shown = JSON.stringify([names, this.canvas?.scope, this.renaming, this.overflows]);
    if (shown !== this.shown) this.measure();
    this.shown = shown;
  }

  private tab(canvas: FlowCanvas, page: PageInfo, index: number): unknown {
    const [isCurrent, canEdit] = [page.scope === pageOnShow(canvas), isEditable(canvas)];
    const draft = this.renaming?.page === argumentFor(page) ? this.renaming.text : undefined;
    const peers = this.pages.length > 1 ? peersOn(this.peers, this.pages, page) : [];
    const people = peers.length ? namesOf(canvas, peers) : undefined;
    const rename = (): void => void (canEdit && (this.renaming = { page: argumentFor(page), text: page.name }));
    const moveTo = (to: number): void => void canvas.run('move-page', { page: argumentFor(page), to });
    const openMenu = (tab: EventTarget | null, isByKey = false): void => {
      const entries = tabMenu(canvas, page, index, this.rightward, rename);
      this.toggleMenu(canvas, tab as HTMLElement, entries, say(canvas, 'page-menu', { name: page.name }), isByKey);
    };
    const isOnArrow = ({ target }: Event): boolean => !!(target as Element).closest('.more');
    const press = (event: PointerEvent): void => {
      const tab = event.currentTarget as HTMLElement;
      this.wasClicked = true;
      this.press?.cancel();
      this.press = undefined;
      if (canEdit && !event.button && !event.ctrlKey)
        this.press = new TabDrag(this.scroller!, tab, event, { drop: moveTo, longPress: () => openMenu(tab) });
    };
    const click = (event: MouseEvent): void => {
      if (event.detail && this.press?.isTaken) return;
      if (isOnArrow(event)) return openMenu(event.currentTarget);
      this.popup?.popup.close();
      canvas.scope = page.scope;
    };
    const contextMenu = (event: MouseEvent): void => {
      if (!canEdit) return;
      event.preventDefault();
      // A finger may yet drag the tab.
      if (!this.press?.isDown && this.popup?.anchor !== event.currentTarget) openMenu(event.currentTarget);
    };
    const key = (event: KeyboardEvent): void => {
      const { key: name, shiftKey, currentTarget } = event;
      const count = this.pages.length;
      const to = { ArrowLeft: index - this.rightward, ArrowRight: index + this.rightward, Home: 0, End: count - 1 }[
        name
      ];
      const turn = { PageUp: index - 1, PageDown: index + 1 }[name];
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (to !== undefined && shiftKey) moveTo(to);
      else if ((to ?? turn) !== undefined) canvas.scope = this.pages.at((to ?? turn)! % count)!.scope;
      else if (canEdit && name === 'F2') rename();
      else if (canEdit && (/^(ContextMenu|ArrowDown|ArrowUp)$/.test(name) || (name === 'F10' && shiftKey)))
        openMenu(currentTarget, true);
      else return;
      this.wasClicked = false;
      event.preventDefault();
    };
    // prettier-ignore
    return html`<button type="button" role="tab" part=${isCurrent ? 'tab current' : 'tab'} ?data-renamed=${draft !== undefined} aria-selected=${isCurrent} tabindex=${isCurrent ? 0 : -1} aria-haspopup=${canEdit ? 'menu' : nothing
      } aria-description=${people ?? nothing} title=${people ? `${page.name}\n${people}` : page.name} @pointerdown=${press} @click=${click} @dblclick=${(event: Event) => isOnArrow(event) || rename()} @contextmenu=${contextMenu} @keydown=${key
      }><span class="name" dir="auto">${draft ?? page.name}</span>${faces(canvas, peers)}${isCurrent && canEdit ? html`<span class="more">${icon('next')}</span>` : nothing}</button>`;
  }

  /** It lies over its tab, since a list of tabs may hold nothing else. */
  private nameField(canvas: FlowCanvas): unknown {
    if (!this.renaming) return nothing;
    const { page, text } = this.renaming;
    const finish = (keeps: boolean): void => {
      const label = this.renaming?.text.trim();
      this.renaming = undefined;
      if (keeps && label) canvas.run('rename-page', { page, label });
    };
    const key = (event: KeyboardEvent): void => {
      if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
      event.preventDefault();
      finish(event.key === 'Enter');
      this.restoreFocus(canvas);
    };
    const input = ({ target }: Event): void =>
      void (this.renaming = { page, text: (target as HTMLInputElement).value });
    // prettier-ignore
    return html`<input type="text" part="input" dir="auto" autocomplete="off" enterkeyhint="done" aria-label=${say(canvas, 'page-name-field')} value=${text} @input=${input} @keydown=${key} @blur=${() => finish(true)}>`;
  }

  private toggleMenu(canvas: FlowCanvas, anchor: HTMLElement, entries: Entry[], label: string, isByKey: boolean): void {
    const wasOpen = this.popup?.anchor === anchor;
    this.wasClicked = !isByKey;
    this.popup?.popup.close();
    if (wasOpen) return;
    const onClose = (isDismissed: boolean): void => {
      this.popup = undefined;
      if (!isDismissed) this.restoreFocus(canvas);
    };
    const popup = new Popup(this.shadowRoot!, entries, { label, anchor, placement: 'top-start', onClose });
    this.popup = { anchor, popup };
    if (isByKey) popup.focusFirst();
  }

  /** After a pointer's work the keys are the canvas's again. The keyboard keeps its place. */
  private restoreFocus(canvas: FlowCanvas): void {
    if (this.wasClicked) canvas.focus({ preventScroll: true });
    else this.focusTab();
  }

  private focusTab(): void {
    this.shadowRoot!.querySelector<HTMLElement>('[aria-selected=true]')?.focus({ preventScroll: true });
  }

  /** Scrolls to the tab that matters, and puts the field over it. Only the strip scrolls, and not the page. */
  private measure(): void {
    const { scroller } = this;
    const tab = scroller?.querySelector<HTMLElement>(this.renaming ? '[data-renamed]' : '[aria-selected=true]');
    if (!scroller || !tab) return;
    const { offsetLeft: left, offsetWidth: width } = tab;
    const field = scroller.querySelector('input');
    scroller.scrollLeft = clamp(scroller.scrollLeft, left + width + PEEK - scroller.clientWidth, left - PEEK);
    if (field) Object.assign(field.style, { left: `${left}px`, width: `${width}px` });
    if (field && this.shadowRoot!.activeElement !== field) {
      field.focus({ preventScroll: true });
      field.select();
    }
    // The button must not be what keeps the tabs from fitting.
    const spare = this.shadowRoot!.querySelector<HTMLElement>('[part=list]')?.offsetWidth ?? 0;
    // The field may stick out of the tabs, and each width is rounded. Neither must make the button come and go.
    const overflows = tab.parentElement!.offsetWidth > scroller.clientWidth + spare + 1;
    if (overflows !== this.overflows)
      this.ownerDocument.defaultView!.requestAnimationFrame(() => (this.overflows = overflows));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-pages': FlowPages;
  }
}

defineElement('flow-pages', FlowPages);
