import { defineElements } from './elements/define.js';

export { FlowCanvas } from './elements/canvas/canvas.js';
export { canvasContext, nodeContext } from './elements/contexts.js';
export type {} from './elements/define.js';
export { FlowEdge } from './elements/edge/edge.js';
export type { FlowBeforeChangeEvent, FlowEventMap } from './elements/events.js';
export { FlowNode } from './elements/node/node.js';
export { FlowPort } from './elements/port/port.js';
export type { Easing } from './core/geometry/easing.js';
export { registerPortLabelLayout } from './core/geometry/port-labels.js';
export { registerPortLayout } from './core/geometry/port-layouts.js';
export {
  registerAnchor,
  registerConnectionPoint,
  registerConnector,
  registerMarker,
  registerRouter,
  registerShape,
} from './core/geometry/strategies.js';
export type { Anchor, ConnectionPoint, Connector, Marker, Router, Shape } from './core/geometry/strategies.js';
export type { EdgePath } from './core/geometry/edge-path.js';
export type { FlowEdgeLabel } from './elements/edge-label/edge-label.js';
export type { EdgeTools } from './features/handles/edge-options.js';
export type { NodeTools } from './features/handles/node-options.js';
export type { CommandArguments } from './core/input/command-arguments.js';
export type { Command, Extension, KeyBinding } from './core/input/extensions.js';
export type { Action } from './core/view/host.js';
export { FlowError } from './core/model/errors.js';
export type * from './core/model/types.js';
export type { Graph } from './core/scene/graph.js';
export type {
  ConnectDetail,
  ConnectEndDetail,
  FlowSelection,
  GestureDetail,
  PointerDetail,
  RenderDetail,
  SaveState,
} from './core/view/events.js';
export type { PersistStore, SaveOptions } from './features/persist/types.js';
export type { DataField } from './core/view/data-field.js';
export type { EdgeType, NodeType, RenderContext } from './core/view/types.js';
export type { CanvasLayout } from './features/layout/canvas/auto-layout.js';
export type { LayOutOptions } from './features/layout/canvas/runner.js';
export type { FlowTree } from './features/tree/element.js';
export type { FlowPackets, PacketAction } from './features/packets/element.js';
export type { PacketOptions } from './features/packets/options.js';
export type { PacketsDetail } from './features/packets/packets.js';
export type { Sheet } from './features/sheet/options.js';
export type { Messages } from './core/view/messages.js';
export type { CenterOptions, FitOptions, MoveOptions, ZoomOptions } from './core/view/navigator.js';

defineElements();
