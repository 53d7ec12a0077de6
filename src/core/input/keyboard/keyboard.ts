import { boxAround, centerOf, type Point } from '../../geometry/box.js';
import { portsOf } from '../../model/ports.js';
import { EDGE_ENDS } from '../../model/records.js';
import type { SceneEdge } from '../../scene/items.js';
import { nameOfEdge } from '../../view/messages.js';
import type { View } from '../../view/view.js';
import type { Command } from '../extensions.js';
import type { Pointer } from '../gesture.js';
import { Connect } from '../gestures/connect.js';
import { pullFrom } from '../gestures/pull.js';
import { bindingFor, commandOf, keyOf, runKey } from '../keys.js';
import { selectAllowed, selectedItems } from '../selecting.js';
import { Reconnect } from '../gestures/reconnect.js';
import { Move } from '../gestures/move.js';
import { movableSelection } from '../moving.js';
import { pointerAt } from '../pointer.js';
import type { InputContext } from '../input-context.js';
import type { Announcer } from '../announcer.js';
import { focusedIn } from '../lost-focus.js';
import { needsKey, type FocusKind } from '../focus-kind.js';
import type { Cursor } from '../cursor.js';
import { helpFor } from './help.js';
import { Destinations } from './destinations.js';

/** How far an arrow takes what is picked up, in screen pixels. It is further than any handle snaps. */
const MOVE_STEP = 12;
/** The commands that leave the selection alone, and so need none. */
const NEED_NO_SELECTION =
  /^(step|go-to|choose|back|connect|undo|redo|zoom-.*|fit|select-all|deselect|show|paste|open|save|print|search|shortcuts|next-page|previous-page|add-page|leave-subgraph)$/;
const FOR_SEVERAL = /^(group|align|distribute)$/;
const MOVES_RING = /^(step|go-to|choose|connect)$/;
const WHILE_MOVING = /^(step|go-to|choose|back|zoom-.*|fit)$/;
const STOPPED_BY_LOCK = /^(rename|delete|resize|rotate|pick-up|leave-group)$/;
/** With nothing under way, Escape runs the first of these that can run. */
const BACK = ['deselect', 'leave-subgraph'];
const CONTROL =
  ':is(input, select, textarea, button, a[href], [contenteditable], [tabindex]):not(:disabled, [tabindex="-1"])';

/** Lets the keyboard alone go everywhere in the diagram, and do what a pointer can. */
export class Keyboard {
  private readonly cursor: Cursor;
  private readonly announcer: Announcer;
  private isToggling = false;
  private readonly view: View;
  private readonly destinations: Destinations;

  constructor(
    private readonly input: InputContext,
    /** Whether a pointer is down on the canvas. */
    private readonly isPressed: () => boolean,
  ) {
    const view = (this.view = input.view);
    const { surface } = view.layers;
    this.announcer = input.announcer;
    this.cursor = input.cursor;
    this.destinations = new Destinations(view, (item) => {
      selectAllowed(view, [item.id]);
      return view.selection.has(item.id) ? input.handles.of(item) : [];
    });
    view.afterPass.push(() => this.cursor.draw(!!input.clickToMove.gesture));
    surface.addEventListener('blur', () => view.frames.request());
    surface.addEventListener('keydown', (event) => this.beforeKey(event), true);
    surface.addEventListener('focus', () => this.enter());
    input.keyScope.onPress = () => {
      this.announcer.isListening = false;
      this.cursor.clear();
    };
    view.host.element.addEventListener('flow-select', () => this.followSelection());
  }

  get commands(): Record<string, Command | Command['run']> {
    const { view, cursor } = this;
    const { extensions, clickToMove } = this.input;
    return {
      'go-to': (where) => this.goTo(where),
      step: (steps) => this.step(steps as Point),
      choose: (how) => this.choose(how === 'add'),
      back: {
        can: () =>
          !!clickToMove.gesture || this.isInsideItem || this.isToolArmed || BACK.some((name) => extensions.can(name)),
        run: () => {
          if (clickToMove.gesture) this.finishMove(() => clickToMove.cancel());
          else if (this.isToolArmed) Object.assign(view.host.element, { tool: undefined });
          else if (this.isInsideItem) cursor.goTo({ item: cursor.place!.item });
          else BACK.some((name) => extensions.run(name));
        },
      },
      'pick-up': {
        can: () => movableSelection(view).length > 0,
        run: () => {
          const lead = movableSelection(view)[0]!;
          const pointer = pointerAt(view, centerOf(lead));
          view.layers.surface.focus({ preventScroll: true });
          clickToMove.pickUp(() => new Move(this.input, lead, pointer), pointer);
          this.announcer.say('holding');
        },
      },
      connect: {
        can: () => !view.host.settings.readonly && !!(cursor.place ?? view.selection.size),
        run: (end) => this.connect(end === 'source' ? 0 : 1),
      },
    };
  }

  private beforeKey(event: KeyboardEvent): void {
    const { view, cursor } = this;
    const { clickToMove } = this.input;
    const { surface } = view.layers;
    const [focused = surface] = event.composedPath() as Element[];
    if (event.isComposing) return;
    this.announcer.isListening = true;
    // Someone who goes by the keyboard does not mean wherever the mouse was left.
    if (cursor.place) this.input.hoverPoint = undefined;
    if (focused !== surface) return;
    const { command: name } = commandOf(bindingFor(this.input.extensions, event));
    if (name === 'delete' && clickToMove.discard()) return event.preventDefault();
    if (clickToMove.gesture && name && !WHILE_MOVING.test(name)) return event.preventDefault();
    const isClipboardKey = (event.ctrlKey || event.metaKey) && /^[cx]$/.test(keyOf(event));
    const command = name ?? (isClipboardKey ? 'copy' : undefined);
    if (command && this.isForRing(command)) selectAllowed(view, [cursor.place!.item.id]);
    this.tellOfLock(name);
  }

  /** Whether a command is for the item in the ring, which is not selected. The ring is what the person last moved. */
  private isForRing(command: string): boolean {
    const { place, freePoint } = this.cursor;
    const { selection } = this.view;
    if (!place || selection.has(place.item.id) || NEED_NO_SELECTION.test(command)) return false;
    return !selection.size || !(freePoint || (selection.size > 1 && FOR_SEVERAL.test(command)));
  }

  /** A key that a lock turns away must not seem unheard. */
  private tellOfLock(command = ''): void {
    const { view } = this;
    if (STOPPED_BY_LOCK.test(command) && view.selection.size === 1 && selectedItems(view)[0]?.record.locked)
      this.announcer.sayText(view.host.settings.messages['at-locked']);
  }

  /** Runs a key that a button or a field does not need. No ring shows then, so it is for the selection. */
  onKeyInControl(event: KeyboardEvent, kind: FocusKind): void {
    const { input } = this;
    const { surface } = this.view.layers;
    const focused = event.composedPath()[0] as HTMLElement;
    if (event.key === 'Escape' && kind !== 'dialog') return this.leaveControl(event, kind);
    const { command, argument } = commandOf(needsKey(kind, event) ? null : bindingFor(input.extensions, event));
    if (command === undefined) return;
    this.announcer.isListening = true;
    this.tellOfLock(command);
    // Leaving a field is what makes it keep its text, which the command must find in the document.
    const leavesField = kind === 'field' && input.extensions.can(command, argument);
    if (leavesField) focused.blur();
    if (runKey(input, event)) event.preventDefault();
    if (MOVES_RING.test(command)) surface.focus({ preventScroll: true });
    else if (leavesField && focusedIn(surface.ownerDocument) === surface.ownerDocument.body)
      focused.focus({ preventScroll: true });
  }

  /** Escape gives the keyboard back to the canvas. It is not cancelled, so that it still closes a popover. */
  private leaveControl(event: KeyboardEvent, kind: FocusKind): void {
    const { surface } = this.view.layers;
    const path = event.composedPath();
    // A page's own field may have a use for the key, unless the keyboard has gone into it from the ring.
    if (kind === 'field' && path.includes(surface) && !this.cursor.place) return;
    if ((path[0] as Element).closest(':popover-open:not([popover=manual])')) return;
    // A button that was clicked does not show that it has the focus, so there is nothing to leave.
    const isForCanvas = kind !== 'field' && (this.input.keyScope.wasClicked || this.isToolArmed);
    surface.focus({ preventScroll: true });
    if (isForCanvas) runKey(this.input, event);
  }

  private get isConnecting(): boolean {
    return /^(re)?connect$/.test(this.input.clickToMove.gesture?.name ?? '');
  }

  /** Where the keyboard is, as a pointer would be. In an empty diagram that is the middle of the view. */
  private get pointer(): Pointer {
    const { view, cursor } = this;
    return cursor.place && !cursor.freePoint
      ? cursor.pointer
      : pointerAt(view, cursor.freePoint ?? centerOf(view.camera.visible));
  }

  private get isToolArmed(): boolean {
    return this.view.host.settings.tool !== undefined;
  }

  private get isInsideItem(): boolean {
    const { place } = this.cursor;
    return place?.port !== undefined || !!place?.handle;
  }

  private enter(): void {
    const { view, cursor } = this;
    const { surface } = view.layers;
    surface.ariaDescription = helpFor(this.input);
    view.frames.request();
    if (!surface.matches(':focus-visible') || this.isPressed() || this.input.keyScope.wasClicked || cursor.place)
      return;
    this.announcer.isListening = true;
    view.updateScene();
    const place = this.destinations.start();
    if (place) cursor.goTo(place);
    else this.announcer.say('empty');
  }

  /** After a command that selects something else, such as a copy, the keyboard goes there too. */
  private followSelection(): void {
    const { view, cursor } = this;
    if (!cursor.place || view.selection.has(cursor.place.item.id) || this.isToggling) return;
    const [item] = selectedItems(view);
    if (item && !item.hidden) cursor.settleOn({ item });
  }

  private goTo(where: unknown): void {
    const { cursor } = this;
    const { clickToMove } = this.input;
    const from = cursor.place ?? (this.view.selection.size ? this.destinations.start() : undefined);
    const place = this.destinations.from(from, where);
    if (!place) return this.announcer.say('no-further');
    cursor.goTo(place);
    if (this.isConnecting) clickToMove.move(cursor.pointer);
  }

  /** An arrow moves what is picked up, or else the selection if the keyboard is on it, or else the keyboard. */
  private step({ x, y }: Point): void {
    const { view, cursor } = this;
    const { clickToMove } = this.input;
    const { extensions } = this.input;
    const { place } = cursor;
    if (clickToMove.gesture ? !this.isConnecting : this.isToolArmed) {
      const { diagram: from } = clickToMove.gesture ? clickToMove.pointer! : this.pointer;
      const length = Math.max(MOVE_STEP / view.camera.viewport.zoom, view.host.settings.snap);
      const diagram = { x: from.x + x * length, y: from.y + y * length };
      if (this.isToolArmed) cursor.freePoint = diagram;
      cursor.reveal(boxAround(diagram, 12));
      view.frames.request();
      return clickToMove.move(pointerAt(view, diagram));
    }
    const isOnSelection =
      !place || (place.item.kind === 'node' && view.selection.has(place.item.id) && !this.isInsideItem);
    if (clickToMove.gesture || !isOnSelection || !extensions.run('nudge', { x, y }))
      return this.goTo(x ? (x < 0 ? 'left' : 'right') : y < 0 ? 'up' : 'down');
    view.updateScene();
    cursor.reveal();
  }

  /** Enter puts down, picks up a handle, connects from a port, selects, and goes into a selected subgraph, or to a selected node's first control. */
  private choose(adds: boolean): void {
    const { view, cursor } = this;
    const { clickToMove } = this.input;
    if (clickToMove.gesture) return this.finishMove(() => clickToMove.putDown());
    const { pointer } = this;
    if (this.isToolArmed && clickToMove.pickUp(() => this.input.startTool(pointer), pointer))
      return this.announcer.say('tool-started');
    const isOnSelection = !cursor.place || (!this.isInsideItem && view.selection.has(cursor.place.item.id));
    if (!adds && isOnSelection && this.input.extensions.run('enter-subgraph')) return;
    if (!cursor.place) return this.goTo('next');
    const { item, port, handle } = cursor.place;
    if (handle) return void (clickToMove.pickUp(() => handle.start(pointer), pointer) && this.announcer.say('holding'));
    if (port !== undefined) return this.connect(1);
    const isAlone = view.selection.size === 1 && view.selection.has(item.id);
    if (isAlone && !adds) {
      const element = view.upToDate().bindings.elementOf(item.id);
      const ofKit = element?.shadowRoot?.querySelector<HTMLElement>('[data-flow-control]:enabled');
      return (ofKit ?? element?.querySelector<HTMLElement>(CONTROL))?.focus();
    }
    this.isToggling = true;
    selectAllowed(view, adds ? view.selection.toggled(item.id) : [item.id]);
    this.isToggling = false;
  }

  private finishMove(finish: () => void): void {
    const { cursor } = this;
    const [{ revision }, isConnecting] = [this.view.transactions.store, this.isConnecting];
    finish();
    if (!isConnecting && this.view.transactions.store.revision === revision && !this.view.host.settings.controlled)
      this.announcer.say('cancelled');
    if (cursor.place && !cursor.place.item.removed && !cursor.freePoint) cursor.settleOn({ item: cursor.place.item });
  }

  /** From a node or a port, starts an edge. On an edge, takes up one of its ends. */
  private connect(end: 0 | 1): void {
    const { view, cursor, input } = this;
    if (!cursor.place) cursor.settleOn(this.destinations.start()!);
    const { item, port: given } = cursor.place!;
    // A table connects as a whole, unless the ring is on one of its ports.
    const ports = item.kind === 'node' && (!item.table || given !== undefined) ? portsOf(item.record) : [];
    const port = ports.find(({ name }) => name === given) ?? ports.find(({ kind }) => kind !== 'in') ?? ports[0];
    if (item.kind === 'edge' ? item.record.locked : !view.host.settings.allows('connect', item, port))
      return this.announcer.sayText(view.host.settings.messages.refused);
    const { pointer } = cursor;
    let pulled: SceneEdge | undefined;
    const create = (): Connect | Reconnect => {
      if (item.kind === 'edge') return new Reconnect(input, item, EDGE_ENDS[end], pointer);
      const pull = end ? pullFrom(input, { node: item, port: given }, pointer) : undefined;
      pulled = pull && view.scene.edges.get(pull.ids[0]!);
      return pull ?? new Connect(input, { node: item, port: port?.name }, pointer);
    };
    input.clickToMove.pickUp(create, pointer);
    // Arrows then go among the nodes, not among this node's ports.
    const start = item.kind === 'edge' ? item[EDGE_ENDS[end].node] : item;
    if (start) cursor.settleOn({ item: start });
    if (pulled) this.announcer.say('pulling', { name: nameOfEdge(view.renderState, pulled) });
    else this.announcer.say('connecting');
  }
}
