import { centerOf, type Box } from '../geometry/box.js';
import { sameJson } from '../model/json.js';
import type { SceneNode } from '../scene/items.js';
import type { View } from './view.js';

/** Measures the elements in nodes that edges name by a `selector`. A node that is culled keeps what was last found. */
export class InnerBoxes {
  private readonly boxes = new Map<SceneNode, Map<string, Box | undefined>>();

  constructor(private readonly view: View) {
    view.afterPass.push(() => this.measure());
  }

  /** From the node's top left. Throws for a selector that is not one. */
  of(node: SceneNode, selector: string): Box | undefined {
    const known = this.boxes.get(node) ?? new Map<string, Box | undefined>();
    if (!known.has(selector)) {
      this.view.layers.grip.matches(selector);
      this.boxes.set(node, known.set(selector, undefined));
    }
    return known.get(selector);
  }

  private measure(): boolean {
    const { bindings, camera, scene } = this.view;
    let hasNews = false;
    for (const [node, known] of camera.isMoving ? [] : this.boxes) {
      if (node.removed) this.boxes.delete(node);
      const element = bindings.elementOf(node.id);
      for (const [selector, before] of element?.checkVisibility() ? known : []) {
        const inner = element!.querySelector(selector);
        let box: Box | undefined;
        if (inner?.getClientRects().length) {
          const client = inner.getBoundingClientRect();
          const { x, y } = node.toLocal(camera.clientToDiagram(centerOf(client)));
          const {
            offsetWidth: width = client.width / camera.viewport.zoom,
            offsetHeight: height = client.height / camera.viewport.zoom,
          } = inner as Partial<HTMLElement>;
          const round = (value: number): number => Math.round(value * 4) / 4;
          box = { x: round(x - width / 2), y: round(y - height / 2), width: round(width), height: round(height) };
        }
        if (sameJson(before, box)) continue;
        known.set(selector, box);
        scene.invalidate(node);
        hasNews = true;
      }
    }
    return hasNews;
  }
}
