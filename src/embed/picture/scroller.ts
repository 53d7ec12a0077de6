import { centerOf, type Point } from '../../core/geometry/box.js';
import type { Overflow } from '../common/view.js';
import type { Picture } from './picture.js';

/** How a picture is shown: its scale, and the point of the diagram that is in the middle. */
export interface Sight extends Point {
  scale: number;
}

const GLIDE_MS = 350;
/** In pixels. A press that moves less is a click. */
const DRAG_DISTANCE = 4;

/** Shows a part of a picture. The browser does the scrolling, so swipes and keys work as on any page. */
export class Scroller {
  private gliding = 0;

  constructor(
    readonly element: HTMLElement,
    private readonly pictureOf: () => Picture,
  ) {
    this.followMouse();
  }

  get sight(): Sight {
    const { element } = this;
    const picture = this.pictureOf();
    const { x, y } = picture.toDiagram(centerOf(element.getBoundingClientRect()));
    return { x, y, scale: picture.scale };
  }

  get overflow(): Overflow {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = this.element;
    return {
      top: scrollTop > 1,
      right: scrollWidth - clientWidth - scrollLeft > 1,
      bottom: scrollHeight - clientHeight - scrollTop > 1,
      left: scrollLeft > 1,
    };
  }

  jumpTo({ x, y, scale }: Sight): void {
    const { element } = this;
    const { svg, area } = this.pictureOf();
    element.ownerDocument.defaultView!.cancelAnimationFrame(this.gliding);
    // Rounding down would take the text just under the size that the scale is for.
    svg.style.width = `${Math.ceil(area.width * scale)}px`;
    svg.style.height = `${Math.ceil(area.height * scale)}px`;
    const now = this.sight;
    element.scrollBy((x - now.x) * scale, (y - now.y) * scale);
  }

  glideTo(end: Sight): void {
    const view = this.element.ownerDocument.defaultView!;
    if (view.matchMedia('(prefers-reduced-motion: reduce)').matches) return this.jumpTo(end);
    const [start, began] = [this.sight, view.performance.now()];
    const step = (): void => {
      const done = Math.min((view.performance.now() - began) / GLIDE_MS, 1);
      const between = (key: keyof Sight): number => end[key] + (start[key] - end[key]) * (1 - done) ** 3;
      this.jumpTo({ x: between('x'), y: between('y'), scale: between('scale') });
      if (done < 1) this.gliding = view.requestAnimationFrame(step);
    };
    step();
  }

  /** A mouse has no swipe, so it drags. */
  private followMouse(): void {
    const { element } = this;
    let grip: (Point & { left: number; top: number }) | undefined;
    element.addEventListener('pointerdown', ({ pointerType, button, x, y }) => {
      const canDrag = pointerType === 'mouse' && !button && element.classList.contains('has-more');
      grip = canDrag ? { x, y, left: element.scrollLeft, top: element.scrollTop } : undefined;
    });
    element.addEventListener('pointermove', ({ buttons, pointerId, x, y }) => {
      if (!buttons) grip = undefined;
      if (!grip || (!element.hasPointerCapture(pointerId) && Math.hypot(x - grip.x, y - grip.y) < DRAG_DISTANCE))
        return;
      // With the pointer captured, the click that ends the drag follows no link.
      element.setPointerCapture(pointerId);
      element.scrollTo(grip.left + grip.x - x, grip.top + grip.y - y);
    });
    element.addEventListener('dragstart', (event) => grip && event.preventDefault());
  }
}
