import { html, render } from 'lit/html.js';
import { clamp, type Point } from '../geometry/box.js';
import type { Route } from '../scene/items.js';
import { arrowheadsOf } from '../scene/routes.js';
import type { Camera } from './camera.js';
import type { Layers } from './layers.js';

/** How long a refusal stays readable after the drop. */
const LINGER_MS = 2000;
/** A long one stays longer, at a slow reading pace. */
const MS_PER_CHARACTER = 60;
/** The room that a reason needs above the pointer, in screen pixels. */
const REASON_HEIGHT = 56;

export type ConnectionState = 'loose' | 'valid' | 'invalid';

/** What shows while an edge is being drawn: the line, and the reason for a refusal. */
export class ConnectionPreview {
  private readonly connection: SVGElement;
  private readonly reason: HTMLElement;
  private linger?: ReturnType<typeof setTimeout> | undefined;

  constructor(
    { world, status }: Layers,
    private readonly camera: Camera,
  ) {
    const made = world.ownerDocument.createDocumentFragment();
    render(
      html`<svg class="connection" part="connection" data-state="none" aria-hidden="true">
          <path></path>
          <path></path>
        </svg>
        <div class="reason" part="reason" role="status"></div>`,
      made,
    );
    world.append((this.connection = made.querySelector('svg')!));
    status.before((this.reason = made.querySelector('div')!));
  }

  showConnection(route: Route | undefined, state: ConnectionState = 'loose', color = ''): void {
    const { connection } = this;
    const [line, marker] = connection.children;
    // Far out the line would be too thin to see.
    const width = Math.max(1.75, 1.25 / this.camera.viewport.zoom);
    const markers = route ? arrowheadsOf({ width }, route) : [];
    line!.setAttribute('d', route?.path.toSvg() ?? '');
    marker!.setAttribute('d', markers.map((path) => path.toSvg()).join(''));
    connection.setAttribute('stroke-width', String(width));
    connection.style.color = state === 'invalid' ? '' : color;
    connection.setAttribute('data-state', route ? state : 'none');
  }

  /** `at` is a screen point. */
  showReason(message: string, at: Point): void {
    const { reason } = this;
    const { width, height } = this.camera.size;
    clearTimeout(this.linger);
    if (reason.textContent !== message) reason.textContent = message;
    // Shifting by the same fraction of its own width keeps it inside the canvas, without measuring it.
    const across = clamp(at.x / width, 0, 1);
    const y = clamp(at.y, 0, height);
    const isBelow = y < REASON_HEIGHT;
    reason.style.transform = `translate(${across * width}px, ${y + (isBelow ? 24 : -18)}px) translate(${-across * 100}%, ${isBelow ? 0 : -100}%)`;
  }

  hideReason(lingers = false): void {
    const hide = (): void => void (this.reason.textContent = '');
    clearTimeout(this.linger);
    const time = Math.max(LINGER_MS, this.reason.textContent.length * MS_PER_CHARACTER);
    if (lingers) this.linger = setTimeout(hide, time);
    else hide();
  }
}
