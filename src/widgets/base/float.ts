import {
  autoUpdate,
  computePosition,
  flip,
  getOverflowAncestors,
  hide,
  offset,
  shift,
  size,
  type Middleware,
  type OffsetOptions,
  type Placement,
  type ReferenceElement,
} from '@floating-ui/dom';
import { distance, encloses, overlaps, type Box } from '../../extend.js';

/** What something floats by: an element, or a box in the window's coordinates. */
export type Anchor = Element | (() => Box);

export interface Floating {
  reposition(): void;
  hide(): void;
}

/** From the window's border, or the boundary's. */
const MARGIN = 8;

function scrollersAround(element: Element): Element[] {
  const { body } = element.ownerDocument;
  return getOverflowAncestors(element).filter(
    (each): each is Element => each !== body && (each as Partial<Element>).ownerDocument === element.ownerDocument,
  );
}

/** Moves what floats the least way that takes it off some boxes of the window, if there is room for that in `boundary`. */
function keepOff(obstacles: () => Box[], boundary: Element): Middleware {
  return {
    name: 'keepOff',
    fn({ x, y, rects: { floating } }) {
      const [{ width, height }, boxes] = [floating, obstacles()];
      const isClear = (box: Box): boolean => !boxes.some((each) => overlaps(box, each));
      const wanted = { x, y, width, height };
      if (isClear(wanted)) return {};
      const room = boundary.getBoundingClientRect();
      const lefts = [x, ...boxes.flatMap((box) => [box.x - width - MARGIN, box.x + box.width + MARGIN])];
      const tops = [y, ...boxes.flatMap((box) => [box.y - height - MARGIN, box.y + box.height + MARGIN])];
      const [nearest = wanted] = lefts
        .flatMap((left) => tops.map((top) => ({ ...wanted, x: left, y: top })))
        .filter((box) => encloses(room, box) && isClear(box))
        .sort((a, b) => distance(a, wanted) - distance(b, wanted));
      return { x: nearest.x, y: nearest.y };
    },
  };
}

/**
 * Shows a popover in the top layer, and keeps it by its anchor and within the window, or within `boundary` and off the
 * `obstacles` there.
 */
export function float(
  element: HTMLElement,
  anchor: Anchor,
  placement: Placement,
  gap: OffsetOptions = 6,
  boundary?: Element,
  obstacles?: () => Box[],
): Floating {
  const reference: ReferenceElement =
    typeof anchor === 'function'
      ? { getBoundingClientRect: () => DOMRect.fromRect(anchor()), contextElement: boundary }
      : anchor;
  const room = { padding: MARGIN, boundary: boundary && [boundary, ...scrollersAround(boundary)] };
  // The top layer is not clipped, so it would stay on show after its anchor had scrolled away.
  const followsScroll = typeof anchor === 'function' ? !!boundary : !anchor.closest('[popover], [aria-haspopup]');
  const middleware = [
    offset(gap),
    flip(room),
    shift({ ...room, crossAxis: true }),
    size({
      ...room,
      apply: ({ availableHeight }) => void (element.style.maxHeight = `${Math.max(availableHeight, 120)}px`),
    }),
    boundary && obstacles && keepOff(obstacles, boundary),
    followsScroll && hide(),
  ];
  const reposition = (): void =>
    void computePosition(reference, element, { strategy: 'fixed', placement, middleware }).then(
      ({ x, y, middlewareData }) =>
        Object.assign(element.style, {
          left: `${Math.round(x)}px`,
          top: `${Math.round(y)}px`,
          visibility: middlewareData.hide?.referenceHidden ? 'hidden' : '',
        }),
    );
  element.popover = 'manual';
  element.togglePopover(true);
  const stop = autoUpdate(reference, element, reposition, { layoutShift: false });
  return {
    reposition,
    hide() {
      stop();
      if (element.isConnected) element.togglePopover(false);
    },
  };
}
