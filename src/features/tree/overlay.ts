import { html, nothing, render, svg } from 'lit/html.js';
import type { Box } from '../../core/geometry/box.js';
import { faceOf, flowOf, middleOn, pointIn } from '../../core/geometry/flow.js';
import { Path } from '../../core/geometry/path.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import { wordsFor } from '../../core/view/words.js';
import type { TreeLayout } from './tree-layout.js';

/** Where what is being dragged would go. */
export interface Hint {
  parent: SceneNode | undefined;
  mark: Box;
  isRefused: boolean;
}

/** Draws the fold buttons, and the hint of a drag, in diagram coordinates. */
export class Overlay {
  hint: Hint | undefined;
  private readonly layer: HTMLElement;

  constructor(
    private readonly view: View,
    private readonly tree: TreeLayout,
    private readonly toggle: (id: string) => void,
  ) {
    const { world } = view.layers;
    this.layer = world.appendChild(world.ownerDocument.createElement('div'));
    this.layer.className = 'tree';
    this.layer.addEventListener('click', ({ target }) => {
      const id = (target as Element).closest<HTMLElement>('[data-node]')?.dataset.node;
      if (id !== undefined) this.toggle(id);
    });
  }

  draw(): void {
    const { view, tree, layer, hint } = this;
    const { settings } = tree;
    if (!settings) return void render(nothing, layer);
    const flow = flowOf(settings.direction);
    const parents = [...view.virtualizer.shown.keys()].filter(
      (item): item is SceneNode => item.kind === 'node' && !item.hidden && tree.forest.childrenOf(item.id).length > 0,
    );
    const button = (node: SceneNode): unknown => {
      const count = tree.isFolded(node.id) ? tree.forest.below(node.id).length : 0;
      const label = wordsFor(view.host, count ? 'unfold' : 'fold', { name: view.renderState.nameOf(node), count });
      // prettier-ignore
      return html`<button type="button" class="fold" part="fold" tabindex="-1" data-node=${node.id} aria-label=${label} aria-expanded=${!count}>${count || nothing}</button>`;
    };
    render(html`${parents.map(button)}<svg aria-hidden="true">${hint ? this.drawHint(hint) : nothing}</svg>`, layer);
    parents.forEach((node, index) => {
      const { x, y } = pointIn(flow, faceOf(node, flow, 1) + flow.sign * 3, middleOn(node, flow.across));
      Object.assign((layer.children[index] as HTMLElement).style, { left: `${x}px`, top: `${y}px` });
    });
  }

  private drawHint({ parent, mark, isRefused }: Hint): unknown {
    const flow = flowOf(this.tree.settings!.direction);
    const [from, to] = [faceOf(parent ?? mark, flow, parent ? 1 : -1), faceOf(mark, flow, -1)];
    const [start, end] = [middleOn(parent ?? mark, flow.across), middleOn(mark, flow.across)];
    const half = (from + to) / 2;
    const stem = [
      pointIn(flow, from, start),
      pointIn(flow, half, start),
      pointIn(flow, half, end),
      pointIn(flow, to, end),
    ];
    const isBar = Math.min(mark.width, mark.height) < 8;
    // prettier-ignore
    return svg`<g class="slot ${isRefused ? 'refused' : ''}" part="slot"><path d=${Path.through(stem, 10).toSvg()}></path><rect class=${
      isBar ? 'gap' : ''} x=${mark.x} y=${mark.y} width=${mark.width} height=${mark.height} rx=${isBar ? 2 : 10}></rect></g>`;
  }
}
