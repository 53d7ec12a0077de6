import type { Placement } from '@floating-ui/dom';
import { html, nothing, render } from 'lit';
import { css, tokens } from '../../extend.js';
import { float, type Anchor, type Floating } from './float.js';
import { icon } from './icons.js';
import type { Entry } from './items.js';
import { hairline, wash } from './styles.js';

export const popupStyles = css`
  .popup {
    min-width: 184px;
    overflow: auto;
    outline: none;
  }
  .popup button {
    width: 100%;
    outline: none;
  }
  .popup button:not([aria-disabled='true']):is(:focus, [aria-expanded='true']) {
    background: ${wash};
  }
  .popup button:focus-visible {
    box-shadow: inset 0 0 0 1.5px ${tokens.accent};
  }
  .popup .sign {
    display: flex;
    width: 18px;
  }
  .popup .words {
    flex: 1;
    padding-right: 16px;
  }
  .popup hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid ${hairline};
  }
`;

export interface PopupOptions {
  label: string;
  anchor: Anchor;
  placement: Placement;
  /** The whole menu has closed. `isDismissed` if by a press elsewhere, which has taken the focus. */
  onClose(isDismissed: boolean): void;
}

/** One open menu, or one of its submenus. */
export class Popup {
  private readonly element: HTMLElement;
  private readonly floating: Floating;
  private readonly over = new AbortController();
  private child: { popup: Popup; button: HTMLElement } | undefined;

  constructor(
    private readonly root: ShadowRoot,
    entries: readonly Entry[],
    private readonly options: PopupOptions,
    private readonly parent?: Popup,
  ) {
    const page = root.ownerDocument;
    const { signal } = this.over;
    const element = (this.element = root.appendChild(page.createElement('div')));
    Object.assign(element, { className: 'popup', part: 'menu', role: 'menu', ariaLabel: options.label, tabIndex: -1 });
    const hasSigns = entries.some((entry) => entry?.icon ?? entry?.checked !== undefined);
    render(
      entries.map((entry) => this.row(entry, hasSigns)),
      element,
    );
    this.floating = float(element, options.anchor, options.placement, parent ? { mainAxis: 4, alignmentAxis: -4 } : 4);
    element.addEventListener('keydown', (event) => this.onKey(event));
    element.addEventListener('contextmenu', (event) => event.preventDefault());
    if (parent) return;
    const isOurs = (target: EventTarget): boolean => target === options.anchor || (target as Element).role === 'menu';
    for (const type of ['pointerdown', 'wheel'])
      page.addEventListener(type, (event) => event.composedPath().some(isOurs) || this.close(true), {
        signal,
        capture: true,
        passive: true,
      });
    element.focus({ preventScroll: true });
  }

  private get buttons(): HTMLElement[] {
    return [...this.element.querySelectorAll('button')];
  }

  focusFirst(): void {
    this.buttons.find(({ ariaDisabled }) => ariaDisabled !== 'true')?.focus();
  }

  /** Closes the whole menu that this is part of. */
  close(isDismissed = false): void {
    if (this.parent) return this.parent.close(isDismissed);
    if (this.over.signal.aborted) return;
    this.remove();
    this.options.onClose(isDismissed);
  }

  private remove(): void {
    this.closeChild();
    this.over.abort();
    this.floating.hide();
    this.element.remove();
  }

  private closeChild(): void {
    if (!this.child) return;
    this.child.popup.remove();
    this.child.button.ariaExpanded = 'false';
    this.child = undefined;
  }

  private row(entry: Entry, hasSigns: boolean): unknown {
    if (!entry) return html`<hr />`;
    const { label, keys, checked, isEnabled, entries } = entry;
    const enter = (button: HTMLElement): void => {
      if (this.child?.button === button) return;
      button.focus({ preventScroll: true });
      this.closeChild();
      if (!entries || !isEnabled) return;
      button.ariaExpanded = 'true';
      this.child = {
        button,
        popup: new Popup(
          this.root,
          entries,
          { ...this.options, label, anchor: button, placement: 'right-start' },
          this,
        ),
      };
    };
    const point = ({ currentTarget, pointerType }: PointerEvent): void =>
      void (pointerType === 'mouse' && enter(currentTarget as HTMLElement));
    const press = ({ currentTarget, detail }: MouseEvent): void => {
      if (!isEnabled) return;
      if (entries) enter(currentTarget as HTMLElement);
      if (entries) return void (detail || this.child?.popup.focusFirst());
      // The focus goes back first, since a command may move it on.
      this.close();
      entry.run();
    };
    // prettier-ignore
    return html`<button type="button" part="item" tabindex="-1" role=${checked === undefined ? 'menuitem' : 'menuitemradio'} aria-checked=${checked ?? nothing
      } aria-disabled=${!isEnabled} aria-haspopup=${entries ? 'menu' : nothing} aria-expanded=${entries ? 'false' : nothing} @pointermove=${point} @click=${press}>${
      hasSigns ? html`<span class="sign">${icon(checked ? 'check' : entry.icon)}</span>` : nothing}<span class="words">${label}</span>${
      keys ? html`<kbd>${keys}</kbd>` : entries ? icon('next') : nothing}</button>`;
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    const { parent } = this;
    const buttons = this.buttons.filter(({ ariaDisabled }) => ariaDisabled !== 'true');
    const index = buttons.indexOf(this.root.activeElement as HTMLElement);
    const startsWithKey = (button: HTMLElement): boolean =>
      button.textContent.toLowerCase().startsWith(key.toLowerCase());
    const places: Readonly<Record<string, number>> = {
      ArrowDown: index + 1,
      ArrowUp: Math.max(index, 0) - 1,
      Home: 0,
      End: -1,
    };
    if (key in places) {
      this.closeChild();
      buttons.at(places[key]! % buttons.length)?.focus();
    } else if (key === 'ArrowRight') {
      if (buttons[index]?.ariaHasPopup) buttons[index].click();
    } else if (parent && (key === 'ArrowLeft' || key === 'Escape')) {
      parent.child!.button.focus();
      parent.closeChild();
    } else if (key === 'Escape' || key === 'Tab') {
      this.close();
    } else if (/^\S$/.test(key) && !event.ctrlKey && !event.metaKey) {
      [...buttons.slice(index + 1), ...buttons].find(startsWithKey)?.focus();
    } else {
      // Any other key is for the canvas, whose command would leave the menu out of date.
      if (!/^(Enter| |Arrow\w+|Page\w+|Shift|Control|Alt.*|Meta|\w+Lock|ContextMenu|F10)$/.test(key)) this.close();
      return;
    }
    event.preventDefault();
  }
}
