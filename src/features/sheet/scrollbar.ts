import type { Box, ExtensionContext } from '../../extend.js';

const NAMES = {
  x: { length: 'width', scroll: 'scrollLeft', client: 'clientWidth' },
  y: { length: 'height', scroll: 'scrollTop', client: 'clientHeight' },
} as const;
/** Browsers lay out nothing much longer than this, so a longer way is scaled down. */
const LONGEST = 8e6;

/** One of the browser's own scrollbars, kept in step with the view. It scrolls nothing but a spacer. */
export class Scrollbar {
  private readonly bar: HTMLElement;
  private readonly spacer: HTMLElement;
  /** The view's offset at the start of the bar, the pixels that one of the bar's stands for, and where the bar was last put. */
  private known = { start: 0, scale: 1, at: 0 };

  constructor(
    private readonly context: ExtensionContext,
    private readonly axis: 'x' | 'y',
  ) {
    this.bar = context.view.addLayer('frame');
    this.spacer = this.bar.appendChild(this.bar.ownerDocument.createElement('div'));
    // The keyboard has its own ways to move the view.
    Object.assign(this.bar, { className: `scrollbar ${axis}`, tabIndex: -1, ariaHidden: 'true', hidden: true });
    this.bar.addEventListener('mousedown', () => setTimeout(() => context.canvas.focus({ preventScroll: true })));
    this.bar.addEventListener('scroll', () => this.follow());
  }

  /** With no bounds, it is hidden. `margin` is in screen pixels. */
  draw(bounds: Box | undefined, margin: number): void {
    const { axis, bar } = this;
    const { length, scroll, client } = NAMES[axis];
    const { viewport, size } = this.context.view;
    const way = bounds ? bounds[length] * viewport.zoom + margin * 2 - size[length] : 0;
    bar.hidden = way < 1;
    if (bar.hidden) return;
    const [start, scale] = [margin - bounds![axis] * viewport.zoom, Math.max(way / LONGEST, 1)];
    this.spacer.style[length] = `${bar[client] + way / scale}px`;
    const wanted = (start - viewport[axis]) / scale;
    // A person may be scrolling it just now, and must not be pulled back by a fraction of a pixel.
    if (Math.abs(wanted - this.known.at) >= 1 || bar[scroll] === this.known.at) bar[scroll] = wanted;
    this.known = { start, scale, at: Math.abs(wanted - bar[scroll]) < 1 ? bar[scroll] : wanted };
  }

  private follow(): void {
    const { axis, known } = this;
    const at = this.bar[NAMES[axis].scroll];
    if (Math.abs(at - known.at) < 0.5) return;
    known.at = at;
    this.context.canvas.viewport = { [axis]: known.start - at * known.scale };
  }
}
