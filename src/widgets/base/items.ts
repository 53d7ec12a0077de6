import {
  commandOf,
  fieldTypes,
  isObject,
  sameJson,
  strategyName,
  type EdgeRecord,
  type Field,
  type FlowCanvas,
  type KeyBinding,
  type Point,
} from '../../extend.js';
import { addNode, isEditable, type NodeTemplate } from './adding.js';
import { isDisabled } from './canvas-state.js';
import { hasIcon } from './icons.js';
import { iconOfSetShape } from './shape-sets.js';
import { say } from './words.js';

/** A command's name, alone or as `name:argument`; `|` for a divider; or an object. */
export type Item =
  | string
  | {
      command?: string;
      argument?: unknown;
      /** Default: the message `command-<name>`, or for a tool or an argument that is text, `option-<that>`. */
      label?: string;
      /** The name of one of the kit's, or SVG path data on a 24 by 24 square. Default: the command's. */
      icon?: string;
      /** A toolbar shows the label beside the icon. */
      text?: boolean;
      checked?: boolean;
      /** It arms the canvas's tool of this name, in place of running a command, and is pressed until a second press or Escape. */
      tool?: string;
      /** It opens a menu of these. */
      items?: readonly Item[];
      /** It adds this node, in place of running a command; and where that gets an edge, this has its fields. */
      node?: NodeTemplate;
      edge?: Partial<EdgeRecord>;
    };

/** An item as it stands just now. A divider is `null`. */
export type Entry = {
  name: string | undefined;
  label: string;
  icon: string | undefined;
  text: boolean;
  keys: string | undefined;
  checked: boolean | undefined;
  isEnabled: boolean;
  entries: Entry[] | undefined;
  run(): void;
} | null;

/** Where a menu was opened, and the edge that was let go there. */
export interface MenuOrigin {
  point?: Point;
  edge?: Partial<EdgeRecord>;
}

const isItem = (item: unknown): boolean =>
  typeof item === 'string' ||
  (isObject(item) && (item.items === undefined || (Array.isArray(item.items) && item.items.every(isItem))));

export const itemsField: Field = {
  expects: 'names of commands, or a list of items',
  syntax: 'strategy',
  read(value) {
    try {
      const list: unknown =
        typeof value !== 'string'
          ? value
          : value.trim().startsWith('[')
            ? JSON.parse(value)
            : (value.match(/\S+/g) ?? []);
      return Array.isArray(list) && list.every(isItem) ? list : fieldTypes.invalid;
    } catch {
      return fieldTypes.invalid;
    }
  },
};

/** The browser has these keys, and tells the canvas. */
export const NATIVE_KEYS: Readonly<Record<string, KeyBinding>> = { 'Mod+C': 'copy', 'Mod+X': 'cut', 'Mod+V': 'paste' };
const SIGNS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Delete: 'Del',
  AnyCharacter: 'A–Z',
};
const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Shift: '⇧', Alt: '⌥', Backspace: '⌫' };

/** A combination as it is written on this machine. */
export function spellKeys(combination: string): string {
  const isMac = /Mac|iP/.test(navigator.platform);
  const keys = combination
    .split(/\+(?!$)/)
    .map((key) => (isMac && MAC_SIGNS[key]) || SIGNS[key] || (key === 'Mod' ? 'Ctrl' : key));
  return keys.join(isMac ? '' : '+');
}

export function entriesFor(canvas: FlowCanvas, items: readonly Item[], origin: MenuOrigin = {}): Entry[] {
  const bindings = Object.entries({ ...NATIVE_KEYS, ...canvas.keys });
  const entryFor = (given: Item): Entry => {
    if (given === '|') return null;
    const [name, word] = typeof given === 'string' ? given.split(':') : [];
    const item = typeof given === 'string' ? { command: name, argument: word } : given;
    const { command, node, tool, checked = tool === undefined ? undefined : canvas.tool === tool } = item;
    const argument = item.argument ?? (command === 'paste' && origin.point ? { at: origin.point } : undefined);
    const entries = item.items && entriesFor(canvas, item.items, origin);
    const option = tool ?? argument;
    const own =
      typeof option === 'string' ? say(canvas, `option-${option}`) : command && say(canvas, `command-${command}`);
    const keys = bindings.find(
      ([, binding]) =>
        command && commandOf(binding).command === command && sameJson(commandOf(binding).argument, item.argument),
    );
    const usualIcon = node
      ? (strategyName(node.shape) ?? 'rectangle')
      : typeof argument === 'string'
        ? undefined
        : command;
    return {
      name: command,
      label: item.label ?? node?.label ?? own ?? node?.type ?? '',
      icon: item.icon ?? (hasIcon(usualIcon) ? usualIcon : node && iconOfSetShape(canvas, node)),
      text: !!item.text,
      keys: keys && !entries ? spellKeys(keys[0]) : undefined,
      checked,
      isEnabled:
        !isDisabled(canvas) &&
        (entries
          ? entries.some((each) => each?.isEnabled)
          : node
            ? isEditable(canvas)
            : !!tool || canvas.can(command ?? '', argument)),
      entries,
      run() {
        if (node) addNode(canvas, node, origin.point, { edge: origin.edge && { ...item.edge, ...origin.edge } });
        else if (tool) canvas.tool = canvas.tool === tool ? undefined : tool;
        else canvas.run(command!, argument);
      },
    };
  };
  return items.map(entryFor);
}
