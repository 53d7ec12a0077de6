import { boxBetween, endOf, inflate, overlaps, SIZE_KEY, type Box, type FlowCanvas } from '../../../extend.js';

// Where a person can see the diagram. All boxes here are in diagram coordinates.

/** A part of the canvas that the window shows counts as the whole view only from this size on, in client pixels. */
const LEAST_VIEW = 160;

function toDiagramBox(canvas: FlowCanvas, { x, y, width, height }: Box): Box {
  return boxBetween(canvas.toDiagramPoint({ x, y }), canvas.toDiagramPoint({ x: x + width, y: y + height }));
}

/** The canvas's view, less what is scrolled out of the window. */
export function openArea(canvas: FlowCanvas): Box {
  const area = { ...canvas.visibleArea };
  const { innerWidth: width = 0, innerHeight: height = 0 } = canvas.ownerDocument.defaultView ?? {};
  const inWindow = toDiagramBox(canvas, { x: 0, y: 0, width, height });
  for (const axis of ['x', 'y'] as const) {
    const start = Math.max(area[axis], inWindow[axis]);
    const length = Math.min(endOf(area, axis), endOf(inWindow, axis)) - start;
    if (length * canvas.viewport.zoom >= LEAST_VIEW) Object.assign(area, { [axis]: start, [SIZE_KEY[axis]]: length });
  }
  return area;
}

/** What lies over the canvas: its own overlays, widgets that name it, and those of an editor around it. */
export function widgetBoxes(canvas: FlowCanvas): Box[] {
  const elements = [
    ...canvas.querySelectorAll(':scope > [slot=overlay], :scope > [slot=overlay] > *'),
    ...[...(canvas.getRootNode() as Document).querySelectorAll('[for]')].filter(
      (each) => 'canvas' in each && each.canvas === canvas,
    ),
    ...(canvas.assignedSlot?.parentElement?.children ?? []),
  ];
  const view = canvas.visibleArea;
  const isSeeThrough = (element: Element): boolean =>
    canvas.ownerDocument.defaultView?.getComputedStyle(element).pointerEvents === 'none';
  return (
    elements
      // A box that lets the pointer through only holds others.
      .flatMap((each) => (isSeeThrough(each) ? [...each.children].filter((child) => !isSeeThrough(child)) : each))
      .map((each) => toDiagramBox(canvas, each.getBoundingClientRect()))
      // One that fills the view is a backdrop, and cannot be kept clear of.
      .filter((box) => box.width * box.height > 0 && box.width * box.height < view.width * view.height * 0.8)
      .filter((box) => overlaps(box, view))
  );
}

/** Pans as little as it takes to show a box clear of the widgets, with `margin` screen pixels around it. */
export function bringIntoOpen(canvas: FlowCanvas, box: Box, margin: number, duration?: number): void {
  const { zoom } = canvas.viewport;
  const [area, widgets] = [openArea(canvas), widgetBoxes(canvas)];
  const wanted = inflate(box, margin / zoom);
  /** The places that its start could take on an axis: where it is, or flush with the view or with a widget. */
  const placesOn = (axis: 'x' | 'y'): number[] => {
    const length = wanted[SIZE_KEY[axis]];
    const [least, most] = [area[axis], endOf(area, axis) - length];
    if (most < least) return [(least + most) / 2];
    const byWidgets = widgets.flatMap((widget) => [widget[axis] - length, endOf(widget, axis)]);
    return [wanted[axis], least, most, ...byWidgets].filter((place) => place >= least && place <= most);
  };
  const moves = placesOn('x')
    .flatMap((x) => placesOn('y').map((y) => ({ x, y, travel: Math.hypot(x - wanted.x, y - wanted.y) })))
    .sort((a, b) => a.travel - b.travel);
  const isClear = ({ x, y }: { x: number; y: number }): boolean =>
    !widgets.some((widget) => overlaps(inflate({ ...wanted, x, y }, -0.5), widget));
  const { x, y, travel } = moves.find(isClear) ?? moves[0]!;
  if (travel) void canvas.panBy(Math.round((x - wanted.x) * zoom), Math.round((y - wanted.y) * zoom), { duration });
}
