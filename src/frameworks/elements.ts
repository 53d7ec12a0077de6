// Written by `npm run api` from the manifest. Do not edit.
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import type { FlowNode } from '../elements/node/node.js';
import type { FlowPort } from '../elements/port/port.js';
import type { FlowEdge } from '../elements/edge/edge.js';
import type { FlowEdgeLabel } from '../elements/edge-label/edge-label.js';
import type { FlowTree } from '../features/tree/element.js';
import type { FlowPackets } from '../features/packets/element.js';
import type { FlowBackground } from '../widgets/background/background.js';
import type { FlowControls } from '../widgets/controls/controls.js';
import type { FlowHistory } from '../widgets/history/history.js';
import type { FlowInspector } from '../widgets/inspector/inspector.js';
import type { FlowMenu } from '../widgets/menu/menu.js';
import type { FlowMinimap } from '../widgets/minimap/minimap.js';
import type { FlowPalette } from '../widgets/palette/palette.js';
import type { FlowSearch } from '../widgets/search/search.js';
import type { FlowShortcuts } from '../widgets/shortcuts/shortcuts.js';
import type { FlowToolbar } from '../widgets/toolbar/toolbar.js';
import type { FlowEditor } from '../editor/editor.js';
import type { FlowCollab } from '../features/collab/collab.js';
import type { ElementSpec } from './props.js';

export type { FlowCanvas };
export type FlowCanvasProps = Partial<
  Pick<
    FlowCanvas,
    | 'controlled'
    | 'readonly'
    | 'disabled'
    | 'fit'
    | 'minZoom'
    | 'maxZoom'
    | 'direction'
    | 'line'
    | 'layout'
    | 'edgeDefaults'
    | 'edgeTools'
    | 'dropOn'
    | 'splice'
    | 'nodeTools'
    | 'guides'
    | 'guideRange'
    | 'connectRange'
    | 'wheelFactor'
    | 'selectMode'
    | 'panOn'
    | 'selectOn'
    | 'toggleOn'
    | 'zoomOn'
    | 'dragThreshold'
    | 'panBounds'
    | 'sheet'
    | 'scrollbars'
    | 'snap'
    | 'rules'
    | 'historyLimit'
    | 'wheel'
    | 'theme'
    | 'src'
    | 'name'
    | 'required'
    | 'persist'
    | 'persistScope'
    | 'persistStore'
    | 'messages'
  >
>;
export type FlowCanvasEvents = Pick<
  HTMLElementEventMap,
  | 'flow-before-change'
  | 'flow-change'
  | 'flow-connect-start'
  | 'flow-connect'
  | 'flow-connect-end'
  | 'flow-select'
  | 'flow-gesture-start'
  | 'flow-gesture-move'
  | 'flow-gesture-end'
  | 'flow-viewport-move'
  | 'flow-viewport'
  | 'flow-click'
  | 'flow-dblclick'
  | 'flow-contextmenu'
  | 'flow-hover'
  | 'flow-mount'
  | 'flow-unmount'
  | 'flow-render'
  | 'flow-ready'
  | 'flow-save-state'
  | 'flow-error'
>;
export const canvas: ElementSpec = {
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
    'edgeTools',
    'dropOn',
    'splice',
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
    'name',
    'required',
    'persist',
    'persistScope',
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
    'flow-save-state',
    'flow-error',
  ],
};

export type { FlowNode };
export type FlowNodeProps = Partial<
  Pick<
    FlowNode,
    | 'x'
    | 'y'
    | 'width'
    | 'height'
    | 'z'
    | 'label'
    | 'description'
    | 'shape'
    | 'rotation'
    | 'color'
    | 'stroke'
    | 'fontSize'
    | 'labelPosition'
    | 'parent'
    | 'group'
    | 'collapsed'
    | 'order'
    | 'folded'
    | 'minimapColor'
    | 'padding'
    | 'confine'
    | 'tools'
    | 'noDrag'
    | 'noSelect'
    | 'noConnect'
    | 'noDelete'
    | 'locked'
    | 'hidden'
    | 'type'
    | 'data'
    | 'ports'
    | 'nodeId'
    | 'keepAlive'
  >
>;
export type FlowNodeEvents = Pick<HTMLElementEventMap, never>;
export const node: ElementSpec = {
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
    'parent',
    'group',
    'collapsed',
    'order',
    'folded',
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
};

export type { FlowPort };
export type FlowPortProps = Partial<
  Pick<
    FlowPort,
    | 'name'
    | 'kind'
    | 'side'
    | 'layout'
    | 'group'
    | 'x'
    | 'y'
    | 'dx'
    | 'dy'
    | 'dr'
    | 'angle'
    | 'label'
    | 'labelLayout'
    | 'dataType'
    | 'max'
  >
>;
export type FlowPortEvents = Pick<HTMLElementEventMap, never>;
export const port: ElementSpec = {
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
  ],
  properties: [],
  events: [],
};

export type { FlowEdge };
export type FlowEdgeProps = Partial<
  Pick<
    FlowEdge,
    | 'source'
    | 'sourcePort'
    | 'sourcePoint'
    | 'target'
    | 'targetPort'
    | 'targetPoint'
    | 'line'
    | 'router'
    | 'connector'
    | 'waypoints'
    | 'sourceAnchor'
    | 'targetAnchor'
    | 'sourceConnectionPoint'
    | 'targetConnectionPoint'
    | 'markerStart'
    | 'markerEnd'
    | 'markerMid'
    | 'label'
    | 'labelAt'
    | 'labels'
    | 'labelDefaults'
    | 'stroke'
    | 'color'
    | 'width'
    | 'layers'
    | 'gradient'
    | 'stubs'
    | 'stubsReversed'
    | 'animated'
    | 'bidirectional'
    | 'reverseLabel'
    | 'reverseColor'
    | 'z'
    | 'locked'
    | 'noSelect'
    | 'noDelete'
    | 'hidden'
    | 'type'
    | 'data'
    | 'edgeId'
  >
>;
export type FlowEdgeEvents = Pick<HTMLElementEventMap, never>;
export const edge: ElementSpec = {
  tag: 'flow-edge',
  attributes: [
    'source',
    'sourcePort',
    'sourcePoint',
    'target',
    'targetPort',
    'targetPoint',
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
    'reverseColor',
    'z',
    'locked',
    'noSelect',
    'noDelete',
    'hidden',
    'type',
    'data',
    'edgeId',
  ],
  properties: [],
  events: [],
};

export type { FlowEdgeLabel };
export type FlowEdgeLabelProps = Partial<
  Pick<FlowEdgeLabel, 'name' | 'distance' | 'offset' | 'angle' | 'keepGradient'>
>;
export type FlowEdgeLabelEvents = Pick<HTMLElementEventMap, never>;
export const edgeLabel: ElementSpec = {
  tag: 'flow-edge-label',
  attributes: ['name', 'distance', 'offset', 'angle', 'keepGradient'],
  properties: [],
  events: [],
};

export type { FlowTree };
export type FlowTreeProps = Partial<
  Pick<FlowTree, 'direction' | 'spacing' | 'layerSpacing' | 'line' | 'blocks' | 'accepts'>
>;
export type FlowTreeEvents = Pick<HTMLElementEventMap, never>;
export const tree: ElementSpec = {
  tag: 'flow-tree',
  attributes: ['direction', 'spacing', 'layerSpacing', 'line', 'blocks'],
  properties: ['accepts'],
  events: [],
};

export type { FlowPackets };
export type FlowPacketsProps = Partial<Pick<FlowPackets, 'color' | 'radius' | 'speed'>>;
export type FlowPacketsEvents = Pick<HTMLElementEventMap, 'flow-packets-render'>;
export const packets: ElementSpec = {
  tag: 'flow-packets',
  attributes: ['color', 'radius', 'speed'],
  properties: [],
  events: ['flow-packets-render'],
};

export type { FlowBackground };
export type FlowBackgroundProps = Partial<
  Pick<
    FlowBackground,
    | 'pattern'
    | 'gap'
    | 'thickness'
    | 'factor'
    | 'color'
    | 'src'
    | 'text'
    | 'angle'
    | 'mirror'
    | 'tile'
    | 'for'
    | 'position'
  >
>;
export type FlowBackgroundEvents = Pick<HTMLElementEventMap, never>;
export const background: ElementSpec = {
  tag: 'flow-background',
  attributes: ['pattern', 'gap', 'thickness', 'factor', 'color', 'src', 'text', 'angle', 'mirror', 'for', 'position'],
  properties: ['tile'],
  events: [],
  load: () => import('../widgets/background/background.js'),
};

export type { FlowControls };
export type FlowControlsProps = Partial<Pick<FlowControls, 'items' | 'vertical' | 'for' | 'position'>>;
export type FlowControlsEvents = Pick<HTMLElementEventMap, never>;
export const controls: ElementSpec = {
  tag: 'flow-controls',
  attributes: ['items', 'vertical', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/controls/controls.js'),
};

export type { FlowHistory };
export type FlowHistoryProps = Partial<Pick<FlowHistory, 'for' | 'position'>>;
export type FlowHistoryEvents = Pick<HTMLElementEventMap, never>;
export const history: ElementSpec = {
  tag: 'flow-history',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/history/history.js'),
};

export type { FlowInspector };
export type FlowInspectorProps = Partial<Pick<FlowInspector, 'for' | 'position'>>;
export type FlowInspectorEvents = Pick<HTMLElementEventMap, never>;
export const inspector: ElementSpec = {
  tag: 'flow-inspector',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/inspector/inspector.js'),
};

export type { FlowMenu };
export type FlowMenuProps = Partial<
  Pick<FlowMenu, 'items' | 'nodeItems' | 'edgeItems' | 'connectItems' | 'for' | 'position'>
>;
export type FlowMenuEvents = Pick<HTMLElementEventMap, never>;
export const menu: ElementSpec = {
  tag: 'flow-menu',
  attributes: ['items', 'nodeItems', 'edgeItems', 'connectItems', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/menu/menu.js'),
};

export type { FlowMinimap };
export type FlowMinimapProps = Partial<Pick<FlowMinimap, 'for' | 'position'>>;
export type FlowMinimapEvents = Pick<HTMLElementEventMap, never>;
export const minimap: ElementSpec = {
  tag: 'flow-minimap',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/minimap/minimap.js'),
};

export type { FlowPalette };
export type FlowPaletteProps = Partial<
  Pick<FlowPalette, 'groups' | 'noSearch' | 'foldAll' | 'accepts' | 'for' | 'position'>
>;
export type FlowPaletteEvents = Pick<HTMLElementEventMap, never>;
export const palette: ElementSpec = {
  tag: 'flow-palette',
  attributes: ['groups', 'noSearch', 'foldAll', 'for', 'position'],
  properties: ['accepts'],
  events: [],
  load: () => import('../widgets/palette/palette.js'),
};

export type { FlowSearch };
export type FlowSearchProps = Partial<Pick<FlowSearch, 'for' | 'position'>>;
export type FlowSearchEvents = Pick<HTMLElementEventMap, never>;
export const search: ElementSpec = {
  tag: 'flow-search',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/search/search.js'),
};

export type { FlowShortcuts };
export type FlowShortcutsProps = Partial<Pick<FlowShortcuts, 'for' | 'position'>>;
export type FlowShortcutsEvents = Pick<HTMLElementEventMap, never>;
export const shortcuts: ElementSpec = {
  tag: 'flow-shortcuts',
  attributes: ['for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/shortcuts/shortcuts.js'),
};

export type { FlowToolbar };
export type FlowToolbarProps = Partial<Pick<FlowToolbar, 'float' | 'items' | 'vertical' | 'for' | 'position'>>;
export type FlowToolbarEvents = Pick<HTMLElementEventMap, never>;
export const toolbar: ElementSpec = {
  tag: 'flow-toolbar',
  attributes: ['float', 'items', 'vertical', 'for', 'position'],
  properties: [],
  events: [],
  load: () => import('../widgets/toolbar/toolbar.js'),
};

export type { FlowEditor };
export type FlowEditorProps = Partial<
  Pick<FlowEditor, 'src' | 'persist' | 'name' | 'readonly' | 'required' | 'disabled' | 'theme' | 'hide' | 'groups'>
>;
export type FlowEditorEvents = Pick<
  HTMLElementEventMap,
  | 'flow-before-change'
  | 'flow-change'
  | 'flow-connect-start'
  | 'flow-connect'
  | 'flow-connect-end'
  | 'flow-select'
  | 'flow-gesture-start'
  | 'flow-gesture-end'
  | 'flow-viewport'
  | 'flow-click'
  | 'flow-dblclick'
  | 'flow-contextmenu'
  | 'flow-hover'
  | 'flow-mount'
  | 'flow-unmount'
  | 'flow-ready'
  | 'flow-save-state'
  | 'flow-error'
>;
export const editor: ElementSpec = {
  tag: 'flow-editor',
  attributes: ['src', 'persist', 'name', 'readonly', 'required', 'disabled', 'theme', 'hide', 'groups'],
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
    'flow-save-state',
    'flow-error',
  ],
  load: () => import('../editor/editor.js'),
};

export type { FlowCollab };
export type FlowCollabProps = Partial<
  Pick<FlowCollab, 'url' | 'room' | 'token' | 'userId' | 'user' | 'color' | 'for' | 'position'>
>;
export type FlowCollabEvents = Pick<HTMLElementEventMap, 'flow-presence'>;
export const collab: ElementSpec = {
  tag: 'flow-collab',
  attributes: ['url', 'room', 'token', 'userId', 'user', 'color', 'for', 'position'],
  properties: [],
  events: ['flow-presence'],
  load: () => import('../features/collab/collab.js'),
};
