import { svg } from 'lit/html.js';
import { boxAround, centerOf, inflate, type Box, type Point } from '../geometry/box.js';
import { topLeftFor } from '../geometry/flow.js';
import { bringIntoView, toScreen } from '../geometry/viewport.js';
import { isSocket } from '../model/subgraph-parts.js';
import { boundsOfItem } from '../scene/bounds.js';
import { selfAndAncestors } from '../scene/nested-boxes.js';
import type { PlacedPort, SceneItem, SceneNode } from '../scene/items.js';
import { edgesAt, nodeTowards, spotOf } from '../scene/neighbourhood.js';
import { cellTextsOf } from '../scene/table-layout.js';
import { notesOn } from '../view/marks.js';
import { typeTipOf } from '../view/port-type.js';
import { nameOfEdge } from '../view/messages.js';
import type { View } from '../view/view.js';
import { wordsFor } from '../view/words.js';
import { SvgLayer } from '../view/svg-layer.js';
import type { Handle, Pointer } from './gesture.js';
import type { Announcer } from './announcer.js';

/** What the keyboard is on: an item, or one of its ports or handles. */
export interface CursorPlace {
  item: SceneItem;
  port?: string;
  handle?: Handle & { number: number; count: number };
  /** On an edge: the node whose edges are being gone through. */
  from?: SceneNode;
}

/** In screen pixels. */
const REVEAL_MARGIN = 48;
const GAP = 6;
const SPOT_RADIUS = 13;

function rowIndexOf({ item, port }: CursorPlace): number {
  return (item.kind === 'node' ? item.table?.rows.findIndex(({ row }) => row.name === port) : undefined) ?? -1;
}

/**
 * The keyboard's place in the diagram. The real focus stays on the canvas, so a node needs no element to be reached.
 */
export class Cursor {
  place: CursorPlace | undefined;
  /** With a tool armed, the arrows take the keyboard off the items, to any diagram point. */
  freePoint: Point | undefined;
  /** Where to go if its item goes: the nodes that it was joined to, and else the nearest to where it was. */
  private fallback: { nodes: SceneNode[]; point: Point } | undefined;
  /** And if its row goes: the row that is now at this index. */
  private rowIndex = -1;
  private readonly layer: SvgLayer;

  constructor(
    private readonly view: View,
    private readonly announcer: Announcer,
  ) {
    this.layer = new SvgLayer(view);
  }

  /** As a pointer would be, if it were there. */
  get pointer(): Pointer {
    const { item, port, handle } = this.place!;
    const { scene, camera } = this.view;
    const node = item.kind === 'node' ? item : undefined;
    const placed = node && scene.portOf(node, port);
    const diagram = handle
      ? { x: handle.x, y: handle.y }
      : placed
        ? node.toDiagram(placed)
        : node
          ? centerOf(node)
          : spotOf(scene, item);
    const screen = toScreen(camera.viewport, diagram);
    return { diagram, screen, [item.kind]: item.id, port, shiftKey: false, over: node?.id };
  }

  goTo(place: CursorPlace): void {
    this.settleOn(place);
    this.reveal();
    this.describe();
  }

  /** Takes a place with no word of it. */
  settleOn(place: CursorPlace): void {
    const { scene, frames } = this.view;
    const { item } = (this.place = place);
    this.freePoint = undefined;
    this.rowIndex = rowIndexOf(place);
    const edges = item.kind === 'node' ? edgesAt(scene, item) : [item];
    const nodes = [
      ...selfAndAncestors(item.kind === 'node' ? item : place.from),
      ...edges.map(({ source }) => source),
      ...edges.map(({ target }) => target),
    ];
    this.fallback = { nodes: nodes.filter((node) => !!node), point: spotOf(scene, item) };
    frames.request();
  }

  clear(): void {
    if (this.place ?? this.freePoint) this.view.frames.request();
    this.place = this.freePoint = undefined;
  }

  /** Returns whether it has had to move the view. While a handle is held, that shows the place. */
  draw(isHolding: boolean): boolean {
    const { camera, layers } = this.view;
    const { viewport } = camera;
    this.recover();
    if (this.view.host.settings.tool === undefined) this.freePoint = undefined;
    const isShown = this.freePoint ? !isHolding : this.place && !(this.place.handle && isHolding);
    // A click can put it on a row too, where the table marks the cell itself.
    const isClicked = !this.freePoint && !this.announcer.isListening && !!this.rowBox;
    this.layer.show(isShown && !isClicked && layers.surface.matches(':focus') && this.outline);
    return camera.viewport !== viewport;
  }

  /** Moves on if its item has been deleted or hidden. */
  private recover(): void {
    const { place, fallback } = this;
    if (!place?.item.hidden) return this.recoverPort();
    const item =
      fallback!.nodes.find(({ hidden }) => !hidden) ?? nodeTowards(this.view.scene, fallback!.point, undefined);
    if (item) this.goTo({ item });
    else this.clear();
  }

  /** Moves on if its port has been removed, or its row hidden. */
  private recoverPort(): void {
    const { place, port } = this;
    if (place?.port === undefined || place.item.kind !== 'node') return;
    if (port && !port.isHidden) return void (this.rowIndex = rowIndexOf(place));
    const rows = place.item.table?.rows ?? [];
    this.goTo({ item: place.item, port: rows[Math.min(this.rowIndex, rows.length - 1)]?.row.name });
  }

  private get port(): PlacedPort | undefined {
    const { place } = this;
    return place?.item.kind === 'node' ? this.view.scene.portOf(place.item, place.port) : undefined;
  }

  /** The row that it is on, in diagram coordinates, before that is turned about its own middle. */
  private get rowBox(): Box | undefined {
    const row = this.port?.row;
    return row && { ...row, ...topLeftFor(row, (this.place!.item as SceneNode).toDiagram(centerOf(row))) };
  }

  reveal(box: Box | undefined = this.box): void {
    const { camera, navigator } = this.view;
    const viewport = box && bringIntoView(camera.viewport, box, camera.size, REVEAL_MARGIN);
    if (viewport && (viewport.x !== camera.viewport.x || viewport.y !== camera.viewport.y))
      navigator.jumpTo(camera.onPixels(viewport));
  }

  private get outline(): unknown {
    const pixel = 1 / this.view.camera.viewport.zoom;
    const rectangle = (box: Box, radius: number, angle = 0): unknown =>
      svg`<rect part="cursor" x=${box.x} y=${box.y} width=${box.width} height=${box.height} rx=${radius} transform="rotate(${angle} ${centerOf(box).x} ${centerOf(box).y})"></rect>`;
    const ring = (point: Point): unknown => rectangle(boxAround(point, SPOT_RADIUS * pixel), SPOT_RADIUS * pixel);
    if (this.freePoint) return ring(this.freePoint);
    const { item, port, handle } = this.place!;
    const { rowBox } = this;
    if (rowBox) return rectangle(inflate(rowBox, 2 * pixel), 4 * pixel, (item as SceneNode).angle);
    if (port !== undefined || handle) return ring(this.pointer.diagram);
    if (item.kind === 'node') return rectangle(inflate(item, GAP * pixel), 10 + GAP * pixel, item.angle);
    return svg`<path part="cursor" d=${this.view.scene.routeOf(item).path.toSvg()}></path>`;
  }

  private get box(): Box | undefined {
    const { place } = this;
    if (!place || place.item.hidden) return undefined;
    if (this.rowBox) return this.rowBox;
    return place.port !== undefined || place.handle || place.item.kind === 'edge'
      ? boxAround(this.pointer.diagram, 12)
      : inflate(boundsOfItem(this.view.scene, place.item)!, 8);
  }

  private describe(): void {
    const { announcer } = this;
    const { scene, renderState, selection } = this.view;
    const { item, port, handle } = this.place!;
    if (handle) return announcer.say('at-handle', { index: handle.number + 1, count: handle.count });
    if (item.kind === 'edge') {
      announcer.sayText(`${nameOfEdge(renderState, item)}.`);
    } else if (this.rowIndex >= 0) {
      const { rows } = item.table!;
      const text =
        cellTextsOf(rows[this.rowIndex]!.row).filter(Boolean).join(', ') || wordsFor(this.view.host, 'blank-cell');
      return announcer.say('at-row', {
        text,
        index: this.rowIndex + 1,
        count: rows.length,
        name: renderState.nameOf(item),
      });
    } else if (port !== undefined) {
      const record = scene.portOf(item, port)?.record;
      const type = record && typeTipOf(renderState, record);
      announcer.say('at-port', { port: record?.label ?? port, name: renderState.nameOf(item) });
      if (type) announcer.sayText(`${type}.`);
      return;
    } else {
      const edges = edgesAt(scene, item);
      const [incoming, outgoing] = (['target', 'source'] as const).map(
        (end) => edges.filter((edge) => edge[end] === item).length,
      );
      announcer.say('at-node', { name: renderState.nameOf(item), incoming, outgoing });
      if (item.inside !== undefined) announcer.say(item.inside === item.id ? 'at-subgraph' : 'at-instance');
      else if (scene.store.hasChildren(item.id))
        announcer.say('at-group', { count: [...scene.store.childIdsOf(item.id)].length });
      if (isSocket(item.record, (id) => scene.store.nodes.get(id))) announcer.say(`at-socket-${item.record.socket!}`);
      if (item.record.collapsed) announcer.say('at-collapsed');
      if (item.parent?.laneHeader) announcer.say('at-lane', { name: renderState.nameOf(item.parent) });
    }
    const notes = notesOn(renderState, item);
    if (notes) announcer.sayText(notes);
    if (selection.has(item.id)) announcer.say('at-selected');
  }
}
