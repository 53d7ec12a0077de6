import type { Box, Point } from '../geometry/box.js';
import type { ResizeFields } from '../input/extensions.js';
import type { Drag, DragAid, Gesture, Pointer } from '../input/gesture.js';
import { Connect } from '../input/gestures/connect.js';
import { FieldDrag, type FieldsAt } from '../input/gestures/field-drag.js';
import { Move } from '../input/gestures/move.js';
import { Pan } from '../input/gestures/pan.js';
import { Reconnect } from '../input/gestures/reconnect.js';
import type { InputContext } from '../input/input-context.js';
import { containerAt, movableSelection, onGrid } from '../input/moving.js';
import { selectedItems, selectOnceAdded } from '../input/selecting.js';
import { placeInEdge, type SplicePlace } from '../input/splice-place.js';
import { stageSplice } from '../input/splice.js';
import { problemFrom } from '../model/errors.js';
import type { Refusal } from '../model/rules.js';
import { EDGE_ENDS, type EdgeRecord, type NodeRecord, type PortRecord } from '../model/records.js';
import type { DrawnEdge, DrawnItem, DrawnNode } from '../scene/drawn.js';
import type { SceneEdge, SceneItem, SceneNode } from '../scene/items.js';
import { highlight, setTarget } from '../view/highlight.js';
import type { Action } from '../view/host.js';
import type { NodeTools } from '../view/options/tools.js';

/** An extension's way to what a person is doing, and may do. */
export class InputApi {
  /** @internal */
  constructor(private readonly input: InputContext) {}

  /** Whether people cannot edit, because the canvas is read-only or disabled. */
  get isReadonly(): boolean {
    return this.input.view.host.settings.readonly;
  }

  /** Whether the canvas itself has the focus, and not a field or a button in it. */
  get hasFocus(): boolean {
    return this.input.view.layers.surface.matches(':focus');
  }

  /** Whether keys and the clipboard are the canvas's just now: the focus is on it or in its widgets, and not in a text field or a dialog. */
  get hasKeys(): boolean {
    return !['field', 'dialog', undefined].includes(this.input.keyScope.focusKind);
  }

  /** Whether a pointer is down on a node or an edge. */
  get isHolding(): boolean {
    return !!this.input.view.virtualizer.pinned.pressed;
  }

  /** The diagram point under the mouse or the pen, while that is over the canvas and the keyboard is not in use. */
  get hoverPoint(): Point | undefined {
    const { hoverPoint, view } = this.input;
    return hoverPoint && view.camera.clientToDiagram(hoverPoint);
  }

  get selected(): DrawnItem[] {
    return selectedItems(this.input.view);
  }

  /** The selected item, if there is just one. It is cheap enough to ask in each frame. */
  get onlySelected(): DrawnItem | undefined {
    const { selection, scene } = this.input.view;
    return selection.size === 1 ? scene.get(selection.all()[0]!) : undefined;
  }

  /** The item that the keyboard's ring is on, and the port or the row of that. A press of a pointer takes the ring away. */
  get ring(): { item: DrawnItem; port?: string } | undefined {
    const { place, freePoint } = this.input.cursor;
    return place && !freePoint ? { item: place.item, port: place.port } : undefined;
  }

  /** The selected nodes that a person may move, without those that go along with another. */
  get movable(): DrawnNode[] {
    return movableSelection(this.input.view);
  }

  /** Whether a person may do this to an item, by the canvas's options, the record and every `allow`. */
  allows(action: Action, item: Pick<DrawnItem, 'record'>, other?: NodeRecord | PortRecord): boolean {
    return this.input.view.host.settings.allows(action, item, other);
  }

  /** The `tools` of a node: what an extension says, or else its own, or else the canvas's. */
  toolsOf({ record }: DrawnNode): NodeTools | undefined {
    const { extensions, view } = this.input;
    return extensions.askLatest('nodeTools', record) ?? record.tools ?? view.host.settings.nodeTools;
  }

  /** Selects those of these items that a person may select. An app that owns the data may add them only later. */
  select(ids: readonly string[]): void {
    selectOnceAdded(this.input.view, ids);
  }

  /** Puts the keyboard's ring on an item, or on one of its ports or rows. It neither pans nor announces. */
  moveRing(item: DrawnItem, port?: string): void {
    this.input.cursor.settleOn({ item: item as SceneItem, port });
  }

  /** A diagram point on the canvas's grid, or else on whole units. */
  onGrid(point: Point): Point {
    return onGrid(this.input.view, point);
  }

  /** The topmost group at a diagram point that would take all of these nodes. */
  containerAt(point: Point, nodes: readonly DrawnNode[] = []): DrawnNode | undefined {
    this.input.view.updateScene();
    return containerAt(this.input.view, point, nodes as SceneNode[]);
  }

  /** Marks the node that would take what is being dragged, or none. */
  markTarget(node: DrawnNode | undefined): void {
    setTarget(this.input.view, node as SceneNode | undefined);
    if (node) highlight(this.input.view, undefined, node as SceneNode);
  }

  /** Shows why a drop would be refused, at a point of the screen, until it is called with no reason. With no point, it shows for a moment. */
  showReason(reason?: string, at?: Point): void {
    const { connectionPreview } = this.input.view;
    if (reason === undefined) connectionPreview.hideReason();
    else if (at) connectionPreview.showReason(reason, at);
    else this.input.showRefusal(reason);
  }

  /** Makes the canvas's keys work while the focus is in an element outside it, as they do in its widgets, until `signal` aborts. */
  takeKeysFrom(element: HTMLElement, signal: AbortSignal): void {
    this.input.keyScope.add(element, signal);
  }

  /** Says something to a screen reader. */
  announce(text: string): void {
    this.input.announcer.sayText(text);
  }

  /** The usual drag of a node, with the rest of the selection. */
  startMove(node: DrawnNode, start: Pointer): Gesture {
    return new Move(this.input, node as SceneNode, start);
  }

  /** The usual drag of the view. */
  startPan(start: Pointer): Gesture {
    return new Pan(this.input.view, start);
  }

  /** The drag of a new edge from a node, or from one of its ports. */
  startConnect(node: DrawnNode, port: string | undefined, start: Pointer): Gesture {
    return new Connect(this.input, { node: node as SceneNode, port }, start);
  }

  /** Within an `attempt` or an `amend`, puts a node into an edge, by its first ports that fit. Throws if none do. */
  splice(edge: string, node: string): void {
    stageSplice(this.input.view, edge, node);
  }

  /**
   * Where a node goes that is put into an edge, as near as can be to a box of the diagram, and what makes room for it.
   * `held` is the node, if it is being dragged.
   */
  placeInEdge(edge: DrawnEdge, box: Box, held?: DrawnNode): SplicePlace {
    return placeInEdge(this.input.view, edge, box, held);
  }

  /** Draws an edge that lacks one end up to a diagram point, as while it is dragged, until it is called with no edge. */
  showLooseEdge(edge?: Partial<EdgeRecord>, point?: Point): void {
    const { view } = this.input;
    view.updateScene();
    const { scene, connectionPreview } = view;
    const [from, to] = EDGE_ENDS.map((end) => {
      const node = scene.nodes.get(edge?.[end.node] as string);
      return node ? { node, port: scene.portOf(node, edge![end.port]) } : point && { point };
    });
    if (!edge || !from || !to) return connectionPreview.showConnection(undefined);
    connectionPreview.showConnection(scene.routeBetween(from, to), 'loose', scene.typeTints.colorBetween([from, to]));
  }

  /** Within an `attempt` or an `amend`: why a lock or a `check` would refuse the edit as it stands, if one would. */
  refusalSoFar(): Refusal | undefined {
    try {
      return void this.input.view.transactions.checkSoFar();
    } catch (error) {
      return problemFrom(error);
    }
  }

  /** The drag of an edge's end to another port or node. */
  startReconnect(edge: DrawnEdge, end: 'source' | 'target', start: Pointer): Gesture {
    return new Reconnect(this.input, edge as SceneEdge, EDGE_ENDS[end === 'source' ? 0 : 1], start);
  }

  /** A drag that previews fields of one item, and makes them one edit at its end. `name` is also that edit's cause. */
  startFieldDrag(item: DrawnItem, name: string, fieldsAt: FieldsAt): Gesture {
    return new FieldDrag(this.input, item, name, fieldsAt);
  }

  /** Asks the extensions' `startResize`, for a resize of your own. */
  startResize(node: DrawnNode): ResizeFields | undefined {
    return this.input.extensions.askLatest('startResize', node);
  }

  /** Gives guides, groups and every other `joinDrag` their say in a drag of your own. */
  joinDrag(drag: Drag): Required<DragAid> {
    return this.input.joinDrag(drag);
  }
}
