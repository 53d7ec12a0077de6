import {
  inflate,
  isAnnotation,
  isPlaced,
  nearestFree,
  Occupancy,
  unionOf,
  type Box,
  type DrawnScene,
  type Point,
} from '../../extend.js';
import type { Arrangement } from './job/job.js';
import { takesPart, type LayoutInput } from './layout-input.js';
import { layoutRegistry } from './registry.js';

/** The annotations that lie beside the nodes. One that lies on a node, as a frame or a mark does, is meant to. */
function notesIn(scene: DrawnScene): Box[] {
  return [...scene.nodes.values()]
    .filter((node) => isAnnotation(node) && !node.hidden && !node.parent && isPlaced(node.record))
    .map(({ bounds }) => bounds)
    .filter((bounds) => !scene.nodesIn(bounds).some(takesPart));
}

/**
 * Annotations stay where they are, and would hide what comes to lie under them. So a picture that a note was put beside
 * is moved off it again, as a whole. It is not if any of its places were meant as they are.
 */
export function besideNotes(scene: DrawnScene, { job, nodes }: LayoutInput, done: Arrangement): Arrangement {
  const { algorithm, spacing, stable } = job.settings;
  const isFree = !stable && !layoutRegistry.get(algorithm) && job.nodes.every(({ role }) => role === 'free');
  const notes = isFree && nodes.some(({ record }) => isPlaced(record)) ? notesIn(scene) : [];
  const whole = notes.length ? unionOf(done.boxes) : undefined;
  if (!whole) return done;
  const taken = new Occupancy();
  for (const note of notes) taken.take(note);
  // Edges may run round the outside of the nodes.
  const around = inflate(whole, spacing / 2);
  const { x, y } = nearestFree(around, spacing / 2, taken.someIn);
  const by = { x: Math.round(x - around.x), y: Math.round(y - around.y) };
  const moved = <P extends Point>(point: P): P => ({ ...point, x: point.x + by.x, y: point.y + by.y });
  return {
    ...done,
    boxes: done.boxes.map(moved),
    routes: done.routes?.map(
      (route) => route && { ...route, points: route.points.map(moved), label: route.label && moved(route.label) },
    ),
  };
}
