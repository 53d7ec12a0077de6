import { centerOf, clamp, rotate, rotatedBounds, type Box, type Size } from '../geometry/box.js';
import type { PortBox } from '../scene/items.js';
import { windowOf, type Measurement, type NodeElement } from './host.js';
import { clippersOf } from './dom-tree.js';

// For the ports that only the page can place or size: those that are inline, or wrap content.

const MOVING_EVENTS = ['transitionend', 'animationend', 'scroll'];

/** Finds where a node's inline ports are in it. `angle` is how far the node is turned. */
export function measurePorts(
  node: NodeElement,
  size: Size,
  angle: number,
): Pick<Measurement, 'portBoxes' | 'collapsed'> {
  const [frame, local] = [node.getBoundingClientRect(), { x: 0, y: 0, ...size }];
  const boxes = new Map<string, PortBox>();
  const round = (value: number): number => Math.round(value * 16) / 16 + 0;
  const turned = rotatedBounds(local, angle);
  const [scaleX, scaleY] = [frame.width / turned.width || 1, frame.height / turned.height || 1];
  const boxOf = (element: HTMLElement): Box => {
    const client = element.getBoundingClientRect();
    const { x, y } = centerOf(client);
    const middle = rotate(
      { x: turned.x + (x - frame.x) / scaleX, y: turned.y + (y - frame.y) / scaleY },
      centerOf(local),
      -angle,
    );
    const [width, height] = angle
      ? [element.offsetWidth, element.offsetHeight]
      : [client.width / scaleX, client.height / scaleY];
    return { x: middle.x - width / 2, y: middle.y - height / 2, width, height };
  };
  for (const port of node.measuredPorts()) {
    if (!port.getClientRects().length || port.boundName === undefined) continue;
    const lists = clippersOf(port, node).map((list) => ({ list, box: boxOf(list) }));
    const { width, height, ...corner } = port.wraps
      ? lists.reduce((row, { list, box }) => overScrollbar(row, list, box), boxOf(port))
      : boxOf(port);
    // A port that has scrolled away counts as being on the border of its list.
    for (const { box: list } of lists) {
      corner.x = clamp(corner.x, list.x - width / 2, list.x + list.width - width / 2);
      corner.y = clamp(corner.y, list.y - height / 2, list.y + list.height - height / 2);
    }
    boxes.set(port.boundName, {
      x: round(corner.x),
      y: round(corner.y),
      width: round(width),
      height: round(height),
      wraps: port.wraps,
    });
  }
  return { portBoxes: boxes, collapsed: (frame.width < 1 && size.width > 1) || (frame.height < 1 && size.height > 1) };
}

/** Widens a row that ends at its list's scrollbar to the far side of that, or its edges' markers would lie under the node. */
function overScrollbar(row: Box, list: HTMLElement, box: Box): Box {
  // These sizes come in whole pixels, so less than two is only rounding.
  const frame = list.offsetWidth - list.clientWidth;
  if (!(frame >= 2)) return row;
  const style = windowOf(list).getComputedStyle(list);
  const [left, right] = [parseFloat(style.borderLeftWidth), parseFloat(style.borderRightWidth)];
  const bar = frame - left - right;
  // WebKit's `clientLeft` does not always say which side the scrollbar is on, so both are tried.
  const gaps = [row.x - box.x - left, box.x + box.width - right - row.x - row.width];
  const side = bar < 2 ? -1 : gaps.findIndex((gap) => Math.abs(gap - bar) < 2);
  return side < 0 ? row : { ...row, x: side ? row.x : row.x - bar, width: row.width + bar };
}

/** A port can move with nothing changing size: by a class, a new order, a transition or scrolling. */
export function watchPorts(node: Element, ports: readonly Element[], onMove: () => void): () => void {
  const page = windowOf(node);
  const [mutations, listening] = [new page.MutationObserver(onMove), new page.AbortController()];
  for (const root of rootsOf(node, ports)) {
    mutations.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    for (const type of MOVING_EVENTS)
      root.addEventListener(type, onMove, { capture: true, passive: true, signal: listening.signal });
  }
  return () => {
    mutations.disconnect();
    listening.abort();
  };
}

/** The node, and each shadow root between it and one of its ports. */
function rootsOf(element: Element, ports: readonly Element[]): Set<Node> {
  const roots = new Set<Node>([element]);
  const outer = element.getRootNode();
  for (const port of ports) {
    for (
      let root = port.getRootNode();
      root !== outer && 'host' in root;
      root = (root as ShadowRoot).host.getRootNode()
    ) {
      roots.add(root);
    }
  }
  return roots;
}
