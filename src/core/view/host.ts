import type { Report } from '../model/errors.js';
import type { Fields } from '../model/json.js';
import type { NodeRecord, PortRecord } from '../model/records.js';
import type { Point, Size } from '../geometry/box.js';
import type { PortBox, SceneEdge, SceneItem, SceneNode } from '../scene/items.js';
import type { SceneSettings } from '../scene/drawn.js';
import type { Scene } from '../scene/scene.js';
import type { NodeTools } from './options/tools.js';
import type { Emit } from './events.js';
import type { Messages, MESSAGES } from './messages.js';

// What the view needs from the elements, and they from it. The elements import the view, never the reverse.

export type WheelMode = 'auto' | 'zoom' | 'pan' | 'sideways' | 'none';

export type SelectMode = 'touching' | 'enclosed' | 'single' | 'none';

/** What a person may be kept from doing. `guide` is to line other nodes up with this one. */
export type Action = 'drag' | 'select' | 'connect' | 'delete' | 'nest' | 'guide';

/** The canvas's options, checked and with their defaults. */
export interface Settings extends SceneSettings {
  readonly controlled: boolean;
  readonly readonly: boolean;
  readonly disabled: boolean;
  readonly fit: boolean;
  readonly minZoom: number;
  readonly maxZoom: number;
  /** The grid step; zero for none. */
  readonly snap: number;
  readonly wheel: WheelMode;
  readonly messages: Partial<Messages> & Record<keyof typeof MESSAGES, string>;
  readonly edgeDefaults?: object;
  readonly dropOn: string;
  readonly splice: boolean;
  readonly nodeTools?: NodeTools;
  readonly connectRange: number;
  readonly wheelFactor: number;
  readonly tool?: string;
  readonly panOn: string;
  readonly selectOn: string;
  readonly toggleOn: string;
  readonly zoomOn: string;
  readonly dragThreshold: number;
  readonly selectMode: SelectMode;
  /** Whether a person may do this to an item. `other` is the group for `nest`, and the port for `connect`. */
  allows(action: Action, item: Pick<SceneItem, 'record'>, other?: NodeRecord | PortRecord): boolean;
}

/** The canvas, as its parts see it. */
export interface Host {
  readonly element: HTMLElement;
  readonly settings: Settings;
  readonly emit: Emit;
  readonly report: Report;
  create<Kind extends keyof ElementOf>(kind: Kind): ElementOf[Kind];
}

export function windowOf(element: Element): Window & typeof globalThis {
  return element.ownerDocument.defaultView!;
}

/** Whether the page is still being parsed, or its deferred and module scripts are yet to run. */
export function isPageLoading(element: Element): boolean {
  const { readyState } = element.ownerDocument;
  if (readyState !== 'interactive') return readyState === 'loading';
  const [timing] = windowOf(element).performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return timing?.domContentLoadedEventStart === 0;
}

/** An element whose attributes and properties are the fields of a record. */
export interface FieldsElement extends HTMLElement {
  /** The values as given, by field name, not yet checked. */
  readonly fields: Fields;
  /** Made by the kit to show a record, rather than written by the page to declare one. */
  isGenerated: boolean;
  /** Its content is on its way, so it has no size yet. */
  isFilling?: boolean;
  /** The fields that were set as properties, so that their attributes are behind. */
  unreflected: Set<string> | undefined;
  /** Sets a field and its attribute, without taking it as the owner's word. */
  writeField(name: string, value: unknown): void;
  setState(state: string, isOn: boolean): void;
}

export interface PortElement extends FieldsElement {
  readonly recordKind: 'port';
  /** Its name in the node's record, which differs from `name` if that is missing or taken. */
  boundName: string | undefined;
  readonly wraps: boolean;
}

interface ItemElementBase extends FieldsElement {
  /** Where it is registered, while it is connected. */
  readonly registrar: Registrar | undefined;
  /** The node that it sits in, whose corner its position is then measured from. */
  readonly container: NodeElement | undefined;
  /** Its `node-id` or `edge-id`, or else its `id`. */
  readonly wantedId: string | undefined;
  /** Shows the item, waking the element if this is the first time. */
  draw(item: SceneItem, renderState: RenderState): void;
  sleep(): void;
}

export interface Measurement {
  size: Size;
  portBoxes?: Map<string, PortBox>;
  /** The node is scaled to nothing just now, so its inline ports cannot be told apart. */
  collapsed?: boolean;
  /** Something changed that only the element cares about. */
  needsRedraw: boolean;
}

export interface NodeElement extends ItemElementBase {
  readonly recordKind: 'node';
  readonly keepAlive: boolean;
  /** Has it show the nodes and edges in it, though it is not drawn itself. */
  setPassing(isPassing: boolean): void;
  /** The ports that the page or a type's content put in it, in document order. */
  declaredPorts(): PortElement[];
  /** Those that are inline, or wrap content. */
  measuredPorts(): PortElement[];
  /** Reads layout, and writes nothing. Gives nothing while the node has no box. */
  measure(): Measurement | undefined;
}

export interface EdgeElement extends ItemElementBase {
  readonly recordKind: 'edge';
  /** The diagram point that its CSS position is measured from. */
  readonly origin: Point;
}

export type ItemElement = NodeElement | EdgeElement;

export interface ElementOf {
  node: NodeElement;
  edge: EdgeElement;
  port: PortElement;
}

/** What a port is to the connection that is being drawn. */
export type PortRole = 'source' | 'target' | 'valid' | 'invalid';

/** All that an element draws from, besides its item. */
export interface RenderState {
  readonly scene: Scene;
  readonly settings: Settings;
  readonly report: Report;
  isSelected(item: SceneItem): boolean;
  /** Whether its type supplies the content, in place of the label. */
  hasTypedContent(item: SceneItem): boolean;
  /** What a screen reader calls it. */
  nameOf(node: SceneNode): string;
  /** With no name: the role of the node as a whole. */
  roleOf(node: SceneNode, port?: string): PortRole | undefined;
  /** Once it has loaded: draws an edge that is more than a line, arrowheads and a label, and says whether it did. */
  drawEdge?(element: EdgeElement, edge: SceneEdge): boolean;
  /** Once it has loaded: makes room in a node's shape for its content, and gives what else the shape shows. */
  renderShape?(element: NodeElement, node: SceneNode, scene: Scene): unknown;
  /** Lets extensions add to a node's element that has just been drawn. */
  afterNode?(element: NodeElement, node: SceneNode): void;
}

/** How elements tell their canvas about themselves. */
export interface Registrar {
  arrived(element: ItemElement): void;
  changed(element: ItemElement): void;
  left(element: ItemElement): void;
  /** Shows the element now, even if it is culled, because it is about to take the focus. */
  showNow(element: NodeElement): void;
}
