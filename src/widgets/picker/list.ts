import { html, nothing, render } from 'lit';
import {
  boxAround,
  css,
  listIcons,
  mixColors,
  strategyName,
  tokens,
  type FlowCanvas,
  type Point,
} from '../../extend.js';
import { templateOf, withDefaults } from '../base/adding.js';
import { contextOf } from '../base/canvas-state.js';
import { float, type Floating } from '../base/float.js';
import { hasIcon, icon } from '../base/icons.js';
import { matcherFor, plain } from '../base/matching.js';
import { tint } from '../base/styles.js';
import { iconOfSetShape } from '../base/shape-sets.js';
import { say } from '../base/words.js';
import type { Choice } from './choices.js';

export const listStyles = css`
  .picker:popover-open {
    display: flex;
  }
  .picker {
    flex-direction: column;
    width: min(264px, 100vw - 16px);
    padding: 6px;
    outline: none;
  }
  .picker input:focus-visible {
    outline: none;
  }
  [role='listbox'] {
    max-height: 296px;
    overflow: auto;
    overscroll-behavior: contain;
    scroll-padding-top: 28px;
  }
  [role='listbox']:has([role='option']) {
    margin-top: 6px;
  }
  .heading {
    padding: 6px 8px 3px;
  }
  [role='option'] {
    display: flex;
    align-items: center;
    gap: 9px;
    min-height: 32px;
    padding: 4px 8px;
    border-radius: 7px;
    cursor: pointer;
  }
  [aria-selected='true'] {
    background: ${tint};
  }
  .sign {
    display: flex;
    color: ${tokens.muted};
  }
  .sign .icon {
    width: 20px;
    height: 20px;
    fill: ${mixColors('currentColor', 14, 'transparent')};
    stroke-width: 1.5;
  }
  .sign.own .icon {
    padding: 1px;
    fill: none;
    stroke-width: 2;
  }
  .words {
    flex: 1;
    min-width: 0;
  }
  .words * {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  small {
    color: ${tokens.muted};
    font-size: 12px;
  }
  .quiet {
    padding: 10px 8px 5px;
  }
  .unseen {
    position: absolute;
    clip-path: inset(50%);
    padding: 0;
  }
  @media (pointer: coarse) {
    [role='option'] {
      min-height: 42px;
    }
  }
  @media (forced-colors: active) {
    [aria-selected='true'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;

/** How many rows Page Up and Page Down go. */
const PAGE = 8;
const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE };

export interface ListOptions {
  label: string;
  /** The diagram point that it opens at, and the side of that. */
  point: Point;
  side: 'left' | 'right' | 'bottom';
  /** What it says while it has no choices. */
  emptyNote(): string;
  /** A finger has opened it, so the screen's keyboard waits for a tap on the field. */
  isByTouch: boolean;
  /** It has closed: with a choice, or without. `isDismissed` if something else has taken the focus. */
  onClose(choice: Choice | undefined, isDismissed: boolean): void;
}

/** Those whose name begins with the query come first, then those with it in their name, and then the others that match. */
function matching(choices: readonly Choice[], query: string): Choice[] {
  const [matches, start] = [matcherFor(query), plain(query)];
  const textOf = ({ label, keywords, description, group, node }: Choice): string =>
    plain([label, keywords, description, group, node.type].join(' '));
  const rank = ({ label }: Choice): number =>
    [plain(label) === start, plain(label).startsWith(start), matches(plain(label)), true].indexOf(true);
  return choices.filter((each) => matches(textOf(each))).sort((a, b) => rank(a) - rank(b));
}

/** The open picker: a field that filters a list. */
export class ChoiceList {
  private readonly element: HTMLElement;
  private readonly floating: Floating;
  private readonly over = new AbortController();
  private shown: readonly Choice[] = [];
  private query = '';
  private active = 0;
  /** Gives the drawing of a node's own `icon`, once those have loaded. */
  private iconPathOf: ((name: string) => string | undefined) | undefined;

  constructor(
    root: ShadowRoot,
    private readonly canvas: FlowCanvas,
    private choices: readonly Choice[],
    private readonly options: ListOptions,
  ) {
    const page = root.ownerDocument;
    const element = (this.element = root.appendChild(page.createElement('div')));
    Object.assign(element, {
      className: 'picker',
      part: 'picker',
      role: 'dialog',
      ariaLabel: options.label,
      tabIndex: -1,
    });
    this.filter();
    const anchor = (): ReturnType<typeof boxAround> => boxAround(canvas.toClientPoint(options.point));
    const isBeside = options.side !== 'bottom';
    // Beside a wire, its field is level with the wire's end.
    const gap = isBeside ? { mainAxis: 6, alignmentAxis: -21 } : 16;
    this.floating = float(element, anchor, options.side === 'bottom' ? 'bottom' : `${options.side}-start`, gap);
    element.addEventListener('keydown', (event) => this.onKey(event));
    element.addEventListener('contextmenu', (event) => event.target === this.field || event.preventDefault());
    const dismiss = (event: Event): unknown => event.composedPath().includes(element) || this.close(undefined, true);
    for (const type of ['pointerdown', 'wheel', 'focusin'])
      page.addEventListener(type, dismiss, { signal: this.over.signal, capture: true, passive: true });
    if (choices.some((choice) => !hasIcon(choice.icon) && listIcons().includes(this.ownIconOf(choice)!)))
      void this.showIcons();
    (options.isByTouch ? element : this.field).focus({ preventScroll: true });
  }

  private get field(): HTMLInputElement {
    return this.element.querySelector('input')!;
  }

  /** Shows other choices, and stays on the one that was active if it is among them. */
  setChoices(choices: readonly Choice[]): void {
    const { label, group } = this.shown[this.active] ?? {};
    this.choices = choices;
    this.filter();
    this.activate(
      Math.max(
        this.shown.findIndex((each) => each.label === label && each.group === group),
        0,
      ),
    );
  }

  close(choice?: Choice, isDismissed = false): void {
    if (this.over.signal.aborted) return;
    this.over.abort();
    this.floating.hide();
    this.element.remove();
    this.options.onClose(choice, isDismissed);
  }

  private ownIconOf({ icon: given, node }: Choice): string | undefined {
    const { canvas } = this;
    return given ?? withDefaults(canvas, node).icon ?? templateOf(canvas, node.type)?.getAttribute('icon') ?? undefined;
  }

  private async showIcons(): Promise<void> {
    this.iconPathOf = await contextOf(this.canvas).view.loadIcons();
    if (!this.over.signal.aborted) this.activate(this.active, false);
  }

  private filter(): void {
    this.shown = this.query ? matching(this.choices, this.query) : this.choices;
    this.activate(0);
  }

  private activate(index: number, scrolls = true): void {
    this.active = index;
    render(this.template(), this.element);
    // A policy against inline styles allows no `style` attribute.
    for (const sign of this.element.querySelectorAll<HTMLElement>('.sign')) {
      sign.style.color = '';
      sign.style.color = sign.dataset.color ?? '';
    }
    if (scrolls) this.element.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    const { length } = this.shown;
    const step = STEPS[key];
    if (event.isComposing) return;
    if (Math.abs(step!) === 1) this.activate((this.active + step! + length) % length || 0);
    else if (step) this.activate(Math.max(Math.min(this.active + step, length - 1), 0));
    else if (key === 'Enter') void (length && this.close(this.shown[this.active]));
    else if (key === 'Escape' || key === 'Tab') this.close();
    else return this.field.focus({ preventScroll: true });
    event.preventDefault();
    // The canvas has the focus by now, and would take the same key for its own.
    event.stopPropagation();
  }

  private template(): unknown {
    const { canvas, shown, options } = this;
    const type = (): void => {
      this.query = this.field.value.trim();
      this.filter();
    };
    const empty = this.choices.length ? say(canvas, 'no-results') : options.emptyNote();
    const note = shown.length ? say(canvas, 'picker-count', { count: shown.length }) : empty;
    // prettier-ignore
    return html`<label class="find">${icon('search')}<input part="input" type="text" role="combobox" autocomplete="off" autocapitalize="off" spellcheck="false" placeholder=${say(canvas, 'picker-search')
      } aria-label=${options.label} aria-autocomplete="list" aria-expanded=${shown.length > 0} aria-controls="list" aria-describedby="note" aria-activedescendant=${shown.length ? `choice-${this.active}` : nothing
      } @input=${type}></label><div id="list" role="listbox" tabindex="-1" aria-label=${options.label} @mousedown=${(event: Event) => event.preventDefault()}>${this.sections()
      }</div><p id="note" class="quiet ${shown.length ? 'unseen' : ''}" role="status">${note}</p>`;
  }

  /** What a search finds is in the order of how well it matches, and so has no headings. */
  private sections(): unknown {
    const sections: { label: string | undefined; rows: unknown[] }[] = [];
    this.shown.forEach((choice, index) => {
      const label = this.query ? undefined : choice.group;
      if (!sections.length || sections.at(-1)!.label !== label) sections.push({ label, rows: [] });
      sections.at(-1)!.rows.push(this.row(choice, index));
    });
    return sections.map(({ label, rows }) =>
      // prettier-ignore
      label ? html`<div role="group" aria-label=${label}><div class="heading" aria-hidden="true">${label}</div>${rows}</div>` : rows,
    );
  }

  private row(choice: Choice, index: number): unknown {
    const { shape, color } = withDefaults(this.canvas, choice.node);
    const own = hasIcon(choice.icon) ? undefined : this.iconPathOf?.(this.ownIconOf(choice) ?? '');
    const glyph =
      own ??
      choice.icon ??
      (hasIcon(strategyName(shape)) ? strategyName(shape) : (iconOfSetShape(this.canvas, choice.node) ?? 'rectangle'));
    const point = ({ pointerType }: PointerEvent): void =>
      void (pointerType === 'mouse' && index !== this.active && this.activate(index, false));
    // prettier-ignore
    return html`<div id="choice-${index}" part="item" role="option" aria-selected=${index === this.active} @pointermove=${point} @click=${() => this.close(choice)
      }><span class="sign ${own ? 'own' : ''}" data-color=${color ?? nothing}>${icon(glyph)}</span><span class="words" dir="auto"><span>${choice.label}</span>${
      choice.description ? html`<small>${choice.description}</small>` : nothing}</span></div>`;
  }
}
