import { html, nothing, render, svg } from 'lit/html.js';
import type { Box, Point } from '../../geometry/box.js';
import type { Path } from '../../geometry/path.js';
import type { View } from '../../view/view.js';
import type { Handle } from './handles.js';

/** All that the tools show, in diagram coordinates. */
export interface ToolPicture {
  handles?: readonly Handle[];
  button?: Point;
  boundary?: Box;
  /** The line that a dragged node would be put into. */
  splice?: Path;
}

/** Shows the tools above the diagram. Handles keep their size on the screen at any zoom. */
export class ToolLayer {
  private readonly root: HTMLElement;
  private handles: readonly Handle[] = [];

  constructor(
    private readonly view: View,
    private readonly onRemove: () => void,
  ) {
    const { world } = view.layers;
    this.root = world.appendChild(world.ownerDocument.createElement('div'));
    this.root.className = 'tools';
  }

  /** The handle that one of these elements is. */
  handleAmong(elements: readonly Element[]): Handle | undefined {
    return this.handles[[...this.root.querySelectorAll('.handle')].findIndex((each) => elements.includes(each))];
  }

  show({ handles = [], button, boundary, splice }: ToolPicture): void {
    const { camera, host } = this.view;
    const scale = 1 / camera.viewport.zoom;
    const label = host.settings.messages['remove-edge'];
    const box =
      boundary &&
      svg`<rect part="boundary" x=${boundary.x} y=${boundary.y} width=${boundary.width} height=${boundary.height} rx=${6 * scale} stroke-dasharray=${4 * scale}></rect>`;
    const line = splice && svg`<path part="splice" d=${splice.toSvg()} stroke-width=${8 * scale}></path>`;
    // prettier-ignore
    render([
      box || line ? html`<svg aria-hidden="true" stroke-width=${scale}>${box}${line}</svg>` : nothing,
      handles.map(({ kind, axis = '' }) => html`<div class="handle ${kind} ${axis}" part="handle ${kind}"></div>`),
      button ? html`<button type="button" part="remove" aria-label=${label} title=${label} @click=${this.onRemove}></button>` : nothing,
    ], this.root);
    this.handles = handles;
    this.root.querySelectorAll<HTMLElement>('.handle, button').forEach(({ style }, index) => {
      const { x, y } = handles[index] ?? button!;
      style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
    });
  }
}
