// Written by `npm run api` from the manifest. Do not edit.
import * as kit from '../common.js';
import { wrapCanvas, type CanvasComponent } from './canvas.js';
import { wrap, type VueComponent } from './element.js';

/** A diagram, and its editor. */
export const FlowCanvas: CanvasComponent<kit.FlowCanvas, kit.FlowCanvasProps, kit.FlowCanvasEvents> =
  /* @__PURE__ */ wrapCanvas(kit.canvas);

/** A node. */
export const FlowNode: VueComponent<kit.FlowNode, kit.FlowNodeProps, kit.FlowNodeEvents> = /* @__PURE__ */ wrap(
  kit.node,
);

/** A place on a node where edges start and end. */
export const FlowPort: VueComponent<kit.FlowPort, kit.FlowPortProps, kit.FlowPortEvents> = /* @__PURE__ */ wrap(
  kit.port,
);

/** A line from a node, a port, a point or another edge, to another. */
export const FlowEdge: VueComponent<kit.FlowEdge, kit.FlowEdgeProps, kit.FlowEdgeEvents> = /* @__PURE__ */ wrap(
  kit.edge,
);

/** Any HTML, placed on the `<flow-edge>` that it sits in. */
export const FlowEdgeLabel: VueComponent<kit.FlowEdgeLabel, kit.FlowEdgeLabelProps, kit.FlowEdgeLabelEvents> =
  /* @__PURE__ */ wrap(kit.edgeLabel);

/** Makes the canvas around it a tree builder. */
export const FlowTree: VueComponent<kit.FlowTree, kit.FlowTreeProps, kit.FlowTreeEvents> = /* @__PURE__ */ wrap(
  kit.tree,
);

/** Shows live traffic on the canvas around it. */
export const FlowPackets: VueComponent<kit.FlowPackets, kit.FlowPacketsProps, kit.FlowPacketsEvents> =
  /* @__PURE__ */ wrap(kit.packets);

/** Any HTML that follows a point, a node or an edge, and keeps its size at every zoom. */
export const FlowPin: VueComponent<kit.FlowPin, kit.FlowPinProps, kit.FlowPinEvents> = /* @__PURE__ */ wrap(kit.pin);

/** Arrows around the selected node and the one under the mouse. */
export const FlowArrows: VueComponent<kit.FlowArrows, kit.FlowArrowsProps, kit.FlowArrowsEvents> = /* @__PURE__ */ wrap(
  kit.arrows,
);

/** A pattern under the diagram, in place of the canvas's dots. */
export const FlowBackground: VueComponent<kit.FlowBackground, kit.FlowBackgroundProps, kit.FlowBackgroundEvents> =
  /* @__PURE__ */ wrap(kit.background);

/** The way from the page into the subgraph on show. */
export const FlowBreadcrumbs: VueComponent<kit.FlowBreadcrumbs, kit.FlowBreadcrumbsProps, kit.FlowBreadcrumbsEvents> =
  /* @__PURE__ */ wrap(kit.breadcrumbs);

/** Sticky comments. */
export const FlowComments: VueComponent<kit.FlowComments, kit.FlowCommentsProps, kit.FlowCommentsEvents> =
  /* @__PURE__ */ wrap(kit.comments);

/** Buttons for the view. */
export const FlowControls: VueComponent<kit.FlowControls, kit.FlowControlsProps, kit.FlowControlsEvents> =
  /* @__PURE__ */ wrap(kit.controls);

/** The steps that can be undone and redone. */
export const FlowHistory: VueComponent<kit.FlowHistory, kit.FlowHistoryProps, kit.FlowHistoryEvents> =
  /* @__PURE__ */ wrap(kit.history);

/** Edits all that is selected, and the `data` fields that a node type declares, or that an item with no type has. */
export const FlowInspector: VueComponent<kit.FlowInspector, kit.FlowInspectorProps, kit.FlowInspectorEvents> =
  /* @__PURE__ */ wrap(kit.inspector);

/** The context menu. */
export const FlowMenu: VueComponent<kit.FlowMenu, kit.FlowMenuProps, kit.FlowMenuEvents> = /* @__PURE__ */ wrap(
  kit.menu,
);

/** The page on show in small, with a frame for what is in view. */
export const FlowMinimap: VueComponent<kit.FlowMinimap, kit.FlowMinimapProps, kit.FlowMinimapEvents> =
  /* @__PURE__ */ wrap(kit.minimap);

/** Nodes to drag onto the canvas, into a group, or with `splice` into an edge. */
export const FlowPalette: VueComponent<kit.FlowPalette, kit.FlowPaletteProps, kit.FlowPaletteEvents> =
  /* @__PURE__ */ wrap(kit.palette);

/** A tab for each page. */
export const FlowPages: VueComponent<kit.FlowPages, kit.FlowPagesProps, kit.FlowPagesEvents> = /* @__PURE__ */ wrap(
  kit.pages,
);

/** Adds the tool `pen`, which draws freehand, and the command `pen`, which takes it up or puts it away. */
export const FlowPen: VueComponent<kit.FlowPen, kit.FlowPenProps, kit.FlowPenEvents> = /* @__PURE__ */ wrap(kit.pen);

/** A searchable list of nodes to add. */
export const FlowPicker: VueComponent<kit.FlowPicker, kit.FlowPickerProps, kit.FlowPickerEvents> = /* @__PURE__ */ wrap(
  kit.picker,
);

/** Finds nodes on every page and in every subgraph by their text, their cells and their `data`, edges by their labels, and pages by name, and goes to one. */
export const FlowSearch: VueComponent<kit.FlowSearch, kit.FlowSearchProps, kit.FlowSearchEvents> = /* @__PURE__ */ wrap(
  kit.search,
);

/** Lists the key bindings in force. */
export const FlowShortcuts: VueComponent<kit.FlowShortcuts, kit.FlowShortcutsProps, kit.FlowShortcutsEvents> =
  /* @__PURE__ */ wrap(kit.shortcuts);

/** The diagram as Mermaid text, both ways: typing changes the picture, and drawing changes the text. */
export const FlowSource: VueComponent<kit.FlowSource, kit.FlowSourceProps, kit.FlowSourceEvents> = /* @__PURE__ */ wrap(
  kit.source,
);

/** Buttons that run commands, and are disabled when those cannot run. */
export const FlowToolbar: VueComponent<kit.FlowToolbar, kit.FlowToolbarProps, kit.FlowToolbarEvents> =
  /* @__PURE__ */ wrap(kit.toolbar);

/** Leads through a diagram, step by step. */
export const FlowWalkthrough: VueComponent<kit.FlowWalkthrough, kit.FlowWalkthroughProps, kit.FlowWalkthroughEvents> =
  /* @__PURE__ */ wrap(kit.walkthrough);

/** A whole diagram app. */
export const FlowEditor: CanvasComponent<kit.FlowEditor, kit.FlowEditorProps, kit.FlowEditorEvents> =
  /* @__PURE__ */ wrapCanvas(kit.editor);

/** Shares its canvas with the others in a room, and shows who they are and how the connection is. */
export const FlowCollab: VueComponent<kit.FlowCollab, kit.FlowCollabProps, kit.FlowCollabEvents> = /* @__PURE__ */ wrap(
  kit.collab,
);
