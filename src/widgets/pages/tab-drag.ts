import { clamp } from '../../extend.js';

/** How far a pointer may wander and still click, in client pixels. */
const SLOP = 6;
const LONG_PRESS_MS = 450;
/** The band at each end of the strip in which a held pointer scrolls it, and the most pixels that it does in a frame. */
const SCROLL = { zone: 32, step: 16 };

export interface TabDragHooks {
  /** The tab was let go at another index. */
  drop(index: number): void;
  /** A finger has rested on the tab, and has come up without moving. */
  longPress(): void;
}

/** Scrolls a strip by one frame's step, if a client `x` is near one of its ends. */
export function scrollTowards(scroller: HTMLElement, x: number): void {
  const { left, right } = scroller.getBoundingClientRect();
  const depth = Math.max(x - right + SCROLL.zone, 0) - Math.max(left + SCROLL.zone - x, 0);
  scroller.scrollLeft += clamp(depth / 3, -SCROLL.step, SCROLL.step);
}

/** One press on a tab, which may become a drag to another place. Where the strip scrolls, a finger must rest first. */
export class TabDrag {
  /** It was a drag or a long press, and so is no click. */
  isTaken = false;
  private readonly over = new AbortController();
  private readonly tabs: HTMLElement[];
  private readonly page: Window;
  private readonly startScroll: number;
  private x: number;
  private index: number;
  private mayDrag: boolean;
  private isDragging = false;

  constructor(
    private readonly scroller: HTMLElement,
    private readonly tab: HTMLElement,
    private readonly down: PointerEvent,
    private readonly hooks: TabDragHooks,
  ) {
    const page = (this.page = tab.ownerDocument.defaultView!);
    const options = { signal: this.over.signal, capture: true, passive: false };
    const isOwn = ({ pointerId }: PointerEvent): boolean => pointerId === down.pointerId;
    this.tabs = [...scroller.querySelectorAll<HTMLElement>('[role=tab]')];
    this.index = this.tabs.indexOf(tab);
    this.startScroll = scroller.scrollLeft;
    this.x = down.x;
    this.mayDrag = down.pointerType === 'mouse' || scroller.scrollWidth <= scroller.clientWidth;
    page.addEventListener('pointermove', (event) => isOwn(event) && this.move(event), options);
    page.addEventListener('pointerup', (event) => isOwn(event) && this.end(), options);
    page.addEventListener('pointercancel', (event) => isOwn(event) && this.cancel(), options);
    page.addEventListener('keydown', (event) => this.onKey(event), options);
    tab.addEventListener('touchmove', (event) => this.mayDrag && event.cancelable && event.preventDefault(), options);
    if (down.pointerType !== 'mouse') this.waitForRest();
  }

  get isDown(): boolean {
    return !this.over.signal.aborted;
  }

  cancel(): void {
    this.over.abort();
    this.scroller.classList.remove('dragging');
    this.tab.classList.remove('dragged');
    for (const { style } of this.tabs) style.translate = '';
  }

  private waitForRest(): void {
    const timer = setTimeout(() => {
      this.mayDrag = this.isTaken = true;
      this.tab.classList.add('dragged');
      // The mouse events that follow a touch would take the focus from the menu.
      this.tab.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), { once: true });
    }, LONG_PRESS_MS);
    this.over.signal.addEventListener('abort', () => clearTimeout(timer));
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    this.cancel();
  }

  private move({ x }: PointerEvent): void {
    this.x = x;
    if (this.isDragging) return this.place();
    if (Math.abs(x - this.down.x) < SLOP) return;
    if (!this.mayDrag) return this.cancel();
    this.isDragging = this.isTaken = true;
    this.scroller.classList.add('dragging');
    this.tab.classList.add('dragged');
    const step = (): void => {
      if (!this.isDown) return;
      scrollTowards(this.scroller, this.x);
      this.place();
      this.page.requestAnimationFrame(step);
    };
    step();
  }

  /** Has the tab follow the pointer, and those that it has passed make way. Offsets leave `translate` aside. */
  private place(): void {
    const { tab, tabs, scroller } = this;
    const from = tabs.indexOf(tab);
    const [left, width] = [tab.offsetLeft, tab.offsetWidth];
    const ends = [tabs[0]!, tabs.at(-1)!].map((each) => [each.offsetLeft, each.offsetLeft + each.offsetWidth]).flat();
    const wanted = this.x - this.down.x + scroller.scrollLeft - this.startScroll;
    const by = clamp(wanted, Math.min(...ends) - left, Math.max(...ends) - left - width);
    const isPassed = ({ offsetLeft, offsetWidth }: HTMLElement): boolean =>
      offsetLeft > left ? left + width + by > offsetLeft + offsetWidth / 2 : left + by < offsetLeft + offsetWidth / 2;
    const passed = tabs.filter((each) => each !== tab && isPassed(each));
    this.index = passed.length && tabs.indexOf(passed[0]!) < from ? from - passed.length : from + passed.length;
    for (const each of tabs) each.style.translate = passed.includes(each) ? `${-Math.sign(by) * width}px` : '';
    tab.style.translate = `${by}px`;
  }

  private end(): void {
    this.cancel();
    if (this.isDragging) this.hooks.drop(this.index);
    else if (this.isTaken) this.hooks.longPress();
  }
}
