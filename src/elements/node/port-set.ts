import { centerOf, clamp, rotate, rotatedBounds, type Box, type Point } from '../../geometry/box.js';
import type { PortBox, SceneNode } from '../../scene/items.js';
import type { Look } from '../../view/host.js';
import { writeFields } from '../../view/mirror.js';
import { FlowPort } from '../port/port.js';
import { clippersOf, inDocumentOrder } from '../tree.js';

/** A node's port elements: those declared in it, and those stamped for ports that only its record has. */
export class PortSet {
  private declared: FlowPort[] = [];
  private isSorted = true;
  private stamped: Map<string, FlowPort> | undefined;

  constructor(private readonly node: HTMLElement & { stamped: boolean }) {}

  add(port: FlowPort): void {
    if (!this.declared.includes(port)) this.declared.push(port);
    this.isSorted = false;
  }

  delete(port: FlowPort): void {
    this.declared = this.declared.filter((other) => other !== port);
  }

  inOrder(): FlowPort[] {
    if (this.isSorted) return this.declared;
    // A port that was removed while the node was out of the page could not say so.
    this.declared = this.declared.filter((port) => port.isConnected === this.node.isConnected).sort(inDocumentOrder);
    this.isSorted = true;
    return this.declared;
  }

  /** For when the node has come back to the page. */
  recheck(): void {
    this.isSorted = false;
  }

  toMeasure(): FlowPort[] {
    return [...this.declared, ...(this.stamped?.values() ?? [])].filter((port) => port.needsMeasuring);
  }

  /** `inset` is the width of a border that the page has given the node. */
  draw(node: SceneNode, look: Look, inset: Point): void {
    const declared = this.inOrder();
    const ports = look.scene.portsOf(node);
    const isDeclared = (name: string): boolean => declared.some((port) => port.boundName === name);
    for (const [name, port] of this.stamped ?? []) {
      if (!isDeclared(name) && ports.some(({ record }) => record.name === name)) continue;
      this.stamped!.delete(name);
      port.remove();
    }
    // Content that was only just rendered has not been read yet, and may declare what seems to be missing.
    const isComplete = declared.every((port) => port.boundName !== undefined);
    for (const placed of ports) {
      const { name } = placed.record;
      const port = declared.find(({ boundName }) => boundName === name) ?? (isComplete ? this.stamp(name) : undefined);
      if (port?.stamped && port.record !== placed.record) writeFields(port, 'port', port.record ?? {}, placed.record);
      port?.draw(placed, node, look, inset);
    }
  }

  /** Where those ports are in the node, whose own box is `local`. `frame` is the client's box around it, as it is turned. */
  measure(frame: DOMRect, local: Box, angle: number): Map<string, PortBox> {
    const boxes = new Map<string, PortBox>();
    const round = (value: number): number => Math.round(value * 16) / 16 + 0;
    const turned = rotatedBounds(local, angle);
    const [scaleX, scaleY] = [frame.width / turned.width || 1, frame.height / turned.height || 1];
    const boxOf = (element: HTMLElement): Box => {
      const client = element.getBoundingClientRect();
      const { x, y } = centerOf(client);
      const middle = rotate(
        { x: turned.x + (x - frame.x) / scaleX, y: turned.y + (y - frame.y) / scaleY },
        centerOf(local),
        -angle,
      );
      const [width, height] = angle
        ? [element.offsetWidth, element.offsetHeight]
        : [client.width / scaleX, client.height / scaleY];
      return { x: middle.x - width / 2, y: middle.y - height / 2, width, height };
    };
    for (const port of this.toMeasure()) {
      if (!port.getClientRects().length || port.boundName === undefined) continue;
      const { width, height, ...corner } = boxOf(port);
      // A port that has scrolled away counts as being on the border of its list.
      for (const list of clippersOf(port, this.node).map(boxOf)) {
        corner.x = clamp(corner.x, list.x - width / 2, list.x + list.width - width / 2);
        corner.y = clamp(corner.y, list.y - height / 2, list.y + list.height - height / 2);
      }
      boxes.set(port.boundName, {
        x: round(corner.x),
        y: round(corner.y),
        width: round(width),
        height: round(height),
        wraps: port.wraps,
      });
    }
    return boxes;
  }

  private stamp(name: string): FlowPort {
    let port = this.stamped?.get(name);
    if (port) return port;
    (this.stamped ??= new Map()).set(name, (port = new FlowPort()));
    port.stamped = true;
    port.boundName = name;
    const last = [...this.stamped.values()].at(-2);
    // The children of the page's own node are the page's. In ours, what a type renders owns the end of the list.
    if (last?.parentNode) last.after(port);
    else (this.node.stamped ? this.node : this.node.shadowRoot!).prepend(port);
    return port;
  }
}
