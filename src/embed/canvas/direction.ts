import {
  isNeverDrawn,
  isPlaced,
  layoutHintOf,
  type Diagram,
  type ExtensionContext,
  type LayOutOptions,
} from '../../extend.js';
import type { Direction } from '../../core/geometry/sides.js';
import { readableWidth, type Subject } from '../../image/page/first-sight.js';
import { isSideways, turnedDown } from '../../image/page/turn.js';
import type { EmbedSettings } from '../common/settings.js';

/** The other algorithms have no direction. */
const DIRECTED = ['flow', 'layered', 'dagre', 'tree'];

/** Chooses the way that a diagram with no positions runs: as its author says, or down where it is too wide. */
export class LayoutDirection {
  /** What the canvas began with, if its diagram may be turned. */
  private own: { diagram: Diagram; layout: LayOutOptions; direction: Direction } | undefined;
  private isTurned = false;
  /** The pixels that it needs as it is and turned, once that is known. */
  private readonly widths: { own?: number; turned?: number } = {};

  constructor(
    private readonly context: ExtensionContext,
    private readonly settings: EmbedSettings,
  ) {
    if (context.doc.size) this.start();
    else {
      const stop = context.doc.subscribe(() => (stop(), this.start()));
    }
  }

  /** Turns the diagram, or turns it back, to suit this many pixels. `measure` gives it as it is once it has settled. */
  async suit(width: number, measure: () => Promise<Subject | undefined>): Promise<Subject | undefined> {
    const { widths } = this;
    let subject = await measure();
    // The first turn is a trial, and the second takes it back if it was no narrower.
    for (let turns = 0; subject && this.own && turns < 2; turns++) {
      widths[this.isTurned ? 'turned' : 'own'] = readableWidth(subject.area.width, subject.smallestText);
      const shouldTurn = widths.own! > width && (widths.turned ?? 0) < widths.own!;
      if (shouldTurn === this.isTurned) break;
      this.turn(shouldTurn);
      subject = await measure();
    }
    return subject;
  }

  private turn(isTurned: boolean): void {
    const { diagram, layout } = this.own!;
    this.isTurned = isTurned;
    Object.assign(
      this.context.canvas,
      isTurned
        ? { diagram: turnedDown(diagram), direction: 'down', layout: { ...layout, direction: 'down' } }
        : this.own,
    );
  }

  /** Runs once the document has come, and before a layout has given its nodes places. */
  private start(): void {
    const { canvas, doc } = this.context;
    const diagram = doc.snapshot({ catchUp: false });
    const { nodes, meta = {} } = diagram;
    const hasNoPlaces = !nodes.some((node) => isPlaced(node) && !isNeverDrawn(node));
    const given = typeof canvas.layout === 'string' ? { algorithm: canvas.layout } : canvas.layout;
    const asked: LayOutOptions | undefined = given ?? layoutHintOf(meta) ?? (hasNoPlaces ? {} : undefined);
    if (!asked) return;
    const layout = {
      ...asked,
      ...(this.settings.direction && !given?.direction && { direction: canvas.direction }),
      duration: 0,
    };
    canvas.layout ??= layout;
    const isFree = hasNoPlaces && !this.settings.direction && !given?.direction;
    const runsAcross = isSideways(layout.direction ?? canvas.direction);
    if (isFree && runsAcross && DIRECTED.includes(layout.algorithm ?? 'flow'))
      this.own = { diagram, layout, direction: canvas.direction };
  }
}
