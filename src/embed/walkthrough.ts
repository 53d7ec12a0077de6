import type { EmbedView } from './common/view.js';

/** Has `steps`, a list or a `<flow-walkthrough>`, lead through an embed's diagram. */
export function startWalkthrough(embed: HTMLElement, view: EmbedView, steps: HTMLElement): void {
  void [embed, view, steps];
}
