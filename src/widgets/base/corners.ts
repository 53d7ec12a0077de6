import { copyBox, overlaps, type Box, type FlowCanvas } from '../../extend.js';

/** Between two widgets, in pixels. */
const GAP = 8;
/** From the canvas's border, as in the widgets' styles. */
const MARGIN = 12;
/** A panel that scrolls is of no use if it is lower than this. */
const LEAST_HEIGHT = 80;

const known = new WeakMap<FlowCanvas, Corners>();

/** Keeps the widgets that lie over a canvas off each other, as when it is too narrow for two of them side by side. */
export class Corners {
  static of(canvas: FlowCanvas): Corners {
    return known.get(canvas) ?? known.set(canvas, new Corners(canvas)).get(canvas)!;
  }

  private readonly rows = new Map<HTMLElement, 'top' | 'bottom'>();
  private observer: ResizeObserver | undefined;
  /** These move widgets with no write to their `style`, which may be a framework's. */
  private shifts: Animation[] = [];
  private isDue = false;

  private constructor(private readonly canvas: FlowCanvas) {}

  /** With no `row`, the widget is no longer in a corner. */
  set(widget: HTMLElement, row?: 'top' | 'bottom'): void {
    if (row) this.rows.set(widget, row);
    else if (!this.rows.delete(widget)) return;
    const page = this.canvas.ownerDocument.defaultView;
    this.observer?.disconnect();
    if (!page || this.rows.size < 2) return this.reset();
    // A change of size within the observer's own call would be reported as an error.
    this.observer = new page.ResizeObserver(() => {
      if (!this.isDue) page.requestAnimationFrame(() => this.arrange());
      this.isDue = true;
    });
    for (const each of [this.canvas, ...this.rows.keys()]) this.observer.observe(each);
  }

  private reset(): void {
    for (const shift of this.shifts.splice(0)) shift.cancel();
  }

  /** The lowest keep their places. Each other one moves towards the middle until it is clear, and a panel gets shorter. */
  private arrange(): void {
    const { canvas } = this;
    this.isDue = false;
    this.reset();
    const frame = canvas.getBoundingClientRect();
    const scale = frame.height / canvas.offsetHeight;
    const widgets = [...this.rows]
      .map(([widget, row]) => ({ widget, row, box: copyBox(widget.getBoundingClientRect()) }))
      .filter(({ box }) => box.height)
      .sort((a, b) => a.box.height - b.box.height);
    const placed: typeof widgets = [];
    for (const { widget, row, box } of widgets) {
      // Distances are in client pixels from the canvas's border on this widget's side.
      const near = ({ y, height }: Box): number => (row === 'top' ? y - frame.top : frame.bottom - y - height);
      const inColumn = placed.filter((other) => overlaps({ ...box, y: other.box.y }, other.box));
      if (inColumn.some((other) => overlaps(box, other.box))) {
        const before = inColumn.filter((other) => other.row === row).map((other) => near(other.box) + other.box.height);
        const after = inColumn.filter((other) => other.row !== row).map((other) => near(other.box));
        const start = Math.max(near(box), ...before.map((end) => end + GAP * scale));
        const end = Math.min(frame.height - MARGIN * scale, ...after.map((each) => each - GAP * scale));
        const height = Math.min(box.height, Math.max(end - start, LEAST_HEIGHT * scale));
        const shift = (start - near(box)) * (row === 'top' ? 1 : -1);
        const frames = {
          transform: `translateY(${shift / scale}px)`,
          ...(height < box.height && { maxHeight: `${height / scale}px` }),
        };
        this.shifts.push(widget.animate([frames, frames], { fill: 'forwards' }));
        Object.assign(box, { y: row === 'top' ? frame.top + start : frame.bottom - start - height, height });
      }
      placed.push({ widget, row, box });
    }
  }
}
