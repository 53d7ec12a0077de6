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

/** Has `steps`, a list or a `<flow-walkthrough>`, lead through an embed's diagram. So do all others that name the embed. */
export function startWalkthrough(embed: HTMLElement, view: EmbedView, steps: HTMLElement): void {
  const first = steps.closest('flow-walkthrough') ?? wrap(steps);
  const others = [...embed.ownerDocument.querySelectorAll('flow-walkthrough')].filter(
    (each) => each !== first && !!embed.id && each.for === embed.id,
  );
  const all = [first, ...others];
  for (const each of all) each.joinEmbed(embed, view);
  embed.addEventListener('keydown', (event) => {
    // A canvas has its own use for the arrow keys, and so have its widgets.
    const path = event.composedPath() as Partial<Element>[];
    if (!path.some(({ localName }) => localName === 'flow-canvas')) all.find((each) => each.isLeading)?.takeKey(event);
  });
}
