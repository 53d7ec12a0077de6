import type { Size } from '../../core/geometry/box.js';
import type { ExtensionContext, FlowCanvas } from '../../extend.js';
import { nodeLinks } from '../../features/links/node-links.js';
import { Spotlight } from '../../features/walkthrough/spotlight.js';
import type { Subject } from '../../image/page/first-sight.js';
import type { EmbedSettings } from '../common/settings.js';
import type { EmbedView, StartView, ViewFrame } from '../common/view.js';
import { makeBars } from './bars.js';
import { createCanvas } from './create-canvas.js';
import { LayoutDirection } from './direction.js';
import { Framing } from './framing.js';
import { followPointing } from './pointing.js';
import { shownDiagram } from './shown-diagram.js';
import { measureSubject } from './subject.js';

/** In pixels: for a note that says why there is no diagram, and for the lowest diagram. */
const [EMPTY_HEIGHT, LEAST_HEIGHT] = [140, 80];

function contextOf(canvas: FlowCanvas): ExtensionContext {
  let context: ExtensionContext | undefined;
  canvas.use({ name: 'embed', setup: (given) => void (context = given) });
  return context!;
}

class CanvasView implements EmbedView {
  private readonly context: ExtensionContext;
  private readonly direction: LayoutDirection;
  private readonly framing: Framing;
  private readonly light: Spotlight;
  /** In pixels: the height of the widgets' bars, and what they leave for the diagram. */
  private bars = 0;
  private room: Size = { width: 0, height: 0 };
  /** What the frame was like when the diagram was last fitted to it. */
  private fittedTo = '';
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly frame: ViewFrame,
    private readonly canvas: FlowCanvas,
    settings: EmbedSettings,
  ) {
    this.context = contextOf(canvas);
    this.direction = new LayoutDirection(this.context, settings);
    this.framing = new Framing(this.context);
    this.light = Spotlight.of(canvas);
    canvas.use(nodeLinks);
    followPointing(this.context, (ids) => this.light.point(ids));
  }

  get nodes(): EmbedView['nodes'] {
    return this.light.nodes;
  }

  async start(): Promise<void> {
    const { canvas, frame } = this;
    this.followFrame();
    // What a large diagram has in view is all that can be measured, so it is given the most room that it may get.
    canvas.style.height = `${frame.maxHeight}px`;
    frame.host.append(canvas);
    await canvas.settled;
    this.bars = makeBars(this.context);
    await this.fitToFrame();
    this.describe();
    canvas.addEventListener('flow-viewport-move', () => this.tellOverflow());
    canvas.addEventListener('flow-scope', () => this.inTurn(() => this.showScope()));
  }

  spotlight(ids: readonly string[] | undefined): void {
    if (ids) return void this.light.spotlight(ids);
    this.light.clear();
    this.inTurn(() => void (this.light.isFraming || this.framing.showFirstSight(this.room)));
  }

  refresh(): void {
    this.followFrame();
    this.inTurn(() => this.fitToFrame());
  }

  private inTurn(step: () => void | Promise<void>): void {
    this.work = this.work.then(step).catch(reportError);
  }

  /** The colour scheme is inherited, but the kit's font is not. */
  private followFrame(): void {
    const { canvas, frame } = this;
    const style = frame.host.ownerDocument.defaultView!.getComputedStyle(frame.host);
    const isStyled = !!style.getPropertyValue('--flow-font');
    canvas.style.setProperty('--flow-font', isStyled ? '' : `400 14px/20px ${style.fontFamily}`);
    canvas.wheel = frame.isFullScreen ? 'pan' : 'sideways';
  }

  private async measure(): Promise<Subject | undefined> {
    const { canvas, context, framing, frame } = this;
    await canvas.settled;
    framing.subject = measureSubject(context);
    if (context.scene.isSmall || this.light.isFraming) return framing.subject;
    framing.showFirstSight({ width: frame.width, height: frame.maxHeight - this.bars });
    await canvas.settled;
    return (framing.subject = measureSubject(context));
  }

  private async fitToFrame(): Promise<void> {
    const { canvas, frame, framing, bars } = this;
    // A phone's window changes its height as the page scrolls, and that must not undo what a reader has done.
    const state = `${frame.width} ${frame.isFullScreen && frame.maxHeight}`;
    if (state === this.fittedTo || !frame.width) return;
    this.fittedTo = state;
    const subject = await this.direction.suit(frame.width, () => this.measure());
    const most = { width: frame.width, height: frame.maxHeight - bars };
    const needed = subject ? Math.max(subject.area.height * framing.scaleIn(most), LEAST_HEIGHT) : EMPTY_HEIGHT;
    canvas.style.height = '100%';
    this.room = { width: most.width, height: frame.show(Math.min(Math.ceil(needed), most.height) + bars) - bars };
    if (!this.light.isFraming) framing.showFirstSight(this.room);
    this.tellOverflow();
  }

  /** A page that was seen before, or that a link has led into, has a view of its own. */
  private async showScope(): Promise<void> {
    const { canvas, context, framing } = this;
    await canvas.settled;
    framing.subject = measureSubject(context);
    if (!context.view.isChosen && !this.light.isFraming) {
      await this.measure();
      framing.showFirstSight(this.room);
    }
    this.tellOverflow();
    this.describe();
  }

  private tellOverflow(): void {
    this.frame.setOverflow(this.framing.overflowIn(this.room));
  }

  private describe(): void {
    this.frame.describe(shownDiagram(this.context));
  }
}

/** Shows an embed's diagram on a read-only canvas. */
export const startCanvas: StartView = async (frame, settings, diagram) => {
  await frame.loadKit();
  const view = new CanvasView(frame, createCanvas(frame.host.ownerDocument, settings, diagram), settings);
  await view.start();
  return view;
};
