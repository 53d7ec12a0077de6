import type { InputApi } from '../../core/extension/input-api.js';
import type { Previews } from '../../core/extension/previews.js';
import type { ViewApi } from '../../core/extension/view-api.js';
import type { Hooks } from '../../core/input/extensions.js';
import type { Gesture, Pointer } from '../../core/input/gesture.js';
import type { Cause, Change } from '../../core/model/changes.js';
import type { Problem } from '../../core/model/errors.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { Refusal } from '../../core/model/rules.js';
import type { DrawnScene } from '../../core/scene/drawn.js';
import type { Graph } from '../../core/scene/graph.js';
import type { Word } from '../../core/view/words.js';
import type { FlowCanvas } from './canvas.js';
import type { DocumentApi } from './document-api.js';
import type { ReadFile } from './source.js';

/** What `canvas.use` adds. One object can serve many canvases, so keep what belongs to one in `setup`. */
export interface Extension<N = unknown, E = unknown> extends Hooks<N, E> {
  /** Runs once, as it is added. */
  setup?(context: ExtensionContext<N, E>): void;
  /** By name. `canvas.tool` arms one. */
  tools?: Readonly<Record<string, Tool<N, E>>>;
}

/** What a press does in place of selecting and moving, while it is the canvas's `tool`. */
export interface Tool<N = unknown, E = unknown> {
  /** A CSS cursor. Default: `crosshair`. */
  cursor?: string;
  /** It makes no edit, and so works on a read-only canvas too. */
  viewOnly?: boolean;
  /** Runs as a pointer goes down, or on Enter. With no gesture, the press is a usual one. */
  start(pointer: Pointer, context: ExtensionContext<N, E>): Gesture | undefined;
}

/** One extension's way into one canvas. */
export interface ExtensionContext<N = unknown, E = unknown> {
  readonly canvas: FlowCanvas<N, E>;
  readonly graph: Graph<N, E>;
  /** Aborts when the extension is removed. */
  readonly signal: AbortSignal;
  /** Where everything is drawn. Reading this brings it up to date, so do not keep it. */
  readonly scene: DrawnScene;
  readonly view: ViewApi;
  readonly previews: Previews;
  readonly input: InputApi;
  readonly doc: DocumentApi;
  /** Adds further hooks, for as long as this extension is in use. */
  use(this: void, extension: Extension<N, E>): void;
  /**
   * Makes the edits in `edit` one step, on a person's behalf. A refusal does not throw: the person is shown the reason,
   * and `done` is given it. `done` runs later if the app defers its answer.
   */
  attempt(
    this: void,
    cause: Cause,
    edit: () => void,
    done?: (refusal: Refusal | undefined, changes: readonly Change<N, E>[]) => void,
  ): void;
  /** Why the rules or a `check` would refuse a person this edit, if they would. It changes nothing. */
  refusalOf(this: void, cause: Cause, edit: () => void): Refusal | undefined;
  /** Fires `flow-error` from the canvas. */
  report(this: void, problem: Problem): void;
  /** One of the canvas's `messages`, with these values in its braces. */
  message(this: void, key: Word, values?: Readonly<Record<string, unknown>>): string;
}

/** A feature that loads when a canvas first has a use for it. */
export interface LazyFeature {
  /** What it is for, in words for people. */
  purpose: string;
  /** It is needed once one of these options is set. */
  options?: readonly (keyof FlowCanvas)[];
  /** Or once the canvas holds an element with this tag, which the feature defines. */
  tag?: string;
  /** Or once such a node is on show, or is a page. */
  needsNode?: (record: NodeRecord) => boolean;
  /** Or once such an edge is on show. */
  needsEdge?: (record: EdgeRecord) => boolean;
  /** Or once a node has no position, in a document whose `meta` has this key. */
  meta?: string;
  /** Until it has come, the picture would be wrong, and so is not shown. */
  movesNodes?: boolean;
  load(): Promise<{ extension: Extension }>;
}

/** What every canvas has besides the core. */
export interface BuiltIns {
  atOnce: readonly Extension[];
  onUse: Readonly<Record<string, LazyFeature>>;
  readFile: ReadFile;
}
