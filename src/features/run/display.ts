import {
  definitionOf,
  FlowError,
  getField,
  isObject,
  isReroute,
  isSocket,
  messageOf,
  quote,
  toText,
  type Decoration,
  type DocumentUpdate,
  type EdgeRecord,
  type ExtensionContext,
  type FlowCanvas,
  type NodeRecord,
} from '../../extend.js';
import { addErrorNote } from './error-note.js';
import { Queue } from './queue.js';
import { DOT_OUTPUT } from './results.js';
import type { PortValues, RunStatus, ShownUpdate, ShowRunOptions } from './types.js';
import { shortTextOf } from './value-text.js';

const STATUSES: readonly unknown[] = ['waiting', 'running', 'done', 'failed', 'skipped'] satisfies RunStatus[];
/** How many elements get a new mark in one frame of a drag. A slow frame would otherwise leave the next more to do. */
const MOST_WHILE_DRAGGING = 4;
/** How much of a frame may go on the marks of items with no element, in milliseconds. The rest wait for the next. */
const FRAME_SHARE_MS = 2;
/** In a drag those come in rounds this far apart, in milliseconds. Far out, scattered marks have the whole view repainted. */
const DRAG_ROUND_MS = 500;

interface NodeState {
  status: RunStatus;
  outputs: PortValues | undefined;
  error: string | undefined;
  /** The error that was last announced. A node that fails alike at each move of a slider is announced once. */
  announced: string | undefined;
}

let displays = 0;

/** Shows the state of a run on a canvas. `showRun` makes one. */
export class RunDisplay {
  private readonly layer = `run-${++displays}`;
  /** The states in the document itself and in each instance, by the JSON of the instances' ids. */
  private readonly states = new Map<string, Map<string, NodeState>>();
  /** The keys in `states` of the document, and of each instance that has been entered. */
  private keysOnShow: readonly string[] = [];
  private readonly due = new Queue<string>();
  /** Those that have an element. They are drawn first. */
  private readonly dueInSight = new Queue<string>();
  private readonly decorated = new Set<string>();
  /** The first failure since the last frame. */
  private unannounced: { id: string; text: string | undefined } | undefined;
  private isDrawing = false;
  private round = { began: 0, left: Infinity };
  private context!: ExtensionContext;
  private readonly remove: () => void;

  /** @internal */
  constructor(
    private readonly canvas: FlowCanvas,
    private readonly values: NonNullable<ShowRunOptions['values']>,
  ) {
    this.remove = canvas.use({ name: 'run', setup: (context) => this.setup(context) });
  }

  /**
   * Takes the new state of a node, or of several, and shows it in the next frame. The node need not be there yet.
   * @throws {FlowError} If an update names no node, or has an unknown status.
   */
  update(updates: ShownUpdate | readonly ShownUpdate[]): void {
    if (this.context.signal.aborted) return;
    const all = [updates].flat();
    all.forEach(checkUpdate);
    for (const update of all) this.take(update);
    this.drawSoon();
  }

  /** Forgets every state, as before a new run. */
  clear(): void {
    this.states.clear();
    this.redrawAll();
  }

  /** Takes its marks off the canvas for good. */
  stop(): void {
    this.remove();
    this.states.clear();
    for (const id of this.decorated) this.canvas.decorate(id, null, this.layer);
    this.decorated.clear();
  }

  private setup(context: ExtensionContext): void {
    const { canvas, doc, signal } = (this.context = context);
    this.followScope();
    canvas.addEventListener('flow-scope', ({ target }) => target === canvas && this.followScope(), { signal });
    doc.watch((notice) => (notice.isReplacement ? this.redrawAll() : this.follow(notice)));
    addErrorNote(context, (id) => this.stateOf(id)?.error);
  }

  private take({ id: given, path = [given!], status, outputs, error }: ShownUpdate): void {
    const [key, id] = [this.keyOf(path.slice(0, -1).map(String)), String(path.at(-1))];
    const states = this.states.get(key) ?? new Map<string, NodeState>();
    let announced = status === 'done' ? undefined : states.get(id)?.announced;
    let text: string | undefined;
    if (status === 'failed') {
      const {
        message,
        reason = message,
        id: culprit = id,
      } = typeof error === 'object' && error ? error : { message: error };
      // A subgraph has the error of a node in it, which the message names.
      text = toText(culprit === id ? reason : message);
      if (culprit === id && announced !== (text ?? '')) this.unannounced ??= { id, text };
      announced = text ?? '';
    }
    if (status) states.set(id, { status, outputs: isObject(outputs) ? outputs : undefined, error: text, announced });
    else states.delete(id);
    if (states.size) this.states.set(key, states);
    else this.states.delete(key);
    if (this.keysOnShow.includes(key)) this.due.add(id);
  }

  private keyOf(path: readonly string[]): string {
    const mayBeInstance = (id: string): boolean => {
      const node = this.find(id);
      return !node || !!definitionOf(node, this.find);
    };
    return JSON.stringify(path.filter(mayBeInstance));
  }

  private readonly find = (id: string): Readonly<NodeRecord> | undefined => this.canvas.graph.getNode(id);

  /** The nodes of a definition show the state of the instance by which it was entered. */
  private followScope(): void {
    const path = this.canvas.scopePath;
    const before = this.keysOnShow;
    this.keysOnShow = [
      ...new Set([[], ...path.map((_, index) => path.slice(0, index + 1))].map((each) => this.keyOf(each))),
    ];
    for (const key of [...before, ...this.keysOnShow]) {
      if (before.includes(key) && this.keysOnShow.includes(key)) continue;
      for (const id of this.states.get(key)?.keys() ?? []) this.due.add(id);
    }
    this.drawSoon();
  }

  /** A new record has no decoration yet, and an edge that has moved carries another value. */
  private follow({ changes }: DocumentUpdate): void {
    if (!this.states.size) return;
    for (const { kind, id, before, after } of changes) if (kind === 'edge' || !before || !after) this.due.add(id);
    this.drawSoon();
  }

  private redrawAll(): void {
    for (const id of this.decorated) this.due.add(id);
    for (const key of this.keysOnShow) for (const id of this.states.get(key)?.keys() ?? []) this.due.add(id);
    this.drawSoon();
  }

  private drawSoon(): void {
    if (this.isDrawing || !(this.due.size || this.unannounced)) return;
    this.isDrawing = true;
    this.context.view.eachFrame(() => (this.isDrawing = this.draw()));
  }

  /** Returns whether there is more to draw. */
  private draw(): boolean {
    const { due, dueInSight } = this;
    const { view, input } = this.context;
    this.announceFailure();
    let left = input.isHolding ? MOST_WHILE_DRAGGING : Infinity;
    const inSight = [...view.shown];
    // A node makes its edges due, so the nodes come first.
    for (const kind of ['node', 'edge']) {
      for (const item of inSight) if (item.kind === kind && due.delete(item.id)) dueInSight.add(item.id);
      while (left > 0 && dueInSight.take(this.show)) left--;
    }
    this.drawUnseen(input.isHolding);
    return due.size + dueInSight.size > 0;
  }

  /** Hands the canvas the marks of items that have no element. */
  private drawUnseen(isDragging: boolean): void {
    const now = performance.now();
    if (!isDragging) this.round = { began: now, left: Infinity };
    else if (now - this.round.began > DRAG_ROUND_MS || this.round.left === Infinity)
      this.round = { began: now, left: this.due.size };
    while (this.round.left > 0 && performance.now() < now + FRAME_SHARE_MS) {
      // The edges that a node makes due belong to the same round.
      const before = this.due.size;
      if (!this.due.take(this.show)) break;
      this.round.left += this.due.size - before;
    }
  }

  private announceFailure(): void {
    if (!this.unannounced) return;
    const { id, text = '' } = this.unannounced;
    this.unannounced = undefined;
    const { graph, scene, view, input } = this.context;
    const drawn = scene.nodes.get(id);
    const name = drawn ? view.nameOf(drawn) : (graph.nodeWithDefaults(id)?.label ?? id);
    input.announce(`${name}: ${this.canvas.messages['status-failed'] ?? 'failed'}. ${text}`.trim());
  }

  private stateOf(id: string): NodeState | undefined {
    for (const key of this.keysOnShow) {
      const state = this.states.get(key)?.get(id);
      if (state) return state;
    }
    return undefined;
  }

  private readonly show = (id: string): void => {
    const { graph } = this.canvas;
    const [node, edge] = [graph.getNode(id), graph.getEdge(id)];
    const decoration = node ? this.markOf(node) : edge && this.badgeOf(edge);
    if (decoration) this.decorated.add(id);
    if (decoration || this.decorated.delete(id)) this.canvas.decorate(id, decoration ?? null, this.layer);
    if (node && this.values) for (const each of graph.edgesOf(id, { direction: 'out' })) this.due.add(each.id);
  };

  /** Dots and sockets only pass values on, and get a mark only when something is wrong with them. */
  private markOf(node: Readonly<NodeRecord>): Decoration | undefined {
    const state = this.stateOf(node.id);
    if (!state || (state.status !== 'failed' && (isReroute(node) || isSocket(node, this.find)))) return undefined;
    return { status: state.status, statusText: state.error };
  }

  private badgeOf({ source, sourcePort, target }: Readonly<EdgeRecord>): Decoration | undefined {
    const outputs = this.values && source !== undefined ? this.stateOf(source)?.outputs : undefined;
    const [from, to] = outputs && target !== undefined ? [this.find(source!), this.find(target)] : [];
    // A wire through dots shows its value once, where it arrives.
    if (!from || !to || isReroute(to)) return undefined;
    const port = isReroute(from) ? DOT_OUTPUT : sourcePort;
    const value = port === undefined ? undefined : getField(outputs!, port);
    if (value === undefined) return undefined;
    try {
      return {
        badge: String((typeof this.values === 'function' ? this.values(value) : undefined) ?? shortTextOf(value)),
      };
    } catch (error) {
      this.context.report({
        code: 'extension-failed',
        message: `A value cannot be shown: ${messageOf(error)}`,
        id: source,
      });
      return undefined;
    }
  }
}

function checkUpdate(update: ShownUpdate): void {
  const { id, path, status } = Object(update) as ShownUpdate;
  if (path === undefined ? id == null : !(Array.isArray(path) && path.length))
    throw new FlowError('invalid-argument', 'An update needs the id of a node, or a list of ids as its path.');
  if (status != null && !STATUSES.includes(status))
    throw new FlowError('invalid-argument', `A status is one of ${STATUSES.join(', ')}, not ${quote(status)}.`, id);
}

/**
 * Shows a run that takes place elsewhere, such as on a server, as `createRunner` shows its own. Nothing enters the
 * document or the history, and the app's own decorations stay.
 */
export function showRun<N = unknown, E = unknown>(
  canvas: FlowCanvas<N, E>,
  { values = true }: ShowRunOptions = {},
): RunDisplay {
  if (typeof canvas?.decorate !== 'function')
    throw new FlowError('invalid-argument', `A run is shown on a <flow-canvas> that is defined, not ${quote(canvas)}.`);
  return new RunDisplay(canvas as FlowCanvas, values);
}
