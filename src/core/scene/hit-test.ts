import { boxAround, distance, encloses, segmentMeets, type Box, type Point } from '../geometry/box.js';
import { isInsideOutline } from '../geometry/outline.js';
import { isAnnotation } from '../model/records.js';
import type { PlacedPort, SceneEdge, SceneItem, SceneNode } from './items.js';
import type { Scene } from './scene.js';

// All points and distances here are in diagram coordinates.

export interface PortHit {
  node: SceneNode;
  port: PlacedPort;
  distance: number;
}

/** How far outside its node a layout might put a port and still have it found. */
const PORT_REACH = 48;
/** How far beside its line ink is still hit, and so how far outside its box the widest can be. */
export const INK_MARGIN = 4;
const INK_REACH = 16;

function topmost<Item extends SceneItem>(scene: Scene, items: Item[]): Item | undefined {
  return items.sort(scene.byStacking).at(-1);
}

/** `tolerance` is how far from ink's middle a point may be, where that is further than usual. */
export function nodeAt(scene: Scene, point: Point, tolerance?: number): SceneNode | undefined {
  return topmost(scene, nodesAt(scene, point, tolerance));
}

export function nodesAt(scene: Scene, point: Point, tolerance = 0): SceneNode[] {
  const covers = (node: SceneNode): boolean => {
    const { outline } = node;
    const local = node.toLocal(point);
    if (!outline || outline.textBox) return encloses(outline?.textBox ?? { ...node, x: 0, y: 0 }, boxAround(local));
    if (outline.lineWidth === undefined) return isInsideOutline(outline.points, local);
    const reach = Math.max(outline.lineWidth / 2 + INK_MARGIN, tolerance);
    return distance(outline.path.flatten().nearest(local), local) <= reach;
  };
  return scene.nodesIn(boxAround(point, Math.max(INK_REACH, tolerance))).filter(covers);
}

/** The nodes that a box touches. Ink and annotations count by their outline, and all others by their own box. */
export function nodesTouching(scene: Scene, area: Box): SceneNode[] {
  return scene.nodesIn(area).filter((node) => {
    const { outline } = node;
    const isInk = outline?.lineWidth !== undefined;
    if (!outline || !(isInk || isAnnotation(node)) || encloses(area, node.bounds)) return true;
    const points = (outline.textBox ? ringAround(outline.textBox) : outline.points).map((point) =>
      node.toDiagram(point),
    );
    if (points.some((to, index) => index > 0 && segmentMeets(points[index - 1]!, to, area))) return true;
    return !isInk && isInsideOutline(points, area);
  });
}

function ringAround({ x, y, width, height }: Box): Point[] {
  const [right, bottom] = [x + width, y + height];
  return [
    { x, y },
    { x: right, y },
    { x: right, y: bottom },
    { x, y: bottom },
    { x, y },
  ];
}

export function edgeAt(scene: Scene, point: Point, tolerance: number, except?: SceneEdge): SceneEdge | undefined {
  const isClose = (edge: SceneEdge): boolean =>
    edge !== except && distance(scene.routeOf(edge).path.flatten().nearest(point), point) <= tolerance;
  return topmost(scene, scene.edgesIn(boxAround(point, tolerance)).filter(isClose));
}

/** The ports within `radius` of a point, nearest first. A port that wraps content counts from its whole box. */
export function portsNear(scene: Scene, point: Point, radius: number): PortHit[] {
  const hits: PortHit[] = [];
  for (const node of scene.nodesIn(boxAround(point, radius + PORT_REACH))) {
    const local = node.toLocal(point);
    for (const port of scene.portsOf(node)) {
      const box = node.portBoxes?.get(port.record.name);
      const away = box && encloses(box, boxAround(local)) ? 0 : distance(local, port);
      if (away <= radius) hits.push({ node, port, distance: away });
    }
  }
  return hits.sort((a, b) => a.distance - b.distance || scene.byStacking(b.node, a.node));
}
