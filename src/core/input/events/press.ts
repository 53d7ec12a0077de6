import { distance } from '../../geometry/box.js';
import { portNamed } from '../../model/ports.js';
import { isOnLaneBody } from '../../scene/pool-headers.js';
import { AutoPan } from './auto-pan.js';
import { Band } from '../gestures/band.js';
import { Move } from '../gestures/move.js';
import { Pan } from '../gestures/pan.js';
import { gestureFromPort } from '../gestures/pull.js';
import { Reconnect } from '../gestures/reconnect.js';
import { gestureFor } from '../guarded-gesture.js';
import { pointerOf, pressOf, tellOfGesture } from '../pointer.js';
import { isHeld } from '../keys.js';
import { selectAllowed } from '../selecting.js';
import { detailOf, isOnHandle, isOnNodeLink, type Target } from '../targets.js';
import type { Gesture, Press } from '../gesture.js';
import type { InputContext } from '../input-context.js';

/** What a press turns into if the pointer moves. `page` leaves it to the browser, which scrolls. */
type Intent = Press['intent'] | 'page';

/** How far a finger or a pen may always wander, in client pixels, and still click. */
const SLOP = 8;
/** How long a finger or a pen rests to select, and to ask for a menu. */
const LONG_PRESS_MS = 500;

export interface PressOptions {
  /** The canvas has the focus, or takes all gestures. */
  isEngaged: boolean;
  /** Its button, or a key that is held, pans. */
  forcesPan: boolean;
}

/** One pointer, from going down until it comes up: a click, or else one gesture. */
export class PressTracker {
  readonly pointerId: number;
  readonly intent: Intent;
  /** The browser has the menu for it. */
  readonly isOnLink: boolean;
  /** It pans, whatever it is on. */
  private readonly isForced: boolean;
  private readonly start: Press;
  private client: PointerEvent;
  private readonly timer: ReturnType<typeof setTimeout> | undefined;
  /** It was a long press, and so is no click. */
  private wasHeld = false;
  private gesture: Gesture | undefined;
  private autoPan: AutoPan | undefined;
  private hasMoved = false;

  constructor(
    private readonly input: InputContext,
    readonly down: PointerEvent,
    private readonly target: Target,
    options: PressOptions,
  ) {
    this.pointerId = down.pointerId;
    this.client = down;
    this.isOnLink = isOnNodeLink(target);
    this.isForced = options.forcesPan;
    this.intent = this.intentOf(options);
    this.start = pressOf(input.view, down, target, this.intent === 'page' ? 'none' : this.intent);
    input.view.virtualizer.pinned.pressed = target.element;
    // A tool has the press from its start, since a dot or a click means something to it.
    if (!this.isForced && !input.clickToMove.gesture) this.begin(input.startTool(this.start));
    this.hasMoved = this.isDragging;
    if (down.pointerType !== 'mouse' && !this.isOnLink)
      this.timer = setTimeout(() => this.hasMoved || this.askForMenu(), LONG_PRESS_MS);
  }

  get isDragging(): boolean {
    return this.gesture !== undefined;
  }

  move(event: PointerEvent): void {
    this.client = event;
    if (!this.hasMoved) {
      if (!this.isPastSlop) return;
      this.hasMoved = true;
      this.input.view.updateScene();
      this.begin(this.createGesture());
    }
    this.follow();
  }

  /** Brings the gesture up to date with the pointer, also when only the view or the page has moved. */
  follow(): void {
    if (!this.gesture) return;
    const pointer = pointerOf(this.input.view, this.client);
    this.gesture.move(pointer);
    if (this.gesture?.autoPans ?? !!this.gesture)
      (this.autoPan ??= new AutoPan(this.input.view, this.start.screen, () => this.follow())).aim(pointer.screen);
    tellOfGesture(this.input.view, 'move', this.gesture);
  }

  end(event: PointerEvent): void {
    if (!this.hasMoved || distance(event, this.client)) this.move(event);
    if (!this.hasMoved && this.down.button === 2) this.askForMenu();
    if (!this.hasMoved && !this.wasHeld && this.down.button === 0) this.click();
    this.close((gesture) => gesture.end());
  }

  cancel(): void {
    this.close((gesture) => gesture.cancel());
  }

  private get isPastSlop(): boolean {
    const { dragThreshold } = this.input.view.host.settings;
    return distance(this.client, this.down) >= Math.max(dragThreshold, this.down.pointerType === 'mouse' ? 1 : SLOP);
  }

  private get swipesSideways(): boolean {
    const { client, down } = this;
    return (
      this.input.view.host.settings.wheel === 'sideways' && Math.abs(client.x - down.x) > Math.abs(client.y - down.y)
    );
  }

  private get isAdding(): boolean {
    return isHeld(this.input.view.host.settings.toggleOn, this.down);
  }

  private intentOf({ isEngaged }: PressOptions): Intent {
    const { item, port } = this.target;
    if (this.isForced) return 'pan';
    const { settings } = this.input.view.host;
    const isTouch = this.down.pointerType === 'touch';
    const selects = isHeld(settings.selectOn, this.down);
    if (item?.kind === 'node' && !(item.record.group && selects)) {
      if (port !== undefined && settings.allows('connect', item, portNamed(item.record, port))) return 'connect';
      const isOnGround = isOnLaneBody(item, this.input.view.camera.clientToDiagram(this.down), this.target.inside);
      if (!isOnGround && settings.allows('drag', item)) return isOnHandle(this.target) ? 'move' : 'none';
    }
    if (selects) return 'select';
    if (isTouch && !isEngaged) return 'page';
    // A finger keeps its pan where it could select nothing, or where two fingers would not pan in its place.
    const mustPan = isTouch && (settings.selectMode === 'none' || settings.wheel === 'none');
    return mustPan || settings.panOn.includes('left') ? 'pan' : 'select';
  }

  private createGesture(): Gesture | undefined {
    const { input, start, intent } = this;
    const { view } = input;
    const { item, port } = this.target;
    const { selectMode, selectOn } = view.host.settings;
    if (this.isForced) return new Pan(view, start);
    const handle = input.handles.among(start.elements);
    if (handle ?? intent !== 'pan') input.clickToMove.cancel();
    if (handle) return handle.start(start);
    if (intent === 'move' && !item!.removed && !view.selection.has(item!.id))
      selectAllowed(view, [...(this.isAdding ? view.selection.all() : []), item!.id]);
    const taken = item?.removed ? undefined : gestureFor(input.extensions, 'startDrag', start);
    if (taken) return taken;
    if (intent === 'select')
      return selectMode === 'none' ? undefined : new Band(view, start, isHeld(selectOn, this.down));
    if (intent === 'pan' || (intent === 'page' && this.swipesSideways)) return new Pan(view, start);
    if (item?.kind !== 'node' || item.removed) return undefined;
    if (intent === 'connect') return gestureFromPort(input, { node: item, port }, start);
    return intent === 'move' ? new Move(input, item, start) : undefined;
  }

  private begin(gesture: Gesture | undefined): void {
    const { view } = this.input;
    const { surface, grip } = view.layers;
    this.gesture = gesture;
    if (!gesture) return;
    surface.focus({ preventScroll: true });
    grip.style.cursor = gesture.cursor ?? 'grabbing';
    try {
      grip.setPointerCapture(this.pointerId);
    } catch {
      // An event made by a script has no real pointer to capture. The document still hears its moves.
    }
    tellOfGesture(view, 'start', gesture);
  }

  private click(): void {
    const { input, target, start } = this;
    const { view } = input;
    const { item } = target;
    // A button in an extension's layer that is marked as a handle can be dragged, and still has its click to itself.
    const isOnButton = !target.element && target.inside.some((each) => each.matches('button'));
    if (isOnButton) return input.clickToMove.cancel();
    if (this.movesByClick()) return;
    if (item || !this.isAdding)
      selectAllowed(view, !item ? [] : this.isAdding ? view.selection.toggled(item.id) : [item.id]);
    view.host.emit('flow-click', detailOf(target, start.diagram));
    // A click on a port starts an edge or picks one up, and the next click ends it.
    if (this.intent === 'connect' && item?.kind === 'node' && !item.removed && !view.host.settings.readonly)
      input.clickToMove.pickUp(() => gestureFromPort(input, { node: item, port: target.port }, start), start);
  }

  /** Whether the click puts something down, or picks something up, and so is no click on the canvas. */
  private movesByClick(): boolean {
    const { clickToMove, handles, extensions } = this.input;
    const { start } = this;
    if (clickToMove.gesture) {
      clickToMove.move(start);
      // Between two taps nothing follows the finger, so the second may only be meant to deselect.
      const { gesture } = clickToMove;
      if (gesture instanceof Reconnect && gesture.wouldDiscard && this.down.pointerType === 'touch')
        clickToMove.cancel();
      else if (gesture) clickToMove.putDown();
      return true;
    }
    const handle = handles.among(start.elements);
    return (
      clickToMove.pickUp(() => (handle ? handle.start(start) : gestureFor(extensions, 'startClick', start)), start) ||
      !!handle
    );
  }

  /** A menu is for what was pressed. Where none opens, a long press adds to the selection, as a finger has no Shift key. */
  private askForMenu(): void {
    const { view } = this.input;
    const { item } = this.target;
    this.wasHeld = true;
    const before = view.selection.all();
    const selects = item && !this.down.button && !view.selection.has(item.id);
    if (selects) selectAllowed(view, [item.id]);
    const hasMenu = !view.host.emit('flow-contextmenu', detailOf(this.target, this.start.diagram));
    if (selects && !hasMenu) selectAllowed(view, [...before, item.id]);
  }

  private close(finish: (gesture: Gesture) => void): void {
    const { view } = this.input;
    const { gesture } = this;
    clearTimeout(this.timer);
    this.autoPan?.stop();
    this.gesture = this.autoPan = view.virtualizer.pinned.pressed = undefined;
    if (view.validator.isBehind) view.frames.request();
    if (!gesture) return;
    if (view.layers.grip.hasPointerCapture(this.pointerId)) view.layers.grip.releasePointerCapture(this.pointerId);
    finish(gesture);
    tellOfGesture(view, 'end', gesture);
  }
}
