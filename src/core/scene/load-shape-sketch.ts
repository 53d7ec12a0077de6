import { loadPart } from '../model/load-part.js';
import { loadShapeSets, SHAPE_SETS, type ShapeSetName } from './shape-sets.js';
import type { sketchOf } from './shape-sketch.js';

/**
 * Loads a set of shapes. Resolves to a function that draws one of them apart from any canvas.
 * @throws {FlowError} With the code `missing-part`.
 */
export async function loadShapeSketcher(set: ShapeSetName): Promise<typeof sketchOf> {
  const [part] = await Promise.all([
    loadPart(SHAPE_SETS[set].purpose, () => import('./shape-sketch.js')),
    loadShapeSets([{ shape: `${set}.` }]),
  ]);
  return part.sketchOf;
}
