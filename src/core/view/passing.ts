import type { SceneItem } from '../scene/items.js';
import type { Scene } from '../scene/scene.js';
import { addSheet } from './added-sheets.js';
import type { Bindings } from './bindings.js';
import type { NodeElement } from './host.js';
import { css } from './style-sheets.js';

/** With no box of its own, what is in it stacks with the nodes beside it. */
const styles = css`
  :host(:state(passing):not(:state(shown))),
  :host(:state(passing)) .body {
    display: contents !important;
  }
  :host(:state(passing)) :not(.body, slot),
  :host(:state(passing)) ::slotted(flow-port),
  ::slotted(:is(flow-node, flow-edge):not(:state(shown), :state(passing))) {
    display: none !important;
  }
`;

/**
 * The elements that are not drawn, but hold some that are: a page's, above all. They only let those show, and have
 * the state `passing`.
 */
export class Passing {
  private elements = new Set<NodeElement>();

  constructor(
    private readonly scene: Scene,
    private readonly bindings: Bindings,
  ) {}

  update(wanted: Iterable<SceneItem>): void {
    const { scene, bindings } = this;
    const before = this.elements;
    this.elements = new Set();
    for (const item of bindings.markupCount ? wanted : [])
      for (let holder = bindings.elementOf(item.id)?.container; holder; holder = holder.container)
        if (!scene.nodes.has(bindings.idOf(holder)!)) this.elements.add(holder);
    for (const element of before) if (!this.elements.has(element)) element.setPassing(false);
    for (const element of this.elements) {
      element.setPassing(true);
      addSheet(element, styles, 'passing');
    }
  }
}
