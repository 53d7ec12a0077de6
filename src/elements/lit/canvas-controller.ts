import { ContextConsumer, type ContextType } from '@lit/context';
import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { canvasContext } from '../canvas/contexts.js';
import { orphans } from '../contexts.js';

type Canvas = ContextType<typeof canvasContext>;

/**
 * Finds the canvas of a Lit element: the one around it, or the canvas or the editor whose id `idOf` gives. That may be
 * defined, slotted or added later. `start` is called with it, and its `signal` aborts when the element loses it.
 */
export class CanvasController implements ReactiveController {
  private readonly consumer: ContextConsumer<typeof canvasContext, ReactiveControllerHost & HTMLElement>;
  private around: Canvas | undefined;
  private found: Canvas | undefined;
  /** Lasts for as long as it has one canvas, or waits for one. */
  private current: AbortController | undefined;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly start?: (canvas: Canvas, signal: AbortSignal) => void,
    private readonly idOf?: () => string | undefined,
  ) {
    const callback = (canvas: Canvas): void => {
      this.around = canvas;
      this.look();
    };
    this.consumer = new ContextConsumer(host, { context: canvasContext, subscribe: true, callback });
    host.addController(this);
  }

  /** The element's canvas, while it is connected and has one. */
  get canvas(): Canvas | undefined {
    return this.found;
  }

  /** Aborts the signal and starts again, as after a change of an option that `start` or `idOf` reads. */
  restart(): void {
    if (!this.current) return;
    this.stop();
    this.look();
  }

  hostConnected(): void {
    this.look();
  }

  hostDisconnected(): void {
    this.stop();
    this.around = undefined;
  }

  private look(): void {
    const { host } = this;
    if (!host.isConnected) return;
    const id = this.idOf?.();
    const canvas = id ? canvasNamed(host, id) : this.around;
    if (this.current && canvas === this.found) return;
    this.stop();
    const { signal } = (this.current = new AbortController());
    this.found = canvas;
    host.requestUpdate();
    if (canvas) this.start?.(canvas, signal);
    else this.wait(signal);
  }

  private stop(): void {
    this.current?.abort();
    this.current = this.found = undefined;
  }

  private wait(signal: AbortSignal): void {
    const join = (): void => {
      if (signal.aborted) return;
      this.consumer.hostConnected();
      this.look();
    };
    const orphan = { join };
    const observer = new MutationObserver(join);
    orphans.add(orphan);
    observer.observe(this.host.getRootNode(), { childList: true, subtree: true, attributeFilter: ['id'] });
    // The canvas may come from another copy of the kit, which does not know of these orphans.
    for (const tag of ['flow-canvas', 'flow-editor']) void customElements.whenDefined(tag).then(join);
    signal.addEventListener('abort', () => {
      orphans.delete(orphan);
      observer.disconnect();
    });
  }
}

function canvasNamed(from: Element, id: string): Canvas | undefined {
  const named = (from.getRootNode() as Document).getElementById(id) as Partial<Canvas & { canvas: Canvas }> | null;
  return named?.canvas ?? (named?.graph ? (named as Canvas) : undefined);
}
