import { CLOCKWISE } from '../../core/geometry/sides.js';
import type { Diagram } from '../../core/model/records.js';
import { outlineOf } from '../../image/page/outline.js';
import { create, iconOf, shadowHost } from '../common/dom.js';
import type { EmbedSettings } from '../common/settings.js';
import type { EmbedView, Overflow, ViewFrame } from '../common/view.js';
import { FullScreen } from './full-screen.js';
import { schemeAt, type Scheme } from './scheme.js';
import { styles } from './styles.js';

/** In pixels, for an embed whose author gave no height. */
const HEIGHTS = { least: 56, most: 1000 };
/** With a walkthrough, the diagram takes this much of the screen's height at most, so that its caption is in view too. */
const SHARE_WITH_STEPS = 0.6;
const CHEVRON = 'M10 7l5 5-5 5';

export interface FrameOptions {
  /** What the page shows until the diagram is ready. */
  standIn: HTMLElement;
  hasSteps: boolean;
  loadKit: () => Promise<void>;
}

/** What is around an embed's diagram: its room in the page, the signs that there is more, and its text for screen readers. */
export class Frame implements ViewFrame {
  readonly host: HTMLElement;
  private scheme: Scheme = 'light';
  private view: EmbedView | undefined;
  private readonly place: HTMLElement;
  private readonly stage: HTMLElement;
  private readonly below: HTMLElement;
  private readonly outline: HTMLElement;
  private readonly signs: HTMLElement[];
  private readonly fullScreen: FullScreen;

  constructor(
    private readonly embed: HTMLElement,
    private readonly settings: EmbedSettings,
    private readonly options: FrameOptions,
  ) {
    const page = embed.ownerDocument;
    const div = (className: string, ...children: Node[]): HTMLElement =>
      create(page, 'div', { className }, ...children);
    this.signs = CLOCKWISE.map((side) =>
      Object.assign(div(`more ${side}`, iconOf(page, CHEVRON)), {
        hidden: true,
        onclick: () => this.view?.showMore(side),
      }),
    );
    this.stage = div('stage', page.createElement('slot'), ...this.signs);
    this.outline = create(page, 'ol', { className: 'outline', ariaLabel: 'Steps', hidden: true });
    this.below = div('below', create(page, 'slot', { name: 'below' }));
    const content = div('content', this.stage, this.outline, this.below);
    Object.assign(content, { role: 'figure', ariaLabel: settings.label ?? 'Diagram' });
    this.place = div('place is-waiting', content);
    this.fullScreen = new FullScreen(this.place, content, () => this.view?.refresh());
    this.stage.append(...this.fullScreen.buttons);
    const colorProbe = div('color-probe');
    this.host = shadowHost(page, styles, colorProbe, this.place, this.fullScreen.dialog);
    this.host.dataset.flowFrame = '';
    embed.prepend(this.host);
    this.setHeight(this.maxHeight);
    this.followScheme(colorProbe);
    this.followSize();
  }

  get isFullScreen(): boolean {
    return this.fullScreen.isOpen;
  }

  get width(): number {
    return this.stage.clientWidth;
  }

  get maxHeight(): number {
    if (this.isFullScreen) return this.stage.clientHeight;
    const ofScreen = this.options.hasSteps ? Math.round(this.window.innerHeight * SHARE_WITH_STEPS) : Infinity;
    return this.settings.height ?? Math.min(HEIGHTS.most, ofScreen);
  }

  private get window(): Window & typeof globalThis {
    return this.embed.ownerDocument.defaultView!;
  }

  show(wanted: number): number {
    const { maxHeight } = this;
    if (this.isFullScreen) return maxHeight;
    const height = this.settings.height ?? Math.min(Math.max(Math.ceil(wanted), HEIGHTS.least), maxHeight);
    this.setHeight(height);
    return height;
  }

  /**
   * Shows the frame, in the task in which `replace` takes away what stood in for it. If the reader is past the diagram,
   * what they are reading stays where it is: Safari does not see to that itself.
   */
  async reveal(view: EmbedView, replace: () => void): Promise<void> {
    this.view = view;
    const before = this.options.standIn.getBoundingClientRect();
    replace();
    this.place.classList.remove('is-waiting');
    this.stage.classList.toggle('has-canvas', !!this.host.querySelector('flow-canvas'));
    if (before.top >= 0 || before.bottom > this.window.innerHeight / 2) return;
    await this.host.querySelector<Element & { updateComplete?: Promise<unknown> }>('[slot=below]')?.updateComplete;
    this.window.scrollBy({ top: this.embed.getBoundingClientRect().bottom - before.bottom, behavior: 'instant' });
  }

  setOverflow(overflow: Overflow): void {
    CLOCKWISE.forEach((side, index) => (this.signs[index]!.hidden = !overflow[side]));
    this.stage.classList.toggle('has-more', Object.values(overflow).includes(true));
  }

  describe(diagram: Diagram): void {
    this.setOutline(outlineOf(diagram).map(({ text }) => text));
  }

  setOutline(steps: readonly string[]): void {
    this.outline.replaceChildren();
    for (const step of steps) this.outline.append(create(this.embed.ownerDocument, 'li', {}, step));
    this.outline.hidden = !steps.length;
  }

  setLegend(legend: HTMLElement): void {
    this.below.prepend(legend);
  }

  /** Shows an element of the page under the diagram, in full screen too. */
  putBelow(element: Element): void {
    element.slot = 'below';
    this.host.append(element);
  }

  loadKit(): Promise<void> {
    return this.options.loadKit();
  }

  remove(): void {
    this.host.remove();
  }

  private setHeight(height: number): void {
    this.stage.style.setProperty('--height', `${height}px`);
  }

  /** The probe has a transition, which tells of any change of the colour that it inherits. */
  private followScheme(probe: HTMLElement): void {
    const read = (): void => {
      this.scheme = schemeAt(probe);
      for (const { style } of [this.place, this.fullScreen.dialog]) style.colorScheme = this.scheme;
    };
    read();
    probe.addEventListener('transitionend', () => {
      const { scheme } = this;
      read();
      if (this.scheme !== scheme) this.view?.refresh();
    });
  }

  private followSize(): void {
    // In the page the height follows from the width.
    const sizeOf = (): string => `${this.width} ${this.isFullScreen && this.maxHeight}`;
    let size = sizeOf();
    const follow = (): void => {
      if (!this.width || size === sizeOf()) return;
      size = sizeOf();
      this.view?.refresh();
    };
    new this.window.ResizeObserver(() => this.window.requestAnimationFrame(follow)).observe(this.stage);
  }
}
