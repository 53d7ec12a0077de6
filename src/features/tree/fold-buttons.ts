import { html, nothing, render } from 'lit/html.js';
import { extentInFlow, flowOf, middleOn, pointInFlow, type DrawnNode } from '../../extend.js';
import type { Tree } from './edits.js';

/** Gives the function that draws a button under each parent in view. */
export function foldButtons({ context: { view, message }, layout, edits }: Tree): () => void {
  const layer = view.addLayer('diagram');
  layer.addEventListener('click', ({ target }) => {
    const id = (target as Element).closest<HTMLElement>('[data-node]')?.dataset.node;
    if (id !== undefined) edits.toggleFold(id);
  });
  const button = (node: DrawnNode): unknown => {
    const count = layout.isFolded(node.id) ? layout.forest.below(node.id).length : 0;
    const label = message(count ? 'unfold' : 'fold', { name: view.nameOf(node), count });
    // prettier-ignore
    return html`<button type="button" class="fold" part="fold" tabindex="-1" data-node=${node.id} aria-label=${label} aria-expanded=${!count}>${count || nothing}</button>`;
  };
  return () => {
    const flow = flowOf(layout.settings.direction);
    const parents = [...view.shown].filter(
      (item): item is DrawnNode => item.kind === 'node' && !item.hidden && layout.forest.childrenOf(item.id).length > 0,
    );
    render(parents.map(button), layer);
    parents.forEach((node, index) => {
      const { x, y } = pointInFlow(flow, extentInFlow(node, flow, 1) + flow.sign * 3, middleOn(node, flow.across));
      Object.assign((layer.children[index] as HTMLElement).style, { left: `${x}px`, top: `${y}px` });
    });
  };
}
