import {
  boxBetween,
  inflate,
  isAnnotation,
  isPlaced,
  nearestFree,
  Occupancy,
  segmentsOf,
  topLeftFor,
  unionOf,
  type Box,
  type DrawnScene,
  type Point,
} from '../../extend.js';
import type { Arrangement, Job } from './job/job.js';
import { takesPart, type LayoutInput } from './layout-input.js';
import { layoutRegistry } from './registry.js';

const piecesOf = (points: readonly Point[] = []): Box[] =>
  segmentsOf(points).map(([a, b]) => inflate(boxBetween(a, b), 1));

function occupancyOf(boxes: readonly Box[]): Occupancy {
  const taken = new Occupancy();
  for (const box of boxes) taken.take(box);
  return taken;
}

/** The annotations that lie beside the picture. One that lies on a node or a line that is kept, as a frame or a mark does, is meant to. */
function notesIn(scene: DrawnScene, { edges }: Job): Box[] {
  const notes = [...scene.nodes.values()]
    .filter((node) => isAnnotation(node) && !node.hidden && !node.parent && isPlaced(node.record))
    .map(({ bounds }) => bounds)
    .filter((bounds) => !scene.nodesIn(bounds).some(takesPart));
  const lines = occupancyOf(notes.length ? edges.flatMap(({ course }) => piecesOf(course)) : []);
  return notes.filter((note) => !lines.someIn(note).length);
}

/** What no note may cover. A fresh picture keeps all of its area free, but a stable one only what it draws. */
function drawnBy({ edges, settings }: Job, { boxes, routes }: Arrangement): Box[] {
  // Edges may run round the outside of the nodes.
  if (!settings.stable) return [inflate(unionOf(boxes)!, settings.spacing / 2)];
  return boxes.concat(
    edges.flatMap(({ label }, index) => {
      const { points, label: middle } = routes?.[index] ?? {};
      return piecesOf(points).concat(label && middle ? { ...label, ...topLeftFor(label, middle) } : []);
    }),
  );
}

/** The least move that takes what is `drawn` off the notes, and then `gap` away from them. */
function moveOff(notes: readonly Box[], drawn: Occupancy, gap: number): Point {
  if (!notes.some((note) => drawn.someIn(note).length)) return { x: 0, y: 0 };
  // For each note, the moves at which a box would cover it make a box too.
  const blockedIn = (moves: Box): Box[] =>
    notes.flatMap((note) => drawn.someIn(movesToCover(note, moves)).map((box) => movesToCover(note, box)));
  const { x, y } = nearestFree({ x: 0, y: 0, width: 0, height: 0 }, gap, blockedIn);
  return { x: Math.round(x), y: Math.round(y) };
}

/** The moves that make a box overlap a note. It is also the other way round: the area that some moves bring onto the note. */
function movesToCover(note: Box, { x, y, width, height }: Box): Box {
  return { x: note.x - x - width, y: note.y - y - height, width: width + note.width, height: height + note.height };
}

/**
 * Annotations stay where they are, and would hide what comes to lie under them. So a picture that a note was put beside
 * is moved off it again, as a whole. It is not if any of its places were meant as they are.
 */
export function besideNotes(scene: DrawnScene, { job, nodes }: LayoutInput, done: Arrangement): Arrangement {
  const { algorithm, spacing } = job.settings;
  const isFree = !layoutRegistry.get(algorithm) && job.nodes.every(({ role }) => role === 'free');
  const notes = isFree && nodes.some(({ record }) => isPlaced(record)) ? notesIn(scene, job) : [];
  if (!notes.length) return done;
  const by = moveOff(notes, occupancyOf(drawnBy(job, done)), spacing / 2);
  const moved = <P extends Point>(point: P): P => ({ ...point, x: point.x + by.x, y: point.y + by.y });
  return {
    ...done,
    boxes: done.boxes.map(moved),
    routes: done.routes?.map(
      (route) => route && { ...route, points: route.points.map(moved), label: route.label && moved(route.label) },
    ),
  };
}
