import { html, render } from 'lit/html.js';
import type { SceneItem } from '../scene/items.js';
import type { View } from '../view/view.js';
import type { Extensions } from './extensions.js';
import type { Handle } from './gesture.js';
import { guardedGesture } from './guarded-gesture.js';

/** Shows the handles that extensions give the selected item. They keep their size on the screen at any zoom. */
export class HandleLayer {
  private readonly root: HTMLElement;
  private shown: readonly Handle[] = [];

  constructor(
    private readonly view: View,
    private readonly extensions: Extensions,
  ) {
    const { world } = view.layers;
    this.root = world.appendChild(world.ownerDocument.createElement('div'));
    this.root.className = 'handles';
    view.afterPass.push(() => (this.draw(), false));
  }

  /** The handle that one of these elements is. */
  among(elements: readonly Element[]): Handle | undefined {
    return this.shown[[...this.root.children].findIndex((each) => elements.includes(each))];
  }

  of(item: SceneItem): Handle[] {
    const { extensions } = this;
    return extensions.having('handles').flatMap((owner) =>
      (extensions.ask(owner, 'handles', item) ?? []).map((handle) => ({
        ...handle,
        start: (pointer) => guardedGesture(extensions, owner, () => handle.start(pointer)),
      })),
    );
  }

  private draw(): void {
    const { selection, scene, camera } = this.view;
    const item = selection.size === 1 ? scene.get(selection.all()[0]!) : undefined;
    const handles = item && !item.hidden ? this.of(item) : [];
    if (!handles.length && !this.shown.length) return;
    this.shown = handles;
    render(
      handles.map(
        ({ kind, variant = '' }) => html`<div class="handle ${kind} ${variant}" part="handle ${kind}"></div>`,
      ),
      this.root,
    );
    handles.forEach(({ x, y, angle = 0, cursor = '' }, index) => {
      const transform = `translate(${x}px, ${y}px) scale(${1 / camera.viewport.zoom}) rotate(${angle}deg)`;
      Object.assign((this.root.children[index] as HTMLElement).style, { transform, cursor });
    });
  }
}
