import { nothing, render } from 'lit/html.js';
import type { View } from './view.js';

/** SVG over the diagram, in its coordinates. In there, `--flow-pixel` is the length of a screen pixel. */
export class SvgLayer {
  private element: SVGSVGElement | undefined;
  private stopScaling: (() => void) | undefined;

  constructor(private readonly view: View) {}

  /** `content` is anything that Lit renders. With none, the layer leaves the page. */
  show(content: unknown): void {
    if (!content) return this.remove();
    render(content, this.element ?? this.add());
  }

  private add(): SVGSVGElement {
    const { layers, camera, host } = this.view;
    const element = (this.element = layers.world.ownerDocument.createElementNS('http://www.w3.org/2000/svg', 'svg'));
    const scale = (): void => element.style.setProperty('--flow-pixel', `${1 / camera.viewport.zoom}px`);
    element.classList.add('svg-layer');
    element.ariaHidden = 'true';
    scale();
    host.element.addEventListener('flow-viewport-move', scale);
    this.stopScaling = () => host.element.removeEventListener('flow-viewport-move', scale);
    return layers.world.appendChild(element);
  }

  private remove(): void {
    if (!this.element) return;
    render(nothing, this.element);
    this.element.remove();
    this.stopScaling!();
    this.element = undefined;
  }
}
