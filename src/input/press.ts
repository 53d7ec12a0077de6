import { distance, type Point } from '../geometry/box.js';
import { toDiagram } from '../geometry/viewport.js';
import { AutoPan } from './auto-pan.js';
import { Connect } from './gestures/connect.js';
import { Move } from './gestures/move.js';
import { Pan } from './gestures/pan.js';
import { detailOf, isOnHandle, type Target } from './targets.js';
import type { Gesture, Pointer, Workspace } from './workspace.js';

/** What a press turns into if the pointer moves. `page` leaves it to the browser, which scrolls. */
type Intent = Gesture['gesture'] | 'page' | 'nothing';

/** How far a pointer may wander, in client pixels, and still click. */
const SLOP = { mouse: 3, other: 8 };

export interface PressOptions {
  /** The canvas has the focus, or takes all gestures. */
  isEngaged: boolean;
  /** Space is held. */
  forcesPan: boolean;
}

/** One pointer, from going down until it comes up: a click, or else one gesture. */
export class Press {
  readonly pointerId: number;
  readonly intent: Intent;
  /** It pans, whatever it is on. */
  private readonly isForced: boolean;
  private readonly start: Pointer;
  private readonly startClient: Point;
  private client: Point;
  private gesture: Gesture | undefined;
  private autoPan: AutoPan | undefined;
  private hasMoved = false;
  /** The tools are on their way, and what this drag does is for them to say. */
  private loading: Promise<unknown> | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly down: PointerEvent,
    private readonly target: Target,
    options: PressOptions,
  ) {
    this.pointerId = down.pointerId;
    this.client = this.startClient = down;
    this.start = this.pointer();
    this.isForced = options.forcesPan || down.button === 1;
    this.intent = this.intentOf(options);
    workspace.view.stage.pinned.pressed = target.element;
    const { scene, host } = workspace.view;
    if (!workspace.tools && (this.intent === 'select' || (target.item?.kind === 'edge' && !host.settings.readonly)))
      this.loading = scene.need('tools')!.then(() => (this.loading = undefined));
  }

  get isDragging(): boolean {
    return this.gesture !== undefined;
  }

  move(event: PointerEvent): void {
    this.client = event;
    if (!this.hasMoved) {
      if (this.loading || !this.isPastSlop) return;
      this.hasMoved = true;
      this.begin();
    }
    this.follow();
  }

  /** Brings the gesture up to date with the pointer, also when only the view or the page has moved. */
  follow(): void {
    if (!this.gesture) return;
    const pointer = this.pointer();
    this.gesture.move(pointer);
    this.autoPan?.aim(pointer.screen);
    this.tell('flow-gesture-move');
  }

  end(event: PointerEvent): void {
    if (!this.hasMoved || distance(event, this.client)) this.move(event);
    if (this.loading && this.isPastSlop) return void this.loading.then(() => this.end(event));
    if (!this.hasMoved && this.down.button === 0) this.click();
    this.close((gesture) => gesture.end());
  }

  cancel(): void {
    this.close((gesture) => gesture.cancel());
  }

  private get isPastSlop(): boolean {
    return distance(this.client, this.startClient) >= (this.down.pointerType === 'mouse' ? SLOP.mouse : SLOP.other);
  }

  private get isAdding(): boolean {
    return this.down.shiftKey || this.down.ctrlKey || this.down.metaKey;
  }

  private intentOf({ isEngaged }: PressOptions): Intent {
    const { item, port } = this.target;
    if (this.isForced) return 'pan';
    if (item?.kind === 'node' && !this.workspace.view.host.settings.readonly) {
      if (port !== undefined) return 'connect';
      if (!item.record.locked) return isOnHandle(this.target) ? 'move' : 'nothing';
    }
    if (this.down.shiftKey) return 'select';
    return this.down.pointerType === 'touch' && !isEngaged ? 'page' : 'pan';
  }

  private createGesture(): Gesture | undefined {
    const { workspace, start, intent } = this;
    const { view } = workspace;
    const { item, port } = this.target;
    const tool = !this.isForced && workspace.tools?.gestureFor(this.target, start, this.down);
    if (tool) return tool;
    if (intent === 'pan') return new Pan(view, start);
    if (intent === 'select') return workspace.tools?.band(start);
    if (item?.kind !== 'node' || item.removed) return undefined;
    if (intent === 'connect') return new Connect(workspace, { node: item, port: port! }, start);
    if (intent !== 'move') return undefined;
    if (!view.selection.has(item.id)) view.selection.set([...(this.isAdding ? view.selection.all() : []), item.id]);
    return new Move(workspace, item, start);
  }

  private begin(): void {
    const { view } = this.workspace;
    const { surface, grip } = view.layers;
    view.updateScene();
    const gesture = (this.gesture = this.createGesture());
    if (!gesture) return;
    surface.focus({ preventScroll: true });
    grip.style.cursor = gesture.cursor;
    try {
      grip.setPointerCapture(this.pointerId);
    } catch {
      // An event made by a script has no real pointer to capture. The document still hears its moves.
    }
    if (gesture.autoPans) this.autoPan = new AutoPan(view, this.start.screen, () => this.follow());
    this.tell('flow-gesture-start');
  }

  private click(): void {
    const { selection, host } = this.workspace.view;
    const { item } = this.target;
    if (this.workspace.tools?.isOnHandle(this.target)) return;
    if (!this.isAdding) selection.set(item ? [item.id] : []);
    else if (item) selection.toggle(item.id);
    host.emit('flow-click', detailOf(this.target, this.start.diagram));
  }

  private close(finish: (gesture: Gesture) => void): void {
    const { view } = this.workspace;
    const { gesture } = this;
    this.autoPan?.stop();
    this.gesture = this.autoPan = view.stage.pinned.pressed = undefined;
    if (!gesture) return;
    if (view.layers.grip.hasPointerCapture(this.pointerId)) view.layers.grip.releasePointerCapture(this.pointerId);
    finish(gesture);
    this.tell('flow-gesture-end', gesture);
  }

  private pointer(): Pointer {
    const { camera } = this.workspace.view;
    const screen = camera.clientToScreen(this.client);
    return { screen, diagram: toDiagram(camera.viewport, screen) };
  }

  private tell(type: `flow-gesture-${'start' | 'move' | 'end'}`, gesture = this.gesture): void {
    if (gesture) this.workspace.view.host.emit(type, { gesture: gesture.gesture, ids: gesture.ids });
  }
}
