import { centerOf, clamp, inflate, type Size } from '../../core/geometry/box.js';
import { messageOf } from '../../core/model/errors.js';
import { loadPart } from '../../core/model/load-part.js';
import type { Diagram } from '../../core/model/records.js';
import { firstArea, firstScale, readableWidth } from '../../image/page/first-sight.js';
import { create, iconButton, shadowHost } from '../common/dom.js';
import type { EmbedSettings } from '../common/settings.js';
import { stepTowards, type EmbedView, type Overflow, type ViewFrame } from '../common/view.js';
import { Picture } from './picture.js';
import { Scroller, type Sight } from './scroller.js';
import { styles } from './styles.js';

export interface PictureSource {
  /** It reads only once. */
  read: () => Promise<Diagram>;
  warn: (warning: string) => void;
  /** What was drawn when the site was built. */
  drawn: SVGSVGElement | null;
}

/** In diagram pixels, around the nodes of a spotlight. */
const SPOTLIGHT_MARGIN = 32;
/** In pixels, between a picture and the border that a frame has when it cuts one off. */
const PADDING = 12;
const SCALES = { spotlight: 1.2, fullScreen: 1.6, most: 4 };
const ZOOM_STEP = 1.4;

export const loadDrawing = (): Promise<typeof import('./draw.js')> => loadPart('pictures', () => import('./draw.js'));

/** An embed's diagram as inline SVG. */
class PictureView implements EmbedView {
  private picture!: Picture;
  private readonly scroller: Scroller;
  private readonly zoomButtons: HTMLElement;
  /** The frame's width when the picture was drawn for it. */
  private drawnFor: number | undefined;
  private padding = 0;
  private spotlit: readonly string[] | undefined;
  private readonly warned = new Set<string>();

  constructor(
    private readonly frame: ViewFrame,
    private readonly settings: EmbedSettings,
    private readonly source: PictureSource,
  ) {
    const page = frame.host.ownerDocument;
    const element = create(page, 'div', { className: 'scroller', role: 'group', ariaLabel: 'Picture', tabIndex: 0 });
    this.scroller = new Scroller(element, () => this.picture);
    this.zoomButtons = create(
      page,
      'div',
      { className: 'zoom', hidden: true },
      iconButton(page, 'Zoom out', 'M6 12h12', () => this.zoom(1 / ZOOM_STEP)),
      iconButton(page, 'Zoom in', 'M6 12h12M12 6v12', () => this.zoom(ZOOM_STEP)),
    );
    frame.host.append(shadowHost(page, styles, element, this.zoomButtons));
    element.addEventListener('scroll', () => this.tellOverflow());
    this.followPointer(element);
  }

  get nodes(): EmbedView['nodes'] {
    return this.picture.nodes;
  }

  async start(): Promise<void> {
    const { drawn } = this.source;
    if (drawn) {
      this.take(drawn.cloneNode(true) as SVGSVGElement);
      if (this.mayChange) await this.redraw();
    } else await this.draw();
    this.arrange();
  }

  spotlight(ids: readonly string[] | undefined): void {
    this.picture.spotlight((this.spotlit = ids));
    this.scroller.glideTo(this.wantedSight());
  }

  refresh(): void {
    this.arrange();
    if (!this.frame.isFullScreen && this.mayChange) void this.redraw().then(() => this.arrange());
  }

  showMore(side: keyof Overflow): void {
    const { sight } = this.scroller;
    const step = stepTowards(side, this.room);
    this.scroller.glideTo({ ...sight, x: sight.x + step.x / sight.scale, y: sight.y + step.y / sight.scale });
  }

  /** Whether the frame's present width may call for another picture. */
  private get mayChange(): boolean {
    const { picture, drawnFor, frame } = this;
    if (!picture.canTurn || drawnFor === frame.width) return false;
    const fits = readableWidth(picture.area.width, picture.smallestText) <= frame.width;
    return !fits || frame.width > (drawnFor ?? Infinity);
  }

  private get room(): Size {
    const { clientWidth: width, clientHeight: height } = this.scroller.element;
    return { width: width - 2 * this.padding, height: height - 2 * this.padding };
  }

  private async draw(): Promise<void> {
    const { frame, source } = this;
    const { theme, layout, direction, line, label } = this.settings;
    const width = (this.drawnFor = frame.width);
    const onWarning = (warning: string): void => this.warnOnce(warning);
    const [{ drawIn }, diagram] = await Promise.all([loadDrawing(), source.read()]);
    const svg = await drawIn(frame.host, diagram, { theme, layout, direction, line, label, width, onWarning });
    // A later drawing has been asked for.
    if (width !== this.drawnFor) return;
    this.take(svg);
    frame.describe(diagram);
  }

  /** If this fails, the picture that there is stays. */
  private async redraw(): Promise<void> {
    await this.draw().catch((error: unknown) => this.warnOnce(messageOf(error)));
  }

  private warnOnce(warning: string): void {
    if (!this.warned.has(warning)) this.source.warn(warning);
    this.warned.add(warning);
  }

  private take(svg: SVGSVGElement): void {
    this.scroller.element.replaceChildren(svg);
    this.picture = new Picture(svg);
    this.picture.spotlight(this.spotlit);
  }

  private arrange(): void {
    const { frame, picture, scroller } = this;
    scroller.element.classList.toggle('is-full-screen', frame.isFullScreen);
    this.zoomButtons.hidden = !frame.isFullScreen;
    const { width, maxHeight } = frame;
    const scale = firstScale(picture, { width, height: maxHeight });
    const isCut = picture.area.width * scale > width + 1 || picture.area.height * scale > maxHeight + 1;
    this.padding = isCut || frame.isFullScreen ? PADDING : 0;
    scroller.element.style.setProperty('--padding', `${this.padding}px`);
    frame.show(picture.area.height * scale + 2 * this.padding);
    scroller.jumpTo(this.wantedSight());
    this.tellOverflow();
  }

  private scaleToFit({ width, height }: Size): number {
    return Math.min(this.room.width / width, this.room.height / height);
  }

  private wantedSight(): Sight {
    const { picture, room, spotlit = [] } = this;
    const grown = this.frame.isFullScreen ? Math.min(this.scaleToFit(picture.area), SCALES.fullScreen) : 0;
    const least = Math.max(firstScale(picture, room), grown);
    const lit = picture.boxOf(spotlit);
    if (!lit) return { ...centerOf(firstArea(picture.subject, room, least)), scale: least };
    const area = inflate(lit, SPOTLIGHT_MARGIN);
    // A picture that is all in view stays still: the dimming says enough.
    const isAllInView = least <= this.scaleToFit(picture.area);
    const scale = isAllInView ? least : Math.max(least, Math.min(this.scaleToFit(area), SCALES.spotlight));
    return { ...centerOf(firstArea({ area, start: picture.boxOf(spotlit.slice(0, 1)) ?? lit }, room, scale)), scale };
  }

  private zoom(factor: number): void {
    const { sight } = this.scroller;
    const least = Math.min(this.scaleToFit(this.picture.area), 1);
    this.scroller.jumpTo({ ...sight, scale: clamp(sight.scale * factor, least, SCALES.most) });
    this.tellOverflow();
  }

  private tellOverflow(): void {
    const { element, overflow } = this.scroller;
    const hasMore = Object.values(overflow).includes(true);
    element.classList.toggle('has-more', hasMore);
    this.frame.setOverflow(overflow);
  }

  /** A finger leaves as soon as it lifts, so what it tapped stays lit until the next tap. */
  private followPointer(element: HTMLElement): void {
    const light = (target: EventTarget | null): void => {
      const within = (target as Element | null)?.closest<SVGElement>('g.node, a');
      this.picture.lightNeighbours((within?.querySelector<SVGElement>('g.node') ?? within)?.dataset.id);
    };
    element.addEventListener('pointerover', ({ pointerType, target }) => pointerType !== 'touch' && light(target));
    element.addEventListener('pointerleave', ({ pointerType }) => pointerType !== 'touch' && light(null));
    element.addEventListener('click', ({ target }) => light(target));
    element.addEventListener('focusin', ({ target }) => target !== element && light(target));
    element.addEventListener('focusout', () => light(null));
  }
}

export async function startPicture(
  frame: ViewFrame,
  settings: EmbedSettings,
  source: PictureSource,
): Promise<EmbedView> {
  const view = new PictureView(frame, settings, source);
  await view.start();
  return view;
}
