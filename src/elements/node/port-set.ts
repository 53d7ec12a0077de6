import type { Point } from '../../core/geometry/box.js';
import { connectedPortsOf } from '../../core/model/connected-ports.js';
import { controlOf } from '../../core/model/controls.js';
import { hasRow } from '../../core/model/ports.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { RenderState } from '../../core/view/host.js';
import { writeFields } from '../../core/view/markup-writer.js';
import { drawRows } from '../port/draw-rows.js';
import { FlowPort } from '../port/port.js';
import { inDocumentOrder } from '../../core/view/dom-tree.js';

/** A node's port elements: those declared in it, and those generated for ports that only its record has. */
export class PortSet {
  private declared: FlowPort[] = [];
  private isSorted = true;
  private isGenerated: Map<string, FlowPort> | undefined;

  constructor(private readonly node: HTMLElement & { isGenerated: boolean }) {}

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
    return [...this.declared, ...(this.isGenerated?.values() ?? [])].filter((port) => port.needsMeasuring);
  }

  /** `inset` is the width of a border that the page has given the node. */
  draw(node: SceneNode, renderState: RenderState, inset: Point): void {
    const declared = this.inOrder();
    let ports = renderState.scene.portsOf(node);
    if (node.table) {
      drawRows(this.node, node, ports, renderState);
      for (const port of declared) if (hasRow(node.record, port.boundName!)) port.hideForRow();
      ports = ports.filter(({ row }) => !row);
    }
    const isDeclared = (name: string): boolean => declared.some((port) => port.boundName === name);
    for (const [name, port] of this.isGenerated ?? []) {
      if (!isDeclared(name) && ports.some(({ record }) => record.name === name)) continue;
      this.isGenerated!.delete(name);
      port.remove();
    }
    // Content that was only just rendered has not been read yet, and may declare what seems to be missing.
    const isComplete = declared.every((port) => port.boundName !== undefined);
    const connected = ports.length ? connectedPortsOf(renderState.scene.store, node.id) : undefined;
    for (const placed of ports) {
      const { name } = placed.record;
      const port = declared.find(({ boundName }) => boundName === name) ?? (isComplete ? this.create(name) : undefined);
      if (port?.isGenerated && port.record !== placed.record)
        writeFields(port, 'port', port.record ?? {}, placed.record);
      if (controlOf(placed.record)) void renderState.scene.need('controls');
      port?.draw(placed, node, renderState, inset);
      port?.setState('connected', connected!.has(name));
    }
  }

  private create(name: string): FlowPort {
    let port = this.isGenerated?.get(name);
    if (port) return port;
    (this.isGenerated ??= new Map()).set(name, (port = new FlowPort()));
    port.isGenerated = true;
    port.boundName = name;
    const last = [...this.isGenerated.values()].at(-2);
    // The children of the page's own node are the page's. In ours, what a type renders owns the end of the list.
    if (last?.parentNode) last.after(port);
    else (this.node.isGenerated ? this.node : this.node.shadowRoot!).prepend(port);
    return port;
  }
}
