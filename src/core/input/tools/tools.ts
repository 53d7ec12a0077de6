import type { Box, Point } from '../../geometry/box.js';
import { toDiagram } from '../../geometry/viewport.js';
import type { EndFields } from '../../model/records.js';
import type { SceneItem } from '../../scene/items.js';
import { windowOf } from '../../view/host.js';
import type { View } from '../../view/view.js';
import { Clipboard } from '../../../features/clipboard/clipboard.js';
import { DragCopy } from '../../../features/clipboard/duplicate.js';
import { Connect } from '../gestures/connect.js';
import { groupCommands } from '../../../features/groups/commands.js';
import { TOOL_KEYS } from '../keyboard/bindings.js';
import { Keyboard } from '../keyboard/keyboard.js';
import { isHeld } from '../keys.js';
import { Animator } from '../nodes/animate.js';
import { arrangeCommands } from '../arrange.js';
import { handleCommands } from '../../../features/handles/commands.js';
import { Guides } from '../../../features/guides/guides.js';
import { NodeHandles } from '../../../features/handles/node-tools.js';
import { selectAllowed } from '../selecting.js';
import type { Target } from '../targets.js';
import type { Gesture, Pointer, InputContext } from '../input-context.js';
import { Band } from '../gestures/band.js';
import { ClickToMove } from '../click-to-move.js';
import type { Patch } from '../gestures/edge-drag.js';
import { detachCommand } from '../detach.js';
import { EdgeHandles } from '../../../features/handles/edge-tools.js';
import type { Handle } from '../../../features/handles/edge-handles.js';
import { LockMarks } from './lock-marks.js';
import { looseEndAt } from '../gestures/reconnect.js';
import { edgeUnder, splice } from '../../../features/handles/splice.js';
import { ToolLayer, type ToolPicture } from './tool-layer.js';

/** Joins up the editing tools, and decides which tool a press or a click is for. */
export class Tools {
  readonly clickToMove: ClickToMove;
  readonly clipboard: Clipboard;
  readonly keyboard: Keyboard;
  readonly animator: Animator;
  readonly edgeTools: EdgeHandles;
  readonly nodeHandles: NodeHandles;
  private readonly view: View;
  private readonly layer: ToolLayer;
  private readonly lockMarks: LockMarks;
  private readonly guides: Guides;
  private ghosts: readonly Box[] | undefined;
  /** The page is listened to only while the canvas has the focus. */
  private listening: AbortController | undefined;

  /** `isPressed` says whether a pointer is down on the canvas. */
  constructor(
    private readonly input: InputContext,
    readonly isPressed: () => boolean,
  ) {
    const view = (this.view = input.view);
    this.layer = new ToolLayer(view, () => {
      view.layers.surface.focus({ preventScroll: true });
      input.extensions.run('delete');
    });
    this.lockMarks = new LockMarks(view);
    this.clickToMove = new ClickToMove(view);
    this.guides = new Guides(view);
    this.animator = new Animator(input);
    this.edgeTools = new EdgeHandles(input);
    this.nodeHandles = new NodeHandles(input, this.guides);
    this.clipboard = new Clipboard(input, (count) => this.keyboard.announcer.say('did-copy', { count }));
    this.keyboard = new Keyboard(input, this);

    const [stock] = input.extensions.all;
    Object.assign(
      stock!.commands!,
      this.clipboard.commands,
      this.keyboard.commands,
      groupCommands(input),
      arrangeCommands(input),
      handleCommands(input, this),
      { detach: detachCommand(input) },
    );
    Object.assign(stock!.keys!, TOOL_KEYS);
    view.afterPass.push(() => this.draw());
    // A group that confines a node has the last word, so guides come first.
    input.dragAids.unshift((nodes) => this.guides.aidFor(nodes));
    input.alongWithMoves.push((moves) => {
      const [node] = moves.keys();
      view.scene.update();
      const edge = moves.size === 1 && edgeUnder(view, node!);
      if (edge) splice(view, edge, node!);
    });
    this.listen();
  }

  /** The gesture that a press turns into, if it is a tool's. */
  gestureFor(target: Target, start: Pointer, down: PointerEvent, intent: string): Gesture | undefined {
    const { view, input } = this;
    const { item } = target;
    const handle = this.layer.handleAmong(target.inside);
    if (handle ?? intent !== 'pan') this.clickToMove.cancel();
    if (handle) return this.gestureOfHandle(handle, start);
    const own =
      item?.kind === 'edge'
        ? this.edgeTools.gestureOn(item, target, start, down)
        : this.nodeHandles.gestureOfGrip(target, start);
    if (own) return own;
    if (intent === 'select')
      return view.host.settings.selectMode === 'none'
        ? undefined
        : new Band(view, start, isHeld(view.host.settings.selectOn, down));
    if (intent !== 'move' || !down.altKey) return undefined;
    if (!view.selection.has(item!.id)) selectAllowed(view, [item!.id]);
    return new DragCopy(input, start, (ghosts) => {
      this.ghosts = ghosts;
      view.frames.request();
    });
  }

  /** Whether a click puts something down, or picks a handle up, and so is no click on the canvas. */
  takeClick(target: Target, pointer: Pointer): boolean {
    const { clickToMove } = this;
    const handle = this.layer.handleAmong(target.inside);
    if (!clickToMove.gesture)
      return handle
        ? (this.pickUpHandle(handle, pointer), true)
        : clickToMove.pickUp(() => this.nodeHandles.gestureOfGrip(target, pointer), pointer);
    clickToMove.move(pointer);
    if (clickToMove.gesture) clickToMove.putDown();
    return true;
  }

  /** A click on a port starts an edge, which the next click ends. */
  pickUp(target: Target, pointer: Pointer): void {
    const { item, port } = target;
    const isPort =
      item?.kind === 'node' &&
      port !== undefined &&
      !item.removed &&
      this.view.host.settings.allows('connect', item, this.view.scene.portOf(item, port)?.record);
    this.clickToMove.pickUp(
      () =>
        isPort
          ? new Connect(this.input, { node: item, port }, pointer)
          : this.nodeHandles.gestureOfGrip(target, pointer),
      pointer,
    );
  }

  pickUpHandle(handle: Handle, pointer: Pointer): boolean {
    return this.clickToMove.pickUp(() => this.gestureOfHandle(handle, pointer), pointer);
  }

  doubleClick(target: Target, point: Point): void {
    const { selected } = this;
    const handle = this.layer.handleAmong(target.inside);
    this.clickToMove.cancel();
    if (!handle) this.edgeTools.edit(target, point);
    else if (selected?.kind === 'edge') this.edgeTools.doubleClickHandle(selected, handle, point);
  }

  dropAt(point: Point, end: EndFields): Patch | undefined {
    return looseEndAt(this.view, point, end);
  }

  handlesOf(item: SceneItem): readonly Handle[] {
    if (item !== this.selected) selectAllowed(this.view, [item.id]);
    return this.pictureOf(this.selected)?.handles ?? [];
  }

  /** Drops whatever is under way. */
  stop(): void {
    this.clickToMove.cancel();
    this.animator.stop();
    this.listening?.abort();
  }

  /** The item that has the handles: the one thing selected. */
  private get selected(): SceneItem | undefined {
    const { selection, scene } = this.view;
    return selection.size === 1 ? scene.get(selection.all()[0]!) : undefined;
  }

  private listen(): void {
    const { view, clickToMove, clipboard } = this;
    const { surface } = view.layers;
    const onFocus = (): void => {
      this.listening?.abort();
      const { signal } = (this.listening = new (windowOf(surface).AbortController)());
      // Browsers differ in where they send these when no text is selected, but all reach the document.
      for (const type of ['copy', 'cut', 'paste'] as const)
        surface.ownerDocument.addEventListener(type, (event) => event.defaultPrevented || clipboard.answer(event), {
          signal,
        });
    };
    if (surface.matches(':focus')) onFocus();
    surface.addEventListener('focus', onFocus);
    surface.addEventListener('blur', () => {
      this.listening?.abort();
      if (!this.isPressed()) clickToMove.cancel();
      view.frames.request();
    });
    surface.addEventListener('keydown', (event) => this.keyboard.afterKey(event));
    surface.addEventListener('pointerdown', ({ button }) => button === 2 && clickToMove.cancel());
    surface.addEventListener('pointerleave', () => (clipboard.pointer = undefined));
    surface.addEventListener('pointermove', (event) => {
      clipboard.pointer = event.pointerType === 'touch' ? undefined : event;
      if (!clickToMove.gesture || this.isPressed()) return;
      const screen = view.camera.clientToScreen(event);
      clickToMove.move({ screen, diagram: toDiagram(view.camera.viewport, screen), shiftKey: event.shiftKey });
    });
  }

  private gestureOfHandle(handle: Handle, start: Pointer): Gesture | undefined {
    const { selected } = this;
    return selected?.kind === 'edge'
      ? this.edgeTools.gestureOfHandle(selected, handle, start)
      : selected && this.nodeHandles.gestureOfHandle(selected, handle, start);
  }

  private pictureOf(item: SceneItem | undefined): ToolPicture | undefined {
    if (item?.kind !== 'node') return item && this.edgeTools.pictureOf(item);
    const under = edgeUnder(this.view, item);
    return under && splice(this.view, under, item)
      ? { splice: this.view.scene.routeOf(under).path }
      : this.nodeHandles.pictureOf(item);
  }

  private draw(): boolean {
    const { cursor } = this.keyboard;
    const { camera, layers } = this.view;
    const { viewport } = camera;
    cursor.recover();
    const place =
      layers.surface.matches(':focus') && !(cursor.place?.handle && this.clickToMove.gesture)
        ? cursor.place
        : undefined;
    this.lockMarks.draw();
    this.layer.show({
      ...this.pictureOf(this.selected),
      guides: this.guides.shown,
      ghosts: this.ghosts,
      cursor: place,
    });
    return camera.viewport !== viewport;
  }
}
