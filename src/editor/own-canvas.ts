import { ContextProvider } from '@lit/context';
import type { ReactiveController, ReactiveElement } from 'lit';
import { canvasContext, type FlowCanvas } from '../index.js';

/** These join a canvas only by being in it. */
const CONTENT = /^flow-(node|edge|port|tree|packets)/;

/** A plain drag selects. */
export const PAN_ON = 'middle space';
/** Of a canvas that the editor makes. The page's own keeps those that it has. */
const OPTIONS = { fit: true, guides: true, splice: true, nodeTools: 'resize', rules: 'no-duplicates', panOn: PAN_ON };

export interface OwnCanvasHooks {
  /** Called once, before a canvas that was made joins the page. */
  prepare(canvas: FlowCanvas): void;
  /** Called each time that the host is connected and has its children. `signal` aborts when it is disconnected. */
  start(canvas: FlowCanvas, signal: AbortSignal): void;
}

/** Finds or makes the editor's `<flow-canvas>` child, moves the other children into it, and provides it to widgets. */
export class OwnCanvasController implements ReactiveController {
  private own: FlowCanvas | undefined;
  private connection: AbortController | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly hooks: OwnCanvasHooks,
  ) {
    // This listener comes before the provider's, so that the canvas is not made until somebody asks for it.
    host.addEventListener('context-request', (event) => {
      if (event.context !== canvasContext) return;
      const asker = event.contextTarget ?? event.composedPath()[0];
      if (CONTENT.test(asker.localName)) event.stopImmediatePropagation();
      else provider.setValue(this.canvas);
    });
    const provider = new ContextProvider(host, { context: canvasContext });
    host.addController(this);
  }

  /** The canvas, if it has been found or made yet. */
  get existing(): FlowCanvas | undefined {
    return this.own;
  }

  get canvas(): FlowCanvas {
    if (this.own) return this.own;
    const { host } = this;
    const given = host.querySelector<FlowCanvas>(':scope > flow-canvas');
    const canvas = (this.own = given ?? host.ownerDocument.createElement('flow-canvas'));
    if (!given) Object.assign(canvas, OPTIONS);
    customElements.upgrade(canvas);
    this.hooks.prepare(canvas);
    this.gather();
    if (!given) host.append(canvas);
    return canvas;
  }

  /** The host calls this once it is connected and has its styles, since `start` may measure it. */
  connect(): void {
    const { ownerDocument, firstElementChild } = this.host;
    const { signal } = (this.connection = new AbortController());
    const start = (): void => void (signal.aborted || this.start(signal));
    // While the page is being parsed, the children are yet to come.
    if (ownerDocument.readyState === 'loading') ownerDocument.addEventListener('DOMContentLoaded', start, { signal });
    // Angular, for one, adds them after their parent.
    else if (!firstElementChild) queueMicrotask(start);
    else start();
  }

  hostDisconnected(): void {
    this.connection?.abort();
  }

  private start(signal: AbortSignal): void {
    const children = new MutationObserver(() => this.gather());
    this.hooks.start(this.canvas, signal);
    children.observe(this.host, { childList: true });
    signal.addEventListener('abort', () => children.disconnect());
  }

  private gather(): void {
    for (const child of [...this.host.children])
      if (!child.slot && !child.matches('flow-canvas')) this.own!.append(child);
  }
}
