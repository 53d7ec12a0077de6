import { centerOf, distance, type Point } from '../geometry/box.js';
import { nodeAt, portsNear, rowDotAt, rowDotNear } from '../scene/hit-test.js';
import type { SceneItem } from '../scene/items.js';
import { ROW_DOT_REACH } from '../scene/ports.js';
import type { PointerDetail } from '../view/events.js';
import { windowOf, type ItemElement, type PortElement } from '../view/host.js';
import type { View } from '../view/view.js';

/** What a pointer event is on. With no item, it is the empty canvas. */
export interface Target {
  item?: SceneItem;
  port?: string;
  element?: ItemElement;
  /** The elements under the pointer, innermost first, up to the item's own. */
  inside: Element[];
}

/** These keep the pointer even inside a port. A canvas in a node looks after itself. */
const FIELDS =
  'input, textarea, select, [contenteditable]:not([contenteditable=false]), [data-flow-ignore], flow-canvas';
const CONTROLS = `${FIELDS}, button, a[href], label, summary, iframe, audio[controls], video[controls], [draggable=true], [popover], dialog,
  [role=button], [role=textbox], [role=slider], [role=combobox], [role=listbox], [role=checkbox], [role=switch]`;
const HANDLE = '[data-flow-handle]';
/** The page's own handles for resizing and rotating. */
export const GRIP = '[data-flow-resize], [data-flow-rotate]';
/** How far from its middle a port's element takes the pointer, in diagram units. */
const PORT_REACH = 12;

function elementsWithin(view: View, event: Event): Element[] {
  const path = event.composedPath();
  return path
    .slice(0, path.indexOf(view.layers.surface))
    .filter((target): target is Element => (target as Node).nodeType === 1);
}

export function targetOf(view: View, event: MouseEvent): Target {
  const inside = elementsWithin(view, event);
  const index = inside.findIndex((element) => view.bindings.idOf(element) !== undefined);
  const point = (): Point => view.camera.clientToDiagram(event);
  if (index < 0) {
    // An element in an extension's layer may stand for an item.
    const id = inside.find((each) => each.hasAttribute('data-flow-for'))?.getAttribute('data-flow-for');
    if (id != null) return { item: view.scene.get(id), inside };
    if (view.virtualizer.range !== 'far') return { inside };
    view.updateScene();
    return { ...view.painter?.targetAt(point()), inside };
  }
  const element = inside[index] as ItemElement;
  inside.length = index + 1;
  // The ports of a nested canvas are not this node's.
  const own = inside.slice(inside.findLastIndex((each) => each.localName === 'flow-canvas') + 1);
  const port = own.find((each) => (each as Partial<PortElement>).recordKind === 'port') as PortElement | undefined;
  let item = view.scene.get(view.bindings.idOf(element)!);
  if (item?.kind === 'edge') {
    const below = isOnControl({ inside }, event) ? undefined : portBelow(view, point());
    if (below) return below;
    if (inside[0]!.matches('.hit')) item = view.scene.router?.nearestTo(point(), item) ?? item;
  }
  const row = item?.kind === 'node' && item.table && !port ? rowDotAt(view.scene, item, point()) : undefined;
  return { item, port: port?.boundName ?? row?.record.name, element, inside };
}

/** The port that the pointer would be on if no edge lay over it. */
function portBelow({ scene, bindings }: View, point: Point): Target | undefined {
  const near = portsNear(scene, point, PORT_REACH).find(({ port }) => !port.row);
  const found = near ? { item: near.node, port: near.port.record.name } : rowDotNear(scene, point, ROW_DOT_REACH);
  const element = found && bindings.elementOf(found.item.id);
  if (!element) return undefined;
  const cover = nodeAt(scene, point);
  if (cover && scene.byStacking(cover, found.item) > 0) return undefined;
  return { ...found, element, inside: [element] };
}

/** The port within 12 screen pixels, unless the pointer is nearer to the middle of its node. */
export function portNear({ scene, camera }: View, client: Point): Partial<Target> | undefined {
  const point = camera.clientToDiagram(client);
  const reach = 12 / camera.viewport.zoom;
  const near = portsNear(scene, point, reach).find(({ port }) => !port.row);
  if (!near) return rowDotNear(scene, point, reach);
  return near.distance < distance(point, centerOf(near.node))
    ? { item: near.node, port: near.port.record.name }
    : undefined;
}

export function detailOf({ item, port }: Target, point: Point): PointerDetail {
  if (!item) return { point };
  return port === undefined ? { [item.kind]: item.id, point } : { node: item.id, port, point };
}

function isOnScrollbar(event: MouseEvent, element: Element | undefined): boolean {
  if (!element?.clientWidth || !/auto|scroll/.test(windowOf(element).getComputedStyle(element).overflow)) return false;
  return event.offsetX < 0 || event.offsetX > element.clientWidth || event.offsetY > element.clientHeight;
}

/** Whether the event belongs to something in a node that handles the pointer itself. */
export function isOnControl({ inside, port }: Target, event: MouseEvent): boolean {
  const selector = port === undefined ? CONTROLS : FIELDS;
  const control =
    inside.findLast((element) => element.localName === 'flow-canvas') ??
    inside.find((element) => element.matches(`${selector}, ${HANDLE}, ${GRIP}`));
  return control ? !control.matches(`${HANDLE}, ${GRIP}`) : isOnScrollbar(event, inside[0]);
}

/** A link that covers its node has the clicks and the menu, but a drag from it is the canvas's. */
export function isOnNodeLink({ inside }: Target): boolean {
  return !!inside[0]?.matches('a[part=node-link]');
}

function hasHandle(root: Element | ShadowRoot): boolean {
  return [...root.children].some(
    (child) =>
      !child.matches('flow-node, flow-canvas') &&
      (child.matches(HANDLE) || hasHandle(child) || (child.shadowRoot !== null && hasHandle(child.shadowRoot))),
  );
}

/** A node that has drag handles moves only by them. */
export function isOnHandle({ element, inside }: Target): boolean {
  return !element || inside.some((each) => each.matches(HANDLE)) || !hasHandle(element);
}

/** Whether a plain wheel belongs to something in a node: an area that scrolls that way, or an exempt control. */
export function takesWheel(view: View, event: WheelEvent): boolean {
  const isVertical = Math.abs(event.deltaY) >= Math.abs(event.deltaX) && !event.shiftKey;
  return elementsWithin(view, event).some((element) => {
    if (element.matches('[data-flow-ignore], select')) return true;
    const overflows = isVertical
      ? element.scrollHeight > element.clientHeight
      : element.scrollWidth > element.clientWidth;
    return (
      overflows &&
      /auto|scroll/.test(windowOf(element).getComputedStyle(element)[isVertical ? 'overflowY' : 'overflowX'])
    );
  });
}
