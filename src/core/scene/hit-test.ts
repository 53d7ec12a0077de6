import { boxAround, distance, encloses, type Point } from '../geometry/box.js';
import { isInsideOutline } from '../geometry/outline.js';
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

function topmost<Item extends SceneItem>(scene: Scene, items: Item[]): Item | undefined {
  return items.sort(scene.byStacking).at(-1);
}

export function nodeAt(scene: Scene, point: Point): SceneNode | undefined {
  return topmost(scene, nodesAt(scene, point));
}

export function nodesAt(scene: Scene, point: Point): SceneNode[] {
  const covers = (node: SceneNode): boolean => {
    const local = node.toLocal(point);
    return node.outline
      ? isInsideOutline(node.outline.points, local)
      : encloses({ ...node, x: 0, y: 0 }, boxAround(local));
  };
  return scene.nodesIn(boxAround(point)).filter(covers);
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
