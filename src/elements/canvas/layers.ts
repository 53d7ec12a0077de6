import { html, render } from 'lit/html.js';
import type { Layers } from '../../core/view/layers.js';

/** Builds the canvas's shadow DOM. It never changes shape afterwards: the view writes to it directly. */
export function createLayers(root: ShadowRoot): Layers {
  render(
    html`<div class="surface" part="surface" tabindex="0" role="application">
        <slot name="ground"><div class="ground" part="ground"></div></slot>
        <div class="far"></div>
        <div class="world"><slot></slot></div>
        <div class="status" part="status" role="status"></div>
        <div class="missing" part="missing" role="status"></div>
        <div class="grip"></div>
      </div>
      <div class="frame" part="frame"></div>
      <slot name="overlay"></slot>`,
    root,
  );
  const find = (name: string): HTMLElement => root.querySelector(`.${name}`)!;
  return {
    surface: find('surface'),
    ground: find('ground'),
    far: find('far'),
    world: find('world'),
    status: find('status'),
    missing: find('missing'),
    grip: find('grip'),
  };
}
