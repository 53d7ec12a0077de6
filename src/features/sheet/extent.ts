import { clamp, messageOf, unionOf, type Box, type ExtensionContext, type Sheet, type Viewport } from '../../extend.js';
import { DEFAULT_MARGIN, readPanBounds, readSheet } from './options.js';

/** Knows how far the sheet reaches, and keeps the view within its bounds. */
export class Extent {
  private content: { revision: number; scope: string | undefined; box: Box | undefined } | undefined;
  private readonly reported = new Set<string>();

  constructor(private readonly context: ExtensionContext) {}

  get page(): Sheet | undefined {
    return this.read('sheet', this.context.canvas.sheet, readSheet);
  }

  /** How far past the bounds the view may go, in screen pixels. */
  get margin(): number {
    return this.page?.margin ?? DEFAULT_MARGIN;
  }

  /** All of the sheet's pages. */
  get sheet(): Box | undefined {
    const { page } = this;
    if (!page) return undefined;
    const first = { x: 0, y: 0, width: page.width, height: page.height };
    const content = page.grow && this.contentBox;
    if (!content) return first;
    const all = unionOf([first, content])!;
    const [x, y] = [Math.floor(all.x / page.width) * page.width, Math.floor(all.y / page.height) * page.height];
    return {
      x,
      y,
      width: Math.ceil((all.x + all.width) / page.width) * page.width - x,
      height: Math.ceil((all.y + all.height) / page.height) * page.height - y,
    };
  }

  get bounds(): Box | undefined {
    const { panBounds, scrollbars } = this.context.canvas;
    const given = this.read('pan-bounds', panBounds, readPanBounds);
    if (typeof given === 'object') return given;
    const { sheet } = this;
    // A node that lies off the sheet must still be within reach.
    const content = (given ?? sheet ?? scrollbars) ? this.contentBox : undefined;
    return sheet && !given ? unionOf([sheet, content ?? sheet]) : content;
  }

  /** For when a node's size may have changed with no edit. Only in a small diagram is that worth a look. */
  forget(): void {
    if (this.context.scene.isSmall && !this.context.input.isHolding) this.content = undefined;
  }

  /** Bounds that are smaller than the view may lie anywhere in it. */
  limit(viewport: Viewport): Viewport {
    const { bounds, margin } = this;
    const { size } = this.context.view;
    if (!bounds || !size.width || !size.height) return viewport;
    const along = (axis: 'x' | 'y', length: 'width' | 'height'): number => {
      const ends = [
        margin - bounds[axis] * viewport.zoom,
        size[length] - margin - (bounds[axis] + bounds[length]) * viewport.zoom,
      ];
      return clamp(viewport[axis], Math.min(...ends), Math.max(...ends));
    };
    return { x: along('x', 'width'), y: along('y', 'height'), zoom: viewport.zoom };
  }

  private get contentBox(): Box | undefined {
    const { canvas, graph, doc } = this.context;
    const [{ revision }, { scope }] = [doc, canvas];
    try {
      if (this.content?.revision !== revision || this.content.scope !== scope)
        this.content = { revision, scope, box: graph.boundsOf() };
    } catch {
      // Inside a batch there are no places to ask for. The view is limited again when it is drawn.
    }
    return this.content?.box;
  }

  private read<Value>(name: string, given: unknown, reader: (given: unknown) => Value): Value | undefined {
    try {
      return given === undefined ? undefined : reader(given);
    } catch (error) {
      const message = `<flow-canvas>: in ${name}, ${messageOf(error)}.`;
      if (!this.reported.has(message)) this.context.report({ code: 'invalid-option', message });
      this.reported.add(message);
      return undefined;
    }
  }
}
