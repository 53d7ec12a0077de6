import { html, nothing, unsafeCSS, type CSSResultGroup } from 'lit';
import { checkedProperties, css, fieldTypes, tokens, type FlowCanvas } from '../../extend.js';
import { float, type Floating } from './float.js';
import { icon } from './icons.js';
import { entriesFor, itemsField, type Entry, type Item } from './items.js';
import { Popup, popupStyles } from './popup.js';
import { hairline, tint } from './styles.js';
import { FlowWidget } from './widget.js';

const styles = css`
  ${popupStyles}
  .bar {
    padding: 4px;
  }
  .row {
    display: flex;
    align-items: center;
    gap: 2px;
    overflow: auto;
    scrollbar-width: none;
  }
  .row[aria-orientation='vertical'] {
    flex-direction: column;
  }
  .row button {
    flex: none;
    justify-content: center;
    gap: 6px;
    min-width: 30px;
    padding: 0 6px;
    font-variant-numeric: tabular-nums;
  }
  .row button:is([aria-pressed='true'], [aria-expanded='true']):enabled {
    background: ${tint};
    color: ${tokens.accent};
  }
  .row .more .icon {
    display: block;
    width: 14px;
    margin: 0 -2px 0 -4px;
    color: ${tokens.muted};
    rotate: 90deg;
  }
  .divider {
    flex: none;
    width: 1px;
    height: 18px;
    margin: 0 4px;
    background: ${hairline};
  }
  [aria-orientation='vertical'] .divider {
    width: 18px;
    height: 1px;
    margin: 4px 0;
  }
  .tip {
    padding: 3px 8px;
    border-radius: 6px;
    background: ${tokens.text};
    box-shadow: none;
    color: ${tokens.node};
    font-size: 12px;
    white-space: nowrap;
    pointer-events: none;
  }
  @media (pointer: coarse) {
    .row button {
      min-width: 38px;
    }
  }
`;

const TIP_MS = 450;

/** A row of buttons that run commands. It is one tab stop, and arrows move within it. */
export abstract class Bar extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({ items: itemsField, vertical: fieldTypes.flag });
  /** @internal */
  static override styles: CSSResultGroup = unsafeCSS(styles);

  /**
   * Names of commands with `|` for dividers, or a list of items.
   * @attr items
   */
  declare items: readonly Item[] | undefined;
  /**
   * The buttons stand in a column.
   * @attr vertical
   */
  declare vertical: boolean | undefined;

  private popup: { button: HTMLElement; popup: Popup } | undefined;
  private tip: Floating | undefined;
  private tipTimer: ReturnType<typeof setTimeout> | undefined;
  /** Which button is the tab stop. */
  private stop = 0;

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.popup?.popup.close(true);
    this.hideTip();
  }

  protected bar(canvas: FlowCanvas, items: readonly Item[], label: string): unknown {
    const entries = entriesFor(canvas, items);
    const buttons = entries.filter((entry) => entry);
    const stop = buttons[Math.min(this.stop, buttons.length - 1)];
    // prettier-ignore
    return html`<div class="bar" part="bar"><div class="row" role="toolbar" aria-label=${this.ariaLabel ?? label} aria-orientation=${this.vertical ? 'vertical' : 'horizontal'
      } @keydown=${(event: KeyboardEvent) => this.onKey(event)}>${entries.map((entry) => this.button(canvas, entry, entry === stop))}</div></div><div class="tip" popover="manual" aria-hidden="true"></div>`;
  }

  private button(canvas: FlowCanvas, entry: Entry, isStop: boolean): unknown {
    if (!entry) return html`<span class="divider" role="separator"></span>`;
    const { name, label, keys, checked, isEnabled, entries } = entry;
    const hasText = entry.text || !entry.icon;
    const showTip = ({ currentTarget }: Event): void => {
      const button = currentTarget as HTMLElement;
      if (!hasText && button.matches(':hover, :focus-visible'))
        this.showTip(button, keys ? `${label} · ${keys}` : label);
    };
    const hideTip = (): void => this.hideTip();
    const press = ({ currentTarget, detail }: MouseEvent): void => {
      const button = currentTarget as HTMLElement;
      // After a pointer's press the keys are the canvas's again. The keyboard keeps its place.
      const giveBack = (): void => (detail ? canvas : button).focus({ preventScroll: true });
      hideTip();
      if (!isEnabled) return;
      if (entries) return this.toggle(button, entries, label, giveBack, !detail);
      giveBack();
      entry.run();
      this.requestUpdate();
    };
    // prettier-ignore
    return html`<button type="button" part="button" data-command=${name ?? nothing} tabindex=${isStop ? 0 : -1} aria-label=${hasText ? nothing : label} aria-disabled=${!isEnabled
      } aria-pressed=${checked ?? nothing} aria-haspopup=${entries ? 'menu' : nothing} @click=${press} @pointerenter=${showTip} @focus=${showTip} @pointerleave=${hideTip} @blur=${hideTip}>${
      icon(entry.icon)}${hasText ? html`<span class="words">${label}</span>` : nothing}${entries && hasText ? html`<span class="more">${icon('next')}</span>` : nothing}</button>`;
  }

  private toggle(button: HTMLElement, entries: Entry[], label: string, giveBack: () => void, isByKey: boolean): void {
    const wasOpen = this.popup?.button === button;
    this.popup?.popup.close();
    if (wasOpen) return;
    const onClose = (isDismissed: boolean): void => {
      this.popup = undefined;
      button.ariaExpanded = 'false';
      if (!isDismissed) giveBack();
    };
    const popup = new Popup(this.shadowRoot!, entries, {
      label,
      anchor: button,
      placement: this.vertical ? 'right-start' : 'bottom-start',
      onClose,
    });
    this.popup = { button, popup };
    button.ariaExpanded = 'true';
    if (isByKey) popup.focusFirst();
  }

  private showTip(button: HTMLElement, text: string): void {
    this.hideTip();
    this.tipTimer = setTimeout(() => {
      if (this.popup || !button.checkVisibility()) return;
      const tip = Object.assign(this.shadowRoot!.querySelector<HTMLElement>('.tip')!, { textContent: text });
      this.tip = float(tip, button, this.vertical ? 'right' : 'bottom', 8);
    }, TIP_MS);
  }

  private hideTip(): void {
    clearTimeout(this.tipTimer);
    this.tip?.hide();
    this.tip = undefined;
  }

  private onKey(event: KeyboardEvent): void {
    const buttons = [...(event.currentTarget as Element).querySelectorAll('button')];
    const index = buttons.indexOf(event.target as HTMLButtonElement);
    const [back, on] = this.vertical ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight'];
    const place = { [back]: index - 1, [on]: index + 1, Home: 0, End: -1 }[event.key];
    if (event.key === (this.vertical ? 'ArrowRight' : 'ArrowDown') && buttons[index]?.ariaHasPopup) {
      event.preventDefault();
      buttons[index].click();
    }
    if (place === undefined) return;
    event.preventDefault();
    buttons[(this.stop = (place + buttons.length) % buttons.length)]!.focus();
    this.requestUpdate();
  }
}
