import { html, render } from 'lit/html.js';
import type { Layers } from '../../view/layers.js';

/** Builds the canvas's shadow DOM. It never changes shape afterwards: the view writes to it directly. */
export function createLayers(root: ShadowRoot): Layers {
  render(
    html`<div class="surface" part="surface" tabindex="0" role="group">
        <div class="ground" part="ground"></div>
        <div class="far"></div>
        <div class="world">
          <slot></slot>
          <svg class="connection" part="connection" data-state="none" aria-hidden="true">
            <path></path>
            <path></path>
          </svg>
        </div>
        <div class="reason" part="reason" role="status"></div>
        <div class="status" part="status" role="status"></div>
        <div class="grip"></div>
      </div>
      <div class="frame" part="frame"></div>`,
    root,
  );
  const find = <Found extends Element = HTMLElement>(name: string): Found => root.querySelector<Found>(`.${name}`)!;
  return {
    surface: find('surface'),
    ground: find('ground'),
    far: find('far'),
    world: find('world'),
    connection: find<SVGSVGElement>('connection'),
    reason: find('reason'),
    status: find('status'),
    grip: find('grip'),
  };
}
