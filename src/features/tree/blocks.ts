import { distance, encloses, type Point } from '../../core/geometry/box.js';
import { cornerFor } from '../../core/geometry/flow.js';
import { toDiagram } from '../../core/geometry/viewport.js';
import { FlowError, problemFrom, quote, raise } from '../../core/model/errors.js';
import { randomId } from '../../core/model/ids.js';
import { readRecord } from '../../core/model/read-record.js';
import type { NodeRecord } from '../../core/model/records.js';
import { selectOnceAdded } from '../../core/input/selecting.js';
import type { Pointer } from '../../core/input/gesture.js';
import { Aiming, type TreeKit } from './aiming.js';

/** How far a pointer may wander, in client pixels, and still click. */
const SLOP = 5;
/** The size that a block is shown to take, until it has been measured. */
const USUAL_SIZE = { width: 160, height: 52 };
const PAN = { duration: 200 };

/** Where several trees take the same blocks, the first to hear of a press draws the ghost. */
const ghosted = new WeakSet<Event>();

/** A block's `data-flow-block` is the name of a type, or a node as JSON. */
function nodeFor({ dataset: { flowBlock = '' }, textContent }: HTMLElement): NodeRecord {
  const id = randomId('node');
  let fields: object = flowBlock ? { type: flowBlock } : { label: textContent.trim() };
  try {
    if (flowBlock.trim().startsWith('{')) fields = JSON.parse(flowBlock) as object;
  } catch {
    throw new FlowError('invalid-field', `data-flow-block must be a type's name or JSON, not ${quote(flowBlock)}.`);
  }
  return readRecord('node', id, { ...fields, id }, raise);
}

/** A copy of a block that follows the pointer, above all else on the page. */
function ghostOf(block: HTMLElement, grip: Point): (at: Point | undefined) => void {
  const { x, y, width, height } = block.getBoundingClientRect();
  const ghost = Object.assign(block.cloneNode(true) as HTMLElement, { inert: true, popover: 'manual' });
  ghost.removeAttribute('id');
  // The browser's own styles for a popover would show where the page has set none.
  const { color, backgroundColor, border, padding } = block.ownerDocument.defaultView!.getComputedStyle(block);
  const box = {
    inset: `${y}px auto auto ${x}px`,
    width: `${width}px`,
    height: `${height}px`,
    boxSizing: 'border-box',
    margin: 0,
  };
  Object.assign(ghost.style, box, { color, backgroundColor, border, padding, position: 'fixed', opacity: 0.85 });
  block.after(ghost);
  ghost.showPopover();
  return (at) => {
    if (at) ghost.style.translate = `${at.x - grip.x}px ${at.y - grip.y}px`;
    else ghost.remove();
  };
}

/** Lets the page's own elements be dragged into a tree. A click on one adds it under the selected node. */
export class Blocks {
  private wasDragged = false;

  /** It listens to the page until `signal` aborts. */
  constructor(
    private readonly kit: TreeKit,
    private readonly selector: string,
    private readonly signal: AbortSignal,
  ) {
    const page = kit.view.host.element.ownerDocument;
    page.addEventListener('pointerdown', (event) => this.press(event), { signal });
    page.addEventListener('click', (event) => this.click(event), { signal });
    // A picture or a link in a block would start the browser's own drag.
    page.addEventListener('dragstart', (event) => this.blockOf(event) && event.preventDefault(), { signal });
  }

  private blockOf(event: Event): HTMLElement | undefined {
    if (this.kit.view.host.settings.readonly) return undefined;
    return (event.composedPath() as HTMLElement[]).find((each) => each.matches?.(this.selector));
  }

  private read(block: HTMLElement | undefined): NodeRecord | undefined {
    try {
      return block && nodeFor(block);
    } catch (error) {
      return void this.kit.view.host.report(problemFrom(error));
    }
  }

  private click(event: MouseEvent): void {
    const { view, tree, edits } = this.kit;
    const node = this.wasDragged && event.detail ? undefined : this.read(this.blockOf(event));
    const parent = view.selection.value.nodes.findLast((id) => tree.forest.has(id));
    if (!node || (parent === undefined && view.scene.nodes.size)) return;
    edits.attempt(node, { parent }, (refusal) => {
      if (!refusal) return this.present(node);
      view.connectionPreview.showReason(refusal.message, { x: view.camera.size.width / 2, y: 0 });
      view.connectionPreview.hideReason(true);
    });
  }

  /** Selects a node that has just been added, and once it has snapped into place, pans to it if need be. */
  private present({ id }: NodeRecord): void {
    const { view } = this.kit;
    const { camera, scene, navigator } = view;
    selectOnceAdded(view, [id]);
    const { viewport } = camera;
    void view.settle().then(() => {
      const box = scene.nodes.get(id)?.bounds;
      if (box && camera.viewport === viewport && !encloses(camera.visible, box))
        void view.wait(navigator.reveal(id, PAN));
    });
  }

  /** Nothing, if the pointer is not over the canvas. */
  private pointerAt(client: Point): Pointer | undefined {
    const { camera } = this.kit.view;
    const screen = camera.clientToScreen(client);
    const isOver = screen.x >= 0 && screen.y >= 0 && screen.x <= camera.size.width && screen.y <= camera.size.height;
    return isOver ? { screen, diagram: toDiagram(camera.viewport, screen), shiftKey: false } : undefined;
  }

  private press(down: PointerEvent): void {
    const { view, tree } = this.kit;
    const block = down.button || !down.isPrimary ? undefined : this.blockOf(down);
    this.wasDragged = false;
    if (!block) return;
    const over = new AbortController();
    const options = { signal: AbortSignal.any([over.signal, this.signal]), capture: true };
    let drag: { node: NodeRecord; aiming: Aiming; moveGhost?: ReturnType<typeof ghostOf> } | undefined;
    options.signal.addEventListener('abort', () => {
      drag?.moveGhost?.(undefined);
      drag?.aiming.aim(undefined);
    });

    const move = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId || (!drag && distance(event, down) < SLOP)) return;
      if (!drag) {
        this.wasDragged = true;
        const node = this.read(block);
        if (!node) return over.abort();
        drag = { node, aiming: new Aiming(this.kit, node, USUAL_SIZE) };
        if (!ghosted.has(down)) drag.moveGhost = ghostOf(block, down);
        ghosted.add(down);
      }
      drag.moveGhost?.(event);
      drag.aiming.aim(this.pointerAt(event));
    };
    const drop = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId) return;
      const { node, aiming } = drag ?? {};
      const at = view.camera.clientToDiagram(event);
      aiming?.drop((isAttached) => {
        if (!isAttached) return;
        this.present(node!);
        view.layers.surface.focus({ preventScroll: true });
        const added = view.scene.nodes.get(node!.id);
        if (added) tree.release(new Map([[added, cornerFor(added, at)]]));
      });
      over.abort();
    };
    const page = block.ownerDocument;
    page.addEventListener('pointermove', move, options);
    page.addEventListener('pointerup', drop, options);
    page.addEventListener('pointercancel', () => over.abort(), options);
    page.addEventListener('keydown', ({ key }) => key === 'Escape' && over.abort(), options);
  }
}
