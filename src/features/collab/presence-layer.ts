import type { Awareness } from 'y-protocols/awareness';
import {
  boxAround,
  overlaps,
  sameJson,
  createStyleSheet,
  type Box,
  type ExtensionContext,
  type Point,
} from '../../extend.js';
import { peersIn, seenFrom, type Activity, type Peer } from './peers.js';
import { layerStyles } from './styles.js';
import { say } from './words.js';

/** Between a node and the line around it, in screen pixels. */
const GAP = 4;
/** Below the flag of somebody who is typing. An edge's label lies over its middle. */
const FLAG_GAP = { node: 9, edge: 18 };
const FLAG_HEIGHT = 22;

/** Shows the others who are in the scope on show: their cursors, their selections, their typing and their drags. */
export class PresenceLayer {
  private readonly root: ShadowRoot;
  private marks = new Map<string, HTMLElement>();
  private peers: (Peer & Activity)[] = [];
  private drags = new Map<string, Activity['drag']>();
  private frame: number | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly awareness: Awareness,
  ) {
    const { canvas, signal } = context;
    const { ownerDocument: page } = canvas;
    const layer = Object.assign(page.createElement('div'), { slot: 'overlay', ariaHidden: 'true' });
    layer.className = 'flow-presence';
    this.root = layer.attachShadow({ mode: 'open' });
    this.root.adoptedStyleSheets = [createStyleSheet(page, layerStyles)];
    // First, so that the widgets lie over it.
    canvas.prepend(layer);
    const showPeers = (): void =>
      this.showPeers(peersIn(awareness).flatMap((peer) => seenFrom(canvas.graph, canvas.scope, peer) ?? []));
    awareness.on('change', showPeers);
    canvas.addEventListener('flow-scope', showPeers, { signal });
    canvas.addEventListener('flow-render', () => this.draw(), { signal });
    signal.addEventListener('abort', () => {
      awareness.off('change', showPeers);
      this.showPeers([]);
      layer.remove();
    });
    showPeers();
  }

  private showPeers(peers: (Peer & Activity)[]): void {
    const { context, drags: before } = this;
    this.peers = peers;
    this.drags = new Map(peers.flatMap(({ drag }) => drag?.ids.map((id) => [id, drag]) ?? []));
    for (const id of new Set([...before.keys(), ...this.drags.keys()])) {
      const node = !sameJson(before.get(id), this.drags.get(id)) && context.scene.nodes.get(id);
      if (node) context.previews.displace(node, this.drags.get(id));
    }
    this.frame ??= context.canvas.ownerDocument.defaultView?.requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  }

  private draw(): void {
    const { canvas } = this.context;
    const before = this.marks;
    const { x, y, zoom } = canvas.viewport;
    this.marks = new Map();
    const mark = (kind: string, key: string, { id, color }: Peer, at: Point): HTMLElement => {
      const name = `${kind} ${id} ${key}`;
      const element = before.get(name) ?? this.root.appendChild(canvas.ownerDocument.createElement('div'));
      before.delete(name);
      this.marks.set(name, element);
      element.part.value = kind;
      element.style.setProperty('--_color', color);
      element.style.translate = `${at.x * zoom + x}px ${at.y * zoom + y}px`;
      return element;
    };
    // Others' outlines and cursors would hide the text that this person is typing.
    const own = this.awareness.getLocalState()?.flow as Activity | undefined;
    const typedHere = own?.typing?.filter((id) => canvas.isVisible(id)) ?? [];
    const typists = new Map<string, number>();
    for (const peer of this.peers) {
      for (const id of peer.selection!.filter((each) => canvas.isVisible(each) && !typedHere.includes(each))) {
        const box = this.boxOf(id);
        const [width, height] = [box.width, box.height].map((side) => `${side * zoom + GAP * 2}px`);
        Object.assign(mark(canvas.graph.getEdge(id) ? 'edge' : 'selection', id, peer, box).style, {
          width,
          height,
          margin: `${-GAP}px`,
        });
      }
      for (const id of peer.typing!.filter((each) => canvas.isVisible(each))) {
        const { x: left, y: top, width } = this.boxOf(id);
        const flag = mark('typing', id, peer, { x: left + width / 2, y: top });
        const place = typists.get(id) ?? 0;
        typists.set(id, place + 1);
        flag.dataset.text = say(canvas, 'collab-typing', { name: peer.name || say(canvas, 'collab-guest') });
        flag.style.marginTop = `${-(width ? FLAG_GAP.node : FLAG_GAP.edge) - place * FLAG_HEIGHT}px`;
      }
      const { cursor } = peer;
      if (cursor && !typedHere.some((id) => overlaps(this.boxOf(id), boxAround(cursor))))
        mark('cursor', '', peer, cursor).dataset.name = peer.name;
    }
    for (const element of before.values()) element.remove();
  }

  /** A node's box, or the middle of an edge. */
  private boxOf(id: string): Box {
    const { canvas } = this.context;
    const path = canvas.pathOf(id);
    return path ? { ...path.pointAt(path.length / 2), width: 0, height: 0 } : canvas.boundsOf(id)!;
  }
}
