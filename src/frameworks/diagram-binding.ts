import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { applyChanges, type Edit } from '../core/model/changes.js';
import { sameJson } from '../core/model/json.js';
import type { Diagram, DiagramInput } from '../core/model/records.js';

/** An app that has not handed a document back by the time of so many later ones never will. */
const MOST_UNECHOED = 50;

/** Keeps an app's document and a canvas in step, without copying the whole on each edit. */
export class DiagramBinding {
  private given: DiagramInput | undefined;
  private givenViewport: DiagramInput['viewport'];
  /** The document that the next edit applies to, unless only the canvas knows it. */
  private base: DiagramInput | undefined;
  /** What the app was told and has not handed back yet, oldest first. */
  private unechoed: Diagram[] = [];
  private isAssigning = false;

  constructor(
    private readonly canvas: FlowCanvas,
    signal: AbortSignal,
  ) {
    // A layout, a file or storage has changed the document, and no edit says how.
    const stop = canvas.graph.subscribe(({ cause }) => {
      if (cause === 'owner' && !this.isAssigning) this.base = undefined;
    });
    signal.addEventListener('abort', stop);
  }

  /** With `mayBeMutated`, the same object as last time is read again. */
  assign(diagram: DiagramInput | undefined, mayBeMutated: boolean): void {
    if (!diagram || (diagram === this.given && !mayBeMutated)) return;
    this.given = diagram;
    const index = this.unechoed.indexOf(diagram as Diagram);
    this.unechoed = index < 0 ? [] : this.unechoed.slice(index + 1);
    // A slow store hands back an earlier state. The canvas is past that.
    if (this.unechoed.length && !this.canvas.controlled) return;

    const isSameView = sameJson(this.givenViewport, diagram.viewport);
    this.givenViewport = diagram.viewport && { ...diagram.viewport };
    this.base = diagram;
    this.isAssigning = true;
    try {
      this.canvas.diagram = isSameView && diagram.viewport ? { ...diagram, viewport: undefined } : diagram;
    } finally {
      this.isAssigning = false;
    }
  }

  /** The document that follows from an edit. It shares the untouched records with the app's. */
  after({ changes }: Edit): Diagram {
    const { canvas, base } = this;
    const before = base ? ({ ...base, version: 1 } as Diagram) : this.wholeDiagram();
    const next = base || canvas.controlled ? applyChanges(before, changes) : before;
    this.unechoed = [...this.unechoed.slice(1 - MOST_UNECHOED), next];
    this.base = next;
    // Requests in one task build on each other. After that, one that the app has not granted is forgotten.
    if (canvas.controlled) queueMicrotask(() => this.unechoed.includes(next) && (this.base = this.given));
    return next;
  }

  /** Takes note of an edit that the app was not told of. */
  miss(): void {
    if (!this.canvas.controlled) this.base = undefined;
  }

  /** The view has a binding of its own, so the document keeps the app's. */
  private wholeDiagram(): Diagram {
    const { diagram } = this.canvas;
    delete diagram.viewport;
    return this.givenViewport ? { ...diagram, viewport: this.givenViewport } : diagram;
  }
}

/** Reads every field, so that a framework that tracks reads hears of a change made in place. */
export function readDeep(value: unknown, seen = new Set<unknown>()): void {
  if (typeof value !== 'object' || !value || seen.has(value)) return;
  seen.add(value);
  for (const each of Object.values(value)) readDeep(each, seen);
}
