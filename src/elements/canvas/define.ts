import { FlowCanvas } from './canvas.js';
import type { BuiltIns } from './extension.js';
import type { FlowEdgeLabel } from '../edge-label/edge-label.js';
import { FlowEdge } from '../edge/edge.js';
import { FlowNode } from '../node/node.js';
import { FlowPort } from '../port/port.js';

declare global {
  interface HTMLElementTagNameMap {
    'flow-canvas': FlowCanvas;
    'flow-node': FlowNode;
    'flow-port': FlowPort;
    'flow-edge': FlowEdge;
    'flow-edge-label': FlowEdgeLabel;
  }
}

/** Registers the elements, parents first. If another copy of the kit got there first, its elements stand. */
export function defineElements(builtIns: BuiltIns): void {
  FlowCanvas.builtIns = builtIns;
  const registry = globalThis.customElements as CustomElementRegistry | undefined;
  const elements = { 'flow-canvas': FlowCanvas, 'flow-node': FlowNode, 'flow-port': FlowPort, 'flow-edge': FlowEdge };
  for (const [tag, element] of Object.entries(elements))
    if (registry && !registry.get(tag)) registry.define(tag, element);
}
