// Written by `npm run api` from the manifest. Do not edit.
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import type { FlowNode } from '../elements/node/node.js';
import type { FlowPort } from '../elements/port/port.js';
import type { FlowEdge } from '../elements/edge/edge.js';
import type { FlowEdgeLabel } from '../elements/edge-label/edge-label.js';
import type { FlowTree } from '../features/tree/element.js';
import type { FlowPackets } from '../features/packets/element.js';
import type { FlowPin } from '../features/pins/element.js';
import type { FlowArrows } from '../widgets/arrows/arrows.js';
import type { FlowBackground } from '../widgets/background/background.js';
import type { FlowBreadcrumbs } from '../widgets/breadcrumbs/breadcrumbs.js';
import type { FlowComments } from '../widgets/comments/comments.js';
import type { FlowControls } from '../widgets/controls/controls.js';
import type { FlowHistory } from '../widgets/history/history.js';
import type { FlowInspector } from '../widgets/inspector/inspector.js';
import type { FlowMenu } from '../widgets/menu/menu.js';
import type { FlowMinimap } from '../widgets/minimap/minimap.js';
import type { FlowPalette } from '../widgets/palette/palette.js';
import type { FlowPages } from '../widgets/pages/pages.js';
import type { FlowPen } from '../widgets/pen/pen.js';
import type { FlowPicker } from '../widgets/picker/picker.js';
import type { FlowSearch } from '../widgets/search/search.js';
import type { FlowShortcuts } from '../widgets/shortcuts/shortcuts.js';
import type { FlowSource } from '../widgets/source/source.js';
import type { FlowToolbar } from '../widgets/toolbar/toolbar.js';
import type { FlowWalkthrough } from '../features/walkthrough/element.js';
import type { FlowEditor } from '../editor/editor.js';
import type { FlowCollab } from '../features/collab/collab.js';
import type { ElementSpec, EventsOf, PropsOf } from './props.js';

export type { FlowCanvas };
export type FlowCanvasProps = PropsOf<FlowCanvas, typeof canvas>;
export type FlowCanvasEvents = EventsOf<typeof canvas>;
export const canvas = {
  tag: 'flow-canvas',
  attributes: [
    'controlled',
    'readonly',
    'disabled',
    'fit',
    'minZoom',
    'maxZoom',
    'direction',
    'line',
    'layout',
    'edgeDefaults',
    'typeColors',
    'edgeTools',
    'dropOn',
    'splice',
    'rejoin',
    'nodeTools',
    'guides',
    'guideRange',
    'connectRange',
    'wheelFactor',
    'selectMode',
    'panOn',
    'selectOn',
    'toggleOn',
    'zoomOn',
    'dragThreshold',
    'panBounds',
    'sheet',
    'scrollbars',
    'snap',
    'rules',
    'historyLimit',
    'wheel',
    'theme',
    'src',
    'srcPage',
    'firstPage',
    'name',
    'required',
    'persist',
    'persistScope',
    'tool',
  ],
  properties: ['persistStore', 'messages'],
  events: [
    'flow-before-change',
    'flow-change',
    'flow-connect-start',
    'flow-connect',
    'flow-connect-end',
    'flow-select',
    'flow-gesture-start',
    'flow-gesture-move',
    'flow-gesture-end',
    'flow-viewport-move',
    'flow-viewport',
    'flow-click',
    'flow-dblclick',
    'flow-contextmenu',
    'flow-hover',
    'flow-mount',
    'flow-unmount',
    'flow-render',
    'flow-ready',
    'flow-tool',
    'flow-scope',
    'flow-label-edit',
    'flow-save-state',
    'flow-error',
  ],
} as const satisfies ElementSpec;

export type { FlowNode };
export type FlowNodeProps = PropsOf<FlowNode, typeof node>;
export type FlowNodeEvents = EventsOf<typeof node>;
export const node = {
  tag: 'flow-node',
  attributes: [
    'x',
    'y',
    'width',
    'height',
    'z',
    'label',
    'description',
    'shape',
    'rotation',
    'color',
    'stroke',
    'fontSize',
    'labelPosition',
    'fill',
    'borderColor',
    'borderWidth',
    'opacity',
    'textColor',
    'textAlign',
    'verticalAlign',
    'fontWeight',
    'fontStyle',
    'fontFamily',
    'descriptionSize',
    'textDecoration',
    'textWrap',
    'textPadding',
    'textUpright',
    'headerFill',
    'layer',
    'icon',
    'href',
    'parent',
    'group',
    'collapsed',
    'stack',
    'direction',
    'sameLayer',
    'rows',
    'columnWidths',
    'headerSize',
    'page',
    'nested',
    'socket',
    'definition',
    'instanceOf',
    'reroute',
    'portRows',
    'order',
    'folded',
    'annotation',
    'minimapColor',
    'padding',
    'confine',
    'tools',
    'noDrag',
    'noSelect',
    'noConnect',
    'noDelete',
    'locked',
    'hidden',
    'type',
    'data',
    'ports',
    'nodeId',
    'keepAlive',
  ],
  properties: [],
  events: [],
} as const satisfies ElementSpec;

export type { FlowPort };
export type FlowPortProps = PropsOf<FlowPort, typeof port>;
export type FlowPortEvents = EventsOf<typeof port>;
export const port = {
  tag: 'flow-port',
  attributes: [
    'name',
    'kind',
    'side',
    'layout',
    'group',
    'x',
    'y',
    'dx',
    'dy',
    'dr',
    'angle',
    'label',
    'labelLayout',
    'dataType',
    'max',
    'whenFull',
    'control',
  ],
  properties: [],
  events: [],
} as const satisfies ElementSpec;

export type { FlowEdge };
export type FlowEdgeProps = PropsOf<FlowEdge, typeof edge>;
export type FlowEdgeEvents = EventsOf<typeof edge>;
export const edge = {
  tag: 'flow-edge',
  attributes: [
    'source',
    'sourcePort',
    'sourcePoint',
    'target',
    'targetPort',
    'targetPoint',
    'parent',
    'line',
    'router',
    'connector',
    'waypoints',
    'sourceAnchor',
    'targetAnchor',
    'sourceConnectionPoint',
    'targetConnectionPoint',
    'markerStart',
    'markerEnd',
    'markerMid',
    'label',
    'sourceLabel',
    'targetLabel',
    'labelAt',
    'labels',
    'labelDefaults',
    'stroke',
    'color',
    'width',
    'layers',
    'gradient',
    'stubs',
    'stubsReversed',
    'animated',
    'bidirectional',
    'reverseLabel',
    'reverseLabelAt',
    'reverseColor',
    'z',
    'locked',
    'layer',
    'noSelect',
    'noDelete',
    'hidden',
    'type',
    'data',
    'edgeId',
  ],
  properties: [],
  events: [],
} as const satisfies ElementSpec;

export type { FlowEdgeLabel };
export type FlowEdgeLabelProps = PropsOf<FlowEdgeLabel, typeof edgeLabel>;
export type FlowEdgeLabelEvents = EventsOf<typeof edgeLabel>;
export const edgeLabel = {
  tag: 'flow-edge-label',
  attributes: ['name', 'distance', 'offset', 'angle', 'keepGradient'],
  properties: [],
  events: [],
} as const satisfies ElementSpec;

export type { FlowTree };
export type FlowTreeProps = PropsOf<FlowTree, typeof tree>;
export type FlowTreeEvents = EventsOf<typeof tree>;
export const tree = {
  tag: 'flow-tree',
  attributes: ['direction', 'spacing', 'layerSpacing', 'line', 'blocks'],
  properties: ['accepts'],
  events: [],
} as const satisfies ElementSpec;

export type { FlowPackets };
export type FlowPacketsProps = PropsOf<FlowPackets, typeof packets>;
export type FlowPacketsEvents = EventsOf<typeof packets>;
export const packets = {
  tag: 'flow-packets',
  attributes: ['color', 'radius', 'speed'],
  properties: [],
  events: ['flow-packets-render'],
} as const satisfies ElementSpec;

export type { FlowPin };
export type FlowPinProps = PropsOf<FlowPin, typeof pin>;
export type FlowPinEvents = EventsOf<typeof pin>;
export const pin = {
  tag: 'flow-pin',
  attributes: ['node', 'x', 'y', 'side'],
  properties: [],
  events: [],
} as const satisfies ElementSpec;

export type { FlowArrows };
export type FlowArrowsProps = PropsOf<FlowArrows, typeof arrows>;
export type FlowArrowsEvents = EventsOf<typeof arrows>;
export const arrows = {
  tag: 'flow-arrows',
  attributes: ['groups', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/arrows/arrows.js'),
} as const satisfies ElementSpec;

export type { FlowBackground };
export type FlowBackgroundProps = PropsOf<FlowBackground, typeof background>;
export type FlowBackgroundEvents = EventsOf<typeof background>;
export const background = {
  tag: 'flow-background',
  attributes: ['pattern', 'gap', 'thickness', 'factor', 'color', 'src', 'text', 'angle', 'mirror', 'for', 'position'],
  properties: ['tile'],
  events: [],
  load: () => import('../widgets/background/background.js'),
} as const satisfies ElementSpec;

export type { FlowBreadcrumbs };
export type FlowBreadcrumbsProps = PropsOf<FlowBreadcrumbs, typeof breadcrumbs>;
export type FlowBreadcrumbsEvents = EventsOf<typeof breadcrumbs>;
export const breadcrumbs = {
  tag: 'flow-breadcrumbs',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/breadcrumbs/breadcrumbs.js'),
} as const satisfies ElementSpec;

export type { FlowComments };
export type FlowCommentsProps = PropsOf<FlowComments, typeof comments>;
export type FlowCommentsEvents = EventsOf<typeof comments>;
export const comments = {
  tag: 'flow-comments',
  attributes: ['color', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/comments/comments.js'),
} as const satisfies ElementSpec;

export type { FlowControls };
export type FlowControlsProps = PropsOf<FlowControls, typeof controls>;
export type FlowControlsEvents = EventsOf<typeof controls>;
export const controls = {
  tag: 'flow-controls',
  attributes: ['items', 'vertical', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/controls/controls.js'),
} as const satisfies ElementSpec;

export type { FlowHistory };
export type FlowHistoryProps = PropsOf<FlowHistory, typeof history>;
export type FlowHistoryEvents = EventsOf<typeof history>;
export const history = {
  tag: 'flow-history',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/history/history.js'),
} as const satisfies ElementSpec;

export type { FlowInspector };
export type FlowInspectorProps = PropsOf<FlowInspector, typeof inspector>;
export type FlowInspectorEvents = EventsOf<typeof inspector>;
export const inspector = {
  tag: 'flow-inspector',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/inspector/inspector.js'),
} as const satisfies ElementSpec;

export type { FlowMenu };
export type FlowMenuProps = PropsOf<FlowMenu, typeof menu>;
export type FlowMenuEvents = EventsOf<typeof menu>;
export const menu = {
  tag: 'flow-menu',
  attributes: ['items', 'nodeItems', 'edgeItems', 'connectItems', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/menu/menu.js'),
} as const satisfies ElementSpec;

export type { FlowMinimap };
export type FlowMinimapProps = PropsOf<FlowMinimap, typeof minimap>;
export type FlowMinimapEvents = EventsOf<typeof minimap>;
export const minimap = {
  tag: 'flow-minimap',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/minimap/minimap.js'),
} as const satisfies ElementSpec;

export type { FlowPalette };
export type FlowPaletteProps = PropsOf<FlowPalette, typeof palette>;
export type FlowPaletteEvents = EventsOf<typeof palette>;
export const palette = {
  tag: 'flow-palette',
  attributes: ['groups', 'shapeSets', 'moreShapes', 'noSearch', 'foldAll', 'for', 'position'],
  properties: ['accepts'],
  events: [],
  load: () => import('../widgets/palette/palette.js'),
} as const satisfies ElementSpec;

export type { FlowPages };
export type FlowPagesProps = PropsOf<FlowPages, typeof pages>;
export type FlowPagesEvents = EventsOf<typeof pages>;
export const pages = {
  tag: 'flow-pages',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/pages/pages.js'),
} as const satisfies ElementSpec;

export type { FlowPen };
export type FlowPenProps = PropsOf<FlowPen, typeof pen>;
export type FlowPenEvents = EventsOf<typeof pen>;
export const pen = {
  tag: 'flow-pen',
  attributes: ['color', 'width', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/pen/pen.js'),
} as const satisfies ElementSpec;

export type { FlowPicker };
export type FlowPickerProps = PropsOf<FlowPicker, typeof picker>;
export type FlowPickerEvents = EventsOf<typeof picker>;
export const picker = {
  tag: 'flow-picker',
  attributes: ['items', 'openOn', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/picker/picker.js'),
} as const satisfies ElementSpec;

export type { FlowSearch };
export type FlowSearchProps = PropsOf<FlowSearch, typeof search>;
export type FlowSearchEvents = EventsOf<typeof search>;
export const search = {
  tag: 'flow-search',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/search/search.js'),
} as const satisfies ElementSpec;

export type { FlowShortcuts };
export type FlowShortcutsProps = PropsOf<FlowShortcuts, typeof shortcuts>;
export type FlowShortcutsEvents = EventsOf<typeof shortcuts>;
export const shortcuts = {
  tag: 'flow-shortcuts',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/shortcuts/shortcuts.js'),
} as const satisfies ElementSpec;

export type { FlowSource };
export type FlowSourceProps = PropsOf<FlowSource, typeof source>;
export type FlowSourceEvents = EventsOf<typeof source>;
export const source = {
  tag: 'flow-source',
  attributes: ['value', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/source/source.js'),
} as const satisfies ElementSpec;

export type { FlowToolbar };
export type FlowToolbarProps = PropsOf<FlowToolbar, typeof toolbar>;
export type FlowToolbarEvents = EventsOf<typeof toolbar>;
export const toolbar = {
  tag: 'flow-toolbar',
  attributes: ['float', 'items', 'vertical', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/toolbar/toolbar.js'),
} as const satisfies ElementSpec;

export type { FlowWalkthrough };
export type FlowWalkthroughProps = PropsOf<FlowWalkthrough, typeof walkthrough>;
export type FlowWalkthroughEvents = EventsOf<typeof walkthrough>;
export const walkthrough = {
  tag: 'flow-walkthrough',
  attributes: ['for', 'previousLabel', 'nextLabel', 'countLabel', 'step'],
  properties: [],
  events: ['flow-step'],
  load: () => import('../features/walkthrough/element.js'),
} as const satisfies ElementSpec;

export type { FlowEditor };
export type FlowEditorProps = PropsOf<FlowEditor, typeof editor>;
export type FlowEditorEvents = EventsOf<typeof editor>;
export const editor = {
  tag: 'flow-editor',
  attributes: ['src', 'persist', 'name', 'readonly', 'required', 'disabled', 'theme', 'hide', 'groups', 'shapeSets'],
  properties: [],
  events: [
    'flow-before-change',
    'flow-change',
    'flow-connect-start',
    'flow-connect',
    'flow-connect-end',
    'flow-select',
    'flow-gesture-start',
    'flow-gesture-end',
    'flow-viewport',
    'flow-click',
    'flow-dblclick',
    'flow-contextmenu',
    'flow-hover',
    'flow-mount',
    'flow-unmount',
    'flow-ready',
    'flow-tool',
    'flow-scope',
    'flow-label-edit',
    'flow-save-state',
    'flow-error',
  ],
  load: () => import('../editor/editor.js'),
} as const satisfies ElementSpec;

export type { FlowCollab };
export type FlowCollabProps = PropsOf<FlowCollab, typeof collab>;
export type FlowCollabEvents = EventsOf<typeof collab>;
export const collab = {
  tag: 'flow-collab',
  attributes: ['url', 'room', 'token', 'userId', 'user', 'color', 'for', 'position'],
  properties: [],
  events: ['flow-presence'],
  load: () => import('../features/collab/collab.js'),
} as const satisfies ElementSpec;
