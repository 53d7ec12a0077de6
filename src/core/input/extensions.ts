import type { Box, Point } from '../geometry/box.js';
import type { Viewport } from '../geometry/viewport.js';
import type { Edit } from '../model/changes.js';
import { messageOf, quote, type Report } from '../model/errors.js';
import type { Diagram, EdgeRecord, NodeRecord, PortRecord } from '../model/records.js';
import type { Rule, Verdict } from '../model/rules.js';
import type { DrawnItem, DrawnNode } from '../scene/drawn.js';
import type { Graph } from '../scene/graph.js';
import type { SaveState } from '../view/events.js';
import type { Action } from '../view/host.js';
import type { LayOutOptions } from '../view/options/layout.js';
import type { SaveOptions } from '../view/options/persist.js';
import type { NodeTools } from '../view/options/tools.js';
import type { Drag, DragAid, Gesture, Handle, Press } from './gesture.js';

/** An action that keys, toolbars and menus run by name. */
export interface Command {
  run(argument?: unknown): void;
  /** Whether it can run just now. Default: always. */
  can?(argument?: unknown): boolean;
  /** Whether it takes the place of an earlier command of its name just now. Default: always. */
  overrides?(argument?: unknown): boolean;
}

/** A command's name, alone or with its argument. `null` unbinds the key. */
export type KeyBinding = string | { command: string; argument?: unknown } | null;

/** Gives the new fields of each node and edge that a resize changes, for a box that counts from the node's parent. */
export type ResizeFields = (box: Box) => ReadonlyMap<string, Partial<NodeRecord> | Partial<EdgeRecord>>;

/** An edit that has not happened yet. */
export interface PendingEdit<N = unknown, E = unknown> extends Edit<N, E> {
  /** Whether a person's pointer, key or command made it, rather than a call of the graph. */
  readonly byPerson: boolean;
  /** The graph as it is after the edit. A record that one change adds or updates may have been removed by a later one. */
  readonly graph: Graph<N, E>;
}

/** What an extension can answer. They are asked in the order in which they were added; where one answer counts, the latest wins. */
export interface Hooks<N = unknown, E = unknown> {
  /** Names it in reports of its errors. */
  name?: string;

  /** Edits that it makes on `edit.graph` join the same undo step and `flow-change`. It sees those of earlier extensions. */
  amend?(edit: PendingEdit<N, E>): void;
  /** The same, after all `amend`s, for what follows from the edit as a whole. It sees to a layout's bends on the nodes that it moves. */
  amendLast?(edit: PendingEdit<N, E>): void;
  /** Runs after all `amend`s, and answers as a rule does. Undo, redo, remote changes and whole documents pass both by. */
  check?(edit: PendingEdit<N, E>): Verdict;
  rules?: readonly Rule<N, E>[];
  /** Whether an output's `dataType` may flow into an input's. With no answer, only the same does. `*` fits any, unasked. */
  compatible?(from: string, to: string): boolean | undefined;
  /** Adjusts the top left of a dragged node, in diagram coordinates, after the grid has. */
  snap?(position: Point, node: Readonly<NodeRecord<N>>): Point | undefined;
  /** Keeps people from an action by returning `false`. `other` is the group for `nest`, and the port for `connect`. */
  allow?(
    action: Action,
    record: Readonly<NodeRecord<N> & EdgeRecord<E>>,
    other?: Readonly<NodeRecord | PortRecord>,
  ): boolean | undefined;
  /** Gives further fields for an edge that a person has drawn. */
  newEdge?(edge: Readonly<EdgeRecord<E>>): Partial<EdgeRecord<E>> | undefined;

  /** Gives a node's `tools`, in place of its own and the canvas's. */
  nodeTools?(node: Readonly<NodeRecord<N>>): NodeTools | undefined;
  /** Gives further handles for the one item that is selected. It is asked in each frame. */
  handles?(item: DrawnItem): readonly Handle[] | undefined;
  /** Takes a press that has begun to move, in place of the usual drag. */
  startDrag?(press: Press): Gesture | undefined;
  /** Takes a click, to start a gesture that follows the pointer until the next click. */
  startClick?(press: Press): Gesture | undefined;
  /** Hears a double click that no listener has cancelled. */
  doubleClick?(press: Press): void;
  /** Takes over what the resize of a node changes. */
  startResize?(node: DrawnNode): ResizeFields | undefined;
  /** Has a say in a drag or a resize of nodes. Each gets what the one before has left. */
  joinDrag?(drag: Drag): DragAid | undefined;
  commands?: Readonly<Record<string, Command | Command['run']>>;
  /** By combination, such as `Mod+Shift+Z`. `Mod` is Control or Command. `AnyCharacter` is for all typing that has no binding. */
  keys?: Readonly<Record<string, KeyBinding>>;
  /** The same, for when a key comes up. These also run during a drag. */
  keysUp?: Readonly<Record<string, KeyBinding>>;

  /** Gives the record to draw in place of a node's. After a change in its answers, call `previews.refresh`. */
  drawNodeAs?(node: Readonly<NodeRecord<N>>): Readonly<NodeRecord<N>> | undefined;
  /** The same for an edge. */
  drawEdgeAs?(edge: Readonly<EdgeRecord<E>>): Readonly<EdgeRecord<E>> | undefined;
  /** Runs each time that a node's element has been drawn, to add to it. */
  afterNode?(element: HTMLElement, node: DrawnNode): void;
  /** Runs before each drawing of the canvas. A frame has several while measuring changes the picture. */
  beforeDraw?(): void;
  /** Runs once what was drawn has been measured. `true` asks for another drawing in this frame. */
  afterDraw?(): boolean | void;
  /** Gives the viewport to use in place of one that is asked for. */
  limitViewport?(viewport: Viewport): Viewport | undefined;

  /** Runs each time that the canvas joins a page. `signal` aborts when it leaves, or the extension is removed. */
  connect?(signal: AbortSignal): void;
  /** Hears that one of the canvas's options has a new value. `name` is the property's. */
  optionChanged?(name: string): void;
  /** Answers `canvas.layOut`. `asked` is the document as it was at the call. */
  layOut?(options: LayOutOptions, asked: Diagram<N, E>): Promise<boolean>;
  /** Answers `canvas.saveNow`. */
  saveNow?(options: SaveOptions): Promise<boolean> | undefined;
  /** Answers `canvas.saveState`. */
  saveState?(): SaveState | undefined;
}

type HookName = {
  [Name in keyof Hooks]-?: Required<Hooks>[Name] extends (...given: never[]) => unknown ? Name : never;
}[keyof Hooks];
type Arguments<Name extends HookName> = Parameters<Required<Hooks>[Name]>;
type Answer<Name extends HookName> = Exclude<ReturnType<Required<Hooks>[Name]>, undefined | void>;

/** The extensions in use, in the order in which they were added. One that throws is reported, and the others go on. */
export class Extensions {
  all: readonly Hooks[] = [];
  /** The same for keys and commands, of which the last wins. A built-in feature that loads late must not take the app's. */
  builtInFirst: readonly Hooks[] = [];
  private readonly builtIn = new WeakSet<Hooks>();
  /** Some hooks are asked for each record, so those that have each are kept at hand. */
  private readonly byHook = new Map<HookName, Hooks[]>();
  /** A hook that fails in every frame is reported once. */
  private readonly failures = new Set<string>();

  constructor(private readonly report: Report) {}

  /** The key bindings in force. */
  get keys(): Record<string, KeyBinding> {
    return Object.assign({}, ...this.builtInFirst.map(({ keys }) => keys)) as Record<string, KeyBinding>;
  }

  /** Whether an extension that is not built in has a `check`. */
  get isAppChecking(): boolean {
    return this.having('check').some((each) => !this.builtIn.has(each));
  }

  /** Returns its remover. */
  add(extension: Hooks, isBuiltIn = false): () => void {
    let isInUse = true;
    if (isBuiltIn) this.builtIn.add(extension);
    this.setAll([...this.all, extension]);
    return () => {
      if (isInUse) this.setAll(this.all.toSpliced(this.all.lastIndexOf(extension), 1));
      isInUse = false;
    };
  }

  private setAll(all: readonly Hooks[]): void {
    this.all = all;
    this.builtInFirst = all.toSorted((a, b) => Number(this.builtIn.has(b)) - Number(this.builtIn.has(a)));
    this.byHook.clear();
  }

  having(hook: HookName): readonly Hooks[] {
    let having = this.byHook.get(hook);
    if (!having) this.byHook.set(hook, (having = this.all.filter((each) => each[hook] !== undefined)));
    return having;
  }

  /** Gives the answers of all that have one. */
  askAll<Name extends HookName>(hook: Name, ...given: Arguments<Name>): Answer<Name>[] {
    return this.having(hook)
      .map((each) => this.ask(each, hook, ...given))
      .filter((answer) => answer !== undefined);
  }

  /** Asks from the latest on, until one answers. */
  askLatest<Name extends HookName>(hook: Name, ...given: Arguments<Name>): Answer<Name> | undefined {
    for (const each of this.having(hook).toReversed()) {
      const answer = this.ask(each, hook, ...given);
      if (answer != null) return answer;
    }
    return undefined;
  }

  /** Hands a value from each to the next. */
  pipe<Value>(hook: HookName, value: Value): Value {
    for (const each of this.having(hook))
      value = (this.ask(each, hook, ...([value] as never)) as Value | undefined) ?? value;
    return value;
  }

  ask<Name extends HookName>(extension: Hooks, hook: Name, ...given: Arguments<Name>): Answer<Name> | undefined {
    return this.guard(extension, hook, () => (extension[hook] as (...given: unknown[]) => Answer<Name>)(...given));
  }

  /** Runs an extension's code, and gives nothing if that throws. */
  guard<Result>(extension: Hooks, what: string, run: () => Result): Result | undefined {
    try {
      return run();
    } catch (error) {
      const problem = failureOf(extension, what, error);
      if (!this.failures.has(problem.message)) this.report(problem);
      this.failures.add(problem.message);
      return undefined;
    }
  }

  command(name: string, argument?: unknown): Command | undefined {
    return this.builtInFirst
      .flatMap(({ commands }) => (commands && Object.hasOwn(commands, name) ? [commands[name]!] : []))
      .map((each): Command => (typeof each === 'function' ? { run: each } : each))
      .findLast((each, index) => !index || (each?.overrides?.(argument) ?? true));
  }

  can(name: string, argument?: unknown): boolean {
    const command = this.command(name, argument);
    return !!command && (command.can?.(argument) ?? true);
  }

  /** Runs a command if it can run, and returns whether it did. */
  run(name: string, argument?: unknown): boolean {
    if (!this.can(name, argument)) return false;
    this.command(name, argument)!.run(argument);
    return true;
  }
}

export function failureOf({ name }: Hooks, what: string, error: unknown): { code: string; message: string } {
  const who = name === undefined ? 'An extension' : `The extension ${quote(name)}`;
  return { code: 'extension-failed', message: `${who} failed in ${what}: ${messageOf(error)}` };
}
