// All that an extension needs, and all that the kit's own features may import.

// Extensions and their context.
export type { InputApi } from './core/extension/input-api.js';
export type { Previews } from './core/extension/previews.js';
export type { LayerPlace, ViewApi } from './core/extension/view-api.js';
export { pickArgument, type CommandArguments } from './core/input/command-arguments.js';
export type { Command, KeyBinding, PendingEdit, ResizeFields } from './core/input/extensions.js';
export type { Drag, DragAid, Gesture, Handle, Pointer, Press } from './core/input/gesture.js';
export { findKeyBinding, commandOf } from './core/input/keys.js';
export type { SplicePlace } from './core/input/splice-place.js';
export type { DocumentUpdate } from './core/model/transactions.js';
export type {
  DrawnEdge,
  DrawnItem,
  DrawnNode,
  DrawnPort,
  DrawnRoute,
  DrawnScene,
  DrawnTable,
  LaneHeader,
} from './core/scene/drawn.js';
export type { Graph } from './core/scene/graph.js';
export type { DataField } from './core/view/data-field.js';
export { createEvent, type FlowBeforeChangeEvent } from './core/view/dom-events.js';
export type { ConnectEndDetail, PointerDetail, SaveState } from './core/view/events.js';
export type { CanvasLayout, LayoutOptions, LayOutOptions } from './core/view/options/layout.js';
export type { PersistStore, SaveOptions } from './core/view/options/persist.js';
export type { Sheet } from './core/view/options/sheet.js';
export type { EdgeTools, NodeTools } from './core/view/options/tools.js';
export type { FlowCanvas } from './elements/canvas/canvas.js';
export type { DocumentApi } from './elements/canvas/document-api.js';
export type { Extension, ExtensionContext, Tool } from './elements/canvas/extension.js';

// Elements and styles.
export { html, nothing, render, svg } from 'lit/html.js';
export { listIcons } from './core/scene/icon-names.js';
export { loadPart } from './core/model/load-part.js';
export { ColorResolver } from './core/view/color-resolver.js';
export { readableScale } from './core/view/readable-scale.js';
export { setTransform } from './core/view/set-transform.js';
export { createStyleSheet, css } from './core/view/style-sheets.js';
export { textAt } from './core/view/templates.js';
export { textOf } from './core/view/text.js';
export { listThemes, themeStyles } from './core/view/themes/derive.js';
export { borderOf, fillOf, mixColors, tokens } from './core/scene/tokens.js';
export { contentsOf, fillContents, takesContents, titlesOf, type Contents } from './elements/canvas/item-contents.js';
export { editText, type EditableText } from './elements/text-field/edit-text.js';
export { CanvasController } from './elements/lit/canvas-controller.js';
export { fieldTypes } from './core/model/field-types.js';
export { checkedProperties, defineElement, FlowElement } from './elements/lit/flow-element.js';
export { reportFrom } from './elements/lit/report.js';
export { upgradeProperties } from './elements/upgrade.js';

// Records and changes.
export type * from './core/model/types.js';
export { applyChanges, invert } from './core/model/changes.js';
export { controlOf, controlTextOf, controlValueOf, type Control } from './core/model/controls.js';
export { checkTextSize } from './core/model/decode.js';
export { changesBetween } from './core/model/diff.js';
export { formatMessage, FlowError, messageOf, problemFrom, quote, type Report } from './core/model/errors.js';
export { toText, type Field } from './core/model/fields.js';
export { firstPageIdOf } from './core/model/first-page.js';
export { Forest } from './core/model/forest.js';
export { randomId } from './core/model/ids.js';
export {
  differingFields,
  frozenCopy,
  getField,
  isObject,
  sameJson,
  setField,
  valueAt,
  type Fields,
} from './core/model/json.js';
export { firstInstanceIdOf } from './core/model/instances.js';
export { layoutHintOf } from './core/model/layout-hint.js';
export { MAX_DEPTH, MAX_NUMBER } from './core/model/limits.js';
export { isSafeLink } from './core/model/links.js';
export { alignLists, keptInOrder } from './core/model/list-diff.js';
export { unknownFieldsOf } from './core/model/load.js';
export { mergeChanges } from './core/model/merge.js';
export { listPages, pageOf, pageOnShow, type PageInfo } from './core/model/page-list.js';
export { parseDiagram } from './core/model/parse.js';
export { hasPortRows } from './core/model/port-rows.js';
export { readRecord } from './core/model/read-record.js';
export { EDGE_ENDS, hasFreeEnds, isAnnotation, isPlaced, strategyName, type Unnamed } from './core/model/records.js';
export { splitByScope } from './core/model/scope-parts.js';
export {
  isDefinition,
  isNeverDrawn,
  isPage,
  isReroute,
  isSubgraph,
  ownDirectionOf,
  rowsOf,
  sameLayerOf,
  stackOf,
} from './core/model/structure.js';
export { definitionOf, isSocket, subgraphIn } from './core/model/subgraph-parts.js';
export { cloneRecords } from './core/model/subgraph.js';

// Geometry.
export { choiceIn, distanceIn, numberIn, offsetIn, rejectArgument } from './core/geometry/args.js';
export {
  boxAround,
  boxBetween,
  centerOf,
  clamp,
  copyBox,
  distance,
  encloses,
  inflate,
  overlaps,
  pointBetween,
  rotate,
  rotatedBounds,
  segmentMeets,
  shifted,
  unionOf,
} from './core/geometry/box.js';
export {
  OTHER_AXIS,
  topLeftFor,
  endOf,
  extentInFlow,
  flowOf,
  SIZE_KEY,
  middleOn,
  pointInFlow,
  type Axis,
  type Flow,
} from './core/geometry/flow.js';
export { nearestFree } from './core/geometry/free-space.js';
export { Heap } from './core/geometry/heap.js';
export { STUB_LENGTH } from './core/geometry/lines.js';
export { routeAround } from './core/geometry/routing/orthogonal.js';
export { Path, Polyline } from './core/geometry/path.js';
export { Registry, type RegisterOptions } from './core/geometry/registry.js';
export {
  normalOf,
  pointAhead,
  segmentsOf,
  unitVector,
  withoutStraightPoints,
} from './core/geometry/routing/polylines.js';
export {
  EXIT_SIDE,
  facingSide,
  isUpright,
  middleOfSide,
  OPPOSITE_SIDE,
  sideAt,
  turnSide,
} from './core/geometry/sides.js';
export { tidyTree } from './core/geometry/tidy-tree.js';
export { fitViewport, toDiagram, toScreen } from './core/geometry/viewport.js';
export { labelRecordOf, namedLabelPlace, labelPoseOn } from './core/scene/edges/labels.js';
export { TrialScene } from './core/scene/edges/trial-scene.js';
export type { LabelKey } from './core/scene/routing.js';
export { shiftedEdge, waypointsOf } from './core/scene/waypoints.js';
export {
  boxAroundContent,
  insetsOf,
  selfAndAncestors,
  MIN_GROUP_WIDTH,
  originOf,
  boundsBeforeDrag,
} from './core/scene/nested-boxes.js';
export { fixedEndOf, labelSizesOf, loopBoxesOf, markerRoomOf, type LabelSize } from './core/scene/extents/of-edges.js';
export { outsideBoxesOf, titleBoxOf } from './core/scene/extents/of-nodes.js';
export { headerLookOf } from './core/scene/lane-drawing.js';
export { Occupancy } from './core/scene/occupancy.js';
export { isLane, isOnLaneBody } from './core/scene/pool-headers.js';
export { arrangePool, stackAxisOf, type LaneBox, type PoolTree } from './core/scene/pool-layout.js';
export { sceneOf } from './core/scene/scene-of.js';
export { loadShapeSketcher } from './core/scene/load-shape-sketch.js';
export type { ShapeSketch } from './core/scene/shape-sketch.js';
export { loadShapeSets, shapeSetOf, type ShapeSetName } from './core/scene/shape-sets.js';
export { CARD_WIDTH } from './core/scene/node-size.js';
export { SpatialIndex, type Indexed } from './core/scene/spatial-index.js';
