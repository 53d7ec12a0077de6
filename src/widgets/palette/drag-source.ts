import {
  boxBetween,
  distance,
  svg,
  type DrawnEdge,
  type FlowCanvas,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { addNode, edgeAt, groupAt, isEditable, likelySize, type NodeTemplate } from '../base/adding.js';
import { measure } from '../base/measuring.js';
import { contextOf } from '../base/canvas-state.js';
import { ghostOf, outlineIn, PreviewBox } from './drag-preview.js';

export interface DragOptions {
  /** Asked before a node is added, with the group that it would go in. Anything but `true`, now or later, refuses it. */
  accepts?: (node: NodeTemplate, parent: Readonly<NodeRecord> | undefined) => boolean | PromiseLike<boolean>;
  /** Nodes that are added inside it in the same step, such as a pool's lanes. */
  children?: readonly NodeTemplate[];
}

/** How far a pointer may wander, in client pixels, and still click. */
const SLOP = 5;
/** The sources whose last press was a drag. One that ends where it began is no click. */
const dragged = new WeakSet<EventTarget>();

/** Whether a client point is on the canvas itself, and not on a widget or anything else that lies over it. */
function isOn(canvas: FlowCanvas, { x, y }: Point): boolean {
  const hit = (canvas.getRootNode() as Document).elementFromPoint(x, y);
  return !!hit && canvas.contains(hit) && !hit.closest('[slot=overlay]');
}

async function offer(
  canvas: FlowCanvas,
  node: NodeTemplate,
  { accepts, children }: DragOptions,
  at?: Point,
): Promise<void> {
  const answer = accepts ? await Promise.resolve(accepts(node, at && groupAt(canvas, at))).catch(() => false) : true;
  // To make room for a type's content, its true size must be known.
  const needsSize = answer === true && at && (node.type ?? node.instanceOf) !== undefined && edgeAt(canvas, node, at);
  const size = needsSize ? await measure(canvas, node) : undefined;
  if (answer === true && isEditable(canvas))
    addNode(canvas, node, at, { children }, size && { width: size.width, height: size.height });
}

/** Lights up the edge that a node would go into, or none. */
function showSplice(canvas: FlowCanvas, edge: DrawnEdge | undefined): void {
  const { scene, view } = contextOf(canvas);
  view.drawSvg(edge && svg`<path part="splice" d=${scene.routeOf(edge).path.toSvg()}></path>`);
}

/** Follows a press on something that stands for a node. Resolves, when that is over, to whether it was a drag. */
function dragOut(down: PointerEvent, canvas: FlowCanvas, node: NodeTemplate, options: DragOptions): Promise<boolean> {
  const page = canvas.ownerDocument;
  const over = new AbortController();
  const size = likelySize(canvas, node);
  let previews: { ghost: PreviewBox; group: PreviewBox } | undefined;

  const move = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId || (!previews && distance(event, down) < SLOP)) return;
    previews ??= { group: outlineIn(canvas), ghost: ghostOf(canvas, node) };
    const isOver = isOn(canvas, event);
    const group = isOver && groupAt(canvas, canvas.toDiagramPoint(event));
    const box = group ? canvas.boundsOf(group.id) : undefined;
    previews.group.show(
      box &&
        boxBetween(canvas.toClientPoint(box), canvas.toClientPoint({ x: box.x + box.width, y: box.y + box.height })),
    );
    const edge = isOver ? edgeAt(canvas, node, canvas.toDiagramPoint(event)) : undefined;
    showSplice(canvas, edge);
    previews.ghost.show(
      { ...size, x: event.x - size.width / 2, y: event.y - size.height / 2 },
      isOver && !edge ? 0.95 : 0.6,
      isOver ? canvas.viewport.zoom : 0.8,
    );
  };
  const drop = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    over.abort();
    if (!previews || !isOn(canvas, event)) return;
    canvas.focus({ preventScroll: true });
    void offer(canvas, node, options, canvas.toDiagramPoint(event));
  };
  const listening = { signal: over.signal, capture: true };
  page.addEventListener('pointermove', move, listening);
  page.addEventListener('pointerup', drop, listening);
  page.addEventListener('pointercancel', () => over.abort(), listening);
  page.addEventListener('keydown', ({ key }) => key === 'Escape' && over.abort(), listening);
  // A picture or a link in it would start the browser's own drag.
  page.addEventListener('dragstart', (event) => event.preventDefault(), listening);
  return new Promise((resolve) =>
    over.signal.addEventListener('abort', () => {
      for (const preview of Object.values(previews ?? {})) preview.remove();
      if (previews) showSplice(canvas, undefined);
      resolve(!!previews);
    }),
  );
}

/** The listeners that make an element add a node: where it is dragged to, or on a click, to a free place in view. */
export function sourceListeners(
  canvas: FlowCanvas,
  nodeOf: () => NodeTemplate,
  options: DragOptions,
): { press: (event: PointerEvent) => void; click: (event: MouseEvent) => void } {
  return {
    press(event) {
      const source = event.currentTarget!;
      dragged.delete(source);
      if (!event.button && event.isPrimary && isEditable(canvas))
        void dragOut(event, canvas, nodeOf(), options).then((wasDrag) => wasDrag && dragged.add(source));
    },
    click({ currentTarget, detail }) {
      if (detail && dragged.has(currentTarget!)) return;
      // After a pointer's click, what is typed is for the new node. The keyboard keeps its place.
      if (detail) canvas.focus({ preventScroll: true });
      void offer(canvas, nodeOf(), options);
    },
  };
}

/** Makes any element of the page add a node to a canvas, by a drag or a click. Returns a function that undoes that. */
export function makeDragSource(
  element: HTMLElement,
  canvas: FlowCanvas,
  node: NodeTemplate | (() => NodeTemplate),
  options: DragOptions = {},
): () => void {
  const { press, click } = sourceListeners(canvas, typeof node === 'function' ? node : () => node, options);
  const over = new AbortController();
  const { touchAction, userSelect } = element.style;
  Object.assign(element.style, { touchAction: 'none', userSelect: 'none' });
  element.addEventListener('pointerdown', press, over);
  element.addEventListener('click', click, over);
  return () => {
    over.abort();
    Object.assign(element.style, { touchAction, userSelect });
  };
}
