import type { Point } from '../../geometry/box.js';
import type { SceneNode } from '../../scene/items.js';
import type { Look } from '../../view/host.js';
import { writeFields } from '../../view/mirror.js';
import { FlowPort } from '../port/port.js';
import { inDocumentOrder } from '../../view/dom-tree.js';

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
