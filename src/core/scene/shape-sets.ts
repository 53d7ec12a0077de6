import type { SetShape, ShapeSet } from '../geometry/shapes/shape-set.js';
import { shapeRegistry } from '../geometry/strategies.js';
import { getField } from '../model/json.js';
import { loadPart } from '../model/load-part.js';
import { strategyName, type NodeRecord, type Strategy } from '../model/records.js';

/** The name of one of the kit's sets of shapes. */
export type ShapeSetName = 'general' | 'flowchart' | 'uml' | 'er' | 'dataflow' | 'arrows' | 'bpmn';

interface SetPart {
  purpose: string;
  load: () => Promise<{ shapes: ShapeSet }>;
}

export const SHAPE_SETS: Readonly<Record<ShapeSetName, SetPart>> = {
  general: { purpose: 'general shapes', load: () => import('../geometry/shapes/sets/general.js') },
  flowchart: { purpose: 'flowchart shapes', load: () => import('../geometry/shapes/sets/flowchart.js') },
  uml: { purpose: 'UML shapes', load: () => import('../geometry/shapes/sets/uml.js') },
  er: { purpose: 'ER shapes', load: () => import('../geometry/shapes/sets/er.js') },
  dataflow: { purpose: 'data flow shapes', load: () => import('../geometry/shapes/sets/dataflow.js') },
  arrows: { purpose: 'arrow shapes', load: () => import('../geometry/shapes/sets/arrows.js') },
  bpmn: { purpose: 'BPMN shapes', load: () => import('../geometry/shapes/sets/bpmn.js') },
};

/** The sets that have come. */
export const loadedSets = new Map<string, ShapeSet>();

/** The set that a shape is from. One that the app has registered is from none, whatever its name. */
export function shapeSetOf(shape: Strategy | undefined): ShapeSetName | undefined {
  const name = strategyName(shape);
  const dot = typeof name === 'string' ? name.indexOf('.') : -1;
  if (dot < 0) return undefined;
  const set = name!.slice(0, dot);
  return Object.hasOwn(SHAPE_SETS, set) && !shapeRegistry.get(name!) ? (set as ShapeSetName) : undefined;
}

/** A set's shape, once the set has come. */
export function setShapeOf(shape: Strategy | undefined): SetShape | undefined {
  const set = shapeSetOf(shape);
  const shapes = set && loadedSets.get(set);
  return shapes && (getField(shapes, strategyName(shape)!.slice(set.length + 1)) as SetShape | undefined);
}

/**
 * Loads the sets of shapes that some nodes name, so that `sceneOf` knows their sizes. A canvas does so by itself.
 * @throws {FlowError} With the code `missing-part`.
 */
export async function loadShapeSets(nodes: Iterable<Pick<NodeRecord, 'shape'>>): Promise<void> {
  const names = new Set(Array.from(nodes, ({ shape }) => shapeSetOf(shape)));
  await Promise.all(
    [...names].map(async (name) => {
      if (!name || loadedSets.has(name)) return;
      const { purpose, load } = SHAPE_SETS[name];
      loadedSets.set(name, (await loadPart(purpose, load)).shapes);
    }),
  );
}
