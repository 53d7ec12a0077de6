import { fieldTypes, type Field, type FlowCanvas } from '../../extend.js';
import { templateOf, withDefaults, type NodeTemplate } from '../base/adding.js';
import { shownSetGroups } from '../base/shape-sets.js';
import {
  canvasesWithArrows,
  isPaletteGroup,
  isPaletteItem,
  nodeOfItem,
  palettes,
  stockGroups,
  type PaletteGroup,
  type PaletteItem,
  type PaletteSource,
} from '../base/stock.js';
import { say, spelledOut } from '../base/words.js';

/** The name of a node type, an item as in a palette, or a group of such items. */
export type PickerItem = string | PaletteItem | PaletteGroup;

/** One thing that the picker can add. */
export interface Choice extends PaletteItem {
  label: string;
  description: string | undefined;
  /** The label of its group. */
  group: string | undefined;
  /** That of the palette which it comes from. */
  accepts?: PaletteSource['accepts'];
}

export const pickerItemsField: Field = {
  expects: 'names of node types, or a list of such names, items that have a node, and groups of items',
  syntax: 'strategy',
  read(value) {
    try {
      const isText = typeof value === 'string';
      const list: unknown = !isText
        ? value
        : value.trim().startsWith('[')
          ? JSON.parse(value)
          : (value.match(/\S+/g) ?? []);
      const isItem = (item: unknown): boolean =>
        typeof item === 'string' || isPaletteItem(item) || isPaletteGroup(item);
      return Array.isArray(list) && list.every(isItem) ? list : fieldTypes.invalid;
    } catch {
      return fieldTypes.invalid;
    }
  },
};

/** A type that has no label of its own gives its node one, so that it can be told from the others. */
function itemOfType(canvas: FlowCanvas, type: string): PaletteItem {
  const label = canvas.nodeTypes[type]?.defaults?.label ?? templateOf(canvas, type)?.getAttribute('label');
  return label ? { node: { type }, label } : { node: { type, label: spelledOut(type) } };
}

/** A template does not say whether it is for nodes or for edges, so its use tells. */
function typesOf(canvas: FlowCanvas): string[] {
  const templates = [...canvas.querySelectorAll<HTMLElement>(':scope > template[data-type]')];
  const ofEdges = new Set([...Object.keys(canvas.edgeTypes), ...canvas.graph.edges.map(({ type }) => type)]);
  const written = templates.map(({ dataset }) => dataset.type!).filter((type) => !ofEdges.has(type));
  return [...new Set([...Object.keys(canvas.nodeTypes), ...written])];
}

function choicesIn(canvas: FlowCanvas, items: readonly PickerItem[], group?: string): Choice[] {
  return items.flatMap((given): Choice | Choice[] => {
    const item = typeof given === 'string' ? itemOfType(canvas, given) : given;
    if (!('node' in item)) return item.disabled ? [] : choicesIn(canvas, item.items, item.label);
    const node: NodeTemplate = nodeOfItem(item, canvasesWithArrows.has(canvas));
    const { label, description } = withDefaults(canvas, node);
    const written = (name: string): string | undefined =>
      templateOf(canvas, node.type)?.getAttribute(name) ?? undefined;
    return {
      ...item,
      node,
      label: item.label ?? label ?? written('label') ?? spelledOut(node.type ?? say(canvas, 'inspector-node')),
      description: description ?? written('description'),
      group,
    };
  });
}

/** What a picker with no items of its own offers: its canvas's palettes, or else its types, or else the stock shapes. */
function usualChoices(canvas: FlowCanvas): Choice[] {
  const all = [...(palettes.get(canvas) ?? [])];
  const filled = all.filter(({ groups }) => groups);
  const ofSets = choicesIn(canvas, shownSetGroups(canvas)).map((each) => ({ ...each, accepts: all[0]?.accepts }));
  if (filled.length)
    return [
      ...filled.flatMap(({ groups, accepts }) => choicesIn(canvas, groups!).map((each) => ({ ...each, accepts }))),
      ...ofSets,
    ];
  const types = typesOf(canvas);
  const items = types.length ? types : stockGroups((name) => say(canvas, `option-${name}`));
  return [...choicesIn(canvas, items).map((each) => ({ ...each, accepts: all[0]?.accepts })), ...ofSets];
}

/** All that a picker has, whether or not it fits. The document's shared subgraphs come last. */
export function choicesOf(canvas: FlowCanvas, items: readonly PickerItem[] | undefined): Choice[] {
  const own = items ? choicesIn(canvas, items) : usualChoices(canvas);
  const listed = new Set(own.map(({ node }) => node.instanceOf));
  const instances = canvas.graph.definitions
    .filter(({ id }) => !listed.has(id))
    .map(({ id, label, description }) => ({
      node: { instanceOf: id },
      label: label ?? say(canvas, 'untitled'),
      description,
      icon: 'subgraph',
      group: say(canvas, 'picker-subgraphs'),
    }));
  return [...own, ...instances];
}
