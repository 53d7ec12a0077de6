import {
  fieldTypes,
  isObject,
  strategyName,
  type Field,
  type FlowCanvas,
  type NodeRecord,
  type PortRecord,
  type ShapeSetName,
} from '../../extend.js';
import { isTable, withDefaults, type NodeTemplate } from './adding.js';
import { say } from './words.js';

export interface PaletteItem {
  node: NodeTemplate;
  /** Nodes that are added inside it in the same step, such as a pool's lanes. */
  children?: readonly NodeTemplate[];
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

export const isPaletteItem = (item: unknown): boolean =>
  isObject(item) &&
  isObject(item.node) &&
  (item.children === undefined || (Array.isArray(item.children) && item.children.every(isObject)));
export const isPaletteGroup = (group: unknown): boolean =>
  isObject(group) && Array.isArray(group.items) && group.items.every(isPaletteItem);

export const groupsField: Field = {
  expects: 'a list of groups, each with items that have a node',
  syntax: 'json',
  read: (value) => (Array.isArray(value) && value.every(isPaletteGroup) ? value : fieldTypes.invalid),
};

const [IN, OUT]: [PortRecord, PortRecord] = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];
const answer = (name: string): PortRecord => ({ name, kind: 'out', label: name });

/** The canvases that have a `<flow-arrows>`. */
export const canvasesWithArrows = new WeakSet<FlowCanvas>();
/** What a palette has to offer, and whom it asks. */
export interface PaletteSource {
  groups: readonly PaletteGroup[] | undefined;
  /** The sets of shapes that it shows after those. */
  readonly shownSets: readonly ShapeSetName[];
  accepts:
    ((node: NodeTemplate, parent: Readonly<NodeRecord> | undefined) => boolean | PromiseLike<boolean>) | undefined;
}

/** The `<flow-palette>`s of each canvas. */
export const palettes = new WeakMap<FlowCanvas, Set<PaletteSource>>();
/** The `<flow-picker>` of each canvas. */
export const pickers = new WeakMap<FlowCanvas, { openOn: string | undefined }>();

/** Whether a canvas has a picker that opens on this, so that no other widget does. */
export function pickerOpensOn(canvas: FlowCanvas, what: 'wire' | 'double-click' | 'edge'): boolean {
  const picker = pickers.get(canvas);
  return !!picker && (picker.openOn?.split(/[\s,]+/).includes(what) ?? true);
}

/** The ports that each stock shape needs to be connected by a pointer, on a canvas that has no arrows. */
const stockPorts = new WeakMap<PaletteItem, PortRecord[]>();

/** Has an item's node get an input and an output, on a canvas that has no arrows. */
export function withStepPorts(item: PaletteItem): PaletteItem {
  stockPorts.set(item, [IN, OUT]);
  return item;
}

/** The node that an item adds to a canvas. */
export function nodeOfItem(item: PaletteItem, hasArrows: boolean): NodeTemplate {
  return hasArrows || !stockPorts.has(item) ? item.node : { ...item.node, ports: stockPorts.get(item) };
}

/** Tables have no size, since theirs follows from their rows. */
function structuredItems(nameOf: (name: string) => string): PaletteItem[] {
  const pool = (name: string, node: NodeTemplate, lane: NodeTemplate): PaletteItem => ({
    node: { group: true, label: nameOf('pool'), ...node },
    children: [1, 2].map((number) => ({ group: true, label: `${nameOf('lane')} ${number}`, ...lane })),
    label: nameOf(name),
    icon: name,
    keywords: 'swimlane lane bpmn',
  });
  const columns = [
    { name: 'id', cells: ['id', 'integer'] },
    { name: 'name', cells: ['name', 'text'] },
  ];
  const members = [
    { name: 'field', cells: ['- name: string'] },
    { name: 'method', cells: ['+ save(): void'], divider: true },
  ];
  return [
    { node: { label: nameOf('table'), color: '#0ea5e9', rows: columns }, icon: 'table', keywords: 'entity schema sql' },
    { node: { label: nameOf('class'), color: '#a855f7', rows: members }, icon: 'class', keywords: 'uml interface' },
    pool('pool-across', { stack: 'rows', width: 720, height: 300 }, { height: 150 }),
    pool('pool-down', { stack: 'columns', width: 480, height: 480 }, { width: 240 }),
  ];
}

/** The stock shapes. `nameOf` gives each name in the page's words. They have sizes, so that naming one moves no edge. */
export function stockGroups(nameOf: (name: string) => string): PaletteGroup[] {
  const item = (name: string, node: NodeTemplate, keywords: string, ports?: PortRecord[]): PaletteItem => {
    const made = { node: { label: nameOf(name), width: 140, height: 48, ...node }, keywords };
    if (ports) stockPorts.set(made, ports);
    return made;
  };
  const answers = [IN, answer('yes'), answer('no')];
  return [
    {
      label: nameOf('flow'),
      items: [
        item('input', { shape: 'pill', color: '#10b981' }, 'start trigger', [OUT]),
        item('output', { shape: 'pill', color: '#f43f5e' }, 'end stop', [IN]),
        item('process', { color: '#6366f1' }, 'step task', [IN, OUT]),
        item('decision', { shape: 'decision', color: '#f59e0b', width: 160, height: 88 }, 'if branch', answers),
      ],
    },
    {
      label: nameOf('other'),
      items: [
        item('database', { shape: 'database', color: '#a855f7', width: 120, height: 88 }, 'store', [IN, OUT]),
        item('cloud', { shape: 'cloud', color: '#0ea5e9', width: 156, height: 96 }, 'service', [IN, OUT]),
        item('note', { shape: 'note', color: '#eab308', height: 80 }, 'comment'),
        item('plain', {}, 'node box', [IN, OUT]),
      ],
    },
    { label: nameOf('tables-and-pools'), items: structuredItems(nameOf) },
  ];
}

export function isPlainStep(canvas: FlowCanvas, node: NodeTemplate): boolean {
  return (
    (strategyName(withDefaults(canvas, node).shape) ?? 'rectangle') === 'rectangle' &&
    !node.group &&
    !isTable(canvas, node)
  );
}

/** The items of a palette that people may add as one node. The first plain box leads, since it is the one that is wanted most. */
export function offeredItems(canvas: FlowCanvas, groups: readonly PaletteGroup[] | undefined): PaletteItem[] {
  const items = (groups ?? stockGroups((name) => say(canvas, `option-${name}`))).flatMap((group) =>
    group.disabled ? [] : group.items.filter(({ children }) => !children),
  );
  const usual = items.find(({ node }) => isPlainStep(canvas, node));
  return usual ? [usual, ...items.filter((item) => item !== usual)] : items;
}

export const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
