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
  /* A subgraph's own content is for its outside. No selector reaches bare text, and nodes and edges set their own colour. */
  :host(:state(entered)) slot {
    color: transparent;
  }
  :host(:state(entered)) ::slotted(:not(flow-node, flow-edge, flow-pin)),
  :host(:state(passing)) :not(.body, slot),
  :host(:state(passing)) ::slotted(flow-port),
  ::slotted(:is(flow-node, flow-edge):not(:state(shown), :state(passing))) {
    display: none !important;
  }
`;

/**
 * The elements that are not drawn, but hold some that are: a page's or a subgraph's, above all. They only let those show, and have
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
    // These have some of their nodes in other elements, which must show as well.
    const wrapping = new Set<NodeElement>();
    for (const item of bindings.markupCount ? wanted : []) {
      for (let held = bindings.elementOf(item.id); held?.container; held = held.container) {
        if (scene.nodes.has(bindings.idOf(held.container)!)) continue;
        this.elements.add(held.container);
        if (held.parentNode !== held.container) wrapping.add(held.container);
      }
    }
    for (const element of before) {
      if (this.elements.has(element)) continue;
      element.setPassing(false);
      element.setState('entered', false);
    }
    for (const element of this.elements) {
      element.setState('entered', element.fields.nested === true && !wrapping.has(element));
      element.setPassing(true);
      addSheet(element, styles, 'passing');
    }
  }
}
