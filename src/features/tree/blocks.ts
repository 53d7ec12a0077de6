import {
  topLeftFor,
  createStyleSheet,
  distance,
  encloses,
  FlowError,
  parseDiagram,
  problemFrom,
  quote,
  randomId,
  type NodeRecord,
  type Point,
  type Pointer,
} from '../../extend.js';
import { DropTarget } from './drags.js';
import type { Tree } from './edits.js';

/** How far a pointer may wander, in client pixels, and still click. */
const SLOP = 5;
/** The size that a block is shown to take, until it has been measured. */
const USUAL_SIZE = { width: 160, height: 52 };
const PAN = { duration: 200 };

/** Where several trees take the same blocks, the first to hear of a press shows the drag image. */
const pressesWithImage = new WeakSet<Event>();

/** A block's `data-flow-block` is the name of a type, or a node as JSON. */
function nodeFor({ dataset: { flowBlock = '' }, textContent }: HTMLElement): NodeRecord {
  const id = randomId('node');
  let fields: object = flowBlock ? { type: flowBlock } : { label: textContent.trim() };
  try {
    if (flowBlock.trim().startsWith('{')) fields = JSON.parse(flowBlock) as object;
  } catch {
    throw new FlowError('invalid-field', `data-flow-block must be a type's name or JSON, not ${quote(flowBlock)}.`);
  }
  return parseDiagram({ nodes: [{ ...fields, id }] }).nodes[0]!;
}

/** A copy of a block that follows the pointer, above all else on the page. */
function dragImageOf(block: HTMLElement, grip: Point): (at: Point | undefined) => void {
  const { x, y, width, height } = block.getBoundingClientRect();
  const image = Object.assign(block.cloneNode(true) as HTMLElement, { inert: true, popover: 'manual' });
  image.removeAttribute('id');
  // The browser's own styles for a popover would show where the page has set none.
  const { color, backgroundColor, border, padding } = block.ownerDocument.defaultView!.getComputedStyle(block);
  const box = {
    inset: `${y}px auto auto ${x}px`,
    width: `${width}px`,
    height: `${height}px`,
    boxSizing: 'border-box',
    margin: 0,
  };
  Object.assign(image.style, box, { color, backgroundColor, border, padding, position: 'fixed', opacity: 0.85 });
  block.after(image);
  image.showPopover();
  return (at) => {
    if (at) image.style.translate = `${at.x - grip.x}px ${at.y - grip.y}px`;
    else image.remove();
  };
}

/** Lets the page's own elements be dragged into a tree. A click on one adds it under the selected node. */
export class Blocks {
  private wasDragged = false;

  /** It listens to the page until `signal` aborts. */
  constructor(
    private readonly tree: Tree,
    private readonly selector: string,
    private readonly signal: AbortSignal,
  ) {
    const { canvas } = tree.context;
    const [page, root] = [canvas.ownerDocument, canvas.getRootNode() as Document | ShadowRoot];
    // A finger on a block must drag it, and not scroll the page.
    const sheet = createStyleSheet(
      page,
      `:where(${selector}){touch-action:none;user-select:none;-webkit-user-select:none;cursor:grab}`,
    );
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    signal.addEventListener(
      'abort',
      () => (root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet)),
    );
    page.addEventListener('pointerdown', (event) => this.press(event), { signal });
    page.addEventListener('click', (event) => this.click(event), { signal });
    // A picture or a link in a block would start the browser's own drag.
    page.addEventListener('dragstart', (event) => this.blockOf(event) && event.preventDefault(), { signal });
  }

  private blockOf(event: Event): HTMLElement | undefined {
    if (this.tree.context.input.isReadonly) return undefined;
    return (event.composedPath() as HTMLElement[]).find((each) => each.matches?.(this.selector));
  }

  private read(block: HTMLElement | undefined): NodeRecord | undefined {
    try {
      return block && nodeFor(block);
    } catch (error) {
      return void this.tree.context.report(problemFrom(error));
    }
  }

  private click(event: MouseEvent): void {
    const { context, layout, edits } = this.tree;
    const node = this.wasDragged && event.detail ? undefined : this.read(this.blockOf(event));
    if (!node) return;
    const parent = context.canvas.selection.nodes.findLast((id) => layout.forest.has(id));
    if (parent !== undefined || !layout.forest.childrenOf(undefined).length)
      edits.attempt(node, { parent }, (isAttached) => isAttached && this.selectAndReveal(node));
    else context.input.showReason(context.message('tree-select-first'));
  }

  /** Selects a node that has just been added, and once it has snapped into place, pans to it if need be. */
  private selectAndReveal({ id }: NodeRecord): void {
    const { canvas, view, input } = this.tree.context;
    input.select([id]);
    const { viewport } = view;
    void canvas.settled.then(() => {
      const box = canvas.boundsOf(id);
      if (box && view.viewport === viewport && !encloses(canvas.visibleArea, box)) view.wait(canvas.reveal(id, PAN));
    });
  }

  /** Nothing, if the pointer is not over the canvas. */
  private pointerAt(client: Point): Pointer | undefined {
    const { canvas, view } = this.tree.context;
    const screen = view.toScreenPoint(client);
    const isOver = screen.x >= 0 && screen.y >= 0 && screen.x <= view.size.width && screen.y <= view.size.height;
    return isOver ? { screen, diagram: canvas.toDiagramPoint(client), shiftKey: false } : undefined;
  }

  private press(down: PointerEvent): void {
    const { context, layout } = this.tree;
    const block = down.button || !down.isPrimary ? undefined : this.blockOf(down);
    this.wasDragged = false;
    if (!block) return;
    const over = new AbortController();
    const options = { signal: AbortSignal.any([over.signal, this.signal]), capture: true };
    let drag: { node: NodeRecord; target: DropTarget; moveImage?: ReturnType<typeof dragImageOf> } | undefined;
    options.signal.addEventListener('abort', () => {
      drag?.moveImage?.(undefined);
      drag?.target.move(undefined);
    });

    const move = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId || (!drag && distance(event, down) < SLOP)) return;
      if (!drag) {
        this.wasDragged = true;
        const node = this.read(block);
        if (!node) return over.abort();
        drag = { node, target: new DropTarget(this.tree, node, USUAL_SIZE) };
        if (!pressesWithImage.has(down)) drag.moveImage = dragImageOf(block, down);
        pressesWithImage.add(down);
      }
      drag.moveImage?.(event);
      drag.target.move(this.pointerAt(event));
    };
    const drop = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId) return;
      const { node, target } = drag ?? {};
      const at = context.canvas.toDiagramPoint(event);
      target?.drop((isAttached) => {
        if (!isAttached) return;
        this.selectAndReveal(node!);
        context.canvas.focus({ preventScroll: true });
        const added = context.scene.nodes.get(node!.id);
        if (added) layout.glideFrom(added, topLeftFor(added, at));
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
