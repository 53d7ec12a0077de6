import type { FlowCanvas } from '../elements/canvas/canvas.js';
import type { FlowError } from '../core/model/errors.js';
import { sameJson } from '../core/model/json.js';
import { reportFrom } from '../elements/lit/report.js';

/** Keeps an app's `scopePath` and a canvas's in step. A path waits for its nodes, which a framework may render later. */
export class ScopePathBinding {
  private given: readonly string[] | undefined;
  /** What the app last said, or was told. */
  private agreed: readonly string[] = [];
  private isWaiting = false;

  constructor(
    private readonly canvas: FlowCanvas,
    signal: AbortSignal,
    private readonly tell: (path: string[]) => void,
  ) {
    const onScope = ({ target }: Event): void => void (target === canvas && !this.isWaiting && this.follow());
    canvas.addEventListener('flow-scope', onScope, { signal });
    canvas.addEventListener('flow-render', () => this.isWaiting && this.enterOrGiveUp(), { signal });
  }

  assign(path: readonly string[] | undefined): void {
    if (path && !sameJson(this.given, path)) {
      this.given = JSON.parse(JSON.stringify(path)) as string[];
      this.isWaiting ||= !sameJson(this.agreed, this.given);
      this.agreed = this.given;
    }
    // If that fails, the frame that this asks for has the last try.
    if (this.isWaiting && this.enter()) void this.canvas.settled;
  }

  /** Returns why it cannot. */
  private enter(): FlowError | undefined {
    try {
      this.canvas.scopePath = this.agreed;
    } catch (error) {
      if ((error as Partial<FlowError>).code === 'unknown-scope') return error as FlowError;
      throw error;
    }
    this.isWaiting = false;
    return undefined;
  }

  private enterOrGiveUp(): void {
    const error = this.enter();
    // An empty canvas is yet to get its document.
    if (!error || !this.canvas.graph.nodes.length) return;
    this.isWaiting = false;
    reportFrom(this.canvas, { code: error.code, message: `<flow-canvas>: ${error.message}` });
    this.follow();
  }

  private follow(): void {
    const { scopePath } = this.canvas;
    if (!sameJson(scopePath, this.agreed)) this.tell([...(this.agreed = scopePath)]);
  }
}
