import { fieldTypes, isObject, type Field, type PortRecord } from '../../extend.js';
import type { NodeTemplate } from './adding.js';

export interface PaletteItem {
  node: NodeTemplate;
  /** Default: the node's `label`, or else its `type`. */
  label?: string;
  /** The name of one of the kit's, or SVG path data on a 24 by 24 square. Default: the node's shape. */
  icon?: string;
  /** Further words that it is found by. */
  keywords?: string;
}

export interface PaletteGroup {
  label?: string;
  /** It starts folded. */
  collapsed?: boolean;
  /** Its items show, but cannot be added. */
  disabled?: boolean;
  items: readonly PaletteItem[];
}

const isGroup = (group: unknown): boolean =>
  isObject(group) && Array.isArray(group.items) && group.items.every((item) => isObject(item) && isObject(item.node));

export const groupsField: Field = {
  expects: 'a list of groups, each with items that have a node',
  syntax: 'json',
  read: (value) => (Array.isArray(value) && value.every(isGroup) ? value : fieldTypes.invalid),
};

const [IN, OUT]: [PortRecord, PortRecord] = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];
const answer = (name: string): PortRecord => ({ name, kind: 'out', label: name });

/** The stock shapes. `nameOf` gives each name in the page's words. */
export function stockGroups(nameOf: (name: string) => string): PaletteGroup[] {
  const item = (name: string, node: NodeTemplate, keywords?: string): PaletteItem => ({
    node: { label: nameOf(name), ...node },
    keywords,
  });
  return [
    {
      label: nameOf('flow'),
      items: [
        item('input', { shape: 'pill', color: '#10b981', ports: [OUT] }, 'start trigger'),
        item('output', { shape: 'pill', color: '#f43f5e', ports: [IN] }, 'end stop'),
        item('process', { color: '#6366f1', ports: [IN, OUT] }, 'step task'),
        item(
          'decision',
          { shape: 'decision', color: '#f59e0b', ports: [IN, answer('yes'), answer('no')] },
          'if branch',
        ),
      ],
    },
    {
      label: nameOf('other'),
      items: [
        item('database', { shape: 'database', color: '#a855f7', ports: [IN, OUT] }, 'store'),
        item('cloud', { shape: 'cloud', color: '#0ea5e9', ports: [IN, OUT] }, 'service'),
        item('note', { shape: 'note', color: '#eab308' }, 'comment'),
        item('plain', { ports: [IN, OUT] }, 'node box'),
      ],
    },
  ];
}

export const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
