import { html, nothing, unsafeCSS, type PropertyValues } from 'lit';
import {
  checkedProperties,
  css,
  defineElement,
  fieldTypes,
  reportFrom,
  setTransform,
  tokens,
  type FlowCanvas,
} from '../../extend.js';
import { onViewMove } from '../base/canvas-state.js';
import { FlowWidget } from '../base/widget.js';
import { TILES, type Pattern, type Tile, type TileSettings } from './tiles.js';

const styles = css`
  :host {
    position: absolute;
    inset: 0;
    overflow: hidden;
    color: ${tokens.dot};
  }
  svg {
    position: absolute;
    fill: currentColor;
    pointer-events: none;
    transform-origin: 0 0;
    will-change: transform;
  }
  path {
    fill: none;
    stroke: currentColor;
  }
  text {
    font-size: 16px;
    font-weight: 600;
    opacity: 0.6;
    text-anchor: middle;
    dominant-baseline: central;
  }
`;

const MOST_STRETCH = 1.5;

/**
 * A pattern under the diagram, in place of the canvas's dots. It follows the pan and the zoom. Several lie on each other.
 *
 * @tag flow-background
 * @cssprop --flow-dot-color - The marks.
 */
export class FlowBackground extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({
    pattern: fieldTypes.choice(Object.keys(TILES)),
    gap: fieldTypes.numeric('a number above zero', (value) => value > 0),
    thickness: fieldTypes.size,
    factor: fieldTypes.numeric(
      'a whole number from 2 to 100',
      (value) => Number.isInteger(value) && value > 1 && value <= 100,
    ),
    color: fieldTypes.text,
    src: fieldTypes.text,
    text: fieldTypes.text,
    angle: fieldTypes.numeric('a number', () => true),
    mirror: fieldTypes.choice(['x', 'y', 'xy']),
    tile: fieldTypes.callback,
  });
  /** @internal */
  static override styles = unsafeCSS(styles);

  /**
   * `dots`, `fixed-dots`, `lines`, `double-lines`, `crosses`, `image` or `watermark`. Default: `dots`, or with a `src`, `image`.
   * @attr pattern
   */
  declare pattern: Pattern | undefined;
  /**
   * Between marks, in diagram units. Default: the canvas's `snap`, or else `20`.
   * @attr gap
   */
  declare gap: number | undefined;
  /**
   * Of a line, or across a dot.
   * @attr thickness
   */
  declare thickness: number | undefined;
  /**
   * Of double lines, every so many is the stronger. Default: `5`.
   * @attr factor
   */
  declare factor: number | undefined;
  /**
   * A CSS colour for the marks.
   * @attr color
   */
  declare color: string | undefined;
  /**
   * The picture of an image or a watermark.
   * @attr src
   */
  declare src: string | undefined;
  /**
   * The words of a watermark that has no picture.
   * @attr text
   */
  declare text: string | undefined;
  /**
   * How far a watermark is tilted, in degrees anticlockwise. Default: `20`.
   * @attr angle
   */
  declare angle: number | undefined;
  /**
   * Every second copy of an image is flipped: along `x`, `y`, or `xy`.
   * @attr mirror
   */
  declare mirror: 'x' | 'y' | 'xy' | undefined;
  /** A pattern of your own. For a zoom, it gives the size of one tile in screen pixels, and its SVG: a Lit template or an element. */
  declare tile: ((zoom: number) => { width: number; height: number; content: unknown }) | undefined;

  protected override readonly defaultPosition = 'ground';
  private picture: TileSettings['picture'];
  private shown: (Tile & { zoom: number }) | undefined;
  private isMoving = false;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    this.isMoving = false;
    // While the view moves, what is drawn is only slid and stretched, for as long as that does not show.
    onViewMove(canvas, signal, (isMoving) => {
      const stretch = canvas.viewport.zoom / (this.shown?.zoom ?? 0);
      this.isMoving = isMoving;
      if (stretch < MOST_STRETCH && stretch > 1 / MOST_STRETCH) this.place();
      else this.requestUpdate();
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('src')) return;
    const { src } = this;
    this.picture = undefined;
    if (!src) return;
    const image = Object.assign(this.ownerDocument.createElement('img'), { src });
    const show = (): void => {
      if (src === this.src)
        this.picture = { src, width: image.naturalWidth || 100, height: image.naturalHeight || 100 };
      this.requestUpdate();
    };
    image.decode().then(show, () => this.complain(`the picture "${src}" did not load.`));
  }

  protected override render(): unknown {
    if (!this.canvas) return nothing;
    const { zoom } = this.canvas.viewport;
    const {
      picture,
      mirror,
      thickness,
      gap = this.canvas.snap || 20,
      factor = 5,
      text = '',
      angle = 20,
      pattern = this.src ? 'image' : 'dots',
    } = this;
    const { width, height, content } = (this.shown = {
      ...(this.ownTile(zoom) ?? TILES[pattern]({ zoom, gap, thickness, factor, picture, text, angle, mirror })),
      zoom,
    });
    // prettier-ignore
    return html`<svg aria-hidden="true"><pattern id="tile" patternUnits="userSpaceOnUse" width=${width} height=${height}>${content}</pattern><rect width="100%" height="100%" fill="url(#tile)"></rect></svg>`;
  }

  protected override updated(): void {
    this.place();
  }

  private place(): void {
    const drawing = this.renderRoot.querySelector('svg');
    if (!this.canvas || !drawing) return;
    const { x, y, zoom } = this.canvas.viewport;
    const { width, height } = this.shown!;
    const stretch = zoom / this.shown!.zoom;
    const phase = (offset: number, length: number): number =>
      ((((offset + length / 2) % length) + length) % length) - length;
    setTransform(
      drawing,
      `translate(${phase(x, width * stretch)}px, ${phase(y, height * stretch)}px) scale(${stretch})`,
      this.isMoving,
    );
    Object.assign(drawing.style, {
      width: `calc(${MOST_STRETCH * 100}% + ${width}px)`,
      height: `calc(${MOST_STRETCH * 100}% + ${height}px)`,
      color: this.color ?? '',
    });
  }

  private ownTile(zoom: number): Tile | undefined {
    const tile = this.tile?.(zoom);
    if (!this.tile || (tile && tile.width > 0 && tile.height > 0)) return tile;
    this.complain('tile must give a width and a height above zero.');
    return undefined;
  }

  private complain(complaint: string): void {
    reportFrom(this, { code: 'invalid-option', message: `<flow-background>: ${complaint}` });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-background': FlowBackground;
  }
}

defineElement('flow-background', FlowBackground);
