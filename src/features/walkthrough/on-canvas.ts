import type { FlowCanvas } from '../../extend.js';
import { dock } from './dock.js';
import { Spotlight } from './spotlight.js';
import type { Stage } from './stage.js';

interface Walkthrough extends HTMLElement {
  lead(stage: Stage): void;
  requestUpdate(): void;
}

/** Has a walkthrough lead through a canvas, and follow its document, until `signal` aborts. */
export async function joinCanvas(walkthrough: Walkthrough, canvas: FlowCanvas, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  dock(walkthrough, canvas, signal);
  // Until then, its nodes may be on their way or have no places.
  await canvas.settled;
  if (signal.aborted) return;
  const stage = Spotlight.of(canvas);
  let isEmpty = !canvas.graph.nodes.length;
  const follow = (): void => {
    const wasEmpty = isEmpty;
    isEmpty = !canvas.graph.nodes.length;
    if (wasEmpty && !isEmpty) walkthrough.lead(stage);
    else walkthrough.requestUpdate();
  };
  signal.addEventListener('abort', canvas.graph.subscribe(follow));
  canvas.addEventListener('flow-ready', ({ target }) => target === canvas && walkthrough.lead(stage), { signal });
  walkthrough.lead(stage);
}
