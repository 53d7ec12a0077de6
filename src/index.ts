import { defineElements } from './elements/define.js';

export { FlowCanvas } from './elements/canvas/canvas.js';
export { canvasContext, nodeContext } from './elements/contexts.js';
export type {} from './elements/define.js';
export { FlowEdge } from './elements/edge/edge.js';
export type { FlowBeforeChangeEvent, FlowEventMap } from './elements/events.js';
export { FlowNode } from './elements/node/node.js';
export { FlowPort } from './elements/port/port.js';
export type { Easing } from './geometry/easing.js';
export { registerPortLabelLayout } from './geometry/port-labels.js';
export { registerPortLayout } from './geometry/port-layouts.js';
export {
  registerAnchor,
  registerConnectionPoint,
  registerConnector,
  registerMarker,
  registerRouter,
  registerShape,
} from './geometry/strategies.js';
export type { Anchor, ConnectionPoint, Connector, Marker, Router, Shape } from './geometry/strategies.js';
export type { EdgePath } from './geometry/edge-path.js';
export type { FlowEdgeLabel } from './elements/edge-label/edge-label.js';
export type { EdgeTools } from './input/tools/options.js';
export type { NodeTools } from './input/nodes/options.js';
export type { CommandArguments } from './input/command-arguments.js';
export type { Command, Extension, KeyBinding } from './input/extensions.js';
export type { Action } from './view/host.js';
export { FlowError } from './model/errors.js';
export type * from './model/types.js';
export type { Graph } from './scene/graph.js';
export type {
  ConnectDetail,
  ConnectEndDetail,
  FlowSelection,
  GestureDetail,
  PointerDetail,
  RenderDetail,
  SaveState,
} from './view/events.js';
export type { PersistStore, SaveOptions } from './elements/persist/types.js';
export type { DataField, EdgeType, NodeType, RenderContext } from './view/types.js';
export type { CanvasLayout } from './view/layout/auto-layout.js';
export type { LayOutOptions } from './view/layout/runner.js';
export type { FlowTree } from './elements/tree/tree.js';
export type { FlowPackets, PacketAction } from './elements/packets/packets.js';
export type { PacketOptions } from './view/packets/options.js';
export type { PacketsDetail } from './view/packets/traffic.js';
export type { Sheet } from './view/sheet/options.js';
export type { Messages } from './view/messages.js';
export type { CenterOptions, FitOptions, MoveOptions, ZoomOptions } from './view/navigator.js';

defineElements();
