import {
  fieldTypes,
  loadPart,
  loadShapeSketcher,
  shapeSetOf,
  type Field,
  type FlowCanvas,
  type ShapeSetName,
  type ShapeSketch,
} from '../../extend.js';
import type { SetItem } from './set-items/item.js';
import { likelySize, withDefaults, type NodeTemplate } from './adding.js';
import { remembered } from './remembered.js';
import { palettes, withStepPorts, type PaletteGroup, type PaletteItem } from './stock.js';
import { say } from './words.js';

// The kit's sets of shapes, as the widgets offer them. Each loads when it is first asked for.

const ITEMS: Readonly<Record<ShapeSetName, () => Promise<{ items: SetItem[] }>>> = {
  general: () => import('./set-items/general.js'),
  flowchart: () => import('./set-items/flowchart.js'),
  uml: () => import('./set-items/uml.js'),
  bpmn: () => import('./set-items/bpmn.js'),
  er: () => import('./set-items/er.js'),
  dataflow: () => import('./set-items/dataflow.js'),
  arrows: () => import('./set-items/arrows.js'),
};

export const SET_NAMES = Object.keys(ITEMS) as ShapeSetName[];

export const shapeSetsField: Field = {
  expects: `some of ${SET_NAMES.join(', ')}`,
  syntax: 'strategy',
  read(value) {
    const names: unknown = typeof value === 'string' ? (value.match(/[^\s,]+/g) ?? []) : value;
    const isName = (name: unknown): boolean => SET_NAMES.includes(name as ShapeSetName);
    return Array.isArray(names) && names.every(isName) ? names : fieldTypes.invalid;
  },
};

const sets = new Map<ShapeSetName, SetItem[] | 'loading' | 'failed'>();
const listeners = new Set<() => void>();
let sketchOf: Awaited<ReturnType<typeof loadShapeSketcher>> | undefined;

/** Calls `listener` whenever a set has come, or failed to. */
export function onShapeSets(signal: AbortSignal, listener: () => void): void {
  listeners.add(listener);
  signal.addEventListener('abort', () => listeners.delete(listener));
}

/** Loads a set, also one that did not come before. */
export async function loadSet(name: ShapeSetName): Promise<void> {
  if ((sets.get(name) ?? 'failed') !== 'failed') return;
  sets.set(name, 'loading');
  try {
    const [{ items }, sketcher] = await Promise.all([loadPart('shapes', ITEMS[name]), loadShapeSketcher(name)]);
    sketchOf = sketcher;
    sets.set(name, items);
  } catch {
    // The palette says so, and offers to try again.
    sets.set(name, 'failed');
  }
  for (const listener of [...listeners]) listener();
}

export const hasFailed = (name: ShapeSetName): boolean => sets.get(name) === 'failed';

function itemsOf(name: ShapeSetName): SetItem[] | undefined {
  if (!sets.has(name)) void loadSet(name);
  const items = sets.get(name);
  return Array.isArray(items) ? items : undefined;
}

function paletteItemOf(canvas: FlowCanvas, set: ShapeSetName, { name, keywords, ...fields }: SetItem): PaletteItem {
  // A set's palette may have built-in shapes too, and these have a size of their own.
  const sketch = sketchOf!(fields);
  const label = canvas.messages[`option-${set}.${name}`] ?? name;
  const node = { ...(!sketch?.hasTextBelow && { label }), ...sketch?.size, ...fields };
  if (node.group) return { label, keywords, node };
  return withStepPorts({ label, keywords, node: { ...node, ...likelySize(canvas, node) } });
}

/** A palette renders after every edit, so its items and their pictures are kept while the canvas's words are the same. */
const madeItems = new WeakMap<FlowCanvas, { messages: object; bySet: Map<ShapeSetName, PaletteItem[]> }>();
const sketches = new WeakMap<NodeTemplate, Map<string, ShapeSketch | undefined>>();

/** A set as a group of a palette. It has no items until it has come. */
export function groupOfSet(canvas: FlowCanvas, set: ShapeSetName): PaletteGroup {
  const { messages } = canvas;
  if (madeItems.get(canvas)?.messages !== messages) madeItems.set(canvas, { messages, bySet: new Map() });
  const { bySet } = madeItems.get(canvas)!;
  const items = bySet.get(set) ?? itemsOf(set)?.map((item) => paletteItemOf(canvas, set, item));
  if (items) bySet.set(set, items);
  return { label: say(canvas, `shape-set-${set}`), items: items ?? [] };
}

/** The drawing of a node whose shape is from a set, once that has come. */
export function sketchFor(
  canvas: FlowCanvas,
  node: NodeTemplate,
  square?: { side: number; margin: number },
): ShapeSketch | undefined {
  const { shape, width, height } = withDefaults(canvas, node);
  const set = shapeSetOf(shape);
  if (!set || !itemsOf(set)) return undefined;
  const known = sketches.get(node) ?? new Map<string, ShapeSketch | undefined>();
  const key = JSON.stringify([shape, width, height, square]);
  if (!known.has(key)) sketches.set(node, known.set(key, sketchOf!({ shape, width, height }, square)));
  return known.get(key);
}

/** The same as an icon. */
export function iconOfSetShape(canvas: FlowCanvas, node: NodeTemplate): string | undefined {
  return sketchFor(canvas, node, { side: 24, margin: 2 })
    ?.parts.flatMap(({ d, line, fill }) => (line || fill !== 'body' ? d : []))
    .join('');
}

/** The sets that a canvas's document has a shape from. */
export const usedSets = remembered(
  ({ graph }): ShapeSetName[] => {
    const used = new Set(graph.nodes.map(({ shape }) => shapeSetOf(shape)));
    return SET_NAMES.filter((name) => used.has(name));
  },
  (change) => change.kind === 'node' && shapeSetOf(change.before?.shape) !== shapeSetOf(change.after?.shape),
);

/** The sets that a canvas's palettes show, as groups. */
export function shownSetGroups(canvas: FlowCanvas): PaletteGroup[] {
  const shown = new Set([...(palettes.get(canvas) ?? [])].flatMap(({ shownSets }) => shownSets));
  return [...shown].map((name) => groupOfSet(canvas, name));
}
