import type { Point } from '../geometry/box.js';
import type { EdgeRecord, NodeRecord, PortRecord } from '../model/records.js';
import type { Rule } from '../model/rules.js';
import type { Action } from '../view/host.js';
import type { NodeTools } from '../../features/handles/node-options.js';

/** An action that keys, toolbars and menus run by name. */
export interface Command {
  run(argument?: unknown): void;
  /** Whether it can run just now. Default: always. */
  can?(argument?: unknown): boolean;
}

/** A command's name, alone or with its argument. `null` unbinds the key. */
export type KeyBinding = string | { command: string; argument?: unknown } | null;

/** What `canvas.use` adds. For commands and keys, the latest addition wins. */
export interface Extension<N = unknown, E = unknown> {
  rules?: readonly Rule<N, E>[];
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
  /** Gives a node's handles, in place of its own `tools` and the canvas's. */
  nodeTools?(node: Readonly<NodeRecord<N>>): NodeTools | undefined;
  commands?: Readonly<Record<string, Command | Command['run']>>;
  /** By combination, such as `Mod+Shift+Z`. `Mod` is Control or Command. `AnyCharacter` is for all typing that has no binding. */
  keys?: Readonly<Record<string, KeyBinding>>;
  /** The same, for when a key comes up. These also run during a drag. */
  keysUp?: Readonly<Record<string, KeyBinding>>;
}

/** The extensions in use, in the order in which they were added. */
export class Extensions {
  /** The first is the kit's own. */
  all: readonly Extension[] = [];

  /** The key bindings in force. */
  get keys(): Record<string, KeyBinding> {
    return Object.assign({}, ...this.all.map(({ keys }) => keys)) as Record<string, KeyBinding>;
  }

  /** Returns its remover. */
  add(extension: Extension): () => void {
    let isInUse = true;
    this.all = [...this.all, extension];
    return () => {
      if (isInUse) this.all = this.all.toSpliced(this.all.lastIndexOf(extension), 1);
      isInUse = false;
    };
  }

  command(name: string): Command | undefined {
    const found = this.all.findLast(({ commands }) => commands && Object.hasOwn(commands, name))?.commands![name];
    return typeof found === 'function' ? { run: found } : found;
  }

  can(name: string, argument?: unknown): boolean {
    const command = this.command(name);
    return !!command && (command.can?.(argument) ?? true);
  }

  /** Runs a command if it can run, and returns whether it did. */
  run(name: string, argument?: unknown): boolean {
    if (!this.can(name, argument)) return false;
    this.command(name)!.run(argument);
    return true;
  }
}
