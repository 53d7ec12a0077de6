import { FACES, isFace, type End, type Level, type Vertex } from '../graph/graph.js';
import { isOpen } from './sides.js';

/** How far along its side an end is, from 0 at the top or the left to 1. */
function fractionOf(end: End, level: Level): number {
  const { vertex, side, gate } = end;
  if (!gate) return end.hasPort ? (isFace(side) ? end.y / vertex.height : end.x / vertex.width) || 0 : 0.5;
  // The group has no size yet, but its gates have an order.
  const { x, y } = level.axes.pointToFlow(vertex.inner!.axes.pointToDiagram({ x: 0, y: gate.y - 0.5 }));
  return 0.5 + x + y;
}

/** Sets the slots of a vertex's ends: first those that come round its top, then those of the face, then the rest. */
export function setSlots(vertex: Vertex, level: Level): void {
  for (const face of FACES) {
    for (const end of vertex[face]) {
      const fraction = Math.min(Math.max(fractionOf(end, level), 0), 1);
      const fromFace = face === 'left' ? fraction : 1 - fraction;
      if (isOpen(end)) end.slot = end.round ? (end.round === 'top' ? 0.15 : 0.85) : 0.5;
      else if (end.side === face) end.slot = 0.3 + 0.4 * fraction;
      else end.slot = end.side === 'top' ? 0.25 - 0.2 * fromFace : 0.75 + 0.2 * fromFace;
    }
    if (vertex[face].length > 1) vertex[face].sort((a, b) => a.slot - b.slot);
  }
}
