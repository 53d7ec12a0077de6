// Written by `npm run api` from the manifest. Do not edit.
import type * as kit from '../common.js';
import canvas from './FlowCanvas.svelte';
import node from './FlowNode.svelte';
import port from './FlowPort.svelte';
import edge from './FlowEdge.svelte';
import edgeLabel from './FlowEdgeLabel.svelte';
import tree from './FlowTree.svelte';
import packets from './FlowPackets.svelte';
import pin from './FlowPin.svelte';
import arrows from './FlowArrows.svelte';
import background from './FlowBackground.svelte';
import breadcrumbs from './FlowBreadcrumbs.svelte';
import comments from './FlowComments.svelte';
import controls from './FlowControls.svelte';
import history from './FlowHistory.svelte';
import inspector from './FlowInspector.svelte';
import menu from './FlowMenu.svelte';
import minimap from './FlowMinimap.svelte';
import palette from './FlowPalette.svelte';
import pages from './FlowPages.svelte';
import pen from './FlowPen.svelte';
import picker from './FlowPicker.svelte';
import search from './FlowSearch.svelte';
import shortcuts from './FlowShortcuts.svelte';
import source from './FlowSource.svelte';
import toolbar from './FlowToolbar.svelte';
import walkthrough from './FlowWalkthrough.svelte';
import editor from './FlowEditor.svelte';
import collab from './FlowCollab.svelte';
import type { CanvasComponent, SvelteElement } from './types.js';

/** A diagram, and its editor. */
export const FlowCanvas: CanvasComponent<kit.FlowCanvas, kit.FlowCanvasProps, kit.FlowCanvasEvents> = canvas as never;

/** A node. */
export const FlowNode: SvelteElement<kit.FlowNode, kit.FlowNodeProps, kit.FlowNodeEvents> = node as never;

/** A place on a node where edges start and end. */
export const FlowPort: SvelteElement<kit.FlowPort, kit.FlowPortProps, kit.FlowPortEvents> = port as never;

/** A line from a node, a port, a point or another edge, to another. */
export const FlowEdge: SvelteElement<kit.FlowEdge, kit.FlowEdgeProps, kit.FlowEdgeEvents> = edge as never;

/** Any HTML, placed on the `<flow-edge>` that it sits in. */
export const FlowEdgeLabel: SvelteElement<kit.FlowEdgeLabel, kit.FlowEdgeLabelProps, kit.FlowEdgeLabelEvents> =
  edgeLabel as never;

/** Makes the canvas around it a tree builder. */
export const FlowTree: SvelteElement<kit.FlowTree, kit.FlowTreeProps, kit.FlowTreeEvents> = tree as never;

/** Shows live traffic on the canvas around it. */
export const FlowPackets: SvelteElement<kit.FlowPackets, kit.FlowPacketsProps, kit.FlowPacketsEvents> =
  packets as never;

/** Any HTML that follows a point, a node or an edge, and keeps its size at every zoom. */
export const FlowPin: SvelteElement<kit.FlowPin, kit.FlowPinProps, kit.FlowPinEvents> = pin as never;

/** Arrows around the selected node and the one under the mouse. */
export const FlowArrows: SvelteElement<kit.FlowArrows, kit.FlowArrowsProps, kit.FlowArrowsEvents> = arrows as never;

/** A pattern under the diagram, in place of the canvas's dots. */
export const FlowBackground: SvelteElement<kit.FlowBackground, kit.FlowBackgroundProps, kit.FlowBackgroundEvents> =
  background as never;

/** The way from the page into the subgraph on show. */
export const FlowBreadcrumbs: SvelteElement<kit.FlowBreadcrumbs, kit.FlowBreadcrumbsProps, kit.FlowBreadcrumbsEvents> =
  breadcrumbs as never;

/** Sticky comments. */
export const FlowComments: SvelteElement<kit.FlowComments, kit.FlowCommentsProps, kit.FlowCommentsEvents> =
  comments as never;

/** Buttons for the view. */
export const FlowControls: SvelteElement<kit.FlowControls, kit.FlowControlsProps, kit.FlowControlsEvents> =
  controls as never;

/** The steps that can be undone and redone. */
export const FlowHistory: SvelteElement<kit.FlowHistory, kit.FlowHistoryProps, kit.FlowHistoryEvents> =
  history as never;

/** Edits all that is selected, and the `data` fields that a node type declares, or that an item with no type has. */
export const FlowInspector: SvelteElement<kit.FlowInspector, kit.FlowInspectorProps, kit.FlowInspectorEvents> =
  inspector as never;

/** The context menu. */
export const FlowMenu: SvelteElement<kit.FlowMenu, kit.FlowMenuProps, kit.FlowMenuEvents> = menu as never;

/** The page on show in small, with a frame for what is in view. */
export const FlowMinimap: SvelteElement<kit.FlowMinimap, kit.FlowMinimapProps, kit.FlowMinimapEvents> =
  minimap as never;

/** Nodes to drag onto the canvas, into a group, or with `splice` into an edge. */
export const FlowPalette: SvelteElement<kit.FlowPalette, kit.FlowPaletteProps, kit.FlowPaletteEvents> =
  palette as never;

/** A tab for each page. */
export const FlowPages: SvelteElement<kit.FlowPages, kit.FlowPagesProps, kit.FlowPagesEvents> = pages as never;

/** Adds the tool `pen`, which draws freehand, and the command `pen`, which takes it up or puts it away. */
export const FlowPen: SvelteElement<kit.FlowPen, kit.FlowPenProps, kit.FlowPenEvents> = pen as never;

/** A searchable list of nodes to add. */
export const FlowPicker: SvelteElement<kit.FlowPicker, kit.FlowPickerProps, kit.FlowPickerEvents> = picker as never;

/** Finds nodes on every page and in every subgraph by their text, their cells and their `data`, edges by their labels, and pages by name, and goes to one. */
export const FlowSearch: SvelteElement<kit.FlowSearch, kit.FlowSearchProps, kit.FlowSearchEvents> = search as never;

/** Lists the key bindings in force. */
export const FlowShortcuts: SvelteElement<kit.FlowShortcuts, kit.FlowShortcutsProps, kit.FlowShortcutsEvents> =
  shortcuts as never;

/** The diagram as Mermaid text, both ways: typing changes the picture, and drawing changes the text. */
export const FlowSource: SvelteElement<kit.FlowSource, kit.FlowSourceProps, kit.FlowSourceEvents> = source as never;

/** Buttons that run commands, and are disabled when those cannot run. */
export const FlowToolbar: SvelteElement<kit.FlowToolbar, kit.FlowToolbarProps, kit.FlowToolbarEvents> =
  toolbar as never;

/** Leads through a diagram, step by step. */
export const FlowWalkthrough: SvelteElement<kit.FlowWalkthrough, kit.FlowWalkthroughProps, kit.FlowWalkthroughEvents> =
  walkthrough as never;

/** A whole diagram app. */
export const FlowEditor: CanvasComponent<kit.FlowEditor, kit.FlowEditorProps, kit.FlowEditorEvents> = editor as never;

/** Shares its canvas with the others in a room, and shows who they are and how the connection is. */
export const FlowCollab: SvelteElement<kit.FlowCollab, kit.FlowCollabProps, kit.FlowCollabEvents> = collab as never;
