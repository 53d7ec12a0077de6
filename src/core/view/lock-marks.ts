import { html, render } from 'lit/html.js';
import type { Point } from '../geometry/box.js';
import type { SceneEdge, SceneItem, SceneNode } from '../scene/items.js';
import type { View } from './view.js';
import { readableScale } from './readable-scale.js';

/** Of a larger selection, only what has an element is marked, so that no frame goes through a whole diagram. */
const MOST_SELECTED = 200;
/** How far in from the corner of a card its mark is, in diagram units. */
const INSET = 3;
/** How far across a shape its mark is, to keep clear of a port on the right. */
const SHORT_OF_PORT = 0.85;
/** How far along an edge its mark is, since a label has the middle. */
const BESIDE_LABEL = 0.25;

type MarkStyle = Pick<CSSStyleDeclaration, 'transform' | 'zIndex'>;

// prettier-ignore
const MARK = html`<svg class="lock" part="lock" viewBox="0 0 18 18" aria-hidden="true"><rect x="5" y="8.25" width="8" height="5.5" rx="1.25"></rect><path d="M6.75 8.5V6.75a2.25 2.25 0 0 1 4.5 0V8.5"></path></svg>`;

/** Shows a padlock on each locked item. The marks lie beside the items' elements, and so no export has them. */
export class LockMarks {
  private readonly root: HTMLElement;
  /** The style that each mark has. A pan changes none, and writing them all again would slow it. */
  private styles: MarkStyle[] = [];

  constructor(private readonly view: View) {
    const { world } = view.layers;
    this.root = world.appendChild(world.ownerDocument.createElement('div'));
  }

  draw(): void {
    const items = this.lockedItems();
    if (items.length !== this.styles.length)
      render(
        items.map(() => MARK),
        this.root,
      );
    const styles = items.map((item) => this.styleFor(item));
    styles.forEach((style, index) => {
      const known = this.styles[index];
      if (style.transform !== known?.transform || style.zIndex !== known.zIndex)
        Object.assign((this.root.children[index] as SVGElement).style, style);
    });
    this.styles = styles;
  }

  private styleFor(item: SceneItem): MarkStyle {
    const { selection, camera } = this.view;
    const { x, y } = item.kind === 'node' ? spotOnNode(item) : this.spotOnEdge(item);
    const scale = selection.has(item.id) ? readableScale(camera.viewport.zoom) : 1;
    // What covers the item covers its mark. An edge's is on the layer of its labels.
    const layer = item.kind === 'edge' ? item.layer + 1 : item.layer;
    return { transform: `translate(${x}px, ${y}px) scale(${scale})`, zIndex: String(layer) };
  }

  private lockedItems(): SceneItem[] {
    const { virtualizer, scene, selection, host } = this.view;
    // Where nothing can be edited, a lock tells nothing.
    if (host.settings.readonly) return [];
    const items = new Set<SceneItem>();
    const note = (item: SceneItem | undefined): void => {
      if (item?.record.locked && !item.hidden) items.add(item);
    };
    for (const item of virtualizer.shown.keys()) note(item);
    if (selection.size <= MOST_SELECTED) for (const id of selection.all()) note(scene.get(id));
    return [...items];
  }

  private spotOnEdge(edge: SceneEdge): Point {
    const { scene } = this.view;
    const line = scene.routeOf(edge).path.flatten();
    const [from, to] = scene.router?.ownStretchOf(edge) ?? [0, line.length];
    return line.pointAt(from + (to - from) * BESIDE_LABEL);
  }
}

/** At the top right: on the outline, since a diamond or a circle does not reach the corner of its box. */
function spotOnNode(node: SceneNode): Point {
  const onOutline = node.outline?.path.flatten().nearest({ x: node.width * SHORT_OF_PORT, y: 0 });
  return node.toDiagram(onOutline ?? { x: node.width - INSET, y: INSET });
}
