import {
  endOf,
  html,
  isLane,
  nothing,
  OTHER_AXIS,
  render,
  stackAxisOf,
  type DrawnNode,
  type ExtensionContext,
  type Point,
} from '../../extend.js';

/** How far along its lane the button is, past the header, in screen pixels. It is clear of the corner's handle. */
const OFFSET = 72;
/** Further out, the button would be larger than its lane. */
const LEAST_ZOOM = 0.2;

/** The button that adds a lane, on the border of the selected lane or pool where the new one will be. */
export class AddButton {
  private readonly layer: HTMLElement;

  constructor(private readonly context: ExtensionContext) {
    this.layer = context.view.addLayer('diagram');
  }

  draw(): void {
    const { layer, context } = this;
    const { canvas, input, view, message } = context;
    const { zoom } = view.viewport;
    const node = input.onlySelected;
    const isIdle = node?.kind === 'node' && !!node.laneHeader && !node.preview && canvas.tool === undefined;
    if (!isIdle || zoom < LEAST_ZOOM || !canvas.can('add-lane'))
      return void (layer.firstElementChild && render(nothing, layer));
    // A key does what it does, so the canvas stays one tab stop.
    // prettier-ignore
    render(html`<button type="button" tabindex="-1" part="add-lane" aria-label=${message('add-lane')} title=${message('add-lane')} @click=${this.add}></button>`, layer);
    const { x, y } = this.placeOn(node);
    (layer.firstElementChild as HTMLElement).style.transform = `translate(${x}px, ${y}px) scale(${1 / zoom})`;
  }

  private readonly add = (): void => {
    const { canvas } = this.context;
    canvas.focus({ preventScroll: true });
    canvas.run('add-lane');
  };

  private placeOn(node: DrawnNode): Point {
    const { viewport, visibleArea } = this.context.view;
    const axis = stackAxisOf((isLane(node) ? node.parent! : node).record);
    const along = OTHER_AXIS[axis];
    const start = Math.max(node[along], visibleArea[along]) + node.laneHeader!.size;
    const place = Math.min(start + OFFSET / viewport.zoom, endOf(node, along));
    return { x: place, y: place, [axis]: endOf(node, axis) };
  }
}
