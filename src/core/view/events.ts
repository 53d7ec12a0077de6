import type { Point } from '../geometry/box.js';
import type { Viewport } from '../geometry/viewport.js';
import type { Edit } from '../model/changes.js';
import type { Problem } from '../model/errors.js';
import type { EdgeRecord } from '../model/records.js';
import type { Refusal } from '../model/rules.js';

/** The ids of what is selected. */
export interface FlowSelection {
  nodes: string[];
  edges: string[];
}

/** What is under the pointer. On the empty canvas there is only the `point`. */
export interface PointerDetail {
  node?: string;
  /** The port's name; `node` is then its node. */
  port?: string;
  edge?: string;
  /** In diagram coordinates. */
  point: Point;
}

export interface GestureDetail {
  /** An extension's gesture has its own name, or else its tool's. */
  gesture:
    | 'move'
    | 'connect'
    | 'select'
    | 'pan'
    | 'pinch'
    | 'reconnect'
    | 'reshape'
    | 'move-label'
    | 'resize'
    | 'rotate'
    | 'duplicate'
    | (string & {});
  /** The nodes, or the edge, that the gesture holds. */
  ids: string[];
}

export interface ConnectDetail {
  /** The edge so far. It lacks the end that is still loose. */
  edge: EdgeRecord;
  /** If an end of an edge that exists is being moved: the edge as it was. */
  previous?: EdgeRecord;
}

export interface ConnectEndDetail extends ConnectDetail {
  /** Where it was let go, in diagram coordinates. */
  point: Point;
  /** Why no edge was made: a rule's refusal, or `no-target`, `cancelled`, `vetoed`, or `disconnected` for one that was thrown away. */
  reason?: Refusal;
}

export interface RenderDetail {
  /** Milliseconds of script. What the browser then takes to paint is not in it. */
  duration: number;
  nodes: number;
  edges: number;
  /** How many of those have an element just now. */
  elements: number;
}

/** How far `persist` has got. */
export interface SaveState {
  /** `off` without `persist`, and `loading` until what is stored has been read. */
  status: 'off' | 'loading' | 'saving' | 'saved' | 'failed';
  /** With `failed`: why. */
  problem?: Problem;
  /** With the code `storage-corrupt`: the stored text. */
  unreadable?: string;
}

/** The `detail` of each event. */
export interface FlowEventDetails {
  'flow-before-change': Edit;
  'flow-change': Edit;
  'flow-connect-start': ConnectDetail;
  'flow-connect': ConnectDetail;
  'flow-connect-end': ConnectEndDetail;
  'flow-select': FlowSelection;
  'flow-gesture-start': GestureDetail;
  'flow-gesture-move': GestureDetail;
  'flow-gesture-end': GestureDetail;
  'flow-viewport-move': Viewport;
  'flow-viewport': Viewport;
  'flow-click': PointerDetail;
  'flow-dblclick': PointerDetail;
  'flow-contextmenu': PointerDetail;
  'flow-hover': PointerDetail;
  'flow-mount': { id: string };
  'flow-unmount': { id: string };
  'flow-render': RenderDetail;
  'flow-ready': null;
  'flow-label-edit': { id: string | undefined };
  'flow-tool': { tool: string | undefined };
  'flow-scope': { scope: string | undefined };
  'flow-save-state': SaveState;
  'flow-error': Problem;
}

/** Fires an event from the canvas. Returns false if a listener cancelled it. */
export type Emit = <Type extends keyof FlowEventDetails>(type: Type, detail: FlowEventDetails[Type]) => boolean;
