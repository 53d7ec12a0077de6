import type { Size } from '../../core/geometry/box.js';
import type { Viewport } from '../../core/geometry/viewport.js';
import { clamp, type ExtensionContext } from '../../extend.js';
import { firstArea, firstScale, type Subject } from '../../image/page/first-sight.js';
import { stepTowards, type Overflow } from '../common/view.js';
import { MARGIN } from './subject.js';

/** Further out, a diagram with too many nodes to have an element for each may be painted instead. */
const LEAST_LARGE_SCALE = 0.65;
/** In milliseconds. */
const MOVE = 250;

/** Decides which part of the diagram the canvas shows, and keeps a reader from losing it. */
export class Framing {
  /** The page on show, once it has been measured. */
  subject: Subject | undefined;
  /** The pixels that the diagram has. The canvas learns its own size only with its next frame. */
  room: Size = { width: 0, height: 0 };

  constructor(private readonly context: ExtensionContext) {
    const fit = (): void => void context.canvas.fitView({ box: this.subject!.area, padding: 0, duration: MOVE });
    context.use({
      limitViewport: (viewport) => this.limit(viewport),
      // The usual padding would shrink a diagram that its frame was made for.
      commands: { fit: { overrides: () => !!this.subject, run: fit } },
    });
  }

  /** The scale of the first sight. */
  get scale(): number {
    const { canvas, scene } = this.context;
    const scale = this.subject ? firstScale(this.subject, this.room) : 1;
    return clamp(scale, scene.isSmall ? canvas.minZoom : LEAST_LARGE_SCALE, canvas.maxZoom);
  }

  /** The diagram's margin does not count as more to see. */
  get overflow(): Overflow {
    const { x, y, zoom } = this.context.view.viewport;
    const area = this.subject?.area;
    const isCut = (pixels: number): boolean => pixels > MARGIN * zoom + 1;
    return {
      top: !!area && isCut(-(area.y * zoom + y)),
      left: !!area && isCut(-(area.x * zoom + x)),
      right: !!area && isCut((area.x + area.width) * zoom + x - this.room.width),
      bottom: !!area && isCut((area.y + area.height) * zoom + y - this.room.height),
    };
  }

  showFirstSight(): void {
    const { subject, room, scale: zoom } = this;
    if (!subject) return;
    const { x, y } = firstArea(subject, room, zoom);
    this.context.view.jumpTo({ x: Math.round(-x * zoom), y: Math.round(-y * zoom), zoom });
  }

  /** Moves a step towards one side, and no further than the diagram goes. */
  showMore(side: keyof Overflow): void {
    const { subject, room, context } = this;
    if (!subject) return;
    const { area } = subject;
    const { x, y, zoom } = context.view.viewport;
    const step = stepTowards(side, room);
    const within = (wanted: number, at: number, from: number, length: number, shown: number): number =>
      Math.round(clamp(wanted, Math.min(from * zoom + at, 0), Math.max((from + length) * zoom + at - shown, 0)));
    const dx = within(step.x, x, area.x, area.width, room.width);
    const dy = within(step.y, y, area.y, area.height, room.height);
    void context.canvas.panBy(-dx, -dy, { duration: MOVE });
  }

  /** The diagram may be moved until its border is in the middle of the view. */
  private limit({ x, y, zoom }: Viewport): Viewport | undefined {
    const { room, subject } = this;
    if (!subject) return undefined;
    const { area } = subject;
    const along = (at: number, from: number, length: number, shown: number): number =>
      clamp(at, shown / 2 - (from + length) * zoom, shown / 2 - from * zoom);
    return { x: along(x, area.x, area.width, room.width), y: along(y, area.y, area.height, room.height), zoom };
  }
}
