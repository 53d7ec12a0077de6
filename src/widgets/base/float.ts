import {
  autoUpdate,
  computePosition,
  flip,
  offset,
  shift,
  size,
  type OffsetOptions,
  type Placement,
  type ReferenceElement,
} from '@floating-ui/dom';
import type { Box } from '../../extend.js';

/** What something floats by: an element, or a box in the window's coordinates. */
export type Anchor = Element | (() => Box);

export interface Floating {
  reposition(): void;
  hide(): void;
}

/** From the window's border, or the boundary's. */
const MARGIN = 8;

/** Shows a popover in the top layer, and keeps it by its anchor and within the window, or within `boundary`. */
export function float(
  element: HTMLElement,
  anchor: Anchor,
  placement: Placement,
  gap: OffsetOptions = 6,
  boundary?: Element,
): Floating {
  const reference: ReferenceElement =
    typeof anchor === 'function'
      ? { getBoundingClientRect: () => DOMRect.fromRect(anchor()), contextElement: boundary }
      : anchor;
  const room = { padding: MARGIN, boundary };
  const middleware = [
    offset(gap),
    flip(room),
    shift({ ...room, crossAxis: true }),
    size({
      ...room,
      apply: ({ availableHeight }) => void (element.style.maxHeight = `${Math.max(availableHeight, 120)}px`),
    }),
  ];
  const reposition = (): void =>
    void computePosition(reference, element, { strategy: 'fixed', placement, middleware }).then(({ x, y }) =>
      Object.assign(element.style, { left: `${Math.round(x)}px`, top: `${Math.round(y)}px` }),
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
