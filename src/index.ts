import { BUILT_INS } from './features/built-ins.js';
import { defineElements } from './elements/canvas/define.js';

export { FlowCanvas } from './elements/canvas/canvas.js';
export { canvasContext, nodeContext } from './elements/canvas/contexts.js';
export type {} from './elements/canvas/define.js';
export { FlowEdge } from './elements/edge/edge.js';
export type { FlowBeforeChangeEvent, FlowEventMap } from './core/view/dom-events.js';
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
export type {
  Anchor,
  ConnectionPoint,
  Connector,
  Marker,
  Router,
  Shape,
  ShapeDrawing,
  ShapePart,
} from './core/geometry/strategies.js';
export type { EdgePath } from './core/geometry/edge-path.js';
export type { FlowEdgeLabel } from './elements/edge-label/edge-label.js';
export type { EdgeTools } from './core/view/options/tools.js';
export type { TypeColors } from './core/scene/type-palette.js';
export type { NodeTools } from './core/view/options/tools.js';
export type { CommandArguments } from './core/input/command-arguments.js';
export type { Command, KeyBinding } from './core/input/extensions.js';
export type { Extension } from './elements/canvas/extension.js';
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
export type { PersistStore, SaveOptions } from './core/view/options/persist.js';
export type { DataField } from './core/view/data-field.js';
export type { EdgeType, NodeType, RenderContext } from './core/view/types.js';
export type { CanvasLayout, LayOutOptions } from './core/view/options/layout.js';
export type { FlowTree } from './features/tree/element.js';
export type { FlowPin } from './features/pins/element.js';
export type { FlowWalkthrough } from './features/walkthrough/element.js';
export type { FlowPackets, PacketAction } from './features/packets/element.js';
export type { PacketOptions } from './features/packets/options.js';
export type { PacketsDetail } from './features/packets/packets.js';
export type { Sheet } from './core/view/options/sheet.js';
export type { Messages } from './core/view/messages.js';
export type { CenterOptions, FitOptions, ZoomOptions } from './core/view/navigator.js';
export type { MoveOptions } from './core/view/options/move.js';

defineElements(BUILT_INS);
