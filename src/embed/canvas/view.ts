import { splitByScope, type ExtensionContext, type FlowCanvas } from '../../extend.js';
import { nodeLinks } from '../../features/links/node-links.js';
import { Spotlight } from '../../features/walkthrough/spotlight.js';
import type { Subject } from '../../image/page/first-sight.js';
import type { EmbedSettings } from '../common/settings.js';
import type { EmbedView, Overflow, StartView, ViewFrame } from '../common/view.js';
import { makeBars } from './bars.js';
import { createCanvas } from './create-canvas.js';
import { LayoutDirection } from './direction.js';
import { Framing } from './framing.js';
import { followPointing } from './pointing.js';
import { shownDiagram } from './shown-diagram.js';
import { measureSubject } from './subject.js';

/** In pixels. With no diagram there is a note that says why. Other pages get the height that the first has. */
const LEAST_HEIGHT = { usual: 80, empty: 140, withPages: 360 };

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
  /** In pixels: the height of the widgets' bars. */
  private bars = 0;
  /** What the frame was like when the diagram was last fitted to it. */
  private fittedTo = '';
  /** The nodes of a walkthrough's step. */
  private lit: readonly string[] | undefined;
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
    // In full screen, Escape is to leave it, whatever is selected.
    canvas.use({ commands: { deselect: { overrides: () => frame.isFullScreen, can: () => false, run: () => {} } } });
    followPointing(this.context, (ids) => this.light.point(ids));
  }

  get nodes(): EmbedView['nodes'] {
    return this.light.nodes;
  }

  async start(): Promise<void> {
    const { canvas, frame } = this;
    this.followFrame();
    frame.host.append(canvas);
    await canvas.settled;
    this.bars = makeBars(this.context, frame.host);
    await this.fitToFrame();
    this.describe();
    canvas.addEventListener('flow-viewport-move', () => this.tellOverflow());
    canvas.addEventListener('flow-scope', () => {
      // The limits of the last page must not hold the view of this one.
      this.framing.subject = undefined;
      this.inTurn(() => this.showScope().finally(this.context.view.hide()));
    });
  }

  spotlight(ids: readonly string[] | undefined): void {
    this.lit = ids;
    if (ids) return void this.light.spotlight(ids);
    this.light.clear();
    this.inTurn(() => void (this.lit || this.framing.showFirstSight()));
  }

  elsewhere(ids: readonly string[]): string[] {
    return this.light.elsewhere(ids);
  }

  showMore(side: keyof Overflow): void {
    this.framing.showMore(side);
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
    canvas.style.borderRadius = frame.isFullScreen ? '0' : '';
    canvas.wheel = frame.isFullScreen ? 'pan' : 'sideways';
  }

  private async measure(): Promise<Subject | undefined> {
    const { canvas, context, framing } = this;
    await canvas.settled;
    framing.subject = measureSubject(context);
    if (context.scene.isSmall || this.lit) return framing.subject;
    // Of a large diagram, only the text in view can be measured.
    framing.showFirstSight();
    await canvas.settled;
    return (framing.subject = measureSubject(context));
  }

  private async fitToFrame(): Promise<void> {
    const { frame, framing, bars } = this;
    const { width, maxHeight } = frame;
    // A phone's window changes its height as the page scrolls, and that must not undo what a reader has done.
    const state = `${width} ${frame.isFullScreen && maxHeight}`;
    if (state === this.fittedTo || !width) return;
    this.fittedTo = state;
    framing.room = { width, height: maxHeight - bars };
    const subject = await this.direction.suit(width, () => this.measure());
    const hasPages = splitByScope(this.context.doc.snapshot()).size > 1;
    const least = LEAST_HEIGHT[hasPages ? 'withPages' : subject ? 'usual' : 'empty'];
    const needed = Math.max((subject?.area.height ?? 0) * framing.scale, least);
    framing.room = { width, height: frame.show(Math.min(Math.ceil(needed) + bars, maxHeight)) - bars };
    if (this.lit) this.light.spotlight(this.lit);
    else framing.showFirstSight();
    this.tellOverflow();
  }

  /** A page that was seen before, or that a link has led into, has a view of its own. */
  private async showScope(): Promise<void> {
    const { canvas, context, framing } = this;
    await canvas.settled;
    framing.subject = measureSubject(context);
    if (!context.view.isChosen && !this.lit) {
      await this.measure();
      framing.showFirstSight();
    }
    this.tellOverflow();
    this.describe();
  }

  private tellOverflow(): void {
    this.frame.setOverflow(this.framing.overflow);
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
