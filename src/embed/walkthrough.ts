import '../features/walkthrough/element.js';
import type { FlowWalkthrough } from '../features/walkthrough/element.js';
import type { EmbedView } from './common/view.js';

function wrap(list: HTMLElement): FlowWalkthrough {
  const walkthrough = list.ownerDocument.createElement('flow-walkthrough');
  if (list.slot) walkthrough.slot = list.slot;
  list.removeAttribute('slot');
  list.replaceWith(walkthrough);
  walkthrough.append(list);
  return walkthrough;
}

/**
 * Has `steps`, a list or a `<flow-walkthrough>`, lead through an embed's diagram. Given a view that is yet to come, the
 * captions take their room and follow the address meanwhile.
 */
export function startWalkthrough(embed: HTMLElement, view: EmbedView | Promise<EmbedView>, steps: HTMLElement): void {
  const walkthrough = steps.closest('flow-walkthrough') ?? wrap(steps);
  walkthrough.embed = embed;
  embed.addEventListener('keydown', (event) => {
    // A canvas has its own use for the arrow keys, and so have its widgets.
    const path = event.composedPath() as Partial<Element>[];
    if (!path.some(({ localName }) => localName === 'flow-canvas')) walkthrough.takeKey(event);
  });
  // The frame says why a diagram did not come.
  Promise.resolve(view).then(
    (shown) => walkthrough.lead(shown),
    () => {},
  );
}
